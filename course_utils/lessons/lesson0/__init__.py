"""Start here: one slider that proves the set-up works."""

import numpy as np

from ...physics import open_plate
from ...quantities.units import Q
from ...teaching.explorer import Slider, View, explorer
from ...teaching.picture import Axis, Mark, Panel
from ...teaching.style import BLUE, RED
from ..lesson1.explorers import BOARD, LIMIT

__all__ = ["explore_cooling"]

_SPEEDS = Q(np.geomspace(0.5, 10, 60), "m/s")


@explorer(
    "The temperature of a 15 W board falls as the air moves faster.",
    velocity=Slider("Velocity (m/s)", 2, 0.5, 10, 0.5),
)
def explore_cooling(velocity: float) -> View:
    curve, yours = (
        open_plate.peak_temperature(speed, "15 W", **BOARD) for speed in (_SPEEDS, Q(velocity, "m/s"))
    )
    marks = [
        Mark(_SPEEDS.m, curve.T_surface.m, "a 15 W board"),
        Mark(_SPEEDS.m, LIMIT.m, "limit", RED, "dotted"),
        Mark(velocity, yours.T_surface.m, "", BLUE, "point"),
    ]
    panel = Panel(Axis("air velocity (m/s)", 0, 10.2), Axis("board temperature (°C)", 20, 110), marks)
    return View([panel], {"Board": yours.T_surface}, yours.cautions)
