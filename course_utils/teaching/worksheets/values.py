"""What a worksheet holds under a name: a number, the unit to show it in, and its kind of temperature."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np

from ...formulas.tree import Formula
from ...quantities.formatting import text
from ...quantities.inputs import LIKELY_CELSIUS
from ...quantities.units import Numbers, Quantity, as_difference, base_unit, registry, with_unit
from ..caution import Caution

_UNITS_WITH_OFFSET = {registry.degC, registry.degF}
_MOST_FIGURES_OF_A_GIVEN = 7
_MOST_FIGURES_OF_A_RESULT = 5


class Kind(Enum):
    """What a value in degrees stands for. 10 °C is 283.15 K as a temperature, but 10 K as a difference."""

    TEMPERATURE = auto()
    DIFFERENCE = auto()
    UNCLEAR = auto()  # nothing says which, as in theta = 175 K
    NOT_IN_DEGREES = auto()


@dataclass(frozen=True)
class Value:
    name: str
    number: Numbers  # in SI
    unit: Any  # the one that it is shown in
    kind: Kind
    is_difference_by_name: bool = False  # typed as a temperature might be, as in T_rise = 10 °C
    formula: Formula | None = None  # the one that gave it
    notes: tuple[str, ...] = ()  # Markdown, shown under its working
    carried_cautions: tuple[Caution, ...] = ()  # of a given that is a doubtful result from another sheet

    @property
    def may_be_temperature(self) -> bool:
        return self.kind in (Kind.TEMPERATURE, Kind.UNCLEAR)

    @property
    def is_unclear_kelvin(self) -> bool:
        """In kelvin the number is the same for either kind, so the kind can be left undecided."""
        return self.kind is Kind.UNCLEAR and not has_offset(self.unit)


Values: TypeAlias = Mapping[str, Value]


def has_offset(unit: Any) -> bool:
    """Whether the unit is °C or °F, whose zero is not absolute zero."""
    return unit in _UNITS_WITH_OFFSET


def scale_of(values: Values) -> Any:
    """The °C or °F in which the first of them is given, if any is."""
    return next((value.unit for value in values.values() if has_offset(value.unit)), None)


def value_of(name: str, number: Numbers, unit: Any, kind: Kind) -> Value:
    """A value whose unit is that of a difference, if it is one or is too small to be anything else."""
    is_unclear_kelvin = kind is Kind.UNCLEAR and not has_offset(unit)
    is_too_small_to_be_absolute = is_unclear_kelvin and np.all(number <= LIKELY_CELSIUS)
    if kind is Kind.DIFFERENCE or is_too_small_to_be_absolute:
        unit = as_difference(unit)
    return Value(name, number, unit, kind)


def numbers_of(values: Values) -> dict[str, Numbers]:
    return {name: value.number for name, value in values.items()}


def quantity_of(value: Value) -> Quantity:
    convert = _remembered_magnitude if isinstance(value.number, float) else _magnitude
    return with_unit(convert(value.number, value.unit), value.unit)


def quantity_or_number(value: Value) -> Quantity:
    """As a reader gets it: a quantity, or a plain number if it has no unit."""
    return value.number if value.unit == registry.dimensionless else quantity_of(value)


def shown_numbers(value: Value) -> Numbers:
    """In the unit shown. 273.15 K less 273.15 K is not always exactly zero, so degrees are rounded."""
    numbers = quantity_of(value).m
    return np.round(numbers, 10) if has_offset(value.unit) else numbers


def with_unit_of(value: Value, other: Value) -> Value:
    """The same value, to be shown in the other's unit."""
    return replace(value, unit=other.unit)


def _magnitude(in_si: Numbers, unit: Any) -> Numbers:
    return registry.Quantity(in_si, base_unit(unit)).m_as(unit)


# Pint is slow, and a value is shown in every step that uses it.
_remembered_magnitude = lru_cache(maxsize=4096)(_magnitude)


def value_text(value: Value, in_kelvin: bool = False, figures: int = 4) -> str:
    """The value with its unit. One that is exact with a few more figures, as 101325 Pa is, keeps them all."""
    if in_kelvin and has_offset(value.unit):
        return text(quantity_of(value).to("K"), 5)
    number = shown_numbers(value)
    most = _MOST_FIGURES_OF_A_GIVEN if value.formula is None else _MOST_FIGURES_OF_A_RESULT
    is_exact = np.ndim(number) == 0 and abs(float(f"{number:.{most}g}") - number) <= 1e-12 * abs(number)
    return text(with_unit(number, value.unit), most if is_exact else figures)
