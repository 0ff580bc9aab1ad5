"""Work a problem through once, so that its author meets its faults before a student does."""

from collections.abc import Collection, Mapping
from typing import Any

from ...formulas.parser import nearest_name
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ..worksheets.dimensions import DimensionError
from ..worksheets.reading import name_of
from ..worksheets.view import (
    WorksheetView,
    may_be_temperature,
)
from .calculation import Calculation
from .derivation import Derivation


def work_through(problem: Calculation) -> None:
    names = _names(problem)
    with naming("givens"):
        sheet = problem.work()
        for name in WorksheetView.of(sheet).names:
            require(not WorksheetView.of(sheet).uses(name), f"{name}: give a number with its unit.")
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
    if problem.datum:
        with naming("datum"):
            temperatures = [
                name for name in names[:-1] if may_be_temperature(WorksheetView.of(sheet).value(name))
            ]
            require_known([problem.datum], temperatures, "a temperature")
    require(problem.scale > 0, "steps: the answer is zero, or is its datum, so it cannot be judged.")

    for name in problem.waypoints:
        with naming(f"waypoints, {name}"):
            require(name not in names, "is a given or a step already. Choose another name.")
            require_known(WorksheetView.of(problem.route({})).uses(name), [*names, *problem.waypoints])
            problem.route({})[name]
    for number, condition in enumerate(problem.require, 1):
        with naming(f"require, item {number}"):
            problem.route({}).holds(condition)
    for key in ("slips", "more_slips"):
        for number, slip in enumerate(getattr(problem, key), 1):
            with naming(f"{key}, item {number}"):
                _try_changes(problem, slip.changes)
    for route, changes in problem.also.items():
        with naming(f"also, {route}"):
            _try_changes(problem, changes)
    for name, (low, high) in problem.vary.items():
        with naming("vary"):
            require_known([name], [given.name for given in problem.givens], "a given")
            require(low < high, f"{name}: give the lower end first, and then a higher one.")
    if isinstance(problem, Derivation):
        with naming("symbols"):
            require(not problem.vary, "a formula has no numbers to vary. Remove vary, or symbols.")
            require_known(problem.symbols, names[:-1])
            lacking = sorted({each.name for each in problem.formula().free_symbols} - set(problem.symbols))
            require(not lacking, f"the answer needs {', '.join(lacking)} too. Add it to the list.")


def _names(problem: Calculation) -> list[str]:
    """Of the givens and steps."""
    require(len([*problem.givens, *problem.steps]) <= 60, "steps: give at most 60, with the givens.")
    names: list[str] = []
    for key in ("givens", "steps"):
        for number, line in enumerate(getattr(problem, key), 1):
            with naming(f"{key}, item {number}"):
                require(
                    line.name.isidentifier(),
                    f'{line.name!r:.40} is not one name. Write a given like ["T_s", "70 °C", "surface"], and a step '
                    'like ["Words.", "A = L * W", "m²"] or ["Words.", "solve q = h * A * dT for h", "W/(m²·K)"].',
                )
                require(name_of(line.name) == line.name, f"spell {line.name} out, as {name_of(line.name)}.")
                require(line.name not in names, f"{line.name} stands twice. Give one of them another name.")
            names.append(line.name)
    return names


def require_known(used: Collection[str], known: Collection[str], what: str = "a given or a step") -> None:
    for name in used:
        if name not in known:
            raise InputError(f"{name:.40} is not {what}.{nearest_name(name, known)} Use {', '.join(known)}.")


def _try_changes(problem: Calculation, changes: Mapping[str, Any]) -> None:
    require(len(changes) > 0, 'changes nothing. Name a step and its new formula, like { A = "L * W" }.')
    own = list(WorksheetView.of(problem.route({})).names)
    changed = WorksheetView.of(problem.route(changes))
    require_known(set(changes) - changed.needs(problem.target), own)
    for name in changes:
        require_known(changed.uses(name), changed.names)
    changed.value(problem.target)
