"""Computed values beside the ones that a source prints."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...formulas.tree import Name
from ...quantities.formatting import number_text, text
from ...quantities.units import Q, Quantity, as_difference, is_difference
from ..caution import Caution, caution_paragraphs, cautions_carried_by, with_cautions
from ..output import Markdown, display, markdown_table
from .reading import name_of
from .worksheet import Key, Worksheet

# What printing to three figures, or a temperature to one decimal, can account for.
_ROUNDING_PERCENT = 0.5
_ROUNDING_KELVIN = 0.05


class _Difference(NamedTuple):
    size: float
    unit: str
    allowed: float

    @property
    def is_only_rounding(self) -> bool:
        return abs(self.size) <= self.allowed

    def __str__(self) -> str:
        rounded = round(self.size, 2)
        sign = "+" if rounded > 0 else ""
        return f"{sign}{number_text(rounded, 3)} {self.unit}"


def compare(sheet: Worksheet, printed: Mapping[Key, Any]) -> None:
    """Display each symbol's computed value, its printed value, and the difference."""
    rows = []
    cautions: list[Caution] = []
    all_agree = True
    for symbol, typed in printed.items():
        name = name_of(symbol)
        in_print = Q(typed) if isinstance(typed, str) else Q(typed, "")
        if is_difference(sheet.evaluation.value(name).unit):
            in_print = Q(in_print.m, as_difference(in_print.units))
        computed = Q(sheet[name], in_print.units)

        difference = _difference(computed, in_print)
        all_agree &= difference.is_only_rounding
        verdict = "agrees" if difference.is_only_rounding else "differs"
        carried = cautions_carried_by(sheet[name])
        cautions += carried
        rows.append(
            (Name(name), with_cautions(computed, carried), text(in_print, 6), str(difference), verdict)
        )

    shown = markdown_table(("", "computed", "printed", "difference", ""), rows)
    if not all_agree:
        shown += (
            "\n\nA row differs when a given has been changed, or when the printed solution has a mistake."
        )
    display(Markdown("\n\n".join([shown, *caution_paragraphs(cautions)])))


def _difference(computed: Quantity, printed: Quantity) -> _Difference:
    if printed.check("[temperature]"):
        return _Difference(computed.m_as("K") - printed.m_as("K"), "K", _ROUNDING_KELVIN)
    return _Difference(100 * (computed.m / printed.m - 1), "%", _ROUNDING_PERCENT)
