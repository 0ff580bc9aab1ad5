"""The checks on how a formula uses temperatures. checks.py lists them in order, each with an example."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.tree import Formula, Name, Number, Sum, above_and_below, is_zero, names_in, products_in, walk
from ...quantities.errors import InputError
from ...quantities.inputs import require
from ...quantities.units import ZERO_CELSIUS, as_difference, base_unit
from .calculation import Calculation
from .dimensions import KELVIN, has_watts, is_per_fourth_power, power_of, unit_of
from .temperatures import (
    ActsLike,
    acts_like,
    kind_suggested_by,
    possible_temperatures,
    raised_to_the_fourth,
    response_to_shift,
)
from .values import Kind, Value, Values, has_offset, quantity_of

_ZEROS_OF_THE_SCALES = (ZERO_CELSIUS, 459.67)  # 0 °C in K, and 0 °F in °R
WHICH_ZERO = "a bare 0 is unclear for a temperature. Do you mean 0 °C or 0 K? Write it with its unit."


def zero_is_not_a_temperature(step: Calculation) -> None:
    if is_zero(step.formula):
        require(step.kind in (Kind.NOT_IN_DEGREES, Kind.DIFFERENCE), WHICH_ZERO)


def no_conversion_by_hand(step: Calculation) -> None:
    """T_s + 273 would count the 273 twice, whether it is a number or a given."""
    if not possible_temperatures(step.inputs):
        return
    for total in (part for part in walk(step.formula) if isinstance(part, Sum)):
        for term in total.terms:
            if not _is_zero_of_a_scale(term, step.inputs):
                continue
            rest = Sum(tuple(other for other in total.terms if other is not term))
            if _converts(term, rest, step):
                raise InputError(
                    f"{as_typed(total)} converts to an absolute temperature by hand. The worksheet does that "
                    f"itself, so write {as_typed(rest)} alone."
                )


def _is_zero_of_a_scale(term: Formula, values: Values) -> bool:
    if isinstance(term, Number):
        number = float(term.value)
    elif isinstance(term, Name):
        value = values[term.name]
        if value.kind is Kind.NOT_IN_DEGREES or has_offset(value.unit):
            return False
        number = quantity_of(value).m
    else:
        return False
    return np.ndim(number) == 0 and any(abs(number - zero) < 0.4 for zero in _ZEROS_OF_THE_SCALES)


def _converts(zero: Formula, rest: Formula, step: Calculation) -> bool:
    """Whether `zero` is added to a temperature in °C or °F, and is not itself a temperature in a mean."""
    values = step.inputs
    if not any(has_offset(values[name].unit) for name in names_in(rest)):
        return False
    temperatures = possible_temperatures(values)
    if as_typed(zero) in temperatures:
        whole = response_to_shift(step.formula, values, temperatures)
        if whole in (ActsLike.DIFFERENCE, ActsLike.TEMPERATURE):
            return False
    return response_to_shift(rest, values, temperatures) is ActsLike.TEMPERATURE


def inputs_are_of_a_clear_kind(step: Calculation) -> None:
    """Ask about an input in °C or °F whose name and whose use in the formula disagree."""
    for value in step.inputs.values():
        if value.is_difference_by_name and _may_be_a_temperature_after_all(value, step):
            raise _question(value, "is named like a difference, but could be a temperature", "rename it")
        is_unclear_degrees = value.kind is Kind.UNCLEAR and has_offset(value.unit)
        if is_unclear_degrees and _may_be_a_difference_after_all(value, step):
            raise _question(value, "could be a temperature or a difference", f"name it like T_{value.name}")


def _unit_shown(step: Calculation) -> Any:
    return step.unit_if_a_temperature if step.acts_like is ActsLike.NEITHER else step.unit


def _kind_by_name(step: Calculation) -> Kind:
    is_in_degrees = base_unit(step.unit) == KELVIN
    return kind_suggested_by(step.name, step.unit) if is_in_degrees else Kind.NOT_IN_DEGREES


def _may_be_a_temperature_after_all(value: Value, step: Calculation) -> bool:
    if value.name in raised_to_the_fourth(step.formula):
        return True
    temperatures = possible_temperatures(step.inputs) | {value.name}
    if_a_temperature = response_to_shift(step.formula, step.inputs, temperatures)
    kind_by_name = _kind_by_name(step)

    if step.acts_like is ActsLike.NEITHER:  # then does the other interpretation make sense of the formula?
        if if_a_temperature is ActsLike.TEMPERATURE:
            return kind_by_name is not Kind.NOT_IN_DEGREES
        return if_a_temperature is ActsLike.DIFFERENCE

    both_make_sense = step.acts_like is ActsLike.TEMPERATURE and if_a_temperature is ActsLike.DIFFERENCE
    both_show_one_number = has_offset(step.unit) and as_difference(step.unit) == value.unit  # 60 °C, 60 Δ°C
    return both_make_sense and kind_by_name is not Kind.TEMPERATURE and not both_show_one_number


def _may_be_a_difference_after_all(value: Value, step: Calculation) -> bool:
    if value.name in raised_to_the_fourth(step.formula):
        return False
    name_and_formula_disagree = (step.acts_like, _kind_by_name(step)) in (
        (ActsLike.DIFFERENCE, Kind.TEMPERATURE),
        (ActsLike.TEMPERATURE, Kind.DIFFERENCE),
    )
    return step.acts_like is ActsLike.NEITHER or name_and_formula_disagree


def no_temperature_in_place_of_a_difference(step: Calculation) -> None:
    if step.acts_like is not ActsLike.NEITHER:
        return
    for value in _alone_in_a_law(step.formula, step.inputs):
        if has_offset(value.unit):
            degree = f"{value.unit:~P}"
            for_a_fit = f"For a law fitted in {degree}, write ({value.name} - T_0), with T_0 = '0 {degree}'"
            doubt = "stands alone where the formula wants a difference"
            raise _question(value, doubt, f"give it in kelvin. {for_a_fit}")


def _alone_in_a_law(formula: Formula, values: Values) -> Iterator[Value]:
    """Each temperature that is the only one in a law of heat flow, or beside a coefficient per degree."""
    for product in products_in(formula):
        above, below = above_and_below(product)
        factors = above + below
        units = [unit_of(factor, values) for factor in factors]
        if units.count(KELVIN) != 1:
            continue
        if _is_a_law_of_heat_flow(unit_of(product, values), units) or KELVIN**-1 in units:
            in_degrees = factors[units.index(KELVIN)]
            if acts_like(in_degrees, values) is ActsLike.TEMPERATURE:
                yield from (values[name] for name in names_in(in_degrees))


def _is_a_law_of_heat_flow(product_unit: Any, factor_units: list[Any]) -> bool:
    has_factor_per_degree = any(power_of(unit, "kelvin") < 0 for unit in factor_units)
    is_entropy = product_unit == base_unit("W/K") and not has_factor_per_degree
    if is_entropy or any(map(_goes_with_absolute_temperature, factor_units)):
        return False
    return any(map(has_watts, [product_unit, *factor_units]))


def _goes_with_absolute_temperature(unit: Any) -> bool:
    """Radiation's constant, a gas's buoyancy, or a Peltier cooler's current."""
    return is_per_fourth_power(unit) or unit == base_unit("m/s^2") or bool(power_of(unit, "ampere"))


