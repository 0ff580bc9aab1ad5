"""Read a change to a worksheet, as `but` takes it, into the entry that replaces the old one."""

import re
from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ...formulas.tree import is_zero
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...quantities.units import Q, base_unit
from .dimensions import PURE, DimensionError, familiar
from .entries import Entry, Given, Step
from .evaluation import Evaluation
from .posing import posed
from .reading import entry_of, formula_on_sheet, given_value, name_of, unit_of_step
from .temperature_checks import WHICH_ZERO
from .values import Kind

_EQUALS_SIGN = re.compile("[^<>]=")


def with_changes(sheet: Evaluation, changes: Mapping[Any, Any]) -> Evaluation:
    """Each change is a value, a formula, a (formula, unit) pair, or an equation to solve for that name."""
    require(isinstance(changes, Mapping), 'givens: write them like {"L": "200 mm"}.')
    all_names = {*sheet.entries, *map(name_of, changes)}
    for key, change in changes.items():
        name = name_of(key)
        entry = _new_entry(sheet, name, change, all_names)
        if name in sheet.entries:
            entry = replace(entry, meaning=sheet.entries[name].meaning)
        sheet = sheet.with_entries({name: entry})
    return sheet


def _new_entry(sheet: Evaluation, name: str, change: Any, all_names: Container[str]) -> Entry:
    old = sheet.entries.get(name)
    old_unit = old.unit if old else None
    is_formula_and_unit = isinstance(change, tuple) and len(change) == 2 and isinstance(change[1], str)
    if is_formula_and_unit:
        with naming(name):
            return Step(formula_on_sheet(change[0], all_names), unit_of_step(change[1]))
    if isinstance(change, str) and _EQUALS_SIGN.search(change):
        return posed(sheet, change, name, old_unit, near=None)[name]

    entry = entry_of(name, change, all_names, old_unit)
    if old and _is_bare_zero(entry) and (zero := _zero_in_present_unit(sheet, name)):
        return zero
    if old_unit is not None:
        _require_same_dimension(name, entry, old_unit)
    was_a_difference = isinstance(old, Given) and old.value.kind is Kind.DIFFERENCE
    if was_a_difference and isinstance(entry, Given):
        return Given(given_value(name, change, beside=old_unit))
    return entry


def _is_bare_zero(entry: Given | Step) -> bool:
    if isinstance(entry, Step):
        return is_zero(entry.formula)
    return entry.unit == PURE and np.ndim(entry.value.number) == 0 and entry.value.number == 0


def _zero_in_present_unit(sheet: Evaluation, name: str) -> Given | None:
    present = None
    with suppress(InputError):
        present = sheet.value(name)
    unit = present.unit if present else sheet.entries[name].unit
    if unit is None:
        return None
    zero = given_value(name, Q(0, unit))
    require(not zero.may_be_temperature, f"{name}: {WHICH_ZERO}")
    return Given(zero)


def _require_same_dimension(name: str, entry: Given | Step, old_unit: Any) -> None:
    if entry.names_used:
        return  # a formula's dimension is checked when it is worked
    new_unit = entry.unit if isinstance(entry, Given) else PURE
    if base_unit(new_unit) != base_unit(old_unit):
        raise DimensionError(f"{name}: give it in {familiar(base_unit(old_unit))} or the like.")
