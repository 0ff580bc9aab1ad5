"""A notebook as the handouts and the book show it: without what is useless with no kernel."""

from typing import Any

from .equations import breakable
from .files import NOTEBOOKS

_ONLY_A_CALL = {"explorer", "exercise"}


def for_reading(stem: str) -> Any:
    """Its title is in `metadata.title`. A cell's `metadata.alt` describes its picture, if it has one."""
    import nbformat

    notebook = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    notebook.cells = [cell for cell in notebook.cells if "answer" not in tags(cell)]
    for cell in notebook.cells:
        if "how-to-answer" in tags(cell):  # only its heading still applies
            cell.source = "\n".join(line for line in cell.source.splitlines() if line.startswith("#"))
        if cell.cell_type == "markdown":
            cell.source = breakable(cell.source)
        for output in cell.get("outputs", []):
            shown = output.get("data", {})
            shown.pop("application/vnd.jupyter.widget-view+json", None)
            if "text/markdown" in shown:
                shown["text/markdown"] = breakable(shown["text/markdown"])
            if "image/png" in shown:
                cell.metadata.setdefault("alt", shown.get("text/plain", ""))
    return notebook


def tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def shows_its_code(cell: Any) -> bool:
    return _ONLY_A_CALL.isdisjoint(tags(cell))


def pictures(cell: Any) -> list[str]:
    """In base 64."""
    return [each.data["image/png"] for each in cell.get("outputs", []) if "image/png" in each.get("data", {})]
