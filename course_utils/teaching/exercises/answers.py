"""Read an answer as students type it: "V = 3.19 m/s", "about 26,658 W", "(c)", or a formula in quotes."""

import math
import re
from collections.abc import Sequence
from numbers import Real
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

# What comes before the value, as in "V = " or "it is about", and after it, as in " (both faces)".
_LEAD_IN = re.compile(
    r".*[=≈≃≅~:]|.*\b(?:is|are|about|approx(?:imately)?|around|roughly|circa|ca)\b\.?", re.IGNORECASE
)
_ASIDE = re.compile(r"(\s\([a-z ]{4,}\)|[.!;,])$", re.IGNORECASE)
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(?![\d.,])")
NO_LONGER_A_SYMBOL = (
    "After a line such as L = 0.16, that name is a number, and no longer a symbol. "
    "Type the formula in quotes, so that your own variables cannot change it."
)


class UnitNeeded(InputError):
    """The answer is a number, and all that it lacks is its unit."""


def is_blank(answer: Any) -> bool:
    """Whether it is nothing, or only the dots that stand in an answer cell at first."""
    if isinstance(answer, str):
        return not answer.strip(" .…")
    return answer is None or answer is ...


def read_quantity(answer: Any, unit: str, near: Quantity) -> Quantity:
    """`unit` is the one that the question asks for, and `near` is the expected answer.

    >>> read_quantity("q is about 26,658 W.", "W", near=Q(27, "kW")).m
    26658.0
    """
    if isinstance(answer, str):
        return _read_text(answer, unit, near)
    if isinstance(answer, pint.Quantity):
        return Q(type(answer)(_one_finite_number(answer.m, unit), answer.units))
    number = _one_finite_number(answer, unit)
    if unit:
        raise UnitNeeded(_how_to_answer(unit))
    return Q(number, "")


def plain_number(answer: Any) -> float | None:
    """The answer as a float, if it is one real number of Python's, NumPy's or SymPy's.

    >>> plain_number(np.array([2.5])), plain_number(sp.sqrt(4)), plain_number(sp.Symbol("q"))
    (2.5, 2.0, None)
    """
    if isinstance(answer, np.ndarray) and answer.size == 1:  # as SciPy's fsolve returns
        answer = answer.item()
    is_a_sympy_number = isinstance(answer, sp.Expr) and answer.is_number and answer.is_real
    is_a_python_number = isinstance(answer, Real) and not isinstance(answer, bool)
    if not is_a_sympy_number and not is_a_python_number:
        return None
    try:
        return float(answer)
    except OverflowError:
        return math.inf


def _one_finite_number(answer: Any, unit: str) -> float:
    if isinstance(answer, sp.Expr) and answer.free_symbols:
        symbols = ", ".join(sorted(map(str, answer.free_symbols)))
        raise InputError(
            f"It still contains {symbols}, with no value. Give each a number, and compute it again."
        )
    if isinstance(answer, np.ndarray) and answer.size > 1:
        raise InputError(f"It holds {answer.size} values. Give one.")
    number = plain_number(answer)
    if number is None:
        raise InputError(_how_to_answer(unit))
    if not math.isfinite(number):
        raise InputError("Give one finite value.")
    return number


def _read_text(answer: str, unit: str, near: Quantity) -> Quantity:
    without_lead_in = _LEAD_IN.sub("", normalise(answer), count=1).strip()
    typed = _ASIDE.sub("", without_lead_in)
    readings = [typed]
    if _THOUSANDS_OR_DECIMAL.match(typed):
        # 26,658 may be 26658 or 26.658. These are a thousandfold apart, so only one can be meant.
        readings = [typed.replace(",", "", 1), typed.replace(",", ".", 1)]
    quantities = [_quantity_in(reading, unit) for reading in readings]
    return min(quantities, key=lambda quantity: _log_distance(quantity, near))


def _quantity_in(typed: str, unit: str) -> Quantity:
    number, typed_unit = split_number(typed)
    if unit and not typed_unit:
        raise UnitNeeded(_how_to_answer(unit))
    return Q(number, typed_unit)


def _how_to_answer(unit: str) -> str:
    example = f'"1.5 {unit}"' if unit else "1.5"
    return f"Give a number with its unit, in quotes, such as {example}."


def _log_distance(quantity: Quantity, near: Quantity) -> float:
    """The size of the logarithm of their ratio. It is zero where they have no such logarithm."""
    if not quantity.m or not quantity.is_compatible_with(read_unit(near.units)):
        return 0
    ratio = abs(Q(quantity, near.units).m / near.m)
    return abs(math.log(ratio)) if ratio else 0


def read_answer_formula(answer: Any, allowed: Sequence[str]) -> Formula:
    """A formula in the `allowed` names, from text or SymPy. Of an equation, the right side is taken."""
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
    if not_allowed := sorted(set(names_in(formula)) - set(allowed)):
        offer = "".join(nearest_name(name, allowed) for name in not_allowed)
        raise InputError(f"It contains {', '.join(not_allowed)}.{offer} Use only {listing}.")
    return formula


def read_choice(answer: Any, options: dict[str, str]) -> str:
    """The letter of an option, from the letter or from the option's own words."""
    typed = str(answer).strip(" .").lower()
    for letter, words in options.items():
        lettered = rf"((the )?answer( is|:)?|option)? ?\(?{letter}\)?[.:]?( {re.escape(words.lower())})?"
        if typed == words.lower() or re.fullmatch(lettered, typed):
            return letter
    raise InputError(f"Give one letter, in quotes: {', '.join(options)}.")
