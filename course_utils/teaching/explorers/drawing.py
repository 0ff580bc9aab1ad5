"""Hardware drawn to scale and coloured by temperature, for explorers and sketches alike.

Shapes are in any one unit of length, with y upwards. A drawing scales itself to fit, labels included.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise, product
from typing import Any, Literal

import numpy as np

from ...quantities.units import Numbers
from ..style import BLUE, DARK, GREY, INK, LIGHT
from .picture import Axis, round_steps, ticks
from .tiles import (
    GRID,
    LINE_HEIGHT,
    Bands,
    Box,
    Item,
    Path,
    Shading,
    Tile,
    Words,
    disc,
    paint,
    paired,
    text_width,
)

Point = tuple[float, float]
Side = Literal["on", "above", "below", "left", "right"]
Place = Callable[[Numbers], Numbers]  # from rows of (x, y) in the drawing, to pixels
_MARGIN, _BAR_ROOM, _BAR_TILE = 6, 42, 400
# Cynthia Brewer's RdYlBu, from ColorBrewer, which is safe for colour-blind readers.
_BLUE_TO_RED = "313695 4575b4 74add1 abd9e9 e0f3f8 ffffbf fee090 fdae61 f46d43 d73027 a50026"


@dataclass(frozen=True)
class ColourBar:
    """Temperatures in °C. Each colour is a band between two round isotherms."""

    low: float
    high: float
    label: str = "°C"


@dataclass(frozen=True, eq=False)
class Field:
    """Temperatures T[row, column] on a grid. x and y are its columns and rows, or arrays of T's shape."""

    x: Numbers
    y: Numbers
    T: Numbers

    @cached_property
    def points(self) -> Numbers:
        x, y = np.asarray(self.x), np.asarray(self.y)
        return np.array([(x.min(), y.min()), (x.max(), y.max())])

    def shade(self, place: Place, bar: ColourBar) -> Shading:
        (left, bottom), (right, top) = place(self.points).tolist()
        return Shading(_trace(self, bar), Box(left, top, right, bottom))


@dataclass(frozen=True)
class Block:
    """A rectangle from its lower left corner; or several, if x or y is an array."""

    x: Numbers
    y: Numbers
    width: float
    height: float
    fill: str | None = None
    edge: str | None = None
    opacity: float = 1

    @cached_property
    def points(self) -> Numbers:
        return paired(self.x, self.y)[:, None] + Box(0, 0, self.width, self.height).corners()

    def draw(self, place: Place) -> list[Path]:
        return [Path(list(place(self.points)), self.fill, self.edge, 1.2, opacity=self.opacity)]


@dataclass(frozen=True)
class Line:
    x: Numbers
    y: Numbers
    colour: str | None = INK
    width: float = 1.3
    dashed: bool = False
    fill: str | None = None
    opacity: float = 1

    @cached_property
    def points(self) -> Numbers:
        return paired(self.x, self.y)

    def draw(self, place: Place) -> list[Path]:
        dashes = (5, 3) if self.dashed else ()
        return [Path([place(self.points)], self.fill, self.colour, self.width, dashes, self.opacity)]


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    colour: str = DARK

    @cached_property
    def points(self) -> Numbers:
        return np.array([(self.x, self.y)])

    def draw(self, place: Place) -> list[Path]:
        x, y = place(self.points)[0]
        return [Path([disc(x, y, 4.5)], self.colour, LIGHT, 1.5)]


@dataclass(frozen=True)
class Arrow:
    start: Point
    end: Point
    colour: str = BLUE
    both_ends: bool = False

    @cached_property
    def points(self) -> Numbers:
        return np.array([self.start, self.end])

    def draw(self, place: Place) -> list[Path]:
        start, end = place(self.points)
        length = max(float(np.hypot(*(end - start))), 1e-9)
        along = (end - start) / length * min(8, length / 2.2)
        side = 0.38 * along[::-1] * (1, -1)
        heads = [np.array([end, end - along + side, end - along - side])]
        if self.both_ends:
            heads.append(np.array([start, start + along + side, start + along - side]))
            start = start + along
        return [
            Path([np.array([start, end - along])], stroke=self.colour, width=1.4),
            Path(heads, self.colour),
        ]


