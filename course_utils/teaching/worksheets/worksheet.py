"""A calculation worked with units: each step shows its formula, its values and its result."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import sympy as sp

from ...formulas.notation import as_typed
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...quantities.units import Quantity
from ..caution import SIGN, with_cautions
from ..output import Markdown, display
from .changes import with_changes
from .conditions import Check, judged
from .doubts import cautions_on
from .entries import Entry, Given, Step, Unknown
from .evaluation import Evaluation
from .inequality import Inequality
from .notices import cautions_on_change, moved_results, notice_of_moves
from .posing import posed
from .reading import entry_of, formula_on_sheet, given_value, lone_name, name_of, sides_of, unit_of_step
from .validity import equation_in, validity_of
from .values import Value, quantity_or_number, value_text
from .what_if.explore import explorer_for
from .what_if.plot import plot
from .what_if.table import ResultTable
from .what_if.uncertainty import UncertaintyBudget
from .working import givens_table, working

Key: TypeAlias = str | sp.Symbol


class Worksheet:
    """Givens and steps. Like a spreadsheet, it recomputes every step from the current givens.

    A name is text or a SymPy symbol, and a formula is text or a SymPy expression.

    >>> sheet = Worksheet({"L": "200 mm", "W": "150 mm"}).but({"A": ("L * W", "m²")})
    >>> sheet["W"] = "1 m"
    >>> print(round(sheet["A"], 4))
    0.2 m²
    """

    def __init__(self, givens: Mapping[Key, Any] | None = None) -> None:
        self.evaluation = Evaluation({})
        self._shown: dict[str, Value] = {}  # results as the page has them
        if givens is not None:
            self.evaluation = self.but(givens).evaluation

    def given(self, *rows: tuple[Any, ...]) -> None:
        """Record inputs, each as (name, value) or (name, value, meaning), and display them."""
        entries = dict(map(_read_row, rows))
        trial = self.evaluation.with_entries(entries)
        self._adopt(trial, entries, givens_table(trial, list(entries)))

    def step(self, formula: str | sp.Eq, unit: str | None = None, valid: Any = None) -> None:
        """Work out "name = formula" and display it. A formula of another dimension than `unit` is an error.

        `valid` is the range of the formula's law: an inequality such as "Re > 10000", the key of a named
        correlation such as "dittus_boelter", or a list of these. Outside that range this step is marked, and so
        is everything computed from it. A named correlation may also stand in place of the formula.
        """
        left, right = sides_of(equation_in(formula))
        name = lone_name(left)
        with naming(name):
            step = Step(formula_on_sheet(right, self.evaluation.entries), unit_of_step(unit))
        self._work(self._with_validity({name: step}, formula, valid))

    def solve(
        self, equation: Any, unknown: Any, unit: Any = None, near: Any = None, valid: Any = None
    ) -> None:
        """Find `unknown` from an equation, and display it. If there are several solutions, `near` chooses.

        For several equations in as many unknowns, give a list for each argument. `valid` is as for `step`.
        """
        self._work(self._unknowns(equation, unknown, unit, near, valid))

    def check(self, condition: str | sp.Rel, claim: str = "This") -> Check:
        """Display whether an inequality holds, and so whether `claim` stands. The result works in an `if`."""
        outcome = judged(self.evaluation, condition, claim)
        display(Markdown(outcome.sentence))
        return outcome

    def but(self, changes: Mapping[Key, Any]) -> "Worksheet":
        """A copy with some names changed, each to a value, a formula, or a (formula, unit) pair."""
        changed = self.changed(changes)
        _tell(cautions_on_change(self.evaluation, changed.evaluation, map(name_of, changes)))
        return changed

    def changed(self, changes: Mapping[Key, Any]) -> "Worksheet":
        """As `but`, but it never displays anything."""
        return _sheet_of(with_changes(self.evaluation, changes))

    def solved(
        self, equation: Any, unknown: Any, unit: Any = None, near: Any = None, valid: Any = None
    ) -> "Worksheet":
        """A copy on which the equation is solved, with nothing displayed."""
        return _sheet_of(self.evaluation.with_entries(self._unknowns(equation, unknown, unit, near, valid)))

    def table(self, results: Any, /, **givens: Any) -> ResultTable:
        """Display `results`, a name or a list of names, for other values of the givens.

        As in ipywidgets' `interact`, a list is those values, and a tuple is a range. With several givens, every
        combination is a row. What is returned holds each column as an array with its unit:

            sheet.table(["Re", "V"], q=["5 W", "10 W", "20 W"])["V"]
        """
        table = ResultTable(self.evaluation, results, givens)
        display(Markdown(table.markdown()))
        return table

    def plot(self, results: Any, /, *, ax: Any = None, **givens: Any) -> Any:
        """Plot a result against the given that has a range, and return the Matplotlib Axes.

        A list for another given draws a curve for each of its values:

            sheet.plot("V", q=("5 W", "60 W"), L=["100 mm", "200 mm"])
        """
        return plot(self.evaluation, results, givens, ax)

    def explore(self, results: Any, /, **givens: Any) -> Any:
        """A live plot of a result, with a slider for each range and a menu for each list. The first is the x axis.

        sheet.explore("V", q=("5 W", "60 W"), L=("50 mm", "400 mm"))
        """
        return explorer_for(self.evaluation, results, givens)()

    def uncertainty(self, result: Key, /, **givens: Any) -> Quantity:
        """Display each given's share of a result's uncertainty, and return their root sum of squares.

        sheet.uncertainty("V", q="0.5 W", T_s="1 K", L="2 %")
        """
        budget = UncertaintyBudget(self.evaluation, name_of(result), givens)
        display(Markdown(budget.markdown()))
        return budget.total

    def holds(self, condition: str | sp.Rel) -> bool:
        """As `check`, but it displays nothing."""
        return Inequality.read(self.evaluation, condition).holds

    def __setitem__(self, key: Key, change: Any) -> None:
        self._adopt(self.but({key: change}).evaluation, [name_of(key)])

    def __getitem__(self, key: Key) -> Quantity:
        """The name's value: a quantity, or a plain number if it has no unit."""
        name = name_of(key)
        value = self.evaluation.value(name)
        return with_cautions(quantity_or_number(value), cautions_on(self.evaluation, name))

    def __contains__(self, key: Key) -> bool:
        return name_of(key) in self.evaluation.entries

    def show(self, *names: Key) -> None:
        """Display the working of these steps again, with this sheet's values."""
        display(Markdown("\n\n".join(map(self.working, names))))
        self._shown |= {name: self.evaluation.value(name) for name in map(name_of, names)}

    def working(self, name: Key | None = None, *, symbol: Key | None = None) -> str:
        """Formula, values and result of one step, as Markdown. `symbol` is another word for `name`."""
        return working(self.evaluation, name_of(symbol if name is None else name))

    def __repr__(self) -> str:
        lines = []
        for name in self.evaluation.entries:
            try:
                mark = f" {SIGN}" if cautions_on(self.evaluation, name) else ""
                lines.append(f"{name} = {value_text(self.evaluation.value(name))}{mark}")
            except InputError as error:
                lines.append(str(error))
        return "\n".join(lines) or "An empty worksheet."

    def _repr_markdown_(self) -> str | None:
        entries = self.evaluation.entries
        if not entries:
            return None
        givens = [name for name, entry in entries.items() if not entry.names_used]
        try:
            steps = [working(self.evaluation, name) for name in entries if name not in givens]
            distinct_steps = dict.fromkeys(steps)  # the unknowns of one system share their working
            return "\n\n".join([givens_table(self.evaluation, givens), *distinct_steps])
        except InputError:
            return None  # the plain listing says which step has no answer

    def _unknowns(
        self, equation: Any, unknown: Any, unit: Any, near: Any, valid: Any
    ) -> dict[str, Step | Unknown]:
        is_a_system = isinstance(equation, list | tuple)
        equations = list(map(equation_in, equation)) if is_a_system else equation_in(equation)
        return self._with_validity(posed(self.evaluation, equations, unknown, unit, near), equation, valid)

    def _with_validity(
        self, entries: Mapping[str, Step | Unknown], equations: Any, valid: Any
    ) -> dict[str, Step | Unknown]:
        validity = validity_of(equations, valid, {*self.evaluation.entries, *entries})
        return {name: replace(entry, valid=validity) for name, entry in entries.items()}

    def _work(self, entries: Mapping[str, Step | Unknown]) -> None:
        """Work and display a step, or the unknowns of one `solve`. What fails is not recorded."""
        trial = self.evaluation.with_entries(entries)
        name, entry = next(iter(entries.items()))
        trial.value(name)
        with naming("valid"):  # a mistake in a condition is refused now, and not taken for a caution
            for condition in entry.valid.conditions if entry.valid else ():
                Inequality.read(trial, condition)
        equations = entry.equations if isinstance(entry, Unknown) else ()
        sides = [as_typed(side) for equation in equations for side in equation]
        self._adopt(trial, entries, working(trial, name), meant_to_move=sides)
        self._shown |= {name: trial.value(name) for name in entries}

    def _adopt(
        self, new: Evaluation, changed: Collection[str], *paragraphs: str, meant_to_move: Collection[str] = ()
    ) -> None:
        """Take the new evaluation, display the paragraphs, and say once which results on the page have moved.

        After solving "T_peak = T_s", T_peak is `meant_to_move`, so that is not reported.
        """
        redefines_a_name = any(name in self.evaluation.entries for name in changed)
        moves = {}
        if redefines_a_name:
            expected = {*changed, *meant_to_move}
            watched = {name: old for name, old in self._shown.items() if name not in expected}
            moves = moved_results(watched, new)
            self._shown = {name: old for name, old in watched.items() if name not in moves}
        self.evaluation = new
        if moves:
            paragraphs += (notice_of_moves(list(moves.values()), was_meant=bool(meant_to_move)),)
        _tell(paragraphs)


def _sheet_of(evaluation: Evaluation) -> Worksheet:
    sheet = Worksheet()
    sheet.evaluation = evaluation
    return sheet


def _read_row(row: Any) -> tuple[str, Entry]:
    is_row = isinstance(row, tuple | list) and len(row) in (2, 3)
    require(is_row, f'rows: {row!r:.60} is not a row. Put each in brackets: ("L", "200 mm", "length").')
    name = name_of(row[0])
    entry = entry_of(name, row[1])
    if entry.names_used:  # a formula is no given, so let `given_value` say what is wrong with it as a value
        entry = Given(given_value(name, row[1]))
    meaning = str(row[2]) if len(row) == 3 else ""
    return name, replace(entry, meaning=meaning)


def _tell(paragraphs: Iterable[str]) -> None:
    if words := "\n\n".join(paragraphs):
        display(Markdown(words))
