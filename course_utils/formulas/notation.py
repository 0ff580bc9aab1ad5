r"""LaTeX for formulas, in the notation of the heat-transfer textbooks.

`latex` takes a tree from `tree.py`, or an expression of SymPy's, and writes each node in turn. Most of the work
is deciding where a bracket is needed. `as_typed` does the same in plain text.

>>> print(latex(sp.Symbol("k") * sp.Symbol("Delta_T") / sp.Symbol("L")))
\frac{k}{L}\,\Delta T
"""

import re
from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter, translate

from ..quantities.formatting import number_text
from .textbook_order import arranged
from .tree import PRIME_WORDS, Call, Formula, Fraction, Minus, Name, Number, Other, Power, Product, Sum

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
RELATIONS = {"==": "=", "!=": r"\ne", "<": "<", ">": ">", "<=": r"\le", ">=": r"\ge"}
_MARKS = {"Delta": r"\Delta {}", "dot": r"\dot{{{}}}", "bar": r"\overline{{{}}}"}
_PRIMES = {word: primes for primes, word in PRIME_WORDS.items()}
_WHOLE_NAMES = {
    "x_star": r"x^{\ast}",
    "x_plus": "x^{+}",
    "L_over_D": "(L/D)",
    "fRe": r"(f\,\mathrm{Re})",
    "dT": "dT",
    "Gr_over_Re2": r"\mathrm{Gr}/\mathrm{Re}^2",
    "Gr/Re^2": r"\mathrm{Gr}/\mathrm{Re}^2",
}
_ENCLOSING = {
    "sqrt": r"\sqrt{…}",
    "cbrt": r"\sqrt[3]{…}",
    "abs": r"\left\lvert …\right\rvert",
    "floor": r"\left\lfloor …\right\rfloor",
    "ceil": r"\left\lceil …\right\rceil",
}
_FUNCTION_NAMES = {
    "log": r"\ln",
    "log10": r"\log_{10}",
    **{f"a{name}": rf"\arc{name}" for name in ("sin", "cos", "tan")},
    **{
        name: rf"\mathrm{{{name}}}"
        for name in ("asinh", "acosh", "atanh", "sech", "round", "erf", "erfc", "erfinv")
    },
}


def name_latex(name: str) -> str:
    r"""A symbol's name: Delta_p is Δp, m_dot_1 is ṁ₁, h_bar is h̄, and T_in has an upright subscript.

    >>> print(name_latex("m_dot_1"), name_latex("Nu_x"))
    \dot{m}_{1} \mathrm{Nu}_{x}
    """
    if name in _WHOLE_NAMES:
        return _WHOLE_NAMES[name]
    if " " in name:  # a value that stands for itself, as in T_s = 70 °C
        return text_latex(name)
    parts = [part for part in name.split("_") if part] or [r"\_"]
    primes = ""
    if parts[:2] == ["q", "flux"]:
        parts[1] = PRIME_WORDS["''"]
    if len(parts) > 1 and parts[1] in _PRIMES:
        primes = _PRIMES[parts.pop(1)]
    has_base = any(part not in _MARKS for part in parts)  # Delta alone is a letter, and not a mark
    marks = [part for part in parts if part in _MARKS] if has_base else []
    base, *subscripts = [_word(part) for part in parts if part not in marks]
    for mark in marks:
        base = _MARKS[mark].format(base)
    base += primes
    return f"{base}_{{{','.join(subscripts)}}}" if subscripts else base


def _word(word: str) -> str:
    special = {"inf": r"\infty", "epsilon": r"\varepsilon", "Nu": r"\mathrm{Nu}"}
    if word in special:
        return special[word]
    if len(word) == 1 or translate(word) == "\\" + word:
        return translate(word)
    return rf"\mathrm{{{word}}}"


