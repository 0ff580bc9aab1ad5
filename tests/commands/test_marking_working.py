"""What working earns: its diagnosis, follow-through, and what a careful marker would look at twice."""

import pytest
from bs4 import BeautifulSoup
from hypothesis import given, settings
from hypothesis import strategies as st

from course_utils.commands.homework.key import read_key
from course_utils.commands.marking.follow_through import follows_through
from course_utils.commands.marking.stray_values import right_value_in
from course_utils.homework import exercises_of
from course_utils.lessons import WITH_HOMEWORK
from course_utils.teaching.exercises import RECORD
from course_utils.teaching.worksheets.view import WorksheetView
from tests.commands.homework_round import (
    KEY,
    answer,
    code,
    grade_one,
    needs_human,
    notebook,
    recorded,
    typed,
)

ME = "00123"
RIGHT, TWICE = answer(ME, 2), answer(ME, 2, 2)
NUMBER = float(RIGHT.split()[0])
CASE = read_key(KEY).problems_of(ME)[2]
CHECK = "practice.check(2, work)"


def steps_of(case, **changes):
    return [[name, changes.get(name, text), unit] for name, text, unit in case.steps_in(case.sheet)]


def spoilt(name, factor, case=CASE):
    formula = next(step.formula for step in case.steps if step.name == name)
    return {name: f"{factor} * ({formula})"}


def source_of(steps):
    lines = [f'work.step("{name} = {formula}", "{unit}")' for name, formula, unit in steps]
    return "\n".join(["work = practice.work(2)", *lines])


def as_run(steps, source=None, with_steps=True):
    """Release 1.1.0 recorded no steps."""
    cell = recorded(2, CASE.judge(CASE.replay(steps)).answer, source or f"{source_of(steps)}\n{CHECK}")
    if with_steps:
        cell["outputs"][0]["data"][RECORD]["steps"] = steps
    return cell


def marked(folder, *cells, options=("--part-marks=0.5",)):
    return grade_one(folder, notebook(ME, right=(1, 3), more=cells), *options)


@pytest.mark.parametrize("form", ["typed and recorded", "typed only", "recorded only"])
def test_the_diagnosis_is_what_the_student_saw(form, tmp_path):
    steps = steps_of(CASE, D_h="w")
    source = f"work = mine()\n{CHECK}" if form == "recorded only" else None
    row = marked(tmp_path, as_run(steps, source, with_steps=form != "typed only"))
    page = BeautifulSoup((tmp_path / f"out/feedback/student-{ME}.html").read_bytes(), "html.parser")
    shown, seen = page.select(".verdict")[1].text, CASE.judge(CASE.replay(steps))
    assert seen.astray == "D_h" and seen.message in shown and "½" not in shown
    assert row["mark_2"] == "0.5"


@pytest.mark.parametrize(("options", "points"), [(["--part-marks=0.25"], "0.25"), ([], "0")])
def test_one_slip_carried_through_earns_the_part_mark(options, points, tmp_path):
    row = marked(tmp_path, as_run(steps_of(CASE, **spoilt("D_h", 1.37))), options=options)
    assert (row["verdict_2"], row["mark_2"]) == ("follow-through" if options else "wrong", points)


def is_solved(step):
    return step.equation.startswith("solve ")


def is_carried(case, steps):
    work = case.replay(steps)
    return follows_through(case, work, case.judge(work))


@pytest.mark.slow
@pytest.mark.parametrize("lesson", WITH_HOMEWORK)
def test_any_one_step_of_any_homework_may_be_the_slip(lesson):
    denied, tried = [], 0
    for case in (each for each in exercises_of(lesson).values() if each.vary):
        for step in case.steps:
            if (
                step.name in WorksheetView.of(case.sheet).needs(case.target)
                and "°C" not in step.unit
                and not is_solved(step)
            ):
                steps = steps_of(case, **spoilt(step.name, 0.77, case))
                if case.judge(case.replay(steps)).verdict == "wrong":
                    tried += 1
                    denied += [] if is_carried(case, steps) else [(case.name, step.name)]
    assert tried > 3 and denied == []


@pytest.mark.slow
@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(0.2, 0.85), st.floats(1.1, 3))
def test_two_slips_earn_no_follow_through(first, second):
    assert not is_carried(CASE, steps_of(CASE, **spoilt("D_h", first), **spoilt(CASE.target, second)))


@pytest.mark.parametrize("trivial", ["0", "1", "0.05", "0 * Re", "w / w"])
def test_a_trivial_value_in_place_of_the_working_earns_nothing(trivial):
    names = [step.name for step in CASE.steps]
    steps = steps_of(CASE, f=trivial)
    if trivial == "w / w":  # a formula, but with nothing behind it
        steps = [["x", "w / w", ""], [CASE.target, "x * rho * (flow / w^2)^2", "Pa"]]
    assert "f" in names and not is_carried(CASE, steps)


