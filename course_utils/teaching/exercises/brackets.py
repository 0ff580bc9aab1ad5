"""Offer the brackets that a formula lacks, as in Re^1/2 or a / b * c.

Each likely way to add brackets is tried, and the first that makes the formula right is offered.

>>> list(_bracketings("a / b * c + Re^1 / 2"))[:2]
['a / b * c + Re^(1/2)', 'a / (b * c) + Re^1 / 2']
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from ...formulas.notation import as_typed
from ...formulas.parser import read_formula
from ...formulas.tree import Formula
from ...quantities.errors import InputError

_RULE = "Check the brackets: `/` and `^` apply only to the next number, name or bracket."
_POWER_OVER_NUMBER = re.compile(r"\^(-?\d+) / (\d+)(?![\d.])")  # ^1 / 2
_POWER_OVER_PRODUCT = re.compile(r"(\^\d+ / )\((\d+) \* ")  # ^1 / (2 *
_END_OF_OPERAND = re.compile(r" [-+*/] |\)|$")


def missing_brackets(formula: Formula | None, is_right: Callable[[Formula], bool]) -> str:
    """A sentence that offers the bracketed formula, or "" if no brackets make it right."""
    if not formula:
        return ""
    for bracketed in _bracketings(as_typed(formula)):
        with suppress(InputError):
            if is_right(read_formula(bracketed)):
                return f"{_RULE} Did you mean `{bracketed}`?"
    return ""


def _bracketings(typed: str) -> Iterator[str]:
    with_powers_bracketed = _bracket_fractional_powers(typed)
    if with_powers_bracketed != typed:
        yield with_powers_bracketed
    yield from _bracket_one_denominator(typed)


def _bracket_fractional_powers(typed: str) -> str:
    # The parser holds x^1/2/L as x^1 / (2 * L), so the 2 is first taken out of those brackets.
    separated = _POWER_OVER_PRODUCT.sub(r"\1\2 / (", typed)
    return _POWER_OVER_NUMBER.sub(r"^(\1/\2)", separated)


def _bracket_one_denominator(typed: str) -> Iterator[str]:
    """Every way to bracket a product that follows a division sign."""
    ends = [found.start() for found in _END_OF_OPERAND.finditer(typed)]
    for division in re.finditer(" / ", typed):
        start = division.end()
        for end in ends:
            denominator = typed[start:end]
            if " * " in denominator:
                yield f"{typed[:start]}({denominator}){typed[end:]}"
