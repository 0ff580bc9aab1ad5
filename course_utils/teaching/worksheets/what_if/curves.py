"""A result against one given, as the pieces that a plot or an explorer draws.

A curve is broken wherever it jumps: at a pole, or where `near` passes from one solution to another. A jump is told
from a steep stretch by looking closer. A steep stretch flattens as the interval shrinks, and a jump does not.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ....quantities.inputs import require
from ....quantities.units import Numbers, base_unit
from ...caution import Caution
from ..evaluation import Evaluation
from ..values import Kind, Value, shown_numbers, with_unit_of
from .cases import Variation
from .sweep import Sweep

_VISIBLE_SHARE = 0.01  # of the curve's height
_MOST_JUMPS = 40
_HALVINGS = 16


class Line(NamedTuple):
    """In the units shown. NaN breaks the line."""

    x: Numbers
    y: Numbers


@dataclass(frozen=True)
class Curve:
    result: Value  # for its name and its unit
    trusted: Line
    doubtful: Line  # where there is a caution, and on to the next trusted point
    cautions: Sequence[Caution]
    gaps: Mapping[int, str]  # the reason, by the index of the point

    @property
    def lone_points(self) -> Line:
        """Trusted points with no neighbour, which a line would not show."""
        has_a_value = np.pad(np.isfinite(self.trusted.y), 1)
        is_alone = has_a_value[1:-1] & ~has_a_value[:-2] & ~has_a_value[2:]
        return Line(self.trusted.x[is_alone], self.trusted.y[is_alone])


def curves_of(
    sheet: Evaluation, results: Sequence[str], across: Variation, points: Numbers, fixed: Mapping[str, float]
) -> list[Curve]:
    """One for each result, all in the first one's unit. `points` and the `fixed` givens are in SI."""

    def sweep_at(numbers: Numbers) -> Sweep:
        others = {name: np.full(len(numbers), number) for name, number in fixed.items()}
        return Sweep(sheet, results, {across.name: numbers, **others})

    sweep = sweep_at(points)
    values = [sweep.value(name) for name in results]
    answered = [value for value in values if np.isfinite(value.number).any()]
    _require_one_axis(answered)
    x = shown_numbers(across.at(points))

    curves = []
    for value in values:
        shown = with_unit_of(value, answered[0]) if answered else value
        y = shown_numbers(shown)
        cautions = sweep.cautions(value.name)
        is_doubtful = np.any([np.zeros(len(x), bool), *cautions.values()], axis=0)
        jumps = _jumps(sweep_at, value.name, points, value.number)
        trusted = _line(x, np.where(is_doubtful, np.nan, y), jumps)
        doubtful = _line(x, np.where(_with_neighbours(is_doubtful), y, np.nan), jumps)
        curves.append(Curve(shown, trusted, doubtful, list(cautions), sweep.gaps[value.name]))
    return curves


def _require_one_axis(values: Sequence[Value]) -> None:
    dimensions = {base_unit(value.unit) for value in values}
    mixes_kinds = {Kind.TEMPERATURE, Kind.DIFFERENCE} <= {value.kind for value in values}
    names = ", ".join(value.name for value in values)
    require(len(dimensions) <= 1 and not mixes_kinds, f"{names}: cannot share one axis. Plot each by itself.")


def _with_neighbours(is_chosen: Numbers) -> Numbers:
    padded = np.pad(is_chosen, 1)
    return padded[:-2] | padded[1:-1] | padded[2:]


def _line(x: Numbers, y: Numbers, jumps: Numbers) -> Line:
    return Line(np.insert(x, jumps + 1, np.nan), np.insert(y, jumps + 1, np.nan))


def _jumps(sweep_at: Any, name: str, x: Numbers, y: Numbers) -> Numbers:
    """The indices of the points after which the curve jumps."""
    intervals = _suspect_intervals(y)
    left_x, right_x = x[intervals], x[intervals + 1]
    left_y, right_y = y[intervals], y[intervals + 1]
    first_size = abs(right_y - left_y)
    for _ in range(_HALVINGS):
        if not len(intervals):
            break
        middle_x = (left_x + right_x) / 2
        middle_y = sweep_at(middle_x).value(name).number
        is_in_left_half = abs(middle_y - left_y) > abs(right_y - middle_y)
        left_x = np.where(is_in_left_half, left_x, middle_x)
        left_y = np.where(is_in_left_half, left_y, middle_y)
        right_x = np.where(is_in_left_half, middle_x, right_x)
        right_y = np.where(is_in_left_half, middle_y, right_y)

        has_flattened = abs(right_y - left_y) < 0.1 * first_size  # false of NaN: a gap inside is a break too
        state = (intervals, left_x, right_x, left_y, right_y, first_size)
        intervals, left_x, right_x, left_y, right_y, first_size = (array[~has_flattened] for array in state)
    return np.sort(intervals)


def _suspect_intervals(y: Numbers) -> Numbers:
    """Those across which the curve changes visibly, and quite unlike it does across the next one or the last."""
    if np.isfinite(y).sum() < 2:
        return np.array([], int)
    changes = np.diff(y)
    neighbours = np.pad(changes, 1, constant_values=np.nan)
    gentler_neighbour = np.fmin(abs(neighbours[:-2]), abs(neighbours[2:]))
    is_visible = abs(changes) > _VISIBLE_SHARE * (np.nanmax(y) - np.nanmin(y)) + 1e-9 * np.nanmax(abs(y))
    is_like_its_neighbours = abs(changes) <= 1.5 * gentler_neighbour
    turns_back = (changes * neighbours[:-2] < 0) & (changes * neighbours[2:] < 0)
    suspects = np.flatnonzero(is_visible & (~is_like_its_neighbours | turns_back))
    return suspects[np.argsort(-abs(changes[suspects]))[:_MOST_JUMPS]]
