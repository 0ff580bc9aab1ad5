"""Exercises, and how an answer is judged. A slip is recognised by redoing the working with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from html import escape
from itertools import combinations
from typing import Any, Literal

import numpy as np
import pint
import sympy as sp

from ..quantities.errors import InputError
from ..quantities.notation import latex
from ..quantities.typed_numbers import split_number
from ..quantities.units import Q, Quantity, read_unit, registry
from .dimensions import DimensionError, base_unit, familiar
from .output import markdown_table
from .style import GREEN, GREY, ORANGE, RED
from .worksheet import Worksheet

# Relative errors. Three significant figures always count as right.
RIGHT, SLIP, CLOSE = 0.01, 0.015, 0.04

Verdict = Literal["unanswered", "right", "close", "slip", "dimension", "wrong", "unreadable"]
_HEADINGS = {
    "unanswered": ("Not answered yet.", GREY),
    "right": ("Right.", GREEN),
    "close": ("Close.", ORANGE),
    "slip": ("Not yet.", RED),
    "dimension": ("Wrong dimension.", RED),
    "wrong": ("Not yet.", RED),
    "unreadable": ("That answer cannot be read.", ORANGE),
}


@dataclass(frozen=True, repr=False)
class Feedback:
    verdict: Verdict
    message: str = ""

    def __repr__(self) -> str:
        return f"{_HEADINGS[self.verdict][0]} {self.message}".strip()

    def _repr_html_(self) -> str:
        heading, colour = _HEADINGS[self.verdict]
        # This message can quote the student, and MathJax leaves code alone.
        body = (
            f"<code>{escape(self.message)}</code>" if self.verdict == "unreadable" else escape(self.message)
        )
        return f'<div style="border-left:5px solid {colour};padding:4px 10px"><b>{heading}</b> {body}</div>'


@dataclass(frozen=True)
class Slip:
    """A classic mistake: what to tell the student, and the steps that it changes."""

    message: str
    changes: Mapping[sp.Symbol, Any]


@dataclass(frozen=True, kw_only=True)
class Calculation:
    """An exercise whose answer is a quantity: the left side of its last step.

    `model` runs one of the course's models on the givens, and `result` names the field that is the
    expected answer (or is empty, if `model` returns the answer itself). `steps`, each as (sentence,
    symbol, formula, unit), are the worked solution. A temperature is judged by its rise over `datum`.
    Homework draws the givens in `vary` afresh, keeping the working's Re inside `Re_window`.
    """

    name: str
    question: str
    givens: Sequence[tuple[sp.Symbol, Any, str]]
    steps: Sequence[tuple[str, sp.Symbol, sp.Expr, str]]
    model: Callable[[Worksheet], Any]
    result: str = ""
    slips: Sequence[Slip]
    hints: Sequence[str]
    datum: sp.Symbol | None = None
    vary: Mapping[sp.Symbol, tuple[float, float]] = field(default_factory=dict)
    Re_window: tuple[float, float] = (0, np.inf)

    @cached_property
    def sheet(self) -> Worksheet:
        givens = Worksheet({symbol: value for symbol, value, _ in self.givens})
        return givens.but({symbol: (formula, unit) for _, symbol, formula, unit in self.steps})

    @property
    def target(self) -> sp.Symbol:
        return self.steps[-1][1]

    @property
    def unit(self) -> str:
        return self.steps[-1][3]

    def with_inputs(self, inputs: Mapping[str, Any]) -> "Calculation":
        """The same exercise with other givens, by symbol name."""
        givens = [(symbol, inputs.get(symbol.name, value), meaning) for symbol, value, meaning in self.givens]
        return replace(self, givens=givens)

    def expected(self) -> Quantity:
        outcome = self.model(self.sheet)
        return Q(getattr(outcome, self.result) if self.result else outcome, self.unit)

    def slipped(self, slip: Slip) -> Quantity:
        return self.sheet.but(slip.changes)[self.target]

    def is_fair(self) -> bool:
        """Whether the working gives the model's answer, and no number could earn two different messages."""
        right, slips = self.expected(), [(self.slipped(slip), slip.message) for slip in self.slips]
        pairs = [(one, other) for (one, said), (other, also) in combinations(slips, 2) if said != also]
        return (
            self.error(self.sheet[self.target], right) < RIGHT / 4
            and all(self.error(slip, right) > CLOSE + SLIP for slip, _ in slips)
            and all(self.error(one, other) > 2.5 * SLIP for one, other in pairs)
        )

    def error(self, answer: Quantity, truth: Quantity) -> float:
        unit = base_unit(read_unit(self.unit))
        datum = 0 if self.datum is None else self.sheet[self.datum].m_as(unit)
        return float(abs(answer.m_as(unit) - truth.m_as(unit)) / abs(truth.m_as(unit) - datum))

    def statement(self) -> str:
        rows = [(symbol, self.sheet[symbol], meaning) for symbol, _, meaning in self.givens]
        return f"{self.question}\n\n{_side_by_side(rows)}"

    def solution(self) -> str:
        return "\n\n".join(f"{words}\n\n{self.sheet.working(symbol)}" for words, symbol, _, _ in self.steps)

    def judge(self, answer: Any) -> Feedback:
        if (
            not isinstance(answer, str | pint.Quantity)
            or isinstance(answer, str)
            and not split_number(answer)[1]
        ):
            raise InputError(f'give a number with its unit, in quotes, such as "1.5 {self.unit}".')
        quantity = Q(answer)
        if np.ndim(quantity.m) or not np.isfinite(quantity.m):
            raise InputError("give one finite value.")
        if not quantity.is_compatible_with(read_unit(self.unit)):
            raise DimensionError(f"Your answer is in {familiar(base_unit(quantity.units))}.")
        if self.datum is not None and "delta" in f"{quantity.units:D}":
            raise DimensionError("Your answer is a temperature difference.")
        return self._verdict([(self, quantity)])

    def _verdict(self, trials: "Sequence[tuple[Calculation, Quantity]]") -> Feedback:
        error = max(case.error(answer, case.expected()) for case, answer in trials)
        if error <= RIGHT:
            return Feedback("right")
        for slip in self.slips:
            if all(case.error(answer, case.slipped(slip)) <= SLIP for case, answer in trials):
                return Feedback("slip", slip.message)
        if error <= CLOSE:
            return Feedback(
                "close",
                "You may have rounded too early, or taken a shortcut that costs a few per cent. "
                "Work every step from these givens, and carry four figures until the end.",
            )
        return Feedback(
            "wrong", "None of the usual slips gives that. Check each step and its units, or take a hint."
        )


