"""The reader's progress: the answers that `check` left in their saved lessons, judged again."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ...quantities.errors import InputError
from ...quantities.inputs import require
from ...teaching.exercises import ByHand, Calculation, Exercise, Feedback
from ...teaching.exercises.practice import Place
from ...teaching.output import Markdown, markdown_table, plain
from ...teaching.saved_answers import SavedAnswer, saved_answers, source_of
from .. import CONTENTS, CourseNotebook, Role

# A copy may have any name, so a notebook is known by its set-up cell, which has something like `lesson3.practice`.
_SET_UP = re.compile(r"\b(\w+)\.practice\b")
_NOTEBOOKS_BY_PACKAGE = {
    notebook.package: notebook for notebook in CONTENTS if notebook.role is not Role.REVIEW
}
_UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
_NO_ANSWERS = "**No answers yet.** Answer an exercise in a lesson, save that lesson, and run this cell again."


class Attempt(NamedTuple):
    notebook: CourseNotebook
    exercise: Exercise
    letter: str  # of the part; empty for an exercise with no parts
    feedback: Feedback
    file: str  # the reader's copy of the notebook

    @property
    def is_right(self) -> bool:
        return self.feedback.verdict == "right"

    @property
    def is_carried(self) -> bool:
        """Whether its only fault is a wrong answer to an earlier part."""
        return self.feedback.verdict == "carried"


def progress(folder: str | os.PathLike[str] = ".") -> Markdown:
    """What is right in the lessons saved in this folder, and what to revisit. A right answer in any copy counts."""
    require(
        Path(folder).is_dir(), f"folder: there is no {str(folder)!r}. Give the one that holds your lessons."
    )
    attempts, notes = [], []
    for path in sorted(Path(folder).glob("*.ipynb")):
        try:
            attempts += list(_attempts_in(path))
        except _UNREADABLE:
            notes.append(f"{plain(path.name)} could not be read, and is left out.")
    paragraphs = _report(attempts) if attempts else [_NO_ANSWERS]
    return Markdown("\n\n".join(paragraphs + notes))


def _attempts_in(path: Path) -> Iterator[Attempt]:
    notebook = None
    exercises_by_name: dict[str, Exercise] = {}
    answers_so_far: dict[tuple[str, str], dict[str, str]] = {}  # for an exercise and its givens, by letter
    for cell in json.loads(path.read_bytes())["cells"]:
        if cell["cell_type"] != "code":
            continue
        if set_up := _notebook_set_up_by(source_of(cell)):
            notebook = set_up
            exercises_by_name = {exercise.name: exercise for exercise in _exercises(notebook).values()}
        if notebook is None:
            continue
        for saved in saved_answers(cell):
            exercise = exercises_by_name.get(saved.exercise_name)
            if exercise is None or saved.text is None or saved.part not in exercise.pieces():
                continue
            has_new_numbers = saved.inputs is not None  # from practice.again
            if has_new_numbers and isinstance(exercise, Calculation):
                exercise = exercise.with_inputs(saved.inputs)
            earlier = answers_so_far.setdefault((exercise.name, repr(saved.inputs)), {})
            yield Attempt(notebook, exercise, saved.part, _judged_again(exercise, saved, earlier), path.name)
            earlier[saved.part] = saved.text


def _judged_again(exercise: Exercise, saved: SavedAnswer, earlier: Mapping[str, str]) -> Feedback:
    feedback = exercise.judge_part(saved.part, saved.text, earlier)
    # The error that a part carries may show only in its working, if the earlier part was never checked.
    if saved.part and saved.steps and feedback.verdict != "right" and isinstance(exercise, Calculation):
        with suppress(InputError):
            on_working = exercise.judge_part(saved.part, exercise.replay(saved.steps), earlier)
            if on_working.verdict == "carried":
                return on_working
    return feedback


def _notebook_set_up_by(code: str) -> CourseNotebook | None:
    for package in _SET_UP.findall(code):
        if package in _NOTEBOOKS_BY_PACKAGE:
            return _NOTEBOOKS_BY_PACKAGE[package]
    return None


def _exercises(notebook: CourseNotebook) -> Mapping[int | str, Exercise]:
    """By number. Empty for a notebook that has none."""
    practice = getattr(import_module(notebook.module_name), "practice", None)
    return practice.as_written if practice else {}


def _report(attempts: Iterable[Attempt]) -> list[str]:
    """A table with a row for each notebook, and then a list of advice, if any answer is wrong."""
    best = _best_attempts(attempts)
    rows, advice = [], []
    for notebook in _NOTEBOOKS_BY_PACKAGE.values():
        exercises = _exercises(notebook)
        if not exercises:
            continue
        title = _title(notebook)
        right, to_revisit, not_tried = [], [], []
        for label, name, letter in _checked_pieces(exercises):
            attempt = best.get((notebook, name, letter))
            if attempt is None:
                not_tried.append(label)
            elif attempt.is_right:
                right.append(label)
            elif attempt.is_carried:  # the part to revisit is the one where the error was made
                right.append(f"{label} (error carried forward)")
            else:
                to_revisit.append(label)
                advice.append(f"- **{title} ({label}).** {_advice(attempt)}")
        rows.append([title, _listed(right), _listed(to_revisit), _listed(not_tried)])
    table = markdown_table(["lesson", "right", "to revisit", "not tried"], rows)
    return [table, "\n".join(advice)] if advice else [table]


def _checked_pieces(exercises: Mapping[int | str, Exercise]) -> Iterator[tuple[str, str, str]]:
    """The label, the exercise's name and the part's letter of everything that `check` can judge."""
    for number, exercise in exercises.items():
        for letter, piece in exercise.pieces().items():
            if not isinstance(piece, ByHand):
                yield str(Place(number, letter).label), exercise.name, letter


def _best_attempts(attempts: Iterable[Attempt]) -> dict[tuple[CourseNotebook, str, str], Attempt]:
    """By notebook, exercise's name and part: a right attempt, or else a carried one, or else the last."""
    best_last = sorted(attempts, key=lambda attempt: (attempt.is_right, attempt.is_carried))
    return {(attempt.notebook, attempt.exercise.name, attempt.letter): attempt for attempt in best_last}


def _title(notebook: CourseNotebook) -> str:
    """Such as "3. heat sink"."""
    _, *words = notebook.stem.split("_")
    return f"{notebook.label}. {' '.join(words)}"


def _listed(labels: Iterable[str]) -> str:
    return ", ".join(labels) or "–"


def _advice(attempt: Attempt) -> str:
    """The feedback, with a link to the section of the reader's own copy that explains it."""
    slip = attempt.feedback.slip
    heading = slip.see if slip and slip.see else attempt.exercise.see
    link = f"{quote(attempt.file)}#{heading.replace(' ', '-')}"  # JupyterLab does not decode a heading
    return f"{plain(attempt.feedback.message)} See [{plain(heading or attempt.file)}](<{link}>)."