def is_radiation(step: Calculation) -> bool:
    has_its_constant = any(is_per_fourth_power(base_unit(value.unit)) for value in step.inputs.values())
    return has_its_constant or bool(raised_to_the_fourth(step.formula))


def no_sum_of_temperatures(step: Calculation) -> None:
    if step.acts_like is not ActsLike.NEITHER or is_radiation(step) or not has_offset(_unit_shown(step)):
        return
    response = response_to_shift(step.formula, step.inputs, possible_temperatures(step.inputs))
    require(
        response is not ActsLike.TWO_TEMPERATURES,
        "the formula adds two temperatures. If one is a difference, write it like '10 Δ°C'.",
    )


def temperature_is_not_named_as_a_difference(result: Value) -> None:
    if result.kind is Kind.TEMPERATURE and kind_suggested_by(result.name, result.unit) is Kind.DIFFERENCE:
        raise InputError(
            f"{result.name}: the formula gives a temperature, not a difference. Subtract another "
            "temperature, or give the step a name like T_2."
        )


def result_is_of_a_clear_kind(result: Value) -> None:
    if result.kind is Kind.UNCLEAR and has_offset(result.unit):
        raise InputError(
            f"{result.name}: could be a temperature or a difference. For a difference, ask for it in "
            f"'Δ{result.unit:~P}'. For a temperature, give it and the temperatures behind it names like T_2."
        )


def _question(value: Value, doubt: str, remedy: str) -> InputError:
    number = f"{np.ravel(quantity_of(value).m)[0]:.5g}"
    degree = f"{value.unit:~P}".replace("Δ", "")
    return InputError(
        f"{value.name}: {number} {degree} {doubt}. For a difference, subtract another temperature, or write "
        f"'{number} Δ{degree}'. For a temperature, {remedy}."
    )
