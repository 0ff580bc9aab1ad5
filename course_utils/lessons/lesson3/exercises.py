from typing import Any

from ...physics import heat_sink
from ...quantities.units import Q, Quantity
from ...teaching import Worksheet
from ...teaching.exercises import Calculation, Concept, Derivation, Given, Option, Practice, Slip, Step
from ..common import AIR, COOLING_EXPONENT, DITTUS_BOELTER, fluid_of
from .explorers import SINK

_PASSAGES = [
    Given("V_dot", "40 L/s", "air flow, in all"),
    Given("N", 10, "passages"),
    Given("w", "5 mm", "passage width"),
    Given("H", "30 mm", "passage height"),
]
_GIVENS = [*_PASSAGES, Given("L", "300 mm", "passage length"), Given("T_in", "25 °C", "inlet air"), *AIR]
_VARY = {"V_dot": (34.0, 55.0), "N": (8, 12), "H": (25, 35), "L": (260, 400)}
_TURBULENT = (1.1e4, 4e4)
_PETUKHOV = "(0.790 * ln(Re) - 1.64)^-2"
_DARCY_WEISBACH = "f * (L/D_h) * rho * u_m^2 / 2"

_FLOW_STEPS = [
    Step("The hydraulic diameter of a passage:", "D_h = 2 * w * H / (w + H)", "mm"),
    Step("Each passage takes its share of the flow.", "u_m = V_dot / (N * w * H)", "m/s"),
    Step("Re is above 10,000, so the flow is turbulent.", "Re = u_m * D_h / nu"),
]
_HEAT_STEPS = [
    *_FLOW_STEPS,
    Step("Dittus–Boelter:", f"Nu = {DITTUS_BOELTER}"),
    Step("The definition of Nu gives h.", "h = Nu * k / D_h", "W/(m²·K)"),
    Step("The wall area of all passages:", "A = 2 * N * (w + H) * L", "m²"),
    Step("The mass flow of all passages:", "m_dot = rho * V_dot", "kg/s"),
    Step("One passage has the same NTU as all of them.", "NTU = h * A / (m_dot * c_p)"),
    Step(
        "By the exponential law, the sink's rise for each watt:",
        "R_sink = 1 / (m_dot * c_p * (1 - exp(-NTU)))",
        "K/W",
    ),
]
_DROP_STEPS = [
    *_FLOW_STEPS,
    Step("Petukhov gives the Darcy factor.", f"f = {_PETUKHOV}"),
    Step("Darcy–Weisbach, with its ½:", f"Delta_p = {_DARCY_WEISBACH}", "Pa"),
]
_SIZES = {"A_c": "w * H", "P": "2 * (w + H)"}
_ON_THE_WAY = _SIZES | {"m_dot_1": "rho * u_m * w * H"}

_EXPONENTIAL, _FORCES = "The air's temperature along a passage", "The pressure drop"
_WHOLE_FLOW = Slip(
    "That sends the whole flow down one passage. Share it among all N.",
    {"u_m": "V_dot / (w * H)"},
    "Work the numbers",
)
_NEAR_THE_OUTLET = (
    "That is about the outlet air's temperature. Either you stopped there, or you found h with the whole flow "
    "in one passage."
)
_NO_HALF = Slip(
    "That is the source's own slip: the dynamic pressure has a ½.",
    {"Delta_p": f"2 * {_DARCY_WEISBACH}"},
    "First slip: the missing ½",
)
_FANNING = Slip(
    "That treats f as Fanning's factor, and multiplies by 4. It is Darcy's already.",
    {"Delta_p": f"4 * {_DARCY_WEISBACH}"},
)
_INLET_DIFFERENCE = Slip(
    "That uses the inlet temperature difference all along the passage, but the air warms.",
    {"R_sink": "1 / (h * A)"},
    _EXPONENTIAL,
)
_WIDTH_FOR_DIAMETER = Slip("That uses the passage's width as its hydraulic diameter.", {"D_h": "w"})
_AS_A_TUBE = Slip(
    "That takes the perimeter of a round tube. The hydraulic diameter is for Re and Nu; the wall is the real one.",
    {"P": "pi * D_h", "A": "N * P * L"},
)
_RADIUS = Slip(
    "That uses the hydraulic radius. The diameter is 4A/P.", {"D_h": "w * H / (w + H)"}, "Work the numbers"
)


