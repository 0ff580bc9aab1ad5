"""Lesson 2: the figures that it states, and what it says with other givens."""

from functools import cache

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx

from course_utils import InputError, duct
from tests.course.running import Run, as_printed, cells_of, shown_by, with_givens

example = cache(lambda: Run("02"))
CASE_B = dict(velocity=0.83, power=15, gap=5)


def page_with(**givens):
    """All that the lesson displays. It runs cell by cell, because a slider clears what its cell has shown."""
    code = "\0".join(cell.source for cell in cells_of("02") if cell.cell_type == "code")
    variables = {}
    with plt.rc_context():
        return "\n".join(shown_by(source, variables) for source in with_givens(code, givens).split("\0"))


def model_velocity_by_the_design_note(run):
    sheet = run("sheet")
    design = duct.required_velocity(
        sheet["q"], gap=sheet["b"], T_surface=sheet["T_s"], method="note", **run("board")
    )
    return design.velocity.m


@pytest.mark.parametrize(
    ("expression", "figure"),
    [
        ("sheet['V']", "6.47"),
        ("case_b['V']", "0.83"),
        ("case_b['Re']", "452"),
        ("sheet['L'] / sheet['D_h']", "5.7"),
        ("turbulent.but({'V': sheet['V']})['T_peak']", "93"),
        ("turbulent['V']", "10.8"),
        ("laminar['V']", "1.54"),
        ("designs['A'].velocity", "10.4"),
        ("designs['B'].velocity", "1.33"),
        ("without_eddies.velocity", "48"),
        ("turbulent['V'] / designs['A'].velocity", "1.04"),
        ("laminar['V'] / designs['B'].velocity", "1.16"),
        ("sheet['V'] / designs['A'].velocity", "0.62"),
        ("case_b['V'] / designs['B'].velocity", "0.62"),
        ("warming_a['percent']", "6"),
        ("warming_b['percent']", "48"),
        ("gnielinski['T_peak']", "70.0"),
        ("gnielinski['Nu'] / gnielinski['Nu_fd']", "1.10"),
        ("gnielinski['Nu_fd'] / turbulent.but({'V': gnielinski['V']})['Nu']", "0.93"),
    ],
)
def test_the_example_gives_the_figures_in_the_prose(expression, figure):
    assert example()(expression) == as_printed(figure)


def test_the_hand_calculations_agree_with_the_model():
    run = example()
    assert run("sheet['V']") == approx(model_velocity_by_the_design_note(run), rel=1e-4)
    assert run("gnielinski.but({'V': designs['A'].velocity})['T_peak']") == approx(70, abs=0.01)


def test_an_edited_given_changes_the_answer_to_the_right_new_one():
    run = Run("02", b="1 in")
    assert run("sheet['V']") != as_printed("6.47")
    assert run("sheet['V']") == approx(model_velocity_by_the_design_note(run), rel=1e-4)


@pytest.mark.parametrize(
    ("explorer", "settings", "reading", "figure"),
    [
        ("lesson2.explore_channel.of(sheet)", {}, "Hottest wall", "90"),
        ("lesson2.explore_channel.of(sheet)", CASE_B, "Hottest wall", "79"),
        ("lesson2.explore_channel.of(sheet)", CASE_B | dict(unwarmed=True), "Hottest wall", "58"),
        ("lesson2.explore_gap.of(case_b)", dict(gap=60), "Velocity needed", "3.1"),
        ("lesson2.explore_gap.of(case_b)", dict(gap=20, power=60), "Velocity needed", "48"),
    ],
)
def test_an_explorer_shows_what_the_lesson_says(explorer, settings, reading, figure):
    assert example()(explorer).at(**settings).readout[reading].m == as_printed(figure)


def test_the_best_gaps_are_those_in_the_prose():
    gaps = example()("lesson2.explore_gap.of(case_b)")
    assert min((2, 3, 3.5, 4, 8), key=lambda gap: gaps.at(gap=gap).readout["Velocity needed"]) == 3.5
    narrow = example()("narrow")
    assert min((3.6, 3.7, 3.8), key=lambda gap: narrow.changed({"b": f"{gap} mm"})["T_peak"]) == 3.7


def test_a_fully_developed_law_is_marked_only_in_a_channel_shorter_than_its_entry_length():
    short = page_with()
    assert "case A needs 10.8 m/s ⚠" in short and "case B needs 1.54 m/s ⚠" in short
    assert "**Case A needs 10.4 m/s.**" in short and "**Case B needs 1.33 m/s.**" in short
    long = page_with(L="400 mm", q="120 W")
    assert "case A needs **" in long and "case B needs **" in long


def test_a_velocity_beyond_the_speed_of_sound_is_marked_and_the_lesson_goes_on():
    page = page_with(q="1500 Btu/h", L="2 in")
    assert "691 m/s ⚠" in page and "**691" not in page
    assert "The channel model has no answer" in page


@pytest.mark.parametrize(
    "givens", [dict(q="100 W", L="5.5 in"), dict(T_in="40 °C"), dict(q="2 W", L="55 mm", W="50 mm")]
)
def test_only_the_hand_method_is_said_to_fail_where_the_model_has_an_answer(givens):
    page = page_with(**givens)
    assert "This hand method has no answer" in page and "Case B needs" in page
    assert "no velocity" not in page


@pytest.mark.parametrize(("name", "value"), [("T_s", "20 °C"), ("q", "0 W"), ("b", "0 mm")])
def test_an_impossible_given_is_named(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        Run("02", **{name: value})


def test_plain_python_agrees_with_the_worksheet():
    run = example()
    assert run("velocity_needed") == approx(run("turbulent['V']"), rel=1e-3)
    velocities, temperatures = run.figures[-1].axes[0].lines[0].get_data()
    assert np.interp(run("turbulent['V']"), velocities, temperatures) == approx(70, abs=0.05)


def test_the_suggested_change_gives_the_velocity_in_the_prose():
    run = Run("02", "velocity, power=60.0, gap=0.020) - 70.0", "velocity, power=120.0, gap=0.020) - 70.0")
    prose = " ".join(cell.source for cell in cells_of("02"))
    assert f"You should see {run('velocity_needed'):.2f} m/s" in prose


def test_the_sliders_function_reports_the_worksheets_temperature():
    run = example()
    expected = run("turbulent.but({'V': '12 m/s', 'b': '10 mm'})['T_peak']")
    assert f"{expected:.1f} °C" in shown_by("report_wall(velocity=12.0, gap_in_mm=10)", run.variables)
    assert run("outlet_wall_temperature(9.8, gap=0.01) < 70 < outlet_wall_temperature(9.7, gap=0.01)")
