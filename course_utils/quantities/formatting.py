"""Numbers and units as a reader expects to see them."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
import pint

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SYMBOLS = {"l": "L", "ml": "mL", "th": "mil", "turn": "rev"}


def number_text(value: float, figures: int = 4) -> str:
    """A number to so many significant figures, without trailing zeros.

    >>> number_text(11459.2), number_text(16.89e-6), number_text(0.03031, 3)
    ('11,460', '1.689×10⁻⁵', '0.0303')
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
    rounded = float(f"{mantissa}e{exponent}")
    if not -4 < int(exponent) < 6:
        text = f"{float(mantissa):.12g}×10{str(int(exponent)).translate(_RAISED)}"
    else:
        text = f"{rounded:,.12g}" if abs(rounded) >= 1e4 else f"{rounded:.12g}"
    return text.replace("-", "−")


@lru_cache(maxsize=256)
def unit_text(unit: Any) -> str:
    """A unit with one slash, such as W/(m²·K)."""
    if f"{unit:~P}" in ("Δ°C", "Δ°F"):  # alone, a rise in degrees must not pass for a temperature
        return f"{unit:~P}"
    above: list[str] = []
    below: list[str] = []
    # Textbooks put the kelvin or the second last.
    for name, power in sorted(unit._units.items(), key=lambda item: item[0].endswith(("kelvin", "second"))):
        symbol = f"{unit._REGISTRY.Unit(name):~P}".replace("Δ", "").replace("_H2O", "H₂O")
        symbol = symbol.replace("\N{GREEK SMALL LETTER MU}", "\N{MICRO SIGN}")  # Pint's releases differ
        exponent = f"^{abs(power):.4g}" if power % 1 else f"{abs(power):g}".translate(_RAISED)
        (above if power > 0 else below).append(_SYMBOLS.get(symbol, symbol) + exponent * (abs(power) != 1))
    if not below:
        return "·".join(above)
    return f"{'·'.join(above) or 1}/" + (below[0] if len(below) == 1 else f"({'·'.join(below)})")


def text(value: Any, figures: int = 4) -> str:
    """A quantity, number or word. An array is given by its range."""
    if isinstance(value, pint.Quantity):
        return f"{text(value.magnitude, figures)} {unit_text(value.units)}".rstrip()
    if isinstance(value, float):
        return number_text(float(value), figures)
    array = np.asarray(value)
    if array.dtype.kind == "U":
        return ", ".join(dict.fromkeys(array.flat))
    return " to ".join(dict.fromkeys(number_text(float(end), figures) for end in (array.min(), array.max())))
