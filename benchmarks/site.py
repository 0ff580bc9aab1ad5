"""From a click on "Run this lesson" to the first result with real air, against plain JupyterLite's empty kernel."""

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
from functools import cache
from pathlib import Path
from typing import NamedTuple

import nbformat
from nbclient import NotebookClient

from course_utils.cli import main
from course_utils.commands.files import NOTEBOOKS
from course_utils.commands.site import downloads, live
from course_utils.commands.site.browser.sitecustomize import MOST_LESSONS
from course_utils.lessons import COURSE
from tools.browser import chromium_page
from tools.live_site import Live, hosted

LESSON = list(COURSE)[1]
VISITS = 3
MEGABITS_PER_SECOND = 50
_HAS_USED_AIR = "from course_utils.physics.isobars import isobar; print(isobar.cache_info().currsize > 0)"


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
        if cell["cell_type"] == "code" and visitor.run(f"{cell['source']}\n{_HAS_USED_AIR}").endswith(
            "True\n"
        ):
            return time.perf_counter() - start
    raise RuntimeError(f"{LESSON} did not reach real air.")


def _visit(site: Path, action: Callable[[Live, str], float], slow: bool) -> Visit:
    """In a new browser, so with nothing cached."""
    line = threading.Lock()

    def send_slowly(path: Path) -> None:
        with line:
            time.sleep(_size_on_the_wire(path) * 8 / (MEGABITS_PER_SECOND * 1e6))

    with hosted(site, send_slowly if slow else None) as host, chromium_page() as page:
        seconds = action(Live(page), host.url)
    needed = {path for path in host.sent if path.name not in MOST_LESSONS}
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


def run() -> None:
    ours, loaded = (
        statistics.median(_on_the_desktop(before) for _ in range(VISITS))
        for before in ("", "import CoolProp.CoolProp")
    )
    print(f"desktop: first result {ours:.1f} s; {loaded:.1f} s if CoolProp is loaded too")
    copy = os.environ.get("PYODIDE_FOR_TESTS")
    if not copy:
        print("skipped: set PYODIDE_FOR_TESTS to a folder made by tools/pyodide_for_tests.py")
        return
    with tempfile.TemporaryDirectory() as scratch:
        course, plain = Path(scratch, "course"), Path(scratch, "plain")
        with redirect_stdout(None):
            main(["site", str(course), "--pyodide", copy])
        _plain_jupyterlite(plain, downloads.local_pyodide(Path(copy)))
        for slow, line in ((False, "loopback"), (True, f"{MEGABITS_PER_SECOND} Mbit/s")):
            pairs = [
                (_visit(plain, _empty_kernel, slow), _visit(course, _first_result, slow))
                for _ in range(VISITS)
            ]
            empty, first = (
                Visit(*map(statistics.median, zip(*each, strict=True))) for each in zip(*pairs, strict=True)
            )
            print(
                f"{line}: empty kernel {empty.seconds:.1f} s, {empty.megabytes:.0f} MB; "
                f"first result {first.seconds:.1f} s, {first.megabytes:.0f} MB: {first.seconds / empty.seconds:.2f}×"
            )
        later = sum(path.stat().st_size for path in course.rglob("*.zip") if path.name in MOST_LESSONS)
        print(f"then, in the background: {later / 1e6:.0f} MB")
