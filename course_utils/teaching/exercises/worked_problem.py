"""Givens and a worked solution: the answer that they give, what each slip gives, and how far off a value is."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity, as_difference, base_unit, read_unit
from ..worksheets.values import Value, quantity_of
from ..worksheets.view import WorksheetView, is_temperature
from ..worksheets.worksheet import Worksheet
from .exercise import Exercise
from .feedback import Slip
from .steps import Given, Step

# Both are added to the tolerance. The numbers drawn for homework that has been handed out depend on them.
SLIP_MARGIN = 0.005  # within this, an answer is still recognised as a slip's
CLOSE_MARGIN = 0.03  # within this, a wrong answer is called close
# An answer counts as a copy of a given if it lies within this share of the way from that given to the truth.
_COPY_REACH = 0.25


class Guess(NamedTuple):
    """An answer that takes no work: a given that has the answer's dimension, or zero."""

    given: str  # its name; "" for zero
    number: float  # in SI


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

    def other_answers(self) -> dict[str, Quantity]:
        """The answer by each route in `also`. One that gives none on these givens is left out."""
        answers = {}
        for route_name, changes in self.also.items():
            with suppress(InputError):
                answers[route_name] = Q(self.route(changes)[self.target], self.unit)
        return answers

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
        """Every answer this near the expected one is right. It is in the answer's unit, and agrees with `error`."""
        unit = read_unit(self.unit)
        unit_in_si = Q(1, as_difference(unit)).m_as(base_unit(unit))
        return self.tolerance * self._band_scale(self.value(self.target).number) / unit_in_si

    @property
    def slip_tolerance(self) -> float:
        return self.tolerance + SLIP_MARGIN

    def error(self, answer: Quantity, truth: Quantity) -> float:
        """How far `answer` is from `truth`, as a fraction. For a copied given or a zero, it exceeds the tolerance.

        So it gives one band round the truth, as a quiz platform needs. The band is narrower than the question
        states only where it would otherwise hold such a guess.
        """
        true_number = self._in_si(truth)
        return abs(self._in_si(answer) - true_number) / self._band_scale(true_number)

    def stated_error(self, answer: Quantity, truth: Quantity) -> float:
        """How far `answer` is from `truth`, as the question measures it. The numbers drawn depend on this."""
        true_number = self._in_si(truth)
        return abs(self._in_si(answer) - true_number) / self._stated_scale(true_number)

    def is_near(self, slipped: Quantity) -> bool:
        """Whether one value could count both as this slip's answer and as close to the right one."""
        # The two bands would overlap: tolerance + CLOSE_MARGIN round the answer, slip_tolerance round the slip's.
        return self.stated_error(slipped, self.expected()) <= 2 * self.tolerance + CLOSE_MARGIN + SLIP_MARGIN

    def _in_si(self, quantity: Quantity) -> float:
        return float(quantity.m_as(base_unit(read_unit(self.unit))))

    def _stated_scale(self, true_number: float) -> float:
        return abs(true_number - self.origin) or 1e-300  # a slip may give zero

    def _band_scale(self, true_number: float) -> float:
        gaps = [abs(guess.number - true_number) for guess in self._guesses_near(true_number)]
        if not gaps:
            return self._stated_scale(true_number)
        return (1 - _COPY_REACH) * min(gaps) / self.tolerance

    # Answers that take no work. If 150 °C is given and the answer is 148.8 °C, the tolerance may hold both.

    @property
    def has_narrowed_band(self) -> bool:
        """Whether `half_width` is less than the stated tolerance, to keep a guess out."""
        return bool(self._guesses_near(self.value(self.target).number))

    def guess_behind(self, answer: Quantity, truth: Quantity) -> Guess | None:
        """The guess that `answer` amounts to, of those that lie within the tolerance of `truth`."""
        true_number = self._in_si(truth)
        for guess in self._guesses_near(true_number):
            if abs(self._in_si(answer) - guess.number) < _COPY_REACH * abs(true_number - guess.number):
                return guess
        return None

    @cached_property
    def _guesses(self) -> list[Guess]:
        si_unit = base_unit(read_unit(self.unit))
        guesses = [Guess("", self._in_si(Q(0, self.unit)))]
        for given in self.givens:
            value = self.value(given.name)
            if base_unit(value.unit) != si_unit:
                continue
            copied = quantity_of(value)
            if not self.asks_for_temperature:  # as the answer, "20 °C" then means a rise of 20 K
                copied = Q(copied.m, as_difference(copied.units))
            guesses.append(Guess(given.name, self._in_si(copied)))
        return guesses

    def _guesses_near(self, true_number: float) -> list[Guess]:
        """The guesses that the stated tolerance would let pass, although they are not the answer."""
        # A little more than the tolerance, since a platform's band is rounded.
        reach = 1.001 * self.tolerance * self._stated_scale(true_number)
        near = [guess for guess in self._guesses if abs(guess.number - true_number) <= reach]
        return [guess for guess in near if not self._truly_is(guess, true_number)]

    def _truly_is(self, guess: Guess, true_number: float) -> bool:
        """Whether an honest student could write it: it is the answer in full, or to three figures."""
        unit = read_unit(self.unit)
        in_answers_unit = Q(true_number, base_unit(unit)).m_as(unit)
        rounded = self._in_si(Q(float(f"{in_answers_unit:.3g}"), self.unit))
        return math.isclose(guess.number, true_number) or math.isclose(guess.number, rounded)
