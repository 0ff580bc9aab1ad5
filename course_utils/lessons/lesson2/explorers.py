"""Lesson 2's explorers: the air's warming along the channel, and the velocity that each gap needs."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ...physics import duct, open_plate
from ...physics.coolants.properties import air
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import Numbers, Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import ColourBar
from ...teaching.explorers.explorer import Explorer, Menu, Slider, Switch, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, decades, span
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED
from .. import layers
from ..controls import around, givens, require_warmer, sweep
from ..lesson1.explorers import ALONG, BOARD, LIMIT, starting_velocity
from .sketches import heated_channel

_CASE_A = {
    "q": Q("60 W"),
    "L": BOARD["length"],
    "W": BOARD["width"],
    "b": Q("20 mm"),
    "T_s": LIMIT,
    "T_in": BOARD["T_air"],
}
_CASE_B = _CASE_A | {"q": Q("15 W"), "b": Q("5 mm")}
_WALLS = Menu("Heated walls", {"one": 1, "both, each at this power": 2})


def _read(sheet: Worksheet | None, printed: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The givens, and those of them that describe the board, as the model's keywords."""
    given = givens(sheet, printed)
    require_warmer(given, "T_s", "T_in")
    return given, {"length": given.L, "width": given.W, "T_air": given.T_in}


@WorksheetExplorer
def explore_channel(sheet: Worksheet | None = None) -> Explorer:
    """When does the air's warming matter? Starts at the sheet's q, L, W, b, T_s and T_in, or at case A."""
    given, board = _read(sheet, _CASE_A)
    L = given.L.m
    T_in = given.T_in.m
    allowed_rise = given.T_s.m - T_in
    film_air = air(Q(T_in + allowed_rise / 2, "°C"))
    start = starting_velocity(duct, power=given.q, gap=given.b, T_surface=given.T_s, method="note", **board)
    x = Q(L * ALONG, "mm")
    along = Axis("distance from the inlet (mm)", 0, L)
    area = (given.L * given.W).m_as("m^2")
    nu = film_air.nu.m

    @explorer(
        "The channel, coloured by temperature, with its two boundary layers. The graphs show the temperatures "
        "of the air and the wall, and h, along the channel. Dashed lines are the design note's method.",
        velocity=Slider("Velocity (m/s)", start, min(0.3, start / 3), max(30, start)),
        power=around("Power (W)", given.q.m, 12, 2),
        gap=around("Gap (mm)", given.b.m, 7, 1.5 if given.b.m > L / 20 else 4),
        heated_walls=_WALLS,
        film=Menu("Air properties", {"at the film temperature": True, "at the mean air temperature": False}),
        unwarmed=Switch("Ignore the warming of the air"),
    )
    def view(
        velocity: float, power: float, gap: float, heated_walls: int, film: bool, unwarmed: bool
    ) -> View:
        case = {"velocity": Q(velocity, "m/s"), "power": Q(power, "W"), "gap": Q(gap, "mm"), **board}
        channel = duct.peak_temperature(**case, heated_walls=heated_walls, fluid=film_air if film else air)
        note = duct.peak_temperature(**case, heated_walls=heated_walls, method="note", fluid=film_air)
        warming = (channel.T_outlet.m - T_in) * ALONG
        wall_above_air = channel.temperature_at(x).m - T_in - warming
        T_air = np.full_like(warming, T_in) if unwarmed else T_in + warming
        wall = T_air + wall_above_air
        h = power / area / wall_above_air[1:]  # at the inlet itself, h is infinite
        Re_L = velocity * L / 1000 / nu
        temperatures = [
            Mark(x.m, wall, "wall"),
            Mark(x.m, T_air, "air", GREEN),
            Mark(x.m, given.T_s.m, "limit", RED, "dotted"),
            Mark(x.m, note.T_surface.m, "", GREY, "dashed"),
        ]
        coefficients = [
            Mark(x.m[1:], h, "channel model"),
            Mark(x.m, note.h.m, "design note", GREY, "dashed"),
        ]
        rise = span([wall.max() - T_in, note.T_surface.m - T_in, allowed_rise], 1.7 * allowed_rise)
        most_h = span([1.5 * h[-1], 1.1 * note.h.m], 2.2 * given.q.m / area / allowed_rise)
        bar = ColourBar(T_in, T_in + span(wall - T_in, 1.55 * allowed_rise))
        return View(
            [
                heated_channel(channel, x.m, gap, Re_L, wall, T_air, heated_walls, bar),
                Panel(along, Axis("temperature (°C)", T_in - rise / 20, T_in + rise), temperatures),
                Panel(along, Axis("h (W/(m²·K))", 0, most_h), coefficients),
            ],
            {
                "Hottest wall": Q(wall.max(), "°C") if unwarmed else channel.T_surface,
                "Design note": note.T_surface,
                "Outlet air": Q(T_air[-1], "°C"),
                "Re": channel.Re,
                "Flow": channel.regime,
            },
            channel.cautions,
        )

    return view


