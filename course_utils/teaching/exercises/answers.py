"""Read an answer as students type it: "V = 3.19 m/s", "about 26,658 W", "(c)", or a formula in quotes."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pint
import sympy as sp

from ...formulas.parser import nearest_name
from ...formulas.tree import Formula, names_in
from ...quantities.errors import InputError
from ...quantities.typed_numbers import normalise, split_number
from ...quantities.units import Q, Quantity, read_unit
from ..worksheets.reading import formula_of

_LEAD_IN = re.compile(
    r".*[=≈≃≅~:]|.*\b(?:is|are|about|approx(?:imately)?|around|roughly|circa|ca)\b\.?", re.IGNORECASE
)
_ASIDE = re.compile(r"(\s\([a-z ]{4,}\)|[.!;,])$", re.IGNORECASE)
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(?![\d.,])")
NO_LONGER_A_SYMBOL = (
    "A name that a cell has given a value, as by L = 0.16, is no longer a symbol. "
    "Type the formula in quotes, and your scratch work cannot touch it."
)


def is_blank(answer: Any) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(" .…"))


def read_quantity(answer: Any, unit: str, near: Quantity) -> Quantity:
    """`near` settles 26,658: the two readings are a thousandfold apart, so only one can be meant."""
    example = f'"1.5 {unit}"' if unit else "1.5"
    if isinstance(answer, str):
        typed = _ASIDE.sub("", _LEAD_IN.sub("", normalise(answer), count=1).strip())
        readings = [typed]
        if _THOUSANDS_OR_DECIMAL.match(typed):
            readings = [typed.replace(",", mark, 1) for mark in ("", ".")]
        quantities = [Q(*_number_and_unit(each, unit, example)) for each in readings]
        return min(quantities, key=lambda each: _remoteness(each, near))
    is_number = isinstance(answer, int | float | np.number | sp.Number) and not isinstance(answer, bool)
    if not isinstance(answer, pint.Quantity) and not (is_number and not unit):
        raise InputError(f"Give a number with its unit, in quotes, such as {example}.")
    if isinstance(answer, pint.Quantity) and (np.ndim(answer.m) or getattr(answer.m, "free_symbols", None)):
        raise InputError("Give one value, with no symbol left in it.")
    quantity = Q(answer.m, answer.units) if isinstance(answer, pint.Quantity) else Q(answer, "")
    if not np.isfinite(quantity.m):
        raise InputError("Give one finite value.")
    return quantity


def _number_and_unit(typed: str, unit: str, example: str) -> tuple[float, str]:
    number, typed_unit = split_number(typed)
    if unit and not typed_unit:
        raise InputError(f"Give a number with its unit, in quotes, such as {example}.")
    return number, typed_unit


def _remoteness(quantity: Quantity, near: Quantity) -> float:
    if not quantity.m or not quantity.is_compatible_with(read_unit(near.units)):
        return 0
    return abs(math.log(abs(Q(quantity, near.units).m / near.m) or 1))


def read_answer_formula(answer: Any, allowed: Sequence[str]) -> Formula:
    listing = ", ".join(allowed)
    if isinstance(answer, sp.Eq):
        answer = answer.rhs
    if isinstance(answer, str):
        answer = answer.rpartition("=")[2]
    elif isinstance(answer, sp.Expr):
        answer = answer.doit()
    else:
        raise InputError(f"Give a formula in {listing}. {NO_LONGER_A_SYMBOL}")
    formula = formula_of(answer)
    if strangers := sorted(set(names_in(formula)) - set(allowed)):
        offer = "".join(nearest_name(name, allowed) for name in strangers)
        raise InputError(f"It contains {', '.join(strangers)}.{offer} Use only {listing}.")
    return formula


def read_choice(answer: Any, options: dict[str, str]) -> str:
    """The letter of an option, from the letter or from the option's own words."""
    typed = str(answer).strip(" .").lower()
    for letter, words in options.items():
        lettered = rf"((the )?answer( is|:)?|option)? ?\(?{letter}\)?[.:]?( {re.escape(words.lower())})?"
        if typed == words.lower() or re.fullmatch(lettered, typed):
            return letter
    raise InputError(f"Give one letter, in quotes: {', '.join(options)}.")
