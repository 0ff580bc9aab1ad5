r"""A page of feedback as another type of file: a notebook, a text file or a zip.

The page's HTML goes in. Jupyter strips MathML from a notebook, so each formula is turned back into LaTeX.

>>> page = b"<style></style><h1>Week 5</h1><p><math><mfrac><mi>q</mi><mn>2</mn></mfrac></math> is right.</p>"
>>> print(as_text(page).decode("utf-8-sig"))
Week 5
$\frac{q}{2}$ is right.
"""

import io
import json
import re
import zipfile
from functools import lru_cache
from html import unescape
from xml.etree import ElementTree

_FORMULA = re.compile(r"<math\b.*?</math>", re.DOTALL)
_TAG = re.compile(r"<[^>]*>")
_END_OF_LINE = re.compile(r"</(p|h\d|tr|li|div)>|<br ?/?>")
_END_OF_CELL = re.compile(r"</t[dh]>\s*")
_IMAGE = re.compile(r'<img\b[^>]*\balt="([^"]*)"[^>]*>')
_UPRIGHT_LETTERS = re.compile(r"(\\mathrm\{[\w~]+\})+")  # MathML has an element for each letter of a unit
_LONE_DOLLAR = "<span>&#36;</span>"  # which starts no formula

# The LaTeX of each MathML element that arranges its children, which are numbered.
_LAYOUTS = {
    "mfrac": r"\frac{{{0}}}{{{1}}}",
    "mroot": r"\sqrt[{1}]{{{0}}}",
    "msub": "{{{0}}}_{{{1}}}",
    "msup": "{{{0}}}^{{{1}}}",
    "msubsup": "{{{0}}}_{{{1}}}^{{{2}}}",
    "mover": r"\overset{{{1}}}{{{0}}}",
    "munder": r"\underset{{{1}}}{{{0}}}",
    "munderover": "{{{0}}}_{{{1}}}^{{{2}}}",
}
_SIGNS = str.maketrans(
    {sign: f"\\{sign}" for sign in "{}%#&_$"}
    | {
        "<": r"\lt ",
        ">": r"\gt ",
        "\\": r"\backslash ",
        "\u2061": "",
        "\u2062": "",
    }  # the last two are invisible
)


def as_notebook(page: bytes) -> bytes:
    """A notebook with no code, and a Markdown cell for each section of the page."""
    body = _with_latex(_body(page).replace("$", _LONE_DOLLAR))
    cells = [
        {"cell_type": "markdown", "metadata": {}, "source": _without_blank_lines(section)}
        for section in re.split(r"(?=<h2\b)", body)
    ]
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(notebook, ensure_ascii=False, indent=1).encode()


def as_text(page: bytes) -> bytes:
    """The page's words. A figure gives way to its description."""
    html = _IMAGE.sub(r"\1", _with_latex(_body(page)))
    html = _END_OF_LINE.sub("\n", _END_OF_CELL.sub("\t", html))
    return _without_blank_lines(unescape(_TAG.sub("", html))).encode("utf-8-sig")


def as_zip(page: bytes) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("feedback.html", page)
    return content.getvalue()


def _body(page: bytes) -> str:
    return page.decode().partition("</style>")[2].replace("</html>", "")


def _without_blank_lines(text: str) -> str:
    """After a blank line, Jupyter would read the HTML, and a student's words in it, as Markdown."""
    return "\n".join(line for line in text.splitlines() if line.strip())


def _with_latex(html: str) -> str:
    html = html.replace("</math><wbr>", "</math> ")  # or two formulas would meet in "$$"
    return _FORMULA.sub(lambda formula: _formula(formula[0]), html)


@lru_cache(maxsize=4000)  # students share many a formula
def _formula(mathml: str) -> str:
    try:
        latex = _latex(ElementTree.fromstring(mathml)).strip()
    except (ElementTree.ParseError, IndexError):  # from an author's faulty LaTeX
        return _TAG.sub(" ", mathml)
    with_whole_words = _UPRIGHT_LETTERS.sub(lambda run: run[0].replace(r"}\mathrm{", ""), latex)
    return f"${with_whole_words}$"


def _latex(element: ElementTree.Element) -> str:
    tag = element.tag.rpartition("}")[2]  # without its namespace
    children = [_latex(child) for child in element]
    text = element.text or ""
    if tag == "mover" and children[1] == "\N{DOT ABOVE}":
        return rf"\dot{{{children[0]}}}"
    if tag in _LAYOUTS:
        return _LAYOUTS[tag].format(*children)
    match tag:
        case "msqrt":
            return rf"\sqrt{{{''.join(children)}}}"
        case "mtable":
            return r"\begin{matrix}" + r" \\ ".join(children) + r"\end{matrix}"
        case "mtr":
            return " & ".join(children)
        case "mspace":
            return r"\,"
        case "mphantom" | "annotation":
            return ""
        case "mtext" | "mi" | "mo" if _is_upright(element, tag):
            return r"\mathrm{" + re.sub(r"\s", "~", text.translate(_SIGNS)) + "}"
    return text.translate(_SIGNS) + "".join(children)


def _is_upright(element: ElementTree.Element, tag: str) -> bool:
    """Words, units and the names of functions are upright. A single letter is a symbol, in italics."""
    return tag == "mtext" or element.get("mathvariant") == "normal" or len(element.text or "") > 1
