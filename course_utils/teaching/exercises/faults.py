"""Gather a problem file's mistakes, so that its author hears of them all in one run.

>>> faults = Faults()
>>> with faults.under("[pin]").noting("points"):
...     raise InputError("give a number.")
>>> faults.messages
['[pin]: points: give a number.']
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from ...quantities.errors import InputError

_MOST_LISTED = 50


class Faults:
    def __init__(self, is_strict: bool = False) -> None:
        self.messages: list[str] = []
        self.warnings: list[str] = []
        self.is_strict = is_strict
        self._place: tuple[str, ...] = ()

    def under(self, place: str) -> "Faults":
        """The same list, to which each new message is added with `place` at its front."""
        inner = Faults(self.is_strict)
        inner.messages = self.messages
        inner.warnings = self.warnings
        inner._place = (*self._place, place)
        return inner

    def add(self, message: str) -> None:
        self.messages.append(": ".join([*self._place, message]))

    def add_or_warn(self, message: str) -> None:
        """For text that files of format 1 could hold. They must still open, so it is a fault only if `is_strict`."""
        listed = self.messages if self.is_strict else self.warnings
        listed.append(": ".join([*self._place, message]))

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
        """One InputError, with a line for each mistake. If there are only warnings, they are printed."""
        lines = list(dict.fromkeys([*self.messages, *self.warnings]))[:_MOST_LISTED]
        if not self.messages:
            for line in lines:
                print(f"Warning: {line}", file=sys.stderr)
            return
        if self.are_too_many:
            lines.append("There are more. Correct these, and run it again.")
        raise InputError("\n".join(lines))
