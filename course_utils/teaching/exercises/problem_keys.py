"""The keys that a problem may have in its file, and the check that each is laid out as it should be.

A key's *shape* is written like the data that it stands for:

    str                a value of this type
    [shape]            a list, of any length
    {str: shape}       a table, with any names
    Row(a, b, c)       a list of exactly these; with last_is_optional, c may be left out

>>> _fits([["L", "40 mm"], ["N", 8, "tubes"]], [Row(str, str | int, str, last_is_optional=True)])
True
"""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ...quantities.inputs import require
from .proving import require_known


class Row:
    def __init__(self, *shapes: Any, last_is_optional: bool = False) -> None:
        self.shapes = shapes
        self.least_length = len(shapes) - 1 if last_is_optional else len(shapes)


class Key(NamedTuple):
    shape: Any
    example: str  # shown to an author who gets it wrong
    is_required: bool = False


_NUMBER = int | float
_VALUE = str | int | float
_CHANGES = {str: _VALUE}
_SLIPS = Key([Row(str, _CHANGES, str, last_is_optional=True)], '[["That counts one face.", { A = "L * W" }]]')

# Each key is passed to the exercise as the field of the same name, so a new key needs a field too: in Exercise,
# Concept, WorkedProblem or Derivation. problem_file.py converts its value, and proving.py checks its meaning.
_COMMON_KEYS = {
    "question": Key(str, '"What power does it shed?"', is_required=True),
    "hints": Key([str], '["Find Re first."]'),
    "points": Key(_NUMBER, "2"),
    "see": Key(str, '"A heading in the lesson"'),
    "your_turn": Key(bool, "true"),
}
CONCEPT_KEYS = _COMMON_KEYS | {
    "options": Key(
        [Row(str, str, last_is_optional=True)],
        '[["halves", "Why one might think so."], ["doubles", "Why it does."]]',
        is_required=True,
    ),
    "answer": Key(str, '"b"', is_required=True),
}
CALCULATION_KEYS = _COMMON_KEYS | {
    "givens": Key(
        [Row(str, _VALUE, str, last_is_optional=True)],
        '[["L", "40 mm", "length"], ["N", 8, "tubes"]]',
        is_required=True,
    ),
    "steps": Key(
        [Row(str, str, str, last_is_optional=True)], '[["The area:", "A = L * W", "m²"]]', is_required=True
    ),
    "vary": Key({str: Row(_NUMBER, _NUMBER)}, "{ V = [2, 8] }, in the given's own unit"),
    "require": Key([str], '["Re < 2300"]'),
    "slips": _SLIPS,
    "more_slips": _SLIPS,
    "also": Key({str: _CHANGES}, """{ "Blasius's law" = { f = "0.316 * Re^-0.25" } }"""),
    "waypoints": Key({str: str}, '{ Delta_T = "T_s - T_inf" }'),
    "datum": Key(str, '"T_inf"'),
    "tolerance": Key(_NUMBER, "3, in per cent"),
    "symbols": Key([str], '["h", "A"]'),
}

_MATHS = re.compile(r"\$+([^$]+)\$+")
# What "\beta", "\frac", "\rho", "\times" and "\nu" become between double quotes.
_EATEN_BACKSLASH = re.compile(r"[\b\f]|[\r\t][a-z]|\n(u|eq?|abla)(?![a-zA-Z])")


def check_layout(table: Mapping[str, Any], keys: Mapping[str, Key]) -> None:
    """Raises InputError for a key that is unknown, has the wrong shape, or is missing."""
    for name, value in table.items():
        require_known([name], keys, "a key")
        _check_shape(name, value, keys[name])
        require(
            not _has_eaten_backslash(value),
            f"{name}: double quotes change the meaning of a backslash in its maths. Put that text in 'single quotes'.",
        )
    for name, key in keys.items():
        if key.is_required:
            require(bool(table.get(name)), f"{name}: is missing. Add it, like {name} = {key.example}.")


def _check_shape(name: str, value: Any, key: Key) -> None:
    remedy = f"is not laid out as it should be. Write it like {name} = {key.example}."
    if isinstance(value, list) and isinstance(key.shape, list):  # then the faulty item can be named
        for number, item in enumerate(value, 1):
            require(_fits(item, key.shape[0]), f"{name}, item {number}: {remedy}")
    else:
        require(_fits(value, key.shape), f"{name}: {remedy}")


def _fits(value: Any, shape: Any) -> bool:
    if isinstance(shape, dict):
        return isinstance(value, Mapping) and all(_fits(item, shape[str]) for item in value.values())
    if isinstance(shape, list):
        return isinstance(value, list) and all(_fits(item, shape[0]) for item in value)
    if isinstance(shape, Row):
        has_right_length = isinstance(value, list) and shape.least_length <= len(value) <= len(shape.shapes)
        return has_right_length and all(map(_fits, value, shape.shapes))
    if isinstance(value, bool):  # which Python would also take for an int
        return shape is bool
    if isinstance(value, _NUMBER) and not -math.inf < value < 1e300:  # TOML allows inf and nan
        return False
    return isinstance(value, shape)


def _has_eaten_backslash(value: Any) -> bool:
    if isinstance(value, list):
        return any(map(_has_eaten_backslash, value))
    if isinstance(value, str):
        return any(_EATEN_BACKSLASH.search(maths) for maths in _MATHS.findall(value))
    return False
