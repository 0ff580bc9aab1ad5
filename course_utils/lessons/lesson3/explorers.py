"""Lesson 3's explorers: the heat sink against its air flow and its fins, and its pressure drop corrected."""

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

_PRINTED = SOURCE | {"t": Q("1 mm")}  # the fins are ours, as is their metal: the textbook gives neither
_ALUMINIUM = Q("200 W/(m·K)")
_PRINTED_F = 0.032
_PRINTED_RE = 11_460


def _read(sheet: Worksheet | None) -> tuple[Any, dict[str, Any]]:
    """The givens, and the same as the keywords of `heat_sink.solve`."""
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
    contact_drop: float = 0,
    has_lid: bool = True,
) -> list[Drawing]:
    """`contact_drop` is the fall in temperature from the board to the sink."""
    T_in = given.T_in.m
    T_base = yours.T_surface.m - contact_drop
    # The share of the base's rise above the air that is left at the outlet. It decays exponentially.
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
    """Board temperature and fan power against the air flow. Starts at the sheet, or at the printed case."""
    given, case = _read(sheet)
    slider = around("Air flow (L/s)", float(f"{given.V_dot.m_as('L/s'):.10g}"), 30, 10 / 3)
    flows = np.geomspace(slider.low, slider.high, 80)
    across = Axis("air flow (L/s)", slider.low, slider.high, log=True)
    sink = Sink(N=given.N, w=given.w.m, H=given.H.m, L=given.L.m, t=given.t.m)
    T_in = given.T_in.m
    usual_rise = heat_sink.solve(**case).T_surface.m - T_in

    def solve(flow: Numbers, **changes: Any) -> heat_sink.SinkResult:
        return heat_sink.solve(**case | changes | {"flow_rate": Q(flow, "L/s")})

    @lru_cache(maxsize=16)
    def curves(**changes: Any) -> list[Numbers]:
        return sweep(lambda flows: solve(flows, **changes), flows, "T_surface", "fan_power")

    @explorer(
        "The heat sink from its inlet and from the side, coloured by temperature. Below, the board's "
        "temperature and the fan power against the air flow, beside the textbook model's.",
        flow=slider,
        correlation=CORRELATION,
        fluid=Menu("Air properties", {"as given": case["fluid"], "at the true mean temperature": air}),
    )
    def view(flow: float, **changes: Any) -> View:
        yours = solve(flow, **changes)
        T, fan = curves(**changes)
        printed_T, printed_fan = curves()
        temperatures = [
            Mark(flows, T, "your settings"),
            Mark(flows, printed_T, "textbook model", GREY, "dashed"),
            Mark(flow, yours.T_surface.m, "", BLUE, "point"),
        ]
        powers = [
            Mark(flows, fan),
            Mark(flows, 2 * printed_fan, "textbook formula, without the ½", GREY, "dashed"),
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


def _correction(label: str, pressure_drop: float, is_on: bool) -> tuple[str, float, str]:
    """The bar for a correction, which is grey while that is switched off."""
    return label, pressure_drop, BLUE if is_on else GREY


@WorksheetExplorer
def explore_pressure(sheet: Worksheet | None = None) -> Explorer:
    """From the printed pressure drop to the real one. Starts at the sheet's sink, or at the printed case."""
    given, case = _read(sheet)
    bare = heat_sink.solve(**case)
    L_over_D = given.L.m * (given.w.m + given.H.m) / (2 * given.w.m * given.H.m)
    drop_per_f = L_over_D * given.rho.m * bare.velocity.m**2  # the printed formula, which lacks its ½
    true_f = 2 * bare.pressure_drop.m / drop_per_f
    # The textbook's miscalculated f belongs to its own Reynolds number, and means nothing at another.
    has_miscalculated_f = abs(bare.Re / _PRINTED_RE - 1) < 0.001
    first_f = _PRINTED_F if has_miscalculated_f else true_f
    printed_drop = first_f * drop_per_f

    @explorer(
        "Bars of the pressure drop: by the textbook's formula, then after each correction that is switched on.",
        half=Switch("Include the missing ½", True),
        formula=Switch("Use the correct f", True),
        ends=Switch("Add the inlet and exit losses"),
        fin=around("Fin thickness (mm)", given.t.m, 2, 8),
    )
    def view(half: bool, formula: bool, ends: bool, fin: float) -> View:
        factor = 0.5 if half else 1
        f = true_f if formula else first_f
        total = friction = factor * f * drop_per_f
        if ends:
            whole = heat_sink.solve(**case, end_losses=True, fin_thickness=Q(fin, "mm"))
            total += whole.pressure_drop.m - bare.pressure_drop.m
        first_label = "as printed" if has_miscalculated_f else "textbook formula"
        rows = [
            (first_label, printed_drop, RED),
            _correction("with the ½", factor * printed_drop, is_on=half),
        ]
        idle = [] if ends else ["fin"]
        if has_miscalculated_f:
            rows.append(_correction("and the correct f", friction, is_on=formula))
        else:
            idle.append("formula")
        rows.append(_correction("and inlet and exit", total, is_on=ends))
        cautions = list(bare.cautions)
        if not half or f != true_f:
            cautions.append("This Δp is wrong: it still contains a mistake of the textbook solution.")
        axis = Axis("pressure drop (Pa)", 0, span(total, 1.35 * first_f * drop_per_f, shrink=False))
        readout = {"Δp": Q(total, "Pa"), "Fan power": Q(total * given.V_dot.m, "W"), "f": f}
        facts = {"printed": printed_drop, "w": given.w.m}
        return View([bars(axis, rows)], readout, cautions, idle, facts)

    return view


@WorksheetExplorer
def explore_fins(sheet: Worksheet | None = None) -> Explorer:
    """Are more fins always better? Keeps the width of the sheet's sink, or of the printed one."""
    given, case = _read(sheet)
    width = given.N * (given.w.m + given.t.m)
    T_in = given.T_in.m
    fewest = max(given.N // 4, 1)
    most_that_fit = int(0.8 * width / given.t.m)
    most = max(min(4 * given.N, most_that_fit), given.N + 1)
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
        """The numbers of passages that fit, and the board's temperature and Δp for each."""
        fitting = counts[counts * fin < width]
        return [fitting, *sweep(lambda N: solve(N, fin, **changes), fitting, "T_surface", "pressure_drop")]

    @explorer(
        "The heat sink from its inlet and from the side, coloured by temperature. Below, the board's "
        f"temperature and the pressure drop against the number of passages in {text(width, 3)} mm.",
        passages=Slider("Passages", given.N, fewest, most, 1),
        fin=around("Fin thickness (mm)", given.t.m, 5, 3),
        contact=Slider("Interface (K/W)", 0, 0, 20 * contact_step, contact_step),
        correlation=CORRELATION,
        real_fins=Switch("Aluminium fins, cooler at the tip"),
        insulated_wall=Switch("The lid is insulated"),
    )
    def view(passages: int, fin: float, **changes: Any) -> View:
        require(passages * fin < width, "The fins leave no room for the air. Use fewer or thinner ones.")
        yours = solve(passages, fin, **changes)
        N, T, drop = curves(fin, **changes)
        printed_N, printed_T, printed_drop = curves(given.t.m)
        temperatures = [
            Mark(N, T, "your settings"),
            Mark(printed_N, printed_T, "textbook model", GREY, "dashed"),
            Mark(passages, yours.T_surface.m, "", BLUE, "point"),
        ]
        drops = [
            Mark(N, drop),
            Mark(printed_N, printed_drop, "textbook model, with Δp corrected", GREY, "dashed"),
            Mark(passages, yours.pressure_drop.m, "", BLUE, "point"),
        ]
        sink = Sink(N=passages, w=width / passages - fin, H=given.H.m, L=given.L.m, t=fin)
        contact_drop = changes["contact"] * given.q.m
        rise = span(yours.T_surface.m - T_in, 3.2 * usual_rise, shrink=False)
        return View(
            [
                *_drawings(
                    given, sink, yours, usual_rise, contact_drop, has_lid=not changes["insulated_wall"]
                ),
                Panel(across, Axis("board (°C)", T_in, T_in + rise), temperatures),
                Panel(across, decades("Δp (Pa)", printed_drop, yours.pressure_drop.m), drops),
            ],
            _readout(yours) | {"Fin efficiency": yours.fin_efficiency},
            yours.cautions,
            facts={"T_in": T_in},
        )

    return view
