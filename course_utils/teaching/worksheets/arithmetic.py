"""A formula's number, from the SI numbers of its names. Numbers may be arrays, and nothing here has a unit.

>>> from ...formulas.parser import read_formula
>>> number_of(read_formula("h * A"), {"h": 10.0, "A": 0.5})
5.0
"""

import math
from collections.abc import Callable, Mapping
from functools import lru_cache, partial, reduce
from importlib import import_module
from typing import Any

import numpy as np
import sympy as sp

from ...formulas.tree import (
    Call,
    Formula,
    Fraction,
    Minus,
    Name,
    Number,
    Power,
    Product,
    Sum,
    names_in,
    parts_of,
    walk,
)
from ...physics.coolants.properties import FLUIDS
from ...quantities.errors import InputError
from ...quantities.units import Numbers

NOISE = 1e-11  # two numbers that differ by less than this share of themselves differ only by rounding


def _special(name: str, *arguments: Numbers) -> Numbers:
    return getattr(import_module("scipy.special"), name)(*arguments)


def _whole(x: Numbers) -> Numbers:
    """0.3 / 0.1 falls a hair short of 3, and its floor must not be 2."""
    return np.where(abs(x - np.round(x)) <= NOISE * abs(x), np.round(x), x)


def _rounded(x: Numbers, places: Numbers = 0) -> Numbers:
    """A half goes up, as on paper. NumPy would round 2.5 to 2."""
    return np.sign(x) * np.floor(_whole(abs(x) * 10**places + 0.5)) / 10**places


_FUNCTIONS: dict[str, Callable[..., Numbers]] = {  # the rest have the same name in NumPy
    "ln": np.log,
    "cot": lambda x: 1 / np.tan(x),
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "min": lambda *several: reduce(np.minimum, several),
    "max": lambda *several: reduce(np.maximum, several),
    "floor": lambda x: np.floor(_whole(x)),
    "ceil": lambda x: np.ceil(_whole(x)),
    "round": _rounded,
    "erf": np.vectorize(math.erf, otypes=[float]),
    "erfc": np.vectorize(math.erfc, otypes=[float]),
    "erfinv": partial(_special, "erfinv"),
    **{f"bessel{kind}": partial(_special, f"{kind}v") for kind in "ijky"},
}


def fluids_in(formula: Formula) -> list[Call]:
    return [part for part in walk(formula) if isinstance(part, Call) and part.fluid]


def number_of(
    formula: Formula,
    numbers: Mapping[str, Numbers],
    noise: float = NOISE,
    fixed: Mapping[Any, Numbers] | None = None,
) -> Numbers:
    """The result is NaN where the formula is undefined.

    Numbers that differ by less than the share `noise` count as equal; 0 turns that off.
    `fixed` holds ready numbers for parts of the formula that are not to be worked again.
    """

    def evaluate(part: Formula) -> Numbers:
        if fixed and part in fixed:
            return fixed[part]
        if isinstance(part, Name):
            return np.float64(numbers[part.name])
        operands = [evaluate(operand) for operand in parts_of(part)]
        match part:
            case Number(value):
                return np.float64(value)
            case Minus():
                return -operands[0]
            case Sum():
                return _sum(operands, noise)
            case Product():
                return math.prod(operands)
            case Fraction():
                top, bottom = operands
                has_a_zero = (top == 0) | (bottom == 0)
                if noise and np.any(has_a_zero):
                    return np.where(has_a_zero, _limit(part, numbers, fixed, top / bottom), top / bottom)
                return top / bottom
            case Power():
                return operands[0] ** operands[1]
            case Call():
                return _call(part, operands, noise)
        return _by_sympy(part.expression, numbers)

    with np.errstate(all="ignore"):
        result = np.asarray(evaluate(formula), dtype=float)
    return result if result.ndim else float(result)


def _sum(terms: list[Numbers], noise: float) -> Numbers:
    """Terms that cancel but for rounding give exactly zero."""
    total = sum(terms)
    if not noise:
        return total
    is_only_rounding = abs(total) < noise * sum(map(abs, terms))
    return np.where(is_only_rounding, 0.0, total)


def _call(call: Call, arguments: list[Numbers], noise: float) -> Numbers:
    if call.fluid:
        return FLUIDS[call.fluid].si_property(call.function.partition(".")[2], *arguments)
    if noise and call.function in ("ln", "log", "log10"):
        is_one_but_for_rounding = abs(arguments[0] - 1) < noise
        arguments = [np.where(is_one_but_for_rounding, 1.0, arguments[0])]
    function = _FUNCTIONS.get(call.function) or getattr(np, call.function)
    return function(*arguments)


@lru_cache(maxsize=256)
def _compiled(expression: Any, library: str) -> Callable[..., Numbers]:
    modules = [np] if library == "numpy" else [library, "numpy"]
    return sp.lambdify(sorted(expression.free_symbols, key=str), expression, modules, dummify=True)


def _by_sympy(expression: Any, numbers: Mapping[str, Numbers]) -> Numbers:
    arguments = [np.float64(numbers[symbol.name]) for symbol in sorted(expression.free_symbols, key=str)]
    for library in ("numpy", "scipy"):
        try:
            result = _compiled(expression, library)(*arguments)
            return np.where(np.iscomplex(result), np.nan, np.real(result)).astype(float)
        except (NameError, TypeError, ValueError, NotImplementedError):
            continue
    raise InputError(f"{expression} cannot be worked out as a number. Write it with simpler functions.")


def _limit(
    quotient: Formula, numbers: Mapping[str, Numbers], fixed: Mapping[Any, Numbers] | None, plain: Numbers
) -> Numbers:
    """What a quotient tends to, where that is the same from every side, as a log mean's 0/0 is. Else `plain`."""

    def nudged(size: float, pattern: float) -> Numbers:
        """Each name moves by a different share, so that equal differences become unequal."""
        names = enumerate(dict.fromkeys(names_in(quotient)), 1)
        moved = {name: numbers[name] * (1 + size * math.cos(pattern * place)) for place, name in names}
        return number_of(quotient, moved, 0, fixed)

    around = np.array([nudged(size, pattern) for size in (1e-7, -1e-7) for pattern in (1, 2.3)])
    mean = around.mean(axis=0)
    is_the_same_from_every_side = np.ptp(around, axis=0) < 1e-3 * abs(mean)
    return np.where(is_the_same_from_every_side, mean, plain)
