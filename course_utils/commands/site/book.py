"""The book: each notebook's stored outputs as a page, set by Sphinx."""

import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path
from typing import Any

from ...lessons import COURSE
from ...quantities.errors import InputError
from ..files import NOTEBOOKS
from ..reading import for_reading, shows_its_code
from .downloads import sha256
from .front import write_front_page
from .live import YOUR_WORK, link

_PAGES = Path(__file__).with_name("pages")
_ERRATA = NOTEBOOKS.parent / "docs" / "errata.md"
_EXPLORER_STYLE = files("course_utils.teaching.explorers") / "explorer.css"
_SPHINX = {
    "project": "Board cooling",
    "author": "the Board cooling authors",
    "extensions": ["myst_nb", "sphinx-mathjax-offline"],
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",  # or an output shows its dollar signs
    "suppress_warnings": ["myst.header"],  # a heading that skips a level
    "smartquotes": False,  # they would curl the quotes that a student must type
    "html_theme": "sphinx_book_theme",
    "html_title": "Board cooling",
    "html_static_path": ["static"],
    "html_css_files": ["book.css"],
    "html_favicon": "favicon.svg",
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_show_search_summary": False,  # its excerpts are full of raw LaTeX
    "html_use_index": False,
    "html_context": {"default_mode": "light"},  # the pictures are drawn on white
    "html_theme_options": {
        "extra_footer": "The lessons are under CC BY 4.0, and the code under the MIT licence.",
        "use_download_button": False,
        "use_fullscreen_button": False,
        "back_to_top_button": False,  # it would cover a readout
        "navbar_persistent": [],  # or there are two search boxes
    },
}


def write_book(site: Path, with_live: bool) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "source")
        _write_source(source, site, with_live)
        command = [sys.executable, "-m", "sphinx", "-q", "-d", f"{scratch}/doctrees", str(source), str(site)]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise InputError(f"Sphinx could not build the book:\n{done.stderr[-1500:]}")
    print(done.stderr.replace(f"{source}/", ""), end="")  # such as a link in a lesson that leads nowhere
    _remove_unused_files(site)
    (site / ".nojekyll").touch()  # or GitHub Pages would hide _static


def _remove_unused_files(site: Path) -> None:
    shutil.rmtree(site / "_sources", ignore_errors=True)
    for path in (*site.glob("_static/mathjax/*.js"), *site.glob("_static/**/*.map")):
        if path.name != "tex-chtml.js":  # the one build of MathJax that the pages load
            path.unlink()


def _write_source(source: Path, site: Path, with_live: bool) -> None:
    """Write what Sphinx reads: its settings, the styles, and a file for each page."""
    import nbformat

    (source / "static").mkdir(parents=True)
    settings = "".join(f"{name} = {value!a}\n" for name, value in _SPHINX.items())
    # Or Sphinx leaves MathJax off a page whose only formulas are in its exercises.
    (source / "conf.py").write_text(settings + "def setup(app): app.set_html_assets_policy('always')")
    (source / "static/book.css").write_bytes(
        _EXPLORER_STYLE.read_bytes() + (_PAGES / "book.css").read_bytes()
    )
    shutil.copyfile(_PAGES / "favicon.svg", source / "favicon.svg")
    shutil.copyfile(_ERRATA, source / "errata.md")
    notebooks = {stem: for_reading(stem) for stem in COURSE}
    more_pages = ["errata"]
    if with_live:
        shutil.copyfile(YOUR_WORK, source / "your_work.md")
        more_pages.append("your_work")
    write_front_page(source, notebooks, more_pages, with_live)
    if with_live:
        from .forms import forms_of_the_course  # it loads Pint and SymPy

        for stem, forms in forms_of_the_course().items():
            _bring_to_life(stem, notebooks[stem], forms, site / "_static/page.js")
    for stem, notebook in notebooks.items():
        nbformat.write(_page(notebook), source / f"{stem}.ipynb")


def _page(notebook: Any) -> Any:
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata.mystnb = {
                "image": {"alt": cell.metadata.get("alt", "A figure")},
                "remove_code_source": not shows_its_code(cell),
            }
    notebook.nbformat_minor = 5
    notebook.metadata = {name: notebook.metadata[name] for name in ("kernelspec", "language_info")}
    return notebook


def _bring_to_life(stem: str, notebook: Any, forms: dict[str, str], script: Path) -> None:
    """Put each form in place of its cell's output, and the link to the live edition under the title."""
    from nbformat.v4 import new_output

    for index, form in forms.items():
        notebook.cells[int(index)].outputs = [new_output("display_data", {"text/html": form})]
    title, _, rest = notebook.cells[0].source.partition("\n")
    python = f'<script async src="_static/{script.name}?v={sha256(script)!s:.12}"></script>' if forms else ""
    notebook.cells[0].source = (
        f'{title}\n\n<p class="run"><a class="button" href="{link(stem)}">Run this lesson</a>'
        '<span class="note">The sliders and answers work on this page. To change the working itself, run the lesson. '
        f'<a href="your_work.html">Where is my work kept?</a></span>{python}</p>\n{rest}'
    )
