"""A panel as paths and words, in pixels from its top left corner, and the two ways to show it.

The browser gets SVG, which is quick to write and takes the theme's colours. Matplotlib paints the same
tiles for a still.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from html import escape
from typing import Any, NamedTuple

import numpy as np

from ...quantities.units import Numbers
from ..style import BLUE, GREY, INK, PAPER

FONT, LINE_HEIGHT = 14, 17
GRID = 999  # the side of the square in which bands are traced, in whole numbers
_THEMED = {INK: "currentColor", PAPER: "var(--paper)", GREY: "var(--grey)", BLUE: "var(--blue)"}
_POINTS = 72 / 100  # in a pixel of a figure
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
    align: str = "center"
    colour: str = INK
    upright: bool = False
    maths: bool = False  # Matplotlib's $…$, which only a still can show


@dataclass(frozen=True)
class Bands:
    """Filled outlines on the GRID, from the back: each a colour, and rings of x, y, x, y, …"""

    outlines: Sequence[tuple[str, Sequence[Sequence[int]]]]

    @cached_property
    def svg(self) -> str:
        """Written once, for both the wide tile and the narrow one."""
        return "".join(
            f'<path fill="{colour}" d="{"".join("M" + "%d " * len(ring) % tuple(ring) for ring in rings)}"/>'
            for colour, rings in self.outlines
        )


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
        return [
            part for item in self.items for part in (item.paths() if isinstance(item, Shading) else [item])
        ]


def text_width(words: str) -> float:
    """An estimate on the safe side, since the font is the reader's."""
    narrow, wide = (sum(map(words.count, letters)) for letters in (" .,:()/ijlft", "mwMW×"))
    return FONT * (0.62 * len(words) - 0.26 * narrow + 0.3 * wide)


def paired(x: Numbers, y: Numbers) -> Numbers:
    """Rows of (x, y), where either may be one number."""
    points = np.empty((np.broadcast(x, y).size, 2))
    points[:, 0], points[:, 1] = x, y
    return points


def disc(x: float, y: float, radius: float) -> Numbers:
    return (x, y) + radius * _CIRCLE


def svg(tile: Tile, kind: str) -> str:
    items = "".join(map(_svg_item, tile.items))
    return f'<svg class="{kind}" viewBox="0 0 {tile.width} {tile.height}" font-size="{FONT}">{items}</svg>'


def _svg_item(item: Item) -> str:
    if isinstance(item, Shading):
        left, top, right, bottom = item.box
        matrix = f"{(right - left) / GRID:.5f} 0 0 {(bottom - top) / GRID:.5f} {left:.1f} {top:.1f}"
        return f'<g transform="matrix({matrix})">{item.bands.svg}</g>'
    return _svg_path(item) if isinstance(item, Path) else _svg_words(item)


def _svg_path(path: Path) -> str:
    return _svg_outline(tuple(np.asarray(each, float).tobytes() for each in path.pieces), *path[1:])


@lru_cache(maxsize=512)  # a move leaves most of a picture as it was
def _svg_outline(pieces: tuple[bytes, ...], *looks: Any) -> str:
    path = Path([np.frombuffer(each).tolist() for each in pieces], *looks)
    outline = "".join("M" + "%.1f " * len(each) % tuple(each) for each in path.pieces)
    style = f"fill:{_THEMED.get(path.fill or '', path.fill or 'none')}"
    if path.stroke:
        style += f";stroke:{_THEMED.get(path.stroke, path.stroke)};stroke-width:{path.width}"
    if path.dashes:
        style += f";stroke-dasharray:{','.join(map(str, path.dashes))}"
    if path.opacity < 1:
        style += f";fill-opacity:{path.opacity};stroke-opacity:{path.opacity}"
    element = f'<path d="{outline}" style="{escape(style)}"/>'
    if path.clip is None:
        return element
    x, y, right, bottom = path.clip
    frame = f'x="{x:.1f}" y="{y:.1f}" width="{right - x:.1f}" height="{bottom - y:.1f}"'
    return f'<svg {frame} viewBox="{x:.1f} {y:.1f} {right - x:.1f} {bottom - y:.1f}">{element}</svg>'


@lru_cache(maxsize=2048)
def _svg_words(words: Words) -> str:
    anchor = {"left": "start", "center": "middle", "right": "end"}[words.align]
    style = f"fill:{_THEMED.get(words.colour, words.colour)};text-anchor:{anchor}"
    place = f'x="{words.x:.1f}" y="{words.y + 0.35 * FONT:.1f}"'
    if words.upright:
        place += f' transform="rotate(-90 {words.x:.1f} {words.y:.1f})"'
    return f'<text {place} style="{escape(style)}">{escape(words.words)}</text>'


def paint(figure: Any, rows: Sequence[Sequence[Tile]]) -> None:
    """Size a Matplotlib figure to these rows of tiles, and fill it."""
    width = max(sum(tile.width for tile in row) for row in rows)
    heights = [max(tile.height for tile in row) for row in rows]
    figure.set(size_inches=(width / 100, sum(heights) / 100), layout_engine="none", facecolor=PAPER)
    for index, row in enumerate(rows):
        left, below = 0.0, sum(heights[index + 1 :])
        for tile in row:
            bottom = below + (heights[index] - tile.height) / 2
            share = left / width, bottom / sum(heights), tile.width / width, tile.height / sum(heights)
            ax = figure.add_axes(share, xlim=(0, tile.width), ylim=(tile.height, 0))
            ax.set_axis_off()
            for order, item in enumerate(tile.paths_and_words()):
                artist = _paint_path(ax, item) if isinstance(item, Path) else _paint_words(ax, item)
                artist.set_zorder(order)
            left += tile.width


def _paint_path(ax: Any, path: Path) -> Any:
    from matplotlib import patches, transforms
    from matplotlib.path import Path as Outline

    patch = patches.PathPatch(
        Outline.make_compound_path(*map(Outline, path.pieces)),
        facecolor=path.fill or "none",
        edgecolor=path.stroke or "none",
        linewidth=path.width * _POINTS,
        linestyle=(0, [dash / path.width for dash in path.dashes]) if path.dashes else "-",
        alpha=path.opacity,
        joinstyle="round",
        snap=False,
    )
    ax.add_artist(patch)
    if path.clip:
        patch.set_clip_box(transforms.TransformedBbox(transforms.Bbox.from_extents(*path.clip), ax.transData))
    return patch


def _paint_words(ax: Any, words: Words) -> Any:
    drop = 0.35 * FONT
    return ax.text(
        *((words.x + drop, words.y) if words.upright else (words.x, words.y + drop)),
        words.words,
        color=words.colour,
        fontsize=FONT * _POINTS,
        ha=words.align,
        rotation=90 if words.upright else 0,
        rotation_mode="anchor",
        parse_math=words.maths,
    )
