"""A calculation worked with units: each step shows its formula, its values and its result."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pint
import sympy as sp
from IPython.display import display

from ..quantities.errors import InputError
from ..quantities.formatting import text
from ..quantities.inputs import naming, require
from ..quantities.notation import latex, text_latex
from ..quantities.units import Numbers, Q, Quantity, read_unit, registry
from .dimensions import DimensionError, base_unit, familiar, unit_of
from .output import STRUT, Markdown, equation, markdown_table

_CELSIUS = read_unit("°C")
_LINE_LENGTH = 62  # printed characters that fit across a slide


@dataclass(frozen=True)
class _Entry:
    unit: Any  # the one it is shown in
    number: Numbers = None  # of a given, in SI
    formula: sp.Expr | None = None  # of a step
    meaning: str = ""


class Worksheet:
    """Givens and steps. Like a spreadsheet, it recomputes every step from the current givens.

    >>> L, W, A = sp.symbols("L W A")
    >>> sheet = Worksheet({L: "200 mm", W: "150 mm"}).but({A: (L * W, "m²")})
    >>> print(round(sheet[A], 4), round(sheet.but({W: "1 m"})[A], 4))
    0.03 m² 0.2 m²
    """

    def __init__(self, givens: Mapping[sp.Symbol, Any] | None = None) -> None:
        self._entries = {symbol: _given(symbol, value) for symbol, value in (givens or {}).items()}

    def given(self, *rows: tuple[sp.Symbol, Any, str]) -> None:
        """Record inputs, each as (symbol, value, meaning), and display them."""
        for symbol, value, meaning in rows:
            self._entries[symbol] = replace(_given(symbol, value), meaning=meaning)
        shown = [(symbol, self._text(symbol), meaning) for symbol, _, meaning in rows]
        display(Markdown(markdown_table(("symbol", "value", "meaning"), shown)))

    def step(self, formula: sp.Eq, unit: str = "") -> None:
        """Work out `symbol = formula` in `unit`, and display it. Use "°C" for a temperature, "K" for a rise."""
        if not isinstance(formula, sp.Eq) or not formula.lhs.is_Symbol:
            raise InputError("formula: put one symbol on the left, as in sp.Eq(A, L * W).")
        trial = self.but({formula.lhs: (formula.rhs, unit)})
        trial.show(formula.lhs)
        self._entries = trial._entries

    def but(self, changes: Mapping[sp.Symbol, Any]) -> "Worksheet":
        """A copy with some symbols changed, each to a value, a formula, or a (formula, unit) pair."""
        changed = Worksheet()
        changed._entries = dict(self._entries)
        for symbol, change in changes.items():
            old = self._entries.get(symbol)
            if isinstance(change, tuple):
                entry = _Entry(read_unit(change[1]), formula=sp.sympify(change[0], strict=True))
            elif isinstance(change, sp.Expr):
                entry = _Entry(old.unit if old else registry.dimensionless, formula=change)
            else:
                entry = _given(symbol, change)
                if old and not entry.unit.is_compatible_with(old.unit):
                    raise DimensionError(f"{symbol}: give it in {familiar(base_unit(old.unit))} or the like.")
            changed._entries[symbol] = entry
        return changed

    def __getitem__(self, symbol: sp.Symbol) -> Quantity:
        """The symbol's value: a quantity, or a plain number if it has no unit."""
        number, unit = self._number(symbol, {}), self._entries[symbol].unit
        return number if unit == registry.dimensionless else registry.Quantity(number, _base(unit)).to(unit)

    def show(self, *symbols: sp.Symbol) -> None:
        """Display the working of these steps again, with this sheet's values."""
        display(Markdown("\n\n".join(map(self.working, symbols))))

    def working(self, symbol: sp.Symbol) -> str:
        """Formula, values and result of one step, as Markdown."""
        result, formula = text_latex(self._text(symbol)), self._entries[symbol].formula
        if formula is None or formula.is_Atom:
            return equation(f"{latex(symbol)} = {result}")
        in_kelvin = self._needs_kelvin(symbol)
        values = {each: text_latex(self._text(each, in_kelvin)) for each in formula.free_symbols}
        left, middle = latex(formula), f"{latex(formula, values)} = {result}"
        if len(re.sub(r"\\[a-zA-Z]+|[^\w()=+-]", "", left + middle)) <= _LINE_LENGTH:
            return equation(f"{latex(symbol)} = {left} = {middle}")
        return equation(
            rf"\begin{{aligned}} {latex(symbol)} &= {left} \\[6pt] &= {middle} {STRUT} \end{{aligned}}"
        )

    def check(self, condition: sp.Rel, claim: str) -> None:
        """Display whether an inequality holds, and so whether `claim` stands."""
        sides = [side for side in condition.args if side.is_Symbol]
        if not sides or not all(side.is_Atom for side in condition.args):
            raise InputError("condition: compare a symbol with a number or a symbol, as in Re < 2300.")
        numbers = {side: self._number(side, {}) for side in sides}
        units = {
            _base(self._entries[side].unit) if side in sides else _base(read_unit(""))
            for side in condition.args
        }
        if len(units) > 1:
            raise DimensionError(f"{condition} compares different dimensions. Make the limit a given.")
        shown = ", ".join(f"${latex(side)} = {text_latex(self._text(side))}$" for side in sides)
        verdict = "**passes**" if condition.subs(numbers) else "**fails**"
        display(Markdown(f"{claim} needs ${latex(condition)}$. Here {shown}, so the check {verdict}."))

    def _number(self, symbol: sp.Symbol, known: dict[sp.Symbol, Numbers]) -> Numbers:
        if symbol not in self._entries:
            raise InputError(f"{symbol}: has no value yet. Run the cells above, or add it with sheet.given.")
        entry = self._entries[symbol]
        if entry.formula is None:
            return entry.number
        if symbol in known:
            require(
                known[symbol] is not None, f"{symbol}: depends on itself. Use a new symbol for this step."
            )
            return known[symbol]
        known[symbol] = None
        symbols, function = _compiled(entry.formula)
        numbers = [self._number(each, known) for each in symbols]
        _check_dimension(symbol, entry.formula, entry.unit, tuple(self._entries[s].unit for s in symbols))
        with np.errstate(all="ignore"):
            known[symbol] = function(*map(np.float64, numbers))
        if not np.all(np.isfinite(known[symbol])) or np.iscomplexobj(known[symbol]):
            raise InputError(f"{symbol}: comes out infinite or undefined. Check the signs of the givens.")
        known[symbol] = Q(known[symbol], "").m
        return known[symbol]

    def _text(self, symbol: sp.Symbol, in_kelvin: bool = False) -> str:
        value = self[symbol]
        if in_kelvin and _is_temperature(self._entries[symbol].unit):
            return text(value.to("K"), 5)
        number = value.m if isinstance(value, pint.Quantity) else value
        typed_to_five = np.ndim(number) == 0 and np.isclose(
            float(f"{number:.5g}"), number, rtol=1e-12, atol=0
        )
        return text(value, 5 if typed_to_five else 4)

    def _needs_kelvin(self, symbol: sp.Symbol) -> bool:
        """Whether a reader who keyed in the temperatures as shown, in °C, would get the wrong result."""
        symbols, function = _compiled(self._entries[symbol].formula)

        def as_shown(each: sp.Symbol) -> Numbers:
            unit = self._entries[each].unit
            return np.float64(self[each].m if _is_temperature(unit) else self._number(each, {}))

        with np.errstate(all="ignore"):
            return not np.allclose(function(*map(as_shown, symbols)), as_shown(symbol), rtol=1e-9, atol=0)


