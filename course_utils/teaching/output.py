"""Mathematics and tables as cell outputs that JupyterLab, GitHub and the handouts all render."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import sympy as sp

from ..formulas.notation import latex
from ..formulas.tree import Formula
from ..quantities.formatting import text
from .caution import SIGN, caution_paragraphs, cautions_carried_by

STRUT = r"\rule[-1.4em]{0em}{3em}"  # keeps one step's fractions clear of the next one's


@dataclass(frozen=True, repr=False)
class Markdown:
    source: str

    def _repr_markdown_(self) -> str:
        return self.source

    def __repr__(self) -> str:
        return self.source


def display(*things: Any, **options: Any) -> Any:
    """IPython's, which is loaded only now: a page of the book runs without it."""
    from IPython import display

    return display.display(*things, **options)


def equation(body: str) -> str:
    return rf"$\displaystyle {body} {STRUT}$"


def show(*expressions: Any) -> None:
    """Display SymPy expressions side by side, in the course's notation."""
    display(Markdown(equation(r",\qquad ".join(map(latex, expressions)))))


def plain(words: str) -> str:
    """Text that Markdown will leave as it is."""
    one_line = " ".join(words.split())
    without_html = escape(one_line, quote=False)
    without_markdown = re.sub(r"([\\`*_|\[\]])", r"\\\1", without_html)
    return without_markdown.replace("$", r"\\$")  # a dollar would start mathematics


def markdown_table(header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> str:
    lines = [[_cell(title) for title in header], [":--"] * len(header)]
    for row in rows:
        lines.append([_cell(value) for value in row])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _cell(value: Any) -> str:
    if isinstance(value, Markdown):
        return value.source
    is_symbolic = isinstance(value, sp.Basic) and not value.is_Float
    if is_symbolic or isinstance(value, Formula):
        return f"${latex(value)}$".replace(r"\frac", r"\dfrac")
    shown = plain(value if isinstance(value, str) else text(value))
    return f"{shown} {SIGN}" if cautions_carried_by(value) else shown


def table(header: Sequence[Any], *rows: Sequence[Any]) -> None:
    """Display a table whose cells are words, numbers, quantities or SymPy expressions.

    A worksheet's result that is outside its law's range is marked, and the reason follows the table.
    """
    cautions = [caution for row in rows for value in row for caution in cautions_carried_by(value)]
    display(Markdown("\n\n".join([markdown_table(header, rows), *caution_paragraphs(cautions)])))
