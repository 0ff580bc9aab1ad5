"""Lesson 6's notebook: the figures in its prose, its plots' data, and what follows from other givens."""

import re

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy as sp
from pytest import approx

from course_utils import InputError
from course_utils.physics.board import solver
from course_utils.physics.board.faces import Faces
from course_utils.physics.board.links import TO_COPPER
from course_utils.physics.board.package import NARROW_TEST_BOARD, on_test_board
from tests.course.running import Run, as_printed, cells_of, shown_by, with_givens

HAND = "sheet['T_j']"
MODEL = "forced_only.T_junction['CPU']"
GRID = "junction_celsius(heat_input, grid_rise)"
STREAM = "velocity='2 m/s', T_air='25 °C'"


@pytest.fixture(scope="module")
def lesson():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plt, "show", plt.figure)  # so that each plot has a figure of its own
        return Run("06")


def curves_with_x_label(lesson, label):
    (axes,) = [axes for figure in lesson.figures for axes in figure.axes if axes.get_xlabel() == label]
    return axes.lines


def page_with(**givens):
    """All that the notebook displays, without the plain Python, which ignores the givens."""
    code_cells = [cell for cell in cells_of("06") if cell.cell_type == "code"]
    sources = [cell.source for cell in code_cells if "plain-python" not in cell.metadata.get("tags", [])]
    with plt.rc_context():
        return shown_by(with_givens("\n".join(sources), givens), {})


def test_the_derived_decay_solves_the_sheet_equation(lesson):
    x = sp.Symbol("x", positive=True)
    balance = lesson("equation_beside_a_row.lhs").subs(sp.Function("theta")(x), lesson("rise_beside_a_row"))
    assert sp.simplify(balance.doit()) == 0
    assert lesson("sheet['L_s'].to('m')") == approx(lesson("(sheet['S'].m / (2 * sheet['h'].m)) ** 0.5"))


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        (HAND, "75.9"),
        (MODEL, "76.9"),
        (f"{MODEL} - {HAND}", "1.0"),
        ("full_model.T_junction['CPU']", "73.6"),
        (f"{MODEL} - full_model.T_junction['CPU']", "3"),
        ("fan_failed.T_junction['CPU'] - full_model.T_junction['CPU']", "6"),
        ("100 * (sheet['k_Cu'] * sheet['t_Cu'] / sheet['S']).to('')", "99"),
        ("sheet['Bi']", "0.066"),
        ("rises['rise_of_board']", "26"),
        ("1000 * (sheet['S'].m / 11.11) ** 0.5", "70"),
        ("junction_on_test_board", "98.4"),
        ("100 * test_board_share", "66"),
        ("part['R_lam']", "25"),
        ("part['R_via']", "42"),
        ("part['R_under']", "4"),
        ("regulator_rows[1][1] - regulator_rows[0][1]", "48"),
        ("regulator_rows[1][1] - regulator_rows[2][1]", "31"),
        ("descriptions['R_jb and θJA'].package.own_share", "40"),
        ("100 * descriptions['R_jb and θJA'].package.own_share / 59.6", "68"),
    ],
)
def test_the_figures_in_the_prose(lesson, expression, printed):
    assert lesson(expression) == as_printed(printed)


def test_the_test_boards_share_of_the_regulators_resistance():
    assert on_test_board(6.5e-3, 3.5e-3, NARROW_TEST_BOARD) == as_printed("19")


@pytest.mark.parametrize(("vias", "by_hand"), [(0, "R_lam"), (8, "R_under")])
def test_the_laminate_and_the_vias_by_hand_are_the_models(lesson, vias, by_hand):
    alone = f"board.but(chips=[regulator.but(vias={vias})], plane_depth=part['d'])"
    rise = lesson(f"{alone}.solve({STREAM}).rises('regulator')[{TO_COPPER!r}]")
    assert rise / 1.5 == approx(lesson(f"part[{by_hand!r}]"))


def test_a_board_with_copper_lies_between_lesson_1s_two_velocities(lesson):
    curves = curves_with_x_label(lesson, "distance from the leading edge (mm)")
    assert [curve.get_ydata()[-1] for curve in curves] == approx([90, 86, 80, 72], abs=0.5)
    bare, one_ounce, four_ounces, solid = lesson("velocities_needed").values()
    assert 3.46 > bare > one_ounce > four_ounces > solid > 1.61
    assert (one_ounce, four_ounces) == (as_printed("3.0"), as_printed("2.5"))


def test_the_edges_matter_and_the_best_place_hardly_does(lesson):
    (along,) = curves_with_x_label(lesson, "chip's centre, from the leading edge (mm)")
    (across,) = curves_with_x_label(lesson, "chip's centre, from one side (mm)")
    centre, spreading_length = lesson("full_model.T_junction['CPU']"), lesson("sheet['L_s']")
    places, junctions = along.get_data()
    assert places[np.argmin(junctions)] == approx(50)
    assert centre - min(junctions) == as_printed("0.4")
    at_edges = np.array([junctions[0], junctions[-1], across.get_ydata()[0]])
    assert at_edges - centre == approx([6, 11, 12], abs=0.5)
    for curve, side in ((along, 200), (across, 150)):
        one_length_inside = np.interp([spreading_length, side - spreading_length], *curve.get_data())
        assert np.abs(one_length_inside - centre).max() < 1.2


def test_the_data_sheet_and_the_spreading_that_is_counted_twice(lesson):
    assert [row[-1] for row in lesson("data_sheet_rows")] == ["+4 %", "+19 %", "+24 %"]
    result = lesson("test_board.solve('1 m/s', '25 °C')")
    outside = result.temperature_at("57.25 mm", "58.25 mm")
    assert result.T_under["AM625"].m - outside.m == as_printed("1.5")


