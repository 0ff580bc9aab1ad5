"""An exercise whose answer is a formula."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from ...formulas.notation import latex, name_latex
from ...formulas.tree import Formula, names_in, symbol, to_sympy
from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity, registry
from ..worksheets.dimensions import DimensionError
from ..worksheets.view import WorksheetView, is_temperature
from .answers import NO_LONGER_A_SYMBOL, read_answer_formula
from .brackets import missing_brackets
from .calculation import Calculation
from .feedback import Feedback, Slip
from .judge_value import Trial, judge_trials
from .markup import harmless

# A term that is small on the givens as written shows when one of them is multiplied by one of these.
_FAR_FACTORS = (10, 0.1, 1e2, 1e-2, 1e4, 1e-4, 1e6, 1e-6)
# So far out, a rounded exponent such as 0.33 costs some per cent. A missing term costs far more.
_FAR_TOLERANCE = 0.25
_MOST_CHANGE_IN_ANSWER = 1e9  # beyond this factor, rounding can part two formulas that are the same
_WHY_FAR_OUT = "Look for a missing term, or a wrong exponent."


class _FarCase(NamedTuple):
    case: "Derivation"
    given: str  # the one that is changed
    factor: float


@dataclass(frozen=True, kw_only=True)
class Derivation(Calculation):
    """An exercise whose answer is a formula in `symbols`.

    It is judged by its value: closely on three sets of givens, and then loosely with each given changed by decades.
    """

    symbols: Sequence[str]

    def statement(self) -> str:
        symbols = "`, `".join(self.symbols)
        return f"{harmless(self.question)} Answer with a formula, in quotes, in `{symbols}`."

    def formula(self, changes: Mapping[str, str] | None = None) -> sp.Expr:
        """The steps put together into one formula, in the allowed symbols."""
        route = WorksheetView.of(self.route(changes or {}))

        def expanded(name: str) -> sp.Expr:
            formula = route.formula(name)
            if name in self.symbols or formula is None:
                return symbol(name)
            return to_sympy(formula).xreplace({symbol(used): expanded(used) for used in names_in(formula)})

        return expanded(self.target)

    def slipped(self, slip: Slip) -> Quantity:
        # The allowed symbols keep their right values, as they do in the student's formula.
        return self._value_of(self.formula(slip.changes))

    def solution(self) -> str:
        """The steps that lead from the allowed symbols to the answer, and then the whole formula."""
        solution = WorksheetView.of(self.sheet)
        paragraphs = [_with_equation("Together:", self.target, self.formula())]
        needed = {self.target}
        for step in reversed(self.steps):
            formula = solution.formula(step.name)
            if formula and step.name in needed and step.name not in self.symbols:
                paragraphs.insert(0, _with_equation(harmless(step.words), step.name, formula))
                needed.update(names_in(formula))
        return "\n\n".join(paragraphs)

    def _judge(self, answer: Any) -> Feedback:
        formula = read_answer_formula(answer, self.symbols)
        feedback = self._judge_formula(formula)
        if feedback.verdict not in ("right", "slip"):
            feedback.message = missing_brackets(formula, self._is_right) or feedback.message

        unused_symbols = [name for name in self.symbols if name not in names_in(formula)]
        if unused_symbols and feedback.verdict in ("dimension", "wrong", "close"):
            feedback = _naming_unused(feedback, unused_symbols, answer)

        understood = answer.rpartition("=")[2].strip() if isinstance(answer, str) else str(to_sympy(formula))
        return replace(feedback, understood=understood, answer=understood)

    def _is_right(self, formula: Formula) -> bool:
        return self._judge_formula(formula).verdict == "right"

    def _judge_formula(self, formula: Formula) -> Feedback:
        try:
            trials = [Trial(case, case._value_of(formula)) for case in self._cases]
            feedback = judge_trials(self, trials)
        except DimensionError as error:
            return Feedback("dimension", str(error).removesuffix(error.advice).rstrip())
        except InputError:
            return Feedback("wrong", "It gives an impossible value. Check its signs.")
        if feedback.verdict == "close":
            feedback.message = "Check its constants and exponents."
        if feedback.verdict == "right" and (far := self._far_case_failed_by(formula)):
            when = f"when {far.given} is much {'larger' if far.factor > 1 else 'smaller'}"
            return Feedback("wrong", f"It is nearly right for some values, but not {when}. {_WHY_FAR_OUT}")
        return feedback

    def _far_case_failed_by(self, formula: Formula) -> _FarCase | None:
        if to_sympy(formula) == self.formula():
            return None
        for far in self._far_cases:
            with suppress(InputError):  # a right formula may overflow, as sinh(x) / cosh(x) does
                if far.case._error_in_size(formula) > _FAR_TOLERANCE:
                    return far
        return None

    def _error_in_size(self, formula: Formula) -> float:
        """The sign is ignored: far out, a hot wall may become a cold one, and a right formula may hold abs()."""
        size = abs(self._in_si(self._value_of(formula)) - self.origin)
        return abs(size / self.scale - 1)

    @cached_property
    def _far_cases(self) -> list[_FarCase]:
        needed = WorksheetView.of(self.sheet).needs(self.target) | set(self.symbols)
        names = [given.name for given in self.givens if given.name in needed]
        far_cases = []
        for factor in _FAR_FACTORS:
            for name in names:
                with suppress(InputError):  # the solution has no value there
                    case = self._with_given_scaled(name, factor)
                    if self._is_comparable_with(case):
                        far_cases.append(_FarCase(case, name, factor))
        return far_cases

    def _with_given_scaled(self, name: str, factor: float) -> "Derivation":
        value = self.sheet[name]
        if is_temperature(self.value(name)):
            value = value.to("K")
        givens = [
            given._replace(value=value * factor) if given.name == name else given for given in self.givens
        ]
        return replace(self, givens=givens)

    def _is_comparable_with(self, case: "Derivation") -> bool:
        """Whether the case meets `require`, and has an answer of a size that can be trusted."""
        change = case.scale / self.scale
        is_moderate = 1 / _MOST_CHANGE_IN_ANSWER < change < _MOST_CHANGE_IN_ANSWER
        return is_moderate and all(case.route({}).holds(condition) for condition in self.require)

    def _value_of(self, formula: Formula | sp.Expr) -> Quantity:
        with_formula = self.sheet.changed({self.target: (formula, self.unit)})
        return Q(with_formula[self.target], self.unit)

    @cached_property
    def _cases(self) -> list["Derivation"]:
        """Three sets of givens, so that a formula cannot be right by coincidence."""
        return [self, self._with_other_givens(seed=1), self._with_other_givens(seed=2)]

    def _with_other_givens(self, seed: int) -> "Derivation":
        random = np.random.default_rng(seed)
        givens = []
        for given in self.givens:
            value = self.sheet[given.name]
            factor = random.uniform(0.8, 1.2)
            if isinstance(value, registry.Quantity):
                value = registry.Quantity(value.m * factor, value.units)
            elif value.is_integer():  # a count stays whole
                value = value + seed
            else:
                value = value * factor
            givens.append(given._replace(value=value))
        return replace(self, givens=givens)


def _with_equation(words: str, name: str, formula: Formula | sp.Expr) -> str:
    return f"{words}\n\n$${name_latex(name)} = {latex(formula)}$$"


def _naming_unused(feedback: Feedback, unused_symbols: Sequence[str], answer: str | sp.Basic) -> Feedback:
    remark = f"It does not contain {', '.join(unused_symbols)}."
    if isinstance(answer, str):
        return replace(feedback, message=f"{feedback.message} {remark}")
    # In a SymPy expression, a decimal number suggests that Python put a value where the symbol was typed.
    verdict = "unreadable" if answer.atoms(sp.Float) else feedback.verdict
    return replace(feedback, verdict=verdict, message=f"{remark} {NO_LONGER_A_SYMBOL}")
