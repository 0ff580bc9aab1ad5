"""A board with evenly spread power, and a neighbour close enough to form a channel.

`_Duct` holds the checked arguments. `_Flow` is that duct at one velocity: at each distance x, the wall is hotter
than the local air by flux / h, and the air has warmed in proportion to x. `peak_temperature` evaluates one
`_Flow`, and `required_velocity` searches among them. `_NoteFlow` puts the design note's method in its place.
"""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..quantities import inputs
from ..quantities.results import Result, caution, column
from ..quantities.roots import root_between
from ..quantities.units import Numbers, Q, Quantity
from .coolants.properties import Coolant, Fluid, RealFluid, air
from .laws import correlations as laws
from .laws.cautions import flow_cautions
from .laws.constants import LAMINAR_BELOW, PLATE_TRANSITION
from .laws.passage import Passage, across_regimes, regime, regime_cautions, turbulent_nusselt
from .overheating import check_heated, require_bearable
from .sizing import least_velocity, limit_above_air

__all__ = ["DuctResult", "peak_temperature", "required_velocity"]

_METHODS = ("channel", "note")
_INLETS = ("auto", "disturbed", "calm")


@dataclass(frozen=True, repr=False, eq=False)
class DuctResult(Result):
    """Nu and Re are on the hydraulic diameter 4A/P. h is against the local air, or the note's inlet air."""

    velocity: Quantity = column("inlet velocity", "m/s")
    T_surface: Quantity = column("hottest surface temperature", "°C")
    x_hottest: Quantity = column("its distance from the inlet", "mm")
    T_outlet: Quantity = column("outlet air temperature", "°C")
    pressure_drop: Quantity = column("pressure drop", "Pa")
    fan_power: Quantity = column("power given to the air, flow × Δp", "W")
    h: Quantity = column("heat transfer coefficient at the hottest point", "W/(m² K)")
    Nu: Numbers = column("Nusselt number there")
    Re: Numbers = column("Reynolds number")
    regime: Numbers = column("flow")
    _flow: "_Flow" = field(kw_only=True)

    def temperature_at(self, x: Quantity) -> Quantity:
        """The surface temperature at distance `x` from the inlet."""
        position = inputs.position("x", x, self._flow.duct.length, self.Re)
        return Q(self._flow.T_wall(position), "K").to("°C")


class _Duct:
    """A checked problem, in SI numbers."""

    def __init__(
        self,
        power: Numbers,
        length: Quantity,
        width: Quantity,
        gap: Quantity,
        T_air: Quantity,
        heated_walls: Numbers,
        method: str,
        fluid: Fluid | RealFluid,
        inlet: str,
    ) -> None:
        self.power = power
        self.fluid = Coolant(fluid, "rho cp mu k Pr")
        self.length = inputs.positive("length", length, "m")
        self.width = inputs.positive("width", width, "m")
        self.gap = inputs.positive("gap", gap, "m")
        self.T_air = self.fluid.temperature("T_air", T_air)
        self.heated_walls = inputs.count("heated_walls", heated_walls, most=2)
        self.by_note = inputs.option("method", method, _METHODS) == "note"
        self.arrays = {
            "power": self.power,
            "length": self.length,
            "width": self.width,
            "gap": self.gap,
            "T_air": self.T_air,
            "heated_walls": self.heated_walls,
            "fluid": self.fluid.sample,
        }
        inputs.matching_shapes(**self.arrays)
        self.flux = power / (self.length * self.width)
        self.passage = Passage.rectangle(self.width, self.gap, self.length, "auto")
        self.inlet = inputs.option("inlet", inlet, _INLETS)
        # From 0, for the open plate's calm stream, to 1, for a pipe's disturbed one.
        if inlet == "auto":  # calm under two gaps long, and disturbed over six
            self.disturbed_share = np.clip((self.length / (2 * self.gap) - 1) / 2, 0, 1)
        else:
            self.disturbed_share = float(inlet == "disturbed")


