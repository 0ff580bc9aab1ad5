"""A mark is entered only when the notebook and the key agree; and marks.csv is read back as a marker means it."""

import csv
import json

import pytest

from course_utils.cli import main
from course_utils.commands.homework import problem_set
from course_utils.teaching.exercises import RECORD
from tests.commands.homework_round import (
    KEY,
    answer,
    code,
    grade,
    grade_one,
    needs_human,
    notebook,
    recorded,
    rows_of,
    typed,
    verdicts,
)
from tests.commands.setting import only, problem_file, set_problems

ME = "00123"
SLAB = {
    "question": "How much heat crosses the slab?",
    "givens": [["R", "3 K/W", "slab"], ["dT", "30 K", "rise"]],
}


def set_week(folder, problems, answers=()):
    """The first student's notebook with these answers, and the key."""
    set_problems(folder, problems, "--students=1")
    document = json.loads(only(folder, "*.ipynb").read_bytes())
    document["cells"] += [typed(number, text) for number, text in enumerate(answers, 1)]
    return document, only(folder, "key-*.csv")


def test_the_same_problems_in_another_order_are_referred(tmp_path, capsys):
    pad, slab = problem_file(tmp_path), problem_file(tmp_path, "slab", **SLAB)
    document, own_key = set_week(tmp_path / "week1", [pad, slab], ["20 W", "10 W"])
    _, other_key = set_week(tmp_path / "week2", [slab, pad])
    assert grade_one(tmp_path / "week1", document, key=own_key)["total"] == "2"
    row = grade_one(tmp_path, document, key=other_key)
    assert needs_human(row, "problems are not the key's") and (row["mark_1"], row["mark_2"]) == ("", "")
    assert "Is it this homework's key?" in capsys.readouterr().out


def test_a_problem_of_the_same_name_with_other_words_is_referred(tmp_path):
    document, _ = set_week(tmp_path / "week1", [problem_file(tmp_path)], ["20 W"])
    two_pads = {"question": "How much heat crosses two pads?", "steps": [["Both:", "q = 2 * dT / R", "W"]]}
    _, other_key = set_week(tmp_path / "week2", [problem_file(tmp_path, **two_pads)])
    row = grade_one(tmp_path, document, key=other_key)
    assert needs_human(row, "exercise 1") and (row["mark_1"], row["verdict_1"]) == ("", "other problem")


def with_longer_set_up(document, characters):
    document["cells"][2]["source"] = f"# {'x' * characters}\n{document['cells'][2]['source']}"
    return document


@pytest.mark.parametrize("characters", [400_000, 3_000_000])
def test_another_seed_is_referred_however_long_the_set_up_cell(tmp_path, monkeypatch, characters):
    monkeypatch.setattr(problem_set, "CASES_IN_ONE_FILE", 12)
    main(["problem-set", str(tmp_path), "--lesson=3", "--seed=8", "--one-file"])
    row = grade_one(tmp_path, with_longer_set_up(notebook(ME), characters), key=only(tmp_path, "key-*.csv"))
    assert needs_human(row, "the key's") and verdicts(row) == ["other numbers"] * 3


def test_a_long_set_up_cell_that_fits_the_key_is_marked(tmp_path):
    document = notebook(ME, more=[typed(2, answer(ME, 2, 1.4))])
    assert grade_one(tmp_path, with_longer_set_up(document, 400_000))["total"] == "2"


def test_a_students_own_variable_called_inputs_is_not_the_set_up(tmp_path):
    more = [code('inputs = {"fan": {"V": 2}}'), typed(2, answer(ME, 2, 1.4))]
    assert grade_one(tmp_path, notebook(ME, more=more))["total"] == "2"


def in_the_lesson(source, number=1):
    """A cell that ran, and holds the record that lesson 3's own `check` stores."""
    return code(source, {RECORD: {"exercise": number, "name": "board-temperature", "answer": "200 °C"}})


LESSONS_CHECKS = {
    "typed": [code('lesson3.practice.check(1, "200 °C")')],
    "run": [in_the_lesson('lesson3.practice.check(1, "200 °C")')],
    "computed": [in_the_lesson("lesson3.practice.check(1, compute())")],
    "under another number": [in_the_lesson("lesson3.practice.check(4, compute())", number=4)],
    "by another name": [code("old = lesson3.practice"), in_the_lesson('old.check(1, "200 °C")')],
    "by the same name": [code("practice = lesson3.practice"), in_the_lesson('practice.check(1, "200 °C")')],
    "from a file": [code('mine = Practice.read("a.toml")\nmine.check(1, "200 °C")')],
}


@pytest.mark.parametrize("case", LESSONS_CHECKS)
def test_a_check_of_a_lessons_exercise_spoils_no_answer(case, tmp_path):
    more = [recorded(1, answer(ME, 1)), *LESSONS_CHECKS[case]]
    assert grade_one(tmp_path, notebook(ME, more=more))["total"] == "3"


