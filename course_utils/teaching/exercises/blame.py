"""Choose the step to blame for a wrong answer. This is stage 5 of astray.py.

A step that differs from the reference proves nothing. It may be one face's area, or Fanning's friction factor,
and a later step may make up for that. So a step is blamed only if a reference value in its place *mends* a
later step: that step then matches the reference, and every step that matched before still does.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice, product
from math import isclose
from typing import NamedTuple

from ...formulas.tree import Number, walk
from ...quantities.errors import InputError
from ..worksheets.values import Value
from ..worksheets.view import WorksheetView, are_comparable, scaled
from .matching import MatchedWorking

_MOST_WAYS_TRIED = 16  # of putting right the other branches of a working


class Blame(NamedTuple):
    step: Value  # the student's
    causes: Sequence[str]  # the reference steps whose value, in its place, mends a later step


def first_step_astray(working: MatchedWorking) -> Blame:
    """The first differing step that can be shown to be at fault. If there is none, the final step."""
    *earlier, final = working.differing
    for step in earlier:
        if causes := _causes(working, step):
            return Blame(step, causes)
    return Blame(final, [])


def _causes(working: MatchedWorking, step: Value) -> list[str]:
    """The names of the reference steps that this step should have equalled. With none, it is not blamed."""
    trail = working.trail
    # A pinned unknown cannot be mended. If nothing else follows from the step, its name has to settle it.
    feeds_only_the_unknown = working.final_step in working.pinned and len(working.differing_after(step)) == 1
    if feeds_only_the_unknown and step.name in working.namesakes:
        return [step.name]

    # If the final step has the wrong dimension, so may this one, which could then stand for any reference step.
    final = working.differing[-1]
    dimension_is_right = are_comparable(final, working.namesakes[working.final_step])
    candidates = trail.counterparts(step) if dimension_is_right else list(trail.steps)
    return [name for name in candidates if _should_have_been(working, step, trail.steps[name])]


def _should_have_been(working: MatchedWorking, step: Value, reference: Value) -> bool:
    """Whether putting `reference` in the place of `step` shows that `step` is at fault."""
    factor = _convention_followed(working, step, reference)
    replacements = [reference]
    if factor is None:
        replacements += _meant_by_convention(working, step, reference)
    swaps = [{step.name: replacement} for replacement in replacements]
    # A second fault, in another branch of the working, would hide this one.
    for other_branches in _other_branches_put_right(working, step):
        swaps.append({**other_branches, step.name: reference})

    for swap in swaps:
        if mended := _first_mended(working, step, swap):
            convention_is_made_up_for = factor is not None and _makes_up_for(working, step, mended, factor)
            return not convention_is_made_up_for
    return False


def _convention_followed(working: MatchedWorking, step: Value, reference: Value) -> float | None:
    """The factor, if the step is the reference but for a convention: 1/2 for the area of one face."""
    for factor in working.trail.convention_factors(reference):
        if working.trail.is_near(step, scaled(reference, factor)):
            return factor
    return None


def _meant_by_convention(working: MatchedWorking, step: Value, reference: Value) -> list[Value]:
    """What else the step may be meant to be. A 2 in a later formula suggests half of the reference, or twice it."""
    factors = dict.fromkeys(working.trail.convention_factors(reference))
    if not factors:
        return []
    later_numbers = _numbers_in(working.work, working.differing_after(step))
    return [scaled(reference, factor) for factor in factors if _has_factor(later_numbers, factor)]


def _other_branches_put_right(working: MatchedWorking, step: Value) -> list[dict[str, Value]]:
    """Ways to give reference values to the suspects that do not follow from this step.

    A suspect's name may say which value. If not, it is left as it is, or given each that has its dimension.
    """
    this_branch = {value.name for value in (step, *working.differing_after(step))}
    choices: dict[str, list[Value | None]] = {}
    for suspect in working.suspects:
        if suspect.name in this_branch:
            continue
        if suspect.name in working.namesakes:
            choices[suspect.name] = [working.namesakes[suspect.name]]
        elif suspect.name not in working.earlier_steps[step.name]:
            counterparts = [working.trail.steps[name] for name in working.trail.counterparts(suspect)]
            choices[suspect.name] = [None, *counterparts]

    ways = []
    for chosen in islice(product(*choices.values()), _MOST_WAYS_TRIED):
        way = {name: value for name, value in zip(choices, chosen, strict=True) if value is not None}
        if way:
            ways.append(way)
    return ways


def _first_mended(working: MatchedWorking, step: Value, swap: Mapping[str, Value]) -> Value | None:
    """The first step after `step` that comes right when the values of `swap` are put in."""
    trail = working.trail
    redone = working.work.with_values(swap)
    for matched in working.matching:
        still_matches = redone.has_value(matched.name) and trail.matches(redone.value(matched.name))
        if not still_matches:
            return None

    for later in working.differing_after(step):
        if later.name in working.pinned:
            continue
        is_right = trail.is_right_answer if later.name == working.final_step else trail.matches
        with suppress(InputError):
            value = redone.value(later.name)
            if is_right(value):
                return value
    return None


def _makes_up_for(working: MatchedWorking, step: Value, mended: Value, factor: float) -> bool:
    """Whether the student has the convention's factor between `step` and `mended`, where the reference has not.

    If so, the convention is applied rightly, and the swap only cancelled a later fault of the same size.
    """
    trail = working.trail
    up_to_mended = {mended.name, *working.earlier_steps[mended.name]}
    between = [later for later in working.differing_after(step) if later.name in up_to_mended]
    equals_of_mended = [reference for reference in trail.steps.values() if trail.is_near(mended, reference)]
    extra_numbers = _numbers_in(working.work, between) - _numbers_in(trail.reference, equals_of_mended[:1])
    return _has_factor(extra_numbers, factor)


def _numbers_in(sheet: WorksheetView, steps: Sequence[Value]) -> Counter[float]:
    """The numbers in these steps' formulas, whether typed out or held by a name."""
    numbers = []
    for step in steps:
        if formula := sheet.formula(step.name):
            numbers += [float(part.value) for part in walk(formula) if isinstance(part, Number)]
        numbers += [float(sheet.value(name).number) for name in sheet.uses(step.name)]
    return Counter(numbers)


def _has_factor(numbers: Iterable[float], factor: float) -> bool:
    """A formula may multiply by the factor or divide by it, so its reciprocal counts too."""
    return any(isclose(number, factor) or isclose(number, 1 / factor) for number in numbers)
