"""The values that a right working passes through, and those that each slip leads to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...quantities.units import base_unit, read_unit
from ..worksheets.dimensions import familiar
from ..worksheets.values import Value
from ..worksheets.view import (
    WorksheetView,
    are_comparable,
    is_temperature,
)
from .brackets import missing_brackets
from .feedback import Slip, joined

_SHARED_OUT = ("m", "m^2", "m^3/s", "kg/s", "W", "W/K", "K/W")


@dataclass(frozen=True)
class Trail:
    """A student may name steps freely, so theirs are matched to ours by name, or else by value."""

    right: WorksheetView
    slipped: Sequence[tuple[Slip, WorksheetView]]
    givens: Sequence[str]
    wanted: Value
    datum: float  # that temperatures rise from
    tolerance: float

    @cached_property
    def steps(self) -> dict[str, Value]:
        return {name: self.right.value(name) for name in self.right.names if name not in self.givens}

    def is_near(self, theirs: Value, ours: Value, share: float = 0.5) -> bool:
        """Within a share of the tolerance."""
        size = abs(ours.number - self.datum if is_temperature(ours) else ours.number)
        return (
            are_comparable(theirs, ours)
            and abs(theirs.number - ours.number) <= share * self.tolerance * size + 1e-30
        )

    def agrees(self, theirs: Value, name: str, sheet: WorksheetView | None = None) -> bool:
        """With our step of that name, in the right working or in a slipped one."""
        sheet = sheet or self.right
        return sheet.has_value(name) and self.is_near(theirs, sheet.value(name))

    def is_on(self, theirs: Value, sheet: WorksheetView | None = None) -> bool:
        names = self.counterparts(theirs)
        return any(self.agrees(theirs, n, sheet) for n in ([theirs.name] if theirs.name in names else names))

    def is_right(self, theirs: Value) -> bool:
        return self.is_near(theirs, self.wanted, 1)

    def counterparts(self, theirs: Value) -> list[str]:
        """The steps of ours that this one may stand for."""
        return [name for name, ours in self.steps.items() if are_comparable(theirs, ours)]

    def conventions(self, ours: Value) -> list[float]:
        """Factors by which a right working may differ here: faces, tubes, a radius, or Fanning's f."""
        if base_unit(ours.unit) not in {base_unit(read_unit(each)) for each in _SHARED_OUT}:
            return [1 / 4] if ours.name == "f" else []
        numbers = [each.number for each in map(self.right.value, self.givens) if each.unit.dimensionless]
        counts = [faces * each for each in (2, *numbers) if each > 1 and each % 1 == 0 for faces in (1, 2)]
        return [each**power for each in counts for power in (-1, 1)]

    def slips_giving(self, theirs: Value) -> list[Slip]:
        spoilt = [name for name in self.counterparts(theirs) if not self.agrees(theirs, name)]
        names = [theirs.name] if theirs.name in spoilt else spoilt
        return [slip for slip, sheet in self.slipped if any(self.agrees(theirs, n, sheet) for n in names)]

    def fitting(self, slips: Sequence[Slip], sound: list[Value], causes: Sequence[str] = ()) -> list[Slip]:
        """Those that spare the student's sound steps, and spoil one of the `causes` among ours."""
        return [
            slip
            for slip, sheet in self.slipped
            if slip in slips
            and all(self.is_on(each, sheet) for each in sound)
            and not (causes and all(self.agrees(self.steps[name], name, sheet) for name in causes))
        ]

    def diagnosis(self, work: WorksheetView, name: str) -> str:
        """What is wrong with a student's step, if that is its dimension or its brackets."""
        words = ""
        if name in self.steps and work.has_value(name):
            theirs, ours = (familiar(base_unit(each.value(name).unit)) for each in (work, self.right))
            words = f"It comes to {theirs}, where ours is {ours}." if theirs != ours else ""
        if not (work.has_value(name) and self.is_on(work.value(name))):
            formula = work.formula(name)
            return joined(
                words, missing_brackets(formula, lambda each: self.is_on(work.evaluate(name, each)))
            )
        return ""

    def answer_in(self, work: WorksheetView, own: Sequence[str]) -> str:
        """The student's step that answers the question, if there is one yet.

        They may go on from the answer to something else, or give its name to a part of it, such as one face's.
        """
        target, alike = (
            self.wanted.name,
            [name for name in own if are_comparable(work.value(name), self.wanted)],
        )
        # Nu follows from Re, yet is no total of it.
        parts = {n for each in alike for n in work.needs(each) - {each} if not self.wanted.unit.dimensionless}
        finals = [name for name in alike if name not in parts or name == target]
        if right := [name for name in finals if self.is_right(work.value(name))]:
            return target if target in right else right[-1]
        if target in own:
            totals = [name for name in finals if name == target or target in work.needs(name)]
            return min(totals, key=lambda n: abs(work.value(n).number - self.wanted.number), default=target)
        last = next((name for name in reversed(finals) if name not in self.steps), "")
        # Not if it is another of our steps, or the working has gone on from it to one.
        is_passed = any(last in work.needs(name) for name in own if name in self.steps)
        return "" if not last or is_passed or self.is_on(work.value(last)) else last
