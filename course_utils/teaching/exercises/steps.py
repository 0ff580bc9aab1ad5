"""A worksheet's lines as text: an author's in a problem file, and a student's in the record that `check` saves.

A record is a list of rows, each of them [name, what was typed, unit]:

>>> work = Worksheet({"L": "2 m"}).but({"A": ("L^2", "m²")}).solved("A = 2 * x * L", "x", "m")
>>> rows = rows_of(work, but=["L"])
>>> rows
[['A', 'L^2', 'meter ** 2'], ['x', 'A = 2 * x * L', 'meter']]
>>> with_rows(Worksheet({"L": "2 m"}), rows)["x"].m
1.0

Equations that are solved together are parted by ";", and " near 3 meter" may follow them.
"""

import re
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ...quantities.inputs import require
from ..worksheets.view import WorksheetView
from ..worksheets.worksheet import Worksheet

_MOST_RECORDED = 100
_SOLVE = re.compile(
    r"\s*solve\s+(?P<equation>.+)\s+for\s+(?P<name>\S+)(\s+near\s+(?P<near>.+))?\s*", re.DOTALL
)


class Given(NamedTuple):
    name: str
    value: Any
    meaning: str = ""


class Step(NamedTuple):
    """A line of the worked solution: a sentence, and "name = formula" or "solve equation for name"."""

    words: str
    equation: str
    unit: str = ""

    @property
    def name(self) -> str:
        solve = _SOLVE.fullmatch(self.equation)
        return solve["name"] if solve else self.equation.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.equation.partition("=")[2].strip()

    def added_to(self, sheet: Worksheet) -> Worksheet:
        """A copy of the sheet that has this step too."""
        if solve := _SOLVE.fullmatch(self.equation):
            return sheet.solved(solve["equation"], self.name, self.unit or None, solve["near"])
        return sheet.changed({self.name: (self.formula, self.unit)})


class _Row(NamedTuple):
    name: str
    typed: str
    unit: str

    @property
    def is_solved_for(self) -> bool:
        return "=" in self.typed

    @property
    def equations(self) -> str:
        return self.typed.partition(" near ")[0]

    @property
    def near(self) -> str:
        return self.typed.partition(" near ")[2]


def rows_of(work: Worksheet, but: Collection[str]) -> list[list[str]]:
    """The record of a worksheet, without the names in `but`. Equations come last, after the steps that they use."""
    view = WorksheetView.of(work)
    rows = [_Row(name, *view.as_text(name)) for name in view.names if name not in but]
    rows.sort(key=lambda row: row.is_solved_for)
    return [list(row) for row in rows]


def with_rows(work: Worksheet, rows: Any) -> Worksheet:
    """A copy of `work` with the recorded rows added. They come from a student's file, and so may be anything."""
    require(_is_a_record(rows), "steps: these are not the steps of a worksheet.")
    record = [_Row(*row) for row in rows]
    for row in record:
        if row.is_solved_for:
            work = _with_equations_solved(work, row, record)
        elif row.unit:
            work = work.changed({row.name: (row.typed, row.unit)})
        else:
            work = work.changed({row.name: row.typed})
    return work


def _is_a_record(rows: Any) -> bool:
    return isinstance(rows, list | tuple) and len(rows) <= _MOST_RECORDED and all(map(_is_a_row, rows))


def _is_a_row(row: Any) -> bool:
    return isinstance(row, list | tuple) and [type(cell) for cell in row] == [str, str, str]


def _with_equations_solved(work: Worksheet, row: _Row, record: Sequence[_Row]) -> Worksheet:
    """Each unknown of a system has a row of its own, which repeats the system's equations."""
    unknowns = [other for other in record if other.typed.startswith(row.equations)]
    is_a_system = ";" in row.typed
    if not is_a_system:
        unknowns = [other for other in unknowns if other.name == row.name]
    names = [unknown.name for unknown in unknowns]
    units = [unknown.unit or None for unknown in unknowns]
    guesses = [unknown.near or None for unknown in unknowns]
    return work.solved(row.equations.split(";"), names, units, guesses)
