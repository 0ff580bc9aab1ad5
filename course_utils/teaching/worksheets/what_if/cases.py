"""Read the arguments of a "what if?": which results are wanted, and which values each given is to take."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pint

from ....formulas.parser import nearest_name
from ....quantities.errors import InputError
from ....quantities.formatting import unit_text
from ....quantities.inputs import require
from ....quantities.typed_numbers import split_number
from ....quantities.units import Numbers, Q
from ..changes import with_changes
from ..evaluation import Evaluation
from ..reading import name_of
from ..values import Kind, Value, has_offset, value_text

MOST_CASES = 10_000
_LOGARITHMIC_FROM = 1000  # a range's ratio of ends


@dataclass(frozen=True)
class Variation:
    """The values that one given is to take."""

    given: Value  # as it stands on the sheet, whose unit is the one shown
    numbers: Numbers  # in SI: the values of a list, or the two ends of a range
    is_range: bool

    @property
    def name(self) -> str:
        return self.given.name

    @property
    def is_logarithmic(self) -> bool:
        return self.is_range and 0 < _LOGARITHMIC_FROM * self.numbers[0] <= self.numbers[1] * (1 + 1e-9)

    def points(self, count: int) -> Numbers:
        """A list's own values, or `count` values across a range."""
        if not self.is_range:
            return self.numbers
        space = np.geomspace if self.is_logarithmic else np.linspace
        return space(self.numbers[0], self.numbers[1], count)

    def at(self, number: Numbers) -> Value:
        return replace(self.given, number=number, formula=None, notes=(), carried_cautions=())

    def stated(self, number: float) -> str:
        return f"{self.name} = {value_text(self.at(number))}"


def result_names(sheet: Evaluation, results: Any) -> list[str]:
    listed = results if isinstance(results, list | tuple) else [results]
    require(len(listed) > 0, 'results: the list is empty. Name at least one, as in ["Re", "V"].')
    names = list(dict.fromkeys(map(name_of, listed)))
    for name in names:
        sheet.entry(name)  # refuses a name that the sheet does not have
    return names


def given_named(sheet: Evaluation, key: Any) -> Value:
    name = name_of(key)
    givens = [other for other, entry in sheet.entries.items() if not entry.names_used]
    if name in givens:
        return sheet.value(name)
    choices = f"Its givens are {', '.join(givens)}." if givens else "It has no givens."
    if name not in sheet.entries:
        raise InputError(f"{name}: is not on this worksheet.{nearest_name(name, givens)} {choices}")
    raise InputError(
        f"{name}: is worked out by this worksheet, so it cannot be varied. {choices} "
        f'To vary {name} itself, first give it a value in a copy, with but({{"{name}": …}}).'
    )


def variations(sheet: Evaluation, typed: Mapping[str, Any]) -> list[Variation]:
    require(len(typed) > 0, 'givens: say which to vary, as in q=("5 W", "60 W") or q=["5 W", "10 W"].')
    return [_variation(sheet, given_named(sheet, key), values) for key, values in typed.items()]


def _variation(sheet: Evaluation, given: Value, typed: Any) -> Variation:
    name = given.name
    if isinstance(typed, tuple):
        require(
            len(typed) == 2,
            f"{name}: round brackets give a range, by its two ends. For a list of values, use square brackets.",
        )
        ends = np.hstack([_numbers(sheet, given, end) for end in typed])
        require(
            len(ends) == 2 and ends[0] < ends[1], f"{name}: give a range's lower end, then its higher end."
        )
        return Variation(given, ends, is_range=True)

    is_a_list = isinstance(typed, list | range)
    count = len(typed) if is_a_list else np.size(typed.m if isinstance(typed, pint.Quantity) else typed)
    require(count > 0, f"{name}: the list is empty. Give at least one value.")
    require_few_enough(name, count)
    values = _gathered(typed) if is_a_list else [typed]
    return Variation(given, np.hstack([_numbers(sheet, given, value) for value in values]), is_range=False)


def _gathered(values: Sequence[Any]) -> Sequence[Any]:
    """Texts that all have the same unit, as one array. Reading each alone would take longer than the sweep."""
    if not all(isinstance(value, str) for value in values):
        return values
    try:
        numbers, units = zip(*map(split_number, values), strict=True)
        return [Q(list(numbers), units[0])] if len(set(units)) == 1 else values
    except InputError:
        return values  # reading them one by one names the one at fault


def _numbers(sheet: Evaluation, given: Value, typed: Any) -> Numbers:
    """One value or an array, read exactly as `but` would read it."""
    name = given.name
    changed = with_changes(Evaluation({name: sheet.entries[name]}), {name: typed})
    require(not changed.entries[name].names_used, f"{name}: {typed!r:.40} is a formula. Give values only.")
    value = changed.value(name)
    kinds_clash = {value.kind, given.kind} == {Kind.TEMPERATURE, Kind.DIFFERENCE}
    changes_its_meaning = given.kind is Kind.UNCLEAR and has_offset(value.unit) != has_offset(given.unit)
    if kinds_clash or changes_its_meaning:
        raise InputError(
            f"{name}: {value_text(value)} may mix up a temperature and a difference. "
            f"Give it in {unit_text(given.unit)}, as the worksheet has it."
        )
    return np.ravel(value.number)


def require_few_enough(names: str, count: int) -> None:
    require(count <= MOST_CASES, f"{names}: that makes {count:,} cases. Give at most {MOST_CASES:,}.")


def every_combination(varied: Sequence[Variation], points_in_a_range: int) -> dict[str, Numbers]:
    """An array for each given, with one number for each case. The first given changes slowest."""
    points = [variation.points(points_in_a_range) for variation in varied]
    names = [variation.name for variation in varied]
    require_few_enough(", ".join(names), math.prod(map(len, points)))
    grids = np.meshgrid(*points, indexing="ij")
    return {name: grid.ravel() for name, grid in zip(names, grids, strict=True)}
