"""Decide what each exercise of a submission earns. Answers are judged afresh, on the givens in the key.

A `Submission` with its student goes in, and gets a `Mark` for each exercise, or for each part of one:

1. If the notebook asks another problem than the key does, a human decides.
2. Each answer is marked (`_mark_answer`), and one of them is chosen (`_mark_that_counts`). A part is judged
   with the answers that counted for the parts before it, so that an error can be carried forward.
3. If that is not right, but the right answer may be elsewhere in the notebook, a human decides.
4. If the whole notebook is blank, or may have been worked on other givens, a human decides.

For example, a student checks "61 °C", then "58 °C", and then a Reynolds number under the same exercise.
The last is a side calculation, so "58 °C" counts. Here a `case` is an exercise or a part, with this student's givens.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from enum import IntEnum
from functools import partial
from typing import Any

from ...homework import givens_of
from ...teaching.exercises import ByHand, Calculation, Exercise, Feedback, ProblemWithParts
from ..homework.key import Key
from .follow_through import follows_through
from .notebook import Notebook
from .source import Answer, AnswerKind
from .stray_values import right_value_in
from .submission import EARNS_FULL_MARKS, Mark, Submission, Verdict

OTHER_NUMBERS = Mark(None, Verdict.OTHER_NUMBERS)
OTHER_PROBLEM = Mark(None, Verdict.OTHER_PROBLEM)
_Judge = Callable[[Any], Feedback]  # takes a text or a worksheet
_MAY_BE_CARRIED = (Verdict.WRONG, Verdict.CLOSE, Verdict.SLIP, Verdict.FOLLOW_THROUGH)
_MOST_TRIED = 20  # of one exercise's answers, counted from the foot of the page
_PURE_NUMBER = re.compile(r"[-+.\de]+")
# One strange answer must not stop the marking of the class.
_JUDGING_ERRORS = (ArithmeticError, ValueError, TypeError, RecursionError)


class _Rank(IntEnum):
    """How strong a claim an answer has to be the one that counts."""

    BLANK = 0
    UNFINISHED = 1
    SIDE_CALCULATION = 2  # of another quantity, on changed givens, or for other exercises
    ATTEMPT = 3


def mark(submission: Submission, key: Key, part_marks: float) -> None:
    """Fill in the submission's marks. `part_marks` is the share of the points that a near miss earns."""
    notebook = submission.notebook
    if notebook is None or not submission.judged_as:
        return
    submission.is_in_doubt_as_a_whole = submission.needs_human
    other_problems = []
    for number, problem in key.problems_of(submission.judged_as).items():
        if notebook.set_up and not notebook.set_up.sets(key, number):
            other_problems.append(str(number))
            submission.marks |= {f"{number}{letter}": OTHER_PROBLEM for letter in problem.pieces()}
        else:
            submission.marks |= _mark_exercise(problem, number, notebook, part_marks)

    for label, result in submission.marks.items():
        if result.points is None and result.verdict != Verdict.BY_HAND:
            submission.needs_human = True
        if result.why:
            submission.notes.append(f"Exercise {label} {result.why}.")

    if other_problems:
        reason = (
            f"Its problems are not the key's, in exercise {', '.join(other_problems)}: "
            "it is another homework, or its set-up cell was edited."
        )
        _keep_only_right_marks(submission, reason)
    elif _is_all_blank(notebook):
        submission.marks = dict.fromkeys(submission.marks, Mark(None, Verdict.UNANSWERED))
        submission.leave_to_human("It may be the blank homework, or have been handed in unsaved.")
    elif reason := _doubt_about_givens(notebook, key, submission.judged_as):
        _keep_only_right_marks(submission, reason)


