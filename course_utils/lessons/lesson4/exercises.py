from ...physics import cold_plate, open_plate
from ...quantities.units import Q, Quantity
from ...teaching import Worksheet
from ...teaching.exercises import Calculation, Concept, Derivation, Given, Option, Practice, Slip, Step
from ..common import (
    AIR_FOR_PLATES,
    COOLING_EXPONENT,
    DITTUS_BOELTER,
    FILM_FOR_AIR,
    LAMINAR_PLATE,
    LOCAL_LAW,
    NO_BRACKETS,
    TRIPPED_PLATE,
    fluid_of,
)
from .explorers import PLATES

_WATER = [
    Given("c_p", "4180 J/(kg·K)", "water's specific heat"),
    Given("mu", "890e-6 Pa·s", "water's viscosity"),
    Given("k", "0.607 W/(m·K)", "water's conductivity"),
    Given("Pr", 6.13, "Prandtl number"),
]
_TUBES = [
    Given("m_dot", "0.6 kg/s", "water flow, in all"),
    Given("N", 8, "tubes"),
    Given("D", "6 mm", "bore"),
    Given("L", "600 mm", "tube length"),
    Given("T_in", "20 °C", "inlet water"),
    Given("T_p", "50 °C", "plate temperature"),
    *_WATER,
]
_WARMING_STEPS = [
    Step("The number of transfer units of one tube:", "NTU = h * pi * D * L / (m_dot_1 * c_p)"),
    Step(
        "The water closes this much of its gap to the plate.", "T_out = T_p - (T_p - T_in) * exp(-NTU)", "°C"
    ),
]
_TUBE_STEPS = [
    Step("Each tube takes its share of the flow.", "m_dot_1 = m_dot / N", "kg/s"),
    Step("Re is above 10,000, so the flow is turbulent.", "Re = 4 * m_dot_1 / (pi * D * mu)"),
    Step("Dittus–Boelter:", f"Nu = {DITTUS_BOELTER}"),
    Step("The definition of Nu gives h.", "h = Nu * k / D", "W/(m²·K)"),
    *_WARMING_STEPS,
]
_ON_THE_WAY = {"epsilon": "(T_out - T_in) / (T_p - T_in)", "P": "pi * D", "A_tube": "P * L"}
_INLET_DIFFERENCE = Slip(
    "That uses the inlet temperature difference all along the tube, but the water warms.",
    {"T_out": "T_in + NTU * (T_p - T_in)"},
    "Is an effective tube a good tube?",
)
_TWICE_AROUND = Slip(
    "The perimeter is πD, not 2πD: D is the diameter.",
    {"P": "2 * pi * D", "NTU": "2 * h * pi * D * L / (m_dot_1 * c_p)"},
)
_WARMING_SLIPS = [
    _INLET_DIFFERENCE,
    _TWICE_AROUND,
    Slip("Check the sign in the exponent: the gap must shrink.", {"T_out": "T_p - (T_p - T_in) * exp(NTU)"}),
]


def _solve(sheet: Worksheet) -> cold_plate.ColdPlateResult:
    tubes = sheet["m_dot"] / sheet["N"], sheet["D"], sheet["L"], sheet["N"]
    return cold_plate.solve(*tubes, sheet["T_in"], sheet["T_p"], "dittus_boelter", fluid_of(sheet, _WATER))


def _by_air(sheet: Worksheet) -> Quantity:
    board = sheet["V"], sheet["L"], sheet["W"], sheet["T_s"], sheet["T_inf"]
    return sheet["N"] * open_plate.dissipation(*board, sides=2, fluid=fluid_of(sheet, AIR_FOR_PLATES)).power


def _core(sheet: Worksheet) -> Quantity:
    # Conduction is in proportion to the thickness.
    trial = Q("1 mm")
    passed = cold_plate.board_conduction(
        sheet["L"], sheet["W"], trial, sheet["k_core"], sheet["T_s"], sheet["T_p"]
    )
    return trial * sheet["q"] / passed


