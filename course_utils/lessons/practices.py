"""Loads a lesson's exercises from its problems.toml."""

import sys
from pathlib import Path

from ..teaching.exercises import Practice, read_problems


def practice_of(package: str) -> Practice:
    """The exercises of a lesson's package, which calls this with its own `__name__`."""
    folder = Path(sys.modules[package].__path__[0])
    # A test works every problem through, so a lesson can open without waiting for that.
    problems = read_problems(folder / "problems.toml", worked_through=False)
    return Practice.of(problems)
