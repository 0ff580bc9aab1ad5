from ...quantities.formatting import text
from ...quantities.inputs import count, positive
from ...quantities.units import Q, Quantity
from ...teaching.drawing import BOARD, METAL, arrow, blank_axes, block, dimension, finish, label
from ...teaching.style import BLUE, ORANGE, RED, SKY


def sketch(passages: float, width: Quantity, height: Quantity, length: Quantity, power: Quantity) -> None:
    """Draw the sink from its inlet, and one passage from the side. Each view is to scale."""
    H = positive("height", height, "m")
    w, L = positive("width", width, "m") / H, positive("length", length, "m") / H  # in passage heights
    N, fin = int(count("passages", passages)), w / 6
    span = N * (w + fin) + fin
    front, side = blank_axes(1, 1.15, height=2.2)

    block(front, (0, -0.1), span, 1.2, METAL)
    for index in range(N):
        block(front, (fin + index * (w + fin), 0), w, 1, "white")
    label(front, (span / 2, 1.1), f"from the inlet: $N$ = {N} passages,\neach $w$ = {text(Q(width))} wide")
    dimension(front, (-0.25, 0), (-0.25, 1), f"$H$ =\n{text(Q(height))}", "left")
    block(front, (0, -0.25), span, 0.15, BOARD)
    label(front, (span / 2, -0.25), f"board at $T_s$, $q$ = {text(Q(power))}", "below", RED)

    block(side, (0, -0.1), L, 1.2, METAL)
    block(side, (0, 0), L, 1, "white")
    block(side, (0, 0), L, 1, SKY, alpha=0.25)
    block(side, (0, -0.25), L, 0.15, BOARD)
    block(side, (0.55 * L, 0), 0.05 * L, 1, ORANGE)
    label(side, (0.575 * L, 1.1), "one passage, from the side,\nwith a slice $dx$ at $T_m$")
    for start, name in ((-0.22 * L, "in"), (1.03 * L, "out")):
        arrow(side, (start, 0.4), (start + 0.19 * L, 0.4))
        label(side, (start + 0.09 * L, 0.45), f"$T_\\mathrm{{{name}}}$", colour=BLUE)
    dimension(side, (0, -0.5), (L, -0.5), f"$L$ = {text(Q(length))}")
    finish()
