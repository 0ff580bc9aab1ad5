import numpy as np

from ...quantities.formatting import text
from ...quantities.inputs import positive
from ...quantities.units import Q, Quantity
from ...teaching.drawing import BOARD, arrow, blank_axes, block, dimension, finish, label
from ...teaching.style import BLUE, RED, SKY


def sketch(length: Quantity, width: Quantity, power: Quantity, T_surface: Quantity, T_air: Quantity) -> None:
    """Draw the board from the side and from above."""
    W = positive("width", width, "m") / positive("length", length, "m")  # in board lengths
    side, top = blank_axes(1.7, 1)

    x = np.linspace(0, 1, 100)
    side.fill_between(x, 0.24 * np.sqrt(x), color=SKY, alpha=0.35, linewidth=0)
    block(side, (0, -0.025), 1, 0.025, BOARD)
    for y in (0.04, 0.13, 0.22):
        arrow(side, (-0.32, y), (-0.08, y))
    label(side, (-0.17, 0.24), f"air, $V$ = ?\n$T_\\infty$ = {text(Q(T_air))}", colour=BLUE)
    for place in (0.3, 0.4, 0.5):
        arrow(side, (place, 0), (place, 0.09), RED)
    label(side, (0.52, 0.06), f"$q$ = {text(Q(power))}", "right", RED)
    label(side, (0.68, 0.24), "boundary layer\n(thickness exaggerated)")
    label(side, (0.62, -0.025), f"board, $T_s$ ≤ {text(Q(T_surface))}", "below")
    arrow(side, (0, -0.08), (0.15, -0.08), "black")
    label(side, (0.15, -0.08), "$x$", "right")
    dimension(side, (0, -0.19), (1, -0.19), f"$L$ = {text(Q(length))}")

    block(top, (0, 0), 1, W, BOARD, alpha=0.35)
    for share in (0.2, 0.5, 0.8):
        arrow(top, (-0.3, share * W), (-0.06, share * W))
    for place, edge in ((0.09, "leading edge"), (0.92, "trailing edge")):
        top.text(place, W / 2, edge, rotation=90, ha="center", va="center")
    label(top, (0.5, W), "from above")
    dimension(top, (0, -0.08), (1, -0.08), "$L$")
    dimension(top, (1.08, 0), (1.08, W), f"$W$ =\n{text(Q(width))}", "right")
    finish()
