"""A student's latest answer to each part, from which an error can be carried into a later part.

A notebook must give the same verdicts each time that it is run. So an answer is kept as text, which later work on
its worksheet cannot change. It holds only for the numbers that it answered. And all answers are forgotten when
the notebook is run again from the top.
"""

from .calculation import Calculation
from .exercise import Exercise


class PartAnswers:
    def __init__(self) -> None:
        self._by_case: dict[tuple[int | str, str], dict[str, str | None]] = {}

    def of(self, number: int | str, case: Exercise) -> dict[str, str | None]:
        """The answers to exercise `number` while it had these givens, by letter."""
        return dict(self._by_case.get(_key(number, case), {}))

    def keep(self, number: int | str, case: Exercise, letter: str, answer: str | None) -> None:
        self._by_case.setdefault(_key(number, case), {})[letter] = answer

    def clear(self) -> None:
        self._by_case.clear()


def _key(number: int | str, case: Exercise) -> tuple[int | str, str]:
    return number, repr(case.inputs) if isinstance(case, Calculation) else ""
