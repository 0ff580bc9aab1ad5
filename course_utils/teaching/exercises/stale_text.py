r"""Find a varied given whose value is also typed out in a problem's text, where no draw can change it.

>>> [typed for typed, _ in values_in(r"Air at $4\,\mathrm{m/s}$ cools 8 plates to 40 °C.")]
['4 m/s', '8', '40 °C']
"""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from ...quantities.errors import InputError
from ...quantities.typed_numbers import split_number
from ...quantities.units import Q, Quantity, base_unit, is_difference
from ..worksheets.values import quantity_of
from .worked_problem import WorkedProblem

_TEX_DEGREE = re.compile(r"\^\{?\\circ\}? ?")
_TEX_SPACE = re.compile(r"\\[,; ]|~")
_MARKUP = re.compile(r"\\(?:text|mathrm)\b|[{}$`]|\*\*")
_PLAIN_WORD = re.compile("[a-z]{4,}")
_NUMBER = r"-?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+| ?[×x] ?10\^?[-⁻]?\w+)?"
_NUMBER_AND_NEXT_WORDS = re.compile(rf"(?<![\w.^/])({_NUMBER})(?=[ -]?([^\s\d]\S*)?( \S+)?)")


class StaleValue(NamedTuple):
    given: str
    typed: str  # as the text has it
    is_certain: bool  # a bare number, or the value of a fixed given too, may stand for something else


def stale_values(problem: WorkedProblem, texts: Iterable[str]) -> list[StaleValue]:
    givens = {given.name: quantity_of(problem.value(given.name)) for given in problem.givens}
    found = []
    for text in texts:
        for typed, value in values_in(text):
            equal_givens = [name for name, given in givens.items() if _are_equal(value, given)]
            varied = [name for name in equal_givens if name in problem.vary]
            is_certain = varied == equal_givens and not value.unitless
            found += [StaleValue(name, typed, is_certain) for name in varied]
    return list(dict.fromkeys(found))


def values_in(text: str) -> list[tuple[str, Quantity]]:
    """Each number, with its unit if one follows: as it is typed, and as a quantity."""
    plain = _MARKUP.sub("", _TEX_SPACE.sub(" ", _TEX_DEGREE.sub("°", text)))
    values = []
    for number, word, second_word in _NUMBER_AND_NEXT_WORDS.findall(" ".join(plain.split())):
        readings = [f"{number} {word}{second_word}"] if word.count("(") > word.count(")") else []  # W/(m² K)
        unit = word.rstrip(".,;:!?…")
        readings += [f"{number} {unit}", f"{number} {unit.removesuffix(')')}", number]
        for reading in readings:
            typed = reading.rstrip(" .,;:!?…")
            with suppress(InputError):
                values.append((typed, _quantity_in(typed)))
                break
        if _PLAIN_WORD.fullmatch(unit):  # it may have been taken for a unit: "fins" for femto-inches
            with suppress(InputError):
                values.append((number, _quantity_in(number)))
    return list(dict(values).items())


def _quantity_in(typed: str) -> Quantity:
    number, unit = split_number(typed)
    return Q(number, unit)


def _are_equal(value: Quantity, given: Quantity) -> bool:
    si_unit = base_unit(given.units)
    if base_unit(value.units) != si_unit:
        return False
    if is_difference(given.units) and math.isclose(value.m, given.m):  # "a rise of 10 °C"
        return True
    return math.isclose(value.m_as(si_unit), given.m_as(si_unit))
