"""Pages that need no network. Every value in a template is escaped, but for Markdown that is harmless."""

import re
from collections.abc import Callable
from functools import lru_cache
from html import escape, unescape
from itertools import count

import mistune
from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ..teaching.output import STRUT
from .mathml import MATH_STYLE, mathml, maths_in_html

_NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?(?![\w.])")
_STAND_IN = "9081726354"  # starts a number that holds the place of another; no working has these digits


class _Renderer(mistune.HTMLRenderer):
    def __init__(self, maths: Callable[[str], str]) -> None:
        super().__init__()
        self.inline_math = maths
        self.block_math = lambda text: maths(rf"\displaystyle {text}") + "\n"

    def text(self, text: str) -> str:
        return escape(unescape(text), quote=False)  # an entity stands for its character, as in Jupyter

    def image(self, text: str, url: str, title: str | None = None) -> str:
        # Mistune refuses an SVG. A figure's has been made safe, and `harmless` lets no other image get here.
        if url.startswith("data:image/svg+xml;base64,"):
            return f'<img src="{escape(url)}" alt="{escape(Markup(text).striptags())}" />'
        return super().image(text, url, title)


def _with_breaks(latex: str) -> str:
    """MathML for a formula. A worksheet's line of working may wrap before each equals sign."""
    is_a_line_of_working = STRUT in latex
    if not is_a_line_of_working:
        return _typeset(latex)
    # Students' lines differ only in their numbers. With stand-ins for those, a class shares one cached line.
    numbers = _NUMBER.findall(latex)
    places = count()
    with_stand_ins = _NUMBER.sub(lambda _: f"{_STAND_IN}{next(places)}", latex)
    typeset = "<wbr>".join(_typeset(side) for side in _sides(with_stand_ins))
    return re.sub(rf"{_STAND_IN}(\d+)", lambda place: numbers[int(place[1])], typeset)


@lru_cache(maxsize=4000)
def _typeset(latex: str) -> str:
    try:
        return mathml(latex)
    except Exception:  # an author's faulty LaTeX; the converter's errors share no base
        return f"<code>{escape(latex)}</code>"


def _sides(latex: str) -> list[str]:
    """A line of working, cut before each equals sign, since MathML does not wrap."""
    sides: list[str] = []
    for piece in re.split(r"(?= = )", latex):
        if sides and ("\\begin" in latex or _has_an_open_brace(sides[-1])):
            sides[-1] += piece
        else:
            sides.append(piece)
    if "\\displaystyle" in latex:
        return [f"\\displaystyle {side}" for side in sides]
    return sides


def _has_an_open_brace(latex: str) -> bool:
    return latex.count("{") != latex.count("}")


_WITH_MATHML = mistune.create_markdown(renderer=_Renderer(_with_breaks), plugins=["table", "math"])
_PLAIN = mistune.create_markdown(renderer=_Renderer(maths_in_html), plugins=["table", "math"])


@lru_cache(maxsize=2000)  # students share many a step
def _paragraph(source: str, convert: mistune.Markdown) -> str:
    source = source.replace(r"\\$", "&#36;")  # a dollar sign that starts no formula
    formulas_on_one_line = re.sub(r"\$[^$]+\$", lambda maths: maths[0].replace("\n", " "), source)
    return str(convert(formulas_on_one_line))


def _html(source: str, convert: mistune.Markdown) -> str:
    return "".join(_paragraph(paragraph, convert) for paragraph in source.split("\n\n"))


def markdown(source: str) -> Markup:
    """Markdown as HTML, with its formulas as MathML."""
    return Markup(_html(source, _WITH_MATHML))


def plain_html(source: str) -> Markup:
    """The same for a course platform, which may strip MathML, and has no style for a table."""
    return Markup(_html(source, _PLAIN).replace("<table>", '<table cellpadding="6">'))


def templates(package: str) -> Environment:
    """Those in the package's own folder of templates, which may extend page.html."""
    loader = ChoiceLoader([PackageLoader(package), PackageLoader(__package__)])
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {"markdown": markdown, "plain_html": plain_html}
    environment.globals["math_style"] = Markup(MATH_STYLE)
    return environment