@dataclass(frozen=True)
class Label:
    """Words beside a point, or on it. Those on it lie on a pale patch, to be read against a field."""

    x: float
    y: float
    words: str
    side: Side = "above"
    colour: str = INK
    maths: bool = False
    nudge: int = 0  # −1 or 1 moves words that are on a field to the left or right of their point

    @cached_property
    def points(self) -> Numbers:
        return np.array([(self.x, self.y)])

    @cached_property
    def box(self) -> Box:
        """The room that it takes, in pixels from its point."""
        lines = (
            re.sub(r"\\mathrm|[${}_]|(?<=\\\w)\w+|\\", "", self.words) if self.maths else self.words
        ).split("\n")
        width, height = max(map(text_width, lines)), LINE_HEIGHT * len(lines)
        left = {"left": -width - 6, "right": 6}.get(self.side, -width / 2 + self.nudge * (width / 2 + 11))
        top = {"above": -height - 3, "below": 3}.get(self.side, -height / 2)
        return Box(left, top, left + width, top + height)

    def write(self, place: Place, width: float) -> list[Path | Words]:
        (x, y), box = place(self.points)[0].tolist(), self.box
        x = min(max(x, 2 - box.left), width - box.right - 2)
        align, anchor = {"left": ("right", box.right), "right": ("left", box.left)}.get(
            self.side, ("center", (box.left + box.right) / 2)
        )
        items: list[Path | Words] = []
        colour = self.colour
        if self.side == "on" and colour == INK and self.words:
            patch = Box(box.left - 3, box.top - 1, box.right + 3, box.bottom + 1)
            items, colour = [Path([patch.corners() + (x, y)], LIGHT, opacity=0.85)], DARK
        for row, line in enumerate(self.words.split("\n")):
            items.append(
                Words(
                    x + anchor, y + box.top + LINE_HEIGHT * (row + 0.5), line, align, colour, maths=self.maths
                )
            )
        return items


Shape = Field | Block | Line | Dot | Arrow | Label


def dimension(start: Point, end: Point, words: str, side: Side = "below", maths: bool = False) -> list[Shape]:
    middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    return [Arrow(start, end, GREY, both_ends=True), Label(*middle, words, side, maths=maths)]


@dataclass(frozen=True)
class Drawing:
    """`height` is in pixels, at a width of 400, or of 800 for a drawing that has a row to itself."""

    shapes: Sequence[Shape]
    colour_bar: ColourBar | None = None
    height: float = 300
    wide: bool = False
    # Two short lines. They go with the colour bar of a wide drawing, and stand in the place of a half-width
    # one's, whose neighbour shows the same bar.
    caption: str = ""

    def tile(self, width: float, shrink: bool = False) -> Tile:
        """With `shrink`, it is no taller than it needs to be."""
        bar_room = _BAR_ROOM if self.colour_bar else 0
        place, height = self._fit(width, self.height - bar_room, shrink)
        items: list[Item] = []
        for shape in self.shapes:
            if isinstance(shape, Label):
                items += shape.write(place, width)
            elif isinstance(shape, Field):
                assert self.colour_bar, "a Field needs a colour bar"
                items.append(shape.shade(place, self.colour_bar))
            else:
                items += shape.draw(place)
        has_bar = self.wide or not self.caption
        side_by_side = has_bar and self.caption and width >= 2 * _BAR_TILE
        if self.colour_bar and has_bar:
            items += _bar(self.colour_bar, width - _BAR_TILE if side_by_side else 0, width, height)
        if self.caption:
            height += bar_room if has_bar and not side_by_side else 0
            middle = (width - _BAR_TILE if side_by_side else width) / 2
            items += Label(middle, height, self.caption, "below", GREY).write(lambda points: points, width)
        return Tile(width, height + bar_room, items)

    def _fit(self, width: float, height: float, shrink: bool) -> tuple[Place, float]:
        """The largest scale at which every point, with the pixels that its label needs, is in the tile."""
        points = np.concatenate([shape.points.reshape(-1, 2) for shape in self.shapes]).T
        (left, bottom), (right, top) = points.min(1).tolist(), points.max(1).tolist()
        across, down = [(left, 0.0, 0.0), (right, 0.0, 0.0)], [(-top, 0.0, 0.0), (-bottom, 0.0, 0.0)]
        for label in (shape for shape in self.shapes if isinstance(shape, Label)):
            down.append((-float(label.y), label.box.top, label.box.bottom))
            if label.side in ("left", "right"):  # any other slides sideways instead, so the scale holds still
                across.append((float(label.x), label.box.left, label.box.right))
        scale = min(
            max(room - 2 * _MARGIN - after + before, 10) / (end - start)
            for room, marks in ((width, across), (height, down))
            for (start, before, _), (end, _, after) in product(marks, marks)
            if end > start
        )
        (left, right), (top, bottom) = (
            (
                min(scale * at + before for at, before, _ in marks),
                max(scale * at + after for at, _, after in marks),
            )
            for marks in (across, down)
        )
        height = min(height, round(bottom - top) + 2 * _MARGIN) if shrink else height
        factors, offset = np.array(
            [(scale, -scale), ((width - left - right) / 2, (height - top - bottom) / 2)]
        )
        return lambda points: points * factors + offset, float(height)


