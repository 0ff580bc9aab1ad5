"""Remarks, in Markdown, that stand under a step wherever something in it was taken by convention."""

from collections.abc import Iterator

import numpy as np

from ...formulas.notation import name_latex, text_latex
from ...formulas.tree import Call, Fraction, is_power_of_e, walk
from ...quantities.formatting import text
from .absolute_temperatures import is_radiation
from .arithmetic import number_of
from .calculation import Calculation
from .dimensions import counts_turns
from .temperatures import ActsLike
from .values import has_offset, value_text


def notes_on(step: Calculation) -> tuple[str, ...]:
    writers = (_natural_logarithm, _own_e, _limit_taken, _turns_as_radians, _absolute_temperatures)
    return tuple(note for write in writers for note in write(step))


def _natural_logarithm(step: Calculation) -> Iterator[str]:
    if any(isinstance(part, Call) and part.function == "log" for part in walk(step.formula)):
        yield "`log` is taken as ln, the natural logarithm. For base 10, write `log10`."


def _own_e(step: Calculation) -> Iterator[str]:
    if any(map(is_power_of_e, walk(step.formula))):
        own = text_latex(value_text(step.inputs["e"]))
        yield f"This uses the sheet's own $e = {own}$. For Euler's number, write `exp(…)`."


def _limit_taken(step: Calculation) -> Iterator[str]:
    denominators = (part.bottom for part in walk(step.formula) if isinstance(part, Fraction))
    if any(np.any(number_of(denominator, step.numbers) == 0) for denominator in denominators):
        yield "The formula comes to 0/0 here, so this is its limit."


def _turns_as_radians(step: Calculation) -> Iterator[str]:
    speeds = [value for value in step.inputs.values() if counts_turns(value.unit)]
    if len(speeds) == 1:  # in a ratio of two, the convention cancels
        as_given = text_latex(value_text(speeds[0]))
        in_radians = text_latex(f"{text(speeds[0].number)} rad/s")
        yield f"A turn is 2π radians: ${as_given} = {in_radians}$."


def _absolute_temperatures(step: Calculation) -> Iterator[str]:
    """Radiation needs no such note: every reader knows that it takes absolute temperatures."""
    if step.acts_like is not ActsLike.NEITHER or is_radiation(step):
        return
    conversions = []
    for value in step.inputs.values():
        if has_offset(value.unit):
            as_given = text_latex(value_text(value))
            in_kelvin = text_latex(value_text(value, in_kelvin=True))
            conversions.append(f"${name_latex(value.name)} = {as_given} = {in_kelvin}$")
    if conversions:
        yield f"This counts from absolute zero: {', '.join(conversions)}."
