"""One look for every figure: colours safe for colour-blind readers, and type that reads on a projector."""

from typing import Any

# Okabe and Ito's palette.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"

GREY = "#555555"
METAL = "#b8bcc2"
# An explorer swaps these two in a dark theme.
INK = "black"
PAPER = "white"
# These two stay as they are in any theme, for use on a coloured field.
DARK = "#1a1a1a"
LIGHT = "#ffffff"

STYLE: dict[Any, Any] = {
    "figure.figsize": (8.6, 3.4),
    "figure.dpi": 100,
    "figure.constrained_layout.use": True,
    "font.size": 12,
    "axes.titlesize": 12,
    "axes.prop_cycle": f"cycler(color={[BLUE, RED, GREEN, ORANGE, PURPLE, SKY]})",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
    "lines.linewidth": 2.2,
    "legend.frameon": False,
    "legend.fontsize": 11,
}


def use_course_style() -> None:
    """Give the notebook's own plots the course's look."""
    import matplotlib.pyplot as plt

    plt.switch_backend(plt.get_backend())  # the notebook's backend resets the style when it first loads
    plt.rcParams.update(STYLE)
    if "inline" in plt.get_backend():
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        set_matplotlib_formats("retina")
