import numpy as np

from ...quantities.formatting import text
from ...quantities.inputs import count, positive
from ...quantities.units import Q, Quantity
from ...teaching.drawing import BOARD, METAL, arrow, blank_axes, block, dimension, finish, label
from ...teaching.style import BLUE, RED, SKY


def sketch(tubes: float, tube_length: Quantity, boards: float, length: Quantity, width: Quantity) -> None:
    """Draw the stack of boards between its two plates, which share the `tubes`, and one board from above."""
    H = positive("tube_length", tube_length, "m")
    L, W = positive("length", length, "m") / H, positive("width", width, "m") / H  # in tube lengths
    plate = 0.07
    front, top = blank_axes(1, 1.15, height=3.4)

    for y in (np.arange(count("boards", boards)) + 0.5) / boards:
        block(front, (0, y - 0.008), W, 0.016, BOARD)
    for left in (-plate, W):
        block(front, (left, 0), plate, 1, METAL)
        block(front, (left + plate / 3, 0), plate / 3, 1, SKY)
        arrow(front, (left + plate / 2, -0.15), (left + plate / 2, -0.01))
        arrow(front, (left + plate / 2, 1.01), (left + plate / 2, 1.15))
    label(front, (W / 2, -0.02), "water,\n$T_\\mathrm{in}$", "below", BLUE)
    label(front, (W / 2, 1.15), f"from the front: {boards:g} boards")
    label(front, (W + plate, 0.5), "cold\nplate\nat $T_p$", "right")
    dimension(front, (-0.16, 0), (-0.16, 1), f"tubes,\n{text(Q(tube_length))}", "left")

    block(top, (0, 0), L, W, BOARD, alpha=0.35)
    each = int(count("tubes", tubes) + 1) // 2
    for bottom, heading in ((-plate, -1), (W, 1)):
        block(top, (0, bottom), L, plate, METAL)
        top.plot(
            (np.arange(each) + 0.5) * L / each, [bottom + plate / 2] * each, "o", color=BLUE, markersize=5
        )
        arrow(top, (0.6 * L, W / 2 + heading * 0.08), (0.6 * L, W / 2 + heading * W / 2), RED)
    label(top, (0.6 * L, W / 2), "(a) heat to the plates", "on", RED)
    for share in (0.25, 0.5, 0.75):
        arrow(top, (-0.22, share * W), (-0.03, share * W))
    label(top, (-0.15, 0.8 * W), "(b) air", colour=BLUE)
    label(top, (L / 2, W + plate), f"from above: {each} tubes in each plate")
    dimension(top, (0, -0.15), (L, -0.15), text(Q(length)))
    dimension(top, (L + 0.06, 0), (L + 0.06, W), text(Q(width)), "right")
    finish()
