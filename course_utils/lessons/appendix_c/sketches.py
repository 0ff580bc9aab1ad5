"""The upright heat sink, the control volumes of the appendix's balances, and a chip's resistance network."""

import numpy as np

from ...quantities.inputs import option
from ...quantities.units import Q
from ...teaching.explorers.drawing import Arrow, Block, Dot, Drawing, Label, Line, Shape, dimension, show
from ...teaching.style import BLUE, DARK, GREEN, METAL, ORANGE, RED
from ..control_volume import control_volume

# Çengel's example 9.3.
SINK = {"W": Q("120 mm"), "L": Q("180 mm"), "H": Q("24 mm"), "t": Q("1 mm")}
SINK |= {"T_s": Q("80 °C"), "T_inf": Q("30 °C")}


def from_above(W: float, H: float, t: float, passages: int, *more: Shape) -> Drawing:
    """A base W wide, with fins H high and t thick. `more` is drawn over it."""
    fins = np.arange(passages + 1) * W / passages
    metal = [Block(0, -0.2 * H, W + t, 0.2 * H, METAL), Block(fins, 0, t, H, METAL, METAL)]
    return Drawing([*metal, Label(W / 2, -0.2 * H, "from above", "below"), *more], height=250)


def sketch() -> None:
    """Draw an upright heat sink from the front and from above."""
    W = 120
    L = 110
    H = 40
    t = 4
    pitch = 24
    front: list[Shape] = [
        Block(0, 0, W + t, L, METAL, opacity=0.4),
        Block(np.arange(0, W + 1, pitch), 0, t, L, METAL, DARK),
        *(Arrow((x, -16), (x, 14)) for x in range(14, W, pitch)),
        *(Arrow((x, L - 14), (x, L + 16), RED) for x in range(14, W, pitch)),
        Label(W / 2, -16, "still air at $T_\\infty$, drawn in", "below", BLUE, maths=True),
        *dimension((W + 14, 0), (W + 14, L), "$L$", "right", maths=True),
        Arrow((-14, 70), (-14, 40), DARK),
        Label(-14, 55, "$g$", "left", maths=True),
    ]
    sizes = [
        *dimension((0, H + 18), (W + t, H + 18), "$W$", "above", maths=True),
        *dimension((W + 10, 0), (W + 10, H), "$H$", "right", maths=True),
        *dimension((pitch + t, H / 2), (2 * pitch, H / 2), "$b$", "above", maths=True),
        Label(3 * pitch + t / 2, H, "$t$", maths=True),
        Label(0, -4, "base at $T_s$", "left", RED, maths=True),
    ]
    show(Drawing(front, height=250), from_above(W, H, t, W // pitch, *sizes))


def _rising_air() -> Drawing:
    up = np.linspace(0, 1, 40) ** 4
    box = Line([0, 1.3, 1.3, 0, 0], [0, 0, 2, 2, 0], dashed=True)
    return Drawing(
        [
            Block(-0.15, 0, 0.15, 2, METAL, DARK),
            Line(np.r_[1.3 * up**0.25, 0], np.r_[2 * up, 2], None, fill=ORANGE, opacity=0.25),
            box,
            Arrow((-0.8, 1.5), (0.3, 1.5), RED),
            Label(-0.8, 1.5, "conducted in, across $\\delta$", "left", RED, maths=True),
            Arrow((0.9, 1.75), (0.9, 2.3)),
            Label(0.9, 2.2, "carried up, at about $u$", "right", BLUE, maths=True),
            Arrow((0.6, 0.8), (0.6, 1.3), DARK),
            Label(1.3, 1.1, "↑ buoyancy pushes the warm air up", "right"),
            Arrow((0.15, 1), (0.15, 0.5), DARK),
            Label(-0.15, 0.75, "friction holds it back ↓", "left"),
            Label(1.3, 0.3, "$L$ high, $\\delta$ thick", "right", maths=True),
        ],
        height=170,
    )


def _conducting(inside: str, along: str, loss: str, fill: str) -> Drawing:
    """A solid that conducts along one coordinate, and loses heat to the air. `along` and `loss` are in LaTeX."""
    return control_volume(
        inside,
        entering={"left": f"$Q({along})$"},
        leaving={"right": f"$Q({along} + d{along})$", "above": f"${loss}$"},
        fill=fill,
    )


def draw_balance(of: str) -> None:
    """Draw the control volume of the "fin", the "ring" of board, or the rising "air"."""
    part = option("of", of, ("fin", "ring", "air"))
    if part == "fin":
        show(_conducting("slice, $dx$ long", along="x", loss=r"h\,\theta\,P\,dx", fill=METAL))
    elif part == "ring":
        show(_conducting("ring, $dr$ wide", along="r", loss=r"2\,h\,\theta \cdot 2\pi r\,dr", fill=GREEN))
    else:
        show(_rising_air())


def _resistor(start: float, end: float, symbol: str, meaning: str) -> list[Shape]:
    """A level wire with a zigzag in its middle."""
    middle = (start + end) / 2
    zigzag_x = middle + np.array([-6, -5, -3, -1, 1, 3, 5, 6])
    zigzag_y = 1.6 * np.array([0, 1, -1, 1, -1, 1, -1, 0])
    return [
        Line(np.r_[start, zigzag_x, end], np.r_[0, zigzag_y, 0], DARK, width=1.8),
        Label(middle, 2, symbol, maths=True),
        Label(middle, -2, meaning, "below"),
    ]


def _node(x: float, symbol: str, meaning: str) -> list[Shape]:
    return [Dot(x, 0), Label(x, 2, symbol, colour=RED, maths=True), Label(x, -2, meaning, "below", RED)]


def draw_network() -> None:
    """Draw the two resistances in series between a chip's junction and the air."""
    shapes: list[Shape] = [
        Arrow((-12, 0), (-1, 0), RED),
        Label(-12, 0, "$q$", "left", RED, maths=True),
        *_resistor(0, 44, r"$R_\mathrm{jb}$", "through the\npackage"),
        *_resistor(44, 88, r"$R_\mathrm{ba}$", "along the board,\nand into the air"),
        *_node(0, "$T_j$", "junction"),
        *_node(44, "$T_b$", "board under\nthe chip"),
        *_node(88, r"$T_\infty$", "air"),
    ]
    show(Drawing(shapes, height=130))
