"""What a student's homework notebook calls. Notebooks already handed out depend on this staying as it is.

A notebook calls `load` with its format, and with `inputs`: the givens of each exercise.

    format 1   one student's notebook, on a lesson's exercises: {"velocity": {"q": "15 W"}}
    format 2   one notebook for the class, in which the student's id picks from lists: {"q": ["15 W", "18 W"]}
    format 3   either of those, on problems that the notebook brings with it
    format 4   as format 3, where a problem has parts or a figure; or with only the questions, and no answers
"""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from IPython import get_ipython
from IPython.display import display

from .lessons import LESSONS, WITH_HOMEWORK
from .quantities.errors import InputError
from .quantities.inputs import option, require
from .teaching.exercises import Calculation, Derivation, Exercise, Practice, problems_from
from .teaching.exercises.parts import ProblemWithParts
from .teaching.exercises.questions import question_from

__all__ = ["load"]

# The givens of each exercise, by name. In a notebook for the class, a given that varies is a list of cases.
Inputs = Mapping[str, Mapping[str, Any]]
# The media type under which a cell's output holds the id that picked the numbers.
ID_RECORD = "application/vnd.board-cooling.student+json"


class _Homework(Practice):
    AFTER_HINTS = "The lesson has the same exercise with other numbers, and its working."
    IS_FOR_STUDY = False

    def _record(self, number: int | str) -> dict[str, Any]:
        cells_run = get_ipython().history_manager.input_hist_raw if get_ipython() else [""]
        return super()._record(number) | {"cell": fingerprint(cells_run[-1])}


@dataclass(frozen=True)
class ClassHomework:
    """Format 2: one notebook for the class, in which a student's id picks their cases."""

    lesson: int
    inputs: Inputs

    def for_student(self, student_id: str | int) -> Practice:
        return load(format=1, lesson=self.lesson, inputs=_announce_and_pick(student_id, self.inputs))


def _announce_and_pick(student_id: str | int, inputs: Inputs) -> Inputs:
    """The student's own givens. It displays whose they are, and records that for the marker."""
    require(
        isinstance(student_id, str | int) and plain_id(student_id) != "",
        'student_id: type your id between the quotes of student_id = "", run that cell, and then this one.',
    )
    student = plain_id(student_id)
    words = f"These numbers are for the id {student}. If that is not yours, correct it and run all again."
    display({"text/plain": words, ID_RECORD: {"id": student}}, raw=True)
    return inputs_for(student, inputs)


def fingerprint(code: str) -> str:
    """Tells a marker whether a cell was changed after it ran. Comments and spaces do not count."""
    bare_code = re.sub(r"#.*|\s", "", code)
    return hashlib.sha256(bare_code.encode(errors="replace")).hexdigest()[:12]


def plain_id(typed: str | int) -> str:
    """An id without its case, its spaces, or the invisible characters that come with pasted text."""
    characters = unicodedata.normalize("NFKC", str(typed)).casefold()
    return "".join(filter(_is_visible, characters))


def _is_visible(character: str) -> bool:
    """Unicode's categories C and Z are the control characters and the spaces."""
    return not unicodedata.category(character).startswith(("C", "Z"))


def case_index(student: str, exercise: str, cases: int) -> int:
    """Which of an exercise's cases a student gets. Classmates who share one case seldom share another."""
    digest = hashlib.sha256(f"{exercise} {plain_id(student)}".encode()).hexdigest()
    return int(digest, 16) % cases


def inputs_for(student: str, inputs: Inputs) -> Inputs:
    """The inputs, with each list of cases replaced by this student's case."""
    return {exercise: _givens_for(student, exercise, givens) for exercise, givens in inputs.items()}


def _givens_for(student: str, exercise: str, givens: Mapping[str, Any]) -> dict[str, Any]:
    picked = dict(givens)
    for name, cases in givens.items():
        if isinstance(cases, list):
            picked[name] = cases[case_index(student, exercise, len(cases))]
    return picked


def givens_of(problem: Exercise) -> dict[str, Any]:
    """The numbers that a student is given: none, where the answer is a letter or a formula."""
    if not isinstance(problem, Calculation) or isinstance(problem, Derivation):
        return {}
    return problem.inputs


def with_givens(problem: Exercise, givens: Mapping[str, Any]) -> Exercise:
    return problem.with_inputs(givens) if isinstance(problem, Calculation) else problem


def exercises_of(lesson: int) -> dict[str, Calculation]:
    """A lesson's numbered calculations, by name. Formats 1 and 2 cannot hold those with parts, so they are left out."""
    number = option("lesson", lesson, WITH_HOMEWORK)
    practice = import_module(LESSONS[number].module_name).practice
    calculations = [exercise for exercise in practice.exercises if isinstance(exercise, Calculation)]
    return {
        exercise.name: exercise for exercise in calculations if not isinstance(exercise, ProblemWithParts)
    }


def load(
    *,
    format: int,
    inputs: Inputs,
    lesson: Any = None,
    problems: Any = None,
    student_id: Any = ...,
    questions: Any = None,
) -> Any:
    """A Practice of the exercises named in `inputs`, each with the givens recorded there.

    Formats 1 and 2 take them from a `lesson`; 2 gives a ClassHomework. Format 3 brings its `problems`, as a
    problem file's tables, and a `student_id` if it is one notebook for the class. Format 4 does the same,
    or brings only `questions`: then `check` records an answer, and does not judge it.
    """
    require(
        format in (1, 2, 3, 4),
        f"format: this release reads formats 1 to 4, not {format!r:.20}. Upgrade the course.",
    )
    known: Mapping[str, Exercise]
    brings_its_problems = format >= 3
    if questions is not None:
        known = _read_questions(questions)
    elif brings_its_problems:
        own_problems = problems_from(problems, "problems", worked_through=False)
        known = {problem.name: problem for problem in own_problems}
    else:
        known = exercises_of(lesson)
    _check_inputs(inputs, known)

    if format == 2:
        return ClassHomework(lesson, inputs)
    if student_id is not ...:
        inputs = _announce_and_pick(student_id, inputs)
    exercises = [with_givens(known[name], givens) for name, givens in inputs.items()]
    practice = _Homework(*exercises)
    if brings_its_problems:  # which may be in no lesson
        practice.AFTER_HINTS = "The working comes with your marks."
    return practice


def _read_questions(questions: Any) -> dict[str, Exercise]:
    try:
        return {name: question_from(name, data) for name, data in questions.items()}
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError(
            "questions: these are not as problem-set wrote them. Undo your edit to this cell."
        ) from None


def _check_inputs(inputs: Inputs, known: Mapping[str, Exercise]) -> None:
    """Each exercise must be known, and have exactly the givens that it needs."""
    for name, givens in inputs.items():
        exercise = known[option("inputs", name, known)]
        needed = set(givens_of(exercise))
        listing = ", ".join(sorted(needed)) or "nothing"
        require(set(givens) == needed, f"inputs: {name} needs {listing}. Undo your edit to this cell.")