@pytest.mark.parametrize(
    "steps", ["x", [["D_h"]], [[1, 2, 3]], [["dp", "9^9^9^9", "Pa"]], [["a", "a", ""]] * 999]
)
def test_a_spoilt_record_of_steps_stops_nothing(steps, tmp_path):
    cell = recorded(2, TWICE)
    cell["outputs"][0]["data"][RECORD] |= {"steps": steps, "verdict": "right"}
    assert marked(tmp_path, cell)["verdict_2"] == "slip"


@pytest.mark.parametrize("with_steps", [True, False])
def test_steps_mended_and_not_run_again_go_to_a_human(with_steps, tmp_path):
    checked = as_run(steps_of(CASE, D_h="w"), CHECK, with_steps)
    assert needs_human(marked(tmp_path, code(source_of(steps_of(CASE))), checked), "not run again")


def two_checks(second, text):
    cell = recorded(2, RIGHT, f"{CHECK}\n{second}")
    cell["outputs"] += recorded(2, text, cell["source"])["outputs"]
    return [cell]


ASIDES = {
    "another dimension": [recorded(2, RIGHT), typed(2, "3.2 m/s")],
    "a pure number": [recorded(2, RIGHT), recorded(2, "1520.4", 'practice.check(2, work["Re"])')],
    "but": [recorded(2, RIGHT), recorded(2, TWICE, 'practice.check(2, work.but({"w": "1 mm"}))')],
    "set above": [recorded(2, RIGHT), code('work["w"] = "1 mm"'), recorded(2, TWICE, CHECK)],
    "given again": [recorded(2, RIGHT), recorded(2, TWICE, f'work.given(("w", "1 mm"))\n{CHECK}')],
    "in the same cell": two_checks(f'work["w"] = "1 mm"\n{CHECK}', TWICE),
}


@pytest.mark.parametrize("case", ASIDES)
def test_a_right_answer_stands_above_a_check_of_something_else(case, tmp_path):
    assert marked(tmp_path, *ASIDES[case])["total"] == "3"


def markdown(source, **more):
    return {"cell_type": "markdown", "metadata": {}, "source": source, **more}


ELSEWHERE = {
    "Markdown": markdown(f"So the drop is **{NUMBER:.3g} Pa**."),
    "a comment": code(f'# practice.check(2, "{RIGHT}")'),
    "print, never run": code(f'print("drop: {RIGHT}")'),
    "printed": code("print(dp)")
    | {"outputs": [{"output_type": "stream", "name": "stdout", "text": [f"{NUMBER}\n"]}]},
    "a photograph": markdown("![](attachment:a.png)", attachments={"a.png": {"image/png": ""}}),
}


@pytest.mark.parametrize("case", ELSEWHERE)
def test_an_answer_outside_check_goes_to_a_human(case, tmp_path):
    row = marked(tmp_path, ELSEWHERE[case])
    assert needs_human(row, "Exercise 2") and (row["mark_1"], row["mark_2"]) == ("1", "")


@pytest.mark.parametrize(
    ("prose", "is_found"),
    [
        (rf"$\Delta p = {NUMBER:.3g}\,\text{{Pa}}$", True),
        (f"Δp = {NUMBER / 1000:.3g} kPa (on paper)".replace(".", ","), True),
        (f"about {NUMBER:.4g} in all", False),  # inches
        (f"I get {NUMBER:.4g} for this one", True),
        (f"{NUMBER:.4g} W", False),
        (f"Exercise 2 gives {TWICE}", False),
    ],
)
def test_values_as_students_write_them(prose, is_found):
    assert bool(right_value_in(prose, CASE)) == is_found


def test_the_example_in_the_instructions_is_no_answer():
    case = exercises_of(1)["velocity"]
    case = case.with_inputs({"q": f"{case.sheet['q'].m * (1.5 / case.expected().m) ** 0.5:.5g} W"})
    instructions = 'with its unit: `practice.check(1, "1.5 m/s")`.'
    assert right_value_in(instructions, case) == ""
    assert right_value_in(f'{instructions} I get "1.5 m/s".', case) == "1.5 m/s"


def test_a_given_in_the_question_is_no_answer():
    case = exercises_of(3)["power-rating"]
    for _ in range(5):  # until the answer, which hangs on c_p, is c_p's own number
        case = case.with_inputs({"c_p": f"{case.expected().m:.4g} J/(kg·K)"})
    assert right_value_in(case.statement(), case) == ""
    assert right_value_in(f"So {case.expected().m:.6g} W.", case)


def test_a_wrong_constant_is_a_slip_like_any_other():
    case = exercises_of(2)["outlet-wall"]
    assert is_carried(case, steps_of(case, Nu="6.1"))


def test_an_unreadable_answer_below_a_right_one_goes_to_a_human(tmp_path):
    assert needs_human(marked(tmp_path, recorded(2, RIGHT), typed(2, "no, see my PDF")), "cannot be read")


def test_the_instructor_sees_where_working_went_astray(tmp_path):
    marked(tmp_path, as_run(steps_of(CASE, D_h="w")))
    assert (
        "wrong step was D_h (1)"
        in BeautifulSoup((tmp_path / "out/class.html").read_bytes(), "html.parser").text
    )
