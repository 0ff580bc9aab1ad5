"""The site, with nothing cached. Each figure is set against another from the same run.

- From opening a page to a slider that has moved its picture, against the start of the site's own Pyodide.
- From a key press to the page's new picture, against `interact` in JupyterLab on the desktop.
- From a click on "Run this lesson" to the first result with real air, against plain JupyterLite's empty kernel.
"""

import gzip
import json
import os
import shutil
import statistics
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbclient import NotebookClient

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.commands.site import downloads, live
from course_utils.commands.site.browser.sitecustomize import MOST_LESSONS
from course_utils.lessons import LESSONS
from tools.browser import chromium_page, jupyterlab
from tools.live_site import Live, hosted

from .explorers import _ENABLED, _PLAIN, _STOPWATCH, _presses

LESSON = LESSONS[1].stem
PAGES = [LESSON, LESSONS[3].stem]
VISITS = 3
MEGABITS_PER_SECOND = 50
_HAS_USED_AIR = (
    "from course_utils.physics.coolants.isobars import isobar; print(isobar.cache_info().currsize > 0)"
)
_BARE = """<script>
const pyodide = new URL("PYTHON/pyodide.mjs", location);
const code = `import("${pyodide}").then(module => module.loadPyodide()).then(() => postMessage(0))`;
const worker = new Worker(URL.createObjectURL(new Blob([code], {type: "text/javascript"})), {type: "module"});
worker.onmessage = () => { window.took = performance.now() };
</script>"""
_MOVE_AT_ONCE = """addEventListener("DOMContentLoaded", () => setTimeout(() => {
    const form = document.querySelector("form.explorer"), slider = form.querySelector("[type=range]:enabled");
    form.querySelector(".choices button")?.click();
    new MutationObserver(() => requestAnimationFrame(() => { window.took = performance.now() }))
        .observe(form.querySelector("[data-part=picture]"), {childList: true, attributes: true, subtree: true});
    slider.stepDown();
    slider.dispatchEvent(new Event("input", {bubbles: true}));
}))"""
_ROOM_TO_PRESS = "slider => slider.value = Math.min(slider.value, slider.max - 7)"


class Visit(NamedTuple):
    seconds: float
    megabytes: float


def _plain_jupyterlite(folder: Path, pyodide: downloads.Pyodide) -> None:
    """The same JupyterLite and Pyodide as they come, with the wheels that the kernel installs as it starts."""
    live.build_jupyterlite(folder, {"pyodideUrl": "./pyodide/pyodide.mjs"})
    shutil.copytree(
        pyodide.folder,
        folder / "pyodide",
        ignore=lambda _, names: set(names) - set(pyodide.core + pyodide.wheels),
    )
    lock = json.loads((pyodide.folder / downloads.LOCK).read_bytes())
    locked = lock["packages"]
    jedi = folder / "jedi.txt"
    jedi.write_text("".join(f"{name}=={locked[name]['version']}\n" for name in ("jedi", "parso")))
    for wanted in (downloads.WHEELS, jedi):
        for wheel in downloads.pypi_wheels(pyodide, folder / wanted.stem, wanted):
            name, version = wheel.name.replace("_", "-").split("-py")[0].rsplit("-", 1)
            entry = locked.setdefault(name, locked["six"] | {"name": name, "version": version, "imports": []})
            entry |= {"file_name": wheel.name, "sha256": downloads.sha256(wheel)}
            wheel.rename(folder / "pyodide" / wheel.name)
    (folder / "pyodide" / downloads.LOCK).write_text(json.dumps(lock))


@cache
def _size_on_the_wire(path: Path) -> int:
    return min(path.stat().st_size, len(gzip.compress(path.read_bytes(), 6)))


def _empty_kernel(visitor: Live, url: str) -> float:
    start = time.perf_counter()
    visitor.page.goto(f"{url}lab/index.html")
    visitor.page.wait_for_selector(".jp-Launcher")
    visitor.command("notebook:create-new", kernelName="python")
    visitor.wait_for("Untitled.ipynb")
    assert visitor.run("print(1 + 1)") == "2\n"
    return time.perf_counter() - start


def _first_result(visitor: Live, url: str) -> float:
    visitor.page.goto(f"{url}{LESSON}.html", wait_until="networkidle")
    start = time.perf_counter()
    visitor.page.get_by_role("link", name="Run this lesson").click()
    visitor.wait_for(f"{LESSON}.ipynb")
    for cell in visitor.notebook()["cells"]:
        if cell["cell_type"] != "code":
            continue
        printed = visitor.run(f"{cell['source']}\n{_HAS_USED_AIR}")
        if printed.endswith("True\n"):
            return time.perf_counter() - start
    raise RuntimeError(f"{LESSON} did not reach real air.")


def _page_ready(name: str, visitor: Live, url: str) -> float:
    if name in PAGES:
        visitor.page.add_init_script(_MOVE_AT_ONCE)
    visitor.page.goto(f"{url}{name}.html")
    return visitor.page.wait_for_function("window.took", polling=200).json_value() / 1000


