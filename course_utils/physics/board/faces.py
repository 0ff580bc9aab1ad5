"""How the faces of a board lose heat: to the stream, by buoyancy and by radiation. Plain SI numbers.

In go the board's size, its power and the air. Out comes the heat flux for a given rise above the air:
`Faces.radiation` gives it cell by cell, and `Faces.convection` as a matrix over the cells along the flow,

    flux = matrix @ rise.

The diagonal is the local cooling. The entries below it say how a warm cell warms the air for the cells
downstream. For example, an unheated cell just behind a hot chip gets a negative flux: the air heats it.
"""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...quantities.results import caution
from ...quantities.roots import root_between
from ...quantities.units import Numbers, Q
from .. import duct
from ..coolants.properties import Coolant, Fluid, RealFluid, State
from ..laws.boundary_layer import share_from
from ..laws.cautions import flow_cautions
from ..laws.constants import HOTTEST, PLATE_TRANSITION, STEFAN_BOLTZMANN, ZERO_CELSIUS
from ..laws.correlations import Correlation, plate_laminar_flux, plate_turbulent_flux, plate_turbulent_liquid
from ..laws.natural_convection import StillAir, still_air
from .conduction import CELLS_ALONG, Side

_WARM_REACH = 1.5  # a chip warms the board for this many spreading lengths
_USUAL_H = 10.0  # W/(m²·K), with radiation, of a face in still air; it sets the spreading length
_UNIT_SIDE = Side(1.0, CELLS_ALONG)


class Regime(StrEnum):
    """The flow over an open board."""

    STILL = "still"
    LAMINAR = "laminar"
    MIXED = "mixed"  # laminar at first, and turbulent past transition
    TURBULENT = "turbulent"


@cache
def _shares_from_edges(turbulent: bool) -> Numbers:
    """[cell, edge]: on an evenly heated wall, the share of a cell's rise due to heat from that edge onward."""
    return share_from(_UNIT_SIDE.edges, _UNIT_SIDE.centres[:, None], turbulent)


@cache
def _wake_matrix(turbulent: bool) -> Numbers:
    """The convection matrix, before each column is multiplied by the local h under uniform flux."""
    shares_from_cells = -np.diff(_shares_from_edges(turbulent))
    return np.linalg.inv(shares_from_cells)


def warm_span(
    size: float, centres: Numbers, spans: Numbers, powers: Numbers, even_power: float, conductance: float
) -> float:
    """How much of one side of the board is warm. `conductance` is the sheet's, for each cooled face.

    Each chip's heat is spread over its reach, and the even power over the whole side. The answer is the length
    of the even strip with the same total and the same mean square. Board beyond every reach does not change it.
    """
    if not powers.any():
        return size
    reach = spans / 2 + _WARM_REACH * np.sqrt(conductance / _USUAL_H)
    # An interval for each chip, and a last one for the even power.
    starts = np.append(np.maximum(centres - reach, 0), 0)
    ends = np.append(np.minimum(centres + reach, size), size)
    share_per_metre = np.append(powers, even_power) / (powers.sum() + even_power) / (ends - starts)
    overlaps = np.maximum(np.minimum.outer(ends, ends) - np.maximum.outer(starts, starts), 0)
    span = 1 / float(share_per_metre @ overlaps @ share_per_metre)
    return round(span, 12)  # so that equal spans are found in the cache


