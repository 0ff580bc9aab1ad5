"""A result carries its law's range, and any other doubt, to whatever is computed from it."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from course_utils import InputError, Q
from course_utils.physics.laws.correlations import RECORDS, petukhov
from course_utils.teaching import Worksheet, compare, conclude, table
from course_utils.teaching.caution import cautions_carried_by


def tube(V="20 m/s", valid="Re > 10000"):
    sheet = Worksheet({"V": V, "D": "10 mm", "L": "1 m", "nu": "16e-6 m²/s", "k": "0.026 W/(m K)", "Pr": 0.7})
    sheet.step("Re = V * D / nu")
    sheet.step("Nu = 0.023 * Re^0.8 * Pr^0.4", valid=valid)
    sheet.step("h = Nu * k / D")
    sheet.step("A = pi * D * L")
    return sheet


def marked_names(sheet):
    return {name for name in sheet.evaluation.entries if cautions_carried_by(sheet[name])}


@given(st.floats(1, 40))
def test_exactly_what_follows_from_the_step_is_marked_and_only_outside_the_range(V):
    sheet = tube().but({"V": f"{V!r} m/s"})
    assert marked_names(sheet) == (set() if sheet.holds("Re > 10000") else {"Nu", "h"})


def test_a_step_states_its_range_either_way(displayed):
    assert "✓ Valid for" in displayed(tube().show, "Nu")
    outside = displayed(tube("8 m/s").show, "Nu")
    assert "Outside its law's range" in outside and "5000" in outside and "✓" not in outside


@pytest.mark.parametrize(
    "use",
    [
        lambda sheet: sheet.show("h"),
        lambda sheet: sheet.step("G = h * A"),
        lambda sheet: sheet.check("h > 1 W/(m² K)"),
        lambda sheet: conclude("It is **{h}**.", sheet),
        lambda sheet: conclude("It is {x}.", x=sheet["Nu"]),
        lambda sheet: table(["h"], [sheet["h"]]),
        lambda sheet: compare(sheet, {"h": "98 W/(m² K)"}),
        lambda sheet: Worksheet({"h": sheet["h"], "A": "1 m²"}).step("G = h * A"),
        lambda sheet: sheet.uncertainty("h", k="1 %"),
        lambda sheet: sheet.table("h", L=["1 m"]),
    ],
)
def test_every_use_of_a_result_shows_the_mark(displayed, use):
    assert "⚠" in displayed(use, tube("8 m/s"))
    assert "⚠" not in displayed(use, tube())


def test_a_doubtful_conclusion_is_not_bold(displayed):
    assert displayed(conclude, "It is **{h}**.", tube("8 m/s")).startswith("It is 47.2 W/(m²·K) ⚠.")


def test_the_mark_follows_a_change_and_goes_with_its_law():
    sheet = tube()
    assert not marked_names(sheet)
    sheet["V"] = "8 m/s"
    assert marked_names(sheet) == marked_names(pickle.loads(pickle.dumps(sheet))) == {"Nu", "h"}
    assert not marked_names(sheet.but({"Nu": 3.66}))


def test_a_solved_unknown_inherits_the_range_of_a_step_that_it_is_sought_through():
    solved = tube().but({"target": "30 W/(m² K)"}).solved("h = target", "V")
    assert {"V", "Re", "h"} <= marked_names(solved)


def test_solve_takes_a_range_on_its_own_unknown():
    sheet = Worksheet({"Nu": 500, "Pr": 0.7})
    sheet.solve("Nu = 0.664 * Re^0.5 * Pr^(1/3)", "Re", valid=["Re < 5e5", "Pr > 0.6"])
    assert marked_names(sheet) == {"Re"} and not marked_names(sheet.but({"Nu": 100}))


@pytest.mark.parametrize("named", ["petukhov", petukhov])
def test_a_named_correlation_brings_its_formula_and_its_range(named):
    sheet = Worksheet({"Re": 11459})
    sheet.step(named)
    assert sheet["f"] == approx(0.0303, abs=1e-4) and not marked_names(sheet)
    assert marked_names(sheet.but({"Re": 2000})) == {"f"}


@pytest.mark.parametrize(
    "key", [key for key, law in RECORDS.items() if "laminar" in law.regime.split(",")[0]]
)
def test_a_laminar_law_does_not_pass_at_any_reynolds_number(key):
    assert RECORDS[key].all_ranges["Re"][1] < float("inf")


def test_a_named_range_is_checked_as_far_as_the_sheet_allows(displayed):
    assert marked_names(tube(valid="dittus_boelter").but({"L": "50 mm"})) == {"Nu", "h"}
    bare = Worksheet({"Re": 2e4, "Pr": 0.7, "n": 0.4})
    assert "`L_over_D >= 10`. That is **not checked**" in displayed(bare.step, "dittus_boelter")


@pytest.mark.parametrize(
    ("valid", "message"),
    [
        ("Rey > 10000", "valid: Rey: has no value"),
        ("Re = 5", "valid: .*not an inequality"),
        ("V > 3", "valid: .*different dimensions"),
        ("ditus_boelter", "Did you mean dittus_boelter"),
        (True, "not an inequality"),
    ],
)
def test_a_bad_range_is_refused_and_the_step_is_not_recorded(valid, message):
    sheet = tube()
    with pytest.raises(InputError, match=message):
        sheet.step("y = 2 * Re", valid=valid)
    assert "y" not in sheet


@given(st.floats(1, 200), st.sampled_from([0.004, 0.006, 0.02]), st.sampled_from([25, 50, 85]))
def test_thermal_runaway_never_passes_its_check_unmarked(amperes, a, T_a):
    givens = {"Ta": f"{T_a} °C", "R": "15 K/W", "I": f"{amperes!r} A", "Rds": "0.01 ohm", "a": f"{a} 1/K"}
    runs_away = 15 * amperes**2 * 0.01 * a >= 1
    try:
        sheet = Worksheet(givens).solved("Tj = Ta + R*I^2*Rds*(1 + a*(Tj - Ta))", "Tj", "°C")
        verdict = sheet.check("Tj < 150 °C").sentence
    except InputError:
        assert runs_away
        return
    assert ("thermal runaway" in verdict) == runs_away
    assert not (runs_away and "**passes**" in verdict)


def test_a_time_that_lies_in_the_past_is_marked(displayed):
    sheet = Worksheet({"T_0": "70 °C", "T_end": "146 °C", "T": "60 °C", "tau": "450 s"})
    warming = "T = T_end + (T_0 - T_end) * exp(-t / tau)"
    assert "negative time" in displayed(sheet.solve, warming, "t", "s")
    assert not marked_names(sheet.but({"T": "100 °C"}))


def test_an_array_of_temperatures_that_a_result_does_not_use_is_not_compared_with_it():
    givens = {"T_a": "25 °C", "q": "5 W", "R": "2 K/W", "T_other": Q([10, 20, 30], "°C")}
    sheet = Worksheet(givens | {"T_j": "T_a + q * R"})
    assert sheet.but({"q": Q([1, 2], "W")})["T_j"].m == approx([27, 29])
    assert sheet.table("T_j", q=["1 W", "2 W"])["T_j"].m == approx([27, 29])
