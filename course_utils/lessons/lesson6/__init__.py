"""Lesson 6: a real board, with copper and chips."""

from .exercises import practice
from .explorers import explore_layout, explore_resistance
from .sketches import draw, sketch

__all__ = ["draw", "explore_layout", "explore_resistance", "practice", "sketch"]
