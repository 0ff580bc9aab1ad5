"""Lesson 6: the figures in its prose, its pictures' data, and what follows from other givens."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy as sp
from pytest import approx

from course_utils import Board, Chip, InputError, Q
from course_utils.lessons import lesson6
from course_utils.lessons.lesson6.sketches import heat_map
from course_utils.physics.board.links import TO_COPPER
from course_utils.teaching import Worksheet
from course_utils.teaching.exercises import draws
from course_utils.teaching.explorers.drawing import Block, ColourBar, Field, Label
from course_utils.teaching.style import DARK, LIGHT
from tests.course.running import Run, as_printed

GIVENS = {
    "q": "5 W",
    "b": "20 mm",
    "L": "200 mm",
    "W": "150 mm",
    "t": "1.6 mm",
    "k_Cu": "390 W/(m·K)",
    "V": "2 m/s",
    "T_inf": "25 °C",
}
HAND, MODEL = "sheet['T_j']", "results['with a boundary layer and edges'].T_junction['CPU']"


@pytest.fixture(scope="module")
def lesson():
    """The notebook's variables, and the curves of each figure that it shows."""
    figures = []

    def keep():
        figures.append([line for axes in plt.gcf().axes for line in axes.lines])
        plt.close()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plt, "show", keep)
        run = Run("06")
    return run, dict(zip(["element", "lesson 1", "places", "own"], figures, strict=True))


def shapes(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


@pytest.mark.slow
def test_the_worked_formulas_are_the_derived_ones(lesson):
    run, _ = lesson
    values = run("{symbol: sheet[str(symbol)].to_base_units().m for symbol in (S, h, a, L_s)}")
    assert float(run("-rise / rise.diff(x)").subs(values)) == approx(run("sheet['L_s'].to('m')"))
    assert float(run("R_ba").subs(values)) == approx(run("sheet['R_ba']"), rel=1e-4)
    assert sp.simplify(run("beside_a_row.lhs.subs(theta(x), rise).doit()")) == 0


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        (HAND, "75.9"),
        (f"{MODEL} - {HAND}", "1.0"),
        ("part['R_lam']", "25"),
        ("1000 * (sheet['S'].m / 11.11) ** 0.5", "70"),
        ("sheet['q'] * sheet['R_ba']", "26"),
        ("100 * (sheet['k_Cu'] * sheet['t_Cu'] / sheet['S']).to('')", "99"),
        ("(sheet['q'] / (2 * sheet['h'] * b**2)).to('kK')", "0.5"),
        ("np.diff([result.T_junction['CPU'].m for result in results.values()])[-1]", "6"),
    ],
)
@pytest.mark.slow
def test_the_figures_in_the_prose(lesson, expression, printed):
    assert lesson[0](expression) == as_printed(printed)


@pytest.mark.slow
def test_the_regulators_data_sheet_warns_where_the_processors_misleads(lesson):
    run, _ = lesson
    cpu, regulator = np.transpose(
        run("[[T.m for T in result.T_junction.values()] for result in both.values()]")
    )
    assert run("[T.m for T in promised]") == approx([98.4, 114.4], abs=0.05)
    assert cpu == approx(75.5, abs=0.1) and regulator == approx([60, 108, 77], abs=0.5)
    assert run("own.to('K/W') / told.R_ja") == as_printed("0.68")


@pytest.mark.slow
def test_the_laminate_and_the_vias_of_the_prose_are_the_models(lesson):
    run, _ = lesson
    bare, one_via = (
        run(f"board.but(chips=[regulator.but(vias={n})]).solve(V, T_air).rises('regulator')[{TO_COPPER!r}]")
        / 1.5
        for n in (0, 1)
    )
    assert bare == approx(run("part['R_lam']"))
    assert 1 / (1 / one_via - 1 / bare) == as_printed("42")


@pytest.mark.parametrize(
    ("givens", "said", "unsaid"),
    [
        (dict(q="8 W", L="6 in", W="4 in", T_inf="104 °F"), "the formula does not apply", "By hand"),
        (dict(q="1 W", L="1.2 in", W="1 in", b="0.8 in"), "48 K cooler than it is", "By hand"),
        (dict(q="40 W"), "Read this as a failure", "75.9"),
        (dict(V="20 ft/min", L="16 in", W="16 in"), "rising air helps the stream", "Read this as a failure"),
    ],
)
@pytest.mark.slow
def test_the_conclusions_follow_the_givens(displayed, givens, said, unsaid):
    page = displayed(lambda: Run("06", **givens))
    assert said in page and unsaid not in page


