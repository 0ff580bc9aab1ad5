"""Appendix B's explorer: how the shape of a passage sets its laminar friction and heat transfer."""

from collections.abc import Callable

import numpy as np

from ...physics.laws.correlations import rectangle_friction, rectangle_nusselt
from ...physics.laws.passage import Passage
from ...quantities.units import Numbers
from ...teaching.explorers.explorer import Slider, View, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel
from ...teaching.style import BLUE, GREY

_RATIOS = np.linspace(0, 1, 60)


def _graph(law: Callable[..., Numbers], round_tube: float, ratio: float, axis: Axis) -> Panel:
    """A rectangle's law against its aspect ratio, with the reader's point and a round tube's value."""
    marks = [
        Mark(_RATIOS, law(a=_RATIOS), "rectangle"),
        Mark(_RATIOS, round_tube, "round tube", GREY, "dashed"),
        Mark(ratio, law(a=ratio), "", BLUE, "point"),
    ]
    return Panel(Axis("short side ÷ long side", 0, 1.02), axis, marks)


@explorer(
    "Laminar f·Re and Nu of a rectangle against its aspect ratio, beside those of a round tube.",
    ratio=Slider("Short side ÷ long side", 0.24, 0.02, 1, 0.02),
)
def explore_shape(ratio: float) -> View:
    tube = Passage.tube(1, 1, "auto")
    panels = [
        _graph(rectangle_friction, tube.fRe, ratio, Axis("f·Re", 50, 100)),
        _graph(rectangle_nusselt, tube.Nu_inf, ratio, Axis("Nu, isothermal walls", 2, 8)),
    ]
    return View(panels, {"f·Re": rectangle_friction(a=ratio), "Nu": rectangle_nusselt(a=ratio)})
