"""One look for every figure: colours safe for colour-blind readers, and type that reads on a projector."""

from typing import Any

# Okabe and Ito's palette.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9"
GREY, METAL = "#555555", "#b8bcc2"
INK, PAPER = "black", "white"  # an explorer swaps these in a dark theme
DARK, LIGHT = "#1a1a1a", "#ffffff"  # and leaves these, for use on a coloured field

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
