"""A chip under a heat sink: in section, as a resistance network, and as a control volume."""

import numpy as np

from ...teaching.explorers.drawing import Arrow, Block, Dot, Drawing, Label, Line, Shape, dimension, show
from ...teaching.style import BLUE, DARK, GREEN, GREY, METAL, ORANGE, RED
from ..control_volume import control_volume


def _link(words: str, x: float, y: float, label_y: float) -> list[Shape]:
    return [
        Line([x, 103, 108], [y, y, label_y], GREY, 1),
        Label(108, label_y, words, "right", maths=True),
    ]


def sketch() -> None:
    """Draw the two paths from a junction to the air. Not to scale: the board is 100 units long."""
    shapes: list[Shape] = [
        Block(0, -3, 100, 6, GREEN, DARK, opacity=0.5),
        Block(0, -1, 100, 0.8, ORANGE),
        Block(np.linspace(39.5, 59.5, 4), -3, 1, 6, ORANGE),
        Block(36, 3, 28, 8, GREY, DARK),
        Block(36, 11, 28, 3, ORANGE, DARK),
        Block(0, 14, 100, 7, METAL, DARK),
        Block(np.linspace(0, 98, 12), 21, 2, 17, METAL, DARK),
        Dot(50, 6, RED),
        Arrow((50, 7), (50, 17), RED),
        Arrow((50, 5), (50, -1), RED),
        Arrow((47, 17.5), (12, 17.5), RED),
        Arrow((53, 17.5), (88, 17.5), RED),
        Label(35, 7, "chip", "left"),
        Label(16, -3, "board: copper and vias", "below"),
        Label(50, 38, "air, at $T_\\infty$, flows into the page", colour=BLUE, maths=True),
        *dimension((-3, 14), (-3, 21), "$t$", "left", maths=True),
        *dimension((36, -5), (64, -5), "$b$", maths=True),
        *_link("second path: junction to board, $R_\\mathrm{jb}$", 64, 4, -2),
        *_link("1. junction to case, $R_\\mathrm{jc}$", 64, 9, 6),
        *_link("2. thermal interface, $R_\\mathrm{joint}$", 64, 12.5, 12.5),
        *_link("3. spreading in the base, $R_\\mathrm{spread}$", 90, 17.5, 20),
        *_link("4. base to air, $R_\\mathrm{sink}$", 100, 30, 30),
    ]
    show(Drawing(shapes, height=280))


def _resistor(left: float, y: float, symbol: str, words: str) -> list[Shape]:
    """A zigzag in a wire that is 26 units long, with its symbol above and its meaning below."""
    x = left + np.array([0, 7, 8, 10, 12, 14, 16, 18, 19, 26])
    zigzag = y + 1.6 * np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
    return [
        Line(x, zigzag, DARK, 1.8),
        Label(left + 13, y + 2, rf"$R_\mathrm{{{symbol}}}$", maths=True),
        Label(left + 13, y - 2, words, "below"),
    ]


def draw_network() -> None:
    """Draw the resistances on the two paths from a junction to the air."""
    top, bottom, right = 13, -13, 104
    shapes: list[Shape] = [
        Line([0, 0], [bottom, top], DARK, 1.8),
        Line([right, right], [bottom, top], DARK, 1.8),
        *_resistor(0, top, "jc", "junction\nto case"),
        *_resistor(26, top, "joint", "thermal\ninterface"),
        *_resistor(52, top, "spread", "spreading\nin the base"),
        *_resistor(78, top, "sink", "base\nto air"),
        *_resistor(0, bottom, "jb", "junction\nto board"),
        Line([26, 39], [bottom, bottom], DARK, 1.8),
        *_resistor(39, bottom, "under", "laminate\nand vias"),
        Line([65, 78], [bottom, bottom], DARK, 1.8),
        *_resistor(78, bottom, "board", "along the copper,\nand to the air"),
        Dot(0, 0, RED),
        Label(0, 0, "junction, $T_j$", "left", RED, maths=True),
        Dot(right, 0, BLUE),
        Label(right, 0, r"air, $T_\infty$", "right", BLUE, maths=True),
        Arrow((-3, 4), (-3, top), RED),
        Label(-3, 10, r"$q_\mathrm{up}$", "left", RED, maths=True),
        Arrow((-3, -4), (-3, bottom), RED),
        Label(-3, -10, r"$q_\mathrm{down}$", "left", RED, maths=True),
    ]
    show(Drawing(shapes, height=280))


def draw_junction() -> None:
    """Draw the control volume of a chip that has a sink of its own."""
    up = r"(T_j - T_\infty)/(R_\mathrm{jc} + R_\mathrm{sink})"
    down = r"(T_j - T_0)/R_\mathrm{down}"
    by_sink, by_board = f"through its heat sink: ${up}$", f"through the board: ${down}$"
    show(control_volume("chip, power $q$", {}, {"above": by_sink, "below": by_board}, fill=GREY))
