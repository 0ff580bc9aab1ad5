"""Enter the totals in a copy of the gradebook, and report who is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .column import Column, columns_with_room, has_mark, with_marks
from .gradebook import Gradebook
from .senders import Platform
from .submission import Submission

_MOST_NAMED = 10  # in the terminal; the instructor's page names all
_NEW_COLUMN_ADVICE = {
    Platform.BLACKBOARD: (
        "Blackboard takes a new column for text: better to make it there, and name it with --column."
    ),
    Platform.BRIGHTSPACE: "Let Brightspace create the item, and give it {points:g} points.",
    Platform.MOODLE: "Moodle makes a new item out of 100; map any other scale to an item of that maximum.",
}
_GRADING_WORKSHEET_ADVICE = (
    "Moodle reads no new column in a grading worksheet: name the old one with --column."
)


@dataclass(frozen=True)
class Entry:
    """The gradebook with the marks entered, and what the instructor should know before importing it."""

    file_name: str
    content: bytes
    summary: str
    names_by_heading: dict[str, list[str]]  # such as {"Students with no file": [...]}

    def report(self, folder: Path) -> Iterator[str]:
        """The lines for the terminal."""
        yield f"{self.summary} Import {folder / self.file_name}."
        for heading, names in self.names_by_heading.items():
            and_more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            yield f"  {heading}: {'; '.join(names[:_MOST_NAMED])}{and_more}"


def enter_marks(
    book: Gradebook,
    column: Column,
    submissions: Sequence[Submission],
    worth: float,
    folder: Path,
    *,
    replace: bool = False,
) -> Entry:
    """A mark that is already in the gradebook is kept, unless `replace`. Nothing is written to `folder` yet."""
    shares = {}  # of full marks, by row
    for submission in submissions:
        if submission.row and submission.total is not None:
            shares[submission.row] = submission.total / worth
    already_marked = set()
    if not column.is_new and not replace:
        already_marked = {row for row in shares if has_mark(book, column.place, row)}
    new_shares = {row: share for row, share in shares.items() if row not in already_marked}
    content = with_marks(book, column, new_shares)

    with_file = {submission.row for submission in submissions}
    unmatched_files = [submission.file for submission in submissions if not submission.row]
    without_file = [row for row in book.students if row not in with_file]
    left_to_human = [row for row in book.students if row in with_file and row not in shares]
    names_by_heading = {
        "Columns that --column could fill instead": columns_with_room(book) if column.is_new else [],
        "Files unmatched to any one student": unmatched_files,
        "Students with no file": list(map(book.label, without_file)),
        "Students left to a human": list(map(book.label, left_to_human)),
        "Students whose earlier mark is kept": list(map(book.label, sorted(already_marked))),
    }
    return Entry(
        file_name=_free_file_name(book, content, folder),
        content=content,
        summary=_summary(book, column, entered=len(new_shares)),
        names_by_heading={heading: names for heading, names in names_by_heading.items() if names},
    )


def _summary(book: Gradebook, column: Column, entered: int) -> str:
    kind = "new column" if column.is_new else "column"
    summary = (
        f"Marks entered for {book.platform}: {entered}, out of {column.points:g} points, "
        f'in the {kind} "{column.title}".'
    )
    advice = _GRADING_WORKSHEET_ADVICE if book.is_grading_worksheet else _NEW_COLUMN_ADVICE.get(book.platform)
    if column.is_new and advice:
        summary += f" {advice.format(points=column.points)}"
    return summary


def _free_file_name(book: Gradebook, content: bytes, folder: Path) -> str:
    """gradebook.csv, or gradebook-2.csv and so on: the first that is unused, or has this content already."""
    suffix = ".csv" if book.table.is_workbook else Path(book.table.name).suffix
    path = folder / f"gradebook{suffix}"
    number = 1
    while path.exists() and path.read_bytes() != content:
        number += 1
        path = folder / f"gradebook-{number}{suffix}"
    return path.name
