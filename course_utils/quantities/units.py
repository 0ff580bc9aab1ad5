"""Quantities from units as people type them. This module settles spelling; Pint supplies the meaning."""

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

# Pint's own types cannot say "a scalar or an array", which is what every model takes.
Quantity: TypeAlias = Any
Numbers: TypeAlias = Any

# Pint's shared registry, so that our quantities mix with pint.Quantity and survive pickling.
registry: Any = pint.get_application_registry().get()
registry.define("delta_kelvin = kelvin = ΔK")
registry.define("millimeter_H2O = centimeter_H2O / 10 = mmH2O")
# So that a result's own .to() knows them.
registry.define("CFM = foot ** 3 / minute = _ = cfm")
registry.define("LFM = foot / minute = _ = lfm")
registry.define("GPM = gallon / minute = _ = gpm")
registry.define("LPM = liter / minute = _ = lpm")
registry.formatter.default_format = "~P"

_DIFFERENCES = {
    registry.kelvin: registry.delta_kelvin,
    registry.degC: registry.delta_degC,
    registry.degF: registry.delta_degF,
    registry.degR: registry.delta_degF,
}
_RISES = set(_DIFFERENCES.values())


def unit_powers(unit: Any) -> dict[str, Any]:
    """Pint's name for each factor of a unit, with its power.

    >>> unit_powers(read_unit("W/m^2"))
    {'watt': 1, 'meter': -2}
    """
    return dict(to_units_container(unit).unit_items())


def is_difference(unit: Any) -> bool:
    return unit in _RISES


def as_difference(unit: Any) -> Any:
    """The unit of a rise in a temperature's unit. Any other unit is left as it is."""
    return _DIFFERENCES.get(unit, unit)


@lru_cache(maxsize=1024)
def base_unit(unit: Any) -> Any:
    """In metres, kilograms, seconds and kelvins. An angle is a pure number."""
    base = registry.get_base_units(unit)[1]
    return raised(base / registry.radian ** unit_powers(base).get("radian", 0), 1)


@lru_cache(maxsize=4096)
def raised(unit: Any, power: float) -> Any:
    # Exponents such as 0.8 − 1.6 + 0.8 do not cancel exactly in floating point.
    exact = {
        name: Fraction(each * power).limit_denominator(10_000) for name, each in unit_powers(unit).items()
    }
    powers = {
        name: int(each) if each.denominator == 1 else float(each) for name, each in exact.items() if each
    }
    return registry.Unit(registry.UnitsContainer(powers))


class _Difference(registry.Quantity):
    """A temperature difference stays one in any unit: 10 K of margin is 10 °C of margin, not −263 °C."""

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> Quantity:
        if is_difference(self.units) and isinstance(other, str | pint.Unit):
            other = as_difference(read_unit(other))
        return super().to(other, *contexts, **options)

    def __format__(self, spec: str) -> str:
        return super().__format__(spec).replace("ΔK", "K").replace("delta_kelvin", "kelvin")

    def __str__(self) -> str:
        return format(self, "")

    def __reduce__(self) -> tuple[Any, ...]:
        return with_unit, (self.magnitude, self.units)


def with_unit(number: Numbers, unit: Any) -> Quantity:
    return (_Difference if is_difference(unit) else registry.Quantity)(number, unit)


