"""Solving for an unknown, and published examples worked as a student would in a blank notebook."""

import pytest
import sympy as sp
from pytest import approx

from course_utils import InputError
from course_utils.teaching import Worksheet

BOARD = {"q": "15 W", "h": "10 W/(m² K)", "A": "300 cm²", "T_inf": "25 °C", "Nu": 79.65, "Pr": 0.7046}


@pytest.mark.parametrize(
    ("equation", "unknown", "unit", "expected"),
    [
        ("q = h * A * (T_s - T_inf)", "T_s", "°C", 75),
        ("q = h * A * (T_inf - T_2)", "T_2", "°C", -25),
        ("q = h * A * Delta_T", "Delta_T", "°C", 50),
        ("Nu = 0.664 * Re^0.5 * Pr^(1/3)", "Re", None, 18172),
        ("Pr = 1 - exp(-NTU)", "NTU", None, 1.21942),
        ("Pr / 2 = 3 / sqrt(x)", "x", None, 72.513),
        ("Nu = 2^n", "n", None, 6.3156),
        ("1 / sqrt(f) = -2 * log10(2.51 / (11459 * sqrt(f)))", "f", None, 0.029799),
        ("q = h * A * (T_s - T_inf) * T_s / T_inf", "T_s", "°C", 68.619),
        (sp.Eq(*sp.sympify(["Nu", "2 * Pr * x"])), sp.Symbol("x"), "", 56.521),
    ],
)
def test_an_equation_is_solved_for_any_unknown(equation, unknown, unit, expected):
    sheet = Worksheet(BOARD)
    sheet.solve(equation, unknown, unit)
    assert getattr(sheet[unknown], "m", sheet[unknown]) == approx(expected, rel=1e-4)


def test_a_solution_is_shown_rearranged_and_follows_its_givens(displayed):
    sheet = Worksheet(BOARD)
    assert r"T_{s} = T_{\infty} + \frac{q}{h\,A}" in displayed(
        sheet.solve, "q = h * A * (T_s - T_inf)", "T_s", "°C"
    )
    sheet["q"] = "30 W"
    assert sheet["T_s"].m == approx(125)


def test_a_given_can_be_sought_through_the_steps_that_hang_on_it():
    sheet = Worksheet({"V": "1 m/s", "L": "0.2 m", "nu": "17.73e-6 m²/s", "Pr": 0.7046})
    sheet.step("Re = V * L / nu")
    sheet.step("Nu = 0.664 * Re^(1/2) * Pr^(1/3)")
    sheet.solve("Nu = 79.65", "V")
    assert (sheet["V"].m, sheet["Re"]) == approx((1.611, 18172), rel=1e-3)


@pytest.mark.parametrize(
    ("equation", "unknown", "unit", "message"),
    [
        ("sqrt(Re) = Pr - Nu", "Re", None, "no value satisfies"),
        ("Re^2 + Re = -Nu", "Re", None, "no value satisfies"),
        ("x / (x - 1)^2 = x - 1 - x", "x", None, "no value satisfies"),
        ("x^2 + 2 = 3 * x", "x", None, "several solutions, 1 and 2"),
        ("q = h * A * (T_s - T_inf)", "Ts", "°C", "Did you mean T_s"),
        ("q = h * A * (T_s - T_inf)", "T_s", "m", "not m"),
        ("L^2 + L = A", "L", "m", "same dimension"),
    ],
)
def test_no_solution_is_made_up(equation, unknown, unit, message):
    with pytest.raises(InputError, match=message):
        Worksheet(BOARD).solve(equation, unknown, unit)


def test_near_chooses_among_solutions():
    sheet = Worksheet()
    sheet.solve("x^2 + 2 = 3 * x", "x", near=5)
    assert sheet["x"] == approx(2)


def test_cengels_solution_12_59():
    sheet = Worksheet({"L": "25 cm", "V": "4 m/s", "T_s": "65 °C", "T_inf": "35 °C", "nu": "1.798e-5 m2/s"})
    sheet.given(("k", "0.02735 W/m·°C"), ("Pr", 0.7228))
    sheet.step("Re_L = V * L / nu")
    assert sheet.check("Re_L < 5e5", "Laminar flow")
    sheet.solve("h * L / k = 0.664 * Re_L^0.5 * Pr^(1/3)", "h")
    sheet.step("Q = h * L^2 * (T_s - T_inf)", "W")
    assert sheet["Q"].m == approx(28.83, abs=0.005)


def test_lienhards_example_6_6():
    sheet = Worksheet({"q_w": "420 W/m²", "L": "0.6 m", "u": "1.8 m/s", "T_inf": "288 K", "Pr": 0.709})
    sheet["nu"], sheet["k"] = "1.794e-5 m²/s", "0.0278 W/mK"
    sheet.step("Re = u * L / nu")
    sheet.solve("q_w * L / (k * ΔT) = 0.453 * Re^(1/2) * Pr^(1/3)", "ΔT", "°C")
    sheet.step("T_mean = T_inf + (2/3) * ΔT", "K")
    assert (sheet["ΔT"].m, sheet["T_mean"].m) == approx((91.5, 349.0), abs=0.05)


def test_morans_example_17_10():
    sheet = Worksheet({"D": "40 mm", "L": "4 m", "m_dot": "2 kg/s", "T_i": "25 °C", "T_s": "95 °C"})
    sheet.given(("c_p", "4178 J/kg.K"), ("mu", "695e-6 N·s/m²"), ("k", "0.628 W/m.K"), ("Pr", 4.62))
    sheet.step("Re = 4 * m_dot / (pi * D * mu)")
    assert sheet.check("Re > 10,000") and sheet.check("L / D > 10") and sheet.check("0.6 <= Pr <= 160")
    sheet.step("h = 0.023 * (k/D) * Re^(4/5) * Pr^0.4")
    sheet.solve("(T_s - T_o) / (T_s - T_i) = exp(-pi * D * L * h / (m_dot * c_p))", "T_o", "K")
    assert sheet["T_o"].m == approx(320.0, abs=0.05)
