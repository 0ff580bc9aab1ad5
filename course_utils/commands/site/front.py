"""The book's front page: a cover picture, and a card for each notebook with its first picture and its question."""

import base64
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from ...lessons import CONTENTS, CourseNotebook
from ..reading import pictures, tags
from .live import link

_TEMPLATE = Path(__file__).with_name("pages") / "front.md"
_ON_THE_COVER = "06_a_real_board"


def write_front_page(source: Path, notebooks: dict[str, Any], more_pages: list[str], with_live: bool) -> None:
    """Write index.md and its pictures into Sphinx's `source` folder. `notebooks` are by their stems."""
    first, *others = CONTENTS
    cards = [_card(source, record, notebooks[record.stem]) for record in others]
    run_button = f'<a class="button quiet" href="{link(first.stem)}">Run it in your browser</a>'
    page = Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        first=first.stem,
        run=run_button if with_live else "",
        cover=_cover(source, notebooks[_ON_THE_COVER]),
        cards="\n".join(cards),
        pages="\n".join([*notebooks, *more_pages]),
    )
    (source / "index.md").write_text(page, encoding="utf-8")


def _card(source: Path, record: CourseNotebook, notebook: Any) -> str:
    illustrated = [cell for cell in notebook.cells if pictures(cell)]
    image = _save_image(source, illustrated[0], record.stem) if illustrated else ""
    title = escape(notebook.metadata.title)
    return f'<a href="{record.stem}.html">{image}<b>{title}</b><span>{escape(record.question)}</span></a>'


def _cover(source: Path, notebook: Any) -> str:
    explorer = next(cell for cell in notebook.cells if "explorer" in tags(cell))
    image = _save_image(source, explorer, "cover", explorer.metadata.alt)
    return f'<a href="{_ON_THE_COVER}.html">{image}</a>'


def _save_image(source: Path, cell: Any, name: str, alt: str = "") -> str:
    """Save the cell's first picture, and return the HTML that shows it."""
    png = base64.b64decode(pictures(cell)[0])
    (source / "static" / f"{name}.png").write_bytes(png)
    return f'<img src="_static/{name}.png" alt="{escape(alt)}">'
