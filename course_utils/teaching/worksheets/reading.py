"""Read what a reader hands to a worksheet, as text or as SymPy: a name, a value, a formula or an equation.

>>> type(entry_of("L", "200 mm")).__name__, type(entry_of("A", "L * W")).__name__
('Given', 'Step')
"""

import re
from collections.abc import Container
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
import pint
import sympy as sp

from ...formulas.parser import plain_names, read_formula
from ...formulas.textbook_order import arranged
from ...formulas.tree import Formula, Name, Other, names_in, walk, with_exponentials
from ...quantities.errors import InputError
from ...quantities.formatting import text, unit_text
from ...quantities.inputs import LIKELY_CELSIUS, naming, require
from ...quantities.typed_arithmetic import is_arithmetic, worked_out
from ...quantities.typed_numbers import LONGEST_TEXT, split_number
from ...quantities.units import Q, as_difference, base_unit, is_difference, read_unit, registry
from ..caution import cautions_carried_by
from .entries import Equation, Given, Step
from .impossible import refuse_impossible_given
from .temperatures import kind_suggested_by
from .values import Kind, Value, has_offset, value_of

# A number that is not followed by + or *, unless as in "5.67 * 10^-8".
_STARTS_LIKE_A_VALUE = re.compile(r"\s*[-+−–]?\s*[.,]?[\d¼-¾⅐-⅞](?![\d. ]*(\+|\*(?! ?10)))")
_DECIMAL_PER_KELVIN = re.compile(r"\d*[.e][-\de]+ ?/ ?K")
_NOT_WORKED_OUT = (sp.Derivative, sp.Integral, sp.core.function.AppliedUndef)


def name_of(key: Any) -> str:
    if isinstance(key, sp.Symbol):
        return key.name
    if not isinstance(key, str):
        raise InputError(
            f'{key!r:.40} is not a name. Write the name in quotes, like "T_s". A symbol that has been given '
            "a value in Python, as by L = 0.16, is no longer a symbol."
        )
    name = plain_names(key.strip())
    require(name.isidentifier(), f"{key!r:.40} is not a name. Use letters, digits and _, as in T_s.")
    require(name != "pi", "pi: is the constant. Choose another name.")
    return name


def unit_of_step(unit: Any) -> Any:
    if unit is None:
        return None
    require(isinstance(unit, str | pint.Unit), 'unit: give it in quotes, like "m/s".')
    return read_unit(unit)


def given_value(name: str, typed: Any, beside: Any = None) -> Value:
    """`beside` is the unit of a value that this one stands beside, which may show it to be a difference."""
    read = _remembered_value if isinstance(typed, str) else _read_value
    value = read(name, typed, beside)
    carried = cautions_carried_by(typed)
    return replace(value, carried_cautions=carried) if carried else value


def _read_value(name: str, typed: Any, beside: Any) -> Value:
    with naming(name):
        quantity, notes = _quantity_and_notes(typed)
        unit = quantity.units
        require(np.isfinite(quantity.m), "is not finite. Give a real value.")
        is_angle_for_temperature = unit == registry.degree and kind_suggested_by(name) is not Kind.UNCLEAR
        require(not is_angle_for_temperature, "° is an angle. Write °C or °F.")

    kind = Kind.NOT_IN_DEGREES
    if base_unit(unit) == registry.kelvin:
        kind = kind_suggested_by(name, unit if is_difference(unit) else beside)
    read_as = as_difference(unit) if kind is Kind.DIFFERENCE else unit
    number = registry.Quantity(quantity.m, read_as).m_as(base_unit(unit))

    value = replace(value_of(name, number, unit, kind), notes=notes)
    if kind is Kind.DIFFERENCE and not is_difference(unit):
        could_be_temperature = has_offset(unit) or np.min(number) > LIKELY_CELSIUS
        value = replace(value, is_difference_by_name=bool(could_be_temperature))
    refuse_impossible_given(value)
    return value


# A class's homework reads the same givens again and again.
_remembered_value = lru_cache(maxsize=4096)(_read_value)


def _quantity_and_notes(typed: Any) -> tuple[Any, tuple[str, ...]]:
    if isinstance(typed, str) and not _is_a_value(typed) and is_arithmetic(typed):
        quantity, as_read = worked_out(typed)
        return quantity, (f"`{typed}` is read as {as_read} = {text(quantity)}.",)
    return _quantity_of(typed), ()


def _quantity_of(typed: Any) -> Any:
    if isinstance(typed, pint.Quantity):
        return Q(typed)
    if isinstance(typed, str):
        return Q(*split_number(typed))
    return Q(typed, "")


