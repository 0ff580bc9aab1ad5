"""An exercise with a numerical answer. A slip is recognised by redoing the working with it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ...quantities.formatting import text
from ...quantities.units import Q, Quantity, as_difference, is_difference, read_unit
from ..output import Markdown, markdown_table
from ..worksheets.dimensions import base_unit, familiar
from ..worksheets.worksheet import Worksheet
from .answers import read_quantity
from .astray import Trail, first_astray
from .exercise import Exercise
from .feedback import Feedback, Slip, either

# Relative errors. Three significant figures always count as right. Homework's draws depend on these.
RIGHT, SLIP, CLOSE = 0.01, 0.015, 0.04

_THE_RISE = Slip("That is the rise in temperature. The question asks for the temperature itself.")
_OTHER_SCALE = Slip("That number belongs to another temperature scale. Mind the 273.15 between °C and K.")
_POWER_OF_TEN = Slip("That is out by a power of ten. Check the prefixes: mm and m, g and kg, L and m³.")
_NO_SLIP = "None of the usual slips gives that."
_NEAR = (
    "It is within a few per cent. Look for a law, a constant or an exponent that differs from the lesson's, "
    "or for a value rounded too early."
)


class Given(NamedTuple):
    name: str
    value: Any
    meaning: str


class Step(NamedTuple):
    """A line of the worked solution: a sentence, and "name = formula"."""

    words: str
    equation: str
    unit: str = ""

    @property
    def name(self) -> str:
        return self.equation.partition("=")[0].strip()

    @property
    def formula(self) -> str:
        return self.equation.partition("=")[2].strip()


@dataclass(frozen=True, kw_only=True)
class Calculation(Exercise):
    """An exercise whose answer is a quantity: the left side of its last step.

    `model` runs one of the course's models on the givens, and `result` names the field that is the
    expected answer (or is empty, if `model` returns the answer itself). A temperature is judged by its
    rise over `datum`. `also` maps the name of another fair route to the steps that it changes.
    `waypoints` are further values that a student's working may pass through.
    Homework draws the givens in `vary` afresh, keeping the working's Re inside `Re_window` and the `slips`
    apart. So a new slip goes in `more_slips`, which may lie near the answer or each other, and change no draw.
    """

    givens: Sequence[Given]
    steps: Sequence[Step]
    model: Callable[[Worksheet], Any]
    result: str = ""
    slips: Sequence[Slip]
    more_slips: Sequence[Slip] = ()
    datum: str | None = None
    also: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    waypoints: Mapping[str, str] = field(default_factory=dict)
    vary: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    Re_window: tuple[float, float] = (0, np.inf)

    def work(self) -> Worksheet:
        """A fresh worksheet that holds the givens."""
        return Worksheet({given.name: given.value for given in self.givens})

    @cached_property
    def sheet(self) -> Worksheet:
        """The worked solution."""
        return self.work().but({step.name: (step.formula, step.unit) for step in self.steps})

    @property
    def target(self) -> str:
        return self.steps[-1].name

    @property
    def unit(self) -> str:
        return self.steps[-1].unit

    def with_inputs(self, inputs: Mapping[str, Any]) -> "Calculation":
        """The same exercise with other givens, by name."""
        return replace(
            self, givens=[each._replace(value=inputs.get(each.name, each.value)) for each in self.givens]
        )

    def expected(self) -> Quantity:
        return self._expected

    @cached_property
    def _expected(self) -> Quantity:
        outcome = self.model(self.sheet)
        return Q(getattr(outcome, self.result) if self.result else outcome, self.unit)

    def slipped(self, slip: Slip) -> Quantity:
        return Q(self.sheet.but(slip.changes)[self.target], self.unit)

    def is_fair(self) -> bool:
        """Whether the working gives the model's answer, and no number could earn two different messages."""
        right, slips = self.expected(), [(self.slipped(slip), slip.message) for slip in self.slips]
        pairs = [(one, other) for (one, said), (other, also) in combinations(slips, 2) if said != also]
        return (
            self.error(self.slipped(Slip("")), right) < RIGHT / 4
            and all(self.error(slip, right) > CLOSE + SLIP for slip, _ in slips)
            and all(self.error(one, other) > 2.5 * SLIP for one, other in pairs)
        )

    @cached_property
    def _datum(self) -> float:
        return 0 if self.datum is None else self.sheet[self.datum].m_as("K")

    def error(self, answer: Quantity, truth: Quantity) -> float:
        unit = base_unit(read_unit(self.unit))
        return float(abs(answer.m_as(unit) - truth.m_as(unit)) / abs(truth.m_as(unit) - self._datum))

    def statement(self) -> str:
        precision = "three significant figures" if self.datum is None else "it to a tenth of a degree"
        rows = [(given.meaning, Markdown(f"`{given.name}`"), self.sheet[given.name]) for given in self.givens]
        half = (len(rows) + 1) // 2  # two columns, so that a question fits one slide
        paired = [
            (*left, *right) for left, right in zip(rows[:half], [*rows[half:], ("",) * 3], strict=False)
        ]
        givens = markdown_table(("given", "name", "value") * 2, paired)
        return f"{self.question} Call the answer `{self.target}`, and give {precision}.\n\n{givens}"

    def solution(self) -> str:
        return "\n\n".join(f"{step.words}\n\n{self.sheet.working(step.name)}" for step in self.steps)

    def _judge(self, answer: Any) -> Feedback:
        if isinstance(answer, Worksheet):
            return self._judge_working(answer)
        quantity = read_quantity(answer, self.unit, self.expected())
        in_full = f"{quantity.m:.12g} {quantity.units:D}".removesuffix(" dimensionless")
        return replace(self._judge_quantity(quantity), understood=text(quantity, 5), answer=in_full)

    def _judge_quantity(self, quantity: Quantity) -> Feedback:
        if not quantity.is_compatible_with(read_unit(self.unit)):
            found, wanted = familiar(base_unit(quantity.units)), self.unit or "a pure number"
            return Feedback("dimension", f"That comes to {found}. The answer must convert to {wanted}.")
        if self.expected().check("[temperature]") and self.datum is None:  # the question asks for a rise
            quantity = Q(quantity.m, as_difference(quantity.units))
        feedback = self._verdict([(self, quantity)])
        if feedback.verdict == "right":
            return feedback
        for route, changes in self.also.items():
            if self.error(quantity, self.slipped(Slip("", changes))) <= RIGHT:
                return Feedback("right", f"That agrees with {route}.")
        if feedback.verdict == "close" and self._is_only_rounded(quantity):
            return Feedback(
                "close", "It is right as far as it goes. Give more figures, as the question asks."
            )
        if feedback.verdict == "wrong" and (slip := self._slip_of_units(quantity)):
            return Feedback("slip", slip.message, slip=slip)
        if self.datum is not None and is_difference(quantity.units):
            return Feedback(
                "dimension", "That is a temperature difference. The question asks for a temperature."
            )
        return feedback

    def _is_only_rounded(self, quantity: Quantity) -> bool:
        right = Q(self.expected(), quantity.units).m
        return any(float(f"{right:.{figures}g}") == quantity.m for figures in (1, 2))

    def _slip_of_units(self, quantity: Quantity) -> Slip | None:
        """Mistakes that any exercise invites."""
        if self.datum is None:
            ratio = float((quantity / self.expected()).m_as(""))
            decades = round(math.log10(ratio)) if ratio > 0 else 0
            return _POWER_OF_TEN if decades and abs(ratio / 10**decades - 1) <= RIGHT else None
        rise = Q(quantity.m, as_difference(quantity.units)).m_as("K")
        readings = [(self._datum + rise, _THE_RISE), (rise, _OTHER_SCALE), (rise + 273.15, _OTHER_SCALE)]
        return next(
            (slip for kelvins, slip in readings if self.error(Q(kelvins, "K"), self.expected()) <= SLIP), None
        )

    def _verdict(self, trials: "Sequence[tuple[Calculation, Quantity]]") -> Feedback:
        error = max(case.error(answer, case.expected()) for case, answer in trials)
        if error <= RIGHT:
            return Feedback("right")
        if error <= CLOSE:
            return Feedback("close", _NEAR)
        if slips := [
            slip
            for among, tolerance in ((self.slips, SLIP), (self.more_slips, RIGHT / 2))
            for slip in among
            if all(case.error(answer, case.slipped(slip)) <= tolerance for case, answer in trials)
        ]:
            return Feedback("slip", either(slips), slip=slips[0])
        return Feedback("wrong", f"{_NO_SLIP} Check each step and its units, or take a hint.")

    def _judge_working(self, work: Worksheet) -> Feedback:
        givens = self.work()
        own = [name for name in work.evaluation.entries if name not in givens]
        answer = self._answer_in(work, own)
        if answer is None:
            feedback = Feedback("unanswered", f"Add steps to the worksheet until you reach {self.target}.")
        else:
            feedback = self._judge(Q(work[answer], work.evaluation.value(answer).unit))
        if feedback.verdict == "right":
            return feedback
        if changed := [each.name for each in self.givens if not _holds(work, givens, each.name)]:
            return replace(
                feedback,
                message=f"This worksheet's {', '.join(changed)} differ{'s' * (len(changed) == 1)} from the "
                "question's. Start from practice.work for this exercise, and leave its givens as they are.",
            )
        if answer is not None and not work.evaluation.entry(answer).names:
            return feedback  # a typed value has no steps to follow

        values = [work.evaluation.value(name) for name in own]
        trail = max(
            map(self._trail, [{}, *self.also.values()]), key=lambda each: sum(map(each.is_on, values))
        )
        right = Q(trail.right[self.target], self.unit)

        def is_right(sheet: Worksheet) -> bool:
            return answer is not None and self.error(Q(sheet[answer], self.unit), right) <= RIGHT

        suspected = [feedback.slip] if feedback.slip else []
        found = first_astray(work, own, answer, trail, is_right, suspected)
        if answer is None:
            advice = [found.sentence, either(found.slips), feedback.message]
            return Feedback("unanswered", " ".join(filter(None, advice)))
        slips = found.slips or [each for each in suspected if not each.changes]  # a slip of units has no step
        words = either(slips) or feedback.message
        if not slips and feedback.verdict in ("wrong", "slip"):
            words = f"{_NO_SLIP} Check its formula against the lesson's, or take a hint."
        return replace(feedback, message=f"{found.sentence} {words}", slip=next(iter(slips), None))

    def _answer_in(self, work: Worksheet, own: Sequence[str]) -> str | None:
        """The step with the answer's name; else the last, if it could be the answer under another name."""
        if self.target in own:
            return self.target
        if not own or own[-1] in self.sheet or own[-1] in self.waypoints:
            return None
        last = work.evaluation.value(own[-1])
        if base_unit(last.unit) != base_unit(read_unit(self.unit)) or self._is_on_the_way(last):
            return None
        return own[-1]

    def _is_on_the_way(self, value: Any) -> bool:
        trail = self._trail({})
        return any(
            trail.agrees(value, trail.right, name)
            for name in trail.counterparts(value)
            if name != self.target
        )

    def _trail(self, route: Mapping[str, str]) -> Trail:
        right = self.sheet.but({**route, **self.waypoints})
        temperatures = [self.sheet[each.name] for each in self.givens if each.name.startswith("T_")]
        coolest = min((each.m_as("K") for each in temperatures), default=0)
        slipped = [(slip, right.but(slip.changes)) for slip in (*self.slips, *self.more_slips)]
        return Trail(right, slipped, coolest, RIGHT / 2)


def _holds(work: Worksheet, givens: Worksheet, name: str) -> bool:
    if name not in work:
        return False
    theirs, ours = work.evaluation.value(name), givens.evaluation.value(name)
    return base_unit(theirs.unit) == base_unit(ours.unit) and np.allclose(theirs.number, ours.number, 1e-4, 0)
