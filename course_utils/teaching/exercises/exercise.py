"""What every kind of exercise has."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Number
from typing import Any

from ...quantities.errors import InputError
from .answers import UnitNeeded, is_blank
from .feedback import Feedback


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """The fields are the keys of a problem file, and hold the author's text as typed: see `harmless`."""

    name: str
    question: str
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

    def to_data(self) -> dict[str, Any]:
        """Its table in a problem file, to stand as a numbered exercise."""
        return {key: value for key, value in self.written.items() if key != "your_turn"}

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
