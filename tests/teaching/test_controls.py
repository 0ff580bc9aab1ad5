import subprocess
import sys

import ipywidgets
import pytest
from hypothesis import given
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from pytest import approx

from course_utils import InputError
from course_utils.lessons import lesson0
from course_utils.quantities.formatting import text
from course_utils.teaching.explorers.controls import Slider
from course_utils.teaching.explorers.inputs import SliderRow

FLOW, FINS = Slider("Flow (L/s)", 60, 2, 200), Slider("Fins", 20, 5, 80, 1)


@pytest.mark.parametrize(
    ("slider", "typed", "value"),
    [
        (FLOW, "31", 31),
        (FLOW, " 2,5 ", 2.5),
        (FLOW, "31 L/s", 31),
        (FLOW, "60 CFM", 28.32),
        (FINS, "33", 33),
        (Slider("Air (°C)", 25, 0, 60, 5), "104 °F", 40),
        (Slider("Copper (oz)", 2, 0.5, 16, also=(0,)), "0", 0),
    ],
)
def test_a_typed_value_is_read(slider, typed, value):
    assert slider.read(typed) == approx(value)


@pytest.mark.parametrize(
    ("slider", "typed"),
    [(FLOW, typed) for typed in ("", "fast", "1", "201", "3 W", "nan", "2,500")]
    + [(FINS, "7.5"), (FINS, "7 mm")],
)
def test_what_cannot_be_used_is_refused_and_leaves_the_slider_where_it_was(slider, typed):
    with pytest.raises(InputError, match=slider.label[:4]):
        slider.read(typed)
    row = SliderRow(slider)
    row.box.value = typed
    assert slider.label in row.complaint.value and (row.value, row.box.value) == (
        slider.value,
        text(slider.value),
    )


@given(st.floats(2, 200))
def test_the_box_the_handle_and_the_value_agree(number):
    row = SliderRow(FLOW)
    row.box.value = repr(number)
    assert row.value == row.slider.value == float(row.box.value) == approx(number, rel=1e-3)
    row.slider.index += 1 if row.value < 200 else -1
    assert row.value == row.slider.value == float(row.box.value) == approx(number, rel=0.2)


@given(st.floats(1e-4, 1e5), st.sampled_from([None, 0.05, 0.3]))
def test_every_stop_can_be_typed_as_it_is_shown(value, step):
    slider = Slider("x (m)", value, value / 3, 7 * value, step and step * value)
    assert value in slider.stops()
    assert all(slider.read(shown) == stop for shown, stop in slider.labelled().items())


def test_running_a_cell_again_closes_all_its_widgets_and_no_others(monkeypatch):
    def run(cell, number):
        request = {"header": {"msg_id": number}, "metadata": {"cellId": cell}}
        monkeypatch.setattr(InteractiveShell.instance(), "parent_header", request, raising=False)
        widgets = lesson0.explore_cooling(predict=True), lesson0.explore_cooling()
        widgets[1].controls["velocity"].box.value = "3.3"
        return widgets, len(ipywidgets.widgets.widget._instances)

    (other, _), (first, alive), (second, still_alive) = run("other", 1), run("this", 2), run("this", 3)
    assert alive == still_alive
    assert all(widget.comm for widget in (*other, *second)) and not any(widget.comm for widget in first)


@pytest.mark.slow
def test_all_but_the_widget_runs_without_jupyter_or_matplotlib_and_most_without_scipy():
    program = """
import importlib, sys
sys.modules |= dict.fromkeys(["ipywidgets", "traitlets", "IPython", "matplotlib", "scipy"])
from course_utils.lessons import COURSE
from tests.cases import DESIGN

def draw(package, name):
    explorer = getattr(lessons[package], name).of(*[DESIGN] * (package == "lesson5"))
    prediction = explorer.prediction()
    assert "<svg" in explorer.frame(explorer.start).picture and (not prediction or prediction.verdict())

lessons = {package: importlib.import_module(f"course_utils.lessons.{package}") for package in COURSE.values()}
needy = []
for package, lesson in lessons.items():
    for name in (name for name in lesson.__all__ if name.startswith("explore")):
        try:
            draw(package, name)
        except ImportError:
            needy.append((package, name))
del sys.modules["scipy"]
for package, name in needy:
    draw(package, name)
    print(package if package != "lesson4" else name)
"""
    # Their models solve a board, a fan's curve or a boundary layer.
    solvers = {"explore_bottleneck", "lesson5", "lesson6", "appendix_a"}
    assert set(subprocess.check_output([sys.executable, "-c", program], text=True).split()) <= solvers
