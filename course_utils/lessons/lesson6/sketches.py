"""The board from above and in section, and its heat map."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...physics.board.faces import Regime
from ...physics.board.layout import Board, BoardResult, Chip
from ...quantities.inputs import require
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
from ...teaching.style import BLUE, DARK, GREEN, GREY, METAL, ORANGE, RED
from ..control_volume import control_volume
from ..labels import metres, stated

_MOST_LABELS = 6
_MAP_PIXELS = (340, 245)  # about the most room that the board has
# From a chip to the places where its label may go, the best first.
_DIRECTIONS = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)])


def _stream(L: float, W: float) -> list[Shape]:
    return [Arrow((-0.14 * L, share * W), (-0.03 * L, share * W)) for share in (0.2, 0.5, 0.8)]


def _label_places(chip: Chip, label_size: Numbers, board_size: Numbers, pixel: float) -> Numbers:
    """[place, x and y]: where the centre of a chip's label could go. In millimetres.

    If the board is too narrow to hold a label, it goes below the board. If too short, it goes to its right.
    """
    centre, body = np.split(1000 * np.array(chip.footprint), 2)
    (label_length, label_height), (board_length, board_width) = label_size, board_size
    beside_chip = centre + _DIRECTIONS * ((body + label_size) / 2 + 4 * pixel)
    margin = np.minimum(label_size, board_size) / 2
    places = np.clip(beside_chip, margin, board_size - margin)
    if board_width < 2 * label_height:
        return np.array([[places[0, 0], -label_height / 2 - 4 * pixel]])
    if board_length < label_length:
        return np.array([[board_length + label_length / 2 + 6 * pixel, centre[1]]])
    return places


def _areas_hidden(places: Numbers, label_size: Numbers, boxes: Numbers) -> Numbers:
    """[place, box]: how much of each box a label would cover. A box is a row of x, y, length and width."""
    centres, sizes = boxes[:, :2], boxes[:, 2:]
    overlaps = (label_size + sizes) / 2 - np.abs(places[:, None] - centres)
    return np.maximum(overlaps, 0).prod(axis=2)


def _labels(board: Board, result: BoardResult) -> Iterator[Label]:
    """The hottest chips' junctions, each where it hides least. One that would cover another label is left out."""
    board_size = 1000 * np.array([board.metres.length, board.metres.width])
    pixel = max(board_size / _MAP_PIXELS)
    boxes = 1000 * np.transpose(board.footprints)  # the chips, and then each label once it is placed
    junctions = result.T_junction
    hottest_first = sorted(board.chips, key=lambda chip: -junctions[chip.name].m)
    for chip in hottest_first[:_MOST_LABELS]:
        label = Label(0, 0, f"{chip.name} {junctions[chip.name].m:.0f} °C", "on")
        label_size = pixel * np.ptp(label.box.corners(), axis=0)
        places = _label_places(chip, label_size, board_size, pixel)
        hidden = _areas_hidden(places, label_size, boxes)
        hides_a_label = hidden[:, len(board.chips) :].any(axis=1)
        if hides_a_label.all():
            continue
        cost = np.where(hides_a_label, np.inf, hidden.sum(axis=1))
        x, y = places[cost.argmin()]
        boxes = np.vstack([boxes, [x, y, *label_size]])
        yield replace(label, x=x, y=y)


def heat_map(board: Board, result: BoardResult, bar: ColourBar) -> Drawing:
    """The board from above, with the junction temperatures of its hottest chips."""
    L, W, _ = 1000 * np.array(board.metres)
    # Every other cell is enough for smooth isotherms. The outer ones are carried out to the edges.
    x, y = np.r_[0, result.x.m[1::2], L], np.r_[0, result.y.m[1::2], W]
    T = np.pad(result.T_field.m[1::2, 1::2], 1, mode="edge")
    shapes: list[Shape] = [Field(x, y, T), Block(0, 0, L, W, edge=DARK)]
    if result.regime == Regime.STILL:
        shapes.append(Line([-0.14 * L], [0], None))  # holds the arrows' room, so that the board stays put
    else:
        shapes += _stream(L, W)
    for along, across, length, width in 1000 * np.transpose(board.footprints):
        shapes.append(Block(along - length / 2, across - width / 2, length, width, edge=DARK))
    return Drawing([*shapes, *_labels(board, result)], bar, height=300)


def draw(board: Board, result: BoardResult) -> None:
    """Draw the heat map of any board, given the result of its `solve`."""
    require(isinstance(board, Board), "board: give a Board, and then its result: draw(board, result).")
    names = [chip.name for chip in board.chips]
    is_its_result = isinstance(result, BoardResult) and list(result.T_junction) == names
    require(is_its_result, "result: give what this board's solve(...) returned.")
    coolest = float(result.T_field.m.min())
    bar = ColourBar(coolest, max(result.T_surface.m, coolest + 1), "board, °C")
    show(replace(heat_map(board, result, bar), height=380))