def text_latex(text: str) -> str:
    """Plain text of a number and its unit, such as '1.5×10⁻⁵ m²/s', as LaTeX."""
    number, _, unit = text.partition(" ")
    body = number.replace(",", "{,}") + (rf"\ \mathrm{{{unit}}}" if unit else "")
    body = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: f"^{{{run[0].translate(_LOWERED)}}}", body)
    body = re.sub(r"\^([\d.]+)", r"^{\1}", body)
    signs = {
        "×": r"\times ",
        "−": "-",
        "·": r"{\cdot}",
        "°": r"{}^\circ ",
        "µ": r"\mu ",
        "Δ": r"\Delta ",
        "₂": "_2",
        "%": r"\%",
    }
    return body.translate(str.maketrans(signs))


def latex(expression: Any, values: Mapping[str, str] | None = None) -> str:
    """A typed formula as it was typed, or anything of SymPy's in the textbooks' order.

    `values` holds LaTeX to print in place of names.
    """
    if isinstance(expression, sp.Rel):
        sign = RELATIONS[expression.rel_op]
        return f"{latex(expression.lhs, values)} {sign} {latex(expression.rhs, values)}"
    if isinstance(expression, int | float):
        expression = sp.Number(expression)
    return _written(expression if isinstance(expression, Formula) else arranged(expression), values or {})


def _written(formula: Formula, values: Mapping[str, str]) -> str:
    match formula:
        case Name(name):
            return values.get(name) or name_latex(name)
        case Number():
            return _number(formula)
        case Minus(operand):
            return "-" + _term(operand, values)
        case Sum((first, *others)):
            return _written(first, values) + "".join(_signed_term(term, values) for term in others)
        case Product(factors):
            return _product(factors, values)
        case Fraction(top, bottom):
            return rf"\frac{{{_written(top, values)}}}{{{_written(bottom, values)}}}"
        case Power(base, exponent):
            return f"{_base(base, values)}^{{{_exponent(exponent, values)}}}"
        case Call(function, arguments):
            return _call(function, arguments, values)
    assert isinstance(formula, Other)
    return _SymPyPrinter(values).doprint(formula.expression)


def _bracketed(body: str) -> str:
    return rf"\left({body}\right)"


def _number(number: Number) -> str:
    if number.value == sp.pi:
        return r"\pi"
    if re.fullmatch(r"\d{1,4}(\.\d+)?", number.typed):
        return number.typed
    value = float(number.value)
    if number.value.is_Integer and value < 1e9:
        return text_latex(f"{int(value):,}" if value >= 10_000 else f"{int(value)}")
    if number.typed:
        return text_latex(number_text(value, 12))
    is_exact_in_five_figures = float(f"{value:.5g}") == value
    return text_latex(number_text(value, 5 if is_exact_in_five_figures else 4))


def _signed_term(term: Formula, values: Mapping[str, str]) -> str:
    if isinstance(term, Minus):
        return f" - {_term(term.operand, values)}"
    return f" + {_term(term, values)}"


def _term(formula: Formula, values: Mapping[str, str]) -> str:
    """What follows a plus or a minus."""
    body = _written(formula, values)
    return _bracketed(body) if isinstance(formula, Sum) or body.startswith("-") else body


def _is_value(formula: Formula, values: Mapping[str, str]) -> bool:
    return isinstance(formula, Name) and formula.name in values


def _product(factors: tuple[Formula, ...], values: Mapping[str, str]) -> str:
    body = ""
    for factor in factors:
        written = _written(factor, values)
        would_read_as_subtraction = body and written.startswith("-")
        if isinstance(factor, Sum) or _is_value(factor, values) or would_read_as_subtraction:
            written = _bracketed(written)
        if body:
            body += r" \times " if _digits_meet(body, written) else r"\,"
        body += written
    return body


def _digits_meet(left: str, right: str) -> bool:
    """Side by side, 2 and 3 would read as 23, and 2 and ¾ as 2¾."""
    if right[0].isdigit():
        return True
    return left[-1].isdigit() and bool(re.match(r"\\frac\{[\d.]+\}", right))


