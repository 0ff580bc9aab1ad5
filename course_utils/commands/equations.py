"""Lets a worked step wrap at its equals signs, so that a phone or a sheet of paper shows its result too."""

import re

_STEP = re.compile(r"^\$\\displaystyle (.+)\$$", re.MULTILINE)
_ONE_LINE = re.compile(r"\\(begin|end)\{aligned\}|\\\\(\[\w+\])?|&(?==)|\\rule\[[^]]*\]\{\w+\}\{\w+\}")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.")
_OPENS, _CLOSES = ("{", r"\left", r"\begin"), ("}", r"\right", r"\end")


def breakable(markdown: str) -> str:
    """Neither MathJax nor MathML breaks a formula, so each part of a step becomes a formula of its own."""
    return _STEP.sub(_in_parts, markdown)


def _in_parts(step: re.Match[str]) -> str:
    if "$" in step[1] or set(re.findall(r"\\begin\{(\w+)\}", step[1])) - {"aligned"}:
        return step[0]
    parts, depth, has_a_side = [""], 0, False
    for token in _TOKEN.findall(_ONE_LINE.sub("", step[1])):
        depth += (token in _OPENS) - (token in _CLOSES)
        if token == "&":  # columns, which only the alignment can hold
            return step[0]
        if token == "=" and not depth:
            if has_a_side:  # a name stays with its first formula
                parts.append("{}")
            has_a_side = True
        parts[-1] += token
        if token == r"\qquad" and not depth:
            parts.append("")
            has_a_side = False
    return "\N{ZERO WIDTH SPACE}".join(rf"$\displaystyle {part.strip()}$" for part in parts)
