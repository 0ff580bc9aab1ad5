"""Tell a temperature from a temperature difference.

The test is to move the zero of the scale by a degree. A difference stays as it is, and so does a heat, or anything
else that is worked from differences: its *drift* is 0. A temperature's drift is 1. Whatever does neither hangs on
where the zero lies, which is right for radiation or a gas, and a slip in a law of heat flow.
"""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import islice, product
from typing import Any

import numpy as np

from ...formulas.notation import as_typed, name_latex, text_latex
from ...formulas.tree import Formula, Name, Number, Power, Sum, above_and_below, names_in, products_in, walk
from ...quantities.errors import InputError
from ...quantities.inputs import require
from ...quantities.units import as_difference, base_unit, is_difference
from .arithmetic import fluids_in, number_of
from .dimensions import KELVIN, power_of, unit_of
from .values import Kind, Value, Values, has_offset, numbers_of, quantity_of, value_text

_DIFFERENCE_WORDS = {"delta", "rise", "drop", "margin", "diff", "difference", "excess", "lmtd", "lm"}
_TEMPERATURE_WORDS = {"t", "temp", "temperature", "limit", "ambient"}


@lru_cache(maxsize=1024)
def named_kind(name: str, unit: Any = None) -> Kind:
    """What the unit says, or else the name's whole words. Trise and T_rise are differences; T_riser is not."""
    spaced = re.sub("^T(?!heta|emp)|(?<=[a-z])(?=[A-Z])", r"\g<0> ", name)
    words = set(re.findall("[a-z]+", spaced.lower()))
    if is_difference(unit) or words & _DIFFERENCE_WORDS or re.match("(?i)delta|d_?t(?!h)", name):
        return "difference"
    return "temperature" if words & _TEMPERATURE_WORDS else "unclear"


def drift(formula: Formula, values: Values, moved: Collection[str]) -> int | None:
    """0, 1, or 2 for a sum of two temperatures, if the names in `moved` are temperatures. Else None."""
    if not moved:
        return 0
    numbers = numbers_of(values)
    fluids = {part: number_of(part, numbers) for part in fluids_in(formula)}
    start, *ends = (
        number_of(formula, numbers | {name: numbers[name] + shift for name in moved}, fixed=fluids)
        for shift in (0, 10, 100)
    )
    for slope in (0, 1, 2):
        if np.all(abs(np.subtract(ends, [start + 10 * slope, start + 100 * slope])) <= 1e-7 * np.abs(ends)):
            return slope
    return None


def readings(values: Values) -> Iterator[set[str]]:
    """Each set of names that may be the temperatures. Only in kelvin is that open, for there no number changes."""
    scaled = {name for name, value in values.items() if value.is_on_a_scale}
    unclear = [name for name in sorted(scaled) if values[name].is_open]
    for dropped in islice(product((False, True), repeat=len(unclear)), 64):
        yield scaled - {name for name, drop in zip(unclear, dropped, strict=True) if drop}


def drifts(formula: Formula, values: Values) -> set[int]:
    """The drifts that make sense of the formula. There are none if it hangs on the scale's zero."""
    sound = {0, 1} if unit_of(formula, values) == KELVIN else {0}
    return sound & {drift(formula, values, moved) for moved in readings(values)}


def result_kind(name: str, unit: Any, found: set[int], inputs: Values, radiates: bool) -> Kind:
    """The kind of a result in degrees, from its drifts. Its name only breaks a tie."""
    kind = named = named_kind(name, unit)
    scaled = [each for each in inputs.values() if each.is_on_a_scale]
    units = [base_unit(each.unit) for each in inputs.values()]
    if radiates or found == {1}:
        kind = "temperature"
    elif found == {0} and scaled:  # but a share of 175 K is no clearer than the 175 K
        kind = "unclear" if named != "difference" and all(each.is_open for each in scaled) else "difference"
    elif not scaled and not any(map(_is_per_fourth_power, units)):  # a gas's p/(ρR) is left to its name
        is_a_rise = any(each == KELVIN or _has_watts(each) or each == base_unit("J") for each in units)
        kind = "difference" if is_a_rise else named
    require(
        (kind, named) != ("temperature", "difference"),
        "the formula gives a temperature, not a difference. Subtract another temperature, or give the step a "
        "name like T_2.",
    )
    if kind == "unclear" and has_offset(unit):
        raise InputError(
            f"could be a temperature or a difference. For a difference, ask for it in 'Δ{unit:~P}'. For a "
            "temperature, give it and the temperatures behind it names like T_2."
        )
    return kind


