"""What the explorers of lessons 0 to 4 and the appendices draw, read from the data of their marks and fields."""

import itertools
from functools import cache

import numpy as np
import pytest
from matplotlib.textpath import TextPath
from pytest import approx

from course_utils import InputError, Q
from course_utils.lessons import appendix_a, appendix_b, lesson0, lesson1, lesson2, lesson3, lesson4
from course_utils.lessons.lesson3.source import SOURCE
from course_utils.lessons.lesson4.source import SOURCE_BOARDS, SOURCE_TUBES
from course_utils.teaching import Worksheet
from course_utils.teaching.explorers import layout
from course_utils.teaching.explorers.drawing import Block, Dot, Drawing, Field, Line
from course_utils.teaching.explorers.explorer import Menu, Switch
from course_utils.teaching.explorers.picture import Panel
from course_utils.teaching.explorers.tiles import FONT, Words

BOARD = dict(q="120 Btu/h", L="12 in", W="4 in", T_s="185 °F")
SINK = dict(q="300 W", V_dot="25 CFM", N=31, w="0.08 in", H="2 in", L="3 in", T_in="95 °F", t="0.02 in")
TUBES = dict(N=6, D="0.25 in", L="12 in", m_dot_1="2 lb/min", T_in="68 °F", T_p="104 °F")
CORES = dict(N=16, L="9.2 in", W="6.3 in", V="600 ft/min", T_inf="95 °F", T_s="185 °F", t="0.06 in")
# Givens far from the printed ones, for each worksheet that an explorer takes.
OTHER = {
    **dict.fromkeys(["lesson1.explore_surface", "lesson1.explore_velocity"], [BOARD | dict(T_inf="104 °F")]),
    **dict.fromkeys(
        ["lesson2.explore_channel", "lesson2.explore_gap"], [BOARD | dict(b="0.4 in", T_in="104 °F")]
    ),
    **dict.fromkeys(
        ["lesson3.explore_flow", "lesson3.explore_pressure", "lesson3.explore_fins"], [SOURCE | SINK]
    ),
    **dict.fromkeys(["lesson4.explore_tube", "lesson4.explore_flow"], [SOURCE_TUBES | TUBES]),
    "lesson4.explore_bottleneck": [SOURCE_TUBES | TUBES, SOURCE_BOARDS | CORES | dict(k_core="170 W/(m·K)")],
}
EXPLORERS = {
    f"{lesson.__name__.split('.')[-1]}.{name}": getattr(lesson, name)
    for lesson in (lesson0, lesson1, lesson2, lesson3, lesson4, appendix_a, appendix_b)
    for name in lesson.__all__
    if name.startswith("explore")
}
CASES = [(name, "printed") for name in EXPLORERS] + [(name, "other") for name in OTHER]
CASE_B = dict(velocity=0.83, power=15, gap=5)


@cache
def built(name, case="printed"):
    if name not in OTHER:
        return EXPLORERS[name]
    return EXPLORERS[name].of(*(map(Worksheet, OTHER[name]) if case == "other" else ()))


def ends(control):
    if isinstance(control, Menu):
        return list(control.options.values())
    return [False, True] if isinstance(control, Switch) else [control.low, control.high]


@cache
def views(name, case):
    """At the start, with each control alone at its ends, and with all at their first and last together."""
    explorer, found = built(name, case), []
    choices = {key: ends(control) for key, control in explorer.controls.items()}
    alone = [{key: value} for key, values in choices.items() for value in values]
    together = [{key: values[end] for key, values in choices.items()} for end in (0, -1)]
    for settings in [{}, *alone, *together]:
        try:
            found.append((settings, explorer.at(**settings)))
        except InputError:
            assert settings
    return found


def graphs(view):
    return [panel for panel in view.panels if isinstance(panel, Panel)]


def marks(panel, kind):
    return [mark for mark in panel.marks if mark.kind == kind]


