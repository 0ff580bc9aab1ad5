"""Split a unit, as people type it, into names and powers. `units.py` then asks Pint what each name means.

First the everyday phrases are respelt, so that "sq ft" is "ft^2". Then the text is read from left to right.
As in textbooks, all that follows a slash is in the denominator.

>>> read_factors("W/m^2 K", typed="W/m² K")
[('W', 1), ('m', -2), ('K', -1)]
"""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from .errors import InputError

# Read in any letter case, and ahead of Pint's own reading: to Pint, "pa" is a pico-year.
_EVERYDAY = (
    "m mm cm km µm in ft s min h hr g kg lb L mL gal W kW mW MW J kJ Btu hp N K "
    "Pa hPa kPa mPa MPa bar mbar atm psi mmHg inHg torr cP cSt mph"
)
_SPELLINGS = {
    "degC": "C °C oC degC celsius centigrade",
    "degF": "F °F oF degF fahrenheit",
    "degR": "R °R degR",
    "K": "°K degK",
    "thou": "mil mils",
    "µm": "um",
    "lb": "lbm lbs",
    "s": "sec",
    "psi": "psia",
    "CFM": "cfm",
    "m**3/min": "cmm",
    "m**3/h": "cmh",
    "LFM": "lfm lfpm fpm",
    "GPM": "gpm",
    "gal/h": "gph",
    "L/s": "lps",
    "LPM": "lpm",
    "L/h": "lph",
    "km/h": "kph",
    "inH2O": "inwater iwc iwg",
    "mmH2O": "mmwater",
    "cmH2O": "cmwater",
    "meter_H2O": "mwater",
    "foot_H2O": "ftwater",
    "Pa*s": "Pas",
    "mPa*s": "mPas",
    "N*s": "Ns",
    "degree": "deg",
    "radian": "rad",
    "rpm": "rpm",
    "turn": "rev",
}
# A name as typed: the same unit as Pint spells it.
MEANINGS = {name: name for name in _EVERYDAY.split()}
MEANINGS |= {name: meaning for meaning, names in _SPELLINGS.items() for name in names.split()}

# A pattern and its replacement. They are applied in this order, in any letter case.
_PHRASES = [
    (r"\b(in|mm|cm)(?:ch|ches)?\.?[ _-]?(?:of )?(?:h2o|water|aq|ws|w\.?[gc]\.?)(?!\w)", r"\1water"),
    (r"\b(m|c)(?:illi|enti)meter_h2o\b", r"\1mwater"),  # as Pint spells them
    (r"\b(?:(?-i:m)|met(?:er|re)s?)[ _-]?(?:of )?(?:h2o|water|aq|ws|w\.?[gc]\.?)(?!\w)", "mwater"),
    (r"\b(?:ft|foot|feet)\.?[ _-]?(?:of )?(?:h2o|water|aq|w\.?[gc]\.?)(?!\w)", "ftwater"),
    (r'" ?(?:h2o|w\.?[gc]\.?)', "inwater"),
    (r"\b(in|mm) hg\b", r"\1Hg"),
    (r"(?<!_)(?:°|deg(?:rees?)?\.?) ?(c|f|k|r)(?:elsius|entigrade|ahrenheit|elvin|ankine)?\b", r"°\1"),
    (r"(?<=[^\W\d])°", " °"),
    (r"\b(?:square|sq)\.? ?([a-z]+)", r"\1^2"),
    (r"\b(?:cubic |cu\.? ?(?=ft|in|m\b))([a-z]+)", r"\1^3"),
    (r"\bper\b", "/"),
    (r"^\"$|^''$", "in"),
    (r"^'$", "ft"),
    (r"\.$", ""),
    (r"^1 ?/", "/"),
    # After a slash these are two units run together: W/mK is not watts per millikelvin.
    (r"(/ ?\(?)(m|cm|kg|g|lb)(k|c)\b", r"\1\2 \3"),
    (r"(g ?/ ?\(?m)(s)\b", r"\1 \2"),
    # So are these, before a negative power: ms⁻¹ is a speed.
    (r"\b(m(?=s)|kg(?=[sm])|w(?=m)|j(?=kg))(?=(s|m|kg)\^?-\d)", r"\1 "),
    (r"^°$", "degree"),
]
# Pint reads grains, cubic nanometres and a million Btu. The trade may mean grams, normal m³ and a thousand.
_AMBIGUOUS = re.compile(r"\b(grs?|nm\^?3|m+btu)\b", re.IGNORECASE)
_RAISED = r" ?\^ ?(?:\((?P<bracketed>[+-]?\d(?:\.\d+|/[1-9])?)\)|(?P<raised>[+-]?\d(?:\.\d+)?))"
_POWER = rf"(?:{_RAISED}|(?P<joined>-?[1-4]))?(?!\.?\d)"
_TOKEN = re.compile(rf"(?P<name>°?[^\W\d]+|%|\)){_POWER}|(?P<sign>[(/])|[ *.-]")


@dataclass
class _Bracket:
    """What has been read so far inside one pair of brackets, or outside them all."""

    factors: list[tuple[str, float]] = field(default_factory=list)
    after_slash: bool = False

    def add(self, name: str, power: float) -> None:
        self.factors.append((name, -power if self.after_slash else power))


def read_factors(text: str, typed: object) -> list[tuple[str, float]]:
    """Each name in normalised `text`, with its power. An error quotes `typed`, which is what the user gave."""
    text = _respelt(text)
    _require_readable(text, typed)
    brackets = [_Bracket()]
    for token in _TOKEN.finditer(text):
        if token["sign"] == "/":
            brackets[-1].after_slash = True
        elif token["sign"] == "(":
            brackets.append(_Bracket())
        elif token["name"] == ")" and len(brackets) > 1:
            closed = brackets.pop()
            for name, power in closed.factors:
                brackets[-1].add(name, power * _power_of(token))
        elif token["name"]:
            brackets[-1].add(token["name"], _power_of(token))
    return brackets[0].factors


def _respelt(text: str) -> str:
    for phrase, replacement in _PHRASES:
        text = re.sub(phrase, replacement, text, flags=re.IGNORECASE)
    return text


def _require_readable(text: str, typed: object) -> None:
    if ambiguous := _AMBIGUOUS.search(text):
        raise InputError(f"{ambiguous[0]!r} has more than one meaning. Use a unit such as g, m³ or Btu.")
    stray_characters = _TOKEN.sub("", text)
    unpaired_brackets = text.count("(") != text.count(")")
    empty_denominator = re.search(r"/ ?(/|\)|$)", text)
    if stray_characters or unpaired_brackets or empty_denominator:
        raise InputError(f"{typed!r} cannot be read as a unit. Give one value and one unit, as in '6 mm'.")


def _power_of(token: re.Match[str]) -> float:
    """The power that follows a name or a closing bracket: m^(1/2), m^2 or m2."""
    return plain_power(Fraction(token["bracketed"] or token["raised"] or token["joined"] or 1))


def plain_power(power: Fraction) -> float:
    """A whole power as an int, so that it prints as m² and not as m^2.0."""
    return int(power) if power.denominator == 1 else float(power)
