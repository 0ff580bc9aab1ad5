"""Every reason for which a worksheet refuses a step or a solution, in the order in which they are tried.

A check returns nothing, or raises an `InputError` that says what to do. To add one, write its function, and
put it in `CHECKS` with a step that it is the first to refuse. A test tries each of those examples.
A given passes through none of these. A limit on any value, given or worked, belongs in impossible.py.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.tree import Formula, Number, Power, walk
from ...physics.coolants.properties import FLUIDS
from ...quantities.inputs import matching_shapes, naming, require
from ...quantities.units import registry
from . import temperature_checks
from .arithmetic import fluids_in, number_of
from .calculation import Calculation, Residual
from .dimensions import KELVIN, counts_turns, require_dimension, unit_of
from .impossible import NoAnswer, refuse_impossible_result
from .notes import notes_on
from .temperatures import ActsLike, acts_like
from .values import Kind, Value, Values


@dataclass(frozen=True)
class FormulaCheck:
    run: Callable[[Calculation], None]
    example: str
    applies_to_equations: bool = True


@dataclass(frozen=True)
class ResultCheck:
    run: Callable[[Value], None]
    example: str


def arrays_match(step: Calculation) -> None:
    matching_shapes(**step.numbers)


def dimensions_agree_inside(step: Calculation) -> None:
    _ = step.dimension  # finding it refuses a sum of unlike terms, or a unit inside a logarithm


def turns_are_not_counted_twice(step: Calculation) -> None:
    units = [step.asked_unit, *(value.unit for value in step.inputs.values())]
    if not any(counts_turns(unit) for unit in units if unit):
        return
    constants = {as_typed(part) for part in walk(step.formula) if isinstance(part, Number)}
    converts_by_hand = constants & {"pi", "60"} or registry.hertz in units
    require(
        not converts_by_hand,
        "the worksheet converts rpm to rad/s itself, so a 2π or a 60 would count twice. Leave them out: "
        'step("omega = N", "rad/s") gives the angular speed, and omega / (2 * pi) the turns in a second.',
    )


def fluids_are_in_range(step: Calculation) -> None:
    for call in fluids_in(step.formula):
        is_a_difference = acts_like(call.arguments[0], step.inputs) is ActsLike.DIFFERENCE
        require(not is_a_difference, f"{as_typed(call)} needs a temperature, but is given a difference.")
        state = [number_of(argument, step.numbers) for argument in call.arguments]
        FLUIDS[call.fluid](*map(registry.Quantity, state, ("K", "Pa")))  # refuses a state out of range


def radiating_temperatures_are_possible(step: Calculation) -> None:
    """A fourth power would hide the sign of a temperature below absolute zero."""
    for part in walk(step.formula):
        if isinstance(part, Power) and unit_of(part, step.inputs) == KELVIN**4:
            number = number_of(part.base, step.numbers)
            refuse_impossible_result(Value(as_typed(part.base), number, KELVIN, Kind.TEMPERATURE))


def dimension_is_the_one_asked_for(step: Calculation) -> None:
    require_dimension(step.formula, step.inputs, step.dimension, step.unit)


def result_is_finite(step: Calculation) -> None:
    if not np.all(np.isfinite(step.number)):
        raise NoAnswer(
            "comes out infinite or undefined, so this method has no answer for these givens. "
            "Look for a division by zero, or the root or logarithm of a negative number."
        )


# In the examples, T_s is 70 °C, T_inf is 25 °C, x is 10 °C and theta is 175 K. G is in W/K, L in m and N in
# rpm, and `pair` and `trio` are arrays. After a semicolon stands the unit that is asked for.
CHECKS: tuple[FormulaCheck | ResultCheck, ...] = (
    FormulaCheck(arrays_match, "y = pair * trio"),
    FormulaCheck(temperature_checks.no_conversion_by_hand, "T_K = T_s + 273"),
    FormulaCheck(dimensions_agree_inside, "y = L + T_s"),
    FormulaCheck(turns_are_not_counted_twice, "omega = 2 * pi * N / 60"),
    FormulaCheck(fluids_are_in_range, "k = air(T_s - T_inf).k"),
    FormulaCheck(radiating_temperatures_are_possible, "y = (T_inf - T_s)^4"),
    FormulaCheck(dimension_is_the_one_asked_for, "A = L^2; W", applies_to_equations=False),
    FormulaCheck(temperature_checks.zero_is_not_a_temperature, "T_2 = 0; °C", applies_to_equations=False),
    FormulaCheck(result_is_finite, "y = ln((T_inf - T_s) / theta)", applies_to_equations=False),
    FormulaCheck(temperature_checks.inputs_are_of_a_clear_kind, "q = G * x"),
    FormulaCheck(temperature_checks.no_temperature_in_place_of_a_difference, "q = G * T_s"),
    FormulaCheck(temperature_checks.no_sum_of_temperatures, "T_2 = T_s + T_inf"),
    ResultCheck(temperature_checks.temperature_is_not_named_as_a_difference, "Delta_T = (T_s + T_inf) / 2"),
    ResultCheck(temperature_checks.result_is_of_a_clear_kind, "y = theta / 2; °C"),
    ResultCheck(refuse_impossible_result, "gap = L - 2 * L"),
)


def checked_step(
    name: str, formula: Formula, inputs: Values, unit: Any = None, rearranged_from: Formula | None = None
) -> Value:
    """The value of `name = formula`, if it passes every check, with its notes."""
    step = Calculation(name, formula, inputs, unit, rearranged_from)
    with naming(name):
        for check in CHECKS:
            if isinstance(check, FormulaCheck):
                check.run(step)
    check_result(step.value)
    return replace(step.value, notes=notes_on(step))


def check_equation(residual: Residual) -> None:
    for check in CHECKS:
        if isinstance(check, FormulaCheck) and check.applies_to_equations:
            check.run(residual)


def check_result(result: Value) -> None:
    for check in CHECKS:
        if isinstance(check, ResultCheck):
            check.run(result)
