"""An explorer's picture: plain data in, a PNG out, fast enough to follow a slider.

Axes, ticks and labels cost most of a redraw and seldom change, so they are drawn once and kept as a
backdrop. Each new picture restores the backdrop and draws only its marks.
"""

import struct
import threading
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

import numpy as np

from ..quantities.formatting import number_text
from ..quantities.units import Numbers
from .style import BLUE, STYLE

WIDTH, HEIGHT = 840, 320  # pixels: fits beside JupyterLab's file browser on a 1280 × 720 projector

Kind = Literal["solid", "dashed", "dotted", "point", "band", "bar"]
_LINES: dict[str, dict[str, Any]] = {
    "solid": {"linewidth": 2.4},
    "dashed": {"linewidth": 2, "linestyle": "--"},
    "dotted": {"linewidth": 1.8, "linestyle": ":"},
    "point": {"linestyle": "", "marker": "o", "markersize": 9, "markeredgecolor": "white"},
    "bar": {"linewidth": 16, "solid_capstyle": "butt"},
}
_BAND_OPACITY = 0.16
_drawing = threading.Lock()  # JupyterLab may run widget callbacks beside a running cell


@dataclass(frozen=True)
class Axis:
    label: str
    low: float
    high: float
    log: bool = False
    names: tuple[str, ...] = ()  # for bars, at 0, 1, 2, …


@dataclass(frozen=True)
class Mark:
    """A band shades from x[0] to x[1]. A bar runs from the axis to x, on row y."""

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


def bars(x: Axis, rows: Sequence[tuple[str, float, str]]) -> Panel:
    """A panel of horizontal bars, each row being (name, value, colour)."""
    y = Axis("", len(rows) - 0.5, -0.5, names=tuple(name for name, _, _ in rows))
    return Panel(x, y, [Mark(value, row, "", colour, "bar") for row, (_, value, colour) in enumerate(rows)])


def roomy(value: Numbers, *tops: float) -> float:
    """The first axis limit with room for `value`. Few limits keep the picture still under a slider."""
    most = float(np.max(value))
    return next((top for top in tops if top >= most), 10 ** np.ceil(np.log10(max(most, 1e-9))))


def render(panels: Sequence[Panel]) -> bytes:
    key = {mark.label: (mark.label, mark.colour, mark.kind) for panel in panels for mark in panel.marks}
    key.pop("", None)
    with _drawing:
        canvas, backdrop = _backdrop(tuple((panel.x, panel.y) for panel in panels), tuple(key.values()))
        canvas.restore_region(backdrop)
        for panel, ax in zip(panels, canvas.figure.axes, strict=True):
            for mark in panel.marks:
                for artist in _artists(mark, panel):
                    artist.set(figure=canvas.figure, transform=ax.transData, clip_box=ax.bbox)
                    artist.draw(canvas.get_renderer())
        return _png(np.asarray(canvas.buffer_rgba()))


def _png(rgba: Numbers) -> bytes:
    """Pillow tries every row filter, which takes most of a redraw and makes these pictures no smaller."""
    rows = np.pad(rgba.reshape(HEIGHT, -1), ((0, 0), (1, 0)))  # a leading zero means "no filter"
    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 6, 0, 0, 0)
    chunks = b"IHDR" + header, b"IDAT" + zlib.compress(rows.tobytes(), 1), b"IEND"
    framed = (
        struct.pack(">I", len(each) - 4) + each + struct.pack(">I", zlib.crc32(each)) for each in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _artists(mark: Mark, panel: Panel) -> list[Any]:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Rectangle
    from matplotlib.text import Text

    if mark.kind == "band":
        left, right = np.clip(mark.x, panel.x.low, panel.x.high)
        size = right - left, panel.y.high - panel.y.low
        return [Rectangle((left, panel.y.low), *size, facecolor=mark.colour, alpha=_BAND_OPACITY)]
    style = {"color": mark.colour, **_LINES[mark.kind]}
    if mark.kind == "bar":
        end = float(np.clip(mark.x, panel.x.low, panel.x.high))
        number = Text(end, mark.y, " " + number_text(mark.x, 3), va="center", fontsize=11, clip_on=False)
        return [Line2D([panel.x.low, end], [mark.y, mark.y], **style), number]
    return [Line2D(*np.broadcast_arrays(np.atleast_1d(mark.x), mark.y), **style)]


@lru_cache(maxsize=24)
def _backdrop(axes: tuple[tuple[Axis, Axis], ...], key: tuple[tuple[str, str, str], ...]) -> tuple[Any, Any]:
    from matplotlib import rc_context, ticker
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    with rc_context(STYLE):
        canvas = FigureCanvasAgg(Figure(figsize=(WIDTH / 100, HEIGHT / 100), dpi=100))
        for ax, (x, y) in zip(canvas.figure.subplots(1, len(axes), squeeze=False)[0], axes, strict=True):
            for letter, axis, ruler in (("x", x, ax.xaxis), ("y", y, ax.yaxis)):
                ax.set(**{f"{letter}scale": "log" if axis.log else "linear", f"{letter}label": axis.label})
                ax.set(**{f"{letter}lim": (axis.low, axis.high)})
                ruler.set_major_formatter(lambda value, _: number_text(round(value, 12)))
                ruler.set_minor_locator(ticker.NullLocator())
                if axis.log and axis.high / axis.low < 300:
                    ruler.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
                if axis.names:
                    ruler.set_ticks(range(len(axis.names)), axis.names, fontsize=11)
                    ruler.grid(False)
        handles = [
            Patch(facecolor=colour, alpha=2 * _BAND_OPACITY, label=label)
            if kind == "band"
            else Line2D([], [], color=colour, label=label, **_LINES[kind])
            for label, colour, kind in key
        ]
        if handles:
            fits_one_row = sum(len(label) + 8 for label, _, _ in key) < 105
            columns = len(handles) if fits_one_row else (len(handles) + 1) // 2
            canvas.figure.legend(
                handles=handles, loc="outside upper center", ncols=columns, columnspacing=1.2
            )
        canvas.draw()
    return canvas, canvas.copy_from_bbox(canvas.figure.bbox)
