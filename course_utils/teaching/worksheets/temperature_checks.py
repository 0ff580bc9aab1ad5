"""The checks on how a formula uses temperatures. checks.py lists them in order, each with an example."""

from typing import Any

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.tree import (
    Formula,
    Name,
    Number,
    Power,
    Sum,
    above_and_below,
    is_zero,
    names_in,
    products_in,
    walk,
)
from ...quantities.errors import InputError
from ...quantities.formatting import without_noise
from ...quantities.inputs import require
from ...quantities.units import ZERO_CELSIUS, as_difference, base_unit
from .absolute_temperatures import doubted_temperatures, is_radiation
from .calculation import Calculation, Residual
from .dimensions import KELVIN
from .temperatures import (
    ActsLike,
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
            if _converts(term, rest, step) and not _is_a_second_temperature(term, total, step):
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


def _is_a_second_temperature(term: Formula, total: Sum, step: Calculation) -> bool:
    """Air may well be at 273 K. Then its sum with T_s is halved, or it has a power of its own, as in radiation."""
    if as_typed(term) not in possible_temperatures(step.inputs):
        return False
    has_its_own_power = any(isinstance(part, Power) and part.base == term for part in walk(step.formula))
    return has_its_own_power or any(_halves(product, total) for product in products_in(step.formula))


def _halves(product: Formula, total: Sum) -> bool:
    above, below = above_and_below(product)
    beside, opposite = (above, below) if total in above else (below, above)
    return total in beside and (_has_number(opposite, 2) or _has_number(beside, 0.5))


def _has_number(factors: list[Formula], number: float) -> bool:
    return any(isinstance(factor, Number) and float(factor.value) == number for factor in factors)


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
    value = next(doubted_temperatures(step), None)
    if value is None or _equation_needs_absolute_temperatures(step):
        return
    degree = f"{value.unit:~P}"
    for_a_fit = f"For a law fitted in {degree}, write ({value.name} - T_0), with T_0 = '0 {degree}'"
    raise _question(
        value, "stands alone where the formula wants a difference", f"give it in kelvin. {for_a_fit}"
    )


def _equation_needs_absolute_temperatures(step: Calculation) -> bool:
    """Rearranging can hide the sign of it: eta = 1 - T_c / T_h becomes T_c = (1 - eta) * T_h."""
    if step.rearranged_from is None:
        return False
    equation = Residual("", step.rearranged_from, {**step.inputs, step.name: step.value})
    return equation.acts_like is ActsLike.NEITHER and not any(doubted_temperatures(equation))


def no_sum_of_temperatures(step: Calculation) -> None:
    if step.acts_like is not ActsLike.NEITHER or is_radiation(step):
        return
    on_a_scale = [value for value in step.inputs.values() if has_offset(value.unit)]
    if len(on_a_scale) < 2 and not has_offset(_unit_shown(step)):
        return
    response = response_to_shift(step.formula, step.inputs, possible_temperatures(step.inputs))
    require(
        response is not ActsLike.TWO_TEMPERATURES and not _adds_three_or_more(step),
        "the formula adds two temperatures. If one is a difference, write it like '10 Δ°C'.",
    )


def _adds_three_or_more(step: Calculation) -> bool:
    terms = step.formula.terms if isinstance(step.formula, Sum) else ()
    added = [term for term in terms if isinstance(term, Name) and has_offset(step.inputs[term.name].unit)]
    return len(added) >= 3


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
    number = f"{without_noise(np.ravel(quantity_of(value).m)[0]):.5g}"
    degree = f"{value.unit:~P}".replace("Δ", "")
    return InputError(
        f"{value.name}: {number} {degree} {doubt}. For a difference, subtract another temperature, or write "
        f"'{number} Δ{degree}'. For a temperature, {remedy}."
    )