# Read in any letter case, and ahead of Pint's own reading: to Pint, "pa" is a pico-year.
_EVERYDAY = (
    "m mm cm km µm in ft s min h hr g kg lb L mL gal W kW mW MW J kJ Btu hp N K "
    "Pa hPa kPa mPa MPa bar mbar atm psi mmHg inHg torr cP cSt mph"
)
_SPELLINGS = {
    "degC": "C °C oC degC celsius centigrade",
    "degF": "F °F oF degF fahrenheit",
    "degR": "R °R degR",
    "K": "°K degK",
    "thou": "mil mils",
    "µm": "um",
    "lb": "lbm lbs",
    "s": "sec",
    "psi": "psia",
    "CFM": "cfm",
    "m**3/min": "cmm",
    "m**3/h": "cmh",
    "LFM": "lfm lfpm fpm",
    "GPM": "gpm",
    "gal/h": "gph",
    "L/s": "lps",
    "LPM": "lpm",
    "L/h": "lph",
    "km/h": "kph",
    "inH2O": "inwater iwc iwg",
    "mmH2O": "mmwater",
    "cmH2O": "cmwater",
    "Pa*s": "Pas",
    "mPa*s": "mPas",
    "N*s": "Ns",
    "degree": "deg",
    "radian": "rad",
    "rpm": "rpm",
    "turn": "rev",
}
_MEANINGS = {name: name for name in _EVERYDAY.split()} | {
    name: meaning for meaning, names in _SPELLINGS.items() for name in names.split()
}
_PHRASES = [
    (r"\b(in|mm|cm)(?:ch|ches)?\.?[ _-]?(?:of )?(?:h2o|water|aq|ws|w\.?[gc]\.?)(?!\w)", r"\1water"),
    (r"\b(m|c)(?:illi|enti)meter_h2o\b", r"\1mwater"),  # as Pint spells them
    (r'" ?(?:h2o|w\.?[gc]\.?)', "inwater"),
    (r"\b(in|mm) hg\b", r"\1Hg"),
    (r"(?<!_)(?:°|deg(?:rees?)?\.?) ?(c|f|k|r)(?:elsius|entigrade|ahrenheit|elvin|ankine)?\b", r"°\1"),
    (r"(?<=[^\W\d])°", " °"),
    (r"\b(?:square|sq)\.? ?([a-z]+)", r"\1^2"),
    (r"\b(?:cubic |cu\.? ?(?=ft|in|m\b))([a-z]+)", r"\1^3"),
    (r"\bper\b", "/"),
    (r"^\"$|^''$", "in"),
    (r"^'$", "ft"),
    (r"\.$", ""),
    (r"^1 ?/", "/"),
    # After a slash these are two units run together: W/mK is not watts per millikelvin.
    (r"(/ ?\(?)(m|cm|kg|g|lb)(k|c)\b", r"\1\2 \3"),
    (r"(g ?/ ?\(?m)(s)\b", r"\1 \2"),
    # So are these, before a negative power: ms⁻¹ is a speed.
    (r"\b(m(?=s)|kg(?=[sm])|w(?=m)|j(?=kg))(?=(s|m|kg)\^?-\d)", r"\1 "),
    (r"^°$", "degree"),
]
# Pint reads grains, cubic nanometres and a million Btu. The trade may mean grams, normal m³ and a thousand.
_TWO_FACED = re.compile(r"\b(grs?|nm\^?3|m+btu)\b", re.IGNORECASE)
_RISE = re.compile(r"(?:[Δ∆]|delta)[ _]?([^ */]+)", re.IGNORECASE)
_RAISED = r" ?\^ ?(?:\((?P<bracketed>[+-]?\d(?:\.\d+|/[1-9])?)\)|(?P<raised>[+-]?\d(?:\.\d+)?))"
_POWER = rf"(?:{_RAISED}|(?P<joined>-?[1-4]))?(?!\.?\d)"
_TOKEN = re.compile(rf"(?P<name>°?[^\W\d]+|%|\)){_POWER}|(?P<sign>[(/])|[ *.-]")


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
        value = registry.Quantity(number, read_unit(typed_unit))
    if isinstance(value, pint.Quantity):
        if not isinstance(value, registry.Quantity):
            value = registry.Quantity.from_tuple(value.to_tuple())
        if is_difference(value.units):
            value = with_unit(value.m, value.units)
        try:
            return value if unit is None else value.to(read_unit(unit))
        except pint.DimensionalityError:
            ours, asked = (unit_text(each) or "a pure number" for each in (value.units, read_unit(unit)))
            raise InputError(f"{ours} cannot be converted to {asked}. Check the unit.") from None
    if unit is None:
        raise InputError("a bare number has no unit. Write Q('6 mm') or Q(6, 'mm').")
    return with_unit(real_numbers(value), read_unit(unit))


