"""Run a notebook in real JupyterLab, and save screenshots of it from top to bottom, or of its slides."""

import argparse
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools.browser import PROJECTOR, Lab, jupyterlab

_PAGE_HEIGHT = 1600


def pages(lab: Lab, width: int) -> Iterator[bytes]:
    lab.resize(width, _PAGE_HEIGHT)
    lab.page.locator(".jp-Notebook details").evaluate_all(
        "all => all.forEach(folded => { folded.open = true })"
    )
    scroller = lab.page.locator(".jp-Notebook .jp-WindowedPanel-outer")
    top = 0
    while True:
        scroller.evaluate("(node, top) => { node.scrollTop = top }", top)
        lab.page.wait_for_timeout(700)
        yield scroller.screenshot()
        last_cell = lab.page.locator(".jp-Cell").last
        is_at_the_end = last_cell.evaluate("cell => cell.getBoundingClientRect().bottom < innerHeight - 30")
        if is_at_the_end:
            return
        top += _PAGE_HEIGHT - 200


def slides(lab: Lab) -> Iterator[bytes]:
    for number, slide in enumerate(lab.slides(), 1):
        if parts := lab.cut_off(slide):
            print(f"slide {number} is cut off at {parts[-1]!r}")
        yield lab.page.screenshot()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.look", description=__doc__)
    parser.add_argument("notebook", type=Path)
    parser.add_argument("folder", type=Path, help="where to save the screenshots")
    parser.add_argument("--slides", action="store_true", help="the slides, at a projector's size")
    parser.add_argument("--dark", action="store_true", help="in the dark theme")
    parser.add_argument("--width", type=int, default=PROJECTOR["width"], help="of the window, in pixels")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(options.notebook.parent, Path(scratch) / "copy")
        with jupyterlab(copy) as lab:
            lab.open(options.notebook.name)
            if options.dark:
                lab.set_theme("Dark")
            lab.run_all()
            kind = "slide" if options.slides else "page"
            shots = slides(lab) if options.slides else pages(lab, options.width)
            for number, png in enumerate(shots, 1):
                (options.folder / f"{options.notebook.stem}-{kind}-{number:02}.png").write_bytes(png)
    print(f"saved {number} screenshots in {options.folder}")


if __name__ == "__main__":
    main()
