"""The cells of a spreadsheet's own file: .xlsx, .ods or .xls."""

import io
from typing import Any

from ..quantities.errors import InputError
from ..quantities.inputs import naming
from .extent import DAMAGED, require_small, require_small_sheets

_ZIP_START = b"PK\x03\x04"
WORKBOOK_STARTS = (_ZIP_START, b"\xd0\xcf\x11\xe0")  # the first bytes of .xlsx and .ods, and of .xls


def sheet_cells(content: bytes, name: str, sheet: str | None) -> list[list[Any]]:
    """The rows of the named sheet, or else of the only visible one that holds a table."""
    try:
        from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum
    except ImportError:
        raise InputError(f"{name}: a workbook cannot be read here. Save the table as CSV.") from None
    if content.startswith(_ZIP_START):
        with naming(name):
            require_small_sheets(content)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {}
        for metadata in book.sheets_metadata:
            is_visible = metadata.visible == SheetVisibleEnum.Visible
            is_candidate = is_visible if sheet is None else metadata.name == sheet
            if is_candidate:
                sheets[metadata.name] = _rows_of(book.get_sheet_by_name(metadata.name), name)
    except CalamineError:
        raise InputError(f"{name}: {DAMAGED}") from None
    if sheet is not None and not sheets:
        raise InputError(f"sheet: {name} has no {sheet!r:.40}. Give one of: {', '.join(book.sheet_names)}.")
    tables = [title for title, rows in sheets.items() if _holds_table(rows)]
    if len(tables) > 1:
        raise InputError(
            f"{name}: has a table on each of the sheets {', '.join(tables)}. Save the one that you mean as CSV."
        )
    if tables:
        return sheets[tables[0]]
    return next(iter(sheets.values()), [])


def _rows_of(sheet: Any, name: str) -> list[list[Any]]:
    last_row, last_column = sheet.end or (0, 0)  # counted from zero
    with naming(name):
        require_small(last_row + 1, last_column + 1)  # an .xls has not been measured yet
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    return rows


def _holds_table(rows: list[list[Any]]) -> bool:
    """Whether at least two rows have at least two cells filled."""
    filled_counts = [len(row) - row.count("") for row in rows]
    return sum(count >= 2 for count in filled_counts) >= 2
