"""Decide whose each file is, and which of a student's files counts. Any doubt is left to a human.

All the files go in. Those that get a row in marks.csv come out, each with its `student`, its `judged_as` and
its `row` in the gradebook. `identify` takes four steps:

1. Of each sender's files, keep the latest notebooks.
2. Read whom each notebook claims to be from: a typed id, or the number of a numbered version.
3. If there is a gradebook, find that student in it, and compare with the file's sender.
4. Where several files claim one student, drop the exact copies, and leave the others to a human.

For example, Ana hands in a notebook and a PDF of it, and types her id as "1243" in place of "1234". Step 1 drops
the PDF. Step 2 sets `judged_as` to "1243", whose givens she saw. Step 3 sets `student` to "1234", the sender.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence

from ...homework import plain_id
from ...quantities.errors import InputError
from ..homework.key import Key
from .feedback_zip import why_undeliverable
from .gradebook import Gradebook
from .notebook import Notebook
from .senders import Platform
from .submission import Submission

_NUMBER_IN_FILE_NAME = re.compile(r"_student_(\d{4})(?![\d_])")
_EXTENSIONS = re.compile(r"(\.(ipynb|txt|json|pdf|html?|py))+$")
_BLACKBOARD_RECEIPT = re.compile(r"_attempt_[\d-]+\.txt$")  # it puts one beside each attempt
_SHORTEST_ID_IN_FILE_NAME = 3  # a name such as 3.ipynb may mean anything


def identify(submissions: Sequence[Submission], key: Key, book: Gradebook | None) -> list[Submission]:
    """The submissions that get a row, in order of student. A file that is dropped is named in their notes."""
    kept = []
    for files in _grouped(submissions, by=_origin):
        kept += _files_to_mark(files)

    for submission in kept:
        if reason := why_undeliverable(submission):
            submission.notes.append(reason)
        if not key.one_file:
            _identify_by_number(submission, key)
        elif submission.notebook:
            _identify_by_id(submission, submission.notebook)

    if book:
        _match_to_gradebook(kept, key, book)

    copies = _settle_shared_claims(kept)
    originals = [submission for submission in kept if submission not in copies]
    return sorted(originals, key=_sort_key)


def _grouped(
    submissions: Iterable[Submission], by: Callable[[Submission], Hashable]
) -> list[list[Submission]]:
    groups = defaultdict(list)
    for submission in submissions:
        groups[by(submission)].append(submission)
    return list(groups.values())


def _sort_key(submission: Submission) -> tuple[bool, str, str]:
    """Numbers sort by their value, and files with no student come last."""
    student = submission.student
    padded = student.zfill(20) if student.isdecimal() else student
    return not student, padded, submission.file


# Step 1: which of a sender's files to mark


def _origin(submission: Submission) -> Hashable:
    """The sender. Without one, the name that a notebook shares with its PDF."""
    return submission.sender or _EXTENSIONS.sub("", submission.file.lower())


def _files_to_mark(files: Sequence[Submission]) -> list[Submission]:
    """Of one sender's files, the notebooks that no later one replaces."""
    chosen = [submission for submission in files if not submission.is_other_kind]
    if not chosen:  # one file must stay, so that a human hears of this sender
        # A Blackboard receipt has a shorter name than the files beside it, so the longest is the student's own.
        chosen = [max(files, key=lambda submission: len(submission.file))]

    # A name such as hw_3_00123_v2.ipynb only looks like a platform's, so one student never replaces another.
    if len(_claimed_students(chosen)) <= 1:
        chosen = _latest(chosen, files)
    elif files[0].sender:
        for submission in chosen:
            submission.notes.append("By its name, its sender also handed in a file with another id.")

    dropped = [submission.file for submission in files if submission not in chosen]
    worth_naming = [name for name in dropped if not _BLACKBOARD_RECEIPT.search(name)]
    if worth_naming:
        chosen[0].notes.append(f"Also handed in, and not marked: {', '.join(worth_naming)}.")
    return chosen


def _claimed_students(submissions: Iterable[Submission]) -> set[str | int]:
    claimed: set[str | int] = set()
    for submission in submissions:
        if notebook := submission.notebook:
            claimed.add(notebook.id or min(notebook.student_numbers, default=0))
    return claimed - {0}  # 0 stands for a notebook that names nobody


def _latest(candidates: list[Submission], files: Sequence[Submission]) -> list[Submission]:
    """The candidates that were sent last. All of them, unless each of the sender's `files` states its time."""
    times = {}
    for submission in files:
        time = submission.sender.sent if submission.sender else None
        if time is None:
            return candidates
        times[submission] = time
    last = max(times[submission] for submission in candidates)
    return [submission for submission in candidates if times[submission] == last]


