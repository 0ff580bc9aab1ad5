"""The first explorer: lesson 1's board, with one slider for the air's velocity."""

from functools import cache

import numpy as np

from ...physics import open_plate
from ...quantities.units import Numbers, Q
from ...teaching.explorers.drawing import ColourBar
from ...teaching.explorers.explorer import Slider, View, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel
from ...teaching.style import BLUE, RED
from ..lesson1.explorers import ALONG, BOARD, LIMIT
from ..lesson1.sketches import heated_board

_SPEEDS = np.geomspace(0.5, 10, 60)
_X = BOARD["length"].m * ALONG  # mm
_T_AIR = BOARD["T_air"].m
_HOTTEST = 110  # °C, at the top of the axis and of the colour bar


def _solve(velocity: Numbers) -> open_plate.PlateResult:
    return open_plate.peak_temperature(Q(velocity, "m/s"), "15 W", **BOARD)


@cache
def _curve() -> Numbers:
    return _solve(_SPEEDS).T_surface.m


@explorer(
    "A 15 W board in a stream, coloured by temperature. Its temperature falls as the air moves faster.",
    velocity=Slider("Velocity (m/s)", 2, 0.5, 10, 0.5),
)
def explore_cooling(velocity: float) -> View:
    yours = _solve(velocity)
    wall = np.full_like(_X, yours.T_surface.m)
    marks = [
        Mark(_SPEEDS, _curve(), "a 15 W board"),
        Mark(_SPEEDS, LIMIT.m, "limit", RED, "dotted"),
        Mark(velocity, yours.T_surface.m, "", BLUE, "point"),
    ]
    panels = (
        heated_board(yours, _X, wall, BOARD["width"].m, _T_AIR, ColourBar(_T_AIR, _HOTTEST)),
        Panel(Axis("air velocity (m/s)", 0, 10.2), Axis("board (°C)", 20, _HOTTEST), marks),
    )
    return View(panels, {"Board": yours.T_surface}, yours.cautions, facts={"T_air": _T_AIR})