def _mark_exercise(problem: Exercise, number: int, notebook: Notebook, part_marks: float) -> dict[str, Mark]:
    """Its one mark, or a mark for each of its parts, by label."""
    marks = {}
    earlier: dict[str, str] = {}  # the answers that counted, by the part's letter
    is_earlier_in_doubt = False
    for letter, case in problem.pieces().items():
        label = f"{number}{letter}"
        if isinstance(case, ByHand):
            marks[label] = Mark(None, Verdict.BY_HAND)
            continue
        judge: _Judge = case.judge
        if isinstance(problem, ProblemWithParts):
            judge = partial(problem.judge_part, letter, earlier=dict(earlier))

        result = _mark_that_counts(case, judge, notebook.answers.get(label, []), part_marks)
        result = _unless_answered_elsewhere(result, case, notebook)
        if is_earlier_in_doubt and result.verdict in _MAY_BE_CARRIED:
            result = Mark(None, Verdict.WAITING, why="may follow from an earlier part that is left to you")
        marks[label] = result

        if result.points is None:
            is_earlier_in_doubt = True
        elif result.feedback and result.feedback.answer:
            earlier[letter] = result.feedback.answer
    return marks


def _is_all_blank(notebook: Notebook) -> bool:
    kinds = {answer.kind for answers in notebook.answers.values() for answer in answers}
    return kinds == {AnswerKind.BLANK} and not notebook.written_answers


def _doubt_about_givens(notebook: Notebook, key: Key, student: str) -> str:
    """Why the student may have seen other numbers than the key's. Empty if there is no such doubt."""
    if notebook.set_up is None:
        return "Its set-up cell is missing or cannot be read, so its numbers may not be the key's."
    if notebook.inputs is not None and not key.fits(student, notebook.inputs):
        return "Its numbers are not the key's: it is another homework, or its set-up cell was edited."
    if notebook.id_when_run and notebook.id_when_run != notebook.id:
        return f"It was last run with the id {notebook.id_when_run}, which has other numbers."
    return ""


def _keep_only_right_marks(submission: Submission, reason: str) -> None:
    """The student may have worked well on other givens, so a human decides whatever is not right."""
    for label, result in submission.marks.items():
        if result.verdict not in (Verdict.RIGHT, Verdict.BY_HAND, Verdict.OTHER_PROBLEM):
            submission.marks[label] = OTHER_NUMBERS
    if has_other_homework(submission):
        submission.leave_to_human(reason)


def has_other_homework(submission: Submission) -> bool:
    """Whether any mark is withheld because the file may not belong with the key."""
    return any(result in (OTHER_NUMBERS, OTHER_PROBLEM) for result in submission.marks.values())


def _unless_answered_elsewhere(result: Mark, case: Exercise, notebook: Notebook) -> Mark:
    if result.points is None or result.verdict in EARNS_FULL_MARKS:
        return result
    if value := right_value_in(notebook.prose, case):
        return Mark(None, Verdict.ELSEWHERE, why=f"has its right value, {value}, outside practice.check")
    if result.verdict == Verdict.UNANSWERED and notebook.has_picture:
        return Mark(None, Verdict.ELSEWHERE, why="may be answered in a picture")
    return result


def _mark_that_counts(case: Exercise, judge: _Judge, answers: Sequence[Answer], part_marks: float) -> Mark:
    """The mark of the last answer among those of the highest rank."""
    if not answers:
        why = "has no practice.check; its answer may be elsewhere in the file"
        return Mark(None, Verdict.MISSING, why=why)
    last_first = answers[-_MOST_TRIED:][::-1]
    marks = [_mark_answer(case, judge, answer, part_marks) for answer in last_first]
    is_any_right = any(result.verdict in EARNS_FULL_MARKS for result in marks)
    ranks = [
        _rank(case, answer, result.verdict, is_any_right)
        for answer, result in zip(last_first, marks, strict=True)
    ]
    return marks[ranks.index(max(ranks))]  # of equal ranks, `index` finds the one lowest on the page


def _rank(case: Exercise, answer: Answer, verdict: Verdict, is_any_right: bool) -> _Rank:
    if verdict in EARNS_FULL_MARKS:
        return _Rank.ATTEMPT
    if verdict == Verdict.UNANSWERED:
        return _Rank.BLANK if answer.kind is AnswerKind.BLANK else _Rank.UNFINISHED
    if verdict == Verdict.DIMENSION or answer.is_misdirected or _changes_givens(case, answer):
        return _Rank.SIDE_CALCULATION
    # Beside a right answer, a number with no unit is taken for something like Re, not for a second attempt.
    lacks_unit = verdict == Verdict.UNREADABLE and _PURE_NUMBER.fullmatch(answer.text)
    return _Rank.SIDE_CALCULATION if lacks_unit and is_any_right else _Rank.ATTEMPT


