"""The flow between two plates, and the control volumes of its balances."""

import numpy as np

from ...quantities.inputs import option
from ...quantities.units import Numbers
from ...teaching.explorers.drawing import Block, Drawing, Label, Line, Shape, dimension, show
from ...teaching.style import BLUE, DARK, GREEN
from ..appendix_a.sketches import arrows
from ..control_volume import control_volume


def _developing(y: Numbers) -> Numbers:
    """The speed at a height in the gap of 16: a flat core, between two layers that are 4.3 thick."""
    depth_in_layer = np.maximum(abs(y - 8) - 3.7, 0)
    return 11 * (1 - depth_in_layer**2 / 4.3**2)


def _fully_developed(y: Numbers) -> Numbers:
    return 54 * y * (16 - y) / 16**2


def sketch() -> None:
    """Draw the velocity between two plates, from the inlet to where it is fully developed."""
    x = np.linspace(0, 1, 40) ** 2
    shapes: list[Shape] = [
        Block(0, [-1.5, 16], 100, 1.5, GREEN, DARK),
        *(Line(55 * x, 8 + side * 8 * (1 - np.sqrt(x)), dashed=True) for side in (-1, 1)),
        *arrows(-14, 16, lambda y: 9 + 0 * y),
        *arrows(16, 16, _developing),
        *arrows(70, 16, _fully_developed),
        Label(-10, 16, "$V$", colour=BLUE, maths=True),
        Label(84, 8, "$u(y)$", "right", BLUE, maths=True),
        *dimension((0, -4), (55, -4), "developing"),
        *dimension((55, -4), (100, -4), "fully developed"),
        *dimension((103, 0), (103, 16), "$b$", "right", maths=True),
    ]
    show(Drawing(shapes, height=200))


def draw_balance(of: str) -> None:
    """Draw an element of the fluid, with the "forces" on it or the "heat" that crosses its sides."""
    if option("of", of, ("forces", "heat")) == "forces":
        element = control_volume(
            "$dx$ long",
            entering={"left": "pressure, $p$", "right": r"$p - G\,dx$"},
            leaving={},
            drag="net viscous drag",
        )
    else:
        element = control_volume(
            "$dx$ long",
            entering={"left": r"carried in, $\rho c_p u\,T$", "below": "net conduction, across the flow"},
            leaving={"right": r"$\rho c_p u\,(T + dT)$"},
        )
    show(element)
