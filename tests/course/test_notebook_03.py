"""The figures that lesson 3 states, against what its cells and explorers give."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx

from course_utils import InputError
from tests.course.running import Run, as_printed, cells_of, shown_by, with_givens

ANSWERS = {
    "sheet['T_s']": "30.1",
    "sheet['f']": "0.0303",
    "sheet['Delta_p']": "106",
    "sheet['W_dot_fan']": "6.4",
    "textbook['T_s']": "30.1",
    "textbook['Delta_p_printed']": "224",
    "textbook['W_dot_printed']": "13.4",
    "textbook['Delta_p']": "112",
    "corrected['Delta_p']": "106",
    "colebrook['Delta_p']": "104",
    "total": "12",
    "with_ends['Delta_p_total']": "124",
    "network['q'] * network['R_fins']": "0.6",
    "network['q'] * network['R_air']": "3.1",
    "network['T_b']": "36",
    "results['all of these together'].T_surface": "36",
    "results['all of these together'].pressure_drop": "136",
}
# What the lesson works by hand, and the same from the general model.
TWINS = {
    "sheet['T_s']": "heat_sink.solve(**textbook_model).T_surface",
    "sheet['Delta_p']": "heat_sink.solve(**textbook_model).pressure_drop",
    "with_ends['Delta_p_total']": "heat_sink.solve(**textbook_model, end_losses=True).pressure_drop",
    "network['T_b']": "heat_sink.solve(**textbook_model, fin_conductivity=network['k_fin'], "
    "contact_resistance=network['R_c']).T_surface",
}


@pytest.fixture(scope="module")
def example():
    return Run("03")


def wrong_answers(run):
    return [name for name, figure in ANSWERS.items() if run(name) != as_printed(figure)]


def assert_twins_agree(run):
    for by_hand, by_model in TWINS.items():
        assert run(by_hand) == approx(run(by_model), rel=1e-4)


def page_of(cells, **givens):
    code = "\0".join(cell.source for cell in cells if cell.cell_type == "code")
    variables = {}
    with plt.rc_context():
        return "\n".join(shown_by(source, variables) for source in with_givens(code, givens).split("\0"))


def core():
    cells = cells_of("03")
    return cells[: [cell.source.startswith("### The problem is solved") for cell in cells].index(True)]


def test_the_lesson_reaches_its_answers_and_agrees_with_the_model(example):
    assert wrong_answers(example) == []
    assert_twins_agree(example)


def test_both_mistakes_are_corrected_before_the_problem_is_called_solved():
    page = page_of(core())
    assert page.index("= 223.8") < page.index("= 111.9") < page.rindex("= 0.03031") < page.rindex("= 106")


def test_an_edited_given_changes_the_readers_answers_and_not_the_textbooks():
    run = Run("03", V_dot="150 CFM")
    wrong = wrong_answers(run)
    assert "sheet['Delta_p']" in wrong
    assert not [name for name in wrong if name.startswith(("textbook", "corrected", "colebrook"))]
    assert_twins_agree(run)


@pytest.mark.parametrize(
    ("old", "new", "answer"),
    [
        ("0.023 *", "0.024 *", "sheet['T_s']"),
        ("f / 4 * rho * u_m**2 / 2", "f / 4 * rho * u_m**2", "sheet['Delta_p']"),
    ],
)
def test_a_wrong_coefficient_is_caught(old, new, answer):
    assert answer in wrong_answers(Run("03", old, new))


@pytest.mark.parametrize(
    ("givens", "bold"),
    [
        ({}, ["**The board runs at", "**The pressure drop is"]),
        (dict(V_dot="10 CFM"), []),
        (dict(V_dot="400 L/s"), []),
        (dict(q="5 kW"), ["**The pressure drop is"]),
    ],
)
def test_only_an_answer_within_its_laws_range_is_bold(givens, bold):
    page = page_of(core(), **givens)
    assert [words for words in ("**The board runs at", "**The pressure drop is") if words in page] == bold


@pytest.mark.parametrize(("name", "value"), [("q", "-5 W"), ("V_dot", "0 L/s"), ("N", 2.5), ("w", "0 mm")])
def test_an_impossible_given_is_named(name, value):
    with pytest.raises(InputError, match=f"^{name}: "):
        Run("03", **{name: value})


def test_the_lesson_runs_without_its_inlet_and_exit_losses():
    cells = cells_of("03")
    titles = [cell.source.partition("\n")[0] for cell in cells]
    start = titles.index("### Inlet and exit losses (optional)")
    end = titles.index("### The thermal interface and the fins (optional)")
    page = page_of(cells[:start] + cells[end:])
    assert "all of these together" in page and "K_{e}" not in page


@pytest.mark.parametrize(
    ("explorer", "settings", "reading", "figure"),
    [
        ("explore_flow.of(sheet)", dict(flow=20), "Board", "34.7"),
        ("explore_flow.of(sheet)", dict(flow=20), "Fan power", "0.33"),
        ("explore_pressure.of(with_ends)", dict(ends=True, fin=7), "Δp", "222"),
        ("explore_fins.of(sheet)", dict(passages=40), "Δp", "383"),
    ],
)
def test_an_explorer_shows_what_the_lesson_says(example, explorer, settings, reading, figure):
    assert example(f"lesson3.{explorer}").at(**settings).readout[reading].m == as_printed(figure)


def test_twice_the_passages_cool_the_board_by_under_two_kelvins(example):
    crowded = example("lesson3.explore_fins.of(sheet)").at(passages=40).readout["Board"].m
    assert 1 < example("sheet['T_s']") - crowded < 2


def test_in_laminar_flow_the_entrance_region_does_much_of_the_cooling(example):
    flows = example("lesson3.explore_flow.of(sheet)")
    laws = ("auto", "dittus_boelter", "fully_developed")
    developing, turbulent, developed = (flows.at(flow=5, correlation=law).readout["Board"] for law in laws)
    assert developing < turbulent < developed


def curves(axes):
    return {line.get_label(): line.get_xydata().T for line in axes.lines}


def test_the_measurements_are_plotted_beside_their_laws(example):
    (figure,) = [figure for figure in example.figures if "Petukhov" in curves(figure.axes[0])]
    friction, heat = map(curves, figure.axes)
    flow, drop = friction["from measured $f$"]
    assert drop == approx(np.interp(flow, *friction["Petukhov"]), rel=0.06) and len(drop) > 3
    assert (*friction["printed"][1], *friction["corrected"][1]) == approx((224, 106), abs=0.5)
    assert np.interp(60, flow, drop) == approx(106, rel=0.06)
    Re, Nu = heat["measured"]
    share = (Nu / np.interp(Re, *heat["Dittus–Boelter"]))[Re >= 1e4]
    assert share == approx(0.9, abs=0.05) and len(share) > 0


def test_plain_python_gives_the_worksheets_answers(example):
    assert example("board_celsius") == approx(example("sheet['T_s']"), rel=1e-9)
    assert example("drop_pascals") == approx(example("sheet['Delta_p']"), rel=1e-9)
    assert example("sheet.but({'V_dot': f'{flow_needed} m³/s'})['T_s']") == approx(29)
    assert example("sheet.but({'V_dot': f'{flows[0]} m³/s'})['Re']") > 10_000


def test_plain_python_shows_what_the_lesson_says(example):
    assert example("solve_sink(flow=0.060, length=0.300)") == (as_printed("28.8"), as_printed("212"))
    assert example("temperatures[0] - temperatures[-1]") == as_printed("2")
    fan_powers = example("flows * drops")
    assert fan_powers[0] < 5 and fan_powers[-1] > 170


def test_the_sliders_function_reports_the_board_and_the_pressure_drop(example):
    shown = shown_by("report_sink(flow_L_s=60, power_W=100)", example.variables)
    assert shown.strip() == "Board: 33.2 °C. Pressure drop: 106 Pa."
