"""Whether a problem's givens make a fair case: one in which no answer could earn two different messages.

Unfair cases are skipped when numbers are drawn, so homework that has been handed out depends on these rules.
"""

from itertools import combinations

from ...quantities.errors import InputError
from .worked_problem import WorkedProblem

_LEAST_GAP_BETWEEN_SLIPS = 2.5  # in slip tolerances


def objection_to(problem: WorkedProblem) -> str:
    """Why the case is unfair, or "" if it is fair."""
    return _objection_to_solution(problem) or _objection_to_slips(problem)


def _objection_to_solution(problem: WorkedProblem) -> str:
    try:
        if not problem.scale:
            return "the answer is zero"
        for condition in problem.require:
            if not problem.route({}).holds(condition):
                return f'"{condition}" fails'
    except InputError:
        return "a step has no possible value"
    return ""


def _objection_to_slips(problem: WorkedProblem) -> str:
    outcomes = problem.outcomes(problem.slips)
    for slip, answer in outcomes:
        if problem.is_near(answer):
            return f'the mistake "{slip.message}" comes too near the answer'

    least_gap = _LEAST_GAP_BETWEEN_SLIPS * problem.slip_tolerance
    for (slip, answer), (other_slip, other_answer) in combinations(outcomes, 2):
        if slip.message != other_slip.message and problem.stated_error(answer, other_answer) <= least_gap:
            return f'the mistakes "{slip.message}" and "{other_slip.message}" come too near each other'
    return ""
