"""The instructor's page: how each exercise went, the commonest slips, and what is left to do by hand."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...teaching.exercises import Feedback
from ..homework.key import Key
from .demonstrations import Section, contrast, section_for
from .entry import Entry
from .pages import outcome, page
from .submission import Submission


class _SlipMade(NamedTuple):
    students: int  # how many made it
    exercise_number: int
    message: str
    section: Section  # of the lesson that clears it up
    contrast: list[tuple[str, str]]


def class_page(submissions: Sequence[Submission], key: Key, worth: float, entry: Entry | None) -> bytes:
    tallies = {}  # by exercise, how many students had each outcome
    astray = {}  # by exercise, how many students' working first went wrong at each step
    slips: list[_SlipMade] = []
    for number in key.problems:
        marks = [submission.marks.get(number) for submission in submissions]
        feedbacks = [mark.feedback for mark in marks if mark and mark.feedback]
        tallies[number] = Counter(map(outcome, marks))
        astray[number] = Counter(feedback.astray for feedback in feedbacks if feedback.astray)
        slips += _slips_made(feedbacks, key, number)
    slips.sort(key=lambda slip: slip.students, reverse=True)
    return page(
        "class.html",
        key=key,
        submissions=submissions,
        worth=worth,
        tallies=tallies,
        astray=astray,
        slips=slips,
        entry=entry,
    )


def _slips_made(feedbacks: Iterable[Feedback], key: Key, number: int) -> Iterator[_SlipMade]:
    """The slips in one exercise. Those that tell a student the same thing are counted together."""
    slips_by_message = defaultdict(list)
    for feedback in feedbacks:
        if feedback.slip:
            slips_by_message[feedback.slip.message].append(feedback.slip)
    exercise = key.problems[number]
    for message, slips in slips_by_message.items():
        slip = slips[0]
        section = section_for(key.lessons.get(number), slip.see or exercise.see)
        yield _SlipMade(len(slips), number, message, section, contrast(exercise, slip))
