"""Gather a problem file's mistakes, so that its author hears of them all in one run.

>>> faults = Faults()
>>> with faults.under("[pin]").noting("points"):
...     raise InputError("give a number.")
>>> faults.messages
['[pin]: points: give a number.']
"""

from collections.abc import Iterator
from contextlib import contextmanager

from ...quantities.errors import InputError

_MOST_LISTED = 50


class Faults:
    def __init__(self) -> None:
        self.messages: list[str] = []
        self._place: tuple[str, ...] = ()

    def under(self, place: str) -> "Faults":
        """The same list, to which each new message is added with `place` at its front."""
        inner = Faults()
        inner.messages = self.messages
        inner._place = (*self._place, place)
        return inner

    def add(self, message: str) -> None:
        self.messages.append(": ".join([*self._place, message]))

    @contextmanager
    def noting(self, place: str = "") -> Iterator[None]:
        """An InputError ends the block, and is added to the list in place of being raised."""
        try:
            yield
        except InputError as error:
            self.add(f"{place}: {error}" if place else str(error))

    @property
    def are_too_many(self) -> bool:
        return len(self.messages) > _MOST_LISTED

    def raise_if_any(self) -> None:
        """One InputError, with a line for each mistake."""
        lines = list(dict.fromkeys(self.messages))[:_MOST_LISTED]
        if self.are_too_many:
            lines.append("There are more. Correct these, and run it again.")
        if lines:
            raise InputError("\n".join(lines))