# Step 2: whom a notebook claims to be from


def _identify_by_id(submission: Submission, notebook: Notebook) -> None:
    """For homework that is one notebook for the class."""
    if notebook.id:
        submission.student = submission.judged_as = notebook.id
    else:
        submission.leave_to_human("It has no student_id.")


def _identify_by_number(submission: Submission, key: Key) -> None:
    """For homework in numbered versions. The number is in the file's name, its metadata and its heading."""
    notebook = submission.notebook
    numbers = {int(number) for number in _NUMBER_IN_FILE_NAME.findall(submission.file)}
    if not notebook:
        submission.student = str(numbers.pop()) if len(numbers) == 1 else ""
        return

    numbers |= notebook.student_numbers
    owner_of_givens = key.owner(notebook.inputs)
    if not numbers and owner_of_givens:
        numbers = {owner_of_givens}
    if not numbers:
        submission.leave_to_human("Nothing in it tells which of this key's students it belongs to.")
        return
    if len(numbers) > 1:
        listed = " and ".join(map(str, sorted(numbers)))
        submission.leave_to_human(f"Its name and contents speak of students {listed}.")
        return

    (number,) = numbers
    submission.student = str(number)
    if number not in key.sets:
        submission.leave_to_human(f"The key has no student {number}.")
        return
    submission.judged_as = submission.student
    if owner_of_givens and owner_of_givens != number:
        submission.notes.append(
            f"Its set-up cell is student {owner_of_givens}'s. It is judged on its own student's numbers."
        )
        notebook.inputs = None  # the note explains them, so marks.py need not compare them with the key's


# Step 3: the student's row in the gradebook


def rows_by_file_name(book: Gradebook, submission: Submission) -> set[int] | None:
    """The rows of the file's sender, or of an id that names the file or its folder.

    None if the name points to nobody. Empty if it points to somebody who is not in the gradebook.
    """
    senders_rows = book.sent_by(submission.sender)
    if senders_rows is not None:
        return senders_rows or book.with_similar_name(submission.sender)
    rows: set[int] = set()
    for name in re.sub(r"\.ipynb.*", "", submission.file).split("/"):
        if len(name) >= _SHORTEST_ID_IN_FILE_NAME:
            rows |= book.with_id(name)
    return rows or None


def _match_to_gradebook(submissions: Sequence[Submission], key: Key, book: Gradebook) -> None:
    _require_worksheet_if_anonymous(submissions, book)
    if not key.one_file:  # a numbered version has no id typed in it
        for submission in submissions:
            submission.row = _find_row(book, submission, typed_id="")
        return
    id_column = book.usual_id_column(submission.student for submission in submissions if submission.student)
    for submission in submissions:
        submission.row = _find_row(book, submission, typed_id=submission.judged_as)
        if submission.row is not None and not book.is_anonymous:
            _compare_typed_id(book, submission, submission.row, id_column)


def _require_worksheet_if_anonymous(submissions: Sequence[Submission], book: Gradebook) -> None:
    """When Moodle hides the names, only the assignment's grading worksheet tells who sent which file."""
    senders = {submission.sender for submission in submissions if submission.sender}
    from_moodle = [sender for sender in senders if sender.platform is Platform.MOODLE]
    if not from_moodle or book.is_grading_worksheet:
        return
    # This finds the word for "Participant" in any language.
    all_have_one_name = len(from_moodle) > 1 and len({sender.name for sender in from_moodle}) == 1
    share_nobodys_name = all_have_one_name and not book.sent_by(from_moodle[0])
    if share_nobodys_name or all(sender.is_anonymous for sender in from_moodle):
        raise InputError(
            f"--gradebook: these submissions are anonymous, and {book.table.name} cannot tell who sent them. "
            'In the Moodle assignment, choose "Download grading worksheet". Give that file as --gradebook, '
            "and its column of grades as --column."
        )


def _find_row(book: Gradebook, submission: Submission, typed_id: str) -> int | None:
    """Where the typed id and the file's name disagree, the name decides: a platform wrote it."""
    by_id = book.with_id(typed_id)
    by_file_name = rows_by_file_name(book, submission)
    if by_file_name is None:
        rows = by_id
    elif by_id & by_file_name:
        rows = by_id & by_file_name
    elif by_file_name and book.sent_by(submission.sender) == set():
        submission.leave_to_human(_similar_name_note(book, by_file_name))
        return None
    elif by_file_name:
        rows = by_file_name
    else:
        submission.leave_to_human("By the file's name, its sender is not in the gradebook.")
        return None

    if len(rows) == 1:
        return min(rows)
    if rows:
        students = " and ".join(map(book.label, sorted(rows)))
        submission.leave_to_human(f"It fits both {students}.")
    else:
        submission.leave_to_human("It fits nobody in the gradebook.")
    return None


