"""Start here: one slider that proves the set-up works."""

from .explorers import explore_cooling

__all__ = ["explore_cooling"]
