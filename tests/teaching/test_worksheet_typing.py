"""What a student types into a worksheet, as it stands in a textbook."""

import ast
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from course_utils import InputError, water
from course_utils.teaching import Worksheet

quick = settings(max_examples=15, derandomize=True, deadline=None)
watts = st.integers(1, 500)


@quick
@given(watts, watts, st.sampled_from(["{} = 0", "0 = {}", "({}) / L = 0", "-({}) = 0.0"]))
def test_a_balance_equal_to_zero_is_solved_for_any_of_its_names(a, b, form):
    powers = {"a": a, "b": b, "q": a + b}
    for unknown, expected in powers.items():
        others = {name: f"{power} W" for name, power in powers.items() if name != unknown}
        sheet = Worksheet({"L": "2 m", **others})
        for near in (None, "1 W"):
            solved = sheet.solved(form.format("a + b - q"), unknown, "W", near)
            assert solved[unknown].m == approx(expected)


def test_a_system_of_balances_equal_to_zero():
    sheet = Worksheet({"P": "10 W", "G": "2 W/K", "T_a": "20 °C"})
    sheet.solve(["P - G*(T_1 - T_2) = 0", "0 = G*(T_1 - T_2) - G*(T_2 - T_a)"], ["T_1", "T_2"], "°C")
    assert (sheet["T_1"].m, sheet["T_2"].m) == approx((30, 25))
    assert sheet.solved("G * (T_3 - T_a) = 0", "T_3", "°C")["T_3"].m == approx(20)


def test_a_bare_zero_takes_the_unit_of_its_name():
    sheet = Worksheet({"q": "5 kW", "T_rise": "10 °C", "P": "2 * q"})
    assert sheet.but({"q": 0})["P"].m_as("W") == 0
    assert sheet.but({"P": "0"})["P"].m_as("W") == 0
    assert sheet.but({"T_rise": 0})["T_rise"].m_as("K") == 0
    sheet.step("q = 0", "W")
    assert sheet["q"].m_as("W") == 0


@pytest.mark.parametrize(
    "attempt",
    [
        lambda sheet: sheet.but({"T_a": 0}),
        lambda sheet: sheet.step("T_2 = 0", "°C"),
        lambda sheet: sheet.solve("T_2 + q * R = 0", "T_2", "°C"),
        lambda sheet: sheet.solve("0 = T_a - P * R", "P", "W"),
    ],
)
def test_a_bare_zero_for_a_temperature_is_asked_about(attempt):
    with pytest.raises(InputError, match="0 °C or 0 K"):
        attempt(Worksheet({"T_a": "20 °C", "q": "5 W", "R": "2 K/W"}))


GIVENS = {
    "T_a": "20 °C",
    "T_h": "70 °C",
    "m": "1 kg",
    "c": "900 J/(kg K)",
    "R": "287 J/(kg K)",
    "rho": "1.2 kg/m^3",
    "E": "100 kJ/kg",
    "k_B": "1.38e-23 J/K",
    "S": "110.4 K",
    "r": 8,
    "sigma": "5.67e-8 W/(m^2 K^4)",
}
COLD, HOT = 293.15, 343.15


def worked(formula, unit, **givens):
    result = Worksheet(GIVENS | givens).but({"y": (formula, unit)})["y"]
    return getattr(result, "m", result)


@quick
@given(st.sampled_from(["T_swing", "T_change", "T_x"]), st.integers(1, 60))
def test_a_possible_difference_is_asked_about_whatever_its_name(name, degrees):
    cases = [
        ("T_a + {} / 2", "°C", 20 + degrees / 2),
        ("m * c * {}", "J", 900 * degrees),
        ("rho * c * {}", "J/m^3", 1080 * degrees),
        ("m * E / (c * {})", "kg", 1e5 / 900 / degrees),
        ("T_a + {}", "K", COLD + degrees),
    ]
    for formula, unit, expected in cases:
        with pytest.raises(InputError, match="Δ°C"):
            worked(formula.format(name), unit, **{name: f"{degrees} °C"})
        assert worked(formula.format(name), unit, **{name: f"{degrees} Δ°C"}) == approx(expected)


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("rho * R * T_a", "Pa", 1.2 * 287 * COLD),
        ("T_a * r^0.286", "K", COLD * 8**0.286),
        ("1 / T_a", "1/K", 1 / COLD),
        ("exp(-E / (R * T_a))", "", math.exp(-1e5 / 287 / COLD)),
        ("1 - T_a / T_h", "", 1 - COLD / HOT),
        ("T_a / (T_h - T_a)", "", COLD / 50),
        ("(T_h / T_a)^1.5 * (T_a + S) / (T_h + S)", "", (HOT / COLD) ** 1.5 * (COLD + 110.4) / (HOT + 110.4)),
        ("sqrt(1.4 * R * T_a)", "m/s", math.sqrt(1.4 * 287 * COLD)),
        ("k_B * T_a", "J", 1.38e-23 * COLD),
    ],
)
def test_a_law_that_needs_an_absolute_temperature_gets_one(formula, unit, expected):
    assert worked(formula, unit) == approx(expected, rel=1e-9, abs=0)


def test_an_equation_keeps_its_absolute_temperatures_when_rearranged():
    sheet = Worksheet({"T_h": "70 °C", "eta": 0.1, "Q": "9 kJ", "c": "900 J/(kg K)"})
    assert sheet.solved("eta = 1 - T_c / T_h", "T_c", "°C")["T_c"].m_as("K") == approx(0.9 * HOT)
    with pytest.raises(InputError, match="stands alone"):
        sheet.solve("Q = m * c * T_h", "m", "kg")


