"""An explorer's graphs: axes and marks, as plain data that a test can read.

A `Panel` is one graph: two `Axis` records, and a `Mark` for each curve, point, band or bar. Its `tile` draws it
in pixels. `span`, `roomy` and `decades` choose the ends of an axis, so that it seldom jumps as a slider moves.

>>> decades("power (W)", [2, 70])
Axis(label='power (W)', low=1.0, high=100.0, log=True, names=())
>>> list(ticks(Axis("time (s)", 0, 7), most=5))
['0', '2', '4', '6']
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal

import numpy as np

from ...quantities.formatting import number_text
from ...quantities.units import Numbers
from ..style import BLUE, INK, PAPER
from .tiles import LINE_HEIGHT, Box, Path, Tile, Words, disc, paired, text_width

Kind = Literal["solid", "dashed", "dotted", "point", "band", "bar"]
_LAYERS = ("band", "dashed", "bar", "solid", "dotted", "point")  # from the back
_SAMPLE_LENGTH = 26  # of a line in the key, in pixels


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
        entries = tuple((mark.label, mark.colour, mark.kind) for mark in self.marks if mark.label)
        return _key(entries, width)

    def tile(self, width: float, height: float, key_height: float = 0) -> Tile:
        """`key_height` leaves more room for the key than it needs, to match a neighbour's."""
        key, own_key_height = self.key(width)
        frame, box = _frame(self.x, self.y, width, height, max(key_height, own_key_height))
        items = [*frame, *key]
        for mark in sorted(self.marks, key=lambda mark: _LAYERS.index(mark.kind)):
            items += self._draw(mark, box)
        return Tile(width, height, items)

    def _draw(self, mark: Mark, box: Box) -> Sequence[Path | Words]:
        shares = paired(self.x.share(mark.x), self.y.share(mark.y))
        origin = (box.left, box.bottom)
        size = (box.right - box.left, box.top - box.bottom)
        pixels = shares.clip(-50, 50) * size + origin  # clipped, since a band may run to infinity
        if mark.kind == "band":
            left, right = pixels[:, 0].clip(box.left, box.right)
            return _strokes([Box(left, box.top, right, box.bottom).corners()], mark.colour, "band")
        if mark.kind == "bar":
            return self._draw_bar(mark, box, pixels[0], is_off_scale=shares[0, 0] > 1)
        if mark.kind == "point":
            is_in_view = abs(shares - 0.5).max(1) < 0.501
            return _strokes([disc(x, y, 6) for x, y in pixels[is_in_view].tolist()], mark.colour, "point")
        clip = Box(box.left, box.top - 2, box.right, box.bottom + 2)
        return _strokes(_split_at_gaps(pixels), mark.colour, mark.kind, clip)

    def _draw_bar(self, mark: Mark, box: Box, pixel: Numbers, is_off_scale: bool) -> list[Path | Words]:
        """The bar, with its name above it and its value at its end. One that is off the scale ends in a point."""
        end = pixel[0].clip(box.left, box.right)
        middle = pixel[1] + 8
        outline = Box(box.left, middle - 7, end, middle + 7).corners()
        if is_off_scale:
            outline[1:3, 0] -= 14
            outline = np.insert(outline, 2, (end, middle), axis=0)
        return [
            Path([outline], mark.colour),
            Words(box.left + 4, middle - 17, self.y.names[int(mark.y)], "left"),
            Words(end + 5, middle, number_text(mark.x, 3), "left"),
        ]


def _split_at_gaps(points: Numbers) -> list[Numbers]:
    """The unbroken pieces of a curve. NaN marks where it has no value."""
    x, y = points.T
    (gaps,) = np.isnan(x + y).nonzero()
    pieces = [points]
    if gaps.size:
        pieces = [piece[~np.isnan(piece.sum(1))] for piece in np.split(points, gaps)]
    return [piece for piece in pieces if len(piece)]


def bars(x: Axis, rows: Sequence[tuple[str, float, str]]) -> Panel:
    """A panel of horizontal bars, each row being (name, value, colour)."""
    y = Axis("", len(rows) - 0.4, -0.5, names=tuple(name for name, _, _ in rows))
    return Panel(x, y, [Mark(value, row, "", colour, "bar") for row, (_, value, colour) in enumerate(rows)])


def roomy(value: Numbers, *tops: float) -> float:
    """The first axis limit with room for `value`. Few limits keep the picture still under a slider."""
    most = float(np.max(value))
    for top in tops:
        if top >= most:
            return top
    next_power_of_ten = 10 ** np.ceil(np.log10(max(most, 1e-9)))
    return float(next_power_of_ten)


def span(value: Numbers, usual: float, shrink: bool = True) -> float:
    """A length of axis with room for `value`: `usual`, doubled or quartered as often as it takes."""
    doublings = math.ceil(math.log2(max(float(np.nanmax(value)) / usual, 1e-9)))
    if doublings > 0:
        return usual * 2.0**doublings
    quarterings = -doublings // 2 if shrink else 0
    return usual / 4.0**quarterings


def decades(label: str, *values: Numbers) -> Axis:
    """A logarithmic axis that holds all the values, from and to a 1 or a 3 times a power of ten."""
    everything = np.hstack(values)
    low = np.nanmin(everything)
    high = np.nanmax(everything)
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 2)
    ends = [digit * 10.0**power for power in powers for digit in (1, 3)]
    start = max(end for end in ends if end <= low)
    least_stop = max(high, 9 * start)  # the axis covers a decade or more
    stop = min(end for end in ends if end >= least_stop)
    return Axis(label, start, stop, log=True)


