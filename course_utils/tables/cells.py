"""Tell what a table's cell holds: a value, a unit, or the name of a quantity that the caller wants."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ..quantities.errors import InputError
from ..quantities.typed_numbers import LONGEST_TEXT
from ..quantities.units import read_unit
from .reader import Row

_STARTS_AS_NUMBER = re.compile(r"\s*[-+−–]?[.,]?\d")
_LEADING_NUMBER = re.compile(r"\s*[-+−–]?[.,]?\d[\d.,'\s]*([eE][-+]?\d+)?")
_SCALED = re.compile(r"[x×*·/] ?10|10[\^⁻²³]")  # a label such as "flow ×10 (CFM)"
_IN_BRACKETS = re.compile(r"[(\[（]([^)\]）]+)")
_BEFORE_A_UNIT = re.compile(r"^[-+−–\d.,\s]*|[\s,:/_]+")  # as in "12 CFM", "flow, CFM" and "flow_CFM"


class Wanted(NamedTuple):
    """A quantity whose column the caller is looking for."""

    name: str
    si_unit: str
    example: str  # of a unit, for messages
    words: str  # a pattern for the names that people give to this column
    stated_unit: str | None  # by the caller, for a file that has none

    def fits(self, unit: Any) -> bool:
        return unit is not None and unit.is_compatible_with(read_unit(self.si_unit))

    def is_named_in(self, text: str) -> bool:
        return re.search(self.words, text, re.IGNORECASE) is not None


def example_header(wanted: Sequence[Wanted]) -> str:
    """A header that would be understood, for messages."""
    return ", ".join(f"{quantity.name} ({quantity.example})" for quantity in wanted)


def cell_at(row: Row, place: int) -> str:
    """Empty beyond the end of the row."""
    return row.cells[place].strip() if place < len(row.cells) else ""


def starts_as_number(cell: str) -> bool:
    return _STARTS_AS_NUMBER.match(cell) is not None


def is_value(cell: str, wanted: Sequence[Wanted]) -> bool:
    """A number, alone or with a wanted unit. Neither '120 mm fan' nor '50% PWM (Pa)' is one."""
    number = _LEADING_NUMBER.match(cell)
    if not number:
        return False
    rest = cell[number.end() :]
    return not rest or _as_unit(rest.strip("()[]（） "), wanted) is not None


def unit_in(text: str, wanted: Sequence[Wanted]) -> Any:
    """The wanted unit that stands in a text's brackets, or else ends it. None if there is none."""
    if len(text) > LONGEST_TEXT or _SCALED.search(text):
        return None
    endings = [text[gap.end() :] for gap in _BEFORE_A_UNIT.finditer(text.rstrip())]
    for candidate in _IN_BRACKETS.findall(text) or endings:
        unit = _as_unit(candidate, wanted)
        if unit is not None:
            return unit
    return None


def quantity_meant(texts: Sequence[str], wanted: Sequence[Wanted]) -> Wanted | None:
    """The quantity that some labels and values stand for: by their units, or else by their words.

    None if they fit no quantity, or several.
    """
    units = [unit_in(text, wanted) for text in texts]
    matches = [quantity for quantity in wanted if any(map(quantity.fits, units))]
    if not matches:
        words = " ".join(text for text in texts if not is_value(text, wanted)).strip()
        matches = [quantity for quantity in wanted if quantity.is_named_in(words)]
    return matches[0] if len(matches) == 1 else None


def _as_unit(text: str, wanted: Sequence[Wanted]) -> Any:
    if not text.strip() or len(text) > LONGEST_TEXT:
        return None
    with suppress(InputError):
        unit = read_unit(text)
        if any(quantity.fits(unit) for quantity in wanted):
            return unit
    return None
