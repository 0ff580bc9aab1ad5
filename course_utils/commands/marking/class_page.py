"""The instructor's page: how each exercise went, the commonest mistakes, and what is left to do by hand."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...teaching.exercises import ByHand, Exercise, Feedback
from ..homework.key import Key
from .demonstrations import Section, contrast, section_for
from .entry import Entry
from .pages import Outcome, outcome, page, possible_outcomes
from .submission import Submission, Verdict


class _Row(NamedTuple):
    """How one exercise, or one part, went."""

    label: str
    problem: Exercise  # the whole of it
    piece: Exercise
    tally: Counter[Outcome]  # how many students had each outcome
    astray: Counter[str]  # how many students' working first went wrong at each step


class _SlipMade(NamedTuple):
    students: int  # how many made it
    label: str
    message: str
    section: Section  # of the lesson that clears it up
    contrast: list[tuple[str, str]]


def class_page(submissions: Sequence[Submission], key: Key, worth: float, entry: Entry | None) -> bytes:
    rows = []
    slips: list[_SlipMade] = []
    for number, problem in key.problems.items():
        for letter, piece in problem.pieces().items():
            label = f"{number}{letter}"
            marks = [submission.marks.get(label) for submission in submissions]
            # A carried error was counted in the part where it was made.
            own_marks = [mark for mark in marks if mark and mark.verdict != Verdict.CARRIED]
            feedbacks = [mark.feedback for mark in own_marks if mark.feedback]
            astray = Counter(feedback.astray for feedback in feedbacks if feedback.astray)
            rows.append(_Row(label, problem, piece, Counter(map(outcome, marks)), astray))
            slips += _slips_made(feedbacks, rows[-1], key.lessons.get(number))
    slips.sort(key=lambda slip: slip.students, reverse=True)
    return page(
        "class.html",
        key=key,
        submissions=submissions,
        worth=worth,
        rows=rows,
        rows_by_hand=[row for row in rows if isinstance(row.piece, ByHand)],
        outcomes=possible_outcomes(has_parts=not all(row.label.isdecimal() for row in rows)),
        slips=slips,
        entry=entry,
    )


def _slips_made(feedbacks: Iterable[Feedback], row: _Row, lesson: int | None) -> Iterator[_SlipMade]:
    """The slips in one exercise or part. Those that tell a student the same thing are counted together."""
    slips_by_message = defaultdict(list)
    for feedback in feedbacks:
        if feedback.slip:
            slips_by_message[feedback.slip.message].append(feedback.slip)
    for message, slips in slips_by_message.items():
        slip = slips[0]
        section = section_for(lesson, slip.see or row.problem.see)
        yield _SlipMade(len(slips), row.label, message, section, contrast(row.piece, slip))
