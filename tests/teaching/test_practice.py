import re

import pytest
import sympy as sp
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils import InputError, Q
from course_utils.lessons import lesson1, lesson3, lesson4
from course_utils.teaching import Worksheet
from course_utils.teaching.exercises import RECORD, Practice
from course_utils.teaching.exercises.answer_cells import guard_of

TEMPERATURE, PRESSURE, CONCEPT, FORMULA = 1, 2, 3, 4
EXERCISES = lesson3.practice.exercises
check = lesson3.practice.check


@pytest.mark.parametrize(
    ("factor", "unit", "verdict"),
    [(1, "inH2O", "right"), (1.004, "psi", "right"), (1.035, "kPa", "close"), (1.3, "Pa", "wrong")],
)
def test_any_unit_will_do(factor, unit, verdict):
    value = factor * Q(EXERCISES[PRESSURE - 1].expected(), unit).m
    assert (
        check(PRESSURE, f"{value:.5g} {unit}").verdict == check(PRESSURE, Q(value, unit)).verdict == verdict
    )


@pytest.mark.parametrize(
    "arguments",
    [
        (1, "V = 3.19 m/s"),
        (1, "approx 3.19 m/s"),
        (1, "V ≈ 3,19 m/s."),
        (1, "The velocity is about 3.19 m/s (laminar)"),
        (1, "V = Re*nu/L = 3.19 m/s"),
        (1, 3.19, "m/s"),
        (1, "3.19", "m/s"),
        ("1", "3.19 m/s"),
        (1, "3.19 [m/s]"),
        (1, "3.19 ms⁻¹"),
        (1, "3.19*m/s"),
    ],
)
def test_an_answer_is_read_as_students_type_it(arguments):
    assert repr(lesson1.practice.check(*arguments)) == "Right. Your answer: 3.19 m/s."


@pytest.mark.parametrize("answer", ["26,658 W", "26,658 kW", "26.66 kW"])
def test_a_comma_is_read_in_the_only_way_that_is_near(answer):
    assert lesson4.practice.check(1, answer).verdict == "right"


def test_a_temperature_is_judged_by_its_rise():
    right = EXERCISES[0].expected().to("K")
    assert check(1, right.to("°F")).verdict == "right"
    assert check(1, right * 1.008).verdict not in ("right", "close")


def test_slips_of_unit_and_scale_are_named():
    right = EXERCISES[0].expected().m
    for rise in (f"{right - 25} °C", f"{right - 25} K", f"{right - 25} Δ°C", f"{1.8 * (right - 25)} °F"):
        assert "That is the rise" in check(TEMPERATURE, rise).message
    for other_scale in (f"{right} K", f"{right + 273.15} °C"):
        assert "273.15" in check(TEMPERATURE, other_scale).message
    assert "power of ten" in lesson4.practice.check(5, "1.875 m").message


def test_the_precision_is_stated_and_too_few_figures_are_named():
    assert "find it to within 1 %." in repr(lesson4.practice.ask(5))
    assert "within 1 % of its difference from `T_in`" in repr(lesson3.practice.ask(1))
    feedback = lesson4.practice.check(5, "1.9 mm")
    assert feedback.verdict == "close" and "more significant figures" in feedback.message


def test_another_sound_friction_law_is_accepted():
    from fluids.friction import Blasius, friction_factor

    sheet = EXERCISES[PRESSURE - 1].sheet
    for law in (Blasius, friction_factor):
        assert check(PRESSURE, sheet.but({"f": law(sheet["Re"])})["Delta_p"]).verdict == "right"


@pytest.mark.parametrize(
    ("number", "answer", "verdict"),
    [
        (PRESSURE, ..., "unanswered"),
        (PRESSURE, "...", "unanswered"),
        (PRESSURE, "3 W", "dimension"),
        (PRESSURE, 400, "unreadable"),
        (PRESSURE, "400", "unreadable"),
        (PRESSURE, "0 Pa", "wrong"),
        (PRESSURE, "-400 Pa", "wrong"),
        (PRESSURE, Q([1, 2], "Pa"), "unreadable"),
        (PRESSURE, sp.Symbol("x"), "unreadable"),
        (PRESSURE, [1], "unreadable"),
        (CONCEPT, "z", "unreadable"),
        (CONCEPT, " (C) ", "right"),
        (CONCEPT, "c) 6.7", "right"),
        (CONCEPT, 6.7, "right"),
        (CONCEPT, "a or c", "unreadable"),
        (FORMULA, "f * L", "dimension"),
        (FORMULA, "f L", "unreadable"),
        (FORMULA, "-f * rho * L * V_dot^3 / (2 * D_h * (N * w * H)^2)", "wrong"),
        (FORMULA, "W = f * (L/D_h) * rho * V_dot^3 / (2 * (N * w * H)^2)", "right"),
        (FORMULA, sp.Symbol("stranger"), "unreadable"),
        (FORMULA, sp.sympify("f * L"), "dimension"),
        (FORMULA, lesson3.practice.work(FORMULA), "unreadable"),
        ("your turn", 12_910, "right"),
        ("your turn", "1.29 e4", "right"),
        ("your turn", "Re = 12,910", "right"),
    ],
    ids=str,
)
def test_every_kind_of_answer_gets_feedback(number, answer, verdict):
    assert check(number, answer).verdict == verdict


