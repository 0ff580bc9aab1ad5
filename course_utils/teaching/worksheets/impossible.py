"""Values that nothing real can have, and what it means for the design when a step gives one."""

import re
from typing import Any, NamedTuple

import numpy as np

from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import base_unit, read_unit, with_unit
from .values import Kind, Value

_NEVER_NEGATIVE = {
    read_unit(unit).dimensionality: what
    for what, unit in {
        "velocity": "m/s",
        "mass flow": "kg/s",
        "flow": "m^3/s",
        "size": "m",
        "area": "m^2",
        "volume": "m^3",
        "heat transfer coefficient": "W/(m^2 K)",
        "conductivity": "W/(m K)",
        "thermal resistance": "K/W",
        "density": "kg/m^3",
        "specific heat": "J/(kg K)",
        "viscosity": "Pa s",
        "diffusivity": "m^2/s",
    }.items()
}
_DIMENSIONLESS_GROUPS = {
    "Re": "Reynolds number",
    "Nu": "Nusselt number",
    "Pr": "Prandtl number",
    "NTU": "number of transfer units",
}
_CHANGE_OR_COORDINATE = re.compile(r"(Delta_|d[A-Z]|d[xyz]$|[xyz]($|[_\d])|[uv]_[xyz]$)")


class NoAnswer(InputError):
    """The working is in order, but these givens lead to no value that is physical."""


def name_if_never_negative(name: str, unit: Any) -> str:
    """What the value is, in words, if it is something that cannot be negative."""
    if _CHANGE_OR_COORDINATE.match(name):
        return ""
    if unit.dimensionless:
        return _DIMENSIONLESS_GROUPS.get(name.partition("_")[0], "")
    return _NEVER_NEGATIVE.get(unit.dimensionality, "")


def is_dimensionless_group(name: str) -> bool:
    """Whether the name is one such as Re_L, which must be a pure number."""
    return name.partition("_")[0] in _DIMENSIONLESS_GROUPS


class _Fault(NamedTuple):
    quantity: str  # "velocity"
    fault: str  # "negative"
    lowest: str  # "−2 m/s"


def _fault_of(value: Value) -> _Fault | None:
    is_temperature = value.kind is Kind.TEMPERATURE
    quantity = "temperature" if is_temperature else name_if_never_negative(value.name, value.unit)
    if not quantity or np.all(value.number >= 0):
        return None
    lowest = with_unit(np.min(value.number), base_unit(value.unit)).to(value.unit)
    return _Fault(quantity, "below absolute zero" if is_temperature else "negative", text(lowest, 3))


def refuse_impossible_given(value: Value) -> None:
    if found := _fault_of(value):
        raise InputError(
            f"{value.name}: {found.lowest} is {found.fault}, which no {found.quantity} can be. "
            "Check its sign and unit."
        )


def refuse_impossible_result(value: Value) -> None:
    if found := _fault_of(value):
        raise NoAnswer(
            f"{value.name}: comes out {found.fault} ({found.lowest}). With this method no {found.quantity} "
            "meets the givens, so the design cannot work as stated. Unless the formula has a sign wrong, "
            "ease the limit or lower the power."
        )
