"""An exercise whose answer is one of several options."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .answers import read_choice
from .exercise import Exercise
from .feedback import Feedback
from .markup import harmless

LETTERS = "abcdefgh"


class Option(NamedTuple):
    words: str
    why: str = ""  # why one might choose it: shown to a student who does


@dataclass(frozen=True, kw_only=True)
class Concept(Exercise):
    """A question with lettered options, of which `answer` is the right one."""

    options: Sequence[Option]
    answer: str

    @property
    def lettered(self) -> dict[str, Option]:
        return dict(zip(LETTERS, self.options, strict=False))

    def expected(self) -> str:
        return self.answer

    def statement(self) -> str:
        options = "\n".join(
            f"- **{letter}** &nbsp; {harmless(option.words)}" for letter, option in self.lettered.items()
        )
        return f"{self.stem()}\n\n{options}\n\nAnswer with a letter, in quotes."

    def solution(self) -> str:
        words, why = map(harmless, self.lettered[self.answer])
        return f"**{self.answer}**, {words.rstrip('.')}. {why}"

    def _judge(self, answer: Any) -> Feedback:
        letter = read_choice(answer, {letter: option.words for letter, option in self.lettered.items()})
        option = self.lettered[letter]
        return Feedback(
            verdict="right" if letter == self.answer else "slip",
            message=option.why,
            understood=f"{letter}, {option.words}",
            answer=letter,
        )
