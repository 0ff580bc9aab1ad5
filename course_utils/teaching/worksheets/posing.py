"""Turn the arguments of `solve` into a worksheet's entries: one `Unknown` for each name that is sought."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...formulas.parser import nearest_name
from ...formulas.tree import is_zero, names_in
from ...quantities.errors import InputError
from ...quantities.inputs import require
from ...quantities.units import base_unit
from .dimensions import KELVIN, PURE, familiar
from .entries import Equation, Unknown
from .evaluation import Evaluation
from .reading import equation_of, given_value, name_of, unit_of_step
from .rearranging import rearranged
from .temperature_checks import WHICH_ZERO
from .temperatures import ActsLike, acts_like, kind_suggested_by
from .values import Kind, Value


def posed(sheet: Evaluation, equation: Any, unknown: Any, unit: Any, near: Any) -> dict[str, Unknown]:
    names = tuple(map(name_of, _listed(unknown)))
    equations = tuple(equation_of(typed, {*sheet.entries, *names}) for typed in _listed(equation))
    units = _listed(unit, len(names))
    nears = _listed(near, len(names))
    require(
        len(equations) == len(names) == len(set(names)) == len(units) == len(nears) > 0,
        "equation: give as many equations as unknowns, and as many units: "
        'solve(["q = G * (T_i - T_s)", "q = h * A * (T_s - T_inf)"], ["T_s", "q"], ["°C", "W"]).',
    )
    draft = Unknown(equations)
    trial = sheet.with_entries(dict.fromkeys(names, draft))

    unknowns = {}
    for name, typed_unit, typed_near in zip(names, units, nears, strict=True):
        entry = Unknown(equations, solved_for=names, unit=unit_of_step(typed_unit))
        acts_through_steps = bool(trial.loop(name) - set(names))
        if name not in draft.names_used and not acts_through_steps:
            offer = nearest_name(name, draft.names_used)
            raise InputError(f"{name}: is not in this equation, or in any step behind it.{offer}")

        needs_a_search = acts_through_steps or typed_near is not None or len(names) > 1
        if not needs_a_search:
            entry = replace(entry, rearranged=rearranged(*equations[0], name))
        formula_gives_no_unit = entry.rearranged is None or is_zero(entry.rearranged)
        if formula_gives_no_unit and entry.unit is None:
            entry = replace(entry, unit=_present_unit(sheet, name))
        if typed_near is not None:
            entry = _with_near(name, entry, typed_near)
        unknowns[name] = entry

    for posed_equation in equations:
        is_unclear = _equates_a_temperature_to_zero(sheet, posed_equation, unknowns)
        require(not is_unclear, f"{', '.join(names)}: {WHICH_ZERO}")
    return unknowns


def _equates_a_temperature_to_zero(
    sheet: Evaluation, equation: Equation, unknowns: dict[str, Unknown]
) -> bool:
    """As in T_inf + q * R = 0. A difference, such as T_s - T_inf, is zero on every scale."""
    if not any(map(is_zero, equation)):
        return False
    side = equation.right if is_zero(equation.left) else equation.left
    with suppress(InputError):  # whatever else is wrong is reported when the equation is solved
        values = {
            name: _stand_in(name, unknowns[name].unit) if name in unknowns else sheet.value(name)
            for name in names_in(side)
        }
        return acts_like(side, values) is ActsLike.TEMPERATURE
    return False


def _stand_in(name: str, unit: Any) -> Value:
    """A value of the unknown's dimension and kind. Its number does not matter."""
    kind = kind_suggested_by(name, unit)
    unit = unit or (PURE if kind is Kind.UNCLEAR else KELVIN)
    if base_unit(unit) != KELVIN:
        return Value(name, 1.0, unit, Kind.NOT_IN_DEGREES)
    return Value(name, 300.0, KELVIN, kind)


def _present_unit(sheet: Evaluation, name: str) -> Any:
    """A search cannot find a unit, but a name that already has a value has one."""
    if name in sheet.entries:
        with suppress(InputError):
            return sheet.value(name).unit
    return None


def _with_near(name: str, unknown: Unknown, typed: Any) -> Unknown:
    near = given_value(name, typed, unknown.unit)
    if near.unit == PURE:
        return replace(unknown, near=near)
    unit = unknown.unit or near.unit
    wanted = base_unit(unit)
    require(base_unit(near.unit) == wanted, f"near: give it in {familiar(wanted)} or the like.")
    return replace(unknown, near=near, unit=unit)


def _listed(argument: Any, count: int = 1) -> Sequence[Any]:
    return argument if isinstance(argument, list | tuple) else [argument] * count
