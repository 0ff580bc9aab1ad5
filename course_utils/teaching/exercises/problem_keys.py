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
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ...formulas.parser import nearest_name
from ...quantities.inputs import require
from .faults import Faults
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
# Concept, WorkedProblem, ProblemWithParts or Derivation.
# problem_file.py converts its value, and proving.py checks its meaning.
_COMMON_KEYS = {
    "question": Key(str, '"What power does it shed?"', is_required=True),
    "figure": Key(Row(str, str), '["fin.png", "A description, for a student who cannot see it."]'),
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
    "parts": Key(
        [Row(str, str, _NUMBER, last_is_optional=True)],
        '[["Find the area.", "A", 1], ["Why does it matter?", "by hand", 2]]',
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

_LONGEST_TEXT = 20_000
_MATHS = re.compile(r"\$([^$]+)\$")
# What "\beta", "\frac", "\rho", "\times" and "\nu" become between double quotes.
_EATEN_BACKSLASH = re.compile(r"[\b\f]|[\r\t][a-z]|\n(u|eq?|abla)(?![a-zA-Z])")


class Layout(NamedTuple):
    sound: dict[str, Any]  # the table, without the keys and items that are faulty
    left_out: dict[str, dict[int, Any]]  # the faulty items of each list, by their numbers


def check_layout(table: Mapping[str, Any], keys: Mapping[str, Key], faults: Faults) -> Layout:
    """Notes each key that is unknown, has the wrong shape, or is missing."""
    layout = Layout({}, {})
    for name, value in table.items():
        if faults.are_too_many:
            break
        with faults.noting():
            require_known([f"{name!s:.40}"], keys, "a key")
            if isinstance(value, list) and isinstance(keys[name].shape, list):  # then each item can be named
                layout.left_out[name] = _faulty_items(name, value, keys[name], faults)
                numbered = enumerate(value, 1)
                layout.sound[name] = [
                    item for number, item in numbered if number not in layout.left_out[name]
                ]
            else:
                require(_fits(value, keys[name].shape), f"{name}: {_remedy(name, keys[name])}")
                _check_text(name, value)
                layout.sound[name] = value

    unknown = [f"{name!s:.40}" for name in table if name not in keys]
    for name, key in keys.items():
        is_faulty = name in table and name not in layout.sound
        if key.is_required and not table.get(name) and not is_faulty and not _is_misspelt(name, unknown):
            faults.add(f"{name}: is missing. Add it, like {name} = {key.example}.")
    return layout


def _is_misspelt(name: str, unknown: list[str]) -> bool:
    """Whether an unknown key looks like this one, which its author has then been told."""
    return any(nearest_name(typed, [name]) for typed in unknown[:10])


def _faulty_items(name: str, items: list[Any], key: Key, faults: Faults) -> dict[int, Any]:
    faulty = dict(enumerate(items, 1))
    for number, item in enumerate(items, 1):
        with faults.noting():
            require(_fits(item, key.shape[0]), f"{name}, item {number}: {_remedy(name, key)}")
            _check_text(name, item)
            del faulty[number]
    return faulty


def _remedy(name: str, key: Key) -> str:
    return f"is not laid out as it should be. Write it like {name} = {key.example}."


def _check_text(name: str, value: Any) -> None:
    if name == "figure":  # its first item may hold the picture itself
        value = value[1:]
    for text in texts_in(value):
        require(
            len(text) <= _LONGEST_TEXT, f"{name}: has a text of over {_LONGEST_TEXT} characters. Shorten it."
        )
        require(
            not _has_eaten_backslash(text),
            f"{name}: double quotes change the meaning of a backslash in its maths. Put that text in 'single quotes'.",
        )


def texts_in(value: Any) -> Iterator[str]:
    """Every string in a value that fits its shape, the names in its tables too."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from texts_in([*value, *value.values()])
    elif isinstance(value, list):
        for item in value:
            yield from texts_in(item)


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


def _has_eaten_backslash(text: str) -> bool:
    return any(_EATEN_BACKSLASH.search(maths) for maths in _MATHS.findall(text))
