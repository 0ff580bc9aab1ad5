"""Handouts: each notebook as one HTML file that needs no network, and prints whole."""

import re
from collections.abc import Iterator
from copy import copy
from html import escape
from pathlib import Path
from typing import Any

from ..lessons import COURSE
from .arguments import FOLDER, add_command
from .files import write_new
from .mathml import MATH_STYLE, mathml
from .reading import for_reading, pictures, shows_its_code

_MATHS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
_STYLE = Path(__file__).with_name("handout.css")


def declare(commands: Any) -> None:
    parser = add_command(
        commands, "export", write_handouts, "write the lessons as HTML", "board-cooling export handouts"
    )
    parser.add_argument("folder", **FOLDER, help="where to write the pages")


def write_handouts(folder: Path) -> None:
    """Write each notebook as an HTML page, with pictures in place of widgets, and an index.html.
    The pages hold everything that they show, so they need no network. Print them from a browser."""
    write_new(folder, ((name, page.encode()) for name, page in _pages()))


def _pages() -> Iterator[tuple[str, str]]:
    """Each page's file name and HTML."""
    links = ""
    home = '<nav><a href="index.html">Board cooling: all pages</a></nav>'
    for stem in COURSE:
        notebook = for_reading(stem)
        links += f'<p><a href="{stem}.html">{escape(notebook.metadata.title)}</a></p>\n'
        yield f"{stem}.html", _page(notebook.metadata.title, home + _handout(notebook))
    note = (
        "These pages show each explorer at its starting case. "
        "To move its controls, or to have an answer checked, run the notebooks."
    )
    yield "index.html", _page("Board cooling", f"<h1>Board cooling</h1>\n{links}<p>{note}</p>")


def _page(title: str, body: str) -> str:
    from pygments.formatters import HtmlFormatter

    style = _STYLE.read_text("utf-8") + HtmlFormatter().get_style_defs(".highlight") + MATH_STYLE
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>{escape(title)}</title>\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n<style>{style}</style></head>\n'
        f"<body><main>{body}</main>\n<footer>By the Board cooling authors, CC BY 4.0.</footer></body></html>\n"
    )


def _handout(notebook: Any) -> str:
    from bs4 import BeautifulSoup
    from nbconvert import HTMLExporter

    descriptions = []
    for cell in notebook.cells:
        cell.metadata.transient = {"remove_source": not shows_its_code(cell)}
        descriptions += [cell.metadata.alt for _ in pictures(cell)]

    exporter = HTMLExporter(
        template_name="basic",
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        exclude_anchor_links=True,
    )
    exporter.log.disabled = True  # it warns of the missing alt text that is added below
    html, _ = exporter.from_notebook_node(notebook)
    page = BeautifulSoup(html, "html.parser")
    for image, description in zip(page.select(".output_png img"), descriptions, strict=True):
        image["alt"] = description
    for link in page.select("a[href$='.ipynb']"):
        link["href"] = str(link["href"]).removesuffix("ipynb") + "html"
    _typeset_maths(page)
    _unfold_for_paper(page)
    return str(page)


def _typeset_maths(page: Any) -> None:
    from bs4 import BeautifulSoup

    for block in page.select(".text_cell_render, .output_markdown"):
        for words in block.find_all(string=_MATHS):
            if not words.find_parent("code"):
                words.replace_with(BeautifulSoup(_with_mathml(words), "html.parser"))


def _unfold_for_paper(page: Any) -> None:
    """A browser prints only what is open. So each folded part gets an open twin, which shows only in print."""
    for folded in page.select("details"):
        twin = copy(folded)
        twin.attrs |= {"open": "", "class": "on-paper"}
        folded.insert_after(twin)


def _with_mathml(words: str) -> str:
    """Text as HTML, with its $...$ and $$...$$ as MathML."""
    html = ""
    done = 0
    for found in _MATHS.finditer(words):
        html += escape(words[done : found.start()])
        displayed, inline = found.groups()
        html += mathml(displayed, "block") if displayed else mathml(inline)
        done = found.end()
    return html + escape(words[done:])
