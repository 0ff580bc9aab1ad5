"""What a student types into a worksheet, as it stands in a textbook."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from course_utils import InputError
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
