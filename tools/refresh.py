"""Run notebooks and store their outputs: python -m tools.refresh [NOTEBOOK ...] (all, if none is named)."""

import re
import sys
from base64 import b64encode
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any
from warnings import catch_warnings

import matplotlib.pyplot as plt
import nbformat
from nbclient import NotebookClient

from course_utils.teaching.style import STYLE

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
_SKETCH = "sketch.png"
_NO_SLIDER = "The slider appears here when you run this lesson as a notebook."

# Type for the back row. The slide show takes its styles from a notebook's metadata, through jupyterlab-fonts.
_PRESENTING = "body[data-jp-deck-mode='presenting'] &"
# It splits a selector at every comma, so these have none.
_HIDES_CODE = ":not([data-jpf-cell-tags*='show-code']):not([data-jpf-cell-tags*='answer'])"
_SMALL_HEADING = {"font-size": "1.25em", "margin": "0 0 0.5em"}
SLIDE_STYLE = {
    f"{_PRESENTING} .jp-Cell": {
        "--slide-px": "min(100vw / 1280, 100vh / 720)",  # so a slide grows with the screen
        "--jp-content-font-size1": "calc(22 * var(--slide-px))",
        "--jp-code-font-size": "calc(17 * var(--slide-px))",
    },
    f"{_PRESENTING} .jp-CodeCell": {"--jp-content-font-size1": "calc(20 * var(--slide-px))"},
    f"{_PRESENTING} .jp-RenderedHTMLCommon table": {"font-size": "calc(19 * var(--slide-px))"},
    f"{_PRESENTING} .jp-RenderedImage img": {
        "width": "calc(1080 * var(--slide-px))",
        "max-height": "62vh",
        "object-fit": "contain",
    },
    f"{_PRESENTING} .jp-Collapser": {"visibility": "hidden"},
    f"{_PRESENTING} .jp-RenderedMarkdown img": {"max-height": "44vh"},
    f"{_PRESENTING} .jp-RenderedMarkdown mjx-break": {"white-space": "nowrap"},  # keeps a formula on one line
    f"{_PRESENTING} .jp-RenderedHTMLCommon h3": _SMALL_HEADING,
    f"{_PRESENTING} .jp-RenderedHTMLCommon h4": _SMALL_HEADING,
    f"{_PRESENTING} .jp-CodeCell{_HIDES_CODE} .jp-Cell-inputWrapper": {"display": "none"},
    f"{_PRESENTING} .jp-deck-mod-onscreen::after": {
        "content": "var(--slide-number)",
        "position": "absolute",
        "top": "calc(12 * var(--slide-px))",
        "right": "calc(16 * var(--slide-px))",
        "font-size": "calc(18 * var(--slide-px))",
        "color": "var(--jp-content-font-color2)",
    },
}


def prepare_slides(notebook: Any) -> None:
    for cell in notebook.cells:
        slideshow = cell.metadata.setdefault("slideshow", {})
        # For a cell of no type, the show has a blank screen or a dead key.
        if slideshow.get("slide_type") in ("-", "", None):
            slideshow["slide_type"] = "fragment"
    slides = [cell for cell in notebook.cells if cell.metadata.slideshow["slide_type"] == "slide"]
    numbers = {
        f"{_PRESENTING} [data-jpf-cell-id='{cell.id}']": {"--slide-number": f"'{number} / {len(slides)}'"}
        for number, cell in enumerate(slides, 1)
    }
    notebook.metadata["@deathbeds/jupyterlab-fonts"] = {"styles": {":root": SLIDE_STYLE | numbers}}


def attach_sketch(notebook: Any) -> None:
    """The opening sketch is part of a Markdown cell, so that it is seen before any code."""
    all_sources = "\n".join(cell.source for cell in notebook.cells)
    for cell in notebook.cells:
        if f"attachment:{_SKETCH}" in cell.source:
            package = re.findall(r"from course_utils.lessons import (\w+)", all_sources)[0]
            cell.attachments = {_SKETCH: {"image/png": b64encode(draw_sketch(package)).decode()}}


def draw_sketch(package: str) -> bytes:
    """A lesson's `sketch()`, as a PNG file."""
    png = BytesIO()
    plt.switch_backend("agg")
    with plt.rc_context(STYLE), catch_warnings(action="ignore"):  # of a figure with no window
        import_module(f"course_utils.lessons.{package}").sketch()
        plt.savefig(png, dpi=150)
    plt.close("all")
    return png.getvalue()


def execute(notebook: Any, folder: Path = NOTEBOOKS) -> None:
    client = NotebookClient(
        notebook,
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        resources={"metadata": {"path": folder}},
    )
    # nbclient would answer the Output widget of `interact` as a browser does, and has then been seen to hang.
    client.widget_registry = {}
    client.execute()


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    execute(notebook, path.parent)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    prepare_slides(notebook)
    attach_sketch(notebook)
    for cell in notebook.cells:
        if "slider" in cell.metadata.get("tags", []):
            # ipywidgets' own widget leaves no picture, and its text is only a listing of its parts.
            cell.outputs = [
                nbformat.v4.new_output(
                    "display_data", {"text/plain": _NO_SLIDER, "text/html": f"<p><em>{_NO_SLIDER}</em></p>"}
                )
            ]
        elif cell.cell_type == "code":
            # Without its kernel a widget cannot be drawn. Its still, stored beside it, needs no fallback.
            cell.outputs = [output for output in cell.outputs if "fallback" not in output.get("metadata", {})]
            for output in cell.outputs:
                output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    named = [Path(argument) for argument in sys.argv[1:]]
    for path in named or sorted(NOTEBOOKS.glob("*.ipynb")):
        refresh(path)
        print(f"refreshed {path.name}")
