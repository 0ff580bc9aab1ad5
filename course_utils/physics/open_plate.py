"""A board in an open stream, far from its neighbours.

Velocity, power and surface temperature are tied by one heat balance, `_Plate.power`. Each public function
takes two of them and finds the third: `dissipation` directly, and the other two by searching for a root.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..quantities import inputs
from ..quantities.results import Result, caution, column
from ..quantities.roots import root_between
from ..quantities.units import Numbers, Q, Quantity
from .coolants.properties import Coolant, Fluid, RealFluid, State, air
from .laws import correlations
from .laws.cautions import flow_cautions
from .laws.constants import PLATE_TRANSITION, STEFAN_BOLTZMANN, ZERO_CELSIUS
from .overheating import check_heated, require_bearable
from .sizing import least_velocity, limit_above_air

__all__ = ["PlateResult", "dissipation", "peak_temperature", "required_velocity"]

# For each kind of heating, the laminar law and the turbulent one.
_LAWS = {
    "isothermal": (correlations.plate_laminar, correlations.plate_turbulent),
    "uniform_flux": (correlations.plate_laminar_flux, correlations.plate_turbulent_flux),
}


@dataclass(frozen=True, repr=False, eq=False)
class PlateResult(Result):
    """With uniform flux, T_surface, h and Nu belong to the hottest point. Nu and Re are on the length."""

    power: Quantity = column("power, all faces", "W")
    velocity: Quantity = column("approach velocity", "m/s")
    T_surface: Quantity = column("hottest surface temperature", "°C")
    x_hottest: Quantity = column("where h is lowest, from the leading edge", "mm")
    h: Quantity = column("heat transfer coefficient", "W/(m² K)")
    Nu: Numbers = column("Nusselt number")
    Re: Numbers = column("Reynolds number")
    regime: Numbers = column("boundary layer")
    _plate: "_Plate" = field(kw_only=True)

    def temperature_at(self, x: Quantity) -> Quantity:
        """The surface temperature at distance `x` from the leading edge."""
        position = inputs.position("x", x, self._plate.length, self.Re)
        T = self._plate.temperature_at(position, self.velocity.m_as("m/s"), self.T_surface.m_as("K"))
        return Q(T - ZERO_CELSIUS, "°C")


class _Convection(NamedTuple):
    Re: Numbers
    h: Numbers  # the mean over an isothermal board; with uniform flux, that of the hottest point
    x_hottest: Numbers  # where the local h is lowest


class _Plate:
    """A checked problem, in SI numbers."""

    def __init__(
        self,
        length: Quantity,
        width: Quantity,
        T_air: Quantity,
        sides: Numbers,
        heating: str,
        fluid: Fluid | RealFluid,
        tripped: bool,
        emissivity: Numbers,
        T_surroundings: Quantity,
    ) -> None:
        self.fluid = Coolant(fluid, "nu k Pr")
        self.length = inputs.positive("length", length, "m")
        width = inputs.positive("width", width, "m")
        sides = inputs.count("sides", sides, most=2)
        self.T_air = self.fluid.temperature("T_air", T_air)
        self.heating = inputs.option("heating", heating, _LAWS)
        self.Re_transition = 0.0 if inputs.switch("tripped", tripped) else PLATE_TRANSITION
        self.emissivity = inputs.finite("emissivity", emissivity)
        inputs.require((self.emissivity >= 0) & (self.emissivity <= 1), "emissivity: give one from 0 to 1.")
        self.T_walls = self.T_air
        if T_surroundings is not None:
            self.T_walls = self.fluid.temperature("T_surroundings", T_surroundings)
        self.arrays = {
            "length": self.length,
            "width": width,
            "sides": sides,
            "T_air": self.T_air,
            "emissivity": self.emissivity,
            "T_surroundings": self.T_walls,
            "fluid": self.fluid.sample,
        }
        inputs.matching_shapes(**self.arrays)
        self.area = sides * self.length * width

    def film_state(self, T_surface: Numbers) -> State:
        """The properties at the film temperature, midway between the surface and the stream."""
        return self.fluid.state((T_surface + self.T_air) / 2)

    def local_nusselt(self, Re: Numbers, Pr: Numbers) -> tuple[Numbers, Numbers]:
        """The local Nu, were the flow laminar and were it turbulent."""
        laminar, turbulent = (law(Re=Re, Pr=Pr) for law in _LAWS[self.heating])
        liquid = self.fluid.acts_as_liquid(Pr)
        if np.count_nonzero(liquid):
            turbulent = np.where(liquid, correlations.plate_turbulent_liquid(Re=Re, Pr=Pr), turbulent)
        return laminar, turbulent

    def convection(self, velocity: Numbers, T_surface: Numbers) -> _Convection:
        state = self.film_state(T_surface)
        Re = np.maximum(velocity * self.length / state.nu, 1e-30)
        Re_laminar = np.minimum(Re, self.Re_transition)  # where the laminar stretch ends
        laminar, turbulent = self.local_nusselt(Re, state.Pr)
        laminar_ahead, turbulent_ahead = self.local_nusselt(Re_laminar, state.Pr)
        # Local h is lowest at the trailing edge, or just ahead of transition.
        Nu_end = np.where(Re > Re_laminar, turbulent, np.inf)
        Nu_ahead = laminar_ahead * Re / Re_laminar if self.Re_transition else np.inf
        x_hottest = self.length * np.where(Nu_ahead < Nu_end, Re_laminar / Re, 1)
        if self.heating == "isothermal":
            # Integrating x^(m−1) along the board divides each local law by its exponent m.
            Nu = laminar_ahead / 0.5 + (turbulent - turbulent_ahead) / 0.8
            Nu_if_laminar = laminar / 0.5
        else:
            Nu = np.minimum(Nu_ahead, Nu_end)
            Nu_if_laminar = laminar
        # At a low Re the turbulent law falls below the laminar one, but tripping never cools worse.
        h = np.maximum(Nu, Nu_if_laminar) * state.k / self.length
        return _Convection(Re, h, x_hottest)

    def flux(self, h: Numbers, T: Numbers) -> Numbers:
        """The heat flux from a surface at T, by convection and radiation."""
        return h * (T - self.T_air) + self.emissivity * STEFAN_BOLTZMANN * (T**4 - self.T_walls**4)

    def power(self, velocity: Numbers, T_surface: Numbers) -> Numbers:
        return self.area * self.flux(self.convection(velocity, T_surface).h, T_surface)

    def temperature_at(self, x: Numbers, velocity: Numbers, T_peak: Numbers) -> Numbers:
        if self.heating == "isothermal":
            return T_peak + 0 * x  # in the shape of x
        state = self.film_state(T_peak)
        x = np.maximum(x, 1e-30)
        Re = np.maximum(velocity, 1e-30) * x / state.nu
        laminar, turbulent = self.local_nusselt(Re, state.Pr)
        is_laminar = Re <= self.Re_transition * (1 + 1e-12)
        Nu = np.where(is_laminar, laminar, np.maximum(laminar, turbulent))
        h = Nu * state.k / x
        flux = self.power(velocity, T_peak) / self.area
        if not np.any(self.emissivity):
            return self.T_air + flux / h
        low = np.minimum(T_peak, self.T_air) - 1
        high = np.maximum(T_peak, self.T_air) + 1
        return root_between(lambda T: self.flux(h, T) - flux, low, high)

    def result(self, velocity: Numbers, T_surface: Numbers) -> PlateResult:
        state = self.film_state(T_surface)
        Re, h, x_hottest = self.convection(velocity, T_surface)
        is_flowing = velocity > 0
        Re = Re * is_flowing
        h = h * is_flowing
        laminar_law, turbulent_law = _LAWS[self.heating]
        turbulent = Re > self.Re_transition
        cautions = [
            *laminar_law.cautions(self.Re_transition > 0, Pr=state.Pr),
            *turbulent_law.cautions(turbulent, Re=Re, Pr=state.Pr),
            *caution(
                (Re < 100) & is_flowing,
                "Re = {} is below 100: the boundary layer is no longer thin, as the model assumes.",
                Re,
            ),
            *caution(
                turbulent & (Re < 2 * self.Re_transition),
                "Re = {} is just past transition, whose place on a real board is uncertain.",
                Re,
            ),
            *caution(
                (self.heating == "uniform_flux") & (T_surface < self.T_air),
                "The board is colder than the air, so T_surface is its coldest point.",
            ),
            *caution(velocity == 0, "Radiation alone carries this power, so no forced flow is needed."),
            *flow_cautions(velocity, self.length, T_surface - self.T_air, self.T_air, state),
        ]
        return PlateResult.from_si(
            cautions,
            power=self.area * self.flux(h, T_surface),
            velocity=velocity,
            T_surface=T_surface,
            x_hottest=x_hottest * 1000,
            h=h,
            Nu=h * self.length / state.k,
            Re=Re,
            regime=np.where(turbulent, "mixed" if self.Re_transition else "turbulent", "laminar"),
            _plate=self,
        )


def dissipation(
    velocity: Quantity,
    length: Quantity,
    width: Quantity,
    T_surface: Quantity,
    T_air: Quantity,
    sides: Numbers = 1,
    heating: str = "isothermal",
    fluid: Fluid | RealFluid = air,
    *,
    tripped: bool = False,
    emissivity: Numbers = 0.0,
    T_surroundings: Quantity = None,
) -> PlateResult:
    """The power that a board gives up at a given velocity; negative if it is colder than the air.

    `length` is along the flow. With heating="uniform_flux", T_surface is the hottest point.
    `tripped` makes the boundary layer turbulent from the leading edge. With an `emissivity`, the
    board also radiates to large surroundings at `T_surroundings`, by default the air's temperature.

    >>> board = dict(length="200 mm", width="150 mm", T_surface="70 °C", T_air="25 °C")
    >>> print(round(dissipation(velocity="1.61 m/s", **board).power, 1))
    15.0 W
    """
    plate = _Plate(length, width, T_air, sides, heating, fluid, tripped, emissivity, T_surroundings)
    speed = inputs.positive("velocity", velocity, "m/s")
    T = plate.fluid.temperature("T_surface", T_surface)
    inputs.matching_shapes(velocity=speed, T_surface=T, **plate.arrays)
    return plate.result(speed, T)


def required_velocity(
    power: Quantity,
    length: Quantity,
    width: Quantity,
    T_surface: Quantity,
    T_air: Quantity,
    sides: Numbers = 1,
    heating: str = "isothermal",
    fluid: Fluid | RealFluid = air,
    *,
    tripped: bool = False,
    emissivity: Numbers = 0.0,
    T_surroundings: Quantity = None,
) -> PlateResult:
    """The least velocity that holds the board at T_surface, in whichever regime that takes.

    `power` is the total from all faces. The other arguments are those of `dissipation`.
    """
    plate = _Plate(length, width, T_air, sides, heating, fluid, tripped, emissivity, T_surroundings)
    heat = inputs.positive("power", power, "W")
    T = plate.fluid.temperature("T_surface", T_surface)
    inputs.matching_shapes(power=heat, T_surface=T, **plate.arrays)
    limit_above_air(T, plate.T_air)
    sound = plate.fluid.state(plate.T_air).speed_of_sound
    speed = least_velocity(lambda speed: plate.power(speed, T) - heat, sound)
    if np.any(speed == 0):  # radiation alone holds the board below its limit
        T_without_flow = root_between(lambda T: plate.flux(0, T) - heat / plate.area, 1.0, T)
        T = np.where(speed > 0, T, T_without_flow)
    return plate.result(speed, T)


def peak_temperature(
    velocity: Quantity,
    power: Quantity,
    length: Quantity,
    width: Quantity,
    T_air: Quantity,
    sides: Numbers = 1,
    heating: str = "isothermal",
    fluid: Fluid | RealFluid = air,
    *,
    tripped: bool = False,
    emissivity: Numbers = 0.0,
    T_surroundings: Quantity = None,
) -> PlateResult:
    """The temperature that a board of known power reaches. The other arguments are those of `dissipation`."""
    plate = _Plate(length, width, T_air, sides, heating, fluid, tripped, emissivity, T_surroundings)
    speed = inputs.positive("velocity", velocity, "m/s")
    heat = inputs.finite("power", power, "W")
    inputs.matching_shapes(velocity=speed, power=heat, **plate.arrays)
    T = root_between(lambda T: plate.power(speed, T) - heat, 1.0, 4000.0)
    require_bearable(np.isfinite(T), "no surface temperature balances it. Reduce it or raise velocity.")
    check_heated(plate.fluid, (T + plate.T_air) / 2, T)
    return plate.result(speed, T)
