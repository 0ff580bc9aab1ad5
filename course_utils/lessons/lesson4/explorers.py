from functools import cache
from typing import Any

import numpy as np

from ...physics import cold_plate, open_plate
from ...physics.correlations import LAMINAR_BELOW, TURBULENT_ABOVE
from ...physics.properties import Fluid, water
from ...quantities.units import Numbers, Q
from ...teaching.explorer import Menu, Slider, Switch, View, explorer
from ...teaching.picture import Axis, Mark, Panel, bars
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED, SKY
from ..controls import CORRELATION

# The source prints no density, which only the pump power needs. Ours is water's at 290 K.
PRINTED_WATER = Fluid(cp="4184 J/(kg·K)", mu="1080e-6 Pa·s", k="0.598 W/(m·K)", Pr=7.56, rho="999 kg/m³")
PRINTED_AIR = Fluid(nu="15.89e-6 m²/s", k="0.0263 W/(m·K)", Pr=0.707)
PLATES: dict[str, Any] = {
    "mass_flow": Q("0.2 kg/s"),
    "diameter": Q("10 mm"),
    "length": Q("750 mm"),
    "passages": 20,
    "T_inlet": Q("7 °C"),
    "T_plate": Q("32 °C"),
    "correlation": "dittus_boelter",
    "fluid": PRINTED_WATER,
}
_BOARDS, _LENGTH, _SPAN, _T_BOARD = 10, Q("600 mm"), Q("350 mm"), Q("47 °C")
_COPPER = Q("400 W/(m·K)")
_FLOW = Slider("Flow in a tube (g/s)", 200, 1, 1000)
_PROPERTIES = Menu(
    "Water properties", {"at 290 K, as printed": PRINTED_WATER, "at the true mean temperature": water}
)
_FLOWS = Q(np.geomspace(1, 1000, 120), "g/s")


def _solve(**changes: Any) -> cold_plate.ColdPlateResult:
    return cold_plate.solve(**PLATES | changes)


@explorer(
    "Water temperature along one tube, beside the printed model's at the same flow.",
    flow=_FLOW,
    length=Slider("Tube length (m)", 0.75, 0.25, 6, 0.25),
    correlation=CORRELATION,
    fluid=_PROPERTIES,
)
def explore_tube(flow: float, length: float, correlation: str, fluid: Any) -> View:
    tube = {"mass_flow": Q(flow, "g/s"), "length": Q(length, "m")}
    yours, printed = _solve(**tube, correlation=correlation, fluid=fluid), _solve(**tube)
    share, T_plate = np.linspace(0, 1, 60), PLATES["T_plate"].m

    def along(result: cold_plate.ColdPlateResult) -> Numbers:
        return T_plate - (T_plate - PLATES["T_inlet"].m) * np.exp(-result.NTU * share)

    marks = [
        Mark(100 * share, along(yours), "your settings"),
        Mark(100 * share, along(printed), "printed model", GREY, "dashed"),
        Mark(100 * share, T_plate, "plate", RED, "dotted"),
    ]
    return View(
        [Panel(Axis("distance along the tube (% of its length)", 0, 100), Axis("water (°C)", 5, 35), marks)],
        {
            "Heat": yours.power.to("kW"),
            "Outlet": yours.T_outlet,
            "NTU": yours.NTU,
            "Effectiveness": yours.effectiveness,
            "Flow": yours.regime,
        },
        yours.cautions,
    )


@cache
def _across_flows(correlation: str, fluid: Any) -> cold_plate.ColdPlateResult:
    return _solve(mass_flow=_FLOWS, correlation=correlation, fluid=fluid)


