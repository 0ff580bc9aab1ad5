"""The options of `board-cooling grade`. `stages.py` does the work."""

import argparse
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...quantities.errors import InputError
from ..arguments import FOLDER, add_command

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9],\d{3}$")  # 1,000 may mean either


def declare(commands: Any) -> None:
    parser = add_command(
        commands,
        "grade",
        grade,
        "mark homework, and see what to teach next",
        "board-cooling grade submissions.zip --key week5/key-lesson3-seed7-one-file.csv --out week5/marked",
    )
    parser.add_argument(
        "source",
        type=Path,
        metavar="SUBMISSIONS",
        help="a folder, or the platform's zip; or marks.csv, to enter its totals without marking again",
    )
    parser.add_argument("--key", type=Path, required=True, help="the key that problem-set wrote")
    parser.add_argument("--out", dest="folder", **FOLDER, required=True, help="where to write the results")
    parser.add_argument(
        "--gradebook",
        type=Path,
        metavar="EXPORT",
        help="an export from Canvas, Moodle, Blackboard or Brightspace, to write back with the marks",
    )
    parser.add_argument(
        "--column", metavar="TITLE", help="the gradebook's column to fill or add (default: a new one)"
    )
    parser.add_argument(
        "--points",
        type=_number_between(0.01, 100_000, example=20),
        help="full marks in the gradebook, where the export states no maximum",
    )
    parser.add_argument(
        "--replace",
        action="store_true",
        help="replace the marks that --column already holds (default: keep them, and list those that differ)",
    )
    parser.add_argument(
        "--part-marks",
        type=_number_between(0, 1, example=0.5),
        default=0,
        metavar="SHARE",
        help="of an exercise's points, for a common mistake, a near miss or follow-through (default: 0)",
    )


def _number_between(low: float, high: float, example: float) -> Callable[[str], float]:
    """An argparse type for a number, which may have a decimal comma."""

    def read(typed: str) -> float:
        with suppress(ValueError):
            number = float(typed.replace(",", "."))
            if low <= number <= high and not _THOUSANDS_OR_DECIMALS.search(typed):
                return number
        raise argparse.ArgumentTypeError(
            f"give a number from {low} to {high}, such as {example}, not {typed!r:.40}"
        )

    return read


def grade(
    source: Path,
    key: Path,
    folder: Path,
    gradebook: Path | None,
    column: str | None,
    points: float | None,
    part_marks: float,
    replace: bool = False,
) -> None:
    """Mark each notebook against the key, without running it. Write marks.csv, a feedback page for each
    student, and class.html, which shows how each exercise went and what to go over."""
    from . import stages  # imported late, so that the other commands start quickly

    is_marks_file = source.suffix.lower() in _TABLE_SUFFIXES and not source.is_dir()
    needing_gradebook = {
        "--column": column,
        "--points": points,
        "--replace": replace,
        source.name: is_marks_file,
    }
    for name, is_given in needing_gradebook.items():
        if is_given and not gradebook:
            raise InputError(f"{name}: is for entering marks in the gradebook. Give --gradebook too.")

    if replace and not column:
        raise InputError("--replace: a new column has no marks to replace. Name the old one with --column.")

    job = stages.Job(source, key, folder, gradebook, column, points, replace)
    if is_marks_file:
        stages.enter_completed_marks(job)
    else:
        stages.mark_submissions(job, part_marks)
