"""A notebook as the handouts and the book show it: without what is useless with no kernel."""

import re
from collections.abc import Iterator
from html import escape
from typing import Any

from .equations import breakable
from .files import NOTEBOOKS

# Cells' tags: those whose code is one call that tells a reader nothing, and those that need a kernel.
_ONLY_A_CALL = {"explorer", "exercise"}
_LEFT_OUT = {"answer", "needs-kernel"}
_ATTACHED = re.compile(r"!\[([^]]*)\]\(attachment:([^)]+)\)")
_EMBEDDED = re.compile(r"!\[(?P<description>[^]]*)\]\((?P<address>data:image/[^)]+)\)")


def for_reading(stem: str) -> Any:
    """Its title is in `metadata.title`. A cell's `metadata.alt` describes its picture, if it has one."""
    import nbformat

    notebook = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    kept = [cell for cell in notebook.cells if _LEFT_OUT.isdisjoint(tags(cell))]
    notebook.cells = [part for cell in kept for part in _pictures_apart(cell)]
    for cell in notebook.cells:
        if "how-to-answer" in tags(cell):  # only its heading still applies
            cell.source = "\n".join(line for line in cell.source.splitlines() if line.startswith("#"))
        if cell.cell_type == "markdown":
            cell.source = breakable(cell.source)
        _tidy_outputs(cell)
    return notebook


def _tidy_outputs(cell: Any) -> None:
    for output in cell.get("outputs", []):
        shown = output.get("data", {})
        shown.pop("application/vnd.jupyter.widget-view+json", None)
        if "text/markdown" in shown:
            shown["text/markdown"] = _EMBEDDED.sub(_image_tag, breakable(shown["text/markdown"]))
        if "image/png" in shown:
            cell.metadata.setdefault("alt", shown.get("text/plain", ""))


def _image_tag(image: re.Match[str]) -> str:
    """A problem's figure, as HTML. Sphinx's Markdown parser refuses an SVG in a data URI."""
    return f'<img src="{escape(image["address"])}" alt="{escape(image["description"])}">'


def _pictures_apart(cell: Any) -> Iterator[Any]:
    """An attached picture becomes an output, so that every picture is shown and described in one way."""
    from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

    attachments = cell.pop("attachments", {})
    if not attachments:
        yield cell
        return
    # After the opening text, each picture gives three pieces: its description, its name and the text after it.
    cell.source, *rest = _ATTACHED.split(cell.source)
    yield cell
    for alt, name, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        picture = new_output("display_data", {**attachments.get(name, {}), "text/plain": alt})
        yield new_code_cell("# A sketch", outputs=[picture], metadata={"jupyter": {"source_hidden": True}})
        yield new_markdown_cell(after)


def tags(cell: Any) -> list[str]:
    return cell.metadata.get("tags", [])


def shows_its_code(cell: Any) -> bool:
    is_folded = cell.metadata.get("jupyter", {}).get("source_hidden")
    return _ONLY_A_CALL.isdisjoint(tags(cell)) and not is_folded


def pictures(cell: Any) -> list[str]:
    """The PNG files among a cell's outputs, in base 64."""
    shown = [output.get("data", {}) for output in cell.get("outputs", [])]
    return [data["image/png"] for data in shown if "image/png" in data]
