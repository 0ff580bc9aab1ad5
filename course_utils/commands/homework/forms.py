"""Homework that needs no notebook: pages to print, a question bank for Moodle, or a quiz for Canvas.

A platform draws one question from each `Group`, and draws every group apart. So all the parts of a problem stand
in one question, which keeps them on the same numbers. A part that is marked by hand is asked there too, and is
answered in an essay question that follows and holds no numbers.
"""

import io
import math
import zipfile
from collections.abc import Iterator, Sequence
from enum import StrEnum, auto
from fractions import Fraction
from typing import Any, NamedTuple

from tqdm import tqdm

from ...homework import with_givens
from ...quantities.inputs import require
from ...teaching.exercises import Calculation, Concept, Derivation, Exercise
from ..files import File
from .key import Key, varies
from .wording import by_hand, calculated, figure_file, fill, has_parts

_CANVAS_ROUNDING = 0.00005  # it keeps four decimals of a number
_LARGE_UPLOAD = 8_000_000  # bytes; PHP's default limit on a request


class Kind(StrEnum):
    """How a platform's question is answered."""

    CHOICE = auto()
    NUMBER = auto()
    BLANKS = auto()  # a box for each calculated part, inside the question's text
    ESSAY = auto()


class Group(NamedTuple):
    """The questions of which a student gets one."""

    number: int  # the exercise's
    problem: Exercise
    kind: Kind
    points: float
    versions: Iterator[tuple[int, Exercise]]
    letter: str = ""  # an essay's part


def paper(key: Key, name: str) -> Iterator[File]:
    for kind in ("paper", "solutions"):
        sets = tqdm(key.sets.values(), kind.title(), disable=None)
        versions = enumerate(map(key.cases_on, sets), 1)
        yield f"{kind}-{name}.html", fill(f"{kind}.html", name=name, key=key, versions=versions)


def moodle(key: Key, name: str) -> Iterator[File]:
    groups: list[Group] = []
    for number, problem in _markable(key, "Moodle"):
        kind = Kind.BLANKS if has_parts(problem) else _kind_with_one_answer(problem)
        groups += _groups(key, number, kind)
        _say(number, problem, [*_limits_of_both(key, number, "Moodle"), *_limits_of_moodle(key, problem)])
    _require_some(groups, "Moodle")
    yield f"moodle-{name}.xml", fill("moodle.xml", name=name, groups=groups, weights=_weights)


def canvas(key: Key, name: str) -> Iterator[File]:
    groups: list[Group] = []
    for number, problem in _markable(key, "Canvas"):
        kind = Kind.BLANKS if len(calculated(problem)) > 1 else _kind_with_one_answer(problem)
        if kind == Kind.NUMBER and _needs_more_decimals(key, number):
            _leave_out(number, problem, "Canvas keeps four decimals, too few here. Ask for a smaller unit.")
            continue
        groups += _groups(key, number, kind)
        _say(number, problem, [*_limits_of_both(key, number, "Canvas"), *_limits_of_canvas(problem)])
    _require_some(groups, "Canvas")
    yield f"canvas-{name}.zip", _canvas_zip(name, key.title, groups)


