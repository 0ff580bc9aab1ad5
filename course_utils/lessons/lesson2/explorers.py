from functools import cache
from typing import Any

import numpy as np

from ...physics import duct, open_plate
from ...physics.properties import air
from ...quantities.units import Numbers, Q
from ...teaching.explorer import Menu, Slider, Switch, View, explorer
from ...teaching.picture import Axis, Mark, Panel, roomy
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED, SKY
from ..lesson1.explorers import BOARD, LIMIT, film_air

_WALLS = Menu("Heated walls", {"one": 1, "both, each at this power": 2})
_X = Q(np.linspace(0, 1, 81) ** 2 * BOARD["length"].m, "mm")
_GAPS = Q(np.geomspace(2, 200, 70), "mm")


@explorer(
    "Air and wall temperature, and h, along the channel: the channel model beside the note's method.",
    velocity=Slider("Velocity (m/s)", 6.47, 0.3, 30, also=(0.83, 1.33)),
    power=Slider("Power (W)", 60, 5, 100, 5),
    gap=Slider("Gap (mm)", 20, 3, 30, 1),
    heated_walls=_WALLS,
    film=Menu("Air properties", {"at the film temperature": True, "at the true mean": False}),
    unwarmed=Switch("Ignore the warming of the air, as the note does"),
)
def explore_channel(
    velocity: float, power: float, gap: float, heated_walls: int, film: bool, unwarmed: bool
) -> View:
    case = {"velocity": Q(velocity, "m/s"), "power": Q(power, "W"), "gap": Q(gap, "mm"), **BOARD}
    channel = duct.peak_temperature(**case, heated_walls=heated_walls, fluid=film_air() if film else air)
    note = duct.peak_temperature(**case, heated_walls=heated_walls, method="note", fluid=film_air())
    T_in = BOARD["T_air"].m
    warming = (channel.T_outlet.m - T_in) * _X.m / _X.m[-1]
    film_drop = channel.temperature_at(_X).m - T_in - warming
    T_air = T_in + warming * (not unwarmed)
    h = power / (BOARD["length"] * BOARD["width"]).m_as("m^2") / film_drop[1:]
    along = Axis("distance from the inlet (mm)", 0, _X.m[-1])
    temperatures = [
        Mark(_X.m, T_air + film_drop, "wall"),
        Mark(_X.m, T_air, "air", SKY),
        Mark(_X.m, note.T_surface.m, "the note's method", GREY, "dashed"),
        Mark(_X.m, LIMIT.m, "limit", RED, "dotted"),
    ]
    return View(
        [
            Panel(
                along,
                Axis("temperature (°C)", 20, roomy([channel.T_surface.m, note.T_surface.m], 120, 250, 500)),
                temperatures,
            ),
            Panel(
                along,
                Axis("h (W/(m²·K))", 0, roomy([h[-1] * 1.5, note.h.m], 100, 250)),
                [Mark(_X.m[1:], h), Mark(_X.m, note.h.m, "", GREY, "dashed")],
            ),
        ],
        {
            "Hottest wall": Q(np.max(T_air + film_drop), "°C"),
            "The note": note.T_surface,
            "Outlet air": Q(T_air[-1], "°C"),
            "Re": channel.Re,
            "Flow": channel.regime,
        },
        channel.cautions,
    )


@cache
def _across_gaps(power: float, heated_walls: int, inlet: str) -> tuple[Any, Numbers, Any]:
    case = {"power": Q(power, "W"), "T_surface": LIMIT, **BOARD}
    return (
        duct.required_velocity(**case, gap=_GAPS, heated_walls=heated_walls, inlet=inlet),
        duct.required_velocity(**case, gap=_GAPS, method="note").velocity.m,
        open_plate.required_velocity(**case, heating="uniform_flux"),
    )


@explorer(
    "The velocity and the fan power that hold the board at 70 °C, against the gap, beside lesson 1's answer.",
    gap=Slider("Gap (mm)", 5, 2, 200),
    power=Slider("Power (W)", 15, 5, 60, 5),
    heated_walls=_WALLS,
    inlet=Menu("Inlet", {"calm, as in lesson 1": "calm", "disturbed, as in a pipe": "disturbed"}),
)
def explore_gap(gap: float, power: float, heated_walls: int, inlet: str) -> View:
    sweep, by_note, alone = _across_gaps(power, heated_walls, inlet)
    yours = duct.required_velocity(
        power=Q(power, "W"),
        gap=Q(gap, "mm"),
        T_surface=LIMIT,
        heated_walls=heated_walls,
        inlet=inlet,
        **BOARD,
    )
    two_layers = 2 * 4.91 * BOARD["length"].m / np.sqrt(alone.Re)  # Blasius's thickness, in mm
    gaps = Axis("gap (mm)", _GAPS.m[0], _GAPS.m[-1], log=True)
    velocities = [
        Mark([0, two_layers], 0, "lesson 1's layers would meet", ORANGE, "band"),
        Mark(_GAPS.m, sweep.velocity.m, "channel model"),
        Mark(_GAPS.m, by_note, "the note's method", GREY, "dashed"),
        Mark(_GAPS.m, alone.velocity.m, "lesson 1, uniform flux", GREEN, "dotted"),
        Mark(gap, yours.velocity.m, "", BLUE, "point"),
    ]
    powers = [Mark(_GAPS.m, sweep.fan_power.m * 1000), Mark(gap, yours.fan_power.m * 1000, "", BLUE, "point")]
    top = roomy(sweep.fan_power.m * 1000, 100, 100_000)
    return View(
        [
            Panel(
                gaps,
                Axis("velocity needed (m/s)", 0.1, roomy(alone.velocity.m, 10, 100), log=True),
                velocities,
            ),
            Panel(gaps, Axis("fan power (mW)", top / 1e4, top, log=True), powers),
        ],
        {
            "Velocity needed": yours.velocity,
            "Lesson 1": alone.velocity,
            "Δp": yours.pressure_drop,
            "Re": yours.Re,
            "Flow": yours.regime,
        },
        yours.cautions,
    )
