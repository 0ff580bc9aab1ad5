from functools import cache
from typing import Any

import numpy as np

from ...physics import correlations, heat_sink
from ...physics.properties import Fluid, air
from ...quantities.units import Numbers, Q
from ...teaching.explorer import Menu, Slider, Switch, View, explorer
from ...teaching.picture import Axis, Mark, Panel, bars, roomy
from ...teaching.style import BLUE, GREY, RED
from ..controls import CORRELATION

PRINTED_AIR = Fluid(rho="1.1281 kg/m³", cp="1008 J/(kg·K)", nu="16.89e-6 m²/s", k="0.0270 W/(m·K)", Pr=0.706)
SINK: dict[str, Any] = {
    "power": Q("50 W"),
    "flow_rate": Q("0.060 m³/s"),
    "passages": 20,
    "passage_width": Q("6 mm"),
    "passage_height": Q("25 mm"),
    "length": Q("150 mm"),
    "T_inlet": Q("27 °C"),
    "correlation": "dittus_boelter",
    "fluid": PRINTED_AIR,
}
_PRINTED_F = 0.032
_FIN, _ALUMINIUM = Q("1 mm"), Q("200 W/(m·K)")  # ours: the source gives neither
_PROPERTIES = Menu(
    "Air properties", {"at 310 K, as printed": PRINTED_AIR, "at the true mean temperature": air}
)
_FLOWS = Q(np.geomspace(2, 200, 100), "L/s")
_COUNTS = np.arange(5, 81)


def _solve(**changes: Any) -> heat_sink.SinkResult:
    return heat_sink.solve(**SINK | changes)


def _printed_drop(result: heat_sink.SinkResult, f: float = _PRINTED_F) -> Numbers:
    """In Pa, by the printed formula f ρ u² L/D_h, which lacks its ½. The models do not offer it."""
    D_h = result.Re * PRINTED_AIR.nu / result.velocity
    return (f * PRINTED_AIR.rho * result.velocity**2 * SINK["length"] / D_h).m_as("Pa")


@cache
def _across_flows(correlation: str, fluid: Any) -> heat_sink.SinkResult:
    return _solve(flow_rate=_FLOWS, correlation=correlation, fluid=fluid)


def _readout(yours: heat_sink.SinkResult) -> dict[str, Any]:
    return {
        "Board": yours.T_surface,
        "Δp": yours.pressure_drop,
        "Fan power": yours.fan_power,
        "Re": yours.Re,
        "Flow": yours.regime,
    }


@explorer(
    "Board temperature and fan power against the air flow, beside the printed model's.",
    flow=Slider("Air flow (L/s)", 60, 2, 200),
    correlation=CORRELATION,
    fluid=_PROPERTIES,
)
def explore_flow(flow: float, correlation: str, fluid: Any) -> View:
    yours = _solve(flow_rate=Q(flow, "L/s"), correlation=correlation, fluid=fluid)
    sweep, printed = _across_flows(correlation, fluid), _across_flows("dittus_boelter", PRINTED_AIR)
    flows = Axis("air flow (L/s)", 2, 200, log=True)
    temperatures = [
        Mark(_FLOWS.m, sweep.T_surface.m, "your settings"),
        Mark(_FLOWS.m, printed.T_surface.m, "printed model, with its two slips in Δp", GREY, "dashed"),
        Mark(flow, yours.T_surface.m, "", BLUE, "point"),
    ]
    powers = [
        Mark(_FLOWS.m, sweep.fan_power.m),
        Mark(_FLOWS.m, _printed_drop(printed) * _FLOWS.m / 1000, "", GREY, "dashed"),
        Mark(flow, yours.fan_power.m, "", BLUE, "point"),
    ]
    return View(
        [
            Panel(flows, Axis("board temperature (°C)", 25, 85), temperatures),
            Panel(flows, Axis("fan power (W)", 3e-4, 1000, log=True), powers),
        ],
        _readout(yours),
        yours.cautions,
    )


@explorer(
    "Bars of the pressure drop: as printed, then after each correction that is switched on.",
    half=Switch("Restore the ½", True),
    formula=Switch("Take f from the printed formula", True),
    ends=Switch("Add the inlet and exit losses"),
    fin=Slider("Fin thickness (mm)", 1, 0.5, 4, 0.25),
)
def explore_pressure(half: bool, formula: bool, ends: bool, fin: float) -> View:
    bare, whole = _solve(), _solve(end_losses=True, fin_thickness=Q(fin, "mm"))
    share, f = 0.5 if half else 1, correlations.petukhov(Re=bare.Re) if formula else _PRINTED_F
    friction = share * _printed_drop(bare, f)
    total = friction + ends * (whole.pressure_drop - bare.pressure_drop).m
    rows = [
        ("as printed", _printed_drop(bare), RED),
        ("then the ½", share * _printed_drop(bare), BLUE if half else GREY),
        ("then f from the formula", friction, BLUE if formula else GREY),
        ("then inlet and exit", total, BLUE if ends else GREY),
    ]
    return View(
        [bars(Axis("pressure drop (Pa)", 0, roomy(total * 1.1, 300, 450)), rows)],
        {"Δp": Q(total, "Pa"), "Fan power": Q(total * SINK["flow_rate"].m, "W"), "f": f},
        [*bare.cautions, *["This Δp still has a slip of the source's in it."] * (not (half and formula))],
    )


def _refinned(passages: Numbers, **changes: Any) -> heat_sink.SinkResult:
    pitch = SINK["passages"] * (SINK["passage_width"] + _FIN) / passages
    return _solve(passages=passages, passage_width=pitch - _FIN, fin_thickness=_FIN, **changes)


@cache
def _across_counts(**changes: Any) -> heat_sink.SinkResult:
    return _refinned(_COUNTS, **changes)


@explorer(
    "Board temperature and pressure drop against the number of passages in a width of 140 mm.",
    passages=Slider("Passages", 20, 5, 80, 1),
    contact=Slider("Contact (K/W)", 0, 0, 0.2, 0.01),
    correlation=CORRELATION,
    insulated_wall=Switch("The lid is insulated"),
    real_fins=Switch("Fin efficiency: 1 mm aluminium"),
)
def explore_fins(
    passages: int, contact: float, correlation: str, insulated_wall: bool, real_fins: bool
) -> View:
    changes = {
        "correlation": correlation,
        "insulated_wall": insulated_wall,
        "fin_conductivity": _ALUMINIUM if real_fins else None,
        "contact_resistance": Q(contact, "K/W"),
    }
    yours, sweep, printed = _refinned(passages, **changes), _across_counts(**changes), _across_counts()
    counts = Axis("passages in 140 mm", 5, 80)
    temperatures = [
        Mark(_COUNTS, sweep.T_surface.m, "your settings"),
        Mark(_COUNTS, printed.T_surface.m, "printed model, with Δp corrected", GREY, "dashed"),
        Mark(passages, yours.T_surface.m, "", BLUE, "point"),
    ]
    drops = [
        Mark(_COUNTS, sweep.pressure_drop.m),
        Mark(_COUNTS, printed.pressure_drop.m, "", GREY, "dashed"),
        Mark(passages, yours.pressure_drop.m, "", BLUE, "point"),
    ]
    return View(
        [
            Panel(counts, Axis("board temperature (°C)", 26, 50), temperatures),
            Panel(counts, Axis("pressure drop (Pa)", 10, 10_000, log=True), drops),
        ],
        _readout(yours) | {"Fin efficiency": yours.fin_efficiency},
        yours.cautions,
    )