def test_an_answer_that_went_only_to_the_lesson_is_no_zero(tmp_path):
    more = [code(f"lesson3.practice.check({number}, {answer(ME, number, number)!r})") for number in (1, 2)]
    row = grade_one(tmp_path, notebook(ME, right=(3,), more=more))
    assert needs_human(row, "Exercise 2") and verdicts(row) == ["right", "elsewhere", "right"]


def enter_again(folder, cells, *options, key=KEY, old_mark=""):
    """What reaches the gradebook, once these cells are typed into the first line of marks.csv."""
    rows = rows_of(folder / "out/marks.csv")
    rows[0].update(cells)
    with (folder / "decided.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])
    (folder / "export.csv").write_text(f"Student,ID,SIS User ID,Week 5\nStudent A,7,{ME},{old_mark}\n")
    paths = [f"--key={key}", f"--gradebook={folder / 'export.csv'}", f"--out={folder / 'again'}"]
    main(["grade", str(folder / "decided.csv"), *paths, "--column=Week 5", "--points=3", *options])
    written = only(folder / "again", "*.csv")
    (row,) = rows_of(written)
    written.unlink()
    return row["Week 5"]


def test_typed_marks_are_added_up(tmp_path):
    grade_one(tmp_path, notebook(ME, more=[typed(2, "see my PDF")]))
    assert enter_again(tmp_path, {}) == ""
    assert enter_again(tmp_path, {"mark_2": "0,5"}) == "2.5"
    assert enter_again(tmp_path, {"mark_2": "0.5", "total": "1"}) == "1"


def test_typed_marks_for_a_file_that_was_not_read_are_added_up(tmp_path):
    grade_one(tmp_path, b"%PDF-1.7", name=f"{ME}.pdf")
    marks = {"student": ME, "mark_1": "1", "mark_2": "0"}
    assert enter_again(tmp_path, marks) == ""
    assert enter_again(tmp_path, marks | {"mark_3": "1"}) == "2"


@pytest.mark.parametrize("mark", ["2", "-1", "half", "nan"])
def test_a_typed_mark_that_cannot_be_is_refused(tmp_path, mark):
    grade_one(tmp_path, notebook(ME, more=[typed(2, "see my PDF")]))
    with pytest.raises(SystemExit, match=r"line 2: mark_2 is .* Give 0 to 1"):
        enter_again(tmp_path, {"mark_2": mark})


@pytest.mark.parametrize("second_answer", [answer(ME, 2), "see my PDF"])
def test_one_of_two_versions_is_entered_only_by_its_total(tmp_path, capsys, second_answer):
    versions = {"a.ipynb": notebook(ME, more=[typed(2, second_answer)]), "b.ipynb": notebook(ME, right=(1,))}
    grade(tmp_path, versions)
    assert enter_again(tmp_path, {"mark_2": "1"}) == ""
    assert "line 2: has every mark, but is not entered until you type its total" in capsys.readouterr().out
    assert enter_again(tmp_path, {"total": "3"}) == "3"


@pytest.mark.parametrize(("points", "total"), [((0.1, 0.7), "0.8"), ((1 / 3, 1 / 3), "0.666667")])
def test_the_total_that_grade_wrote_is_accepted(tmp_path, monkeypatch, points, total):
    monkeypatch.setattr(problem_set, "CASES_IN_ONE_FILE", 2)
    files = [
        problem_file(tmp_path, points=points[0]),
        problem_file(tmp_path, "slab", points=points[1], **SLAB),
    ]
    set_problems(tmp_path / "set", files, "--one-file")
    document = json.loads(only(tmp_path, "*.ipynb").read_bytes())
    document["cells"] += [code(f'student_id = "{ME}"'), typed(1, "20 W"), typed(2, "10 W")]
    key = only(tmp_path, "key-*.csv")
    assert grade_one(tmp_path, document, key=key)["total"] == total
    assert enter_again(tmp_path, {}, key=key) == "3"


def test_a_changed_total_replaces_the_old_one_only_when_asked(tmp_path):
    grade_one(tmp_path, notebook(ME))
    assert enter_again(tmp_path, {"total": "2"}, old_mark="3") == "3"
    assert enter_again(tmp_path, {"total": "2"}, "--replace", old_mark="3") == "2"
    assert enter_again(tmp_path, {"total": ""}, "--replace", old_mark="1") == "1"


@pytest.mark.parametrize(
    ("options", "words"), [([], "Give --gradebook"), (["--gradebook=a.csv"], "--column")]
)
def test_replace_needs_a_column_to_replace_in(tmp_path, options, words):
    with pytest.raises(SystemExit, match=f"--replace: .*{words}"):
        grade_one(tmp_path, notebook(ME), "--replace", *options)
