from typing import Any

import sympy as sp

from ...physics import heat_sink
from ...physics.correlations import petukhov
from ...quantities.units import Q, Quantity
from ...teaching.exercise import Calculation, Concept, Derivation, Slip
from ...teaching.practice import Practice
from ...teaching.worksheet import Worksheet
from ..symbols import (
    AIR,
    DITTUS_BOELTER,
    A,
    D_h,
    Delta_p,
    L,
    N,
    Re,
    T_in,
    T_s,
    c_p,
    f,
    fluid_of,
    h,
    k,
    m_dot,
    nu,
    q,
    rho,
    u_m,
)
from .explorers import SINK

V_dot, w, H, W_dot_fan, R_c, R_sink = sp.symbols("V_dot w H W_dot_fan R_c R_sink", positive=True)

_GIVENS: list[tuple[sp.Symbol, Any, str]] = [
    (V_dot, "40 L/s", "air flow, in all"),
    (N, 10, "passages"),
    (w, "5 mm", "passage width"),
    (H, "30 mm", "passage height"),
    (L, "300 mm", "passage length"),
    (T_in, "25 °C", "inlet air"),
    *AIR,
]
_VARY = {V_dot: (34.0, 55.0), N: (8, 12), H: (25, 35), L: (260, 400)}
_TURBULENT = (1.1e4, 4e4)
_FLOW_STEPS = [
    ("The hydraulic diameter of a passage:", D_h, 2 * w * H / (w + H), "mm"),
    ("Each passage takes its share of the flow.", u_m, V_dot / (N * w * H), "m/s"),
    ("Re is above 10,000, so the flow is turbulent.", Re, u_m * D_h / nu, ""),
]
_HEAT_STEPS = [
    *_FLOW_STEPS,
    ("Dittus–Boelter gives h.", h, DITTUS_BOELTER * k / D_h, "W/(m²·K)"),
    ("The wall area of all passages:", A, 2 * N * (w + H) * L, "m²"),
    ("The mass flow of all passages:", m_dot, rho * V_dot, "kg/s"),
    (
        "The sink's rise for each watt:",
        R_sink,
        1 / (m_dot * c_p * (1 - sp.exp(-h * A / (m_dot * c_p)))),
        "K/W",
    ),
]
_DROP_STEPS = [
    *_FLOW_STEPS,
    ("Petukhov gives the Darcy factor.", f, petukhov.expression, ""),
    ("Darcy–Weisbach, with its ½:", Delta_p, f * L / D_h * rho * u_m**2 / 2, "Pa"),
]
_WHOLE_FLOW = Slip(
    "That sends the whole flow down one passage. Share it among all N.", {u_m: V_dot / (w * H)}
)
_NEAR_THE_OUTLET = (
    "That is about the outlet air's temperature. Either you stopped there, or you found h with the whole flow "
    "in one passage."
)
_NO_HALF = Slip(
    "That is the source's own slip: the dynamic pressure has a ½.", {Delta_p: f * L / D_h * rho * u_m**2}
)
_FANNING = Slip(
    "That treats f as Fanning's factor, and multiplies by 4. It is Darcy's already.",
    {Delta_p: 4 * f * L / D_h * rho * u_m**2 / 2},
)
_INLET_DIFFERENCE = Slip(
    "That uses the inlet temperature difference all along the passage, but the air warms.",
    {R_sink: 1 / (h * A)},
)


def _solve(sheet: Worksheet, power: Quantity = "1 W", **options: Any) -> heat_sink.SinkResult:
    sizes = sheet[N], sheet[w], sheet[H], sheet[L]
    return heat_sink.solve(
        power, sheet[V_dot], *sizes, sheet[T_in], "dittus_boelter", fluid_of(sheet, AIR), **options
    )


def _most_power(sheet: Worksheet) -> Quantity:
    # With constant properties the rise is in proportion to the power.
    rise_at_one_watt = _solve(sheet, contact_resistance=sheet[R_c]).T_surface - sheet[T_in]
    return Q("1 W") * (sheet[T_s] - sheet[T_in]) / rise_at_one_watt


def _doubled() -> float:
    return float(
        heat_sink.solve(**SINK | {"flow_rate": 2 * SINK["flow_rate"]}).fan_power
        / heat_sink.solve(**SINK).fan_power
    )


