"""What every kind of exercise has."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Number
from typing import Any

from ...quantities.errors import InputError
from .answers import is_blank
from .feedback import Feedback


@dataclass(frozen=True, kw_only=True)
class Exercise(ABC):
    """`see` is the heading in the lesson under which its subject is taught."""

    name: str
    question: str
    hints: Sequence[str]
    see: str = ""

    @abstractmethod
    def statement(self) -> str: ...

    @abstractmethod
    def solution(self) -> str: ...

    def judge(self, answer: Any) -> Feedback:
        """Feedback on anything that a student may hand in. It displays nothing."""
        if is_blank(answer):
            return Feedback("unanswered", "Put your answer in place of the dots, and run the cell again.")
        try:
            return self._judge(answer)
        except InputError as error:
            typed = str(answer) if isinstance(answer, str | Number) else f"a {type(answer).__name__}"
            return Feedback("unreadable", str(error), answer=typed)

    @abstractmethod
    def _judge(self, answer: Any) -> Feedback: ...
