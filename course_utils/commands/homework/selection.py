"""Which problems a homework sets, and the marker's copy of them."""

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...homework import exercises_of
from ...lessons import CONTENTS, LESSONS, WITH_HOMEWORK, CourseNotebook, Role
from ...quantities.errors import InputError
from ...quantities.inputs import require
from ...teaching.exercises import Exercise, problems_from, read_problems
from ...teaching.exercises.questions import question_data

# The names of the problems that --lesson sets, by the lesson's number.
RELEASED = {number: LESSONS[number].homework for number in WITH_HOMEWORK}
# The notebooks that --problem can name, by their number or letter.
_WITH_PROBLEMS = {notebook.label: notebook for notebook in CONTENTS if notebook.problem_file.is_file()}
PROBLEM_FILES = {label: notebook.problem_file for label, notebook in _WITH_PROBLEMS.items()}


@dataclass(frozen=True)
class Selection:
    problems: Mapping[int, Exercise]  # by their numbers in the homework
    lessons: Mapping[int, int]  # by the same numbers: the lesson that a problem comes from, if any
    lesson: int | None  # set if this is exactly one lesson's released homework, which needs no copy

    @property
    def title(self) -> str:
        return f"Lesson {self.lesson} homework" if self.lesson else "Homework"

    @property
    def label(self) -> str:
        """For the files' names. Edited problems get another, so that no old handout passes for theirs."""
        if self.lesson:
            return f"lesson{self.lesson}"
        return f"problems-{hashlib.sha256(self.copy()).hexdigest()[:6]}"

    @property
    def has_parts(self) -> bool:
        return any(map(has_parts, self.problems.values()))

    @property
    def format(self) -> int:
        """The oldest format that can carry these problems, so that as many releases as possible read it."""
        has_a_figure = any(problem.figure for problem in self.problems.values())
        return 4 if self.has_parts or has_a_figure else 3

    def questions(self) -> dict[str, Any]:
        """What a notebook with no answers holds of the problems."""
        return {problem.name: question_data(problem) for problem in self.problems.values()}

    def to_data(self) -> dict[str, Any]:
        return {problem.name: problem.to_data() for problem in self.problems.values()}

    def copy(self) -> bytes:
        """The .json file that goes beside the key, so that marking needs no problem file."""
        stored = {"format": self.format, "lessons": list(self.lessons.items()), "problems": self.to_data()}
        return (json.dumps(stored, indent=1, ensure_ascii=False) + "\n").encode()


class _Chosen(NamedTuple):
    problem: Exercise
    lesson: int | None  # the lesson whose headings the problem's `see` refers to


def has_parts(problem: Exercise) -> bool:
    return "" not in problem.pieces()


def read_copy(path: Path) -> Selection:
    try:
        stored = json.loads(path.read_bytes())
        version = stored["format"]
        data = stored.get("problems")
        lessons = dict(stored.get("lessons", ()))
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError(f"{path}: is damaged. Move it away, and the same command writes it again.") from None
    require(version in (3, 4), f"{path}: is of a later release. Upgrade the course.")
    problems = problems_from(data, str(path), worked_through=False)
    return Selection(dict(enumerate(problems, 1)), lessons, None)


def of_lesson(lesson: int) -> Selection:
    exercises = exercises_of(lesson)
    problems = {number: exercises[name] for number, name in enumerate(RELEASED[lesson], 1)}
    return Selection(problems, dict.fromkeys(problems, lesson), lesson)


def select(wanted: Sequence[int | str]) -> Selection:
    """`wanted` holds each --lesson as a number, and each --problem as text."""
    if len(set(wanted)) == 1 and isinstance(wanted[0], int):
        return of_lesson(wanted[0])

    chosen = [choice for request in wanted for choice in _chosen_by(request)]
    problems: dict[int, Exercise] = {}
    lessons: dict[int, int] = {}
    for number, (problem, lesson) in enumerate(chosen, 1):
        taken = {earlier.name for earlier in problems.values()}
        if lesson:
            lessons[number] = lesson
        else:
            # A key knows a problem by its name alone, so no file may borrow one that --lesson sets.
            taken.update(*RELEASED.values())
        if problem.name in taken:
            name = _unused_name(problem.name, taken)
            print(f"Another problem is called {problem.name}, so exercise {number} is {name} in the key.")
            problem = replace(problem, name=name)
        problems[number] = problem
    return Selection(problems, lessons, None)


def is_the_courses_own(request: int | str) -> bool:
    """Whether a --lesson or a --problem asks for problems that come with the course."""
    if isinstance(request, int):
        return True
    source, _ = _source_and_name(request)
    return _notebook_called(source) is not None


def _unused_name(name: str, taken: set[str]) -> str:
    """
    >>> _unused_name("fin", {"fin", "fin-2"})
    'fin-3'
    """
    start = name[:55]  # with its suffix, it must still be short enough for a problem's name
    suffix = 2
    while f"{start}-{suffix}" in taken:
        suffix += 1
    return f"{start}-{suffix}"


def _chosen_by(request: int | str) -> list[_Chosen]:
    """The problems that one --lesson or one --problem asks for."""
    if isinstance(request, int):
        return [_Chosen(problem, request) for problem in of_lesson(request).problems.values()]

    source, name = _source_and_name(request)
    notebook = _notebook_called(source)
    if notebook:
        problems = read_problems(notebook.problem_file, worked_through=False)
    else:
        require(
            not source.isdecimal(),
            f"--problem {request}: no such lesson has problems. Give {', '.join(PROBLEM_FILES)} or a file.",
        )
        problems = read_problems(source, worked_through=True)

    if name:
        names = [problem.name for problem in problems]
        require(name in names, f"--problem {request}: {source} has no {name}. Use {', '.join(names)}.")
        problems = [problem for problem in problems if problem.name == name]
    elif notebook:
        problems = [problem for problem in problems if not problem.your_turn]

    is_a_lesson = notebook is not None and notebook.role is Role.LESSON
    lesson = int(source) if is_a_lesson else None
    return [_Chosen(problem, lesson) for problem in problems]


def _source_and_name(request: str) -> tuple[str, str]:
    """Split SOURCE[:NAME]. The colon after a Windows drive's letter splits nothing.

    >>> _source_and_name("3:pressure-drop"), _source_and_name("C:/week5.toml")
    (('3', 'pressure-drop'), ('C:/week5.toml', ''))
    """
    source, _, name = request.rpartition(":")
    if source and re.fullmatch(r"[\w-]*", name):
        return source, name
    return request, ""


def _notebook_called(source: str) -> CourseNotebook | None:
    """Both "3" and "03" name lesson 3, and both "a" and "A" name appendix A."""
    label = source.zfill(2).removeprefix("0").upper()
    return _WITH_PROBLEMS.get(label)
