"""A panel as paths and words, in pixels from its top left corner, and the two ways to show it.

The browser gets SVG, which is quick to write and takes the theme's colours. Matplotlib paints the same
tiles for a still.

>>> tile = Tile(width=100, height=40, items=[Words(90, 20, "air", align="right")])
>>> print(svg(tile, "half").replace("><", ">\\n<"))
<svg class="half" viewBox="0 0 100 40" font-size="14">
<text x="90.0" y="24.9" style="fill:currentColor;text-anchor:end">air</text>
</svg>
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from html import escape
from typing import Any, NamedTuple

import numpy as np

from ...quantities.units import Numbers
from ..style import BLUE, GREY, INK, PAPER

FONT = 14
LINE_HEIGHT = 17
_MIDDLE_TO_BASELINE = 0.35 * FONT
GRID = 999  # the side of the square in which bands are traced, in whole numbers
_THEMED = {INK: "currentColor", PAPER: "var(--paper)", GREY: "var(--grey)", BLUE: "var(--blue)"}
_SVG_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
_PIXELS_PER_INCH = 100
_POINTS_PER_PIXEL = 72 / _PIXELS_PER_INCH
_CIRCLE = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 21)])


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def corners(self) -> Numbers:
        left, top, right, bottom = self
        return np.array([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)])


class Path(NamedTuple):
    pieces: Sequence[Numbers]  # each an array of (x, y) rows
    fill: str | None = None
    stroke: str | None = None
    width: float = 1
    dashes: tuple[float, ...] = ()
    opacity: float = 1
    clip: Box | None = None


class Words(NamedTuple):
    """One line of text, whose middle is at the height y."""

    x: float
    y: float
    words: str
    align: str = "center"  # the part of the line that is at x: "left", "center" or "right"
    colour: str = INK
    upright: bool = False  # turned about (x, y), to read upwards
    maths: bool = False  # Matplotlib's $…$, which only a still can show


@dataclass(frozen=True)
class Bands:
    """Filled outlines on the GRID, from the back: each a colour, and rings of x, y, x, y, …"""

    outlines: Sequence[tuple[str, Sequence[Sequence[int]]]]

    @cached_property
    def svg(self) -> str:
        """Written once, for both the wide tile and the narrow one."""
        elements = []
        for colour, rings in self.outlines:
            outline = "".join("M" + "%d " * len(ring) % tuple(ring) for ring in rings)
            elements.append(f'<path fill="{colour}" d="{outline}"/>')
        return "".join(elements)


class Shading(NamedTuple):
    """Bands, stretched to fill a box."""

    bands: Bands
    box: Box

    def paths(self) -> list[Path]:
        left, top, right, bottom = self.box
        scale = np.array([right - left, bottom - top]) / GRID
        return [
            Path([np.reshape(ring, (-1, 2)) * scale + (left, top) for ring in rings], colour)
            for colour, rings in self.bands.outlines
        ]


Item = Path | Words | Shading


class Tile(NamedTuple):
    width: float
    height: float
    items: Sequence[Item]

    def paths_and_words(self) -> list[Path | Words]:
        """Its items, with every shading turned into paths."""
        parts: list[Path | Words] = []
        for item in self.items:
            parts += item.paths() if isinstance(item, Shading) else [item]
        return parts


def text_width(words: str) -> float:
    """An estimate on the safe side, since the font is the reader's."""
    narrow = sum(map(words.count, " .,:()/ijlft"))
    wide = sum(map(words.count, "mwMW×"))
    return FONT * (0.62 * len(words) - 0.26 * narrow + 0.3 * wide)


def paired(x: Numbers, y: Numbers) -> Numbers:
    """Rows of (x, y), where either may be one number."""
    points = np.empty((np.broadcast(x, y).size, 2))
    points[:, 0] = x
    points[:, 1] = y
    return points


def disc(x: float, y: float, radius: float) -> Numbers:
    return (x, y) + radius * _CIRCLE


def svg(tile: Tile, css_class: str) -> str:
    items = "".join(map(_svg_item, tile.items))
    return (
        f'<svg class="{css_class}" viewBox="0 0 {tile.width} {tile.height}" font-size="{FONT}">{items}</svg>'
    )


def _svg_item(item: Item) -> str:
    if isinstance(item, Shading):
        left, top, right, bottom = item.box
        matrix = f"{(right - left) / GRID:.5f} 0 0 {(bottom - top) / GRID:.5f} {left:.1f} {top:.1f}"
        return f'<g transform="matrix({matrix})">{item.bands.svg}</g>'
    return _svg_path(item) if isinstance(item, Path) else _svg_words(item)


