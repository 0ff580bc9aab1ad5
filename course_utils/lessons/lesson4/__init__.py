"""Lesson 4: water cold plates against air."""

from ..practices import practice_of
from .explorers import explore_bottleneck, explore_flow, explore_tube
from .sketches import draw_network, draw_slice, draw_strip, sketch
from .source import SOURCE_BOARDS, SOURCE_TUBES

practice = practice_of(__name__)

__all__ = [
    "SOURCE_BOARDS",
    "SOURCE_TUBES",
    "explore_bottleneck",
    "explore_flow",
    "explore_tube",
    "practice",
    "sketch",
    "draw_network",
    "draw_slice",
    "draw_strip",
]
