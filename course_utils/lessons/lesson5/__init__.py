"""Lesson 5: your own board."""

from ..practices import practice_of
from .explorers import explore_fan
from .report import (
    compare_ways,
    plot_board,
    plot_curves,
    plot_fins,
    plot_junction_line,
    plot_sensitivity,
    show_path,
    show_scatter,
)
from .sketches import draw_junction, draw_network, sketch
from .study import with_best_fins
from .summary import show_alternatives, show_rescue, summarise

practice = practice_of(__name__)

__all__ = [
    "compare_ways",
    "draw_junction",
    "draw_network",
    "explore_fan",
    "plot_board",
    "plot_curves",
    "plot_fins",
    "plot_junction_line",
    "plot_sensitivity",
    "practice",
    "show_alternatives",
    "show_path",
    "show_rescue",
    "show_scatter",
    "sketch",
    "summarise",
    "with_best_fins",
]