def formula_of(typed: Any) -> Formula:
    if isinstance(typed, Formula):
        return typed
    if isinstance(typed, str):
        return read_formula(typed.strip())
    if not isinstance(typed, sp.Expr | int | float):
        raise InputError(f'{typed!r:.40} is not a formula. Type one in quotes, like "h * A * (T_s - T_inf)".')
    formula = arranged(sp.sympify(typed, strict=True))
    for part in walk(formula):
        if isinstance(part, Other) and part.expression.has(*_NOT_WORKED_OUT):
            raise InputError(f"{typed} holds a derivative, an integral or an unknown function. Work it out.")
    return formula


def formula_on_sheet(typed: Any, sheet_names: Container[str]) -> Formula:
    """As `formula_of`, but e^x is the exponential unless the sheet has an e of its own."""
    formula = formula_of(typed)
    has_eulers_number = "e" in names_in(formula) and "e" not in sheet_names
    return with_exponentials(formula) if has_eulers_number else formula


def entry_of(name: str, typed: Any, sheet_names: Container[str] = (), unit: Any = None) -> Given | Step:
    """A value, or a formula whose result is wanted in `unit`.

    Text such as "2*W" could be either. It is a formula if W is among `sheet_names`, and else two watts.
    Text that is neither gets the error of whichever it looks more like.
    """
    if not isinstance(typed, str | sp.Expr):
        return Given(given_value(name, typed))
    if isinstance(typed, str) and _is_a_value(typed):
        names = _names_if_a_formula(typed)
        is_also_a_formula = bool(names) and names[0] in sheet_names
        if not is_also_a_formula:
            return Given(given_value(name, typed))
        if _DECIMAL_PER_KELVIN.fullmatch(typed):
            note = f"`{typed}` is read as per kelvin. To divide by $K$, write `{typed[:-1]}(K)`."
            return Given(replace(given_value(name, typed), notes=(note,)))
    try:
        with naming(name):
            return Step(formula_on_sheet(typed, sheet_names), unit)
    except InputError:
        was_meant_as_a_value = isinstance(typed, str) and _looks_like_a_value(typed)
        if not was_meant_as_a_value:
            raise
    return Given(given_value(name, typed))  # which says what is wrong with it as a value


def _looks_like_a_value(typed: str) -> bool:
    starts_with_a_number = re.match(r"\s*[\d.]", typed) and len(typed) <= LONGEST_TEXT
    return bool(_STARTS_LIKE_A_VALUE.match(typed) or (starts_with_a_number and is_arithmetic(typed)))


@lru_cache(maxsize=4096)
def _is_a_value(typed: str) -> bool:
    try:
        _quantity_of(typed)
    except InputError:
        return False
    return True


@lru_cache(maxsize=4096)
def _names_if_a_formula(typed: str) -> tuple[str, ...]:
    with suppress(InputError):
        return names_in(read_formula(typed))
    return ()


def sides_of(equation: Any) -> tuple[Any, Any]:
    if isinstance(equation, sp.Eq):
        return equation.lhs, equation.rhs
    sides = re.split("==?", equation) if isinstance(equation, str) else []
    if len(sides) != 2:
        raise InputError(
            f'formula: {equation!r:.80} is not one equation. Type it in quotes, like "A = L * W".'
        )
    return sides[0].strip(), sides[1].strip()


def equation_of(typed: Any, sheet_names: Container[str] = ()) -> Equation:
    left, right = sides_of(typed)
    return Equation(_side_of(left, sheet_names), _side_of(right, sheet_names))


def _side_of(typed: Any, sheet_names: Container[str]) -> Formula:
    """One side of an equation. A value, such as 70 °C, stands there as a name that spells it out."""
    if isinstance(typed, str) and _is_a_value(typed) and not _names_if_a_formula(typed):
        quantity = _quantity_of(typed)
        if unit := unit_text(quantity.units):
            return Name(f"{quantity.m:.12g} {unit}")
    return formula_on_sheet(typed, sheet_names)


def spells_a_value(name: str) -> bool:
    """Whether this is a name such as "70 °C", from one side of an equation. No other name has a space."""
    return " " in name


def lone_name(side: Any) -> str:
    formula = formula_of(side)
    if not isinstance(formula, Name):
        example = next(iter(names_in(formula)), "x")
        raise InputError(
            'formula: put one name on the left, as in "A = L * W". To find a name inside an equation, '
            f'use solve(equation, "{example}", unit).'
        )
    return formula.name