@dataclass(frozen=True)
class Faces:
    """A board in an open stream, or in still air. Only its `warm` part (length, width) drives natural convection."""

    along: Side
    width: float
    warm: tuple[float, float]
    power: float
    velocity: float
    T_air: float
    T_walls: float
    sides: int
    emissivity: float
    orientation: str
    buoyancy: bool
    tripped: bool
    fluid: Fluid | RealFluid

    @cached_property
    def coolant(self) -> Coolant:
        return Coolant(self.fluid, "nu k Pr")

    def radiation(self, rise: Numbers) -> tuple[Numbers, Numbers]:
        """The flux from all faces, and its slope with temperature."""
        T = self.T_air + rise
        strength = self.sides * self.emissivity * STEFAN_BOLTZMANN
        cube = T * T * T  # several times as fast as a power
        return strength * (cube * T - self.T_walls**4), 4 * strength * cube

    def convection(self, rise: float) -> Numbers:
        """The matrix of all faces, with the properties and the buoyancy of a board at this rise."""
        state = self._film(rise)
        forced = self._forced(state)
        if not self.buoyancy:
            return self.sides * forced
        # Mixed convection, h³ = h_forced³ + h_natural³, holds at each place on a board at one temperature.
        h_forced = forced.sum(axis=1)
        h_of_faces = self._still_air(rise, state).h
        h_added = sum(np.cbrt(h_forced**3 + h_natural**3) - h_forced for h_natural in h_of_faces)
        return self.sides * forced + np.diag(h_added)

    @cached_property
    def even_rise(self) -> float:
        """The rise of the warm part if it were all at one temperature; not a number if that passes HOTTEST."""
        warm_length, warm_width = self.warm
        flux = self.power / (warm_length * warm_width)

        def imbalance(rise: float) -> float:
            convected = self.convection(rise).sum() / self.along.cells * rise
            radiated, _ = self.radiation(rise)
            return convected + radiated - flux

        lowest = min(0, self.T_walls - self.T_air)  # cold walls can cool the board below the air
        return float(root_between(imbalance, lowest, HOTTEST - self.T_air))

    @property
    def mean_rise(self) -> float:
        """Roughly, over the whole board."""
        warm_length, warm_width = self.warm
        return self.even_rise * (warm_length / self.along.size) * (warm_width / self.width)

    @property
    def warming_per_watt(self) -> float:
        """Of the air that passes the board, in K/W."""
        return 0.0

    @cached_property
    def even_convection(self) -> Numbers:
        """The convection matrix at `even_rise`. The whole field is solved with this one."""
        return self.convection(self.even_rise)

    @cached_property
    def state(self) -> State:
        return self._film(self.even_rise)

    @property
    def Re(self) -> float:
        return float(self.velocity * self.along.size / self.state.nu)

    @property
    def regime(self) -> str:
        if not self.velocity:
            return Regime.STILL
        if self.tripped:
            return Regime.TURBULENT
        return Regime.MIXED if self.Re > PLATE_TRANSITION else Regime.LAMINAR

    def cautions(self, hottest_rise: float) -> list[str]:
        unmodelled_height = 0 if self.buoyancy else self.along.size
        return [
            *self._law_cautions,
            *flow_cautions(self.velocity, unmodelled_height, hottest_rise, self.T_air, self.state),
        ]

    @cached_property
    def _law_cautions(self) -> list[str]:
        state, Re = self.state, self.Re
        still = self._still_air(self.even_rise, state)
        h_forced = self._forced(state).sum() / self.along.cells
        mostly_natural = self.buoyancy and still.Ra > 0 and still.h[0] > h_forced
        has_laminar_part = self.regime in (Regime.LAMINAR, Regime.MIXED)
        has_turbulent_part = self.regime in (Regime.TURBULENT, Regime.MIXED)
        return [
            *plate_laminar_flux.cautions(has_laminar_part, Pr=state.Pr),
            *self._turbulent_law(state).cautions(has_turbulent_part, Re=Re, Pr=state.Pr),
            *still.law.cautions(mostly_natural, Ra=still.Ra),
            *caution(
                0 < Re < 100 and not mostly_natural,
                "Re = {} is below 100: the boundary layer is no longer thin, as the model assumes.",
                Re,
            ),
            *caution(
                self.regime == Regime.MIXED,
                "Re = {} is past transition, and where a real board's boundary layer turns turbulent is uncertain. "
                "Compare with tripped=True, which makes it turbulent from the leading edge.",
                Re,
            ),
        ]

    def _film(self, rise: float) -> State:
        """The fluid's properties at the film temperature, midway between the board's and the air's."""
        return self.coolant.state(self.T_air + rise / 2)

    def _turbulent_law(self, state: State) -> Correlation:
        return plate_turbulent_liquid if self.coolant.acts_as_liquid(state.Pr) else plate_turbulent_flux

    def _still_air(self, rise: float, state: State) -> StillAir:
        return still_air(*self.warm, self.orientation, self.sides, rise, state)

    def _forced(self, state: State) -> Numbers:
        """The matrix of one face."""
        x = self.along.centres
        if not self.velocity:
            return np.zeros((x.size, x.size))
        Re = self.velocity * x / state.nu
        h_laminar = plate_laminar_flux(Re=Re, Pr=state.Pr) * state.k / x
        laminar = _wake_matrix(turbulent=False) * h_laminar
        Re_per_cell = 2 * Re[0]
        Re_trailing_edge = Re[-1] + Re_per_cell / 2
        if not self.tripped and Re_trailing_edge <= PLATE_TRANSITION:
            return laminar
        h_turbulent = self._turbulent_law(state)(Re=Re, Pr=state.Pr) * state.k / x
        Re_transition = PLATE_TRANSITION
        if self.tripped:
            # A tripped layer stays laminar for as long as that law gives more. Their ratio goes as Re^0.3.
            Re_transition = Re[0] * (h_laminar[0] / h_turbulent[0]) ** (1 / 0.3)
        turbulent_share = np.clip((Re - Re_transition) / Re_per_cell + 0.5, 0, 1)[:, None]
        return (1 - turbulent_share) * laminar + turbulent_share * _wake_matrix(turbulent=True) * h_turbulent


