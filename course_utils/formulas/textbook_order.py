"""SymPy sorts by the alphabet. This sets its expressions out in the order of the heat-transfer textbooks.

`arranged` takes an expression of SymPy's, and gives a tree of `tree.py`. Each factor of a product gets a `_Rank`,
from its kind and its place in `_ORDER`, and the factors are sorted by that. A sum puts its simplest terms first.

>>> from course_utils.formulas.notation import as_typed
>>> A, h, T_s, T_inf = sp.symbols("A h T_s T_inf")
>>> as_typed(arranged(-A * h * (T_inf - T_s)))
'h * A * (T_s - T_inf)'
"""

from enum import IntEnum
from typing import Any, NamedTuple

import sympy as sp

from .tree import FUNCTIONS, Call, Formula, Fraction, Minus, Name, Number, Other, Power, Sum, over, times

# Names in the order that they are written. T_2 goes with T, and a name that is not here with the "?".
_ORDER = """
    N epsilon sigma f K L/D_h L/D Nu Re Pr NTU g beta h pi k k/L k/x k/D k/D_h rho m_dot V_dot c_p mu nu q G ?
    Delta_p V u P A t D L W w H b R x y r eta theta Delta T_s T_p T_m T_out T T_in T_inf
""".split()  # noqa: SIM905
_GROUPS = ("Re", "Pr", "Ra", "Gr")  # each keeps its own fractional power, at the end


class _Kind(IntEnum):
    """The kinds of factor, in the order that they are written."""

    SYMBOL = 0  # or a number
    BRACKET = 1
    FUNCTION = 2
    DERIVATIVE = 3
    GROUP = 4  # a fractional power of a dimensionless group, such as Re^0.8


class _Rank(NamedTuple):
    """A factor of lower rank is written first."""

    kind: _Kind
    place: int = 0
    name: str = ""


class _Ranked(NamedTuple):
    rank: _Rank
    formula: Formula


def arranged(expression: Any) -> Formula:
    if isinstance(expression, sp.UnevaluatedExpr):
        return arranged(expression.args[0])
    if not isinstance(expression, sp.Expr):
        return Other(expression)
    if expression.is_Symbol:
        return Name(expression.name)
    if expression.is_Add:
        return _sum(expression)
    if expression.is_Number and expression.is_negative:
        return Minus(arranged(-expression))
    if expression.is_Integer or expression.is_Float or expression == sp.pi:
        return Number(expression)
    if expression.is_Pow and not expression.exp.could_extract_minus_sign():
        if expression.exp.is_even and expression.base.as_coeff_Add()[0] == -1:  # (1 − σ)², not (σ − 1)²
            return Power(arranged(-expression.base), arranged(expression.exp))
        return Power(arranged(expression.base), arranged(expression.exp))
    if expression.is_Mul or expression.is_Pow or expression.is_Rational:
        return _product(expression)
    for name, function in FUNCTIONS.items():
        if expression.func is function and (function is not sp.log or len(expression.args) == 1):
            return Call(name, tuple(map(arranged, expression.args)))
    return Other(expression)


def _place(name: str) -> int:
    while name not in _ORDER:
        name = name.rpartition("_")[0] or "?"
    return _ORDER.index(name)


def _rank(factor: sp.Expr) -> _Rank:
    base, exponent = factor.args if factor.is_Pow else (factor, sp.S.One)
    name = str(base)
    if base.is_Symbol or base.is_number:
        is_group = name.startswith(_GROUPS) and not exponent.is_Integer
        place = -1 if base.is_Number else _place(name)
        return _Rank(_Kind.GROUP if is_group else _Kind.SYMBOL, place, name)
    if base.is_Derivative:
        return _Rank(_Kind.DERIVATIVE, int(base.derivative_count), name)
    return _Rank(_Kind.BRACKET if base.is_Add else _Kind.FUNCTION, 0, name)


def _facing_forward(term: sp.Expr, may_change_sign: bool) -> sp.Expr:
    """k (T_s − T_p) reads better than −k (T_p − T_s), and T_s − (T_s − T_in) x than T_s + (T_in − T_s) x."""
    coefficient, rest = term.as_coeff_Mul()
    factors = list(sp.Mul.make_args(rest))
    if len(factors) == 1:
        return term
    is_negative = bool(coefficient < 0)
    if not (may_change_sign or is_negative):
        return term
    for index, factor in enumerate(factors):
        if factor.is_Add and _is_backwards(factor, is_negative):
            factors[index] = -factor
            return sp.Mul(-coefficient, *factors)
    return term


def _is_backwards(bracket: sp.Expr, term_is_negative: bool) -> bool:
    """Whether a bracket would read better with its signs changed."""
    subtracted = [-term for term in bracket.args if term.could_extract_minus_sign()]
    if not subtracted:
        return False
    added = [term for term in bracket.args if not term.could_extract_minus_sign()]
    is_two_names = len(subtracted) == len(added) == 1 and subtracted[0].is_Symbol and added[0].is_Symbol
    if is_two_names:
        return _rank(subtracted[0]) < _rank(added[0])
    return term_is_negative


