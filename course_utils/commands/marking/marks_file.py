"""marks.csv: written for a human to complete, and read back with their decisions."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import isclose
from pathlib import Path

from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...tables.reader import Dialect, TextTable, read_table
from ...teaching.exercises import ByHand, Exercise
from ..homework.key import Key
from .gradebook import Gradebook, normalised
from .identity import rows_by_file_name
from .labels import pieces_by_label
from .senders import sender_of
from .submission import HAS_A_MARK, Mark, Submission, Verdict

_LARGEST = 20_000_000  # bytes
_NEEDED_TITLES = ("student", "file", "total")
_ROUNDING = 0.01  # points, by which a total may differ from the sum of its marks
_PRINTING_ERROR = 1e-5  # the share by which points may be too high, once they are written to six figures
# The title of a column that is there only if some line needs it. "yes" in it stops the marks from being added up.
_TYPE_TOTAL = "type_total"
# Where a spreadsheet would see a formula start. Some start a new cell at a semicolon.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[-=+@])""")


def marks_file(submissions: Sequence[Submission], key: Key) -> bytes:
    """The content of marks.csv, with a line for each submission.

    A new column goes in `_line`. `read_marks` finds columns by title, so their order is free.
    """
    pieces = pieces_by_label(key.problems)
    titles = list(_line(Submission("", None), pieces))
    lines = [_line(submission, pieces) for submission in submissions]
    if not any(line[_TYPE_TOTAL] for line in lines):
        titles.remove(_TYPE_TOTAL)
    rows = [[_never_a_formula(line[title]) for title in titles] for line in lines]
    return Dialect(byte_order_mark=True, quote_all=True).encode([titles, *rows])


def _line(submission: Submission, pieces: Mapping[str, Exercise]) -> dict[str, str]:
    """One submission's cells, by title."""
    line = {"student": submission.student, "file": submission.file}
    for label, piece in pieces.items():
        mark = submission.marks.get(label)  # None if the file was not marked at all
        if isinstance(piece, ByHand):
            line[f"answer_{label}"] = " ".join(submission.written_answer(label).split())
        line[f"mark_{label}"] = points_text(mark.points) if mark else ""
        line[f"verdict_{label}"] = mark.verdict.value if mark else ""
    line["total"] = points_text(submission.total)
    # Typing the missing marks must not enter a file that may be a classmate's, or an older version.
    has_marks_to_type = any(mark.points is None for mark in submission.marks.values())
    line[_TYPE_TOTAL] = "yes" if submission.is_in_doubt_as_a_whole and has_marks_to_type else ""
    line["note"] = submission.note
    return line


def points_text(points: float | None) -> str:
    return "" if points is None else f"{points:g}"


def _never_a_formula(cell: str) -> str:
    """A student's text must not run in the instructor's spreadsheet. An apostrophe keeps it as text."""
    return _FORMULA_START.sub(r"\1'", cell)


def read_marks(path: Path, key: Key, book: Gradebook, worth: float) -> list[Submission]:
    """A submission for each line, with its total and its row in the gradebook. Its notes are warnings.

    A total that is typed stands. An empty one is added up, once a human has typed the marks that were missing.
    """
    pieces = pieces_by_label(key.problems)
    table = read_table(path, largest=_LARGEST)
    header, *lines = table.body
    titles = [normalised(cell) for cell in header.cells]
    require(
        all(titles.count(title) == 1 for title in _NEEDED_TITLES),
        f"{table.name}: needs one column each of {', '.join(_NEEDED_TITLES)}. "
        "Give the marks.csv that grade wrote.",
    )
    submissions = []
    totals_by_row: dict[int, float] = {}
    for line in lines:
        cells = dict.fromkeys(titles, "")
        cells.update(zip(titles, map(str.strip, line.cells), strict=False))
        submission = _submission_in(cells, key, book)
        submissions.append(submission)
        where = table.where(line)
        has_every_mark = all(cells.get(f"mark_{label}") for label in pieces)
        is_added_up = has_every_mark and _was_completed_by_hand(cells, pieces)
        if not cells["total"] and not is_added_up:
            submission.needs_human = True
            if has_every_mark:
                submission.notes.append(
                    f"{where}: has every mark, but is not entered until you type its total."
                )
            continue

        with naming(where):
            if cells["total"]:
                total = _read_points(table, cells["total"], worth, name="the total")
            else:
                total = _sum_of_marks(table, cells, pieces)
            if submission.row:
                first_total = totals_by_row.setdefault(submission.row, total)
                if not isclose(total, first_total):
                    raise InputError(
                        f"{book.label(submission.row)} has another total higher up. Leave one of them empty."
                    )
        submission.marks = {"": Mark(total, Verdict.DECIDED)}  # one mark stands for all the exercises

        if not submission.row:
            submission.notes.append(
                f"{where}: fits no one student, and is not entered. "
                "Put their id in the gradebook under student, and empty the cell under file."
            )
        elif _differs_from_marks(total, table, cells):
            submission.notes.append(f"{where}: its total, {total:g}, is entered, but is not its marks' sum.")
    return submissions


def _submission_in(cells: Mapping[str, str], key: Key, book: Gradebook) -> Submission:
    """Whose line it is. It gets a row only if its id and its file's name agree on one student."""
    student = cells["student"]
    file = cells["file"].removeprefix("'")  # which _never_a_formula may have added
    submission = Submission(file or student, sender_of(file), student=student)

    is_version_number = bool(file) and not key.one_file  # then `student` is no id
    by_id = set() if is_version_number else book.with_id(student)
    by_file_name = rows_by_file_name(book, submission)
    if by_file_name is None:
        rows = by_id
    elif by_id:
        rows = by_id & by_file_name
    else:
        rows = by_file_name
    if len(rows) == 1:
        (submission.row,) = rows
    return submission


def _was_completed_by_hand(cells: Mapping[str, str], pieces: Mapping[str, Exercise]) -> bool:
    """Whether the line's total waited only for marks that a human had to type."""
    had_marks_to_type = any(cells.get(f"verdict_{label}") not in HAS_A_MARK for label in pieces)
    return had_marks_to_type and not cells.get(_TYPE_TOTAL)


def _sum_of_marks(table: TextTable, cells: Mapping[str, str], pieces: Mapping[str, Exercise]) -> float:
    total = 0.0
    for label, piece in pieces.items():
        title = f"mark_{label}"
        total += _read_points(table, cells[title], piece.points, name=title)
    return total


def _read_points(table: TextTable, cell: str, most: float, name: str) -> float:
    points = _number(table, cell)
    if points is None or not 0 <= points <= most * (1 + _PRINTING_ERROR):
        raise InputError(f"{name} is {cell!r:.40}. Give 0 to {most:g}, or leave it empty.")
    return min(points, most)


def _differs_from_marks(total: float, table: TextTable, cells: Mapping[str, str]) -> bool:
    """False unless every exercise has a mark."""
    marks = [_number(table, cell) for title, cell in cells.items() if title.startswith("mark_")]
    if not marks or None in marks:
        return False
    return abs(sum(filter(None, marks)) - total) > _ROUNDING


def _number(table: TextTable, cell: str) -> float | None:
    with suppress(ValueError):
        return float(table.unambiguous(cell).replace(",", "."))
    return None
