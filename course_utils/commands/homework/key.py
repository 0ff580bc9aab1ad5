"""The answer key: a CSV file with each student's, or each case's, givens.

`draw` makes the numbers and the file, and `read_key` reads the file back for marking. A row is one exercise:

    student,exercise,topic,answer,unit,givens
    1,1,pad-rise,30,K,q = 15 W; R = 2 K/W

The topic is the problem's name. Marking works each answer out again from the givens, so the answer's column is
only for the instructor. Where the class shares one notebook, the first column is `case`, and a student's id
picks one case of each exercise. If any problem has parts, there is a column `part`, and a row for each part.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import cycle, repeat
from pathlib import Path
from typing import Any, TypeGuard

from tqdm import tqdm

from ...homework import Inputs, case_index, givens_of, with_givens
from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from ...quantities.units import Q
from ...tables.reader import Dialect, TextTable, parse_table, read_table
from ...teaching.exercises import BY_HAND, Calculation, Concept, Derivation, Exercise, TooFewCases, draws
from .selection import RELEASED, Selection, has_parts, of_lesson, read_copy

_LARGEST = 500_000_000  # bytes; for 5000 students, each exercise or part takes about 1 MB
_BESIDE = "If problem-set wrote a .json file with this key, put it beside the key as {}."
_REMEDY = "Use the key as problem-set wrote it: the same seed writes it again."


@dataclass(frozen=True)
class Key(Selection):
    """A key says what was set: a problem that is deleted from it leaves a gap in the numbers."""

    one_file: bool
    sets: Mapping[int, Inputs]  # by student number, or by case
    files: Sequence[Path]

    def inputs(self, student: str) -> Inputs | None:
        """The givens of each of this student's problems; None, if the key has no such student."""
        if not self.one_file:
            return self.sets.get(int(student))
        picked = {}
        for name in self._names:
            case = case_index(student, name, len(self.sets)) + 1
            picked[name] = self.sets[case][name]
        return picked

    def problems_of(self, student: str) -> dict[int, Exercise]:
        """On the student's numbers; none, if the key does not have them."""
        inputs = self.inputs(student)
        return self.cases_on(inputs) if inputs else {}

    def cases_on(self, inputs: Inputs) -> dict[int, Exercise]:
        """The problems, by number, with these givens."""
        return {
            number: self._case(number, *inputs[problem.name].items())
            for number, problem in self.problems.items()
        }

    def fits(self, student: str, inputs: Inputs) -> bool:
        """Whether these are the numbers that this student was given."""
        return self.inputs(student) == {name: inputs.get(name) for name in self._names}

    def owner(self, inputs: Inputs | None) -> int | None:
        """The one student who was given these numbers."""
        return self._owners.get(self._hash_of(inputs or {}))

    @property
    def _names(self) -> list[str]:
        return [problem.name for problem in self.problems.values()]

    @cached_property
    def _case(self) -> Callable[..., Exercise]:
        @lru_cache(maxsize=1500)  # all of a lesson's one-file homework, since a case keeps its working
        def case(number: int, *givens: tuple[str, Any]) -> Exercise:
            return with_givens(self.problems[number], dict(givens))

        return case

    @cached_property
    def _owners(self) -> dict[int, int | None]:
        """Students, by the hash of their numbers. Numbers that two students share have no owner."""
        owners: dict[int, int | None] = {}
        for student, inputs in self.sets.items():
            numbers = self._hash_of(inputs)
            owners[numbers] = None if numbers in owners else student
        return owners

    def _hash_of(self, inputs: Inputs) -> int:
        return hash(tuple(frozenset(inputs.get(name, {}).items()) for name in self._names))


def varies(problem: Exercise) -> TypeGuard[Calculation]:
    return isinstance(problem, Calculation) and bool(problem.vary and givens_of(problem))


def draw(chosen: Selection, count: int, seed: int, one_file: bool) -> tuple[Key, bytes]:
    """So many sets of numbers, as a key and as its file."""
    for number, problem in chosen.problems.items():
        if givens_of(problem) and not varies(problem):
            print(f"Exercise {number}, {problem.name}, has no vary, so everyone gets the same numbers.")
    sources = {number: _cases(problem, seed, one_file) for number, problem in chosen.problems.items()}
    part_column = ["part"] if chosen.has_parts else []
    rows = [[_first_column(one_file), "exercise", *part_column, "topic", "answer", "unit", "givens"]]
    sets: dict[int, dict[str, Any]] = {}
    for version in tqdm(range(1, count + 1), "Drawing", unit="set", disable=None):
        for number, source in sources.items():
            with naming(f"{count} versions are needed"):
                case = next(source)
            listing = "; ".join(f"{name} = {value}" for name, value in givens_of(case).items())
            # Read back, so that a notebook holds exactly what the marker will find in the key.
            sets.setdefault(version, {})[case.name] = _givens(listing, chosen.problems[number])
            for letter, piece in case.pieces().items():
                part = [letter] if part_column else []
                rows.append([str(version), str(number), *part, case.name, *_answer(piece), listing])
    key = Key(chosen.problems, chosen.lessons, chosen.lesson, one_file, sets, [])
    return key, Dialect(byte_order_mark=True).encode(rows)  # without the mark, Excel garbles °C


def _cases(problem: Exercise, seed: int, one_file: bool) -> Iterator[Exercise]:
    if not varies(problem):
        return repeat(problem)
    return _draws_with_repeats(problem, seed) if one_file else draws(problem, seed)


