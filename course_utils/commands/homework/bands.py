"""The numbers that count as an answer, for a marker or a platform that can only compare numbers."""

import math
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...quantities.units import Q, Quantity
from ...teaching.exercises import Calculation, Slip
from ...teaching.exercises.feedback import either


class Band(NamedTuple):
    """The numbers within `margin` of `value`."""

    value: float
    margin: float


def right_bands(case: Calculation) -> list[Band]:
    """By the worked solution, and by each other fair route."""
    routes = case.outcomes([Slip("", changes) for changes in case.also.values()])
    answers = [case.expected(), *(answer for _, answer in routes)]
    return list(dict.fromkeys(_band(case, answer) for answer in answers))


def slip_bands(case: Calculation) -> list[tuple[Band, str]]:
    """Moodle takes the first answer that matches, so slips that give one number share their feedback."""
    found: dict[Band, list[Slip]] = {}
    for slip, answer in case.outcomes(case.all_slips):
        found.setdefault(_band(case, answer), []).append(slip)
    return [(band, either(slips)) for band, slips in found.items()]


def _band(case: Calculation, answer: Quantity) -> Band:
    """The numbers that count as this answer, with the margin rounded to four figures."""
    error_per_unit = case.error(Q(answer.m + 1, answer.units), answer)
    margin = case.tolerance / error_per_unit if 0 < error_per_unit < math.inf else case.half_width
    decimals = 3 - math.floor(math.log10(margin))
    return Band(round(float(answer.m), decimals), round(margin, decimals))


def rounding_step(bands: Sequence[Band]) -> Decimal:
    """The power of ten to round an answer to. Rounding moves it by at most a quarter of any margin."""
    least_margin = min(band.margin for band in bands)
    return Decimal(1).scaleb(math.floor(math.log10(least_margin / 2)))


def spellings(bands: Sequence[Band]) -> list[str]:
    """Every right answer, rounded to `rounding_step`, for a box that compares text. The best comes first.

    >>> spellings([Band(0.5, 0.02)])
    ['0.50', '0.5', '.50', '.5', '0.49', '.49', '0.51', '.51', '0.48', '.48', '0.52', '.52']
    """
    step = rounding_step(bands)
    found = []
    for value, margin in bands:
        lowest, middle, highest = (round((value + side * margin) / float(step)) for side in (-1, 0, 1))
        for multiple in sorted(range(lowest, highest + 1), key=lambda multiple: abs(multiple - middle)):
            found += _ways_to_type(multiple * step)
    return list(dict.fromkeys(found))


def _ways_to_type(number: Decimal) -> list[str]:
    """With and without the zeros that change nothing."""
    ways = [f"{number:f}"]
    while "." in ways[-1] and ways[-1].endswith("0"):
        ways.append(ways[-1].removesuffix("0").removesuffix("."))
    if abs(number) < 1:
        ways += [way.replace("0.", ".") for way in ways]
    return ways
