"""A problem with parts (a), (b), (c), which share its givens and its worked solution.

Each part is asked and judged as an exercise of its own, called a *piece*:

>>> from .steps import Given, Step
>>> wall = ProblemWithParts(
...     name="wall",
...     question="A wall is {t} thick.",
...     givens=[Given("t", "0.2 m"), Given("k", "0.5 W/(m·K)"), Given("A", "4 m²"), Given("dT", "30 K")],
...     steps=[Step("Conduction:", "R = t / (k * A)", "K/W"), Step("So:", "q = dT / R", "W")],
...     parts=[Part("Find its resistance.", "R"), Part("Find the heat lost.", "q", 2), Part("Why?", BY_HAND)],
... )
>>> wall.points, wall.pieces()["a"].judge("0.1 K/W").verdict
(4, 'right')
>>> wall.judge_part("b", "150 W").verdict, wall.judge_part("b", "150 W", earlier={"a": "0.2 K/W"}).verdict
('wrong', 'carried')
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from string import ascii_lowercase
from typing import Any, NamedTuple

from ...quantities.errors import InputError
from ...quantities.units import Q
from ..worksheets.view import WorksheetView
from ..worksheets.worksheet import Worksheet
from .calculation import Calculation
from .carrying import EarlierAnswer, judge_as_carried
from .exercise import Exercise
from .feedback import Feedback, Slip, joined
from .judge_value import judge_value
from .judge_worksheet import changed_givens
from .markup import harmless
from .steps import Step

BY_HAND = "by hand"
PART_LETTERS = ascii_lowercase
_SEARCH_NOISE = 1e-6  # two searches for one root may differ by this fraction


class Part(NamedTuple):
    question: str
    step: str  # the name of the step that answers it, or BY_HAND
    points: float = 1


@dataclass(frozen=True, kw_only=True)
class ByHand(Exercise):
    """A part that is answered in words or with a sketch, and is left to the marker."""

    def statement(self) -> str:
        return harmless(self.question)

    def solution(self) -> str:
        return "This part is marked by hand, and has no worked solution."

    def judge(self, answer: Any) -> Feedback:
        return self._judge(answer)  # even a blank, since the answer may stand in a text cell or on paper

    def _judge(self, answer: Any) -> Feedback:
        return Feedback("by hand", "This part is not checked automatically. Write your answer in words.")


@dataclass(frozen=True, kw_only=True)
class Piece(Calculation):
    """A calculated part. It keeps all of the problem's steps, since a later `solve` may feed an earlier step."""

    whole: "ProblemWithParts" = field(repr=False, compare=False)
    letter: str
    answer_step: Step

    @property
    def target(self) -> str:
        return self.answer_step.name

    @property
    def unit(self) -> str:
        return self.answer_step.unit

    @cached_property
    def sheet(self) -> Worksheet:
        return self._worked_by.sheet

    def route(self, changes: Mapping[str, Any]) -> Worksheet:
        return self._worked_by.route(changes)

    @cached_property
    def _worked_by(self) -> "ProblemWithParts":
        """The whole problem, so that the parts share its work. A changed copy of a piece needs its own."""
        if self.givens is self.whole.givens and self.steps is self.whole.steps:
            return self.whole
        return replace(self.whole, givens=self.givens, steps=self.steps)

    def stem(self) -> str:
        return self._worked_by.stem()

    def statement(self) -> str:
        return f"{self.question_text()}{self._gap_before_task()}{self.task()}"

    def solution(self) -> str:
        """The steps that lead to its answer, without those that an earlier part has shown."""
        names = self.names_needed()
        for letter, piece in self.whole.calculated_pieces().items():
            if letter < self.letter:
                names -= piece.names_needed()
        names.add(self.target)
        return self.working_of([step for step in self.steps if step.name in names])

    def names_needed(self) -> set[str]:
        """Its own step, and every name that this is worked out from."""
        return {self.target, *WorksheetView.of(self.sheet).needs(self.target)}

    def judge_named_step(self, work: Worksheet) -> Feedback:
        """The verdict on the value of the worksheet's step that has the name asked for. It traces no error."""
        if self.target not in work:
            return Feedback("unanswered", f"Add steps to the worksheet until you reach {self.target}.")
        answer = Q(work[self.target], WorksheetView.of(work).value(self.target).unit)
        return replace(judge_value(self, answer), answered_by=self.target)

    def judge(self, answer: Any) -> Feedback:
        if not isinstance(answer, str):
            return super().judge(answer)
        if answer not in self._judged:
            self._judged[answer] = super().judge(answer)
        return replace(self._judged[answer])  # a copy, which the caller may change

    @cached_property
    def _judged(self) -> dict[str, Feedback]:
        """The feedback on each text so far. An answer is judged again for every part that it is carried into."""
        return {}

    def _judge(self, answer: Any) -> Feedback:
        feedback = super()._judge(answer)
        # A student may name the answer freely, but a step with another part's name answers that part.
        steps_of_other_parts = {part.step for part in self.whole.parts} - {self.target}
        if feedback.answered_by in steps_of_other_parts:
            return self.judge_named_step(answer)
        return feedback


