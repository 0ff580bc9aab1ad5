"""An exercise whose answer is a formula."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import sympy as sp

from ...formulas.notation import latex, name_latex
from ...formulas.tree import Formula, names_in, symbol, to_sympy
from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity, registry
from ..worksheets.dimensions import DimensionError
from ..worksheets.view import (
    WorksheetView,
)
from .answers import NO_LONGER_A_SYMBOL, read_answer_formula
from .brackets import missing_brackets
from .calculation import Calculation
from .feedback import Feedback, Slip
from .markup import harmless


@dataclass(frozen=True, kw_only=True)
class Derivation(Calculation):
    """An exercise whose answer is a formula in `symbols`. It is judged by its value at several inputs."""

    symbols: Sequence[str]

    def statement(self) -> str:
        symbols = "`, `".join(self.symbols)
        return f"{harmless(self.question)} Answer with a formula, in quotes, in `{symbols}`."

    def formula(self, changes: Mapping[str, str] | None = None) -> sp.Expr:
        """The steps put together, down to the allowed symbols."""
        sheet = WorksheetView.of(self.route(changes or {}))

        def expanded(name: str) -> sp.Expr:
            formula = sheet.formula(name)
            if name in self.symbols or formula is None:
                return symbol(name)
            return to_sympy(formula).xreplace({symbol(each): expanded(each) for each in names_in(formula)})

        return expanded(self.target)

    def slipped(self, slip: Slip) -> Quantity:
        # The allowed symbols keep their right values, as they do in the student's formula.
        return self._value_of(self.formula(slip.changes))

    def solution(self) -> str:
        lines = [f"Together:\n\n$${name_latex(self.target)} = {latex(self.formula())}$$"]
        needed = {self.target}
        for step in reversed(self.steps):
            formula = WorksheetView.of(self.sheet).formula(step.name)
            if formula and step.name in needed and step.name not in self.symbols:
                lines.insert(0, f"{harmless(step.words)}\n\n$${name_latex(step.name)} = {latex(formula)}$$")
                needed |= set(names_in(formula))
        return "\n\n".join(lines)

    def _value_of(self, formula: Formula | sp.Expr) -> Quantity:
        return Q(self.sheet.changed({self.target: (formula, self.unit)})[self.target], self.unit)

    def _judge(self, answer: Any) -> Feedback:
        formula = read_answer_formula(answer, self.symbols)
        feedback = self._tried(formula)
        if feedback.verdict not in ("right", "slip"):
            offer = missing_brackets(formula, lambda meant: self._tried(meant).verdict == "right")
            feedback.message = offer or feedback.message
        lacking = [name for name in self.symbols if name not in names_in(formula)]
        if lacking and feedback.verdict in ("dimension", "wrong", "close"):
            feedback.message += f" It has no {', '.join(lacking)}."
            if not isinstance(answer, str):
                feedback.message = f"It has no {', '.join(lacking)}. {NO_LONGER_A_SYMBOL}"
                feedback.verdict = "unreadable" if answer.atoms(sp.Float) else feedback.verdict
        understood = answer.rpartition("=")[2].strip() if isinstance(answer, str) else str(to_sympy(formula))
        return replace(feedback, understood=understood, answer=understood)

    def _tried(self, formula: Formula) -> Feedback:
        try:
            feedback = self._verdict([(case, case._value_of(formula)) for case in self._cases])
        except DimensionError as error:
            return Feedback("dimension", str(error).partition(" Check")[0])
        except InputError:
            return Feedback("wrong", "It gives an impossible value. Check its signs.")
        if feedback.verdict == "close":
            feedback.message = "Check its constants and exponents."
        return feedback

    @cached_property
    def _cases(self) -> list["Derivation"]:
        return [self, self._shaken(1), self._shaken(2)]

    def _shaken(self, seed: int) -> "Derivation":
        """Other givens, so that a formula cannot be right by coincidence."""
        random, givens = np.random.default_rng(seed), []
        for given in self.givens:
            value, factor = self.sheet[given.name], random.uniform(0.8, 1.2)
            if isinstance(value, registry.Quantity):
                value = registry.Quantity(value.m * factor, value.units)
            else:
                value = value + seed if value.is_integer() else value * factor
            givens.append(given._replace(value=value))
        return replace(self, givens=givens)
