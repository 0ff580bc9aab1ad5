"""Whatever a release made public can still be imported and called. tools/released_names.py makes the lists."""

import json
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from tools.released_names import commands, names_under, parameters_of

LISTS = sorted(Path(__file__).with_name("released_names").glob("*.json"))
# Names in a list that are not compared, and why. Never add one here to excuse a new change.
NOT_COMPARED = {
    "1.0.0": [
        # The parts of an explorer, which no page or notebook used.
        "course_utils.lessons.*:explore_*.controls",
        "course_utils.lessons.*:explore_*.description",
        "course_utils.lessons.*:explore_*.view",
        # `load` declares no one class as its result. These are compared as methods of `lesson1.practice`.
        "course_utils.homework:load().*",
    ],
    # These modules had an `__all__`, but that release's docs/interface.md calls them internal.
    "1.1.0": [
        "course_utils.physics.board:BoardResult",  # its constructor, which only the solver calls
        "course_utils.teaching.exercises:*",
        "course_utils.teaching.explorer:*",
    ],
}
# Its first parameter is now `name`, and `symbol` is a keyword of its own, so both old calls work.
RENAMED_WITH_AN_ALIAS = {"course_utils.teaching:Worksheet.working": {"symbol": "name"}}


@pytest.fixture(params=LISTS, ids=lambda path: path.stem)
def release(request):
    listing = json.loads(request.param.read_text("utf-8"))
    for pattern in NOT_COMPARED.get(request.param.stem, []):
        matches = [name for name in listing["names"] if fnmatchcase(name, pattern)]
        assert matches, pattern
        for name in matches:
            del listing["names"][name]
    return listing


def by_position(parameters):
    names = []
    for parameter in parameters:
        if parameter.startswith("*"):
            break
        if parameter != "/":
            names.append(parameter.removesuffix("="))
    return names


def by_keyword(parameters):
    first = parameters.index("/") + 1 if "/" in parameters else 0
    return {parameter.removesuffix("=") for parameter in parameters[first:] if not parameter.startswith("*")}


def required(parameters):
    return {parameter for parameter in parameters if parameter.isidentifier()}


def catch_alls(parameters):
    """Holds "*" for a `*args`, and "**" for a `**kwargs`."""
    starred = [parameter for parameter in parameters if parameter.startswith("*") and parameter != "*"]
    return {"*" * parameter.count("*") for parameter in starred}


def broken_calls(released, today, new_names):
    """Why a call that suited the released parameters would fail with today's."""
    if today is None:
        return ["cannot be called"]
    faults = [f"lost the keyword {name}" for name in by_keyword(released) - by_keyword(today)]
    faults += [f"now requires {name}" for name in required(today) - required(released)]
    faults += [f"lost its {stars} parameter" for stars in catch_alls(released) - catch_alls(today)]
    released_order = [new_names.get(name, name) for name in by_position(released)]
    if by_position(today)[: len(released_order)] != released_order:
        faults.append(f"no longer starts with {released_order}")
    return faults


def test_the_lists_are_found():
    assert {"1.0.0", "1.1.0", "1.2.1"} <= {path.stem for path in LISTS}


def test_every_released_name_still_exists(release):
    today = names_under(release["exports"])
    missing = [name for name in release["names"] if name not in today]
    assert not missing, "\n".join(missing)


def test_every_released_call_is_still_accepted(release):
    today = names_under(release["exports"])
    faults = []
    for name, parameters in release["names"].items():
        if parameters is not None and name in today:
            new_names = RENAMED_WITH_AN_ALIAS.get(name, {})
            faults += [f"{name} {fault}" for fault in broken_calls(parameters, today[name], new_names)]
    assert not faults, "\n".join(faults)


def test_every_released_command_line_is_still_accepted(release):
    today = commands()
    for name, released in release["commands"].items():
        count = len(released["positional"])
        assert today[name]["positional"][:count] == released["positional"], name
        assert set(released["options"]) <= set(today[name]["options"]), name
        assert set(today[name]["required"]) <= set(released["required"]), name


@pytest.mark.parametrize(
    ("changed", "is_compatible"),
    [
        (lambda a, b=1, *, c=2, **rest: None, True),
        (lambda a=0, b=1, new=3, *, c=2, **others: None, True),
        (lambda a, b=1, c=2, **rest: None, True),
        (lambda a, renamed=1, *, c=2, **rest: None, False),
        (lambda a, new=3, b=1, *, c=2, **rest: None, False),
        (lambda a, *, b=1, c=2, **rest: None, False),
        (lambda a, /, b=1, *, c=2, **rest: None, False),
        (lambda a, b, *, c=2, **rest: None, False),
        (lambda a, b=1, **rest: None, False),
        (lambda a, b=1, *, c=2: None, False),
    ],
)
def test_the_comparison_tells_a_breaking_change_from_a_safe_one(changed, is_compatible):
    released = parameters_of(lambda a, b=1, *, c=2, **rest: None)
    faults = broken_calls(released, parameters_of(changed), new_names={})
    assert (faults == []) == is_compatible
