"""Problems from a TOML file, or from the plain data that one holds. docs/problems.md has the format.

Each problem's layout is checked (problem_keys.py), its exercise is built, and it is worked through (proving.py).
"""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...tables.reader import encoding_of
from .calculation import Calculation
from .concept import LETTERS, Concept, Option
from .derivation import Derivation
from .exercise import Exercise
from .feedback import Slip
from .problem_keys import CALCULATION_KEYS, CONCEPT_KEYS, check_layout
from .proving import work_through
from .steps import Given, Step

_MOST_BYTES = 1_000_000
_PROBLEM_NAME = re.compile(r"\w[\w-]{0,59}")
_ONE_PROBLEM = re.compile(r"(?ms)^(?P<heading>\[[\w-]+\]).*?(?=^\[[\w-]+\]|\Z)")
_CODE_FENCE = re.compile(r"(?m)^```\w*$")


def read_problems(path: str | os.PathLike[str], worked_through: bool = True) -> list[Exercise]:
    require(isinstance(path, str | os.PathLike), 'path: give it in quotes, like "week5.toml".')
    with naming(str(path)):
        text = _decoded(_read_bytes(Path(path)))
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        damaged = _first_damaged_problem(text)
        place = f"{path}, problem {damaged}" if damaged else path
        raise InputError(
            f"{place}: is not valid TOML: {error}. Look there, and in the line before, for a "
            "missing comma, bracket or straight quote, or a name used twice. Text with a backslash goes in "
            "'single quotes'."
        ) from None
    return problems_from(data, str(path), worked_through)


def problems_from(data: Any, source: str, worked_through: bool = True) -> list[Exercise]:
    """`source` names the data in an error. Unless `worked_through`, only the layout is checked."""
    remedy = "Start each with its name in single brackets, like [pin]."
    require(isinstance(data, Mapping) and len(data) > 0, f"{source}: holds no problem. {remedy}")
    problems = []
    for name, table in data.items():
        require(isinstance(table, Mapping), f"{source}: {name!s:.40} is not inside a problem. {remedy}")
        with naming(f"{source}, problem [{name!s:.60}]"):
            problem = _problem(name, table)
            if worked_through and isinstance(problem, Calculation):
                work_through(problem)
        problems.append(problem)
    turns = [problem.name for problem in problems if problem.your_turn]
    require(len(turns) < 2, f"{source}: {' and '.join(turns)} have your_turn. Keep it in one of them.")
    return problems


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        remedy = f"Check its name, and its path from {Path.cwd()}."
        if os.path.isfile(f"{path}.txt"):
            remedy = f"It was saved as {path.name}.txt: rename it."
        raise InputError(f"{error.strerror}. {remedy}") from None
    require(len(content) <= _MOST_BYTES, "is over 1 MB. Split it, if it is a file of problems.")
    return content


def _decoded(content: bytes) -> str:
    text = content.decode(encoding_of(content), "replace").lstrip("\ufeff")
    require(not re.search("[\0\ufffd]", text), "is not plain text in a known encoding. Save it as UTF-8.")
    text = re.sub(r"\r+\n?", "\n", text)
    # Code fences and no-break spaces come with text that was copied from a web page.
    return _CODE_FENCE.sub("", text).replace("\xa0", " ")


def _first_damaged_problem(text: str) -> str:
    """The heading of the first problem that is not valid TOML on its own, or ""."""
    for problem in _ONE_PROBLEM.finditer(text):
        try:
            tomllib.loads(problem[0])
        except (ValueError, RecursionError):
            return problem["heading"]
    return ""


def _problem(name: str, table: Mapping[str, Any]) -> Exercise:
    require(bool(_PROBLEM_NAME.fullmatch(name)), "name it with letters, digits and - only.")
    # Either key marks a concept, so that one which lacks the other is told what is missing.
    is_concept = "options" in table or ("answer" in table and "steps" not in table)
    check_layout(table, CONCEPT_KEYS if is_concept else CALCULATION_KEYS)
    require(0 < table.get("points", 1) <= 1000, "points: give a number above 0, up to 1000.")
    fields = {**table, "name": name, "written": table}
    return _concept(fields) if is_concept else _calculation(fields)


def _concept(fields: dict[str, Any]) -> Concept:
    fields["options"] = [Option(*row) for row in fields["options"]]
    option_count = len(fields["options"])
    require(2 <= option_count <= len(LETTERS), f"options: give from 2 to {len(LETTERS)}.")
    letters = list(LETTERS[:option_count])
    require(fields["answer"] in letters, f"answer: give the right option's letter: {', '.join(letters)}.")
    return Concept(**fields)


def _calculation(fields: dict[str, Any]) -> Calculation:
    fields["givens"] = [Given(*row) for row in fields["givens"]]
    fields["steps"] = [Step(*row) for row in fields["steps"]]
    for key in ("slips", "more_slips"):
        fields[key] = [Slip(*row) for row in fields.get(key, ())]
    fields["tolerance"] = fields.get("tolerance", 1) / 100
    require(0.001 <= fields["tolerance"] <= 0.2, "tolerance: give it in per cent, from 0.1 to 20.")
    return Derivation(**fields) if "symbols" in fields else Calculation(**fields)