@pytest.mark.slow
def test_lesson_1s_edge_reaches_80_with_four_ounces(lesson):
    curves = lesson[1]["lesson 1"]
    assert [curve.get_ydata()[-1] for curve in curves] == approx([90, 86, 80, 72], abs=0.5)
    assert curves[2].get_label() == "4 oz: 80 °C"


@pytest.mark.slow
def test_the_best_place_is_about_a_spreading_length_back(lesson):
    run, figures = lesson
    places, (bare, one_ounce, four) = run("places"), (line.get_ydata() for line in figures["places"])
    assert bare.argmin() == 0
    assert places[[one_ounce.argmin(), four.argmin()]] == approx(
        np.array([0.5, 1]) * run("sheet['L_s']"), abs=3
    )
    assert four.min() == as_printed("0.82")
    assert {curve.argmax() for curve in (bare, one_ounce, four)} == {len(places) - 1}


@pytest.mark.slow
def test_the_data_sheet_and_the_spreading_that_is_counted_twice(lesson):
    run, _ = lesson
    assert [row[-1] for row in run("rows")] == ["+4 %", "+19 %", "+24 %"]
    result = run("test_board.solve('1 m/s', '25 °C')")
    outside = result.temperature_at("57.25 mm", "58.25 mm")
    assert result.T_under["AM625"].m - outside.m == as_printed("1.5")


@pytest.mark.slow
def test_other_givens_reach_the_hand_calculation_and_the_model():
    run = Run("06", t_Cu="4.134 mil")
    assert run(HAND) > 80 and run(HAND) - 25 == approx(run(MODEL) - 25, rel=0.02)


@pytest.mark.slow
def test_the_formula_can_be_a_fifth_too_high_on_a_board_that_passes_the_checks():
    run = Run("06", t_Cu="35 µm", L="500 mm", W="300 mm", V="8 m/s", b="10 mm", q="1 W", R_jb="0 K/W")
    assert (run(HAND) - 25) / (run(MODEL) - 25) - 1 > 0.2


@pytest.mark.parametrize(
    ("givens", "passed"),
    [
        ({}, [True, True]),
        (dict(q="40 W"), [False, False]),
        (dict(V="0.1 m/s", L="400 mm", W="400 mm"), [False, True]),
    ],
)
@pytest.mark.slow
def test_the_hand_result_is_tested_for_buoyancy_and_survival(givens, passed):
    assert Run("06", **givens)("[bool(forced), bool(survives)]") == passed


@pytest.mark.parametrize(("side", "is_thin"), [("4 mm", True), ("1.5 mm", False)])
@pytest.mark.slow
def test_the_hand_check_and_the_model_agree_on_what_is_thin(side, is_thin):
    run = Run("06", b=side, q="1 W")
    assert bool(run("checks[1]")) == is_thin != ("thin sheet" in run("str(list(results.values()))"))


@pytest.mark.parametrize(
    ("givens", "remedy"), [(dict(t_Cu="2 oz"), '"70 µm"'), (dict(V="0 m/s"), "moving air")]
)
@pytest.mark.slow
def test_the_first_error_gives_the_remedy(givens, remedy):
    with pytest.raises(InputError, match=remedy):
        Run("06", **givens)


@pytest.mark.parametrize("along", [True, False])
def test_labels_on_a_strip_cover_neither_it_nor_each_other(along):
    order = slice(None, None, 1 if along else -1)
    chips = [Chip(f"LED{n}", "0.7 W", *Q([25 + 50 * n, 6][order], "mm"), "3 mm", "3 mm") for n in range(10)]
    board = Board(*Q([500, 12][order], "mm"), "2 oz", chips=chips)
    items = heat_map(board, board.solve(T_air="25 °C"), ColourBar(25, 80)).tile(400).items
    paths = [item for item in items if hasattr(item, "pieces")]
    outline = next(path.pieces[0] for path in paths if path.stroke == DARK)
    labels = [path.pieces[0] for path in paths if path.fill == LIGHT]
    assert labels
    for one, other in itertools.combinations([outline, *labels], 2):
        assert (np.minimum(one.max(0), other.max(0)) - np.maximum(one.min(0), other.min(0))).min() < 1


