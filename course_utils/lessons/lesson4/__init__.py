"""Lesson 4: water cold plates against air."""

from .exercises import practice
from .explorers import explore_bottleneck, explore_flow, explore_tube
from .sketches import sketch
from .source import SOURCE_BOARDS, SOURCE_TUBES

__all__ = [
    "SOURCE_BOARDS",
    "SOURCE_TUBES",
    "explore_bottleneck",
    "explore_flow",
    "explore_tube",
    "practice",
    "sketch",
]
