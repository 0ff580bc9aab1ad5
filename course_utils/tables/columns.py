r"""Find the columns of measured quantities in a user's table, and read them as arrays in SI units.

A column is known by its unit, or else by its name, or else by its order. Where that leaves doubt, the table is
refused, and the message says what to write.

>>> from course_utils.tables.reader import parse_table
>>> table = parse_table(b"Our fan\npressure (kPa),flow (L/s)\n0.05,0\n0,20\n", "fan.csv")
>>> flow = Wanted("flow", "m^3/s", example="CFM", words="flow", stated_unit=None)
>>> pressure = Wanted("pressure", "Pa", example="inH2O", words="pressure", stated_unit=None)
>>> flows, pressures = read_columns(table, [flow, pressure]).values
>>> print(flows, pressures)
[0.   0.02] [50.  0.]
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..quantities.errors import InputError
from ..quantities.inputs import naming, require
from ..quantities.typed_numbers import split_number
from ..quantities.units import Numbers, Q, read_unit
from .cells import Wanted, cell_at, example_header, is_value, quantity_meant, starts_as_number, unit_in
from .layout import heading_and_points, upright
from .reader import Row, TextTable

# A real word, as against "Curve1" or "Column A", which say nothing of what a column holds.
_REAL_WORD = re.compile(
    r"\b(?!col|curve|data|default|field|line|series|unnamed|val|var|axis)[^\W\d_]{4}|[^\W\x00-\x7f]",
    re.IGNORECASE,
)
_SAME_WITHIN = 0.03  # of the largest value: one quantity, rounded in two units


class Columns(NamedTuple):
    places: list[str]  # the file and line of each row, for messages
    values: list[Numbers]  # one array for each wanted column, in its SI unit


class _NumberColumn(NamedTuple):
    """A column of the table that holds numbers."""

    place: int  # its index in a row
    label: str
    units: list[Any]  # those that its heading and its first value state
    quantity: Wanted | None  # the one that its units or its label point to


def read_columns(table: TextTable, wanted: Sequence[Wanted]) -> Columns:
    """Columns that the table does not name are taken in the order in which they are wanted.

    Units are converted by a factor, so a temperature cannot be wanted.
    """
    table = upright(table, wanted)
    heading, rows = heading_and_points(table, wanted)
    columns = _number_columns(heading, rows, wanted)
    columns_by_quantity = _assign(table, rows[0], columns, wanted)
    values = [_read_quantity(table, rows, quantity, columns_by_quantity[quantity]) for quantity in wanted]
    return Columns([table.where(row) for row in rows], values)


def _number_columns(
    heading: Sequence[Sequence[str]], rows: Sequence[Row], wanted: Sequence[Wanted]
) -> list[_NumberColumn]:
    columns = []
    width = max(len(row.cells) for row in rows)
    for place in range(width):
        if not any(is_value(cell_at(row, place), wanted) for row in rows):
            continue
        labels = [line[place] for line in heading if place < len(line)]
        texts = [*labels, cell_at(rows[0], place)]
        units = [unit for text in texts if (unit := unit_in(text, wanted))]
        columns.append(_NumberColumn(place, " ".join(labels).strip(), units, quantity_meant(texts, wanted)))
    return columns


def _assign(
    table: TextTable, first_row: Row, columns: Sequence[_NumberColumn], wanted: Sequence[Wanted]
) -> dict[Wanted, list[_NumberColumn]]:
    """The columns of each quantity. It may have several, as when a data sheet gives it in two units."""
    assigned = {
        quantity: [column for column in columns if column.quantity == quantity] for quantity in wanted
    }
    missing = [quantity for quantity in wanted if not assigned[quantity]]
    if not missing:
        return assigned

    spare = [column for column in columns if column.quantity is None]
    if len(spare) != len(missing):
        raise InputError(
            f"{table.where(first_row)}: there are {len(columns)} columns of numbers, and it is not clear which is "
            f"the {missing[0].name}. Give one point to a line, and name the columns above, such as: "
            f"{example_header(wanted)}"
        )
    # Names that we do not understand may well say that the order is not ours.
    have_unknown_names = all(_REAL_WORD.search(column.label) for column in spare)
    if len(missing) > 1 and have_unknown_names:
        line_above = table.rows[table.rows.index(first_row) - 1]
        names = " and ".join(repr(column.label[:40]) for column in spare)
        raise InputError(
            f"{table.where(line_above)}: it is not clear which of {names} is the {missing[0].name}. "
            f"Rename them: {example_header(wanted)}"
        )
    for quantity, column in zip(missing, spare, strict=True):
        assigned[quantity] = [column]
    return assigned


def _read_quantity(
    table: TextTable, rows: Sequence[Row], quantity: Wanted, columns: Sequence[_NumberColumn]
) -> Numbers:
    """The values in the quantity's first column that has a unit. Any other such columns must agree with it."""
    units = _units_by_place(table, quantity, columns)

    def read(place: int, from_rows: Sequence[Row]) -> Numbers:
        return np.array([_read_cell(table, row, place, quantity, units[place]) for row in from_rows])

    shared_rows = [row for row in rows if all(cell_at(row, place) for place in units)]  # lengths may differ
    if len(units) > 1 and shared_rows:
        versions = [read(place, shared_rows) for place in units]
        differs = np.ptp(versions, axis=0) > _SAME_WITHIN * np.max(np.abs(versions))
        require(
            not differs.any(),
            f"{table.where(shared_rows[differs.argmax()])}: {len(versions)} columns give different values of the "
            f"{quantity.name}. Keep one of them.",
        )
    return read(min(units), rows)


def _units_by_place(table: TextTable, quantity: Wanted, columns: Sequence[_NumberColumn]) -> dict[int, Any]:
    """The unit of each column that can be used: the caller's, if they stated one, or else the file's."""
    if quantity.stated_unit is None:
        units = {column.place: column.units[0] for column in columns if column.units}
        require(
            bool(units),
            f"{table.name}: the unit of the {quantity.name} is not stated in a form that can be read. "
            f"Give it, as in {quantity.name}='{quantity.example}'.",
        )
        return units

    with naming(quantity.name):
        stated = read_unit(quantity.stated_unit) if isinstance(quantity.stated_unit, str) else None
        require(
            quantity.fits(stated),
            f"give the unit of the file's {quantity.name}, such as '{quantity.example}'.",
        )
    agreeing = [column for column in columns if all(_is_same_unit(stated, unit) for unit in column.units)]
    if not agreeing:
        raise InputError(
            f"{quantity.name}: is given as {quantity.stated_unit!r}, but {table.name} says "
            f"{columns[0].units[0]:~P}. Leave {quantity.name}= out, or correct the file."
        )
    return {column.place: stated for column in agreeing}


def _is_same_unit(unit: Any, other: Any) -> bool:
    return unit.is_compatible_with(other) and bool(np.isclose((1 * unit).m_as(other), 1))


def _read_cell(table: TextTable, row: Row, place: int, quantity: Wanted, column_unit: Any) -> float:
    with naming(table.where(row)):
        cell = cell_at(row, place)
        require(
            starts_as_number(cell),
            f"the {quantity.name} is {cell[:40]!r}, which is not a number. Correct the line, or remove it.",
        )
        number, own_unit = split_number(table.unambiguous(cell))
        return number * _factor_to_si(own_unit or column_unit, quantity.si_unit)


@lru_cache(maxsize=64)
def _factor_to_si(unit: Any, si_unit: str) -> float:
    return float(Q(Q(1, unit), si_unit).m)