def shapes(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


def read_off(panel, mark, x):
    """The mark's height at x, along the straight pieces that the reader sees."""
    xs, ys = np.broadcast_arrays(mark.x, mark.y)
    scale, back = (np.log, np.exp) if panel.y.log else (np.asarray, float)
    return back(np.interp(panel.x.share(x), panel.x.share(xs), scale(ys)))


@pytest.mark.parametrize(
    ("name", "settings", "graph", "kind", "points"),
    [
        # Laminar: the rise goes as V^(−1/2), the layer and a uniform flux's rise as x^(1/2), and V as q².
        ("lesson0.explore_cooling", {}, 0, "solid", {1.61: 70, 6.44: 47.5}),
        ("lesson1.explore_surface", {}, 0, "solid", {50: 3.66, 200: 7.32}),
        ("lesson1.explore_surface", dict(heating="uniform_flux"), 1, "solid", {0: 25, 50: 58, 200: 91}),
        ("lesson1.explore_surface", dict(heating="uniform_flux"), 1, "dashed", {0: 70, 200: 70}),
        ("lesson1.explore_surface", dict(tripped=True), 0, "dashed", {50: 3.66, 200: 7.32}),
        ("lesson1.explore_velocity", {}, 0, "solid", {15: 1.61, 30: 6.44}),
        ("lesson1.explore_velocity", dict(sides=2), 0, "dashed", {15: 1.61, 30: 6.44}),
        ("lesson2.explore_channel", CASE_B, 0, "solid", {0: 25, 200: 79.5}),
        ("lesson2.explore_channel", CASE_B, 0, "dashed", {0: 70, 200: 70}),
        ("lesson2.explore_channel", CASE_B, 1, "solid", {200: 500 / (58 - 25)}),
        ("lesson2.explore_gap", {}, 0, "solid", {5: 1.33}),
        ("lesson2.explore_gap", {}, 0, "dashed", {5: 0.83}),
        ("lesson2.explore_gap", {}, 0, "dotted", {5: 3.46}),
        ("lesson3.explore_flow", {}, 0, "solid", {60: 30.1, 20: 34.7}),
        ("lesson3.explore_flow", dict(correlation="auto"), 0, "dashed", {60: 30.1, 20: 34.7}),
        ("lesson3.explore_flow", {}, 1, "solid", {60: 6.36, 20: 0.33}),
        ("lesson3.explore_flow", {}, 1, "dashed", {60: 12.7}),
        ("lesson3.explore_fins", dict(contact=0.1), 0, "solid", {20: 35.1}),
        ("lesson3.explore_fins", dict(contact=0.1), 0, "dashed", {20: 30.1}),
        ("lesson3.explore_fins", dict(fin=2), 1, "dashed", {20: 106, 40: 3.6 * 106}),
        ("lesson4.explore_tube", {}, 0, "solid", {0: 7, 0.75: 13}),
        ("lesson4.explore_tube", dict(correlation="auto"), 0, "dashed", {0: 7, 0.75: 13}),
        ("lesson4.explore_flow", dict(correlation="auto"), 0, "dashed", {200: 100, 1000: 380}),
        ("lesson4.explore_flow", dict(flow=1), 1, "dashed", {200: 24, 1000: 2100}),
        ("appendix_a.explore_profiles", {}, 0, "solid", {1: 0.3298, 4.91: 0.99}),  # Blasius
        ("appendix_b.explore_shape", {}, 0, "solid", {0: 96, 1: 56.9}),
        ("appendix_b.explore_shape", {}, 1, "solid", {0: 7.54, 1: 2.98}),
    ],
)
def test_a_curve_passes_through_known_points(name, settings, graph, kind, points):
    panel = graphs(built(name).at(**settings))[graph]
    assert {x: read_off(panel, marks(panel, kind)[0], x) for x in points} == approx(points, rel=0.02)


@pytest.mark.parametrize(
    ("name", "case"), [(name, case) for name, case in CASES if name != "lesson3.explore_pressure"]
)
def test_the_readers_point_is_in_view_and_on_their_curve(name, case):
    for settings, view in views(name, case):
        for panel in graphs(view):
            for curve in marks(panel, "solid"):
                assert (abs(panel.y.share(curve.y) - 0.5) <= 0.5).any(), settings
            for point in marks(panel, "point"):
                height = panel.y.share(point.y)
                on_curve = panel.y.share(read_off(panel, marks(panel, "solid")[0], point.x))
                assert -0.001 < height < 1.001 and on_curve == approx(height, abs=0.03), settings


def test_bars_run_from_the_printed_answers_to_the_corrected_ones():
    def lengths(view):
        return [bar.x for bar in graphs(view)[0].marks]

    assert lengths(lesson3.explore_pressure.at(ends=True)) == approx([224, 112, 106, 124], rel=0.01)
    assert lengths(lesson4.explore_bottleneck.at())[:5] == approx([2.16, 1.99, 1.83, 2.67, 100], rel=0.01)


def test_the_two_profiles_coincide_at_a_prandtl_number_of_one():
    velocity, temperature, air = appendix_a.explore_profiles.at(Pr=1).panels[0].marks
    assert temperature.y == approx(velocity.y, abs=1e-3)
    assert air.y[1] / air.x[1] == approx(0.2927, rel=0.01)


def test_a_chip_is_hottest_at_its_rear_edge_and_warms_only_its_wake():
    (panel,) = appendix_a.explore_chip.at(start=40).panels
    (wall,), (bare,) = marks(panel, "solid"), marks(panel, "dashed")
    assert wall.x[wall.y.argmax()] == 60 and (np.diff(bare.y) > 0).all()
    assert ((wall.y > bare.y) == (wall.x > 40)).all()


def test_the_boards_hot_spot_is_marked_at_its_trailing_edge_or_at_transition():
    for velocity, power in (1.61, 15), (70, 100):
        view = lesson1.explore_surface.at(velocity=velocity, power=power, heating="uniform_flux")
        (air, board), (spot,) = shapes(view.panels[0], Field), shapes(view.panels[0], Dot)
        hottest = board.T.argmax()
        assert board.x[1, hottest] == approx(200 * min(5e5 / view.readout["Re"], 1))
        assert board.T[hottest] == approx(view.readout["Hottest point"].m, abs=0.01)
        assert spot.x == approx(board.x[:, hottest].mean())
        assert air.T[0] == approx(board.T) and air.T[-1] == approx(25)


def test_the_channels_layers_meet_in_case_b_and_its_air_warms():
    assert not shapes(lesson2.explore_channel.at().panels[0], Dot)
    drawing, temperatures, _ = lesson2.explore_channel.at(**CASE_B).panels
    air, (meeting,) = shapes(drawing, Field)[0], shapes(drawing, Dot)
    assert meeting.x == approx(1000 * (2.5e-3 / 4.91) ** 2 * 0.83 / 17.7e-6, rel=0.03)  # where δ = b/2
    assert all((line.x[-1], line.y[-1]) == approx((meeting.x, meeting.y)) for line in shapes(drawing, Line))
    wall, mean = marks(temperatures, "solid")
    assert mean.y[[0, -1]] == approx([25, 47], abs=0.5) and air.T[0] == approx(wall.y)
    assert air.T[-1, -1] < mean.y[-1] < air.T[0, -1] and (np.diff(air.T[15]) > -1e-9).all()


def test_the_sinks_fins_multiply_and_thicken_and_cool_towards_their_tips():
    view = lesson3.explore_fins.at(passages=35, fin=0.5, real_fins=True, insulated_wall=True)
    front, side, *_ = view.panels
    passages = shapes(front, Block)[0]
    assert len(passages.x) == 35 and np.diff(passages.x) - passages.width == approx(0.5)
    fin, air = shapes(side, Field)
    rise = fin.T[1:-1, 0] - 27
    assert (np.diff(rise) < 0).all() and rise[0] + 27 == approx(view.readout["Board"].m)
    assert np.trapezoid(rise / rise[0], fin.y[1:-1]) / 25 == approx(view.readout["Fin efficiency"], rel=0.01)
    assert air.T[[0, -1]] == approx([27, 27.73], abs=0.01)


def test_the_water_warms_along_its_tube_and_a_core_holds_a_parabola():
    (tube,) = shapes(lesson4.explore_tube.at().panels[0], Field)
    assert tube.T[[0, -1]] == approx([7, 13], abs=0.05)
    view = lesson4.explore_bottleneck.at(flow=5)
    core, water, *_, blown = shapes(view.panels[0], Field)
    edge = view.readout["Plates"].m
    assert np.interp([0, 87.5, 175, 350], core.x, core.T) == approx([edge, 47 - (47 - edge) / 4, 47, edge])
    warming = 1000 * view.readout["By water"].m / (20 * 0.005 * 4184)
    assert water.T[[0, -1], 0] == approx([7, 7 + warming]) and blown.T[0] < blown.T[-1] == approx(47)


@pytest.mark.parametrize(("name", "case"), CASES)
def test_no_temperature_is_off_its_colour_bar(name, case):
    for settings, view in views(name, case):
        for drawing in (panel for panel in view.panels if isinstance(panel, Drawing)):
            T, bar = np.hstack([np.ravel(field.T) for field in shapes(drawing, Field)]), drawing.colour_bar
            assert bar.low - 1e-6 <= T.min() and T.max() <= bar.high + 1e-6, settings


@cache
def inked_width(words):
    return TextPath((0, 0), words, FONT).vertices[:, 0].max()  # in DejaVu Sans, wider than most fonts


def extent(words):
    length = inked_width(words.words)
    if words.upright:
        return np.array([words.x - 6, words.y - length / 2, words.x + 6, words.y + length / 2])
    left = words.x - length * {"left": 0, "center": 0.5, "right": 1}[words.align]
    return np.array([left, words.y - 6, left + length, words.y + 6])


@pytest.mark.parametrize(("name", "case"), CASES)
def test_no_words_collide_or_are_clipped(name, case):
    faults = []
    for settings, view in views(name, case):
        for _, tile in layout.tiles(view.panels):
            boxes = [
                (item.words, extent(item)) for item in tile.items if isinstance(item, Words) and item.words
            ]
            for words, box in boxes:
                if box.min() < 0 or (box[2:] > (tile.width, tile.height)).any():
                    faults.append((settings, words))
            for (one, a), (other, b) in itertools.combinations(boxes, 2):
                if (a[:2] < b[2:]).all() and (b[:2] < a[2:]).all():
                    faults.append((settings, one, other))
    assert faults == []


@pytest.mark.parametrize(("name", "case"), CASES)
def test_at_the_start_a_control_is_disabled_if_and_only_if_it_has_no_effect(name, case):
    (_, start), *others = views(name, case)
    drawn = layout.html(start.panels, "")
    moved = {
        key
        for settings, view in others
        if len(settings) == 1 and layout.html(view.panels, "") != drawn
        for key in settings
    }
    assert set(built(name, case).controls) - moved == set(start.idle)


@pytest.mark.parametrize(
    ("name", "givens"),
    [
        ("lesson1.explore_surface", "q L W T_s T_inf"),
        ("lesson1.explore_velocity", "q L W T_s T_inf"),
        ("lesson2.explore_channel", "q L W b T_s T_in"),
        ("lesson2.explore_gap", "q L W b T_s T_in"),
        ("lesson3.explore_flow", "q V_dot N w H L T_in t rho c_p nu k Pr"),
        ("lesson3.explore_pressure", "V_dot N w H L rho nu"),
        ("lesson3.explore_fins", "q V_dot N w H L T_in t rho c_p nu k Pr"),
        ("lesson4.explore_tube", "D L m_dot_1 T_in T_p c_p mu k Pr"),
        ("lesson4.explore_flow", "N D L m_dot_1 T_in T_p c_p mu k Pr"),
        ("lesson4.explore_bottleneck", "N L W V T_inf T_s t k_core nu k Pr"),
    ],
)
def test_the_picture_follows_each_given_whatever_its_unit(name, givens):
    *first, last = map(Worksheet, OTHER[name])

    def drawn(changes):
        return layout.html(EXPLORERS[name].of(*first, last.but(changes)).at().panels, "")

    start, values = drawn({}), {given: last[given] for given in givens.split()}
    in_si = {given: value.to_base_units() for given, value in values.items() if hasattr(value, "units")}
    assert drawn(in_si) == start
    for given, value in values.items():
        more = Q(1.1 * value.m, value.units) if given in in_si else value + 1
        assert drawn({given: more}) != start, given
