"""Lesson 3: an air-cooled heat sink."""

from . import measured
from .exercises import practice
from .explorers import explore_fins, explore_flow, explore_pressure
from .sketches import sketch
from .source import SOURCE

__all__ = ["SOURCE", "measured", "explore_fins", "explore_flow", "explore_pressure", "practice", "sketch"]
