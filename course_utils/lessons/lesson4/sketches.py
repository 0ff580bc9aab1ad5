"""The stack of boards between its cold plates, one board, one tube, and the resistances between them."""

from typing import NamedTuple

import numpy as np

from ...quantities.formatting import text
from ...quantities.inputs import count, single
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
    colour_of,
    dimension,
    show,
)
from ...teaching.style import BLUE, DARK, GREEN, GREY, METAL, ORANGE, PAPER, RED, SKY
from ..control_volume import control_volume, slice_of_stream
from ..labels import metres, stated

SHARES = np.linspace(0, 1, 41)  # of a tube's length, or of a board's length or width


class Stack(NamedTuple):
    """Boards L by W, between plates whose tubes are H long, with the bore D."""

    boards: int
    L: float
    W: float
    H: float
    D: float

    @property
    def plate(self) -> float:
        """A plate's thickness, as drawn."""
        return 3 * self.D

    def shelves(self, fill: str | None, edge: str | None = None) -> Block:
        """The boards from the front, thick enough to see."""
        pitch = self.H / self.boards
        thickness = min(pitch / 2, self.H / 32)
        return Block(0, pitch * (np.arange(self.boards) + 0.5) - thickness / 2, self.W, thickness, fill, edge)

    def plates(self, fill: str, water: str) -> list[Shape]:
        """The plates from the front, each cut open along a tube."""
        lefts = np.array([-self.plate, self.W])
        return [
            Block(lefts, 0, self.plate, self.H, fill),
            Block(lefts + self.D, 0, self.D, self.H, water),
            *(Arrow((x, -0.1 * self.H), (x, -0.01 * self.H)) for x in lefts + self.plate / 2),
        ]

    def stream(self, left: float, bottom: float) -> list[Shape]:
        heights = bottom + self.W * np.array([0.2, 0.5, 0.8])
        return [Arrow((left - 0.16 * self.L, y), (left - 0.02 * self.L, y)) for y in heights]


def heated_tube(length: float, bore: float, T_water: Numbers, T_plate: float, bar: ColourBar) -> Drawing:
    """Sizes are in mm. The water is at `T_water` at the SHARES of the length."""
    stretch = max(round(length / bore / 18), 1)
    D = stretch * bore
    scale = f"the diameter is enlarged {stretch} times" if stretch > 1 else "to scale"
    shapes: list[Shape] = [
        Block(0, -0.35 * D, length, 1.7 * D, colour_of(T_plate, bar), DARK),
        Field(length * SHARES, [0, D], T_water),
        Block(0, 0, length, D, edge=DARK),
        *(Arrow((x * length, D / 2), ((x + 0.045) * length, D / 2)) for x in (-0.06, 1.015)),
        Label(-0.06 * length, D / 2, f"{T_water[0]:.1f} °C", "left", BLUE),
        Label(1.06 * length, D / 2, f"{T_water[-1]:.1f} °C", "right", BLUE),
        Label(length / 2, 1.35 * D, f"plate at {text(T_plate, 3)} °C"),
    ]
    caption = f"{text(length)} × {text(bore)} mm; {scale}.\nColour shows the bulk temperature."
    return Drawing(shapes, bar, height=160, wide=True, caption=caption)


def heated_stack(
    stack: Stack, T_plates: float, T_water: Numbers, T_across: Numbers, T_along: Numbers, bar: ColourBar
) -> Drawing:
    """Cooled by water, a core is at `T_across` from plate to plate; cooled by air, at `T_along` from its
    leading edge. The water is at `T_water` from its inlet. All are at the SHARES."""
    L, W, H = stack.L, stack.W, stack.H
    plate_colour = colour_of(T_plates, bar)
    # Two boards stand to the right of the stack, one above the other, and centred on its height.
    left = W + stack.plate + 0.2 * L
    spacing = W + stack.plate + 0.12 * max(H, W + L, 2.6 * W)
    lower = (H - spacing - W - stack.plate) / 2
    shapes = [
        *_stack_from_front(stack, plate_colour, T_water, T_across),
        *_board_by_water(stack, left, lower + spacing, plate_colour, T_across),
        *_board_by_air(stack, left, lower, T_along),
    ]
    return Drawing(shapes, bar, height=300)


def _stack_from_front(stack: Stack, plate_colour: str, T_water: Numbers, T_across: Numbers) -> list[Shape]:
    W, H = stack.W, stack.H
    shelves = stack.shelves(fill=None, edge=GREY)
    return [
        # One field serves all the boards: the gaps between them are painted over it.
        Field(W * SHARES, [shelves.y[0], shelves.y[-1] + shelves.height], T_across),
        Block(0, shelves.y[:-1] + shelves.height, W, H / stack.boards - shelves.height, PAPER),
        shelves,
        *stack.plates(fill=plate_colour, water=plate_colour),
        *(Field([x, x + stack.D], H * SHARES, T_water[:, None]) for x in (-2 * stack.D, W + stack.D)),
        Block([-stack.plate, W], 0, stack.plate, H, edge=GREY),
        Label(W / 2, H, "the stack"),
        Label(W / 2, 0, "water", "below", BLUE),
    ]


def _board_by_water(
    stack: Stack, left: float, bottom: float, plate_colour: str, T_across: Numbers
) -> list[Shape]:
    """A board between its plates, from above, with a curve of its temperature."""
    L, W = stack.L, stack.W
    share_of_rise = (T_across - T_across[0]) / np.ptp(T_across)
    hot_spot = (left + 0.6 * L, bottom + W / 2)
    return [
        Field([left, left + L], bottom + W * SHARES, T_across[:, None]),
        Block(left, [bottom - stack.plate, bottom + W], L, stack.plate, plate_colour, GREY),
        Line(left + L * (0.1 + 0.5 * share_of_rise), bottom + W * SHARES, DARK, width=2),
        Dot(*hot_spot),
        Label(*hot_spot, f"{T_across.max():.0f} °C", "on", nudge=1),
        Label(left + L / 2, bottom + W + stack.plate, "water-cooled board"),
    ]


