"""Each name's value, worked out once from the givens and steps behind it.

In goes a mapping of names to entries. `value(name)` first works whatever that name uses, and remembers every
result. An unknown may be used by the very steps that its equation uses: in "solve Nu = 80 for V", Nu uses Re
and Re uses V. Such names form a *loop*, and are found together, by search.

>>> from .reading import entry_of
>>> evaluation = Evaluation({"L": entry_of("L", "2 m"), "A": entry_of("A", "L^2")})
>>> evaluation.value("A").number, evaluation.needs("A")
(4.0, {'L'})
"""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any, Self

import numpy as np

from ...formulas.parser import nearest_name
from ...formulas.tree import Formula, names_in
from ...quantities.errors import InputError
from ..caution import Caution
from .checks import checked_step
from .constants import constant_to_paste
from .entries import Entry, Given, Step, Unknown
from .impossible import NoAnswer
from .reading import given_value, spells_a_value
from .rearranging import has_other_roots, is_false_root
from .unknowns import Search
from .values import Value, Values, numbers_of, value_text


class Evaluation:
    """Its entries never change. A worksheet that changes takes a new one, which keeps the values that still hold."""

    def __init__(self, entries: Mapping[str, Entry], known: Values | None = None) -> None:
        self.entries = entries
        self._known = dict(known or {})
        self.cautions: dict[str, tuple[Caution, ...]] = {}  # doubts.py remembers its findings here

    @classmethod
    def like(cls, other: "Evaluation") -> Self:
        """One of this class, with the other's entries and the values found so far."""
        return cls(other.entries, other._known)

    def with_entries(self, changes: Mapping[str, Entry]) -> "Evaluation":
        entries = dict(self.entries)
        for name, entry in changes.items():
            if isinstance(entry, Unknown):
                entries.pop(name, None)  # so that it is listed after the steps that it is sought through
        changed = Evaluation(entries | dict(changes), self._known)
        if redefined := changes.keys() & self.entries.keys():
            for name in redefined | self.dependents_of(redefined, among=self.entries):
                changed._known.pop(name, None)
        else:
            changed.cautions = dict(self.cautions)
        return changed

    def entry(self, name: str) -> Entry:
        if name in self.entries:
            return self.entries[name]
        if spells_a_value(name):
            return Given(given_value("the equation", name))
        offer = nearest_name(name, self.entries)
        if constant := constant_to_paste(name):
            raise InputError(f"{name}: has no value yet.{offer} {constant}")
        raise InputError(
            f"{name}: has no value yet.{offer} Run the cells above, or give it one with a step or a given."
        )

    # What depends on what

    def needs(self, name: str) -> set[str]:
        """Every name that this one is worked out from, however indirectly."""
        return _reachable([name], lambda user: set(self._names_used_by(user)) - {user})

    def dependents_of(self, names: Iterable[str], among: Iterable[str]) -> set[str]:
        """Every name `among` those that is worked out from one of `names`, however indirectly."""
        users: dict[str, list[str]] = {}
        for user in among:
            for used in self._names_used_by(user):
                users.setdefault(used, []).append(user)
        return _reachable(names, lambda used: users.get(used, ()))

    def loop(self, name: str) -> set[str]:
        """The name, and those that it needs which in turn need it. None of them can have a value yet."""

        def unworked_inputs(user: str) -> set[str]:
            return {used for used in self._names_used_by(user) if used not in self._known}

        return {name} | self.dependents_of([name], among=_reachable([name], unworked_inputs))

    def _names_used_by(self, name: str) -> tuple[str, ...]:
        return self.entries[name].names_used if name in self.entries else ()

    # Values

    def value(self, name: str) -> Value:
        # Our own stack, for a long chain of steps would overflow Python's. A dict, to be quick to search.
        waiting = {name: None}
        while name not in self._known:
            current = next(reversed(waiting))
            if current in self._known:  # it was found along with a loop
                del waiting[current]
                continue
            group, needed = self._group_and_its_inputs(current)
            missing = next((used for used in needed if used not in self._known), None)
            if missing is None:
                inputs = {used: self._known[used] for used in needed}
                self._known |= self._worked(current, group, inputs)
            elif missing in waiting:
                raise _circular(missing)
            else:
                waiting[missing] = None
        return self._known[name]

    def inputs(self, formula: Formula) -> Values:
        return {name: self.value(name) for name in names_in(formula)}

    def of_formula(self, name: str, formula: Formula, unit: Any = None) -> Value:
        return checked_step(name, formula, self.inputs(formula), unit)

    def _group_and_its_inputs(self, name: str) -> tuple[set[str], list[str]]:
        """The names that must be found together with this one, and the others that they use."""
        entry = self.entry(name)
        if not isinstance(entry, Unknown):
            return {name}, list(entry.names_used)
        group = self.loop(name)
        used = [used for member in sorted(group) for used in self._names_used_by(member)]
        return group, [other for other in used if other not in group]

    def _worked(self, name: str, group: set[str], inputs: Values) -> Values:
        match self.entry(name):
            case Given(value):
                return {name: value}
            case Step(formula, unit):
                return {name: checked_step(name, formula, inputs, unit)}
            case Unknown() as unknown if unknown.rearranged and len(group) == 1:
                return {name: self._by_rearranging(name, unknown, inputs)}
        return self._search(group, inputs).chosen()

    def _by_rearranging(self, name: str, unknown: Unknown, inputs: Values) -> Value:
        """Undoing a power loses one root of a square, and can give a root where there is none."""
        assert unknown.rearranged
        try:
            value = checked_step(
                name, unknown.rearranged, self.inputs(unknown.rearranged), unknown.unit, unknown.residuals[0]
            )
        except NoAnswer:
            with suppress(InputError):
                return self._search({name}, inputs).chosen()[name]
            raise
        search = self._search({name}, inputs, unit=value.unit)
        (residual,) = unknown.residuals
        if np.any(is_false_root(residual, name, numbers_of({**inputs, name: value}))):
            return search.chosen()[name]
        if has_other_roots(residual, name):
            return replace(value, notes=(*value.notes, *_notes_on_other_roots(search, value)))
        return value

    def _search(self, group: set[str], inputs: Values, unit: Any = None) -> Search:
        """`unit` is for an unknown that asked for none, and whose unit has been found by rearranging."""
        members = {name: self.entries[name] for name in sorted(group)}
        unknowns = {name: entry for name, entry in members.items() if isinstance(entry, Unknown)}
        # An unknown that has its own formula can serve as a step, so long as some other one is searched for.
        without_formula = {name: entry for name, entry in unknowns.items() if entry.rearranged is None}
        sought = without_formula or unknowns
        in_typed_order = [name for entry in sought.values() for name in entry.solved_for if name in sought]
        steps = _in_working_order({name: entry for name, entry in members.items() if name not in sought})

        def work_steps(solution: Values) -> Values:
            trial = Evaluation(self.entries, {**inputs, **solution})
            return {name: trial.value(name) for name in steps}

        with_units = {name: replace(sought[name], unit=unit or sought[name].unit) for name in in_typed_order}
        return Search(with_units, steps, inputs, work_steps)