@dataclass(frozen=True)
class DuctFaces(Faces):
    """Each cooled face is one wall of a channel, as in lesson 2."""

    gap: float
    heated_walls: int

    @cached_property
    def _power_per_face(self) -> float:
        return max(self.power / self.sides, 1e-3)  # the response to no power at all could not be scaled

    @cached_property
    def _channel(self) -> Any:
        """The same duct, evenly heated."""
        return duct.peak_temperature(
            velocity=Q(self.velocity, "m/s"),
            power=Q(self._power_per_face, "W"),
            length=Q(self.along.size, "m"),
            width=Q(self.width, "m"),
            gap=Q(self.gap, "m"),
            T_air=Q(self.T_air, "K"),
            heated_walls=self.heated_walls,
            fluid=self.fluid,
        )

    @property
    def warming_per_watt(self) -> float:
        return float(self._channel.T_outlet.m_as("K") - self.T_air) / self._power_per_face

    @cached_property
    def _matrix(self) -> Numbers:
        x, length = self.along.centres, self.along.size
        flux = self._power_per_face / (length * self.width)
        warming = self.warming_per_watt * self.width
        # For unit flux, the wall's rise is the air's warming plus the rise across the boundary layer (film).
        wall_rise = self._channel.temperature_at(Q(x, "m")).m_as("K") - self.T_air
        film = wall_rise / flux - warming * x
        # [cell, edge]: the rise under unit flux from that edge onward. Near the inlet the film grows as on
        # an open plate; far from it, as it did from the inlet. Each is too low where the other holds.
        heated_length = np.maximum(x[:, None] - self.along.edges, 0)
        as_open_plate = film[:, None] * _shares_from_edges(turbulent=self.regime != Regime.LAMINAR)
        as_from_inlet = np.minimum(np.interp(heated_length, x, film), film[:, None]) * (heated_length > 0)
        rise_from_edges = warming * heated_length + np.maximum(as_open_plate, as_from_inlet)
        rise_from_cells = -np.diff(rise_from_edges)
        return np.linalg.inv(rise_from_cells)

    def convection(self, rise: float) -> Numbers:
        return self.sides * self._matrix

    @property
    def Re(self) -> float:
        return float(self._channel.Re)

    @property
    def regime(self) -> str:
        return str(self._channel.regime)

    def cautions(self, hottest_rise: float) -> list[str]:
        radiated_flux, _ = self.radiation(self.even_rise)
        radiated = radiated_flux * self.along.size * self.width
        return [
            *self._channel.cautions,
            *caution(
                radiated > 0.1 * self.power > 0,
                "Radiation matters here, and the model assumes that the walls stay at {} °C. "
                "If they are other boards, or insulated, give emissivity=0.",
                self.T_walls - ZERO_CELSIUS,
            ),
        ]
