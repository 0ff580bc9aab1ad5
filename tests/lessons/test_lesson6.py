"""Lesson 6: its explorers, its drawings and its exercises."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx

from course_utils import Board, Chip, InputError, Q
from course_utils.lessons import lesson6
from course_utils.lessons.lesson6.sketches import heat_map
from course_utils.teaching import Worksheet
from course_utils.teaching.exercises import draws
from course_utils.teaching.explorers.drawing import Block, ColourBar, Field, Label
from course_utils.teaching.style import DARK, LIGHT
from tests.course.running import as_printed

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


def shapes(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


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


@pytest.mark.parametrize(("ounces", "board_is_hotter"), [(0, True), (0.5, False), (4, False)])
def test_a_board_hotter_than_its_junction_is_explained(ounces, board_is_hotter):
    view = lesson6.explore_layout.at(ounces=ounces)
    assert (view.readout["Hottest board"] > view.readout["CPU junction"]) == board_is_hotter
    assert ("above the junction" in " ".join(view.cautions)) == board_is_hotter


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
        ("your turn", "3.37 cm", "only one face"),
        (1, "88.7 °C", "right"),
        (1, "70.7 °C", "The junction is hotter"),
        (2, "66.5 mm", "right"),
        (2, "26.3 mm", "the rise above the air"),
        (2, "4.89 mm", "the rise above the air"),
        (3, "1.34 W", "right"),
        (3, "3.42 W", "uses θJA"),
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
