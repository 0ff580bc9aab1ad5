"""Find the points in a table of measurements, and the heading above them. Titles and footnotes are left out.

A point is one value of each wanted quantity. Most tables run down, with a point to a line. Some run across:

    flow (CFM),     0, 10, 20
    pressure (Pa), 50, 30,  0

`upright` turns such a table, and `heading_and_points` then divides it.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from ..quantities.errors import InputError
from .cells import Wanted, cell_at, example_header, is_value, quantity_meant, starts_as_number, unit_in
from .reader import Row, TextTable, filled_cells

_COMMENT = re.compile(r"\s*#(?![A-Z/0]+[!?]?$)")  # but not a spreadsheet's #N/A
_SPACE_AFTER_BRACKET = re.compile(r"(?<=[)\]]) ")
_HEADING_LINES = 2  # at most: the names, and then the units


def upright(table: TextTable, wanted: Sequence[Wanted]) -> TextTable:
    """The table with a point to a line. It is refused if it could run either way."""
    value_places = {}  # of each row that holds several values
    for row in table.rows:
        places = _value_places(row, wanted)
        if len(places) > 1:
            value_places[row] = places
    rows = list(value_places)
    if not rows or _has_full_header(table, rows[0], wanted):
        return table

    row_labels = {row.cells[: places[0]] for row, places in value_places.items()}
    labels_differ = len(row_labels) > 1
    has_a_row_for_each_quantity = len(rows) == len(wanted)
    if not labels_differ and not has_a_row_for_each_quantity:
        return table

    # What each row stands for, by its label and its first value.
    meanings = [quantity_meant(row.cells[: places[0] + 1], wanted) for row, places in value_places.items()]
    names_every_quantity = set(meanings) >= set(wanted)
    is_wide = all(len(places) > len(wanted) for places in value_places.values())
    if names_every_quantity and (all(meanings) or is_wide):
        return _transposed(table, [row for row, meaning in zip(rows, meanings, strict=True) if meaning])
    if labels_differ and (any(meanings) or has_a_row_for_each_quantity):
        raise InputError(
            f"{table.where(rows[0])}: it is not clear whether the points run down or across. "
            f"Give one point to a line, and name the columns above, such as: {example_header(wanted)}"
        )
    return table


def heading_and_points(table: TextTable, wanted: Sequence[Wanted]) -> tuple[list[Sequence[str]], list[Row]]:
    """The cells of each line of the heading, and the rows of points."""
    first, last = _first_and_last_point(table, wanted)
    points = [row for row in table.rows[first : last + 1] if not _COMMENT.match(row.cells[0])]
    if not points:
        raise _no_points(table, wanted)
    above = [row for row in table.rows[:first] if filled_cells(row) > 1]
    heading = []
    for row in above[-_HEADING_LINES:]:
        labels = _labels(table, row, len(points[0].cells), wanted)
        if not any(_belongs_to_title(label, wanted) for label in labels):
            heading.append(labels)
    return heading, points


def _no_points(table: TextTable, wanted: Sequence[Wanted]) -> InputError:
    names = " and a ".join(quantity.name for quantity in wanted)
    return InputError(f"{table.name}: no line holds a {names}. Give one point to a line, in columns.")


def _value_places(row: Row, wanted: Sequence[Wanted]) -> tuple[int, ...]:
    return tuple(place for place, cell in enumerate(row.cells) if is_value(cell, wanted))


def _has_full_header(table: TextTable, first_with_values: Row, wanted: Sequence[Wanted]) -> bool:
    """Whether one line names every quantity, in words or by units. Then the table runs down."""
    above = table.rows[: table.rows.index(first_with_values)]
    for row in (*above[-_HEADING_LINES:], first_with_values):
        named = {quantity_meant([cell], wanted) for cell in row.cells}
        if named >= set(wanted):
            return True
    return False


def _transposed(table: TextTable, rows: Sequence[Row]) -> TextTable:
    columns = zip_longest(*(row.cells for row in rows), fillvalue="")
    new_rows = [Row(number, cells) for number, cells in enumerate(columns, 1)]
    return replace(table, rows=tuple(filter(filled_cells, new_rows)), place="column")


def _first_and_last_point(table: TextTable, wanted: Sequence[Wanted]) -> tuple[int, int]:
    """As indexes of `table.rows`."""
    rows = table.rows
    value_places = [_value_places(row, wanted) for row in rows]
    # The columns of numbers are those of the commonest kind of row; in a tie, of the lowest. Text may stand around.
    kinds_of_row = Counter(places for places in reversed(value_places) if len(places) >= len(wanted))
    number_columns = max(kinds_of_row, key=lambda places: kinds_of_row[places], default=())

    def is_point(row: Row) -> bool:
        cells = [cell_at(row, place) for place in number_columns]
        filled = [cell for cell in cells if cell]
        return len(filled) >= len(wanted) and all(is_value(cell, wanted) for cell in filled)

    indexes = [index for index, row in enumerate(rows) if is_point(row)]
    if not indexes:
        raise _no_points(table, wanted)
    first, last = indexes[0], indexes[-1]
    # A broken point at either end must be reported, and not pass for a footnote or a title.
    while last + 1 < len(rows) and value_places[last + 1]:
        last += 1
    while first > 0 and value_places[first - 1] and len(rows[first - 1].cells) == len(rows[first].cells):
        first -= 1
    return first, last


def _labels(table: TextTable, row: Row, width: int, wanted: Sequence[Wanted]) -> Sequence[str]:
    """The labels in a line of the heading. Where spaces separate the columns, a label may hold spaces too."""
    if table.dialect.separator != " ":
        return row.cells
    line = " ".join(row.cells).lstrip("# ")
    for labels in (_SPACE_AFTER_BRACKET.split(line), line.split()):
        if len(labels) == width:
            return labels
    if all(quantity.is_named_in(line) for quantity in wanted):
        raise InputError(
            f"{table.where(row)}: spaces do not show where each name ends. Put each unit in brackets after its name."
        )
    return ()


def _belongs_to_title(cell: str, wanted: Sequence[Wanted]) -> bool:
    """'120 mm fan' and '2400' do. '50% PWM (Pa)' does not: it labels a column."""
    if not starts_as_number(cell):
        return False
    return is_value(cell, wanted) or not unit_in(cell, wanted)
