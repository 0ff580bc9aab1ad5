"""What the package must know about one real fluid."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from ...quantities.units import Numbers

SEA_LEVEL = 101325.0  # Pa
LIQUID_PRANDTL = 1.2  # no common gas reaches it


class Phase(Enum):
    GAS = "gas"
    LIQUID = "liquid"


@dataclass(frozen=True, kw_only=True)
class FluidRecord:
    """Temperatures are in kelvins, and pressures in pascals."""

    name: str
    phase: Phase
    # Where its properties begin. For a liquid, this is its freezing point.
    coldest: float
    # Where they end: a fixed temperature, or a function that gives the boiling point at a pressure.
    hottest: float | Callable[[float], float]
    # From temperatures and pressures, rows of: density, specific heat, viscosity, conductivity,
    # expansion coefficient and speed of sound.
    properties: Callable[[Numbers, Numbers], Numbers]
    # Between the rows of a printed table, so that a straight line between them errs by under 0.4 %.
    table_step: int
    # Those that have a table in `stored_isobars/`.
    stored_pressures: tuple[float, ...] = ()
    # Up to this pressure it is a nearly ideal gas, whose table can be interpolated between the stored ones.
    nearly_ideal_up_to: float = 0.0