def test_a_formula_may_be_rearranged_and_use_the_students_own_symbols():
    f, L, D_h, rho, V_dot, N, w, H = sp.symbols("f L D_h rho V_dot N w H")
    power = 0.5 * rho * f * L * V_dot**3 / D_h / (N * w * H) ** 2
    assert check(FORMULA, power).verdict == "right"
    assert "½" in check(FORMULA, 2 * power).message
    assert check(FORMULA, power.subs(N, 10)).verdict != "right"  # right only for the usual givens


@pytest.mark.parametrize("scratch", [0.16, Q("160 mm")])
def test_scratch_work_that_overwrote_a_symbol_is_named(scratch):
    V, W, k, nu, Pr, T_s, T_inf = sp.symbols("V W k nu Pr T_s T_inf")
    answer = scratch**0.5 * (0.664 * k * W * sp.sqrt(V / nu) * Pr ** (1 / 3) * (T_s - T_inf))
    feedback = lesson1.practice.check(3, answer)
    assert feedback.verdict == "unreadable" and "no longer a symbol" in feedback.message


def worked(*steps, practice=lesson1.practice, number=1):
    work = practice.work(number)
    for step in steps:
        name, _, typed = step.partition(" = ")
        if typed.endswith(("mm", "m/s")):
            work[name] = typed
        else:
            work.step(step)
    return practice.check(number, work)


AREA, H = "A = 2 * L * W", "h = q / (A * (T_s - T_inf))"
NU, RE, V = "Nu = h * L / k", "Re = (Nu / (0.664 * Pr^(1/3)))^2", "V = Re * nu / L"


def renamed(*steps):
    for ours, theirs in {"A": "area", "h": "coeff", "Nu": "nuss", "Re": "rey", "V": "speed"}.items():
        steps = [re.sub(rf"\b{ours}\b", theirs, step) for step in steps]
    return steps


@pytest.mark.parametrize(
    ("steps", "verdict", "words"),
    [
        ([], "unanswered", "until you reach V"),
        ([AREA, H], "unanswered", "your A, h agree with the worked solution"),
        (["A = L * W"], "unanswered", "one face"),
        ([AREA, H, NU, RE, V], "right", ""),
        (renamed(AREA, H, NU, RE, V), "right", ""),
        (["A = L * W", "h = q / (2 * A * (T_s - T_inf))", NU, RE, V], "right", ""),
        (["A = L * W", H, NU, RE, V], "slip", "wrong step is A. That counts one face"),
        (renamed("A = L * W", H, NU, RE, V), "slip", "wrong step is area. That counts one face"),
        ([AREA, H, "Nu = h * W / k", RE, V], "wrong", "wrong step is Nu. That uses the width"),
        ([AREA, H, NU, "Re = (Nu / (0.664 * Pr))^2", V], "wrong", "wrong step is Re. It matches none"),
        (renamed(AREA, H, NU, "Re = (Nu / (0.664 * Pr))^2", V), "wrong", "wrong step is rey."),
        (
            ["A = L * W", "h = q / (2 * A * (T_s - T_inf))", NU, RE, "V = Re * nu / W"],
            "wrong",
            "wrong step is V.",
        ),
        (["junk = L / W", "A = 3 * L * W", H, "Nu = h * W / k", RE, V], "wrong", "wrong step is A."),
        ([AREA, H, NU, RE, "V = Re * nu"], "dimension", "wrong step is V."),
        (["L = 200 mm", AREA, H, NU, RE, V], "wrong", "L differs from the question's"),
        (["V = 9 m/s"], "wrong", "It matches none"),
    ],
)
def test_a_worksheet_is_followed_to_its_first_wrong_step(steps, verdict, words):
    feedback = worked(*steps)
    assert feedback.verdict == verdict and words in feedback.message
    assert not re.search(r"\d\d|\d\.\d", feedback.message)  # no value is given away


FLOW = ["d = 2 * w * H / (w + H)", "u = V_dot / (N * w * H)", "Re = u * d / nu"]
PLATE = ["Re = V * L / nu", "h = 0.664 * k / L * Re^0.5 * Pr^(1/3)", "T_f = (T_s + T_inf) / 2"]


