"""The dimension of a formula, found from the dimensions of its names.

A dimension is held as its SI base unit, so that a force is kg·m/s². `unit_of` works up from the names, and
raises `DimensionError` at a sum of unlike terms, or at a unit inside a function such as ln.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.textbook_order import arranged
from ...formulas.tree import (
    Call,
    Formula,
    Fraction,
    Minus,
    Name,
    Number,
    Other,
    Power,
    Product,
    Sum,
    above_and_below,
    is_zero,
    parts_of,
)
from ...physics.coolants.properties import UNITS
from ...quantities.errors import InputError
from ...quantities.formatting import unit_text
from ...quantities.units import base_unit, raised, read_unit, registry, unit_powers
from .arithmetic import number_of
from .values import Values, numbers_of

PURE = registry.dimensionless
KELVIN = registry.kelvin
PASCAL = base_unit(registry.pascal)
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


class DimensionError(InputError):
    """A formula's dimensions do not agree."""

    advice = ""  # the end of the message, where that speaks of a worksheet's givens and units


@lru_cache(maxsize=256)
def everyday_unit(unit: Any) -> Any:
    """A base unit as engineers write it: with a watt, pascal, newton or joule for its kilograms and seconds."""
    for name in ("Pa s", "J/kg", "J/(kg K)", "V", "ohm"):
        if unit == base_unit(read_unit(name)):
            return read_unit(name)
    mass = power_of(unit, "kilogram")
    candidates = []  # each named unit that leaves no seconds over, with what it does leave
    for named in map(read_unit, ("W", "Pa", "N", "J")):
        rest = raised(unit / base_unit(named) ** mass, 1)
        if mass and not power_of(rest, "second"):
            candidates.append((named**mass, rest))
    if not candidates:
        return raised(unit, 1)
    named, rest = min(candidates, key=lambda candidate: abs(power_of(candidate[1], "meter")))
    return raised(named * rest, 1)


@lru_cache(maxsize=1024)
def power_of(unit: Any, base: str) -> float:
    return unit_powers(unit).get(base, 0)


def has_watts(dimension: Any) -> bool:
    mass = power_of(dimension, "kilogram")
    return mass != 0 and power_of(dimension, "second") == -3 * mass


def is_per_fourth_power(dimension: Any) -> bool:
    """Whether it holds K⁴, as the constant of radiation does."""
    return abs(power_of(dimension, "kelvin")) == 4


@lru_cache(maxsize=256)
def counts_turns(unit: Any) -> bool:
    """Whether it is a speed of rotation such as rpm, and not just an angle."""
    has_turns = any(name.startswith(("revolution", "turn")) for name in unit_powers(unit))
    return has_turns and base_unit(unit) != PURE


def familiar(unit: Any) -> str:
    return unit_text(everyday_unit(unit)) or "a pure number"


def require_dimension(formula: Formula, values: Values, found: Any, wanted: Any) -> None:
    if found != base_unit(wanted):
        advice = _advice(formula, values, lacking=_product(base_unit(wanted), raised(found, -1)))
        finding = f"the formula gives {familiar(found)}, not {familiar(base_unit(wanted))}."
        error = DimensionError(f"{finding} {advice}")
        error.advice = advice
        raise error


def _advice(formula: Formula, values: Values, lacking: Any) -> str:
    volume_flows = [name for name, value in values.items() if base_unit(value.unit) == base_unit("m^3/s")]
    if volume_flows and lacking in (base_unit("kg/m^3"), base_unit("m^3/kg")):
        return f"{volume_flows[0]} is a volume flow. For a mass flow, multiply it by the density."

    advice = "Check the formula, the units of the givens, and the unit asked for."
    factors, _ = above_and_below(formula)
    constants = [factor for factor in factors if isinstance(factor, Number) and factor.value.is_Float]
    looks_like_a_fit = any(power % 1 for power in unit_powers(lacking).values())  # 1.32 (ΔT / D)^¼
    if constants and looks_like_a_fit:
        constant = f"{as_typed(constants[0])} {familiar(lacking)}"
        advice += f' If the constant has a unit, make it a given: in SI, ("C", "{constant}").'
    return advice


def unit_of(formula: Formula, values: Values) -> Any:
    """The SI base unit of `formula`."""
    if isinstance(formula, Name):
        return base_unit(values[formula.name].unit)
    parts = tuple(map(arranged, formula.expression.args)) if isinstance(formula, Other) else parts_of(formula)
    units = [unit_of(part, values) for part in parts]
    match formula:
        case Product():
            return _product(*units)
        case Fraction():
            return _product(units[0], raised(units[1], -1))
        case Power(_, exponent) if units[0] != PURE and units[1] == PURE:
            power = number_of(exponent, numbers_of(values))
            if np.ndim(power) == 0 and abs(power) < 100:
                return raised(units[0], power)
        case Call("sqrt" | "cbrt" as root):
            return raised(units[0], _ROOTS[root])
        case Sum() | Minus() | Call("min" | "max" | "abs"):
            return _common_unit(formula, parts, units)
        case Call() if formula.fluid:
            return _unit_of_property(formula, units)
    for part, unit in reversed(list(zip(parts, units, strict=True))):
        if unit != PURE:
            raise DimensionError(
                f"{as_typed(formula)} needs pure numbers inside it, but {as_typed(part)} is in {familiar(unit)}. "
                "Look for a missing factor."
            )
    return PURE


def _common_unit(formula: Formula, terms: Sequence[Formula], units: list[Any]) -> Any:
    """A bare zero fits any dimension. But max(T, 0) is refused, for that zero could be 0 °C or 0 K."""
    is_compared_with_degrees = isinstance(formula, Call) and KELVIN in units
    if not is_compared_with_degrees:
        units = [unit for term, unit in zip(terms, units, strict=True) if not is_zero(term)]
    distinct = list(dict.fromkeys(units))
    if len(distinct) > 1:
        raise DimensionError(
            f"{as_typed(formula)} mixes {' and '.join(map(familiar, distinct))}. Terms of a sum need "
            "the same dimension. A number that has a unit must be a given."
        )
    return distinct[0] if distinct else PURE


def _unit_of_property(call: Call, argument_units: list[Any]) -> Any:
    if argument_units not in ([KELVIN], [KELVIN, PASCAL]):
        raise DimensionError(
            f"{as_typed(call)} needs the name of a temperature, and may have a pressure's after it."
        )
    return base_unit(read_unit(UNITS[call.function.partition(".")[2]]))


@lru_cache(maxsize=4096)
def _product(*units: Any) -> Any:
    return raised(units[0] * _product(*units[1:]), 1) if units else PURE