def _is_temperature(unit: Any) -> bool:
    return unit in (_CELSIUS, read_unit("°F"))


_base = lru_cache(maxsize=256)(base_unit)


def _given(symbol: sp.Symbol, value: Any) -> _Entry:
    with naming(str(symbol)):
        quantity = Q(value) if isinstance(value, str | pint.Quantity) else Q(value, "")
        require(np.isfinite(quantity.m), "is not finite. Give a real value.")
    return _Entry(quantity.units, number=quantity.m_as(_base(quantity.units)))


@lru_cache(maxsize=1024)
def _compiled(formula: sp.Expr) -> tuple[list[sp.Symbol], Any]:
    symbols = sorted(formula.free_symbols, key=str)
    return symbols, sp.lambdify(symbols, formula, [np], dummify=True)


@lru_cache(maxsize=1024)
def _check_dimension(symbol: sp.Symbol, formula: sp.Expr, unit: Any, units: tuple[Any, ...]) -> None:
    found = unit_of(formula, dict(zip(_compiled(formula)[0], map(_base, units), strict=True)))
    if found != _base(unit):
        raise DimensionError(
            f"{symbol}: the formula gives {familiar(found)}, not {familiar(_base(unit))}. "
            "Check the formula, the units of the givens, and the unit asked for."
        )
