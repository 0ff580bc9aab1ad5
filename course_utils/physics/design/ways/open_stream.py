"""A fan that blows along the bare board, as in lesson 1."""

from collections.abc import Iterator
from typing import Any

from ....quantities.formatting import text
from ....quantities.units import Q, Quantity
from ... import open_plate
from ...coolants.properties import RealFluid
from ...laws.constants import PLATE_TRANSITION
from ..givens import Givens
from .bare_board import BareWay
from .way import FanWay


class OpenStream(BareWay, FanWay):
    name = "open stream"
    sizes = "fan_speed", "stream_depth"

    def depth(self, design: Givens) -> Quantity:
        return design.stream_depth

    def friction(self, design: Givens, flow: Quantity) -> Quantity:
        return Q(0, "Pa")

    def cooling(self, design: Givens, flow: Quantity) -> dict[str, Any]:
        return dict(velocity=self.velocity(design, flow), emissivity=design.emissivity)

    def textbook(self, design: Givens, flow: Quantity, power: Quantity, fluid: RealFluid) -> Any:
        return open_plate.peak_temperature(
            velocity=self.velocity(design, flow),
            power=power,
            length=design.length,
            width=design.width,
            T_air=design.T_air,
            heating="uniform_flux",
            fluid=fluid,
        )

    def objection(self, design: Givens, flow: Quantity) -> str:
        Re = (self.velocity(design, flow) * design.length / design.air_here(design.T_air).nu).m_as("")
        # The boundary layer's thickness at the trailing edge, turbulent or laminar.
        layer = design.length * (0.37 * Re**-0.2 if Re > PLATE_TRANSITION else 5 * Re**-0.5)
        clears_opposite_layer = design.stream_depth >= 2 * design.sides * layer
        if clears_opposite_layer:
            return ""
        return (
            f"stream_depth: {text(design.stream_depth)} is a duct, not an open stream: each face's boundary "
            f"layer grows to {text(layer.to(design.stream_depth.units), 2)}, which is over half of the space "
            "beside that face. So friction and the air's warming matter. "
            "Make it deeper, or state it as the duct's gap."
        )

    def built(self, design: Givens) -> str:
        return f"{text(design.stream_depth)} deep"

    def assumptions(self, design: Givens) -> Iterator[str]:
        yield from self.board_assumptions(design, design.emissivity)
        yield self.unobstructed()
