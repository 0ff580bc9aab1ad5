import pytest
import sympy as sp

from course_utils import InputError, Q
from course_utils.lessons import lesson3
from course_utils.teaching.practice import Practice

PRESSURE, CONCEPT, FORMULA = 2, 3, 4
EXERCISES = lesson3.practice.exercises
check = lesson3.practice.check


@pytest.mark.parametrize(
    ("factor", "unit", "verdict"),
    [(1, "inH2O", "right"), (1.004, "psi", "right"), (1.025, "kPa", "close"), (1.3, "Pa", "wrong")],
)
def test_any_unit_will_do(factor, unit, verdict):
    value = factor * Q(EXERCISES[PRESSURE - 1].expected(), unit).m
    assert (
        check(PRESSURE, f"{value:.5g} {unit}").verdict == check(PRESSURE, Q(value, unit)).verdict == verdict
    )


def test_a_temperature_is_judged_by_its_rise():
    right = EXERCISES[0].expected().to("K")
    assert check(1, right.to("°F")).verdict == "right"
    assert check(1, right * 1.008).verdict not in ("right", "close")


@pytest.mark.parametrize(
    ("number", "answer", "verdict"),
    [
        (PRESSURE, ..., "unanswered"),
        (PRESSURE, "...", "unanswered"),
        (PRESSURE, "3 W", "dimension"),
        (PRESSURE, 400, "unreadable"),
        (PRESSURE, "400", "unreadable"),
        (PRESSURE, "2,670 Pa", "unreadable"),
        (PRESSURE, Q([1, 2], "Pa"), "unreadable"),
        (CONCEPT, "z", "unreadable"),
        (CONCEPT, " (C) ", "right"),
        (FORMULA, "f * L", "unreadable"),
        (FORMULA, sp.Symbol("stranger"), "unreadable"),
        (FORMULA, sp.sympify("f * L"), "dimension"),
    ],
)
def test_every_kind_of_answer_gets_feedback(number, answer, verdict):
    assert check(number, answer).verdict == verdict


def test_a_formula_may_be_rearranged_and_use_the_students_own_symbols():
    f, L, D_h, rho, V_dot, N, w, H = sp.symbols("f L D_h rho V_dot N w H")
    power = 0.5 * rho * f * L * V_dot**3 / D_h / (N * w * H) ** 2
    assert check(FORMULA, power).verdict == "right"
    assert "½" in check(FORMULA, 2 * power).message
    assert check(FORMULA, power.subs(N, 10)).verdict == "wrong"  # right only for the usual givens


def test_a_formulas_solution_shows_only_the_steps_that_it_needs():
    shown = repr(lesson3.practice.solution(FORMULA))
    assert "Darcy–Weisbach" in shown and "Re" not in shown


def test_a_students_text_stays_text():
    assert "<img" not in check(PRESSURE, "<img src=x>")._repr_html_()


def test_hints_come_one_at_a_time():
    practice, (first, second) = Practice(*EXERCISES), EXERCISES[0].hints
    shown = repr(practice.hint(1))
    assert first in shown and second not in shown
    assert second in repr(practice.hint(1))


def test_there_is_no_exercise_zero():
    with pytest.raises(InputError, match="from 1 to 5"):
        check(0, "1 Pa")
