"""Any mix of problems as notebooks of format 3, and the key that says what was set."""

import json
import shutil

import nbformat
import pytest
from nbclient import NotebookClient

from course_utils import InputError, homework
from course_utils.cli import main
from course_utils.commands.homework import problem_set
from course_utils.commands.homework.key import read_key
from course_utils.commands.homework.selection import PROBLEM_FILES, RELEASED, select
from course_utils.lessons import lesson2
from tests.commands.homework_round import FORMAT_3, KEY, code, grade_one, rows_of, typed
from tests.commands.setting import MIX, WEEK5, only, problem_file, set_problems

STORED_KEY = only(FORMAT_3, "key-*.csv")


def names(wanted):
    return [problem.name for problem in select(wanted).problems.values()]


def opened(document):
    variables = {}
    for cell in document["cells"]:
        if cell["cell_type"] == "code":
            exec(cell["source"], variables)
    return variables["practice"]


def answers(rows):
    return {int(row["exercise"]): f"{row['answer']} {row['unit']}".strip() for row in rows}


def stored(student):
    """The stored notebook with an id, and the key's answers for it."""
    document = json.loads(only(FORMAT_3, "homework-*.json").read_bytes())
    document["cells"][1] = code(f'student_id = "{student}"')
    rows = [
        row
        for row in rows_of(STORED_KEY)
        if int(row["case"]) == homework.case_index(student, row["topic"], 6) + 1
    ]
    return document, answers(rows)


def test_problems_come_in_the_order_asked():
    assert names(["3:pressure-drop", str(WEEK5), f"{WEEK5}:pad"]) == ["pressure-drop", "pin", "pad", "pad-2"]
    assert names(["2"]) == [problem.name for problem in lesson2.practice.exercises]
    assert names(["a"]) == names(["A"]) != []


def test_lesson_given_twice_sets_both_on_their_own_numbers(tmp_path):
    def drawn(*lessons):
        rows = set_problems(tmp_path / str(lessons), [], "--students=1", *(f"--lesson={n}" for n in lessons))
        return [(row["topic"], row["givens"]) for row in rows]

    assert drawn(1, 3) == drawn(1) + drawn(3)
    assert names([2]) == names([2, 2]) == list(RELEASED[2])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--students=1"], "say what to set"),
        (["--students=1", "--problem=9"], "no such lesson has problems. Give 1, 2, 3"),
        (["--students=1", "--problem=3:drop"], "has no drop. Use board-temperature"),
        (["--students=1", r"--problem=C:\week 5.toml"], r"C:\\week 5.toml: .* Check its name"),
        (["--one-file", "--lesson=3", "--as=paper"], "--students 30"),
        (["--students=1", "--problem=3:fan-formula", "--as=moodle"], "can mark none"),
    ],
)
def test_a_bad_request_is_explained_and_writes_nothing(options, words, tmp_path):
    with pytest.raises(SystemExit, match=words):
        main(["problem-set", str(tmp_path / "out"), *options])
    assert not (tmp_path / "out").exists()


def test_ranges_too_narrow_for_the_class_are_refused(tmp_path):
    with pytest.raises(SystemExit, match=r"30 versions are needed: \[pad\] vary: .*\(9 found\)"):
        set_problems(tmp_path / "out", [problem_file(tmp_path, vary={"dT": [30, 38]})], "--students=30")
    assert not (tmp_path / "out").exists()


def test_each_notebook_needs_no_other_file_and_fits_the_key(tmp_path):
    rows = set_problems(tmp_path, [shutil.copy(WEEK5, tmp_path), *MIX[1:]])
    (tmp_path / WEEK5.name).unlink()
    for student in "12":
        document = json.loads(only(tmp_path, f"*_student_000{student}.ipynb").read_bytes())
        nbformat.validate(document)
        practice, right = opened(document), answers(row for row in rows if row["student"] == student)
        assert [practice.check(*entry).verdict for entry in right.items()] == ["right"] * 5
    assert practice.check(5, answers(rows[:5])[5]).verdict != "right"
    assert "no worked solution" in repr(practice.solution(1))


def test_format_3_is_checked_and_marked_as_it_was(tmp_path):
    document, right = stored("ab00123")
    assert [opened(document).check(*entry).verdict for entry in right.items()] == ["right"] * 5
    document["cells"] += [typed(*entry) for entry in right.items()]
    row = grade_one(tmp_path, document, key=STORED_KEY)
    assert (row["student"], row["total"], row["note"]) == ("ab00123", "5.5", "")


def test_steps_edited_in_the_notebook_earn_nothing(tmp_path):
    document, right = stored("ab00123")
    document["cells"][2]["source"] = document["cells"][2]["source"].replace("T_p + q * R", "T_p + 2 * q * R")
    assert opened(document).check(2, "66 °C").verdict == "right"
    document["cells"] += [typed(*entry) for entry in (right | {2: "66 °C"}).items()]
    assert grade_one(tmp_path, document, key=STORED_KEY)["total"] == "5"


