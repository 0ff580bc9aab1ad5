"""Appendix C's explorers: the heat of one fin, and the best number of fins in still air."""

from typing import NamedTuple

import numpy as np

from ...physics.coolants.properties import Coolant, air
from ...physics.laws.constants import GRAVITY
from ...physics.laws.correlations import fin_efficiency, upright_fins
from ...physics.laws.natural_convection import still_air
from ...quantities.inputs import require
from ...quantities.units import Numbers, Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import Block, ColourBar, Drawing, Field, Label, Shape
from ...teaching.explorers.explorer import Explorer, Menu, Slider, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, span
from ...teaching.style import BLUE, DARK, GREY
from ..controls import givens, require_warmer
from .sketches import SINK, from_above

_HEIGHTS = np.linspace(0.01, 150, 76)  # mm
_T_BASE = 80  # °C
_T_AIR = 30  # °C
_LENGTH = 0.1  # m, along the base


@explorer(
    "A fin in section, coloured by temperature. Beside it, the heat that it transfers, against its height.",
    height=Slider("Height (mm)", 50, 5, 150, 5),
    thickness=Slider("Thickness (mm)", 1, 0.2, 4),
    h=Slider("h (W/(m²·K))", 100, 5, 200),
    k=Menu("Metal", {"aluminium": 200, "copper": 390, "stainless steel": 15}),
)
def explore_fin(height: float, thickness: float, h: float, k: float) -> View:
    m = np.sqrt(2 * h / (k * thickness / 1000)) / 1000  # per mm
    ideal = 2 * h * _LENGTH * (_T_BASE - _T_AIR) / 1000  # W for each mm of height
    efficiency = fin_efficiency(m=m, H=height)
    curve = ideal * _HEIGHTS * fin_efficiency(m=m, H=_HEIGHTS)
    heat = ideal * height * efficiency
    x = np.linspace(0, height, 60)
    T = _T_AIR + (_T_BASE - _T_AIR) * np.cosh(m * (height - x)) / np.cosh(m * height)
    half = 3 * thickness  # of the thickness as drawn
    shapes: list[Shape] = [
        Field([-8, 0], [-30, 30], np.full((2, 2), _T_BASE - 0.01)),
        Field(x, [-half, half], np.array([T, T])),
        Block([-8], -30, 8, 60, edge=DARK),
        Block(0, -half, height, 2 * half, edge=DARK),
        Label(-8, 30, f"base at {_T_BASE} °C, in air at {_T_AIR} °C"),
        Label(_HEIGHTS[-1], -30, "thickness drawn × 6", "left", GREY),
    ]
    marks = [
        Mark(_HEIGHTS, curve, "this fin"),
        Mark(_HEIGHTS, ideal * _HEIGHTS, "a perfect fin", GREY, "dashed"),
        Mark(height, heat, "", BLUE, "point"),
    ]
    heat_axis = Axis("heat, for 100 mm of base (W)", 0, span(curve, 60))
    return View(
        [
            Drawing(shapes, ColourBar(_T_AIR, _T_BASE)),
            Panel(Axis("height, H (mm)", 0, _HEIGHTS[-1]), heat_axis, marks),
        ],
        {"Heat": Q(heat, "W"), "mH": m * height, "Efficiency": efficiency, "Tip": Q(T[-1], "°C")},
    )


class _Shed(NamedTuple):
    """What a sink sheds in still air. The arrays have an entry for each number of passages."""

    heat: Numbers  # W, from the fins' faces
    h: Numbers
    El: Numbers  # the Elenbaas number
    block_heat: float  # W, from a solid block of the same size


@WorksheetExplorer
def explore_gap(sheet: Worksheet | None = None) -> Explorer:
    """How many fins? The sheet's sink, or the example's. Only the fins' faces count, at the base's temperature."""
    given = givens(sheet, SINK)
    require_warmer(given, "T_s", "T_inf")
    W = given.W.m_as("m")
    L = given.L.m_as("m")
    H = given.H.m_as("m")
    t = given.t.m_as("m")
    require(4 * t < W, "t: fins so thick leave no room on a base of width W. Check the units of both.")
    given_rise = round((given.T_s - given.T_inf).m, 6)

    def shed(passages: np.ndarray, rise: float) -> _Shed:
        film = Coolant(air, "nu k Pr").state(given.T_inf.m_as("K") + rise / 2)
        gap = W / passages - t
        El = GRAVITY * film.expansion * rise * gap**4 * film.Pr / (film.nu**2 * L)
        h = upright_fins(El=El) * film.k / gap
        (h_block,) = still_air(L, W, "vertical", 1, rise, film).h
        heat = 2 * passages * h * L * H * rise
        return _Shed(heat, h, El, block_heat=h_block * (W + 2 * H) * L * rise)

    counts_that_fit = np.arange(1, np.ceil(W / t - 1e-9))
    usual_heat = shed(counts_that_fit, given_rise).heat
    best = int(counts_that_fit[usual_heat.argmax()])
    counts = counts_that_fit[: 3 * best]

    @explorer(
        "The heat sink from above. Beside it, the heat that its fins transfer, against the number of passages.",
        passages=Slider("Passages", best, 1, len(counts), 1),
        rise=Slider("Rise (K)", given_rise, given_rise / 10, 2 * given_rise),
    )
    def view(passages: int, rise: float) -> View:
        heat, h, El, block_heat = shed(counts, rise)
        chosen = passages - 1
        marks = [
            Mark(counts, heat, "the fins' faces"),
            Mark(counts, block_heat, "a solid block of the same size", GREY, "dashed"),
            Mark(passages, heat[chosen], "", BLUE, "point"),
        ]
        watts = Axis("heat (W)", 0, span(max(heat.max(), block_heat), 1.3 * usual_heat.max()))
        cautions = []
        if heat[chosen] < block_heat:
            cautions.append(
                "The sink's outer surface, which is not counted here, transfers more heat than these fins."
            )
        cautions += upright_fins.cautions(El=El[chosen])
        return View(
            [from_above(W, H, t, passages), Panel(Axis("passages", 0, counts[-1] + 1), watts, marks)],
            {
                "Heat": Q(heat[chosen], "W"),
                "Gap": Q(1000 * (W / passages - t), "mm"),
                "h": Q(h[chosen], "W/(m²·K)"),
            },
            cautions,
        )

    return view
