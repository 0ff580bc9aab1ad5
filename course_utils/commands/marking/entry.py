"""The marks entered in a gradebook, and an account of whoever is left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .gradebook import Column, Gradebook
from .submission import Submission

_MOST_NAMED = 10  # in the terminal; the instructor's page names all


@dataclass(frozen=True)
class Entry:
    name: str
    content: bytes
    summary: str
    left_out: dict[str, list[str]]  # by the reason

    def report(self, folder: Path) -> Iterator[str]:
        yield f"{self.summary} Import {folder / self.name}."
        for reason, names in self.left_out.items():
            more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            yield f"  {reason}: {'; '.join(names[:_MOST_NAMED])}{more}"


def enter_marks(book: Gradebook, column: Column, submissions: Sequence[Submission], exercises: int) -> Entry:
    shares = {each.row: each.total / exercises for each in submissions if each.row and each.total is not None}
    kept = [row for row in shares if book.marked_already(column, row)]
    matched = {each.row for each in submissions}
    left_out = {
        "Files unmatched to any one student": [each.file for each in submissions if not each.row],
        "Students with no file": [book.label(row) for row in book.students if row not in matched],
        "Students left to a human": [
            book.label(row) for row in book.students if row in matched and row not in shares
        ],
        "Students whose earlier mark is kept": list(map(book.label, kept)),
    }
    summary = (
        f"Marks entered for {book.platform}: {len(shares) - len(kept)}, out of {column.points:g} points, "
        f'in the {"new " if column.is_new else ""}column "{column.title}".'
    )
    if column.is_new and book.platform == "Blackboard":
        summary += (
            " Blackboard takes a new column for text: better to make it there, and name it with --column."
        )
    return Entry(
        f"gradebook{Path(book.table.name).suffix}",
        book.with_marks(column, shares),
        summary,
        {reason: names for reason, names in left_out.items() if names},
    )
