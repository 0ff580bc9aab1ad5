"""A heat sink with no fan: upright fins, between which the warmed air rises."""

from typing import NamedTuple

import numpy as np

from ..quantities.inputs import require
from ..quantities.roots import root_between
from .cautions import GRAVITY
from .correlations import upright_fins
from .properties import Coolant, RealFluid

_LARGEST_RISE = 1500.0  # K


class PassiveSink(NamedTuple):
    """In SI numbers. `length` is upright, and `spacing` is the clear width of a passage."""

    passages: float
    spacing: float
    height: float
    length: float
    fin_thickness: float
    fin_conductivity: float

    def rise(self, power: float, T_air: float, fluid: RealFluid) -> tuple[float, list[str]]:
        """How far the base is above the air, and the cautions. Bare metal radiates too little to count."""
        coolant = Coolant(fluid, "nu k Pr")

        def elenbaas(rise: float) -> float:
            film = coolant.state(T_air + rise / 2)
            return GRAVITY * film.expansion * rise * self.spacing**4 * film.Pr / (film.nu**2 * self.length)

        def carried(rise: float) -> float:
            h = upright_fins(El=elenbaas(rise)) * coolant.state(T_air + rise / 2).k / self.spacing
            fin = np.sqrt(2 * h / (self.fin_conductivity * self.fin_thickness)) * self.height
            return (
                h * (self.spacing + 2 * self.height * np.tanh(fin) / fin) * self.length * self.passages * rise
            )

        rise = float(root_between(lambda rise: carried(rise) - power, 1e-9, _LARGEST_RISE))
        require(np.isfinite(rise), "power: still air cannot carry it from these fins. Space them wider.")
        return rise, upright_fins.cautions(El=elenbaas(rise))