def _board_by_air(stack: Stack, left: float, bottom: float, T_along: Numbers) -> list[Shape]:
    L, W = stack.L, stack.W
    hot_spot = (left + L * SHARES[T_along.argmax()], bottom + W / 2)
    return [
        Field(left + L * SHARES, [bottom, bottom + W], T_along),
        Block(left, bottom, L, W, edge=GREY),
        *stack.stream(left, bottom),
        Dot(*hot_spot),
        Label(*hot_spot, f"{T_along.max():.0f} °C", "on", nudge=-1),
        Label(left + L / 2, bottom + W, "air-cooled board"),
    ]


def sketch(
    tubes: float = 20,
    tube_length: Quantity | None = None,
    boards: float = 10,
    length: Quantity | None = None,
    width: Quantity | None = None,
) -> None:
    """Draw the stack of boards between its two plates, which share the `tubes`, and one board from above."""
    H = metres("tube_length", tube_length, 0.75)
    L = metres("length", length, 0.6)
    W = metres("width", width, 0.35)
    stack = Stack(int(single("boards", boards, read=count)), L, W, H, D=max(H, W) / 45)
    plate = stack.plate
    tubes_per_plate = int(single("tubes", tubes, read=count) + 1) // 2
    tube_ends: list[Shape] = []
    for index in range(tubes_per_plate):
        x = (index + 0.5) * L / tubes_per_plate
        tube_ends += [Dot(x, -plate / 2, BLUE), Dot(x, W + plate / 2, BLUE)]
    front = [
        stack.shelves(GREEN),
        *stack.plates(METAL, SKY),
        Label(W / 2, 0, "water,\n$T_\\mathrm{in}$", "below", BLUE, maths=True),
        Label(W / 2, 1.02 * H, "the boards, from the front"),
        Label(W + plate, H / 2, "cold\nplate\nat $T_p$", "right", maths=True),
        *dimension(
            (-2 * plate, 0), (-2 * plate, H), "tubes,\n" + stated("L", tube_length), "left", maths=True
        ),
    ]
    top = [
        Block(0, 0, L, W, GREEN, opacity=0.35),
        Block(0, [-plate, W], L, plate, METAL),
        *tube_ends,
        *(Arrow((0.55 * L, start * W), (0.55 * L, end * W), RED) for start, end in ((0.36, 0), (0.64, 1))),
        Label(0.55 * L, W / 2, "(a) heat to the plates", "on", RED),
        *stack.stream(0, 0),
        Label(-0.16 * L, W / 2, "(b) air", "left", BLUE),
        Label(L / 2, W + plate, "from above: tubes in both plates"),
        *dimension((0, -2 * plate), (L, -2 * plate), stated("L", length), maths=True),
        *dimension((1.06 * L, 0), (1.06 * L, W), stated("W", width), "right", maths=True),
    ]
    show(Drawing(front, height=320), Drawing(top, height=320))


def draw_slice() -> None:
    """Draw the control volume of a slice of a tube's water."""
    show(slice_of_stream("water", r"\dot{m}_1", r"h\,\pi D\,dx\,(T_p - T_m)"))


def draw_strip() -> None:
    """Draw the control volume of a strip of a board's core."""
    conducted = r"$-k_\mathrm{core}\,L\,t\,dT/dy$"
    strip = control_volume(
        "core, $dy$ wide",
        entering={"left": f"{conducted} at $y$", "above": r"$q_\mathrm{board}\,dy/W$"},
        leaving={"right": f"{conducted} at $y + dy$"},
        fill=ORANGE,
    )
    show(strip)


def draw_network() -> None:
    """Draw the resistances in series, from the boards' hottest points to the water."""
    nodes = [
        ("$T_s$", "middles of\nthe boards", RED),
        (r"$T_\mathrm{edge}$", "edges of\nthe boards", DARK),
        ("$T_p$", "cold\nplates", DARK),
        (r"$T_\mathrm{in}$", "water at\nthe inlet", BLUE),
    ]
    resistances = [("cores", "conduction"), ("clamps", "contact"), ("water", "convection")]
    shapes: list[Shape] = []
    for left, (part, mechanism) in enumerate(resistances):
        shapes += [
            _resistor(left),
            Label(left + 0.5, 0.08, rf"$R_\mathrm{{{part}}}$", maths=True),
            Label(left + 0.5, -0.08, mechanism, "below", GREY),
        ]
    for x, (symbol, place, colour) in enumerate(nodes):
        shapes += [
            Dot(x, 0, colour),
            Label(x, 0.04, symbol, colour=colour, maths=True),
            Label(x, -0.04, place, "below", colour),
        ]
    shapes += [
        Arrow((1, 0.3), (2, 0.3), RED),
        Label(1.5, 0.3, "$q$, the heat of all the boards", colour=RED, maths=True),
    ]
    show(Drawing(shapes, height=190, wide=True))


def _resistor(left: float) -> Line:
    """A wire of length 1, with a zigzag in its middle."""
    corners = np.linspace(0.325, 0.675, 8)
    x = np.array([0, 0.3, *corners, 0.7, 1])
    y = np.array([0, 0, *[0.05, -0.05] * 4, 0, 0])
    return Line(left + x, y, width=2)