def test_a_sum_of_three_temperatures_is_asked_about_but_not_their_mean():
    with pytest.raises(InputError, match="adds two temperatures"):
        worked("T_a + T_h + T_3", "K", T_3="30 °C")
    assert worked("(T_a + T_h + T_3) / 3", "°C", T_3="30 °C") == approx(40)


def test_a_name_in_a_mistyped_formula_is_not_taken_for_a_unit():
    with pytest.raises(InputError, match="not a formula"):
        Worksheet({"L": "1 m", "A": "2 * L * 3 m"})


def test_a_percentage_of_a_value_keeps_its_unit():
    assert str(Worksheet({"q": "20 W * 5 %"})["q"]) == "1.0 W"


def test_a_temperature_of_273_kelvin_is_no_conversion_by_hand():
    for formula in ("2 / (T_h + T_a)", "1 / ((T_h + T_a) / 2)", "1 / (0.5 * (T_h + T_a))"):
        assert worked(formula, "1/K", T_a="273 K") == approx(2 / (HOT + 273))
    h_rad = worked("sigma * (T_h + T_a) * (T_h^2 + T_a^2)", "W/(m^2 K)", T_a="273 K")
    assert h_rad == approx(5.67e-8 * (HOT + 273) * (HOT**2 + 273**2))
    for formula, unit in [("1 / (T_h + T_a)", "1/K"), ("sigma * (T_h + T_a)^4", "W/m^2")]:
        with pytest.raises(InputError, match="by hand"):
            worked(formula, unit, T_a="273 K")


def test_a_name_keeps_its_primes(displayed):
    sheet = Worksheet({"R''_tc": "2 m^2 K/W", "q″_s": "3 W/m^2", "q'''": "6 W/m^3"})
    shown = displayed(sheet.step, "L' = R_tc'' * q''_s^2 / q'''")
    assert all(name in shown for name in ("L'", r"R''_{\mathrm{tc}}", "q''_{s}", "q'''"))
    assert sheet["L'"].m_as("m*K") == approx(3)


def test_e_is_eulers_number_unless_the_sheet_has_one(displayed):
    sheet = Worksheet({"t": "2 s", "tau": "1 s"})
    sheet.step("y = e^(-t/tau)")
    assert sheet["y"] == approx(math.exp(-2))
    assert sheet.solved("0.5 = e^(-t_2/tau)", "t_2", "s")["t_2"].m == approx(math.log(2))
    with pytest.raises(InputError, match="has no value"):
        sheet.step("z = e * t")
    sheet["e"] = 0.5
    assert "own $e = 0.5$" in displayed(sheet.step, "z = e^(-t/tau)")
    assert (sheet["y"], sheet["z"]) == approx((math.exp(-2), 4))


@quick
@given(st.integers(1, 99), st.integers(1, 99))
def test_arithmetic_in_a_given(a, b):
    sheet = Worksheet({"A": f"{a} cm * {b} mm", "L": f"{a} m + {b} cm * 2", "G": f"{a} W / {b} K"})
    assert sheet["A"].m_as("mm^2") == approx(10 * a * b)
    assert sheet["L"].m_as("cm") == approx(100 * a + 2 * b)
    assert sheet["G"].m_as("W/K") == approx(a / b)


def test_arithmetic_in_a_given_is_shown_as_read(displayed):
    assert "(15 cm) × (20 cm) = 300 cm²" in displayed(Worksheet().given, ("A", "15 cm * 20 cm"))


@pytest.mark.parametrize(
    "typed", ["15 x 20 cm", "15 * 20 cm", "6 W / 2 m * 3 m", "9 °C + 5 °C", "1 W - 2 W", "1 m + 2", "1 m / 0"]
)
def test_unclear_arithmetic_in_a_given_is_refused(typed):
    with pytest.raises(InputError, match=r"could|does not say|different dimensions|by zero"):
        Worksheet({"y": typed})


@pytest.mark.parametrize("typed", ["3 mH2O", "3 m H₂O", "3 metres of water", "3 mWC", "9.8425 ftH2O"])
def test_a_head_of_water(typed):
    assert Worksheet({"p": typed})["p"].m_as("Pa") == approx(3 * 9806.65, rel=1e-4)


@pytest.mark.parametrize(("name", "in_si"), [("sigma", 5.67e-8), ("g", 9.80665)])
def test_a_missing_constant_is_offered_ready_to_paste(name, in_si):
    sheet = Worksheet()
    with pytest.raises(InputError) as refusal:
        sheet.step(f"y = 2 * {name}")
    sheet.given(ast.literal_eval(str(refusal.value).partition("givens: ")[2]))
    assert sheet[name].m == approx(in_si)


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("integrate(x, (x, 0, L))", "sympy.integrate"),
        ("diff(T, x)", "sympy.diff"),
        ("oil(T).k", "air and water"),
    ],
)
def test_what_is_not_supported_is_named(formula, advice):
    with pytest.raises(InputError, match=advice):
        Worksheet().step(f"y = {formula}")


def test_a_refusal_shows_no_rounding_noise():
    with pytest.raises(InputError, match=r"\(0 °C\)"):
        water("32 °F")
