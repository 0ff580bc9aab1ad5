"""A wall close to each cooled face, as in lesson 2."""

from collections.abc import Iterator
from typing import Any

from ....quantities.formatting import text
from ....quantities.units import Q, Quantity
from ... import duct
from ...coolants.properties import RealFluid
from ..givens import Givens
from .bare_board import BareWay
from .way import FanWay


class Duct(BareWay, FanWay):
    """Its far wall warms up, or is another board, so radiation to it is not counted."""

    name = "duct"
    sizes = "fan_speed", "gap"

    def depth(self, design: Givens) -> Quantity:
        return design.sides * design.gap

    def friction(self, design: Givens, flow: Quantity) -> Quantity:
        return self.textbook(design, flow, Q("0 W"), design.air_here).pressure_drop

    def cooling(self, design: Givens, flow: Quantity) -> dict[str, Any]:
        return dict(velocity=self.velocity(design, flow), emissivity=0, gap=design.gap)

    def textbook(self, design: Givens, flow: Quantity, power: Quantity, fluid: RealFluid) -> Any:
        return duct.peak_temperature(
            velocity=self.velocity(design, flow),
            power=power,
            length=design.length,
            width=design.width,
            gap=design.gap,
            T_air=design.T_air,
            fluid=fluid,
        )

    def built(self, design: Givens) -> str:
        return f"a {text(design.gap)} gap on {'each face' if design.sides == 2 else 'one face'}"

    def assumptions(self, design: Givens) -> Iterator[str]:
        yield from self.board_assumptions(design, emissivity=0)
        yield self.unobstructed()
