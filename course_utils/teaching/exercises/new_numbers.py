"""The sets of numbers that `practice.again` has given one exercise.

A notebook must give the same verdicts each time that it is run. So in a notebook nothing is left to chance:
the first cell that calls `again` with no seed gets seed 1, the next gets seed 2, and a cell that is run twice
keeps its seed. The count starts afresh when the notebook is run again from the top.
"""

import random
from dataclasses import dataclass, field
from itertools import count

from .calculation import Calculation
from .drawing import draws

Seed = int | str


@dataclass
class NewNumbers:
    as_written: Calculation
    used_seeds: set[str] = field(default_factory=set)  # as text, since 1 and "1" draw the same numbers
    seeds_by_cell: dict[str, int] = field(default_factory=dict)

    @property
    def next_seed(self) -> int:
        return next(seed for seed in count(1) if str(seed) not in self.used_seeds)

    def from_seed(self, seed: Seed) -> Calculation:
        self.used_seeds.add(str(seed))
        return next(draws(self.as_written, seed))

    def for_cell(self, cell: str | None) -> Calculation:
        """`cell` is the running cell's id, or None if the notebook's program does not give one."""
        if cell is None:
            return self.from_seed(self.next_seed)
        return self.from_seed(self.seeds_by_cell.setdefault(cell, self.next_seed))

    def at_random(self, unlike: Calculation) -> Calculation:
        cases = draws(self.as_written, random.SystemRandom().getrandbits(64))
        return next(case for case in cases if case.givens != unlike.givens)