@pytest.mark.parametrize(
    ("lesson", "number", "steps", "step", "words"),
    [
        (
            lesson3,
            2,
            [*FLOW, "f = 0.316 * Re^-0.25", "Delta_p = f * L / d * rho * u^2"],
            "Delta_p",
            "has a ½.",
        ),
        (lesson1, "your turn", [*PLATE, "q = h * L * W * (T_s - T_f)"], "q", "looking up properties."),
        (
            lesson1,
            1,
            [AREA, PLATE[2], "dT = T_s - T_f", "h = q / (A * dT)", NU, RE, V],
            "dT",
            "up properties.",
        ),
        (
            lesson4,
            2,
            [PLATE[0], PLATE[1].replace("664", "332"), "q = 2 * N * h * L * W * (T_s - T_inf)"],
            "h",
            "is twice the local h there.",
        ),
        (
            lesson4,
            "your turn",
            ["A_s = 2 * pi * D * L", "n = h * A_s / (m_dot_1 * c_p)", "T_out = T_p - (T_p - T_in) * exp(-n)"],
            "A_s",
            "D is the diameter.",
        ),
    ],
)
def test_of_slips_that_give_one_number_the_working_shows_which_was_made(lesson, number, steps, step, words):
    message = worked(*steps, practice=lesson.practice, number=number).message
    assert (
        f"wrong step is {step}." in message
        and message.endswith(words)
        and "Another possible cause" not in message
    )


def test_a_number_alone_is_told_every_slip_that_gives_it():
    message = lesson4.practice.check(2, lesson4.practice.exercises[1].expected() / 2).message
    assert "one face" in message and "Another possible cause: That uses the local" in message


def test_another_exercises_worksheet_is_noticed():
    assert "practice.work" in lesson1.practice.check(5, lesson1.practice.work(1)).message


@pytest.mark.parametrize("after", ["", "\nx = 1"])
def test_the_verdict_shows_once_and_is_recorded(after):
    shell = InteractiveShell.instance()
    shell.user_ns["practice"] = lesson1.practice
    with capture_output() as captured:
        shell.run_cell(f'practice.check(1, "628 ft/min"){after}')
    (shown,) = captured.outputs
    assert shown.data["text/plain"].startswith("Right.") and shown.data[RECORD]["name"] == "velocity"
    assert lesson1.practice.exercises[0].judge(shown.data[RECORD]["answer"]).verdict == "right"


def test_a_formulas_solution_shows_only_the_steps_that_it_needs():
    shown = repr(lesson3.practice.solution(FORMULA))
    assert "Darcy–Weisbach" in shown and "Re" not in shown


@pytest.mark.parametrize("number", [PRESSURE, CONCEPT, FORMULA])
def test_a_students_text_stays_text(number):
    assert "<img" not in check(number, "<img src>")._repr_html_()


def test_hints_come_one_at_a_time():
    practice, (first, second) = Practice(*EXERCISES), EXERCISES[0].hints
    shown = repr(practice.hint(1))
    assert first in shown and second not in shown
    assert second in repr(practice.hint(1))


def test_there_is_no_exercise_zero():
    with pytest.raises(InputError, match="from 1 to 6"):
        check(0, "1 Pa")


@pytest.fixture
def notebook():
    """Runs cells below a lesson's own, and gives the text that the last one shows."""
    shell = InteractiveShell.instance()
    shell.reset()
    guard_of(shell).students_names.clear()
    shell.push({"practice": Practice.of(list(lesson1.practice.by_number.values())), "Worksheet": Worksheet})

    def run(*cells):
        for cell in cells:
            with capture_output() as captured:
                shell.run_cell(cell, store_history=True)
        return [each.data["text/plain"] for each in captured.outputs]

    run(
        'import sympy; V, L, nu, Re, q = sympy.symbols("V L nu Re q")',
        'sheet = Worksheet({"L": "2 m", "A": "L^2"})',
    )
    run.names = shell.user_ns
    return run


def answer_cell(*lines):
    return "\n".join(['work = practice.work("your turn")', *lines, 'practice.check("your turn", work)'])


@pytest.mark.parametrize("call", ["ask(1)", "hint(1)", "solution(1)", "again(1)"])
@pytest.mark.parametrize("after", ["", "\nx = 1"])
def test_help_shows_once_wherever_it_is_called(notebook, call, after):
    assert len(notebook(f"practice.{call}{after}")) == 1


