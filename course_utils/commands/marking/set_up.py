"""Read a notebook's set-up cell, and tell whether it sets the same homework as the key.

The cell lists each exercise's givens as `inputs = {...}`, in the order of their numbers. Unless the problems are
a lesson's own, it lists them too, as `problems = {...}`, or as `questions = {...}` if it holds no answers.
The cell is parsed, and never run.

>>> set_up = read_set_up('inputs = {"pin": {"V": "2 m/s"}, "pad": {}}')
>>> list(set_up.inputs), set_up.problems
(['pin', 'pad'], None)

Nothing here is used to judge an answer, since a student can edit it. It only shows what the student was asked.
"""

import ast
import re
import warnings
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from ...homework import Inputs
from ...teaching.exercises.questions import question_data
from ..homework.key import Key
from .source import LONGEST_CELL, NOT_PYTHON, statements_in

_LONGEST_SET_UP = (
    2_000_000  # characters, without its figures; a class's notebook of 28 exercises has a third of it
)
_PICTURE = re.compile(r"data:image/[\w+]{1,20};base64,[A-Za-z0-9+/=]*")


class SetUp(NamedTuple):
    inputs: Inputs  # in a notebook for the class, with every case
    problems: Mapping[str, Mapping[str, Any]] | None  # each one's table, by its name
    questions: Mapping[str, Mapping[str, Any]] | None  # the same, without the solutions

    def sets(self, key: Key, number: int) -> bool:
        """Whether the student was asked the key's problem, in the same words, as the exercise of this number."""
        problem = key.problems[number]
        names = list(self.inputs)
        if number > len(names) or names[number - 1] != problem.name:
            return False
        if key.lesson:  # the lessons' homework has only one problem of each name
            return True
        if self.questions is not None:
            return _wording(self.questions.get(problem.name, {})) == _wording(question_data(problem))
        if self.problems is not None:
            return _wording(self.problems.get(problem.name, {})) == _wording(problem.to_data())
        return True


def without_pictures(source: str) -> str:
    """A cell's text, less the pictures that are written into it."""
    return _PICTURE.sub("", source)


def read_set_up(source: str) -> SetUp | None:
    """None for any other cell, and for a set-up cell that cannot be read."""
    if "inputs" not in source or len(source) > _LONGEST_SET_UP:
        return None
    return _parse_set_up(source)


@lru_cache(maxsize=4)  # the class's set-up cell is long, and the same in every file
def _parse_set_up(source: str) -> SetUp | None:
    statements: list[ast.stmt] = []
    if len(source) <= LONGEST_CELL:
        statements = statements_in(source)
    elif "homework.load" in source:  # too long to try line by line
        with warnings.catch_warnings(action="ignore"), suppress(*NOT_PYTHON):
            statements = ast.parse(source).body
    inputs = _tables_called("inputs", statements)
    if not inputs:
        return None
    return SetUp(inputs, _tables_called("problems", statements), _tables_called("questions", statements))


def _tables_called(variable: str, statements: list[ast.stmt]) -> dict[str, dict[str, Any]] | None:
    """The dictionary of dictionaries that is assigned to the variable."""
    for statement in statements:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Dict() as listing) if name == variable:
                with suppress(*NOT_PYTHON, TypeError):
                    tables = ast.literal_eval(listing)
                    if all(isinstance(table, dict) for table in tables.values()):
                        return tables
    return None


def _wording(table: Mapping[str, Any]) -> list[str]:
    """What a problem asks: its question, and then the words of each option and of each part."""
    wording = [table.get("question")]
    for key in ("options", "parts"):
        rows = table.get(key)
        if isinstance(rows, list | tuple):
            wording += [row[0] if row and isinstance(row, list | tuple) else row for row in rows]
    return [without_pictures(str(words)) for words in wording]