def _section() -> Drawing:
    """Not to scale: the board is 100 units long and 12 thick."""
    shapes: list[Shape] = [
        Block(0, 0, 100, 12, GREEN, opacity=0.35),
        Block(0, [0.8, 3.2, 7.8, 10.2], 100, 1, ORANGE),
        Block(84, 0, 6, 12, edge=DARK),
        Label(87, 0, "element, $dx$", "below", maths=True),
        Block(35, 12, 30, 15, METAL, DARK),
        Line([42, 42, 40, 44, 40, 44, 42, 42], [23, 20.5, 19.5, 18, 16.5, 15, 14, 12], DARK),
        Dot(42, 23, RED),
        Label(45, 17.5, "$R_\\mathrm{jb}$", "right", DARK, maths=True),
        Label(50, 27, "junction, at $T_j$", colour=RED, maths=True),
        Arrow((42, 6), (18, 6), RED),
        Arrow((58, 6), (82, 6), RED),
        *(Arrow((x, 12), (x, 12 + rise), RED) for x, rise in ((8, 6), (24, 10), (76, 10), (92, 6))),
        *(Arrow((x, 0), (x, -rise), RED) for x, rise in ((24, 10), (50, 12), (70, 10))),
        Label(16, 22, "$h\\,\\theta$", colour=RED, maths=True),
        Line([5, 5], [1, -14], GREY, 1),
        Label(12, -14, "copper, total $t_\\mathrm{Cu}$", "below", maths=True),
        *dimension((104, 0), (104, 12), "$t$", "right", maths=True),
        Label(52, 38, "cross-section, not to scale", colour=GREY),
    ]
    return Drawing(shapes, height=270)


def sketch(
    length: Quantity = None,
    width: Quantity = None,
    side: Quantity = None,
    power: Quantity = None,
    velocity: Quantity = None,
) -> None:
    """Draw the board from above, with any givens, and its chip in the middle; and in section."""
    L = metres("length", length, 0.2)
    W = metres("width", width, 0.15)
    b = metres("side", side, 0.02)
    require(b <= min(L, W), "side: the chip is larger than the board. Make it smaller.")
    room = 0.04 * max(L, W)
    above: list[Shape] = [
        Block(0, 0, L, W, GREEN, opacity=0.35),
        Block(0, 0, L, W, edge=DARK),
        Block((L - b) / 2, (W - b) / 2, b, b, METAL, DARK),
        Label(L / 2, (W + b) / 2, "chip, " + stated("q", power), colour=RED, maths=True),
        Label(L / 2, (W - b) / 2, stated("b", side) + " square", "below", maths=True),
        *_stream(L, W),
        Label(0, W, "air at $T_\\infty$, " + stated("V", velocity), colour=BLUE, maths=True),
        Arrow((0, 0), (3 * room, 0), DARK),
        Label(3 * room, 0, "$x$", maths=True),
        Arrow((0, 0), (0, 3 * room), DARK),
        Label(0, 3 * room, "$y$", "right", maths=True),
        *dimension((0, -room), (L, -room), stated("L", length), maths=True),
        *dimension((L + room, 0), (L + room, W), stated("W", width, " =\n"), "right", maths=True),
    ]
    show(Drawing(above, height=270), _section())


def draw_element() -> None:
    """Draw the control volume of an element of the board."""
    Q_in, Q_out = "$Q_x(x)$", "$Q_x(x + dx)$"
    chip, air = r"from a chip: $q''\,dx\,dy$", r"to the air: $2h\theta\,dx\,dy$"
    show(control_volume("element", {"left": Q_in, "above": chip}, {"right": Q_out, "below": air}, fill=GREEN))


def _resistor(start: float, end: float) -> Line:
    """A zigzag with a lead at each end, along y = 0."""
    zigzag_x = np.linspace(start + 12, end - 12, 8)
    zigzag_y = [0, 2, -2, 2, -2, 2, -2, 0]
    return Line([start, *zigzag_x, end], [0, *zigzag_y, 0], DARK)


def draw_resistances() -> None:
    """Draw the two resistances in series from the junction to the air."""
    shapes: list[Shape] = [
        Arrow((-14, 0), (-2, 0), RED),
        Label(-8, 1, "$q$", colour=RED, maths=True),
        _resistor(0, 45),
        _resistor(45, 90),
        Label(22.5, 3, "package, $R_\\mathrm{jb}$", maths=True),
        Label(67.5, 3, "board to air, $R_\\mathrm{ba}$", maths=True),
        Dot(0, 0, RED),
        Dot(45, 0, GREEN),
        Dot(90, 0, BLUE),
        Label(0, -2, "junction, $T_j$", "below", maths=True),
        Label(45, -2, "board under the chip", "below"),
        Label(90, -2, "air, $T_\\infty$", "below", maths=True),
    ]
    show(Drawing(shapes, height=120))
