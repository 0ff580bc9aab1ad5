"""Lesson 1: the figures that it states, against what its cells, its explorers and the general model give."""

import re
from functools import cache

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx

from course_utils import InputError, open_plate
from course_utils.lessons import lesson1
from course_utils.teaching.explorers.picture import Panel
from tests.course.running import Run, as_printed, cells_of, shown_by, with_givens

ANSWERS = {
    "sheet['V']": "1.61",
    "sheet['Ri']": "0.106",
    "printed_case['Nu']": "416.9",
    "printed_case['h']": "54",
    "ceiling['q']": "78.7",
    "disturbed['V']": "12.4",
    "uniform['T_edge']": "91",
    "uniform['V_edge']": "3.46",
    "losses['q_rad']": "9.1",
    "in_cool_room.T_surface": "61",
    "no_radiation.T_surface": "85",
}


@cache
def example():
    return Run("01")


def page_with(**givens):
    """All that the lesson displays, but for the slider, which would clear what came before it."""
    cells = [cell for cell in cells_of("01") if "slider" not in cell.metadata.get("tags", [])]
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    with plt.rc_context():
        return shown_by(with_givens(code, givens), {})


def bold_phrases(page):
    return [phrase for paragraph in page.splitlines() for phrase in paragraph.split("**")[1::2]]


def assert_agrees_with_the_model(run):
    sheet = run.variables["sheet"]
    board = dict(length=sheet["L"], width=sheet["W"], T_surface=sheet["T_s"], T_air=sheet["T_inf"])
    with_uniform_flux = open_plate.required_velocity(sheet["q"], heating="uniform_flux", **board)
    assert run("sheet['V']") == approx(run("model.velocity"), rel=1e-4)
    assert run("uniform['V_edge']") == approx(with_uniform_flux.velocity.m, rel=1e-4)


@pytest.mark.parametrize(("expression", "figure"), ANSWERS.items())
def test_the_example_reaches_its_answers(expression, figure):
    assert example()(expression) == as_printed(figure)


def test_the_example_agrees_with_the_model():
    assert_agrees_with_the_model(example())


def test_an_edited_given_changes_the_answer_to_the_right_new_one():
    run = Run("01", q="0.02 kW")
    assert run("sheet['V']") == approx(example()("sheet['V']") * (20 / 15) ** 2)
    assert run("printed_case['Nu']") == as_printed("416.9")
    assert_agrees_with_the_model(run)


def test_the_closing_table_states_what_the_cells_calculate():
    run = example()
    closing = cells_of("01")[-1].source
    speeds = {f"{run(name):.2f}" for name in ("sheet['V']", "uniform['V_edge']")}
    hottest = ("uniform['T_edge']", "in_cool_room.T_surface", "no_radiation.T_surface")
    assert set(re.findall(r"([\d.]+)\sm/s", closing)) == speeds
    assert re.findall(r"(\d+)\s°C", closing) == [f"{run(name):.0f}" for name in hottest]


@pytest.mark.parametrize(
    ("settings", "figure"), [(dict(power=30), "6.44"), (dict(sides=2), "0.40"), (dict(altitude=3000), "2.33")]
)
def test_the_velocity_explorer_shows_what_the_lesson_says(settings, figure):
    explorer = lesson1.explore_velocity.of(example().variables["sheet"])
    assert explorer.at(**settings).readout["Velocity needed"].m == as_printed(figure)


def dashed_curves(view):
    graphs = [panel for panel in view.panels if isinstance(panel, Panel)]
    return [mark for graph in graphs for mark in graph.marks if mark.kind == "dashed"]


def test_the_design_notes_curve_is_drawn_only_where_its_law_holds():
    run = example()
    (curve,) = dashed_curves(lesson1.explore_velocity.at())
    assert (curve.x[-1], curve.y[-1]) == approx((run("ceiling['q']"), run("ceiling['V']")), rel=1e-3)
    assert curve.y[0] == approx(run("sheet['V']") * run("sheet['Ri']") ** 0.5, rel=1e-3)
    assert curve.y == approx(run("sheet['V']") * (curve.x / 15) ** 2, rel=1e-3)


def test_the_design_note_gives_no_temperature_beyond_transition():
    view = lesson1.explore_surface.at(velocity=80, power=100)
    assert dashed_curves(view) == []
    assert view.readout["Design note"] == "does not apply"


@pytest.mark.parametrize(
    ("givens", "said", "unsaid"),
    [
        (
            {},
            ["reaches 61 °C. Its limit is 70 °C, so **it needs no fan", "**it needs a fan"],
            ["Do not rely"],
        ),
        (dict(q="30 W"), ["**it needs a fan"], ["needs no fan"]),
        (dict(q="2 W"), ["Buoyancy is stronger than the fan", "Do not rely"], ["**the board needs"]),
        (
            dict(q="200 Btu/h", L="12 in", W="4 in", T_s="160 °F", T_inf="80 °F"),
            ["the board needs 36.1 m/s ⚠", "Do not rely"],
            ["**the board needs"],
        ),
    ],
)
def test_the_conclusions_follow_the_givens(givens, said, unsaid):
    page = page_with(**givens)
    assert [words for words in said if words not in page] == []
    assert [words for words in unsaid if words in page] == []


def test_a_tiny_board_gets_no_bold_velocity_near_the_speed_of_sound():
    page = page_with(L="1 in", W="1 in")
    assert "13.3 W ⚠, at 349 m/s. **Do not rely" in page
    too_fast = r"\d{3} m/s|\d,\d{3}"
    assert [phrase for phrase in bold_phrases(page) if re.search(too_fast, phrase)] == []


@pytest.mark.parametrize(("name", "value"), [("T_s", "20 °C"), ("q", "0 W"), ("q", "-5 W"), ("W", "0 mm")])
def test_an_impossible_given_is_named(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        Run("01", **{name: value})


def test_plain_python_agrees_with_the_worksheet():
    run = example()
    sheet = run.variables["sheet"]
    assert run("example_speed") == approx(run("sheet['V']"), rel=1e-3)
    assert run("speeds")[-1] == approx(sheet.but({"q": "50 W"})["V"].m, rel=1e-3)


def test_the_change_asked_for_in_plain_python_gives_the_trailing_edges_velocity():
    run = Run("01", "nusselt = 0.664", "nusselt = 0.453")
    assert run("example_speed") == approx(run("uniform['V_edge']"), rel=1e-3)


def test_the_sliders_function_reports_the_velocity_and_checks_the_regime():
    variables = example().variables
    assert shown_by("report_speed(watts=30, kelvins=45)", variables).startswith("V = 6.44 m/s")
    assert "not laminar" not in shown_by("report_speed(watts=75, kelvins=45)", variables)
    assert "not laminar" in shown_by("report_speed(watts=80, kelvins=45)", variables)


def test_the_plot_shows_that_width_helps_more_than_length():
    curves = [line.get_xydata().T for line in example().variables["ax"].lines if line.get_linestyle() == "-"]
    lengths, narrow = curves[0]
    at_200_mm, at_400_mm = np.interp([200, 400], lengths, narrow)
    assert at_200_mm == approx(4 * example()("sheet['V']"), rel=0.01)
    assert at_400_mm == approx(at_200_mm / 2, rel=0.01)
