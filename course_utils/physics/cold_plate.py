"""Cold plates: identical round tubes in parallel, in metal at one temperature."""

from dataclasses import dataclass

import numpy as np

from ..quantities import inputs
from ..quantities.results import Result, caution, column
from ..quantities.roots import root_between
from ..quantities.units import Numbers, Q, Quantity
from .coolants.properties import Coolant, Fluid, RealFluid, State, water
from .laws.cautions import flow_cautions
from .laws.passage import CORRELATIONS, Passage, regime

__all__ = ["ColdPlateResult", "board_conduction", "solve"]


@dataclass(frozen=True, repr=False, eq=False)
class ColdPlateResult(Result):
    """Velocity, pressure drop and pump power are None for a Fluid that has no density."""

    power: Quantity = column("heat taken up, all tubes", "W")
    T_outlet: Quantity = column("outlet temperature", "°C")
    pressure_drop: Quantity = column("pressure drop along a tube", "Pa")
    pump_power: Quantity = column("power given to the coolant, all tubes", "W")
    velocity: Quantity = column("mean velocity in a tube", "m/s")
    h: Quantity = column("heat transfer coefficient", "W/(m² K)")
    NTU: Numbers = column("number of transfer units")
    effectiveness: Numbers = column("effectiveness")
    Nu: Numbers = column("Nusselt number")
    Re: Numbers = column("Reynolds number")
    regime: Numbers = column("flow")


def solve(
    mass_flow: Quantity,
    diameter: Quantity,
    length: Quantity,
    passages: Numbers,
    T_inlet: Quantity,
    T_plate: Quantity,
    correlation: str = "auto",
    fluid: Fluid | RealFluid = water,
) -> ColdPlateResult:
    """The heat that the coolant takes up; negative if the plate is the colder. `mass_flow` is per tube.

    `correlation` is "auto" (any Re, developing flow), "fully_developed" (any Re), or "dittus_boelter".

    >>> tubes = dict(mass_flow="0.2 kg/s", diameter="10 mm", length="750 mm", passages=20)
    >>> plate = solve(**tubes, T_inlet="7 °C", T_plate="32 °C", correlation="dittus_boelter")
    >>> print(round(plate.power.to("kW"), 1))
    92.0 kW
    """
    coolant = Coolant(fluid, "cp mu k Pr")
    flow = inputs.positive("mass_flow", mass_flow, "kg/s")
    count = inputs.count("passages", passages)
    D = inputs.positive("diameter", diameter, "m")
    L = inputs.positive("length", length, "m")
    T_in = coolant.temperature("T_inlet", T_inlet)
    T_wall = coolant.temperature("T_plate", T_plate)
    inputs.matching_shapes(
        mass_flow=flow,
        diameter=D,
        length=L,
        passages=count,
        T_inlet=T_in,
        T_plate=T_wall,
        fluid=coolant.sample,
    )
    tube = Passage.tube(D, L, inputs.option("correlation", correlation, CORRELATIONS))
    return _solved(tube, count, flow, T_in, T_wall, coolant)


def _solved(
    tube: Passage, count: Numbers, flow: Numbers, T_in: Numbers, T_wall: Numbers, coolant: Coolant
) -> ColdPlateResult:
    """In SI numbers, with `flow` the mass flow in one tube."""
    D, L = tube.diameter, tube.length
    difference = T_wall - T_in
    mu_wall = coolant.state(T_wall).mu

    def mu_ratio(state: State) -> Numbers:
        return state.mu / mu_wall if coolant.is_liquid else 1.0

    def transfer(effectiveness: Numbers) -> tuple[State, Numbers, Numbers, Numbers]:
        """The properties, Re, Nu and NTU that go with a guess at the effectiveness."""
        state = coolant.state(T_in + effectiveness * difference / 2)
        Re = tube.reynolds(flow, state.mu)
        Nu = tube.nusselt(Re, state.Pr, difference >= 0, mu_ratio(state))
        NTU = Nu * state.k * np.pi * L / (flow * state.cp)
        return state, Re, Nu, NTU

    def excess(guess: Numbers) -> Numbers:
        """A guess at the effectiveness, less the 1 − exp(−NTU) that follows from it."""
        *_, NTU = transfer(guess)
        return guess + np.expm1(-NTU)

    # The properties depend on the outlet temperature, which depends on the properties.
    state, Re, Nu, NTU = transfer(root_between(excess, 0.0, 1.0))
    effectiveness = -np.expm1(-NTU)

    velocity = pressure_drop = pump_power = None
    if state.rho is not None:
        velocity = flow / (state.rho * tube.area)
        pressure_drop = tube.pressure_drop(Re, state.rho, velocity, mu_ratio=mu_ratio(state))
        pump_power = pressure_drop * count * flow / state.rho
    return ColdPlateResult.from_si(
        [
            *tube.cautions(Re, state.Pr),
            *flow_cautions(velocity, D, difference, T_in, state, pressure_drop),
            *caution(state.rho is None, "The fluid has no rho, so there is no pressure drop or pump power."),
        ],
        power=count * flow * state.cp * effectiveness * difference,
        T_outlet=T_in + effectiveness * difference,
        pressure_drop=pressure_drop,
        pump_power=pump_power,
        velocity=velocity,
        h=Nu * state.k / D,
        NTU=NTU,
        effectiveness=effectiveness,
        Nu=Nu,
        Re=Re,
        regime=regime(Re),
    )


def board_conduction(
    length: Quantity,
    span: Quantity,
    thickness: Quantity,
    conductivity: Quantity,
    T_middle: Quantity,
    T_plate: Quantity,
) -> Quantity:
    """The power that one evenly heated core conducts to two plates `span` apart: 8 k t L ΔT / span.

    `length` is that of the edge which touches each plate.
    """
    known = {
        "length": inputs.positive("length", length, "m"),
        "span": inputs.positive("span", span, "m"),
        "thickness": inputs.positive("thickness", thickness, "m"),
        "conductivity": inputs.positive("conductivity", conductivity, "W/(m K)"),
        "T_middle": inputs.positive("T_middle", T_middle, "K"),
        "T_plate": inputs.positive("T_plate", T_plate, "K"),
    }
    inputs.matching_shapes(**known)
    for name in ("T_middle", "T_plate"):
        coldest = np.min(known[name])
        inputs.require(coldest > inputs.LIKELY_CELSIUS, f"{name}: is {coldest:g} K. Did you mean °C?")
    L, W, t, k, T_hot, T_cold = known.values()
    return Q(8 * k * t * L * (T_hot - T_cold) / W, "W")
