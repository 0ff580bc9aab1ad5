from dataclasses import replace
from typing import Any

from ...physics import open_plate
from ...teaching import Worksheet
from ...teaching.exercises import Calculation, Concept, Derivation, Given, Option, Practice, Slip, Step
from ..common import (
    AIR_FOR_PLATES,
    FILM_FOR_AIR,
    LAMINAR_PLATE,
    LOCAL_LAW,
    NO_BRACKETS,
    TRIPPED_PLATE,
    fluid_of,
)
from .explorers import BOARD, LIMIT

_ON_THE_WAY = {"Delta_T": "T_s - T_inf", "q_flux": "q / A"}
_HOT_SPOT, _CEILING = "Is the board really at one temperature?", "The laminar ceiling"


def _board(length: str, width: str) -> list[Given]:
    return [
        Given("L", length, "length along the flow"),
        Given("W", width, "width"),
        Given("T_s", "75 °C", "surface limit"),
        Given("T_inf", "25 °C", "air temperature"),
        *AIR_FOR_PLATES,
    ]


def _arguments(sheet: Worksheet) -> dict[str, Any]:
    temperatures = {"T_surface": sheet["T_s"], "T_air": sheet["T_inf"]}
    return {
        "length": sheet["L"],
        "width": sheet["W"],
        **temperatures,
        "fluid": fluid_of(sheet, AIR_FOR_PLATES),
    }


def _power_steps(words: str, law: str, area: str) -> list[Step]:
    return [
        Step("The Reynolds number settles the regime.", "Re = V * L / nu"),
        Step(words, f"Nu = {law}"),
        Step("The definition of Nu gives h.", "h = Nu * k / L", "W/(m²·K)"),
        Step("The cooled area:", f"A = {area}", "m²"),
        Step("Newton's law of cooling:", "q = h * A * (T_s - T_inf)", "W"),
    ]


def _turned() -> float:
    turned = BOARD | {"length": BOARD["width"], "width": BOARD["length"]}
    before, after = (
        open_plate.dissipation(velocity="2 m/s", T_surface=LIMIT, **each) for each in (BOARD, turned)
    )
    return float(after.power / before.power)


_ONE_FACE = Slip(
    "That counts one face where both are cooled.",
    {"A": "L * W"},
    "What does more power cost?",
)
_TWO_FACES = Slip("That is what two faces would give. Only one is cooled here.", {"A": "2 * L * W"})

