"""Mathematics for pages that need no network: browsers draw MathML themselves, where LaTeX needs a script."""

import re
from functools import lru_cache
from html import escape
from xml.etree import ElementTree

# LaTeX that the converter does not know, or sets badly.
_RESPELLINGS = [
    (r"\{aligned\}", "{split}"),
    (r"\[\d+pt\]", ""),
    (r"\{,\}", r"\\text{,}"),
    (r"\\mathrm\{(\w)\}", r"\\text{\1}"),
    (r"\\ln\b", r"\\,\\ln\\,"),
]
MATH_STYLE = """
math { font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", "DejaVu Math TeX Gyre", math }
mover > mo:last-child { font-size: 1.4em; font-weight: bold }
mtd { text-align: left; math-style: normal; padding: 0.3em 0 }"""


def mathml(latex: str, display: str = "inline") -> str:
    """`display` is "inline" or "block"."""
    from latex2mathml.converter import convert

    from ..teaching.output import STRUT

    latex = latex.replace(STRUT, "")
    for pattern, replacement in _RESPELLINGS:
        latex = re.sub(pattern, replacement, latex)
    return convert(latex, display=display)


@lru_cache(maxsize=1000)
def maths_in_html(latex: str) -> str:
    """Subscripts and powers as plain HTML. Anything more stays LaTeX, for the platform's MathJax."""
    try:
        return _in_html(ElementTree.fromstring(mathml(latex)))
    except Exception:  # _in_html's ValueError, or one of the converter's, which share no base
        return escape(rf"\({latex}\)")


def _in_html(node: ElementTree.Element) -> str:
    """Raises ValueError for MathML that plain HTML cannot show."""
    text = escape(node.text or "")
    tag = node.tag.rpartition("}")[2]  # without its namespace
    children = [_in_html(child) for child in node]
    is_one_letter = len(text) == 1 and text.isalpha()
    match tag, children:
        case "mi", _ if is_one_letter and not node.get("mathvariant"):
            return f"<i>{text}</i>"
        case "mo", _ if node.text in ("=", "<", ">", "≤", "≥", "≈", "×", "+"):
            return f" {text} "
        case "mi" | "mn" | "mo" | "mtext" | "mrow" | "math", parts if not text.startswith("\\"):
            return text + "".join(parts)
        case "mspace", _:
            return " "
        case "msub", [base, below]:
            return f"{base}<sub>{below}</sub>"
        case "msup", [base, above]:
            return f"{base}<sup>{above}</sup>"
        case "mover", [base, "˙"] if base.endswith("</i>"):
            return base.removesuffix("</i>") + "\N{COMBINING DOT ABOVE}</i>"
    raise ValueError(node.tag)
