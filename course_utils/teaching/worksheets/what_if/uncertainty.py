"""`sheet.uncertainty`: a result's uncertainty from those of the givens, to first order.

A given x with the uncertainty u moves the result y by (∂y/∂x) u, its *effect*. If the givens' errors are
independent, the result's uncertainty is the root of the sum of the squared effects. A given's *share* is its
part of that sum. Each given is also moved by the whole of ±u, to see whether a straight line is good enough.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pint

from ....formulas.notation import name_latex, text_latex
from ....formulas.tree import Name
from ....quantities.errors import InputError
from ....quantities.formatting import number_text, text, unit_text
from ....quantities.inputs import naming, require
from ....quantities.typed_numbers import split_number
from ....quantities.units import Q, Quantity, as_difference, base_unit, registry
from ...caution import SIGN, Caution, caution_paragraphs
from ...output import Markdown, markdown_table, plain
from ..dimensions import PURE, familiar
from ..doubts import cautions_on
from ..evaluation import Evaluation
from ..values import Value, has_offset, quantity_of, quantity_or_number, value_text
from .cases import given_named
from .sweep import Sweep
from .wording import idle_givens, symbol_of

_SMALL_STEP = 1e-3  # of the uncertainty, for finding the slope
_MOVES = np.array([-1, -_SMALL_STEP, _SMALL_STEP, 1])
_MOST_CURVATURE = 0.1  # the share of the total by which a straight line may miss


@dataclass(frozen=True)
class _Contribution:
    given: Value
    uncertainty: float  # in SI, like the next two
    effect: float
    miss: float  # how far the straight line is from the true result at ±u; NaN if there is no result there
    cautions: tuple[Caution, ...]  # that arise within ±u


class UncertaintyBudget:
    def __init__(self, sheet: Evaluation, result: str, givens: Mapping[str, Any]) -> None:
        require(len(givens) > 0, 'givens: state at least one uncertainty, as in q="0.5 W" or L="2 %".')
        self._sheet = sheet
        self._result = sheet.value(result)
        require(np.ndim(self._result.number) == 0, f"{result}: is an array. Give each given one value.")
        stated = [(given_named(sheet, key), typed) for key, typed in givens.items()]
        uncertainties = [(given, _uncertainty_of(given, typed)) for given, typed in stated]
        contributions = [self._contribution(given, uncertainty) for given, uncertainty in uncertainties]
        self._contributions = sorted(contributions, key=lambda contribution: -abs(contribution.effect))
        self._total = float(np.linalg.norm([contribution.effect for contribution in contributions]))

    @property
    def total(self) -> Quantity:
        return quantity_or_number(_as_a_change(self._result, self._total))

    def _contribution(self, given: Value, uncertainty: float) -> _Contribution:
        name = self._result.name
        sweep = Sweep(self._sheet, [name], {given.name: given.number + uncertainty * _MOVES})
        far_below, below, above, far_above = sweep.value(name).number - self._result.number
        if np.isnan(below + above):
            reason = next(iter(sweep.gaps[name].values()))
            raise InputError(
                f"{given.name}: {name} has no slope here, as a slight change leaves no answer. {reason}"
            )
        effect = (above - below) / (2 * _SMALL_STEP)
        miss = np.max([abs(far_below + effect), abs(far_above - effect)])
        return _Contribution(given, uncertainty, float(effect), float(miss), tuple(sweep.cautions(name)))

    def markdown(self) -> str:
        name = self._result.name
        value = text_latex(value_text(self._result))
        total = text_latex(_change_text(self._result, self._total, figures=2))
        own_cautions = cautions_on(self._sheet, name)
        headline = rf"${name_latex(name)} = {value} \pm {total}$" + (f" {SIGN}" if own_cautions else "")
        header = ("given", "value", "uncertainty", Markdown(f"its effect on {symbol_of(name)}"), "share")
        table = markdown_table(header, map(self._row, self._contributions))
        method = (
            "The total is the root of the sum of the squared effects, and a share is one given's part of that sum. "
            "This is a first-order estimate, which takes the givens' errors as independent. "
            "It leaves out the error of the formulas themselves."
        )
        givens = [contribution.given.name for contribution in self._contributions]
        remarks = map(plain, idle_givens(self._sheet, [name], givens))
        cautions = [*caution_paragraphs(own_cautions), *self._cautions(own_cautions)]
        return "\n\n".join([headline, table, method, *cautions, *remarks])

    def _row(self, contribution: _Contribution) -> tuple[Any, ...]:
        given = contribution.given
        share = (contribution.effect / self._total) ** 2 if self._total else 0.0
        return (
            Name(given.name),
            value_text(given),
            f"± {_change_text(given, contribution.uncertainty, figures=3)}",
            f"± {_change_text(self._result, abs(contribution.effect), figures=2)}",
            f"{number_text(round(100 * share, 1), 3)} %",
        )

    def _cautions(self, already_given: tuple[Caution, ...]) -> list[str]:
        result = symbol_of(self._result.name)
        rounding = 1e-9 * abs(self._result.number)
        said = {caution.plain for caution in already_given}
        paragraphs = []
        for contribution in self._contributions:
            within = f"Within the uncertainty of {symbol_of(contribution.given.name)},"
            if np.isnan(contribution.miss):
                paragraphs.append(
                    f"> **{SIGN} A poor estimate.** {within} {result} ceases to have an answer."
                )
            elif contribution.miss > _MOST_CURVATURE * self._total + rounding:
                miss = plain(_change_text(self._result, contribution.miss, figures=2))
                paragraphs.append(
                    f"> **{SIGN} A poor estimate.** {within} {result} is far from a straight line: the estimate "
                    f"misses by {miss}. Use `plot` to see how it really changes."
                )
            for caution in contribution.cautions:
                if caution.plain not in said:
                    source = symbol_of(caution.source)
                    paragraphs.append(f"> **{SIGN} Near a limit.** {within} {source} is {caution.fault}.")
        return paragraphs


def _as_a_change(value: Value, number: float) -> Value:
    return replace(value, number=number, unit=as_difference(value.unit))


def _change_text(value: Value, number: float, figures: int) -> str:
    return text(quantity_of(_as_a_change(value, number)), figures)


def _uncertainty_of(given: Value, typed: Any) -> float:
    """In SI. "1 °C" is one degree of difference, and "2 %" is a share of the given."""
    with naming(given.name):
        require(np.ndim(given.number) == 0, "is an array. Give it one value.")
        if isinstance(typed, str):
            amount = Q(*split_number(typed.strip().removeprefix("±").removeprefix("+/-")))
        else:
            amount = Q(typed) if isinstance(typed, pint.Quantity) else Q(typed, "")
        require(np.ndim(amount.m) == 0, 'give one uncertainty, such as "0.5 W" or "2 %".')
        require(0 <= amount.m < np.inf, "an uncertainty is a size, so give a number that is not negative.")
        if amount.units == registry.percent:
            return _share_of(given, amount.m / 100)
        dimension = base_unit(given.unit)
        example = "a plain number" if dimension == PURE else f"in {familiar(dimension)}"
        fits = base_unit(amount.units) == dimension or amount.m == 0
        require(fits, f'give its uncertainty {example}, or as a share such as "2 %".')
        in_differences = registry.Quantity(amount.m, as_difference(amount.units))
        return float(in_differences.to_base_units().m)


def _share_of(given: Value, share: float) -> float:
    require(
        not has_offset(given.unit),
        f"a percentage of a temperature depends on its scale. Give degrees, as in '1 {unit_text(given.unit)}'.",
    )
    require(
        given.unit != registry.percent,
        f"is itself in per cent, so this has two meanings. For percentage points, give the number {share:g}.",
    )
    return share * abs(given.number)
