from typing import Any

from ...physics import duct
from ...teaching import Worksheet
from ...teaching.exercises import Calculation, Concept, Derivation, Given, Option, Practice, Slip, Step
from ..common import AIR, DITTUS_BOELTER, fluid_of
from ..lesson1.explorers import BOARD

_WARMING, _LAMINAR = "Does the air's warming matter?", "Case B, done as laminar flow"
_WIDE = Step("A wide channel:", "D_h = 2 * b", "mm")
_COEFFICIENT = Step("The definition of Nu gives h.", "h = Nu * k / D_h", "W/(m²·K)")
_MASS_FLOW = Step("The mass flow through the channel:", "m_dot = rho * V * W * b", "g/s")
_TWO_WALL_STEPS = [
    _MASS_FLOW,
    Step("Both boards warm the same air.", "T_out = T_in + 2 * q / (m_dot * c_p)", "°C"),
]
_ON_THE_WAY = {"A_c": "W * b", "q_flux": "q / (L * W)", "h_x": "h", "Nu_x": "Nu"}
_GAP_FOR_DIAMETER = Slip(
    "That uses the gap as the hydraulic diameter, which is about twice the gap.",
    {"D_h": "b"},
    "The hydraulic diameter",
)
_ONE_BOARD = Slip(
    "That counts one board's heat. Both warm the same air.", {"T_out": "T_in + q / (m_dot * c_p)"}, _WARMING
)


def _channel(power: str, gap: str) -> list[Given]:
    return [
        Given("q", power, "power of one board"),
        Given("L", "250 mm", "length along the flow"),
        Given("W", "160 mm", "width"),
        Given("b", gap, "gap"),
        Given("T_in", "25 °C", "inlet air"),
        *AIR,
    ]


def _arguments(sheet: Worksheet) -> dict[str, Any]:
    sizes = {"length": sheet["L"], "width": sheet["W"], "gap": sheet["b"]}
    return {"power": sheet["q"], "T_air": sheet["T_in"], "fluid": fluid_of(sheet, AIR), **sizes}


def _halved() -> float:
    wide, narrow = (
        duct.peak_temperature(velocity="1 m/s", power="5 W", gap=gap, **BOARD) for gap in ("4 mm", "2 mm")
    )
    return float(narrow.h / wide.h)


