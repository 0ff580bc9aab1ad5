"""The figures that lesson 4 states, against what its cells and explorers give, also with other givens."""

from functools import cache

import matplotlib.pyplot as plt
import pytest
from pytest import approx

from course_utils import InputError, Q, water
from course_utils.teaching.caution import cautions_carried_by
from tests.course.running import Run, as_printed, cells_of, shown_by, with_givens

ANSWERS = {
    "tubes['q']": "100",
    "tubes['epsilon']": "0.24",
    "boards['q']": "2.677",
    "rounded['q']": "2.67",
    "settled['q']": "92.0",
    "best_estimate['q']": "108",
    "chain['q']": "2.16",
    "chain['R_cores'] / chain['R_water']": "73",
    "clamped['q']": "1.70",
    "clamped.but({'t': '3.65 mm'})['R_cores'] / clamped['R_clamps']": "1.0",
    "fair['q']": "1.83",
    "tripped['q']": "5.8",
    "smooth_air['q']": "1.99",
    "clamped.but({'R_edge': '0.032 K/W'})['q']": "1.99",
    "tripped_air['q']": "6.0",
}
# Each row of the comparison, and the explorer's settings and reading for the same design.
COMPARISON = [
    ("chain", {}, "By water"),
    ("clamped", dict(clamp=0.1), "By water"),
    ("smooth_air", {}, "By air"),
    ("tripped_air", dict(tripped=True), "By air"),
]
FAST_AIR = dict(V="5000 ft/min", T_s="160 °F")
SLOW_WATER = dict(m_dot_1="1 lb/min")


@cache
def run_with(**givens):
    return Run("04", **givens)


def wrong_answers(run):
    return [name for name, figure in ANSWERS.items() if run(name) != as_printed(figure)]


def shown_with(**givens):
    """What each code cell displays, by its first line."""
    code = [cell.source for cell in cells_of("04") if cell.cell_type == "code"]
    variables = {}
    with plt.rc_context():
        sources = with_givens("\0".join(code), givens).split("\0")
        return {source.partition("\n")[0]: shown_by(source, variables) for source in sources}


def test_the_lesson_reaches_its_answers():
    assert wrong_answers(run_with()) == []


def test_a_wrong_coefficient_is_caught():
    assert "boards['q']" in wrong_answers(Run("04", "0.664 *", "0.668 *"))


def test_an_edited_given_changes_the_answer_but_not_the_printed_case():
    run = run_with(T_in="77 °F")
    assert run("tubes['q']") == approx(100.2 * 7 / 25, rel=1e-3)
    assert run("source['q']") == as_printed("100.2")
    assert run("rounded['q']") == as_printed("2.67")


@pytest.mark.parametrize("givens", [{}, dict(T_in="77 °F")])
def test_the_iterated_properties_agree_with_the_model(givens):
    run = run_with(**givens)
    explorer = run("lesson4.explore_flow.of(tubes)")
    by_model = explorer.at(fluid=water).readout["Heat"]
    assert run("settled['q']") == approx(by_model.m, rel=1e-4)


@pytest.mark.parametrize("givens", [{}, dict(T_in="77 °F"), FAST_AIR, SLOW_WATER])
def test_the_comparison_agrees_with_its_explorer(givens):
    run = run_with(**givens)
    explorer = run("lesson4.explore_bottleneck.of(tubes, core)")
    for sheet, settings, reading in COMPARISON:
        assert run(f"{sheet}['q']") == approx(explorer.at(**settings).readout[reading].m, rel=1e-4)


@pytest.mark.parametrize(
    ("givens", "marked"),
    [
        ({}, set()),
        (FAST_AIR, {"boards", "fair", "smooth_air"}),
        (SLOW_WATER, {"tubes", "chain", "clamped"}),
    ],
)
def test_a_heat_from_outside_its_laws_range_is_marked(givens, marked):
    variables = run_with(**givens).variables
    sheets = ["tubes", "boards", "fair", "tripped", "chain", "clamped", "smooth_air", "tripped_air"]
    assert {name for name in sheets if cautions_carried_by(variables[name]["q"])} == marked


def test_the_table_and_the_verdict_show_the_mark():
    shown = shown_with(**SLOW_WATER)
    assert shown["# The comparison"].count("kW ⚠") == 2
    assert "Do not rely" in shown["# The verdict"] and "**Expect" not in shown["# The verdict"]


@pytest.mark.parametrize(("givens", "winner"), [({}, "air"), (dict(T_inf="40 °C"), "water")])
def test_the_verdict_follows_the_givens(givens, winner):
    assert f"**Expect the {winner} to remove more" in shown_with(**givens)["# The verdict"]


@pytest.mark.parametrize(
    ("givens", "message"),
    [
        (dict(T_in="120 °F", T_p="160 °F"), "T_in: the water is not colder than the boards"),
        (dict(T_in="120 °F"), "T_in: the water is not colder than the plates"),
        (dict(T_inf="120 °F"), "T_inf: the air is not colder"),
        (dict(T_in="20 °F"), "T_in: the water would freeze"),
        (dict(T_p="120 °C"), "T_p: the plates would boil"),
        (dict(N=2.5), "N: the number of tubes"),
    ],
)
def test_an_impossible_given_is_named(givens, message):
    with pytest.raises(InputError, match=f"^{message}"):
        Run("04", **givens)


@pytest.mark.parametrize(
    ("explorer", "settings", "reading", "figure"),
    [
        ("explore_tube", dict(length=6), "Heat of this tube", "18.6"),
        ("explore_tube", dict(flow=20, correlation="auto"), "Outlet", "11.4"),
        ("explore_tube", dict(flow=2, correlation="auto"), "Heat of this tube", "0.12"),
        ("explore_tube", dict(flow=2, correlation="auto"), "Effectiveness", "0.57"),
        ("explore_flow", dict(flow=1000), "Heat", "377"),
        ("explore_flow", dict(flow=1000), "Pump power", "2117"),
    ],
)
def test_an_explorer_shows_what_the_lesson_says(explorer, settings, reading, figure):
    value = run_with()(f"lesson4.{explorer}.of(tubes)").at(**settings).readout[reading]
    assert getattr(value, "m", value) == as_printed(figure)


def test_what_the_lesson_says_of_thicker_cores_and_less_water():
    stack = run_with()("lesson4.explore_bottleneck.of(tubes, core)")
    thick = stack.at(core=3, tripped=True).readout
    assert thick["By water"].m == approx(thick["By air"].m, rel=0.05)
    slow, fast = (stack.at(flow=flow, correlation="auto").readout["By water"] for flow in (20, 200))
    assert slow.m / fast.m == as_printed("0.85")


def test_the_dew_point_is_that_of_the_stated_room():
    humid_air = pytest.importorskip("CoolProp.HumidAirProp")
    dew_point = humid_air.HAPropsSI("D", "T", 295.15, "P", 101325, "R", 0.5)
    assert Q(dew_point, "K").m_as("°C") == approx(run_with()("room['T_dew']"), abs=0.5)


def test_plain_python_agrees_with_the_worksheet(capsys):
    run = run_with()
    assert run("plate_heat(flow=0.2) / 1000") == approx(run("tubes['q']"))
    assert run("plate_heat(flow=0.2, diameter=0.005) / 1000") == as_printed("158.7")
    assert run("tubes.but({'m_dot_1': f'{flow_needed} kg/s'})['q']") == approx(150)
    longer = run("tubes.but({'L': '6 m'})['q']")
    capsys.readouterr()
    run("print_heat(length=6)")
    assert f"{longer:.1f} kW" in capsys.readouterr().out
