"""One file that was handed in, and all that marking finds out about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ...quantities.errors import InputError
from ...teaching.exercises import Exercise, Feedback
from .files import File
from .notebook import NotANotebook, Notebook, printable, read_notebook
from .senders import Sender, sender_of

# What reading raises when a file is JSON, but its parts are not of the types that a notebook has.
_MALFORMED = (AttributeError, TypeError, ValueError, ZeroDivisionError, RecursionError)


class Verdict(StrEnum):
    """The word that marks.csv shows beside an exercise's mark."""

    # These earn full marks.
    RIGHT = "right"
    CARRIED = "carried"  # wrong only because the student's wrong answer to an earlier part was used rightly
    # These earn the part mark.
    CLOSE = "close"
    SLIP = "slip"
    FOLLOW_THROUGH = "follow-through"
    # These earn nothing.
    WRONG = "wrong"
    DIMENSION = "dimension"
    UNANSWERED = "unanswered"
    # These are left to a human.
    BY_HAND = "by hand"  # the problem's author left this part to the marker
    MISSING = "missing"  # the exercise's cell is gone
    ELSEWHERE = "elsewhere"  # the answer may be in the text, or in a picture
    WAITING = "waiting"  # it is not right, but may follow from an earlier part that could not be marked
    NOT_RUN = "not run"
    UNREADABLE = "unreadable"
    OTHER_NUMBERS = "other numbers"  # the student may have worked on givens that are not the key's
    OTHER_PROBLEM = "other problem"  # the notebook asks something else under this number
    # A human typed this total, or its marks, into marks.csv.
    DECIDED = "decided"


EARNS_FULL_MARKS = frozenset({Verdict.RIGHT, Verdict.CARRIED})
HAS_A_MARK = EARNS_FULL_MARKS | {
    Verdict.CLOSE,
    Verdict.SLIP,
    Verdict.FOLLOW_THROUGH,
    Verdict.WRONG,
    Verdict.DIMENSION,
    Verdict.UNANSWERED,
}


@dataclass(frozen=True)
class Mark:
    """The result of one exercise, or of one part."""

    points: float | None  # None where a human must decide
    verdict: Verdict
    feedback: Feedback | None = None
    why: str = ""  # for the instructor: the rest of a sentence that starts "Exercise 2"


@dataclass(eq=False)
class Submission:
    # Known once the file is read.
    file: str
    sender: Sender | None
    notebook: Notebook | None = None  # None if the file cannot be read as one
    is_other_kind: bool = False  # such as a PDF; a damaged notebook is not another kind
    # Filled in by identity.py.
    student: str = ""  # who gets the mark
    # The id or number whose givens are used; a mistyped id differs from `student`. If empty, nothing is marked.
    judged_as: str = ""
    row: int | None = None  # in the gradebook; never 0, the header, so `if submission.row` is safe
    # Filled in by marks.py.
    marks: dict[str, Mark] = field(default_factory=dict)  # by label, such as "2" or "1b"
    is_in_doubt_as_a_whole: bool = (
        False  # as when a classmate claims it; no mark for an exercise settles that
    )
    # Any stage may add to these.
    notes: list[str] = field(default_factory=list)  # for the instructor
    needs_human: bool = False

    def leave_to_human(self, reason: str) -> None:
        """Withhold the total. `reason` is a whole sentence for the instructor. The exercises may still be marked."""
        self.notes.append(reason)
        self.needs_human = True

    @property
    def parts_by_hand(self) -> list[str]:
        """The labels of the parts that wait for the marker."""
        return [label for label, mark in self.marks.items() if mark.verdict == Verdict.BY_HAND]

    def written_answer(self, label: str) -> str:
        return self.notebook.written_answers.get(label, "") if self.notebook else ""

    @property
    def points_so_far(self) -> float:
        return sum(mark.points or 0 for mark in self.marks.values())

    @property
    def total(self) -> float | None:
        return None if self.needs_human or self.parts_by_hand else self.points_so_far

    @property
    def note(self) -> str:
        opening = ["Needs a human."] if self.needs_human else []
        closing = [f"Mark {', '.join(self.parts_by_hand)} by hand."] if self.parts_by_hand else []
        return " ".join(opening + self.notes + closing)


def read_submission(file: File, problems: Mapping[int, Exercise]) -> Submission:
    """A file that cannot be read is left to a human. `problems` are the key's, by their numbers."""
    name = printable(file.name)
    submission = Submission(name, sender_of(name))
    try:
        submission.notebook = read_notebook(file.read(), problems)
    except InputError as error:
        submission.is_other_kind = isinstance(error, NotANotebook)
        submission.leave_to_human(str(error))
    except _MALFORMED:
        submission.leave_to_human("It is not laid out as Jupyter saves a notebook.")
    return submission
