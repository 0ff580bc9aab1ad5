"""Which of a student's steps is blamed."""

import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from course_utils import InputError
from course_utils.lessons import lesson1, lesson2, lesson3, lesson4
from course_utils.teaching.exercises import Calculation
from course_utils.teaching.worksheets.view import WorksheetView

CALCULATIONS = [
    each
    for lesson in (lesson1, lesson2, lesson3, lesson4)
    for each in lesson.practice.by_number.values()
    if type(each) is Calculation and len(each.steps) > 1 and "solve" not in each.steps[-1].equation
]
VELOCITY, BUDGET = (lesson1.practice.by_number[number] for number in (1, 5))
NOTE, SOUND = (lesson2.practice.by_number[number] for number in (1, 6))
PRESSURE, WATER = lesson3.practice.by_number[2], lesson4.practice.by_number[1]


def worked(exercise, steps):
    work = exercise.work()
    for step in steps:
        work = work.solved(*step) if isinstance(step, tuple) else work.changed(dict([step.split(" = ")]))
    return work


def replaced(formulas, name, text):
    return {each: re.sub(rf"\b{name}\b", text, formula) for each, formula in formulas.items()}


@st.composite
def workings(draw):
    """A solution with steps merged, shared between two faces and renamed; and then one of them spoilt."""
    exercise = draw(st.sampled_from(CALCULATIONS))
    needed = WorksheetView.of(exercise.sheet).needs(exercise.target) | {exercise.target}
    formulas = {step.name: step.formula for step in exercise.steps if step.name in needed}
    for name in list(formulas)[:-1]:
        if draw(st.integers(0, 3)) == 0:
            formula = formulas.pop(name)
            formulas = replaced(formulas, name, f"({formula})")
        elif name in ("A", "m_dot", "D_h") and draw(st.booleans()):
            formulas = replaced(formulas, name, f"(2 * {name})") | {name: f"({formulas[name]}) / 2"}
    for name in list(formulas):
        if draw(st.booleans()):
            formulas = {
                f"my_{name}" if n == name else n: f for n, f in replaced(formulas, name, f"my_{name}").items()
            }
    spoilable = [name for name in formulas if "T_" not in name]
    assume(spoilable)
    return exercise, formulas, draw(st.sampled_from(spoilable))


@settings(max_examples=15)
@given(workings(), st.sampled_from([0.61, 0.83, 1.37, 1.7]))
def test_the_spoilt_step_is_blamed_however_the_working_is_split_and_named(working, factor):
    exercise, formulas, spoilt = working
    assert exercise.judge(exercise.work().changed(formulas)).verdict == "right"
    feedback = exercise.judge(
        exercise.work().changed(formulas | {spoilt: f"{factor} * ({formulas[spoilt]})"})
    )
    assume(feedback.verdict in ("wrong", "slip", "close"))
    assert feedback.astray == spoilt


FLUX = ["Re = V * L / nu", "Nu = 0.453 * Re^(1/2) * Pr^(1/3)", "h = Nu * k / L"]
ONE_FACE, BOTH = "A = L * W", "q = 2 * h * A * (T_s - T_inf)"
PASSAGE = ["D_h = 2 * w * H / (w + H)", "u = V_dot / (N * w * H)", "Re = u * D_h / nu"]
FANNING, DROP = "f = 0.079 * Re^-0.25", "dp = 4 * f * L / D_h * rho * u^2 / 2"
BY_THE_NOTE = ["h = q / (L * W * (T_s - T_in))", "Nu = h * D_h / k", "Re = (Nu / (0.037 * Pr^0.7))^1.25"]
FORWARDS = [
    "V = 10 m/s",
    "D = 2 * W * b / (W + b)",
    "Nu = 0.023 * (V * D / nu)^0.8 * Pr^0.4",
    "h = Nu * k / D",
    "T_out = T_in + q / (rho * V * W * b * c_p)",
    "T_peak = T_out + q / (h * L * W)",
]
LIMIT = ("T_peak = T_s", "V", "m/s")
SHED = ["V = 1 m/s", "Re = V * L / nu", "Nu = 0.664 * Re^0.5 * Pr^(1/3)", "h = Nu * k / L"]


def but(steps, step):
    return [step if each.split()[0] == step.split()[0] else each for each in steps]


@pytest.mark.parametrize(
    ("exercise", "steps", "answer"),
    [
        (BUDGET, [*FLUX, ONE_FACE, BOTH], "q"),
        (BUDGET, [*FLUX, "q = h * L * W * (T_s - T_inf)", "q_total = 2 * q"], "q_total"),
        (PRESSURE, [*PASSAGE, FANNING, DROP, "fan = dp * V_dot"], "dp"),
        (PRESSURE, [*PASSAGE, FANNING, "dynamic = rho * u^2 / 2", "dp = 4 * f * L / D_h * dynamic"], "dp"),
        (SOUND, [*FORWARDS, LIMIT], "V"),
        (VELOCITY, [*SHED, ("q = 2 * h * L * W * (T_s - T_inf)", "V", "m/s")], "V"),
    ],
)
def test_a_right_working_is_right_whatever_else_it_holds(exercise, steps, answer):
    feedback = exercise.judge(worked(exercise, steps))
    assert (feedback.verdict, feedback.answered_by) == ("right", answer)


