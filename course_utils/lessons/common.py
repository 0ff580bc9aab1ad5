"""The laws and the air that exercises in several lessons share."""

from collections.abc import Sequence

from ..physics.properties import Fluid
from ..teaching import Worksheet
from ..teaching.exercises import Given

# As the lessons write them. Each exercise's answer comes from a model, and a test holds these to it.
LAMINAR_PLATE = "0.664 * Re^(1/2) * Pr^(1/3)"
TRIPPED_PLATE = "0.037 * Re^0.8 * Pr^(1/3)"
DITTUS_BOELTER = "0.023 * Re^0.8 * Pr^0.4"

AIR_FOR_PLATES = [
    Given("nu", "17.7e-6 m²/s", "air's viscosity"),
    Given("k", "0.0279 W/(m·K)", "air's conductivity"),
    Given("Pr", 0.705, "Prandtl number"),
]
AIR = [
    Given("rho", "1.10 kg/m³", "air's density"),
    Given("c_p", "1007 J/(kg·K)", "air's specific heat"),
    *AIR_FOR_PLATES,
]


def fluid_of(sheet: Worksheet, properties: Sequence[Given]) -> Fluid:
    """The constant properties that an exercise states."""
    return Fluid(**{given.name.replace("c_p", "cp"): sheet[given.name] for given in properties})
