"""A formula as it is written. SymPy would reorder and regroup it, so it is shown from this tree instead.

`parser.py` makes a tree from text, and `textbook_order.py` makes one from SymPy's expressions.
`notation.py` prints a tree, and `to_sympy` gives it to SymPy for algebra.

>>> formula = over(times(Name("h"), Name("L")), Name("k"))
>>> names_in(formula), to_sympy(formula)
(('h', 'L', 'k'), L*h/k)
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

import sympy as sp

from .fluid_names import FLUID_NAMES

PROPERTIES = ("rho", "cp", "nu", "mu", "k", "Pr", "alpha", "beta")
# A name must be an identifier, so its primes are spelt out: R''_tc is held as R_dprime_tc.
PRIME_WORDS = {"'": "prime", "''": "dprime", "'''": "tprime"}
_AS_IN_SYMPY = """
    sqrt cbrt exp sin cos tan cot sinh cosh tanh coth sech asin acos atan asinh acosh atanh
    floor erf erfc erfinv besseli besselj besselk bessely
""".split()  # noqa: SIM905
_PROPERTY_LOOKUPS = [f"{fluid}.{name}" for fluid in FLUID_NAMES for name in PROPERTIES]

# Every function that a formula may call, with SymPy's form of it.
FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    "ln": sp.log,
    "log": sp.log,
    "log10": lambda x: sp.log(x, 10),
    "abs": sp.Abs,
    "min": sp.Min,
    "max": sp.Max,
    "ceil": sp.ceiling,
}
FUNCTIONS |= {name: getattr(sp, name) for name in _AS_IN_SYMPY}
# SymPy knows nothing of these, and only carries them along.
FUNCTIONS |= {name: type(name, (sp.Function,), {}) for name in ["round", *_PROPERTY_LOOKUPS]}


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Number:
    value: sp.Expr
    typed: str = ""  # so that 0.790 keeps its zero


@dataclass(frozen=True)
class Minus:
    operand: "Formula"


@dataclass(frozen=True)
class Sum:
    terms: tuple["Formula", ...]


@dataclass(frozen=True)
class Product:
    factors: tuple["Formula", ...]


@dataclass(frozen=True)
class Fraction:
    top: "Formula"
    bottom: "Formula"


@dataclass(frozen=True)
class Power:
    base: "Formula"
    exponent: "Formula"


@dataclass(frozen=True)
class Call:
    function: str  # air(T).k is a call of "air.k"
    arguments: tuple["Formula", ...]

    @property
    def fluid(self) -> str:
        """The fluid whose property this looks up. It is empty for any other function."""
        return self.function.rpartition(".")[0]


@dataclass(frozen=True)
class Other:
    """Whatever else SymPy can hold, such as a derivative."""

    expression: Any


Formula: TypeAlias = Name | Number | Minus | Sum | Product | Fraction | Power | Call | Other
ONE = Number(sp.Integer(1))


def is_zero(formula: Formula) -> bool:
    """Whether it is a bare 0, with or without a sign."""
    if isinstance(formula, Minus):
        return is_zero(formula.operand)
    return isinstance(formula, Number) and bool(formula.value.is_zero)


def factors_of(formula: Formula) -> tuple[Formula, ...]:
    return formula.factors if isinstance(formula, Product) else (formula,)


def times(*factors: Formula) -> Formula:
    """The product, with no product nested in it."""
    flat = tuple(inner for factor in factors for inner in factors_of(factor))
    if not flat:
        return ONE
    return Product(flat) if len(flat) > 1 else flat[0]


def over(top: Formula, bottom: Formula) -> Formula:
    """As a hand sets it: the bar spans only the factors since the last fraction, so no fraction nests."""
    factors = factors_of(top)
    last = factors[-1]
    if isinstance(last, Fraction):
        return times(*factors[:-1], Fraction(last.top, times(last.bottom, bottom)))
    after_fractions = [index + 1 for index, factor in enumerate(factors) if isinstance(factor, Fraction)]
    bar_start = max(after_fractions, default=0)
    return times(*factors[:bar_start], Fraction(times(*factors[bar_start:]), bottom))


def parts_of(formula: Formula) -> tuple[Formula, ...]:
    match formula:
        case Sum(parts) | Product(parts) | Call(_, parts):
            return parts
        case Fraction(first, second) | Power(first, second):
            return first, second
        case Minus(operand):
            return (operand,)
    return ()


def is_power_of_e(formula: Formula) -> bool:
    return isinstance(formula, Power) and formula.base == Name("e")


def with_exponentials(formula: Formula) -> Formula:
    """The formula with exp(x) for each e^x."""
    parts = tuple(map(with_exponentials, parts_of(formula)))
    match formula:
        case Power() if is_power_of_e(formula):
            return Call("exp", parts[1:])
        case Sum() | Product():
            return type(formula)(parts)
        case Fraction() | Power():
            return type(formula)(parts[0], parts[1])
        case Minus():
            return Minus(parts[0])
        case Call(function):
            return Call(function, parts)
    return formula


@lru_cache(maxsize=4096)
def walk(formula: Formula) -> tuple[Formula, ...]:
    """The formula, and every part of it at any depth."""
    return formula, *(inner for part in parts_of(formula) for inner in walk(part))


def above_and_below(formula: Formula) -> tuple[list[Formula], list[Formula]]:
    """The factors over the bar and under it, when the whole is set as one fraction."""
    above: list[Formula] = []
    below: list[Formula] = []
    for factor in factors_of(formula):
        if isinstance(factor, Fraction):
            top_above, top_below = above_and_below(factor.top)
            bottom_above, bottom_below = above_and_below(factor.bottom)
            above += top_above + bottom_below
            below += top_below + bottom_above
        elif not (isinstance(factor, Number) and factor.value == 1):
            above.append(factor)
    return above, below


def products_in(formula: Formula) -> Iterator[Formula]:
    """Each product or quotient that is not itself a factor of one."""
    parts = list(parts_of(formula))
    if isinstance(formula, Product | Fraction):
        yield formula
        above, below = above_and_below(formula)
        parts = above + below
    for part in parts:
        yield from products_in(part)


@lru_cache(maxsize=4096)
def names_in(formula: Formula) -> tuple[str, ...]:
    """Each name as often as it stands in the formula."""
    if isinstance(formula, Name):
        return (formula.name,)
    if isinstance(formula, Other):
        return tuple(sorted(symbol.name for symbol in formula.expression.free_symbols))
    return tuple(name for part in parts_of(formula) for name in names_in(part))


def symbol(name: str) -> sp.Symbol:
    return sp.Symbol(name, real=True)


@lru_cache(maxsize=4096)
def to_sympy(formula: Formula) -> sp.Expr:
    parts = [to_sympy(part) for part in parts_of(formula)]
    match formula:
        case Name(name):
            return symbol(name)
        case Number(value):
            return value
        case Minus():
            return -parts[0]
        case Sum():
            return sp.Add(*parts)
        case Product():
            return sp.Mul(*parts)
        case Fraction():
            return parts[0] / parts[1]
        case Power():
            return parts[0] ** parts[1]
        case Call(function):
            return FUNCTIONS[function](*parts)
    real_symbols = {theirs: symbol(theirs.name) for theirs in formula.expression.free_symbols}
    return formula.expression.xreplace(real_symbols)
