"""A formula's number, from the SI numbers of its names."""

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
    Other,
    Power,
    Product,
    Sum,
    names_in,
    parts_of,
    walk,
)
from ...physics.coolants.properties import air, water
from ...quantities.errors import InputError
from ...quantities.units import Numbers

FLUIDS = {"air": air, "water": water}
NOISE = 1e-11  # two numbers that differ by less than this share of themselves differ only by rounding


def _special(name: str, *arguments: Numbers) -> Numbers:
    return getattr(import_module("scipy.special"), name)(*arguments)


def _whole(x: Numbers) -> Numbers:
    """0.3 / 0.1 falls a hair short of 3, and its floor must not be 2."""
    return np.where(abs(x - np.round(x)) <= NOISE * abs(x), np.round(x), x)


_FUNCTIONS: dict[str, Callable[..., Numbers]] = {  # the rest have the same name in NumPy
    "ln": np.log,
    "cot": lambda x: 1 / np.tan(x),
    "coth": lambda x: 1 / np.tanh(x),
    "sech": lambda x: 1 / np.cosh(x),
    "min": lambda *several: reduce(np.minimum, several),
    "max": lambda *several: reduce(np.maximum, several),
    "floor": lambda x: np.floor(_whole(x)),
    "ceil": lambda x: np.ceil(_whole(x)),
    "round": lambda x, places=0: np.sign(x) * np.floor(_whole(abs(x) * 10**places + 0.5)) / 10**places,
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
    """Not a number where the formula is undefined. `fixed` holds the numbers of parts that are not to be worked."""

    def of(part: Formula) -> Numbers:
        if fixed and part in fixed:
            return fixed[part]
        if isinstance(part, Name):
            return np.float64(numbers[part.name])
        inner = [of(each) for each in parts_of(part)]
        match part:
            case Number(value):
                return np.float64(value)
            case Minus():
                return -inner[0]
            case Sum():
                total = sum(inner)
                return np.where(abs(total) < noise * sum(map(abs, inner)), 0.0, total) if noise else total
            case Product():
                return math.prod(inner)
            case Fraction():
                plain, has_zero = inner[0] / inner[1], (inner[0] == 0) | (inner[1] == 0)
                if noise and np.any(has_zero):
                    return np.where(has_zero, _limit(part, numbers, fixed, plain), plain)
                return plain
            case Power():
                return inner[0] ** inner[1]
            case Call("ln" | "log" | "log10") if noise:
                inner = [np.where(abs(inner[0] - 1) < noise, 1.0, inner[0])]
            case Other(expression):
                return _by_sympy(expression, numbers)
        assert isinstance(part, Call)
        if part.fluid:
            return FLUIDS[part.fluid].si_property(part.function.partition(".")[2], *inner)
        return (_FUNCTIONS.get(part.function) or getattr(np, part.function))(*inner)

    with np.errstate(all="ignore"):
        result = np.asarray(of(formula), dtype=float)
    return result if result.ndim else float(result)


@lru_cache(maxsize=256)
def _compiled(expression: Any, library: str) -> Callable[..., Numbers]:
    modules = [np] if library == "numpy" else [library, "numpy"]
    return sp.lambdify(sorted(expression.free_symbols, key=str), expression, modules, dummify=True)


def _by_sympy(expression: Any, numbers: Mapping[str, Numbers]) -> Numbers:
    arguments = [np.float64(numbers[each.name]) for each in sorted(expression.free_symbols, key=str)]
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
        names = enumerate(dict.fromkeys(names_in(quotient)), 1)
        moved = {name: numbers[name] * (1 + size * math.cos(pattern * place)) for place, name in names}
        return number_of(quotient, moved, 0, fixed)

    around = np.array([nudged(size, pattern) for size in (1e-7, -1e-7) for pattern in (1, 2.3)])
    mean = around.mean(axis=0)
    return np.where(np.ptp(around, axis=0) < 1e-3 * abs(mean), mean, plain)
