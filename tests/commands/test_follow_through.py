"""A wrong step earns the follow-through mark only if it stands for at most half of the worked solution."""

import pytest

from course_utils.commands.marking.follow_through import follows_through
from course_utils.teaching.exercises import problems_from

FACTORS = [1.7, 2.3, 3.1, 4.3, 5.9, 7.1]


def chain(length):
    """A problem whose every step multiplies the one before: x1 = 1.7 * x0, x2 = 2.3 * x1, and so on."""
    steps = [["Next:", f"x{n} = {FACTORS[n - 1]} * x{n - 1}", "m"] for n in range(1, length + 1)]
    table = {"question": "How long is it?", "givens": [["x0", "1 m"]], "steps": steps}
    return problems_from({"chain": table}, "test")[0]


def earns_the_mark(length, shown, merged):
    """The student shows some steps, merges the next ones into one wrong step, and is right from there on."""
    case = chain(length)
    wrong = shown + merged
    formulas = {step.name: step.formula for step in case.steps[:shown]}
    formulas[f"x{wrong}"] = " * ".join(map(str, [0.77, *FACTORS[shown:wrong], f"x{shown}"]))
    formulas |= {step.name: step.formula for step in case.steps[wrong:]}
    work = case.work().changed(formulas)
    feedback = case.judge(work)
    assert feedback.astray == f"x{wrong}"
    return follows_through(case, work, feedback)


@pytest.mark.parametrize(("length", "merged"), [(2, 1), (4, 1), (4, 2), (5, 2), (6, 3)])
def test_a_wrong_step_that_stands_for_half_or_less_earns_the_mark(length, merged):
    assert earns_the_mark(length, shown=0, merged=merged)


@pytest.mark.parametrize(("length", "merged"), [(1, 1), (3, 2), (4, 3), (4, 4), (5, 3), (6, 4)])
def test_a_wrong_step_that_stands_for_more_than_half_earns_nothing(length, merged):
    assert not earns_the_mark(length, shown=0, merged=merged)


def test_steps_shown_before_the_wrong_one_are_not_counted_as_lost():
    assert earns_the_mark(6, shown=2, merged=3)
    assert not earns_the_mark(6, shown=1, merged=4)
