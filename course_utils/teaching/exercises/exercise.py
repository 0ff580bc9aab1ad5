"""What every kind of exercise has."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from ...quantities.errors import InputError
from .answers import UnitNeeded, is_blank
from .feedback import Feedback
from .figure import Figure
from .markup import harmless


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """The fields are the keys of a problem file, and hold the author's text as typed: see `harmless`."""

    name: str
    question: str
    figure: Figure | None = None
    hints: Sequence[str] = ()
    points: float = 1
    see: str = ""  # the heading of the lesson to read again
    your_turn: bool = False  # whether it is the unnumbered exercise in the middle of a lesson
    # The problem's table, as the file has it.
    written: Mapping[str, Any] = field(default_factory=dict, repr=False, compare=False)

    @abstractmethod
    def statement(self) -> str:
        """The question, as Markdown."""

    @abstractmethod
    def solution(self) -> str:
        """The worked solution, as Markdown."""

    def question_text(self) -> str:
        """The author's `question` alone, as Markdown."""
        return harmless(self.question)

    def stem(self) -> str:
        """What its parts share, as Markdown: the question, the figure, and any givens."""
        return self.with_figure(self.question_text())

    def with_figure(self, words: str) -> str:
        """The Markdown, and below it the figure, if there is one."""
        return f"{words}\n\n{self.figure.markdown()}" if self.figure else words

    def pieces(self) -> dict[str, "Exercise"]:
        """What is answered and marked, by the part's letter. With no parts, that is itself, under an empty letter."""
        return {"": self}

    def to_data(self) -> dict[str, Any]:
        """Its table in a problem file, to stand as a numbered exercise. It holds the figure itself."""
        table = {key: value for key, value in self.written.items() if key != "your_turn"}
        if self.figure:
            table["figure"] = [self.figure.data_uri, self.figure.description]
        return table

    def judge_part(self, letter: str, answer: Any, earlier: Mapping[str, Any] | None = None) -> Feedback:
        """Feedback on one of its `pieces`. `earlier` holds the answers to the parts before it, by letter."""
        return self._piece(letter).judge(answer)

    def _piece(self, letter: str) -> "Exercise":
        pieces = self.pieces()
        if letter not in pieces:
            remedy = "It has no parts." if "" in pieces else f"Give one of {', '.join(pieces)}."
            raise InputError(f"part: [{self.name}] has no part {letter!r:.20}. {remedy}")
        return pieces[letter]

    def judge(self, answer: Any) -> Feedback:
        """Feedback on anything that a student may hand in. It displays nothing."""
        if is_blank(answer):
            return Feedback("unanswered", "Put your answer in place of the dots, and run the cell again.")
        try:
            return self._judge(answer)
        except InputError as error:
            typed = str(answer) if isinstance(answer, str | Number) else f"a {type(answer).__name__}"
            return Feedback("unreadable", str(error), answer=typed, lacks_unit=isinstance(error, UnitNeeded))

    @abstractmethod
    def _judge(self, answer: Any) -> Feedback:
        """Feedback on an answer that is not blank. Raises InputError if it cannot be read."""
