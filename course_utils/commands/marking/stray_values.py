"""Find a right value that a student wrote in Markdown, in a comment or by `print`, and never checked.

Such an exercise is left to a human, so that it does not lose its mark for being in the wrong place.
"""

import re
from contextlib import suppress
from functools import lru_cache

from ...homework import givens_of
from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity
from ...teaching.exercises import Calculation, Exercise
from ..homework.notebooks import EXAMPLE_ANSWER

_NUMBER = r"-?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+| ?[×x] ?10\^?[-⁻]?\w+)?"
_NUMBER_AND_NEXT_WORD = re.compile(rf"(?<![\w.^])({_NUMBER}) *([^\s\d][^\s,;]*)?")
_MARKUP = re.compile(r"(?P<degree>\^\{?\\circ\}? ?)|\\(?:text|mathrm)\b|\\[,; ]|[{}$*~`\"']")
_MOST_READ = 300  # values in one notebook
_FEWEST_FIGURES = 3  # of a number with no unit; the homework asks for three


def right_value_in(prose: str, case: Exercise) -> str:
    """The first value in the prose that answers the exercise, as it was written. Empty if there is none."""
    if not (isinstance(case, Calculation) and givens_of(case)):
        return ""
    expected = case.expected()
    given_numbers = {str(given.value).split()[0] for given in case.givens}
    for number, next_word in _values_in(prose):
        if number in given_numbers:
            continue
        written, readings = _read_value(number, next_word, case.unit)
        for reading in readings:
            with suppress(ArithmeticError, TypeError):  # as when it has another dimension
                if case.error(reading, expected) <= case.tolerance:
                    return written
    return ""


def _values_in(prose: str) -> list[tuple[str, str]]:
    """Each number with the word after it, which may be its unit."""
    students_own = prose.replace(EXAMPLE_ANSWER, "", 1)
    plain = _MARKUP.sub(lambda match: "°" if match["degree"] else "", students_own)
    distinct = dict.fromkeys(_NUMBER_AND_NEXT_WORD.findall(plain))
    return list(distinct)[:_MOST_READ]


def _read_value(number: str, next_word: str, asked_unit: str) -> tuple[str, list[Quantity]]:
    """The value as written, and the quantities that it may mean. With no unit, it is in the one asked for."""
    unit = next_word.rstrip(".!:)")
    if unit and (readings := _readings(f"{number} {unit}")):
        return f"{number} {unit}", readings
    figures = re.sub(r"\D", "", number).lstrip("0")
    if len(figures) >= _FEWEST_FIGURES:
        return number, _readings(f"{number} {asked_unit}")
    return number, []


@lru_cache(maxsize=2000)
def _readings(written: str) -> list[Quantity]:
    """There may be two, since a comma may mark decimals or thousands."""
    readings = []
    for text in {written.replace(",", ""), written.replace(",", ".")}:
        with suppress(InputError):
            readings.append(Q(text))
    return readings
