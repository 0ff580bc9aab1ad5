"""Follow a student's steps beside the worked solution's, and find the first that goes astray.

Steps are matched by name, and else by value, so that the student may name them freely.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...quantities.errors import InputError
from ..worksheets.dimensions import base_unit
from ..worksheets.temperatures import Value
from ..worksheets.worksheet import Worksheet
from .feedback import Slip


@dataclass(frozen=True)
class Trail:
    """The worked solution, and the same redone with each slip. `datum` is what temperatures rise from."""

    right: Worksheet
    slipped: Sequence[tuple[Slip, Worksheet]]
    datum: float
    tolerance: float

    def agrees(self, theirs: Value, sheet: Worksheet, name: str) -> bool:
        ours = sheet.evaluation.value(name)
        if base_unit(ours.unit) != base_unit(theirs.unit) or np.ndim(theirs.number):
            return False
        size = ours.number - self.datum if ours.kind == "temperature" else ours.number
        return bool(abs(theirs.number - ours.number) <= self.tolerance * abs(size) + 1e-12)

    def is_on(self, theirs: Value) -> bool:
        return any(self.agrees(theirs, self.right, name) for name in self.counterparts(theirs))

    def counterparts(self, theirs: Value) -> list[str]:
        """The steps of ours that this one may stand for."""
        ours = steps_of(self.right)
        if theirs.name in ours:
            return [theirs.name]
        return [
            name
            for name in ours
            if base_unit(self.right.evaluation.value(name).unit) == base_unit(theirs.unit)
        ]

    def slips_giving(self, theirs: Value) -> list[Slip]:
        return [
            slip
            for slip, sheet in self.slipped
            if any(
                self.agrees(theirs, sheet, name) and not self.agrees(theirs, self.right, name)
                for name in self.counterparts(theirs)
            )
        ]

    def fitting(self, slips: Sequence[Slip], sound: Sequence[Value], causes: Sequence[str]) -> list[Slip]:
        """Those that spare the student's sound steps, and spoil a step of ours that would mend the answer."""
        return [
            slip
            for slip, sheet in self.slipped
            if slip in slips
            and all(any(self.agrees(each, sheet, name) for name in self.counterparts(each)) for each in sound)
            and not (causes and all(self.agrees(self.right.evaluation.value(n), sheet, n) for n in causes))
        ]


@dataclass(frozen=True)
class Finding:
    sentence: str
    slips: Sequence[Slip] = ()  # several, if the working does not tell them apart


def steps_of(sheet: Worksheet) -> list[str]:
    return [name for name, entry in sheet.evaluation.entries.items() if entry.value is None]


def first_astray(
    work: Worksheet,
    own: Sequence[str],
    answer: str | None,
    trail: Trail,
    is_right: Callable[[Worksheet], bool],
    suspected: Sequence[Slip],
) -> Finding:
    """`own` are the student's entries, and `answer` the one that answers the question, if there is one yet.

    `suspected` are slips that the answer alone points to.
    """
    needs = work.evaluation.needs
    used = own if answer is None else [name for name in own if name in needs(answer) | {answer}]
    values = [
        work.evaluation.value(name) for name in sorted(used, key=lambda name: len(needs(name) & set(own)))
    ]
    # A step that leads to a right one is sound, even if its name means something else to us.
    good = [value.name for value in values if value.name != answer and trail.is_on(value)]
    sound = set(good).union(*map(needs, good))
    doubtful = [value for value in values if value.name not in sound]

    for index, value in enumerate(doubtful):
        before = [each for each in values if each.name in good and each.name in needs(value.name)]
        causes = [
            name for name in trail.counterparts(value) if _mends(work, value, trail.right[name], is_right)
        ]
        slips = trail.fitting(trail.slips_giving(value), before, ())
        if not (slips or causes or value.name in (answer, *steps_of(trail.right))):
            continue
        unplaced = [each.name for each in doubtful[:index] if each.name in needs(value.name)]
        behind = f", or one behind it ({', '.join(unplaced)})" if unplaced and not slips else ""
        if not slips:
            after = [each for each in doubtful[index:] if value.name in needs(each.name)]
            later = [slip for each in after for slip in trail.slips_giving(each)]
            slips = trail.fitting([*later, *suspected], before, causes)
        slips = trail.fitting(slips, [each for each in values if each.name in good], ()) or slips
        if answer is None:
            return Finding(f"If your {value.name} means what the lesson's does, it has gone astray.", slips)
        return Finding(f"The first step that goes astray is {value.name}{behind}.", slips)
    return Finding(f"So far, your {', '.join(good)} agree{'s' * (len(good) == 1)} with ours." if good else "")


def _mends(work: Worksheet, theirs: Value, ours: Any, is_right: Callable[[Worksheet], bool]) -> bool:
    """Whether our value in this step's place would put the answer right."""
    try:
        return is_right(work.but({theirs.name: ours}))
    except InputError:
        return False
