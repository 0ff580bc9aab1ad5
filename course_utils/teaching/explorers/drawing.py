"""Hardware drawn to scale and coloured by temperature, for explorers and sketches alike.

Shapes are in any one unit of length, with y upwards. A drawing scales itself to fit, labels included.
Shapes go in, and a `Tile` in pixels comes out. Here a board 200 by 10 fills the width, but for its margins:

>>> drawing = Drawing([Block(0, 0, width=200, height=10, fill="green"), Label(100, 10, "board")])
>>> outline, words = drawing.tile(width=412).items
>>> outline.pieces[0][:2, 0].tolist(), words.x
([6.0, 406.0], 206.0)

A new shape needs `points`, which the drawing keeps in view, and `draw`. Add it to `Shape`.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from ...quantities.units import Numbers
from ..style import BLUE, DARK, GREY, INK, LIGHT
from .colour_bands import ColourBar as ColourBar
from .colour_bands import colour_of as colour_of
from .colour_bands import draw_bar, trace_bands
from .tiles import LINE_HEIGHT, Bands, Box, Item, Path, Shading, Tile, Words, disc, paint, paired, text_width

Point = tuple[float, float]
Side = Literal["on", "above", "below", "left", "right"]
Place = Callable[[Numbers], Numbers]  # from rows of (x, y) in the drawing, to pixels
# In pixels.
_MARGIN = 6
_FOOTER_HEIGHT = 42  # of the colour bar, or of the caption
_BAR_WIDTH = 400  # of the room for the colour bar, when the caption is beside it
_FIGURE_WIDTH = 840
# What takes no room once LaTeX is typeset. A command such as \infty counts as one letter.
_LATEX_MARKUP = re.compile(r"\\mathrm|[${}_]|(?<=\\\w)\w+|\\")


@dataclass(frozen=True, eq=False)
class Field:
    """Temperatures T[row, column] on a grid. x and y are its columns and rows, or arrays of T's shape."""

    x: Numbers
    y: Numbers
    T: Numbers

    @cached_property
    def points(self) -> Numbers:
        x = np.asarray(self.x)
        y = np.asarray(self.y)
        return np.array([(x.min(), y.min()), (x.max(), y.max())])

    def shade(self, place: Place, bar: ColourBar) -> Shading:
        (left, bottom), (right, top) = place(self.points).tolist()
        return Shading(_trace(self, bar), Box(left, top, right, bottom))


