"""An explorer's graphs: axes and marks, as plain data that a test can read."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ...quantities.formatting import number_text
from ...quantities.units import Numbers
from ..style import BLUE, INK, PAPER
from .tiles import LINE_HEIGHT, Box, Path, Tile, Words, disc, paired, text_width

Kind = Literal["solid", "dashed", "dotted", "point", "band", "bar"]
_LAYERS = ("band", "dashed", "bar", "solid", "dotted", "point")  # from the back
_SAMPLE = 26  # the length of a line in the key


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    names: tuple[str, ...] = ()  # for bars, at 0, 1, 2, …

    def share(self, values: Numbers) -> Numbers:
        """How far along the axis the values lie, from 0 to 1."""
        if self.log:
            return np.log(np.maximum(values, 1e-300) / self.low) / math.log(self.high / self.low)
        return (np.asarray(values, float) - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Mark:
    """A dashed line is a reference: it lies on a broad ribbon, which shows even under a solid line.

    A band shades from x[0] to x[1]. A bar runs from the axis to x, on row y.
    """

    x: Numbers
    y: Numbers
    label: str = ""
    colour: str = BLUE
    kind: Kind = "solid"


@dataclass(frozen=True)
class Panel:
    x: Axis
    y: Axis
    marks: Sequence[Mark]

    def key(self, width: float) -> tuple[list[Path | Words], float]:
        """The key to the labelled marks, and its height."""
        return _key(tuple((mark.label, mark.colour, mark.kind) for mark in self.marks if mark.label), width)

    def tile(self, width: float, height: float, key_height: float = 0) -> Tile:
        key, own_height = self.key(width)
        frame, box = _frame(self.x, self.y, width, height, max(key_height, own_height))
        marks = sorted(self.marks, key=lambda mark: _LAYERS.index(mark.kind))
        return Tile(
            width, height, [*frame, *key, *(item for mark in marks for item in self._draw(mark, box))]
        )

    def _draw(self, mark: Mark, box: Box) -> Sequence[Path | Words]:
        shares = paired(self.x.share(mark.x), self.y.share(mark.y))
        points = shares.clip(-50, 50) * (box.right - box.left, box.top - box.bottom) + (box.left, box.bottom)
        x, y = points.T
        if mark.kind == "band":
            left, right = x.clip(box.left, box.right)
            return _strokes([Box(left, box.top, right, box.bottom).corners()], mark.colour, "band")
        if mark.kind == "bar":
            end, middle = x.clip(box.left, box.right)[0], y[0] + 8
            outline = Box(box.left, middle - 7, end, middle + 7).corners()
            if shares[0, 0] > 1:  # it runs off the scale, so it ends in a point
                outline[1:3, 0] -= 14
                outline = np.insert(outline, 2, (end, middle), axis=0)
            return [
                Path([outline], mark.colour),
                Words(box.left + 4, middle - 17, self.y.names[int(mark.y)], "left"),
                Words(end + 5, middle, number_text(mark.x, 3), "left"),
            ]
        if mark.kind == "point":
            inside = points[abs(shares - 0.5).max(1) < 0.501]
            return _strokes([disc(x, y, 6) for x, y in inside.tolist()], mark.colour, "point")
        (gaps,) = np.isnan(x + y).nonzero()
        pieces = (
            [piece[~np.isnan(piece.sum(1))] for piece in np.split(points, gaps)] if gaps.size else [points]
        )
        room = Box(box.left, box.top - 2, box.right, box.bottom + 2)
        return _strokes([piece for piece in pieces if len(piece)], mark.colour, mark.kind, room)


def bars(x: Axis, rows: Sequence[tuple[str, float, str]]) -> Panel:
    """A panel of horizontal bars, each row being (name, value, colour)."""
    y = Axis("", len(rows) - 0.4, -0.5, names=tuple(name for name, _, _ in rows))
    return Panel(x, y, [Mark(value, row, "", colour, "bar") for row, (_, value, colour) in enumerate(rows)])


def roomy(value: Numbers, *tops: float) -> float:
    """The first axis limit with room for `value`. Few limits keep the picture still under a slider."""
    most = float(np.max(value))
    return next((top for top in tops if top >= most), 10 ** np.ceil(np.log10(max(most, 1e-9))))


def span(value: Numbers, usual: float, shrink: bool = True) -> float:
    """A length of axis with room for `value`: `usual`, doubled or quartered as often as it takes."""
    doublings = math.ceil(math.log2(max(float(np.nanmax(value)) / usual, 1e-9)))
    if doublings > 0:
        return usual * 2.0**doublings
    return usual / 4.0 ** (-doublings // 2) if shrink else usual


def decades(label: str, *values: Numbers) -> Axis:
    """A logarithmic axis that holds all the values, from and to a 1 or a 3 times a power of ten."""
    low, high = np.nanmin(everything := np.hstack(values)), np.nanmax(everything)
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
    ends = [digit * 10.0**power for power in powers for digit in (1, 3)]
    start = max(end for end in ends if end <= low)
    return Axis(label, start, min(end for end in ends if end >= max(high, 9 * start)), log=True)


def round_steps(low: float, high: float, most: int, digits: Sequence[float] = (1, 2, 5)) -> Numbers:
    """Even steps of a round size that cover the range: the finest that cross it in at most `most`."""
    power = math.floor(math.log10((high - low) / most))
    for step in (digit * 10.0**each for each in (power, power + 1) for digit in digits):
        if step * most >= (high - low) * (1 - 1e-9):
            break
    return step * np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)


def ticks(axis: Axis, most: int) -> dict[str, float]:
    """Round values on the axis, each under its label."""
    if axis.names:
        return {}
    count = math.log10(axis.high / axis.low) if axis.log else 0
    if count < 0.8:
        values = round_steps(min(axis.low, axis.high), max(axis.low, axis.high), most)
    else:
        digits = (1, 2, 5) if 3 * count <= most + 1 else (1,)
        powers = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)) + 1)
        values = [digit * 10.0**power for power in powers for digit in digits]
    values = [value for value in values if abs(axis.share(value) - 0.5) < 0.5001]
    if count > most:
        values = values[:: math.ceil(count / most)]
    return {number_text(float(f"{value:.10g}"), 6).removeprefix("1×"): value for value in values}


def _strokes(pieces: Sequence[Numbers], colour: str, kind: str, clip: Box | None = None) -> list[Path]:
    if not pieces:
        return []
    if kind == "band":
        return [Path(pieces, colour, opacity=0.17)]
    if kind == "point":
        return [Path(pieces, colour, PAPER, 1.5)]
    line = Path(pieces, stroke=colour, width=2.6, clip=clip)
    if kind == "dashed":
        return [line._replace(width=9, opacity=0.28), line._replace(width=1.4, dashes=(6, 4))]
    return [line._replace(width=2, dashes=(2, 3.5)) if kind == "dotted" else line]


@lru_cache(maxsize=256)
def _key(entries: tuple[tuple[str, str, str], ...], width: float) -> tuple[list[Path | Words], float]:
    items: list[Path | Words] = []
    x, y = 10.0, 12.0
    for label, colour, kind in dict.fromkeys(entries):
        length = _SAMPLE + 6 + text_width(label)
        if items and x + length > width:
            x, y = 10, y + LINE_HEIGHT
        shapes = {"band": Box(x, y - 6, x + _SAMPLE, y + 6).corners(), "point": disc(x + _SAMPLE / 2, y, 6)}
        sample = shapes.get(kind, np.array([(x, y), (x + _SAMPLE, y)]))
        items += [*_strokes([sample], colour, kind), Words(x + _SAMPLE + 6, y, label, "left")]
        x += length + 12
    return items, y + 8 if items else 0


@lru_cache(maxsize=256)
def _frame(x: Axis, y: Axis, width: float, height: float, top: float) -> tuple[list[Path | Words], Box]:
    """The grid, the axes and their labels; and the box that they leave for the marks."""
    up = ticks(y, max(int(height - top - 50) // 28, 3))
    left = 12 if y.names else 30 + max(28, *map(text_width, up))
    box = Box(left, top + 10, width - (46 if y.names else 22), height - 42)
    across = ticks(x, min(int(box.right - box.left) // 52, 10))
    xs = {words: box.left + (box.right - box.left) * x.share(value) for words, value in across.items()}
    ys = {words: box.bottom - (box.bottom - box.top) * y.share(value) for words, value in up.items()}
    grid = [np.array([(at, box.top), (at, box.bottom)]) for at in xs.values()]
    grid += [np.array([(box.left, at), (box.right, at)]) for at in ys.values()]
    middle = max((box.top + box.bottom) / 2, text_width(y.label) / 2 + top - 4)
    return [
        Path(grid, stroke=INK, opacity=0.12),
        Path([box.corners()[[0, 3, 2]]], stroke=INK, opacity=0.7),
        *(Words(at, box.bottom + 13, words) for words, at in xs.items()),
        *(Words(box.left - 6, at, words, "right") for words, at in ys.items()),
        Words((box.left + box.right) / 2, height - 11, x.label),
        Words(11, middle, y.label, upright=True),
    ], box
