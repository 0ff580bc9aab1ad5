"""Whether a wrong answer earns the follow-through mark: it has one wrong step, and is right from there on.

The wrong step is the one that tracing blamed. It is replaced by a step of the worked solution, the *reference*,
and the student's later steps must then give the right answer. They are never tried on the student's own value,
so no choice of value makes them easy.

The mark is for working that was shown, so the wrong step must not stand in for most of the problem. Suppose the
solution has five steps: D_h, u_m, Re, f and Delta_p. A student who shows the first three and gets f wrong has
lost one step of five, and earns the mark. A student who guesses f from the givens has lost four, and does not.
"""

from math import isclose

from ...quantities.errors import InputError
from ...quantities.units import Q
from ...teaching.exercises import Calculation, Feedback
from ...teaching.worksheets.view import WorksheetView
from ...teaching.worksheets.worksheet import Worksheet


def follows_through(case: Calculation, work: Worksheet, feedback: Feedback) -> bool:
    """`feedback` is what `case.judge(work)` gave."""
    wrong_step = feedback.astray
    if not wrong_step or not feedback.answered_by:
        return False
    student = WorksheetView.of(work)
    if student.value(wrong_step).number == 0:
        return False

    reference = WorksheetView.of(case.sheet)
    needed_steps = _steps_needed_for_answer(case, reference)
    done_steps = _steps_done_before(wrong_step, student, reference, needed_steps)
    is_a_bare_number = not student.uses(wrong_step)

    for reference_step in needed_steps:
        skipped_on_the_way = (needed_steps & reference.needs(reference_step)) - done_steps
        lost_steps = {reference_step} | skipped_on_the_way
        loses_at_most_half = 2 * len(lost_steps) <= len(needed_steps)
        guesses_a_formula = is_a_bare_number and bool(reference.uses(reference_step))
        if not loses_at_most_half or guesses_a_formula:
            continue
        if _is_right_with(reference_step, case, work, feedback):
            return True
    return False


def _steps_needed_for_answer(case: Calculation, reference: WorksheetView) -> set[str]:
    """The answer's step and those that lead to it. A solution may also have steps that only check something."""
    step_names = {step.name for step in case.steps}
    return step_names & {case.target, *reference.needs(case.target)}


def _steps_done_before(
    wrong_step: str, student: WorksheetView, reference: WorksheetView, needed_steps: set[str]
) -> set[str]:
    """The reference steps whose values the student reached on the way to the wrong step, and all that they need."""
    numbers_shown = [student.value(name).number for name in student.needs(wrong_step)]
    done = set()
    for name in needed_steps:
        right_number = reference.value(name).number
        if any(isclose(right_number, number, rel_tol=1e-3) for number in numbers_shown):
            done |= {name, *reference.needs(name)}
    return done


def _is_right_with(reference_step: str, case: Calculation, work: Worksheet, feedback: Feedback) -> bool:
    """Whether the student's answer comes right with this step's value in place of the wrong step."""
    try:
        mended = work.but({feedback.astray: case.sheet[reference_step]})
        answer = Q(mended[feedback.answered_by], case.unit)
    except InputError:  # as when the two steps differ in dimension
        return False
    return case.judge(answer).verdict == "right"
