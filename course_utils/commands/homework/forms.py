"""Homework that needs no notebook: pages to print, a question bank for Moodle, or a quiz for Canvas."""

import io
import math
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from tqdm import tqdm

from ...homework import with_givens
from ...quantities.inputs import require
from ...quantities.units import Q, Quantity
from ...teaching.exercises import Calculation, Derivation, Slip
from ...teaching.exercises.feedback import either
from ..files import File
from .key import Key, varies
from .wording import fill

_CANVAS_ROUNDING = 0.00005  # it keeps four decimals of a number


class Band(NamedTuple):
    """The numbers within `margin` of `value`."""

    value: float
    margin: float


def paper(key: Key, name: str) -> Iterator[File]:
    for kind in ("paper", "solutions"):
        sets = tqdm(key.sets.values(), kind.title(), disable=None)
        versions = enumerate(map(key.cases_on, sets), 1)
        yield f"{kind}-{name}.html", fill("paper.html", name=name, versions=versions, solved=kind != "paper")


def moodle(key: Key, name: str) -> Iterator[File]:
    yield f"moodle-{name}.xml", fill("moodle.xml", name=name, **_contents(key, "Moodle", 0))


def canvas(key: Key, name: str) -> Iterator[File]:
    contents = _contents(key, "Canvas", _CANVAS_ROUNDING)
    packed = io.BytesIO()
    paths = {"manifest": "imsmanifest", "settings": f"{name}/assessment_meta", "quiz": f"{name}/{name}"}
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for part, path in paths.items():
            with archive.open(f"{path}.xml", "w") as file:  # which stores no date, so a seed fixes every byte
                file.writelines(fill(f"canvas_{part}.xml", name=name, title=key.title, **contents))
    yield f"canvas-{name}.zip", packed.getvalue()


def _contents(key: Key, platform: str, least_margin: float) -> dict[str, Any]:
    """For the templates: the problems that the platform can mark. The others are named."""
    groups = []
    for number, problem in key.problems.items():
        left_out = f"Exercise {number}, {problem.name}, is left out: {platform}"
        if isinstance(problem, Derivation):
            print(f"{left_out} cannot mark a formula. Set it in a notebook or on paper.")
        elif _needs_more_decimals(key, number, least_margin):
            print(f"{left_out} keeps four decimals, too few here. Give its last step a smaller unit.")
        else:
            groups.append((number, problem, _versions(key, number)))
    require(bool(groups), f"{platform} can mark none of these problems, so nothing is written.")
    points = sum(problem.points for _, problem, _ in groups)
    return {"groups": groups, "points": points, "right": _right, "slips": _slips}


def _needs_more_decimals(key: Key, number: int, least_margin: float) -> bool:
    """Whether, in some version, the right answers lie closer together than the platform can tell."""
    if not least_margin or not isinstance(key.problems[number], Calculation):
        return False
    return any(case.half_width < least_margin for _, case in _versions(key, number))


def _versions(key: Key, number: int) -> Iterator[tuple[int, Any]]:
    """Each version's number, and the problem with its givens. A problem that does not vary has one."""
    problem = key.problems[number]
    versions = tqdm(key.sets, problem.name, leave=False, disable=None) if varies(problem) else [1]
    for version in versions:
        yield version, with_givens(problem, key.sets[version][problem.name])


def _right(case: Calculation) -> list[Band]:
    """By the worked solution, and by each other fair route."""
    routes = case.outcomes([Slip("", changes) for changes in case.also.values()])
    other_answers = [answer for _, answer in routes]
    return [_band(case, answer) for answer in [case.expected(), *other_answers]]


def _slips(case: Calculation) -> list[tuple[Band, str]]:
    """Moodle takes the first answer that matches, so slips that give one number share their feedback."""
    found: dict[Band, list[Slip]] = {}
    for slip, answer in case.outcomes([*case.slips, *case.more_slips]):
        found.setdefault(_band(case, answer), []).append(slip)
    return [(band, either(slips)) for band, slips in found.items()]


def _band(case: Calculation, answer: Quantity) -> Band:
    """The numbers that count as this answer, with the margin rounded to four figures."""
    error_per_unit = case.error(Q(answer.m + 1, answer.units), answer)
    margin = case.tolerance / error_per_unit if 0 < error_per_unit < math.inf else case.half_width
    decimals = 3 - math.floor(math.log10(margin))
    return Band(round(float(answer.m), decimals), round(margin, decimals))
