"""A numbered set of exercises, as a student uses it."""

import os
import random
from collections.abc import Sequence
from numbers import Number
from typing import Any, Self, TypeGuard

from ...quantities.errors import InputError
from ...quantities.inputs import require
from ..output import Markdown
from ..worksheets.worksheet import Worksheet
from .answer_cells import guard_of
from .calculation import Calculation
from .drawing import draws
from .exercise import Exercise
from .feedback import Feedback
from .hints import Hints
from .problem_file import read_problems
from .showing import Passage, shell

YOUR_TURN = "your turn"


class Practice:
    """ask(1) states exercise 1, work(1) is a worksheet with its givens, and check(1, work) judges that.

    hint(1) and solution(1) help, and again(1) brings new numbers.
    The short exercise in the middle of a lesson is number "your turn".
    """

    AFTER_HINTS = "`practice.solution({})` shows the working."
    IS_FOR_STUDY = True  # and not homework, which has fixed numbers and no solutions

    def __init__(self, *exercises: Exercise, your_turn: Exercise | None = None) -> None:
        self.exercises = exercises
        self.by_number: dict[int | str, Exercise] = dict(enumerate(exercises, 1))
        if your_turn:
            self.by_number[YOUR_TURN] = your_turn
        self._hints: dict[int | str, Hints] = {}
        self._drawn_inputs: dict[int | str, dict[str, Any]] = {}  # of the exercises that `again` has changed

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> Self:
        """The problems of a TOML file, numbered in its order. Nothing in the file is executed."""
        return cls.of(read_problems(path))

    @classmethod
    def of(cls, problems: Sequence[Exercise]) -> Self:
        numbered = [problem for problem in problems if not problem.your_turn]
        your_turn = next((problem for problem in problems if problem.your_turn), None)
        return cls(*numbered, your_turn=your_turn)

    def ask(self, number: int | str) -> Markdown:
        """State the exercise."""
        number = self._read_number(number)
        _guard_answer_cells()  # now, so that the guard is in place before the answer cell begins
        heading = "Your turn" if number == YOUR_TURN else f"Exercise {number}"
        return Passage(f"**{heading}.** {self.by_number[number].statement()}").show_now()

    def again(self, number: int | str, seed: int | str | None = None) -> Markdown:
        """State the exercise with new numbers, which hold from now on. The same `seed` gives the same ones."""
        number = self._read_number(number)
        exercise = self.by_number[number]
        require(self.IS_FOR_STUDY, "again: homework keeps its numbers, since those are marked.")
        if not _has_ranges(exercise):
            raise InputError(f"number: exercise {number!r} has no numbers to change. {self._which_vary()}")
        case = _new_case(exercise, seed)
        self.by_number[number] = case
        self._drawn_inputs[number] = case.inputs
        self.exercises = tuple(problem for key, problem in self.by_number.items() if key != YOUR_TURN)
        return self.ask(number)

    def work(self, number: int | str) -> Worksheet:
        """A fresh worksheet that holds the exercise's givens."""
        exercise = self.by_number[self._read_number(number)]
        if not isinstance(exercise, Calculation):
            raise InputError(f'number: it has no givens. Answer it like practice.check({number!r}, "a").')
        _guard_answer_cells()
        return exercise.work()

    def check(self, number: int | str, answer: Any = None, unit: str | None = None) -> Feedback:
        """Display the verdict on a worksheet, a value with its unit, a formula or a letter."""
        number = self._read_number(number)
        exercise = self.by_number[number]
        if unit and _is_a_bare_number(answer):  # an answer that has a unit already keeps it
            answer = f"{answer} {unit}"
        feedback = exercise.judge(answer)
        feedback.offer = self._offer(number, feedback)

        record = self._record(number)
        if isinstance(answer, Worksheet) and isinstance(exercise, Calculation):
            record["steps"] = exercise.steps_in(answer)
        if shell():
            guard_of(shell()).is_answered = _was_judged(feedback)
        feedback.show(**record)
        return feedback

    def hint(self, number: int | str) -> Markdown:
        """One more hint each time it is called."""
        number = self._read_number(number)
        hints = self._hints.setdefault(number, Hints(self.by_number[number].hints))
        paragraphs = hints.ask()
        if hints.has_more:
            paragraphs.append("Run this cell again for the next hint.")
        else:
            no_more = "That is the last hint." if hints.texts else "It has no hints."
            paragraphs.append(f"{no_more} {self.AFTER_HINTS.format(repr(number))}")
        return Passage("\n\n".join(paragraphs)).show_now()

    def solution(self, number: int | str) -> Markdown:
        """Display the worked solution."""
        exercise = self.by_number[self._read_number(number)]
        if not self.IS_FOR_STUDY:
            return Passage(f"Homework has no worked solution. {self.AFTER_HINTS}").show_now()
        return Passage(exercise.solution()).show_now()

    def _offer(self, number: int | str, feedback: Feedback) -> str:
        """What to try next: new numbers after a right answer, and help after a wrong one."""
        exercise = self.by_number[number]
        argument = repr(number).replace("'", '"')
        if feedback.verdict == "right":
            if self.IS_FOR_STUDY and _has_ranges(exercise):
                return f"`practice.again({argument})` gives new numbers: run it in a new cell."
            return ""

        is_an_opening_exercise = number in (1, YOUR_TURN)  # these offer help even before an answer
        if not _was_judged(feedback) and not is_an_opening_exercise:
            return ""
        offers = []
        if exercise.hints:
            offers.append(f"`practice.hint({argument})` gives a hint")
        if self.IS_FOR_STUDY:
            offers.append(f"`practice.solution({argument})` shows the working")
        return f"Need help? {', and '.join(offers)}." if offers else ""

    def _record(self, number: int | str) -> dict[str, Any]:
        """What `check` stores in the cell's output, beside the answer."""
        record: dict[str, Any] = {"exercise": number, "name": self.by_number[number].name}
        if number in self._drawn_inputs:
            record["inputs"] = self._drawn_inputs[number]
        return record

    def _which_vary(self) -> str:
        numbers = [repr(number) for number, exercise in self.by_number.items() if _has_ranges(exercise)]
        return f"Give one of {', '.join(numbers)}." if numbers else "Its file must give it a vary."

    def _read_number(self, number: Any) -> int | str:
        """The key of `by_number` that the student means, who may type 1, "1" or "Your turn"."""
        for known in self.by_number:
            if str(known) == str(number).strip().lower():
                return known
        # Anything else is likely an answer in the number's place, as in check(work).
        fault = f"there is no exercise {number!r:.40}" if isinstance(number, int | str) else "it comes first"
        raise InputError(f"number: {fault}. Give one from 1 to {len(self.exercises)}.")


def _guard_answer_cells() -> None:
    if shell():
        guard_of(shell())


def _has_ranges(exercise: Exercise) -> TypeGuard[Calculation]:
    return isinstance(exercise, Calculation) and bool(exercise.vary)


def _new_case(exercise: Calculation, seed: int | str | None) -> Calculation:
    """With a seed, always the same case. Without, a random one that differs from the present one."""
    if seed is not None:
        return next(draws(exercise, seed))
    cases = draws(exercise, random.SystemRandom().getrandbits(64))
    return next(case for case in cases if case.givens != exercise.givens)


def _is_a_bare_number(answer: Any) -> bool:
    return isinstance(answer, Number | str) and str(answer).strip()[-1:].isdigit()


def _was_judged(feedback: Feedback) -> bool:
    return feedback.verdict not in ("unanswered", "unreadable")
