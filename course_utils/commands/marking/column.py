"""Choose the gradebook's column that takes the marks, find what full marks are in it, and fill it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from ...quantities.errors import InputError
from ...quantities.typed_numbers import split_number
from .gradebook import LAST_IN_BRIGHTSPACE, Gradebook, normalised
from .senders import Platform

# What a platform adds to a column's name, as in "week 5 (1234)" or "week 5 [total pts: 20 score] |1234".
_ADDED_TO_TITLE = re.compile(r" ?(\[total pts.*|\|\d+|points grade.*|\([^()]*\))$")
_MAXIMUM_IN_TITLE = re.compile(r"(?<=\[total pts: ).*?(?=( score)?\])|(?<=maxpoints:)[^ >]*")
_NO_MARK = ("", "-", "needs grading", "in progress")
_POINTS_OF_NEW_MOODLE_ITEM = 100  # its importer uses this maximum, whatever the file holds


class Column(NamedTuple):
    title: str
    place: int  # its index in a row
    is_new: bool
    points: float  # for full marks


def find_column(
    book: Gradebook, title: str | None, default_title: str, points: float | None, worth: float
) -> Column:
    """The column that has this title, or else a new one.

    `title` and `points` are the options --column and --points. `worth` is the sum of the homework's own points.
    """
    places = _columns_called(book, title) if title else []
    if not places:
        return _new_column(book, title or default_title, points, worth)
    place = places[0]
    if len(places) > 1 or _cannot_take_marks(book, place):
        titles = " or ".join(repr(book.rows[0][place]) for place in places)
        raise InputError(f"--column: the marks would go under {titles}. Name one column of marks in full.")
    return Column(book.rows[0][place], place, is_new=False, points=_full_marks(book, place, points))


def has_mark(book: Gradebook, place: int, row: int) -> bool:
    return normalised(book.rows[row][place]) not in _NO_MARK


def cell_for(book: Gradebook, column: Column, share: float) -> str:
    """A share of full marks, as the column holds it."""
    return _points_text(column, share).replace(".", _decimal_mark(book))


def holds(book: Gradebook, column: Column, row: int, share: float) -> bool:
    """Whether the row has this mark already, however many zeros it is written with."""
    return _number(book, book.rows[row][column.place]) == float(_points_text(column, share))


def columns_with_room(book: Gradebook) -> list[str]:
    """The titles of the columns that --column could fill."""
    titles = []
    for place in book.mark_columns:
        is_full = all(has_mark(book, place, row) for row in book.students)
        is_calculated_by_platform = _stated_maximum(book, place).startswith("up to")
        if not is_full and not is_calculated_by_platform:
            titles.append(book.rows[0][place])
    return titles


def with_marks(book: Gradebook, column: Column, shares: Mapping[int, float]) -> bytes:
    """The file as it came, with marks in the column. `shares` has each row's share of full marks, from 0 to 1."""
    decimal_mark = _decimal_mark(book)

    def as_cell(share: float) -> str:
        return _points_text(column, share).replace(".", decimal_mark)

    rows = []
    for index, original in enumerate(book.rows):
        row = list(original)
        if column.is_new:
            row.insert(column.place, column.title if index == 0 else "")
        if column.is_new and original is book.points_row:
            row[column.place] = as_cell(1)
        elif index in shares:
            row[column.place] = as_cell(shares[index])
        rows.append(row)
    return book.table.dialect.encode(rows)


def _points_text(column: Column, share: float) -> str:
    return f"{round(share * column.points, 2):g}"


def _decimal_mark(book: Gradebook) -> str:
    if book.platform is Platform.MOODLE:  # it reads no comma in a new item
        return "."
    if book.table.decimal_mark:
        return book.table.decimal_mark
    return "," if book.table.dialect.separator == ";" else "."


def _cannot_take_marks(book: Gradebook, place: int) -> bool:
    other_uses = (*book.id_columns, *book.name_columns, *book.maximum_columns.values())
    return place in other_uses or book.titles[place] == "section"


def _new_column(book: Gradebook, title: str, points: float | None, worth: float) -> Column:
    while _columns_called(book, title):  # or the platform would take it for the old one
        title += " new"
    if not points:
        points = _POINTS_OF_NEW_MOODLE_ITEM if book.platform is Platform.MOODLE else worth
    place = len(book.titles)
    if book.platform is Platform.BRIGHTSPACE:
        title += " Points Grade"
        if LAST_IN_BRIGHTSPACE in book.titles:
            place = book.titles.index(LAST_IN_BRIGHTSPACE)
    return Column(title, place, is_new=True, points=points)


def _columns_called(book: Gradebook, name: str) -> list[int]:
    """The columns with exactly that title. If there are none, those that have it as a short name."""
    name = normalised(name)
    if name in book.titles:
        return [place for place, title in enumerate(book.titles) if title == name]
    return [place for place, title in enumerate(book.titles) if name in _short_names(title, book.platform)]


def _short_names(title: str, platform: Platform) -> list[str]:
    """A title without what the platform has added."""
    name = _ADDED_TO_TITLE.sub("", title)
    if platform is Platform.MOODLE:  # "assignment: week 5"
        return [name, name.partition(": ")[2]]
    return [name]


def _stated_maximum(book: Gradebook, place: int) -> str:
    """What the export says that the column is out of. It may be empty, or not a number."""
    if book.points_row:
        return book.points_row[place].strip()
    if place in book.maximum_columns:
        maxima = {book.rows[row][book.maximum_columns[place]].strip() for row in book.students}
        return " and ".join(sorted(maxima))
    match = _MAXIMUM_IN_TITLE.search(book.titles[place])
    return match[0] if match else ""


def _full_marks(book: Gradebook, place: int, points: float | None) -> float:
    """The maximum that the export states for a column, or else the option --points."""
    title = book.rows[0][place]
    stated = _stated_maximum(book, place)
    maximum = _number(book, stated)
    if maximum is not None and maximum > 0:
        if points is not None and points != maximum:
            raise InputError(
                f"--points: {title!r} is out of {maximum:g} in the gradebook. Leave --points out."
            )
        return maximum
    if points is None:
        what_it_says = f"gives {stated!r:.40} as the" if stated else "states no"
        raise InputError(
            f"--points: {book.table.name} {what_it_says} maximum of {title!r}, and marks are imported as points. "
            f"Give the maximum that it has in {book.platform}, as in --points 100."
        )
    return points


def _number(book: Gradebook, cell: str) -> float | None:
    with suppress(InputError):
        number, text_after = split_number(book.table.unambiguous(cell))
        if not text_after:
            return number
    return None
