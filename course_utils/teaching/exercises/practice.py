"""A numbered set of exercises, as a student uses it."""

import os
import re
from collections.abc import Sequence
from numbers import Integral
from typing import Any, NamedTuple, Self, TypeGuard

from ...quantities.errors import InputError
from ...quantities.inputs import require
from ..kernel import running_cell, shell
from ..output import Markdown
from ..worksheets.worksheet import Worksheet
from .answer_cells import guard_of
from .answers import is_blank, plain_number
from .calculation import Calculation
from .exercise import Exercise
from .feedback import Feedback
from .hints import Hints
from .new_numbers import NewNumbers
from .part_answers import PartAnswers
from .parts import ByHand, ProblemWithParts
from .problem_file import read_problems
from .showing import Passage

YOUR_TURN = "your turn"
_PLACE = re.compile(rf"(?P<number>\d+|{YOUR_TURN})([ .]?\(?(?P<letter>[a-z])\)?)?")
_FOR_THE_FIRST_NUMBERS = (
    "That answer is right for the exercise's first numbers, but `practice.again` has changed them. "
    "To go back to the first numbers, run the notebook from the top."
)


class Place(NamedTuple):
    """An exercise, or one part of it."""

    number: int | str
    letter: str = ""  # empty for the whole exercise

    @property
    def label(self) -> int | str:
        """What a student types for it: 1, "1b", "your turn" or "your turn b"."""
        if not self.letter:
            return self.number
        return f"{self.number} {self.letter}" if self.number == YOUR_TURN else f"{self.number}{self.letter}"


