"""A trail is one right way through a problem: the value of each step, and what each slip turns those into.

Its steps are called *reference* steps, to tell them from the student's. A student may name steps freely, so
a student's step is compared with the reference step of the same name, or else with all that have its dimension.
For example, if the reference has A = 0.032 m², then a student's `area` of 320 cm² matches it.

astray.py says how trails are used.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...quantities.units import base_unit, read_unit
from ..worksheets.values import Value
from ..worksheets.view import WorksheetView, are_comparable, is_temperature
from .feedback import Slip
from .worked_problem import WorkedProblem

# Units of what may be counted for one face or tube, or for all of them. A length may be a radius.
_UNITS_COUNTED_PER_PART = ("m", "m^2", "m^3/s", "kg/s", "W", "W/K", "K/W")
_FANNING_OVER_DARCY = 1 / 4


@dataclass(frozen=True)
class Trail:
    reference: WorksheetView
    slipped: Sequence[tuple[Slip, WorksheetView]]  # the reference, redone with each slip
    givens: Sequence[str]
    answer: Value
    temperature_origin: float  # in kelvin; a temperature is judged by its rise above this
    tolerance: float

    @cached_property
    def steps(self) -> dict[str, Value]:
        """The reference steps, waypoints included, by name."""
        names = [name for name in self.reference.names if name not in self.givens]
        # On some draws, a waypoint may have no value.
        return {name: self.reference.value(name) for name in names if self.reference.has_value(name)}

    def is_right_answer(self, value: Value) -> bool:
        return self._is_within(self.tolerance, value, self.answer)

    def is_near(self, value: Value, reference: Value) -> bool:
        """Whether two steps agree. A step on the way is allowed half of the answer's tolerance."""
        return self._is_within(self.tolerance / 2, value, reference)

    def matches(self, value: Value) -> bool:
        """Whether a student's step has the value of a reference step."""
        return self._matches_in(self.reference, value)

    def counterparts(self, value: Value) -> list[str]:
        """The reference steps that a student's step could stand for, to judge by its dimension."""
        return [name for name, reference in self.steps.items() if are_comparable(value, reference)]

    def convention_factors(self, reference: Value) -> list[float]:
        """Factors by which a right working may differ at this step: one face, one tube, a radius, Fanning's f."""
        per_part_units = {base_unit(read_unit(unit)) for unit in _UNITS_COUNTED_PER_PART}
        if base_unit(reference.unit) not in per_part_units:
            return [_FANNING_OVER_DARCY] if reference.name == "f" else []
        factors = []
        # The first 2 is for two faces or a radius, which need no given to count them.
        for count in (2, *self._counts_among_givens()):
            for parts in (count, 2 * count):  # each part may have two faces
                factors += [parts**-1, parts]
        return factors

    def slips_giving(self, value: Value) -> list[Slip]:
        """The slips that turn a reference step into this value."""
        names = [name for name in self.counterparts(value) if not self._agrees(value, self.reference, name)]
        if value.name in names:
            names = [value.name]
        slips = []
        for slip, redone in self.slipped:
            if any(self._agrees(value, redone, name) for name in names):
                slips.append(slip)
        return slips

    def slips_consistent_with(
        self, slips: Sequence[Slip], right_steps: Sequence[Value], causes: Sequence[str] = ()
    ) -> list[Slip]:
        """Those of `slips` that leave the student's `right_steps` as they are.

        If `causes` names any reference steps, a slip must also change one of them.
        """
        consistent = []
        for slip, redone in self.slipped:
            if slip not in slips:
                continue
            if not all(self._matches_in(redone, step) for step in right_steps):
                continue
            if not causes or self._changes_any(redone, causes):
                consistent.append(slip)
        return consistent

    def _changes_any(self, redone: WorksheetView, names: Sequence[str]) -> bool:
        return any(not self._agrees(self.steps[name], redone, name) for name in names)

    def _counts_among_givens(self) -> list[float]:
        """The givens that may count tubes or passages: pure whole numbers above one."""
        givens = map(self.reference.value, self.givens)
        pure_numbers = [given.number for given in givens if given.unit.dimensionless]
        return [number for number in pure_numbers if number > 1 and number % 1 == 0]

    def _matches_in(self, sheet: WorksheetView, value: Value) -> bool:
        names = self.counterparts(value)
        if value.name in names:
            names = [value.name]
        return any(self._agrees(value, sheet, name) for name in names)

    def _agrees(self, value: Value, sheet: WorksheetView, name: str) -> bool:
        """After a slip, a waypoint may have no value, and then nothing agrees with it."""
        return sheet.has_value(name) and self.is_near(value, sheet.value(name))

    def _is_within(self, tolerance: float, value: Value, reference: Value) -> bool:
        if not are_comparable(value, reference):
            return False
        origin = self.temperature_origin if is_temperature(reference) else 0
        allowed = tolerance * abs(reference.number - origin) + 1e-30  # the reference may be zero
        return abs(value.number - reference.number) <= allowed


def trails_of(problem: WorkedProblem) -> list[Trail]:
    """The worked solution's trail, and then one for each other route that has an answer on these givens."""
    other_routes = [problem.also[route_name] for route_name in problem.other_answers()]
    return [_trail(problem, changes) for changes in ({}, *other_routes)]


def _trail(problem: WorkedProblem, route_changes: Mapping[str, str]) -> Trail:
    route = problem.route(route_changes)
    reference = WorksheetView.of(route)
    # The student's unknowns will be pinned at their right values (see matching.py), so the slips' are too.
    pinned = {name: route[name] for name in reference.names if reference.is_solved_through_steps(name)}
    slipped = []
    for slip in problem.all_slips:
        redone = problem.route({**route_changes, **pinned, **slip.changes})
        slipped.append((slip, WorksheetView.of(redone)))
    return Trail(
        reference=reference,
        slipped=slipped,
        givens=[given.name for given in problem.givens],
        answer=reference.value(problem.target),
        temperature_origin=_temperature_origin(problem),
        tolerance=problem.tolerance,
    )


def _temperature_origin(problem: WorkedProblem) -> float:
    """A step on the way may be a temperature even where the answer is not."""
    if problem.origin or not problem.coolest_given:
        return problem.origin
    return problem.value(problem.coolest_given).number
