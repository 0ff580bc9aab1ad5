"""Work out arithmetic on typed values. Nothing is run as Python, and nothing ambiguous is guessed.

The text is split at each sign that a number follows, and every piece is read as one value.

>>> area, as_read = worked_out("15 cm * 20 cm")
>>> print(as_read, "=", area)
(15 cm) × (20 cm) = 300.0 cm²
"""

import re

import pint

from .errors import InputError
from .formatting import text
from .typed_numbers import normalise, split_number
from .units import Q, Quantity, registry, unit_powers

# A slash, a minus or an x needs spaces around it. The * of 1.5 * 10^-3 belongs to its number.
_SIGN = re.compile(r"(\*|(?<![\d.][eE])(?<!\^)\+|(?<= )[-/x](?= ))(?= ?\.?\d)(?! ?10\^)")
_STARTS_WITH_NUMBER_AND_UNIT = re.compile(r"-?[\d.][\d.,/ eE^*x+-]*(?<![*eE])(?<!\* )[^\d\s.,/^*+-]")
_TIMES_A_NAME = re.compile(r"(?<![\w^])[\d.]+ ?\* ?[^\W\d]")  # the L of 2 * L * 3 m may be no litre
_FIGURES = 10


def is_arithmetic(typed: str) -> bool:
    """Whether it is several values with signs between them, of which at least one has a unit."""
    if _TIMES_A_NAME.search(normalise(typed)):
        return False
    pieces = [piece.strip() for piece in _SIGN.split(normalise(typed))[::2]]
    return len(pieces) > 1 and any(map(_STARTS_WITH_NUMBER_AND_UNIT.match, pieces))


def worked_out(typed: str) -> tuple[Quantity, str]:
    """The result, and the arithmetic as it was read."""
    pieces = _SIGN.split(normalise(typed))
    values = [Q(*split_number(piece)) for piece in pieces[::2]]
    signs = [sign.replace("x", "*") for sign in pieces[1::2]]
    _require_one_meaning(typed, values, signs)

    terms = [values[0]]
    as_read = f"({text(values[0], _FIGURES)})"
    for sign, value in zip(signs, values[1:], strict=True):
        as_read += f" {sign.replace('*', '×')} ({text(value, _FIGURES)})"
        if sign == "*":
            terms[-1] = terms[-1] * value
        elif sign == "/":
            terms[-1] = terms[-1] / value
        else:
            terms.append(value if sign == "+" else -value)
    try:
        result = sum(terms[1:], start=terms[0])
    except pint.DimensionalityError:
        raise InputError(f"{typed!r} adds values of different dimensions. Give each term its unit.") from None
    if signs == ["-"] and result.m < 0:
        raise InputError(f"{typed!r} could be a range or a subtraction. Give one value.")
    if unit_powers(result.units).get("percent") and result.units != registry.percent:
        result = result.to(result.units / registry.percent ** unit_powers(result.units)["percent"])
    return result.to_reduced_units(), as_read


def _require_one_meaning(typed: str, values: list[Quantity], signs: list[str]) -> None:
    if any(value.units in (registry.degC, registry.degF) for value in values):
        raise InputError(
            f"{typed!r} does arithmetic on °C or °F, which could be temperatures or differences. "
            "Give each value a name, and use a step."
        )
    for before, sign, after in zip(values, signs, values[1:], strict=False):
        if sign == "/" and after.m == 0:
            raise InputError(f"{typed!r} divides by zero. Check its denominators.")
        is_bare_before_a_unit = before.units == registry.dimensionless != after.units
        if sign in "*/" and is_bare_before_a_unit:
            raise InputError(
                f"{typed!r} could have its unit on one number or on both. Give each its unit, as in "
                "'15 cm * 20 cm', or put a pure number last, as in '20 cm * 15'."
            )
    if "/*" in "".join(signs):
        raise InputError(f"{typed!r} does not say where its denominator ends. Put the division last.")
