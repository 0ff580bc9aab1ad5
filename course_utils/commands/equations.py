r"""Lets a worked step, or a row of equations, wrap on a phone or on paper.

Neither MathJax nor MathML breaks a formula across lines. So `breakable` cuts a long formula into several short
ones, and joins them with a space of no width, at which a line may break:

>>> breakable(r"$\displaystyle A = L W = 6$").split("\N{ZERO WIDTH SPACE}")
['$\\displaystyle A = L W$', '$\\displaystyle {}= 6$']
"""

import re

_STEP = re.compile(r"^\$\\displaystyle (.+)\$$", re.MULTILINE)
_ROW = re.compile(r"^\$\$(.+\\qquad.+)\$\$$", re.MULTILINE)
# What sets a step out on several aligned lines. Without it, the step is one line.
_ALIGNMENT = re.compile(r"\\(begin|end)\{aligned\}|\\\\(\[\w+\])?|&(?==)|\\rule\[[^]]*\]\{\w+\}\{\w+\}")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.")
# In characters. A shorter sum stays whole, since a line that ended in "= 27 °C" would pass for the result.
_LONG_SUM = 100
_OPENS = ("{", r"\left", r"\begin")
_CLOSES = ("}", r"\right", r"\end")


def breakable(markdown: str) -> str:
    """The same Markdown, with each part of a step, or each equation of a row, as a formula of its own."""
    return _ROW.sub(_in_parts, _STEP.sub(_in_parts, markdown))


def _in_parts(found: re.Match[str]) -> str:
    latex = found[1]
    tokens = _TOKEN.findall(_ALIGNMENT.sub("", latex))
    is_several_formulas = "$" in latex
    other_environments = set(re.findall(r"\\begin\{(\w+)\}", latex)) - {"aligned"}
    has_columns = "&" in tokens
    if is_several_formulas or other_environments or has_columns:
        return found[0]
    parts = _equations_of_row(tokens) if r"\qquad" in latex else _parts_of_step(tokens)
    return "\N{ZERO WIDTH SPACE}".join(rf"$\displaystyle {part.strip()}$" for part in parts)


def _equations_of_row(tokens: list[str]) -> list[str]:
    """Cut after each wide space that is outside all brackets."""
    parts = [""]
    depth = 0
    for token in tokens:
        depth += _change_of_depth(token)
        parts[-1] += token
        if token == r"\qquad" and depth == 0:
            parts.append("")
    return parts


def _parts_of_step(tokens: list[str]) -> list[str]:
    """Cut before each equals sign but the first, and inside a long sum. Never cut inside brackets."""
    parts = [""]
    depth = 0
    seen_an_equals = False
    for token in tokens:
        depth += _change_of_depth(token)
        if depth == 0:
            is_a_later_equals = token == "=" and seen_an_equals
            continues_a_long_sum = token == "+" and len(parts[-1]) > _LONG_SUM
            if is_a_later_equals or continues_a_long_sum:
                parts.append("{}")  # an empty left side keeps the space around the sign
            if token == "=":
                seen_an_equals = True
        parts[-1] += token
    return parts


def _change_of_depth(token: str) -> int:
    if token in _OPENS:
        return 1
    return -1 if token in _CLOSES else 0