class _Flow:
    """The channel model at one velocity."""

    def __init__(self, duct: _Duct, velocity: Numbers) -> None:
        self.duct, self.velocity = duct, velocity
        mass_flux = duct.fluid.state(duct.T_air).rho * velocity
        heat_per_mass = duct.heated_walls * duct.power / (mass_flux * duct.passage.area)
        self.state, self.warming = duct.fluid.warmed(duct.T_air, heat_per_mass)
        self.Re = mass_flux * duct.passage.diameter / self.state.mu

    def h_laminar(self, x: Numbers, Re: Numbers) -> Numbers:
        # The parallel-plate solution is on twice the gap, which is the hydraulic diameter without side walls.
        duct, Pr = self.duct, self.state.Pr
        spacing = 2 * duct.gap
        one_wall = duct.heated_walls == 1
        Nu = laws.channel_laminar(
            x_star=x * duct.passage.diameter / (spacing**2 * Re * Pr),
            Pr=Pr,
            Nu_inf=np.where(one_wall, 70 / 13, 140 / 17),
            n=np.where(one_wall, 3.7, 3.2),
            c=np.where(one_wall, 7.0, 40.0),
        )
        return Nu * self.state.k / spacing

    def h_turbulent(self, x: Numbers, Re: Numbers) -> Numbers:
        D, Pr = self.duct.passage.diameter, self.state.Pr
        # The local entrance factor, d(xF)/dx, has a third of the excess of the mean one.
        entrance = 1 + (laws.entrance_factor(L_over_D=np.maximum(x / D, 1)) - 1) / 3
        tripped_plate = laws.plate_turbulent_flux(Re=Re * x / D, Pr=Pr) / x
        return self.state.k * np.maximum(turbulent_nusselt(Re, Pr) * entrance / D, tripped_plate)

    @property
    def x_transition(self) -> Numbers:
        """Where a boundary layer turns turbulent when the inlet is calm."""
        return PLATE_TRANSITION * self.duct.passage.diameter / self.Re

    def h(self, x: Numbers) -> Numbers:
        x = np.maximum(x, 1e-30)
        h_disturbed = across_regimes(self.Re, partial(self.h_laminar, x), partial(self.h_turbulent, x))
        before_transition = x <= self.x_transition * (1 + 1e-12)
        h_calm: Numbers = np.where(before_transition, self.h_laminar(x, self.Re), h_disturbed)
        share = self.duct.disturbed_share
        return 1 / (share / h_disturbed + (1 - share) / h_calm)

    def T_wall(self, x: Numbers) -> Numbers:
        return self.duct.T_air + self.warming * x / self.duct.length + self.duct.flux / self.h(x)

    def hottest(self) -> tuple[Numbers, Numbers]:
        """Place and temperature: the outlet, or just ahead of transition."""
        x_ahead = np.minimum(self.x_transition, self.duct.length)
        T_ahead = self.T_wall(x_ahead)
        T_end = self.T_wall(self.duct.length)
        at_end = np.abs(T_end - self.duct.T_air) >= np.abs(T_ahead - self.duct.T_air)
        return np.where(at_end, self.duct.length, x_ahead), np.where(at_end, T_end, T_ahead)

    def regime(self) -> Numbers:
        as_in_a_pipe = (self.duct.disturbed_share > 0) | (self.Re <= LAMINAR_BELOW)
        regime_if_calm = np.where(self.x_transition < self.duct.length, "mixed", "laminar")
        return np.where(as_in_a_pipe, regime(self.Re), regime_if_calm)

    def cautions(self) -> list[str]:
        duct, Re, Pr = self.duct, self.Re, self.state.Pr
        laminar = self.regime() == "laminar"
        side_layer = 5 * np.sqrt(duct.length * duct.passage.diameter / Re)  # Blasius's, at the outlet
        return [
            *regime_cautions(np.where(laminar, 0, Re), Pr),
            *laws.channel_laminar.cautions(laminar, Pr=Pr),
            *caution(
                (duct.inlet == "auto") & (Re > LAMINAR_BELOW) & (duct.disturbed_share < 1),
                "The board is only {} gaps long, so the inlet decides whether the flow is turbulent. "
                "Compare inlet='calm' with inlet='disturbed'.",
                duct.length / duct.gap,
            ),
            *caution(
                laminar & (duct.inlet == "calm") & (Re > LAMINAR_BELOW),
                "At Re = {} the flow is laminar only because the air enters with low turbulence.",
                Re,
            ),
            *caution(
                laminar & (duct.width < 4 * duct.gap) & (side_layer > duct.width / 10),
                "The channel is only {} gaps wide. Its side walls matter, and h is for parallel plates.",
                duct.width / duct.gap,
            ),
        ]

    def result(self) -> DuctResult:
        duct, state, passage = self.duct, self.state, self.duct.passage
        x, T_surface = self.hottest()
        T_outlet = duct.T_air + self.warming
        check_heated(duct.fluid, T_outlet, T_surface)
        mean_velocity = self.Re * state.nu / passage.diameter
        pressure_drop = passage.pressure_drop(self.Re, state.rho, mean_velocity)
        rise = T_surface - duct.T_air
        size = np.minimum(passage.diameter, duct.length)
        h = self.h(x)
        return DuctResult.from_si(
            self.cautions() + flow_cautions(self.velocity, size, rise, duct.T_air, state, pressure_drop),
            velocity=self.velocity,
            T_surface=T_surface,
            x_hottest=x * 1000,
            T_outlet=T_outlet,
            pressure_drop=pressure_drop,
            fan_power=pressure_drop * self.velocity * passage.area,
            h=h,
            Nu=h * passage.diameter / state.k,
            Re=self.Re,
            regime=self.regime(),
            _flow=self,
        )