@dataclass(frozen=True, kw_only=True)
class ProblemWithParts(Calculation):
    """Its `points` are the sum of its parts'. Its `target` is only its last step: ask each piece for its own."""

    parts: Sequence[Part]
    # The problem from which this case was drawn, or None if these are the author's own numbers.
    drawn_from: "ProblemWithParts | None" = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        total = round(sum(part.points for part in self.parts), 9)  # 0.1 + 0.7 is 0.8
        object.__setattr__(self, "points", total)

    def pieces(self) -> dict[str, Exercise]:
        return dict(self._pieces)

    def calculated_pieces(self) -> dict[str, Piece]:
        """The pieces that are not marked by hand."""
        return {letter: piece for letter, piece in self._pieces.items() if isinstance(piece, Piece)}

    def statement(self) -> str:
        questions = [f"**({letter})** {piece.statement()}" for letter, piece in self._pieces.items()]
        return "\n\n".join([self.stem(), *questions])

    def solution(self) -> str:
        return "\n\n".join(f"**({letter})** {piece.solution()}" for letter, piece in self._pieces.items())

    def with_inputs(self, inputs: Mapping[str, Any]) -> "ProblemWithParts":
        return replace(self, givens=self._givens_with(inputs), drawn_from=self.drawn_from or self)

    def objection(self) -> str:
        try:
            pieces = self.calculated_pieces()
        except InputError:
            return "a step has no possible value"
        for letter, piece in pieces.items():
            if objection := piece.objection():
                return f"in part ({letter}), {objection}"
        return ""

    def judge_part(self, letter: str, answer: Any, earlier: Mapping[str, Any] | None = None) -> Feedback:
        piece = self._piece(letter)
        feedback = piece.judge(answer)
        if not isinstance(piece, Piece) or feedback.verdict not in ("close", "slip", "wrong"):
            return feedback
        if isinstance(answer, Worksheet) and changed_givens(self, WorksheetView.of(answer)):
            return feedback
        return judge_as_carried(piece, feedback, self._answers_before(letter, answer, earlier or {}))

    def _judge(self, answer: Any) -> Feedback:
        """A worksheet gets the verdict of its first part that is not right."""
        if not isinstance(answer, Worksheet):
            raise InputError("This problem has parts. Answer each one by itself.")
        feedback = Feedback("by hand")
        for letter in self.calculated_pieces():
            feedback = self.judge_part(letter, answer)
            if feedback.verdict != "right":
                return replace(feedback, message=joined(f"This is part ({letter}).", feedback.message))
        return feedback

    def _answers_before(self, letter: str, answer: Any, earlier: Mapping[str, Any]) -> list[EarlierAnswer]:
        answers = []
        for earlier_letter, piece in self.calculated_pieces().items():
            if earlier_letter == letter:
                break
            feedback = _value_judged(piece, earlier.get(earlier_letter))
            # After a right answer, a wrong value on this worksheet is a new error, which is not forgiven.
            if isinstance(answer, Worksheet) and feedback.verdict != "right":
                on_this_worksheet = _value_judged(piece, answer)
                feedback = on_this_worksheet if on_this_worksheet.answer else feedback
            answers.append(EarlierAnswer(earlier_letter, piece, feedback))
        return answers

    @cached_property
    def _pieces(self) -> dict[str, Exercise]:
        slips_by_step = (self.drawn_from or self)._slips_by_step
        pieces: dict[str, Exercise] = {}
        for letter, part in zip(PART_LETTERS, self.parts, strict=False):
            if part.step == BY_HAND:
                question = self.filled(part.question)
                pieces[letter] = ByHand(name=self.name, question=question, points=part.points, see=self.see)
            else:
                pieces[letter] = self._calculated_piece(letter, part, slips_by_step[part.step])
        return pieces

    def _calculated_piece(self, letter: str, part: Part, slips: Sequence[Slip]) -> Piece:
        shared = {key.name: getattr(self, key.name) for key in fields(Calculation)}
        own: dict[str, Any] = {
            "question": part.question,
            "points": part.points,
            "figure": None,
            "slips": [slip for slip in self.slips if slip in slips],
            "more_slips": [slip for slip in self.more_slips if slip in slips],
            "datum": None if self.datum == part.step else self.datum,  # nothing rises from itself
        }
        step = next(step for step in self.steps if step.name == part.step)
        return Piece(**(shared | own), whole=self, letter=letter, answer_step=step)

    @cached_property
    def _slips_by_step(self) -> dict[str, list[Slip]]:
        """The slips that change each part's step. Found on the author's numbers, they hold for every draw."""
        names = [part.step for part in self.parts if part.step != BY_HAND]
        return {name: [slip for slip in self.all_slips if self._changes(slip, name)] for name in names}

    def _changes(self, slip: Slip, name: str) -> bool:
        """Values are compared, since a `solve` may hold a step at its value whatever goes wrong before it."""
        try:
            slipped = WorksheetView.of(self.route(slip.changes)).value(name)
            return not math.isclose(slipped.number, self.value(name).number, rel_tol=_SEARCH_NOISE)
        except InputError:
            return True


def _value_judged(piece: Piece, answer: Any) -> Feedback:
    """As `piece.judge`, but it spares the tracing of a worksheet's error where it can."""
    if isinstance(answer, Worksheet) and WorksheetView.of(answer).has_value(piece.target):
        try:
            return piece.judge_named_step(answer)
        except InputError:
            return Feedback("unreadable")
    return piece.judge(answer)
