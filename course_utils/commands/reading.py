"""A notebook as the handouts and the book show it: without what is useless with no kernel."""

from typing import Any

from .equations import breakable
from .files import NOTEBOOKS

_NEEDS_A_KERNEL = {"answer", "how-to-answer"}
_ONLY_A_CALL = {"explorer", "exercise"}


def for_reading(stem: str) -> Any:
    """Its title is in `metadata.title`. A cell's `metadata.alt` describes its picture, if it has one."""
    import nbformat

    notebook = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    notebook.cells = [
        cell for cell in notebook.cells if _NEEDS_A_KERNEL.isdisjoint(cell.metadata.get("tags", []))
    ]
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            shown = output.get("data", {})
            shown.pop("application/vnd.jupyter.widget-view+json", None)
            if "text/markdown" in shown:
                shown["text/markdown"] = breakable(shown["text/markdown"])
            if "image/png" in shown:
                cell.metadata.setdefault("alt", shown.get("text/plain", ""))
    return notebook


def shows_its_code(cell: Any) -> bool:
    return _ONLY_A_CALL.isdisjoint(cell.metadata.get("tags", []))
