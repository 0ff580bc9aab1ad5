"""What a student is told about an answer, and the record of it that a marker reads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

from ..kernel import shell
from ..style import GREEN, GREY, ORANGE, RED
from .markup import as_html
from .showing import ShownOnce

# The media type under which a cell's output holds the record. Nothing displays it.
RECORD = "application/vnd.board-cooling.answer+json"
NO_SLIP = "It matches none of the common mistakes."

# A new verdict needs a heading below, and a judge that gives it: for a value, in judge_value.py. See also the
# code that lists verdicts by name: `Derivation._judge`, and `_was_judged` in practice.py.
Verdict = Literal[
    "unanswered",
    "right",
    "carried",  # wrong only because a wrong answer to an earlier part was carried rightly into it
    "close",
    "slip",
    "dimension",
    "wrong",
    "unreadable",
    "by hand",  # left to the marker
    "recorded",  # by a notebook that holds no answers, to be judged from the key
]
_HEADINGS = {
    "unanswered": ("Not answered yet.", GREY),
    "right": ("Right.", GREEN),
    "carried": ("Right method.", GREEN),
    "close": ("Close.", ORANGE),
    "slip": ("Not right yet.", RED),
    "dimension": ("Wrong dimension.", RED),
    "wrong": ("Not right yet.", RED),
    "unreadable": ("That answer cannot be read.", ORANGE),
    "by hand": ("Marked by hand.", GREY),
    "recorded": ("Recorded.", GREY),
}


@dataclass(frozen=True)
class Slip:
    """A usual mistake."""

    message: str  # what to tell the student
    changes: Mapping[str, str] = field(default_factory=dict)  # the wrong formula of each step that it changes
    see: str = ""  # the heading of the lesson that clears it up, where that is not the exercise's own


def either(slips: Sequence[Slip]) -> str:
    """One message for several slips that give the same number."""
    return " Another possible cause: ".join(dict.fromkeys(slip.message for slip in slips))


def joined(*sentences: str) -> str:
    """The sentences that are not empty, with spaces between them."""
    return " ".join(filter(None, sentences))


def boxed(heading: str, body: str, colour: str = ORANGE) -> str:
    return f'<div style="border-left:5px solid {colour};padding:4px 10px"><b>{heading}</b> {body}</div>'


@dataclass(repr=False)
class Feedback(ShownOnce):
    verdict: Verdict
    message: str = ""
    understood: str = ""  # the answer, for the student to read
    answer: str | None = None  # the answer, in full, as text that can be judged again
    slip: Slip | None = None
    answered_by: str = ""  # the step of the student's worksheet that was taken as the answer
    astray: str = ""  # the first step of that worksheet that goes astray
    offer: str = ""  # what to try next, in a notebook
    lacks_unit: bool = False  # whether it is "unreadable" only because it is a number with no unit
    part: str = ""  # the letter of the part, to show before the heading

    @property
    def earns_full_marks(self) -> bool:
        return self.verdict in ("right", "carried")

    @property
    def _heading(self) -> tuple[str, str]:
        """Its words and its colour."""
        words, colour = ("Add the unit.", ORANGE) if self.lacks_unit else _HEADINGS[self.verdict]
        return (f"({self.part}) {words}" if self.part else words), colour

    def show(self, **record: Any) -> None:
        """Display it. A `record` is saved in the cell's output, with the answer and the verdict added."""
        if shell() is None:
            print(self)
        elif record:
            self.show_now({RECORD: record | {"answer": self.answer, "verdict": self.verdict}})
        else:
            self.show_now()

    def _shown_as(self) -> dict[str, Any]:
        return {"text/plain": f"{self!r} {self.offer}".strip(), "text/html": self._repr_html_()}

    def __repr__(self) -> str:
        heading, _ = self._heading
        echo = f"Your answer: {self.understood}." if self.understood else ""
        return joined(heading, echo, self.message)

    def _repr_html_(self) -> str:
        heading, colour = self._heading
        # What the student typed is set as code, which MathJax leaves alone.
        echo = f"Your answer: <code>{escape(self.understood)}</code>. " if self.understood else ""
        looks_like_maths = "$" in self.message or "\\" in self.message
        if self.verdict == "unreadable" and looks_like_maths:  # such a message quotes the student
            message = f"<code>{escape(self.message)}</code>"
        else:
            message = as_html(self.message)
        offer = f"<br>{as_html(self.offer)}" if self.offer else ""
        return boxed(heading, echo + message + offer, colour)
