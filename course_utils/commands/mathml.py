"""Mathematics for pages that need no network: browsers draw MathML themselves, where LaTeX needs a script."""

import re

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
