"""The problem-set and grade commands, start-up included. Peak memory is measured as Linux reports it."""

import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbclient import NotebookClient

from course_utils.commands.homework.key import read_key
from course_utils.commands.homework.problem_set import Form
from course_utils.commands.homework.selection import RELEASED
from course_utils.homework import fingerprint
from course_utils.teaching.exercises import RECORD

CLASS = 500
PARTS_FILE = Path(__file__).with_name("parts.toml")


class Cost(NamedTuple):
    seconds: float
    busy: float  # seconds of processor time
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.0f} s ({self.busy:.0f} s of processor time), {self.megabytes:.0f} MB"


class Answered(NamedTuple):
    source: str  # of an answer cell
    record: dict[str, Any]  # what `check` stores in its output


def board_cooling(*arguments: object) -> Cost:
    start = time.perf_counter()
    command = [sys.executable, "-m", "course_utils.cli", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(status, command)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e3)


def _spoil_one(steps: list[list[str]]) -> None:
    """Make the first step that can be scaled 30 % too large."""
    for step in steps:
        _, formula, unit = step
        is_an_equation_to_solve = "=" in formula
        is_in_celsius = unit in ("°C", "degree_Celsius")
        if not is_an_equation_to_solve and not is_in_celsius:
            step[1] = f"1.3 * ({formula})"
            return
    raise ValueError("No step of this working can be scaled.")


def _as_typed(name: str, formula: str, unit: str) -> str:
    if "=" in formula:
        return f"work.solve({formula!r}, {name!r}, {unit!r})"
    return f"work.step('{name} = {formula}', {unit!r})"


def answer_cells(number: int, case: Any, spoilt: Sequence[bool]) -> list[Answered]:
    """The worked solution as a student types it, in a cell for each part. `spoilt` says which have an error."""
    remaining = case.steps_in(case.sheet)
    steps: list[list[str]] = []
    lines = [f"work = practice.work({number})"]
    cells = []
    for (letter, piece), is_spoilt in zip(case.pieces().items(), spoilt, strict=True):
        names = [name for name, _, _ in remaining]
        end = names.index(piece.target) + 1 if letter else len(names)
        added, remaining = remaining[:end], remaining[end:]
        if is_spoilt:
            _spoil_one(added)
        steps = steps + added
        argument = f'"{number}{letter}"' if letter else number
        lines += [_as_typed(*step) for step in added]
        source = "\n".join([*lines, f"practice.check({argument}, work)"])
        record = {"exercise": number, "name": case.name, "cell": fingerprint(source), "steps": steps}
        record["answer"] = piece.judge(case.replay(steps)).answer
        if letter:
            record["part"] = letter
        cells.append(Answered(source, record))
        lines = []
    return cells


def hand_in(homework: Path, key_file: Path, count: int, packed: Path) -> None:
    """Named as Canvas names them. Each holds the outputs of a real run, and its own id and working."""
    key = read_key(key_file)
    chance = random.Random(0)
    notebook = nbformat.read(homework, as_version=4)
    notebook.cells[1].source = 'student_id = "idofrun"'
    blank_cells = (cell for cell in notebook.cells if "answer" in cell.metadata.get("tags", []))
    places = {
        number: [next(blank_cells) for _ in problem.pieces()] for number, problem in key.problems.items()
    }
    for number, case in key.problems_of("idofrun").items():
        right_answers = answer_cells(number, case, [False] * len(places[number]))
        for cell, answer in zip(places[number], right_answers, strict=True):
            cell.source = answer.source
    NotebookClient(notebook).execute()

    @cache
    def answered(number: int, givens: str, spoilt: tuple[bool, ...]) -> list[Answered]:
        problem: Any = key.problems[number]
        return answer_cells(number, problem.with_inputs(json.loads(givens)), spoilt)

    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in range(1, count + 1):
            inputs = key.inputs(f"{student:06}") or {}
            for number, givens in enumerate(inputs.values(), 1):
                spoilt = tuple(chance.random() < 1 / 3 for _ in places[number])
                answers = answered(number, json.dumps(givens), spoilt)
                for cell, answer in zip(places[number], answers, strict=True):
                    shown = next(output.data for output in cell.outputs if RECORD in output.get("data", {}))
                    cell.source, shown[RECORD] = answer
            text = json.dumps(notebook, indent=1).replace("idofrun", f"{student:06}")
            archive.writestr(f"student_{student}_{student}_homework.ipynb", text)


