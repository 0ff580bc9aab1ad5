"""Appendix C: fins and still air."""

from ..practices import practice_of
from .explorers import explore_fin, explore_gap
from .sketches import SINK, draw_balance, draw_network, sketch

practice = practice_of(__name__)

__all__ = ["SINK", "draw_balance", "draw_network", "explore_fin", "explore_gap", "practice", "sketch"]