def _changes_givens(case: Exercise, answer: Answer) -> bool:
    return isinstance(case, Calculation) and any(given.name in answer.changed_names for given in case.givens)


def _mark_answer(case: Exercise, judge: _Judge, answer: Answer, part_marks: float) -> Mark:
    if answer.kind is AnswerKind.BLANK:
        return Mark(0, Verdict.UNANSWERED, why="is not answered")
    if answer.kind is AnswerKind.NEEDS_RUNNING:
        return Mark(None, Verdict.NOT_RUN, why="has its answer from code whose result was not saved")

    feedback = Feedback("unreadable")
    with suppress(*_JUDGING_ERRORS):
        feedback = judge(answer.text)
    # A right value for this student's givens is no accident. A right letter for another exercise may be one.
    is_convincing = feedback.verdict == "right" and bool(givens_of(case))
    if answer.is_misdirected and not is_convincing:
        return Mark(None, Verdict.ELSEWHERE, why="has only a check that may be meant for something else")
    if feedback.verdict in EARNS_FULL_MARKS:
        return Mark(case.points, Verdict(feedback.verdict), feedback)
    if answer.is_stale:  # a stale answer may earn the mark, above, but never lose it
        return Mark(None, Verdict.NOT_RUN, why="was changed after it last ran")
    if feedback.verdict == "unreadable":
        return Mark(None, Verdict.UNREADABLE, why=f"has an answer that cannot be read: {answer.text}")

    if isinstance(case, Calculation):
        by_working = _mark_working(case, judge, answer, feedback, part_marks)
        if by_working:
            return by_working
    return _mark_not_right(feedback, part_marks * case.points, is_follow_through=False)


def _mark_working(
    case: Calculation, judge: _Judge, answer: Answer, on_value: Feedback, part_marks: float
) -> Mark | None:
    """Work the student's steps again, to see where they went wrong. None if there are none that give a value.

    `on_value` is the feedback on the answer alone. The steps in the code are tried before the saved ones.
    """
    typed_steps = () if _changes_givens(case, answer) else answer.typed_steps
    for steps in (typed_steps, answer.saved_steps):
        if not steps:
            continue
        with suppress(*_JUDGING_ERRORS):
            work = case.replay(steps)
            on_working = judge(work)
            gives_same_answer = on_working.understood == on_value.understood
            # A notebook with no answers cannot tell which step is the answer, unless it has the name asked for.
            is_only_working = answer.is_unjudged and answer.kind is AnswerKind.UNFINISHED
            if gives_same_answer or is_only_working:
                if on_working.verdict in EARNS_FULL_MARKS:
                    return Mark(case.points, Verdict(on_working.verdict), on_working)
                is_follow_through = part_marks > 0 and follows_through(case, work, on_working)
                return _mark_not_right(on_working, part_marks * case.points, is_follow_through)
            if on_working.understood:
                why = f"was not run again: its steps now give {on_working.understood}"
                return Mark(None, Verdict.NOT_RUN, why=why)
    return None


def _mark_not_right(feedback: Feedback, part_points: float, is_follow_through: bool) -> Mark:
    """`feedback.verdict` is the exercise's own word. Any that is not handled here must be a `Verdict`'s value."""
    if feedback.verdict == "unanswered":
        return Mark(0, Verdict.UNANSWERED, feedback, why="has working that reaches no answer")
    if feedback.slip:
        return Mark(part_points, Verdict.SLIP, feedback)
    if feedback.verdict == "close":
        return Mark(part_points, Verdict.CLOSE, feedback)
    if is_follow_through:
        return Mark(part_points, Verdict.FOLLOW_THROUGH, feedback)
    if feedback.verdict == "slip":  # the value looks like a slip's, but the working shows that it is not
        return Mark(0, Verdict.WRONG, feedback)
    return Mark(0, Verdict(feedback.verdict), feedback)
