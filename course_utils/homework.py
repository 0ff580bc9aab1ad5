"""What a student's homework notebook calls. Notebooks already handed out depend on this staying as it is."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from .quantities.inputs import option, require
from .teaching.exercises import Calculation, Practice
from .teaching.output import Markdown

__all__ = ["load"]

FORMAT = 1


class _Homework(Practice):
    AFTER_HINTS = "The lesson has the same exercise with other numbers, and its working."

    def solution(self, number: int | str) -> Markdown:
        return Markdown(f"Homework has no worked solution. {self.AFTER_HINTS}")


def exercises_of(lesson: int) -> dict[str, Calculation]:
    practice = import_module(f".lessons.lesson{option('lesson', lesson, (1, 2, 3, 4))}", __package__).practice
    return {each.name: each for each in practice.exercises if isinstance(each, Calculation)}


def load(*, format: int, lesson: int, inputs: Mapping[str, Mapping[str, Any]]) -> Practice:
    """The exercises named in `inputs`, each with the givens recorded there."""
    require(
        format == FORMAT,
        f"format: this release reads format {FORMAT}, not {format!r:.20}. Upgrade the course.",
    )
    known = exercises_of(lesson)
    for name, givens in inputs.items():
        needed = {given.name for given in known[option("inputs", name, known)].givens}
        require(
            set(givens) == needed,
            f"inputs: {name} needs {', '.join(sorted(needed))}. Undo your edit to this cell.",
        )
    return _Homework(*(known[name].with_inputs(givens) for name, givens in inputs.items()))
