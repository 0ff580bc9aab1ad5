"""Fresh numbers for a calculation. Homework already handed out depends on every choice made here.

A *case* is the exercise with one set of givens. `candidates` draws cases from the ranges in `vary`, and `draws`
keeps the fair ones (see fairness.py). The same seed always gives the same cases.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...quantities.errors import InputError
from ...quantities.formatting import unit_text
from ...quantities.inputs import naming
from ...quantities.typed_numbers import split_number
from ...quantities.units import Q
from .calculation import Calculation

# If one draw in twenty is fair, a run of 400 unfair ones comes once in a thousand million.
_MOST_REJECTED_IN_A_ROW = 400
_MOST_REPEATS_IN_A_ROW = 20_000


class TooFewCases(InputError):
    """A problem's ranges have run out of fair cases."""


def draws(exercise: Calculation, seed: int | str) -> Iterator[Calculation]:
    """Fair cases, no two alike, for as long as there are any; then TooFewCases."""
    if not exercise.vary:
        raise TooFewCases(f"[{exercise.name}] has no ranges. Give it some, as in vary = {{ V = [2, 8] }}.")
    objections: Counter[str] = Counter()
    fair_count = 0
    rejected_in_a_row = 0
    for case in candidates(exercise, seed):
        if objection := case.objection():
            objections[objection] += 1
            rejected_in_a_row += 1
            if rejected_in_a_row == _MOST_REJECTED_IN_A_ROW:
                break
        else:
            fair_count += 1
            rejected_in_a_row = 0
            yield case
    raise _too_few_cases(exercise, fair_count, objections)


def _too_few_cases(exercise: Calculation, fair_count: int, objections: Counter[str]) -> TooFewCases:
    message = f"[{exercise.name}] vary: the ranges allow too few fair cases ({fair_count} found)."
    if objections:
        [(commonest, count)] = objections.most_common(1)
        message += f" Of {fair_count + objections.total()} draws, {count} were rejected because {commonest}."
    return TooFewCases(f"{message} Change the ranges, or vary another given.")


def candidates(exercise: Calculation, seed: int | str) -> Iterator[Calculation]:
    """Cases within the ranges, fair or not, until no new one turns up."""
    chance = random.Random(f"{seed} {exercise.name}")
    written = {name: _without_quotes(value) for name, value in exercise.inputs.items()}
    units = {}
    for name in exercise.vary:
        with naming(f"[{exercise.name}] vary, {name}"):
            units[name] = _unit_of(written[name])
    seen = set()
    repeats_in_a_row = 0
    while repeats_in_a_row < _MOST_REPEATS_IN_A_ROW:
        drawn = {name: _round_number(chance, written[name], *ends) for name, ends in exercise.vary.items()}
        numbers = tuple(drawn.values())
        if numbers in seen:
            repeats_in_a_row += 1
            continue
        seen.add(numbers)
        repeats_in_a_row = 0
        yield exercise.with_inputs({name: _as_given(number, units[name]) for name, number in drawn.items()})


def _round_number(chance: random.Random, written: Any, low: float, high: float) -> float:
    """One of 8 to 80 evenly spaced values; a whole one, if the given and both ends are written so."""
    value = low + chance.random() * (high - low)  # random() alone is promised not to change between Pythons
    is_a_count = all(isinstance(number, int) for number in (written, low, high))
    if is_a_count and high - low < 80:
        return round(value)
    decimals = -math.floor(math.log10((high - low) / 8))
    rounded = min(max(round(value, decimals), low), high)
    stays_whole = isinstance(written, int) and rounded == int(rounded)
    return int(rounded) if stays_whole else rounded


def _as_given(number: float, unit: str) -> str | float:
    return f"{number:.12g} {unit}" if unit else number


def _without_quotes(written: Any) -> Any:
    """A pure number that is written as text, such as "0.8" or "4", as that number. Anything else, as it is."""
    if isinstance(written, str):
        with suppress(InputError):
            number, unit = split_number(written)
            if not unit:
                return int(number) if written.strip().isdecimal() else number
    return written


def _unit_of(written: Any) -> str:
    """A given's unit. The author's own spelling is kept, where one space parts it from the number."""
    if not isinstance(written, str):
        return ""
    unit = Q(written).units
    after_space = written.partition(" ")[2]
    return after_space if _is_only_a_unit(after_space) else unit_text(unit)


def _is_only_a_unit(words: str) -> bool:
    """In "1.5 x10^-3 m", what follows the space starts like a unit, but holds a part of the number."""
    starts_like_a_unit = words[:1].isalpha() or words.startswith(("°", "%"))
    try:
        return starts_like_a_unit and Q(f"1 {words}").m == 1
    except InputError:
        return False