@pytest.mark.parametrize(
    ("exercise", "steps", "astray", "words"),
    [
        (BUDGET, [ONE_FACE, *but(FLUX, "Nu = 0.453 * Re^(1/2)"), BOTH], "Nu", "It matches none"),
        (BUDGET, [ONE_FACE, *but(FLUX, "Nu = 0.664 * Re^(1/2) * Pr^(1/3)"), BOTH], "Nu", "one temperature"),
        (BUDGET, [ONE_FACE, *FLUX, "q = 2 * h * A * (T_s - (T_s + T_inf) / 2)"], "q", "film temperature"),
        (BUDGET, [ONE_FACE, *FLUX, "q = h * A * (T_s - T_inf)"], "A", "one face"),
        (BUDGET, ["A = L * L", *but(FLUX, "h = Nu * k / W"), "q = h * A * (T_s - T_inf)"], "A", ""),
        (BUDGET, [*but(FLUX, "Nu = 0.453 * Re^1/2 * Pr^1/3"), ONE_FACE, BOTH], "Nu", "Re^(1/2) * Pr^(1/3)`?"),
        (BUDGET, [*but(FLUX, "h = Nu * k"), ONE_FACE, BOTH], "h", "W/(m·K), but it should be W/(m²·K)"),
        (PRESSURE, [*PASSAGE, FANNING, "dp = 4 * f * L / D_h * rho * u^2"], "dp", "has a ½"),
        (PRESSURE, [*PASSAGE, FANNING, "dp = 4 * f * L / w * rho * u^2 / 2"], "dp", ""),
        (PRESSURE, [*PASSAGE, FANNING, "dp = f * L / D_h * rho * u^2 / 2"], "f", "Fanning"),
        (PRESSURE, [*but(PASSAGE, "D_h = w * H / (w + H)"), FANNING, DROP], "D_h", "hydraulic radius"),
        (PRESSURE, [*but(PASSAGE, "D_h = w"), FANNING, DROP], "D_h", ""),
        (
            NOTE,
            ["D_h = 4*W*b/2*(W+b)", BY_THE_NOTE[0], "V = (h * D_h / k / (0.037 * Pr^0.7))^1.25 * nu / D_h"],
            "D_h",
            "/ (2 * (W + b))`?",
        ),
        (NOTE, ["D_h = 4*W*b/2*(W+b)"], "", "Check the brackets"),
        (SOUND, [*but(FORWARDS, "T_out = T_in"), LIMIT], "T_out", "leaves out the warming"),
        (SOUND, [*but(FORWARDS, "h = Nu * k / b"), LIMIT], "h", ""),
        (SOUND, [*but(FORWARDS, "T_peak = T_out + 1.2 * q / (h * L * W)"), LIMIT], "T_peak", ""),
        (SOUND, [*FORWARDS, ("T_out = T_s", "V", "m/s")], "V", ""),
        (WATER, [each.equation.replace("Re = ", "Re = 0.77 * ") for each in WATER.steps], "Re", ""),
        (SOUND, FORWARDS, "", "still a guess"),
        (
            VELOCITY,
            [*but(SHED, "Nu = 0.332 * Re^0.5 * Pr^(1/3)"), ("q = 2 * h * L * W * (T_s - T_inf)", "V", "m/s")],
            "Nu",
            "",
        ),
    ],
)
def test_the_wrong_step_is_blamed_and_no_right_one(exercise, steps, astray, words):
    feedback = exercise.judge(worked(exercise, steps))
    assert feedback.astray == astray and words in feedback.message, feedback.message
    assert not re.search(r"\bmeter|Unit\(|\*\*", repr(feedback))


@pytest.mark.parametrize(
    "steps",
    [
        [*FORWARDS, LIMIT],
        [*FORWARDS, (*LIMIT, "12 m/s")],
        ["b = 0.5 in", "T_f = (T_s + T_in) / 2", "V = -(-nu) / b / 2 * 3e4^(2/3) * air(T_f).Pr"],
        ["T_w = 100 °F", "dT = T_s - T_w", "V = q / (rho * c_p * dT * W * b)"],
    ],
)
def test_recorded_steps_replay_to_the_same_answer(steps):
    work = worked(SOUND, steps)
    assert SOUND.replay(SOUND.steps_in(work))["V"].m == pytest.approx(work["V"].m, rel=1e-8)


@pytest.mark.parametrize("steps", ["x", [["V"]], [[1, 2, 3]], [["a", "1", ""]] * 999])
def test_what_is_not_a_record_of_steps_is_refused(steps):
    with pytest.raises(InputError, match="steps"):
        SOUND.replay(steps)


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        (
            [("D_h = 4*W*b/2*(W+b)",), *zip(BY_THE_NOTE)],
            "cause may be your D_h. Its unit is m³, but it should be m. Check",
        ),
        ([("d = 4*W*b/2*(W+b)", "mm")], "Did you mean `4 * W * b / (2 * (W + b))`?"),
        ([("h = q / L * W * (T_s - T_in)", "W/(m²·K)")], "`q / (L * W * (T_s - T_in))`?"),
    ],
)
def test_a_step_that_is_refused_for_its_dimension_names_the_cause(steps, words):
    work = NOTE.work()
    with pytest.raises(InputError, match=re.escape(words)):
        for step in steps:
            work.step(*step)


def test_a_system_of_equations_is_recorded_and_traced():
    system = (
        ["q = h * L * W * (T_s - T_out)", "q = m * c_p * (T_out - T_in)"],
        ["V", "T_out"],
        ["m/s", "°C"],
    )
    steps = [*FORWARDS[:4], "m = rho * V * W * b"]
    assert SOUND.judge(SOUND.replay(SOUND.steps_in(worked(SOUND, [*steps, system])))).verdict == "right"
    assert SOUND.judge(worked(SOUND, [*but(steps, "D = b"), system])).astray == "D"