@pytest.mark.slow
def test_a_board_too_small_for_the_formula_gets_no_hand_answer():
    run = Run("06", W="50 mm")
    assert not run("'T_j' in sheet") and run(MODEL) > 80


@pytest.mark.parametrize(
    ("settings", "cpu"), [({}, "74.0"), (dict(x=50), "73.2"), (dict(x=10), "79.3")], ids=str
)
def test_sliding_the_cpu_forward(settings, cpu):
    assert lesson6.explore_layout.at(**settings).readout["CPU junction"].m == as_printed(cpu)


@pytest.mark.parametrize(("settings", "wake"), [({}, 3.5), (dict(ounces=1), 8.2), (dict(velocity=0), 0)])
def test_the_ram_is_warmer_in_the_wake(settings, wake):
    behind, ahead = (
        lesson6.explore_layout.at(ram_x=x, **settings).readout["RAM junction"] for x in (150, 50)
    )
    assert behind.m - ahead.m == approx(wake, abs=0.06)


@pytest.mark.parametrize(
    ("settings", "cost"),
    [(dict(ounces=1), 21), (dict(side=50), 27), (dict(others=10), 28), (dict(side=300), -4)],
)
def test_what_each_change_to_the_test_board_costs(settings, cost):
    view, controls = lesson6.explore_resistance.at(**settings), lesson6.explore_resistance.of().controls
    junction, promised = (T.m for T in view.readout.values())
    assert (promised, junction - promised) == approx((98, cost), abs=0.5)
    package, board, both, quoted = (mark.x for mark in view.panels[1].marks)
    assert (package + board, 25 + 5 * both, 25 + 5 * quoted) == approx((both, junction, promised))
    assert all(value in controls[name].stops() for name, value in settings.items())


def test_a_larger_board_is_never_hotter_and_gains_little_beyond_the_chips_reach():
    junctions = [
        lesson6.explore_resistance.at(side=side).readout["Junction"].m for side in (54, 108, 200, 324)
    ]
    first, second, third = -np.diff(junctions)
    assert first > second > 0.5 > third > 0


def test_the_map_the_graph_and_the_readout_show_one_board():
    view = lesson6.explore_layout.at(x=60, y=40, ram_x=150, ram_y=110)
    (drawing, graph), hottest = view.panels, view.readout["Hottest board"].m
    (field,) = shapes(drawing, Field)
    row, column = np.unravel_index(field.T.argmax(), field.T.shape)
    assert (field.x[column], field.y[row]) == approx((60, 40), abs=3)
    marks = {mark.label: mark for mark in graph.marks}
    assert (field.T.max(), marks["board, through the CPU"].y.max()) == approx((hottest, hottest), abs=0.4)
    for name, x, label in zip(("CPU", "RAM"), (60, 150), shapes(drawing, Label), strict=True):
        junction, mark = view.readout[f"{name} junction"].m, marks[f"{name} junction"]
        assert (mark.x, mark.y, label.words) == (x, junction, f"{name} {junction:.0f} °C")


@pytest.mark.parametrize(
    ("x", "y", "ram_x", "ram_y"), [(10, 140, 30, 145), (190, 10, 195, 5), (100, 75, 100, 95)]
)
def test_labels_keep_clear_of_each_other_and_of_the_chips(x, y, ram_x, ram_y):
    drawing = lesson6.explore_layout.at(x=x, y=y, ram_x=ram_x, ram_y=ram_y).panels[0]
    paths = [item for item in drawing.tile(400).items if hasattr(item, "pieces")]
    chips = [path.pieces[0] for path in paths if path.stroke == DARK][1:]
    labels = [path.pieces[0] for path in paths if path.fill == LIGHT]
    assert len(chips) == len(labels) == 2
    for one, other in [labels, *itertools.product(labels, chips)]:
        assert (np.minimum(one.max(0), other.max(0)) - np.maximum(one.min(0), other.min(0))).min() < 1


