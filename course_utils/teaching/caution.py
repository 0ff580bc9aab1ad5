"""A reason to doubt a value, and how it travels with that value into a sentence, a table or another worksheet."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import pint

SIGN = "⚠"


@dataclass(frozen=True)
class Caution:
    source: str  # the name at which the doubt arises, such as Nu
    fault: str  # what is wrong with that name: "outside its law's range"
    markdown: str  # the whole reason
    plain: str  # the same for a legend or a readout, where Markdown cannot go


class _DoubtfulNumber(float):
    cautions: tuple[Caution, ...]


def with_cautions(value: Any, cautions: tuple[Caution, ...]) -> Any:
    """The quantity or number, carrying its cautions. Arithmetic on it in plain Python gives one without them."""
    if not cautions or not isinstance(value, pint.Quantity | float):
        return value
    carrier: Any = _DoubtfulNumber(value) if isinstance(value, float) else value
    carrier.cautions = cautions
    return carrier


def cautions_carried_by(value: Any) -> tuple[Caution, ...]:
    if not isinstance(value, pint.Quantity | _DoubtfulNumber):
        return ()
    return vars(value).get("cautions", ())


def caution_paragraphs(cautions: Iterable[Caution]) -> list[str]:
    """Markdown that stands out, with each reason once."""
    by_reason = {caution.markdown: caution for caution in cautions}
    return [f"> **{SIGN} {caution.fault.capitalize()}.** {reason}" for reason, caution in by_reason.items()]
