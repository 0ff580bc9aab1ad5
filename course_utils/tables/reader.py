"""Read a user's table, however a spreadsheet, a course platform or a plot digitiser saved it.

A file goes in, and a `TextTable` comes out, whose cells are still text. The encoding and the separator are
detected, and kept as a `Dialect`, so that the file can be written back in the same way. `parse_table` has an
example. Python's `csv.Sniffer` is not used, since titles and decimal commas mislead it.
"""

import codecs
import csv
import io
import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median_high
from typing import NamedTuple

from ..quantities.errors import InputError
from .workbook import WORKBOOK_STARTS, sheet_cells

_SEPARATORS = "\t;|, "  # a tie goes to the earlier, since a comma may be a decimal mark
_SAMPLE = 100_000  # characters from which the separator is judged
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKED_ENCODINGS = ("utf-8", "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_NUMBER = re.compile(r"[-+−]?(\d[\d.,]*\d|[.,]?\d+)\.?([eE][-+]?\d+)?")
# A number such as 1,234, whose mark may stand for decimals or for thousands.
_EITHER_WAY = re.compile(r"[-+−]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?![\d.,eE])")
# A number with a decimal mark, and perhaps with its thousands in groups, such as 1.234,5.
_DECIMAL = re.compile(
    r"[-+−]?(?:\d*|\d{1,3}(?:(?P<group>[.,' ])\d{3})+)(?!(?P=group))(?P<mark>[.,])\d+(?![\d.,])"
)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?(?=[\r\n])', re.IGNORECASE)  # Excel's first line, "sep=;"
_BYTE_ORDER_MARK = "\ufeff"


class Row(NamedTuple):
    line: int  # where it starts in the file, from 1
    cells: tuple[str, ...]  # as written, spaces and leading zeros included


def filled_cells(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


@dataclass(frozen=True)
class Dialect:
    """How a file was written, so that it can be written again in the same way."""

    encoding: str = "utf-8"
    byte_order_mark: bool = False
    separator: str = ","
    newline: str = "\r\n"
    quote_all: bool = False
    names_separator: bool = False  # Excel's first line, "sep=;"

    def encode(self, rows: Iterable[Sequence[str]]) -> bytes:
        """The bytes of a file that holds these rows."""
        page = io.StringIO()
        if self.byte_order_mark:
            page.write(_BYTE_ORDER_MARK)
        if self.names_separator:
            page.write(f"sep={self.separator}{self.newline}")
        csv.writer(
            page,
            delimiter=self.separator,
            lineterminator=self.newline,
            quoting=csv.QUOTE_ALL if self.quote_all else csv.QUOTE_MINIMAL,
        ).writerows(rows)
        try:
            return page.getvalue().encode(self.encoding)
        except UnicodeEncodeError as error:
            raise InputError(
                f"{error.object[error.start]!r} cannot be written in the file's encoding, {self.encoding}. "
                "Leave it out, or save the file as UTF-8."
            ) from None


@dataclass(frozen=True)
class TextTable:
    """Every row that is not blank, titles and footnotes included."""

    name: str
    rows: tuple[Row, ...]
    dialect: Dialect
    place: str = (
        "line"  # a message's word for a row: "row" in a workbook, "column" in a table that was turned
    )

    @cached_property
    def body(self) -> tuple[Row, ...]:
        """The rows from the header on. A title is a leading row that fills far fewer cells than most."""
        counts = [filled_cells(row) for row in self.rows]
        usual_count = median_high(counts)
        header = next(index for index, count in enumerate(counts) if count > usual_count / 2)
        return self.rows[header:]

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the table's numbers show; None if they show neither, or both."""
        cells = (cell.strip() for row in self.body for cell in row.cells)
        marks = set()
        for cell in cells:
            number = _DECIMAL.match(cell)
            if number and not _EITHER_WAY.match(cell):
                marks.add(number["mark"])
        return marks.pop() if len(marks) == 1 else None

    @property
    def is_workbook(self) -> bool:
        return self.place == "row"

    def where(self, row: Row) -> str:
        return f"{self.name}, {self.place} {row.line}"

    def unambiguous(self, cell: str) -> str:
        """The cell, for `Q` or `split_number`, with a number like 1,234 settled by the rest of the table."""
        cell = cell.strip()
        number = _EITHER_WAY.match(cell)
        if not number:
            return cell
        mark = number["mark"]
        if mark == self.decimal_mark:
            return cell.replace(mark, ".", 1)
        if self.decimal_mark:  # the table has the other mark for decimals, so this one is for thousands
            return cell.replace(mark, "", 1)
        if mark == "." and self.dialect.separator != ";":  # semicolons go with points for thousands
            return cell
        whole = number[0].replace(mark, "")
        decimal = number[0].replace(",", ".")
        raise InputError(f"{cell!r} could mean {whole} or {decimal}. Write {whole}, or {decimal}0.")


def read_table(
    path: str | os.PathLike[str], *, largest: int, encoding: str | None = None, sheet: str | None = None
) -> TextTable:
    """The table in a text file or a workbook of at most `largest` bytes. An encoding not given is detected."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{path!r:.60} is not the name of a file. Give one, such as 'table.csv'.")
    file = Path(path)
    try:
        with file.expanduser().open("rb") as stream:
            content = stream.read(largest + 1)
    except (FileNotFoundError, IsADirectoryError) as error:
        raise InputError(
            f"{file}: there is no such file. Check its name; names start from {Path.cwd()}."
        ) from error
    except OSError as error:
        raise InputError(f"{file}: cannot be read ({error.strerror}). Close it, or use a copy.") from None
    if len(content) > largest:
        raise InputError(f"{file.name}: is over {largest / 1e6:g} MB. Check that it is the right file.")
    if content.startswith(WORKBOOK_STARTS):
        return _workbook_table(content, file.name, sheet)
    return parse_table(content, file.name, encoding)


def _workbook_table(content: bytes, name: str, sheet: str | None) -> TextTable:
    def as_text(cell: object) -> str:
        if not isinstance(cell, float):
            return str(cell)
        typed = f"{cell:.15g}"
        return f"{typed}0" if _EITHER_WAY.match(typed) else typed  # a stored 1.234 is not in doubt

    rows = []
    for line, cells in enumerate(sheet_cells(content, name, sheet), 1):
        if any(cell != "" for cell in cells):
            rows.append(Row(line, tuple(map(as_text, cells))))
    if not rows:
        raise InputError(f"{name}: is empty. Check that it is the right file.")
    return TextTable(name, tuple(rows), Dialect(), place="row")


def parse_table(content: bytes, name: str, encoding: str | None = None) -> TextTable:
    r"""The table in a text file's bytes. `name` is for messages.

    >>> table = parse_table(b"Marks\r\nid;mark\r\n007;8,5\r\n", "marks.csv")
    >>> table.body[1], table.dialect.separator, table.decimal_mark
    (Row(line=3, cells=('007', '8,5')), ';', ',')
    """
    encoding = encoding or encoding_of(content)
    try:
        text = content.decode(encoding)
    except (UnicodeError, LookupError):
        raise InputError(f"{name}: cannot be read as {encoding}. Save it as CSV, in UTF-8.") from None
    if content.startswith(b"%PDF-") or "\0" in text:
        raise InputError(f"{name}: is not a text file. Save the table as CSV.")
    has_byte_order_mark = text.startswith(_BYTE_ORDER_MARK)
    text = text.lstrip(_BYTE_ORDER_MARK)
    separator_line = _SEPARATOR_LINE.match(text)
    if separator_line:
        separator = separator_line[1]
        text = text[separator_line.end() :]
    else:
        separator = _detect_separator(text[:_SAMPLE])

    rows = _rows(text, separator, name)
    if not rows:
        raise InputError(f"{name}: is empty. Check that it is the right file.")
    first_newline = re.search(r"\r\n|\r|\n", text)
    dialect = Dialect(
        encoding=encoding,
        byte_order_mark=has_byte_order_mark,
        separator=separator,
        newline=first_newline[0] if first_newline else "\r\n",
        quote_all=_is_last_row_all_quoted(text, separator),
        names_separator=bool(separator_line),
    )
    return TextTable(name, tuple(rows), dialect)


def encoding_of(content: bytes) -> str:
    """The encoding that a text file is most likely in."""
    for encoding in _MARKED_ENCODINGS:
        if content.startswith(_BYTE_ORDER_MARK.encode(encoding)):
            return encoding
    # In UTF-16, every other byte of Latin text is zero.
    zeros_at_even = content[0::2].count(0)
    zeros_at_odd = content[1::2].count(0)
    if max(zeros_at_even, zeros_at_odd) > len(content) / 4:
        return "utf-16-be" if zeros_at_even > zeros_at_odd else "utf-16-le"
    is_valid_utf8 = content.decode("utf-8", "ignore").encode() == content
    if is_valid_utf8:
        return "utf-8"
    from charset_normalizer import from_bytes

    # A few signs such as ³ or é are too little evidence against the commonest code page.
    western = content.decode("cp1252", "replace")
    has_undefined_byte = "\ufffd" in western
    has_non_latin_word = re.search(r"[^\x00-\x7f]{3}", western)
    if not has_undefined_byte and not has_non_latin_word:
        return "cp1252"
    guess = from_bytes(content).best()
    return codecs.lookup(guess.encoding).name if guess else "latin-1"


def _is_last_row_all_quoted(text: str, separator: str) -> bool:
    first_cell = r'(?:^|[\r\n])"(?:[^"]|"")*"'
    later_cell = rf'{re.escape(separator)}"[^"]*"'
    return re.search(rf"{first_cell}(?:{later_cell})+\s*\Z", text[-2000:]) is not None


def _rows(text: str, separator: str, name: str = "") -> list[Row]:
    """The rows that are not blank."""
    lines: Iterable[str] = io.StringIO(text, newline="")
    if separator == " ":
        lines = (line.strip().replace("\t", " ") + "\n" for line in lines)
    # Typed by hand, a quoted cell may follow a space; other cells keep theirs.
    is_padded = separator == " " or f'{separator} "' in text
    has_unpaired_quote = text.count('"') % 2 == 1
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=is_padded)
    rows = []
    line = 1  # on which the next row starts
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                # The csv module raises nothing for an open quote. It puts the rest of the file in one cell.
                swallowed_later_lines = reader.line_num > line and cells[-1].endswith(("\n", "\r"))
                if swallowed_later_lines and has_unpaired_quote:
                    raise csv.Error
                rows.append(Row(line, tuple(cells)))
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{name}, line {line}: a quotation mark is never closed. Close or remove it."
        ) from None
    return rows


class _Fit(NamedTuple):
    """How well a separator cuts a text. The first field matters most."""

    numeric_rows: int = 0  # that it cuts into nothing but numbers
    equal_rows: int = 0  # that it cuts into the same number of cells


def _detect_separator(sample: str) -> str:
    fits = {separator: _fit(sample, separator) for separator in _SEPARATORS}
    best = max(fits, key=lambda separator: fits[separator])
    has_one_column = not any(fits[best])
    return "," if has_one_column else best


def _fit(sample: str, separator: str) -> _Fit:
    if sample.count('"') % 2 == 1:  # the sample may end inside a quoted cell
        sample += '"'
    try:
        rows = [row for row in _rows(sample, separator) if len(row.cells) > 1]
    except InputError:
        return _Fit()
    numeric_rows = sum(map(_is_all_numbers, rows))
    if separator == " ":  # spaces stand between words too, so only rows of numbers are evidence
        return _Fit(numeric_rows)
    rows_by_width = Counter(len(row.cells) for row in rows)
    return _Fit(numeric_rows, equal_rows=max(rows_by_width.values(), default=0))


def _is_all_numbers(row: Row) -> bool:
    return all(_NUMBER.fullmatch(cell.strip()) for cell in row.cells if cell.strip())