def _draws_with_repeats(problem: Calculation, seed: int) -> Iterator[Calculation]:
    """When the fair cases run out, they start again. With one file, classmates may share a case anyway."""
    drawn = []
    try:
        for case in draws(problem, seed):
            drawn.append(case.inputs)
            yield case
    except TooFewCases:
        if len(drawn) < 2:
            raise
    print(
        f"{problem.name} has only {len(drawn)} fair cases, so about 1 pair of classmates in {len(drawn)} "
        "gets the same numbers. For more cases, widen its vary."
    )
    yield from map(problem.with_inputs, cycle(drawn))


def _first_column(one_file: bool) -> str:
    return "case" if one_file else "student"


def _answer(case: Exercise) -> tuple[str, str]:
    """The answer and its unit, as the key shows them."""
    if isinstance(case, Derivation):
        return f"{case.target} = {case.formula()}", ""
    if isinstance(case, Calculation):
        return f"{case.expected().m:.5g}", case.unit
    if isinstance(case, Concept):
        return case.answer, ""
    return BY_HAND, ""


def read_key(path: Path) -> Key:
    """Read a key, even one that a spreadsheet has saved again, or from which a problem was deleted."""
    table = _read_key_table(path)
    header = [cell.strip().lower() for cell in table.body[0].cells]
    one_file = "case" in header
    first_column = _first_column(one_file)
    needed = [first_column, "topic", "givens"]
    if not set(needed) <= set(header) or len(table.body) < 2:
        raise InputError(f"{table.name}: is not a key, which has columns {', '.join(needed)}. {_REMEDY}")
    rows = [(row, dict(zip(header, map(str.strip, row.cells), strict=False))) for row in table.body[1:]]

    topics = {cells.get("topic", "") for _, cells in rows}
    copy = path.with_suffix(".json")
    chosen = read_copy(copy) if copy.is_file() else of_lesson(_likeliest_lesson(topics))
    problems = {number: problem for number, problem in chosen.problems.items() if problem.name in topics}
    numbers = {problem.name: number for number, problem in problems.items()}

    sets: dict[int, dict[str, Any]] = {}
    for row, cells in rows:
        try:
            version = int(_whole(cells[first_column]))
            topic = cells["topic"]
            if not _names_an_exercise(cells, numbers):
                raise InputError(f"{topic!r:.70} is not known as this exercise. {_BESIDE.format(copy.name)}")
            givens = _givens(cells["givens"], problems[numbers[topic]])
            inputs = sets.setdefault(version, {})
            if topic in inputs and inputs[topic] != givens:
                raise InputError(f"{first_column} {version} has other numbers higher up.")
            inputs.setdefault(topic, givens)
        except InputError as error:
            raise InputError(f"{table.where(row)}: {error} {_REMEDY}") from None
        except (KeyError, ValueError):
            raise InputError(f"{table.where(row)}: is not a row of this key. {_REMEDY}") from None

    # A student may be deleted from a key. A case may not, since an id picks its case by their count.
    versions = range(1, max(*sets, len(sets)) + 1) if one_file else sets
    for version in versions:
        if len(sets.get(version, {})) < len(problems):
            raise InputError(f"{table.name}: lacks a row of {first_column} {version}. {_REMEDY}")
    if "part" in header:
        with naming(table.name):
            _check_parts(problems, {(cells["topic"], cells.get("part", "")) for _, cells in rows})
    return Key(problems, chosen.lessons, chosen.lesson, one_file, sets, [path, copy])


def _check_parts(problems: Mapping[int, Exercise], listed: set[tuple[str, str]]) -> None:
    """Whoever deletes a part's rows expects it to go unmarked, and it would not. `listed` has (topic, part)."""
    for number, problem in problems.items():
        for letter in problem.pieces() if has_parts(problem) else ():
            require(
                (problem.name, letter) in listed,
                f"has no row of part {number}{letter}. Only a whole exercise can be left out. {_REMEDY}",
            )


def _read_key_table(path: Path) -> TextTable:
    table = read_table(path, largest=_LARGEST)
    if table.dialect.separator == ";" and any(",topic," in row.cells[0] for row in table.rows):
        # A spreadsheet that expects semicolons has cut each row at those between the givens.
        lines = (";".join(row.cells).rstrip(";") for row in table.rows)
        return parse_table("\n".join(lines).encode(), table.name)
    return table


def _likeliest_lesson(topics: set[str]) -> int:
    """The lesson whose homework has the most of these problems."""
    return max(RELEASED, key=lambda lesson: len(topics.intersection(RELEASED[lesson])))


def _names_an_exercise(cells: Mapping[str, str], numbers: Mapping[str, int]) -> bool:
    """Whether a row's topic was set, and under the exercise's number that the row gives, if it gives one."""
    if cells["topic"] not in numbers:
        return False
    return "exercise" not in cells or _whole(cells["exercise"]) == str(numbers[cells["topic"]])


def _whole(typed: str) -> str:
    """A spreadsheet may have turned 3 into 3.0 or 3,00."""
    return re.sub(r"[.,]0+$", "", typed)


def _givens(listing: str, exercise: Exercise) -> dict[str, Any]:
    """Read a listing such as "q = 15 W; N = 20"."""
    typed = {}
    for assignment in listing.split(";"):
        name, _, value = assignment.partition("=")
        typed[name.strip()] = " ".join(value.split())
    return {name: _value(typed[name], like) for name, like in givens_of(exercise).items()}


@cache
def _value(typed: str, like: Any) -> Any:
    """A given of the same kind as the problem's own, `like`: a plain number, or text with a unit."""
    if not isinstance(like, str):
        return int(typed) if typed.removeprefix("-").isdecimal() else float(typed)
    if typed != like and Q(typed).dimensionality != Q(like).dimensionality:
        raise InputError(f"{typed!r:.40} stands where a value like {like} belongs.")
    return typed
