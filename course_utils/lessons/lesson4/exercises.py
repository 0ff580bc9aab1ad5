from typing import Any

import sympy as sp

from ...physics import cold_plate, open_plate
from ...quantities.units import Q, Quantity
from ...teaching.exercise import Calculation, Concept, Derivation, Slip
from ...teaching.practice import Practice
from ...teaching.worksheet import Worksheet
from ..symbols import (
    AIR_FOR_PLATES,
    DITTUS_BOELTER,
    LAMINAR_PLATE,
    NTU,
    TRIPPED_PLATE,
    A,
    L,
    N,
    Pr,
    Re,
    T_in,
    T_inf,
    T_out,
    T_s,
    V,
    W,
    c_p,
    fluid_of,
    h,
    k,
    m_dot,
    m_dot_1,
    mu,
    nu,
    q,
)
from .explorers import PLATES

D, T_p, t, k_core = sp.symbols("D T_p t k_core", positive=True)

_WATER: list[tuple[sp.Symbol, Any, str]] = [
    (c_p, "4180 J/(kg·K)", "water's specific heat"),
    (mu, "890e-6 Pa·s", "water's viscosity"),
    (k, "0.607 W/(m·K)", "water's conductivity"),
    (Pr, 6.13, "Prandtl number"),
]
_TUBES: list[tuple[sp.Symbol, Any, str]] = [
    (m_dot, "0.6 kg/s", "water flow, in all"),
    (N, 8, "tubes"),
    (D, "6 mm", "bore"),
    (L, "600 mm", "tube length"),
    (T_in, "20 °C", "inlet water"),
    (T_p, "50 °C", "plate temperature"),
    *_WATER,
]
_TUBE_STEPS = [
    ("Each tube takes its share of the flow.", m_dot_1, m_dot / N, "kg/s"),
    ("Re is above 10,000, so the flow is turbulent.", Re, 4 * m_dot_1 / (sp.pi * D * mu), ""),
    ("Dittus–Boelter gives h.", h, DITTUS_BOELTER * k / D, "W/(m²·K)"),
    ("The number of transfer units of one tube:", NTU, h * sp.pi * D * L / (m_dot_1 * c_p), ""),
    ("The water closes this much of its gap to the plate.", T_out, T_p - (T_p - T_in) * sp.exp(-NTU), "°C"),
]
_INLET_DIFFERENCE = Slip(
    "That uses the inlet temperature difference all along the tube, but the water warms.",
    {T_out: T_in + NTU * (T_p - T_in)},
)


def _solve(sheet: Worksheet) -> cold_plate.ColdPlateResult:
    tubes = sheet[m_dot] / sheet[N], sheet[D], sheet[L], sheet[N]
    return cold_plate.solve(*tubes, sheet[T_in], sheet[T_p], "dittus_boelter", fluid_of(sheet, _WATER))


def _by_air(sheet: Worksheet) -> Quantity:
    board = sheet[V], sheet[L], sheet[W], sheet[T_s], sheet[T_inf]
    return sheet[N] * open_plate.dissipation(*board, sides=2, fluid=fluid_of(sheet, AIR_FOR_PLATES)).power


def _core(sheet: Worksheet) -> Quantity:
    # Conduction is in proportion to the thickness.
    trial = Q("1 mm")
    return (
        trial
        * sheet[q]
        / cold_plate.board_conduction(sheet[L], sheet[W], trial, sheet[k_core], sheet[T_s], sheet[T_p])
    )


def _lengthened() -> float:
    return float(
        cold_plate.solve(**PLATES | {"length": 2 * PLATES["length"]}).power / cold_plate.solve(**PLATES).power
    )


