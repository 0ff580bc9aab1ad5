"""Numbers with units. `Q` takes typed text, or numbers and a unit, and gives a Pint quantity.

`typed_numbers.py` reads the number, `typed_units.py` splits the unit into names and powers, and Pint says what
each name means. The result is in Pint's shared registry, so it mixes with any `pint.Quantity`.
It differs from one in two ways: it prints with symbols, and a temperature difference stays a difference.

>>> print(Q("0,2 sq m"), Q("10 ΔK").to("°F").m)
0.2 m² 18.0
"""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pint
from pint.util import to_units_container

from .errors import InputError
from .formatting import unit_text
from .typed_numbers import normalise, split_number
from .typed_units import MEANINGS, plain_power, read_factors

# Pint's own types cannot say "a scalar or an array", which is what every model takes.
Quantity: TypeAlias = Any
Numbers: TypeAlias = Any

# Pint's shared registry, so that our quantities mix with pint.Quantity and survive pickling.
registry: Any = pint.get_application_registry().get()
registry.define("delta_kelvin = kelvin = ΔK")
registry.define("millimeter_H2O = centimeter_H2O / 10 = mmH2O")
if "meter_H2O" not in registry:  # Pint's releases differ
    registry.define("meter_H2O = 100 * centimeter_H2O = mH2O")
# So that a result's own .to() knows them.
registry.define("CFM = foot ** 3 / minute = _ = cfm")
registry.define("LFM = foot / minute = _ = lfm")
registry.define("GPM = gallon / minute = _ = gpm")
registry.define("LPM = liter / minute = _ = lpm")

ZERO_CELSIUS = 273.15  # K

_DIFFERENCES = {
    registry.kelvin: registry.delta_kelvin,
    registry.degC: registry.delta_degC,
    registry.degF: registry.delta_degF,
    registry.degR: registry.delta_degF,
}
_DIFFERENCE_UNITS = set(_DIFFERENCES.values())
_TYPED_DIFFERENCE = re.compile(r"(?:[Δ∆]|delta)[ _]?([^ */]+)", re.IGNORECASE)  # ΔK, delta C


def unit_powers(unit: Any) -> dict[str, Any]:
    """Pint's name for each factor of a unit, with its power.

    >>> unit_powers(read_unit("W/m^2"))
    {'watt': 1, 'meter': -2}
    """
    return dict(to_units_container(unit).unit_items())


def is_difference(unit: Any) -> bool:
    return unit in _DIFFERENCE_UNITS


def as_difference(unit: Any) -> Any:
    """The unit of a rise in a temperature's unit. Any other unit is left as it is."""
    return _DIFFERENCES.get(unit, unit)


@lru_cache(maxsize=1024)
def base_unit(unit: Any) -> Any:
    """In metres, kilograms, seconds and kelvins. An angle is a pure number."""
    base = registry.get_base_units(unit)[1]
    radians = registry.radian ** unit_powers(base).get("radian", 0)
    return raised(base / radians, 1)


@lru_cache(maxsize=4096)
def raised(unit: Any, power: float) -> Any:
    """A unit to a power. Each exponent is rounded to a simple fraction, so that 0.8 − 1.6 + 0.8 cancels."""
    powers = {}
    for name, own_power in unit_powers(unit).items():
        exact = Fraction(own_power * power).limit_denominator(10_000)
        if exact:
            powers[name] = plain_power(exact)
    return registry.Unit(registry.UnitsContainer(powers))


class _ShortQuantity(registry.Quantity):
    """Prints as "0.2 m²", and not as "0.2 meter ** 2".

    Pint has a setting for this, but it would apply to every other user of the shared registry too.
    """

    def __format__(self, spec: str) -> str:
        return super().__format__(spec or "~P")

    def __str__(self) -> str:
        return format(self, "")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(f"{self:~P}")

    def _repr_html_(self) -> str:
        return f"{self:~H}"

    def _repr_latex_(self) -> str:
        return f"${self:~L}$"

    # Pint's arithmetic keeps the class of a quantity, but its NumPy functions and its pickles do not.
    def __array_ufunc__(self, *arguments: Any, **options: Any) -> Any:
        return _shortened(super().__array_ufunc__(*arguments, **options))

    def __array_function__(self, *arguments: Any, **options: Any) -> Any:
        return _shortened(super().__array_function__(*arguments, **options))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.magnitude, self.units)

    def __hash__(self) -> int:
        # Pint hashes the class too, but equal quantities must have equal hashes.
        return hash(registry.Quantity(self.magnitude, self.units))


def _shortened(result: Any) -> Any:
    """The same result, with each of Pint's own quantities in it made to print as ours do."""
    if type(result) is registry.Quantity:
        return _ShortQuantity(result.magnitude, result.units)
    if type(result) in (tuple, list):
        return type(result)(map(_shortened, result))
    return result


class _Difference(_ShortQuantity):
    """A temperature difference stays one in any unit: 10 K of margin is 10 °C of margin, not −263 °C."""

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> Quantity:
        if is_difference(self.units) and isinstance(other, str | pint.Unit):
            other = as_difference(read_unit(other))
        return super().to(other, *contexts, **options)

    def __format__(self, spec: str) -> str:
        return super().__format__(spec).replace("ΔK", "K").replace("delta_kelvin", "kelvin")


