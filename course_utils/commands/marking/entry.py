"""Enter the totals in a copy of the gradebook, and report who is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .column import Column, cell_for, columns_with_room, has_mark, holds, with_marks
from .gradebook import Gradebook
from .senders import Platform
from .submission import Submission

_MOST_NAMED = 10  # in the terminal; the instructor's page names all
_KEPT = "Students whose earlier mark is kept"
_REPLACED = "Students whose earlier mark is replaced"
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
            # Each conflict is shown, since a run on marks.csv writes no page.
            shown = names if heading in (_KEPT, _REPLACED) else names[:_MOST_NAMED]
            and_more = f"; and {len(names) - len(shown)} more" if len(names) > len(shown) else ""
            yield f"  {heading}: {'; '.join(shown)}{and_more}"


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
    if not column.is_new:
        already_marked = {row for row in shares if has_mark(book, column.place, row)}
    unchanged = {row for row in already_marked if holds(book, column, row, shares[row])}
    conflicts = sorted(already_marked - unchanged)
    left_alone = unchanged if replace else already_marked
    new_shares = {row: share for row, share in shares.items() if row not in left_alone}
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
        _REPLACED if replace else _KEPT: [_both_marks(book, column, row, shares[row]) for row in conflicts],
    }

    summary = _summary(book, column, entered=len(new_shares))
    if unchanged:
        summary += f" Already there, and the same: {len(unchanged)}."
    if conflicts and not replace:
        summary += f" Not entered, since the gradebook has another mark: {len(conflicts)}."
        summary += " To enter them, add --replace."
    if any(_is_known_only_by_typed_id(submission) for submission in submissions):
        summary += " Canvas hides who sent these files, so each mark goes to the id typed in the notebook."
    return Entry(
        file_name=_free_file_name(book, content, folder),
        content=content,
        summary=summary,
        names_by_heading={heading: names for heading, names in names_by_heading.items() if names},
    )


def _both_marks(book: Gradebook, column: Column, row: int, share: float) -> str:
    earlier = book.rows[row][column.place].strip()
    return f"{book.label(row)} had {earlier}, and now earns {cell_for(book, column, share)}"


def _is_known_only_by_typed_id(submission: Submission) -> bool:
    sender = submission.sender
    return sender is not None and sender.platform is Platform.CANVAS and sender.is_anonymous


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
