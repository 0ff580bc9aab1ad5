"""A ducted heat sink: identical rectangular passages in parallel."""

from dataclasses import dataclass

import numpy as np

from ..quantities import inputs
from ..quantities.results import Result, column
from ..quantities.units import Numbers, Quantity
from .coolants.properties import Coolant, Fluid, RealFluid, air
from .laws.cautions import flow_cautions
from .laws.correlations import exit_loss, fin_efficiency, inlet_loss
from .laws.passage import CORRELATIONS, Passage, regime
from .overheating import check_heated

__all__ = ["SinkResult", "solve"]


@dataclass(frozen=True, repr=False, eq=False)
class SinkResult(Result):
    T_surface: Quantity = column("board temperature", "°C")
    T_outlet: Quantity = column("outlet air temperature", "°C")
    pressure_drop: Quantity = column("pressure drop", "Pa")
    fan_power: Quantity = column("power given to the air, flow × Δp", "W")
    mass_flow: Quantity = column("mass flow, all passages", "kg/s")
    velocity: Quantity = column("mean velocity in a passage", "m/s")
    h: Quantity = column("heat transfer coefficient", "W/(m² K)")
    fin_efficiency: Numbers = column("fin efficiency")
    Nu: Numbers = column("Nusselt number")
    Re: Numbers = column("Reynolds number")
    regime: Numbers = column("flow")


@dataclass(frozen=True)
class _Sink:
    """A checked problem, in SI numbers. `lid` is the width of the lid that takes part: all of it, or none."""

    power: Numbers
    flow_rate: Numbers
    passages: Numbers
    passage_width: Numbers
    passage_height: Numbers
    length: Numbers
    T_inlet: Numbers
    contact_resistance: Numbers
    fin_thickness: Numbers
    fin_conductivity: Numbers
    lid: Numbers

    def efficiency(self, h: Numbers) -> Numbers:
        if self.fin_conductivity is None:
            return 1.0
        m = np.sqrt(2 * h / (self.fin_conductivity * self.fin_thickness))
        return fin_efficiency(m=m, H=self.passage_height + self.lid / 2)  # the lid is fed through the fins

    def effective_area(self, efficiency: Numbers) -> Numbers:
        """The wetted area of all the passages, with the fins and the lid weighted by their efficiency."""
        wetted = self.passage_width + efficiency * (2 * self.passage_height + self.lid)
        return wetted * self.length * self.passages

    def end_loss(self) -> Numbers:
        open_share = self.passage_width / (self.passage_width + self.fin_thickness)
        return inlet_loss(sigma=open_share) + exit_loss(sigma=open_share)


def _solved(sink: _Sink, coolant: Coolant, correlation: str, end_losses: bool) -> SinkResult:
    passage = Passage.rectangle(sink.passage_width, sink.passage_height, sink.length, correlation)
    T_in = sink.T_inlet
    mass_flow = coolant.state(T_in).rho * sink.flow_rate
    state, warming = coolant.warmed(T_in, sink.power / mass_flow)
    Re = passage.reynolds(mass_flow / sink.passages, state.mu)
    mu_ratio = 1.0
    # A liquid's viscosity at the wall depends on h, and h on it, so weakly that each pass gains about a figure.
    passes = 8 if coolant.is_liquid else 1
    for _ in range(passes):
        Nu = passage.nusselt(Re, state.Pr, sink.power >= 0, mu_ratio)
        h = Nu * state.k / passage.diameter
        efficiency = sink.efficiency(h)
        NTU = h * sink.effective_area(efficiency) / (mass_flow * state.cp)
        T_wall = T_in + warming / -np.expm1(-NTU)
        if coolant.is_liquid:
            mu_ratio = state.mu / coolant.state(T_wall).mu
    check_heated(coolant, T_in + warming, T_wall)
    T_board = T_wall + sink.power * sink.contact_resistance
    inputs.require(T_board > 0, "power: the board would be below absolute zero. Draw less heat from it.")

    velocity = mass_flow / (sink.passages * state.rho * passage.area)
    end_loss = sink.end_loss() if end_losses else 0.0
    pressure_drop = passage.pressure_drop(Re, state.rho, velocity, end_loss, mu_ratio)
    return SinkResult.from_si(
        passage.cautions(Re, state.Pr)
        + flow_cautions(velocity, passage.diameter, T_wall - T_in, T_in, state, pressure_drop),
        T_surface=T_board,
        T_outlet=T_in + warming,
        pressure_drop=pressure_drop,
        fan_power=pressure_drop * sink.flow_rate,
        mass_flow=mass_flow,
        velocity=velocity,
        h=h,
        fin_efficiency=efficiency,
        Nu=Nu,
        Re=Re,
        regime=regime(Re),
    )


def solve(
    power: Quantity,
    flow_rate: Quantity,
    passages: Numbers,
    passage_width: Quantity,
    passage_height: Quantity,
    length: Quantity,
    T_inlet: Quantity,
    correlation: str = "auto",
    fluid: Fluid | RealFluid = air,
    *,
    insulated_wall: bool = False,
    fin_thickness: Quantity = None,
    fin_conductivity: Quantity = None,
    contact_resistance: Quantity = "0 K/W",
    end_losses: bool = False,
) -> SinkResult:
    """Board temperature and pressure drop. `power` and `flow_rate` (at the inlet) are for the whole sink.

    `correlation` is "auto" (any Re, developing flow), "fully_developed" (any Re), or "dittus_boelter".
    `insulated_wall` takes away the lid, the passage_width wall opposite the board.
    `fin_conductivity` adds fin efficiency; `end_losses` adds inlet and exit losses. Both need
    `fin_thickness`. `contact_resistance` lies between the board and the whole sink.

    >>> sink = dict(passages=20, passage_width="6 mm", passage_height="25 mm", length="150 mm")
    >>> print(round(solve(power="50 W", flow_rate="127 CFM", T_inlet="27 °C", **sink).T_surface, 1))
    29.8 °C
    """
    coolant = Coolant(fluid, "rho cp mu k Pr")
    known = dict(
        power=inputs.finite("power", power, "W"),
        flow_rate=inputs.positive("flow_rate", flow_rate, "m^3/s"),
        passages=inputs.count("passages", passages),
        passage_width=inputs.positive("passage_width", passage_width, "m"),
        passage_height=inputs.positive("passage_height", passage_height, "m"),
        length=inputs.positive("length", length, "m"),
        T_inlet=coolant.temperature("T_inlet", T_inlet),
        contact_resistance=inputs.finite("contact_resistance", contact_resistance, "K/W"),
        fin_thickness=None,
        fin_conductivity=None,
    )
    inputs.require(known["contact_resistance"] >= 0, "contact_resistance: is negative. Give zero or more.")
    if fin_conductivity is not None:
        known["fin_conductivity"] = inputs.positive("fin_conductivity", fin_conductivity, "W/(m K)")
    needs_thickness = inputs.switch("end_losses", end_losses) or fin_conductivity is not None
    if needs_thickness or fin_thickness is not None:
        inputs.require(fin_thickness is not None, "fin_thickness: these options need it. Give a length.")
        known["fin_thickness"] = inputs.positive("fin_thickness", fin_thickness, "m")
    inputs.matching_shapes(**known, fluid=coolant.sample)
    lid = 0 if inputs.switch("insulated_wall", insulated_wall) else known["passage_width"]
    correlation = inputs.option("correlation", correlation, CORRELATIONS)
    return _solved(_Sink(**known, lid=lid), coolant, correlation, end_losses)
