"""Rearrange an equation for an unknown that stands in it once.

>>> from ...formulas.notation import as_typed
>>> from ...formulas.parser import read_formula
>>> as_typed(rearranged(read_formula("q"), read_formula("G * (T_s - T_inf)"), "T_s"))
'T_inf + q / G'
"""

from collections.abc import Mapping

import sympy as sp

from ...formulas.textbook_order import arranged
from ...formulas.tree import (
    ONE,
    Call,
    Formula,
    Fraction,
    Minus,
    Name,
    Number,
    Power,
    Product,
    Sum,
    above_and_below,
    is_zero,
    names_in,
    over,
    times,
    to_sympy,
    walk,
)
from ...quantities.units import Numbers
from .arithmetic import number_of


def rearranged(left: Formula, right: Formula, unknown: str) -> Formula | None:
    """The unknown's formula, found by undoing one operation at a time, as one would by hand."""
    if (names_in(left) + names_in(right)).count(unknown) != 1:
        return None
    # `side` holds the unknown. Each pass strips its outermost operation, and applies the inverse to `other`.
    side, other = (left, right) if unknown in names_in(left) else (right, left)
    while not isinstance(side, Name):
        undone = _undo_outermost(side, other, unknown)
        if undone is None:
            return None
        side, other = undone
    return other


def _undo_outermost(side: Formula, other: Formula, unknown: str) -> tuple[Formula, Formula] | None:
    if is_zero(other) and (vanishing := _part_that_must_vanish(side, unknown)):
        return vanishing, other  # the 0 stays bare, so that it still fits any dimension
    match side:
        case Minus(operand):
            return operand, _negated(other)
        case Sum():
            return _undo_sum(side, other, unknown)
        case Product() | Fraction():
            return _undo_product(side, other, unknown)
        case Power(base, exponent) if unknown in names_in(base):
            return base, Power(other, _reciprocal(exponent))
        case Power(base, exponent):
            return exponent, over(Call("ln", (other,)), Call("ln", (base,)))
        case Call("sqrt", (argument,)):
            return argument, Power(other, Number(sp.Integer(2)))
        case Call("exp", (argument,)):
            return argument, Call("ln", (other,))
        case Call("ln", (argument,)):
            return argument, Call("exp", (other,))
    return None


def _part_that_must_vanish(side: Formula, unknown: str) -> Formula | None:
    """The part with the unknown, if `side` is zero wherever that part is."""
    match side:
        case Minus(part) | Call("sqrt", (part,)):
            return part
        case Power(base, exponent) if to_sympy(exponent).is_positive and unknown in names_in(base):
            return base
        case Product() | Fraction():
            above, _ = above_and_below(side)
            return next((factor for factor in above if unknown in names_in(factor)), None)
    return None


def _undo_sum(side: Sum, other: Formula, unknown: str) -> tuple[Formula, Formula]:
    """The terms are ordered so that the new sum does not open with a minus sign."""
    (kept,) = (term for term in side.terms if unknown in names_in(term))
    rest = [term for term in side.terms if term is not kept]
    if isinstance(kept, Minus):
        return kept.operand, _sum_without_zeros(*rest, _negated(other))
    if all(isinstance(term, Minus) for term in rest):
        return kept, _sum_without_zeros(*map(_negated, rest), other)
    moved = [_negated(term) for term in rest]
    if is_zero(other):
        moved.sort(key=lambda term: isinstance(term, Minus))
    return kept, _sum_without_zeros(other, *moved)


def _sum_without_zeros(*terms: Formula) -> Formula:
    kept = tuple(term for term in terms if not is_zero(term)) or (Number(sp.Integer(0)),)
    return Sum(kept) if len(kept) > 1 else kept[0]


def _negated(formula: Formula) -> Formula:
    return formula.operand if isinstance(formula, Minus) else Minus(formula)


def _reciprocal(exponent: Formula) -> Formula:
    value = to_sympy(exponent)
    return arranged(1 / sp.nsimplify(value, rational=True)) if value.is_Number else Fraction(ONE, exponent)


def _undo_product(side: Formula, other: Formula, unknown: str) -> tuple[Formula, Formula]:
    above, below = above_and_below(side)
    other_above, other_below = above_and_below(other)
    (kept,) = (factor for factor in above + below if unknown in names_in(factor))
    top = other_above + below
    bottom = other_below + above
    if kept in below:
        top, bottom = bottom, top
    bottom.remove(kept)
    return kept, Fraction(times(*top), times(*bottom)) if bottom else times(*top)


def is_false_root(residual: Formula, unknown: str, numbers: Mapping[str, Numbers]) -> Numbers:
    """For each case, whether the residual fails to be far nearer to zero there than a millionth to one side."""
    at = number_of(residual, numbers)
    beside = number_of(residual, {**numbers, unknown: numbers[unknown] * (1 + 1e-6)})
    return abs(at) > abs(beside) / 10


def has_other_roots(residual: Formula, unknown: str) -> bool:
    """Whether the unknown stands under an even power."""
    powers = (part for part in walk(residual) if isinstance(part, Power) and unknown in names_in(part.base))
    exponents = (to_sympy(power.exponent) for power in powers)
    return any(exponent.is_Number and float(exponent) % 2 == 0 for exponent in exponents)
