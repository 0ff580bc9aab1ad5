r"""`{name}` in a question stands for the value of that given.

Braces in maths or code, or after `_`, `^` or a TeX command, are the author's own. So is `\{name}`.

>>> filled(r"Air at {V} cools T_{V}, $\dot{V}$ and `{V}`.", {"V": "4 m/s"})
'Air at 4 m/s cools T_{V}, $\\dot{V}$ and `{V}`.'
>>> names_in("From {T_in} to { T_out }, in {1, 2} steps.")
['T_in', 'T_out']
"""

import re
from collections.abc import Mapping

from .markup import CODE_SPAN, MATHS

_TEX_ARGUMENTS = r"(?:\\[a-zA-Z]+|[_^])(?:\{[^{}]*\})+"
_ESCAPED_BRACE = r"\\\{"
_PLACEHOLDER = r"\{ *(?P<name>[^\W\d]\w*) *\}"
# The other kinds are matched only so that the search steps over them.
_PIECE = re.compile("|".join([CODE_SPAN, MATHS, _TEX_ARGUMENTS, _ESCAPED_BRACE, _PLACEHOLDER]))


def names_in(text: str) -> list[str]:
    """The name in each placeholder, in order."""
    return [piece["name"] for piece in _PIECE.finditer(text) if piece["name"]]


def filled(text: str, values: Mapping[str, str]) -> str:
    """A placeholder that has no value stays as it is."""
    if "{" not in text:
        return text
    return _PIECE.sub(lambda piece: values[piece["name"]] if piece["name"] in values else piece[0], text)
