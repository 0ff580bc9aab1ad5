"""Whether a wrong answer is one slip, carried through right steps.

The later steps are tried on the right value, never on the student's own, so no choice of value makes them easy.
"""

from contextlib import suppress
from math import isclose

from ...quantities.errors import InputError
from ...quantities.units import Q
from ...teaching.exercises import Calculation, Feedback
from ...teaching.worksheets.view import WorksheetView
from ...teaching.worksheets.worksheet import Worksheet


def follows_through(case: Calculation, work: Worksheet, feedback: Feedback) -> bool:
    """Our value, in place of the first step astray, gives the right answer. That step stands for at most half
    of ours, is not zero, and is no bare number where ours is a formula."""
    slip, theirs, ours = feedback.astray, WorksheetView.of(work), WorksheetView.of(case.sheet)
    if not (slip and feedback.answered_by and theirs.value(slip).number):
        return False
    steps = {step.name for step in case.steps} & {case.target, *ours.needs(case.target)}
    shown = [theirs.value(name).number for name in theirs.needs(slip)]
    reached = {
        name for name in steps if any(isclose(ours.value(name).number, x, rel_tol=1e-3) for x in shown)
    }
    for name in steps:
        covered = {name} | (steps & ours.needs(name)).difference(reached, *map(ours.needs, reached))
        if 2 * len(covered) <= len(steps) and (theirs.uses(slip) or not ours.uses(name)):
            with suppress(InputError):  # as when the two steps differ in dimension
                mended = work.but({slip: case.sheet[name]})
                if case.judge(Q(mended[feedback.answered_by], case.unit)).verdict == "right":
                    return True
    return False
