"""Lesson 4's explorers: one tube, the pump power, and water against air."""

from functools import lru_cache
from typing import Any

import numpy as np

from ...physics import cold_plate, open_plate
from ...physics.board.layout import Board
from ...physics.coolants.properties import Fluid, water
from ...physics.laws.constants import LAMINAR_BELOW, TURBULENT_ABOVE
from ...quantities.formatting import text
from ...quantities.inputs import require
from ...quantities.units import Numbers, Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import ColourBar
from ...teaching.explorers.explorer import Explorer, Menu, Slider, Switch, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, bars, decades, span
from ...teaching.style import BLUE, DARK, GREEN, GREY, METAL, RED, SKY
from ..controls import CORRELATION, around, givens, require_warmer
from .sketches import SHARES, Stack, heated_stack, heated_tube
from .source import SOURCE_BOARDS, SOURCE_TUBES

_TUBES = SOURCE_TUBES | {"rho": Q("999 kg/m³")}  # for the pump power; the textbook solution prints none
_CORE = SOURCE_BOARDS | {"t": Q("1 mm"), "k_core": Q("400 W/(m·K)")}  # the core is our choice


def _read(tubes: Worksheet | None) -> tuple[Any, dict[str, Any]]:
    """The givens, and the same as the keywords of `cold_plate.solve`."""
    given = givens(tubes, _TUBES, optional="rho", argument="tubes")
    require_warmer(given, "T_p", "T_in")
    return given, {
        "mass_flow": given.m_dot_1.to("kg/s"),
        "diameter": given.D,
        "length": given.L,
        "passages": given.N,
        "T_inlet": given.T_in,
        "T_plate": given.T_p,
        "correlation": "dittus_boelter",
        "fluid": Fluid(cp=given.c_p, mu=given.mu, k=given.k, Pr=given.Pr, rho=given.rho),
    }


PLATES = _read(None)[1]
PRINTED_WATER = PLATES["fluid"]
PRINTED_AIR = Fluid(nu=_CORE["nu"], k=_CORE["k"], Pr=_CORE["Pr"])


def _solve(case: dict[str, Any], flow: Numbers, **changes: Any) -> cold_plate.ColdPlateResult:
    return cold_plate.solve(**case | changes | {"mass_flow": Q(flow, "g/s")})


def _flow_slider(given: Any) -> Slider:
    return around("Flow in a tube (g/s)", given.m_dot_1.m, 200, 5)


def _properties_menu(case: dict[str, Any]) -> Menu:
    return Menu("Water properties", {"as given": case["fluid"], "at the true mean temperature": water})


@WorksheetExplorer
def explore_tube(tubes: Worksheet | None = None) -> Explorer:
    """One tube's effectiveness and heat. Starts at the worksheet `tubes`, or at the printed case."""
    given, case = _read(tubes)
    T_in, T_plate = given.T_in.m, given.T_p.m
    margin = (T_plate - T_in) / 12
    temperatures = Axis("water (°C)", T_in - margin, T_plate + margin)

    def T_water(result: cold_plate.ColdPlateResult) -> Numbers:
        return T_plate - (T_plate - T_in) * np.exp(-result.NTU * SHARES)

    @explorer(
        "One tube in its plate, coloured by temperature. Below it is the water's temperature along the tube, "
        "with your settings and with the textbook's method at the same flow.",
        flow=_flow_slider(given),
        length=around("Tube length (m)", given.L.m / 1000, 3, 8),
        correlation=CORRELATION,
        fluid=_properties_menu(case),
    )
    def view(flow: float, length: float, **changes: Any) -> View:
        yours = printed = _solve(case, flow, length=Q(length, "m"))
        if any(case[name] != value for name, value in changes.items()):
            yours = _solve(case, flow, length=Q(length, "m"), **changes)
        marks = [
            Mark(length * SHARES, T_water(yours), "your settings"),
            Mark(length * SHARES, T_water(printed), "textbook's method", GREY, "dashed"),
            Mark([0, length], T_plate, "plate", RED, "dotted"),
        ]
        return View(
            [
                heated_tube(1000 * length, given.D.m, T_water(yours), T_plate, ColourBar(T_in, T_plate)),
                Panel(Axis("distance along the tube (m)", 0, length), temperatures, marks),
            ],
            {
                "Heat of this tube": (yours.power / given.N).to("kW"),
                "Outlet": yours.T_outlet,
                "NTU": yours.NTU,
                "Effectiveness": yours.effectiveness,
                "Flow": yours.regime,
            },
            yours.cautions,
        )

    return view


