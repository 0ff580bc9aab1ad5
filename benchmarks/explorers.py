"""From key press to new picture in real JupyterLab: every slider of lessons 1 to 4 and 6, against plain interact.

Both are timed alike, from the key's event to the end of the first frame that shows the new picture. Each
press goes to a value that the slider has not had before. A curve that does not depend on the slider is kept; so are
lesson 2's curves against the gap, solved for all powers at once. The floor is a bare widget's round trip.
"""

import importlib
import statistics
import tempfile
from pathlib import Path
from typing import Any

import nbformat

from course_utils.lessons import LESSONS
from tools.browser import jupyterlab

_LESSONS = (1, 2, 3, 4, 6)
_PRESSES = 7
_ENABLED = ".noUi-target:not([disabled]) .noUi-handle"
_PLAIN = """
import matplotlib.pyplot as plt, numpy as np
from ipywidgets import interact

@interact(n=(1, 400))
def plain(n=20):
    x = np.linspace(0, 1, 100)
    figure, axes = plt.subplots(1, 2, figsize=(8.4, 3.2), layout="constrained")
    for ax in axes:
        ax.plot(x, np.sqrt(n * x), label="your settings")
        ax.plot(x, x, "--", label="printed model")
        ax.set(xlabel="distance (mm)", ylabel="temperature (°C)")
        ax.legend()
    plt.show()
"""
# What JupyterLab's own messages and frames cost an ordinary widget.
_FLOOR = """
from ipywidgets import HTML, IntSlider, VBox

slider, number = IntSlider(20, max=400), HTML("<div><svg height=20></svg></div>")

def write(change):
    number.value = f"<div><svg height=20><text y=15>{change.new}</text></svg></div>"

slider.observe(write, "value")
VBox([slider, number])
"""
_STOPWATCH = """() => {
    window.watch = {pictures: 0};
    for (const input of ["keydown", "mousemove"])
        document.addEventListener(input, event => { watch.input = event.timeStamp }, true);
    // A message posted from an animation frame arrives once that frame has been laid out and painted.
    const painted = new MessageChannel();
    painted.port1.onmessage = () => { watch.picture = performance.now(); watch.pictures++ };
    const changed = () => requestAnimationFrame(() => painted.port2.postMessage(0));
    document.addEventListener("load", changed, true);
    for (const picture of document.querySelectorAll(".widget-html-content:has(> * > svg)"))
        new MutationObserver(changed).observe(picture, {childList: true, attributes: true, subtree: true});
}"""


def _presses(page: Any, cell: Any, handle: Any) -> list[float]:
    """The time of each press towards the slider's farther end."""
    cell.evaluate("cell => cell.scrollIntoView({block: 'end'})")  # a picture out of view is not painted
    handle.focus()
    page.wait_for_timeout(300)
    track = handle.locator("../..").bounding_box()
    is_in_the_left_half = handle.bounding_box()["x"] < track["x"] + track["width"] / 2
    key = "ArrowRight" if is_in_the_left_half else "ArrowLeft"
    times = []
    for _ in range(_PRESSES):
        # Held as by a finger; nor does the polling below start too soon.
        page.keyboard.press(key, delay=150)
        page.wait_for_function("watch.picture > watch.input", timeout=10_000)
        times.append(page.evaluate("watch.picture - watch.input"))
        page.wait_for_timeout(100)
    return times


def _drag(page: Any, handle: Any) -> str:
    handle.scroll_into_view_if_needed()
    handle.hover()
    box = handle.bounding_box()
    page.evaluate("watch.pictures = 0")
    page.mouse.down()
    for pixels in range(60):
        page.mouse.move(box["x"] + 1.5 * pixels, box["y"] + 5)
    page.mouse.up()
    page.wait_for_timeout(3000)
    pictures, lag = page.evaluate("[watch.pictures, watch.picture - watch.input]")
    return f"a drag of 60 moves drew {pictures} pictures, the last {lag:.0f} ms after the last move"


def _median_by_slider(page: Any, cell: Any) -> list[float]:
    return [statistics.median(_presses(page, cell, handle)) for handle in cell.locator(_ENABLED).all()]


def run() -> None:
    lessons = [LESSONS[number] for number in _LESSONS]
    names = []
    for lesson in lessons:
        exported = importlib.import_module(lesson.module_name).__all__
        names += [f"{lesson.package}.{name}" for name in exported if name.startswith("explore")]
    packages = ", ".join(lesson.package for lesson in lessons)
    sources = [_PLAIN, _FLOOR, f"from course_utils.lessons import {packages}"]
    # Without this switch the fins' slider is disabled.
    sources += [
        f"w = {name}()\nif 'ends' in w.controls: w.controls['ends'].value = True\nw" for name in names
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(notebook, Path(folder) / "speed.ipynb")
        with jupyterlab(Path(folder)) as lab:
            lab.open("speed.ipynb")
            lab.run_all()
            lab.page.wait_for_timeout(3000)
            lab.page.evaluate(_STOPWATCH)
            plain_cell, floor_cell, _, *cells = lab.page.locator(".jp-CodeCell").all()
            faster, slower = [], []
            for name, cell in zip(names, cells, strict=True):
                # Timed again beside each explorer, so that a busy moment slows all three.
                (plain,) = _median_by_slider(lab.page, plain_cell)
                (floor,) = _median_by_slider(lab.page, floor_cell)
                times = _median_by_slider(lab.page, cell)
                ours = ", ".join(f"{time:.0f}" for time in times)
                print(f"{name}: {ours} ms; interact {plain:.0f} ms; a bare widget {floor:.0f} ms")
                faster += [plain / time for time in times]
                slower += [time / floor for time in times]
            print(
                f"the median slider is {statistics.median(faster):.1f}× as fast as interact, "
                f"and the slowest {min(faster):.1f}×"
            )
            print(
                f"the median slider takes {statistics.median(slower):.1f}× as long as a bare widget, "
                f"and the slowest {max(slower):.1f}×"
            )
            print(_drag(lab.page, cells[0].locator(".noUi-handle").first))