def _notes_on_other_roots(search: Search, value: Value) -> list[str]:
    try:
        roots = [solution[value.name] for solution in search.solutions()]
    except InputError:
        return []
    others = [root for root in roots if not np.isclose(root.number, value.number, rtol=1e-5, atol=0)]
    return [f"{value_text(root)} also satisfies the equation. Add `near=` for it." for root in others]


def _in_working_order(entries: Mapping[str, Entry]) -> dict[str, Formula]:
    """Their formulas, each after those that it uses."""
    formulas = {}
    for name, entry in entries.items():
        if isinstance(entry, Step):
            formulas[name] = entry.formula
        elif isinstance(entry, Unknown) and entry.rearranged:
            formulas[name] = entry.rearranged
    sorter = TopologicalSorter({name: names_in(formula) for name, formula in formulas.items()})
    try:
        return {name: formulas[name] for name in sorter.static_order() if name in formulas}
    except CycleError as error:
        raise _circular(error.args[1][0]) from None


def _reachable(starts: Iterable[str], neighbours: Callable[[str], Iterable[str]]) -> set[str]:
    """Whatever one or more moves from a name to its neighbours can reach."""
    reached: set[str] = set()
    waiting = list(starts)
    while waiting:
        fresh = set(neighbours(waiting.pop())) - reached
        reached |= fresh
        waiting += fresh
    return reached


def _circular(name: str) -> InputError:
    return InputError(f"{name}: depends on itself. Use a new name for this step, or use solve.")