def _svg_path(path: Path) -> str:
    # An array cannot be the key of a cache, but its bytes can.
    packed_pieces = tuple(np.asarray(piece, float).tobytes() for piece in path.pieces)
    return _svg_packed_path(packed_pieces, *path[1:])


@lru_cache(maxsize=512)  # a move leaves most of a picture as it was
def _svg_packed_path(packed_pieces: tuple[bytes, ...], *other_fields: Any) -> str:
    path = Path([np.frombuffer(piece).tolist() for piece in packed_pieces], *other_fields)
    outline = "".join("M" + "%.1f " * len(piece) % tuple(piece) for piece in path.pieces)
    fill = path.fill or "none"
    style = f"fill:{_THEMED.get(fill, fill)}"
    if path.stroke:
        style += f";stroke:{_THEMED.get(path.stroke, path.stroke)};stroke-width:{path.width}"
    if path.dashes:
        style += f";stroke-dasharray:{','.join(map(str, path.dashes))}"
    if path.opacity < 1:
        style += f";fill-opacity:{path.opacity};stroke-opacity:{path.opacity}"
    element = f'<path d="{outline}" style="{escape(style)}"/>'
    if path.clip is None:
        return element
    # An inner <svg> hides whatever lies outside it.
    x, y, right, bottom = path.clip
    frame = f'x="{x:.1f}" y="{y:.1f}" width="{right - x:.1f}" height="{bottom - y:.1f}"'
    return f'<svg {frame} viewBox="{x:.1f} {y:.1f} {right - x:.1f} {bottom - y:.1f}">{element}</svg>'


@lru_cache(maxsize=2048)
def _svg_words(words: Words) -> str:
    anchor = _SVG_ANCHORS[words.align]
    style = f"fill:{_THEMED.get(words.colour, words.colour)};text-anchor:{anchor}"
    place = f'x="{words.x:.1f}" y="{words.y + _MIDDLE_TO_BASELINE:.1f}"'
    if words.upright:
        place += f' transform="rotate(-90 {words.x:.1f} {words.y:.1f})"'
    return f'<text {place} style="{escape(style)}">{escape(words.words)}</text>'


def paint(figure: Any, rows: Sequence[Sequence[Tile]]) -> None:
    """Size a Matplotlib figure to these rows of tiles, and fill it."""
    width = max(sum(tile.width for tile in row) for row in rows)
    row_heights = [max(tile.height for tile in row) for row in rows]
    height = sum(row_heights)
    inches = (width / _PIXELS_PER_INCH, height / _PIXELS_PER_INCH)
    figure.set(size_inches=inches, layout_engine="none", facecolor=PAPER)
    for index, row in enumerate(rows):
        row_bottom = sum(row_heights[index + 1 :])
        left = 0.0
        for tile in row:
            bottom = row_bottom + (row_heights[index] - tile.height) / 2
            shares_of_figure = (left / width, bottom / height, tile.width / width, tile.height / height)
            _paint_tile(figure.add_axes(shares_of_figure), tile)
            left += tile.width


def _paint_tile(ax: Any, tile: Tile) -> None:
    ax.set(xlim=(0, tile.width), ylim=(tile.height, 0))
    ax.set_axis_off()
    for order, item in enumerate(tile.paths_and_words()):
        artist = _paint_path(ax, item) if isinstance(item, Path) else _paint_words(ax, item)
        artist.set_zorder(order)


def _paint_path(ax: Any, path: Path) -> Any:
    from matplotlib import patches, transforms
    from matplotlib.path import Path as Outline

    dashes = [dash / path.width for dash in path.dashes]  # Matplotlib counts them in line widths
    linestyle = (0, dashes) if dashes else "-"
    patch = patches.PathPatch(
        Outline.make_compound_path(*map(Outline, path.pieces)),
        facecolor=path.fill or "none",
        edgecolor=path.stroke or "none",
        linewidth=path.width * _POINTS_PER_PIXEL,
        linestyle=linestyle,
        alpha=path.opacity,
        joinstyle="round",
        snap=False,
    )
    ax.add_artist(patch)
    if path.clip:
        patch.set_clip_box(transforms.TransformedBbox(transforms.Bbox.from_extents(*path.clip), ax.transData))
    return patch


def _paint_words(ax: Any, words: Words) -> Any:
    x, y = words.x, words.y
    if words.upright:
        x += _MIDDLE_TO_BASELINE
    else:
        y += _MIDDLE_TO_BASELINE
    return ax.text(
        x,
        y,
        words.words,
        color=words.colour,
        fontsize=FONT * _POINTS_PER_PIXEL,
        ha=words.align,
        rotation=90 if words.upright else 0,
        rotation_mode="anchor",
        parse_math=words.maths,
    )
