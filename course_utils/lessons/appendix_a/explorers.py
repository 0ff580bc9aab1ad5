"""Appendix A's explorers: the profiles across a laminar layer, and the warm wake of a chip."""

import numpy as np

from ...physics.laws.boundary_layer import similarity, strip_rise
from ...physics.laws.correlations import plate_laminar, plate_laminar_flux
from ...quantities.units import Q
from ...teaching.explorers.explorer import Menu, Slider, View, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, roomy
from ...teaching.style import GREY, ORANGE, RED
from ..lesson1.explorers import BOARD, film_air

_ETA = np.linspace(0, 12, 121)
_VELOCITY_EDGE = 4.91  # η, at 99 % of the change
_X = np.linspace(0, 200, 401).clip(0.001)  # mm
_CHIP_LENGTH = 20  # mm
_BOARD_POWER = 10  # W


@explorer(
    "The velocity and temperature profiles across the boundary layer, for the chosen Prandtl number.",
    Pr=Slider("Prandtl number", 0.7, 0.02, 100),
    m=Menu("Heating", {"one temperature": 0.0, "uniform flux": 0.5}),
)
def explore_profiles(Pr: float, m: float) -> View:
    """`m` is the power of x with which the wall's temperature rises."""
    solution = similarity(Pr, m)
    _, velocity, _, theta, slope = solution(_ETA)
    far_eta = np.linspace(0, 12 / np.sqrt(min(Pr, 1)), 3000)
    _, _, _, far_theta, _ = solution(far_eta)
    thermal_edge = far_eta[np.argmax(far_theta < 0.01)]
    _, _, _, air_theta, _ = similarity(0.7, 0.0)(_ETA)
    law = plate_laminar_flux if m else plate_laminar
    Nu_solved = -slope[0]  # both are Nu/√Re
    Nu_by_rule = law(Re=1, Pr=Pr)
    marks = [
        Mark(_ETA, velocity, "velocity, u/V"),
        Mark(_ETA, 1 - theta, "temperature, 1 − θ", RED),
        Mark(_ETA, 1 - air_theta, "air, wall at one temperature", GREY, "dashed"),
    ]
    return View(
        [
            Panel(
                Axis("scaled distance from the wall, η", 0, 12),
                Axis("fraction, from wall to stream", 0, 1.05),
                marks,
            )
        ],
        {
            "Thermal ÷ velocity layer": round(thermal_edge / _VELOCITY_EDGE, 2),
            "Nu/√Re, solved": Nu_solved,
            "By the Pr^(1/3) rule": Nu_by_rule,
            "Error of the rule": Q(round(100 * (Nu_by_rule / Nu_solved - 1), 1), "%"),
        },
        law.cautions(Pr=Pr),
    )


@explorer(
    "Surface temperature along the board, with and without a hot chip at the chosen place.",
    start=Slider("Chip starts at (mm)", 90, 0, 180, 10),
    power=Slider("Chip power (W)", 5, 1, 10, 1),
    velocity=Slider("Velocity (m/s)", 3.46, 2, 20),
)
def explore_chip(start: float, power: float, velocity: float) -> View:
    film = film_air()
    width = BOARD["width"].m_as("m")

    def rise(first: float, last: float, watts: float) -> np.ndarray:
        """The wall's rise at _X, from a heated strip that runs from `first` to `last`, in mm."""
        flux = watts / (width * (last - first) / 1000)
        return strip_rise(_X / 1000, first / 1000, last / 1000, flux, velocity, film.nu.m, film.k.m, film.Pr)

    end = start + _CHIP_LENGTH
    bare = BOARD["T_air"].m + rise(0, _X[-1], _BOARD_POWER)
    wall = bare + rise(start, end, power)
    marks = [
        Mark([start, end], 0, "chip", ORANGE, "band"),
        Mark(_X, wall, "with the chip"),
        Mark(_X, bare, "without it", GREY, "dashed"),
    ]
    along = Axis("distance from the leading edge (mm)", 0, _X[-1])
    return View(
        [Panel(along, Axis("surface temperature (°C)", 20, roomy(wall, 140, 280)), marks)],
        {
            "Hottest point": Q(wall.max(), "°C"),
            "Trailing edge": Q(wall[-1], "°C"),
            "Without the chip": Q(bare[-1], "°C"),
        },
    )
