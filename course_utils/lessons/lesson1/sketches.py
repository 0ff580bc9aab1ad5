"""The board in its stream, seen from a little above, with the air cut open along its far edge."""

import numpy as np

from ...physics.laws.constants import PLATE_TRANSITION
from ...physics.open_plate import PlateResult
from ...quantities.formatting import text
from ...quantities.units import Numbers, Quantity
from ...teaching.explorers.drawing import (
    Arrow,
    Block,
    ColourBar,
    Dot,
    Drawing,
    Field,
    Label,
    Line,
    Shape,
    colour_of,
    dimension,
    show,
)
from ...teaching.style import BLUE, DARK, GREEN, GREY, LIGHT, RED, SKY
from .. import layers
from ..control_volume import control_volume
from ..labels import metres, stated

_HEIGHTS = np.linspace(0, 1, 12)[:, None] ** 2  # closer together at the wall, where the air changes most


def _near_edge(L: float, W: float) -> tuple[float, float]:
    """Where the near corner is drawn. The width is only suggested, within limits."""
    depth = min(max(W, L / 2), L)
    return -0.12 * depth, -0.11 * depth


def _board_in_stream(L: float, W: float, top: float) -> list[Shape]:
    """The board's outline and near edge, and arrows for the arriving air, up to the height `top`."""
    left, near = _near_edge(L, W)
    return [
        Line([0, L, L + left, left, 0], [0, 0, near, near, 0], DARK, 1),
        Block(left, near - L / 110, L, L / 110, GREEN),
        *(Arrow((-0.11 * L, y), (-0.02 * L, y)) for y in top * np.array([0.15, 0.5, 0.85])),
    ]


def _velocities(x: float, layer: float, top: float, stream: float, turbulent: bool) -> list[Shape]:
    """The velocity profile at x, with a tooth at every few heights. `stream` is the longest tooth."""
    outline_y = np.append(layer * _HEIGHTS, top)
    outline_x = x + stream * layers.profile(outline_y / layer, turbulent)
    teeth_y = top * np.arange(1, 6) / 6
    tips_x = x + stream * layers.profile(teeth_y / layer, turbulent)
    # One line draws all the teeth, going out to each tip and back.
    comb_x = np.column_stack([np.full(5, x), tips_x, np.full(5, x)]).ravel()
    return [
        Line([*outline_x, x, x], [*outline_y, top, 0], LIGHT, width=1.6),
        Line(comb_x, np.repeat(teeth_y, 3), LIGHT, width=0.9),
    ]


def _stretch(layer: float, room: float) -> int:
    """How many times a layer of this thickness is enlarged, to be seen and still to fit."""
    for factor in (6, 2):
        if factor * layer <= room:
            return factor
    return 1


def _regimes(L: float, transition: float, top: float) -> list[Shape]:
    """The name of each regime of flow, and a line between them."""
    has_room_for_laminar = transition > 0.3 * L
    shapes: list[Shape] = [Label(min(transition, L) / 2, top, "laminar" if has_room_for_laminar else "")]
    if transition < L:
        shapes.append(Label((transition + L) / 2, top, "turbulent"))
    if 0 < transition < L:
        shapes.append(Line(transition, [0, top], DARK, width=1))
    return shapes


def _hot_spot(x: Numbers, T_wall: Numbers, W: float) -> list[Shape]:
    L = x[-1]
    left, near = _near_edge(L, W)
    if np.ptp(T_wall) == 0:
        return [Label((L + left) / 2, near / 2, f"{T_wall.max():.0f} °C all over", "on")]
    spot = x[T_wall.argmax()] + left / 2
    towards_middle = -1 if spot > L / 2 else 1
    words = f"hot spot, {T_wall.max():.0f} °C"
    return [Dot(spot, near / 2), Label(spot, near / 2, words, "on", nudge=towards_middle)]


def heated_board(
    result: PlateResult, x: Numbers, T_wall: Numbers, W: float, T_air: float, bar: ColourBar
) -> Drawing:
    """Lengths are in mm. `T_wall` is the surface temperature at the places `x`, which run the whole length."""
    L = x[-1]
    left, near = _near_edge(L, W)
    tripped = result.regime == "turbulent"
    layer = layers.thickness(x, L, result.Re, tripped)
    transition = 0 if tripped else L * PLATE_TRANSITION / result.Re
    thermal_layer = 1.12 * layer  # Pr^(−1/3) times as thick, in air
    stretch = _stretch(thermal_layer[-1], room=0.12 * L)
    top = max(0.12 * L, thermal_layer[-1])
    is_turbulent = x > transition * (1 + 1e-9)
    T_in_layer = T_wall + (T_air - T_wall) * layers.profile(_HEIGHTS, is_turbulent)
    shapes: list[Shape] = [
        Block(0, 0, L, top, colour_of(T_air, bar)),
        Field(x, stretch * _HEIGHTS * thermal_layer, T_in_layer),
        Field(np.array([x + left, x]), [near, 0], T_wall),
    ]
    for station in L * np.array([0.12, 0.47, 0.82]):
        drawn_layer = stretch * np.interp(station, x, layer)
        shapes += _velocities(station, drawn_layer, top, stream=0.06 * L, turbulent=station > transition)
    shapes += [
        Line(x, stretch * layer, DARK, dashed=True),
        *_board_in_stream(L, W, top),
        Label(L, stretch * layer[-1], f"layer,\n{text(layer[-1], 2)} mm", "right"),
        *_regimes(L, transition, top),
        *_hot_spot(x, T_wall, W),
    ]
    scale = f"heights enlarged × {stretch}" if stretch > 1 else "heights to the same scale"
    caption = f"{text(L)} mm long; {scale}.\nWhite curves sketch the velocity."
    return Drawing(shapes, bar, height=220, wide=True, caption=caption)


