"""The appendices: their results against published ones, the figures in their prose, and other givens."""

import itertools
import re
from functools import cache

import numpy as np
import pytest
import sympy as sp
from matplotlib.text import Text
from pytest import approx
from scipy.special import i1, k1

from course_utils import InputError, Q
from course_utils.lessons import appendix_a, appendix_c
from course_utils.physics.laws.correlations import fin_efficiency, upright_fins, upright_plate
from course_utils.teaching import Worksheet
from tests.cases import DEVELOPING_CHANNEL, SIMILARITY
from tests.course.running import Run, as_printed

printed_case = cache(Run)
slow = pytest.mark.slow


def curves(axes):
    return {line.get_label(): line.get_xydata().T for line in axes.lines}


def at(formula, **values):
    """A SymPy formula's value, with its symbols given by name."""
    return float(formula.subs({symbol: values[symbol.name] for symbol in formula.free_symbols}))


@slow
def test_appendix_a():
    run = printed_case("A")
    assert (run("wall_shear"), run("eta_at_edge")) == (as_printed("0.33206"), as_printed("4.910"))
    for Pr, isothermal, uniform_flux in SIMILARITY:
        assert run(f"nusselt_constant({Pr}, 0), nusselt_constant({Pr}, 0.5)") == approx(
            (isothermal, uniform_flux), rel=1e-5
        )
    assert run("uniform_flux / 0.7 ** (1 / 3)") == as_printed("0.457")
    assert run("rise_by_strips") == approx(run("rise_by_similarity"), rel=0.01)
    chip = run("appendix_a.explore_chip.at().readout['Hottest point']")
    assert (chip - 25) / (run("wall_temperature(0.11, 0.09)") - 25) == as_printed("1.003")
    front, middle, back = (row[1] for row in run("position_rows"))
    assert front < middle < back


@slow
def test_appendix_a_plots_the_error_of_the_cube_root_rule():
    plotted = curves(printed_case("A").figures[-1].axes[0])
    for Pr, isothermal, uniform_flux in SIMILARITY:
        for label, ratio in (
            ("one temperature, 0.332", 0.332 / isothermal),
            ("uniform flux, 0.453", 0.453 / uniform_flux),
        ):
            assert np.interp(Pr, *plotted[label]) == approx(100 * (ratio * Pr ** (1 / 3) - 1), abs=0.2)
            prandtls, errors = plotted[label]
            assert np.abs(errors[prandtls > 0.6]).max() < 2.5 < errors[0]


def test_the_two_layers_are_one_at_a_prandtl_number_of_one():
    assert appendix_a.explore_profiles.at(Pr=1).readout["Thermal ÷ velocity layer"] == 1


@slow
def test_appendix_b():
    run = printed_case("B")
    assert run("fRe_tube, fRe_plates") == (64, 96)
    assert run("Nu_tube, Nu_both, Nu_one") == (sp.S("48/11"), sp.S("140/17"), sp.S("70/13"))
    assert run("Nu_graetz, fRe_rectangle, Nu_rectangle") == approx((3.65679, 73.562, 4.5114), rel=2e-5)
    assert run("ratio_of_changes") == approx([4, 4], abs=0.05)
    assert run("np.interp(0.05, x_star, Nu_marched[1]) / float(Nu_one)") < 1.04
    assert run("np.interp(0.05, x_star, Nu_marched[2]) / float(Nu_both)") < 1.04
    entry_length = run("(0.05 * speed * (2 * gap) ** 2 / film_air.nu * film_air.Pr).to('mm')")
    assert entry_length == approx(165, abs=1)
    assert run("T_marched") == approx(run("by_model.T_surface"), abs=0.2)
    assert run("T_marched") == as_printed("79.5")


@slow
def test_appendix_b_plots_the_marched_solution_and_the_models_error():
    local, error = printed_case("B")("entry_figure").axes
    x_star, *exact = np.transpose(DEVELOPING_CHANNEL)
    for walls in (0, 1):
        marched, model = (np.interp(x_star, *line.get_data()) for line in local.lines[walls::2])
        assert marched == approx(exact[walls], rel=0.005)
        assert model == approx(exact[walls], rel=0.04)
        assert 0.1 < np.abs(error.lines[walls].get_ydata()).max() < 3


@slow
@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("pin['T_tip']", "384.6"),  # Lienhard, example 4.8
        ("textbook_case['q']", "29.4"),  # Çengel, example 9.3
        ("wall_shear", "0.6760"),  # Ostrach's solution
        ("-wall_slope", "0.5046"),
        ("C_laminar", "0.516"),
        ("pin['Bi']", "0.0029"),
        ("100 * (plate_rows[2][3] / plate_rows[0][3] - 1)", "31"),
        ("float(best_gap_ratio)", "2.716"),
        ("float(Nu_at_best_gap)", "1.308"),
        ("float(100 * Nu_at_best_gap / (0.59 * best_gap_ratio))", "82"),
        ("100 * (1 - np.interp(1, radii, share_still_in_board))", "40"),
        ("100 * (1 - np.interp(2, radii, share_still_in_board))", "72"),
    ],
)
def test_the_figures_of_appendix_c(expression, printed):
    assert printed_case("C")(expression) == as_printed(printed)


@slow
def test_appendix_c_plots_the_layer_that_it_solves():
    velocity_axes, temperature_axes = printed_case("C")("layer_figure").axes
    zeta, velocity = velocity_axes.lines[0].get_data()
    _, temperature = temperature_axes.lines[0].get_data()
    assert zeta[velocity.argmax()] == approx(1, abs=0.1)
    assert (velocity[0], velocity[-1]) == approx((0, 0), abs=0.005)
    assert (temperature[0], temperature[-1]) == approx((1, 0), abs=0.005)
    assert np.gradient(temperature, zeta)[0] == approx(-0.5046, rel=0.001)  # Ostrach's solution


