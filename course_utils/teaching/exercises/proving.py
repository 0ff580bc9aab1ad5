"""Work a problem through once, so that its author meets its faults before a student does.

Each fault is noted with the key of the problem file, and the item in it. The checks go on after a fault. A given or
a step that has one is *broken*, and whatever uses a broken name is passed over, so that one mistake is told once.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, TypeVar

from ...formulas.parser import nearest_name, plain_names
from ...quantities.errors import InputError
from ...quantities.inputs import require
from ..worksheets.dimensions import DimensionError
from ..worksheets.reading import name_of
from ..worksheets.view import WorksheetView, may_be_temperature
from ..worksheets.worksheet import Worksheet
from .calculation import Calculation
from .derivation import Derivation
from .faults import Faults
from .parts import BY_HAND, ProblemWithParts
from .placeholders import names_in
from .steps import Given, Step

_MOST_NAMES = 60
_Item = TypeVar("_Item")
# The items of each list that were not laid out rightly, by their numbers. The problem was built without them.
LeftOut = Mapping[str, Mapping[int, Any]]


def work_through(problem: Calculation, faults: Faults, left_out: LeftOut) -> None:
    if len(problem.givens) + len(problem.steps) > _MOST_NAMES:
        faults.add(f"steps: give at most {_MOST_NAMES}, with the givens.")
        return
    proof = _Proof(problem, faults, left_out)
    # The order matters: each check relies on those before it.
    proof.check_names()
    proof.check_givens()
    proof.check_placeholders()
    proof.check_steps()
    proof.check_parts()
    proof.check_datum()
    proof.check_answers()
    proof.check_waypoints()
    proof.check_conditions()
    proof.check_slips_and_routes()
    proof.check_ranges()
    proof.check_symbols()


def require_known(used: Collection[str], known: Collection[str], what: str = "a given or a step") -> None:
    for name in used:
        if name not in known:
            raise InputError(f"{name:.40} is not {what}.{nearest_name(name, known)} Use {', '.join(known)}.")


class _Proof:
    def __init__(self, problem: Calculation, faults: Faults, left_out: LeftOut) -> None:
        self.problem = problem
        self.faults = faults
        self.left_out = left_out
        self.names: list[str] = []  # of the givens and steps, in order
        self.sheet = Worksheet()  # grows by each given, step and waypoint that can be read
        # Any word of an item that was left out may be the name that it was meant to define.
        self.unread = _words_in([*left_out.get("givens", {}).values(), *left_out.get("steps", {}).values()])
        self.broken: set[str] = set()
        self.is_sound = not self.unread  # whether the givens and steps, and then the answers, have no fault

    def check_names(self) -> None:
        lines: list[tuple[str, Given | Step]] = [
            *self._placed("givens", self.problem.givens),
            *self._placed_steps(),
        ]
        for place, line in lines:
            with self._breaking(line.name, place):
                _check_name(line.name, taken=self.names)
                self.names.append(line.name)
        misnamed = _words_in(list(self.broken)) - set(self.names)
        self.unread -= set(self.names)
        self.broken |= self.unread | misnamed

    def check_givens(self) -> None:
        for given in self.problem.givens:
            if given.name in self.broken:
                continue
            with self._breaking(given.name, "givens"):
                sheet = self.sheet.changed({given.name: given.value})
                is_a_formula = WorksheetView.of(sheet).uses(given.name)
                require(not is_a_formula, f"{given.name}: give a number with its unit.")
                self.sheet = sheet

    def check_placeholders(self) -> None:
        questions = [("question", self.problem.question)]
        if isinstance(self.problem, ProblemWithParts):
            questions += [(place, part.question) for place, part in self._placed("parts", self.problem.parts)]
        givens = list(self.problem.inputs)
        for place, question in questions:
            for name in dict.fromkeys(names_in(question)[:_MOST_NAMES]):
                if name not in givens and name not in self.unread:
                    listing = ", ".join(f"{{{given}}}" for given in givens)
                    self.faults.add_or_warn(
                        f"{place}: {{{name:.40}}} is not a given.{nearest_name(name[:40], givens)} Use {listing}. "
                        "For the braces themselves, put them in $maths$ or `code`."
                    )

    def check_steps(self) -> None:
        """All steps are read before any is worked out, since one may use an unknown that a later one solves for."""
        for place, step in self._placed_steps():
            if step.name in self.broken:
                continue
            with self._breaking(step.name, place):
                sheet = step.added_to(self.sheet)
                self._require_known(WorksheetView.of(sheet).uses(step.name), self.names)
                self.sheet = sheet
        for place, step in self._placed_steps():
            if self._is_spoilt(step.name, self.sheet):
                self.broken.add(step.name)
                continue
            with self._breaking(step.name, place):
                _check_working(self.sheet, step)

    def check_parts(self) -> None:
        if not isinstance(self.problem, ProblemWithParts):
            return
        choices = [*(step.name for step in self.problem.steps), BY_HAND]
        answered: list[str] = []
        for place, part in self._placed("parts", self.problem.parts):
            with self.faults.noting(place):
                self._require_known([part.step], choices, "a step")
                require(part.step not in answered, f"{part.step} answers an earlier part. Name another step.")
            if part.step != BY_HAND:
                answered.append(part.step)

    def check_datum(self) -> None:
        datum = self.problem.datum
        if not datum or datum in self.broken:
            return
        solution = WorksheetView.of(self.sheet)
        has_parts = isinstance(self.problem, ProblemWithParts)
        candidates = [name for name in self.names if has_parts or name != self.problem.target]
        sound = [name for name in candidates if name not in self.broken and solution.has_value(name)]
        temperatures = [name for name in sound if may_be_temperature(solution.value(name))]
        with self._breaking("", "datum"):
            require_known([datum], temperatures, "a temperature")

    def check_answers(self) -> None:
        if not self.is_sound:
            return
        cannot_be_judged = "the answer is zero, or is its datum, so it cannot be judged."
        if not isinstance(self.problem, ProblemWithParts):
            with self.faults.noting("steps"):
                require(self.problem.scale > 0, cannot_be_judged)
        elif all(part.step in (*self._step_names, BY_HAND) for part in self.problem.parts):
            places = [place for place, _ in self._placed("parts", self.problem.parts)]
            for place, piece in zip(places, self.problem.pieces().values(), strict=False):
                with self.faults.noting(place):
                    require(not isinstance(piece, Calculation) or piece.scale > 0, cannot_be_judged)

    def check_waypoints(self) -> None:
        known = [*self.names, *self.problem.waypoints]
        added = []
        for name, formula in self.problem.waypoints.items():
            with self._breaking(name, f"waypoints, {name}"):
                require(name not in self.names, "is a given or a step already. Choose another name.")
                sheet = self.sheet.changed({name: formula})
                self._require_known(WorksheetView.of(sheet).uses(name), known)
                self.sheet = sheet
                added.append(name)
        for name in added:
            if not self._is_spoilt(name, self.sheet):
                with self._breaking(name, f"waypoints, {name}"):
                    self.sheet[name]  # raises if it has no value

    def check_conditions(self) -> None:
        for place, condition in self._placed("require", self.problem.require):
            names = _words_in(condition) & {*self.broken, *WorksheetView.of(self.sheet).names}
            if not any(self._is_spoilt(name, self.sheet) for name in names):
                with self.faults.noting(place):
                    self.sheet.holds(condition)  # it need not hold, but it must be readable

    def check_slips_and_routes(self) -> None:
        for key in ("slips", "more_slips"):
            for place, slip in self._placed(key, getattr(self.problem, key)):
                with self.faults.noting(place):
                    self._check_changes(slip.changes)
        for route_name, changes in self.problem.also.items():
            with self.faults.noting(f"also, {route_name}"):
                self._check_changes(changes)

    def check_ranges(self) -> None:
        for name, (low, high) in self.problem.vary.items():
            with self.faults.noting("vary"):
                self._require_known([name], self.problem.inputs, "a given")
            with self.faults.noting("vary"):
                require(low < high, f"{name}: give the lower end first, and then a higher one.")

    def check_symbols(self) -> None:
        if not isinstance(self.problem, Derivation):
            return
        with self.faults.noting("symbols"):
            require(not self.problem.vary, "a formula has no numbers to vary. Remove vary, or symbols.")
        with self.faults.noting("symbols"):
            self._require_known(self.problem.symbols, self.names[:-1] if self.is_sound else self.names)
            if self.is_sound:
                needed = {symbol.name for symbol in self.problem.formula().free_symbols}
                lacking = sorted(needed - set(self.problem.symbols))
                require(not lacking, f"the answer needs {', '.join(lacking)} too. Add it to the list.")

    def _check_changes(self, changes: Mapping[str, Any]) -> None:
        require(len(changes) > 0, 'changes nothing. Name a step and its new formula, like { A = "L * W" }.')
        sheet = self.sheet.changed(changes)
        changed = WorksheetView.of(sheet)
        # A change may bring in a new name if another change uses it. Any other new name is likely misspelt.
        used = {used_name for name in changes for used_name in changed.uses(name) if used_name != name}
        known = dict.fromkeys([*self.names, *self.problem.waypoints])
        self._require_known([name for name in changes if name not in used], known)
        for name in changes:
            self._require_known(changed.uses(name), {**known, **changes})
        for name in self._answer_names:
            if not self._is_spoilt(name, sheet):
                changed.value(name)  # raises if it has no value

    @property
    def _step_names(self) -> list[str]:
        return [step.name for step in self.problem.steps]

    @property
    def _answer_names(self) -> list[str]:
        if isinstance(self.problem, ProblemWithParts):
            return [part.step for part in self.problem.parts if part.step in self._step_names]
        return self._step_names[-1:]

    def _is_spoilt(self, name: str, sheet: Worksheet) -> bool:
        """Whether it is broken, or is worked out from a name that is."""
        view = WorksheetView.of(sheet)
        seen: set[str] = set()
        waiting = [name]
        while waiting:
            current = waiting.pop()
            if current in self.broken:
                return True
            if current not in seen and current in sheet:
                seen.add(current)
                waiting += view.uses(current)
        return False

    def _require_known(
        self, used: Iterable[str], known: Collection[str], what: str = "a given or a step"
    ) -> None:
        require_known([name for name in used if name not in self.broken], known, what)

    @contextmanager
    def _breaking(self, name: str, place: str) -> Iterator[None]:
        """As `Faults.noting`, and a fault also marks the name as broken."""
        with self.faults.noting(place):
            try:
                yield
            except InputError:
                self.broken.add(name)
                self.is_sound = False
                raise

    def _placed(self, key: str, items: Iterable[_Item]) -> Iterator[tuple[str, _Item]]:
        """Each item, after its place in the file, such as "slips, item 2"."""
        number = 0
        for item in items:
            shares_an_item = isinstance(item, Step) and item.repeats_its_system
            if not shares_an_item:
                number += 1
            while number in self.left_out.get(key, ()):
                number += 1
            yield f"{key}, item {number}", item

    def _placed_steps(self) -> Iterator[tuple[str, Step]]:
        return self._placed("steps", self.problem.steps)


def _words_in(value: Any) -> set[str]:
    return {plain_names(word) for word in re.findall(r"\w+", str(value))}


def _check_name(name: str, taken: Collection[str]) -> None:
    require(
        name.isidentifier(),
        f'{name!r:.40} is not one name. Write a given like ["T_s", "70 °C", "surface"], and a step '
        'like ["Words.", "A = L * W", "m²"] or ["Words.", "solve q = h * A * dT for h", "W/(m²·K)"].',
    )
    require(name_of(name) == name, f"spell {name} out, as {name_of(name)}.")
    require(name not in taken, f"{name} is used twice. Give one of them another name.")


def _check_working(sheet: Worksheet, step: Step) -> None:
    try:
        sheet.working(step.name)
    except DimensionError as error:
        remedy = "" if step.unit else " A step with a unit needs it as its third item."
        raise InputError(f"{error}{remedy}") from None
