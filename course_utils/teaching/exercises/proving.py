"""Work a problem through once, so that its author meets its faults before a student does.

Each check raises an InputError that names the key of the problem file, and the item in it.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ...formulas.parser import nearest_name
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ..worksheets.dimensions import DimensionError
from ..worksheets.reading import name_of
from ..worksheets.view import WorksheetView, may_be_temperature
from ..worksheets.worksheet import Worksheet
from .calculation import Calculation
from .derivation import Derivation

_MOST_NAMES = 60


def work_through(problem: Calculation) -> None:
    """The order matters: each check relies on those before it."""
    names = _checked_names(problem)
    givens = _checked_givens(problem)
    solution = _checked_steps(problem, givens, names)
    names_before_answer = names[:-1]
    _check_datum(problem, solution, names_before_answer)
    require(problem.scale > 0, "steps: the answer is zero, or is its datum, so it cannot be judged.")
    _check_waypoints(problem, names)
    _check_conditions(problem)
    _check_slips_and_routes(problem)
    _check_ranges(problem)
    if isinstance(problem, Derivation):
        _check_symbols(problem, names_before_answer)


def require_known(used: Collection[str], known: Collection[str], what: str = "a given or a step") -> None:
    for name in used:
        if name not in known:
            raise InputError(f"{name:.40} is not {what}.{nearest_name(name, known)} Use {', '.join(known)}.")


def _checked_names(problem: Calculation) -> list[str]:
    """The names of the givens and steps, in order."""
    count = len(problem.givens) + len(problem.steps)
    require(count <= _MOST_NAMES, f"steps: give at most {_MOST_NAMES}, with the givens.")
    names: list[str] = []
    for key in ("givens", "steps"):
        for number, line in enumerate(getattr(problem, key), 1):
            with naming(f"{key}, item {number}"):
                _check_name(line.name, taken=names)
            names.append(line.name)
    return names


def _check_name(name: str, taken: Collection[str]) -> None:
    require(
        name.isidentifier(),
        f'{name!r:.40} is not one name. Write a given like ["T_s", "70 °C", "surface"], and a step '
        'like ["Words.", "A = L * W", "m²"] or ["Words.", "solve q = h * A * dT for h", "W/(m²·K)"].',
    )
    require(name_of(name) == name, f"spell {name} out, as {name_of(name)}.")
    require(name not in taken, f"{name} is used twice. Give one of them another name.")


def _checked_givens(problem: Calculation) -> Worksheet:
    with naming("givens"):
        sheet = problem.work()
        view = WorksheetView.of(sheet)
        for name in view.names:
            require(not view.uses(name), f"{name}: give a number with its unit.")
    return sheet


def _checked_steps(problem: Calculation, sheet: Worksheet, names: Sequence[str]) -> WorksheetView:
    """All steps are read before any is worked out, since one may use an unknown that a later one solves for."""
    for number, step in enumerate(problem.steps, 1):
        with naming(f"steps, item {number}"):
            sheet = step.added_to(sheet)
            require_known(WorksheetView.of(sheet).uses(step.name), names)
    for number, step in enumerate(problem.steps, 1):
        with naming(f"steps, item {number}"):
            try:
                sheet.working(step.name)
            except DimensionError as error:
                remedy = "" if step.unit else " A step with a unit needs it as its third item."
                raise InputError(f"{error}{remedy}") from None
    return WorksheetView.of(sheet)


def _check_datum(problem: Calculation, solution: WorksheetView, names: Sequence[str]) -> None:
    if problem.datum:
        with naming("datum"):
            temperatures = [name for name in names if may_be_temperature(solution.value(name))]
            require_known([problem.datum], temperatures, "a temperature")


def _check_waypoints(problem: Calculation, names: Sequence[str]) -> None:
    for name in problem.waypoints:
        with naming(f"waypoints, {name}"):
            require(name not in names, "is a given or a step already. Choose another name.")
            route = problem.route({})
            require_known(WorksheetView.of(route).uses(name), [*names, *problem.waypoints])
            route[name]  # raises if it has no value


def _check_conditions(problem: Calculation) -> None:
    for number, condition in enumerate(problem.require, 1):
        with naming(f"require, item {number}"):
            problem.route({}).holds(condition)  # it need not hold, but it must be readable


def _check_slips_and_routes(problem: Calculation) -> None:
    for key in ("slips", "more_slips"):
        for number, slip in enumerate(getattr(problem, key), 1):
            with naming(f"{key}, item {number}"):
                _check_changes(problem, slip.changes)
    for route_name, changes in problem.also.items():
        with naming(f"also, {route_name}"):
            _check_changes(problem, changes)


def _check_changes(problem: Calculation, changes: Mapping[str, Any]) -> None:
    require(len(changes) > 0, 'changes nothing. Name a step and its new formula, like { A = "L * W" }.')
    original = WorksheetView.of(problem.route({}))
    changed = WorksheetView.of(problem.route(changes))
    # A change may bring in a new name if the answer needs it. Any other new name is likely misspelt.
    not_needed = set(changes) - changed.needs(problem.target)
    require_known(not_needed, original.names)
    for name in changes:
        require_known(changed.uses(name), changed.names)
    changed.value(problem.target)  # raises if it has no value


def _check_ranges(problem: Calculation) -> None:
    with naming("vary"):
        for name, (low, high) in problem.vary.items():
            require_known([name], problem.inputs, "a given")
            require(low < high, f"{name}: give the lower end first, and then a higher one.")


def _check_symbols(problem: Derivation, names: Sequence[str]) -> None:
    with naming("symbols"):
        require(not problem.vary, "a formula has no numbers to vary. Remove vary, or symbols.")
        require_known(problem.symbols, names)
        needed = {symbol.name for symbol in problem.formula().free_symbols}
        lacking = sorted(needed - set(problem.symbols))
        require(not lacking, f"the answer needs {', '.join(lacking)} too. Add it to the list.")
