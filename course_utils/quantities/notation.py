"""LaTeX for SymPy expressions, in the notation of the heat-transfer textbooks."""

import re
from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter, translate

from .formatting import number_text

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_MARKS = {"Delta": r"\Delta {}", "dot": r"\dot{{{}}}", "bar": r"\overline{{{}}}"}
_WHOLE_NAMES = {
    "x_star": r"x^{\ast}",
    "x_plus": "x^{+}",
    "L_over_D": "(L/D)",
    "fRe": r"(f\,\mathrm{Re})",
    "q_flux": "q''",
    "Gr/Re^2": r"\mathrm{Gr}/\mathrm{Re}^2",
}


def name_latex(name: str) -> str:
    r"""A symbol's name: Delta_p is Δp, m_dot_1 is ṁ₁, h_bar is h̄, and T_in has an upright subscript.

    >>> print(name_latex("m_dot_1"), name_latex("Nu_x"))
    \dot{m}_{1} \mathrm{Nu}_{x}
    """
    if name in _WHOLE_NAMES:
        return _WHOLE_NAMES[name]
    parts = name.split("_")
    marks = [part for part in parts if part in _MARKS and len(parts) > 1]
    base, *subscripts = [_word(part) for part in parts if part not in marks]
    for mark in marks:
        base = _MARKS[mark].format(base)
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
    signs = {
        "×": r"\times ",
        "−": "-",
        "·": r"{\cdot}",
        "°": r"{}^\circ ",
        "µ": r"\mu ",
        "₂": "_2",
        "%": r"\%",
    }
    return body.translate(str.maketrans(signs))


def _without_minus(term: sp.Expr) -> sp.Expr:
    """k (T_s − T_p) reads better than −k (T_p − T_s)."""
    factors = list(sp.Mul.make_args(term))
    for index, factor in enumerate(factors):
        difference = factor.is_Add and any(part.could_extract_minus_sign() for part in factor.args)
        if difference and factors[0].is_negative and len(factors) > 2:
            factors[0], factors[index] = -factors[0], -factor
            return sp.Mul(*factors)
    return term


class _Printer(LatexPrinter):
    def __init__(self, values: Mapping[sp.Symbol, str]) -> None:
        super().__init__({"root_notation": False, "ln_notation": True, "mul_symbol": r"\,"})
        self._settings["mul_symbol_latex_numbers"] = r" \times "
        self.values = values

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return rf"\left({self.values[symbol]}\right)" if symbol in self.values else name_latex(symbol.name)

    def _hprint_Function(self, func: str) -> str:
        return name_latex(func)

    def _print_Float(self, number: sp.Float) -> str:
        return text_latex(number_text(float(number), 5 if sp.Float(f"{number:.5g}") == number else 4))

    def _print_Rational(self, number: sp.Rational) -> str:
        long_integer = number.q == 1 and abs(number.p) >= 10_000
        return text_latex(f"{number.p:,}") if long_integer else super()._print_Rational(number)

    def _print_Mul(self, product: sp.Mul) -> str:
        return super()._print_Mul(_without_minus(product))

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        function = derivative.expr
        if not isinstance(function, sp.core.function.AppliedUndef) or len(function.args) > 1:
            return super()._print_Derivative(derivative)
        ((variable, order),) = derivative.variable_count
        name, power = name_latex(function.name), f"^{order}" if order > 1 else ""
        if variable.name == "eta":  # similarity solutions are written with primes
            return name + "'" * order + r"(\eta)"
        return rf"\frac{{d{power} {name}}}{{d {self._print(variable)}{power}}}"

    def _print_Pow(self, power: sp.Pow) -> str:
        base, exponent = power.args
        if exponent.is_Rational and exponent.q > 1 and exponent > 0:
            wrapped = self.parenthesize(base, sp.printing.precedence.PRECEDENCE["Pow"])
            wrapped = rf"\left({wrapped}\right)" if "^" in wrapped and wrapped[:5] != r"\left" else wrapped
            return f"{wrapped}^{{{exponent.p}/{exponent.q}}}"
        return super()._print_Pow(power)

    def _print_exp(self, expression: sp.exp, exp: str | None = None) -> str:
        (argument,) = expression.args
        sign, size = ("-", -argument) if -argument in self.values else ("", argument)
        inside = sign + self.values[size] if size in self.values else self._print(argument)
        body = rf"\exp\left({inside}\right)"
        return body if exp is None else f"{body}^{{{exp}}}"

    def _print_log(self, expression: sp.log, exp: str | None = None) -> str:
        if expression.args[0] in self.values and exp is None:
            return rf"\ln{self._print(expression.args[0])}"
        return super()._print_log(expression, exp)

    def _as_ordered_terms(self, expression: sp.Expr, order: Any = None) -> list[sp.Expr]:
        # T_s − T_in reads better than −T_in + T_s.
        terms = list(map(_without_minus, super()._as_ordered_terms(expression, order)))
        if len(terms) > 3:
            return terms[::-1] if terms[-1].is_number else terms
        return sorted(terms, key=lambda term: (term.could_extract_minus_sign(), not term.is_Atom))


def latex(expression: Any, values: Mapping[sp.Symbol, str] | None = None) -> str:
    """`values` holds LaTeX to print, in brackets, in place of symbols."""
    return _Printer(values or {}).doprint(expression)
