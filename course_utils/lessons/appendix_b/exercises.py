from ...physics import heat_sink
from ...teaching import Worksheet
from ...teaching.exercises import Calculation, Given, Practice, Slip, Step
from ..common import AIR, DITTUS_BOELTER, fluid_of

_GIVENS = [
    Given("u_m", "1.5 m/s", "mean velocity"),
    Given("w", "3 mm", "short side"),
    Given("H", "12.5 mm", "long side"),
    Given("L", "400 mm", "length"),
    *AIR,
]
_STEPS = [
    Step("The hydraulic diameter:", "D_h = 2 * w * H / (w + H)", "mm"),
    Step("Re is below 2300, so the flow is laminar.", "Re = u_m * D_h / nu"),
]
_SIZES = {"A_c": "w * H", "P": "2 * (w + H)"}
_ROUND = "That is the round tube's constant. In laminar flow, each shape has its own."
_WIDE = "That is the constant of wide plates. This passage has the shape of the rectangle that we solved."
_SHORT_SIDE = Slip("That uses the short side as the hydraulic diameter.", {"D_h": "w"})


def _passage(sheet: Worksheet) -> heat_sink.SinkResult:
    flow, sizes = sheet["u_m"] * sheet["w"] * sheet["H"], (sheet["w"], sheet["H"], sheet["L"])
    return heat_sink.solve("0 W", flow, 1, *sizes, "25 °C", "fully_developed", fluid_of(sheet, AIR))


practice = Practice(
    Calculation(
        name="laminar-drop",
        question="This passage has the shape of lesson 3's, at half the size. What is the pressure drop along "
        "it, if the flow is fully developed?",
        givens=_GIVENS,
        steps=[
            *_STEPS,
            Step("The constant depends on the shape alone.", "f = 73.56 / Re"),
            Step("Darcy–Weisbach:", "Delta_p = f * (L/D_h) * rho * u_m^2 / 2", "Pa"),
        ],
        waypoints=_SIZES,
        model=_passage,
        result="pressure_drop",
        slips=[
            Slip(_ROUND, {"f": "64 / Re"}),
            Slip(_WIDE, {"f": "96 / Re"}),
            _SHORT_SIDE,
            Slip("The dynamic pressure has a ½.", {"Delta_p": "f * (L/D_h) * rho * u_m^2"}),
        ],
        more_slips=[Slip("That is Fanning's constant, a quarter of Darcy's.", {"f": "18.39 / Re"})],
        hints=["Find Re first.", "Take $f\\,\\mathrm{Re}$ from the extrapolated row of the table of grids."],
    ),
    Calculation(
        name="laminar-coefficient",
        question="The walls of the same passage are at one temperature. What is the heat transfer coefficient, "
        "far from the inlet?",
        givens=_GIVENS,
        steps=[
            *_STEPS,
            Step("Nu depends on the shape alone.", "Nu = 4.511"),
            Step("The definition of Nu gives h.", "h = Nu * k / D_h", "W/(m²·K)"),
        ],
        waypoints=_SIZES,
        model=_passage,
        result="h",
        slips=[
            Slip(_ROUND, {"Nu": "3.66"}),
            Slip(_WIDE, {"Nu": "7.54"}),
            Slip("That uses a turbulent law. Check Re.", {"Nu": DITTUS_BOELTER}),
            Slip("That uses the length. In a passage, Nu is on the hydraulic diameter.", {"h": "Nu * k / L"}),
        ],
        also={"the tabulated constant for sides of 1 to 4": {"Nu": "4.44"}},
        hints=["Check the regime. Does the velocity then matter?"],
    ),
)
