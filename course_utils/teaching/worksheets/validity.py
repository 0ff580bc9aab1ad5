"""Read `valid=`, and the named correlations, into the range within which a step's law holds."""

from collections.abc import Container
from typing import Any

import numpy as np

from ...formulas.parser import nearest_name
from ...physics.laws.correlations import RECORDS, Correlation
from ...quantities.errors import InputError
from ...quantities.inputs import naming
from .entries import Validity
from .inequality import names_in_condition


def correlation_in(typed: Any) -> Correlation | None:
    """The correlation, if this is one of the course's or its key, such as "gnielinski"."""
    if isinstance(typed, Correlation):
        return typed
    return RECORDS.get(typed.strip()) if isinstance(typed, str) else None


def equation_in(typed: Any) -> Any:
    """A named correlation's equation. Anything else is taken to be an equation already."""
    correlation = correlation_in(typed)
    return correlation.equation if correlation else typed


def validity_of(equations: Any, valid: Any, sheet_names: Container[str]) -> Validity | None:
    """The conditions in `valid`, with the ranges of any named correlation there or among the equations."""
    named_equations = [equation for equation in _listed(equations) if correlation_in(equation)]
    laws: list[str] = []
    conditions: list[Any] = []
    unchecked: list[str] = []
    for typed in [*named_equations, *_listed(valid)]:
        if correlation := correlation_in(typed):
            laws.append(correlation.name)
            for quantity, ends in correlation.all_ranges.items():
                on_the_sheet = _as_on_the_sheet(quantity, sheet_names)
                checked_or_not = conditions if on_the_sheet else unchecked
                checked_or_not.append(_condition(on_the_sheet or quantity, *ends))
        elif isinstance(typed, str) and typed.isidentifier():
            offer = nearest_name(typed, RECORDS)
            raise InputError(
                f'valid: {typed!r} is no known correlation.{offer} Or type a range: "Re > 10000".'
            )
        else:
            conditions.append(typed)
    if not conditions and not unchecked:
        return None
    with naming("valid"):
        names = [name for condition in conditions for name in names_in_condition(condition, sheet_names)]
    # A condition of the reader's own is not the correlation's, so then the law goes by its step's name.
    is_one_law_alone = len(laws) == 1 and all(map(correlation_in, _listed(valid)))
    law = laws[0] if is_one_law_alone else ""
    return Validity(tuple(dict.fromkeys(conditions)), tuple(dict.fromkeys(names)), law, tuple(unchecked))


def _as_on_the_sheet(quantity: str, sheet_names: Container[str]) -> str:
    """The name or formula by which this sheet gives a correlation's quantity, or "" if it does not."""
    if quantity in sheet_names:
        return quantity
    if quantity == "L_over_D" and "L" in sheet_names:
        diameters = [name for name in ("D_h", "D") if name in sheet_names]
        return f"L / {diameters[0]}" if diameters else ""
    return ""


def _condition(quantity: str, low: float, high: float) -> str:
    if high == np.inf:
        return f"{quantity} >= {low:.10g}"
    if low == 0:
        return f"{quantity} <= {high:.10g}"
    return f"{low:.10g} <= {quantity} <= {high:.10g}"


def _listed(argument: Any) -> list[Any]:
    if argument is None:
        return []
    return list(argument) if isinstance(argument, list | tuple) else [argument]
