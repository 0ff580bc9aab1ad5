"""Lesson 1's explorers: where the board is hottest, and the velocity that its power needs."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from ...physics import open_plate
from ...physics.coolants.properties import Fluid, air
from ...physics.laws.constants import GRAVITY, PLATE_TRANSITION
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import Numbers, Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import ColourBar
from ...teaching.explorers.explorer import Explorer, Menu, Slider, Switch, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, span
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED
from .. import layers
from ..controls import around, givens, require_warmer, to_three_figures
from .sketches import heated_board

BOARD: dict[str, Any] = {"length": Q("200 mm"), "width": Q("150 mm"), "T_air": Q("25 °C")}
LIMIT = Q("70 °C")
# Shares of a board's length, closer together where the layer grows fastest.
ALONG = np.linspace(0, 1, 49) ** 2
_PRINTED = {"q": Q("15 W"), "L": BOARD["length"], "W": BOARD["width"], "T_s": LIMIT, "T_inf": BOARD["T_air"]}
_HEATING = Menu("Heating", {"one temperature": "isothermal", "uniform flux": "uniform_flux"})
_TRIPPED = Switch("Tripped: turbulent from the leading edge")
_FASTEST = 100  # m/s: faster air is no longer incompressible
_SONIC = 340  # m/s


@cache
def film_air() -> Fluid:
    return air(LIMIT + (BOARD["T_air"] - LIMIT) / 2)


def starting_velocity(model: Any, **case: Any) -> float:
    """In m/s: the one that the model requires, or the fastest that it can be trusted with."""
    try:
        return to_three_figures(min(model.required_velocity(**case).velocity.m, _FASTEST))
    except InputError:
        return _FASTEST


def _design_note_curve(board: dict[str, Any]) -> list[Mark]:
    """The velocity against the power by the design note's method, only where its laminar law holds."""
    T_surface = board["T_surface"].m_as("K")
    T_air = board["T_air"].m_as("K")
    T_film = (T_surface + T_air) / 2
    length = board["length"].m_as("m")
    buoyant_speed = np.sqrt(GRAVITY * (T_surface - T_air) / T_film * length)  # at which Gr/Re² = 1
    transition_speed = PLATE_TRANSITION * air(Q(T_film, "K")).nu.m_as("m²/s") / length
    fastest = min(transition_speed, _FASTEST)
    if buoyant_speed >= fastest:
        return []
    speeds = np.geomspace(buoyant_speed, fastest, 20)
    powers = open_plate.dissipation(velocity=Q(speeds, "m/s"), **board).power.m
    return [Mark(powers, speeds, "design note, where valid", GREY, "dashed")]


def _read(sheet: Worksheet | None) -> tuple[Any, dict[str, Any]]:
    """The givens, and those of them that describe the board, as the model's keywords."""
    given = givens(sheet, _PRINTED)
    require_warmer(given, "T_s", "T_inf")
    return given, {"length": given.L, "width": given.W, "T_air": given.T_inf}


