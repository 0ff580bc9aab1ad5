"""Run the stages of marking in order, and tell the instructor what happened."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path

from tqdm import tqdm

from ...quantities.errors import InputError
from ..files import write_new
from ..homework.key import read_key
from .class_page import class_page
from .column import find_column
from .entry import Entry, enter_marks
from .feedback_pages import feedback_files
from .feedback_zip import FEEDBACK_ZIP
from .files import handed_in
from .gradebook import Gradebook
from .identity import identify
from .marks import has_other_homework, mark
from .marks_file import marks_file, read_marks
from .submission import Submission, read_submission

MARKS = "marks.csv"
CLASS_PAGE = "class.html"


class Job:
    """What the instructor gave to `grade`. The key and the gradebook are read at once, so that a mistake in
    either is reported before any marking starts."""

    def __init__(
        self,
        source: Path,
        key_file: Path,
        folder: Path,
        gradebook_file: Path | None,
        column_title: str | None,
        points: float | None,
        replace: bool = False,
    ) -> None:
        self.replace = replace  # whether new marks take the place of those in the gradebook
        self.source = source
        self.folder = folder
        self.key_file = key_file
        self.key = read_key(key_file)
        self.worth = sum(exercise.points for exercise in self.key.problems.values())
        # Skipped if they lie among the students' files. `key_file` only stands in for a missing gradebook.
        self.instructors_paths = [*self.key.files, folder, gradebook_file or key_file]
        self.book = None
        self.column = None
        if gradebook_file:
            self.book = Gradebook(gradebook_file)
            self.column = find_column(self.book, column_title, self.key.title, points, self.worth)


def mark_submissions(job: Job, part_marks: float) -> None:
    """Mark a folder or zip of notebooks."""
    submissions = identify(_read_files(job), job.key, job.book)
    for submission in tqdm(submissions, "Marking", unit="file"):
        mark(submission, job.key, part_marks)
    entry = None
    if job.book and job.column:
        entry = enter_marks(job.book, job.column, submissions, job.worth, job.folder, replace=job.replace)
    _write_results(job, submissions, entry)
    _report(job, submissions, entry)


def enter_completed_marks(job: Job) -> None:
    """Enter the totals of a marks.csv in the gradebook. Nothing is marked again."""
    assert job.book and job.column, "grade asks for --gradebook first"
    submissions = read_marks(job.source, job.key, job.book, job.worth)
    entry = enter_marks(job.book, job.column, submissions, job.worth, job.folder, replace=job.replace)
    write_new(job.folder, [(entry.file_name, entry.content)])
    print(*entry.report(job.folder), sep="\n")
    for submission in submissions:
        for note in submission.notes:
            print(note)


def _read_files(job: Job) -> list[Submission]:
    with handed_in(job.source, but_not=job.instructors_paths) as files:
        return [read_submission(file, job.key.problems) for file in tqdm(files, "Reading", unit="file")]


def _write_results(job: Job, submissions: Sequence[Submission], entry: Entry | None) -> None:
    marks = marks_file(submissions, job.key)
    marks_path = job.folder / MARKS
    # The same marks may be from a run that was stopped, which this one finishes.
    if marks_path.exists() and marks_path.read_bytes() != marks:
        raise InputError(
            f"{job.folder}: holds other marks, and nothing is overwritten. Give --out a new folder; or, to enter "
            f"those marks, give {marks_path} in place of {job.source}."
        )
    for_instructor = {MARKS: marks, CLASS_PAGE: class_page(submissions, job.key, job.worth, entry)}
    if entry:
        for_instructor[entry.file_name] = entry.content
    for_students = feedback_files(tqdm(submissions, "Feedback", unit="page"), job.key, job.worth)
    write_new(job.folder, chain(for_instructor.items(), for_students))


def _report(job: Job, submissions: Sequence[Submission], entry: Entry | None) -> None:
    left_to_human = sum(submission.needs_human for submission in submissions)
    print(f"Marked: {len(submissions) - left_to_human}. Left to a human: {left_to_human}.")
    if left_to_human:
        print(
            f"  {MARKS} says why. Type their missing marks there, or their totals, out of {job.worth:g}, "
            "and give it in place of the files."
        )
    by_hand = dict.fromkeys(label for submission in submissions for label in submission.parts_by_hand)
    if by_hand:
        print(
            f"The totals wait for you to mark {', '.join(by_hand)} by hand. {MARKS} has each student's text, "
            "and an empty cell for its mark. Fill those in, and give it in place of the files."
        )
    if sum(map(has_other_homework, submissions)) > len(submissions) / 2:
        print(
            f"Most files hold other problems or numbers than {job.key_file.name}. Is it this homework's key?"
        )
    if entry:
        print(*entry.report(job.folder), sep="\n")
    if (job.folder / FEEDBACK_ZIP).exists():
        print(f"To hand the feedback back, upload {job.folder / FEEDBACK_ZIP} to the assignment.")
    print(f"Open {job.folder / CLASS_PAGE} to see how it went.")