def _sum(expression: sp.Expr) -> Formula:
    sizes = {abs(term.as_coeff_Mul()[0]) for term in expression.args}
    if len(sizes) == 1:
        (common_number,) = sizes
        if float(common_number) != 1:
            return _with_number_outside(expression, common_number)
    is_long_polynomial = len(expression.args) > 2 and len(expression.free_symbols) == 1

    def order(term: sp.Expr) -> tuple[Any, ...]:
        coefficient, rest = term.as_coeff_Mul()
        goes_last = bool(coefficient < 0) and not is_long_polynomial
        orders = [derivative.derivative_count for derivative in term.atoms(sp.Derivative)]
        highest_derivative = int(max(orders, default=0))
        factors = sp.Mul.make_args(rest)
        return (
            goes_last,
            -highest_derivative,
            not rest.is_Atom,
            len(factors),
            min(map(_rank, factors)),
            str(rest),
        )

    terms = [_facing_forward(term, may_change_sign=True) for term in expression.args]
    terms.sort(key=order)
    return Sum(tuple(_product(term) if term.is_Mul else arranged(term) for term in terms))


def _with_number_outside(expression: sp.Expr, common_number: sp.Expr) -> Formula:
    """SymPy spreads a common number over the terms of a sum. This writes a/2 + b/2 as (a + b)/2 again."""
    split_terms = (term.as_coeff_Mul() for term in expression.args)
    inner = _sum(sp.Add(*(sp.sign(number) * rest for number, rest in split_terms)))
    top, bottom = _top_and_bottom(common_number)
    scaled = inner if top == 1 else times(Number(top), inner)
    return scaled if bottom == 1 else over(scaled, Number(bottom))


def _top_and_bottom(number: sp.Expr) -> tuple[Any, Any]:
    return number.as_numer_denom() if number.is_Rational else (number, 1)


def _product(expression: sp.Expr) -> Formula:
    coefficient, rest = _facing_forward(expression, may_change_sign=False).as_coeff_Mul()
    factors = [factor for factor in sp.Mul.make_args(rest) if factor != 1]
    roots, factors = _take_shared_roots(factors)
    ratios, factors = _take_familiar_ratios(factors)
    top = roots + ratios
    bottom = []
    for factor in factors:
        if factor.is_Pow and factor.exp.could_extract_minus_sign():
            bottom.append(_Ranked(_rank(factor), arranged(factor.base**-factor.exp)))
        else:
            top.append(_Ranked(_rank(factor), arranged(factor)))
    top.sort(key=lambda factor: factor.rank)
    bottom.sort(key=lambda factor: factor.rank)
    whole = _set_out(abs(coefficient), top, bottom)
    return Minus(whole) if coefficient < 0 else whole


def _take_shared_roots(factors: list[sp.Expr]) -> tuple[list[_Ranked], list[sp.Expr]]:
    """Write V^½/ν^½ as (V/ν)^½. Gives the roots that were made, and the factors that are left."""
    by_exponent: dict[sp.Expr, list[sp.Expr]] = {}
    for factor in factors:
        is_root = factor.is_Pow and factor.exp.is_Number and not factor.exp.is_Integer
        if is_root and _rank(factor).kind is _Kind.SYMBOL:
            by_exponent.setdefault(abs(factor.exp), []).append(factor)
    roots = []
    for exponent, sharing in by_exponent.items():
        if len(sharing) > 1 and any(factor.exp > 0 for factor in sharing):
            factors = [factor for factor in factors if factor not in sharing]
            base = sp.Mul(*(factor.base ** sp.sign(factor.exp) for factor in sharing))
            roots.append(_Ranked(_Rank(_Kind.FUNCTION), Power(arranged(base), arranged(exponent))))
    return roots, factors


def _take_familiar_ratios(factors: list[sp.Expr]) -> tuple[list[_Ranked], list[sp.Expr]]:
    """Keep a ratio of `_ORDER`, such as L/D, as a fraction of its own. Gives those, and the factors left."""
    texts = [str(factor) for factor in factors]
    ratios = []
    for place, ratio in enumerate(_ORDER):
        top, _, bottom = ratio.partition("/")
        reciprocal = f"1/{bottom}"
        if top in texts and reciprocal in texts and len(factors) > 2:
            factors = [factor for factor in factors if str(factor) not in (top, reciprocal)]
            texts = [str(factor) for factor in factors]
            ratios.append(_Ranked(_Rank(_Kind.SYMBOL, place), Fraction(Name(top), Name(bottom))))
    return ratios, factors


def _set_out(coefficient: sp.Expr, top: list[_Ranked], bottom: list[_Ranked]) -> Formula:
    """Place a positive coefficient and the sorted factors before, on, under and after one fraction bar."""
    number_above, number_below = _top_and_bottom(coefficient)
    before: list[Formula] = [] if float(number_above) == 1 else [Number(number_above)]
    numerator = [factor.formula for factor in top if not _stands_apart(factor)]
    after = [factor.formula for factor in top if _stands_apart(factor)]
    denominator = [factor.formula for factor in bottom]
    if number_below != 1:
        denominator.insert(0, Number(number_below))
    if not denominator:
        return times(*before, *numerator, *after)
    if not numerator:
        return over(times(*before, *after), times(*denominator))
    if coefficient.is_Float:  # a correlation's constant stands in front
        return times(*before, over(times(*numerator), times(*denominator)), *after)
    return times(over(times(*before, *numerator), times(*denominator)), *after)


def _stands_apart(factor: _Ranked) -> bool:
    """Whether a factor goes after the fraction, and not on top of it."""
    return factor.rank.kind in (_Kind.FUNCTION, _Kind.GROUP) and isinstance(factor.formula, Power)
