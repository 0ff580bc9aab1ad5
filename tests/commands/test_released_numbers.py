"""A seed draws the numbers that release 1.0.0 drew, or a late student's key would not fit the class."""

import csv
from pathlib import Path

import pytest

from course_utils.cli import main

# Drawn by that release; never regenerate it. A given with one value is the same for everyone.
RELEASED = Path(__file__).parent / "format_1" / "seed7-60-students.csv"
STUDENTS = 60


def released(lesson, student):
    givens = {}
    for row in csv.DictReader(RELEASED.read_text("utf-8").splitlines()):
        if row["lesson"] == lesson:
            values = row["values"].split()
            value = f"{values[student % len(values)]} {row['unit']}".strip()
            givens.setdefault(row["topic"], []).append(f"{row['given']} = {value}")
    return [(topic, "; ".join(each)) for topic, each in givens.items()]


@pytest.mark.parametrize("lesson", "1234")
def test_a_seed_draws_what_it_drew(lesson, tmp_path):
    main(["problem-set", str(tmp_path), f"--lesson={lesson}", f"--students={STUDENTS}", "--seed=7"])
    (key,) = tmp_path.glob("key-*.csv")
    drawn = [(row["topic"], row["givens"]) for row in csv.DictReader(key.read_text("utf-8-sig").splitlines())]
    assert drawn == [each for student in range(STUDENTS) for each in released(lesson, student)]
