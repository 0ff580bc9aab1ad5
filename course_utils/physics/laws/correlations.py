"""The records of correlations.toml. Each gives its own display, function and range caution."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import sympy as sp

from ...formulas.notation import latex
from ...formulas.parser import read_formula
from ...formulas.tree import to_sympy
from ...quantities.formatting import number_text
from ...quantities.results import caution
from ...quantities.units import Numbers


@dataclass(frozen=True, eq=False)
class Correlation:
    """A formula with its source and its range. Call it with numbers or arrays, by symbol name.

    >>> print(round(RECORDS["petukhov"](Re=11459), 4))
    0.0303
    """

    name: str
    geometry: str
    regime: str
    equation: str
    where: str
    authors: str
    source: str
    ranges: dict[str, list[float]] = field(default_factory=dict)
    example: dict[str, Any] = field(default_factory=dict)
    unchecked: str = ""
    regime_ranges: dict[str, list[float]] = field(default_factory=dict)

    @property
    def all_ranges(self) -> dict[str, list[float]]:
        """For a worksheet, which does not choose the regime as a model does."""
        return self.regime_ranges | self.ranges

    @cached_property
    def _function(self) -> tuple[list[str], Callable[..., Numbers]]:
        expression = to_sympy(read_formula(self.equation.partition(" = ")[2]))
        symbols = sorted(expression.free_symbols, key=str)
        return [symbol.name for symbol in symbols], sp.lambdify(symbols, expression, [np])

    def __call__(self, **values: Numbers) -> Numbers:
        names, function = self._function
        return function(*[values[name] for name in names])

    def cautions(self, used: Numbers = True, **values: Numbers) -> list[str]:
        """A sentence for each range that is left at a point where the correlation is `used`."""
        found = []
        for (name, (low, high)), span in zip(self.ranges.items(), self.spans, strict=True):
            sentence = f"{_spelt(name)} = {{}} is outside the range of {self.name} ({span})."
            is_outside = (values[name] < low) | (values[name] > high)
            found += caution(used & is_outside, sentence, values[name])
        return found

    @cached_property
    def spans(self) -> list[str]:
        """Each range as text, such as '0.6 ≤ Pr ≤ 60'."""
        return [_span(_spelt(name), *ends) for name, ends in self.ranges.items()]

    @property
    def latex(self) -> str:
        return " = ".join(latex(read_formula(side)) for side in self.equation.split(" = "))

    def _repr_markdown_(self) -> str:
        heading = f"{self.name[0].upper()}{self.name[1:]} ({'; '.join([self.authors, *self.spans])}):"
        return f"{heading}\n\n$${self.latex}$$\n\n{self.where}"

    def __repr__(self) -> str:
        return f"{self.name}: {self.equation}"


def _spelt(name: str) -> str:
    return name.replace("_over_", "/")


def _span(name: str, low: float, high: float) -> str:
    if high == np.inf:
        return f"{name} ≥ {number_text(low)}"
    return (f"{number_text(low)} ≤ " if low else "") + f"{name} ≤ {number_text(high)}"


RECORDS = {
    key: Correlation(**record)
    for key, record in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items()
}


def __getattr__(name: str) -> Correlation:
    """Each record can be imported by its key."""
    if name not in RECORDS:
        raise AttributeError(f"correlations.toml has no [{name}].")
    return RECORDS[name]
