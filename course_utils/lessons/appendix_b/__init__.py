"""Appendix B: duct flow."""

from .exercises import practice
from .explorers import explore_shape

__all__ = ["explore_shape", "practice"]
