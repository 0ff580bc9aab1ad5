"""The dimension of a SymPy formula, found from the dimensions of its symbols."""

from collections.abc import Mapping
from functools import lru_cache

import sympy as sp

from ...quantities.errors import InputError
from ...quantities.formatting import unit_text
from ...quantities.units import Quantity, read_unit, registry


class DimensionError(InputError):
    """A formula's dimensions do not agree."""


@lru_cache(maxsize=256)
def base_unit(unit: Quantity) -> Quantity:
    return registry.get_base_units(unit)[1]


@lru_cache(maxsize=256)
def everyday_unit(unit: Quantity) -> Quantity:
    """A base unit as engineers write it."""
    names = (
        "W",
        "Pa",
        "N",
        "J",
        "Pa s",
        "J/(kg K)",
        "W/(m² K)",
        "W/(m K)",
        "W/m²",
        "W/m",
        "W/K",
        "K/W",
        "m² K/W",
    )
    return next((read_unit(name) for name in names if unit.is_compatible_with(read_unit(name))), unit)


def familiar(unit: Quantity) -> str:
    return unit_text(everyday_unit(unit)) or "a pure number"


def unit_of(formula: sp.Expr, units: Mapping[sp.Symbol, Quantity]) -> Quantity:
    """The SI base unit of `formula`, given those of its symbols."""
    if not formula.free_symbols:
        return registry.dimensionless
    if formula.is_Symbol:
        return units[formula]
    parts = [unit_of(part, units) for part in formula.args]
    if formula.is_Mul:
        product = registry.dimensionless
        for part in parts:
            product = product * part
        return _rounded(product)
    if formula.is_Pow and formula.exp.is_number:
        return _rounded(parts[0] ** float(formula.exp))
    if isinstance(formula, sp.Add | sp.Min | sp.Max | sp.Abs | sp.UnevaluatedExpr):
        if len(set(parts)) > 1:
            kinds = " and ".join(dict.fromkeys(map(familiar, parts)))
            raise DimensionError(
                f"{formula} mixes {kinds}. Terms of a sum need the same dimension. "
                "A number that has a unit must be a given."
            )
        return parts[0]
    if any(part != registry.dimensionless for part in parts):
        raise DimensionError(f"{formula} needs pure numbers inside it. Look for a missing factor.")
    return registry.dimensionless


def _rounded(unit: Quantity) -> Quantity:
    # Exponents such as 0.8 − 1.6 + 0.8 do not cancel exactly in floating point.
    powers = {name: round(power, 9) for name, power in unit._units.items()}
    return registry.Unit(registry.UnitsContainer({name: power for name, power in powers.items() if power}))
