"""Evaluate a worksheet for many cases at once, with an array of numbers in each varied given.

Every case goes through the same checks as a single one. A case that is refused, or that needs more care than
arrays can give it, becomes NaN here. sweep.py then works that case alone, and gets its value or its reason.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ....formulas.tree import Formula, names_in
from ....quantities.errors import InputError
from ....quantities.units import Numbers
from ..checks import checked_step
from ..entries import Given, Step, Unknown
from ..evaluation import Evaluation
from ..impossible import name_if_never_negative
from ..rearranging import is_false_root
from ..values import Kind, Value, Values, numbers_of
from .array_search import roots_of_cases


class NotByArrays(Exception):
    """No case of this name can be worked as an array, so all are left to be worked alone."""


class ArrayEvaluation(Evaluation):
    def _worked(self, name: str, group: set[str], inputs: Values) -> Values:
        entry = self.entry(name)
        arrays = [value.number for value in inputs.values() if np.ndim(value.number)]
        if isinstance(entry, Given) or not arrays:
            return super()._worked(name, group, inputs)
        count = len(arrays[0])
        cases = np.flatnonzero(np.isfinite(arrays).all(axis=0))
        if isinstance(entry, Step):
            return {name: _by_formula(name, entry.formula, entry, inputs, cases, count)}
        if entry.rearranged and len(group) == 1:
            value = _by_formula(name, entry.rearranged, entry, inputs, cases, count)
            return {name: _where_it_satisfies(entry, value, inputs)}
        value = self._by_search(group, inputs, cases, count)
        return {value.name: value}

    def _by_search(self, group: set[str], inputs: Values, cases: Numbers, count: int) -> Value:
        search = self._search(group, _for_cases(inputs, cases))
        if len(search.unknowns) > 1 or len(search.equations) > 1 or not len(cases):
            raise NotByArrays
        (draft,) = search.as_values([1.0]).values()

        def residuals(chosen: Numbers, trials: Numbers) -> Numbers:
            for_chosen = replace(search, known=_for_cases(search.known, chosen))
            (results,) = for_chosen.residuals(trials[None], 0)
            return np.broadcast_to(results, np.broadcast_shapes(chosen.shape, trials.shape))

        only_positive = draft.kind is Kind.TEMPERATURE or bool(name_if_never_negative(draft.name, draft.unit))
        found = roots_of_cases(residuals, len(cases), search.landmarks(draft.name), only_positive)
        case_of_root = cases[found.cases]

        def check(chosen: Numbers) -> Value:
            for_chosen = self._search(group, _for_cases(inputs, case_of_root[chosen]))
            return for_chosen.checked([found.roots[chosen]])[draft.name]

        roots = _as_far_as_accepted(check, np.arange(len(found.roots)), len(found.roots))
        is_physical = np.isfinite(roots.number)
        numbers = np.full(count, np.nan)
        numbers[case_of_root[is_physical]] = roots.number[is_physical]
        numbers[np.bincount(case_of_root[is_physical], minlength=count) > 1] = np.nan
        numbers[cases[found.is_unsure]] = np.nan
        return replace(roots, number=numbers)


def _for_cases(values: Values, cases: Numbers) -> Values:
    return {
        name: replace(value, number=value.number[cases]) if np.ndim(value.number) else value
        for name, value in values.items()
    }


def _by_formula(
    name: str, formula: Formula, entry: Step | Unknown, inputs: Values, cases: Numbers, count: int
) -> Value:
    used = {used: inputs[used] for used in names_in(formula)}

    equation = entry.residuals[0] if isinstance(entry, Unknown) else None

    def work(chosen: Numbers) -> Value:
        return checked_step(name, formula, _for_cases(used, chosen), entry.unit, rearranged_from=equation)

    return _as_far_as_accepted(work, cases, count)


def _where_it_satisfies(unknown: Unknown, value: Value, inputs: Values) -> Value:
    """Undoing a power can give a root where there is none."""
    (residual,) = unknown.residuals
    is_false = is_false_root(residual, value.name, numbers_of({**inputs, value.name: value}))
    return replace(value, number=np.where(is_false, np.nan, value.number))


def _as_far_as_accepted(work: Callable[[Numbers], Value], cases: Numbers, count: int) -> Value:
    """Work the cases together. If they are refused, halve them until the ones at fault are found."""
    numbers = np.full(count, np.nan)
    accepted = None
    waiting = [cases] if len(cases) else []
    while waiting:
        chosen = waiting.pop()
        try:
            accepted = work(chosen)
            numbers[chosen] = accepted.number
        except InputError:
            waiting += np.array_split(chosen, 2) if len(chosen) > 4 else []
    if accepted is None:
        raise NotByArrays
    return replace(accepted, number=numbers)
