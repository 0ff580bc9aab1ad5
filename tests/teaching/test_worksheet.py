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
        ("x = e * 2", "write exp"),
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


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1.5×10-5", "1.5e-5"),
        ("0.003/K", "0.003 1/K"),
        ("5.67*10^-8 W/m^2K^4", "5.67e-8 W/(m² K⁴)"),
        ("3.19 [m/s]", "3.19 m/s"),
        ("3.19 ms⁻¹", "3.19 m/s"),
        ("3.19*m/s", "3.19 m/s"),
        ("25 Wm⁻²K⁻¹", "25 W/(m² K)"),
        ("1.29 e4", "12900"),
        ("½", "0.5"),
        ("60°", "60 deg"),
    ],
)
def test_one_reader_serves_every_way_of_giving_a_value(typed, meant):
    by_given = Worksheet({"K": 2})
    by_given.given(("x", typed))
    for each in (by_given, Worksheet({"K": 2, "x": typed}), Worksheet({"K": 2}).but({"x": typed})):
        assert each["x"] == Worksheet({"x": meant})["x"]


def test_text_is_a_formula_if_its_names_are_on_the_sheet():
    sheet = Worksheet({"A": "2*W", "W": "3 m", "K": 4, "x": "1/K"})
    assert (sheet["A"].m, sheet["x"]) == (6, 0.25)


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("0.664 * 10000^½ * 0.7^⅓ + 3/½", "", 58.957 + 6),
        ("cos(a) + cos(b) + cos(60°)", "", 1.5),
        ("omega * r", "m/s", 5),
        ("torque * N", "W", 628.32),
        ("C * (Delta_T / d)^(1/4)", "W/(m²·K)", 6.9557),
        ("round(2.5) + floor(0.3/0.1) + ceil(0.5) + erf(1) + erfc(1) + I0(0)", "", 9),
        (sp.besselk(0, 1) * sp.erf(sp.Symbol("b")) * sp.ceiling(sp.Symbol("b")), "", 0.72537),
    ],
)
def test_the_notation_of_a_heat_transfer_text(formula, unit, expected):
    sheet = Worksheet({"a": "60°", "b": "1.0472 rad", "omega": "100 rad/s", "r": "5 cm", "N": "3000 rpm"})
    sheet.given(("torque", "2 N·m"), ("C", "1.32 W/(m^1.75 K^1.25)"), ("Delta_T", "235 K"), ("d", "1 ft"))
    found = sheet.but({"y": (formula, unit)})["y"]
    assert getattr(found, "m", found) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("step", "unit", "advice"),
    [
        ("h = 1.32 * (Delta_T / D)^(1/4)", "W/m2K", r"1.32 W/\(m\^1.75·K\^1.25\)"),
        ("Re = 4 * m_dot / (pi * D * mu)", None, "m_dot is a volume flow"),
        ("q_2 = q * D", "W", "gives W·m, not W"),
        ("q_2 = qD", "W", r"write q \* D"),
    ],
)
def test_a_wrong_dimension_is_told_in_a_students_terms(step, unit, advice):
    sheet = Worksheet({"Delta_T": "235 K", "D": "1 ft", "m_dot": "3 gpm", "mu": "1 cP", "q": "1 W"})
    with pytest.raises(InputError, match=advice):
        sheet.step(step, unit)


def test_customary_givens_are_shown_in_si_too(displayed):
    shown = displayed(Worksheet().given, ("t", "2.8 mil"), ("T", "212 °F"), ("L", "2 mm"))
    assert "2.8 mil = 7.112×10⁻⁵ m" in shown and "212 °F = 100 °C" in shown and "| 2 mm |" in shown


def test_a_redefinition_says_once_which_shown_results_it_moves(sheet, displayed):
    for step in ("Nu = 10", "h_1 = Nu / L", "A = L * W"):
        sheet.step(step)
    assert "moves" not in displayed(sheet.step, "Nu = 10") + displayed(sheet.but({}).step, "Nu = 20")
    shown = displayed(sheet.step, "Nu = 20")
    assert "$h_{1}$ is now 100 1/m, not 50 1/m" in shown and "$A$" not in shown
    assert "moves" not in displayed(sheet.step, "Nu = 30")
    assert "$A$ is now" in displayed(sheet.__setitem__, "W", "1 m")


def test_a_change_to_a_misspelt_name_is_cautioned(sheet, displayed):
    sheet.step("rise = T_hot - T")
    assert "Did you mean `T_hot`" in displayed(sheet.but, {"Thot": "100 °C"})
    assert displayed(sheet.but, {"T_hot": "100 °C", "T_cold": "5 °C", "t": "1 mm"}) == ""


def test_a_failed_check_stands_out_and_rounding_fails_none(sheet, displayed):
    assert displayed(sheet.check, "L < W").startswith("> **✗ NOT MET.**")
    assert sheet.check("W <= 0.5 ft") and sheet.check("W >= 0.5 ft") and sheet.check("T_hot <= 70 °C")


def test_a_limit_is_of_the_kind_that_it_stands_beside(sheet):
    sheet.given(("margin", "18 °F"), ("theta", "60 K"))
    assert sheet.check("T < T_hot - margin") and not sheet.check("theta < 50 °C")


def test_a_long_chain_is_worked_and_solved_without_recursion():
    sheet = Worksheet({"x_0": 1} | {f"x_{place + 1}": f"x_{place} + 1" for place in range(400)})
    assert (sheet["x_400"], sheet.solved("x_400 = 500", "x_0")["x_0"]) == approx((401, 100))


def test_a_step_shows_its_givens_as_they_were_typed(displayed):
    sheet = Worksheet({"p_1": "101325 Pa", "p_2": "101200 Pa"})
    assert "101{,}325" in displayed(sheet.step, "drop = p_1 - p_2", "Pa")