@explorer(
    "Heat removed and pump power against the water flow, with the three flow regimes shaded.",
    flow=_FLOW,
    correlation=CORRELATION,
    fluid=_PROPERTIES,
)
def explore_flow(flow: float, correlation: str, fluid: Any) -> View:
    yours = _solve(mass_flow=Q(flow, "g/s"), correlation=correlation, fluid=fluid)
    sweep, printed = _across_flows(correlation, fluid), _across_flows("dittus_boelter", PRINTED_WATER)
    first, second = np.interp([LAMINAR_BELOW, TURBULENT_ABOVE], sweep.Re, _FLOWS.m)

    def panel(field: str, unit: str, axis: Axis) -> Panel:
        curve, reference, point = (getattr(each, field).m_as(unit) for each in (sweep, printed, yours))
        marks = [
            Mark([0, first], 0, "laminar", GREEN, "band"),
            Mark([first, second], 0, "transitional", RED, "band"),
            Mark([second, np.inf], 0, "turbulent", SKY, "band"),
            Mark(_FLOWS.m, curve, "your settings"),
            Mark(_FLOWS.m, reference, "printed model", GREY, "dashed"),
            Mark(flow, point, "", BLUE, "point"),
        ]
        return Panel(Axis("flow in a tube (g/s)", 1, 1000, log=True), axis, marks)

    return View(
        [
            panel("power", "kW", Axis("heat removed (kW)", 0.5, 500, log=True)),
            panel("pump_power", "W", Axis("pump power (W)", 1e-5, 1e4, log=True)),
        ],
        {
            "Heat": yours.power.to("kW"),
            "Pump power": yours.pump_power,
            "Δp": yours.pressure_drop,
            "Re": yours.Re,
            "Flow": yours.regime,
        },
        yours.cautions,
    )


_printed_plates = cache(_solve)


@cache
def _by_air(velocity: float, tripped: bool) -> open_plate.PlateResult:
    sizes = Q(velocity, "m/s"), _LENGTH, _SPAN
    return open_plate.dissipation(*sizes, _T_BOARD, PLATES["T_inlet"], 2, fluid=PRINTED_AIR, tripped=tripped)


@explorer(
    "Bars of the heat that can be removed by the water, the cores, both in series, and air.",
    core=Slider("Copper core (mm)", 1, 0.07, 10),
    flow=_FLOW,
    correlation=CORRELATION,
    velocity=Slider("Air velocity (m/s)", 10, 1, 30, 1),
    tripped=Switch("Components trip the air's boundary layer"),
)
def explore_bottleneck(core: float, flow: float, correlation: str, velocity: float, tripped: bool) -> View:
    plates, blown = _solve(mass_flow=Q(flow, "g/s"), correlation=correlation), _by_air(velocity, tripped)
    one_core = cold_plate.board_conduction(
        _LENGTH, _SPAN, Q(core, "mm"), _COPPER, _T_BOARD, PLATES["T_plate"]
    )
    taken, conducted, air = (
        each.to("kW") for each in (plates.power, _BOARDS * one_core, _BOARDS * blown.power)
    )
    T_in, T_plate = PLATES["T_inlet"], PLATES["T_plate"]
    R_water, R_cores = (T_plate - T_in) / taken, (_T_BOARD - T_plate) / conducted
    in_series = ((_T_BOARD - T_in) / (R_water + R_cores)).to("kW")
    rows = [
        ("water, printed model", _printed_plates().power.m_as("kW"), GREY),
        ("water, from plates at 32 °C", taken.m, BLUE),
        ("cores, to plates at 32 °C", conducted.m, ORANGE),
        ("cores and water in series", in_series.m, GREEN),
        ("air", air.m, SKY),
        ("air, printed model", _BOARDS * _by_air(10, False).power.m_as("kW"), GREY),
    ]
    return View(
        [bars(Axis("heat from all ten boards (kW)", 0.01, 1000, log=True), rows)],
        {
            "By water": in_series,
            "Larger resistance": "the cores" if R_cores > R_water else "the water",
            "By air": air,
            "Air flow": blown.regime,
        },
        plates.cautions + blown.cautions,
    )
