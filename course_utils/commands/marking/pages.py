"""Fill the templates. Every value is escaped, but for the course's own Markdown."""

import re
from functools import lru_cache
from typing import Any

import mistune
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ...teaching.style import BLUE, GREY, METAL, ORANGE, RED, SKY
from ..mathml import MATH_STYLE, mathml
from .marks import points_text
from .submission import Mark

_BY_HAND = ("left to a human", METAL)
OUTCOMES = {
    "right": ("right", BLUE),
    "close": ("near miss", SKY),
    "slip": ("named slip", ORANGE),
    "wrong": ("wrong", RED),
    "dimension": ("wrong", RED),
    "unanswered": ("not answered", GREY),
    "by hand": _BY_HAND,
}


def outcome(mark: Mark) -> tuple[str, str]:
    """In words, and as a colour."""
    return _BY_HAND if mark.points is None else OUTCOMES[mark.verdict]


class _WithMathML(mistune.HTMLRenderer):
    def inline_math(self, text: str) -> str:
        return "<wbr>".join(map(_typeset, _sides(text)))


_typeset = lru_cache(maxsize=4000)(mathml)  # every student's step starts with the same formula


def _sides(latex: str) -> list[str]:
    """A line of working, cut before each equals sign, since MathML does not wrap."""
    sides: list[str] = []
    for piece in re.split(r"(?= = )", latex):
        is_open = sides and ("\\begin" in latex or sides[-1].count("{") != sides[-1].count("}"))
        sides.append(sides.pop() + piece if is_open else piece)
    return [f"\\displaystyle {side}" if "\\displaystyle" in latex else side for side in sides]


_to_html = mistune.create_markdown(renderer=_WithMathML(), plugins=["table", "math"])


@lru_cache(maxsize=2000)  # students share many a step
def _paragraph(source: str) -> str:
    return str(_to_html(source))


def markdown(source: str) -> Markup:
    return Markup("".join(map(_paragraph, source.split("\n\n"))))


_TEMPLATES = Environment(
    loader=PackageLoader(__package__), autoescape=True, undefined=StrictUndefined, trim_blocks=True
)
_TEMPLATES.filters |= {"markdown": markdown, "points": points_text}
_TEMPLATES.globals.update(outcome=outcome, math_style=Markup(MATH_STYLE))


def page(template: str, **values: Any) -> bytes:
    return _TEMPLATES.get_template(template).render(values).encode()
