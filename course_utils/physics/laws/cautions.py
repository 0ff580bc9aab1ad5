"""What every forced-flow model leaves out, and when that starts to matter."""

import numpy as np

from ...quantities.inputs import LIKELY_CELSIUS
from ...quantities.results import caution
from ...quantities.units import Numbers
from ..coolants.properties import State
from .constants import GRAVITY


def flow_cautions(
    velocity: Numbers, size: Numbers, rise: Numbers, T: Numbers, state: State, pressure_drop: Numbers = 0
) -> list[str]:
    """What every model leaves out: buoyancy, compressibility, and properties that vary across the flow."""
    found = caution(
        np.abs(rise) > T / 2,
        "The surface and the fluid differ by {} K, too much for properties taken at one temperature.",
        np.abs(rise),
    )
    found += caution(T <= LIKELY_CELSIUS, "The fluid arrives at {} K. Did you mean °C?", T)
    if velocity is None:
        return found
    buoyancy = GRAVITY * np.abs(state.expansion * rise) * size
    Gr_over_Re2 = buoyancy / np.where(velocity > 0, velocity, np.inf) ** 2
    mach = velocity / state.speed_of_sound
    if state.rho is not None:  # a gas's pressure is ρc²/1.4
        found += caution(
            pressure_drop > 0.1 * state.rho * state.speed_of_sound**2 / 1.4,
            "The pressure drop of {} kPa is over a tenth of the pressure, so the density is not constant.",
            pressure_drop / 1000,
        )
    return [
        *caution(
            Gr_over_Re2 > 0.1,
            "Buoyancy matters (the Richardson number Gr/Re² = {}, above 0.1), "
            "and the model leaves natural convection out.",
            Gr_over_Re2,
        ),
        *caution(mach > 0.3, "The Mach number is {}, above 0.3: the flow is no longer incompressible.", mach),
        *found,
    ]
