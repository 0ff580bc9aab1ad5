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
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from course_utils.homework import case_index
from course_utils.lessons import WITH_HOMEWORK

# A right answer, a near miss, the missing ½, and no known slip.
_FACTORS = (1, 1, 1, 1.03, 2, 1.4)


def board_cooling(*arguments: object) -> str:
    start = time.perf_counter()
    command = [sys.executable, "-m", "course_utils.cli", *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(status, command)
    seconds, busy = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return f"{seconds:.0f} s ({busy:.0f} s of processor time), {usage.ru_maxrss / 1e3:.0f} MB"


def submissions(homework: Path, key: Path, count: int) -> Iterator[tuple[str, str]]:
    """Named as Canvas names them. Each holds the outputs of a real run, and its own id and answers."""
    notebook = nbformat.read(homework, as_version=4)
    notebook.cells[1].source = 'student_id = "000000"'
    ran = json.dumps(NotebookClient(notebook).execute(), indent=1)
    rows = list(csv.DictReader(key.read_text("utf-8-sig").splitlines()))
    chance = random.Random(0)
    for number in range(1, count + 1):
        student = f"{number:06}"
        text = ran.replace("000000", student)
        for exercise, first in enumerate(rows[:3], 1):
            row = rows[3 * case_index(student, first["topic"], len(rows) // 3) + exercise - 1]
            answer = f"{float(row['answer']) * chance.choice(_FACTORS):.4g} {row['unit']}"
            text = text.replace(
                f"\\npractice.check({exercise}, work)", f"\\npractice.check({exercise}, '{answer}')"
            )
        yield f"student_{number}_{number}_homework.ipynb", text


def grade(folder: Path, count: int) -> str:
    (homework,), (key,) = folder.glob("*.ipynb"), folder.glob("key-*one-file.csv")
    handed_in, gradebook, out = folder / f"{count}.zip", folder / f"{count}.csv", folder / f"marked-{count}"
    with zipfile.ZipFile(handed_in, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in submissions(homework, key, count):
            archive.writestr(name, text)
    roster = (f"Student {number},{number},{number:06}\n" for number in range(1, count + 1))
    gradebook.write_text("Student,ID,SIS User ID\n" + "".join(roster))
    cost = board_cooling("grade", handed_in, "--key", key, "--out", out, "--gradebook", gradebook)
    totals = [
        float(row["total"]) for row in csv.DictReader((out / "marks.csv").read_text("utf-8-sig").splitlines())
    ]
    return f"{cost}; the mean of {len(totals)} totals is {sum(totals) / len(totals):.2f}"


def run() -> None:
    for lesson in WITH_HOMEWORK:
        with tempfile.TemporaryDirectory() as folder:
            for form in ("--students=500", "--one-file"):
                print(
                    f"lesson {lesson}, {form}:",
                    board_cooling("problem-set", folder, "--lesson", lesson, form),
                )
            for count in (500, 5000) if lesson == 3 else (500,):
                print(f"lesson {lesson}, grade {count}:", grade(Path(folder), count), flush=True)
