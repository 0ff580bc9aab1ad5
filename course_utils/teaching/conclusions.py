"""A result or a verdict, as a sentence that follows the reader's numbers."""

import re
from collections.abc import Mapping
from typing import Any

from ..quantities.formatting import text
from ..quantities.inputs import require
from ..quantities.units import Q
from .output import Markdown, display, plain
from .worksheets.worksheet import Worksheet

_BLANK = re.compile(r"\$[^$]*\$|\{(\w+)(?::([^{}]+))?\}")  # mathematics keeps its braces


def conclude(sentence: str, sheet: Worksheet | None = None, /, **values: Any) -> None:
    """Display a sentence of Markdown, with each {name} or {name:unit} filled in, to three figures.

    A name is one of `values`, or else one of the worksheet's. A value may be words, for a verdict.
    """

    def filled(blank: re.Match[str]) -> str:
        name, unit = blank.groups()
        if name is None:
            return blank[0]
        require(
            name in values or (sheet is not None and name in sheet),
            f"{name}: the sentence asks for it, but nothing has that name. Pass it like {name}=1.5.",
        )
        value = values[name] if name in values or sheet is None else sheet[name]
        if isinstance(value, str):
            return plain(value)
        return plain(text(Q(value, unit) if unit else value, 3))

    display(Markdown(_BLANK.sub(filled, sentence)))


def show_cautions(results: Mapping[str, Any]) -> None:
    """Display each caution of these models' results once, with the names of those that carry it."""
    cautions = [caution for result in results.values() for caution in result.cautions]
    for caution in dict.fromkeys(cautions):
        names = [name for name, result in results.items() if caution in result.cautions]
        rows = "every row" if len(names) == len(results) else "; ".join(names)
        conclude("Caution ({rows}): {caution}", rows=rows, caution=caution)
