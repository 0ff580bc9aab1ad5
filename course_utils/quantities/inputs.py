"""Check a model's arguments and turn them into plain SI numbers."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import numpy as np
import pint

from .errors import InputError
from .units import Numbers, Q, is_difference, read_unit, real_numbers, registry, with_unit

LIKELY_CELSIUS = 150.0  # a temperature of no more kelvins than this was probably meant in °C

# SI unit: what it measures, and an example to show in an error.
_KINDS = {
    "m": ("a length", "6 mm"),
    "m/s": ("a velocity", "2 m/s"),
    "m^3/s": ("a volume flow", "127 CFM"),
    "kg/s": ("a mass flow", "0.2 kg/s"),
    "W": ("a power", "50 W"),
    "K": ("a temperature", "27 °C"),
    "Pa": ("a pressure", "70 kPa"),
    "K/W": ("a thermal resistance", "0.1 K/W"),
    "kg/m^3": ("a density", "1.16 kg/m³"),
    "J/(kg K)": ("a specific heat", "1007 J/(kg·K)"),
    "m^2/s": ("a kinematic viscosity", "15.9e-6 m²/s"),
    "Pa s": ("a dynamic viscosity", "1.85e-5 Pa·s"),
    "1/K": ("an expansion coefficient", "0.0033 1/K"),
    "W/(m K)": ("a thermal conductivity", "0.026 W/(m·K)"),
}


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the argument's name at the front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        named = type(error)(f"{name}: {error}")
        vars(named).update(vars(error))
        raise named from None


def require(condition: Any, message: str) -> None:
    """Raise an InputError unless the condition holds at every point."""
    if condition is True or condition is np.True_:  # much quicker than np.all
        return
    if not np.all(condition):
        raise InputError(message)


def finite(name: str, value: Any, unit: str = "") -> Numbers:
    """The argument in `unit`, of either sign. With no unit, it is a pure number."""
    if isinstance(value, registry.Quantity) and isinstance(value.m, float):
        return _remembered(name, value.m, value.units, unit)
    if not unit and type(value) in (int, float):
        return _remembered(name, value, read_unit(unit), unit)
    return _converted(name, value, unit)


@lru_cache(maxsize=1024)  # a slider changes one argument, and Pint would convert them all again
def _remembered(name: str, number: float, given_in: Any, unit: str) -> Numbers:
    return _converted(name, with_unit(number, given_in), unit)


def _converted(name: str, value: Any, unit: str) -> Numbers:
    kind, example = _KINDS[unit] if unit else ("a pure number", "0.7")
    with naming(name):
        if unit and not isinstance(value, str | pint.Quantity):
            raise InputError(f"needs a unit. Give {kind} as text like '{example}', or as Q(numbers, unit).")
        quantity = Q(value) if unit else Q(value, "")
        if not quantity.is_compatible_with(read_unit(unit)):
            raise InputError(f"{quantity.units:~P} is the wrong dimension. Give {kind}, such as '{example}'.")
        if unit == "K" and is_difference(quantity.units):
            raise InputError(f"this is a temperature difference. Give {kind}, such as '{example}'.")
        number = real_numbers(quantity.m_as(read_unit(unit)))
        require(np.isfinite(number), f"is not finite. Give {kind}, such as '{example}'.")
    return np.asarray(number)[()]


def positive(name: str, value: Any, unit: str = "") -> Numbers:
    """The argument in `unit`, which must be above zero."""
    number = finite(name, value, unit)
    if np.count_nonzero(number <= 0):
        raise InputError(f"{name}: is {np.min(number):g} {unit}".rstrip() + ". Give a value above zero.")
    return number


def count(name: str, value: Any, most: float = np.inf) -> Numbers:
    """A whole number from 1 to `most`."""
    number = finite(name, value)
    wrong = np.extract((number < 1) | (number > most) | (number != np.round(number)), number)
    if wrong.size:
        allowed = "1 or more" if most == np.inf else f"from 1 to {most}"
        raise InputError(f"{name}: is {wrong[0]:g}. Give a whole number, {allowed}.")
    return number


def option(name: str, value: Any, allowed: Collection[Any]) -> Any:
    """One of the allowed choices."""
    if not isinstance(value, str | int | np.bool_) or value not in allowed:
        raise InputError(f"{name}: {value!r:.60} is not an option. Choose {' or '.join(map(repr, allowed))}.")
    return value


def switch(name: str, value: Any) -> bool:
    return bool(option(name, value, (True, False)))


def matching_shapes(**arrays: Numbers) -> None:
    """Refuse arguments whose arrays cannot be broadcast together."""
    try:
        np.broadcast_shapes(*{getattr(array, "shape", ()) for array in arrays.values()})
    except ValueError:
        listing = ", ".join(f"{name} {np.shape(array)}" for name, array in arrays.items() if np.ndim(array))
        raise InputError(f"the arrays differ in shape: {listing}. Give them the same length.") from None


def single(name: str, value: Any, unit: str = "", read: Callable[..., Numbers] = positive) -> float:
    """What `read` makes of an argument that may not be an array."""
    number = read(name, value, unit) if unit else read(name, value)
    require(np.ndim(number) == 0, f"{name}: give one value, not an array.")
    return float(number)


def position(name: str, value: Any, length: Numbers, sweep: Numbers) -> Numbers:
    """A distance along `length`, in metres. An array of them must fit the shape of `sweep`."""
    x = finite(name, value, "m")
    matching_shapes(**{name: x, "the result": sweep})
    require((x >= 0) & (x <= length * (1 + 1e-9)), f"{name}: give a distance from zero to the length.")
    return x
