"""Water in tubes, bonded to the back of a base that covers the board, as in lesson 4."""

from collections.abc import Iterator

from ....quantities.formatting import text
from ....quantities.results import caution
from ....quantities.roots import root_between
from ....quantities.units import Numbers, Q, Quantity
from ... import cold_plate
from ...coolants.properties import water
from ...overheating import BoilingError
from ..givens import Givens
from .covered_board import BASE_SIZES, Cooler, base_assumptions, covered_by
from .way import Heated, Way

_NEARLY_BOILING = 372.0  # K


class ColdPlate(Way):
    name = "cold plate"
    sizes = "water_flow", "bore", *BASE_SIZES
    coolant = "T_water"

    def solve(self, design: Givens, h_factor: float, pressure_factor: float) -> Heated:
        mass_flow = design.water_flow * water(design.T_water).rho / design.tubes
        power = design.board.total_power
        T_in = design.T_water.m_as("K")
        fluid = water.with_h_times(h_factor)

        def plate_at(T: Numbers) -> cold_plate.ColdPlateResult:
            return cold_plate.solve(
                mass_flow=mass_flow,
                diameter=design.bore,
                length=design.length,
                passages=design.tubes,
                T_inlet=design.T_water,
                T_plate=Q(T, "K"),
                fluid=fluid,
            )

        if plate_at(_NEARLY_BOILING).power < power:
            raise BoilingError("water_flow: the plate would boil the water. Give it more flow or more tubes.")
        T_metal = root_between(lambda T: (plate_at(T).power - power).m, T_in, _NEARLY_BOILING)
        plate = plate_at(T_metal)
        # Heat runs along the base to the nearest tube, so the base is warmest midway between two.
        conductance = design.fin_conductivity * design.base_thickness
        between_tubes = (power * design.width / (8 * design.tubes**2 * design.length * conductance)).m_as("K")
        chilled = caution(
            design.T_water < design.T_air,
            "Water colder than the air needs a chiller. Check the dew point: moisture may condense on the plate.",
        )
        T_out = plate.T_outlet.m_as("K")
        cooler = Cooler(T_in, T_out, T_metal, plate.regime, [*chilled, *plate.cautions], between_tubes)
        heated = covered_by(cooler, design, h_factor)
        return heated._replace(flow=design.water_flow, drop=pressure_factor * plate.pressure_drop)

    def objection(self, design: Givens, flow: Quantity) -> str:
        if design.tubes * design.bore < design.width:
            return ""
        return (
            f"tubes: {design.tubes} of {text(design.bore)} bore do not fit across {text(design.width)}. "
            "Use fewer or narrower ones."
        )

    def built(self, design: Givens) -> str:
        return f"{text(design.water_flow)} of water at {text(design.T_water.to('°C'), 3)}"

    def assumptions(self, design: Givens) -> Iterator[str]:
        yield from base_assumptions(design)
        yield f"{design.tubes} × {text(design.bore)} tubes, evenly spaced and bonded to the back of the base"
        yield f"a pump, and a radiator or chiller that returns the water at {text(design.T_water.to('°C'), 3)}"
