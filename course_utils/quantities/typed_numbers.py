"""Read the number at the start of typed text. Nothing is evaluated and nothing ambiguous is guessed."""

import math
import re
import unicodedata

from .errors import InputError

LONGEST_TEXT = 200

_LOOKALIKES = str.maketrans("−–‐‑º˚’′”″⁄∕⋅∙•×", "----°°''\"\"//****")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)(?![\d.,])")
_DEGREES = re.compile(r" ?(°|deg|o?[cfk]$|celsius|fahrenheit|kelvin)", re.IGNORECASE)
_DIGITS = re.compile(r"[.,]?\d(?:[\d.,']| (?=\d{3}(?![\d/])))*")
_EXPONENT = re.compile(r"(?: ?[eE] ?| ?[xX*] ?10(?: ?\^ ?\(?|(?=-)))([+-]?\d+)\)?")
_POWER_OF_TEN = re.compile(r"10\^\(?([+-]?\d+)\)?")


def normalise(text: str, longest: int = LONGEST_TEXT) -> str:
    """One spelling for each sign that keyboards and word processors spell in several ways."""
    if len(text) > longest:
        raise InputError(f"the text is over {longest} characters. Give one value or one step at a time.")
    # These two come first: Unicode normalisation would turn 10³ into 103 and 1½ into 11/2.
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)
    return " ".join(text.replace("**", "^").replace("·", "*").split())


def split_number(text: str) -> tuple[float, str]:
    """The leading number, and the text that follows it.

    >>> split_number("1 1/2 in"), split_number("16,89×10⁻⁶ m2/s")
    ((1.5, 'in'), (1.689e-05, 'm2/s'))
    """
    rest = normalise(text)
    sign = -1 if rest.startswith("-") else 1
    rest = re.sub(r"^[+-] ?", "", rest)
    if found := _FRACTION.match(rest):
        value = _fraction(found, text)
    elif found := _POWER_OF_TEN.match(rest):
        value = float(f"1e{found[1]}")
    elif found := _DIGITS.match(rest):
        digits = _plain_decimal(found[0], text)
        if exponent := _EXPONENT.match(rest, found.end()):
            digits = f"{digits}e{exponent[1]}"
            found = exponent
        value = float(digits)
    else:
        raise InputError(f"{text!r} is not a number with a unit. Write the number first, as in '6 mm'.")
    rest = re.sub(r"^\* ?(?=[^\W\d]|°)|^\[(.*)\]$", r"\1", rest[found.end() :].strip())  # 3*m/s, 3 [m/s]
    if not math.isfinite(value) or rest.startswith(("^", "*", "+")):
        raise InputError(f"{text!r} is not a plain, finite number. Work it out, and type the result.")
    return sign * value, rest


def _fraction(found: re.Match[str], text: str) -> float:
    """3/32 in is a fraction, but 40/60 W and 25/32 °C are pairs of values."""
    whole, top, bottom = (int(part or 0) for part in found.groups())
    is_customary = bottom in (2, 3, 4, 8, 16, 32, 64) and top < bottom and math.gcd(top, bottom) == 1
    is_temperature = _DEGREES.match(found.string, found.end())
    if not is_customary or is_temperature:
        raise InputError(f"{text!r} could be a fraction or two values. Give one value, as a decimal.")
    return whole + top / bottom


def _plain_decimal(digits: str, text: str) -> str:
    """Digits with any country's separators, as Python writes them."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):  # 2,670
        as_thousands = digits.replace(",", "")
        as_decimal = digits.replace(",", ".")
        raise InputError(f"{text!r} could mean {as_thousands} or {as_decimal}. Type the one that you mean.")
    if re.fullmatch(r"\d*[.,]?\d*", digits):  # 2670, 2.67 or 2,67
        return digits.replace(",", ".")
    if re.fullmatch(r"\d+[.,](\d{3} )+\d{3}", digits):  # 0.000 016
        return digits.replace(" ", "").replace(",", ".")
    grouped = re.fullmatch(r"([1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)  # 2 670,5
    if not grouped:
        raise InputError(f"{text!r} has a number that cannot be read. Write it like 2670 or 2.67.")
    whole, separator, decimals = grouped.groups()
    return f"{whole.replace(separator, '')}.{decimals or 0}"
