"""A mock paper: a calculation from each numbered lesson, then the review's own problems."""

import random
from dataclasses import replace
from importlib import import_module

from ...quantities import inputs
from ...teaching.exercises import Calculation, Practice, draws
from .. import LESSONS

# This problem needs the design note's correlation, which the formula sheet leaves out.
_NOT_IN_A_PAPER = "note-velocity"


def paper(number: int = 1) -> Practice:
    """The same number gives the same paper. Papers in a row take each lesson's calculations in turn."""
    number = int(inputs.single("number", number, read=inputs.count))
    from_lessons = _one_from_each_lesson(number)
    random.Random(number).shuffle(from_lessons)
    problems = from_lessons + _calculations_in(__package__)
    with_new_numbers = [next(draws(problem, f"paper {number}")) for problem in problems]
    return Practice(*with_new_numbers)


def _one_from_each_lesson(paper_number: int) -> list[Calculation]:
    problems = []
    for number, lesson in LESSONS.items():
        candidates = _calculations_in(lesson.module_name)
        if not candidates:
            continue
        chosen = candidates[(paper_number + number) % len(candidates)]
        question = f"*From lesson {number}.* {chosen.question}"
        problems.append(replace(chosen, name=f"lesson{number}-{chosen.name}", question=question))
    return problems


def _calculations_in(module_name: str) -> list[Calculation]:
    """Those that a paper can use: they have a number for an answer, and their givens can be drawn again."""
    exercises = import_module(module_name).practice.exercises
    calculations = [exercise for exercise in exercises if type(exercise) is Calculation]
    return [problem for problem in calculations if problem.vary and problem.name != _NOT_IN_A_PAPER]
