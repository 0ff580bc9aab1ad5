"""The channel between the board and its neighbour."""

import numpy as np

from ...physics.duct import DuctResult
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
    dimension,
    show,
)
from ...teaching.style import BLUE, DARK, GREEN, METAL, RED, SKY
from .. import layers
from ..control_volume import slice_of_stream
from ..labels import metres, stated

_WALL = 0.014  # a board's thickness as drawn, as a share of its length
# Shares of the gap, closer together at the walls.
_ACROSS = (1 - np.cos(np.linspace(0, np.pi, 31)))[:, None] / 2


def _walls(left: float, size: float, L: float, b: float) -> list[Shape]:
    return [Block(left, -_WALL * L, size, _WALL * L, GREEN), Block(left, b, size, _WALL * L, METAL)]


def _stream(L: float, b: float) -> list[Shape]:
    return [Arrow((-0.06 * L, b / 2), (-0.015 * L, b / 2)), Arrow((1.015 * L, b / 2), (1.06 * L, b / 2))]


def _air(layer: Numbers, turbulent: Numbers, T_wall: Numbers, T_mean: Numbers, heated_walls: int) -> Numbers:
    """Temperatures across the gap, between the model's wall and its mixed mean. `layer` is in gaps."""
    to_wall = np.minimum(_ACROSS, 1 - _ACROSS)
    flow = layers.profile(to_wall / np.minimum(layer, 0.5), turbulent) * np.gradient(_ACROSS, axis=0)
    if heated_walls == 1:
        to_heated_wall = _ACROSS
        thermal_layer = np.minimum(1.12 * layer, 1)
    else:
        to_heated_wall = to_wall
        thermal_layer = np.minimum(1.12 * layer, 0.5)
    warmth = 1 - layers.profile(to_heated_wall / thermal_layer, turbulent)  # 1 at the wall, 0 in the core
    # The core is as warm as it must be for the mean, weighted by the flow, to be the model's.
    mean_warmth = (flow * warmth).sum(0) / flow.sum(0)
    T_core = np.maximum((T_mean - mean_warmth * T_wall) / (1 - mean_warmth), T_mean[0])
    return T_core + (T_wall - T_core) * warmth


def _copy_to_scale(x: Numbers, b: float, T_wall: Numbers, T_mean: Numbers, heated_walls: int) -> list[Shape]:
    """The channel at its true gap, with its air at the mixed mean, to go below an enlarged one."""
    L = x[-1]
    wall = _WALL * L
    bottom = -b - 4 * wall
    top = bottom + b
    shapes: list[Shape] = [
        Field(x, [bottom, top], T_mean),
        Field(x, [bottom - wall / 2, bottom], T_wall),
        Block(0, top, L, wall / 2, METAL),
    ]
    if heated_walls == 2:
        shapes.append(Field(x, [top, top + wall / 2], T_wall))
    return shapes


def heated_channel(
    result: DuctResult,
    x: Numbers,
    b: float,
    Re_L: float,
    T_wall: Numbers,
    T_mean: Numbers,
    walls: int,
    bar: ColourBar,
) -> Drawing:
    """Lengths are in mm, and the temperatures are those at the places `x`. Re_L is on the length."""
    L = x[-1]
    wall = _WALL * L
    tripped = result.regime in ("transitional", "turbulent")
    layer = layers.thickness(x, L, Re_L, tripped) + 1e-9 * b
    turbulent = tripped | ((result.regime == "mixed") & (x > result.x_hottest.m))
    x_meeting = np.interp(b / 2, layer, x)
    x_apart = np.append(x[x < x_meeting], x_meeting)
    layer_apart = np.interp(x_apart, x, layer)
    T_air = _air(layer / b, turbulent, T_wall, T_mean, walls)
    # A narrow channel hides what goes on in it, so it is enlarged, over a copy to scale that shows the mixed mean.
    stretch = 1 if b >= L / 20 else int(L / 12 / b) + 1
    gap = stretch * b  # as drawn
    shapes: list[Shape] = [
        *_walls(0, L, L, gap),
        Field(x, gap * _ACROSS, T_air),
        *(Field(x, [y, y + wall], T_wall) for y in (-wall, gap)[:walls]),
        Block(0, [-wall, gap], L, wall, edge=DARK),
        Line(x_apart, stretch * layer_apart, DARK, dashed=True),
        Line(x_apart, gap - stretch * layer_apart, DARK, dashed=True),
        *_stream(L, gap),
        Label(-0.06 * L, gap / 2, f"{T_mean[0]:.0f} °C", "left", BLUE),
        Label(1.06 * L, gap / 2, f"{T_mean[-1]:.0f} °C", "right", BLUE),
    ]
    if stretch > 1:
        shapes += _copy_to_scale(x, b, T_wall, T_mean, walls)
    else:
        shapes.append(Label(x[T_wall.argmax()], -wall, f"board, up to {T_wall.max():.0f} °C", "below"))
    if layer[-1] >= b / 2:
        shapes += [Dot(x_meeting, gap / 2), Label(x_meeting, gap + wall, "the layers meet")]
    else:
        shapes.append(Label(L / 2, gap + wall, "the layers do not meet"))
    scale = f": to scale below; gap × {stretch} above" if stretch > 1 else ", to scale"
    caption = f"{text(L, 3)} × {text(b, 3)} mm{scale}.\nThe layers and colours in the air are approximate."
    return Drawing(shapes, bar, height=200, wide=True, caption=caption)


def sketch(
    length: Quantity | None = None,
    width: Quantity | None = None,
    gap: Quantity | None = None,
    power: Quantity | None = None,
    T_air: Quantity | None = None,
) -> None:
    """Draw the channel from the side and from its inlet, to scale."""
    L = metres("length", length, 0.2)
    W = metres("width", width, 0.15)
    b = metres("gap", gap, 0.03)
    top = b + _WALL * L
    step = max(0.04 * (L + W), b / 8)  # the spacing of the dimension lines
    inlet = 1.06 * L + 3 * step  # where the view into the inlet starts
    beside_inlet = inlet + W + 0.04 * L
    shapes = [
        *(Block(left, 0, size, b, SKY, opacity=0.25) for left, size in ((0, L), (inlet, W))),
        *_walls(0, L, L, b),
        *_walls(inlet, W, L, b),
        *_stream(L, b),
        *(Arrow((place, 0), (place, 0.7 * b), RED) for place in L * np.linspace(0.1, 0.9, 7)),
        Label(-0.06 * L, b / 2, "air, $V$ = ?\n" + stated(r"T_\mathrm{in}", T_air), "left", BLUE, maths=True),
        Label(1.06 * L, b / 2, "$T_\\mathrm{out}$", "right", BLUE, maths=True),
        Label(L / 2, top, "neighbour, unheated"),
        Label(0.6 * L, -_WALL * L, "board, " + stated("q", power), "below", RED, maths=True),
        Arrow((0, -step), (0.12 * L, -step), DARK),
        Label(0.12 * L, -step, "$x$", "right", maths=True),
        *dimension((0, -2.2 * step), (L, -2.2 * step), stated("L", length), maths=True),
        Label(inlet + W / 2, top, "looking into the inlet"),
        *dimension((inlet, -step), (inlet + W, -step), stated("W", width), maths=True),
        *dimension((beside_inlet, 0), (beside_inlet, b), stated("b", gap, " =\n"), "right", maths=True),
    ]
    show(Drawing(shapes, height=260))


def draw_slice() -> None:
    """Draw the control volume of a slice of the channel's air."""
    show(slice_of_stream("air", r"\dot{m}", r"q\,dx/L"))
