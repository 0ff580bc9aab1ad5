"""An exercise's hints, given out one at a time. A notebook and a page of the book both use this."""

from collections.abc import Sequence
from dataclasses import dataclass

from .markup import harmless


@dataclass
class Hints:
    """
    >>> hints = Hints(["Find Re.", "Then Nu."])
    >>> hints.ask(), hints.has_more
    (['**Hint 1 of 2.** Find Re.'], True)
    >>> hints.ask(), hints.has_more
    (['**Hint 1 of 2.** Find Re.', '**Hint 2 of 2.** Then Nu.'], False)
    """

    texts: Sequence[str]
    times_asked: int = 0

    def ask(self) -> list[str]:
        """The hints given so far and the next one, as paragraphs of Markdown."""
        self.times_asked += 1
        given = self.texts[: self.times_asked]
        total = len(self.texts)
        return [f"**Hint {number} of {total}.** {harmless(hint)}" for number, hint in enumerate(given, 1)]

    @property
    def has_more(self) -> bool:
        return self.times_asked < len(self.texts)

    @property
    def asked_past_the_last(self) -> bool:
        return self.times_asked > len(self.texts)
