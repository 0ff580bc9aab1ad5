"""Problems from a TOML file, or from the plain data that one holds. docs/problems.md has the format.

Each problem's layout is checked (problem_keys.py), its exercise is built, and it is worked through (proving.py).
All of a file's mistakes are raised together, as one InputError with a line for each.
"""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...tables.reader import encoding_of
from .calculation import Calculation
from .concept import LETTERS, Concept, Option
from .derivation import Derivation
from .exercise import Exercise
from .faults import Faults
from .feedback import Slip
from .figure import Figure
from .markup import CODE_SPAN, MATHS
from .parts import BY_HAND, PART_LETTERS, Part, ProblemWithParts
from .problem_keys import CALCULATION_KEYS, CONCEPT_KEYS, check_layout, texts_in
from .proving import require_known, work_through
from .steps import Given, steps_from

_MOST_BYTES = 1_000_000
_PROBLEM_NAME = re.compile(r"\w[\w-]{0,59}")
_BEFORE_A_PROBLEM = re.compile(r"(?m)^(?=\[[\w-]+\])")
_CODE_FENCE = re.compile(r"(?m)^```\w*$")
# Twenty names joined by dots. Python's TOML reader needs memory in proportion to the square of their number.
_LONG_DOTTED_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){20}""")
_CODE_OR_MATHS = re.compile(f"{CODE_SPAN}|{MATHS}")
_IMAGE = re.compile(r"!\[[^\[\]]*\]\(|<img\s", re.IGNORECASE)
_LESS_273 = re.compile(r"(?<![\w.])(?P<temperature>[^\W\d]\w*) *[-−] *273(\.15?|\.0)?(?= *(\)|$))")
_ICE_POINT = "T_ice_point"


def read_problems(
    path: str | os.PathLike[str], worked_through: bool = True, *, strict: bool = False
) -> list[Exercise]:
    """With `strict`, what would be a warning is an error."""
    require(isinstance(path, str | os.PathLike), 'path: give it in quotes, like "week5.toml".')
    with naming(str(path)):
        text = decoded(_read_bytes(Path(path)))
        _refuse_long_dotted_key(text)
    faults = Faults(strict)
    data = _parsed(text, str(path), faults)
    if not data:
        faults.raise_if_any()
    return _problems(data, str(path), worked_through, Path(path).parent, faults)


def problems_from(data: Any, source: str, worked_through: bool = True) -> list[Exercise]:
    """`source` names the data in an error. Unless `worked_through`, only the layout is checked. No file is read."""
    return _problems(data, source, worked_through, folder=None, faults=Faults())


def _problems(
    data: Any, source: str, worked_through: bool, folder: Path | None, faults: Faults
) -> list[Exercise]:
    remedy = "Start each with its name in single brackets, like [pin]."
    require(isinstance(data, Mapping) and len(data) > 0, f"{source}: holds no problem. {remedy}")
    tables = {name: table for name, table in data.items() if isinstance(table, Mapping)}
    if strays := [name for name in data if name not in tables]:
        faults.add(f"{source}: {strays[0]!s:.40} is not inside a problem. {remedy}")
    problems = []
    for name, table in tables.items():
        if faults.are_too_many:
            break
        own_faults = faults.under(f"{source}, problem [{name!s:.60}]")
        own_faults.is_strict |= "parts" in table or "figure" in table  # which format 1 did not have
        if problem := _problem(name, table, worked_through, folder, own_faults):
            problems.append(problem)
    turns = [problem.name for problem in problems if problem.your_turn]
    if len(turns) > 1:
        faults.add(f"{source}: {' and '.join(turns)} have your_turn. Keep it in one of them.")
    faults.raise_if_any()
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


def decoded(content: bytes) -> str:
    text = content.decode(encoding_of(content), "replace").lstrip("\ufeff")
    require(not re.search("[\0\ufffd]", text), "is not plain text in a known encoding. Save it as UTF-8.")
    text = re.sub(r"\r+\n?", "\n", text)
    # Code fences and no-break spaces come with text that was copied from a web page.
    return _CODE_FENCE.sub("", text).replace("\xa0", " ")


def _refuse_long_dotted_key(text: str) -> None:
    if found := _LONG_DOTTED_KEY.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(f"line {line} has over 20 names joined by dots, which no problem needs. Remove it.")


def _parsed(text: str, source: str, faults: Faults) -> dict[str, Any]:
    """The file's tables. If it is not valid TOML, then those of the problems that are valid on their own."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        whole_files_error = error
    data: dict[str, Any] = {}
    lines_before = 0
    for section in _BEFORE_A_PROBLEM.split(text):
        if faults.are_too_many:
            break
        heading = section.partition("]")[0] + "]"
        place = f"{source}, problem {heading:.62}" if _BEFORE_A_PROBLEM.match(section) else source
        try:
            tables = tomllib.loads(section)
        except (ValueError, RecursionError) as error:
            faults.add(_not_toml(place, error, lines_before))
        else:
            if tables.keys() & data.keys():
                faults.add(
                    f"{place}: this name is used twice. Give the one in line {lines_before + 1} another."
                )
            else:
                data |= tables
        lines_before += section.count("\n")
    if not faults.messages:
        faults.add(_not_toml(source, whole_files_error, lines_before=0))
    return data


def _not_toml(place: str, error: Exception, lines_before: int) -> str:
    reason = re.sub(r"(?<=at line )\d+", lambda line: str(lines_before + int(line[0])), str(error))
    return (
        f"{place}: is not valid TOML: {reason}. Look there, and in the line before, for a missing comma, bracket or "
        "straight quote, or a name used twice. Text with a backslash goes in 'single quotes'."
    )


