"""A worksheet's lines as text: an author's, and a student's in the record that `check` leaves."""

import re
from collections.abc import Collection
from typing import Any, NamedTuple

from ...quantities.inputs import require
from ..worksheets.view import (
    WorksheetView,
)
from ..worksheets.worksheet import Worksheet

_MOST_RECORDED = 100
_SOLVE = re.compile(r"\s*solve\s+(.+)\s+for\s+(?P<name>\S+)(\s+near\s+(?P<near>.+))?\s*", re.DOTALL)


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
        solved = _SOLVE.fullmatch(self.equation)
        return solved["name"] if solved else self.equation.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.equation.partition("=")[2].strip()

    def added_to(self, sheet: Worksheet) -> Worksheet:
        if solved := _SOLVE.fullmatch(self.equation):
            return sheet.solved(solved[1], self.name, self.unit or None, solved["near"])
        return sheet.changed({self.name: (self.formula, self.unit)})


def rows_of(work: Worksheet, but: Collection[str]) -> list[list[str]]:
    """[name, value or formula or equations, unit] for each entry. Equations come after the steps behind them."""
    view = WorksheetView.of(work)
    rows = [[name, *view.as_text(name)] for name in view.names if name not in but]
    return sorted(rows, key=lambda row: "=" in row[1])


def with_rows(work: Worksheet, rows: Any) -> Worksheet:
    is_rows = isinstance(rows, list | tuple) and len(rows) <= _MOST_RECORDED
    is_rows = is_rows and all(
        isinstance(row, list | tuple) and [*map(type, row)] == [str] * 3 for row in rows
    )
    require(is_rows, "steps: these are not the steps of a worksheet.")
    for name, typed, unit in rows:
        if "=" in typed:
            equations = typed.partition(" near ")[0]
            together = (
                row for row in rows if row[1].startswith(equations) and (";" in typed or row[0] == name)
            )
            unknowns = [(row[0], row[2] or None, row[1].partition(" near ")[2] or None) for row in together]
            work = work.solved(equations.split(";"), *zip(*unknowns, strict=True))
        else:
            work = work.changed({name: (typed, unit) if unit else typed})
    return work