def real_numbers(value: Any) -> Numbers:
    """A float or an array of floats, from nothing but real numbers."""
    try:
        numbers = np.asarray(value)
        if numbers.dtype.kind in "iufO" and value is not None and numbers.size:
            return numbers.astype(float) if numbers.ndim else float(numbers)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{value!r:.60} is not a number. Give a real number, or a list of them.")


@lru_cache(maxsize=1024)
def read_unit(typed: str | pint.Unit) -> Any:
    """The Pint unit for typed text. As in textbooks, all that follows a slash is the denominator."""
    if isinstance(typed, registry.Unit) and not any(
        name.startswith("degree_") for name in unit_powers(typed)
    ):
        return typed
    text = normalise(typed if isinstance(typed, str) else f"{typed:D}")
    if (rise := _RISE.fullmatch(text)) and is_difference(unit := as_difference(read_unit(rise[1]))):
        return unit
    for phrase, replacement in _PHRASES:
        text = re.sub(phrase, replacement, text, flags=re.IGNORECASE)
    if doubtful := _TWO_FACED.search(text):
        raise InputError(f"{doubtful[0]!r} has more than one meaning. Use a unit such as g, m³ or Btu.")
    if _TOKEN.sub("", text) or text.count("(") != text.count(")") or re.search(r"/ ?(/|\)|$)", text):
        raise InputError(f"{typed!r} cannot be read as a unit. Give one value and one unit, as in '6 mm'.")

    groups: list[list[tuple[Any, float]]] = [[]]  # one for each open bracket
    sides = [1]
    for token in _TOKEN.finditer(text):
        exact = Fraction(token["bracketed"] or token["raised"] or token["joined"] or 1)
        power = int(exact) if exact.denominator == 1 else float(exact)
        if token["sign"] == "/":
            sides[-1] = -1
        elif token["sign"] == "(":
            groups.append([])
            sides.append(1)
        elif token["name"] == ")" and len(groups) > 1:
            inner, _ = groups.pop(), sides.pop()
            groups[-1] += [(unit, each * power * sides[-1]) for unit, each in inner]
        elif token["name"]:
            groups[-1].append((_named_unit(token["name"]), power * sides[-1]))
    return _product(groups[0], str(typed))


def _product(factors: list[tuple[Any, float]], typed: str) -> Any:
    if len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    on_top = [unit.dimensionality for unit, power in factors if power > 0]
    if len(set(on_top)) < len(on_top):
        raise InputError(f"{typed!r} looks like two values. Give one value and one unit, as in '6 mm'.")
    product = registry.dimensionless
    for unit, power in factors:
        # Inside a compound unit, such as °C/W, a degree is a difference.
        difference = registry.Quantity(0, unit) - registry.Quantity(0, unit)
        product = product * difference.units**power
    return product


def _named_unit(name: str) -> Any:
    if name in _MEANINGS:
        return registry.Unit(_MEANINGS[name])
    readings = {registry.Unit(unit) for known, unit in _MEANINGS.items() if known.lower() == name.lower()}
    literal = _pint_unit(name)
    if literal is not None and all(literal.is_compatible_with(unit) for unit in readings):
        readings.add(literal)
    if len(readings) > 1:
        choices = " or ".join(sorted(f"{unit:~P} ({unit:D})" for unit in readings))
        raise InputError(f"{name!r} could mean {choices}. Mind the capitals, or spell the unit out.")
    # Spelt-out names, such as Watts, mean the same in any case; short symbols do not.
    found = readings.pop() if readings else _pint_unit(name.lower()) if len(name) > 3 else None
    if found is None:
        raise InputError(f"{name!r} is not a known unit. Use one such as mm, °C, W, m/s, CFM or Pa.")
    return found


def _pint_unit(name: str) -> Any:
    try:
        return registry.Unit(name)
    except (pint.PintError, ValueError, AssertionError):
        return None
