"""The ways that leave the board bare, so that its own faces, and its chips' own sinks, shed the heat."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

from ....quantities.formatting import text
from ....quantities.units import Quantity
from ...board.cautions import few_of
from ...board.links import TO_AIR
from ...board.result import BoardResult
from ...coolants.properties import RealFluid
from ..givens import Givens
from .way import Heated, Way


class BareWay(Way):
    @abstractmethod
    def cooling(self, design: Givens, flow: Quantity) -> dict[str, Any]:
        """This way's arguments to Board.solve, with the emissivity."""

    def textbook(self, design: Givens, flow: Quantity, power: Quantity, fluid: RealFluid) -> Any:
        """A lesson's own model of an evenly heated face, if there is one for this way."""
        return None

    def heat_map(self, design: Givens, flow: Quantity, h_factor: float = 1.0) -> BoardResult:
        chips = [  # h_factor applies to a chip's own sink too
            chip if chip.R_sink is None else chip.but(R_sink=chip.R_sink / h_factor)
            for chip in design.limited_board.chips
        ]
        return design.board.but(chips=chips).solve(
            T_air=design.T_air,
            sides=design.sides,
            orientation=design.orientation,
            fluid=design.air_here.with_h_times(h_factor),
            **self.cooling(design, flow),
        )

    def heated(self, design: Givens, flow: Quantity, h_factor: float) -> Heated:
        fluid = design.air_here.with_h_times(h_factor)
        result = self.textbook(design, flow, design.power, fluid) if design.is_textbook_board else None
        if result is None:
            result = self.heat_map(design, flow, h_factor)
        T_surface = result.T_surface.m_as("K")
        junctions = [T.m_as("K") for T in result.T_junction.values()] if design.chips else []
        rises = []
        for chip in design.chips:
            rises.append({link: rise.m for link, rise in result.rises(chip.name).items()})
        rises.append({TO_AIR: T_surface - design.T_air.m_as("K")})
        return Heated(T_surface, junctions, rises, result.regime, result.cautions)

    def board_assumptions(self, design: Givens, emissivity: float) -> Iterator[str]:
        copper = "no copper"
        if design.conducts:
            conductor = "copper" if design.copper else "a board"
            copper = f"{conductor} that conducts {text(design.board.sheet_conductance, 2)}"
        radiation = "no radiation"
        if emissivity:
            radiation = f"radiation (emissivity {emissivity:g}) to walls no warmer than the air"
        faces = "both faces" if design.sides == 2 else "one face"
        yield f"{copper}, {faces} cooled, and {radiation}"
        with_sinks = [chip.name for chip in design.chips if chip.R_sink is not None]
        if with_sinks:
            yield f"that the R_sink of {few_of(with_sinks)} is the catalogue's figure for this air speed"
