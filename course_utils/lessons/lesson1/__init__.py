"""Lesson 1: a board in an open stream."""

from ..practices import practice_of
from .explorers import explore_surface, explore_velocity
from .sketches import draw_layer, draw_strip, sketch

practice = practice_of(__name__)

__all__ = ["explore_surface", "explore_velocity", "practice", "sketch", "draw_layer", "draw_strip"]