@WorksheetExplorer
def explore_gap(sheet: Worksheet | None = None) -> Explorer:
    """When does a neighbour matter? Starts at the sheet's q, L, W, b, T_s and T_in, or at case B."""
    given, board = _read(sheet, _CASE_B)
    board |= {"T_surface": given.T_s, "fluid": air(given.T_in + (given.T_s - given.T_in) / 2)}
    L, b = given.L.m, given.b.m
    gap_slider = Slider("Gap (mm)", b, min(L / 100, b / 2), max(L, 2 * b))
    power_slider = around("Power (W)", given.q.m, 3, 4)
    gaps = np.geomspace(gap_slider.low, gap_slider.high, 60)
    across = Axis("gap (mm)", gap_slider.low, gap_slider.high, log=True)

    def solve(gap: Numbers, power: Numbers, **options: Any) -> duct.DuctResult:
        return duct.required_velocity(power=Q(power, "W"), gap=Q(gap, "mm"), **options, **board)

    def open_board(power: Numbers) -> open_plate.PlateResult:
        return open_plate.required_velocity(power=Q(power, "W"), heating="uniform_flux", **board)

    @lru_cache(maxsize=8)
    def curves_by_power(**options: Any) -> dict[float, tuple[Numbers, Numbers]]:
        """A curve for every stop of the power's slider, which costs little more than one curve."""
        try:
            result = solve(gaps, np.array(power_slider.stops())[:, None], **options)
        except InputError:
            return {}
        curves = zip(result.velocity.m, result.fan_power.m, strict=True)
        return dict(zip(power_slider.stops(), curves, strict=True))

    @lru_cache(maxsize=256)
    def curve(power: float, **options: Any) -> Sequence[Numbers]:
        """The velocity and the fan power at each of the gaps."""
        ready = curves_by_power(**options)
        if power in ready:
            return ready[power]
        return sweep(lambda gaps: solve(gaps, power, **options), gaps, "velocity", "fan_power")

    def in_the_open(powers: Sequence[float]) -> dict[float, Numbers]:
        """Lesson 1's velocity and Re, for each of these powers."""
        velocity_and_Re = np.column_stack(sweep(open_board, np.array(powers), "velocity", "Re"))
        return dict(zip(powers, velocity_and_Re, strict=True))

    open_at_stops = in_the_open(power_slider.stops())

    @explorer(
        f"The velocity and the fan power that hold the board at {text(given.T_s, 3)}, against the gap, "
        "compared with lesson 1's board in an open stream.",
        gap=gap_slider,
        power=power_slider,
        heated_walls=_WALLS,
        inlet=Menu(
            "Inlet", {"low turbulence, as in lesson 1": "calm", "with eddies, from a fan": "disturbed"}
        ),
    )
    def view(gap: float, power: float, **options: Any) -> View:
        velocities, fan_powers = curve(power, **options)
        note_velocities, _ = curve(power, method="note")
        open_answers = open_at_stops if power in open_at_stops else in_the_open([power])
        open_velocity, open_Re = open_answers[power]
        try:
            yours = solve(gap, power, **options)
        except InputError:
            raise InputError(
                "No velocity below the speed of sound keeps the board at its limit. Change the gap, or lower the power."
            ) from None
        speeds = [
            Mark(gaps, velocities, "channel"),
            Mark(gaps, note_velocities, "design note", GREY, "dashed"),
            Mark(gaps, open_velocity, "lesson 1", GREEN, "dotted"),
            Mark(gap, yours.velocity.m, "", BLUE, "point"),
        ]
        powers = [Mark(gaps, fan_powers * 1000), Mark(gap, yours.fan_power.m * 1000, "", BLUE, "point")]
        layer = float(layers.thickness(L, L, open_Re))
        if np.isfinite(open_velocity):
            gaps_where_layers_meet = [0, 2 * layer]
            speeds.append(Mark(gaps_where_layers_meet, 0, "", ORANGE, "band"))
            powers.append(Mark(gaps_where_layers_meet, 0, "lesson 1's layers would meet", ORANGE, "band"))
        speed_axis = decades(
            "velocity needed (m/s)", velocities, note_velocities, open_velocity, yours.velocity.m
        )
        power_axis = decades("fan power (mW)", fan_powers * 1000, yours.fan_power.m * 1000)
        return View(
            [Panel(across, speed_axis, speeds), Panel(across, power_axis, powers)],
            {
                "Velocity needed": yours.velocity,
                "Lesson 1": Q(open_velocity, "m/s")
                if np.isfinite(open_velocity)
                else "no velocity is enough",
                "Δp": yours.pressure_drop,
                "Re": yours.Re,
                "Flow": yours.regime,
            },
            yours.cautions,
            facts={"layer": layer},
        )

    return view
