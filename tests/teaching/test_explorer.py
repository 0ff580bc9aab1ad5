import io
import re
from base64 import b64decode
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from PIL import Image
from pytest import approx

from course_utils import InputError
from course_utils.teaching.explorers import layout
from course_utils.teaching.explorers.drawing import Block, ColourBar, Drawing, Field, Label, colour_of
from course_utils.teaching.explorers.explorer import Slider, Switch, View, explorer
from course_utils.teaching.explorers.picture import Axis, Mark, Panel, bars, round_steps, span
from course_utils.teaching.explorers.tiles import FONT, Path, Tile, Words, paint, svg

RED = "#ff0000"


@explorer("A level line.", level=Slider("Level (m)", 2, 0, 9, 1), warn=Switch("Warn"))
def explore_level(level, warn):
    if level == 0:
        raise InputError("level: raise it.")
    panel = Panel(Axis("x", 0, 1), Axis("y", 0, 10), [Mark([0, 1], level, colour=RED)])
    return View([panel], {"Level": level}, ["<careful>"] * warn, idle=["warn"] * (level == 9))


def height_of_red(widget):
    picture = ElementTree.fromstring(widget.picture.value)[0]
    (line,) = (path for path in picture.iter("path") if RED in path.get("style"))
    return float(line.get("d").split()[1])


def words_of(tile):
    return {item.words: item for item in tile.items if isinstance(item, Words)}


def test_the_line_is_drawn_at_its_value():
    widget = explore_level()
    widget.controls["level"].value = 8
    tick = words_of(widget.view.panels[0].tile(800, 300))["8"]
    assert height_of_red(widget) == approx(tick.y, abs=0.1) and "<b>8</b>" in widget.readout.value


@pytest.mark.parametrize("axis", [Axis("x", -5, 20), Axis("x", 0.3, 700, log=True)])
def test_points_and_bars_end_at_their_ticks(axis):
    for panel in (
        Panel(axis, Axis("y", 0, 1), [Mark(10, 0.5, "", RED, "point")]),
        bars(axis, [("a", 10, RED)]),
    ):
        tile = panel.tile(800, 300)
        (x,) = (item.pieces[0][:, 0] for item in tile.items if getattr(item, "fill", "") == RED)
        tick = next(item.x for item in tile.items if getattr(item, "words", "") == "10")
        assert (x.max() if panel.y.names else (x.min() + x.max()) / 2) == approx(tick)


def test_a_reference_shows_on_both_sides_of_a_line_that_lies_on_it():
    marks = [Mark([0, 1], 5, colour="#0000ff"), Mark([0, 1], 5, colour=RED, kind="dashed")]
    png = layout.still([Panel(Axis("x", 0, 1), Axis("y", 0, 10), marks)])
    red, _, blue = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), int)[:, 700].T
    line, reference = np.flatnonzero(blue - red > 200), np.flatnonzero(red - blue > 40)
    assert reference.min() + 4 < line.min() and line.max() < reference.max() - 4


def test_a_curve_has_a_gap_where_it_has_no_value():
    mark = Mark(np.arange(6), [1, 1, np.nan, np.nan, 2, 2], colour=RED)
    html = layout.html([Panel(Axis("x", 0, 5), Axis("y", 0, 3), [mark])], "")
    assert "nan" not in html and re.search(r'd="([^"]*)"[^>]*#ff0000', html)[1].count("M") == 2


def test_a_field_is_to_scale_and_each_place_has_its_temperatures_colour():
    x, y, bar = np.linspace(0, 200, 41), np.linspace(0, 50, 21), ColourBar(20, 100)

    def T(x, y):
        return 30 + 60 * np.exp(-((x - 150) ** 2 + (y - 35) ** 2) / 900)

    drawing = Drawing([Field(x, y, T(x, y[:, None])), Block(0, 0, 200, 50, edge=RED)], bar)
    paths = [item for item in drawing.tile(400).paths_and_words() if isinstance(item, Path)]
    (frame,) = (path.pieces[0] for path in paths if path.stroke == RED)
    (left, top), (right, bottom) = frame.min(0), frame.max(0)
    assert (right - left) / (bottom - top) == approx(4)
    for at in (10, 10), (150, 34), (150, 10), (120, 35):
        pixel = left + (right - left) * at[0] / 200, bottom - (bottom - top) * at[1] / 50
        covering = [path for path in paths if path.fill and Outline(path.pieces[0]).contains_point(pixel)]
        assert covering[-1].fill == colour_of(T(*at) + 1e-6, bar)


def test_the_colour_bar_is_labelled_where_its_colours_change():
    bar = ColourBar(20, 100)
    tile = Drawing([Block(0, 0, 1, 1)], bar).tile(400)
    starts = {
        item.fill: item.pieces[0][:, 0].min()
        for item in tile.paths_and_words()
        if getattr(item, "fill", None)
    }
    assert starts[colour_of(60.01, bar)] == approx(words_of(tile)["60"].x, abs=0.3)


