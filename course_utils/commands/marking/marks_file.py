"""marks.csv: written for a human to complete, and read back with their decisions."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...tables.reader import Dialect, TextTable, read_table
from ..homework.key import Key
from .gradebook import Gradebook, normalised
from .identity import rows_by_file_name
from .senders import sender_of
from .submission import Mark, Submission, Verdict

_LARGEST = 20_000_000  # bytes
_NEEDED_TITLES = ("student", "file", "total")
_ROUNDING = 0.01  # points, by which a total may differ from the sum of its marks
# Where a spreadsheet would see a formula start. Some start a new cell at a semicolon.
_FORMULA_START = re.compile(r"""(^|;)(?=[\s"]*[-=+@])""")


def marks_file(submissions: Iterable[Submission], exercise_numbers: Collection[int]) -> bytes:
    """The content of marks.csv, with a line for each submission.

    A new column goes in both the header and `cells`. `read_marks` finds columns by title, so their order is free,
    but it takes any title that starts with "mark_" for an exercise's mark.
    """
    mark_titles = []
    for number in exercise_numbers:
        mark_titles += [f"mark_{number}", f"verdict_{number}"]
    rows = [["student", "file", *mark_titles, "total", "note"]]
    for submission in submissions:
        mark_cells = []
        for mark in submission.marks.values():
            mark_cells += [points_text(mark.points), mark.verdict.value]
        if not mark_cells:  # the file was not marked at all
            mark_cells = [""] * len(mark_titles)
        total = points_text(submission.total)
        cells = [submission.student, submission.file, *mark_cells, total, submission.note]
        rows.append([_never_a_formula(cell) for cell in cells])
    return Dialect(byte_order_mark=True, quote_all=True).encode(rows)


def points_text(points: float | None) -> str:
    return "" if points is None else f"{points:g}"


def _never_a_formula(cell: str) -> str:
    """A student's text must not run in the instructor's spreadsheet. An apostrophe keeps it as text."""
    return _FORMULA_START.sub(r"\1'", cell)


def read_marks(path: Path, key: Key, book: Gradebook, worth: float) -> list[Submission]:
    """A submission for each line, with its total and its row in the gradebook. Its notes are warnings."""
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
        if submission.needs_human:
            continue

        where = table.where(line)
        with naming(where):
            total = _read_total(table, cells["total"], worth)
            if submission.row:
                first_total = totals_by_row.setdefault(submission.row, total)
                if total != first_total:
                    raise InputError(
                        f"{book.label(submission.row)} has another total higher up. Leave one of them empty."
                    )
        submission.marks = {0: Mark(total, Verdict.DECIDED)}  # one mark stands for all the exercises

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
    submission = Submission(file or student, sender_of(file), student=student, needs_human=not cells["total"])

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


def _read_total(table: TextTable, cell: str, worth: float) -> float:
    total = _number(table, cell)
    if total is None or not 0 <= total <= worth:
        raise InputError(f"the total is {cell!r:.40}. Give 0 to {worth:g}, or leave it empty.")
    return total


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