@pytest.fixture(scope="module")
def finer_grids(lesson):
    """The plain-Python junction with cells of 2.5 mm, and its limit for ever smaller cells."""
    junctions = []
    for cell_size in (0.0025, 0.00125):
        with pytest.MonkeyPatch.context() as patch:
            patch.setitem(lesson.variables, "cell_size", cell_size)
            junctions.append(lesson("junction_celsius(chip_heat(), solve_rise(chip_heat()))"))
    fine, finest = junctions
    return fine, finest + (finest - fine) / 3  # Richardson's extrapolation, for a second-order method


def test_plain_python_has_the_worksheets_numbers_and_conserves_energy(lesson):
    assert lesson("solve_rise.__defaults__") == approx(lesson("sheet['S'].m, sheet['h'].m"), rel=1e-3)
    assert lesson("heat_to_air") == approx(5)


def test_plain_python_differs_from_board_by_what_the_prose_says(lesson, finer_grids):
    fine, limit = finer_grids
    assert (lesson(GRID), fine, limit) == (as_printed("78.2"), as_printed("77.7"), as_printed("77.5"))
    assert lesson(GRID) - lesson(MODEL) == as_printed("1.3")
    assert (lesson(GRID) - limit, limit - lesson(MODEL)) == (as_printed("0.8"), as_printed("0.5"))


def test_with_one_h_board_agrees_with_plain_python(lesson, finer_grids, monkeypatch):
    """So the boundary layer and the grid are the only causes of the difference."""
    one_h = property(lambda faces: 2 * 12.44 * np.eye(faces.along.cells))
    monkeypatch.setattr(Faces, "even_convection", one_h)
    monkeypatch.setattr(solver, "_reused", lambda faces: faces)
    same_board = "board.but(sheet_conductance='0.055 W/K')"
    junction = lesson(f"{same_board}.solve({STREAM}, emissivity=0, buoyancy=False).T_junction['CPU']")
    assert junction == approx(finer_grids[1], abs=0.05)


def test_more_copper_helps_less_and_less(lesson):
    (curve,) = curves_with_x_label(lesson, "copper (oz)")
    ounces, junctions = curve.get_data()
    slopes = np.diff(junctions) / np.diff(ounces)
    assert np.all(slopes < 0) and np.all(np.diff(slopes) > 0) and min(junctions) > 50


def test_the_sliders_function_draws_a_hotter_chip_at_either_end(lesson, monkeypatch):
    monkeypatch.setattr(plt, "show", lambda: None)
    titles = []
    for place in (10, 100, 190):
        lesson("move_chip")(chip_x_mm=place)
        titles.append(plt.gca().get_title())
        plt.close("all")
    front, middle, back = (float(re.search(r"[\d.]+", title)[0]) for title in titles)
    assert middle == 78.2 and front == back > 85


@pytest.mark.parametrize(
    ("givens", "said", "has_a_bold_answer"),
    [
        ({}, "The test board causes 66 %", True),
        (dict(b="4 mm", q="1 W"), "The junction reaches", True),
        (dict(R_jb="15 K/W"), "mostly describes the package", True),
        (dict(b="1.5 mm", q="1 W"), "thin sheet", False),
        (dict(q="8 W", L="6 in", W="4 in", T_inf="104 °F"), "Do not rely on this", False),
        (dict(q="1 W", L="1.2 in", W="1 in", b="0.8 in"), "Do not rely on this", False),
        (dict(q="40 W"), "Do not rely on this", False),
        (dict(V="20 ft/min", L="16 in", W="16 in"), "Do not rely on this", False),
        (dict(V="150 m/s", L="40 mm"), "Do not rely on this", False),
        (dict(t_Cu="0 µm", b="100 mm"), "negative resistance", False),
        (dict(q="5 kW"), "The model has no answer", False),
        (dict(W="3 mm", b="2 mm", q="0.1 W"), "The model has no answer", False),
    ],
    ids=str,
)
@pytest.mark.slow
def test_with_other_givens_it_ends_and_only_a_sound_answer_is_bold(givens, said, has_a_bold_answer):
    page = page_with(**givens)
    assert said in page
    assert ("The junction reaches **" in page) == has_a_bold_answer


@pytest.mark.parametrize(
    ("givens", "message"),
    [
        (dict(t_Cu="2 oz"), 't_Cu: .*"70 µm"'),
        (dict(t_Cu="140 mm"), "t_Cu: is more than"),
        (dict(V="0 m/s"), "V: .*moving air"),
        (dict(q="0 W"), "q: "),
        (dict(b="20 in"), "b: the chip is larger"),
        (dict(b="20 µm"), "b: is under"),
        (dict(T_inf="150 K"), "T_inf: "),
    ],
    ids=str,
)
def test_an_impossible_given_stops_the_lesson_and_is_named(givens, message):
    with pytest.raises(InputError, match=f"^{message}"):
        Run("06", **givens)


@pytest.mark.slow
def test_other_givens_reach_the_hand_calculation_and_the_model():
    run = Run("06", t_Cu="4.134 mil")
    assert run(HAND) > 80 and run(HAND) - 25 == approx(run(MODEL) - 25, rel=0.02)


@pytest.mark.slow
def test_the_formula_can_be_a_fifth_too_high_within_its_range():
    run = Run("06", t_Cu="35 µm", L="500 mm", W="300 mm", V="8 m/s", b="10 mm", q="1 W", R_jb="0 K/W")
    assert run("all(map(sheet.holds, formula_range))")
    assert (run(HAND) - 25) / (run(MODEL) - 25) - 1 > 0.2