practice = Practice(
    Calculation(
        name="note-velocity",
        question="One wall is heated. What velocity does **the note's method** give, with the exact $D_h$?",
        see="Work the numbers",
        givens=[Given("T_s", "75 °C", "surface limit"), *_channel("110 W", "25 mm")],
        steps=[
            Step("The hydraulic diameter:", "D_h = 2 * W * b / (W + b)", "mm"),
            Step("The coefficient that the limit demands:", "h = q / (L * W * (T_s - T_in))", "W/(m²·K)"),
            Step("As a Nusselt number:", "Nu = h * D_h / k"),
            Step(
                "Invert the note's formula. Re is above 4000, as guessed.",
                "Re = (Nu / (0.037 * Pr^0.7))^1.25",
            ),
            Step("The definition of Re gives the velocity.", "V = Re * nu / D_h", "m/s"),
        ],
        waypoints=_ON_THE_WAY | {"P": "2 * (W + b)", "Delta_T": "T_s - T_in"},
        model=lambda sheet: duct.required_velocity(
            T_surface=sheet["T_s"], method="note", **_arguments(sheet)
        ),
        result="velocity",
        slips=[
            _GAP_FOR_DIAMETER,
            Slip(
                "That uses the board's length. In a duct, Nu and Re are on the hydraulic diameter.",
                {"D_h": "L"},
                _GAP_FOR_DIAMETER.see,
            ),
            Slip(
                "That spreads the power over two faces. One is heated.",
                {"h": "q / (2 * L * W * (T_s - T_in))"},
            ),
        ],
        more_slips=[
            Slip("2b is for a very wide channel. The question asks for the exact diameter.", {"D_h": "2 * b"})
        ],
        hints=["Start with $D_h = 4A_c/P$.", "Then go from h to Nu, Re and V, as in case A."],
        vary={"q": (90, 150), "L": (200, 280), "b": (18, 28), "T_s": (65, 85)},
        Re_window=(1e4, 5e4),
    ),
    Calculation(
        name="outlet-wall",
        question="**Both** walls are heated. How hot is the hottest point? Take $D_h = 2b$, and fully developed "
        "flow at the outlet.",
        see=_LAMINAR,
        givens=[Given("V", "1.2 m/s", "inlet velocity"), *_channel("12 W", "4 mm")],
        steps=[
            _WIDE,
            Step("Check the regime: Re is below 2300.", "Re = V * D_h / nu"),
            *_TWO_WALL_STEPS,
            Step("Laminar, with both walls heated:", "Nu = 140/17"),
            _COEFFICIENT,
            Step("The wall is hottest at the outlet.", "T_s = T_out + q / (L * W * h)", "°C"),
        ],
        waypoints=_ON_THE_WAY,
        model=lambda sheet: duct.peak_temperature(velocity=sheet["V"], heated_walls=2, **_arguments(sheet)),
        result="T_surface",
        datum="T_in",
        slips=[
            Slip("That leaves out the warming of the air.", {"T_out": "T_in"}, _WARMING),
            _ONE_BOARD,
            _GAP_FOR_DIAMETER,
            Slip("70/13 is for one heated wall. Both are heated here.", {"Nu": "70/13"}),
            Slip("That uses a turbulent law. Check Re.", {"Nu": DITTUS_BOELTER}),
        ],
        more_slips=[
            Slip("That Nu is for walls at one temperature. These have a uniform flux.", {"Nu": "7.54"}),
            Slip(
                "That puts both boards' heat through one wall. Each wall passes its own.",
                {"q_flux": "2 * q / (L * W)", "T_s": "T_out + q_flux / h"},
            ),
        ],
        hints=[
            "Find Re first, then the outlet air temperature.",
            "Add $q''/h$, with $\\mathrm{Nu} = 140/17$.",
        ],
        vary={"V": (1, 1.6), "q": (8, 15), "L": (240, 300), "b": (3, 4)},
        Re_window=(200, 1500),
    ),
    Concept(
        name="half-gap",
        question="The flow in a long, narrow channel is laminar and fully developed. You halve the gap and keep "
        "the velocity. The heat transfer coefficient h:",
        options=[
            Option("halves", 0.5, "Re does halve, but fully developed laminar Nu does not depend on Re."),
            Option("stays the same", 1, "It is Nu that stays the same. Follow the gap through h = Nu k/D_h."),
            Option("rises by 15 %", 1.15, "That is the turbulent result, from h ∝ D_h^−0.2."),
            Option(
                "doubles", 2, "Nu is a constant, so h goes as 1/D_h. The air, though, warms twice as much."
            ),
        ],
        model=_halved,
        hints=["What does Nu depend on in fully developed laminar flow?"],
    ),
    Derivation(
        name="outlet-formula",
        question="**Both** walls of a channel are heated, each with power $q$. Find the outlet air temperature.",
        symbols=["T_in", "q", "rho", "V", "W", "b", "c_p"],
        givens=[Given("V", "1.2 m/s", "inlet velocity"), *_channel("12 W", "4 mm")],
        steps=_TWO_WALL_STEPS,
        model=lambda sheet: duct.peak_temperature(velocity=sheet["V"], heated_walls=2, **_arguments(sheet)),
        result="T_outlet",
        datum="T_in",
        slips=[
            _ONE_BOARD,
            Slip("That is the air's rise. Add the inlet temperature.", {"T_out": "2 * q / (m_dot * c_p)"}),
        ],
        hints=["Write the energy balance for the whole channel.", "The mass flow is $\\rho V W b$."],
    ),
    Calculation(
        name="least-velocity",
        question="You must specify the fan for a tight rack, with one heated wall in each channel. What is the "
        "least velocity that keeps every point under the limit? Take $D_h = 2b$, and fully developed laminar flow.",
        see=_LAMINAR,
        givens=[Given("T_s", "70 °C", "surface limit"), *_channel("14 W", "3 mm")],
        steps=[
            _WIDE,
            Step("One wall is heated:", "Nu = 70/13"),
            _COEFFICIENT,
            Step(
                "The outlet air must stay this cool for the wall to meet its limit.",
                "T_out = T_s - q / (L * W * h)",
                "°C",
            ),
            Step("The mass flow that warms no further:", "m_dot = q / (c_p * (T_out - T_in))", "g/s"),
            Step("Check the regime: Re is below 2300.", "Re = m_dot * D_h / (rho * nu * W * b)"),
            Step("The velocity that carries this flow:", "V = m_dot / (rho * W * b)", "m/s"),
        ],
        waypoints=_ON_THE_WAY,
        model=lambda sheet: duct.required_velocity(T_surface=sheet["T_s"], **_arguments(sheet)),
        result="velocity",
        slips=[
            Slip(
                "That lets the air itself reach the limit. The wall is hotter than the air.", {"T_out": "T_s"}
            ),
            Slip("140/17 is for two heated walls. One is heated here.", {"Nu": "140/17"}),
            _GAP_FOR_DIAMETER,
        ],
        hints=[
            "Here h does not depend on V. How far is the wall above the air?",
            "What remains may warm the air.",
        ],
        vary={"q": (12, 18), "L": (240, 300), "W": (120, 180), "T_s": (65, 80)},
        Re_window=(100, 1500),
    ),
    your_turn=Calculation(
        name="outlet-air",
        question="One wall of this channel is heated. How warm is the air that leaves it?",
        givens=[
            Given("V", "1.5 m/s", "inlet velocity"),
            *(each for each in _channel("25 W", "6 mm") if each.name not in ("nu", "k", "Pr")),
        ],
        steps=[
            _MASS_FLOW,
            Step("All the power ends up in the air.", "T_out = T_in + q / (m_dot * c_p)", "°C"),
        ],
        waypoints={"A_c": "W * b"},
        model=lambda sheet: duct.peak_temperature(
            velocity=sheet["V"], **_arguments(sheet.but({each.name: each.value for each in AIR}))
        ),
        result="T_outlet",
        datum="T_in",
        slips=[
            Slip(
                "The air flows through the channel's cross-section, not the board's face.",
                {"m_dot": "rho * V * W * L"},
            ),
            Slip(
                "That counts two heated walls. One is heated here.", {"T_out": "T_in + 2 * q / (m_dot * c_p)"}
            ),
        ],
        hints=["Find the mass flow first. You do not need h."],
    ),
)
