"""The layer on a plate, and the control volume of its balances."""

from collections.abc import Callable

import numpy as np

from ...quantities.units import Numbers
from ...teaching.explorers.drawing import Arrow, Block, Drawing, Label, Line, Shape, show
from ...teaching.style import BLUE, DARK, GREEN, RED, SKY
from ..control_volume import control_volume


def arrows(x: float, height: float, speed: Callable[[Numbers], Numbers]) -> list[Shape]:
    """A profile of velocity, standing at x."""
    y = np.linspace(0, height, 49)
    return [Line(x + speed(y), y, BLUE), *(Arrow((x, at), (x + speed(at), at)) for at in y[4::8])]


def _profile_in_layer(x: float, thickness: float) -> list[Shape]:
    """The velocity rises as a quarter of a sine wave, and is the stream's above the layer."""
    return arrows(x, 18, lambda y: 10 * np.sin(np.pi / 2 * np.minimum(y / thickness, 1)))


def sketch() -> None:
    """Draw the boundary layer of a plate, with its velocity at three stations."""
    x = np.linspace(0, 10, 60) ** 2
    shapes: list[Shape] = [
        Block(0, -1.5, 100, 1.5, GREEN, DARK),
        Line(np.r_[x, 100], np.r_[1.5 * np.sqrt(x), 0], None, fill=SKY, opacity=0.25),
        Line(x, 1.5 * np.sqrt(x), dashed=True),
        *arrows(-16, 18, lambda y: 10 + 0 * y),
        *_profile_in_layer(25, thickness=7.5),
        *_profile_in_layer(70, thickness=12.5),
        Label(-11, 18, "$V$, $T_\\infty$", colour=BLUE, maths=True),
        Label(75, 18, "$u(y)$", colour=BLUE, maths=True),
        Label(100, 15, "the layer's edge", "right"),
        Label(60, -1.5, "heated wall", "below", RED),
        Arrow((0, -4), (12, -4), DARK),
        Label(12, -4, "$x$", "right", maths=True),
        Arrow((0, 0), (0, 12), DARK),
        Label(0, 12, "$y$", maths=True),
    ]
    show(Drawing(shapes, height=200))


def draw_balance() -> None:
    """Draw an element of the layer, and what crosses its sides."""
    along = "carried by $u$"
    across = "carried by $v$, and diffusing"
    element = control_volume(
        "$dx$ by $dy$", entering={"left": along, "below": across}, leaving={"right": along, "above": across}
    )
    show(element)
