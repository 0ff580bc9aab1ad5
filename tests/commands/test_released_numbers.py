"""A seed draws the numbers that it drew when released, or a late student's key would not fit the class."""

import hashlib
from pathlib import Path

import pytest

from course_utils.cli import main
from course_utils.lessons import WITH_HOMEWORK
from tests.commands.homework_round import FORMAT_1, rows_of

# Drawn by releases 1.0.0 and 1.1.0; never regenerate them. A given with one value is the same for everyone.
RELEASE_1_1 = Path(__file__).parent / "release_1.1"
DRAWN = [row for folder in (FORMAT_1, RELEASE_1_1) for row in rows_of(folder / "seed7-60-students.csv")]


def released(lesson, student):
    givens = {}
    for row in DRAWN:
        if row["lesson"] == str(lesson):
            values = row["values"].split()
            value = f"{values[student % len(values)]} {row['unit']}".strip()
            givens.setdefault(row["topic"], []).append(f"{row['given']} = {value}")
    return [(topic, "; ".join(each)) for topic, each in givens.items()]


def drawn(folder, *options):
    main(["problem-set", str(folder), "--seed=7", *options])
    (key,) = folder.glob("key-*.csv")
    return [(row["topic"], row["givens"]) for row in rows_of(key)]


@pytest.mark.parametrize("students", [4, pytest.param(60, marks=pytest.mark.slow)])
@pytest.mark.parametrize("lesson", WITH_HOMEWORK)
def test_a_seed_draws_what_it_drew(lesson, students, tmp_path):
    expected = [row for student in range(students) for row in released(lesson, student)]
    assert drawn(tmp_path, f"--lesson={lesson}", f"--students={students}") == expected


@pytest.mark.slow
@pytest.mark.parametrize("lesson", WITH_HOMEWORK)
def test_one_file_holds_the_500_cases_that_it_held(lesson, tmp_path):
    listings = {}
    for topic, givens in drawn(tmp_path, f"--lesson={lesson}", "--one-file"):
        listings.setdefault(topic, []).append(givens)
    digests = [
        (topic, hashlib.sha256("\n".join(each).encode()).hexdigest()) for topic, each in listings.items()
    ]
    stored = rows_of(RELEASE_1_1 / "seed7-one-file.csv")
    assert digests == [(row["topic"], row["sha256"]) for row in stored if row["lesson"] == str(lesson)]
