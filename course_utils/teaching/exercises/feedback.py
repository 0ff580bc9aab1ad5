"""What a student is told about an answer, and the record of it that a marker reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

from IPython import get_ipython
from IPython.display import display

from ..style import GREEN, GREY, ORANGE, RED

RECORD = "application/vnd.board-cooling.answer+json"

Verdict = Literal["unanswered", "right", "close", "slip", "dimension", "wrong", "unreadable"]
_HEADINGS = {
    "unanswered": ("Not answered yet.", GREY),
    "right": ("Right.", GREEN),
    "close": ("Close.", ORANGE),
    "slip": ("Not yet.", RED),
    "dimension": ("Wrong dimension.", RED),
    "wrong": ("Not yet.", RED),
    "unreadable": ("That answer cannot be read.", ORANGE),
}


@dataclass(frozen=True)
class Slip:
    """A classic mistake: what to tell the student, the steps that it changes, and the heading in the lesson
    under which it is cleared up, where that is not the exercise's own."""

    message: str
    changes: Mapping[str, str] = field(default_factory=dict)
    see: str = ""


def either(slips: Sequence[Slip]) -> str:
    """The words of slips that give the same number."""
    return " Or else: ".join(dict.fromkeys(slip.message for slip in slips))


@dataclass(repr=False)
class Feedback:
    verdict: Verdict
    message: str = ""
    understood: str = ""  # the answer, for the student to read
    answer: str | None = None  # the answer, in full, as text that can be judged again
    slip: Slip | None = None
    _shown_in_cell: int | None = field(default=None, compare=False)

    def show(self, **record: Any) -> None:
        """Display it now, so that a later line of the cell cannot hide it."""
        shown = {"text/plain": repr(self), "text/html": self._repr_html_()}
        if get_ipython() is None:
            return print(self)
        display(shown | {RECORD: record | {"answer": self.answer}} if record else shown, raw=True)
        self._shown_in_cell = get_ipython().execution_count

    def _ipython_display_(self) -> None:
        if self._shown_in_cell != get_ipython().execution_count:
            self.show()

    def __repr__(self) -> str:
        echo = f"Your answer: {self.understood}." if self.understood else ""
        return " ".join(filter(None, [_HEADINGS[self.verdict][0], echo, self.message]))

    def _repr_html_(self) -> str:
        heading, colour = _HEADINGS[self.verdict]
        # These can quote the student, and MathJax leaves code alone.
        echo = f"Your answer: <code>{escape(self.understood)}</code>. " if self.understood else ""
        body = f"<code>{escape(self.message)}</code>" if "$" in self.message else escape(self.message)
        return f'<div style="border-left:5px solid {colour};padding:4px 10px"><b>{heading}</b> {echo}{body}</div>'
