"""Panels set out in rows: as HTML that fits any window, and as a still."""

import io
from collections.abc import Iterator, Sequence
from html import escape

from .drawing import Drawing
from .picture import Panel
from .tiles import Tile, paint, svg

WIDTH = 800
_ALONE, _SHARING = 300, 220  # a graph's height in a picture of one row, and of several


def html(panels: Sequence[Panel | Drawing], description: str, room: str = "") -> str:
    laid_out = list(tiles(panels, room))
    height = sum(tile.height * tile.width / WIDTH for kind, tile in laid_out if kind != "narrow")
    pictures = "".join(svg(tile, kind) for kind, tile in laid_out)
    shape = f"--aspect:{WIDTH / height:.3f}"
    return f'<div role="img" aria-label="{escape(description)}" style="{shape}">{pictures}</div>'


def tiles(panels: Sequence[Panel | Drawing], room: str = "") -> Iterator[tuple[str, Tile]]:
    """The tiles for a "wide" or a "narrow" room, or else for both, each with its class in the style sheet."""
    pairs = _pairs(panels)
    for pair in pairs:
        if len(pair) == 2:
            yield from (("half", tile) for tile in _row(pair, len(pairs)))
            continue
        if room != "narrow":
            yield "whole" if room else "wide", _row(pair, len(pairs))[0]
        if room != "wide":  # a phone cannot read a wide panel
            (panel,), half = pair, WIDTH / 2
            narrow = panel.tile(half, shrink=True) if isinstance(panel, Drawing) else panel.tile(half, _ALONE)
            yield "half" if room else "narrow", narrow


def still(panels: Sequence[Panel | Drawing]) -> bytes:
    """A PNG of twice the density."""
    from matplotlib.figure import Figure

    figure, png, pairs = Figure(), io.BytesIO(), _pairs(panels)
    paint(figure, [_row(pair, len(pairs)) for pair in pairs])
    figure.savefig(png, format="png", dpi=200)
    return png.getvalue()


def _pairs(panels: Sequence[Panel | Drawing]) -> list[list[Panel | Drawing]]:
    rows: list[list[Panel | Drawing]] = []
    for panel in panels:
        if rows and len(rows[-1]) == 1 and not _is_wide(panel) and not _is_wide(rows[-1][0]):
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return rows


def _is_wide(panel: Panel | Drawing) -> bool:
    return isinstance(panel, Drawing) and panel.wide


def _row(pair: Sequence[Panel | Drawing], rows: int) -> list[Tile]:
    width, usual = WIDTH / len(pair), _ALONE if rows == 1 else _SHARING
    height = max((each.height for each in pair if isinstance(each, Drawing)), default=usual)
    key = max((each.key(width)[1] for each in pair if isinstance(each, Panel)), default=0)
    return [each.tile(width) if isinstance(each, Drawing) else each.tile(width, height, key) for each in pair]