def _problem(
    name: str, table: Mapping[str, Any], worked_through: bool, folder: Path | None, faults: Faults
) -> Exercise | None:
    """Once a fault has been noted, the exercise is fit only for finding more of them. It may then be None."""
    if not _PROBLEM_NAME.fullmatch(name):
        faults.add("name it with letters, digits and - only.")
    # Either key marks a concept, so that one which lacks the other is told what is missing.
    is_concept = "options" in table or ("answer" in table and "steps" not in table)
    sound, left_out = check_layout(table, CONCEPT_KEYS if is_concept else CALCULATION_KEYS, faults)
    _check_points(sound.get("points", 1), "points", faults)
    if worked_through and folder:
        _check_for_images(sound, faults)

    fields = {"question": "", **sound, "name": name, "written": table}
    if "figure" in sound:
        fields["figure"] = _figure(*sound["figure"], folder=folder, faults=faults)
    if is_concept:
        return None if left_out.get("options") else _concept(fields, faults)
    if not sound.get("givens") or not sound.get("steps"):
        return None
    problem = _calculation(fields, faults)
    if isinstance(problem, ProblemWithParts) and not left_out["parts"]:
        _check_parts(problem, sound.get("points"), faults)
    if worked_through:
        work_through(problem, faults, left_out)
    elif isinstance(problem, ProblemWithParts):
        with faults.noting("parts"):
            choices = [*(step.name for step in problem.steps), BY_HAND]
            require_known([part.step for part in problem.parts], choices, "a step")
    return problem


def _check_points(points: float, place: str, faults: Faults) -> None:
    if not 0 < points <= 1000:
        faults.add(f"{place}: give a number above 0, up to 1000.")


def _check_for_images(table: Mapping[str, Any], faults: Faults) -> None:
    for key, value in table.items():
        if key != "figure" and any(_IMAGE.search(_CODE_OR_MATHS.sub("", text)) for text in texts_in(value)):
            faults.add_or_warn(
                f"{key}: a picture cannot stand in the text. Take it out, and add the line "
                'figure = ["fin.png", "A description of it."], with the name of its file.'
            )


def _figure(picture: str, description: str, *, folder: Path | None, faults: Faults) -> Figure | None:
    with faults.noting("figure"):
        if folder is None or picture.startswith("data:"):
            return Figure.from_data(picture, description)
        return Figure.read(picture, description, folder)
    return None


def _concept(fields: dict[str, Any], faults: Faults) -> Concept | None:
    if not fields.get("options") or not fields.get("answer"):
        return None
    fields["options"] = [Option(*row) for row in fields["options"]]
    option_count = len(fields["options"])
    letters = list(LETTERS[:option_count])
    if not 2 <= option_count <= len(LETTERS):
        faults.add(f"options: give from 2 to {len(LETTERS)}.")
    if fields["answer"] not in letters:
        faults.add(f"answer: give the right option's letter: {', '.join(letters)}.")
    return Concept(**fields)


def _calculation(fields: dict[str, Any], faults: Faults) -> Calculation:
    fields["givens"] = [Given(*row) for row in fields["givens"]]
    fields["steps"] = [step for row in fields["steps"] for step in steps_from(*row)]
    for key in ("slips", "more_slips"):
        slips = [Slip(*row) for row in fields.get(key, ())]
        fields[key] = [replace(slip, changes=_with_celsius_spelt_out(slip.changes)) for slip in slips]
    fields["tolerance"] = fields.get("tolerance", 1) / 100
    if not 0.001 <= fields["tolerance"] <= 0.2:
        faults.add("tolerance: give it in per cent, from 0.1 to 20.")

    parts = [Part(*row) for row in fields.pop("parts", ())]
    if "symbols" in fields:
        if parts:
            faults.add(
                "parts: a problem that asks for a formula cannot have parts. Remove parts, or symbols."
            )
        return Derivation(**fields)
    return ProblemWithParts(**fields, parts=parts) if parts else Calculation(**fields)


def _with_celsius_spelt_out(changes: Mapping[str, Any]) -> Mapping[str, Any]:
    """In a slip, T - 273.15 is T's number in °C, taken for kelvins. A worksheet would refuse it as a mistake.

    >>> _with_celsius_spelt_out({"E": "sigma * (T_s - 273.15)^4"})
    {'T_ice_point': '0 °C', 'E': 'sigma * (T_s - T_ice_point)^4'}
    """
    spelt_out = {
        name: _LESS_273.sub(rf"\g<temperature> - {_ICE_POINT}", change) if isinstance(change, str) else change
        for name, change in changes.items()
    }
    return changes if spelt_out == changes else {_ICE_POINT: "0 °C", **spelt_out}


def _check_parts(problem: ProblemWithParts, stated_points: float | None, faults: Faults) -> None:
    if len(problem.parts) > len(PART_LETTERS):
        faults.add(f"parts: give at most {len(PART_LETTERS)}.")
    for number, part in enumerate(problem.parts, 1):
        _check_points(part.points, f"parts, item {number}: points", faults)
        if not part.question.strip():
            faults.add(f'parts, item {number}: give its question first, like ["Find the area.", "A", 1].')
    if stated_points not in (None, problem.points):
        faults.add(f"points: is {stated_points:g}, but the parts add up to {problem.points:g}. Leave it out.")
