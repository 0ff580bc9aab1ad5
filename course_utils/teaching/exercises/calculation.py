"""An exercise with a numerical answer. A slip is recognised by redoing the working with it."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import combinations
from typing import Any

from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import Q, Quantity, as_difference, base_unit, is_difference, read_unit
from ..output import Markdown, markdown_table
from ..worksheets.dimensions import DimensionError, familiar
from ..worksheets.reading import lone_name, sides_of
from ..worksheets.values import value_text
from ..worksheets.view import (
    WorksheetView,
    in_full,
    is_temperature,
)
from ..worksheets.worksheet import Worksheet
from .answers import read_quantity
from .astray import Working
from .exercise import Exercise
from .feedback import NO_SLIP, Feedback, Slip, either, joined
from .markup import harmless
from .steps import Given, Step, rows_of, with_rows
from .trail import Trail

# How far past the tolerance a slip is still recognised, and an answer is close. Homework's draws depend on these.
_SLIP_MARGIN, _CLOSE_MARGIN = 0.005, 0.03

_THE_RISE = Slip("That is the rise in temperature. The question asks for the temperature itself.")
_OTHER_SCALE = Slip("That number belongs to another temperature scale. Mind the 273.15 between °C and K.")
_POWER_OF_TEN = Slip("That is out by a power of ten. Check the prefixes: mm and m, g and kg, L and m³.")
_NEAR = (
    "It is within a few per cent. Look for a law, a constant or an exponent that differs from the lesson's, "
    "or for a value rounded too early."
)


class _Work(Worksheet):
    """A student's worksheet. A wrong dimension may show only some steps after its cause."""

    exercise: "Calculation"

    def step(self, formula: Any, unit: str | None = None) -> None:
        try:
            super().step(formula, unit)
        except DimensionError as error:
            left, right = sides_of(formula)
            trial = self.changed({lone_name(left): (right, unit or "")})
            raise DimensionError(joined(str(error), self.exercise.cause_of(trial, lone_name(left)))) from None


