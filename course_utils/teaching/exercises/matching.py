"""Lay a student's working beside a trail, and sort its steps. These are stages 1 to 4 of astray.py."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..worksheets.values import Value
from ..worksheets.view import WorksheetView, are_comparable
from .trail import Trail


@dataclass(frozen=True)
class MatchedWorking:
    """The three lists hold only the final step and the steps that it needs, each after those that it needs."""

    trail: Trail  # the right route that the student keeps nearest to
    work: WorksheetView  # the student's, with the unknowns pinned
    answer_step: str  # the student's step that answers the question; "" if there is none yet
    final_step: str  # where tracing ends: the answer step, or a wrong unknown that comes before it
    pinned: Mapping[str, Value]  # unknowns that are fixed at their reference values
    namesakes: Mapping[str, Value]  # for a student's step, the reference step that it is named after
    earlier_steps: Mapping[str, set[str]]  # for a student's step, every name that it is worked out from
    matching: Sequence[Value]  # steps that have the value of a reference step
    differing: Sequence[Value]  # all the others; the final step is the last of these
    suspects: Sequence[Value]  # differing steps from which no matching step follows

    def differing_after(self, step: Value) -> list[Value]:
        return [later for later in self.differing if step.name in self.earlier_steps[later.name]]

    def matching_before(self, step: Value) -> list[Value]:
        return [earlier for earlier in self.matching if earlier.name in self.earlier_steps[step.name]]

    def suspects_before(self, step: Value) -> list[Value]:
        return [earlier for earlier in self.suspects if earlier.name in self.earlier_steps[step.name]]


def match_working(work: WorksheetView, trails: Sequence[Trail]) -> MatchedWorking:
    givens = trails[0].givens
    steps = [name for name in work.names if name not in givens and work.has_value(name)]

    # Stage 1: choose the trail.
    trail = _nearest_trail(work, steps, trails)

    # Stage 2: find the answer.
    answer_step = _answer_step(work, steps, trail)
    namesakes = {name: trail.steps[name] for name in steps if name in trail.steps}
    namesakes[answer_step] = trail.answer

    # Stage 3: pin the unknowns.
    pinned = _unknowns_to_pin(work, steps, namesakes)
    pinned_work = work.with_values(pinned)
    wrong_unknowns = [name for name in pinned if not trail.matches(work.value(name))]
    final_step = _final_step(answer_step, wrong_unknowns)

    # Stage 4: sort the steps.
    earlier_steps = {}
    for name in steps:
        view = work if name == final_step else pinned_work  # once pinned, an unknown needs nothing
        earlier_steps[name] = view.needs(name) - {name, final_step}
    values = [pinned_work.value(name) for name in _steps_up_to(final_step, steps, earlier_steps)]
    matching = [value for value in values if value.name != final_step and trail.matches(value)]
    # The final step always counts as differing: it is the one to blame if no earlier step can be.
    differing = [value for value in values if value not in matching]
    # A step that leads to a matching one is likely right, even if the reference uses its name for something else.
    vouched_for = {name for value in matching for name in earlier_steps[value.name]}
    suspects = [value for value in differing if value.name not in vouched_for]

    return MatchedWorking(
        trail=trail,
        work=pinned_work,
        answer_step=answer_step,
        final_step=final_step,
        pinned=pinned,
        namesakes=namesakes,
        earlier_steps=earlier_steps,
        matching=matching,
        differing=differing,
        suspects=suspects,
    )


def _nearest_trail(work: WorksheetView, steps: Sequence[str], trails: Sequence[Trail]) -> Trail:
    def count_of_matches(trail: Trail) -> int:
        return sum(trail.matches(work.value(name)) for name in steps)

    return max(trails, key=count_of_matches)


def _answer_step(work: WorksheetView, steps: Sequence[str], trail: Trail) -> str:
    """The student's step that answers the question, or "" if there is none yet.

    It need not be the last step, nor have the name that was asked for. A student may go on from the answer to
    something else, or give the answer's name to a part of it, such as one face's power.
    """
    target = trail.answer.name
    candidates = _candidate_answers(work, steps, trail.answer)

    right = [name for name in candidates if trail.is_right_answer(work.value(name))]
    if right:
        return target if target in right else right[-1]

    if target in steps:
        # None is right, so take the nearest of the step that was asked for and the totals built on it.
        target_and_totals = [name for name in candidates if name == target or target in work.needs(name)]
        errors = {name: abs(work.value(name).number - trail.answer.number) for name in target_and_totals}
        return min(errors, key=errors.__getitem__, default=target)

    # No step has the name that was asked for, so the student may have given the answer another.
    freely_named = [name for name in candidates if name not in trail.steps]
    if freely_named and not _is_only_on_the_way(freely_named[-1], work, steps, trail):
        return freely_named[-1]
    return ""


def _candidate_answers(work: WorksheetView, steps: Sequence[str], answer: Value) -> list[str]:
    """The steps with the answer's dimension, without those that are only a part of another such step."""
    comparable = [name for name in steps if are_comparable(work.value(name), answer)]
    if answer.unit.dimensionless:  # Nu follows from Re, yet Re is no part of it
        return comparable
    parts: set[str] = set()
    for name in comparable:
        parts |= work.needs(name) - {name}
    return [name for name in comparable if name not in parts or name == answer.name]


def _is_only_on_the_way(name: str, work: WorksheetView, steps: Sequence[str], trail: Trail) -> bool:
    """Whether the student goes on from this step to a reference step, or it has the value of one."""
    named_as_reference = [step for step in steps if step in trail.steps]
    leads_on = any(name in work.needs(step) for step in named_as_reference)
    return leads_on or trail.matches(work.value(name))


def _unknowns_to_pin(
    work: WorksheetView, steps: Sequence[str], namesakes: Mapping[str, Value]
) -> dict[str, Value]:
    """The reference values of the unknowns that are solved for through other steps: of all, or of none.

    One wrong step makes such an unknown wrong, and with it every step that uses the unknown. With the unknown
    pinned at its reference value, only the wrong step and those after it differ.
    """
    unknowns = [name for name in steps if work.is_solved_through_steps(name)]
    if any(name not in namesakes for name in unknowns):
        return {}
    return {name: namesakes[name] for name in unknowns}


def _final_step(answer_step: str, wrong_unknowns: Sequence[str]) -> str:
    """Pinning a wrong unknown puts right all that follows from it, so the fault must be sought before it."""
    if answer_step and wrong_unknowns and answer_step not in wrong_unknowns:
        return wrong_unknowns[0]
    return answer_step


def _steps_up_to(final_step: str, steps: Sequence[str], earlier_steps: Mapping[str, set[str]]) -> list[str]:
    """The steps that the final one needs, and then that one. With no final step, all of them."""
    if not final_step:
        return _in_working_order(steps, earlier_steps)
    needed = [name for name in steps if name in earlier_steps[final_step]]
    return [*_in_working_order(needed, earlier_steps), final_step]


def _in_working_order(steps: Sequence[str], earlier_steps: Mapping[str, set[str]]) -> list[str]:
    """In the student's own order, except that a step waits for those that it needs."""
    waiting = list(steps)
    ordered = []
    while waiting:
        # Steps that are solved together all wait for each other, so take the first that waits for fewest.
        ready = min(waiting, key=lambda name: len(earlier_steps[name].intersection(waiting)))
        waiting.remove(ready)
        ordered.append(ready)
    return ordered
