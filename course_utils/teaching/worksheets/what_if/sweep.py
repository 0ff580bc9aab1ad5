"""A worksheet's results for many cases: each one's number, or the reason why it has none, and its cautions.

>>> from ..worksheet import Worksheet
>>> sheet = Worksheet({"A": "4 m²", "L": "sqrt(A - B)", "B": "3 m²"})
>>> sweep = Sweep(sheet.evaluation, ["L"], {"A": np.array([2.0, 4.0, 7.0])})
>>> sweep.value("L").number.tolist(), list(sweep.gaps["L"])
([nan, 1.0, 2.0], [0])
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ....quantities.errors import InputError
from ....quantities.inputs import require
from ....quantities.units import Numbers
from ...caution import Caution
from ..dimensions import PURE
from ..doubts import doubts_about, given_temperatures, in_sheet_order
from ..entries import Given, Unknown
from ..evaluation import Evaluation
from ..values import Kind, Value
from .arrays import ArrayEvaluation, NotByArrays

_CASES_AT_ONCE = 250  # a search holds some hundreds of trials for each


class Sweep:
    """`cases` has an array of SI numbers for each given that is varied. The worksheet is left as it is."""

    def __init__(self, sheet: Evaluation, results: Sequence[str], cases: Mapping[str, Numbers]) -> None:
        self._sheet = sheet
        self._cases = cases
        self.count = len(next(iter(cases.values())))
        self._names = _names_behind(sheet, results)
        self._numbers = {name: np.full(self.count, np.nan) for name in self._names}
        self._like: dict[str, Value] = {}  # a value of each name, for its unit and its kind
        self.gaps: dict[str, dict[int, str]] = {name: {} for name in self._names}  # the reason, by case
        self._doubted: dict[str, dict[Caution, Numbers]] = {}
        self._require_single_givens()

        for start in range(0, self.count, _CASES_AT_ONCE):
            self._work_together(slice(start, start + _CASES_AT_ONCE))
        is_left = np.isnan(list(self._numbers.values())).any(axis=0)
        for case in np.flatnonzero(is_left):
            self._work_alone(int(case))

    def value(self, name: str) -> Value:
        """Its number is an array, with NaN at each gap."""
        if name in self._like:
            return replace(self._like[name], number=self._numbers[name])
        unit = self._sheet.entry(name).unit or PURE
        return Value(name, self._numbers[name], unit, Kind.NOT_IN_DEGREES)

    def cautions(self, name: str) -> dict[Caution, Numbers]:
        """Each caution that this name has or inherits in some case, with a truth value for every case."""
        has_an_answer = np.isfinite(self._numbers[name])
        found = {}
        if has_an_answer.any():
            for source in in_sheet_order(self._sheet, {name, *self._sheet.needs(name)}):
                if source not in self._doubted:
                    self._doubted[source] = self._own_cautions(source)
                for caution, arises in self._doubted[source].items():
                    if np.any(arises & has_an_answer):
                        found[caution] = arises & has_an_answer
        return found

    def _require_single_givens(self) -> None:
        for name in self._names:
            entry = self._sheet.entry(name)
            is_an_array = isinstance(entry, Given) and np.ndim(entry.value.number) > 0
            require(not is_an_array or name in self._cases, f"{name}: is an array. Give it one value first.")

    def _with_givens(self, chosen: int | slice) -> Evaluation:
        givens = {}
        for name, numbers in self._cases.items():
            number = numbers[chosen] if isinstance(chosen, slice) else float(numbers[chosen])
            value = replace(self._sheet.value(name), number=number, formula=None, carried_cautions=())
            givens[name] = Given(value)
        return self._sheet.with_entries(givens)

    def _work_together(self, chosen: slice) -> None:
        evaluation = ArrayEvaluation.like(self._with_givens(chosen))
        for name in self._names:
            try:
                self._keep(evaluation.value(name), name, chosen)
            except (InputError, NotByArrays):
                return

    def _work_alone(self, case: int) -> None:
        evaluation = self._with_givens(case)
        reasons: dict[str, str] = {}
        for name, needed in self._needs.items():
            # A failed search is slow, so it is not repeated for every name that follows from it.
            failed = next((other for other in reasons if other in needed), None)
            try:
                if failed is None:
                    self._keep(evaluation.value(name), name, case)
                    continue
                reasons[name] = reasons[failed]
            except InputError as error:
                reasons[name] = str(error)
            self._numbers[name][case] = np.nan
            self.gaps[name][case] = reasons[name]

    @cached_property
    def _needs(self) -> dict[str, set[str]]:
        return {name: self._sheet.needs(name) for name in self._names}

    def _keep(self, value: Value, name: str, chosen: int | slice) -> None:
        self._numbers[name][chosen] = value.number
        self._like.setdefault(name, value)

    def _own_cautions(self, name: str) -> dict[Caution, Numbers]:
        """A condition is read against one case, for its dimensions, and then put to them all."""
        has_answers = np.isfinite(list(self._numbers.values()))
        fullest_case = np.argmax(has_answers.sum(axis=0) * np.isfinite(self._numbers[name]))
        doubts = doubts_about(self._one_case(int(fullest_case)), name)
        with np.errstate(invalid="ignore"):
            return {doubt.caution: doubt.arises(self._numbers) for doubt in doubts}

    def _one_case(self, case: int) -> Evaluation:
        known = {
            name: replace(value, number=float(self._numbers[name][case]))
            for name, value in self._like.items()
            if np.isfinite(self._numbers[name][case])
        }
        return Evaluation(self._with_givens(case).entries, known)


def _names_behind(sheet: Evaluation, results: Sequence[str]) -> list[str]:
    """The results, what they are computed from, and what their doubts refer to, in an order for working them."""
    temperatures = [name for name in given_temperatures(sheet) if not np.ndim(sheet.value(name).number)]
    names: set[str] = set()
    waiting = [*results, *temperatures]
    while waiting:
        name = waiting.pop()
        if name not in names:
            names.add(name)
            entry = sheet.entry(name)
            waiting += entry.names_used
            if not isinstance(entry, Given) and entry.valid:
                waiting += entry.valid.names_used

    def rank(name: str) -> tuple[int, bool, str]:
        """A name needs more than whatever it is computed from. In a loop all need the same, and the unknown leads."""
        return len(sheet.needs(name) | {name}), not isinstance(sheet.entry(name), Unknown), name

    return sorted(names, key=rank)
