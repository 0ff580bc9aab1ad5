"""The dimension of a SymPy formula, found from the dimensions of its symbols."""

from collections.abc import Mapping

import sympy as sp

from ..quantities.errors import InputError
from ..quantities.formatting import unit_text
from ..quantities.units import Quantity, read_unit, registry


class DimensionError(InputError):
    """A formula's dimensions do not agree."""


def base_unit(unit: Quantity) -> Quantity:
    return registry.get_base_units(unit)[1]


def familiar(unit: Quantity) -> str:
    """A base unit by its everyday name, if it has one."""
    for name in ("W", "Pa", "W/(m² K)", "W/(m K)", "W/m²", "W/m", "W/K", "K/W"):
        if unit.is_compatible_with(read_unit(name)):
            return unit_text(read_unit(name))
    return unit_text(unit) or "a pure number"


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
            raise DimensionError(f"{formula} mixes {kinds}. Terms of a sum need the same dimension.")
        return parts[0]
    if any(part != registry.dimensionless for part in parts):
        raise DimensionError(f"{formula} needs pure numbers inside it. Look for a missing factor.")
    return registry.dimensionless


def _rounded(unit: Quantity) -> Quantity:
    # Exponents such as 0.8 − 1.6 + 0.8 do not cancel exactly in floating point.
    powers = {name: round(power, 9) for name, power in unit._units.items()}
    return registry.Unit(registry.UnitsContainer({name: power for name, power in powers.items() if power}))
