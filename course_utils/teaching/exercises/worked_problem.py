"""Givens and a worked solution: the answer that they give, what each slip gives, and how far off a value is."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity, as_difference, base_unit, read_unit
from ..worksheets.values import Value
from ..worksheets.view import WorksheetView, is_temperature
from ..worksheets.worksheet import Worksheet
from .exercise import Exercise
from .feedback import Slip
from .steps import Given, Step

# Both are added to the tolerance. The numbers drawn for homework that has been handed out depend on them.
SLIP_MARGIN = 0.005  # within this, an answer is still recognised as a slip's
CLOSE_MARGIN = 0.03  # within this, a wrong answer is called close


@dataclass(frozen=True, kw_only=True)
class WorkedProblem(Exercise):
    """An exercise whose last step is its answer. The fields are keys of a problem file: see docs/problems.md."""

    givens: Sequence[Given]
    steps: Sequence[Step]
    slips: Sequence[Slip] = ()
    more_slips: Sequence[Slip] = ()  # recognised too, but never a reason to reject drawn numbers
    also: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # other right routes, by name
    waypoints: Mapping[str, str] = field(default_factory=dict)  # right values that the solution skips
    vary: Mapping[str, Sequence[float]] = field(default_factory=dict)
    require: Sequence[str] = ()  # conditions that drawn numbers must meet
    datum: str | None = None  # the temperature from which the answer's rise is measured
    tolerance: float = 0.01  # a fraction, though the file gives it in per cent

    @property
    def target(self) -> str:
        """The name of the step that is the answer."""
        return self.steps[-1].name

    @property
    def unit(self) -> str:
        return self.steps[-1].unit

    @property
    def inputs(self) -> dict[str, Any]:
        """The givens' values as they are written, by name."""
        return {given.name: given.value for given in self.givens}

    @property
    def all_slips(self) -> list[Slip]:
        return [*self.slips, *self.more_slips]

    # The worked solution, as it is and with changes.

    @cached_property
    def sheet(self) -> Worksheet:
        """The worked solution."""
        sheet = Worksheet({given.name: given.value for given in self.givens})
        for step in self.steps:
            sheet = step.added_to(sheet)
        return sheet

    def value(self, name: str) -> Value:
        """A given or a step of the worked solution."""
        return WorksheetView.of(self.sheet).value(name)

    def route(self, changes: Mapping[str, Any]) -> Worksheet:
        """The worked solution and its waypoints, with some steps changed."""
        key = tuple(changes.items())
        if key not in self._routes:
            unchanged = self._routes[()]
            self._routes[key] = unchanged.changed(changes)
        return self._routes[key]

    @cached_property
    def _routes(self) -> dict[tuple[Any, ...], Worksheet]:
        """The routes worked so far, by their changes."""
        return {(): self.sheet.changed(self.waypoints)}

    def expected(self) -> Quantity:
        return Q(self.sheet[self.target], self.unit)

    def slipped(self, slip: Slip) -> Quantity:
        """The answer that this slip leads to."""
        return Q(self.route(slip.changes)[self.target], self.unit)

    def outcomes(self, slips: Sequence[Slip]) -> list[tuple[Slip, Quantity]]:
        """The answer that each slip gives. One that gives none on these givens is left out."""
        found = []
        for slip in slips:
            with suppress(InputError):
                found.append((slip, self.slipped(slip)))
        return found

    # Measuring an error. One per cent of 350 K would be far too lax, so a temperature is judged by its rise.

    @property
    def asks_for_temperature(self) -> bool:
        return is_temperature(self.value(self.target))

    @cached_property
    def coolest_given(self) -> str | None:
        values = [self.value(given.name) for given in self.givens]
        temperatures = [value for value in values if is_temperature(value)]
        if not temperatures:
            return None
        return min(temperatures, key=lambda value: value.number).name

    @cached_property
    def rises_from(self) -> str | None:
        """What the answer is measured from, if it is a temperature: the `datum`, or else the coolest given."""
        if not self.asks_for_temperature:
            return None
        return self.datum or self.coolest_given

    @cached_property
    def origin(self) -> float:
        """The value of `rises_from` in kelvin, or zero if there is none."""
        return 0 if self.rises_from is None else self.value(self.rises_from).number

    @property
    def scale(self) -> float:
        """What the tolerance is a fraction of, in SI units."""
        return abs(self.value(self.target).number - self.origin)

    @property
    def half_width(self) -> float:
        """How far a right answer may lie from the expected one, in the answer's unit."""
        unit = read_unit(self.unit)
        unit_in_si = Q(1, as_difference(unit)).m_as(base_unit(unit))
        return self.tolerance * self.scale / unit_in_si

    @property
    def slip_tolerance(self) -> float:
        return self.tolerance + SLIP_MARGIN

    def error(self, answer: Quantity, truth: Quantity) -> float:
        """How far `answer` is from `truth`, as a fraction."""
        si_unit = base_unit(read_unit(self.unit))
        true_number = truth.m_as(si_unit)
        size = abs(true_number - self.origin) or 1e-300  # a slip may give zero
        return float(abs(answer.m_as(si_unit) - true_number) / size)

    def is_near(self, slipped: Quantity) -> bool:
        """Whether one value could count both as this slip's answer and as close to the right one."""
        # The two bands would overlap: tolerance + CLOSE_MARGIN round the answer, slip_tolerance round the slip's.
        return self.error(slipped, self.expected()) <= 2 * self.tolerance + CLOSE_MARGIN + SLIP_MARGIN