def show(*drawings: Drawing) -> None:
    """A static figure of these drawings, side by side."""
    import matplotlib.pyplot as plt

    paint(plt.figure(), [[drawing.tile(840 / len(drawings), shrink=True) for drawing in drawings]])
    plt.show()


def colour_of(T: float, bar: ColourBar) -> str:
    levels, colours = _bands(bar)
    return colours[levels[1:-1].searchsorted(T)]


@lru_cache(maxsize=16)  # a wide drawing is laid out twice, and traced once
def _trace(field: Field, bar: ColourBar) -> Bands:
    from contourpy import FillType, LineType, SerialContourGenerator, ZInterp

    (left, bottom), (right, top) = field.points
    across, down = (field.x - left) / (right - left), (top - field.y) / (top - bottom)
    down = down[:, None] if down.ndim == 1 else down
    x, y, T = np.empty((3, *np.broadcast(across, down, field.T).shape))
    x[:], y[:], T[:] = GRID * across, GRID * down, field.T
    # contour_generator would take longer over masking T than over tracing it.
    kinds: dict[str, Any] = {
        "mask": None,
        "line_type": LineType.Separate,
        "fill_type": FillType.ChunkCombinedOffset,
        "z_interp": ZInterp.Linear,
    }
    contours: Any = SerialContourGenerator(x, y, T, corner_mask=False, quad_as_tri=False, **kinds)
    levels, colours = _bands(bar)
    first, last = levels[1:-1].searchsorted([T.min(), T.max()])
    # Each band covers all that is hotter too, so that no seam shows between two of them.
    traced = (contours.filled(level, np.inf) for level in (-np.inf, *levels[first + 1 : last + 1]))
    found = [
        (colour, points, starts.tolist())
        for colour, ((points,), (starts,)) in zip(colours[first:], traced, strict=False)
        if points is not None
    ]
    rings = iter(_corners([points[slice(*ends)] for _, points, starts in found for ends in pairwise(starts)]))
    return Bands([(colour, [next(rings) for _ in starts[1:]]) for colour, _, starts in found])


def _corners(rings: Sequence[Numbers]) -> list[list[int]]:
    """Each as whole x, y, x, y, … Most points lie along the field's straight edges, and can go."""
    points, starts = np.concatenate(rings).round().astype(int), [0, *accumulate(map(len, rings))]
    steps, needed = points[1:] - points[:-1], np.ones(len(points), bool)
    (dx, dy), (next_dx, next_dy) = steps[:-1].T, steps[1:].T
    needed[1:-1] = (dx * next_dy != dy * next_dx) | (dx * next_dx + dy * next_dy <= 0)
    needed[starts[:-1]] = True
    kept, index = points[needed].ravel().tolist(), (2 * needed.nonzero()[0].searchsorted(starts)).tolist()
    return [kept[start:end] for start, end in pairwise(index)]


@lru_cache(maxsize=64)
def _bands(bar: ColourBar) -> tuple[Numbers, list[str]]:
    levels = round_steps(bar.low, bar.high, 28, (1, 2, 2.5, 5))
    shares = np.linspace(0.17, 1, len(levels) - 1)  # without the darkest blue, which hides dark lines
    channels = np.array([list(bytes.fromhex(colour)) for colour in _BLUE_TO_RED.split()]).T
    shades = np.column_stack([np.interp(shares, np.linspace(0, 1, len(each)), each) for each in channels])
    return levels, [f"#{bytes(shade).hex()}" for shade in shades.round().astype(np.uint8)]


@lru_cache(maxsize=64)
def _bar(bar: ColourBar, start: float, end: float, top: float) -> list[Item]:
    levels, colours = _bands(bar)
    axis, length = Axis(bar.label, levels[0], levels[-1]), min(360, end - start - 70 - text_width(bar.label))
    left = (start + end - length - text_width(bar.label)) / 2
    right = left + length
    marks = {words: left + length * axis.share(value) for words, value in ticks(axis, 6).items()}
    return [
        Field(levels, [0, 1], levels).shade(lambda _: np.array([(left, top + 17), (right, top + 5)]), bar),
        Path([np.array([(x, top + 17), (x, top + 21)]) for x in marks.values()], stroke=INK),
        *(Words(x, top + 30, words) for words, x in marks.items()),
        Words(right + 8, top + 11, bar.label, "left"),
    ]