def _key_presses(site: Path) -> None:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_PLAIN)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, site.parent / "plain.ipynb")
    with jupyterlab(site.parent) as lab, hosted(site) as host:
        lab.open("plain.ipynb")
        lab.run_all()
        cell = lab.page.locator(".jp-CodeCell")
        cell.locator("img").wait_for()
        lab.page.evaluate(_STOPWATCH)
        page = lab.page.context.browser.new_page(viewport=lab.page.viewport_size)
        for stem in PAGES:
            page.goto(f"{host.url}{stem}.html")
            page.locator(".python").wait_for(state="hidden", timeout=120_000)
            page.evaluate(_STOPWATCH.replace(".widget-html-content:has(> * > svg)", "[data-part=picture]"))
            times, plain = [], []
            for form in page.locator("form.explorer").all():
                form.evaluate("form => form.querySelector('.choices button')?.click()")
                for slider in form.locator("[type=range]:enabled").all():
                    slider.evaluate(_ROOM_TO_PRESS)
                    times.append(statistics.median(_presses(page, form, slider)))
                    # Timed again beside each slider, so that a busy moment slows both.
                    plain.append(statistics.median(_presses(lab.page, cell, cell.locator(_ENABLED))))
            faster = [theirs / ours for theirs, ours in zip(plain, times, strict=True)]
            by_slider = ", ".join(f"{milliseconds:.0f}" for milliseconds in times)
            print(
                f"{stem}: a key press takes {by_slider} ms, by slider; interact {statistics.median(plain):.0f} ms: "
                f"the median is {statistics.median(faster):.1f}× as fast, and the slowest {min(faster):.1f}×"
            )


def _visit(site: Path, action: Callable[[Live, str], float], slow: bool) -> Visit:
    """In a new browser, so with nothing cached."""
    line = threading.Lock()

    def send_slowly(path: Path) -> None:
        with line:
            time.sleep(_size_on_the_wire(path) * 8 / (MEGABITS_PER_SECOND * 1e6))

    with hosted(site, send_slowly if slow else None) as host, chromium_page() as page:
        seconds = action(Live(page), host.url)
    needed = set(host.sent)
    if action is _first_result:  # which does not wait for what is fetched in the background
        needed = {path for path in needed if path.name not in MOST_LESSONS}
    return Visit(seconds, sum(map(_size_on_the_wire, needed)) / 1e6)


def _on_the_desktop(before: str) -> float:
    """In a kernel that has just started, from the first cell to the first result with real air."""
    notebook = nbformat.read(NOTEBOOKS / f"{LESSON}.ipynb", as_version=4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(before))
    client = NotebookClient(notebook)
    with client.setup_kernel():
        start = time.perf_counter()
        for index, cell in enumerate(notebook.cells):
            if cell.cell_type == "code":
                cell.source += f"\n{_HAS_USED_AIR}"
                if client.execute_cell(cell, index).outputs[-1].text.endswith("True\n"):
                    return time.perf_counter() - start
    raise RuntimeError(f"{LESSON} did not reach real air.")


def _median(visits: list[Visit]) -> Visit:
    seconds = statistics.median(visit.seconds for visit in visits)
    megabytes = statistics.median(visit.megabytes for visit in visits)
    return Visit(seconds, megabytes)


def _compare(site: Path, actions: dict[str, Any], name: str, baseline: Callable[[bool], Visit]) -> None:
    """Print each action's cost against the baseline's, on a fast line and on a slow one."""
    for slow, line in ((False, "loopback"), (True, f"{MEGABITS_PER_SECOND} Mbit/s")):
        baseline_visits = []
        visits: dict[str, list[Visit]] = {label: [] for label in actions}
        for _ in range(VISITS):  # in turns, so that a busy moment slows them all
            baseline_visits.append(baseline(slow))
            for label, action in actions.items():
                visits[label].append(_visit(site, action, slow))
        base = _median(baseline_visits)
        print(f"{line}: {name} {base.seconds:.1f} s, {base.megabytes:.1f} MB")
        for label in actions:
            seconds, megabytes = _median(visits[label])
            print(f"  {label} {seconds:.1f} s, {megabytes:.1f} MB: {seconds / base.seconds:.2f}×")


def pages(site: Path) -> None:
    python = next(site.glob("live/python-*"))
    (site / "bare.html").write_text(_BARE.replace("PYTHON", f"live/{python.name}"))
    actions = {f"{stem}, to a moved picture": partial(_page_ready, stem) for stem in PAGES}
    _compare(site, actions, "bare Pyodide", partial(_visit, site, partial(_page_ready, "bare")))
    _key_presses(site)


def run() -> None:
    ours = statistics.median(_on_the_desktop("") for _ in range(VISITS))
    loaded = statistics.median(_on_the_desktop("import CoolProp.CoolProp") for _ in range(VISITS))
    print(f"desktop: first result {ours:.1f} s; {loaded:.1f} s if CoolProp is loaded too")
    copy = os.environ.get("PYODIDE_FOR_TESTS")
    if not copy:
        print("skipped: set PYODIDE_FOR_TESTS to a folder made by tools/pyodide_for_tests.py")
        return
    with tempfile.TemporaryDirectory() as scratch:
        course = Path(scratch, "course")
        plain = Path(scratch, "plain")
        with redirect_stdout(None):
            main(["site", str(course), "--pyodide", copy])
        pages(course)
        _plain_jupyterlite(plain, downloads.local_pyodide(Path(copy)))
        _compare(
            course, {"first result": _first_result}, "empty kernel", partial(_visit, plain, _empty_kernel)
        )
        later = sum(path.stat().st_size for path in course.rglob("*.zip") if path.name in MOST_LESSONS)
        print(f"then, in the background: {later / 1e6:.0f} MB")