@pytest.mark.parametrize("size", [(1000, 1), (1, 1000), (1e-3, 1e-3)])
def test_a_drawing_of_any_shape_keeps_its_labels_in_view(size):
    width, height = size
    labels = [Label(0, 0, "on the left", "left"), Label(width, height, "over the far corner")]
    tile = Drawing([Block(0, 0, width, height, RED), *labels]).tile(400)
    left, over = words_of(tile).values()
    assert left.x > 70 and over.x < 400 - 65 and 8 < over.y < left.y < tile.height - 8


@pytest.mark.parametrize(("side", "anchor"), [("left", "end"), ("above", "middle"), ("right", "start")])
def test_in_svg_a_label_runs_away_from_its_point(side, anchor):
    tile = Drawing([Block(0, 0, 2, 1), Label(1, 1, "air", side)]).tile(400)
    (element,) = ElementTree.fromstring(svg(tile, "half")).iter("text")
    style = dict(rule.split(":") for rule in element.get("style").split(";"))
    assert style["text-anchor"] == anchor


def test_in_svg_upright_words_turn_about_their_anchor():
    tile = Tile(200, 200, [Words(30, 80, "air", upright=True)])
    (element,) = ElementTree.fromstring(svg(tile, "half")).iter("text")
    assert element.get("transform") == "rotate(-90 30.0 80.0)"
    assert float(element.get("x")) == 30
    assert 80 < float(element.get("y")) < 80 + FONT / 2  # the baseline is below the words' middle


@pytest.mark.parametrize("upright", [False, True])
@pytest.mark.parametrize(("align", "share_before_anchor"), [("left", 0), ("center", 0.5), ("right", 1)])
def test_in_a_still_words_are_inked_at_their_anchor(align, share_before_anchor, upright):
    figure = Figure()
    paint(figure, [[Tile(200, 200, [Words(100, 100, "HHHHHH", align, upright=upright)])]])
    png = io.BytesIO()
    figure.savefig(png, dpi=100)
    image = Image.open(png).convert("L")
    if upright:
        image = image.rotate(-90)
    rows, columns = np.nonzero(np.asarray(image) < 128)
    assert columns.min() + share_before_anchor * np.ptp(columns) == approx(100, abs=3)
    assert (rows.min() + rows.max()) / 2 == approx(100, abs=2)


def test_a_users_words_stay_words():
    panels = [Drawing([Block(0, 0, 1, 1), Label(0, 0, '<b>$\\oops$ & "')])]
    assert '<b>$\\oops$ & "' in ElementTree.fromstring(layout.html(panels, '"<>')).itertext()
    assert layout.still(panels).startswith(b"\x89PNG")


def test_an_axis_holds_still_until_it_is_too_short_or_far_too_long():
    assert [span(value, 8) for value in (1.9, 2.1, 8, 8.1, 17)] == [2, 8, 8, 16, 32]


def test_an_impossible_setting_shows_a_sentence_and_no_stale_picture():
    widget = explore_level()
    widget.controls["level"].value = 0
    assert "raise it" in widget.readout.value and widget.picture.layout.visibility == "hidden"
    widget.controls["level"].value = 1
    assert "raise it" not in widget.readout.value and widget.picture.layout.visibility == "visible"


def test_a_control_is_disabled_while_it_has_no_effect():
    widget = explore_level()
    widget.controls["level"].value = 9
    assert widget.controls["warn"].disabled and not widget.controls["level"].disabled
    widget.reset_button.click()
    assert not widget.controls["warn"].disabled


def test_cautions_are_shown_as_text():
    widget = explore_level()
    widget.controls["warn"].value = True
    assert "Caution: &lt;careful&gt;" in widget.readout.value


def test_rerunning_gives_a_separate_explorer_and_leaks_no_figure():
    figures, first, second = plt.get_fignums(), explore_level(), explore_level()
    first.controls["level"].value = 5
    first._repr_mimebundle_()
    assert "<b>2</b>" in second.readout.value and plt.get_fignums() == figures


def test_the_still_is_at_twice_the_density_and_has_words():
    data, metadata = explore_level()._repr_mimebundle_()
    assert Image.open(io.BytesIO(b64decode(data["image/png"]))).width == 2 * metadata["image/png"]["width"]
    assert data["text/plain"] == "A level line."


@given(st.integers(-300, 300), st.integers(1, 900), st.integers(-4, 4), st.integers(3, 28))
def test_round_steps_are_round_and_few_and_cover_the_range(start, length, power, most):
    low, high = start * 10.0**power, (start + length) * 10.0**power
    steps = round_steps(low, high, most)
    step = steps[1] - steps[0]
    assert (
        f"{step:.3e}"[:5] in ("1.000", "2.000", "5.000") and most / 2.51 < (high - low) / step < most + 1e-6
    )
    assert steps[0] - step / 1e6 <= low < steps[1] and steps[-2] < high <= steps[-1] + step / 1e6


def test_the_hottest_and_coldest_colours_are_colorbrewers():
    for T, share in (0, 0.17), (100, 1.0):
        expected = plt.colormaps["RdYlBu_r"](share)[:3]
        assert to_rgb(colour_of(T, ColourBar(0, 100))) == approx(expected, abs=0.01)