def _similar_name_note(book: Gradebook, rows: set[int]) -> str:
    students = " or ".join(map(book.label, sorted(rows)))
    note = f"Its sender may be {students}, but the names differ, and no id in the notebook confirms it."
    if book.platform is Platform.MOODLE:
        note += " The assignment's grading worksheet, given as --gradebook, needs no names."
    return note


def _compare_typed_id(book: Gradebook, submission: Submission, row: int, id_column: int) -> None:
    """Name the student as the gradebook does, and say so if the typed id is not theirs.

    `id_column` holds the kind of id that the class typed.
    """
    typed_id = submission.judged_as
    own_id = book.id(row, id_column)
    rows_with_typed_id = book.with_id(typed_id)
    if row in rows_with_typed_id:
        is_same_but_for_zeros = own_id.lstrip("0") == typed_id.lstrip("0")
        if is_same_but_for_zeros:
            submission.student = max(typed_id, own_id, key=len)  # the one that kept its leading zeros
        else:
            submission.student = own_id or typed_id
        return

    submission.student = own_id or book.stated_ids(row)[0]
    is_a_classmates = bool(rows_with_typed_id)
    if is_a_classmates and own_id and submission.notebook:
        submission.judged_as = own_id
        submission.notebook.inputs = None  # the note explains why they are not the key's
        submission.leave_to_human(
            f"Its student_id, {typed_id}, is a classmate's. It is judged on its sender's own numbers."
        )
    elif is_a_classmates:
        submission.judged_as = ""
        submission.leave_to_human(f"Its student_id, {typed_id}, is a classmate's.")
    elif typed_id:
        submission.notes.append(
            f"Its student_id, {typed_id}, is nobody's. It is judged on that id's numbers, and goes to its sender."
        )


# Step 4: several files that claim one student, or one set of givens


def _settle_shared_claims(submissions: Sequence[Submission]) -> set[Submission]:
    """Leave the conflicts to a human, and return the exact copies, which need no row."""
    to_be_marked = [submission for submission in submissions if submission.judged_as]
    copies: set[Submission] = set()
    for files in _grouped(to_be_marked, by=lambda submission: submission.row or submission.student):
        first, *others = files
        if not others:
            continue
        if all(_is_copy(other, first) for other in others):
            first.notes.append(f"The same answers are in {', '.join(other.file for other in others)}.")
            copies.update(others)
        else:
            _settle_same_student(files)

    originals = [submission for submission in to_be_marked if submission not in copies]
    for files in _grouped(originals, by=lambda submission: submission.judged_as):
        is_already_left = all(submission.needs_human for submission in files)
        if len(files) > 1 and not is_already_left:
            _leave_all_to_human(files, shared="the same numbers")
    return copies


def _is_copy(submission: Submission, original: Submission) -> bool:
    return submission.sender == original.sender and _content(submission) == _content(original)


def _content(submission: Submission) -> object:
    notebook = submission.notebook
    if notebook is None:
        return None
    return submission.judged_as, notebook.answers, notebook.prose


def _settle_same_student(files: Sequence[Submission]) -> None:
    """If just one of the files was sent by the student whom they all claim, it is marked. Else none is."""
    genuine = [submission for submission in files if _is_sent_by_its_student(submission)]
    if len(genuine) != 1:
        _leave_all_to_human(files, shared="the same student")
        return
    for submission in files:
        if submission not in genuine:
            submission.leave_to_human(f"Its student_id, {submission.student}, is a classmate's.")
            submission.student = submission.sender.id if submission.sender else ""
            submission.judged_as = ""


def _is_sent_by_its_student(submission: Submission) -> bool:
    return submission.sender is not None and plain_id(submission.sender.id) == submission.student


def _leave_all_to_human(files: Sequence[Submission], shared: str) -> None:
    and_more = f" and {len(files) - 2} more" if len(files) > 2 else ""
    for submission in files:
        other = files[1] if submission is files[0] else files[0]
        submission.leave_to_human(
            f"It claims {shared} as {other.file}{and_more}: another version, or a classmate's copy."
        )
