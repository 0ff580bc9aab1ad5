"""Values that a worksheet accepts but doubts, and how a doubt passes to whatever is computed from them.

A `Doubt` belongs to one name, and says for which numbers it arises. There are three sorts: the step's law is
outside its stated range, a temperature lies far outside the sheet's own, or a time or a mass is negative.
`cautions_on(evaluation, "q")` gathers those that arise at q, or at any name that q is computed from. A table or
a curve asks the same doubts about whole arrays of cases.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np

from ...formulas.notation import name_latex, text_latex
from ...quantities.errors import InputError
from ...quantities.units import ZERO_CELSIUS, Numbers, base_unit
from ..caution import Caution
from .entries import Given, Step, Unknown, Validity
from .evaluation import Evaluation
from .inequality import Inequality
from .values import Kind, Value, value_text

OUT_OF_RANGE = "outside its law's range"

_FAR_BELOW = 40.0  # K below the coldest given
_FAR_ABOVE = 2.0  # times the hottest given, in kelvin
_SELDOM_NEGATIVE = {
    base_unit(unit): what
    for what, unit in {
        "time": "s",
        "mass": "kg",
        "electrical resistance": "ohm",
        "thermal resistance": "m^2 K/W",
    }.items()
}


@dataclass(frozen=True)
class Doubt:
    caution: Caution  # in words that suit any case
    arises: Callable[[Mapping[str, Numbers]], Numbers]  # from SI numbers by name, which may be arrays
    names: tuple[str, ...]  # those that `arises` reads
    finding: Callable[[], str] = str  # gives this case's values, in Markdown


def cautions_on(evaluation: Evaluation, name: str) -> tuple[Caution, ...]:
    """The cautions that arise at this name, or at any that it is computed from."""
    remembered = evaluation.cautions
    if name not in remembered:
        inputs = evaluation.entry(name).names_used
        are_at_hand = all(used in remembered or not evaluation.entry(used).names_used for used in inputs)
        if are_at_hand:  # the usual case, as a sheet is worked from the top
            inherited = [caution for used in inputs for caution in cautions_on(evaluation, used)]
        else:
            sources = in_sheet_order(evaluation, evaluation.needs(name) - {name})
            inherited = [caution for source in sources for caution in own_cautions(evaluation, source)]
        remembered[name] = tuple(dict.fromkeys([*inherited, *own_cautions(evaluation, name)]))
    return remembered[name]


def in_sheet_order(evaluation: Evaluation, names: set[str]) -> list[str]:
    return [name for name in evaluation.entries if name in names]


def own_cautions(evaluation: Evaluation, name: str) -> list[Caution]:
    cautions = []
    for doubt in doubts_about(evaluation, name):
        numbers = {used: evaluation.value(used).number for used in doubt.names}
        if np.any(doubt.arises(numbers)):
            cautions.append(
                replace(doubt.caution, markdown=f"{doubt.caution.markdown} {doubt.finding()}".strip())
            )
    return cautions


def doubts_about(evaluation: Evaluation, name: str) -> Iterator[Doubt]:
    """Every doubt that could arise at this name itself, whether or not it does with these givens."""
    entry = evaluation.entry(name)
    value = evaluation.value(name)
    if isinstance(entry, Given):
        yield from map(_always, value.carried_cautions)
        return
    if entry.valid:
        for condition in entry.valid.conditions:
            yield _range_doubt(evaluation, name, entry.valid, condition)
    if value.kind is Kind.TEMPERATURE:
        yield from _temperature_doubts(evaluation, value, entry)
    if entry.names_used and base_unit(value.unit) in _SELDOM_NEGATIVE:
        yield _sign_doubt(value)


def _always(caution: Caution) -> Doubt:
    return Doubt(caution, arises=lambda numbers: True, names=())


def _range_doubt(evaluation: Evaluation, name: str, validity: Validity, condition: Any) -> Doubt:
    law = validity.law[:1].upper() + validity.law[1:]
    law_in_markdown = law or f"The law used for ${name_latex(name)}$"
    plain = f"{law or f'The law used for {name}'} holds only for {condition}."
    try:
        inequality = Inequality.read(evaluation, condition)
    except InputError:
        reason = f"{law_in_markdown} holds only for `{condition}`, which has no value with these givens."
        return _always(Caution(name, OUT_OF_RANGE, reason, plain))
    return Doubt(
        Caution(name, OUT_OF_RANGE, f"{law_in_markdown} holds only for ${inequality.latex}$.", plain),
        arises=lambda numbers: np.logical_not(inequality.holds_at(numbers)),
        names=inequality.names,
        finding=lambda: f"Here {' and '.join(inequality.values_found)}." if inequality.values_found else "",
    )


def given_temperatures(evaluation: Evaluation) -> list[str]:
    """The givens with which a worked temperature is compared."""
    givens = {name: entry.value for name, entry in evaluation.entries.items() if isinstance(entry, Given)}
    return [name for name, value in givens.items() if value.kind is Kind.TEMPERATURE]


def _temperature_doubts(evaluation: Evaluation, value: Value, entry: Step | Unknown) -> Iterator[Doubt]:
    name = value.name
    # An array that this result is not computed from belongs to other cases, and may have another length.
    givens = [
        given
        for given in given_temperatures(evaluation)
        if not np.ndim(evaluation.value(given).number) or given in evaluation.needs(name)
    ]
    if not givens:
        return
    is_found_by_search = isinstance(entry, Unknown) and entry.rearranged is None

    def is_far_below(numbers: Mapping[str, Numbers]) -> Numbers:
        coldest = reduce(np.minimum, [numbers[given] for given in givens])
        # A formula may rightly lead from a hot given down to room temperature.
        is_suspect = is_found_by_search | (numbers[name] < ZERO_CELSIUS)
        return is_suspect & (numbers[name] < coldest - _FAR_BELOW)

    def is_far_above(numbers: Mapping[str, Numbers]) -> Numbers:
        hottest = reduce(np.maximum, [numbers[given] for given in givens])
        return numbers[name] > _FAR_ABOVE * hottest

    runaway = "If the power rises with temperature, this is thermal runaway: there is no steady temperature."
    reason = f"is far below every temperature given. {runaway} Otherwise, check the signs."
    yield _value_doubt(value, "not a believable temperature", reason, is_far_below, (name, *givens))
    if isinstance(entry, Unknown):
        reason = "is far above every temperature given. Check the givens, and whether the laws hold so hot."
        yield _value_doubt(value, "far outside the given temperatures", reason, is_far_above, (name, *givens))


def _sign_doubt(value: Value) -> Doubt:
    what = _SELDOM_NEGATIVE[base_unit(value.unit)]
    reason = (
        f"is a negative {what}. Unless a sign is wrong, what is asked for cannot happen with these givens."
    )
    return _value_doubt(value, "negative", reason, lambda numbers: numbers[value.name] < 0, (value.name,))


def _value_doubt(value: Value, fault: str, reason: str, arises: Any, names: tuple[str, ...]) -> Doubt:
    symbol = name_latex(value.name)
    caution = Caution(value.name, fault, f"${symbol}$ {reason}", f"{value.name} {reason}")
    return Doubt(
        caution, arises, names, finding=lambda: f"Here ${symbol} = {text_latex(value_text(value))}$."
    )
