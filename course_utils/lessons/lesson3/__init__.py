"""Lesson 3: an air-cooled heat sink."""

from ..practices import practice_of
from . import measured
from .explorers import explore_fins, explore_flow, explore_pressure
from .measured import plot_measurements
from .sketches import draw_exit, draw_forces, draw_network, draw_slice, sketch
from .source import SOURCE

practice = practice_of(__name__)

__all__ = [
    "SOURCE",
    "measured",
    "explore_fins",
    "explore_flow",
    "explore_pressure",
    "practice",
    "sketch",
    "draw_exit",
    "draw_forces",
    "draw_network",
    "draw_slice",
    "plot_measurements",
]
