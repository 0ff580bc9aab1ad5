"""A copied given, a zero or a dropped term is never right, and feedback says only what is true."""

from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from course_utils import Q
from course_utils.lessons import LESSONS
from course_utils.teaching.exercises import draws, problems_from, read_problems


def problem(givens, *steps, **keys):
    rows = [["So:", *step] for step in steps]
    table = {"question": "Find it.", "givens": [list(row) for row in givens.items()], "steps": rows, **keys}
    [read] = problems_from({"it": table}, "test")
    return read


def exchanger(q="1.2 kW", **keys):
    givens = {"T_hi": "150 °C", "q": q, "C": "1000 W/K", "T_ci": "10 °C"}
    return problem(givens, ["T_ho = T_hi - q/C", "°C"], **keys)


def own(lesson, name):
    return next(found for found in read_problems(LESSONS[lesson].problem_file) if found.name == name)


@pytest.mark.parametrize("copied", ["150 °C", "423.15 K", "423 K", "302 °F"])
def test_a_copied_given_is_wrong(copied):
    feedback = exchanger().judge(copied)
    assert feedback.verdict == "wrong" and "T_hi" in feedback.message


def test_a_given_copied_in_a_worksheet_is_wrong():
    case = exchanger()
    assert case.judge(case.work().changed({"T_ho": ("T_hi", "°C")})).verdict == "wrong"


@pytest.mark.parametrize("honest", ["148.8 °C", "149 °C", "147.5 °C"])
def test_any_other_answer_within_the_stated_tolerance_is_right(honest):
    assert exchanger().judge(honest).verdict == "right"


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(510, 5000))
def test_the_band_agrees_with_the_error_and_never_holds_the_given(watts):
    case = exchanger(f"{watts} W")
    expected = case.expected()
    assert expected.m + case.half_width < 150
    assert case.error(Q(150, "°C"), expected) > case.tolerance
    assert case.judge("150 °C").verdict != "right"
    for side in (-1, 1):
        assert case.error(Q(expected.m + side * case.half_width, "°C"), expected) == pytest.approx(0.01)
        assert case.judge(Q(expected.m + 0.99 * side * case.half_width, "°C")).verdict == "right"


def test_a_given_does_not_pass_by_another_route():
    case = exchanger("12 kW", also={"a tenth": {"T_ho": "T_hi - q/(10*C)"}})
    assert [case.judge(answer).verdict for answer in ("148.8 °C", "150 °C")] == ["right", "wrong"]


def test_zero_is_wrong():
    case = problem({"T_a": "-40 °C", "q": "40.3 W", "R": "1 K/W"}, ["T = T_a + q*R", "°C"])
    assert [case.judge(answer).verdict for answer in ("0 °C", "0.3 °C")] == ["wrong", "right"]


def test_a_given_that_truly_is_the_answer_is_right():
    case = problem({"a": "3 W", "b": "5 W"}, ["q = max(a, b)", "W"])
    assert case.judge("5 W").verdict == "right" and case.half_width == pytest.approx(0.05)


WALL = {"h": "10 W/(m²·K)", "A": "1 m²", "t": "1 mm", "k": "400 W/(m·K)"}
FIN = {"m": "10 1/m", "H": "10 mm"}
PLATE = {"Re": 40000, "Pr": 0.9}
SKY = {"T_s": "900 K", "T_sky": "200 K", "c": "5e-8 W/K^4"}


@pytest.mark.parametrize(
    ("givens", "step", "lazy", "right"),
    [
        (WALL, ["R = 1/(h*A) + t/(k*A)", "K/W"], "1/(h*A)", "(k + h*t)/(h*k*A)"),
        (FIN, ["eta = tanh(m*H)/(m*H)"], "1", "sinh(m*H)/(m*H*cosh(m*H))"),
        (
            PLATE,
            ["Nu = 0.3 + 0.664*Re^(1/2)*Pr^(1/3)"],
            "0.664*Re^0.5*Pr^(1/3)",
            "0.3 + 0.664*Re^0.5*Pr^0.33",
        ),
        (SKY, ["q = c*(T_s^4 - T_sky^4)", "W"], "c*T_s^4", "c*T_s^4 - c*T_sky^4"),
    ],
)
def test_a_formula_is_compared_over_decades(givens, step, lazy, right):
    derivation = problem(givens, step, symbols=list(givens))
    assert [derivation.judge(answer).verdict for answer in (lazy, right)] == ["wrong", "right"]


def test_a_step_that_is_far_out_is_not_called_near():
    junction = own(6, "junction")
    feedback = junction.judge(junction.sheet.changed({"a": ("b / 2", "mm")}))
    assert (feedback.verdict, feedback.astray) == ("close", "a")
    assert "few per cent" not in feedback.message


def test_a_wide_tolerance_is_not_called_a_few_per_cent():
    feedback = problem({"a": "50 W"}, ["q = 2*a", "W"], tolerance=10).judge("111 W")
    assert feedback.verdict == "close" and "few per cent" not in feedback.message


@pytest.mark.parametrize("outlet", ["T_o", "T_out"])
@pytest.mark.parametrize("coefficient", ["h", "h_wall"])
@pytest.mark.parametrize("coefficient_first", [True, False])
def test_of_two_wrong_steps_the_earlier_is_called_the_first(outlet, coefficient, coefficient_first):
    wall = own(2, "outlet-wall")
    for_h = {"D_h": "2*b", "Nu": "140/17", coefficient: "1.3*Nu*k/D_h"}
    for_outlet = {"m_dot": "rho*V*W*b", outlet: "T_in + 3*q/(m_dot*c_p)"}
    steps = for_h | for_outlet if coefficient_first else for_outlet | for_h
    work = wall.work().changed(steps | {"T_s": f"{outlet} + q/(L*W*{coefficient})"})
    assert wall.judge(work).astray == (coefficient if coefficient_first else outlet)


@pytest.mark.parametrize(
    ("written", "ends", "unit"),
    [("0.8", [0.6, 0.9], ""), ("1.5 x10^-3 m", [0.001, 0.002], "m"), ("1.5 e-3 m", [0.001, 0.002], "m")],
)
def test_draws_lie_in_the_range_however_the_given_is_written(written, ends, unit):
    doubled = problem({"x": written}, ["y = 2*x", unit], vary={"x": ends})
    for case in islice(draws(doubled, 1), 5):
        assert ends[0] <= case.value("x").number <= ends[1]


def test_a_route_with_no_answer_leaves_wrong_answers_readable():
    case = problem({"x": 9}, ["y = 2*x"], also={"roots": {"y": "9*sqrt(x - 5)"}}).with_inputs({"x": 3})
    for formula, verdict in [("2*x", "right"), ("7*x", "wrong")]:
        work = case.work().changed({"y": formula})
        assert case.judge(work).verdict == case.judge(work["y"]).verdict == verdict