@WorksheetExplorer
def explore_surface(sheet: Worksheet | None = None) -> Explorer:
    """Where is the hot spot? Starts at the sheet's q, L, W, T_s and T_inf, or at the example."""
    given, board = _read(sheet)
    L = given.L.m
    T_air = given.T_inf.m
    allowed_rise = given.T_s.m - T_air
    start = starting_velocity(open_plate, power=given.q, T_surface=given.T_s, **board)
    along = Axis("distance from the leading edge (mm)", 0, L)

    @explorer(
        "The board in its stream, coloured by temperature, with its boundary layer and its hot spot. "
        "Below, the layer's thickness and the surface temperature along it, compared with the design note's method.",
        velocity=Slider("Velocity (m/s)", start, min(0.5, start / 3), max(80, start)),
        power=around("Power (W)", given.q.m, 3, 7),
        heating=_HEATING,
        tripped=_TRIPPED,
        radiation=Switch(f"Radiation, emissivity 0.9, to walls at {text(given.T_inf, 3)}"),
    )
    def view(velocity: float, power: float, heating: str, tripped: bool, radiation: bool) -> View:
        case = {"velocity": Q(velocity, "m/s"), "power": Q(power, "W"), **board}
        yours = printed = open_plate.peak_temperature(**case)
        differs_from_note = tripped or radiation or heating != "isothermal"
        if differs_from_note:
            emissivity = 0.9 if radiation else 0
            yours = open_plate.peak_temperature(
                **case, heating=heating, tripped=tripped, emissivity=emissivity
            )
        # The temperature falls in a step at transition, so there is a point on either side of it.
        around_hot_spot = np.minimum(yours.x_hottest.m * np.array([1, 1.001]), L)
        x = np.union1d(L * ALONG, around_hot_spot)
        wall = yours.temperature_at(Q(x, "mm")).m
        layer = layers.thickness(x, L, yours.Re, tripped)
        printed_layer = layers.thickness(x, L, printed.Re)
        rise = span([wall.max() - T_air, printed.T_surface.m - T_air, allowed_rise], 1.6 * allowed_rise)
        thicknesses = [Mark(x, layer, "your settings")]
        temperatures = [Mark(x, wall), Mark(x, given.T_s.m, "limit", RED, "dotted")]
        note_has_a_law = printed.Re <= PLATE_TRANSITION
        if note_has_a_law:
            thicknesses.append(Mark(x, printed_layer, "design note", GREY, "dashed"))
            temperatures.append(Mark(x, printed.T_surface.m, "", GREY, "dashed"))
        bar = ColourBar(T_air, T_air + span(wall - T_air, 1.5 * allowed_rise))
        share_over_limit = np.trapezoid(1.0 * (wall > given.T_s.m), x) / L
        return View(
            [
                heated_board(yours, x, wall, given.W.m, T_air, bar),
                Panel(along, Axis("layer (mm)", 0, span([layer, printed_layer], 0.08 * L)), thicknesses),
                Panel(along, Axis("surface (°C)", T_air, T_air + rise), temperatures),
            ],
            {
                "Hottest point": yours.T_surface,
                "Design note": printed.T_surface if note_has_a_law else "does not apply",
                "Re": yours.Re,
                "Flow": yours.regime,
            },
            yours.cautions,
            facts={"over": share_over_limit},
        )

    return view


@WorksheetExplorer
def explore_velocity(sheet: Worksheet | None = None) -> Explorer:
    """What does more power cost? Starts at the sheet's q, L, W, T_s and T_inf, or at the example."""
    given, board = _read(sheet)
    board["T_surface"] = given.T_s
    slowest = min(0.05, starting_velocity(open_plate, power=given.q, **board) / 30)
    speeds = np.geomspace(slowest, _SONIC, 130)
    slider = around("Power (W)", given.q.m, 5, 27)
    design_note_curve = _design_note_curve(board)

    @lru_cache(maxsize=256)
    def curve(altitude: float, **options: Any) -> tuple[Numbers, Numbers, Any]:
        """The power in W and Re at each of the speeds, and the air at this altitude."""
        fluid = air.at(altitude=Q(altitude, "m"))
        result = open_plate.dissipation(velocity=Q(speeds, "m/s"), fluid=fluid, **options, **board)
        return result.power.m, result.Re, fluid

    @explorer(
        f"The velocity that holds the board at {text(given.T_s, 3)} against its power, with the flow regimes shaded.",
        power=slider,
        altitude=Slider("Altitude (m)", 0, 0, 5000, 250),
        heating=_HEATING,
        sides=Menu("Cooled faces", {"one": 1, "two": 2}),
        tripped=_TRIPPED,
    )
    def view(power: float, altitude: float, **options: Any) -> View:
        powers, Re, fluid = curve(altitude, **options)
        most_laminar_power = 0 if options["tripped"] else np.interp(PLATE_TRANSITION, Re, powers)
        marks = [
            Mark([0, most_laminar_power], 0, "laminar", GREEN, "band"),
            Mark(powers, speeds, "your settings"),
            *design_note_curve,
        ]
        if options["tripped"] or Re[-1] > PLATE_TRANSITION:
            marks.insert(
                1, Mark([most_laminar_power, np.inf], 0, "partly or wholly turbulent", ORANGE, "band")
            )
        axes = (
            Axis("power (W)", slider.low, slider.high, log=True),
            Axis("velocity needed (m/s)", slowest, _SONIC, log=True),
        )
        try:
            yours = open_plate.required_velocity(power=Q(power, "W"), fluid=fluid, **options, **board)
        except InputError:
            return View([Panel(*axes, marks)], {"Velocity needed": "above the speed of sound"})
        return View(
            [Panel(*axes, [*marks, Mark(power, yours.velocity.m, "", BLUE, "point")])],
            {"Velocity needed": yours.velocity, "h": yours.h, "Re": yours.Re, "Flow": yours.regime},
            yours.cautions,
        )

    return view
