from functools import lru_cache
from typing import Any

import numpy as np

from ...physics import heat_sink
from ...physics.coolants.properties import Fluid, air
from ...quantities.formatting import text
from ...quantities.inputs import require
from ...quantities.units import Numbers, Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import ColourBar, Drawing
from ...teaching.explorers.explorer import Explorer, Menu, Slider, Switch, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, bars, decades, span
from ...teaching.style import BLUE, GREY, RED
from ..controls import CORRELATION, around, givens, sweep
from .sketches import SHARES, Sink, heated_sink
from .source import SOURCE

_PRINTED = SOURCE | {"t": Q("1 mm")}  # the fins are ours, as is their metal: the source gives neither
_ALUMINIUM = Q("200 W/(m·K)")
_PRINTED_F, _PRINTED_RE = 0.032, 11_460


def _read(sheet: Worksheet | None) -> tuple[Any, dict[str, Any]]:
    given = givens(sheet, _PRINTED, optional="t")
    return given, {
        "power": given.q,
        "flow_rate": given.V_dot,
        "passages": given.N,
        "passage_width": given.w,
        "passage_height": given.H,
        "length": given.L,
        "T_inlet": given.T_in,
        "correlation": "dittus_boelter",
        "fluid": Fluid(rho=given.rho, cp=given.c_p, nu=given.nu, k=given.k, Pr=given.Pr),
    }


SINK = _read(None)[1]
PRINTED_AIR = SINK["fluid"]


def _readout(yours: heat_sink.SinkResult) -> dict[str, Any]:
    return {
        "Board": yours.T_surface,
        "Δp": yours.pressure_drop,
        "Fan power": yours.fan_power,
        "Re": yours.Re,
        "Flow": yours.regime,
    }


def _drawings(
    given: Any,
    sink: Sink,
    yours: heat_sink.SinkResult,
    usual_rise: float,
    joint: float = 0,
    has_lid: bool = True,
) -> list[Drawing]:
    """`joint` is the fall in temperature from the board to the sink."""
    T_in, T_base = given.T_in.m, yours.T_surface.m - joint
    left_at_outlet = max((T_base - yours.T_outlet.m) / (T_base - T_in), 1e-12)
    T_air = T_base - (T_base - T_in) * left_at_outlet**SHARES
    fin = np.ones_like(SHARES)
    if yours.fin_efficiency < 1:
        m = np.sqrt(2 * yours.h.m / (_ALUMINIUM.m * sink.t * 1000))  # in 1/mm
        reach = sink.H + (sink.w / 2 if has_lid else 0)  # as in the model, the lid lengthens the fins
        fin = np.cosh(m * (reach - sink.H * SHARES)) / np.cosh(m * reach)
    bar = ColourBar(T_in, T_in + span(yours.T_surface.m - T_in, 1.25 * usual_rise))
    return heated_sink(sink, yours.T_surface.m, T_base, T_air, fin, has_lid, bar)


@WorksheetExplorer
def explore_flow(sheet: Worksheet | None = None) -> Explorer:
    """What does the last degree cost? Starts at the sheet's sink and air, or at the printed case."""
    given, case = _read(sheet)
    slider = around("Air flow (L/s)", float(f"{given.V_dot.m_as('L/s'):.10g}"), 30, 10 / 3)
    flows, across = (
        np.geomspace(slider.low, slider.high, 80),
        Axis("air flow (L/s)", slider.low, slider.high, True),
    )
    sink, T_in = Sink(given.N, given.w.m, given.H.m, given.L.m, given.t.m), given.T_in.m
    usual_rise = heat_sink.solve(**case).T_surface.m - T_in

    def solve(flow: Numbers, **changes: Any) -> heat_sink.SinkResult:
        return heat_sink.solve(**case | changes | {"flow_rate": Q(flow, "L/s")})

    @lru_cache(maxsize=16)
    def curves(**changes: Any) -> list[Numbers]:
        return sweep(lambda flows: solve(flows, **changes), flows, "T_surface", "fan_power")

    @explorer(
        "The heat sink from its inlet and from the side, coloured by temperature. Below, the board's "
        "temperature and the fan power against the air flow, beside the printed model's.",
        flow=slider,
        correlation=CORRELATION,
        fluid=Menu("Air properties", {"as given": case["fluid"], "at the true mean temperature": air}),
    )
    def view(flow: float, **changes: Any) -> View:
        yours, (T, fan), (printed_T, printed_fan) = solve(flow, **changes), curves(**changes), curves()
        temperatures = [
            Mark(flows, T, "your settings"),
            Mark(flows, printed_T, "printed model", GREY, "dashed"),
            Mark(flow, yours.T_surface.m, "", BLUE, "point"),
        ]
        powers = [
            Mark(flows, fan),
            Mark(flows, 2 * printed_fan, "printed formula, which lacks its ½", GREY, "dashed"),
            Mark(flow, yours.fan_power.m, "", BLUE, "point"),
        ]
        rise = span(yours.T_surface.m - T_in, 4 * usual_rise, shrink=False)
        return View(
            [
                *_drawings(given, sink, yours, usual_rise),
                Panel(across, Axis("board (°C)", T_in, T_in + rise), temperatures),
                Panel(across, decades("fan power (W)", fan, 2 * printed_fan), powers),
            ],
            _readout(yours),
            yours.cautions,
            facts={"T_in": T_in},
        )

    return view