practice = Practice(
    Calculation(
        name="water-heat",
        question="Keep the lesson's assumptions, and Dittus–Boelter. How much heat does this cold plate take up?",
        givens=_TUBES,
        steps=[*_TUBE_STEPS, ("The energy balance of all the water:", q, m_dot * c_p * (T_out - T_in), "kW")],
        model=_solve,
        result="power",
        slips=[
            Slip(
                "That finds Re from the whole flow. Share it among the tubes.",
                {Re: 4 * m_dot / (sp.pi * D * mu)},
            ),
            Slip(
                "That sends the whole flow down each tube. Share it.",
                {m_dot_1: m_dot, q: N * m_dot * c_p * (T_out - T_in)},
            ),
            Slip("That uses the radius in Re. It needs the diameter.", {Re: 8 * m_dot_1 / (sp.pi * D * mu)}),
            Slip("That uses a laminar Nu of 3.66. Check Re.", {h: 3.66 * k / D}),
            Slip("That is the heat of one tube.", {q: m_dot_1 * c_p * (T_out - T_in)}),
            _INLET_DIFFERENCE,
        ],
        hints=["Find the flow in one tube, then Re and h.", "Then NTU, the effectiveness, and the heat."],
        vary={m_dot: (0.5, 0.9), N: (6, 10), L: (500, 900), T_p: (40, 60)},
        Re_window=(1.1e4, 6e4),
    ),
    Calculation(
        name="air-heat",
        question="Air flows along **both** faces of each of these smooth boards. How much heat does it take in all?",
        givens=[
            (N, 6, "boards"),
            (V, "6 m/s", "air velocity"),
            (L, "400 mm", "length along the flow"),
            (W, "250 mm", "width"),
            (T_s, "70 °C", "board temperature"),
            (T_inf, "25 °C", "air temperature"),
            *AIR_FOR_PLATES,
        ],
        steps=[
            ("Re is below 500,000, so the layer is laminar.", Re, V * L / nu, ""),
            ("The mean laminar law gives h.", h, LAMINAR_PLATE * k / L, "W/(m²·K)"),
            ("Two faces of every board:", A, 2 * N * L * W, "m²"),
            ("Newton's law of cooling:", q, h * A * (T_s - T_inf), "W"),
        ],
        model=_by_air,
        slips=[
            Slip("That counts one face of each board. Air cools both.", {A: N * L * W}),
            Slip("That is the turbulent law's result. Check Re.", {h: TRIPPED_PLATE * k / L}),
            Slip("That is the heat of one board.", {A: 2 * L * W}),
        ],
        hints=["Find Re on the board's length before you choose a law.", "Count the faces."],
        vary={N: (4, 10), V: (4, 9), L: (300, 500), T_s: (60, 80)},
        Re_window=(5e4, 2.8e5),
    ),
    Concept(
        name="double-length",
        question="You make the lesson's tubes twice as long, at the same flow. The heat grows by a factor of about:",
        options=[
            (
                "1",
                1,
                "That would hold if the water already left at the plate's temperature. It leaves at 13 °C.",
            ),
            (
                "1.4",
                1.41,
                "The square root belongs to a laminar plate. In the tube, h does not change with length.",
            ),
            (
                "1.76",
                1.76,
                "NTU doubles, but the second half of the tube meets water that is already warmer.",
            ),
            ("2", 2, "The area doubles, but does the added length see the same temperature difference?"),
        ],
        model=_lengthened,
        hints=["NTU goes from 0.274 to 0.548. What does the effectiveness do?"],
    ),
    Derivation(
        name="outlet-formula",
        question="Find the outlet temperature of one tube of bore $D$ and length $L$, with a known $h$.",
        symbols=[T_p, T_in, h, D, L, m_dot_1, c_p],
        givens=_TUBES,
        steps=_TUBE_STEPS,
        model=_solve,
        result="T_outlet",
        datum=T_in,
        slips=[
            _INLET_DIFFERENCE,
            Slip(
                "The perimeter is πD, not 2πD: D is the diameter.",
                {NTU: 2 * h * sp.pi * D * L / (m_dot_1 * c_p)},
            ),
            Slip(
                "Check the sign in the exponent: the gap must shrink.",
                {T_out: T_p - (T_p - T_in) * sp.exp(NTU)},
            ),
        ],
        hints=[
            "The gap $T_p - T_m$ decays exponentially.",
            "Write $\\pi$ as `sp.pi` and the exponential as `sp.exp`.",
        ],
    ),
    Calculation(
        name="core-thickness",
        question="An evenly heated board is clamped between **two** cold plates. How thick must you make its "
        "metal core to keep the middle under the limit?",
        givens=[
            (q, "150 W", "power of the board"),
            (L, "200 mm", "length of each clamped edge"),
            (W, "160 mm", "span between the plates"),
            (k_core, "200 W/(m·K)", "core's conductivity"),
            (T_s, "70 °C", "limit"),
            (T_p, "30 °C", "plate temperature"),
        ],
        steps=[
            ("Solve the lesson's result for the thickness.", t, q * W / (8 * k_core * L * (T_s - T_p)), "mm")
        ],
        model=_core,
        slips=[
            Slip(
                "That puts all the heat in at the middle. It is spread evenly.",
                {t: q * W / (4 * k_core * L * (T_s - T_p))},
            ),
            Slip(
                "That is for one plate. There is one at each edge.",
                {t: q * W / (2 * k_core * L * (T_s - T_p))},
            ),
            Slip("That swaps the span and the clamped edge.", {t: q * L / (8 * k_core * W * (T_s - T_p))}),
        ],
        hints=[
            "Use the parabola from the section on conduction.",
            "Its middle stands $qW/(8 k t L)$ above the plates.",
        ],
        vary={q: (80, 220), L: (190, 220), W: (140, 170), T_s: (60, 85)},
    ),
)
