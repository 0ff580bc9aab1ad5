import numpy as np

from ...quantities.formatting import text
from ...quantities.inputs import positive
from ...quantities.units import Q, Quantity
from ...teaching.drawing import BOARD, METAL, arrow, blank_axes, block, dimension, finish, label
from ...teaching.style import BLUE, RED, SKY


def sketch(length: Quantity, width: Quantity, gap: Quantity, power: Quantity, T_air: Quantity) -> None:
    """Draw the channel from the side and from its inlet, to scale."""
    L = positive("length", length, "m")
    W, b = positive("width", width, "m") / L, positive("gap", gap, "m") / L  # in board lengths
    (ax,) = blank_axes(1, height=2.0)
    for left, size in ((0, 1), (1.5, W)):
        block(ax, (left, 0), size, b, SKY, alpha=0.25)
        block(ax, (left, -0.02), size, 0.02, BOARD)
        block(ax, (left, b), size, 0.02, METAL)

    arrow(ax, (-0.3, b / 2), (-0.03, b / 2))
    label(ax, (-0.2, b / 2 + 0.02), f"air, $V$ = ?\n$T_\\mathrm{{in}}$ = {text(Q(T_air))}", colour=BLUE)
    arrow(ax, (1.03, b / 2), (1.25, b / 2))
    label(ax, (1.14, b / 2 + 0.02), "$T_\\mathrm{out}$", colour=BLUE)
    for place in np.linspace(0.1, 0.9, 7):
        arrow(ax, (place, 0), (place, 0.7 * b), RED)
    label(ax, (0.55, b + 0.02), "neighbour, unheated")
    label(ax, (0.55, -0.02), f"board, $q$ = {text(Q(power))}", "below", RED)
    arrow(ax, (0, -0.08), (0.12, -0.08), "black")
    label(ax, (0.12, -0.08), "$x$", "right")
    dimension(ax, (0, -0.19), (1, -0.19), f"$L$ = {text(Q(length))}")

    label(ax, (1.5 + W / 2, b + 0.02), "looking into the inlet")
    dimension(ax, (1.5, -0.08), (1.5 + W, -0.08), f"$W$ = {text(Q(width))}")
    dimension(ax, (1.55 + W, 0), (1.55 + W, b), f"$b$ =\n{text(Q(gap))}", "right")
    finish()
