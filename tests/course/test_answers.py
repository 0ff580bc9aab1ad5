"""The figures that the lessons state, against what their cells and explorers give."""

from functools import cache

import numpy as np
import pytest
import sympy as sp
from pytest import approx

from tests.cases import DEVELOPING_CHANNEL, SIMILARITY
from tests.course.running import Run, as_printed

printed_case = cache(Run)

ANSWERS = {
    "01": {
        "sheet['V']": "1.61",
        "ceiling['Nu']": "416.9",
        "ceiling['h']": "54",
        "sheet['T_edge']": "91",
        "sheet['V_safe']": "3.46",
        "losses['q_rad']": "9.1",
    },
    "02": {
        "sheet['V']": "6.47",
        "case_b['V']": "0.83",
        "case_b['Re']": "452",
        "case_b['T_peak']": "80",
        "laminar['V']": "1.54",
        "by_law['Dittus–Boelter']": "10.3",
        "designs['A'].velocity": "10.4",
        "designs['B'].velocity": "1.33",
    },
    "03": {
        "sheet['T_s']": "30.1",
        "source['Delta_p_printed']": "224",
        "source['Delta_p']": "112",
        "sheet['f']": "0.0303",
        "sheet['Delta_p']": "106",
        "colebrook['Delta_p']": "104",
        "ends['Delta_p_all']": "124",
    },
    "04": {
        "tubes['q']": "100",
        "boards['q']": "2.677",
        "rounded['q']": "2.67",
        "settled['q']": "92.0",
        "core['q_cores']": "0.82",
        "chain['q']": "2.16",
        "fair['q']": "1.83",
    },
}
# What a lesson works by hand, and the same from the general model.
TWINS = {
    "01": {
        "sheet['V']": "model.velocity",
        "sheet['V_safe']": "open_plate.required_velocity(sheet['q'], heating='uniform_flux', **board).velocity",
    },
    "02": {
        "sheet['V']": "duct.required_velocity(sheet['q'], gap=sheet['b'], T_surface=sheet['T_s'], "
        "method='note', **board).velocity"
    },
    "03": {
        "sheet['T_s']": "heat_sink.solve(**sink).T_surface",
        "sheet['Delta_p']": "heat_sink.solve(**sink).pressure_drop",
        "ends['Delta_p_all']": "heat_sink.solve(**sink, end_losses=True).pressure_drop",
    },
    "04": {
        "chain['q']": "lesson4.explore_bottleneck.of(tubes, core).at().readout['By water']",
        "settled['q']": "models['Dittus–Boelter'].power.to('kW')",
    },
}
# The figures under "What happened, and why": an explorer, its settings, and a reading.
EXPLAINED = [
    ("01", "lesson1.explore_velocity.of(sheet)", dict(power=30), "Velocity needed", "6.44"),
    ("01", "lesson1.explore_velocity.of(sheet)", dict(sides=2), "Velocity needed", "0.40"),
    ("01", "lesson1.explore_velocity.of(sheet)", dict(altitude=3000), "Velocity needed", "2.33"),
    (
        "02",
        "lesson2.explore_channel.of(sheet)",
        dict(velocity=0.83, power=15, gap=5, unwarmed=True),
        "Hottest wall",
        "58",
    ),
    ("02", "lesson2.explore_gap.of(case_b)", dict(gap=60), "Velocity needed", "3.1"),
    ("02", "lesson2.explore_gap.of(case_b)", dict(gap=20, power=60), "Velocity needed", "45"),
    ("03", "lesson3.explore_flow.of(sheet)", dict(flow=20), "Board", "34.7"),
    ("03", "lesson3.explore_flow.of(sheet)", dict(flow=20), "Fan power", "0.33"),
    ("03", "lesson3.explore_pressure.of(ends)", dict(ends=True, fin=7), "Δp", "222"),
    ("03", "lesson3.explore_fins.of(ends)", dict(passages=40), "Δp", "383"),
    ("04", "lesson4.explore_tube.of(tubes)", dict(length=6), "Heat", "372"),
    ("04", "lesson4.explore_tube.of(tubes)", dict(flow=20, correlation="auto"), "Outlet", "11.4"),
    ("04", "lesson4.explore_flow.of(tubes)", dict(flow=1000), "Pump power", "2117"),
    ("04", "lesson4.explore_bottleneck.of(tubes, core)", {}, "By air", "1.99"),
    ("04", "lesson4.explore_bottleneck.of(tubes, core)", dict(tripped=True), "By air", "6.0"),
]


def wrong_answers(number, run):
    return [name for name, figure in ANSWERS[number].items() if run(name) != as_printed(figure)]


def assert_twins_agree(number, run):
    for by_hand, by_model in TWINS[number].items():
        assert run(by_hand) == approx(run(by_model), rel=1e-4)


