"""Lesson 6: a real board, with copper and chips."""

from .exercises import practice
from .explorers import check_givens, explore_layout, explore_resistance
from .sketches import draw, sketch

__all__ = ["check_givens", "draw", "explore_layout", "explore_resistance", "practice", "sketch"]
