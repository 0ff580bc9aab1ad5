"""Judge an answer that is a whole worksheet: judge the step that answers, and if it is wrong, say why."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ...quantities.units import Q, base_unit
from ..worksheets.view import WorksheetView
from ..worksheets.worksheet import Worksheet
from .astray import progress_so_far, traced
from .feedback import Feedback, joined
from .judge_value import judge_value
from .matching import match_working
from .trail import Trail
from .worked_problem import WorkedProblem


def judge_worksheet(problem: WorkedProblem, trails: Sequence[Trail], work: Worksheet) -> Feedback:
    view = WorksheetView.of(work)
    working = match_working(view, trails)
    answer_step = working.answer_step
    if not answer_step and problem.target in work:
        answer_step = problem.target  # it has no single value, and reading it below says why

    if answer_step:
        answer = Q(work[answer_step], view.value(answer_step).unit)
        feedback = replace(judge_value(problem, answer), answered_by=answer_step)
    else:
        feedback = Feedback("unanswered", f"Add steps to the worksheet until you reach {problem.target}.")

    if feedback.verdict != "right":
        if changed := changed_givens(problem, view):
            return _for_changed_givens(feedback, changed)
        if not answer_step:
            return _opening_with(progress_so_far(working), feedback)
        if view.uses(answer_step):
            feedback = traced(working, feedback)
        elif _is_used_by_a_step(view, answer_step):  # a bare number, from which the student works forwards
            advice = f'If {answer_step} is still a guess, use `work.solve(equation, "{answer_step}")`.'
            feedback.message += f" {advice}"

    if answer_step != problem.target:
        return _opening_with(f"Your {answer_step} is taken as the answer.", feedback)
    return feedback


def changed_givens(problem: WorkedProblem, work: WorksheetView) -> list[str]:
    """The question's givens that the student's worksheet lacks, or holds with another value."""
    return [given.name for given in problem.givens if not _keeps_given(problem, work, given.name)]


def _keeps_given(problem: WorkedProblem, work: WorksheetView, name: str) -> bool:
    if not work.has_value(name):
        return False
    in_work = work.value(name)
    in_question = problem.value(name)
    same_dimension = base_unit(in_work.unit) == base_unit(in_question.unit)
    return same_dimension and math.isclose(in_work.number, in_question.number, rel_tol=1e-4)


def _for_changed_givens(feedback: Feedback, changed: Sequence[str]) -> Feedback:
    verb = "differs" if len(changed) == 1 else "differ"
    message = (
        f"This worksheet's {', '.join(changed)} {verb} from the question's. "
        "Start from `practice.work`, and leave its givens as they are."
    )
    return replace(feedback, message=message, slip=None)


def _is_used_by_a_step(work: WorksheetView, name: str) -> bool:
    return any(name in work.uses(step) for step in work.names)


def _opening_with(sentence: str, feedback: Feedback) -> Feedback:
    return replace(feedback, message=joined(sentence, feedback.message))