practice = Practice(
    Calculation(
        name="board-temperature",
        question="Keep the lesson's assumptions, and Dittus–Boelter. How hot is the board under this sink?",
        givens=[(q, "400 W", "power"), *_GIVENS],
        steps=[*_HEAT_STEPS, ("The board's temperature:", T_s, T_in + q * R_sink, "°C")],
        model=lambda sheet: _solve(sheet, sheet[q]),
        result="T_surface",
        datum=T_in,
        slips=[
            Slip(_NEAR_THE_OUTLET, _WHOLE_FLOW.changes),
            Slip(_NEAR_THE_OUTLET, {R_sink: 1 / (m_dot * c_p)}),
            _INLET_DIFFERENCE,
            Slip("That takes one passage's wall with the flow of all.", {A: 2 * (w + H) * L}),
            Slip("That uses the passage's width as its hydraulic diameter.", {D_h: w}),
            Slip("That uses a laminar Nu of 3.66. Check Re.", {h: 3.66 * k / D_h}),
        ],
        hints=[
            "Find $D_h$, the velocity in one passage, Re and h.",
            "Then $T_\\mathrm{out}$, and the exponential law.",
        ],
        vary={q: (300, 600), **_VARY},
        Re_window=_TURBULENT,
    ),
    Calculation(
        name="pressure-drop",
        question="What is the pressure drop along the passages? Leave out the inlet and exit losses.",
        givens=_GIVENS,
        steps=_DROP_STEPS,
        model=_solve,
        result="pressure_drop",
        slips=[
            _NO_HALF,
            _FANNING,
            _WHOLE_FLOW,
            Slip(
                "That puts Fanning's factor, f/4, in a formula made for Darcy's.",
                {f: petukhov.expression / 4},
            ),
            Slip("That uses the hydraulic radius. The diameter is 4A/P.", {D_h: w * H / (w + H)}),
            Slip(
                "That adds the passages' drops. They are in parallel.",
                {Delta_p: N * f * L / D_h * rho * u_m**2 / 2},
            ),
            Slip(
                "Petukhov's logarithm is the natural one.",
                {f: petukhov.expression.subs(sp.log(Re), sp.log(Re, 10))},
            ),
            Slip("64/Re is for laminar flow. Check Re.", {f: 64 / Re}),
        ],
        hints=[
            "Find Re in one passage, then f from Petukhov's formula.",
            "Use the formula that the lesson derived.",
        ],
        vary=_VARY,
        Re_window=_TURBULENT,
    ),
    Concept(
        name="double-flow",
        question="You double the air flow through the lesson's sink. The fan power grows by a factor of about:",
        options=[
            ("2", 2, "That holds the pressure drop fixed, but it rises with the velocity."),
            ("4", 4, "That is the laminar result. Here Δp alone grows more than threefold."),
            ("6.7", 6.7, "Flow times Δp goes as f u³, and f falls a little as Re rises."),
            ("8", 8, "Nearly: that holds f fixed. What does f do as Re rises?"),
        ],
        model=_doubled,
        hints=["Fan power is flow times pressure drop. Follow the velocity through both, and through f."],
    ),
    Derivation(
        name="fan-formula",
        question="Find the fan power that friction costs in $N$ passages of width $w$ and height $H$, with a "
        "total flow $\\dot V$ and a known Darcy factor $f$.",
        symbols=[f, L, D_h, rho, V_dot, N, w, H],
        givens=_GIVENS,
        steps=[*_DROP_STEPS, ("The fan moves the whole flow against it.", W_dot_fan, V_dot * Delta_p, "W")],
        model=_solve,
        result="fan_power",
        slips=[
            _NO_HALF,
            _FANNING,
            _WHOLE_FLOW,
            Slip(
                "That adds the passages' pressure drops. They are in parallel.",
                {W_dot_fan: N * V_dot * Delta_p},
            ),
        ],
        hints=["Write the mean velocity with $\\dot V$.", "All passages share one pressure drop."],
    ),
    Calculation(
        name="power-rating",
        question="You must rate this sink. A thermal pad lies between it and the board. Using Dittus–Boelter, what "
        "is the most power that keeps the board under its limit?",
        givens=[(T_s, "70 °C", "board limit"), (R_c, "0.04 K/W", "pad's resistance"), *_GIVENS],
        steps=[*_HEAT_STEPS, ("The pad and the sink are in series.", q, (T_s - T_in) / (R_sink + R_c), "W")],
        model=_most_power,
        slips=[Slip("That leaves out the pad.", {q: (T_s - T_in) / R_sink}), _INLET_DIFFERENCE, _WHOLE_FLOW],
        hints=["Find the sink's rise above the inlet air for each watt.", "Add the pad's resistance to it."],
        vary={T_s: (60, 85), R_c: (0.02, 0.06), **_VARY},
        Re_window=_TURBULENT,
    ),
)
