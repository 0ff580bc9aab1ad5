"""Fins over the whole board: blown as in lesson 3, or with no fan, upright in still air."""

from collections.abc import Iterator

from ....quantities.formatting import text
from ....quantities.inputs import require
from ....quantities.results import caution
from ....quantities.units import Q, Quantity
from ... import heat_sink
from ...coolants.properties import RealFluid
from ..givens import Givens
from .covered_board import BASE_SIZES, Cooler, back_face, base_assumptions, covered_by
from .fanless_sink import FanlessSink
from .way import FanWay, Heated, free_air


def passages_text(count: int) -> str:
    return "1 passage" if count == 1 else f"{count} passages"


def _passage_width(design: Givens) -> Quantity:
    width = design.width / design.passages - design.fin_thickness
    require(width.m > 0, "passages: the fins fill the whole width. Use fewer or thinner ones.")
    return width


def _fanless(design: Givens) -> FanlessSink:
    return FanlessSink(
        passages=design.passages,
        spacing=_passage_width(design).m_as("m"),
        height=design.fin_height.m_as("m"),
        length=design.length.m_as("m"),
        fin_thickness=design.fin_thickness.m_as("m"),
        fin_conductivity=design.fin_conductivity.m_as("W/(m K)"),
        emissivity=design.emissivity,
    )


class HeatSink(FanWay):
    name = "heat sink"
    sizes = "fan_speed", "fin_height", "fin_thickness", "fin_conductivity", *BASE_SIZES
    needs_fan = False

    def depth(self, design: Givens) -> Quantity:
        return design.fin_height

    def _blown(
        self, design: Givens, flow: Quantity, power: Quantity, fluid: RealFluid
    ) -> heat_sink.SinkResult:
        return heat_sink.solve(
            power=power,
            flow_rate=flow,
            passages=design.passages,
            passage_width=_passage_width(design),
            passage_height=design.fin_height,
            length=design.length,
            T_inlet=design.T_air,
            fluid=fluid,
            insulated_wall=True,
            fin_thickness=design.fin_thickness,
            fin_conductivity=design.fin_conductivity,
            end_losses=True,
        )

    def friction(self, design: Givens, flow: Quantity) -> Quantity:
        return self._blown(design, flow, Q("0 W"), design.air_here).pressure_drop

    def heated(self, design: Givens, flow: Quantity, h_factor: float) -> Heated:
        sink = self._blown(design, flow, design.board.total_power, design.air_here.with_h_times(h_factor))
        cooler = Cooler(
            T_in=design.T_air.m_as("K"),
            T_out=sink.T_outlet.m_as("K"),
            T_metal=sink.T_surface.m_as("K"),
            regime=sink.regime,
            cautions=sink.cautions,
        )
        return covered_by(cooler, design, h_factor)

    def solve(self, design: Givens, h_factor: float, pressure_factor: float) -> Heated:
        if design.fan:
            return super().solve(design, h_factor, pressure_factor)
        return self._without_fan(design, h_factor)

    def _without_fan(self, design: Givens, h_factor: float) -> Heated:
        T_air = design.T_air.m_as("K")
        power = design.board.total_power.m
        back = back_face(design, h_factor)
        fluid = design.air_here.with_h_times(h_factor)
        elsewhere = back.watts if back else lambda T: 0.0
        resistance, cautions, is_block = _fanless(design).resistance(power, T_air, fluid, elsewhere)
        cautions += caution(
            design.orientation != "vertical",
            "With no fan, this holds only if you stand the board up, so that air rises along the fins.",
        )
        cooler = Cooler(T_air, T_air, T_air + resistance * power, "still", cautions)
        return covered_by(cooler, design, h_factor)._replace(fins_are_idle=is_block)

    def built(self, design: Givens) -> str:
        fins = f"{passages_text(design.passages)}, {text(design.fin_height)} high"
        return fins if design.fan else f"{fins}, upright, with no fan"

    def assumptions(self, design: Givens) -> Iterator[str]:
        yield from base_assumptions(design)
        if design.emissivity and not design.fan:
            yield f"an anodised or painted sink (emissivity {design.emissivity:g}): bare metal hardly radiates"
        yield self.unobstructed() if design.fan else free_air(design)