def _base(base: Formula, values: Mapping[str, str]) -> str:
    body = _written(base, values)
    is_simple = isinstance(base, Name | Number) and not re.search(r"[\^'/]", body)
    return body if is_simple and not _is_value(base, values) else _bracketed(body)


def _exponent(exponent: Formula, values: Mapping[str, str]) -> str:
    if isinstance(exponent, Minus) and isinstance(exponent.operand, Fraction):
        return "-" + _exponent(exponent.operand, values)
    if isinstance(exponent, Fraction):
        top = _written(exponent.top, values)
        if isinstance(exponent.top, Sum):
            top = _bracketed(top)
        bottom = _written(exponent.bottom, values)
        if not isinstance(exponent.bottom, Name | Number):
            bottom = _bracketed(bottom)
        return f"{top}/{bottom}"
    return _written(exponent, values)


def _call(function: str, arguments: tuple[Formula, ...], values: Mapping[str, str]) -> str:
    written = [_written(argument, values) for argument in arguments]
    inside = ", ".join(written)
    fluid, _, name = function.rpartition(".")
    if fluid:
        return name_latex(f"{name.replace('cp', 'c_p')}_{fluid}") + _bracketed(inside)
    if function.startswith("bessel"):
        order, argument = written
        return f"{function[-1].upper()}_{{{order}}}{_bracketed(argument)}"
    if function in _ENCLOSING:
        return _ENCLOSING[function].replace("…", inside)
    return _FUNCTION_NAMES.get(function, "\\" + function) + _bracketed(inside)


def as_typed(formula: Formula) -> str:
    """A formula as plain text, for a message."""

    def part(inner: Formula, *also_bracketed: type) -> str:
        needs_brackets = isinstance(inner, (Sum, *also_bracketed))
        return f"({as_typed(inner)})" if needs_brackets else as_typed(inner)

    match formula:
        case Name(name):
            return name
        case Number(value, typed):
            return typed or (f"{float(value):g}" if value.is_Float else str(value))
        case Minus(operand):
            return "-" + part(operand)
        case Sum(terms):
            return " + ".join(map(part, terms)).replace("+ -", "- ")
        case Product(factors):
            return " * ".join(map(part, factors))
        case Fraction(top, bottom):
            return f"{part(top)} / {part(bottom, Product, Fraction)}"
        case Power(base, exponent):
            return "^".join(part(side, Product, Fraction, Power, Minus) for side in (base, exponent))
        case Call(function, arguments):
            name, dot, attribute = function.partition(".")
            return f"{name}({', '.join(map(as_typed, arguments))}){dot}{attribute}"
    return str(formula.expression)


class _SymPyPrinter(LatexPrinter):
    """For what the tree does not hold: unknown functions, derivatives, integrals and the like."""

    def __init__(self, values: Mapping[str, str]) -> None:
        super().__init__({"ln_notation": True})
        self.values = values

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return _bracketed(self.values[symbol.name]) if symbol.name in self.values else name_latex(symbol.name)

    def _print_AppliedUndef(self, function: sp.Function, exp: str | None = None) -> str:
        name = name_latex(function.name)
        if str(function.args) != "(eta,)":  # similarity solutions are written without their variable
            name += f"({', '.join(latex(argument, self.values) for argument in function.args)})"
        return name if exp is None else f"{name}^{{{exp}}}"

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        function = derivative.expr
        if not isinstance(function, sp.core.function.AppliedUndef) or len(derivative.variable_count) > 1:
            return super()._print_Derivative(derivative)
        ((variable, order),) = derivative.variable_count
        name = name_latex(function.name)
        power = f"^{order}" if order > 1 else ""
        if variable.name == "eta":
            return name + "'" * order
        d = r"\partial" if len(function.args) > 1 else "d"
        return rf"\frac{{{d}{power} {name}}}{{{d} {self._print(variable)}{power}}}"
