"""Trace a wrong answer to the first of the student's steps that goes astray, and say what is wrong with it.

In go a student's worksheet and the trails of a problem, which hold its right values (trail.py). Out come the
name of one step, and a message. Here a plate is cooled on both faces, and a student forgets Pr:

>>> from course_utils.teaching.exercises import problems_from
>>> table = {
...     "question": "What power does the plate shed?",
...     "givens": [["L", "0.2 m"], ["k", "0.03 W/(m·K)"], ["Re", 40000], ["Pr", 0.7], ["dT", "50 K"]],
...     "steps": [
...         ["Both faces:", "A = 2 * L^2", "m²"],
...         ["Laminar flow:", "Nu = 0.664 * Re^(1/2) * Pr^(1/3)"],
...         ["By definition:", "h = Nu * k / L", "W/(m²·K)"],
...         ["Newton's law:", "q = h * A * dT", "W"],
...     ],
... }
>>> [plate] = problems_from({"plate": table}, "example")
>>> steps = {"A": "L^2", "Nu": "0.664 * Re^(1/2)", "h": "Nu * k / L", "q": "2 * h * A * dT"}
>>> plate.judge(plate.work().but(steps)).message
'The first wrong step is Nu. It matches none of the common mistakes. Check its formula.'

The stages, and what each finds in this example:

1. Choose the trail that most of the student's steps match (matching.py). Here there is only one.
2. Find the student's step that answers the question (matching.py). It is q.
3. Pin any unknown that is solved for through other steps at its right value (matching.py). There is none.
4. Sort the steps into those that match the trail and those that differ (matching.py). All four differ.
5. Blame the first differing step whose right value would mend a later one (blame.py). A comes first, but no
   value tried in its place mends q: it is one face's area, and the student doubles it later. The right Nu
   mends h, so Nu is blamed.
6. Explain the step (this file): by one of the author's slips, a wrong dimension, or missing brackets.
"""

from collections.abc import Sequence
from dataclasses import replace

from ...formulas.tree import Formula
from ...quantities.units import base_unit
from ..worksheets.dimensions import familiar
from ..worksheets.values import Value
from ..worksheets.view import WorksheetView
from .blame import Blame, first_step_astray
from .brackets import missing_brackets
from .feedback import NO_SLIP, Feedback, Slip, either, joined
from .judge_value import WHY_CLOSE
from .matching import MatchedWorking
from .trail import Trail


def traced(working: MatchedWorking, feedback: Feedback) -> Feedback:
    """Adds the step to blame to the `feedback` on a wrong value. Only slips that the working shows are kept."""
    blame = first_step_astray(working)
    step = blame.step
    slips = _slips_explaining(working, blame, slip_of_answer=feedback.slip)
    reason = either(slips) or _diagnosis(working.work, step.name, working.trail)

    place = step.name
    if not reason:
        if earlier_suspects := working.suspects_before(step):
            place += f", or a step that it uses ({_listed(earlier_suspects)})"
        reason = _general_advice(feedback, is_the_answer=step.name == working.answer_step)

    message = f"The first wrong step is {place}. {reason}"
    return replace(feedback, message=message, slip=slips[0] if slips else None, astray=step.name)


def progress_so_far(working: MatchedWorking) -> str:
    """A word on a working that has no answer yet. It blames nothing, since a later step may make up for it."""
    for step in working.suspects:
        slips = _slips_at(working, step)
        if slips or step.name in working.namesakes:
            doubt = f"If your {step.name} is the same quantity as in the worked solution, it is wrong."
            reason = either(slips) or _diagnosis(working.work, step.name, working.trail)
            return joined(doubt, reason)
    if not working.matching:
        return ""
    verb = "agrees" if len(working.matching) == 1 else "agree"
    return f"So far, your {_listed(working.matching)} {verb} with the worked solution."


def cause_of_refusal(work: WorksheetView, refused: str, trail: Trail) -> str:
    """What is wrong with the first step, up to the `refused` one, that has a wrong dimension or lacks brackets."""
    earlier_steps = work.needs(refused) - {refused, *trail.givens}
    for name in work.names:
        if name in earlier_steps and (reason := _diagnosis(work, name, trail)):
            return f"The cause may be your {name}. {reason}"
    return _diagnosis(work, refused, trail)


def _general_advice(feedback: Feedback, is_the_answer: bool) -> str:
    if feedback.verdict != "close":
        return f"{NO_SLIP} Check its formula."
    # The feedback says how near the answer is. An earlier step may be much further out.
    return feedback.message if is_the_answer else f"It changes your answer only a little. {WHY_CLOSE}"


def _slips_explaining(working: MatchedWorking, blame: Blame, slip_of_answer: Slip | None) -> list[Slip]:
    """`slip_of_answer` is the slip that the answer's value suggests, before the working is looked at."""
    trail = working.trail
    suggested = [slip_of_answer] if slip_of_answer else []
    slips = _slips_at(working, blame.step)
    if not slips:  # the slip may show only in a later step, or in the answer
        candidates = list(suggested)
        for later in working.differing_after(blame.step):
            candidates += trail.slips_giving(later)
        slips = trail.slips_consistent_with(candidates, working.matching_before(blame.step), blame.causes)
    if not slips:  # a slip of units changes no reference step, so no working can rule it out
        return [slip for slip in suggested if not slip.changes]
    # Prefer those that fit all of the student's matching steps, and not only the earlier ones.
    return trail.slips_consistent_with(slips, working.matching) or slips


def _slips_at(working: MatchedWorking, step: Value) -> list[Slip]:
    """The slips that give this step's value, and leave the matching steps before it as they are."""
    slips = working.trail.slips_giving(step)
    return working.trail.slips_consistent_with(slips, working.matching_before(step))


def _diagnosis(work: WorksheetView, name: str, trail: Trail) -> str:
    """What is wrong with a student's step, if that is its dimension or its brackets."""

    def would_match(formula: Formula) -> bool:
        return trail.matches(work.evaluate(name, formula))

    if work.has_value(name) and trail.matches(work.value(name)):
        return ""
    return joined(_wrong_dimension(work, name, trail), missing_brackets(work.formula(name), would_match))


def _wrong_dimension(work: WorksheetView, name: str, trail: Trail) -> str:
    if name not in trail.steps or not work.has_value(name):
        return ""
    found = familiar(base_unit(work.value(name).unit))
    wanted = familiar(base_unit(trail.steps[name].unit))
    return "" if found == wanted else f"Its unit is {found}, but it should be {wanted}."


def _listed(steps: Sequence[Value]) -> str:
    return ", ".join(step.name for step in steps)
