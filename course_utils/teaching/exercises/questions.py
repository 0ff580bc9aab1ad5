"""Problems without their solutions, for a notebook that records a student's answers and cannot judge them.

`question_data` takes from a problem only what its question shows, so a new key of the problem file stays out
unless it is added here. `question_from` makes an exercise of that again, which is stated in the same words:

>>> pad = Calculation(
...     name="pad",
...     question="Find the heat that crosses the pad.",
...     givens=[Given("R", "2 K/W"), Given("dT", "30 K")],
...     steps=[Step("By Fourier's law:", "q = dT / R", "W")],
... )
>>> data = question_data(pad)
>>> data["asks_for"], "dT / R" in str(data)
([['q', 'W']], False)
>>> question = question_from("pad", data)
>>> question.statement() == pad.statement(), question.judge("15 W").verdict, question.judge("9 W").verdict
(True, 'recorded', 'recorded')
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from ...formulas.tree import to_sympy
from ...quantities.formatting import text
from ...quantities.units import Q
from ..worksheets.view import WorksheetView, in_full
from ..worksheets.worksheet import Worksheet
from .answers import read_answer_formula, read_choice, read_quantity
from .calculation import Calculation
from .concept import Concept, Option
from .derivation import Derivation
from .exercise import Exercise
from .feedback import Feedback, Slip
from .figure import Figure
from .parts import Part, Piece, ProblemWithParts
from .steps import Given, Step

_MARKED_LATER = "It will be marked after you hand in."


def question_data(problem: Exercise) -> dict[str, Any]:
    """What the question shows, as plain data. It has no hints either, since those give steps away."""
    if isinstance(problem, Derivation):
        return {"question": problem.statement(), "points": problem.points, "symbols": list(problem.symbols)}
    data: dict[str, Any] = {"question": problem.question, "points": problem.points}
    if problem.figure:
        data["figure"] = problem.figure.to_data()
    if isinstance(problem, Concept):
        data["options"] = [option.words for option in problem.options]
    if isinstance(problem, Calculation):
        data |= _calculation_data(problem)
    if isinstance(problem, ProblemWithParts):
        data["parts"] = [list(part) for part in problem.parts]
    return data


def _calculation_data(problem: Calculation) -> dict[str, Any]:
    pieces = [piece for piece in problem.pieces().values() if isinstance(piece, Calculation)]
    temperatures = [piece.target for piece in pieces if piece.asks_for_temperature]
    data = {
        "givens": [list(given) for given in problem.givens],
        "asks_for": [[piece.target, piece.unit] for piece in pieces],
        "temperatures": temperatures,
        "tolerance": problem.tolerance,
    }
    if temperatures and problem.datum:  # the question then names it
        data["datum"] = problem.datum
    return data


def question_from(name: str, data: Mapping[str, Any]) -> Exercise:
    """The reverse of `question_data`."""
    values = {**data, "name": name}
    if "figure" in values:
        values["figure"] = Figure.from_data(*values["figure"])
    if "symbols" in values:
        return _FormulaQuestion(**values)
    if "options" in values:
        values["options"] = [Option(words) for words in values["options"]]
        return _ChoiceQuestion(**values, answer="")

    values["givens"] = [Given(*row) for row in values["givens"]]
    values["steps"] = [Step("", target, unit) for target, unit in values.pop("asks_for")]
    if "parts" in values:
        values["parts"] = [Part(*row) for row in values["parts"]]
        return _QuestionWithParts(**values)
    return _Question(**values)


def _recorded(answer: str, understood: str = "") -> Feedback:
    return Feedback("recorded", _MARKED_LATER, understood=understood or answer, answer=answer)


@dataclass(frozen=True, kw_only=True)
class _Question(Calculation):
    """Its `steps` are only the names and units of what it asks for. They have no formulas."""

    temperatures: Sequence[str] = ()  # those of the names that are temperatures, and not differences

    @cached_property
    def sheet(self) -> Worksheet:
        return Worksheet(self.inputs)

    @property
    def asks_for_temperature(self) -> bool:
        return self.target in self.temperatures

    def cause_of(self, work: Worksheet, failed: str) -> str:
        return ""  # there is no solution to compare with

    def _judge(self, answer: Any) -> Feedback:
        if isinstance(answer, Worksheet):
            if self.target not in answer:
                return Feedback("unanswered", f"Add steps to the worksheet until you reach {self.target}.")
            answer = Q(answer[self.target], WorksheetView.of(answer).value(self.target).unit)
        quantity = read_quantity(answer, self.unit, near=Q(1, self.unit))
        if isinstance(answer, str):  # kept as typed: only the key can tell whether 26,658 has decimals
            return _recorded(answer.strip())
        return _recorded(in_full(quantity), understood=text(quantity, 5))


@dataclass(frozen=True, kw_only=True)
class _QuestionPiece(_Question, Piece):
    """One calculated part of a question."""


@dataclass(frozen=True, kw_only=True)
class _QuestionWithParts(ProblemWithParts, _Question):
    def _calculated_piece(self, letter: str, part: Part, slips: Sequence[Slip]) -> Piece:
        piece = super()._calculated_piece(letter, part, slips)
        values = {field.name: getattr(piece, field.name) for field in fields(piece)}
        return _QuestionPiece(**values, temperatures=self.temperatures)


@dataclass(frozen=True, kw_only=True)
class _ChoiceQuestion(Concept):
    def _judge(self, answer: Any) -> Feedback:
        options = {letter: option.words for letter, option in self.lettered.items()}
        letter = read_choice(answer, options)
        return _recorded(letter, understood=f"{letter}, {options[letter]}")


@dataclass(frozen=True, kw_only=True)
class _FormulaQuestion(Exercise):
    """Its `question` is a Derivation's whole statement, which is the same for every student."""

    symbols: Sequence[str]

    def statement(self) -> str:
        return self.question

    def solution(self) -> str:
        return "This notebook holds no solutions."

    def _judge(self, answer: Any) -> Feedback:
        formula = read_answer_formula(answer, self.symbols)
        return _recorded(answer.strip() if isinstance(answer, str) else str(to_sympy(formula)))
