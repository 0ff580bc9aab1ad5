import csv
import io
import json
import math
import random
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .arguments import FOLDER, add_command, whole_number
from .files import write_new

if TYPE_CHECKING:
    from ..teaching.exercises import Calculation


MOST_STUDENTS = 5000


def declare(commands: Any) -> None:
    parser = add_command(
        commands,
        "problem-set",
        write_problem_set,
        "write homework with different numbers for each student",
        "board-cooling problem-set week5 --lesson 3 --students 30 --seed 7",
    )
    parser.add_argument("folder", **FOLDER, help="where to write the handout folder and the key")
    parser.add_argument("--lesson", type=whole_number(1, 4), required=True, help="1 to 4")
    parser.add_argument(
        "--students", type=whole_number(1, MOST_STUDENTS), required=True, help=f"1 to {MOST_STUDENTS}"
    )
    parser.add_argument(
        "--seed",
        type=whole_number(0, 10**18),
        default=0,
        help="the same seed gives the same files (default: 0)",
    )


def write_problem_set(folder: Path, lesson: int, students: int, seed: int) -> None:
    """Write a folder of notebooks to hand out, one for each student, and a CSV answer key beside it.
    This is homework, not an exam: the models that check the answers are open."""
    from tqdm import tqdm

    from ..homework import exercises_of

    name = f"lesson{lesson}-seed{seed}"
    key_name = f"key-{name}-{students}-students.csv"

    def files() -> Iterator[tuple[str, bytes]]:
        draws = [fresh_cases(exercise, seed) for exercise in exercises_of(lesson).values() if exercise.vary]
        key = io.StringIO()
        rows = csv.writer(key)
        rows.writerow(["student", "exercise", "topic", "answer", "unit", "givens"])
        for student in tqdm(range(1, students + 1), unit="student"):
            cases = [next(draw) for draw in draws]
            for number, case in enumerate(cases, 1):
                givens = "; ".join(f"{symbol} = {value}" for symbol, value, _ in case.givens)
                rows.writerow([student, number, case.name, f"{case.expected().m:.5g}", case.unit, givens])
            yield (
                f"handout-{name}/lesson{lesson}_student_{student:04}.ipynb",
                _notebook(lesson, student, cases),
            )
        yield key_name, key.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles °C

    write_new(folder, files())
    print(f"Hand out {folder / f'handout-{name}'}. Keep {folder / key_name} to yourself.")


def fresh_cases(exercise: "Calculation", seed: int) -> Iterator["Calculation"]:
    """The exercise with new givens each time: in range, clear of regime borders, and with telltale slips."""
    chance, seen = random.Random(f"{seed} {exercise.name}"), set()
    typed = {symbol: value for symbol, value, _ in exercise.givens}
    low, high = exercise.Re_window
    while True:
        inputs = {symbol: _drawn(chance, typed[symbol], *ends) for symbol, ends in exercise.vary.items()}
        if tuple(inputs.values()) in seen:
            continue
        seen.add(tuple(inputs.values()))
        case = exercise.with_inputs(inputs)
        if (high == math.inf or low <= case.sheet["Re"] <= high) and case.is_fair():
            yield case


def _drawn(chance: random.Random, like: Any, low: float, high: float) -> Any:
    """A round number between `low` and `high`, in the unit of `like`; a whole one if that is a count."""
    value = low + chance.random() * (high - low)  # random() alone is promised not to change between Pythons
    if not isinstance(like, str):
        return round(value)
    decimals = -math.floor(math.log10((high - low) / 8))
    return f"{round(value, decimals):g} {like.partition(' ')[2]}"


def _notebook(lesson: int, student: int, cases: list["Calculation"]) -> bytes:
    from ..homework import FORMAT

    inputs = {case.name: {symbol: value for symbol, value, _ in case.givens} for case in cases}
    listing = json.dumps(inputs, indent=4, ensure_ascii=False)
    cells = [
        (
            "markdown",
            f"# Board cooling, lesson {lesson}: homework for student {student}\n\n"
            "These numbers are yours alone. Run the folded cell below, and leave it as it is. Then work each exercise, "
            "adding cells as you need them. Put your answer in place of the dots, with its unit and in quotes, "
            'like `"1.5 m/s"`, and run that cell. `practice.hint(1)` gives one hint at a time.',
        ),
        (
            "code",
            f"from course_utils import homework\n\ninputs = {listing}\n"
            f"practice = homework.load(format={FORMAT}, lesson={lesson}, inputs=inputs)",
        ),
    ]
    for number, case in enumerate(cases, 1):
        cells += [
            ("markdown", f"## Exercise {number}\n\n{case.statement()}"),
            ("code", f"practice.check({number}, ...)"),
        ]
    extras: dict[str, dict[str, Any]] = {"markdown": {}, "code": {"execution_count": None, "outputs": []}}
    notebook: dict[str, Any] = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{index}", "metadata": {}, "source": source, **extras[kind]}
            for index, (kind, source) in enumerate(cells)
        ],
        "metadata": {
            "board_cooling": {"format": FORMAT, "lesson": lesson, "student": student, "inputs": inputs},
            "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    notebook["cells"][1]["metadata"]["jupyter"] = {"source_hidden": True}  # long, and not for reading
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()
