"""A numbered set of exercises, as a student uses it."""

from collections import Counter
from typing import Any

from ..quantities.errors import InputError
from .dimensions import DimensionError
from .exercise import Calculation, Concept, Feedback
from .output import Markdown


class Practice:
    """ask(1) states exercise 1, check(1, answer) judges an answer, and hint(1) and solution(1) help."""

    _AFTER_HINTS = "`practice.solution({})` shows the working."

    def __init__(self, *exercises: Calculation | Concept) -> None:
        self.exercises = exercises
        self._hints_taken: Counter[int] = Counter()

    def ask(self, number: int) -> Markdown:
        return Markdown(f"**Exercise {number}.** {self._exercise(number).statement()}")

    def check(self, number: int, answer: Any = None) -> Feedback:
        exercise = self._exercise(number)
        if answer is None or answer is ... or (isinstance(answer, str) and answer.strip(" .") == ""):
            return Feedback("unanswered", "Put your answer in place of the dots, and run the cell again.")
        try:
            return exercise.judge(answer)
        except DimensionError as error:
            wanted = getattr(exercise, "unit", "")
            return Feedback("dimension", f"{error} The answer must convert to {wanted}.")
        except InputError as error:
            return Feedback("unreadable", str(error))

    def hint(self, number: int) -> Markdown:
        """One more hint each time it is called."""
        hints = self._exercise(number).hints
        self._hints_taken[number] += 1
        taken = hints[: self._hints_taken[number]]
        lines = [f"**Hint {index} of {len(hints)}.** {hint}" for index, hint in enumerate(taken, 1)]
        more = "Run this cell again for the next hint."
        last = f"That is the last hint. {self._AFTER_HINTS.format(number)}"
        return Markdown("\n\n".join([*lines, more if len(taken) < len(hints) else last]))

    def solution(self, number: int) -> Markdown:
        return Markdown(self._exercise(number).solution())

    def _exercise(self, number: int) -> Calculation | Concept:
        if not isinstance(number, int) or not 1 <= number <= len(self.exercises):
            last = len(self.exercises)
            raise InputError(f"number: there is no exercise {number!r:.40}. Give one from 1 to {last}.")
        return self.exercises[number - 1]