@pytest.mark.parametrize("lines", [["L = 0.12; V = 2.5", "Re = V*L/nu"], ["Re = V*L/nu", "q = unknown * Re"]])
def test_plain_python_is_explained_and_leaves_the_lessons_algebra_alone(notebook, lines):
    note = notebook(answer_cell(*lines))[-1]
    assert 'work.step("Re = V*L/nu")' in note and 'practice.check("your turn", q, "W")' in note
    notebook(answer_cell("L = 0.2"), "definition = sympy.Eq(Re, V * L / nu)")
    assert str(notebook.names["definition"]) == "Eq(Re, L*V/nu)"
    assert [notebook.names[name].name for name in ("L", "Re")] == ["L", "Re"]


@pytest.mark.parametrize(
    "line", ['sheet.step("A = 2 * L^2")', 'sheet.step("A = L * W")', 'sheet["L"] = "1 m"']
)
def test_a_step_on_the_lessons_sheet_is_pointed_out_and_undone(notebook, line):
    assert "`work.step(…)`" in notebook(answer_cell(line))[-1]
    assert notebook.names["sheet"]["A"] == Q("4 m²")
    notebook('sheet.step("A = 3 * L^2")')
    assert notebook.names["sheet"]["A"] == Q("12 m²")


@pytest.mark.parametrize("value", ["8.59", "np.float32(8.59)", "np.array([8.59])", "sympy.sqrt(8.59**2)"])
@pytest.mark.parametrize("cell", [str, answer_cell])
def test_a_number_from_plain_python_is_asked_for_its_unit_with_what_to_type(notebook, cell, value):
    notebook("import numpy as np", cell("q = 1"), cell(f"q = {value}"))
    (request,) = notebook('practice.check("your turn", q)')
    call = 'practice.check("your turn", q, "W")'
    assert request.startswith("Add the unit.") and f"`{call}`" in request
    assert notebook(call)[0].startswith("Right.")


@pytest.mark.parametrize("answer", ["3.19", '"3.19"', '"V = 3.19"'])
def test_a_typed_number_is_asked_for_its_unit_with_what_to_type(notebook, answer):
    call = notebook(f"practice.check(1, {answer})")[0].split("`")[1]
    assert notebook(call)[0].startswith("Right.")


@pytest.mark.parametrize("maker", ["Q", "pint.UnitRegistry().Quantity"])
def test_a_quantity_from_plain_python_is_judged_in_a_later_cell(notebook, maker):
    notebook("import pint; from course_utils import Q")
    assert notebook(f'work = practice.work("your turn"); q = {maker}(4.295, "J/s")') == []
    assert notebook("q = 2 * q", 'practice.check("your turn", q)')[0].startswith("Right.")


def test_a_symbol_left_in_a_value_is_named(notebook):
    assert "still contains L, with no value" in notebook('practice.check(1, 3 * L, "m/s")')[0]


def test_an_answer_cell_cannot_replace_the_lessons_worksheet(notebook):
    assert "needs `sheet`" in notebook(answer_cell("sheet = 3"))[-1]
    assert notebook.names["sheet"]["A"] == Q("4 m²")


def test_a_students_own_names_and_sheet_are_left_alone(notebook):
    for power in (1, 8.59):
        shown = notebook(
            f'work = practice.work("your turn"); mine = {power}; practice.check("your turn", mine, "W")'
        )
        assert len(shown) == 1 and notebook.names["mine"] == power
    notebook('work.step("Re = V * L / nu"); practice.check("your turn", work)')
    assert "Re" in notebook.names["work"]


def test_help_is_offered_at_the_first_exercise_and_new_numbers_after_a_right_answer(notebook):
    assert "practice.hint(1)" in notebook("practice.check(1, ...)")[0]
    assert "practice.hint" not in notebook("practice.check(4, ...)")[0]
    assert "practice.again(1, seed=1)" in notebook('practice.check(1, "3.19 m/s")')[0]


def test_new_numbers_are_recorded_and_a_question_without_any_says_so(notebook):
    notebook("practice.again(1, seed=3)")
    with capture_output() as captured:
        notebook.names["practice"].check(1, "1 m/s")
    recorded = lesson1.practice.exercises[0].with_inputs(captured.outputs[0].data[RECORD]["inputs"])
    assert recorded == notebook.names["practice"].exercises[0] != lesson1.practice.exercises[0]
    with pytest.raises(InputError, match="Give one of 1, 4, 5"):
        lesson1.practice.again(2)


def test_a_formula_is_offered_the_brackets_that_it_lacks():
    feedback = lesson1.practice.check(3, "0.664 * k * W * (V*L/nu)^1/2 * Pr^1/3 * (T_s - T_inf)")
    assert feedback.verdict == "wrong" and "^(1/2) * Pr^(1/3)" in feedback.message
