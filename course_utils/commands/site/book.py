"""The book: each notebook's stored outputs as a page, set by Sphinx."""

import base64
import shutil
import subprocess
import sys
import tempfile
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from ...lessons import COURSE
from ...quantities.errors import InputError
from ..files import NOTEBOOKS
from ..reading import for_reading, shows_its_code
from . import live

_PAGES = Path(__file__).with_name("pages")
_ERRATA = NOTEBOOKS.parent / "docs" / "errata.md"
_SPHINX = {
    "project": "Board cooling",
    "author": "the Board cooling authors",
    "extensions": ["myst_nb", "sphinx-mathjax-offline"],
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",  # or an output shows its dollar signs
    "smartquotes": False,  # they would curl the quotes that a student must type
    "html_theme": "sphinx_book_theme",
    "html_title": "Board cooling",
    "html_static_path": ["static"],
    "html_css_files": ["book.css"],
    "html_favicon": "favicon.svg",
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "html_context": {"default_mode": "light"},  # the pictures are drawn on white
    "html_theme_options": {
        "extra_footer": "The lessons are under CC BY 4.0, and the code under the MIT licence.",
        "use_download_button": False,
        "use_fullscreen_button": False,
        "navbar_persistent": [],  # or there are two search boxes
    },
}


def write_book(site: Path, with_live: bool) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "source")
        _write_source(source, with_live)
        command = [sys.executable, "-m", "sphinx", "-q", "-d", f"{scratch}/doctrees", str(source), str(site)]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise InputError(f"Sphinx could not build the book:\n{done.stderr[-1500:]}")
    print(done.stderr.replace(f"{source}/", ""), end="")  # such as a link in a lesson that leads nowhere
    shutil.rmtree(site / "_sources", ignore_errors=True)
    for unused in (*site.glob("_static/mathjax/*.js"), *site.glob("_static/**/*.map")):
        if unused.name != "tex-chtml.js":
            unused.unlink()
    (site / ".nojekyll").touch()  # or GitHub Pages would hide _static


def _write_source(source: Path, with_live: bool) -> None:
    import nbformat

    (source / "static").mkdir(parents=True)
    (source / "conf.py").write_text("".join(f"{name} = {value!a}\n" for name, value in _SPHINX.items()))
    shutil.copyfile(_PAGES / "book.css", source / "static/book.css")
    shutil.copyfile(_PAGES / "favicon.svg", source / "favicon.svg")
    shutil.copyfile(_ERRATA, source / "errata.md")
    cards = []
    for stem in COURSE:
        notebook = for_reading(stem)
        cards.append(_card(stem, notebook, source / "static"))
        nbformat.write(_page(stem, notebook, with_live), source / f"{stem}.ipynb")

    pages, first = [*COURSE, "errata"], next(iter(COURSE))
    run = ""
    if with_live:
        shutil.copyfile(live.YOUR_WORK, source / "your_work.md")
        pages.append("your_work")
        run = f'<a class="button quiet" href="{live.link(first)}">Run it in your browser</a>'
    front = Template((_PAGES / "front.md").read_text(encoding="utf-8"))
    (source / "index.md").write_text(
        front.substitute(first=first, run=run, cards="\n".join(cards), pages="\n".join(pages)),
        encoding="utf-8",
    )


def _card(stem: str, notebook: Any, static: Path) -> str:
    """A link for the front page, with the notebook's first picture."""
    outputs = (output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", []))
    picture = ""
    if png := next((shown["image/png"] for shown in outputs if "image/png" in shown), None):
        (static / f"{stem}.png").write_bytes(base64.b64decode(png))
        picture = f'<img src="_static/{stem}.png" alt="" loading="lazy">'
    return f'<a href="{stem}.html">{picture}<span>{escape(notebook.metadata.title)}</span></a>'


def _page(stem: str, notebook: Any, with_live: bool) -> Any:
    from nbformat.v4 import new_markdown_cell

    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "code":
            cell.metadata.mystnb = {
                "image": {"alt": cell.metadata.get("alt", "A figure")},
                "remove_code_source": not shows_its_code(cell),
            }
        if with_live and "explorer" in tags:
            note = f'This is an explorer\'s starting case. <a href="{live.link(stem)}">Move its controls</a>.'
            cells.append(new_markdown_cell(f'<p class="note">{note}</p>'))
    if with_live:
        title, _, rest = cells[0].source.partition("\n")
        cells[0].source = (
            f'{title}\n\n<p class="run"><a class="button" href="{live.link(stem)}">Run this lesson</a>'
            '<span class="note">Move the sliders and have your answers checked, with nothing to install. '
            f'<a href="your_work.html">Where is my work kept?</a></span></p>\n{rest}'
        )
    notebook.cells = cells
    notebook.nbformat_minor = 5
    notebook.metadata = {name: notebook.metadata[name] for name in ("kernelspec", "language_info")}
    return notebook
