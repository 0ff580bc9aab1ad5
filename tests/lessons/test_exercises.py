from importlib import import_module

import pytest

from course_utils import Q
from course_utils.lessons import COURSE, lesson1, lesson2, lesson3, lesson4
from course_utils.teaching.exercises import Calculation, Concept, Derivation

LESSONS = [import_module(f"course_utils.lessons.{package}") for package in COURSE.values()]


def exercises(kind):
    return [
        pytest.param(
            lesson.practice, number, exercise, id=f"{lesson.__name__.split('.')[-1]}-{exercise.name}"
        )
        for lesson in LESSONS
        if hasattr(lesson, "practice")
        for number, exercise in lesson.practice.by_number.items()
        if type(exercise) is kind
    ]


def typed(quantity, exercise):
    return f"{quantity.m:.4g} {exercise.unit}"


@pytest.mark.parametrize("lesson", [lesson1, lesson2, lesson3, lesson4])
def test_each_lesson_has_every_kind(lesson):
    kinds = list(map(type, lesson.practice.exercises))
    assert len(kinds) == 5 and set(kinds) == {Calculation, Concept, Derivation}


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_the_answer_and_each_slip_are_told_apart(practice, number, exercise):
    assert exercise.slips and exercise.is_fair()
    assert practice.check(number, typed(exercise.expected(), exercise)).verdict == "right"
    for slip in exercise.slips:
        assert practice.check(number, typed(exercise.slipped(slip), exercise)).message.startswith(
            slip.message
        )


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_only_the_solution_gives_the_answer(practice, number, exercise):
    digits = f"{float(f'{Q(exercise.sheet[exercise.target], exercise.unit).m:.4g}'):g}"
    assert digits in repr(practice.solution(number)).replace("{,}", "")
    assert digits not in repr(practice.ask(number)) + "".join(exercise.hints)


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Calculation))
def test_a_worksheet_with_a_slip_is_told_which_step_and_which_slip(practice, number, exercise):
    assert practice.check(number, practice.work(number)).verdict == "unanswered"
    assert practice.check(number, exercise.sheet).verdict == "right"
    for slip in (*exercise.slips, *exercise.more_slips):
        message = practice.check(number, exercise.sheet.but(slip.changes)).message
        assert message in [
            f"The first step that goes astray is {name}. {slip.message}" for name in slip.changes
        ]


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Derivation))
def test_the_formula_and_each_slip_are_told_apart(practice, number, exercise):
    assert practice.check(number, exercise.formula()).verdict == "right"
    assert "Together" in repr(practice.solution(number))
    for slip in exercise.slips:
        assert practice.check(number, exercise.formula(slip.changes)).message == slip.message


@pytest.mark.parametrize(("practice", "number", "exercise"), exercises(Concept))
def test_the_model_bears_out_exactly_one_option(practice, number, exercise):
    for letter, option in zip("abcd", exercise.options, strict=True):
        is_true = option.ratio == pytest.approx(exercise.model(), rel=0.05)
        assert (practice.check(number, letter).verdict == "right") == is_true
    assert f"**{exercise.expected()}**" in repr(practice.solution(number))