def _canvas_zip(name: str, title: str, groups: Sequence[Group]) -> bytes:
    figures = [group.problem.figure for group in groups if group.problem.figure]
    images = {f"images/{figure_file(figure)}": [figure.content] for figure in figures}
    points = sum(group.points for group in groups)
    files = {
        "imsmanifest.xml": fill("canvas_manifest.xml", name=name, images=images),
        f"{name}/assessment_meta.xml": fill("canvas_settings.xml", name=name, title=title, points=points),
        f"{name}/{name}.xml": fill("canvas_quiz.xml", name=name, title=title, groups=groups),
        **images,
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in files.items():
            with archive.open(path, "w") as file:  # which stores no date, so a seed fixes every byte
                file.writelines(content)
    return packed.getvalue()


def _markable(key: Key, platform: str) -> Iterator[tuple[int, Exercise]]:
    """The problems that a platform can mark, with their numbers. The others are named."""
    instead = "Set it in a notebook or on paper."
    for number, problem in key.problems.items():
        if isinstance(problem, Derivation):
            _leave_out(number, problem, f"{platform} cannot mark a formula. {instead}")
        elif has_parts(problem) and not calculated(problem):
            _leave_out(number, problem, f"{platform} can mark none of its parts. {instead}")
        else:
            yield number, problem


def _kind_with_one_answer(problem: Exercise) -> Kind:
    return Kind.CHOICE if isinstance(problem, Concept) else Kind.NUMBER


def _groups(key: Key, number: int, kind: Kind) -> Iterator[Group]:
    """The problem's own question, and an essay for each part that is marked by hand."""
    problem = key.problems[number]
    essays = by_hand(problem)
    points = sum(piece.points for letter, piece in problem.pieces().items() if letter not in essays)
    yield Group(number, problem, kind, points, _versions(key, number))
    for letter, part in essays.items():
        yield Group(number, problem, Kind.ESSAY, part.points, iter([(1, part)]), letter)


def _versions(key: Key, number: int) -> Iterator[tuple[int, Any]]:
    """Each version's number, and the problem with its givens. A problem that does not vary has one."""
    problem = key.problems[number]
    versions = tqdm(key.sets, problem.name, leave=False, disable=None) if varies(problem) else [1]
    for version in versions:
        yield version, with_givens(problem, key.sets[version][problem.name])


def _needs_more_decimals(key: Key, number: int) -> bool:
    """Whether, in some version, the right answers lie closer together than Canvas can tell."""
    return any(part.half_width < _CANVAS_ROUNDING for part in _every_calculation(key, number))


def _every_calculation(key: Key, number: int) -> Iterator[Calculation]:
    """Each calculated part of each version."""
    for _, case in _versions(key, number):
        yield from calculated(case).values()


def _weights(problem: Exercise) -> dict[str, int]:
    """The calculated parts' points, multiplied by the least number that makes them all whole."""
    points = {letter: Fraction(f"{part.points:.6g}") for letter, part in calculated(problem).items()}
    factor = math.lcm(*(fraction.denominator for fraction in points.values()))
    return {letter: int(fraction * factor) for letter, fraction in points.items()}


# What the instructor is told, wherever a platform does not do what a notebook does.


def _limits_of_both(key: Key, number: int, platform: str) -> Iterator[str]:
    problem = key.problems[number]
    if any(part.has_narrowed_band for part in _every_calculation(key, number)):
        yield (
            f"The tolerance would let a copied given or a zero pass. Where it would, {platform} gets a "
            "narrower one than the question states. To avoid this, ask for the difference from that given."
        )
    if len(calculated(problem)) > 1:
        yield f"{platform} cannot carry an error forward. A part that uses an earlier wrong answer earns nothing."
    for letter, part in by_hand(problem).items():
        yield (
            f"{platform} cannot mark part ({letter}). It is answered in an essay question, which you mark out "
            f"of {part.points:g}. Keep that question straight after the problem's."
        )


def _limits_of_moodle(key: Key, problem: Exercise) -> Iterator[str]:
    if has_parts(problem):
        points = sum(part.points for part in calculated(problem).values())
        total_weight = sum(_weights(problem).values())
        if not math.isclose(total_weight, points):
            yield (
                f"Moodle's weights are whole numbers, so it takes this question to be out of {total_weight}. "
                f"In the quiz, set its maximum mark to {points:g}."
            )
    if problem.figure and varies(problem):
        size = len(problem.figure.data_uri) * len(key.sets)
        if size > _LARGE_UPLOAD:
            yield (
                f"Moodle needs a copy of the figure in every version, {size / 1e6:.0f} MB in all. "
                "If your site refuses the upload, use a smaller figure or fewer --students."
            )


def _limits_of_canvas(problem: Exercise) -> Iterator[str]:
    points = [part.points for part in calculated(problem).values()]
    if len(points) > 1:
        yield (
            "Canvas has no tolerance in a question with several boxes: it compares text. Each part says how to "
            "round, and accepts every right answer that is rounded so. An answer with more digits earns nothing."
        )
    if len(set(points)) > 1:
        as_written = ", ".join(f"{part_points:g}" for part_points in points)
        yield (
            f"Canvas gives every box the same weight. Each calculated part is worth "
            f"{sum(points) / len(points):.3g} in place of {as_written}. Together they are still worth {sum(points):g}."
        )


def _say(number: int, problem: Exercise, limits: Sequence[str]) -> None:
    if limits:
        print(f"Exercise {number}, {problem.name}:", *limits, sep="\n  - ")


def _leave_out(number: int, problem: Exercise, reason: str) -> None:
    print(f"Exercise {number}, {problem.name}, is left out: {reason}")


def _require_some(groups: Sequence[Group], platform: str) -> None:
    require(bool(groups), f"{platform} can mark none of these problems, so nothing is written.")
