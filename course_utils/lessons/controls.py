"""What the explorers of several lessons share: the reader's givens, and controls and sweeps to suit them."""

from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np

from ..quantities import inputs
from ..quantities.errors import InputError
from ..quantities.formatting import text
from ..quantities.units import Numbers, Q
from ..teaching import Worksheet
from ..teaching.explorers.explorer import Menu, Slider

CORRELATION = Menu(
    "Correlation",
    {
        "Dittus–Boelter, as printed": "dittus_boelter",
        "by regime, fully developed": "fully_developed",
        "by regime, with the entrance": "auto",
    },
)


def givens(
    sheet: Worksheet | None, printed: Mapping[str, Any], optional: str = "", argument: str = "sheet"
) -> Any:
    """The sheet's values of the `printed` names, as attributes, each in the printed one's unit.

    With no sheet they are the printed values. The sheet may lack the names in `optional`, which spaces separate.
    `argument` is what a message calls the sheet.

    >>> givens(Worksheet({"L": "2 in"}), printed={"L": Q("200 mm"), "N": 20}, optional="N").L.m
    50.8
    """
    needed = [name for name in printed if name not in optional.split()]
    remedy = f"Pass the worksheet that gives {', '.join(needed)}, or nothing for the printed case."
    if sheet is None:
        return SimpleNamespace(**printed)
    inputs.require(isinstance(sheet, Worksheet), f"{argument}: is not a worksheet. {remedy}")
    missing = [name for name in needed if name not in sheet]
    inputs.require(not missing, f"{argument}: has no {', '.join(missing)}. {remedy}")
    with inputs.naming(argument):
        found = {
            name: _in_printed_form(name, sheet[name], printed[name]) for name in printed if name in sheet
        }
    return SimpleNamespace(**{**printed, **found})


def _in_printed_form(name: str, value: Any, printed: Any) -> Any:
    """The value in the form of the printed one: a count, a plain number, or a quantity in the same unit."""
    if isinstance(printed, int):
        return int(inputs.single(name, value, read=inputs.count))
    if isinstance(printed, float):
        return inputs.single(name, value)
    suits = hasattr(value, "units") and value.is_compatible_with(printed)
    inputs.require(suits, f"{name}: is {text(value)}. Give it in a unit like that of {text(printed)}.")
    inputs.single(name, value.to_base_units().m)  # refuses an array
    return Q(float(f"{value.m_as(printed.units):.10g}"), printed.units)


def require_warmer(given: Any, hot: str, cold: str) -> None:
    """Refuse unless the given that is named `hot` is above the one that is named `cold`."""
    T_hot = getattr(given, hot)
    T_cold = getattr(given, cold)
    complaint = f"{hot}: {text(T_hot)} is not above {cold}, {text(T_cold)}, so nothing is cooled. Raise it."
    inputs.require(T_hot > T_cold, complaint)


def around(label: str, value: float, down: float, up: float) -> Slider:
    """A logarithmic slider from value/down to value × up."""
    return Slider(label, value, value / down, value * up)


def to_three_figures(value: float) -> float:
    return float(f"{value:.3g}")


def sweep(solve: Callable[[Numbers], Any], values: Numbers, *fields: str) -> list[Numbers]:
    """These fields of a model's result at all the values, with NaN where the model refuses."""
    try:
        result = solve(values)
    except InputError:
        if len(values) == 1:
            return [np.array([np.nan]) for _ in fields]
        # One bad value fails the whole array, so halve it until the bad ones stand alone.
        halves = [sweep(solve, half, *fields) for half in np.array_split(values, 2)]
        return [np.concatenate(parts) for parts in zip(*halves, strict=True)]
    columns = [getattr(result, field) for field in fields]
    return [getattr(column, "m", column) for column in columns]