@pytest.mark.slow
def test_a_whole_round_in_a_real_kernel(tmp_path, monkeypatch):
    monkeypatch.setattr(problem_set, "CASES_IN_ONE_FILE", 5)
    set_problems(tmp_path, [WEEK5], "--one-file")
    mine = nbformat.read(only(tmp_path, "*.ipynb"), as_version=4)
    mine.cells[1].source = 'student_id = "s1"'
    places = [cell for cell in mine.cells if "answer" in cell.metadata.get("tags", [])]
    for cell, problem in zip(places, select([str(WEEK5)]).problems.values(), strict=True):
        steps = "\n".join(f"work.step({step.equation!r}, {step.unit!r})" for step in problem.steps)
        cell.source = cell.source.replace("\n", f"\n{steps}\n", 1).replace("Re = V * D", "Re = V * L")
    NotebookClient(mine).execute()
    row = grade_one(tmp_path, nbformat.writes(mine), "--part-marks=0.5", key=only(tmp_path, "key-*.csv"))
    assert (row["verdict_1"], row["verdict_2"], row["total"]) == ("slip", "right", "1.5")


@pytest.mark.slow
@pytest.mark.parametrize("lesson", PROBLEM_FILES)
def test_every_problem_of_the_course_can_be_set_and_marked(lesson, tmp_path):
    rows = set_problems(tmp_path, [lesson], "--students=1")
    right = {
        row["exercise"] + row.get("part", ""): f"{row['answer']} {row['unit']}".strip()
        for row in rows
        if row["answer"] != "by hand"
    }
    document = json.loads(only(tmp_path, "*.ipynb").read_bytes())
    document["cells"] += [typed(repr(number), text) for number, text in right.items()]
    row = grade_one(tmp_path, document, key=only(tmp_path, "key-*.csv"))
    assert {row[f"verdict_{number}"] for number in right} == {"right"}


def test_an_edited_problem_is_set_beside_the_old_one(tmp_path):
    set_problems(tmp_path / "out", [problem_file(tmp_path)])
    before = {path: path.read_bytes() for path in (tmp_path / "out").rglob("*.*")}
    main(
        [
            "problem-set",
            str(tmp_path / "out"),
            f"--problem={problem_file(tmp_path, points=2)}",
            "--students=2",
        ]
    )
    assert {path: path.read_bytes() for path in before} == before
    assert len(list((tmp_path / "out").rglob("*.*"))) == 2 * len(before)


def test_a_key_parted_from_its_problems_is_never_taken_for_a_lessons(tmp_path):
    lessons_own = select(["3:board-temperature"]).problems[1]
    edited = problem_file(tmp_path, lessons_own.name, **lessons_own.to_data() | {"tolerance": 0.5})
    set_problems(tmp_path, [edited])
    with pytest.raises(InputError, match=r"put it beside the key as renamed\.json"):
        read_key(only(tmp_path, "key-*.csv").rename(tmp_path / "renamed.csv"))
    only(tmp_path, "key-*.json").rename(tmp_path / "renamed.json")
    assert read_key(tmp_path / "renamed.csv").problems[1].tolerance == 0.005


@pytest.mark.parametrize(
    ("copy", "words"),
    [
        ("{", "is damaged"),
        ("[]", "is damaged"),
        ('{"format": 5}', "Upgrade the course"),
        ('{"format": 3, "lessons": [], "problems": {"pin": {}}}', "question: is missing"),
    ],
)
def test_a_damaged_or_later_copy_is_explained(copy, words, tmp_path):
    (tmp_path / "key.json").write_text(copy)
    with pytest.raises(InputError, match=words):
        read_key(tmp_path.joinpath(shutil.copy(STORED_KEY, tmp_path / "key.csv")))


@pytest.mark.parametrize(("key", "kept"), [(KEY, [1, 3]), (STORED_KEY, [1, 2, 3, 4])])
def test_an_exercise_deleted_from_a_key_leaves_the_others_their_numbers(key, kept, tmp_path):
    shutil.copytree(key.parent, tmp_path, dirs_exist_ok=True)
    lines = key.read_text("utf-8").splitlines(keepends=True)
    (tmp_path / key.name).write_text(
        "".join(line for line in lines if ",pressure-drop," not in line), "utf-8"
    )
    whole, cut = read_key(key).problems_of("s1"), read_key(tmp_path / key.name).problems_of("s1")
    assert cut == {number: whole[number] for number in kept}


def test_an_exercise_added_to_a_lesson_changes_no_key(tmp_path, monkeypatch):
    known = {"pin": select([str(WEEK5)]).problems[1]} | homework.exercises_of(3)
    monkeypatch.setattr("course_utils.commands.homework.selection.exercises_of", lambda _: known)
    assert [problem.name for problem in read_key(KEY).problems.values()] == names([3]) == list(RELEASED[3])