def _solve(sheet: Worksheet, power: Quantity = "1 W", **options: Any) -> heat_sink.SinkResult:
    sizes = sheet["N"], sheet["w"], sheet["H"], sheet["L"]
    return heat_sink.solve(
        power, sheet["V_dot"], *sizes, sheet["T_in"], "dittus_boelter", fluid_of(sheet, AIR), **options
    )


def _most_power(sheet: Worksheet) -> Quantity:
    # With constant properties the rise is in proportion to the power.
    rise_at_one_watt = _solve(sheet, contact_resistance=sheet["R_c"]).T_surface - sheet["T_in"]
    return Q("1 W") * (sheet["T_s"] - sheet["T_in"]) / rise_at_one_watt


def _doubled() -> float:
    return float(
        heat_sink.solve(**SINK | {"flow_rate": 2 * SINK["flow_rate"]}).fan_power
        / heat_sink.solve(**SINK).fan_power
    )


practice = Practice(
    Calculation(
        name="board-temperature",
        question="Keep the lesson's assumptions, and Dittus–Boelter. How hot is the board under this sink?",
        see="Work the numbers",
        givens=[Given("q", "400 W", "power"), *_GIVENS],
        steps=[*_HEAT_STEPS, Step("The board's temperature:", "T_s = T_in + q * R_sink", "°C")],
        waypoints=_ON_THE_WAY | {"T_out": "T_in + q / (m_dot * c_p)"},
        model=lambda sheet: _solve(sheet, sheet["q"]),
        result="T_surface",
        datum="T_in",
        slips=[
            Slip(_NEAR_THE_OUTLET, _WHOLE_FLOW.changes),
            Slip(_NEAR_THE_OUTLET, {"R_sink": "1 / (m_dot * c_p)"}),
            _INLET_DIFFERENCE,
            Slip("That takes one passage's wall with the flow of all.", {"A": "2 * (w + H) * L"}),
            _WIDTH_FOR_DIAMETER,
            Slip("That uses a laminar Nu of 3.66. Check Re.", {"Nu": "3.66"}),
        ],
        more_slips=[
            COOLING_EXPONENT,
            _AS_A_TUBE,
            Slip(
                "That puts all the power into one passage's air.",
                {"T_out": "T_in + N * q / (m_dot * c_p)", "T_s": "T_in + N * q * R_sink"},
            ),
        ],
        hints=[
            "Find $D_h$, the velocity in one passage, Re and h.",
            "Then $T_\\mathrm{out}$, and the exponential law.",
        ],
        vary={"q": (300, 600), **_VARY},
        Re_window=_TURBULENT,
    ),
    Calculation(
        name="pressure-drop",
        question="What is the pressure drop along these smooth passages? Take $f$ from Petukhov (Colebrook's "
        "and Blasius's laws are accepted too), and leave out the inlet and exit losses.",
        see=_FORCES,
        givens=_GIVENS,
        steps=_DROP_STEPS,
        also={
            "Colebrook's law": {"f": "1 / sqrt(f) = -2 * log10(2.51 / (Re * sqrt(f)))"},
            "Blasius's law": {"f": "0.316 * Re^-0.25"},
            "Haaland's form of Colebrook's law": {"f": "(1.8 * log10(Re / 6.9))^-2"},
        },
        waypoints=_ON_THE_WAY | {"m_dot": "rho * V_dot"},
        model=_solve,
        result="pressure_drop",
        slips=[
            _NO_HALF,
            _FANNING,
            _WHOLE_FLOW,
            Slip(
                "That puts Fanning's factor, f/4, in a formula made for Darcy's.", {"f": f"{_PETUKHOV} / 4"}
            ),
            _RADIUS,
            Slip(
                "That adds the passages' drops. They are in parallel.", {"Delta_p": f"N * {_DARCY_WEISBACH}"}
            ),
            Slip(
                "Petukhov's logarithm is the natural one.",
                {"f": _PETUKHOV.replace("ln", "log10")},
                "Second slip: the friction factor",
            ),
            Slip("64/Re is for laminar flow. Check Re.", {"f": "64 / Re"}, "What do measurements say?"),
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
            Option("2", 2, "That holds the pressure drop fixed, but it rises with the velocity."),
            Option("4", 4, "That is the laminar result. Here Δp alone grows more than threefold."),
            Option("6.7", 6.7, "Flow times Δp goes as f u³, and f falls a little as Re rises."),
            Option("8", 8, "Nearly: that holds f fixed. What does f do as Re rises?"),
        ],
        model=_doubled,
        hints=["Fan power is flow times pressure drop. Follow the velocity through both, and through f."],
    ),
    Derivation(
        name="fan-formula",
        question="Find the fan power that friction costs in $N$ passages of width $w$ and height $H$, with a "
        "total flow $\\dot V$ and a known Darcy factor $f$.",
        symbols=["f", "L", "D_h", "rho", "V_dot", "N", "w", "H"],
        givens=_GIVENS,
        steps=[
            *_DROP_STEPS,
            Step("The fan moves the whole flow against it.", "W_dot_fan = V_dot * Delta_p", "W"),
        ],
        model=_solve,
        result="fan_power",
        slips=[
            _NO_HALF,
            _FANNING,
            _WHOLE_FLOW,
            Slip(
                "That adds the passages' pressure drops. They are in parallel.",
                {"W_dot_fan": "N * V_dot * Delta_p"},
            ),
        ],
        hints=["Write the mean velocity with $\\dot V$.", "All passages share one pressure drop."],
    ),
    Calculation(
        name="power-rating",
        question="You must rate this sink. A thermal pad lies between it and the board. Using Dittus–Boelter, what "
        "is the most power that keeps the board under its limit?",
        see="The assumptions",
        givens=[Given("T_s", "70 °C", "board limit"), Given("R_c", "0.04 K/W", "pad's resistance"), *_GIVENS],
        steps=[
            *_HEAT_STEPS,
            Step("The pad and the sink are in series.", "q = (T_s - T_in) / (R_sink + R_c)", "W"),
        ],
        waypoints=_ON_THE_WAY | {"epsilon": "1 - exp(-NTU)"},
        model=_most_power,
        slips=[
            Slip("That leaves out the pad.", {"q": "(T_s - T_in) / R_sink"}),
            _INLET_DIFFERENCE,
            _WHOLE_FLOW,
        ],
        more_slips=[COOLING_EXPONENT, _AS_A_TUBE],
        hints=["Find the sink's rise above the inlet air for each watt.", "Add the pad's resistance to it."],
        vary={"T_s": (60, 85), "R_c": (0.02, 0.06), **_VARY},
        Re_window=_TURBULENT,
    ),
    your_turn=Calculation(
        name="reynolds",
        question="What is the Reynolds number in the passages of this sink?",
        givens=[*_PASSAGES, *(each for each in AIR if each.name == "nu")],
        steps=_FLOW_STEPS,
        waypoints=_SIZES,
        model=lambda sheet: _solve(
            sheet.but({each.name: each.value for each in _GIVENS if each.name not in sheet})
        ),
        result="Re",
        slips=[_WHOLE_FLOW, _WIDTH_FOR_DIAMETER, _RADIUS],
        hints=["You need one passage's hydraulic diameter, and the mean velocity in it."],
    ),
)
