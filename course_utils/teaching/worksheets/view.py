"""A read-only view of a worksheet's working. Code outside this folder reads a worksheet's steps only through it.

>>> sheet = Worksheet({"L": "2 m", "W": "3 m", "A": "L * W", "V": "A * L"})
>>> view = WorksheetView.of(sheet)
>>> view.names
('L', 'W', 'A', 'V')
>>> view.uses("V"), sorted(view.needs("V"))
(('A', 'L'), ['A', 'L', 'W'])
>>> view.with_values({"L": view.value("W")}).value("A").number
9.0
"""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace

import numpy as np

from ...formulas.notation import as_typed
from ...formulas.tree import Formula
from ...quantities.errors import InputError
from ...quantities.units import Quantity, base_unit
from .entries import Given, Step, Unknown
from .evaluation import Evaluation
from .values import Kind, Value, quantity_of
from .worksheet import Worksheet


class WorksheetView:
    """A worksheet as it stood when the view was taken. Later changes to the worksheet do not show here."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation

    @classmethod
    def of(cls, sheet: Worksheet) -> "WorksheetView":
        return cls(sheet.evaluation)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the givens, steps and unknowns, in the worksheet's order."""
        return tuple(self._evaluation.entries)

    def value(self, name: str) -> Value:
        """Raises InputError if the name has no value."""
        return self._evaluation.value(name)

    def has_value(self, name: str) -> bool:
        """Whether the name comes to one number. Scratch work may come to none, or to an array."""
        try:
            return np.ndim(self.value(name).number) == 0
        except InputError:
            return False

    def formula(self, name: str) -> Formula | None:
        """None for a given, and for an unknown whose equation cannot be rearranged for it."""
        match self._evaluation.entry(name):
            case Step(formula):
                return formula
            case Unknown() as unknown:
                return unknown.rearranged
        return None

    def expressions(self, name: str) -> tuple[Formula, ...]:
        """What was typed for the name: a step's formula, or left side minus right side of each equation."""
        match self._evaluation.entry(name):
            case Step(formula):
                return (formula,)
            case Unknown() as unknown:
                return unknown.residuals
        return ()

    def uses(self, name: str) -> tuple[str, ...]:
        """The names in its own formula or equations. A given, or a bare number, uses none."""
        return self._evaluation.entry(name).names_used

    def needs(self, name: str) -> set[str]:
        """Every name that it is worked out from, however indirectly."""
        return self._evaluation.needs(name)

    def is_solved_through_steps(self, name: str) -> bool:
        """Whether it is an unknown whose equation uses steps that depend on the unknown in turn."""
        return self.formula(name) is None and name in self.needs(name)

    def evaluate(self, name: str, formula: Formula) -> Value:
        """The value that a step of this name would have, with this formula."""
        return self._evaluation.of_formula(name, formula)

    def with_values(self, values: Mapping[str, Value]) -> "WorksheetView":
        """The same working with these names fixed at these values. The steps that need them are redone."""
        givens = {name: Given(replace(value, name=name)) for name, value in values.items()}
        return WorksheetView(self._evaluation.with_entries(givens))

    def as_text(self, name: str) -> tuple[str, str]:
        """Its value, formula or equations, and the unit asked for. Saved notebooks hold this text."""
        entry = self._evaluation.entry(name)
        if isinstance(entry, Given):
            return in_full(quantity_of(entry.value)), ""
        unit = "" if entry.unit is None else f"{entry.unit:D}"
        if isinstance(entry, Step):
            return as_typed(entry.formula), unit
        equations = "; ".join(f"{as_typed(left)} = {as_typed(right)}" for left, right in entry.equations)
        near = "" if entry.near is None else f" near {in_full(quantity_of(entry.near))}"
        return equations + near, unit


class Snapshot:
    """A worksheet's state at one moment, to which the worksheet can be put back."""

    def __init__(self, sheet: Worksheet) -> None:
        self._sheet = sheet
        self._evaluation = sheet.evaluation
        self._attributes = {name: copy(attribute) for name, attribute in vars(sheet).items()}

    def sheet_has_changed(self) -> bool:
        return self._sheet.evaluation is not self._evaluation

    def restore(self) -> None:
        vars(self._sheet).update(self._attributes)


def is_temperature(value: Value) -> bool:
    """Whether it is known to be a temperature, and not a difference of two."""
    return value.kind is Kind.TEMPERATURE


def may_be_temperature(value: Value) -> bool:
    """Whether it is a temperature, or is in kelvin with nothing to show that it is a difference."""
    return value.may_be_temperature


def are_comparable(one: Value, other: Value) -> bool:
    """Whether they have the same dimension, and are not a temperature and a temperature difference."""
    kinds_clash = {one.kind, other.kind} == {Kind.TEMPERATURE, Kind.DIFFERENCE}
    return base_unit(one.unit) == base_unit(other.unit) and not kinds_clash


def scaled(value: Value, factor: float) -> Value:
    return replace(value, number=factor * value.number)


def in_full(quantity: Quantity) -> str:
    """A quantity as text that reads back to the same value, to 12 figures."""
    return f"{np.ravel(quantity.m)[0]:.12g} {quantity.units:D}".removesuffix(" dimensionless")
