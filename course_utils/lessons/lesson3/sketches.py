"""The heat sink from its inlet and from the side, its control volumes, and its resistance network."""

from typing import NamedTuple

import numpy as np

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
from ...teaching.style import BLUE, DARK, GREEN, METAL, ORANGE, PAPER, RED, SKY
from ..control_volume import Side, control_volume, slice_of_stream
from ..labels import metres, stated

SHARES = np.linspace(0, 1, 13)  # of a fin's height, or of a passage's length


class Sink(NamedTuple):
    """N passages, w by H and L long, between fins t thick. No lesson gives the base, lid or board a size."""

    N: int
    w: float
    H: float
    L: float
    t: float

    @property
    def width(self) -> float:
        return self.N * (self.w + self.t) + self.t

    @property
    def plate(self) -> float:
        """The thickness of the base and of the lid, as drawn."""
        return self.H / 9

    def passages(self, fill: str) -> Block:
        return Block(self.t + np.arange(self.N) * (self.w + self.t), 0, self.w, self.H, fill)

    def metal(self, size: float, fill: str | None, edge: str | None = None) -> Block:
        return Block(0, -self.plate, size, self.H + 2 * self.plate, fill, edge)

    def board(self, size: float, fill: str, edge: str | None = None) -> Block:
        return Block(0, -2.2 * self.plate, size, 1.2 * self.plate, fill, edge)

    def stream(self) -> list[Shape]:
        middle = 0.4 * self.H
        return [Arrow((x * self.L, middle), ((x + 0.12) * self.L, middle)) for x in (-0.14, 1.02)]


def _passing_air(sink: Sink, T_air: Numbers, bar: ColourBar) -> list[Shape]:
    """The air as a broad arrow that passes in front of a fin, coloured by its temperature."""
    H, L = sink.H, sink.L
    tail, neck, tip = L * np.array([-0.06, 1.015, 1.06])
    low, high, barb = H * np.array([0.36, 0.64, 0.11])
    head_x = [neck, neck, tip, neck, neck]
    head_y = [low, low - barb, H / 2, high + barb, high]
    return [
        Field(np.r_[tail, L * SHARES, neck], [low, high], np.pad(T_air, 1, mode="edge")),
        Line(head_x, head_y, colour=None, fill=colour_of(T_air[-1], bar)),
        Line([tail, *head_x, tail, tail], [low, *head_y, high, low], DARK, width=1),
    ]


def heated_sink(
    sink: Sink, T_board: float, T_base: float, T_air: Numbers, fin: Numbers, has_lid: bool, bar: ColourBar
) -> list[Drawing]:
    """Sizes are in mm. At the SHARES of the length the air is at `T_air`, and at those of the height a fin
    keeps the share `fin` of the base's rise above it."""
    H, L, plate = sink.H, sink.L, sink.plate
    T_fin = T_air + (T_base - T_air) * fin[:, None]  # by height and by length
    # The base is as warm as a fin's root, and the lid as its tip.
    T_metal = np.vstack([T_fin[0], T_fin, T_fin[-1]])
    heights = np.r_[-plate, H * SHARES, H + plate]
    front: list[Shape] = [
        Field([0, sink.width], heights, T_metal[:, :1]),
        sink.passages(colour_of(T_air[0], bar)),
        Label(sink.width / 2, H + plate, f"from the inlet: fin tips at {T_fin[-1, 0]:.1f} °C"),
        Label(sink.width / 2, -2.6 * plate, f"board at {T_board:.1f} °C", "below"),
    ]
    side: list[Shape] = [
        Field(L * SHARES, heights, T_metal),
        Block(0, 0, L, H, edge=DARK, opacity=0.35),
        Label(L / 2, H + plate, "from the side: a fin, and the passing air"),
        Label(L / 2, -2.6 * plate, f"air from {T_air[0]:.1f} to {T_air[-1]:.1f} °C", "below"),
    ]
    room = max(sink.width, 1.12 * L)
    for shapes, size in ((front, sink.width), (side, L)):
        if not has_lid:
            shapes.append(Block(0, H, size, plate, METAL))
        shapes += [
            sink.metal(size, None, DARK),
            sink.board(size, colour_of(T_board, bar), DARK),
            Block(0, -2.6 * plate, size, 0.4 * plate, GREEN),
            Line([(size - room) / 2, (size + room) / 2], 0, None),  # so that both views have one scale
        ]
    side += _passing_air(sink, T_air, bar)
    height = round(np.clip(388 * (H + 3.6 * plate) / room, 60, 150)) + 96  # the labels and the bar take 96
    caption = "Both views are to one scale.\nThe air is at its bulk temperature."
    return [Drawing(front, bar, height), Drawing(side, bar, height, caption=caption)]


