"""A numbered set of exercises, as a student uses it."""

import os
from collections.abc import Sequence
from typing import Any, Self, TypeGuard

from ...quantities.errors import InputError
from ...quantities.inputs import require
from ..output import Markdown
from ..worksheets.worksheet import Worksheet
from .answer_cells import guard_of
from .answers import plain_number
from .calculation import Calculation
from .exercise import Exercise
from .feedback import Feedback
from .hints import Hints
from .new_numbers import NewNumbers
from .problem_file import read_problems
from .showing import Passage, running_cell, shell

YOUR_TURN = "your turn"
_FOR_THE_FIRST_NUMBERS = (
    "That answer is right for the exercise's first numbers, but `practice.again` has changed them. "
    "To go back to the first numbers, run the notebook from the top."
)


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
        self.as_written = dict(self.by_number)  # which `again` never changes
        self._new_numbers: dict[int | str, NewNumbers] = {}  # of the exercises that `again` has changed
        self._first_asked_in: set[tuple[int | str, str]] = set()  # an exercise's number, and a cell's id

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
        """State the exercise. The cell that first stated it always brings back its first numbers."""
        number = self._read_number(number)
        if cell := running_cell():
            if number not in self._new_numbers:
                self._first_asked_in.add((number, cell))
            elif (number, cell) in self._first_asked_in:
                self._restore(number)
        return self._state(number)

    def again(self, number: int | str, seed: int | str | None = None) -> Markdown:
        """State the exercise with new numbers, which hold for the cells that follow.

        The same `seed` gives the same numbers. With no seed, so does the same cell of a notebook.
        """
        number = self._read_number(number)
        exercise = self.by_number[number]
        require(self.IS_FOR_STUDY, "again: homework keeps its numbers, since those are marked.")
        if not _has_ranges(exercise):
            raise InputError(f"number: exercise {number!r} has no numbers to change. {self._which_vary()}")
        new_numbers = self._new_numbers.get(number) or NewNumbers(exercise)
        is_a_rerun = seed is None and running_cell() in new_numbers.cases_by_cell
        if seed is not None:
            case = new_numbers.from_seed(seed)
        elif shell():
            case = new_numbers.for_cell(running_cell(), unlike=exercise)
        else:
            case = new_numbers.at_random(unlike=exercise)
        self._new_numbers[number] = new_numbers
        self._put(number, case)
        if shell():
            guard_of(shell()).undo_at_set_up.add(self._restore_all)

        statement = self._state(number)
        if is_a_rerun:
            Passage(f"This cell always gives these numbers. {self._offer_of_new_numbers(number)}").show_now()
        return statement

    def work(self, number: int | str) -> Worksheet:
        """A fresh worksheet that holds the exercise's givens."""
        number = self._read_number(number)
        exercise = self.by_number[number]
        if not isinstance(exercise, Calculation):
            raise InputError(f'number: it has no givens. Answer it like practice.check({number!r}, "a").')
        if shell():
            guard_of(shell()).plain_check = _call_of_check(number, exercise.target, exercise.unit)
        return exercise.work()

    def check(self, number: int | str, answer: Any = None, unit: str | None = None) -> Feedback:
        """Display the verdict on a worksheet, a value with its unit, a formula or a letter."""
        number = self._read_number(number)
        exercise = self.by_number[number]
        if unit and _is_a_bare_number(answer):  # an answer that has a unit already keeps it
            answer = f"{answer if isinstance(answer, str) else plain_number(answer)} {unit}"
        feedback = exercise.judge(answer)
        if feedback.lacks_unit and isinstance(exercise, Calculation):
            feedback.message = _request_for_unit(number, answer, exercise.unit)
        feedback.offer = self._offer(number, feedback)
        if self._answers_the_first_numbers(number, answer, feedback):
            feedback.offer = _FOR_THE_FIRST_NUMBERS

        record = self._record(number)
        if isinstance(answer, Worksheet) and isinstance(exercise, Calculation):
            record["steps"] = exercise.steps_in(answer)
        if shell():
            guard_of(shell()).verdict = feedback.verdict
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

    def _state(self, number: int | str) -> Markdown:
        if shell():
            guard_of(shell())  # now, so that the guard is in place before the answer cell begins
        heading = "Your turn" if number == YOUR_TURN else f"Exercise {number}"
        return Passage(f"**{heading}.** {self.by_number[number].statement()}").show_now()

    def _put(self, number: int | str, exercise: Exercise) -> None:
        self.by_number[number] = exercise
        self.exercises = tuple(problem for key, problem in self.by_number.items() if key != YOUR_TURN)

    def _restore(self, number: int | str) -> None:
        """Undo `again`."""
        del self._new_numbers[number]
        self._put(number, self.as_written[number])

    def _restore_all(self) -> None:
        for number in list(self._new_numbers):
            self._restore(number)

    def _answers_the_first_numbers(self, number: int | str, answer: Any, feedback: Feedback) -> bool:
        if number not in self._new_numbers or feedback.verdict == "right":
            return False
        return self.as_written[number].judge(answer).verdict == "right"

    def _offer_of_new_numbers(self, number: int | str) -> str:
        seed = self._new_numbers[number].next_seed if number in self._new_numbers else 1
        call = f"practice.again({_as_typed(number)}, seed={seed})"
        return f"For new numbers, run `{call}` in a new cell below, and answer in another below that."

    def _offer(self, number: int | str, feedback: Feedback) -> str:
        """What to try next: new numbers after a right answer, and help after a wrong one."""
        exercise = self.by_number[number]
        argument = _as_typed(number)
        if feedback.verdict == "right":
            if self.IS_FOR_STUDY and _has_ranges(exercise):
                return self._offer_of_new_numbers(number)
            return ""

        if feedback.lacks_unit:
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
        exercise = self.by_number[number]
        record: dict[str, Any] = {"exercise": number, "name": exercise.name}
        if number in self._new_numbers and isinstance(exercise, Calculation):
            record["inputs"] = exercise.inputs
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
        fault = (
            f"there is no exercise {number!r:.40}"
            if isinstance(number, int | str)
            else "the exercise's number comes first"
        )
        raise InputError(f"number: {fault}. Give one from 1 to {len(self.exercises)}.")


def _has_ranges(exercise: Exercise) -> TypeGuard[Calculation]:
    return isinstance(exercise, Calculation) and bool(exercise.vary)


def _is_a_bare_number(answer: Any) -> bool:
    if isinstance(answer, str):
        return answer.strip()[-1:].isdigit()
    return plain_number(answer) is not None


def _as_typed(number: int | str) -> str:
    return f'"{number}"' if isinstance(number, str) else str(number)


def _call_of_check(number: int | str, value: str, unit: str) -> str:
    unit_argument = f', "{unit}"' if unit else ""
    return f"practice.check({_as_typed(number)}, {value}{unit_argument})"


def _request_for_unit(number: int | str, answer: Any, unit: str) -> str:
    """What to type. It uses the student's own variable, if the answer is held in one."""
    variables = shell().user_ns if shell() else {}
    names = [name for name, value in variables.items() if value is answer and not name.startswith("_")]
    value = plain_number(answer)
    if value is None:  # it was typed as text
        call = _call_of_check(number, f'"{answer.strip(" .")} {unit}"', unit="")
    else:
        call = _call_of_check(number, names[-1] if names else f"{value:.6g}", unit)
    return f"If your number is in {unit}, type `{call}`. If it is in another unit, type that one instead."


def _was_judged(feedback: Feedback) -> bool:
    return feedback.verdict not in ("unanswered", "unreadable")
