"""A page of feedback for each student. It holds none of the instructor's notes, which can name a classmate."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...homework import givens_of
from ...quantities.formatting import text
from ...teaching.exercises import ByHand, Calculation, Exercise, ProblemWithParts
from ..homework.key import Key
from ..pages import markdown
from .feedback_zip import FEEDBACK_ZIP, FeedbackZip
from .pages import page
from .submission import Submission

_LONGEST_NAME = 60  # characters


class _WorkedPiece(NamedTuple):
    """An exercise with no parts, or one part, worked on one student's givens."""

    points: float
    statement: str  # in HTML
    answer: str  # empty unless it is a value
    solution: str  # in HTML; empty for a part that is marked by hand


class _Worked(NamedTuple):
    stem: str  # in HTML: the question, figure and givens that the parts share. Empty if it has no parts
    pieces: dict[str, _WorkedPiece]  # by letter


def feedback_files(submissions: Iterable[Submission], key: Key, worth: float) -> Iterator[tuple[str, bytes]]:
    """The name and content of each page. Last comes a zip of them, named for the platform's bulk upload."""
    times_used: Counter[str] = Counter()
    cache: dict[object, _Worked] = {}

    def worked(case: Exercise) -> _Worked:
        name_and_givens = (case.name, *givens_of(case).values())
        if name_and_givens not in cache:
            if not key.one_file:  # numbered versions share no givens, so the cache would only grow
                cache.clear()
            cache[name_and_givens] = _work(case)
        return cache[name_and_givens]

    def unused_name(stem: str) -> str:
        times_used[stem] += 1
        return f"{stem}.html" if times_used[stem] == 1 else f"{stem}~{times_used[stem]}.html"

    upload = FeedbackZip()
    for submission in submissions:
        givens_id = _whose_givens(submission)
        problems = key.problems_of(givens_id) if givens_id else {}
        cases = {number: worked(case) for number, case in problems.items()}
        content = page(
            "feedback.html", submission=submission, key=key, numbers=givens_id, cases=cases, worth=worth
        )
        yield unused_name(f"feedback/{_file_stem(submission)}"), content
        upload.add(submission, content)
    if zip_content := upload.finish():
        yield FEEDBACK_ZIP, zip_content


def _work(case: Exercise) -> _Worked:
    stem = markdown(case.stem()) if isinstance(case, ProblemWithParts) else ""
    return _Worked(stem, {letter: _work_piece(piece) for letter, piece in case.pieces().items()})


def _work_piece(piece: Exercise) -> _WorkedPiece:
    answer = ""
    if isinstance(piece, Calculation) and givens_of(piece):
        answer = text(piece.expected())
    solution = "" if isinstance(piece, ByHand) else markdown(piece.solution())
    return _WorkedPiece(piece.points, markdown(piece.statement()), answer, solution)


def _whose_givens(submission: Submission) -> str:
    """The id or number whose solutions the page shows. Empty if it shows none."""
    if submission.judged_as:
        return submission.judged_as
    is_unreadable = submission.notebook is None  # its student still gets their solutions
    return submission.student if is_unreadable else ""


def _file_stem(submission: Submission) -> str:
    name = f"student-{submission.student}" if submission.student else f"file-{submission.file}"
    return re.sub(r"[^\w.@-]", "_", name.lower())[:_LONGEST_NAME]
