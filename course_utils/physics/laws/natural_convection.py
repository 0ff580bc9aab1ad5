"""A plate in still air. Plain SI numbers."""

from typing import NamedTuple

import numpy as np

from ..coolants.properties import State
from .constants import GRAVITY
from .correlations import Correlation, facing_down, facing_up, upright_plate

ORIENTATIONS = ("horizontal", "vertical")


class StillAir(NamedTuple):
    h: list[float]  # of each cooled face, the upper one first
    Ra: float
    law: Correlation


def still_air(
    length: float, width: float, orientation: str, sides: int, rise: float, state: State
) -> StillAir:
    """An upright board stands with its length vertical. A level one with one cooled face has it on top."""
    if orientation == "vertical":
        size = length
        laws = [upright_plate, upright_plate]
    else:
        size = length * width / (2 * (length + width))  # area over perimeter
        laws = [facing_up, facing_down]
    reported_law = laws[0]
    buoyancy = GRAVITY * state.expansion * rise
    if buoyancy < 0:  # the air sinks from a cold board, so its faces change places
        laws.reverse()
    rayleigh = float(np.abs(buoyancy) * size**3 * state.Pr / state.nu**2)
    h = [float(law(Ra=rayleigh, Pr=state.Pr) * state.k / size) for law in laws[:sides]]
    return StillAir(h, rayleigh, reported_law)