def _lengthened() -> float:
    return float(
        cold_plate.solve(**PLATES | {"length": 2 * PLATES["length"]}).power / cold_plate.solve(**PLATES).power
    )


def _long_tube(sheet: Worksheet) -> cold_plate.ColdPlateResult:
    return cold_plate.solve(**PLATES | {"length": sheet["L"]})


practice = Practice(
    Calculation(
        name="water-heat",
        question="Keep the lesson's assumptions, and Dittus–Boelter. How much heat does this cold plate take up?",
        see="(a) Water",
        givens=_TUBES,
        steps=[
            *_TUBE_STEPS,
            Step("The energy balance of all the water:", "q = m_dot * c_p * (T_out - T_in)", "kW"),
        ],
        waypoints=_ON_THE_WAY | {"q_1": "m_dot_1 * c_p * (T_out - T_in)"},
        model=_solve,
        result="power",
        slips=[
            Slip(
                "That finds Re from the whole flow. Share it among the tubes.",
                {"Re": "4 * m_dot / (pi * D * mu)"},
            ),
            Slip(
                "That sends the whole flow down each tube. Share it.",
                {"m_dot_1": "m_dot", "q": "N * m_dot * c_p * (T_out - T_in)"},
            ),
            Slip(
                "That uses the radius in Re. It needs the diameter.",
                {"Re": "8 * m_dot_1 / (pi * D * mu)"},
                "The Reynolds number from the mass flow",
            ),
            Slip("That uses a laminar Nu of 3.66. Check Re.", {"Nu": "3.66"}, "What does the pump pay?"),
            Slip("That is the heat of one tube.", {"q": "m_dot_1 * c_p * (T_out - T_in)"}),
            _INLET_DIFFERENCE,
        ],
        more_slips=[
            COOLING_EXPONENT,
            _TWICE_AROUND,
            Slip("That uses the radius in Nu. It needs the diameter.", {"h": "2 * Nu * k / D"}),
        ],
        hints=["Find the flow in one tube, then Re and h.", "Then NTU, the effectiveness, and the heat."],
        vary={"m_dot": (0.5, 0.9), "N": (6, 10), "L": (500, 900), "T_p": (40, 60)},
        Re_window=(1.1e4, 6e4),
    ),
    Calculation(
        name="air-heat",
        question="Air flows along **both** faces of each of these smooth boards, which are at one temperature. "
        "By the lesson's law, how much heat does it take in all?",
        see="(b) Air",
        givens=[
            Given("N", 6, "boards"),
            Given("V", "6 m/s", "air velocity"),
            Given("L", "400 mm", "length along the flow"),
            Given("W", "250 mm", "width"),
            Given("T_s", "70 °C", "board temperature"),
            Given("T_inf", "25 °C", "air temperature"),
            *AIR_FOR_PLATES,
        ],
        steps=[
            Step("Re is below 500,000, so the layer is laminar.", "Re = V * L / nu"),
            Step("The mean laminar law:", f"Nu = {LAMINAR_PLATE}"),
            Step("The definition of Nu gives h.", "h = Nu * k / L", "W/(m²·K)"),
            Step("Two faces of every board:", "A = 2 * N * L * W", "m²"),
            Step("Newton's law of cooling:", "q = h * A * (T_s - T_inf)", "W"),
        ],
        waypoints={"Delta_T": "T_s - T_inf"},
        model=_by_air,
        slips=[
            Slip("That counts one face of each board. Air cools both.", {"A": "N * L * W"}),
            Slip("That is the turbulent law's result. Check Re.", {"Nu": TRIPPED_PLATE}),
            Slip("That is the heat of one board.", {"A": "2 * L * W"}),
        ],
        more_slips=[LOCAL_LAW, FILM_FOR_AIR, NO_BRACKETS],
        hints=["Find Re on the board's length before you choose a law.", "Count the faces."],
        vary={"N": (4, 10), "V": (4, 9), "L": (300, 500), "T_s": (60, 80)},
        Re_window=(5e4, 2.8e5),
    ),
    Concept(
        name="double-length",
        question="You make the lesson's tubes twice as long, at the same flow. The heat grows by a factor of about:",
        options=[
            Option(
                "1",
                1,
                "That would hold if the water already left at the plate's temperature. It leaves at 13 °C.",
            ),
            Option(
                "1.4",
                1.41,
                "The square root belongs to a laminar plate. In the tube, h does not change with length.",
            ),
            Option(
                "1.76",
                1.76,
                "NTU doubles, but the second half of the tube meets water that is already warmer.",
            ),
            Option(
                "2", 2, "The area doubles, but does the added length see the same temperature difference?"
            ),
        ],
        model=_lengthened,
        hints=["NTU goes from 0.274 to 0.548. What does the effectiveness do?"],
    ),
    Derivation(
        name="outlet-formula",
        question="Find the outlet temperature of one tube of bore $D$ and length $L$, with a known $h$.",
        symbols=["T_p", "T_in", "h", "D", "L", "m_dot_1", "c_p"],
        givens=_TUBES,
        steps=_TUBE_STEPS,
        model=_solve,
        result="T_outlet",
        datum="T_in",
        slips=_WARMING_SLIPS,
        hints=[
            "The gap $T_p - T_m$ decays exponentially.",
            "Write $\\pi$ as `pi` and the exponential as `exp(…)`.",
        ],
    ),
    Calculation(
        name="core-thickness",
        question="An evenly heated board is clamped between **two** cold plates. How thick must you make its "
        "metal core to keep the middle under the limit?",
        see="Can the heat reach the plates?",
        givens=[
            Given("q", "150 W", "power of the board"),
            Given("L", "200 mm", "length of each clamped edge"),
            Given("W", "160 mm", "span between the plates"),
            Given("k_core", "200 W/(m·K)", "core's conductivity"),
            Given("T_s", "70 °C", "limit"),
            Given("T_p", "30 °C", "plate temperature"),
        ],
        steps=[
            Step(
                "Solve the lesson's result for the thickness.",
                "t = q * W / (8 * k_core * L * (T_s - T_p))",
                "mm",
            )
        ],
        waypoints={"Delta_T": "T_s - T_p"},
        model=_core,
        slips=[
            Slip(
                "That puts all the heat in at the middle. It is spread evenly.",
                {"t": "q * W / (4 * k_core * L * (T_s - T_p))"},
            ),
            Slip(
                "That is for one plate. There is one at each edge.",
                {"t": "q * W / (2 * k_core * L * (T_s - T_p))"},
            ),
            Slip(
                "That swaps the span and the clamped edge.", {"t": "q * L / (8 * k_core * W * (T_s - T_p))"}
            ),
        ],
        hints=[
            "Use the parabola from the section on conduction.",
            "Its middle stands $qW/(8 k t L)$ above the plates.",
        ],
        vary={"q": (80, 220), "L": (190, 220), "W": (140, 170), "T_s": (60, 85)},
    ),
    your_turn=Calculation(
        name="long-tube",
        question="Make one of the source's tubes longer, and keep its $h$. How warm does the water leave?",
        givens=[
            Given("L", "2.5 m", "tube length"),
            Given("D", "10 mm", "bore"),
            Given("m_dot_1", "0.2 kg/s", "flow in the tube"),
            Given("h", "9724 W/(m²·K)", "heat transfer coefficient"),
            Given("c_p", "4184 J/(kg·K)", "water's specific heat"),
            Given("T_in", "7 °C", "inlet water"),
            Given("T_p", "32 °C", "plate temperature"),
        ],
        steps=_WARMING_STEPS,
        waypoints=_ON_THE_WAY,
        model=_long_tube,
        result="T_outlet",
        datum="T_in",
        slips=_WARMING_SLIPS,
        hints=["Find NTU first. Write $\\pi$ as `pi`, and the exponential as `exp(…)`."],
    ),
)
