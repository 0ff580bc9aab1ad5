import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from ..lessons import COURSE
from .arguments import FOLDER, add_command
from .files import NOTEBOOKS, write_new

_MATHS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
# LaTeX that the converter does not know, or sets badly.
_RESPELLINGS = [
    (r"\{aligned\}", "{split}"),
    (r"\[\d+pt\]", ""),
    (r"\{,\}", r"\\text{,}"),
    (r"\\mathrm\{(\w)\}", r"\\text{\1}"),
    (r"\\ln\b", r"\\,\\ln\\,"),
]
_STYLE = """<style>main { max-width: 960px; margin: auto } math[display=block] { margin: 0.8em 0 }
math { font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math }
mover > mo:last-child { font-size: 1.4em; font-weight: bold }
.jp-OutputArea-output > p > math { margin: 0.4em 0 }
mtd { text-align: left; math-style: normal; padding: 0.3em 0 }</style>"""


def declare(commands: Any) -> None:
    parser = add_command(
        commands, "export", write_handouts, "write the lessons as HTML", "board-cooling export handouts"
    )
    parser.add_argument("folder", **FOLDER, help="where to write the pages")


def write_handouts(folder: Path) -> None:
    """Write each notebook as an HTML page, with pictures in place of widgets, and an index.html.
    The pages hold everything that they show, so they need no network."""
    write_new(folder, ((name, page.encode()) for name, page in _pages()))


def _pages() -> Iterator[tuple[str, str]]:
    import nbformat

    links = ""
    for stem in COURSE:
        notebook = nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4)
        title = notebook.metadata.title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
        links += f'<p><a href="{stem}.html">{escape(title)}</a></p>\n'
        yield f"{stem}.html", _handout(notebook)
    yield (
        "index.html",
        '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>Board cooling</title>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        '<body style="font: 18px sans-serif; max-width: 40em; margin: 3em auto; padding: 0 1em">\n'
        f"<h1>Board cooling</h1>\n{links}"
        "<p>These pages show each explorer at its starting case. To move its controls, or to have an "
        "answer checked, run the notebooks.</p>\n<p>By the Board cooling authors, CC BY 4.0.</p>\n</body></html>\n",
    )


def _handout(notebook: Any) -> str:
    from bs4 import BeautifulSoup
    from nbconvert import HTMLExporter

    notebook.metadata.pop("widgets", None)
    notebook.cells = [
        cell for cell in notebook.cells if not cell.source.startswith(("practice =", "practice.check"))
    ]
    descriptions = []
    for cell in notebook.cells:
        if cell.source.startswith("## Practise"):
            cell.source = "## Practise"  # the rest tells how to use the cells that are left out
        if cell.source.startswith("practice.ask"):
            cell.metadata.transient = {"remove_source": True}
        for output in cell.get("outputs", []):
            shown = output.get("data", {})
            shown.pop("application/vnd.jupyter.widget-view+json", None)
            if "image/png" in shown:
                descriptions.append(cell.metadata.get("alt", shown.get("text/plain", "")))

    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    exporter.log.disabled = True  # it warns of the missing alt text that is added below
    page = BeautifulSoup(exporter.from_notebook_node(notebook)[0], "html.parser")
    for script in page.select("script"):
        script.decompose()
    for image, description in zip(page.select(".jp-RenderedImage img"), descriptions, strict=True):
        image["alt"] = description
    for link in page.select("a[href$='.ipynb']"):
        link["href"] = str(link["href"]).removesuffix("ipynb") + "html"
    for block in page.select(".jp-RenderedMarkdown"):
        for words in block.find_all(string=_MATHS):
            if not words.find_parent("code"):
                words.replace_with(BeautifulSoup(_with_mathml(words), "html.parser"))
    home = '<p><a href="index.html">Board cooling: all pages</a></p>'
    return str(page).replace("</head>", f"{_STYLE}</head>", 1).replace("<main>", f"<main>{home}", 1)


def _with_mathml(words: str) -> str:
    """Browsers draw MathML themselves, where LaTeX would need a script from the network."""
    from latex2mathml.converter import convert

    from ..teaching.output import STRUT

    html, done = "", 0
    for found in _MATHS.finditer(words):
        latex = (found[1] or found[2]).replace(STRUT, "")
        for pattern, replacement in _RESPELLINGS:
            latex = re.sub(pattern, replacement, latex)
        html += escape(words[done : found.start()]) + convert(
            latex, display="block" if found[1] else "inline"
        )
        done = found.end()
    return html + escape(words[done:])
