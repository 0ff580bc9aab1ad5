"""Lets a worked step, or a row of equations, wrap: or a phone or a sheet of paper would not show its end."""

import re

_STEP = re.compile(r"^\$\\displaystyle (.+)\$$", re.MULTILINE)
_ROW = re.compile(r"^\$\$(.+\\qquad.+)\$\$$", re.MULTILINE)
_ONE_LINE = re.compile(r"\\(begin|end)\{aligned\}|\\\\(\[\w+\])?|&(?==)|\\rule\[[^]]*\]\{\w+\}\{\w+\}")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.")
_LONG_SUM = 100  # in characters. A line that ended in "= 27 °C" would pass for the result
_OPENS, _CLOSES = ("{", r"\left", r"\begin"), ("}", r"\right", r"\end")


def breakable(markdown: str) -> str:
    """Neither MathJax nor MathML breaks a formula, so each part of a step becomes a formula of its own."""
    return _ROW.sub(_in_parts, _STEP.sub(_in_parts, markdown))


def _in_parts(step: re.Match[str]) -> str:
    if "$" in step[1] or set(re.findall(r"\\begin\{(\w+)\}", step[1])) - {"aligned"}:
        return step[0]
    in_a_row = r"\qquad" in step[1]  # then each equation stays whole
    parts, depth, past_the_name = [""], 0, False
    for token in _TOKEN.findall(_ONE_LINE.sub("", step[1])):
        depth += (token in _OPENS) - (token in _CLOSES)
        if token == "&":  # columns, which only the alignment can hold
            return step[0]
        if not depth and not in_a_row:
            if (token == "=" and past_the_name) or (token == "+" and len(parts[-1]) > _LONG_SUM):
                parts.append("{}")
            past_the_name |= token == "="
        parts[-1] += token
        if token == r"\qquad" and not depth:
            parts.append("")
    return "\N{ZERO WIDTH SPACE}".join(rf"$\displaystyle {part.strip()}$" for part in parts)
