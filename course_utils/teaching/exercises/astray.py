"""Find the first of a student's steps that goes astray.

A value that differs from ours proves nothing: it may be one face's area, or Fanning's factor, with a later step
making up for it. So a step is blamed only if our value in its place puts a later step right.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from math import isclose

from ...formulas.tree import Number, walk
from ...quantities.errors import InputError
from ..worksheets.values import Value
from ..worksheets.view import (
    WorksheetView,
    are_comparable,
    scaled,
)
from .feedback import NO_SLIP, Feedback, Slip, either, joined
from .trail import Trail


class Working:
    """A student's worksheet, beside the fair route that it keeps nearest to."""

    def __init__(self, work: WorksheetView, trails: Sequence[Trail]) -> None:
        own = [name for name in work.names if name not in trails[0].givens and work.has_value(name)]
        trail = max(trails, key=lambda each: sum(each.is_on(work.value(name)) for name in own))
        self.work, self.trail = work, trail
        self.answer = self.last = trail.answer_in(work, own)
        self.ours = {n: trail.steps[n] for n in own if n in trail.steps} | {self.answer: trail.wanted}
        # An unknown that is solved for through other steps spoils them all. Held at our value, it spoils none.
        looped = [name for name in own if work.is_solved_through_steps(name)]
        self.held = {name: self.ours[name] for name in looped if self.ours.keys() >= set(looped)}
        if unmet := [name for name in self.held if not trail.is_on(work.value(name))]:
            self.last = self.answer if self.answer in unmet or not self.answer else unmet[0]
        self.work = self._with(self.held)
        self.needs = {n: (work if n == self.last else self.work).needs(n) - {n, self.last} for n in own}
        used = [name for name in own if name in self.needs.get(self.last, own) or name == self.last]
        used.sort(key=lambda name: (name == self.last, len(self.needs[name].intersection(own))))
        values = list(map(self.work.value, used))
        self.good = [value for value in values if value.name != self.last and trail.is_on(value)]
        self.doubtful = [value for value in values if value not in self.good]
        # A step that leads to a right one is likely sound, whatever its name means to us.
        sound = {name for value in self.good for name in self.needs[value.name]}
        self.unplaced = [value for value in self.doubtful if value.name not in sound]

    def so_far(self) -> str:
        """Of a working that has not reached the answer, and so may yet make up for anything."""
        for value in self.unplaced:
            slips = self._fitting(value, self.trail.slips_giving(value))
            if slips or value.name in self.ours:
                doubt = f"If your {value.name} means what ours does, it has gone astray."
                return joined(doubt, either(slips) or self.trail.diagnosis(self.work, value.name))
        names = ", ".join(value.name for value in self.good)
        return f"So far, your {names} agree{'s' * (len(self.good) == 1)} with ours." if names else ""

    def traced(self, feedback: Feedback) -> Feedback:
        """The feedback on a wrong answer, with the step to blame, and only the slips that the working bears out."""
        found = ((value, causes) for value in self.doubtful[:-1] if (causes := self._causes(value)))
        step, causes = next(found, (self.doubtful[-1], []))
        suspected = [feedback.slip] if feedback.slip else []
        later = [slip for value in self._after(step) for slip in self.trail.slips_giving(value)]
        slips = self._fitting(step, self.trail.slips_giving(step))
        slips = slips or self._fitting(step, [*later, *suspected], causes)
        # A slip of units changes no step of ours.
        slips = self.trail.fitting(slips, self.good) or slips or [s for s in suspected if not s.changes]
        why = either(slips) or self.trail.diagnosis(self.work, step.name)
        unplaced = ", ".join(each.name for each in self.unplaced if each.name in self.needs[step.name])
        behind = f", or one behind it ({unplaced})" if unplaced and not why else ""
        why = why or (feedback.message if feedback.verdict == "close" else f"{NO_SLIP} Check its formula.")
        message = f"The first step that goes astray is {step.name}{behind}. {why}"
        return replace(feedback, message=message, slip=next(iter(slips), None), astray=step.name)

    def _causes(self, value: Value) -> list[str]:
        """Our steps whose value, in this one's place, puts a later step right."""
        later, causes = self._after(value), []
        if self.last in self.held and value.name in self.ours and len(later) == 1:
            return [value.name]  # it stands in the equation, and no step comes after it
        # A second fault, in another branch, would hide this one.
        apart = {each.name for each in self.unplaced} - {each.name for each in (value, *later)}
        beside = {name: ours for name, ours in self.ours.items() if name in apart}
        fits = are_comparable(self.doubtful[-1], self.ours[self.last])
        for name in self.trail.counterparts(value) if fits else self.trail.steps:
            ours = self.trail.steps[name]
            fair = {each: scaled(ours, each) for each in self.trail.conventions(ours)}
            # Their value may be ours but for a convention, or may be meant to be.
            used = [each for each in fair if self.trail.is_near(value, fair[each])]
            meant = [each for each in fair if not used and _has(_numbers(self.work, later), each)]
            trials = [{value.name: each} for each in (ours, *map(fair.__getitem__, meant))]
            trials += [beside | trials[0]] if beside else []
            mended = next(filter(None, (self._first_right(later, each) for each in trials)), None)
            if mended and not (used and self._makes_up(later, mended, used[0])):
                causes.append(name)
        return causes

    def _first_right(self, steps: Sequence[Value], swapped: Mapping[str, Value]) -> Value | None:
        """The first of them that comes right with these values, if every right step stays so."""
        trial = self._with(swapped)
        if not all(trial.has_value(v.name) and self.trail.is_on(trial.value(v.name)) for v in self.good):
            return None
        for name in (each.name for each in steps if each.name not in self.held):
            with suppress(InputError):
                if (self.trail.is_right if name == self.last else self.trail.is_on)(trial.value(name)):
                    return trial.value(name)
        return None

    def _makes_up(self, later: Sequence[Value], mended: Value, factor: float) -> bool:
        """Whether a step on the way to `mended` has the very factor that an earlier one lacks, and ours has not."""
        between = [each for each in later if each.name in {mended.name, *self.needs[mended.name]}]
        ours = [each for each in self.trail.steps.values() if self.trail.is_near(mended, each)]
        return _has(_numbers(self.work, between) - _numbers(self.trail.right, ours[:1]), factor)

    def _with(self, values: Mapping[str, Value]) -> WorksheetView:
        return self.work.with_values(values)

    def _after(self, step: Value) -> list[Value]:
        return [value for value in self.doubtful if step.name in self.needs[value.name]]

    def _fitting(self, step: Value, slips: Sequence[Slip], causes: Sequence[str] = ()) -> list[Slip]:
        return self.trail.fitting(slips, [v for v in self.good if v.name in self.needs[step.name]], causes)


def _numbers(sheet: WorksheetView, steps: Sequence[Value]) -> Counter[float]:
    """That stand in these steps' formulas, typed or as names."""
    formulas = [sheet.formula(step.name) for step in steps]
    parts = [part for formula in formulas if formula for part in walk(formula)]
    named = [sheet.value(name).number for step in steps for name in sheet.uses(step.name)]
    return Counter(map(float, [*(each.value for each in parts if isinstance(each, Number)), *named]))


def _has(numbers: Iterable[float], factor: float) -> bool:
    return any(isclose(each, factor) or isclose(each, 1 / factor) for each in numbers)
