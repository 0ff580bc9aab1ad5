"""An exercise whose answer is one of several options."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .answers import read_choice
from .exercise import Exercise
from .feedback import Feedback


class Option(NamedTuple):
    words: str
    ratio: float  # that it claims
    why: str  # one might choose it


@dataclass(frozen=True, kw_only=True)
class Concept(Exercise):
    """A question with lettered options. `model` computes the true ratio, and the nearest option is right."""

    options: Sequence[Option]
    model: Callable[[], float]

    @property
    def _lettered(self) -> dict[str, Option]:
        return dict(zip("abcdef", self.options, strict=False))

    def expected(self) -> str:
        truth = self.model()
        return min(self._lettered, key=lambda letter: abs(self._lettered[letter].ratio - truth))

    def statement(self) -> str:
        options = "\n".join(
            f"- **{letter}** &nbsp; {option.words}" for letter, option in self._lettered.items()
        )
        return f"{self.question}\n\n{options}\n\nAnswer with a letter, in quotes."

    def solution(self) -> str:
        letter = self.expected()
        return f"**{letter}**. {self._lettered[letter].why} The model gives a ratio of {self.model():.2f}."

    def _judge(self, answer: Any) -> Feedback:
        letter = read_choice(answer, {letter: option.words for letter, option in self._lettered.items()})
        option = self._lettered[letter]
        return Feedback(
            "right" if letter == self.expected() else "slip", option.why, f"{letter}, {option.words}", letter
        )
