"""One board, with its chips and its fan, cooled by each of five methods and held to the same limits."""

from dataclasses import dataclass

import numpy as np

from ...quantities import inputs
from ...quantities.units import Q, Quantity
from ..board.result import BoardResult
from ..laws.constants import SURVIVES, ZERO_CELSIUS
from .givens import BOARD, Givens
from .outcome import TOO_HOT, Outcome
from .ways import WAYS
from .ways.bare_board import BareWay
from .ways.way import FanWay

BARE_WAYS = {name: way for name, way in WAYS.items() if isinstance(way, BareWay)}
FAN_WAYS = {name: way for name, way in WAYS.items() if isinstance(way, FanWay)}


@dataclass(frozen=True, kw_only=True, eq=False)
class Design(Givens):
    """A board to be cooled. `power` is spread evenly, on top of that of the `chips`.

    `T_limit` holds for the board, and for the junction of any chip that has no limit of its own.
    Unless `copper`, `sides` and `emissivity` say otherwise, the board conducts nothing and sheds its heat
    from one face, without radiation. For a metal core, give `sheet_conductance` in place of `copper`.
    With no `fan`, the heat sink stands upright in still air, and has the board's emissivity.

    The open stream is `width` by `stream_depth`. Each cooled face has a duct of this `gap`. The heat sink and
    the cold plate cover the board, behind `contact_resistance`, and reach each chip that has an R_jc through
    a thermal interface (`joint_*`); a second face stays in still air. Their base is of the fins' metal.
    The tubes are bonded to the back of the base, evenly spaced, and share `water_flow`. A chip's heat that
    goes into the board crosses the laminate on its way to the base.
    A chip's own sink, `R_sink`, counts only while the board is bare.
    """

    def system_pressure(self, way: str, flow_rate: Quantity) -> Quantity:
        """What the fan must supply: the model's drop in unheated air, plus the leaving air's ρV²/2."""
        system = FAN_WAYS[inputs.option("way", way, FAN_WAYS)]
        return system.system_pressure(self, Q(inputs.positive("flow_rate", flow_rate, "m^3/s"), "m^3/s"))

    def cool(self, way: str, h_factor: float = 1.0, pressure_factor: float = 1.0) -> Outcome:
        """The board under one cooling method. The factors scale h and the fan's load, to study scatter."""
        h_factor = inputs.single("h_factor", h_factor)
        pressure_factor = inputs.single("pressure_factor", pressure_factor)
        cooler = WAYS[inputs.option("way", way, WAYS)]
        heated = cooler.solve(self, h_factor, pressure_factor)

        names = [chip.name for chip in self.chips]
        # The next four have an item for each chip, and a last one for the board.
        parts = [*names, BOARD]
        temperatures = np.array([*heated.junctions, heated.surface])
        limits = [*map(self.limit_of, self.chips), self.T_limit]
        margins = np.array([limit.m_as("K") for limit in limits]) - temperatures
        fails = bool(np.any((margins < 0) & (temperatures > SURVIVES + ZERO_CELSIUS)))
        objection = cooler.objection(self, heated.flow)
        cautions = [TOO_HOT] if fails else heated.cautions
        return Outcome.from_si(
            filter(None, [objection, *cautions]),
            T_surface=heated.surface,
            T_base=heated.base,
            margin=margins.min(),
            limited_by=parts[margins.argmin()],
            flow_rate=heated.flow.m_as("L/s"),
            pressure_drop=heated.drop.m_as("Pa"),
            drive_power=(heated.flow * heated.drop).m_as("W"),
            regime=heated.regime,
            fails=fails,
            objection=objection,
            fins_are_idle=heated.fins_are_idle,
            _junctions=dict(zip(names, heated.junctions, strict=True)),
            _rises=dict(zip(parts, heated.rises, strict=True)),
        )

    def heat_map(self, way: str) -> BoardResult:
        """The whole board's temperatures, under a cooling method that leaves it bare."""
        cooler = BARE_WAYS[inputs.option("way", way, BARE_WAYS)]
        return cooler.heat_map(self, self.cool(way).flow_rate)