practice = Practice(
    Calculation(
        name="velocity",
        question="A smooth board at one temperature is cooled on **both** faces. What velocity holds it at its limit?",
        see="Work the numbers",
        givens=[Given("q", "28 W", "power"), *_board("160 mm", "100 mm")],
        steps=[
            Step("Both faces give up heat.", "A = 2 * L * W", "m²"),
            Step("The coefficient that the limit demands:", "h = q / (A * (T_s - T_inf))", "W/(m²·K)"),
            Step("As a Nusselt number:", "Nu = h * L / k"),
            Step(
                "Guess laminar flow. Re is below 500,000, so the guess holds.",
                "Re = (Nu / (0.664 * Pr^(1/3)))^2",
            ),
            Step("The definition of Re gives the velocity.", "V = Re * nu / L", "m/s"),
        ],
        waypoints=_ON_THE_WAY,
        model=lambda sheet: open_plate.required_velocity(power=sheet["q"], sides=2, **_arguments(sheet)),
        result="velocity",
        slips=[
            _ONE_FACE,
            Slip(
                "Nu and Re go with the length along the flow, not the width.",
                {"Nu": "h * W / k", "V": "Re * nu / W"},
            ),
            Slip(
                "That is the turbulent law's result. Check Re.",
                {"Re": "(Nu / (0.037 * Pr^(1/3)))^1.25"},
                "Was the flow laminar?",
            ),
        ],
        more_slips=[
            replace(FILM_FOR_AIR, changes={"Delta_T": "(T_s - T_inf) / 2", "h": "q / (A * Delta_T)"}),
            replace(LOCAL_LAW, changes={"Re": "(Nu / (0.332 * Pr^(1/3)))^2"}),
        ],
        hints=[
            "Find the h that the limit demands, with the area of both faces.",
            "Then go from h to Nu, Re and V.",
        ],
        vary={"q": (20, 60), "L": (140, 240), "W": (80, 120), "T_s": (65, 85)},
        Re_window=(1e4, 2.5e5),
    ),
    Concept(
        name="turned",
        question="The lesson's board is turned so that the air runs along its 150 mm side instead of its 200 mm "
        "side. At the same velocity and temperature, the power it sheds:",
        options=[
            Option(
                "falls by 13 %", 0.87, "Nu does fall with the length, but h is Nu k/L. Follow L through both."
            ),
            Option(
                "stays the same",
                1,
                "The area is the same, but h depends on how far the boundary layer grows.",
            ),
            Option(
                "rises by 15 %", 1.15, "The mean h goes as 1/√L: a shorter run keeps the boundary layer thin."
            ),
            Option("rises by 33 %", 1.33, "That takes h as 1/L, but Nu changes with the length too."),
        ],
        model=_turned,
        hints=["The area is unchanged. How does the mean h depend on L?"],
    ),
    Derivation(
        name="power-formula",
        question="Find the power $q$ that one face of a board at one temperature sheds in laminar flow.",
        symbols=["V", "L", "W", "k", "nu", "Pr", "T_s", "T_inf"],
        givens=[Given("V", "3 m/s", "velocity"), *_board("160 mm", "100 mm")],
        steps=_power_steps("The mean laminar law:", LAMINAR_PLATE, "L * W"),
        model=lambda sheet: open_plate.dissipation(velocity=sheet["V"], **_arguments(sheet)),
        result="power",
        slips=[LOCAL_LAW, _TWO_FACES],
        more_slips=[NO_BRACKETS],
        hints=["Start from $q = hA(T_s - T_\\infty)$.", "Write h with Nu, Nu with Re, and Re with V."],
    ),
    Calculation(
        name="long-board",
        question="One face of a long, smooth panel at one temperature lies in a fast stream. Its boundary layer "
        "turns turbulent at $\\mathrm{Re}_x = 5\\times10^5$. By the lesson's laws, what power does it shed?",
        see=_CEILING,
        givens=[Given("V", "30 m/s", "velocity"), *_board("600 mm", "200 mm")],
        steps=_power_steps(
            "Re is above 500,000: laminar, then turbulent.", "(0.037 * Re^0.8 - 871) * Pr^(1/3)", "L * W"
        ),
        waypoints=_ON_THE_WAY,
        model=lambda sheet: open_plate.dissipation(velocity=sheet["V"], **_arguments(sheet)),
        result="power",
        slips=[
            Slip("That is the laminar law's result. Check Re at the trailing edge.", {"Nu": LAMINAR_PLATE}),
            Slip("That is for a tripped layer. On a smooth panel it starts laminar.", {"Nu": TRIPPED_PLATE}),
            _TWO_FACES,
        ],
        more_slips=[
            FILM_FOR_AIR,
            Slip(
                "0.0296 is the local law's constant. Average it along the board.",
                {"Nu": "0.0296 * Re^0.8 * Pr^(1/3)"},
            ),
        ],
        hints=[
            "Work out Re before you choose a law.",
            "Use the mixed law of the section on the laminar ceiling.",
        ],
        vary={"V": (26, 40), "L": (600, 900), "W": (150, 300), "T_s": (60, 85)},
        Re_window=(1e6, 3e6),
    ),
    Calculation(
        name="power-budget",
        question="Your fan fixes the velocity. The power is spread evenly over **both** faces of a smooth board "
        "that conducts none of it sideways, and no point may pass the limit. What is the most power that you "
        "can allow the circuit designer?",
        see=_HOT_SPOT,
        givens=[Given("V", "3 m/s", "velocity"), *_board("160 mm", "100 mm")],
        steps=_power_steps(
            "Laminar, so the trailing edge is hottest. Use its local law.",
            "0.453 * Re^(1/2) * Pr^(1/3)",
            "2 * L * W",
        ),
        waypoints=_ON_THE_WAY | {"Nu_x": "Nu", "h_x": "h"},
        model=lambda sheet: open_plate.dissipation(
            velocity=sheet["V"], sides=2, heating="uniform_flux", **_arguments(sheet)
        ),
        result="power",
        slips=[
            Slip(
                "That is for a board at one temperature. Its trailing edge would overheat.",
                {"Nu": LAMINAR_PLATE},
            ),
            Slip(
                "That uses 0.332, or 0.664 with one face. Both are for one temperature; uniform flux has its own law.",
                LOCAL_LAW.changes,
            ),
            _ONE_FACE,
        ],
        more_slips=[
            FILM_FOR_AIR,
            Slip(
                "That holds the board's mean to the limit. Its rear would overheat.",
                {"Nu": "0.680 * Re^(1/2) * Pr^(1/3)"},
            ),
        ],
        hints=[
            "Which point is hottest?",
            "Use the local uniform-flux law at $x = L$, and that h over the whole area.",
        ],
        vary={"V": (2, 6), "L": (120, 240), "W": (80, 160), "T_s": (65, 85)},
        Re_window=(1e4, 2.5e5),
    ),
    your_turn=Calculation(
        name="forwards",
        question="Run the method forwards. One face of this board, at one temperature, lies in a laminar stream. "
        "By the lesson's law, what power does it shed?",
        givens=[Given("V", "2.5 m/s", "velocity"), *_board("120 mm", "80 mm")],
        steps=_power_steps("Re is below 500,000, so use the mean laminar law.", LAMINAR_PLATE, "L * W"),
        waypoints=_ON_THE_WAY,
        model=lambda sheet: open_plate.dissipation(velocity=sheet["V"], **_arguments(sheet)),
        result="power",
        slips=[
            LOCAL_LAW,
            _TWO_FACES,
            Slip(
                "Re and Nu go with the length along the flow, not the width.",
                {"Re": "V * W / nu", "h": "Nu * k / W"},
            ),
        ],
        more_slips=[FILM_FOR_AIR, NO_BRACKETS],
        hints=["Go from Re to Nu, h and q: the lesson's steps, in reverse."],
    ),
)