@pytest.mark.parametrize("number", ANSWERS)
def test_a_lesson_reaches_its_answers_and_agrees_with_the_model(number):
    assert wrong_answers(number, printed_case(number)) == []
    assert_twins_agree(number, printed_case(number))


@pytest.mark.parametrize(("number", "explorer", "settings", "reading", "figure"), EXPLAINED)
def test_an_explorer_shows_what_the_lesson_says(number, explorer, settings, reading, figure):
    assert printed_case(number)(explorer).at(**settings).readout[reading].m == as_printed(figure)


@pytest.mark.parametrize(
    ("number", "givens", "answer"),
    [
        ("01", dict(q="0.02 kW"), "sheet['V']"),
        ("02", dict(b="1 in"), "sheet['V']"),
        ("03", dict(V_dot="150 CFM"), "sheet['Delta_p']"),
        ("04", dict(T_in="50 °F"), "tubes['q']"),
    ],
)
def test_an_edited_given_changes_the_answer_to_the_right_new_one(number, givens, answer):
    run = Run(number, **givens)
    wrong = wrong_answers(number, run)
    assert answer in wrong
    assert not [name for name in wrong if name.startswith(("source", "rounded"))]
    assert_twins_agree(number, run)


@pytest.mark.parametrize(
    ("number", "old", "new", "answer"),
    [
        ("03", "0.023 *", "0.024 *", "sheet['T_s']"),
        ("03", "f / 4 * rho * u_m**2 / 2", "f / 4 * rho * u_m**2", "sheet['Delta_p']"),
        ("04", "0.664 *", "0.668 *", "boards['q']"),
    ],
)
def test_a_wrong_coefficient_is_caught(number, old, new, answer):
    assert answer in wrong_answers(number, Run(number, old, new))


def curves(axes):
    return {line.get_label(): line.get_xydata().T for line in axes.lines}


def test_lesson_3_plots_the_measurements_beside_their_laws():
    friction, heat = map(curves, printed_case("03")("figure").axes)
    assert np.interp([1e4, 5e4], *friction["Petukhov"]) == approx([0.0315, 0.0210], abs=1e-4)
    Re, f = friction["measured"]
    turbulent = (Re > 4000) & (Re < 1e5)
    assert f[turbulent] == approx(np.interp(Re[turbulent], *friction["Petukhov"]), rel=0.06)
    assert (*friction["printed"][1], *friction["corrected"][1]) == approx((0.032, 0.0303), abs=5e-5)
    Re, Nu = heat["measured"]
    share = (Nu / np.interp(Re, *heat["Dittus–Boelter"]))[Re >= 1e4]
    assert share == approx(0.9, abs=0.05) and len(share) > 0


def test_appendix_a():
    run = printed_case("A")
    assert (run("wall_shear"), run("thickness")) == (as_printed("0.33206"), as_printed("4.910"))
    for Pr, isothermal, uniform_flux in SIMILARITY:
        assert run(f"nusselt({Pr}, 0), nusselt({Pr}, 0.5)") == approx((isothermal, uniform_flux), rel=1e-5)
    chip = run("appendix_a.explore_chip.at().readout['Hottest point']")
    assert (chip - 25) / (run("wall(0.11, 0.09)") - 25) == as_printed("1.003")


def test_appendix_a_plots_the_error_of_the_cube_root_rule():
    plotted = curves(printed_case("A").figures[-1].axes[0])
    for Pr, isothermal, uniform_flux in SIMILARITY:
        for label, ratio in (
            ("one temperature, 0.332", 0.332 / isothermal),
            ("uniform flux, 0.453", 0.453 / uniform_flux),
        ):
            assert np.interp(Pr, *plotted[label]) == approx(100 * (ratio * Pr ** (1 / 3) - 1), abs=0.2)


def test_appendix_b():
    run = printed_case("B")
    assert run("fRe_tube, fRe_plates") == (64, 96)
    assert run("Nu_tube, Nu_both, Nu_one") == (sp.S("48/11"), sp.S("140/17"), sp.S("70/13"))
    assert run("Nu_graetz, fRe_rectangle, Nu_rectangle") == approx((3.65679, 73.562, 4.5114), rel=2e-5)
    assert run("T_marched") == as_printed("79.5")


def test_appendix_b_plots_the_marched_solution_and_the_models_error():
    local, error = printed_case("B")("figure").axes
    x_star, *exact = np.transpose(DEVELOPING_CHANNEL)
    for walls in (0, 1):
        marched, model = (np.interp(x_star, *line.get_data()) for line in local.lines[walls::2])
        assert marched == approx(exact[walls], rel=0.005)
        assert model == approx(exact[walls], rel=0.04)
        assert 0.1 < np.abs(error.lines[walls].get_ydata()).max() < 3