@dataclass(frozen=True, kw_only=True)
class Derivation(Calculation):
    """An exercise whose answer is a formula in `symbols`. It is judged by its value at several inputs."""

    symbols: Sequence[sp.Symbol]

    def statement(self) -> str:
        names = ", ".join(f"`{symbol}`" for symbol in self.symbols)
        return f"{self.question} Answer with a SymPy expression, without quotes, in {names}."

    def formula(self, changes: Mapping[sp.Symbol, Any] | None = None) -> sp.Expr:
        """The steps put together, down to the allowed symbols."""
        steps = {symbol: formula for _, symbol, formula, _ in self.steps} | dict(changes or {})
        formula = self.target
        for symbol in reversed(steps):
            formula = formula if symbol in self.symbols else formula.subs(symbol, steps[symbol])
        return formula

    def slipped(self, slip: Slip) -> Quantity:
        # The allowed symbols keep their right values, as they do in the student's formula.
        return self.sheet.but({self.target: self.formula(slip.changes)})[self.target]

    def solution(self) -> str:
        lines, needed = [f"Together:\n\n$${latex(sp.Eq(self.target, self.formula()))}$$"], {self.target}
        for words, symbol, formula, _ in reversed(self.steps):
            if symbol in needed and symbol not in self.symbols:
                lines.insert(0, f"{words}\n\n$${latex(sp.Eq(symbol, formula))}$$")
                needed |= formula.free_symbols
        return "\n\n".join(lines)

    def judge(self, answer: Any) -> Feedback:
        answer = answer.rhs if isinstance(answer, sp.Eq) else answer
        names = {symbol.name: symbol for symbol in self.symbols}
        if not isinstance(answer, sp.Expr) or answer.atoms(sp.core.function.AppliedUndef):
            raise InputError(f"give a SymPy expression, without quotes, in {', '.join(names)}.")
        if strangers := sorted(each.name for each in answer.free_symbols if each.name not in names):
            raise InputError(f"it contains {', '.join(strangers)}. Use only {', '.join(names)}.")
        formula = answer.xreplace({each: names[each.name] for each in answer.free_symbols}).doit()
        cases = [self, self._shaken(1), self._shaken(2)]
        return self._verdict([(case, case.sheet.but({self.target: formula})[self.target]) for case in cases])

    def _shaken(self, seed: int) -> Calculation:
        """Other givens, so that a formula cannot be right by coincidence."""
        random, inputs = np.random.default_rng(seed), {}
        for symbol, _, _ in self.givens:
            value, factor = self.sheet[symbol], random.uniform(0.8, 1.2)
            if isinstance(value, registry.Quantity):
                inputs[symbol.name] = registry.Quantity(value.m * factor, value.units)
            else:
                inputs[symbol.name] = value + seed if value.is_integer() else value * factor
        return self.with_inputs(inputs)


@dataclass(frozen=True, kw_only=True)
class Concept:
    """A question with lettered options, each (words, the ratio it claims, why one might choose it).

    `model` computes the true ratio, and the option nearest to it is the right one.
    """

    name: str
    question: str
    options: Sequence[tuple[str, float, str]]
    model: Callable[[], float]
    hints: Sequence[str]

    def expected(self) -> str:
        truth = self.model()
        return "abcdef"[int(np.argmin([abs(claim - truth) for _, claim, _ in self.options]))]

    def _lettered(self) -> dict[str, tuple[str, float, str]]:
        return dict(zip("abcdef", self.options, strict=False))

    def statement(self) -> str:
        options = "\n".join(
            f"- **{letter}** &nbsp; {words}" for letter, (words, _, _) in self._lettered().items()
        )
        return f"{self.question}\n\n{options}\n\nAnswer with a letter, in quotes."

    def solution(self) -> str:
        letter = self.expected()
        return f"**{letter}**. {self._lettered()[letter][2]} The model gives a ratio of {self.model():.2f}."

    def judge(self, answer: Any) -> Feedback:
        letter = answer.strip(" ().").lower() if isinstance(answer, str) else None
        if letter not in self._lettered():
            raise InputError(f"give one letter, in quotes: {', '.join(self._lettered())}.")
        return Feedback("right" if letter == self.expected() else "slip", self._lettered()[str(letter)][2])


def _side_by_side(rows: Sequence[tuple[Any, Any, str]]) -> str:
    """Givens in two columns, so that a question fits one slide."""
    half = (len(rows) + 1) // 2
    right = [*rows[half:], ("", "", "")]
    paired = [(a[2], a[0], a[1], b[2], b[0], b[1]) for a, b in zip(rows[:half], right, strict=False)]
    return markdown_table(("given", "", "", "given", "", ""), paired)