@WorksheetExplorer
def explore_pressure(sheet: Worksheet | None = None) -> Explorer:
    """From the printed pressure drop to the real one. Starts at the sheet's sink, or at the printed case."""
    given, case = _read(sheet)
    bare = heat_sink.solve(**case)
    slenderness = given.L.m * (given.w.m + given.H.m) / (2 * given.w.m * given.H.m)
    drop_per_f = slenderness * given.rho.m * bare.velocity.m**2  # the printed formula, which lacks its ½
    true_f = 2 * bare.pressure_drop.m / drop_per_f
    # The source's miscalculated f belongs to its own Reynolds number, and means nothing at another.
    has_slip = abs(bare.Re / _PRINTED_RE - 1) < 0.001
    first_f = _PRINTED_F if has_slip else true_f

    @explorer(
        "Bars of the pressure drop: by the printed route, then after each correction that is switched on.",
        half=Switch("Restore the ½", True),
        formula=Switch("Take f from the printed formula", True),
        ends=Switch("Add the inlet and exit losses"),
        fin=around("Fin thickness (mm)", given.t.m, 2, 8),
    )
    def view(half: bool, formula: bool, ends: bool, fin: float) -> View:
        share, f = 0.5 if half else 1, true_f if formula else first_f
        total = friction = share * f * drop_per_f
        if ends:
            whole = heat_sink.solve(**case, end_losses=True, fin_thickness=Q(fin, "mm"))
            total += whole.pressure_drop.m - bare.pressure_drop.m
        rows = [
            ("as printed" if has_slip else "by the printed formula", first_f * drop_per_f, RED),
            ("then the ½", share * first_f * drop_per_f, BLUE if half else GREY),
            ("then f from the formula", friction, BLUE if formula else GREY),
            ("then inlet and exit", total, BLUE if ends else GREY),
        ]
        cautions, idle = list(bare.cautions), [] if ends else ["fin"]
        if not half or f != true_f:
            cautions.append("This Δp still has a slip of the source's in it.")
        if not has_slip:
            del rows[2]
            idle.append("formula")
        axis = Axis("pressure drop (Pa)", 0, span(total, 1.35 * first_f * drop_per_f, shrink=False))
        readout = {"Δp": Q(total, "Pa"), "Fan power": Q(total * given.V_dot.m, "W"), "f": f}
        return View(
            [bars(axis, rows)],
            readout,
            cautions,
            idle,
            facts={"printed": first_f * drop_per_f, "w": given.w.m},
        )

    return view


@WorksheetExplorer
def explore_fins(sheet: Worksheet | None = None) -> Explorer:
    """Are more fins always better? Keeps the width of the sheet's sink, or of the printed one."""
    given, case = _read(sheet)
    width, T_in = given.N * (given.w.m + given.t.m), given.T_in.m
    fewest, most = max(given.N // 4, 1), max(min(4 * given.N, int(0.8 * width / given.t.m)), given.N + 1)
    counts = np.unique(np.linspace(fewest, most, 76).round())
    across = Axis(f"passages in {text(width, 3)} mm", fewest, most)
    usual_rise = heat_sink.solve(**case).T_surface.m - T_in
    contact_step = 10.0 ** np.round(np.log10(usual_rise / given.q.m / 6))

    def solve(
        passages: Numbers, fin: float, contact: float = 0, real_fins: bool = False, **changes: Any
    ) -> heat_sink.SinkResult:
        return heat_sink.solve(
            **case | changes | {"passages": passages, "passage_width": Q(width / passages - fin, "mm")},
            fin_thickness=Q(fin, "mm"),
            fin_conductivity=_ALUMINIUM if real_fins else None,
            contact_resistance=Q(contact, "K/W"),
        )

    @lru_cache(maxsize=256)
    def curves(fin: float, **changes: Any) -> list[Numbers]:
        fitting = counts[counts * fin < width]
        return [fitting, *sweep(lambda N: solve(N, fin, **changes), fitting, "T_surface", "pressure_drop")]

    @explorer(
        "The heat sink from its inlet and from the side, coloured by temperature. Below, the board's "
        f"temperature and the pressure drop against the number of passages in {text(width, 3)} mm.",
        passages=Slider("Passages", given.N, fewest, most, 1),
        fin=around("Fin thickness (mm)", given.t.m, 5, 3),
        contact=Slider("Contact (K/W)", 0, 0, 20 * contact_step, contact_step),
        correlation=CORRELATION,
        real_fins=Switch("Real fins, of aluminium"),
        insulated_wall=Switch("The lid is insulated"),
    )
    def view(passages: int, fin: float, **changes: Any) -> View:
        require(passages * fin < width, "The fins leave no room for the air. Use fewer or thinner ones.")
        yours = solve(passages, fin, **changes)
        (N, T, drop), (printed_N, printed_T, printed_drop) = curves(fin, **changes), curves(given.t.m)
        temperatures = [
            Mark(N, T, "your settings"),
            Mark(printed_N, printed_T, "printed model", GREY, "dashed"),
            Mark(passages, yours.T_surface.m, "", BLUE, "point"),
        ]
        drops = [
            Mark(N, drop),
            Mark(printed_N, printed_drop, "printed model, with Δp corrected", GREY, "dashed"),
            Mark(passages, yours.pressure_drop.m, "", BLUE, "point"),
        ]
        sink = Sink(passages, width / passages - fin, given.H.m, given.L.m, fin)
        joint = changes["contact"] * given.q.m
        rise = span(yours.T_surface.m - T_in, 3.2 * usual_rise, shrink=False)
        return View(
            [
                *_drawings(given, sink, yours, usual_rise, joint, not changes["insulated_wall"]),
                Panel(across, Axis("board (°C)", T_in, T_in + rise), temperatures),
                Panel(across, decades("Δp (Pa)", printed_drop, yours.pressure_drop.m), drops),
            ],
            _readout(yours) | {"Fin efficiency": yours.fin_efficiency},
            yours.cautions,
            facts={"T_in": T_in},
        )

    return view