class _NoteFlow(_Flow):
    """The design note's method: one h, against the inlet air, with properties at the film temperature."""

    def __init__(self, duct: _Duct, velocity: Numbers, T_surface: Numbers) -> None:
        super().__init__(duct, velocity)
        self.state = duct.fluid.state((T_surface + duct.T_air) / 2)
        self.Re = velocity * duct.passage.diameter / self.state.nu

    def h(self, x: Numbers) -> Numbers:
        Nu = laws.duct_note(Re=self.Re, Pr=self.state.Pr)
        return Nu * self.state.k / self.duct.passage.diameter + 0 * x  # in the shape of x

    def T_wall(self, x: Numbers) -> Numbers:
        return self.duct.T_air + self.duct.flux / self.h(x)

    def regime(self) -> Numbers:
        return regime(self.Re)

    def cautions(self) -> list[str]:
        return [
            "The design note's formula is doubtful, and ignores the warming of the air. Design with method='channel'.",
            *laws.duct_note.cautions(Re=self.Re, Pr=self.state.Pr),
        ]


def peak_temperature(
    velocity: Quantity,
    power: Quantity,
    length: Quantity,
    width: Quantity,
    gap: Quantity,
    T_air: Quantity,
    heated_walls: Numbers = 1,
    fluid: Fluid | RealFluid = air,
    *,
    method: str = "channel",
    inlet: str = "auto",
) -> DuctResult:
    """The hottest point of the board (the coldest, if `power` is negative). `power` is per heated wall.

    `method` is "channel" or "note" (as the design note prints it). With inlet="disturbed" the flow turns
    turbulent as in a pipe, from Re = 2300; with "calm", as on an open plate, from Re_x = 5×10⁵.
    "auto" is disturbed for a board over six gaps long, calm under two, and passes smoothly between.

    >>> board = dict(power="15 W", length="200 mm", width="150 mm", gap="5 mm", T_air="25 °C")
    >>> print(round(peak_temperature(velocity="2 m/s", **board).T_surface))
    64 °C
    """
    heat = inputs.finite("power", power, "W")
    speed = inputs.positive("velocity", velocity, "m/s")
    duct = _Duct(heat, length, width, gap, T_air, heated_walls, method, fluid, inlet)
    inputs.matching_shapes(velocity=speed, **duct.arrays)
    if not duct.by_note:
        return _Flow(duct, speed).result()
    T = root_between(lambda T: _NoteFlow(duct, speed, T).T_wall(duct.length) - T, 1.0, 4000.0)
    require_bearable(np.isfinite(T), "no surface temperature balances it. Reduce it or raise velocity.")
    return _NoteFlow(duct, speed, T).result()


def required_velocity(
    power: Quantity,
    length: Quantity,
    width: Quantity,
    gap: Quantity,
    T_surface: Quantity,
    T_air: Quantity,
    heated_walls: Numbers = 1,
    method: str = "channel",
    fluid: Fluid | RealFluid = air,
    *,
    inlet: str = "auto",
) -> DuctResult:
    """The least inlet velocity that holds the hottest point at T_surface. See `peak_temperature`."""
    heat = inputs.positive("power", power, "W")
    duct = _Duct(heat, length, width, gap, T_air, heated_walls, method, fluid, inlet)
    limit = duct.fluid.temperature("T_surface", T_surface)
    inputs.matching_shapes(T_surface=limit, **duct.arrays)
    limit_above_air(limit, duct.T_air)

    def flow(speed: Numbers) -> _Flow:
        return _NoteFlow(duct, speed, limit) if duct.by_note else _Flow(duct, speed)

    def margin(speed: Numbers) -> Numbers:  # in logarithms it is nearly straight, and solves in few steps
        _, T_hottest = flow(speed).hottest()
        return np.log((limit - duct.T_air) / (T_hottest - duct.T_air))

    speed_of_sound = duct.fluid.state(duct.T_air).speed_of_sound
    return flow(least_velocity(margin, speed_of_sound)).result()
