"""Read a formula from typed text. It is parsed, never evaluated: only arithmetic gets through."""

import ast
import keyword
import re
import unicodedata
import warnings
from collections.abc import Collection
from difflib import get_close_matches
from functools import lru_cache

import sympy as sp

from ..quantities.errors import InputError
from ..quantities.typed_numbers import normalise
from .tree import (
    FUNCTIONS,
    PROPERTIES,
    Call,
    Formula,
    Minus,
    Name,
    Number,
    Power,
    Sum,
    names_in,
    over,
    times,
    to_sympy,
    walk,
)

_LONGEST_FORMULA = 400
_LARGEST_EXPONENT = 50
_RESPELLINGS = [
    (r"\^", "**"),
    (r"\b(sp|np|math|sympy|numpy|(scipy\.)?special)\.", ""),
    (r"\barc(sin|cos|tan)", r"a\1"),
    (r"\b([IJKY])_?([0-2]) ?\(", lambda found: f"bessel{found[1].lower()}({found[2]}, "),
    (r"(?<![\w.])(\d+\.?\d*) ?(°|deg\b)(?! ?[CFKR])", r"(\1 * pi / 180)"),
    (rf"\b({'|'.join(keyword.kwlist)})\b", r"\1_"),  # lambda, for one, is a keyword of Python's
    (r"\b([1-9]\d{0,2}),(000(,000)*)\b", lambda found: found[0].replace(",", "")),
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
]
_VARIANTS = str.maketrans("µϵϑϕϱ₀₁₂₃₄₅₆₇₈₉", "μεθφρ0123456789")
_LOOKS_LIKE = {"v": "nu", "u": "mu", "p": "rho", "a": "alpha", "e": "epsilon", "w": "omega", "n": "eta"}
_ARGUMENTS = {
    "min": range(1, 100),
    "max": range(1, 100),
    "round": (1, 2),
    "air.": (1, 2),
    "water.": (1, 2),
    "bessel": (2,),
}


@lru_cache(maxsize=1024)
def plain_names(text: str) -> str:
    """Greek letters and marks spelt out, so that ΔT, ρ and ṁ are Delta_T, rho and m_dot."""
    text = re.sub("\\bq['′]", "q_prime", re.sub("\\bq(''|′′|[\"″])", "q_flux", text))
    text = re.sub(r"[Δ∆]_?(?=\w)", "Delta_", text)
    text = re.sub("_?∞", "_inf", text).replace("√", "sqrt")
    text = re.sub("(\\w)\u0307", r"\1_dot", unicodedata.normalize("NFD", text.translate(_VARIANTS)))

    def spelt(letter: re.Match[str]) -> str:
        return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")

    return re.sub("[α-ω]", spelt, unicodedata.normalize("NFC", text))


def loosely(name: str) -> str:
    return name.replace("_", "").lower()


def nearest_name(name: str, known: Collection[str]) -> str:
    """A sentence that offers the known name nearest to a mistyped one, or nothing."""
    if name == "e":
        return " For the exponential, write exp(…)."
    for place in range(1, len(name)):
        if name[:place] in known and name[place:] in known:
            return f" For a product, write {name[:place]} * {name[place:]}."
    loose = {loosely(each): each for each in known if each != name}
    offers = [loose[each] for each in get_close_matches(loosely(name), loose, 1, 0.6)]
    offers += [_LOOKS_LIKE[name]] if _LOOKS_LIKE.get(name) in known else []
    return f" Did you mean {' or '.join(dict.fromkeys(offers))}?" if offers else ""


def _bracketed_fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    return f"({found[1]} + {fraction})" if found[1] else f"({fraction})"


