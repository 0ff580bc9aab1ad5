"""Lesson 5's notebook: its prose and its hand calculations, against the model."""

import re

import pytest
from pytest import approx

from course_utils.lessons import lesson5
from course_utils.lessons.lesson5.study import (
    AS_CALCULATED,
    TYPICAL,
    UNLUCKY,
    junction_at,
    margin,
    sensitivities,
)
from tests.cases import ROOT
from tests.course.running import Run, as_printed


@pytest.fixture(scope="module")
def run():
    return Run("05")


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("design.board.total_power", "12"),
        ("design.cool('still air').T_junction['CPU']", "120"),
        ("design.cool('open stream').T_junction['CPU']", "106"),
        ("fan.points[0][-1].to('L/s')", "9.9"),
        ("sheet['T_j']", "55"),
        ("sheet['Delta_T_chip']", "9"),
        ("vias['R_via'] / vias['R_laminate']", "3"),
        ("vias['q_down'] * vias['R_laminate']", "17"),
        ("vias['q_down'] / (1 / vias['R_laminate'] + 8 / vias['R_via'])", "4.6"),
        ("vias['q_down'] / (1 / vias['R_laminate'] + 16 / vias['R_via'])", "2.6"),
        ("design.cool('still air').rises('CPU')['into the copper']", "0.9"),
        ("small_sink['q_down']", "4.9"),
        ("small_sink['R_sink']", "28.8"),
        ("pessimistic['R_sink']", "25.2"),
        ("pessimistic['R_catalogue']", "18.7"),
        ("design.passages", "28"),
        ("design.cool('heat sink').T_junction['CPU'] - design.T_air", "14"),
    ],
)
def test_the_numbers_in_the_prose(run, expression, printed):
    assert run(expression) == as_printed(printed)


def test_the_claims_in_the_prose(run):
    design = run("design")
    assert run("sp.simplify(slower_flow / operating_flow) - n") == 0
    assert design.cool("duct").flow_rate.m < 9.9 / 2
    assert design.but(passages=36).cool("heat sink").flow_rate.m < 9.9 / 4
    assert margin(design, "duct") > 0 > margin(design, "duct", TYPICAL) > margin(design, "duct", UNLUCKY)
    junctions = design.cool("heat sink").T_junction
    assert junctions["regulator"] > junctions["CPU"]
    effects = sensitivities(design, "heat sink")
    assert list(effects)[:3] == ["power", "fan speed", "fin height"]
    assert (effects["power"], effects["fan speed"]) == (as_printed("1.0"), as_printed("-0.4"))


def test_the_summary_makes_one_recommendation(run, displayed):
    summary = displayed(lesson5.summarise, run("design"))
    assert summary.split("**")[1::2] == ["Use the heat sink"] and "would be enough" not in summary
    alternatives = displayed(lesson5.show_alternatives, run("design"))
    assert "18 K/W or less" in alternatives and "enough with no fan" in alternatives


def test_the_vias_by_hand_are_the_fewest_that_the_model_allows(run):
    package = run("regulator").package
    n = int(run("vias['n']"))
    assert 1.2 * package.under_body(0.35e-3, n) <= 5 < 1.2 * package.under_body(0.35e-3, n - 1)


@pytest.mark.parametrize(("sheet", "luck"), [("small_sink", AS_CALCULATED), ("pessimistic", UNLUCKY)])
def test_the_givens_of_the_small_sink_are_the_ends_of_the_models_line(run, sheet, luck):
    design = run("design")
    ends = [junction_at(design, design.chips[0], watts, luck) for watts in (0, 7)]
    assert ends == approx([run(f"{sheet}['T_0']"), run(f"{sheet}['T_bare']")], abs=0.05)


@pytest.mark.parametrize(
    ("R_sink", "luck", "printed"), [(28, AS_CALCULATED, "0"), (28, UNLUCKY, "-7"), (18, UNLUCKY, "0.1")]
)
def test_the_margins_that_the_small_sinks_leave(run, R_sink, luck, printed):
    design = run("design")
    cpu, *others = design.chips
    with_sink = design.but(chips=[cpu.but(R_sink=f"{R_sink} K/W"), *others])
    assert margin(with_sink, "still air", luck) == as_printed(printed)


def test_the_lesson_uses_the_professions_words():
    prose = (ROOT / "notebooks" / "05_your_own_board.ipynb").read_text("utf-8")
    assert re.findall(r"unlucky|ways? of cooling|simplest way|five ways", prose) == []


def test_the_prose_states_the_allowances_in_use():
    prose = (ROOT / "notebooks" / "05_your_own_board.ipynb").read_text("utf-8")
    assert f"has {100 * TYPICAL.h:.0f} % of the model's" in prose
    assert (
        f"has {100 * UNLUCKY.h:.0f} % of the $h$ and needs {100 * UNLUCKY.pressure - 100:.0f} % more" in prose
    )


def test_the_chain_by_hand_is_the_models_but_for_the_heat_that_goes_by_the_board(run):
    rises = run("design").cool("heat sink").rises("CPU")
    for link, name in (
        ("junction to case", "R_jc"),
        ("joint", "R_joint"),
        ("spreading in the base", "R_spread"),
    ):
        assert 0.9 < rises[link].m / run(f"sheet['q'] * sheet['{name}']") < 1


def test_the_explorer_answers_the_predictions(run):
    explorer = lesson5.explore_fan.of(run("design"))

    def readings(**settings):
        readout = explorer.at(**settings).readout
        return readout["Flow"].m, float(readout["Margin"].removesuffix(" K"))

    (flow, stated), (slow_flow, slow) = readings(), readings(speed=50)
    assert slow_flow / flow == approx(1 / 3, abs=0.03)
    assert explorer.at(speed=50).facts["rise"] == approx(45 - slow, abs=0.06)  # the RAM's limit is 45 K up
    gains = [readings(**change)[1] - stated for change in (dict(speed=150), dict(joint=0.1))]
    assert 1 < min(gains) <= max(gains) < 2


@pytest.mark.slow
@pytest.mark.parametrize("change", ["fan=fan", "chips=chips"])
def test_the_notebook_runs_without_a_fan_or_without_chips(change):
    name = change.partition("=")[0]
    changed = Run("05", change, f"{name}={'None' if name == 'fan' else '[]'}")
    assert not changed(f"design.{name}") and changed("design.cool('heat sink').margin") > 0
    assert changed("lesson5.explore_fan.of(design).prediction().finding.right") == (
        None if name == "fan" else 0
    )
