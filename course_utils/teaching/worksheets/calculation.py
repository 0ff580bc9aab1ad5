"""Work out one formula from the values of its names. Whether the result makes sense is for checks.py to say.

>>> from .reading import formula_of, given_value
>>> inputs = {"T_s": given_value("T_s", "70 °C"), "T_inf": given_value("T_inf", "25 °C")}
>>> mean = Calculation("T_f", formula_of("(T_s + T_inf) / 2"), inputs).value
>>> mean.number, mean.kind.name
(320.65, 'TEMPERATURE')
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...formulas.tree import Formula, Power, is_zero
from ...quantities.units import Numbers, base_unit
from .arithmetic import number_of
from .dimensions import KELVIN, PURE, everyday_unit, unit_of
from .impossible import is_dimensionless_group
from .temperatures import ActsLike, acts_like, kind_of_result
from .values import Kind, Value, Values, numbers_of, scale_of, value_of


@dataclass(frozen=True)
class Calculation:
    """Each fact is worked out when it is first needed, so an early check can refuse before a later fact fails."""

    name: str
    formula: Formula
    inputs: Values
    asked_unit: Any = None
    rearranged_from: Formula | None = None  # the residual of the equation that gave the formula

    @cached_property
    def numbers(self) -> dict[str, Numbers]:
        return numbers_of(self.inputs)

    @cached_property
    def number(self) -> Numbers:
        """The result, in SI."""
        return number_of(self.formula, self.numbers)

    @cached_property
    def dimension(self) -> Any:
        """The SI base unit that the formula gives. A bare 0 has whichever is asked for."""
        if self.asked_unit and is_zero(self.formula):
            return base_unit(self.asked_unit)
        return unit_of(self.formula, self.inputs)

    @cached_property
    def acts_like(self) -> ActsLike:
        return acts_like(self.formula, self.inputs)

    @cached_property
    def unit(self) -> Any:
        """The unit asked for, or else the everyday SI one."""
        if self.asked_unit:
            return self.asked_unit
        return PURE if is_dimensionless_group(self.name) else everyday_unit(self.dimension)

    @cached_property
    def unit_if_a_temperature(self) -> Any:
        """With no unit asked for, a temperature is shown on the scale of its inputs."""
        if self.asked_unit or self.dimension != KELVIN:
            return self.unit
        return scale_of(self.inputs) or self.unit

    @cached_property
    def kind(self) -> Kind:
        if self.dimension != KELVIN:
            return Kind.NOT_IN_DEGREES
        formula = self.formula
        is_a_fourth_root = isinstance(formula, Power) and unit_of(formula.base, self.inputs) == KELVIN**4
        return kind_of_result(self.name, self.unit, self.acts_like, self.inputs, radiates=is_a_fourth_root)

    @cached_property
    def value(self) -> Value:
        unit = self.unit_if_a_temperature if self.kind is Kind.TEMPERATURE else self.unit
        return replace(value_of(self.name, self.number, unit, self.kind), formula=self.formula)


@dataclass(frozen=True)
class Residual(Calculation):
    """An equation's left side less its right, at a solution. It is zero, so it is never a temperature."""

    name: str
    formula: Formula
    inputs: Values
    asked_unit: Any = PURE

    @cached_property
    def acts_like(self) -> ActsLike:
        can_balance = acts_like(self.formula, self.inputs) in (ActsLike.DIFFERENCE, ActsLike.EITHER)
        return ActsLike.DIFFERENCE if can_balance else ActsLike.NEITHER