def refuse_conversion_by_hand(formula: Formula, values: Values) -> None:
    """T_s + 273 would count the 273 twice, whether it is a number or a given."""
    scaled = {name for name, value in values.items() if value.is_on_a_scale}
    for total in (part for part in walk(formula) if isinstance(part, Sum) and scaled):
        for term in filter(lambda each: _is_a_zero(each, values), total.terms):
            rest = Sum(tuple(each for each in total.terms if each is not term))
            converts = any(has_offset(values[name].unit) for name in names_in(rest))
            is_a_mean = as_typed(term) in scaled and drift(formula, values, scaled) in (0, 1)
            if converts and not is_a_mean and drift(rest, values, scaled) == 1:
                raise InputError(
                    f"{as_typed(total)} converts to an absolute temperature by hand. The worksheet does that "
                    f"itself, so write {as_typed(rest)} alone."
                )


def checked_scales(name: str, unit: Any, formula: Formula, values: Values, found: set[int]) -> list[str]:
    """Ask about a value in °C or °F whose name and formula disagree. Return the notes on those that stand."""
    scaled = {each for each, value in values.items() if value.is_on_a_scale}
    absolute, sound = radiating(formula), (0, 1) if base_unit(unit) == KELVIN else (0,)
    named = named_kind(name, unit) if 1 in sound else "other"
    is_in_doubt = not found or (found, named) in (({0}, "temperature"), ({1}, "difference"))
    for each in values.values():
        if each.by_name:
            other = drift(formula, values, scaled | {each.name})
            reads_alike = has_offset(unit) and as_difference(unit) == each.unit  # 60 °C, or 60 Δ°C
            is_a_tie = found == {1} and other == 0 and named != "temperature" and not reads_alike
            if is_a_tie or (not found and other in sound) or each.name in absolute:
                raise _question(each, "is named like a difference, but could be a temperature", "rename it")
        elif each.kind == "unclear" and has_offset(each.unit) and each.name not in absolute and is_in_doubt:
            raise _question(each, "could be a temperature or a difference", f"name it like T_{each.name}")
    if found:
        return []
    for each in filter(lambda each: has_offset(each.unit), _alone_in_a_law(formula, values)):
        fit = f"For a law fitted in {each.unit:~P}, write ({each.name} - T_0), with T_0 = '0 {each.unit:~P}'"
        raise _question(
            each, "stands alone where the formula wants a difference", f"give it in kelvin. {fit}"
        )
    if absolute or any(_is_per_fourth_power(base_unit(each.unit)) for each in values.values()):
        return []
    require(
        not has_offset(unit) or drift(formula, values, scaled) != 2,
        "the formula adds two temperatures. If one is a difference, write it like '10 Δ°C'.",
    )
    shown = [
        f"${name_latex(each.name)} = {text_latex(value_text(each))} = {text_latex(value_text(each, True))}$"
        for each in values.values()
        if has_offset(each.unit)
    ]
    return [f"This counts from absolute zero: {', '.join(shown)}."] if shown else []


def radiating(formula: Formula) -> set[str]:
    """The names that stand to the fourth power."""
    powers = (part for part in walk(formula) if isinstance(part, Power))
    return {as_typed(each.base) for each in powers if as_typed(each.exponent) == "4"}


def _question(value: Value, doubt: str, remedy: str) -> InputError:
    number, degree = f"{np.ravel(quantity_of(value).m)[0]:.5g}", f"{value.unit:~P}".replace("Δ", "")
    return InputError(
        f"{value.name}: {number} {degree} {doubt}. For a difference, subtract another temperature, or write "
        f"'{number} Δ{degree}'. For a temperature, {remedy}."
    )


def _alone_in_a_law(formula: Formula, values: Values) -> Iterator[Value]:
    """Each temperature that is the only one in a product with watts in it, or with a coefficient per degree."""
    for part in products_in(formula):
        above, below = above_and_below(part)
        units, whole = [unit_of(each, values) for each in above + below], unit_of(part, values)
        is_entropy = whole == base_unit("W/K") and not any(power_of(each, "kelvin") < 0 for each in units)
        is_law = any(map(_has_watts, [whole, *units])) and not (
            is_entropy or any(map(_wants_absolute, units))
        )
        if units.count(KELVIN) == 1 and (is_law or KELVIN**-1 in units):
            factor = (above + below)[units.index(KELVIN)]
            if drifts(factor, values) == {1}:
                yield from (values[name] for name in names_in(factor))


def _wants_absolute(unit: Any) -> bool:
    """Radiation's constant, a gas's buoyancy, or a Peltier cooler's current."""
    return _is_per_fourth_power(unit) or unit == base_unit("m/s^2") or bool(power_of(unit, "ampere"))


def _has_watts(unit: Any) -> bool:
    return power_of(unit, "second") == -3 * power_of(unit, "kilogram") != 0


def _is_per_fourth_power(unit: Any) -> bool:
    return abs(power_of(unit, "kelvin")) == 4


def _is_a_zero(term: Formula, values: Values) -> bool:
    number = float(term.value) if isinstance(term, Number) else 0
    if isinstance(term, Name) and (value := values[term.name]).kind != "other" and not has_offset(value.unit):
        number = quantity_of(value).m
    return np.ndim(number) == 0 and any(abs(number - zero) < 0.4 for zero in (273.15, 459.67))