@dataclass(frozen=True, kw_only=True)
class Calculation(Exercise):
    """An exercise whose answer is a quantity: its last step. `tolerance` is a share, here, and not per cent."""

    givens: Sequence[Given]
    steps: Sequence[Step]
    slips: Sequence[Slip] = ()
    more_slips: Sequence[Slip] = ()
    also: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    waypoints: Mapping[str, str] = field(default_factory=dict)
    vary: Mapping[str, Sequence[float]] = field(default_factory=dict)
    require: Sequence[str] = ()
    datum: str | None = None
    tolerance: float = 0.01

    def work(self) -> Worksheet:
        """A fresh worksheet that holds the givens."""
        work = _Work({given.name: given.value for given in self.givens})
        work.exercise = self
        return work

    @cached_property
    def sheet(self) -> Worksheet:
        """The worked solution."""
        return reduce(lambda sheet, step: step.added_to(sheet), self.steps, self.work())

    @cached_property
    def _routes(self) -> dict[tuple[Any, ...], Worksheet]:
        return {(): self.sheet.changed(self.waypoints)}

    def route(self, changes: Mapping[str, Any]) -> Worksheet:
        """The worked solution and its waypoints, with some steps changed."""
        if (key := tuple(changes.items())) not in self._routes:
            self._routes[key] = self._routes[()].changed(changes)
        return self._routes[key]

    @property
    def target(self) -> str:
        return self.steps[-1].name

    @property
    def unit(self) -> str:
        return self.steps[-1].unit

    def with_inputs(self, inputs: Mapping[str, Any]) -> "Calculation":
        """The same exercise with other givens, by name."""
        return replace(self, givens=[g._replace(value=inputs.get(g.name, g.value)) for g in self.givens])

    def steps_in(self, work: Worksheet) -> list[list[str]]:
        """What a student has added to the givens, or changed in them, as `replay` reads it."""
        return rows_of(work, but=[each.name for each in self.givens if self._is_kept(work, each.name)])

    def replay(self, steps: Any) -> Worksheet:
        return with_rows(self.work(), steps)

    def expected(self) -> Quantity:
        return Q(self.sheet[self.target], self.unit)

    def slipped(self, slip: Slip) -> Quantity:
        return Q(self.route(slip.changes)[self.target], self.unit)

    def objection(self) -> str:
        """Why these givens make no fair case, if they do not: no number may earn two different messages."""
        try:
            if not self.scale:
                return "the answer is zero"
            if unmet := next((each for each in self.require if not self.route({}).holds(each)), None):
                return f'"{unmet}" fails'
        except InputError:
            return "a step has no possible value"
        slips = self.outcomes(self.slips)
        for slip, value in slips:
            if self.is_near(value):
                return f'the slip "{slip.message}" comes too near the answer'
        for (one, first), (other, second) in combinations(slips, 2):
            if one.message != other.message and self.error(first, second) <= 2.5 * self._slip_tolerance:
                return f'the slips "{one.message}" and "{other.message}" come too near each other'
        return ""

    def is_near(self, slipped: Quantity) -> bool:
        return self.error(slipped, self.expected()) <= 2 * self.tolerance + _CLOSE_MARGIN + _SLIP_MARGIN

    def outcomes(self, slips: Sequence[Slip]) -> list[tuple[Slip, Quantity]]:
        """The answer that each slip gives. One that gives none on these givens is left out."""
        found = []
        for slip in slips:
            with suppress(InputError):
                found.append((slip, self.slipped(slip)))
        return found

    @cached_property
    def rises_from(self) -> str | None:
        """What the answer is measured from, if it is a temperature: the `datum`, or else the coolest given."""
        return self.datum or self._coolest if self._is_a_temperature else None

    @property
    def _is_a_temperature(self) -> bool:
        return is_temperature(WorksheetView.of(self.sheet).value(self.target))

    @cached_property
    def _coolest(self) -> str | None:
        values = [WorksheetView.of(self.sheet).value(given.name) for given in self.givens]
        temperatures = {each.name: each.number for each in values if is_temperature(each)}
        return min(temperatures, key=temperatures.__getitem__, default=None)

    @cached_property
    def _datum(self) -> float:
        return 0 if self.rises_from is None else WorksheetView.of(self.sheet).value(self.rises_from).number

    @property
    def _slip_tolerance(self) -> float:
        return self.tolerance + _SLIP_MARGIN

    @property
    def scale(self) -> float:
        """What the tolerance is a share of, in SI units."""
        return abs(WorksheetView.of(self.sheet).value(self.target).number - self._datum)

    @property
    def half_width(self) -> float:
        """How far a right answer may lie from the expected one, in the answer's unit."""
        unit = read_unit(self.unit)
        return self.tolerance * self.scale / Q(1, as_difference(unit)).m_as(base_unit(unit))

    def error(self, answer: Quantity, truth: Quantity) -> float:
        unit = base_unit(read_unit(self.unit))
        ours = truth.m_as(unit)
        return float(abs(answer.m_as(unit) - ours) / (abs(ours - self._datum) or 1e-300))

    def statement(self) -> str:
        rows: list[tuple[Any, ...]] = []
        for name, _, meaning in self.givens:
            words = Markdown(" ".join(harmless(meaning).replace("|", "∣").split()))
            rows.append((words, Markdown(f"`{name}`"), value_text(WorksheetView.of(self.sheet).value(name))))
        half = (len(rows) + 1) // 2  # two columns, so that a question fits one slide
        paired = map(tuple.__add__, rows[:half], [*rows[half:], ("",) * 3])
        givens = markdown_table(("given", "name", "value") * 2, paired)
        of = f" of its difference from `{self.rises_from}`" if self.rises_from else ""
        judged = f"Call the answer `{self.target}`, and find it to within {100 * self.tolerance:g} %{of}."
        return f"{harmless(self.question)} {judged}\n\n{givens}"

    def solution(self) -> str:
        return "\n\n".join(f"{harmless(s.words)}\n\n{self.sheet.working(s.name)}" for s in self.steps)

    def _judge(self, answer: Any) -> Feedback:
        if isinstance(answer, Worksheet):
            return self._judge_working(answer)
        quantity = read_quantity(answer, self.unit, self.expected())
        return replace(self._judge_quantity(quantity), understood=text(quantity, 5), answer=in_full(quantity))

    def _judge_quantity(self, quantity: Quantity) -> Feedback:
        if not quantity.is_compatible_with(read_unit(self.unit)):
            found, wanted = familiar(base_unit(quantity.units)), self.unit or "a pure number"
            return Feedback("dimension", f"That comes to {found}. The answer must convert to {wanted}.")
        if self.expected().check("[temperature]") and not self._is_a_temperature:  # it asks for a rise
            quantity = Q(quantity.m, as_difference(quantity.units))
        feedback = self._verdict([(self, quantity)])
        if feedback.verdict == "right":
            return feedback
        for route, changes in self.also.items():
            if self.error(quantity, self.slipped(Slip("", changes))) <= self.tolerance:
                return Feedback("right", f"That agrees with {route}.")
        if feedback.verdict == "close" and self._is_only_rounded(quantity):
            return Feedback("close", "It is right as far as it goes. Give more figures.")
        if feedback.verdict == "wrong" and (slip := self._slip_of_units(quantity)):
            return Feedback("slip", slip.message, slip=slip)
        if self._is_a_temperature and is_difference(quantity.units):
            return Feedback("dimension", "That is a temperature difference. Give the temperature itself.")
        return feedback

    def _is_only_rounded(self, quantity: Quantity) -> bool:
        right = Q(self.expected(), quantity.units).m
        return any(float(f"{right:.{figures}g}") == quantity.m for figures in (1, 2))

    def _slip_of_units(self, quantity: Quantity) -> Slip | None:
        """Mistakes that any exercise invites."""
        if not self._is_a_temperature:
            ratio = float((quantity / self.expected()).m_as(""))
            decades = round(math.log10(ratio)) if ratio > 0 else 0
            return _POWER_OF_TEN if decades and abs(ratio / 10**decades - 1) <= self.tolerance else None
        rise = Q(quantity.m, as_difference(quantity.units)).m_as("K")
        readings = [(self._datum + rise, _THE_RISE), (rise, _OTHER_SCALE), (rise + 273.15, _OTHER_SCALE)]
        right, within = self.expected().m_as("K"), self._slip_tolerance * self.scale
        return next((slip for kelvins, slip in readings if abs(kelvins - right) <= within), None)

    def _verdict(self, trials: "Sequence[tuple[Calculation, Quantity]]") -> Feedback:
        error = max(case.error(answer, case.expected()) for case, answer in trials)
        if error <= self.tolerance:
            return Feedback("right")
        if error <= self.tolerance + _CLOSE_MARGIN:
            return Feedback("close", _NEAR)
        kinds = (self.slips, self._slip_tolerance), (self.more_slips, self.tolerance / 2)
        if slips := [
            slip
            for among, tolerance in kinds
            for slip, _ in self.outcomes(among)
            if all(case.error(answer, case.slipped(slip)) <= tolerance for case, answer in trials)
        ]:
            return Feedback("slip", either(slips), slip=slips[0])
        return Feedback("wrong", f"{NO_SLIP} Check each step and its units.")

    def _judge_working(self, work: Worksheet) -> Feedback:
        working = Working(WorksheetView.of(work), self._trails)
        answer = working.answer or (
            self.target if self.target in work else ""
        )  # reading it says what is amiss
        feedback = Feedback("unanswered", f"Add steps to the worksheet until you reach {self.target}.")
        if answer:
            feedback = replace(
                self._judge(Q(work[answer], WorksheetView.of(work).value(answer).unit)), answered_by=answer
            )
        lead = f"Your {answer} is taken as the answer." if answer not in ("", self.target) else ""
        if feedback.verdict == "right":
            pass
        elif changed := [each.name for each in self.givens if not self._is_kept(work, each.name)]:
            feedback.slip, feedback.message = (
                None,
                "Start from `practice.work`, and leave its givens as they are.",
            )
            lead = f"This worksheet's {', '.join(changed)} differ{'s' * (len(changed) == 1)} from the question's."
        elif not answer:
            lead = working.so_far()
        elif WorksheetView.of(work).uses(answer):
            feedback = working.traced(feedback)
        elif any(answer in WorksheetView.of(work).uses(name) for name in WorksheetView.of(work).names):
            feedback.message += f' If {answer} is still a guess, use `work.solve(equation, "{answer}")`.'
        return replace(feedback, message=joined(lead, feedback.message))

    def cause_of(self, work: Worksheet, failed: str) -> str:
        """The first step, up to one that has no value, with a wrong dimension or missing brackets."""
        behind = WorksheetView.of(work).needs(failed) - {failed, *self._trails[0].givens}
        for name in [*(each for each in WorksheetView.of(work).names if each in behind), failed]:
            if words := self._trails[0].diagnosis(WorksheetView.of(work), name):
                return joined(f"The cause may be your {name}." * (name != failed), words)
        return ""

    def _is_kept(self, work: Worksheet, given: str) -> bool:
        if not WorksheetView.of(work).has_value(given):
            return False
        theirs, ours = WorksheetView.of(work).value(given), WorksheetView.of(self.sheet).value(given)
        return base_unit(theirs.unit) == base_unit(ours.unit) and math.isclose(
            theirs.number, ours.number, rel_tol=1e-4
        )

    @cached_property
    def _trails(self) -> list[Trail]:
        """One for each fair route."""
        datum = self._datum or (
            WorksheetView.of(self.sheet).value(self._coolest).number if self._coolest else 0
        )
        givens, trails = [each.name for each in self.givens], []
        for changes in ({}, *self.also.values()):
            right = WorksheetView.of(self.route(changes))
            held = {**changes} | {
                n: self.route(changes)[n] for n in right.names if right.is_solved_through_steps(n)
            }
            slipped = [
                (s, WorksheetView.of(self.route({**held, **s.changes})))
                for s in (*self.slips, *self.more_slips)
            ]
            trails.append(Trail(right, slipped, givens, right.value(self.target), datum, self.tolerance))
        return trails
