"""Display a result at once, so that a later line of the cell cannot hide it, and not again as the cell's value."""

import sys
from abc import ABC, abstractmethod
from typing import Any, Self

from ..output import Markdown, display


def shell() -> Any:
    """The notebook's IPython shell, or None. It does not import IPython, which a page of the book lacks."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def running_cell() -> str | None:
    """The id of the cell that is running. JupyterLab gives it; a program that only runs a notebook may not."""
    request = getattr(shell(), "parent_header", None) or {}
    cell: str | None = request.get("metadata", {}).get("cellId")
    return cell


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
