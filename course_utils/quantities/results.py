"""What every model returns: a frozen record that shows as a table, with its cautions."""

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from html import escape
from typing import Any, Self

import numpy as np

from .formatting import text
from .units import ZERO_CELSIUS, Numbers, read_unit, with_unit


def column(meaning: str, unit: str = "", **options: Any) -> Any:
    """A field that is shown in the table."""
    return field(metadata={"meaning": meaning, "unit": unit}, **options)


def caution(applies: Numbers, sentence: str, value: Numbers = 0) -> list[str]:
    """One sentence however long the sweep. Its {} is filled with the values to which it applies."""
    if not np.count_nonzero(applies):
        return []
    applies, value = np.broadcast_arrays(applies, value)
    share = f" (At {applies.sum()} of {applies.size} points.)" if applies.size > 1 else ""
    return [sentence.format(text(value[applies], 3)) + share]


@dataclass(frozen=True, repr=False, eq=False)
class Table:
    """A record whose `column` fields show as a table, in text and in a notebook."""

    def _rows(self) -> list[tuple[str, str, str]]:
        """The name, the value as text, and the meaning of each column that has a value."""
        rows = []
        for entry in fields(self):
            if entry.metadata and getattr(self, entry.name) is not None:
                rows.append((entry.name, text(getattr(self, entry.name)), entry.metadata["meaning"]))
        return rows

    def __repr__(self) -> str:
        rows = [f"{name:<17}{value:<22} {meaning}" for name, value, meaning in self._rows()]
        return "\n".join(rows + [f"Caution: {caution}" for caution in getattr(self, "cautions", ())])

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><td>{meaning}</td><td><code>{name}</code></td><td>{escape(value)}</td></tr>"
            for name, value, meaning in self._rows()
        )
        cautions = "".join(
            f"<p><b>Caution:</b> {escape(caution)}</p>" for caution in getattr(self, "cautions", ())
        )
        return f"<table>{rows}</table>{cautions}"


@dataclass(frozen=True, repr=False, eq=False)
class Result(Table):
    """A model's answer. Its `cautions` say which of the model's assumptions were stretched."""

    cautions: tuple[str, ...]

    @classmethod
    def from_si(cls, cautions: Iterable[str], **values: Numbers) -> Self:
        """Attach the units. Every field takes the shape of the whole sweep."""
        shape = np.broadcast(*values.values()).shape
        for entry in fields(cls):
            if entry.metadata and values[entry.name] is not None:
                values[entry.name] = _column_value(values[entry.name], entry.metadata["unit"], shape)
        return cls(cautions=tuple(dict.fromkeys(cautions)), **values)


def _column_value(number: Numbers, unit: str, shape: tuple[int, ...]) -> Any:
    """A temperature arrives in kelvins. Any other number is already in its column's unit."""
    array = np.full(shape, number)
    value = array if shape else array.item()
    if unit == "°C":
        value = value - ZERO_CELSIUS
    return with_unit(value, read_unit(unit)) if unit else value
