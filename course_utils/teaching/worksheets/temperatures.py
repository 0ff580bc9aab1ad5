"""Tell a temperature from a temperature difference.

In goes a formula and the values of its names. Out comes what the formula acts like. The test is to add the
same amount to every temperature in it, which is what a change from °C to K does, and to watch the result:

    T_s - T_inf            stays the same, so it acts like a DIFFERENCE
    h * A * (T_s - T_inf)  stays the same too: whatever is worked from differences does
    (T_s + T_inf) / 2      rises by the same amount, so it acts like a TEMPERATURE
    T_s + T_inf            rises by twice that amount: TWO_TEMPERATURES
    T_s^4, or h * A * T_s  does none of these: NEITHER. That is right for radiation, and a slip in convection

>>> from .reading import formula_of, given_value
>>> values = {"T_s": given_value("T_s", "70 °C"), "T_inf": given_value("T_inf", "25 °C")}
>>> acts_like(formula_of("T_s - T_inf"), values).name, acts_like(formula_of("T_s / T_inf"), values).name
('DIFFERENCE', 'NEITHER')
"""

import re
from collections.abc import Collection, Iterable, Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import islice, product
from typing import Any

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.tree import Formula, Power, walk
from ...quantities.units import base_unit, is_difference
from .arithmetic import fluids_in, number_of
from .dimensions import KELVIN, has_watts, is_per_fourth_power, unit_of
from .values import Kind, Values, numbers_of

_DIFFERENCE_WORDS = {"delta", "rise", "drop", "margin", "diff", "difference", "excess", "lmtd", "lm"}
_TEMPERATURE_WORDS = {"t", "temp", "temperature", "limit", "ambient"}
_WORD_BREAK = re.compile("^T(?!heta|emp)|(?<=[a-z])(?=[A-Z])")  # Trise, deltaT
_STARTS_WITH_DELTA = re.compile("(?i)delta|d_?t(?!h)")
_SHIFTS = np.array([10, 100])  # K; two, so that a curve is not taken for a straight line
_MOST_INTERPRETATIONS = 64


class ActsLike(Enum):
    DIFFERENCE = auto()
    TEMPERATURE = auto()
    TWO_TEMPERATURES = auto()
    EITHER = auto()  # a temperature or a difference, according to how an unclear input is read
    NEITHER = auto()


_RISE_PER_DEGREE = {ActsLike.DIFFERENCE: 0, ActsLike.TEMPERATURE: 1, ActsLike.TWO_TEMPERATURES: 2}


@lru_cache(maxsize=1024)
def kind_suggested_by(name: str, unit: Any = None) -> Kind:
    """What the unit says, or else the name's whole words. Trise and T_rise are differences; T_riser is not."""
    spaced = _WORD_BREAK.sub(r"\g<0> ", name)
    words = set(re.findall("[a-z]+", spaced.lower()))
    if is_difference(unit) or words & _DIFFERENCE_WORDS or _STARTS_WITH_DELTA.match(name):
        return Kind.DIFFERENCE
    return Kind.TEMPERATURE if words & _TEMPERATURE_WORDS else Kind.UNCLEAR


def possible_temperatures(values: Values) -> set[str]:
    return {name for name, value in values.items() if value.may_be_temperature}


def response_to_shift(formula: Formula, values: Values, temperatures: Collection[str]) -> ActsLike:
    """What the formula acts like, if the names in `temperatures` are its temperatures and no others are."""
    if not temperatures:
        return ActsLike.DIFFERENCE
    numbers = numbers_of(values)
    # A property is looked up at the true temperature, whatever the scale.
    properties = {call: number_of(call, numbers) for call in fluids_in(formula)}

    def shifted_by(shift: float) -> Any:
        shifted = {name: numbers[name] + shift for name in temperatures}
        return number_of(formula, numbers | shifted, fixed=properties)

    unshifted = shifted_by(0)
    results = [shifted_by(shift) for shift in _SHIFTS]
    for response, rise_per_degree in _RISE_PER_DEGREE.items():
        expected = [unshifted + shift * rise_per_degree for shift in _SHIFTS]
        if np.all(abs(np.subtract(results, expected)) <= 1e-7 * np.abs(results)):
            return response
    return ActsLike.NEITHER


def interpretations(values: Values) -> Iterator[set[str]]:
    """Each set of names that may be the temperatures: an unclear value in kelvin is tried both ways."""
    candidates = possible_temperatures(values)
    unclear = [name for name in sorted(candidates) if values[name].is_unclear_kelvin]
    choices = product((False, True), repeat=len(unclear))
    for are_differences in islice(choices, _MOST_INTERPRETATIONS):
        yield candidates - {name for name, chosen in zip(unclear, are_differences, strict=True) if chosen}


def combined(responses: Iterable[ActsLike]) -> ActsLike:
    """One verdict from the responses under several interpretations. One that makes no sense is dropped."""
    sensible = set(responses) & {ActsLike.TEMPERATURE, ActsLike.DIFFERENCE}
    if len(sensible) == 2:
        return ActsLike.EITHER
    return sensible.pop() if sensible else ActsLike.NEITHER


def acts_like(formula: Formula, values: Values) -> ActsLike:
    """TEMPERATURE, DIFFERENCE, EITHER or NEITHER, over every interpretation of the inputs."""
    responses = {response_to_shift(formula, values, temperatures) for temperatures in interpretations(values)}
    if unit_of(formula, values) != KELVIN:
        responses.discard(ActsLike.TEMPERATURE)
    return combined(responses)


def kind_of_result(name: str, unit: Any, formula_acts_like: ActsLike, inputs: Values, radiates: bool) -> Kind:
    """The kind of a result in degrees. Its formula decides, and its name only breaks a tie."""
    if radiates or formula_acts_like is ActsLike.TEMPERATURE:
        return Kind.TEMPERATURE
    kind_by_name = kind_suggested_by(name, unit)
    temperatures = [value for value in inputs.values() if value.may_be_temperature]
    if not temperatures:
        return Kind.DIFFERENCE if _can_only_give_a_rise(inputs) else kind_by_name
    if formula_acts_like is not ActsLike.DIFFERENCE:
        return kind_by_name
    # A share of an unclear 175 K is no clearer than the 175 K.
    are_all_unclear = all(value.is_unclear_kelvin for value in temperatures)
    if are_all_unclear and kind_by_name is not Kind.DIFFERENCE:
        return Kind.UNCLEAR
    return Kind.DIFFERENCE


def _can_only_give_a_rise(inputs: Values) -> bool:
    """With no temperature among the inputs, a heat or a difference gives a rise. A gas's p/(ρR) may not."""
    units = [base_unit(value.unit) for value in inputs.values()]
    if any(map(is_per_fourth_power, units)):
        return False
    return KELVIN in units or base_unit("J") in units or any(map(has_watts, units))


def raised_to_the_fourth(formula: Formula) -> set[str]:
    """The names that stand to the fourth power, as the temperatures in a law of radiation do."""
    powers = (part for part in walk(formula) if isinstance(part, Power))
    return {as_typed(power.base) for power in powers if as_typed(power.exponent) == "4"}
