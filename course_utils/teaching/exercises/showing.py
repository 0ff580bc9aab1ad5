"""Display a result at once, so that a later line of the cell cannot hide it, and not again as the cell's value."""

from abc import ABC, abstractmethod
from typing import Any, Self

from ..kernel import shell
from ..output import Markdown, display


class ShownOnce(ABC):
    @abstractmethod
    def _shown_as(self) -> dict[str, Any]:
        """What to display, by media type."""

    def show_now(self, beside: dict[str, Any] | None = None) -> Self:
        """`beside` is more to store in the same output, by media type."""
        if shell():
            display(self._shown_as() | (beside or {}), raw=True)
            # Set through vars, as a subclass may be frozen.
            vars(self)["_shown_in_cell"] = shell().execution_count
        return self

    def _ipython_display_(self) -> None:
        if vars(self).get("_shown_in_cell") != shell().execution_count:
            self.show_now()


class Passage(Markdown, ShownOnce):
    """A question, a hint or a solution."""

    def _shown_as(self) -> dict[str, Any]:
        return {"text/plain": self.source, "text/markdown": self.source}