@slow
def test_appendix_c_draws_a_resistance_network():
    figures = printed_case("C").figures
    labels = [{text.get_text() for text in figure.findobj(Text)} for figure in figures]
    assert any({r"$R_\mathrm{jb}$", r"$R_\mathrm{ba}$", "junction", "air"} <= words for words in labels)


@slow
def test_appendix_c_derives_the_laws_that_the_models_use():
    run = printed_case("C")
    assert at(run("efficiency_formula"), m=40, H=0.025) == approx(fin_efficiency(m=40, H=0.025))
    for B in (1, 2.7, 10):
        assert at(run("Nu_any_gap"), B=B, C=0.59) == approx(upright_fins(El=B**4), rel=1e-4)
    assert run("imbalance") == 0 and run("flow_at_centre.rhs") == sp.Symbol("q", positive=True)


@slow
@pytest.mark.parametrize(("z", "percent"), [(1 / 3, "4"), (0.03, "0")])
def test_the_board_to_air_formula_against_the_exact_disc(z, percent):
    exact = (1 - 2 * i1(z) * k1(z)) / (np.pi * z**2)  # the mean rise under an evenly heated disc
    derived = at(printed_case("C")("board_to_air_formula"), S=1, L_s=1, a=z)
    assert 100 * (1 - derived / exact) == as_printed(percent)


@slow
def test_cengels_upright_plate():
    """His example 9.2: 114.6 W on his table of air, and within 2 % on ours."""
    Ra = 9.81 / 333.15 * 60 * 0.6**3 * 0.7202 / 1.896e-5**2
    assert upright_plate(Ra=Ra, Pr=0.7202) * 0.02808 * 0.6 * 60 == approx(114.6, rel=0.002)
    ours, measured, used = (heat for *_, heat in printed_case("C")("plate_rows"))
    assert ours < measured < used == approx(114.6, rel=0.02)


def test_the_fin_explorers_picture_and_readings_agree():
    view = appendix_c.explore_fin.at(height=50, thickness=1, h=100)
    mH = 0.05 * np.sqrt(2 * 100 / (200 * 0.001))
    heat, _, efficiency, tip = (getattr(value, "m", value) for value in view.readout.values())
    assert (heat, efficiency, tip) == approx((50 * np.tanh(mH) / mH, np.tanh(mH) / mH, 30 + 50 / np.cosh(mH)))
    curve, ideal, _ = view.panels[1].marks
    assert (np.interp(50, curve.x, curve.y), np.interp(50, ideal.x, ideal.y)) == approx((heat, 50), rel=1e-3)


@slow
def test_the_gap_explorer_starts_at_the_best_sink_which_is_the_worked_one():
    run, view = printed_case("C"), appendix_c.explore_gap.at()
    curve, _, point = view.panels[1].marks
    assert point.y == curve.y.max() and point.x == run("sheet['N']")
    assert point.y == approx(run("sheet['q'] / sheet['eta']"), rel=0.02)


@pytest.mark.parametrize("changes", [{}, {"W": "1 in", "L": "3 ft", "t": "0.125 in", "T_s": "100 °F"}])
def test_every_corner_of_appendix_cs_explorers_stays_on_the_scale(changes):
    for scene in (appendix_c.explore_fin, appendix_c.explore_gap.of(Worksheet(appendix_c.SINK | changes))):
        sliders = {
            name: control.stops() for name, control in scene.controls.items() if hasattr(control, "stops")
        }
        for corner in itertools.product(*((stops[0], stops[-1]) for stops in sliders.values())):
            graph = scene.at(**dict(zip(sliders, corner, strict=True))).panels[1]
            point = graph.marks[-1]
            assert 0 <= graph.x.share(point.x) <= 1 and 0 <= graph.y.share(point.y) <= 1


@slow
@pytest.mark.parametrize(
    ("givens", "words"),
    [
        (dict(H="4 in", t="10 mil", T_s="250 °F"), "so would thicker fins"),
        (dict(L="4 ft", W="2 ft"), "Do not rely on this"),
        (dict(k_fin="0.01 W/(m·K)"), "Do not rely on this"),
        (dict(W="0.25 in", t="0.02 in"), "too wide for this base"),
    ],
)
def test_appendix_cs_verdict_follows_the_givens(displayed, givens, words):
    page = displayed(lambda: Run("C", **givens))
    assert words in page and not re.search(r"\b(nan|differs)\b", page)


@slow
@pytest.mark.parametrize(("name", "value"), [("T_s", "20 °C"), ("t", "1 m")])
def test_appendix_c_stops_at_an_impossible_given(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        Run("C", **{name: value})


@pytest.mark.parametrize(("name", "value"), [("T_s", "20 °C"), ("t", "1 m")])
def test_an_impossible_sink_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        appendix_c.explore_gap(Worksheet(appendix_c.SINK | {name: Q(value)}))


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        (1, "15.75 W", "right"),
        (1, "21.6 W", "whole fin at its base"),
        (2, "8.70 W", "right"),
        (3, "6.40 mm", "right"),
        (4, "c", "right"),
        (4, "b", "the heat drives the flow"),
    ],
)
def test_appendix_cs_answers_worked_on_paper(number, answer, words):
    feedback = appendix_c.practice.check(number, answer)
    assert (feedback.verdict == "right") if words == "right" else (words in feedback.message)
