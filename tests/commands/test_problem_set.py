import csv
import json

import nbformat
import pytest

from course_utils import InputError, homework
from course_utils.cli import main
from course_utils.commands.homework.key import read_key
from course_utils.lessons import WITH_HOMEWORK
from tests.commands.homework_round import FORMAT_1, KEY


def problem_set(folder, lesson=3, students=3, seed=7):
    main(["problem-set", str(folder), f"--lesson={lesson}", f"--students={students}", f"--seed={seed}"])
    return {path.name: path.read_bytes() for path in folder.rglob("*.*")}


def key_rows(folder, lesson):
    (key,) = folder.glob(f"key-lesson{lesson}-*.csv")
    assert key.read_bytes().startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(key.read_text("utf-8-sig").splitlines()))


def verdicts(path, rows):
    """Run a student's notebook, and give it the key's answers."""
    notebook, variables = json.loads(path.read_bytes()), {}
    nbformat.validate(notebook)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            exec(cell["source"], variables)
    assert notebook["metadata"]["board_cooling"]["inputs"] == variables["inputs"]
    return [
        variables["practice"].check(int(r["exercise"]), f"{r['answer']} {r['unit']}").verdict for r in rows
    ]


@pytest.mark.parametrize("lesson", WITH_HOMEWORK)
def test_the_key_fits_each_student_and_is_kept_apart(lesson, tmp_path):
    problem_set(tmp_path, lesson)
    rows, handed_out = key_rows(tmp_path, lesson), sorted(tmp_path.glob("handout-*/*"))
    assert [path.suffix for path in handed_out] == [".ipynb"] * 3
    assert len({row["givens"] for row in rows}) == len(rows) == 9
    for student, path in enumerate(handed_out, 1):
        own = [row for row in rows if row["student"] == str(student)]
        assert verdicts(path, own) == ["right"] * 3
    assert verdicts(handed_out[0], own) != ["right"] * 3


@pytest.mark.parametrize("lesson", [1, 2, 3, 4])
def test_format_1_is_checked_as_it_was(lesson):
    (path,) = FORMAT_1.glob(f"lesson{lesson}_*.json")
    assert verdicts(path, key_rows(FORMAT_1, lesson)) == ["right"] * 3


def test_the_seed_fixes_every_byte(tmp_path):
    first, name = problem_set(tmp_path / "first"), "lesson3_student_0002.ipynb"
    assert problem_set(tmp_path / "again") == first
    assert problem_set(tmp_path / "other", seed=8)[name] != first[name]


def test_a_late_student_changes_nobodys_numbers(tmp_path):
    problem_set(tmp_path)
    edited = next(tmp_path.glob("handout-*/*"))
    edited.write_text("my work")
    assert problem_set(tmp_path, students=4)[edited.name] == b"my work"
    shorter, longer = (key.read_bytes() for key in sorted(tmp_path.glob("*.csv")))
    assert longer.startswith(shorter)


def test_a_newer_format_or_an_edited_cell_is_explained():
    with pytest.raises(InputError, match="Upgrade the course"):
        homework.load(format=5, lesson=3, inputs={})
    with pytest.raises(InputError, match="Undo your edit"):
        homework.load(format=1, lesson=3, inputs={"pressure-drop": {}})


def test_homework_keeps_its_numbers_and_its_solutions_back():
    practice = homework.load(format=1, lesson=3, inputs=read_key(KEY).sets[1])
    assert "no worked solution" in repr(practice.solution(1))
    with pytest.raises(InputError, match="keeps its numbers"):
        practice.again(1)