def with_unit(number: Numbers, unit: Any) -> Quantity:
    """A quantity from numbers and a Pint unit. Unlike `Q`, it checks nothing."""
    if is_difference(unit):
        return _Difference(number, unit)
    return _ShortQuantity(number, unit)


def Q(value: Any, unit: Any = None) -> Quantity:
    """A Pint quantity from typed text, or from numbers and a unit.

    >>> print(round(Q("127 CFM").to("m^3/s"), 4))
    0.0599 m³/s
    >>> print(Q([1, 2], "m/s"))
    [1.0 2.0] m/s
    """
    if isinstance(value, str):
        number, typed_unit = split_number(value)
        if typed_unit == "°" and unit is None:
            raise InputError(f"{value!r} has half a unit. Write °C or °F, or deg for an angle.")
        if not typed_unit and unit is None:
            raise InputError(f"{value!r} has no unit. Add one, as in '6 mm' or '27 °C'.")
        if not typed_unit:
            return Q(number, unit)
        value = with_unit(number, read_unit(typed_unit))
    if isinstance(value, pint.Quantity):
        quantity = _as_ours(value)
        return quantity if unit is None else _converted(quantity, read_unit(unit))
    if unit is None:
        raise InputError("a bare number has no unit. Write Q('6 mm') or Q(6, 'mm').")
    return with_unit(real_numbers(value), read_unit(unit))


def _as_ours(quantity: Quantity) -> Quantity:
    """Any Pint quantity, even one of another registry, as one of the classes above."""
    if isinstance(quantity, _ShortQuantity) and not is_difference(quantity.units):
        return quantity
    if not isinstance(quantity, registry.Quantity):
        quantity = registry.Quantity.from_tuple(quantity.to_tuple())
    return with_unit(quantity.m, quantity.units)


def _converted(quantity: Quantity, unit: Any) -> Quantity:
    try:
        return quantity.to(unit)
    except pint.DimensionalityError:
        given = unit_text(quantity.units) or "a pure number"
        asked = unit_text(unit) or "a pure number"
        raise InputError(f"{given} cannot be converted to {asked}. Check the unit.") from None


def real_numbers(value: Any) -> Numbers:
    """A float or an array of floats, from nothing but real numbers."""
    try:
        numbers = np.asarray(value)
        may_be_real = numbers.dtype.kind in "iufO"  # integers, floats, or objects such as a Fraction
        if may_be_real and value is not None and numbers.size:
            return numbers.astype(float) if numbers.ndim else float(numbers)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{value!r:.60} is not a number. Give a real number, or a list of them.")


@lru_cache(maxsize=1024)
def read_unit(typed: str | pint.Unit) -> Any:
    """The Pint unit for typed text. As in textbooks, all that follows a slash is the denominator."""
    if isinstance(typed, registry.Unit) and not _has_degrees(typed):
        return typed
    text = normalise(typed if isinstance(typed, str) else f"{typed:D}")
    if after_delta := _TYPED_DIFFERENCE.fullmatch(text):
        unit = as_difference(read_unit(after_delta[1]))
        if is_difference(unit):
            return unit
    factors = [(_named_unit(name), power) for name, power in read_factors(text, typed)]
    return _product(factors, typed)


def _has_degrees(unit: Any) -> bool:
    """Whether it holds °C, °F or °R, which must become a difference inside a compound unit."""
    return any(name.startswith("degree_") for name in unit_powers(unit))


def _product(factors: list[tuple[Any, float]], typed: str | pint.Unit) -> Any:
    if len(factors) == 1:
        unit, power = factors[0]
        if power == 1:
            return unit
    dimensions_on_top = [unit.dimensionality for unit, power in factors if power > 0]
    if len(set(dimensions_on_top)) < len(dimensions_on_top):
        shown = typed if isinstance(typed, str) else f"{typed:~P}"
        raise InputError(f"{shown!r} looks like two values. Give one value and one unit, as in '6 mm'.")
    product = registry.dimensionless
    for unit, power in factors:
        # Inside a compound unit, such as °C/W, a degree is a difference.
        difference = registry.Quantity(0, unit) - registry.Quantity(0, unit)
        product = product * difference.units**power
    return product


def _named_unit(name: str) -> Any:
    """The unit that one name means. Wrong capitals are forgiven where that leaves only one reading."""
    if name in MEANINGS:
        return registry.Unit(MEANINGS[name])
    readings = {registry.Unit(unit) for known, unit in MEANINGS.items() if known.lower() == name.lower()}
    pints_reading = _pint_unit(name)
    if pints_reading is not None and all(pints_reading.is_compatible_with(unit) for unit in readings):
        readings.add(pints_reading)
    if len(readings) > 1:
        choices = " or ".join(sorted(f"{unit:~P} ({unit:D})" for unit in readings))
        raise InputError(f"{name!r} could mean {choices}. Mind the capitals, or spell the unit out.")
    if readings:
        return readings.pop()
    # Spelt-out names, such as Watts, mean the same in any case; short symbols do not.
    is_spelt_out = len(name) > 3
    unit = _pint_unit(name.lower()) if is_spelt_out else None
    if unit is None:
        raise InputError(f"{name!r} is not a known unit. Use one such as mm, °C, W, m/s, CFM or Pa.")
    return unit


def _pint_unit(name: str) -> Any:
    try:
        return registry.Unit(name)
    except (pint.PintError, ValueError, AssertionError):
        return None