def round_steps(low: float, high: float, most: int, digits: Sequence[float] = (1, 2, 5)) -> Numbers:
    """Even steps of a round size that cover the range: the finest that cross it in at most `most`."""
    power = math.floor(math.log10((high - low) / most))
    for exponent, digit in product((power, power + 1), digits):
        step = digit * 10.0**exponent
        if step * most >= (high - low) * (1 - 1e-9):
            break
    first = math.floor(low / step + 1e-9)
    last = math.ceil(high / step - 1e-9)
    return step * np.arange(first, last + 1)


def ticks(axis: Axis, most: int) -> dict[str, float]:
    """Round values on the axis, each under its label."""
    if axis.names:
        return {}
    decade_count = math.log10(axis.high / axis.low) if axis.log else 0
    if decade_count < 0.8:
        values = round_steps(min(axis.low, axis.high), max(axis.low, axis.high), most)
    else:
        digits = (1, 2, 5) if 3 * decade_count <= most + 1 else (1,)
        powers = range(math.floor(math.log10(axis.low)), math.ceil(math.log10(axis.high)) + 1)
        values = [digit * 10.0**power for power in powers for digit in digits]
    values = [value for value in values if abs(axis.share(value) - 0.5) < 0.5001]
    if decade_count > most:
        values = values[:: math.ceil(decade_count / most)]
    return {number_text(float(f"{value:.10g}"), 6).removeprefix("1×"): value for value in values}


def _strokes(pieces: Sequence[Numbers], colour: str, kind: str, clip: Box | None = None) -> list[Path]:
    """These outlines, in the look of a kind of mark."""
    if not pieces:
        return []
    if kind == "band":
        return [Path(pieces, colour, opacity=0.17)]
    if kind == "point":
        return [Path(pieces, colour, PAPER, 1.5)]
    line = Path(pieces, stroke=colour, width=2.6, clip=clip)
    if kind == "dashed":
        ribbon = line._replace(width=9, opacity=0.28)
        return [ribbon, line._replace(width=1.4, dashes=(6, 4))]
    if kind == "dotted":
        return [line._replace(width=2, dashes=(2, 3.5))]
    return [line]


@lru_cache(maxsize=256)
def _key(entries: tuple[tuple[str, str, str], ...], width: float) -> tuple[list[Path | Words], float]:
    items: list[Path | Words] = []
    x, y = 10.0, 12.0
    for label, colour, kind in dict.fromkeys(entries):
        length = _SAMPLE_LENGTH + 6 + text_width(label)
        if items and x + length > width:  # start a new line
            x = 10
            y += LINE_HEIGHT
        items += _strokes([_sample(kind, x, y)], colour, kind)
        items.append(Words(x + _SAMPLE_LENGTH + 6, y, label, "left"))
        x += length + 12
    height = y + 8 if items else 0
    return items, height


def _sample(kind: str, x: float, y: float) -> Numbers:
    """The outline that stands for a kind of mark in the key."""
    if kind == "band":
        return Box(x, y - 6, x + _SAMPLE_LENGTH, y + 6).corners()
    if kind == "point":
        return disc(x + _SAMPLE_LENGTH / 2, y, 6)
    return np.array([(x, y), (x + _SAMPLE_LENGTH, y)])


@lru_cache(maxsize=256)
def _frame(x: Axis, y: Axis, width: float, height: float, top: float) -> tuple[list[Path | Words], Box]:
    """The grid, the axes and their labels; and the box that they leave for the marks."""
    y_ticks = ticks(y, most=max(int(height - top - 50) // 28, 3))
    if y.names:  # bars have no ticks on the left, and their values on the right
        left_margin: float = 12
        right_margin = 46
    else:
        left_margin = 30 + max(28, *map(text_width, y_ticks))
        right_margin = 22
    box = Box(left_margin, top + 10, width - right_margin, height - 42)
    box_width = box.right - box.left
    box_height = box.bottom - box.top
    x_ticks = ticks(x, most=min(int(box_width) // 52, 10))

    x_pixels = {label: box.left + box_width * x.share(value) for label, value in x_ticks.items()}
    y_pixels = {label: box.bottom - box_height * y.share(value) for label, value in y_ticks.items()}
    grid = [np.array([(pixel, box.top), (pixel, box.bottom)]) for pixel in x_pixels.values()]
    grid += [np.array([(box.left, pixel), (box.right, pixel)]) for pixel in y_pixels.values()]
    axis_lines = np.array([(box.left, box.top), (box.left, box.bottom), (box.right, box.bottom)])
    y_label_middle = max((box.top + box.bottom) / 2, text_width(y.label) / 2 + top - 4)  # clear of the key
    items: list[Path | Words] = [
        Path(grid, stroke=INK, opacity=0.12),
        Path([axis_lines], stroke=INK, opacity=0.7),
        *(Words(pixel, box.bottom + 13, label) for label, pixel in x_pixels.items()),
        *(Words(box.left - 6, pixel, label, "right") for label, pixel in y_pixels.items()),
        Words((box.left + box.right) / 2, height - 11, x.label),
        Words(11, y_label_middle, y.label, upright=True),
    ]
    return items, box
