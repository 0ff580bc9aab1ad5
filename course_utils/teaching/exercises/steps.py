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
from functools import lru_cache
from typing import Any, NamedTuple

from ...quantities.inputs import require
from ..worksheets.view import WorksheetView
from ..worksheets.worksheet import Worksheet

_MOST_RECORDED = 100
# For text whose spaces are single. Runs of them could be shared among its parts in too many ways.
_SOLVE = re.compile(r"solve (?P<equations>.+) for (?P<names>[^ ,]+(?: ?, ?[^ ,]+)*)(?: near (?P<near>.+))?")


class Given(NamedTuple):
    name: str
    value: Any
    meaning: str = ""


class Step(NamedTuple):
    """A line of the worked solution: a sentence, and "name = formula" or "solve equation for name".

    Simultaneous equations make one step for each unknown: see `steps_from`.
    """

    words: str
    equation: str
    unit: str = ""
    unknown: int = 0  # which unknown of simultaneous equations it stands for, counted from zero
    system_units: tuple[str, ...] = ()  # of all those unknowns

    @property
    def name(self) -> str:
        solve = _solve_in(self.equation)
        return solve.names[self.unknown] if solve else self.equation.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.equation.partition("=")[2].strip()

    @property
    def repeats_its_system(self) -> bool:
        """Whether the step before it has shown its words and its working already."""
        return self.unknown > 0

    def added_to(self, sheet: Worksheet) -> Worksheet:
        """A copy of the sheet that has this step too."""
        solve = _solve_in(self.equation)
        if solve is None:
            return sheet.changed({self.name: (self.formula, self.unit)})
        if len(solve.equations) == len(solve.names) == 1:
            return sheet.solved(solve.equations[0], self.name, self.unit or None, solve.near)
        count = len(solve.names)
        guesses = _split(solve.near) if solve.near else [None] * count
        require(
            len(solve.equations) == len(set(solve.names)) == len(self.system_units) == len(guesses) == count,
            "give as many equations as unknowns, and a unit for each, like "
            '["Words.", "solve q = G * (T_i - T_s); q = h * A * (T_s - T_inf) for T_s, q", "°C, W"].',
        )
        return sheet.solved(solve.equations, solve.names, self.system_units, guesses)


def steps_from(words: str, equation: str, unit: str = "") -> list[Step]:
    """The steps that one item of a problem's `steps` stands for. One unit may serve for all the unknowns.

    >>> [(step.name, step.unit) for step in steps_from("Both:", "solve x = 2 * v * t; x = L for x, v", "m, m/s")]
    [('x', 'm'), ('v', 'm/s')]
    """
    solve = _solve_in(equation)
    if solve is None or len(solve.names) == 1:
        return [Step(words, equation, unit)]
    count = len(solve.names)
    units = _split(unit) if "," in unit else (unit,) * count
    own_units = units if len(units) == count else ("",) * count  # `added_to` refuses a wrong count
    return [Step(words, equation, own_unit, place, units) for place, own_unit in enumerate(own_units)]


class _Solve(NamedTuple):
    equations: tuple[str, ...]
    names: tuple[str, ...]
    near: str | None


@lru_cache(maxsize=1024)
def _solve_in(equation: str) -> _Solve | None:
    found = _SOLVE.fullmatch(" ".join(equation.split()))
    if not found:
        return None
    return _Solve(_split(found["equations"], ";"), _split(found["names"]), found["near"])


def _split(text: str, separator: str = ",") -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(separator))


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
