import pytest
import sympy as sp
from pytest import approx

from course_utils import InputError
from course_utils.teaching import Worksheet, compare, table

A, L, W, T, T_hot, rise, y = sp.symbols("A L W T T_hot rise y", positive=True)


@pytest.fixture
def sheet():
    return Worksheet({L: "200 mm", W: "6 in", T: "25 °C", T_hot: "158 °F"})


@pytest.mark.parametrize("step", [sp.Eq(A, L * W), "A = L * W"])
def test_a_step_shows_formula_values_and_result(sheet, displayed, step):
    shown = displayed(sheet.step, step, "cm²")
    assert r"A = L\,W" in shown and r"200\ \mathrm{mm}" in shown and r"= 304.8\ \mathrm{cm^{2}}" in shown
    assert sheet["A"] == sheet[A]


def test_a_step_that_names_no_unit_gets_an_everyday_one(sheet):
    sheet.given(("h", "10 W/m2K"), ("k", "0.6 W/m.K", "conductivity"))
    for step in ("q = h * L * W * (T_hot - T)", "T_f = (T + T_hot) / 2", "Nu = h * L / k"):
        sheet.step(step)
    assert [str(round(sheet[name], 2)) for name in ("q", "T_f", "Nu")] == [
        "13.72 W",
        "47.5 °C",
        "3.33",
    ]


def test_a_changed_given_redoes_the_steps_of_the_copy_alone(sheet):
    sheet.step(sp.Eq(A, L * W), "m²")
    assert (sheet.but({W: "1 m"})[A].m, sheet[A].m) == approx((0.2, 0.03048))
    copy = sheet.but({})
    sheet["L"] = "8 in"
    assert (sheet["A"].m_as("in^2"), copy["A"].m) == approx((48, 0.03048))


def test_temperatures_are_shown_in_kelvin_only_where_they_must_be(displayed):
    sheet = Worksheet({T: "25 °C", T_hot: "70 °C"})
    assert "298.15" not in displayed(sheet.step, sp.Eq(rise, T_hot - T), "K")
    assert "298.15" in displayed(sheet.step, sp.Eq(y, T_hot / T))
    assert (sheet[rise].m, sheet[y]) == approx((45, 343.15 / 298.15))
    assert "298.15" in displayed(sheet.but({T_hot: "158 °F"}).show, rise)


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        (L * W, "W", "gives m², not W"),
        (L * W, "", "not a pure number"),
        (L + T, "m", "same dimension"),
        (sp.exp(L), "", "pure numbers"),
        (L * y, "m", "y: has no value yet"),
        (2 * A, "m", "depends on itself"),
        (sp.sqrt(T - T_hot) / sp.sqrt(T), "", "undefined"),
        (sp.Function("g")(L), "m", "unknown function"),
    ],
)
def test_a_bad_step_is_an_error_and_is_not_recorded(sheet, formula, unit, message):
    with pytest.raises(InputError, match=message):
        sheet.step(sp.Eq(A, formula, evaluate=False), unit)
    assert "A" not in sheet


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("x = T_hto - T", "Did you mean T_hot"),
        ("x = l * W", "Did you mean L"),
        ("x = e^2", "write exp"),
        ("x = 2 L W", "every product"),
        ("x = 2 * L W", "every product"),
        ("x = 0.5 * L(W)", r"write L \*"),
        ("x = 3 m", "goes in as a given"),
        ("L * W", "not one equation"),
        ("x * L = W", "use solve"),
    ],
)
def test_a_typo_gets_a_sentence(sheet, step, message):
    with pytest.raises(InputError, match=message):
        sheet.step(step)


def test_sympys_other_functions_still_work(sheet):
    sheet.step(sp.Eq(y, sp.atan(L / W) + sp.Piecewise((1, sp.Symbol("L") / W > 1), (0, True))), "")
    assert sheet[y] == approx(1.9197, abs=1e-4)


def test_a_given_keeps_its_dimension(sheet):
    for change in ("3 W", 0.16, "0.16"):
        with pytest.raises(InputError, match="L: give it in m"):
            sheet[L] = change
    with pytest.raises(InputError, match="no longer a symbol"):
        sheet[0.16]


@pytest.mark.parametrize(
    ("condition", "passes"),
    [
        (W < L, True),
        (W > L, False),
        (L / W > 10, False),
        ("L / W > 1.3", True),
        ("L <= 8 in", True),
        ("1 < L / W ≤ 1.2", False),
        ("T_hot < 71 °C", True),
        ("T_hot - T > 40 °C", True),
        ("T_hot - T > 50 °C", False),
        ("L - W > 0", True),
        ("L / W < 10,000", True),
    ],
)
def test_any_inequality_can_be_checked(sheet, displayed, condition, passes):
    assert bool(sheet.check(condition)) == passes
    assert ("**passes**" if passes else "**fails**") in displayed(sheet.check, condition, "Long")


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        (L < 3, "different dimensions"),
        ("T > 0", "different dimensions"),
        ("T > 5 Δ°C", "with a difference"),
        (True, "not an inequality"),
        ("L = W", "not an inequality"),
    ],
)
def test_an_unsound_check_is_refused(sheet, condition, message):
    with pytest.raises(InputError, match=message):
        sheet.check(condition, "Short")


def test_a_sheet_displays_itself(sheet):
    sheet.step("t = L - W", "mm")
    assert "| $L$ | 200 mm |" in sheet._repr_markdown_() and "47.6" in sheet._repr_markdown_()
    assert "t = 47.6 mm" in repr(sheet)
    sheet["L"] = "1 mm"
    assert sheet._repr_markdown_() is None and "t: comes out negative" in repr(sheet)


def test_an_error_in_a_notebook_is_the_readers_line_and_a_sentence(sheet):
    def cell():
        sheet.step("A = L * w")

    with pytest.raises(InputError) as raised:
        cell()
    line, sentence = raised.value._render_traceback_()
    assert line.endswith('sheet.step("A = L * w")') and sentence.startswith("InputError: w: has no value")


def test_comparison_agrees_or_calmly_differs(sheet, displayed):
    sheet.step("Delta_T = T_hot - T", "K")
    assert "differs" not in displayed(compare, sheet, {L: "0.2 m", "T_hot": "70.0 °C", "Delta_T": "45 °C"})
    shown = displayed(compare, sheet, {L: "250 mm", T_hot: "69 °C"})
    assert "| −20 % | differs" in shown and "| +1 K | differs" in shown


def test_words_in_a_table_stay_words(displayed):
    assert r"&lt;b&gt;a\|b \*c\*" in displayed(table, ["name"], ["<b>a|b *c*"])
