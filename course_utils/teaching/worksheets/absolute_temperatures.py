"""Find the values in °C or °F that a formula counts from absolute zero, with no sign that it should.

In goes a formula with the values of its names. Out come the values to ask about. A part of the formula that
is right on any scale, such as T_s - T_inf, is skipped. In the rest, a temperature that is a factor of a
product is doubted, unless the product has the structure of a law that needs an absolute temperature.

>>> from .reading import formula_of, given_value
>>> values = {"T_a": given_value("T_a", "20 °C"), "T_swing": given_value("T_swing", "10 °C")}
>>> for typed in ("T_a + T_swing / 2", "1 - T_swing / T_a"):
...     print([value.name for value in doubted_temperatures(Calculation("y", formula_of(typed), values))])
['T_swing']
[]
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...formulas.tree import (
    Call,
    Formula,
    Fraction,
    Minus,
    Name,
    Power,
    Product,
    above_and_below,
    names_in,
    parts_of,
    products_in,
)
from ...quantities.units import base_unit, unit_powers
from .arithmetic import fluids_in, number_of
from .calculation import Calculation
from .dimensions import KELVIN, PASCAL, PURE, has_watts, is_per_fourth_power, power_of, unit_of
from .temperatures import ActsLike, acts_like, possible_temperatures, raised_to_the_fourth, response_to_shift
from .values import Value, has_offset

_MOLECULAR = 1e-20  # J/K; Boltzmann's constant is below this, and any part's heat capacity is above it


def is_radiation(step: Calculation) -> bool:
    has_its_constant = any(is_per_fourth_power(base_unit(value.unit)) for value in step.inputs.values())
    return has_its_constant or bool(raised_to_the_fourth(step.formula))


def doubted_temperatures(step: Calculation) -> Iterator[Value]:
    if not any(has_offset(value.unit) for value in step.inputs.values()):
        return
    # A property counts as right on any scale, so the temperature that it is looked up at is searched apart.
    searched = [call.arguments[0] for call in fluids_in(step.formula)]
    if step.acts_like is ActsLike.NEITHER:
        searched.append(step.formula)
    for formula in searched:
        for product in _products_that_depend_on_the_scale(formula, step, enclosing=None):
            for factor in product.doubted_factors():
                values = (step.inputs[name] for name in names_in(factor))
                yield from (value for value in values if has_offset(value.unit))


def _products_that_depend_on_the_scale(
    formula: Formula, step: Calculation, enclosing: Formula | None
) -> Iterator["_Product"]:
    if isinstance(formula, Name) or acts_like(formula, step.inputs) is not ActsLike.NEITHER:
        return
    parts = list(parts_of(formula))
    if isinstance(formula, Product | Fraction):
        above, below = above_and_below(formula)
        yield _Product(step, formula, above, below, enclosing)
        parts = above + below
    if isinstance(formula, Call | Power):
        enclosing = formula
    for part in parts:
        yield from _products_that_depend_on_the_scale(part, step, enclosing)


@dataclass(frozen=True)
class _Product:
    step: Calculation
    formula: Formula
    above: list[Formula]
    below: list[Formula]
    enclosing: Formula | None  # the nearest function or power that it stands in

    @property
    def factors(self) -> list[Formula]:
        return self.above + self.below

    @cached_property
    def units(self) -> list[Any]:
        return [self._unit(factor) for factor in self.factors]

    def _unit(self, part: Formula) -> Any:
        return unit_of(part, self.step.inputs)

    def doubted_factors(self) -> list[Formula]:
        temperatures = [factor for factor in self.factors if self._is_a_temperature(factor)]
        if len(temperatures) != 1:  # several make a ratio or a product of temperatures
            return []
        is_doubted = self._wants_a_difference() or not self._needs_it_absolute(temperatures[0])
        return temperatures if is_doubted else []

    def _is_a_temperature(self, factor: Formula) -> bool:
        if isinstance(factor, Minus):
            return self._is_a_temperature(factor.operand)
        if self._unit(factor) != KELVIN:
            return False
        values = self.step.inputs
        response = acts_like(factor, values)
        if response is ActsLike.NEITHER:
            return (
                response_to_shift(factor, values, possible_temperatures(values)) is ActsLike.TWO_TEMPERATURES
            )
        return response is ActsLike.TEMPERATURE

    def _wants_a_difference(self) -> bool:
        """As h * A * T and beta * T do, whatever else the formula holds."""
        if self.units.count(KELVIN) != 1:
            return False
        return KELVIN**-1 in self.units or self._is_a_law_of_heat_flow()

    def _is_a_law_of_heat_flow(self) -> bool:
        unit = self._unit(self.formula)
        is_entropy = unit == base_unit("W/K") and not self._has_a_factor_per_degree()
        is_buoyancy = base_unit("m/s^2") in self.units
        radiates = any(map(is_per_fourth_power, self.units))
        if is_entropy or is_buoyancy or radiates or self._is_electrical():
            return False
        return any(map(has_watts, [unit, *self.units]))

    def _needs_it_absolute(self, temperature: Formula) -> bool:
        divides = temperature in self.below
        is_in_an_exponential = isinstance(self.enclosing, Call) and self.enclosing.function == "exp"
        return (
            is_radiation(self.step)
            or self._meets_other_degrees(temperature)  # T_c / (T_h - T_c)
            or (divides and not self._has_a_factor_per_degree())  # 1 / T, q / T
            or (divides and is_in_an_exponential)  # exp(-E / (R * T))
            or any(map(self._holds_a_fractional_power, self.factors))  # T_1 * r^0.286
            or self._is_a_gas_law()
            or self._is_electrical()
            or any(map(_is_boltzmanns_constant, self.step.inputs.values()))
        )

    def _has_a_factor_per_degree(self) -> bool:
        return any(power_of(unit, "kelvin") < 0 for unit in self.units)

    def _is_electrical(self) -> bool:
        """As a Peltier cooler's heat and a diode's voltage are."""
        return any(power_of(unit, "ampere") for unit in self.units)

    def _meets_other_degrees(self, temperature: Formula) -> bool:
        """A ratio of two differences does not count, for it is only a share."""
        net_power = 0.0
        for sign, factors in ((1, self.above), (-1, self.below)):
            for factor in factors:
                unit = self._unit(factor)
                if factor is temperature or set(unit_powers(unit)) != {"kelvin"}:
                    continue
                if acts_like(factor, self.step.inputs) is not ActsLike.DIFFERENCE:
                    return True
                net_power += sign * power_of(unit, "kelvin")
        return net_power != 0

    def _holds_a_fractional_power(self, part: Formula) -> bool:
        if isinstance(part, Call) or self._unit(part) != PURE:
            return False
        if isinstance(part, Power):
            return bool(np.any(number_of(part.exponent, self.step.numbers) % 1))
        return any(map(self._holds_a_fractional_power, parts_of(part)))

    def _is_a_gas_law(self) -> bool:
        step = self.step
        units = [step.unit, *(step.inputs[name].unit for name in _names_outside_properties(step.formula))]
        has_pressure_or_moles = any(
            _is_a_pressure(unit) or power_of(base_unit(unit), "mole") for unit in units
        )
        is_a_speed_of_sound = self.enclosing is not None and self._unit(self.enclosing) == base_unit("m/s")
        compresses = any(map(self._is_a_ratio_of_volumes_or_densities, products_in(self.formula)))
        return has_pressure_or_moles or is_a_speed_of_sound or compresses

    def _is_a_ratio_of_volumes_or_densities(self, product: Formula) -> bool:
        above, below = above_and_below(product)
        on_both_sides = set(map(self._unit, above)) & set(map(self._unit, below))
        return any(base_unit(unit) in on_both_sides for unit in ("m^3", "m^3/kg", "kg/m^3"))


def _names_outside_properties(formula: Formula) -> Iterator[str]:
    """The p of water(T, p).cp is no sign of a gas law."""
    if not fluids_in(formula):
        yield from names_in(formula)
    elif not (isinstance(formula, Call) and formula.fluid):
        for part in parts_of(formula):
            yield from _names_outside_properties(part)


def _is_a_pressure(unit: Any) -> bool:
    """Heat stored in a volume, in J/m³, has the same dimension."""
    if base_unit(unit) != PASCAL:
        return False
    return -3 not in unit_powers(unit).values() and "liter" not in unit_powers(unit)


def _is_boltzmanns_constant(value: Value) -> bool:
    return base_unit(value.unit) == base_unit("J/K") and bool(np.all(abs(value.number) < _MOLECULAR))
