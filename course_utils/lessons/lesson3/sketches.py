"""The heat sink, from its inlet and from the side."""

from typing import NamedTuple

import numpy as np

from ...quantities.formatting import text
from ...quantities.inputs import count, single
from ...quantities.units import Numbers, Q, Quantity
from ...teaching.drawing import (
    Arrow,
    Block,
    ColourBar,
    Drawing,
    Field,
    Label,
    Shape,
    colour_of,
    dimension,
    show,
)
from ...teaching.style import BLUE, DARK, GREEN, METAL, ORANGE, PAPER, RED, SKY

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


def heated_sink(
    sink: Sink, T_board: float, T_base: float, T_air: Numbers, fin: Numbers, has_lid: bool, bar: ColourBar
) -> list[Drawing]:
    """Sizes are in mm. At the SHARES of the length the air is at `T_air`, and at those of the height a fin
    keeps the share `fin` of the base's rise above it."""
    H, L, plate, board = sink.H, sink.L, sink.plate, colour_of(T_board, bar)
    T_fin, T_lid = T_air[0] + (T_base - T_air[0]) * fin, T_air + (T_base - T_air) * fin[-1]
    front: list[Shape] = [
        Field(
            [0, sink.width], [-plate, *H * SHARES, H + plate], np.array([T_base, *T_fin, T_fin[-1]])[:, None]
        ),
        sink.passages(colour_of(T_air[0], bar)),
        Label(sink.width / 2, H + plate, f"from the inlet: fin tips at {T_fin[-1]:.1f} °C"),
        Label(sink.width / 2, -2.2 * plate, f"board at {T_board:.1f} °C", "below"),
    ]
    side: list[Shape] = [
        sink.metal(L, colour_of(T_base, bar)),
        Field(L * SHARES, [0, H], T_air),
        Field(L * SHARES, [H, H + plate], T_lid),
        *sink.stream(),
        Label(L / 2, H + plate, "from the side, along a passage"),
        Label(L / 2, -2.2 * plate, f"air from {T_air[0]:.1f} to {T_air[-1]:.1f} °C", "below"),
    ]
    for shapes, size in ((front, sink.width), (side, L)):
        if not has_lid:
            shapes.append(Block(0, H, size, plate, METAL))
        shapes += [sink.metal(size, None, DARK), sink.board(size, board, DARK)]
    caption = "Each view is to scale.\nThe air is at its mixed mean."
    return [Drawing(front, bar, height=185), Drawing(side, bar, height=185, caption=caption)]


def sketch(passages: float, width: Quantity, height: Quantity, length: Quantity, power: Quantity) -> None:
    """Draw the sink from its inlet, and one passage from the side. Each view is to scale."""
    w, H, L = single("width", width, "m"), single("height", height, "m"), single("length", length, "m")
    sink = Sink(int(single("passages", passages, read=count)), w, H, L, t=w / 6)
    top, bottom, aside = H + sink.plate, -2.2 * sink.plate, -0.03 * sink.width
    front = [
        sink.metal(sink.width, METAL),
        sink.passages(PAPER),
        sink.board(sink.width, GREEN),
        Label(
            sink.width / 2,
            top,
            f"from the inlet: $N$ = {sink.N} passages,\neach $w$ = {text(Q(width))} wide",
            maths=True,
        ),
        *dimension((aside, 0), (aside, H), f"$H$ =\n{text(Q(height))}", "left", maths=True),
        Label(sink.width / 2, bottom, f"board at $T_s$, $q$ = {text(Q(power))}", "below", RED, maths=True),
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
        *dimension((0, bottom - 0.03 * L), (L, bottom - 0.03 * L), f"$L$ = {text(Q(length))}", maths=True),
    ]
    show(Drawing(front, height=260), Drawing(side, height=260))
