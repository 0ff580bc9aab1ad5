"""Read a formula from typed text. It is parsed, never evaluated: only arithmetic gets through.

`read_formula` respells the text as Python, has Python's own parser split it, and copies what it allows into
the tree of `tree.py`. Any part that is all numbers is sized on the way, so that 9^9^9 is refused at once.

>>> read_formula("ρ·V²")
Product(factors=(Name(name='rho'), Power(base=Name(name='V'), exponent=Number(value=2, typed='2'))))
"""

import ast
import keyword
import re
import unicodedata
import warnings
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from functools import lru_cache

import sympy as sp

from ..quantities.errors import InputError
from ..quantities.typed_numbers import normalise
from .fluid_names import FLUID_NAMES
from .tree import (
    FUNCTIONS,
    PRIME_WORDS,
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
_LARGEST_NUMBER = 1e300

# A pattern and its replacement, which together turn a typed formula into Python.
_RESPELLINGS = [
    (r"\^", "**"),
    (r"\b(sp|np|math|sympy|numpy|(scipy\.)?special)\.", ""),  # np.sqrt
    (r"\barc(sin|cos|tan)", r"a\1"),
    (r"\b([IJKY])_?([0-2]) ?\(", lambda found: f"bessel{found[1].lower()}({found[2]}, "),  # J_0(x)
    (r"(?<![\w.])(\d+\.?\d*) ?(°|deg\b)(?! ?[CFKR])", r"(\1 * pi / 180)"),  # 30°
    (rf"\b({'|'.join(keyword.kwlist)})\b", r"\1_"),  # lambda, for one, is a keyword of Python's
    (r"\b([1-9]\d{0,2}),(000(,000)*)\b", lambda found: found[0].replace(",", "")),  # 10,000
    (r"[\[{]", "("),
    (r"[\]}]", ")"),
]
_VARIANTS = str.maketrans("µϵϑϕϱ₀₁₂₃₄₅₆₇₈₉", "μεθφρ0123456789")
_PRIMES = str.maketrans({"′": "'", "’": "'", '"': "''", "″": "''", "”": "''", "‴": "'''"})
_PRIMED_NAME = re.compile(r"\b([^\W\d_][^\W_]*)(_\w+)?('{1,3})(\w*)")
# A Latin letter that is often typed for a Greek one.
_LOOKS_LIKE = {"v": "nu", "u": "mu", "p": "rho", "a": "alpha", "e": "epsilon", "w": "omega", "n": "eta"}
_SYMPY_SPELLINGS = {"ceiling": "ceil", "Abs": "abs", "Min": "min", "Max": "max"}
_INTEGRALS = {"integrate", "integral", "int", "quad", "trapz", "trapezoid"}
_DERIVATIVES = {"diff", "derivative", "deriv", "grad", "gradient"}


@lru_cache(maxsize=1024)
def plain_names(text: str) -> str:
    """Greek letters and marks spelt out, so that ΔT, ρ and ṁ are Delta_T, rho and m_dot."""
    text = re.sub(r"[Δ∆]_?(?=\w)", "Delta_", text)
    text = re.sub("_?∞", "_inf", text).replace("√", "sqrt")
    text = re.sub("(\\w)\u0307", r"\1_dot", unicodedata.normalize("NFD", text.translate(_VARIANTS)))

    def spelt(letter: re.Match[str]) -> str:
        return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")

    text = re.sub("[α-ω]", spelt, unicodedata.normalize("NFC", text))
    return _PRIMED_NAME.sub(_with_primes_spelt, text.translate(_PRIMES))


def _with_primes_spelt(name: re.Match[str]) -> str:
    """R''_tc and R_tc'' are both R_dprime_tc. A heat flux, q'', is q_flux."""
    base, before, primes, after = name.groups()
    word = "flux" if (base, primes) == ("q", "''") else PRIME_WORDS[primes]
    return "_".join(part.strip("_") for part in (base, word, before, after) if part)


def loosely(name: str) -> str:
    """A name without its underscores and capitals, for finding one that was mistyped."""
    return name.replace("_", "").lower()


def nearest_name(name: str, known: Collection[str]) -> str:
    """A sentence that offers the known name nearest to a mistyped one, or nothing."""
    if name == "e":
        return " For the exponential, write exp(…)."
    for place in range(1, len(name)):
        if name[:place] in known and name[place:] in known:
            return f" For a product, write {name[:place]} * {name[place:]}."
    by_loose_name = {loosely(other): other for other in known if other != name}
    close_matches = get_close_matches(loosely(name), by_loose_name, n=1, cutoff=0.6)
    offers = [by_loose_name[match] for match in close_matches]
    if _LOOKS_LIKE.get(name) in known:
        offers.append(_LOOKS_LIKE[name])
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
            is_respelt_keyword = name.endswith("_") and keyword.iskeyword(name[:-1])
            return Name(name[:-1] if is_respelt_keyword else name)
        case ast.Constant(int() | float() as value) if not isinstance(value, bool):
            return _bounded(Number(sp.Number(value), ast.get_source_segment(source, node) or ""))
        case ast.UnaryOp(ast.USub(), operand):
            return Minus(_tree(operand, source))
        case ast.UnaryOp(ast.UAdd(), operand):
            return _tree(operand, source)
        case ast.BinOp(left, operator, right):
            return _bounded(_joined(_tree(left, source), operator, _tree(right, source)))
        case ast.Call(ast.Name(name)) if name.lower() in _INTEGRALS | _DERIVATIVES:
            raise InputError(_no_calculus(name))
        case ast.Call(ast.Name(name), arguments, []):
            return _call(name, tuple(_tree(argument, source) for argument in arguments))
        case ast.Attribute(ast.Call(ast.Name(fluid), arguments, []), name) if fluid in FLUID_NAMES:
            name = name.replace("c_p", "cp")
            if name not in PROPERTIES:
                raise InputError(f"asks for {name}, but {fluid} has only {', '.join(PROPERTIES)}.")
            return _call(f"{fluid}.{name}", tuple(_tree(argument, source) for argument in arguments))
        case ast.Attribute(ast.Call(ast.Name(fluid)), name) if fluid not in {*FLUID_NAMES, *FUNCTIONS}:
            raise InputError(
                f"uses {fluid}(…), but only {' and '.join(FLUID_NAMES)} have built-in properties. "
                f"For another fluid, look {name} up in a table, and make it a given."
            )
    raise SyntaxError


def _no_calculus(name: str) -> str:
    what, in_sympy = ("integrals", "integrate") if name.lower() in _INTEGRALS else ("derivatives", "diff")
    advice = f"Work it out by hand or with sympy.{in_sympy}, and use the result as the formula."
    if name == "int":
        advice += " For a whole number, use floor(…) or round(…)."
    return f"uses {name}(…), but {what} are not supported. {advice}"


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
    """The magnitude of a formula of numbers alone, or None for any other. An unusable number is refused."""
    if names_in(formula) or any(map(_is_unknown_to_sympy, walk(formula))):
        return None
    expression = to_sympy(formula)
    if expression.has(sp.zoo, sp.nan):
        raise InputError("divides by zero. Check its denominators.")
    size = abs(complex(expression))
    fractions = expression.atoms(sp.Rational)
    has_huge_fraction = any(max(abs(fraction.p), fraction.q) > _LARGEST_NUMBER for fraction in fractions)
    if not size <= _LARGEST_NUMBER or has_huge_fraction:
        raise InputError("holds a number too large to work with. Check its powers.")
    return size


def _is_unknown_to_sympy(part: Formula) -> bool:
    return isinstance(part, Call) and (bool(part.fluid) or part.function == "round")


def _bounded(formula: Formula) -> Formula:
    """The same formula, once `_size` has had the chance to refuse it."""
    _size(formula)
    return formula


def _call(name: str, arguments: tuple[Formula, ...]) -> Formula:
    name = _SYMPY_SPELLINGS.get(name, name)
    if name in FLUID_NAMES:
        raise InputError(f"names no property of {name}. Add one, as in {name}(T_f).k.")
    if name not in FUNCTIONS:
        plain_functions = [function for function in FUNCTIONS if "." not in function]
        offer = nearest_name(name, plain_functions) if len(name) > 2 else ""
        raise InputError(
            f"uses {name}(…), which is not a known function.{offer} For a product, write {name} * (…)."
        )
    call = Call(name, arguments)
    allowed = _argument_counts(call)
    if len(arguments) not in allowed:
        raise InputError(
            f"gives {name} {len(arguments)} values. Give it {allowed[0]}, with a point for decimals."
        )
    return _bounded(call)


def _argument_counts(call: Call) -> Sequence[int]:
    """How many arguments the function may take."""
    if call.fluid or call.function == "round":  # the second is the pressure, or the number of decimals
        return (1, 2)
    if call.function in ("min", "max"):
        return range(1, 100)
    if call.function.startswith("bessel"):
        return (2,)
    return (1,)