def setting(wanted: list[str], count: int) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        return board_cooling("problem-set", folder, *wanted, f"--students={count}")


def marking(folder: Path, count: int) -> Cost:
    (homework,) = folder.glob("*.ipynb")
    (key,) = folder.glob("key-*.csv")
    handed_in = folder / f"{count}.zip"
    gradebook = folder / f"{count}.csv"
    out = folder / f"marked-{count}"
    with ProcessPoolExecutor(1) as apart:  # since a command's peak memory starts from its parent's
        apart.submit(hand_in, homework, key, count, handed_in).result()
    roster = (f"Student {number},{number},{number:06}\n" for number in range(1, count + 1))
    gradebook.write_text("Student,ID,SIS User ID\n" + "".join(roster))
    cost = board_cooling(
        "grade", handed_in, "--key", key, "--out", out, "--gradebook", gradebook, "--part-marks=0.5"
    )
    totals = [row["total"] for row in csv.DictReader((out / "marks.csv").read_text("utf-8-sig").splitlines())]
    if len(totals) != count or "" in totals or len(set(totals)) == 1:
        raise RuntimeError(f"The returns were not marked as a mixed class: {set(totals)}")
    return cost


def tenfold(measure: Callable[[int], Cost]) -> str:
    few = measure(CLASS)
    many = measure(10 * CLASS)
    return f"{CLASS}: {few}; {10 * CLASS}: {many}; {many.busy / few.busy:.1f} times the processor time"


def _setting_and_marking(names: Sequence[str], count: int) -> tuple[Cost, Cost]:
    wanted = [f"--problem={PARTS_FILE}:{name}" for name in names]
    with tempfile.TemporaryDirectory() as folder:
        board_cooling("problem-set", folder, *wanted, "--one-file")
        return setting(wanted, count), marking(Path(folder), count)


def parts_against_singles(count: int = CLASS) -> None:
    """To run it alone: python -c "import benchmarks.homework as h; h.parts_against_singles()"."""
    with_parts = _setting_and_marking(["pin"], count)
    singles = _setting_and_marking(["pin-Re", "pin-h", "pin-q"], count)
    for job, cost, singles_cost in zip(("setting", "marking"), with_parts, singles, strict=True):
        print(
            f"{job} {count} three-part problems: {cost}; {count} sets of three single ones: {singles_cost}; "
            f"{cost.seconds / singles_cost.seconds:.2f} times the time, "
            f"{cost.busy / singles_cost.busy:.2f} times the processor time",
            flush=True,
        )


def run() -> None:
    for lesson in RELEASED:
        with tempfile.TemporaryDirectory() as folder:
            cost = board_cooling("problem-set", folder, f"--lesson={lesson}", "--one-file")
            print(
                f"lesson {lesson}, one file: {cost}; marking {CLASS}: {marking(Path(folder), CLASS)}",
                flush=True,
            )
    carried = [f"--problem=3:{name}" for name in RELEASED[3]]
    for form in Form:
        print(
            f"lesson 3's three as {form},", tenfold(partial(setting, [*carried, f"--as={form}"])), flush=True
        )
    with tempfile.TemporaryDirectory() as folder:
        board_cooling("problem-set", folder, *carried, "--one-file")
        print("marking them,", tenfold(partial(marking, Path(folder))))
    parts_against_singles()
