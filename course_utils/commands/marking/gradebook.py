"""Read a course platform's gradebook export, and find students in it.

The export is a table with a row for each student. Its titles tell which platform wrote it, and which columns
hold ids, names and marks. A student is known by the index of their row, and the header is row 0.
A search gives a set of rows, since it may fit nobody, or several.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from ...homework import plain_id
from ...quantities.errors import InputError
from ...tables.reader import read_table
from .senders import Platform, Sender

_LARGEST = 50_000_000  # bytes
# These are matched against titles in the form that `normalised` gives.
_ID_TITLE = re.compile(r"\bid\b|orgdefinedid|^identifier$|user ?name|login|student n|d.identification")
_NAME_TITLE = re.compile(r"student|(first|last|full|sur|vor|nach)? ?name")
_MARKS_TITLE = re.compile(r"\((\d+|real|percentage|letter)\)$|: .*\)$|\[total pts|\|\d+$| points grade")
# In Moodle's grading worksheet. In any other language, its columns are found by their order.
_PARTICIPANT_TITLES = ("identifier", "identifiant", "identificador", "id")
_MAXIMUM_TITLES = {
    "grade": "maximum grade",
    "bewertung": "bestwertung",
    "note": "note maximale",
    "calificación": "calificación máxima",
}
LAST_IN_BRIGHTSPACE = "end-of-line indicator"

_EMAIL = re.compile(r" *\S+@\S+ *")
_ADDED_TO_ID = re.compile(r"""^[#'="]+|"$|(?<=\d)[.,]0$""")  # as in #123, ="123" and 123.0
_PARTICIPANT = re.compile(r"([^\W\d]\D{3,})\d+")  # as in "Participant 12"
_WORKSHEET_MAXIMUM = re.compile(r"[1-9]\d*[.,]\d\d+")  # as in "100,00"
_FIRST_PLACE_OF_MAXIMUM = 3  # after the participant, the status and the grade
_FEWEST_WORDS_IN_A_NAME = 2
# Moodle translates its titles, but keeps their order.
_MOODLE_ID_COLUMN = 2
_MOODLE_EMAIL_COLUMN = 5


class Gradebook:
    def __init__(self, path: Path) -> None:
        self.table = read_table(path, largest=_LARGEST)
        width = len(self.table.body[0].cells)
        self.rows = [_padded(row.cells, width) for row in self.table.body]
        self.titles = [normalised(cell) for cell in self.rows[0]]

        self.points_row = self._find_points_row()
        self.maximum_columns = self._find_maximum_columns() or self._find_maximum_by_order()
        self.mark_columns = [
            column
            for column, title in enumerate(self.titles)
            if _MARKS_TITLE.search(title) or column in self.maximum_columns
        ]
        self.id_columns = self._find_id_columns()
        self.name_columns = [
            column for column, title in enumerate(self.titles) if _NAME_TITLE.fullmatch(title)
        ]
        self.students = [row for row in range(1, len(self.rows)) if self.stated_ids(row)]
        if not self.students:
            raise InputError(
                f"{self.table.name}: has no column of ids, such as ID, Username or an email address. "
                "Give the gradebook as the platform exported it."
            )
        self.platform = self._find_platform()

        self._rows_by_id: dict[str, set[int]] = defaultdict(set)
        self._ids_by_id_without_zeros: dict[str, set[str]] = defaultdict(set)
        self._rows_by_name: dict[frozenset[str], set[int]] = defaultdict(set)
        for row in self.students:
            self._add_to_indexes(row)

    @property
    def is_grading_worksheet(self) -> bool:
        """Whether it is Moodle's export of one assignment, not of its whole gradebook."""
        return bool(self.maximum_columns)

    @property
    def is_anonymous(self) -> bool:
        """Whether it is a grading worksheet that knows its students only as "Participant 12"."""
        return self.is_grading_worksheet and self.id_columns == [self._participant_column]

    @property
    def _participant_column(self) -> int:
        columns = [self.titles.index(title) for title in _PARTICIPANT_TITLES if title in self.titles]
        return columns[0] if columns else 0

    def id(self, row: int, column: int) -> str:
        return bare_id(self.rows[row][column])

    def name(self, row: int) -> str:
        if self.is_anonymous:
            return self.rows[row][self._participant_column].strip()
        usual_columns = [1] if self.is_grading_worksheet else [0, 1]
        columns = self.name_columns or usual_columns
        return " ".join(cell.strip() for column, cell in enumerate(self.rows[row]) if column in columns)

    def stated_ids(self, row: int) -> list[str]:
        ids = [self.id(row, column) for column in self.id_columns]
        return [student_id for student_id in ids if student_id]

    def label(self, row: int) -> str:
        """The student, as a message names them."""
        return f"{self.name(row)} ({', '.join(self.stated_ids(row))})"

    def with_id(self, student_id: str) -> set[int]:
        """The rows that an id may stand for. People and spreadsheets drop leading zeros, but never add any.

        So 4711 fits both 4711 and 004711. And 004711 fits 4711 only if no row has all of its zeros.
        """
        student_id = bare_id(student_id)
        alike = self._ids_by_id_without_zeros.get(student_id.lstrip("0"), set())
        with_its_zeros = {stated_id for stated_id in alike if stated_id.endswith(student_id)}
        if not student_id.lstrip("0"):  # an empty id, or only zeros
            return self._rows_by_id.get(student_id, set())
        return {row for stated_id in with_its_zeros or alike for row in self._rows_by_id[stated_id]}

    def sent_by(self, sender: Sender | None) -> set[int] | None:
        """The rows that fit a file's sender. None if there is no sender whom this gradebook could know.

        With None, the typed id may still find the student. An empty set leaves the file to a human.
        """
        if sender is None:
            return None
        if sender.platform is Platform.MOODLE and self.is_grading_worksheet:
            return self._with_participant_number(sender.account)
        if sender.is_anonymous:
            return None
        if sender.platform is Platform.CANVAS:
            return self._with_canvas_id(sender.id)
        if sender.platform is Platform.BLACKBOARD:
            return self._with_blackboard_account(sender.account)
        return self._with_name(sender.name)

    def with_similar_name(self, sender: Sender | None) -> set[int]:
        """The rows whose name is the sender's with more or fewer words, such as a middle initial.

        That alone proves nothing: Jane Q. Doe need not be Jane Doe.
        """
        if sender is None or (sender.platform is Platform.MOODLE and self.is_grading_worksheet):
            return set()
        similar: set[int] = set()
        for senders_words in map(_name_parts, _endings(sender.name, "-")):
            for words, rows in self._rows_by_name.items():
                one_holds_the_other = words <= senders_words or senders_words <= words
                if one_holds_the_other and len(words & senders_words) >= _FEWEST_WORDS_IN_A_NAME:
                    similar |= rows
        return similar

    def usual_id_column(self, typed_ids: Iterable[str]) -> int:
        """The column with the kind of id that most of the class typed."""
        matches: Counter[int] = Counter()
        for typed_id in typed_ids:
            for row in self.with_id(typed_id):
                for column in self.id_columns:
                    if self.id(row, column).lstrip("0") == typed_id.lstrip("0"):
                        matches[column] += 1
        return max(self.id_columns, key=lambda column: matches[column])

    def _with_canvas_id(self, canvas_id: str) -> set[int] | None:
        if self.platform is not Platform.CANVAS:  # Canvas's numbers mean nothing elsewhere
            return None
        column = self.titles.index("id")
        return {row for row in self.with_id(canvas_id) if self.id(row, column) == canvas_id}

    def _with_participant_number(self, number: str) -> set[int]:
        """The 12 in a folder's name is the worksheet's "Participant 12", in whatever language."""
        word_for_participant = self.id(self.students[0], self._participant_column).rstrip("0123456789")
        return self.with_id(word_for_participant + number)

    def _with_blackboard_account(self, account: str) -> set[int]:
        """The account is "assignment_username", and either part may hold an underscore of its own."""
        for username in _endings(account, "_")[1:]:
            as_written = self._rows_by_id.get(bare_id(username))  # the platform drops no zeros
            if rows := as_written or self.with_id(username):
                return rows
        return set()

    def _with_name(self, name: str) -> set[int]:
        """A group's name and a hyphen may come before the student's name."""
        for ending in _endings(name, "-"):
            if rows := self._rows_by_name.get(_name_parts(ending)):
                return rows
        return set()

    def _find_points_row(self) -> list[str] | None:
        """Canvas gives each column's maximum in a row under the header."""
        for row in self.rows[1:4]:
            if "points possible" in map(normalised, row):
                return row
        return None

    def _find_maximum_columns(self) -> dict[int, int]:
        """For a column of marks, the column that holds its maximum."""
        columns = {}
        for marks_title, maximum_title in _MAXIMUM_TITLES.items():
            if marks_title in self.titles and maximum_title in self.titles:
                columns[self.titles.index(marks_title)] = self.titles.index(maximum_title)
        return columns

    def _find_maximum_by_order(self) -> dict[int, int]:
        """A worksheet starts with "Participant 12", and its grade stands before a maximum that all rows share."""
        body = [row for row in self.rows[1:] if any(row)]
        participants = [_PARTICIPANT.fullmatch(row[0].strip()) for row in body]
        words = {match[1] if match else None for match in participants}
        starts_with_participants = len(words) == 1 and None not in words
        is_whole_gradebook = any(_MARKS_TITLE.search(title) for title in self.titles)
        if not starts_with_participants or is_whole_gradebook:
            return {}
        for column in range(_FIRST_PLACE_OF_MAXIMUM, len(self.titles) - 1):
            cells = {row[column].strip() for row in body}
            # The class may share a grade too. The maximum is followed by a yes or a no, not by a number.
            is_followed_by_word = all(row[column + 1].strip().isalpha() for row in body)
            if len(cells) == 1 and _WORKSHEET_MAXIMUM.fullmatch(cells.pop()) and is_followed_by_word:
                return {column - 1: column}
        return {}

    def _find_id_columns(self) -> list[int]:
        columns = [column for column in range(len(self.titles)) if column not in self.mark_columns]
        titled = [column for column in columns if _ID_TITLE.search(self.titles[column].replace("_", " "))]
        emails = [column for column in columns if any(_EMAIL.fullmatch(row[column]) for row in self.rows)]
        if self.is_grading_worksheet:
            titled.append(self._participant_column)
        is_translated_moodle = not titled and emails == [_MOODLE_EMAIL_COLUMN]
        if is_translated_moodle:
            titled = [_MOODLE_ID_COLUMN]
        return sorted({*titled, *emails})

    def _find_platform(self) -> Platform:
        titles = set(self.titles)
        if titles & {LAST_IN_BRIGHTSPACE, "orgdefinedid"}:
            return Platform.BRIGHTSPACE
        if "id" in titles and titles & {"student", "lastname"}:
            return Platform.CANVAS
        if any("[total pts" in title for title in titles):
            return Platform.BLACKBOARD
        has_email = any("@" in cell for cell in self.rows[-1])
        if "username" in titles and not has_email:
            return Platform.BLACKBOARD
        return Platform.MOODLE

    def _add_to_indexes(self, row: int) -> None:
        self._rows_by_name[_name_parts(self.name(row))].add(row)
        for stated_id in self.stated_ids(row):
            before_at_sign = stated_id.partition("@")[0]
            for student_id in (stated_id, before_at_sign):
                self._rows_by_id[student_id].add(row)
                self._ids_by_id_without_zeros[student_id.lstrip("0")].add(student_id)


def normalised(cell: str) -> str:
    """In lower case, with single spaces."""
    return " ".join(cell.casefold().split())


def bare_id(cell: str) -> str:
    """An id without what Brightspace or a spreadsheet adds to it."""
    return _ADDED_TO_ID.sub("", plain_id(cell))


def _padded(cells: tuple[str, ...], width: int) -> list[str]:
    return list(cells) + [""] * (width - len(cells))


def _endings(text: str, separator: str) -> list[str]:
    """
    >>> _endings("hw_5_jdoe", "_")
    ['hw_5_jdoe', '5_jdoe', 'jdoe']
    """
    parts = text.split(separator)
    return [separator.join(parts[start:]) for start in range(len(parts))]


def _name_parts(name: str) -> frozenset[str]:
    """The words of a name, in any order, without the signs that a platform drops from a file's name."""
    lower_case = unicodedata.normalize("NFKC", name).casefold()
    without_signs = re.sub(r"[^\w\s,-]", "", lower_case)
    return frozenset(re.findall(r"[^\W_]+", without_signs))
