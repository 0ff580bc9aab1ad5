"""Numbers and units as a reader expects to see them."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import pint
from pint.util import to_units_container

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SYMBOLS = {"l": "L", "ml": "mL", "th": "mil", "turn": "rev"}


def number_text(value: float, figures: int = 4) -> str:
    """A number to so many significant figures, without trailing zeros.

    >>> number_text(11459.2), number_text(16.89e-6), number_text(0.03031, 3)
    ('11,460', '1.689×10⁻⁵', '0.0303')
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"  # adding zero turns −0 into 0
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    rounded = float(f"{mantissa}e{exponent}")
    if not -4 < int(exponent) < 6:
        text = f"{float(mantissa):.12g}×10{str(int(exponent)).translate(_RAISED)}"
    else:
        text = f"{rounded:,.12g}" if abs(rounded) >= 1e4 else f"{rounded:.12g}"
    return text.replace("-", "−")


def without_noise(degrees: Any) -> Any:
    """A temperature in °C or °F, less the rounding error of its conversion: 32 °F is 0 °C, not 6×10⁻¹⁴ °C."""
    return np.round(degrees, 10) + 0.0  # adding zero turns −0 into 0


@lru_cache(maxsize=256)
def unit_text(unit: Any) -> str:
    """A unit with one slash, such as W/(m²·K)."""
    # Alone, a rise in degrees keeps its Δ, so that it cannot pass for a temperature.
    if f"{unit:~P}" in ("Δ°C", "Δ°F"):
        return f"{unit:~P}"
    powers: Any = to_units_container(unit)
    names = sorted(powers, key=_goes_last)
    above = [_factor_text(unit, name, powers[name]) for name in names if powers[name] > 0]
    below = [_factor_text(unit, name, -powers[name]) for name in names if powers[name] <= 0]
    numerator = "·".join(above)
    if not below:
        return numerator
    denominator = below[0] if len(below) == 1 else f"({'·'.join(below)})"
    return f"{numerator or 1}/{denominator}"


def _goes_last(name: str) -> bool:
    """Textbooks put the kelvin or the second last."""
    return name.endswith(("kelvin", "second"))


def _factor_text(unit: Any, name: str, power: Any) -> str:
    """One factor of `unit`, such as m²."""
    factor = type(unit)(name)  # in the registry that `unit` belongs to
    symbol = f"{factor:~P}".replace("Δ", "").replace("_H2O", "H₂O")
    symbol = symbol.replace("\N{GREEK SMALL LETTER MU}", "\N{MICRO SIGN}")  # Pint's releases differ
    symbol = _SYMBOLS.get(symbol, symbol)
    if power == 1:
        return symbol
    if power % 1:
        return f"{symbol}^{power:.4g}"
    return symbol + f"{power:g}".translate(_RAISED)


def text(value: Any, figures: int = 4) -> str:
    """A quantity, number or word. An array is given by its range."""
    if isinstance(value, pint.Quantity):
        unit = unit_text(value.units)
        number = without_noise(value.magnitude) if unit in ("°C", "°F") else value.magnitude
        return f"{text(number, figures)} {unit}".rstrip()
    if isinstance(value, float):
        return number_text(float(value), figures)
    array = np.asarray(value)
    holds_words = array.dtype.kind == "U"
    if holds_words:
        return ", ".join(dict.fromkeys(array.flat))
    least = number_text(float(array.min()), figures)
    greatest = number_text(float(array.max()), figures)
    return least if least == greatest else f"{least} to {greatest}"
