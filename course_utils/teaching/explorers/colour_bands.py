"""Temperatures as colours: the bands between round isotherms, their outlines on a field, and the colour bar.

>>> bar = ColourBar(low=20, high=100)
>>> colour_of(99, bar)
'#a50026'
>>> colour_of(96, bar) == colour_of(99, bar)  # both are in the band from 95 to 100 °C
True
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, islice, pairwise
from typing import Any

import numpy as np

from ...quantities.units import Numbers
from ..style import INK
from .picture import Axis, round_steps, ticks
from .tiles import GRID, Bands, Box, Item, Path, Shading, Words, text_width

# Cynthia Brewer's RdYlBu, from ColorBrewer, which is safe for colour-blind readers.
_BLUE_TO_RED = "313695 4575b4 74add1 abd9e9 e0f3f8 ffffbf fee090 fdae61 f46d43 d73027 a50026"
_MOST_BANDS = 28
_LONGEST_BAR = 360  # pixels


@dataclass(frozen=True)
class ColourBar:
    """Temperatures in °C. Each colour is a band between two round isotherms."""

    low: float
    high: float
    label: str = "°C"


def colour_of(T: float, bar: ColourBar) -> str:
    levels, colours = _levels_and_colours(bar)
    return colours[levels[1:-1].searchsorted(T)]


def trace_bands(across: Numbers, down: Numbers, temperatures: Numbers, bar: ColourBar) -> Bands:
    """The outline of each colour. `across` and `down` place the temperatures, from 0 to 1 from the top left."""
    x, y, T = np.empty((3, *np.broadcast(across, down, temperatures).shape))
    x[:] = GRID * across
    y[:] = GRID * down
    T[:] = temperatures
    contours = _contours(x, y, T)
    levels, colours = _levels_and_colours(bar)
    coldest_band, hottest_band = levels[1:-1].searchsorted([T.min(), T.max()])
    floors = (-np.inf, *levels[coldest_band + 1 : hottest_band + 1])

    rings: list[Numbers] = []
    ring_counts = []
    for colour, floor in zip(colours[coldest_band:], floors, strict=False):
        # Each band covers all that is hotter too, so that no seam shows between two of them.
        (points,), (ring_starts,) = contours.filled(floor, np.inf)
        if points is not None:
            rings += [points[start:end] for start, end in pairwise(ring_starts.tolist())]
            ring_counts.append((colour, len(ring_starts) - 1))
    # All the rings are thinned in one call, for speed, and then dealt back to their colours.
    thinned = iter(_corners_only(rings))
    return Bands([(colour, list(islice(thinned, count))) for colour, count in ring_counts])


@lru_cache(maxsize=64)
def draw_bar(bar: ColourBar, start: float, end: float, top: float) -> list[Item]:
    """The colour bar with its ticks and label, centred between the pixels `start` and `end`."""
    levels, _ = _levels_and_colours(bar)
    axis = Axis(bar.label, levels[0], levels[-1])
    label_width = text_width(bar.label)
    length = min(_LONGEST_BAR, end - start - 70 - label_width)
    left = (start + end - length - label_width) / 2
    right = left + length
    bands = trace_bands(axis.share(levels), np.array([[1.0], [0.0]]), levels, bar)
    tick_places = {label: left + length * axis.share(value) for label, value in ticks(axis, 6).items()}
    tick_lines = [np.array([(x, top + 17), (x, top + 21)]) for x in tick_places.values()]
    return [
        Shading(bands, Box(left, top + 5, right, top + 17)),
        Path(tick_lines, stroke=INK),
        *(Words(x, top + 30, label) for label, x in tick_places.items()),
        Words(right + 8, top + 11, bar.label, "left"),
    ]


@lru_cache(maxsize=64)
def _levels_and_colours(bar: ColourBar) -> tuple[Numbers, list[str]]:
    """The round isotherms, and the colour of the band between each and the next."""
    levels = round_steps(bar.low, bar.high, _MOST_BANDS, digits=(1, 2, 2.5, 5))
    palette = np.array([list(bytes.fromhex(colour)) for colour in _BLUE_TO_RED.split()])  # rows of R, G, B
    palette_shares = np.linspace(0, 1, len(palette))
    band_shares = np.linspace(0.17, 1, len(levels) - 1)  # without the darkest blue, which hides dark lines
    shades = np.column_stack([np.interp(band_shares, palette_shares, channel) for channel in palette.T])
    return levels, [f"#{bytes(shade).hex()}" for shade in shades.round().astype(np.uint8)]


def _contours(x: Numbers, y: Numbers, T: Numbers) -> Any:
    from contourpy import FillType, LineType, SerialContourGenerator, ZInterp

    # The usual contour_generator would take longer over masking T than over tracing it.
    options: dict[str, Any] = {
        "mask": None,
        "line_type": LineType.Separate,
        "fill_type": FillType.ChunkCombinedOffset,
        "z_interp": ZInterp.Linear,
    }
    return SerialContourGenerator(x, y, T, corner_mask=False, quad_as_tri=False, **options)


def _corners_only(rings: Sequence[Numbers]) -> list[list[int]]:
    """Each ring as whole x, y, x, y, … Most points lie along the field's straight edges, and can go."""
    points = np.concatenate(rings).round().astype(int)
    ring_starts = [0, *accumulate(map(len, rings))]
    steps = points[1:] - points[:-1]
    dx, dy = steps[:-1].T
    next_dx, next_dy = steps[1:].T
    turns = dx * next_dy != dy * next_dx
    stops_or_reverses = dx * next_dx + dy * next_dy <= 0
    is_corner = np.ones(len(points), bool)
    is_corner[1:-1] = turns | stops_or_reverses
    is_corner[ring_starts[:-1]] = True

    coordinates = points[is_corner].ravel().tolist()
    corners_before_ring = is_corner.nonzero()[0].searchsorted(ring_starts)
    cuts = (2 * corners_before_ring).tolist()  # a corner has two coordinates
    return [coordinates[start:end] for start, end in pairwise(cuts)]
