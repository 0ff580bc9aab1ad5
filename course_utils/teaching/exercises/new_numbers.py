"""The sets of numbers that `practice.again` has given one exercise.

A notebook must give the same verdicts each time that it is run. So in a notebook nothing is left to chance:
the first cell that calls `again` with no seed gets seed 1, the next gets seed 2, and a cell that is run twice
keeps its numbers. The count starts afresh when the notebook is run again from the top.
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
    cases_by_cell: dict[str, Calculation] = field(default_factory=dict)

    @property
    def next_seed(self) -> int:
        return next(seed for seed in count(1) if str(seed) not in self.used_seeds)

    def from_seed(self, seed: Seed) -> Calculation:
        self.used_seeds.add(str(seed))
        return next(draws(self.as_written, seed))

    def for_cell(self, cell: str | None, unlike: Calculation) -> Calculation:
        """`cell` is the running cell's id, or None if the notebook's program does not give one."""
        if cell in self.cases_by_cell:
            return self.cases_by_cell[cell]
        seed = self.next_seed
        self.used_seeds.add(str(seed))
        case = self._first_case(seed, unlike)
        if cell:
            self.cases_by_cell[cell] = case
        return case

    def at_random(self, unlike: Calculation) -> Calculation:
        return self._first_case(random.SystemRandom().getrandbits(64), unlike)

    def _first_case(self, seed: Seed, unlike: Calculation) -> Calculation:
        return next(case for case in draws(self.as_written, seed) if case.givens != unlike.givens)