@WorksheetExplorer
def explore_flow(tubes: Worksheet | None = None) -> Explorer:
    """Heat and pump power against the flow. Starts at the worksheet `tubes`, or at the printed case."""
    given, case = _read(tubes)
    slider = _flow_slider(given)
    flows = np.geomspace(slider.low, slider.high, 120)
    across = Axis("flow in a tube (g/s)", slider.low, slider.high, log=True)
    lacks_density = tubes is not None and "rho" not in tubes
    conducts_like_water = 0.55 < given.k.m < 0.7
    guesses = []
    if lacks_density and not conducts_like_water:
        guesses.append(
            "This fluid does not seem to be water, but Δp and the pump power use water's density. "
            "Add its density to the givens, as rho."
        )

    given_flow = given.m_dot_1.m
    at_given_flow = _solve(case, given_flow)

    @lru_cache(maxsize=16)
    def curves(**changes: Any) -> cold_plate.ColdPlateResult:
        return _solve(case, flows, **changes)

    @explorer(
        "Heat removed and pump power against the water flow, with the three flow regimes shaded. "
        "Grey dots mark the given flow, and blue dots the chosen one.",
        flow=slider,
        correlation=CORRELATION,
        fluid=_properties_menu(case),
    )
    def view(flow: float, **changes: Any) -> View:
        yours = _solve(case, flow, **changes)
        swept = curves(**changes)
        printed = curves()
        laminar_until, turbulent_from = np.interp([LAMINAR_BELOW, TURBULENT_ABOVE], swept.Re, flows)
        regimes = [
            ("laminar", [0, laminar_until], GREEN),
            ("transitional", [laminar_until, turbulent_from], RED),
            ("turbulent", [turbulent_from, np.inf], SKY),
        ]
        heats = [
            *(Mark(ends, 0, "", colour, "band") for _, ends, colour in regimes),
            Mark(flows, swept.power.m / 1000, "your settings"),
            Mark(flows, printed.power.m / 1000, "textbook's method", GREY, "dashed"),
            Mark(flow, yours.power.m / 1000, "", BLUE, "point"),
        ]
        pumping = [
            *(Mark(ends, 0, name, colour, "band") for name, ends, colour in regimes),
            Mark(flows, swept.pump_power.m),
            Mark(flows, printed.pump_power.m, "", GREY, "dashed"),
            Mark(flow, yours.pump_power.m, "", BLUE, "point"),
        ]
        if flow != given_flow:
            heats.append(Mark(given_flow, at_given_flow.power.m / 1000, "", GREY, "point"))
            pumping.append(Mark(given_flow, at_given_flow.pump_power.m, "", GREY, "point"))
        by_regime = curves(correlation="auto")
        if changes["correlation"] == "dittus_boelter":  # show how far it is wrong below its range
            heats.append(Mark(flows, by_regime.power.m / 1000, "by regime", DARK, "dotted"))
        kilowatts = [result.power.m / 1000 for result in (swept, printed, by_regime)]
        heat_axis = decades("heat removed (kW)", *kilowatts)
        pump_axis = decades("pump power (W)", swept.pump_power.m, printed.pump_power.m)
        return View(
            [Panel(across, heat_axis, heats), Panel(across, pump_axis, pumping)],
            {
                "Heat": yours.power.to("kW"),
                "Pump power": yours.pump_power,
                "Δp": yours.pressure_drop,
                "Re": yours.Re,
                "Flow": yours.regime,
            },
            [*yours.cautions, *guesses],
        )

    return view


