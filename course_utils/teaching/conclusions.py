"""A result or a verdict, as a sentence that follows the reader's numbers."""

import re
from collections.abc import Mapping
from copy import copy
from typing import Any

from ..quantities.formatting import text
from ..quantities.inputs import require
from ..quantities.units import Q
from .caution import SIGN, Caution, caution_paragraphs, cautions_carried_by, with_cautions
from .output import Markdown, display, plain
from .worksheets.worksheet import Worksheet

_BLANK = re.compile(r"\$[^$]*\$|\{(\w+)(?::([^{}]+))?\}")  # mathematics keeps its braces


def conclude(sentence: str, sheet: Worksheet | None = None, /, **values: Any) -> None:
    """Display a sentence of Markdown, with each {name} or {name:unit} filled in, to three figures.

    A name is one of `values`, or else one of the worksheet's. A value may be words, for a verdict.
    If a value is outside its law's range, it is marked, the sentence loses its bold, and the reason follows.
    """
    cautions: list[Caution] = []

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
        carried = cautions_carried_by(value)
        cautions.extend(carried)
        shown = plain(text(Q(value, unit) if unit else value, 3))
        return f"{shown} {SIGN}" if carried else shown

    conclusion = _BLANK.sub(filled, sentence)
    if cautions:
        conclusion = f"{conclusion.replace('**', '')} **Do not rely on this.**"
    display(Markdown("\n\n".join([conclusion, *caution_paragraphs(cautions)])))


def show_cautions(results: Mapping[str, Any]) -> None:
    """Display each caution of these models' results once, with the names of those that carry it."""
    cautions = [caution for result in results.values() for caution in result.cautions]
    for caution in dict.fromkeys(cautions):
        names = [name for name, result in results.items() if caution in result.cautions]
        rows = "every row" if len(names) == len(results) else "; ".join(names)
        conclude("Caution ({rows}): {caution}", rows=rows, caution=caution)


def with_its_cautions(result: Any, name: str) -> Any:
    """One value of a model's result, such as its "velocity", which `conclude` and `table` mark if it has cautions."""
    cautions = tuple(Caution(name, "doubtful", plain(reason), reason) for reason in result.cautions)
    return with_cautions(copy(getattr(result, name)), cautions)