class Practice:
    """ask(1) states exercise 1, work(1) is a worksheet with its givens, and check(1, work) judges that.

    hint(1) and solution(1) help, and again(1) brings new numbers.
    The short exercise in the middle of a lesson is number "your turn".
    Where an exercise has parts, "1b" stands for one of them, and check(1, work) judges them all.
    """

    AFTER_HINTS = "`practice.solution({})` shows the working."
    IS_FOR_STUDY = True  # and not homework, which has fixed numbers and no solutions

    def __init__(self, *exercises: Exercise, your_turn: Exercise | None = None) -> None:
        self.exercises = exercises
        self.by_number: dict[int | str, Exercise] = dict(enumerate(exercises, 1))
        if your_turn:
            self.by_number[YOUR_TURN] = your_turn
        self._hints: dict[int | str, Hints] = {}
        self._part_answers = PartAnswers()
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
        number, letter = self._read_place(number)
        if cell := running_cell():
            if number not in self._new_numbers:
                self._first_asked_in.add((number, cell))
            elif (number, cell) in self._first_asked_in:
                self._restore(number)
        return self._state(number, letter)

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
        place = self._read_place(number)
        number = place.label
        exercise = self._exercise_at(place)
        if isinstance(exercise, ByHand):
            raise InputError(
                f"number: {number} is marked by hand. Write your answer in words, in a text cell."
            )
        if not isinstance(exercise, Calculation):
            raise InputError(f'number: it has no givens. Answer it like practice.check({number!r}, "a").')
        if shell():
            guard_of(shell()).plain_check = self._plain_check(place)
        return exercise.work()

    def check(self, number: int | str, answer: Any = None, unit: str | None = None) -> Feedback:
        """Display the verdict on a worksheet, a value with its unit, a formula or a letter.

        A part is judged with the latest answers to the parts before it, so that an error is counted only once.
        """
        place = self._read_place(number)
        exercise = self._exercise_at(place)
        if isinstance(exercise, ProblemWithParts):
            feedback = self._check_all_parts(place.number, exercise, answer)
        else:
            feedback = self._check_piece(place, answer, unit)
        if shell():
            guard_of(shell()).verdict = feedback.verdict
        return feedback

    def hint(self, number: int | str) -> Markdown:
        """One more hint each time it is called. The parts of an exercise share its hints."""
        place = self._read_place(number)
        hints = self._hints.setdefault(place.number, Hints(self.by_number[place.number].hints))
        paragraphs = hints.ask()
        if hints.has_more:
            paragraphs.append("Run this cell again for the next hint.")
        else:
            no_more = "That is the last hint." if hints.texts else "It has no hints."
            paragraphs.append(f"{no_more} {self.AFTER_HINTS.format(repr(place.label))}")
        return Passage("\n\n".join(paragraphs)).show_now()

    def solution(self, number: int | str) -> Markdown:
        """Display the worked solution."""
        exercise = self._exercise_at(self._read_place(number))
        if not self.IS_FOR_STUDY:
            return Passage(f"Homework has no worked solution. {self.AFTER_HINTS}").show_now()
        return Passage(exercise.solution()).show_now()

    def _check_all_parts(self, number: int | str, problem: ProblemWithParts, answer: Any) -> Feedback:
        """Returns the feedback on the first part that is not right, or else on the last."""
        places = [Place(number, letter) for letter in problem.calculated_pieces()]
        if not places:
            return self._check_piece(Place(number, "a"), answer)
        if not isinstance(answer, Worksheet) and not is_blank(answer):
            call = self._plain_check(places[0])
            raise InputError(
                f"number: exercise {number!r} has parts. Say which one this answers, like {call}."
            )

        feedbacks: list[Feedback] = []
        for place in places:
            is_unfinished = any(feedback.verdict != "right" for feedback in feedbacks)
            feedbacks.append(self._check_piece(place, answer, with_offer=not is_unfinished))
        return next((feedback for feedback in feedbacks if feedback.verdict != "right"), feedbacks[-1])

    def _check_piece(
        self, place: Place, answer: Any, unit: str | None = None, with_offer: bool = True
    ) -> Feedback:
        """Judge, display and record the answer to one part, or to an exercise that has no parts."""
        number, letter = place
        exercise = self.by_number[number]
        piece = self._exercise_at(place)
        if unit and _is_a_bare_number(answer):  # an answer that has a unit already keeps it
            answer = f"{answer if isinstance(answer, str) else plain_number(answer)} {unit}"
        feedback = exercise.judge_part(letter, answer, self._part_answers.of(number, exercise))
        feedback.part = letter
        if feedback.lacks_unit and isinstance(piece, Calculation):
            feedback.message = _request_for_unit(place.label, answer, piece.unit)
        if with_offer:
            feedback.offer = self._offer(place, feedback)
            if self._answers_the_first_numbers(place, answer, feedback):
                feedback.offer = _FOR_THE_FIRST_NUMBERS

        record = self._record(number)
        if letter:
            record["part"] = letter
            self._remember(place, feedback)
        if isinstance(answer, Worksheet) and isinstance(piece, Calculation):
            record["steps"] = piece.steps_in(answer)
        feedback.show(**record)
        return feedback

    def _remember(self, place: Place, feedback: Feedback) -> None:
        """Keep a part's answer for the parts after it. A check of no answer leaves the last one standing."""
        if feedback.verdict != "unanswered":
            self._part_answers.keep(place.number, self.by_number[place.number], place.letter, feedback.answer)
        if shell():
            guard_of(shell()).undo_at_set_up.add(self._part_answers.clear)

    def _state(self, number: int | str, letter: str = "") -> Markdown:
        """The first part comes with what the parts share. A later one is stated alone."""
        if shell():
            guard_of(shell())  # now, so that the guard is in place before the answer cell begins
        exercise = self.by_number[number]
        heading = "Your turn" if number == YOUR_TURN else f"Exercise {number}"
        if not letter:
            return Passage(f"**{heading}.** {exercise.statement()}").show_now()
        question = exercise.pieces()[letter].statement()
        if letter == "a":
            return Passage(f"**{heading}.** {exercise.stem()}\n\n**(a)** {question}").show_now()
        return Passage(f"**{heading} ({letter}).** {question}").show_now()

    def _exercise_at(self, place: Place) -> Exercise:
        exercise = self.by_number[place.number]
        return exercise.pieces()[place.letter] if place.letter else exercise

    def _plain_check(self, place: Place) -> str:
        """How to check a value from plain Python. For a whole exercise with parts, its first is the example."""
        for letter, piece in self.by_number[place.number].pieces().items():
            if isinstance(piece, Calculation) and place.letter in ("", letter):
                return _call_of_check(Place(place.number, letter).label, piece.target, piece.unit)
        return ""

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

    def _answers_the_first_numbers(self, place: Place, answer: Any, feedback: Feedback) -> bool:
        if place.number not in self._new_numbers or feedback.verdict == "right":
            return False
        return self.as_written[place.number].judge_part(place.letter, answer).verdict == "right"

    def _offer_of_new_numbers(self, number: int | str) -> str:
        seed = self._new_numbers[number].next_seed if number in self._new_numbers else 1
        call = f"practice.again({_as_typed(number)}, seed={seed})"
        return f"For new numbers, run `{call}` in a new cell below, and answer in another below that."

    def _offer(self, place: Place, feedback: Feedback) -> str:
        """What to try next: new numbers after a right answer, and help after a wrong one."""
        number = place.number
        exercise = self.by_number[number]
        argument = _as_typed(place.label)
        if feedback.verdict == "right":
            if self.IS_FOR_STUDY and _has_ranges(exercise) and _is_the_last_to_check(exercise, place.letter):
                return self._offer_of_new_numbers(number)
            return ""

        if feedback.lacks_unit or feedback.verdict in ("carried", "by hand", "recorded"):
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

    def place_of(self, number: int | str) -> Place:
        """The exercise's number and the part's letter, from what `ask` or `check` would take."""
        return self._read_place(number)

    def _read_number(self, number: Any) -> int | str:
        """The key of `by_number` that the student means."""
        return self._read_place(number).number

    def _read_place(self, number: Any) -> Place:
        """What the student means, who may type 1, "1", "1b", "1 (b)" or "Your turn"."""
        typed = _PLACE.fullmatch(str(number).strip().lower()) if isinstance(number, str | Integral) else None
        for known, exercise in self.by_number.items():
            if not typed or str(known) != typed["number"]:
                continue
            place = Place(known, typed["letter"] or "")
            if place.letter and place.letter not in exercise.pieces():
                labels = [_as_typed(Place(known, letter).label) for letter in exercise.pieces()]
                raise InputError(
                    f"number: exercise {known!r} has no part ({place.letter}). Give {' or '.join(labels)}."
                )
            return place
        # Anything else is likely an answer in the number's place, as in check(work).
        fault = (
            f"there is no exercise {number!r:.40}"
            if isinstance(number, int | str)
            else "the exercise's number comes first"
        )
        raise InputError(f"number: {fault}. Give one from 1 to {len(self.exercises)}.")


def _has_ranges(exercise: Exercise) -> TypeGuard[Calculation]:
    return isinstance(exercise, Calculation) and bool(exercise.vary)


def _is_the_last_to_check(exercise: Exercise, letter: str) -> bool:
    """Whether no calculated part follows this one."""
    pieces = exercise.pieces()
    return all(isinstance(pieces[later], ByHand) for later in pieces if later > letter)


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