@WorksheetExplorer
def explore_bottleneck(tubes: Worksheet | None = None, core: Worksheet | None = None) -> Explorer:
    """Water against air, with the hottest point of the boards held to T_s in both.

    `tubes` gives the tubes and the water; `core` the boards, the air, and the core's t and k_core.
    """
    require((tubes is None) == (core is None), "Pass both worksheets, tubes and core, or neither.")
    wet, case = _read(tubes)
    dry = givens(core, _CORE, argument="core")
    require_warmer(dry, "T_s", "T_inf")
    T_in = wet.T_in.m
    T_plate = wet.T_p.m
    T_air = dry.T_inf.m
    limit = dry.T_s.m
    require(limit > T_in, f"T_s: {text(dry.T_s)} is not above the water's T_in, {text(wet.T_in)}. Raise it.")
    air = Fluid(nu=dry.nu, k=dry.k, Pr=dry.Pr)
    stack = Stack(boards=dry.N, L=dry.L.m, W=dry.W.m, H=wet.L.m, D=wet.D.m)
    limit_text = f"{text(limit, 3)} °C"

    @lru_cache(maxsize=256)
    def by_water(flow: float, correlation: str) -> cold_plate.ColdPlateResult:
        return _solve(case, flow, correlation=correlation)

    @lru_cache(maxsize=256)
    def by_air(velocity: float, tripped: bool, heating: str) -> open_plate.PlateResult:
        """One bare board, cooled on both faces."""
        return open_plate.dissipation(
            velocity=Q(velocity, "m/s"),
            length=dry.L,
            width=dry.W,
            T_surface=dry.T_s,
            T_air=dry.T_inf,
            sides=2,
            heating=heating,
            fluid=air,
            tripped=tripped,
        )

    @lru_cache(maxsize=4096)
    def by_air_with_core(core: float, velocity: float, tripped: bool) -> tuple[float, Numbers]:
        """One board's power in W, and its temperatures along the flow. The rise is in proportion to the power."""
        trial = by_air(velocity, tripped, "uniform_flux").power
        board = Board(dry.L, dry.W, sheet_conductance=Q(dry.k_core.m * core / 1000, "W/K"), power=trial)
        solved = board.solve(
            Q(velocity, "m/s"), dry.T_inf, emissivity=0, buoyancy=False, fluid=air, tripped=tripped
        )
        scale = (limit - T_air) / (solved.T_surface.m - T_air)
        rise = np.interp(dry.L.m * SHARES, solved.x.m, solved.T_field.m[0] - T_air)
        return scale * trial.m, T_air + rise * (limit - T_air) / rise.max()

    one_core = cold_plate.board_conduction(dry.L, dry.W, "1 mm", dry.k_core, dry.T_s, wet.T_in)
    cores_per_mm = dry.N * one_core.m / (limit - T_in)  # W/K, for each mm of their thickness
    printed_by_air = dry.N * by_air(dry.V.m, False, "isothermal").power.m / 1000

    @explorer(
        "The stack between its plates, and one board cooled by water and by air, coloured by temperature. "
        f"Beside them, bars of the heat that each method removes with the hottest point at {limit_text}.",
        core=around("Core thickness (mm)", dry.t.m, 15, 10),
        flow=_flow_slider(wet),
        clamp=Slider("Clamp, each edge (K/W)", 0, 0, 0.3, 0.01),
        velocity=around("Air velocity (m/s)", dry.V.m, 10, 3),
        correlation=CORRELATION,
        tripped=Switch("Components trip the air's boundary layer"),
    )
    def view(
        core: float, flow: float, clamp: float, velocity: float, correlation: str, tripped: bool
    ) -> View:
        # By water, the heat crosses three resistances in series. They are in K/W, for the whole stack.
        plates = by_water(flow, correlation)
        R_cores = 1 / (cores_per_mm * core)
        R_clamps = clamp / (2 * dry.N)
        R_water = (T_plate - T_in) / plates.power.m
        heat_by_water = (limit - T_in) / (R_water + R_clamps + R_cores)
        _, bottleneck = max((R_cores, "the cores"), (R_clamps, "the clamps"), (R_water, "the water"))
        T_plates = T_in + heat_by_water * R_water
        T_edge = T_plates + heat_by_water * R_clamps
        T_across = T_edge + (limit - T_edge) * 4 * SHARES * (1 - SHARES)
        T_water = T_plates - (T_plates - T_in) * np.exp(-plates.NTU * SHARES)

        bare = by_air(velocity, tripped, "uniform_flux")
        isothermal = by_air(velocity, tripped, "isothermal")
        heat_of_one_board, T_along = by_air_with_core(core, velocity, tripped)
        heat_by_air = dry.N * heat_of_one_board

        rows = [
            ("water, through the cores", heat_by_water / 1000, BLUE),
            ("air, with the same cores", heat_by_air / 1000, GREEN),
            ("air, with no cores", dry.N * bare.power.m / 1000, GREEN),
            (f"air, boards at {limit_text} all over", dry.N * isothermal.power.m / 1000, METAL),
        ]
        most = span([heat for _, heat, _ in rows], 1.2 * printed_by_air)
        # This bar is far longer than the others, so it may run off the scale.
        rows.append((f"water, plates at {text(T_plate, 3)} °C", plates.power.m / 1000, METAL))
        return View(
            [
                heated_stack(stack, T_plates, T_water, T_across, T_along, ColourBar(min(T_in, T_air), limit)),
                bars(Axis(f"heat from all {dry.N} boards (kW)", 0, most), rows),
            ],
            {
                "By water": Q(heat_by_water / 1000, "kW"),
                "By air": Q(heat_by_air / 1000, "kW"),
                "Plates": Q(T_plates, "°C"),
                "Largest resistance": bottleneck,
                "Air flow": bare.regime,
            },
            plates.cautions + bare.cautions,
        )

    return view
