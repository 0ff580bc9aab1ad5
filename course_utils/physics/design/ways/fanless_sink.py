"""A heat sink with no fan: upright fins, between which the warmed air rises."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....quantities.roots import root_between
from ...coolants.properties import Coolant, RealFluid
from ...laws.constants import GRAVITY, STEFAN_BOLTZMANN
from ...laws.correlations import fin_efficiency, upright_fins
from ...laws.natural_convection import still_air
from ...overheating import require_bearable

_LARGEST_RISE = 1500.0  # K
_AS_A_BLOCK = (
    "With no fan, these fins do no better than a solid block: the passages are too narrow, or too few."
)


class SinkResistance(NamedTuple):
    resistance: float  # K/W, from the base to the air
    cautions: list[str]
    fins_are_idle: bool  # they do no better than a solid block


class FanlessSink(NamedTuple):
    """In SI numbers. `length` is upright, and `spacing` is the clear width of a passage."""

    passages: float
    spacing: float
    height: float
    length: float
    fin_thickness: float
    fin_conductivity: float
    emissivity: float = 0.0

    def resistance(
        self, power: float, T_air: float, fluid: RealFluid, elsewhere: Callable[[float], float]
    ) -> SinkResistance:
        """From the base to the air, by the passages or as a solid block, whichever cools better.

        The fins face each other, so only their envelope radiates. The resistance falls as the sink warms, so
        it is found at the sink's share of `power`: `elsewhere` gives the watts that leave by another path,
        from the base's temperature.
        """
        coolant = Coolant(fluid, "nu k Pr")
        width = self.passages * (self.spacing + self.fin_thickness)
        girth = width + 2 * self.height

        def efficiency(h: float) -> float:
            m = np.sqrt(2 * h / (self.fin_conductivity * self.fin_thickness))
            return fin_efficiency(m=m, H=self.height)

        def elenbaas(rise: float) -> float:
            """The Elenbaas number: a passage's Rayleigh number, times its spacing over its length."""
            film = coolant.state(T_air + rise / 2)
            return GRAVITY * film.expansion * rise * self.spacing**4 * film.Pr / (film.nu**2 * self.length)

        # The next three are conductances, in W/K.
        def by_fins(rise: float) -> float:
            h = upright_fins(El=elenbaas(rise)) * coolant.state(T_air + rise / 2).k / self.spacing
            return h * (self.spacing + 2 * self.height * efficiency(h)) * self.length * self.passages

        def as_a_block(rise: float) -> float:
            (h,) = still_air(self.length, girth, "vertical", 1, rise, coolant.state(T_air + rise / 2)).h
            return h * girth * self.length

        def conductance(rise: float) -> float:
            T = T_air + rise
            h_black = STEFAN_BOLTZMANN * (T**2 + T_air**2) * (T + T_air)
            envelope = (girth * self.length + 2 * width * self.height) * efficiency(h_black)
            return max(by_fins(rise), as_a_block(rise)) + self.emissivity * h_black * envelope

        def imbalance(rise: float) -> float:
            return conductance(rise) * rise + elsewhere(T_air + rise) - power

        rise = float(root_between(imbalance, 1e-9, _LARGEST_RISE))
        require_bearable(np.isfinite(rise), "natural convection cannot carry it from these fins. Use a fan.")
        is_block = as_a_block(rise) > by_fins(rise)
        cautions = [_AS_A_BLOCK] if is_block else upright_fins.cautions(El=elenbaas(rise))
        return SinkResistance(1 / conductance(rise), cautions, is_block)
