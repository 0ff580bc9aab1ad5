"""How far a workbook's sheets reach, found before the workbook is read.

The reader sets aside memory for every cell up to the last filled one. So one stray cell, far from the table,
would make a file of 2 kB take gigabytes. Here the XML inside an .xlsx or .ods is streamed past, and nothing is kept.
"""

import io
import re
import zipfile
import zlib
from xml.parsers import expat

from ..quantities.errors import InputError
from ..quantities.inputs import require

_MOST_CELLS = 5_000_000  # the empty ones before the last filled one count too
_MOST_UNPACKED_BYTES = 100_000_000
_REFERENCE = re.compile(r"(?P<letters>[A-Z]{1,9})(?P<row>\d+)")
DAMAGED = "is locked, damaged or no workbook. Save the table as CSV."


def require_small(rows: int, columns: int) -> None:
    require(
        rows * columns <= _MOST_CELLS,
        f"has something as far out as row {rows} and column {_letters(columns)}, which is too large a sheet to "
        "read. Press Ctrl+End in it, and delete what is there. Or copy the table to a new workbook.",
    )


def require_small_sheets(archive_bytes: bytes) -> None:
    """For a workbook that is a zip archive."""
    try:
        with zipfile.ZipFile(io.BytesIO(archive_bytes)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            require(unpacked <= _MOST_UNPACKED_BYTES, "is too large a workbook. Save the table as CSV.")
            require("xl/workbook.bin" not in archive.namelist(), "is an .xlsb. Save it as .xlsx, or as CSV.")
            for member in archive.infolist():
                if member.filename.lower().endswith(".xml"):
                    parser = expat.ParserCreate()
                    parser.StartElementHandler = _Cursor().enter
                    parser.ParseFile(archive.open(member))
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, expat.ExpatError, ValueError, RuntimeError, EOFError, OSError):
        raise InputError(DAMAGED) from None


class _Cursor:
    """Follows the rows and cells of a sheet's XML, and refuses the first filled cell that makes it too large."""

    def __init__(self) -> None:
        self._start_sheet()

    def _start_sheet(self) -> None:
        self.row = self.column = 0
        self.last_filled_row = self.last_filled_column = 0

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        match tag.rpartition(":")[2]:
            # An .xlsx numbers its rows and cells, or else they follow each other.
            case "row":
                self.row = int(attributes.get("r", self.row + 1))
                self.column = 0
            case "c":
                self.column += 1
                if reference := _REFERENCE.fullmatch(attributes.get("r", "").upper()):
                    self.row = int(reference["row"])
                    self.column = _number(reference["letters"])
            case "v" | "is":
                self._note_filled()
            # An .ods says how many times each is repeated.
            case "table":
                self._start_sheet()
            case "table-row":
                self.row += int(attributes.get("table:number-rows-repeated", 1))
                self.column = 0
            case "table-cell" | "covered-table-cell":
                self.column += int(attributes.get("table:number-columns-repeated", 1))
                if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                    self._note_filled()

    def _note_filled(self) -> None:
        self.last_filled_row = max(self.last_filled_row, self.row)
        self.last_filled_column = max(self.last_filled_column, self.column)
        if self.last_filled_row * self.last_filled_column > _MOST_CELLS:
            require_small(self.last_filled_row, self.last_filled_column)


def _number(letters: str) -> int:
    """
    >>> _number("BZ"), _letters(78)
    (78, 'BZ')
    """
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _letters(number: int) -> str:
    letters = ""
    while number > 0:
        number, place = divmod(number - 1, 26)
        letters = chr(ord("A") + place) + letters
    return letters
