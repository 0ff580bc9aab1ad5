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
from collections.abc import Callable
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


class Cost(NamedTuple):
    seconds: float
    busy: float  # seconds of processor time
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.0f} s ({self.busy:.0f} s of processor time), {self.megabytes:.0f} MB"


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
        if not is_an_equation_to_solve and "°C" not in unit:
            step[1] = f"1.3 * ({formula})"
            return
    raise ValueError("No step of this working can be scaled.")


def _as_typed(name: str, formula: str, unit: str) -> str:
    if "=" in formula:
        return f"work.solve({formula!r}, {name!r}, {unit!r})"
    return f"work.step('{name} = {formula}', {unit!r})"


def answer_cell(number: int, case: Any, is_spoilt: bool) -> tuple[str, dict[str, Any]]:
    """The worked solution as a student types it, and what `check` records of it."""
    steps = case.steps_in(case.sheet)
    if is_spoilt:
        _spoil_one(steps)
    lines = [_as_typed(*step) for step in steps]
    source = "\n".join([f"work = practice.work({number})", *lines, f"practice.check({number}, work)"])
    record = {"exercise": number, "name": case.name, "cell": fingerprint(source), "steps": steps}
    return source, record | {"answer": case.judge(case.replay(steps)).answer}


def hand_in(homework: Path, key_file: Path, count: int, packed: Path) -> None:
    """Named as Canvas names them. Each holds the outputs of a real run, and its own id and working."""
    key = read_key(key_file)
    chance = random.Random(0)
    notebook = nbformat.read(homework, as_version=4)
    notebook.cells[1].source = 'student_id = "idofrun"'
    answer_cells = [cell for cell in notebook.cells if "answer" in cell.metadata.get("tags", [])]
    places = dict(enumerate(answer_cells, 1))
    for number, case in key.problems_of("idofrun").items():
        places[number].source, _ = answer_cell(number, case, False)
    NotebookClient(notebook).execute()

    @cache
    def answered(number: int, givens: str, is_spoilt: bool) -> tuple[str, dict[str, Any]]:
        problem: Any = key.problems[number]
        return answer_cell(number, problem.with_inputs(json.loads(givens)), is_spoilt)

    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in range(1, count + 1):
            inputs = key.inputs(f"{student:06}") or {}
            for number, givens in enumerate(inputs.values(), 1):
                cell = places[number]
                shown = next(output.data for output in cell.outputs if RECORD in output.get("data", {}))
                is_spoilt = chance.random() < 1 / 3
                cell.source, shown[RECORD] = answered(number, json.dumps(givens), is_spoilt)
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