def sketch(
    length: Quantity | None = None,
    width: Quantity | None = None,
    power: Quantity | None = None,
    T_surface: Quantity | None = None,
    T_air: Quantity | None = None,
) -> None:
    """Draw the board in its stream, with any givens."""
    L = metres("length", length, 0.2)
    W = metres("width", width, 0.15)
    x = np.linspace(0, L, 100)
    left, near = _near_edge(L, W)
    top = 0.14 * L
    shapes = [
        Line([*x, L], [*top * np.sqrt(x / L), 0], None, fill=SKY, opacity=0.35),
        Line([0, L, L + left, left], [0, 0, near, near], None, fill=GREEN, opacity=0.35),
        *_board_in_stream(L, W, top),
        *(Arrow((share * L, near / 2), (share * L, 0.05 * L), RED) for share in (0.35, 0.43, 0.51)),
        Label(0.52 * L, 0.035 * L, stated("q", power), "right", RED, maths=True),
        Label(0.56 * L, near / 2, stated("T_s", T_surface, " ≤ "), "right", maths=True),
        Label(left / 2 + 0.01 * L, near / 2, "leading edge", "right"),
        Label(L + left / 2 - 0.01 * L, near / 2, "trailing edge", "left"),
        Label(-0.05 * L, top, "air, $V$ = ?\n" + stated(r"T_\infty", T_air), colour=BLUE, maths=True),
        Label(0.7 * L, top, "boundary layer (thickness exaggerated)"),
        Arrow((left, near - 0.03 * L), (left + 0.1 * L, near - 0.03 * L), DARK),
        Label(left + 0.1 * L, near - 0.03 * L, "$x$", "right", maths=True),
        *dimension((left, near - 0.06 * L), (left + L, near - 0.06 * L), stated("L", length), maths=True),
        Arrow((1.03 * L + left, near), (1.03 * L, 0), GREY, both_ends=True),
        Label(1.04 * L + left / 2, 0.65 * near, stated("W", width), "right", maths=True),
    ]
    show(Drawing(shapes, height=270))


def draw_layer() -> None:
    """Draw the thermal boundary layer from the side, with the temperature across it where it is thin and thick."""
    top = 0.2
    x = np.linspace(0, 1, 100)
    edge = 0.18 * np.sqrt(x)
    shapes: list[Shape] = [
        Line([*x, 1], [*edge, 0], None, fill=SKY, opacity=0.35),
        Line(x, edge, DARK, dashed=True),
        Block(0, -0.012, 1, 0.012, GREEN),
        *(Arrow((-0.11, y), (-0.02, y)) for y in (0.03, 0.1, 0.17)),
        Label(-0.065, top, r"$V$, $T_\infty$", colour=BLUE, maths=True),
        Arrow((1.02, 0), (1.02, edge[-1]), GREY, both_ends=True),
        Label(1.02, edge[-1] / 2, r"$\delta_t$", "right", maths=True),
    ]
    heights = np.linspace(0, top, 80)
    surface_rise = 0.14  # the length that stands for T_s − T_∞
    for station, words in ((0.1, "thin layer: steep gradient"), (0.7, "thick layer: gentle gradient")):
        rise = surface_rise * (1 - layers.profile(heights / np.interp(station, x, edge), turbulent=False))
        shapes += [
            Line([*(station + rise), station, station], [*heights, top, 0], RED, 1.8, fill=RED, opacity=0.3),
            Line(station + rise, heights, RED, 1.8),
            Label(station, top, r"$T_\infty$", colour=RED, maths=True),
            Label(station + surface_rise, 0.018, "$T_s$", "right", RED, maths=True),
            Label(station + surface_rise / 2, -0.015, words, "below"),
        ]
    show(Drawing(shapes, height=200))


def draw_strip() -> None:
    """Draw the control volume of a strip of the board."""
    shed = r"to the air: $h_x\,(T_s - T_\infty)\,W\,dx$"
    show(
        control_volume("board, $dx$ long", {"below": "from the circuits: $dq$"}, {"above": shed}, fill=GREEN)
    )
