"""The drawing that stands beside each balance: a dashed box, and what crosses its sides."""

from collections.abc import Mapping
from typing import Literal

import numpy as np

from ..teaching.explorers.drawing import Arrow, Block, Drawing, Label, Line, Shape
from ..teaching.style import BLUE, METAL, RED, SKY

Side = Literal["left", "right", "above", "below"]
_OUTWARD: dict[Side, tuple[int, int]] = {"left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}
_HALF_SIZE = np.array([1.5, 0.6])  # half of the box's width and height
_WALL = 0.16  # a wall's thickness


def control_volume(
    inside: str,
    entering: Mapping[Side, str],
    leaving: Mapping[Side, str],
    walls: tuple[Side, ...] = (),
    fill: str = SKY,
    drag: str = "",
) -> Drawing:
    """Words may hold $mathematics$. `fill` colours the fluid or solid, and `walls` lie above or below it.
    `drag` names a force along the bottom, to the left. Pass the result to `drawing.show`."""
    right, top = _HALF_SIZE
    shapes: list[Shape] = [Block(-2 * right, -top, 4 * right, 2 * top, fill, opacity=0.25)]
    for side in walls:
        bottom = top if side == "above" else -top - _WALL
        shapes.append(Block(-2 * right, bottom, 4 * right, _WALL, METAL))
    shapes += [
        Line(right * np.array([-1, 1, 1, -1, -1]), top * np.array([-1, -1, 1, 1, -1]), dashed=True),
        Label(0, 0, inside, "on", maths=True),
    ]
    for side, words in entering.items():
        shapes += _flow(side, words, inwards=True)
    for side, words in leaving.items():
        shapes += _flow(side, words, inwards=False)
    if drag:
        shapes.append(Arrow((0.9, -0.8 * top), (-0.9, -0.8 * top), RED))
        shapes.append(Label(0, -top - _WALL, drag, "below", RED, maths=True))
    vertical_flows = [side for side in (*entering, *leaving) if side in ("above", "below")]
    return Drawing(shapes, height=78 + 44 * len(vertical_flows) + 22 * bool(drag))


def _flow(side: Side, words: str, inwards: bool) -> list[Shape]:
    """An arrow through one side of the box, with its words: blue along the stream, and red across it."""
    colour = BLUE if side in ("left", "right") else RED
    x, y = _HALF_SIZE * _OUTWARD[side]
    at_box = (x, y)
    outside = (2 * x, 2 * y)
    arrow = Arrow(outside, at_box, colour) if inwards else Arrow(at_box, outside, colour)
    return [arrow, Label(*outside, words, side, colour, maths=True)]


def slice_of_stream(fluid: str, mass_flow: str, heat: str) -> Drawing:
    """The energy balance of a passage. The mass flow, and the heat from the wall, are in LaTeX."""
    return control_volume(
        f"{fluid}, $dx$ long",
        {"left": f"${mass_flow}\\,c_p\\,T_m$", "below": f"${heat}$"},
        {"right": f"${mass_flow}\\,c_p\\,(T_m + dT_m)$"},
        walls=("above", "below"),
    )