@lru_cache(maxsize=16)  # a wide drawing is laid out twice, and traced once
def _trace(field: Field, bar: ColourBar) -> Bands:
    (left, bottom), (right, top) = field.points
    across = (field.x - left) / (right - left)
    down = (top - field.y) / (top - bottom)
    if down.ndim == 1:
        down = down[:, None]
    return trace_bands(across, down, field.T, bar)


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
        return [Path(list(place(self.points)), self.fill, self.edge, width=1.2, opacity=self.opacity)]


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
        return [Path([disc(x, y, 4.5)], fill=self.colour, stroke=LIGHT, width=1.5)]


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
        head = (end - start) / length * min(8, length / 2.2)  # from the head's base to its tip
        barb = 0.38 * head[::-1] * (1, -1)  # at right angles to that
        heads = [np.array([end, end - head + barb, end - head - barb])]
        if self.both_ends:
            heads.append(np.array([start, start + head + barb, start + head - barb]))
            start = start + head
        return [
            Path([np.array([start, end - head])], stroke=self.colour, width=1.4),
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
        visible = _LATEX_MARKUP.sub("", self.words) if self.maths else self.words
        lines = visible.split("\n")
        width = max(map(text_width, lines))
        height = LINE_HEIGHT * len(lines)
        left = -width / 2 + self.nudge * (width / 2 + 11)
        top = -height / 2
        match self.side:
            case "left":
                left = -width - 6
            case "right":
                left = 6
            case "above":
                top = -height - 3
            case "below":
                top = 3
        return Box(left, top, left + width, top + height)

    def write(self, place: Place, width: float) -> list[Path | Words]:
        """Its lines of text, moved sideways if they would stick out of a tile of this width."""
        box = self.box
        x, y = place(self.points)[0].tolist()
        x = min(max(x, 2 - box.left), width - box.right - 2)
        items: list[Path | Words] = []
        colour = self.colour
        needs_patch = self.side == "on" and colour == INK and self.words != ""
        if needs_patch:
            patch = Box(box.left - 3, box.top - 1, box.right + 3, box.bottom + 1)
            items.append(Path([patch.corners() + (x, y)], LIGHT, opacity=0.85))
            colour = DARK
        align, anchor = self._alignment()
        for row, line in enumerate(self.words.split("\n")):
            middle = y + box.top + LINE_HEIGHT * (row + 0.5)
            items.append(Words(x + anchor, middle, line, align, colour, maths=self.maths))
        return items

    def _alignment(self) -> tuple[str, float]:
        """How the lines align, and at how many pixels from the point: on the edge that is nearest to it."""
        if self.side == "left":
            return "right", self.box.right
        if self.side == "right":
            return "left", self.box.left
        return "center", (self.box.left + self.box.right) / 2


Shape = Field | Block | Line | Dot | Arrow | Label


def dimension(start: Point, end: Point, words: str, side: Side = "below", maths: bool = False) -> list[Shape]:
    """A double arrow between two points, with words beside its middle."""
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
        bar_height = _FOOTER_HEIGHT if self.colour_bar else 0
        place, height = self._fit(width, self.height - bar_height, shrink)
        footer, footer_height = self._footer(width, top=height)
        return Tile(width, height + footer_height, self._draw_shapes(place, width) + footer)

    def _draw_shapes(self, place: Place, width: float) -> list[Item]:
        items: list[Item] = []
        for shape in self.shapes:
            if isinstance(shape, Label):
                items += shape.write(place, width)
            elif isinstance(shape, Field):
                assert self.colour_bar, "a Field needs a colour bar"
                items.append(shape.shade(place, self.colour_bar))
            else:
                items += shape.draw(place)
        return items

    def _footer(self, width: float, top: float) -> tuple[list[Item], float]:
        """The colour bar and the caption, below the shapes; and the height that they take."""
        bar = self.colour_bar
        row_height = _FOOTER_HEIGHT if bar else 0
        if not self.caption:
            return (draw_bar(bar, 0, width, top) if bar else []), row_height
        if not self.wide:  # its neighbour shows the bar
            return self._write_caption(width / 2, top, width), row_height

        fit_side_by_side = width >= 2 * _BAR_WIDTH
        if fit_side_by_side:
            bar_start = width - _BAR_WIDTH
            caption = self._write_caption(bar_start / 2, top, width)
            height = row_height
        else:
            bar_start = 0
            caption = self._write_caption(width / 2, top + row_height, width)
            height = 2 * row_height
        bar_items = draw_bar(bar, bar_start, width, top) if bar else []
        return bar_items + caption, height

    def _write_caption(self, middle: float, top: float, width: float) -> list[Item]:
        label = Label(middle, top, self.caption, "below", GREY)
        return list(label.write(lambda pixels: pixels, width))

    def _fit(self, width: float, height: float, shrink: bool) -> tuple[Place, float]:
        """Centre the shapes, at the largest scale that keeps them and their labels in the tile.

        Returns the function that places points, and the height that is used.
        """
        across, down = self._extents()
        scale = min(_scales_that_fit(across, width) + _scales_that_fit(down, height))
        left, right = _ends_in_pixels(across, scale)
        top, bottom = _ends_in_pixels(down, scale)
        if shrink:
            height = min(height, round(bottom - top) + 2 * _MARGIN)
        factors = np.array([scale, -scale])  # pixels count downwards
        offset = np.array([(width - left - right) / 2, (height - top - bottom) / 2])
        return lambda points: points * factors + offset, float(height)

    def _extents(self) -> tuple[list["_Extent"], list["_Extent"]]:
        """What must stay in view, from left to right and from top to bottom."""
        points = np.concatenate([shape.points.reshape(-1, 2) for shape in self.shapes]).T
        left, bottom = points.min(1).tolist()
        right, top = points.max(1).tolist()
        across = [_Extent(left), _Extent(right)]
        down = [_Extent(-top), _Extent(-bottom)]
        labels = [shape for shape in self.shapes if isinstance(shape, Label)]
        for label in labels:
            down.append(_Extent(-float(label.y), label.box.top, label.box.bottom))
            if label.side in ("left", "right"):  # any other slides sideways instead, so the scale holds still
                across.append(_Extent(float(label.x), label.box.left, label.box.right))
        return across, down


class _Extent(NamedTuple):
    """The room that something takes along one axis. Its place scales with the drawing, and its size does not."""

    place: float  # in the drawing's unit
    start: float = 0.0  # in pixels from that place
    end: float = 0.0


def _scales_that_fit(extents: Sequence[_Extent], pixels: float) -> list[float]:
    """For each pair of extents, the largest scale at which both fit into this many pixels."""
    scales = []
    for (near_place, near_start, _), (far_place, _, far_end) in product(extents, extents):
        if far_place > near_place:
            pixels_between = pixels - 2 * _MARGIN - far_end + near_start
            scales.append(max(pixels_between, 10) / (far_place - near_place))
    return scales


def _ends_in_pixels(extents: Sequence[_Extent], scale: float) -> tuple[float, float]:
    first = min(scale * place + start for place, start, _ in extents)
    last = max(scale * place + end for place, _, end in extents)
    return first, last


def show(*drawings: Drawing) -> None:
    """A static figure of these drawings, side by side."""
    import matplotlib.pyplot as plt

    row = [drawing.tile(_FIGURE_WIDTH / len(drawings), shrink=True) for drawing in drawings]
    paint(plt.figure(), [row])
    plt.show()
