"""Inequalities, such as "Re < 2300" or "0.6 <= Pr <= 60", read against a worksheet's values."""

import operator
import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import sympy as sp

from ...formulas.notation import RELATIONS, latex, text_latex
from ...formulas.tree import Formula, Name, names_in
from ...quantities.errors import InputError
from ...quantities.inputs import matching_shapes
from ...quantities.units import Numbers, base_unit, is_difference
from .arithmetic import NOISE, number_of
from .checks import checked_step
from .dimensions import KELVIN, PURE, DimensionError, unit_of
from .entries import Given
from .evaluation import Evaluation
from .reading import entry_of
from .values import Kind, Value, has_offset, scale_of, value_text

_COMPARISONS: dict[str, Any] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": np.isclose,
    "!=": operator.ne,
}


@dataclass(frozen=True)
class _Side:
    latex: str
    value: Value
    formula: Formula | None = None  # None for a limit that was typed into the condition
    notes: tuple[str, ...] = ()

    @property
    def is_from_the_sheet(self) -> bool:
        return self.formula is not None

    def number_at(self, numbers: Mapping[str, Numbers]) -> Numbers:
        return self.value.number if self.formula is None else number_of(self.formula, numbers)


@dataclass(frozen=True)
class Inequality:
    sides: Sequence[_Side]
    signs: Sequence[str]  # one between each two sides

    @classmethod
    def read(cls, evaluation: Evaluation, condition: Any) -> "Inequality":
        typed_sides, signs = _split(condition)
        sides = [_side(evaluation, typed, "condition") for typed in typed_sides]
        if any(side.is_from_the_sheet and is_difference(side.value.unit) for side in sides):
            # Beside a difference, a limit of "10 °C" is one too. This name has it read so.
            sides = [_side(evaluation, typed, "Delta_T") for typed in typed_sides]
        _require_alike(condition, [side.value for side in sides])
        numbers = {str(typed): side.value.number for typed, side in zip(typed_sides, sides, strict=True)}
        matching_shapes(**numbers)
        return cls(sides, signs)

    @property
    def holds(self) -> bool:
        return bool(np.all(self._compared([side.value.number for side in self.sides])))

    def holds_at(self, numbers: Mapping[str, Numbers]) -> Numbers:
        """Whether it holds for other SI numbers of its names, case by case."""
        return self._compared([side.number_at(numbers) for side in self.sides])

    def _compared(self, numbers: Sequence[Numbers]) -> Numbers:
        holds = np.True_
        for sign, (left, right) in zip(self.signs, pairwise(numbers), strict=True):
            holds = holds & _compare(left, sign, right)
        return holds

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for side in self.sides if side.formula for name in names_in(side.formula))

    @property
    def notes(self) -> list[str]:
        return [note for side in self.sides for note in side.notes]

    @property
    def latex(self) -> str:
        written = self.sides[0].latex
        for sign, side in zip(self.signs, self.sides[1:], strict=True):
            written += f" {RELATIONS[sign]} {side.latex}"
        return written

    @property
    def values_found(self) -> list[str]:
        """The sheet's values, in Markdown, each in the unit of the limit that it is held to."""
        limits = [side.value for side in self.sides if not side.is_from_the_sheet and side.value.unit != PURE]
        found = {}
        for side in self.sides:
            if side.is_from_the_sheet:
                value = replace(side.value, unit=limits[0].unit) if limits else side.value
                found[side.latex] = f"${side.latex} = {text_latex(value_text(value))}$"
        return list(found.values())


def names_in_condition(condition: Any, sheet_names: Container[str]) -> list[str]:
    """Found from its text alone, so those names need have no value yet."""
    typed_sides, _ = _split(condition)
    return [name for typed in typed_sides for name in entry_of("condition", typed, sheet_names).names_used]


def _split(condition: Any) -> tuple[list[Any], list[str]]:
    """The sides of the inequality, and the signs between them."""
    if isinstance(condition, sp.Rel):
        return [condition.lhs, condition.rhs], [condition.rel_op]
    if isinstance(condition, str):
        parts = re.split(r"\s*([<>]=?)\s*", condition.replace("≤", "<=").replace("≥", ">=").strip())
        if len(parts) > 1:
            return parts[::2], parts[1::2]
    raise InputError(
        f'condition: {condition!r:.60} is not an inequality. Type one in quotes, like "Re < 2300".'
    )


def _compare(left: Numbers, sign: str, right: Numbers) -> Numbers:
    is_equal_but_for_rounding = abs(left - right) <= 100 * NOISE * abs(right)  # 12 in is not over 1 ft
    return _COMPARISONS[sign](np.where(is_equal_but_for_rounding, right, left), right)


def _side(evaluation: Evaluation, typed: Any, name: str) -> _Side:
    """`name` is the one under which a typed value is read."""
    entry = entry_of(name, typed, evaluation.entries)
    if isinstance(entry, Given):
        written = text_latex(value_text(entry.value))
        return _Side(written, entry.value, notes=entry.value.notes)
    formula = entry.formula
    if isinstance(formula, Name):
        return _Side(latex(formula), evaluation.value(formula.name), formula)
    inputs = evaluation.inputs(formula)
    unit = scale_of(inputs) if unit_of(formula, inputs) == KELVIN else None
    value = checked_step("condition", formula, inputs, unit)
    return _Side(latex(formula), value, formula if inputs else None, notes=value.notes)


def _require_alike(condition: Any, values: list[Value]) -> None:
    if not any(value.may_be_temperature for value in values):  # zero is zero in any unit but a temperature's
        values = [value for value in values if np.any(value.number)]
    if len({base_unit(value.unit) for value in values}) > 1:
        raise DimensionError(
            f'condition: {condition} compares different dimensions. Give the limit a unit: "T_s < 70 °C".'
        )
    has_a_difference = any(value.kind is Kind.DIFFERENCE for value in values)
    has_a_temperature = any(has_offset(value.unit) for value in values)
    if has_a_difference and has_a_temperature:
        raise InputError(
            f"condition: {condition} compares a temperature with a difference. Use two of a kind."
        )