def sketch(
    passages: float | None = None,
    width: Quantity | None = None,
    height: Quantity | None = None,
    length: Quantity | None = None,
    power: Quantity | None = None,
) -> None:
    """Draw the sink from its inlet, and one passage from the side. Each view is to scale."""
    w = metres("width", width, 0.006)
    H = metres("height", height, 0.025)
    L = metres("length", length, 0.15)
    N = 20 if passages is None else int(single("passages", passages, read=count))
    sink = Sink(N, w, H, L, t=w / 6)
    top = H + sink.plate
    bottom = -2.2 * sink.plate
    middle = sink.width / 2
    aside = -0.03 * sink.width
    how_many = "$N$" if passages is None else N
    front = [
        sink.metal(sink.width, METAL),
        sink.passages(PAPER),
        sink.board(sink.width, GREEN),
        Label(
            middle, top, f"from the inlet: {how_many} passages,\neach {stated('w', width)} wide", maths=True
        ),
        *dimension((aside, 0), (aside, H), stated("H", height, " =\n"), "left", maths=True),
        Label(middle, bottom, "board at $T_s$, giving " + stated("q", power), "below", RED, maths=True),
    ]
    side = [
        sink.metal(L, METAL),
        Block(0, 0, L, H, PAPER),
        Block(0, 0, L, H, SKY, opacity=0.25),
        Block(0.55 * L, 0, 0.05 * L, H, ORANGE),
        sink.board(L, GREEN),
        *sink.stream(),
        Label(0.575 * L, top, "one passage, from the side,\nwith a slice $dx$ at $T_m$", maths=True),
        Label(-0.08 * L, 0.45 * H, "$T_\\mathrm{in}$", colour=BLUE, maths=True),
        Label(1.08 * L, 0.45 * H, "$T_\\mathrm{out}$", colour=BLUE, maths=True),
        *dimension((0, bottom - 0.03 * L), (L, bottom - 0.03 * L), stated("L", length), maths=True),
    ]
    show(Drawing(front, height=260), Drawing(side, height=260))


def draw_slice() -> None:
    """Draw the control volume of the energy balance."""
    show(slice_of_stream("air", r"\dot{m}_1", r"h\,P\,dx\,(T_s - T_m)"))


def draw_forces() -> None:
    """Draw the control volume of the force balance."""
    ends: dict[Side, str] = {"left": r"$(p + \Delta p)\,A_c$", "right": r"$p\,A_c$"}
    show(
        control_volume(
            "air, $L$ long", entering=ends, leaving={}, walls=("above", "below"), drag=r"$\tau\,P\,L$"
        )
    )


def draw_exit() -> None:
    """Draw the control volume behind the fins."""
    jets = r"jets at $u_m$: $p_1 + \rho u_2 \cdot u_m$"
    spread = r"mixed, at $u_2$: $p_2 + \rho u_2 \cdot u_2$"
    show(control_volume("mixing", {"left": jets}, {"right": spread}))


def _resistor(left: float, right: float, words: str) -> list[Shape]:
    """A zigzag between two nodes, with its words above it."""
    middle = (left + right) / 2
    corners_x = middle + np.array([-6, -5, -3, -1, 1, 3, 5, 6]) * 0.04
    corners_y = np.array([0, 1, -1, 1, -1, 1, -1, 0]) * 0.05
    return [
        Line([left, *corners_x, right], [0, *corners_y, 0], DARK, width=1.6),
        Label(middle, 0.07, words, maths=True),
    ]


def draw_network() -> None:
    """Draw the three thermal resistances in series between the board and the inlet air."""
    nodes = ["board\n$T_b$", "base of the\nheat sink", "walls\n$T_s$", "inlet air\n$T_\\mathrm{in}$"]
    resistors = ["thermal interface\n$R_c$", "fins\n$R_\\mathrm{fins}$", "air\n$R_\\mathrm{air}$"]
    shapes: list[Shape] = [
        Arrow((-0.4, 0), (-0.04, 0), RED),
        Label(-0.22, 0.03, "$q$", colour=RED, maths=True),
    ]
    for place, words in enumerate(resistors):
        shapes += _resistor(place, place + 1, words)
    for place, words in enumerate(nodes):
        shapes += [Dot(place, 0), Label(place, -0.05, words, "below", maths=True)]
    shapes.append(Line([-0.4, 3.4], 0, None))  # leaves room for the last node's words
    show(Drawing(shapes, height=150))