def test_the_released_sketch_states_its_givens(monkeypatch):
    monkeypatch.setattr(plt, "show", lambda: None)
    lesson6.sketch(length="6 in", width="4 in", side="1 in", power="8 W", velocity="2 m/s")
    words = " ".join(text.get_text() for axes in plt.gcf().axes for text in axes.texts)
    plt.close("all")
    assert all(given in words for given in ("6 in", "4 in", "1 in", "8 W", "2 m/s"))


def test_the_ram_makes_way_for_the_cpu():
    assert "moved aside" in lesson6.explore_layout.at(ram_x=100).cautions[0]


@pytest.mark.parametrize("explore", [lesson6.explore_layout, lesson6.explore_resistance])
@pytest.mark.parametrize(
    "changes",
    [{}, {"L": "2 in", "W": "30 mm", "b": "12 mm", "q": "1 W", "T_inf": "122 °F"}],
    ids=["", "small"],
)
@pytest.mark.slow
def test_every_corner_is_solved_and_stays_on_the_scale(explore, changes):
    explorer = explore.of(Worksheet(GIVENS | changes))
    ends = {
        name: control.stops() if hasattr(control, "stops") else [False, True]
        for name, control in explorer.controls.items()
    }
    for corner in itertools.product(*((stops[0], stops[-1]) for stops in ends.values())):
        view = explorer.at(**dict(zip(ends, corner, strict=True)))
        drawing, graph = view.panels
        hottest = shapes(drawing, Field)[0].T.max()
        assert hottest <= drawing.colour_bar.high
        assert hottest < 150 or "failure" in " ".join(view.cautions)
        for mark in graph.marks:
            assert max(np.max(graph.x.share(mark.x)), np.max(graph.y.share(mark.y))) <= 1


def test_the_explorer_follows_the_sheet_and_refuses_copper_in_millimetres():
    printed = lesson6.explore_layout.at().readout["CPU junction"].m
    worse = lesson6.explore_layout.of(Worksheet(GIVENS | {"R_jb": "7 K/W"})).at().readout["CPU junction"].m
    assert worse - printed == approx(10)
    with pytest.raises(InputError, match="t_Cu: is more than the board's thickness"):
        lesson6.explore_layout(Worksheet(GIVENS | {"t_Cu": "140 mm"}))


def test_a_crowded_map_draws_every_chip_and_labels_the_hottest():
    chips = [Chip(f"U{n}", Q(n / 10, "W"), *Q([10 + 15 * n, 30, 8, 8], "mm"), "50 K/W") for n in range(10)]
    board = Board("160 mm", "60 mm", "2 oz", chips=chips)
    result = board.solve("1 m/s", "25 °C")
    drawing = heat_map(board, result, ColourBar(25, 80))
    assert len(shapes(drawing, Block)) == 1 + len(chips)
    assert [label.words[:2] for label in shapes(drawing, Label)] == [f"U{n}" for n in range(9, 3, -1)]
    with pytest.raises(InputError, match="result: give what this board's solve"):
        lesson6.draw(board.but(chips=chips[:2]), result)


@pytest.mark.parametrize(
    ("number", "answer", "words"),
    [
        ("your turn", "23.8 mm", "right"),
        ("your turn", "3.37 cm", "one face"),
        (1, "88.7 °C", "right"),
        (1, "70.7 °C", "The junction is hotter"),
        (2, "66.5 mm", "right"),
        (2, "26.3 mm", "the rise above the air"),
        (2, "4.89 mm", "the rise above the air"),
        (3, "1.34 W", "right"),
        (3, "3.42 W", "trusts θJA"),
        (4, "d", "right"),
        (4, "b", "lesson 1's board"),
    ],
)
def test_answers_worked_on_paper(number, answer, words):
    feedback = lesson6.practice.check(number, answer)
    assert (feedback.verdict == "right") if words == "right" else (words in feedback.message)


def test_homework_keeps_the_chip_small_beside_the_spreading_length():
    cases = list(itertools.islice(draws(lesson6.practice.by_number[1], seed=1), 20))
    assert min((case.sheet["L_s"] / case.sheet["a"]).m_as("") for case in cases) > 3
