"""The review's progress table, for an exercise with parts."""

import pytest

from course_utils.lessons import lesson1, review
from course_utils.teaching import Practice
from course_utils.teaching.exercises import problems_from
from tests.lessons.test_review import row_of, save

WALL = {
    "question": "A wall loses heat.",
    "givens": [
        ["t", "0.2 m", "thickness"],
        ["k", "0.5 W/(m·K)", "brick"],
        ["A", "4 m²", "area"],
        ["dT", "30 K", "drop"],
    ],
    "steps": [["Conduction:", "R = t / (k * A)", "K/W"], ["So:", "q = dT / R", "W"]],
    "parts": [["Find its resistance.", "R", 1], ["Find the heat lost.", "q", 2], ["Why?", "by hand", 1]],
}


@pytest.fixture(autouse=True)
def lesson_with_a_wall(monkeypatch):
    monkeypatch.setattr(lesson1, "practice", Practice.of(problems_from({"wall": WALL}, "wall")))


def check(label, answer):
    return lambda practice: practice.check(label, answer)


def check_only_the_heat(practice):
    work = practice.work(1)
    work.step("R = 2 * t / (k * A)", "K/W")
    work.step("q = dT / R", "W")
    practice.check("1b", work)


@pytest.mark.parametrize(
    ("calls", "row"),
    [
        ([check("1a", "0.1 K/W")], ["1a", "–", "1b"]),
        ([check("1a", "0.1 K/W"), check("1b", "150 W")], ["1a", "1b", "–"]),
        ([check("1a", "0.2 K/W"), check("1b", "150 W")], ["1b (error carried forward)", "1a", "–"]),
        ([check("1a", "0.2 K/W"), check("1b", "300 W"), check("1b", "150 W")], ["1b", "1a", "–"]),
        ([check_only_the_heat], ["1b (error carried forward)", "–", "1a"]),
    ],
)
def test_each_calculated_part_is_listed(tmp_path, calls, row):
    save(tmp_path / "01.ipynb", lesson1, *calls)
    assert row_of(review.progress(tmp_path), "1. open plate") == row
