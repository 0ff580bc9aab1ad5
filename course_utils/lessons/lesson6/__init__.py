"""Lesson 6: a real board, with copper and chips."""

from ..practices import practice_of
from .explorers import check_givens, explore_layout, explore_resistance
from .model_results import explain_if_unsolvable, junction_of
from .sketches import draw, draw_element, draw_resistances, sketch

practice = practice_of(__name__)

__all__ = [
    "check_givens",
    "draw",
    "draw_element",
    "draw_resistances",
    "explain_if_unsolvable",
    "explore_layout",
    "explore_resistance",
    "junction_of",
    "practice",
    "sketch",
]
