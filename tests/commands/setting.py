"""Running problem-set on a lecturer's file."""

import json
from pathlib import Path

from course_utils.cli import main
from tests.commands.homework_round import FORMAT_3, rows_of

WEEK5 = FORMAT_3 / "week5.toml"
# A calculation with its slip, one that does not vary, a choice, a formula, and a lesson's calculation.
MIX = [WEEK5, "3:double-flow", "3:fan-formula", "3:pressure-drop"]


def set_problems(folder, problems, *options, form="notebook"):
    """Gives the key's rows. Two students, unless the options say otherwise."""
    wanted = [f"--problem={problem}" for problem in problems]
    main(["problem-set", str(folder), *wanted, f"--as={form}", *(options or ["--students=2"])])
    return rows_of(only(folder, "key-*.csv"))


def only(folder, pattern):
    (path,) = Path(folder).rglob(pattern)
    return path


def problem_file(folder, name="pad", **keys):
    """A file of one problem, with these keys changed."""
    keys = {
        "question": "How much heat crosses the pad?",
        "givens": [["R", "1.5 K/W", "pad"], ["dT", "30 K", "difference"]],
        "steps": [["By Fourier's law:", "q = dT / R", "W"]],
    } | keys
    path = folder / f"{name}.toml"
    path.write_text(
        f"[{name}]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in keys.items()), "utf-8"
    )
    return path


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{toml(key)} = {toml(each)}" for key, each in value.items()) + "}"
    return (
        f"[{', '.join(map(toml, value))}]"
        if isinstance(value, list)
        else json.dumps(value, ensure_ascii=False)
    )
