"""Panels set out in rows: as HTML that fits any window, and as a still.

Two panels share a row, unless one is a wide drawing. A phone cannot read a panel of the full width, so a panel
that is alone in its row has a narrow form too. The `room` says which is wanted: "wide", "narrow", or "" for both,
between which explorer.css then chooses.

>>> from course_utils.teaching.explorers.picture import Axis
>>> graph = Panel(Axis("x", 0, 1), Axis("y", 0, 1), marks=[])
>>> [(css_class, tile.width) for css_class, tile in tiles([graph, graph, graph])]
[('half', 400.0), ('half', 400.0), ('wide', 800.0), ('narrow', 400.0)]
"""

import io
import textwrap
from collections.abc import Iterator, Sequence
from html import escape

from .drawing import Drawing
from .picture import Panel
from .tiles import LINE_HEIGHT, Tile, Words, paint, svg

WIDTH = 800
# A graph's height, in pixels.
_HEIGHT_IN_ONE_ROW = 300
_HEIGHT_IN_SEVERAL_ROWS = 220
_CAPTION_LETTERS = 100  # to a line


def html(panels: Sequence[Panel | Drawing], description: str, room: str = "") -> str:
    laid_out = list(tiles(panels, room))
    height = sum(tile.height * tile.width / WIDTH for css_class, tile in laid_out if css_class != "narrow")
    pictures = "".join(svg(tile, css_class) for css_class, tile in laid_out)
    shape = f"--aspect:{WIDTH / height:.3f}"
    return f'<div role="img" aria-label="{escape(description)}" style="{shape}">{pictures}</div>'


def tiles(panels: Sequence[Panel | Drawing], room: str = "") -> Iterator[tuple[str, Tile]]:
    """The tiles for a "wide" or a "narrow" room, or else for both, each with its class in the style sheet."""
    rows = _rows(panels)
    for row in rows:
        if len(row) == 2:
            for tile in _tiles_of_row(row, len(rows)):
                yield "half", tile
        elif room == "wide":
            yield "whole", _tiles_of_row(row, len(rows))[0]
        elif room == "narrow":
            yield "half", _narrow_tile(row[0])
        else:
            yield "wide", _tiles_of_row(row, len(rows))[0]
            yield "narrow", _narrow_tile(row[0])


def still(panels: Sequence[Panel | Drawing], caption: str = "") -> bytes:
    """A PNG of twice the density. The caption is part of the picture, so that the two are never parted."""
    from matplotlib.figure import Figure

    rows = _rows(panels)
    rows_of_tiles = [_tiles_of_row(row, len(rows)) for row in rows]
    if caption:
        rows_of_tiles.append([_caption_tile(caption)])
    figure = Figure()
    paint(figure, rows_of_tiles)
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=200)
    return png.getvalue()


def _caption_tile(caption: str) -> Tile:
    lines = textwrap.wrap(caption, _CAPTION_LETTERS)
    words = [Words(WIDTH / 2, LINE_HEIGHT * row, line) for row, line in enumerate(lines, 1)]
    return Tile(WIDTH, LINE_HEIGHT * (len(lines) + 1), words)


def _rows(panels: Sequence[Panel | Drawing]) -> list[list[Panel | Drawing]]:
    rows: list[list[Panel | Drawing]] = []
    last_row_has_room = False
    for panel in panels:
        if last_row_has_room and not _is_wide(panel):
            rows[-1].append(panel)
            last_row_has_room = False
        else:
            rows.append([panel])
            last_row_has_room = not _is_wide(panel)
    return rows


def _is_wide(panel: Panel | Drawing) -> bool:
    return isinstance(panel, Drawing) and panel.wide


def _tiles_of_row(row: Sequence[Panel | Drawing], row_count: int) -> list[Tile]:
    """A graph takes the height of a drawing beside it. Two graphs leave equal room for their keys."""
    width = WIDTH / len(row)
    usual_height = _HEIGHT_IN_ONE_ROW if row_count == 1 else _HEIGHT_IN_SEVERAL_ROWS
    height = max((panel.height for panel in row if isinstance(panel, Drawing)), default=usual_height)
    key_height = max((panel.key(width)[1] for panel in row if isinstance(panel, Panel)), default=0)
    return [
        panel.tile(width) if isinstance(panel, Drawing) else panel.tile(width, height, key_height)
        for panel in row
    ]


def _narrow_tile(panel: Panel | Drawing) -> Tile:
    if isinstance(panel, Drawing):
        return panel.tile(WIDTH / 2, shrink=True)
    return panel.tile(WIDTH / 2, _HEIGHT_IN_ONE_ROW)