@lru_cache(maxsize=1024)
def read_formula(text: str) -> Formula:
    """One side of an equation, such as 'f * (L/D_h) * rho * u_m^2 / 2'."""
    source = re.sub(r"(?:(?<![\w.])(\d+) ?)?([¼-¾⅐-⅞])", _bracketed_fraction, text)
    source = plain_names(normalise(source, _LONGEST_FORMULA))
    for pattern, replacement in _RESPELLINGS:
        source = re.sub(pattern, replacement, source)  # type: ignore[call-overload]
    if source.count("(") != source.count(")"):
        raise InputError(f"{text!r} has brackets that do not pair up. Count them.")
    try:
        with warnings.catch_warnings(action="ignore"):
            return _tree(ast.parse(source, mode="eval").body, source)
    except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError, MemoryError) as error:
        if isinstance(error, InputError):
            raise InputError(f"{text!r} {error}") from None
        raise InputError(
            f"{text!r} is not a formula. Write * for every product and a point for decimals, as in "
            '\'0.5 * rho * V^2\'. A value with a unit goes in as a given: sheet["V"] = "3 m/s".'
        ) from None


def _tree(node: ast.expr, source: str) -> Formula:
    match node:
        case ast.Name("pi"):
            return Number(sp.pi)
        case ast.Name(name):
            return Name(name[:-1] if keyword.iskeyword(name[:-1]) and name[-1] == "_" else name)
        case ast.Constant(int() | float() as value) if not isinstance(value, bool):
            return _bounded(Number(sp.Number(value), ast.get_source_segment(source, node) or ""))
        case ast.UnaryOp(ast.USub(), operand):
            return Minus(_tree(operand, source))
        case ast.UnaryOp(ast.UAdd(), operand):
            return _tree(operand, source)
        case ast.BinOp(left, operator, right):
            return _bounded(_joined(_tree(left, source), operator, _tree(right, source)))
        case ast.Call(ast.Name(name), arguments, []):
            return _call(name, tuple(_tree(each, source) for each in arguments))
        case ast.Attribute(ast.Call(ast.Name("air" | "water" as fluid), arguments, []), name):
            name = name.replace("c_p", "cp")
            if name not in PROPERTIES:
                raise InputError(f"asks for {name}, but {fluid} has only {', '.join(PROPERTIES)}.")
            return _call(f"{fluid}.{name}", tuple(_tree(each, source) for each in arguments))
    raise SyntaxError


def _joined(left: Formula, operator: ast.operator, right: Formula) -> Formula:
    terms = left.terms if isinstance(left, Sum) else (left,)
    match operator:
        case ast.Add():
            return Sum((*terms, right))
        case ast.Sub():
            return Sum((*terms, Minus(right)))
        case ast.Mult():
            return times(left, right)
        case ast.Div():
            if _size(right) == 0:
                raise InputError("divides by zero. Check its denominators.")
            return over(left, right)
        case ast.Pow():
            if (_size(right) or 0) > _LARGEST_EXPONENT:
                raise InputError(f"has a power above {_LARGEST_EXPONENT}. Write a large number like 5e5.")
            return Power(left, right)
    raise SyntaxError


def _size(formula: Formula) -> float | None:
    """The magnitude of a formula of numbers alone."""
    if names_in(formula) or any(
        isinstance(each, Call) and (each.fluid or each.function == "round") for each in walk(formula)
    ):
        return None
    expression = to_sympy(formula)
    if expression.has(sp.zoo, sp.nan):
        raise InputError("divides by zero. Check its denominators.")
    size = abs(complex(expression))
    if not size <= 1e300 or any(max(abs(each.p), each.q) > 1e300 for each in expression.atoms(sp.Rational)):
        raise InputError("holds a number too large to work with. Check its powers.")
    return size


def _bounded(formula: Formula) -> Formula:
    _size(formula)
    return formula


def _call(name: str, arguments: tuple[Formula, ...]) -> Formula:
    name = {"ceiling": "ceil", "Abs": "abs", "Min": "min", "Max": "max"}.get(name, name)
    if name in ("air", "water"):
        raise InputError(f"names no property of {name}. Add one, as in {name}(T_f).k.")
    if name not in FUNCTIONS:
        offer = nearest_name(name, [each for each in FUNCTIONS if "." not in each]) if len(name) > 2 else ""
        raise InputError(
            f"uses {name}(…), which is not a known function.{offer} For a product, write {name} * (…)."
        )
    allowed = next((counts for start, counts in _ARGUMENTS.items() if name.startswith(start)), (1,))
    if len(arguments) not in allowed:
        raise InputError(
            f"gives {name} {len(arguments)} values. Give it {allowed[0]}, with a point for decimals."
        )
    return _bounded(Call(name, arguments))
