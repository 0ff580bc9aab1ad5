"""The values of unknowns that are found by search: which roots are physical, and which of them is meant.

search.py finds the roots as bare numbers. Here each root gets its units and its kind of temperature, and goes
through the same checks as a step. "Re^2 = 4" has the roots 2 and −2; the second is refused, so the answer is 2.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...formulas.tree import Formula, names_in
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...quantities.units import Numbers, as_difference, base_unit, registry
from .arithmetic import NOISE, number_of
from .calculation import Residual
from .checks import check_equation, check_result
from .dimensions import KELVIN, PURE, DimensionError, unit_of
from .entries import Unknown
from .impossible import NoAnswer
from .notes import notes_on
from .search import FIRST_TRIALS, roots_by_newton, roots_by_scanning
from .temperatures import (
    ActsLike,
    combined,
    interpretations,
    kind_of_result,
    kind_suggested_by,
    raised_to_the_fourth,
    response_to_shift,
)
from .values import Kind, Value, Values, numbers_of, value_of, value_text

_MOST_LISTED = 4
_MOST_CHECKED = 20


@dataclass(frozen=True)
class Search:
    unknowns: Mapping[str, Unknown]
    steps: Mapping[str, Formula]  # those between the unknowns and the equations, in the order of working
    known: Values
    work_steps: Callable[[Values], Values]  # gives the steps' checked values, from the unknowns' values

    @cached_property
    def equations(self) -> list[Formula]:
        """Each as its residual."""
        residuals = [residual for unknown in self.unknowns.values() for residual in unknown.residuals]
        return list(dict.fromkeys(residuals))

    @property
    def _names(self) -> str:
        return ", ".join(self.unknowns)

    def chosen(self) -> Values:
        """The only physical solution, or the one that `near` points to."""
        solutions = self.solutions()
        has_a_pointer = any(unknown.near for unknown in self.unknowns.values())
        if len(solutions) > 1 and not has_a_pointer:
            raise InputError(
                f"{self._names}: has several solutions, {' and '.join(map(_listed, solutions))}. "
                "Add near=, with the one that you mean."
            )
        return solutions[0]

    def solutions(self) -> list[Values]:
        """The first few physical ones: the nearest to `near`, or else the positive ones from the least."""
        with naming(self._names):
            self._require_well_posed()
        roots = sorted(self._roots(), key=self._preference)
        solutions: list[Values] = []
        refusals = []
        for root in roots[:_MOST_CHECKED]:
            try:
                solutions.append(self.checked(root))
            except InputError as error:
                refusals.append(error)
        if solutions:
            return solutions[:_MOST_LISTED]
        is_a_mistake_in_the_working = bool(refusals) and not isinstance(refusals[0], NoAnswer)
        if is_a_mistake_in_the_working:
            raise refusals[0]
        raise NoAnswer(f"{self._names}: {self._why_no_solution(roots)}")

    def _require_well_posed(self) -> None:
        require(
            len(self.equations) == len(self.unknowns),
            "was solved for together with a name that has since been changed, or from an equation that stands "
            "twice. Solve again, with one equation for each unknown.",
        )
        require(
            not any(np.ndim(value.number) for value in self.known.values()),
            "is found by search, which takes one case at a time. Give no arrays.",
        )
        values = {**self.known, **self.as_values([1.0] * len(self.unknowns))}
        try:
            for name, formula in self.steps.items():
                values[name] = Value(name, 1.0, unit_of(formula, values), Kind.NOT_IN_DEGREES)
            for equation in self.equations:
                unit_of(equation, values)
        except DimensionError as error:
            unitless = " or ".join(name for name, unknown in self.unknowns.items() if unknown.unit is None)
            advice = f" If {unitless} has a unit, state it: solve(equation, name, unit)." if unitless else ""
            raise DimensionError(f"{error}{advice}") from None

    # Finding the roots

    def _roots(self) -> Numbers:
        landmarks = [self.landmarks(name) for name in self.unknowns]
        if len(self.unknowns) > 1:
            return roots_by_newton(self.residuals, landmarks)
        (pointers,) = self._pointers.values()
        return roots_by_scanning(self.residuals, landmarks[0], focus=max(pointers, default=0) or 1)

    def residuals(self, trials: Numbers, noise: float) -> Numbers:
        numbers = numbers_of(self.known) | dict(zip(self.unknowns, trials, strict=True))
        for name, formula in self.steps.items():
            numbers[name] = number_of(formula, numbers, noise)
        residuals = (number_of(equation, numbers, noise) for equation in self.equations)
        return np.array(np.broadcast_arrays(trials[0], *residuals)[1:])

    def landmarks(self, name: str) -> list[float]:
        """Where a root is likely: at `near`, and about the known values of the same dimension."""
        dimension = base_unit(self._unit(name))
        alike = [value.number for value in self.known.values() if base_unit(value.unit) == dimension]
        return [*self._pointers[name], *alike]

    @cached_property
    def _pointers(self) -> dict[str, list[float]]:
        """What each unknown's `near` may mean, in SI. A bare near=25 may be in the unit asked for, or in SI."""
        pointers: dict[str, list[float]] = {}
        for name, unknown in self.unknowns.items():
            pointers[name] = [unknown.near.number] if unknown.near else []
            if unknown.near and unknown.near.unit == PURE:
                in_unit_asked_for = registry.Quantity(unknown.near.number, self._unit(name))
                pointers[name].append(in_unit_asked_for.m_as(base_unit(self._unit(name))))
        return pointers

    def _preference(self, root: Numbers) -> tuple[float, ...]:
        """Sorts roots: the nearest to `near` first, then those with fewest negative numbers, then the smallest."""
        distance = 0.0
        for number, pointers in zip(root, self._pointers.values(), strict=True):
            misses = [abs(number - pointer) / (abs(pointer) or 1) for pointer in pointers]
            distance += min(misses, default=0)
        return distance, sum(root <= 0), *abs(root)

    def _why_no_solution(self, refused_roots: Sequence[Numbers]) -> str:
        is_system = len(self.unknowns) > 1
        if not is_system and not refused_roots:
            agreeing = FIRST_TRIALS[self.residuals(FIRST_TRIALS[None], NOISE)[0] == 0]
            if len(agreeing) > 1:
                span = " to ".join(_listed(self.as_values([end])) for end in (agreeing[0], agreeing[-1]))
                return f"the two sides agree, but for rounding, from about {span}. That fixes no one value."
        what = "equations, or they say the same thing twice" if is_system else "equation"
        if refused_roots:
            what += f", but for {_listed(self.as_values(refused_roots[0]))}, which is not physical"
        return (
            f"as far as a search can tell, no value satisfies the {what}. Check the signs and the givens. "
            "If you expect a solution, point to it with near=."
        )

    # From a root to checked values

    def _unit(self, name: str) -> Any:
        unit = self.unknowns[name].unit or PURE
        return as_difference(unit) if kind_suggested_by(name) is Kind.DIFFERENCE else unit

    def as_values(self, root: Sequence[Numbers]) -> dict[str, Value]:
        """With their units, and for now with the kinds that their names suggest."""
        values = {}
        for name, number in zip(self.unknowns, root, strict=True):
            unit = self._unit(name)
            kind = kind_suggested_by(name, unit) if base_unit(unit) == KELVIN else Kind.NOT_IN_DEGREES
            values[name] = Value(name, number if np.ndim(number) else float(number), unit, kind)
        return values

    def checked(self, root: Numbers) -> Values:
        """The root as values, if it passes every check. Its numbers may be arrays, one for each case."""
        solution = self.as_values(root)
        in_kelvin = {}  # no question arises of a value in kelvin, while its kind is still unsettled
        for name, value in solution.items():
            if value.kind is Kind.NOT_IN_DEGREES:
                check_result(value)
            else:
                in_kelvin[name] = replace(value, unit=KELVIN)
        others = {**self.known, **self.work_steps(solution | in_kelvin)}

        if in_kelvin:
            unsettled = {name: replace(value, kind=Kind.UNCLEAR) for name, value in in_kelvin.items()}
            balanced = self._interpretations_that_balance(others | solution | unsettled)
            for name in in_kelvin:
                solution[name] = self._with_its_kind(solution[name], balanced, others)
                check_result(solution[name])

        notes = self._check_equations(others | solution)
        return {name: replace(value, notes=notes) for name, value in solution.items()}

    def _interpretations_that_balance(self, values: Values) -> list[set[str]]:
        """Each choice of temperatures under which the equations hold on any scale."""

        def balances(temperatures: set[str]) -> bool:
            responses = (response_to_shift(equation, values, temperatures) for equation in self.equations)
            return all(response is ActsLike.DIFFERENCE for response in responses)

        return list(filter(balances, interpretations(values)))

    def _with_its_kind(self, value: Value, balanced: list[set[str]], others: Values) -> Value:
        name = value.name
        acts_like = combined(
            ActsLike.TEMPERATURE if name in temperatures else ActsLike.DIFFERENCE for temperatures in balanced
        )
        formulas = (*self.equations, *self.steps.values())
        radiates = any(name in raised_to_the_fourth(formula) for formula in formulas)
        kind = kind_of_result(name, value.unit, acts_like, others, radiates)
        return value_of(name, value.number, value.unit, kind)

    def _check_equations(self, values: Values) -> tuple[str, ...]:
        """Returns the notes on them."""
        notes: list[str] = []
        for equation in self.equations:
            residual = Residual("", equation, {name: values[name] for name in names_in(equation)})
            with naming(self._names):
                check_equation(residual)
            notes += notes_on(residual)
        return tuple(dict.fromkeys(notes))


def _listed(solution: Values) -> str:
    listing = ", ".join(value_text(value, figures=3) for value in solution.values())
    return f"({listing})" if len(solution) > 1 else listing
