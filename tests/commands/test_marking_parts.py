"""Homework with parts: set, answered in a real kernel, marked, and completed by hand."""

import csv
import json
import shutil
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbclient import NotebookClient

from course_utils.cli import main
from course_utils.commands.homework import problem_set
from course_utils.commands.homework.key import read_key
from course_utils.commands.homework.notebooks import BY_HAND_PROMPT
from tests.commands.homework_round import code, grade, grade_one, needs_human, rows_of, typed
from tests.commands.setting import MIX, only, set_problems

WEEK6 = Path(__file__).parent / "format_4/week6.toml"  # a window, with parts of 1, 2 and 1 points; and a pad
LABELS = ["1a", "1b", "1c", "2"]
ESSAY = "=The air starts to <b>circulate</b>."
RIGHT_R = "R = 2 / (h * A) + 2 * t_g / (k_g * A) + t_a / (k_a * A)"
WRONG_R = "R = 2 / (h * A) + 2 * t_g / (k_g * A) + 3 * t_a / (k_a * A)"


class Homework:
    def __init__(self, folder, *options, problems=(WEEK6,)):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(problem_set, "CASES_IN_ONE_FILE", 3)
            set_problems(folder, problems, *options)
        self.key = only(folder, "key-*.csv")
        self.file = only(folder, "*.ipynb")

    def blank(self, student="s1"):
        document = nbformat.read(self.file, as_version=4)
        for cell in document.cells:
            cell.source = cell.source.replace('student_id = ""', f'student_id = "{student}"')
        return document

    def answer(self, label, factor=1, student="s1"):
        piece = read_key(self.key).problems_of(student)[int(label[0])].pieces()[label[1:]]
        return f"{factor * piece.expected().m:.6g} {piece.unit}"

    def with_typed(self, factors, student="s1", more=()):
        document = self.blank(student)
        for label, factor in factors.items():
            document.cells.append(typed(repr(label), self.answer(label, factor, student)))
        document.cells += more
        return json.loads(json.dumps(document).replace(BY_HAND_PROMPT, ESSAY))

    def worked(self, *steps_of_each_cell):
        document = self.blank()
        cells = [cell for cell in document.cells if "answer" in cell.metadata.get("tags", [])]
        for cell, steps in zip(cells, steps_of_each_cell, strict=True):
            lines = "".join(f"work.step({step!r}, {unit!r})\n" for step, unit in steps)
            cell.source = cell.source.replace("practice.check", f"{lines}practice.check")
        NotebookClient(document).execute()
        return nbformat.writes(document).replace(BY_HAND_PROMPT, ESSAY)


@pytest.fixture(scope="module")
def week6(tmp_path_factory):
    return Homework(tmp_path_factory.mktemp("week6"), "--one-file")


def results(row):
    return [(row[f"mark_{label}"], row[f"verdict_{label}"]) for label in LABELS]


def page(folder, name):
    return BeautifulSoup(only(folder / "out", name).read_bytes(), "html.parser")


@pytest.mark.slow
@pytest.mark.parametrize("whom", ["--one-file", "--students=1"])
@pytest.mark.parametrize("options", [[], ["--no-answers"]])
def test_an_error_is_carried_through_a_worksheet_in_a_real_kernel(tmp_path, whom, options):
    homework = Homework(tmp_path / "set", whom, *options)
    mine = homework.worked([(WRONG_R, "K/W")], [("q = (T_i - T_o) / R", "W")], [("T_c = T_p + q * R", "°C")])
    row = grade_one(tmp_path, mine, key=homework.key)
    assert results(row) == [("0", "wrong"), ("2", "carried"), ("", "by hand"), ("1", "right")]
    assert (row["total"], row["note"], row["answer_1c"]) == ("", "Mark 1c by hand.", f"'{ESSAY}")
    assert "your answer to (a), which is wrong" in page(tmp_path, "student-*.html").text


@pytest.mark.slow
def test_steps_with_other_names_are_judged_when_the_notebook_holds_no_answers(tmp_path):
    homework = Homework(tmp_path / "set", "--one-file", "--no-answers")
    mine = homework.worked([(RIGHT_R, "K/W")], [], [("T_chip = T_p + q * R", "°C")])
    row = grade_one(tmp_path, mine, key=homework.key)
    assert results(row) == [("1", "right"), ("0", "unanswered"), ("", "by hand"), ("1", "right")]


@pytest.mark.slow
def test_one_check_of_a_whole_worksheet_answers_every_part(tmp_path, week6):
    mine = week6.blank()
    steps = f'work.step("{RIGHT_R}", "K/W")\nwork.step("q = (T_i - T_o) / R", "W")'
    mine.cells.append(nbformat.v4.new_code_cell(f"work = practice.work(1)\n{steps}\npractice.check(1, work)"))
    NotebookClient(mine).execute()
    row = grade_one(tmp_path, nbformat.writes(mine), key=week6.key)
    assert results(row)[:2] == [("1", "right"), ("2", "right")]


@pytest.mark.parametrize(
    ("factors", "verdicts"),
    [
        ({"1a": 1, "1b": 1}, ["right", "right"]),
        ({"1a": 1.6, "1b": 1 / 1.6}, ["wrong", "carried"]),
        ({"1b": 1 / 1.6, "1a": 1.6}, ["wrong", "carried"]),
        ({"1a": 1.6, "1b": 1}, ["wrong", "right"]),
        ({"1a": 1, "1b": 1 / 1.6}, ["right", "wrong"]),
        ({"1a": 1.6, "1b": 3}, ["wrong", "wrong"]),
        ({"1b": 1 / 1.6}, ["unanswered", "wrong"]),
    ],
)
def test_typed_values_are_judged_part_by_part(tmp_path, week6, factors, verdicts):
    row = grade_one(tmp_path, week6.with_typed(factors), key=week6.key)
    assert [row["verdict_1a"], row["verdict_1b"]] == verdicts


def test_a_part_waits_for_an_earlier_one_that_cannot_be_marked(tmp_path, week6):
    mine = week6.with_typed({"1b": 1 / 1.6}, more=[typed('"1a"', "see my PDF")])
    row = grade_one(tmp_path, mine, key=week6.key)
    assert needs_human(row, "Exercise 1b") and results(row)[:2] == [("", "unreadable"), ("", "waiting")]


def test_one_value_for_a_whole_exercise_spoils_no_part(tmp_path, week6):
    row = grade_one(tmp_path, week6.with_typed({"1a": 1, "1b": 1}, more=[typed(1, "3 W")]), key=week6.key)
    assert results(row)[:2] == [("1", "right"), ("2", "right")]


def test_the_blank_homework_is_no_zero(tmp_path, week6):
    row = grade_one(tmp_path, nbformat.writes(week6.blank()), key=week6.key)
    assert needs_human(row, "blank homework") and row["answer_1c"] == ""


def test_the_pages_show_each_part(tmp_path, week6):
    carried = week6.with_typed({"1a": 1.6, "1b": 1 / 1.6, "2": 1})
    silent = week6.with_typed({"1a": 1, "1b": 1, "2": 1}, student="s2")
    silent["cells"] = [cell for cell in silent["cells"] if ESSAY not in cell["source"]]
    grade(tmp_path, {"s1.ipynb": carried, "s2.ipynb": silent}, key=week6.key)

    feedback = page(tmp_path, "student-s1.html")
    assert [verdict.b.text for verdict in feedback.select(".verdict")] == [
        "Wrong: 0 out of 1.",
        "Error carried forward: 2 out of 2.",
        "Marked by hand.",
        "Right: 1 out of 1.",
    ]
    assert "Points so far: 3" in feedback.text and ESSAY in feedback.text
    (figure,) = feedback.select("img")
    assert figure["src"].startswith("data:image/svg+xml") and figure["alt"].startswith("Two panes")

    for_class = page(tmp_path, "class.html")
    counts, by_hand = for_class.select("table")
    titles = [title.text for title in counts.select("th")]
    part_b = dict(zip(titles, (cell.text for cell in counts.select("tr")[2].select("td")), strict=True))
    assert part_b["exercise"].startswith("1b. window")
    assert (part_b["right"], part_b["error carried forward"]) == ("1", "1")
    assert "3.5 out of 4" in for_class.text and ESSAY in by_hand.text and "s2.ipynb" in by_hand.text


def test_the_total_waits_for_the_part_by_hand_and_is_then_added_up(tmp_path, week6, capsys):
    (tmp_path / "export.csv").write_text("Student,ID,SIS User ID\nStudent A,7,s1\nStudent B,8,s2\n")
    files = {f"{who}.ipynb": week6.with_typed({"1a": 1, "1b": 1}, student=who) for who in ("s1", "s2")}
    gradebook = f"--gradebook={tmp_path / 'export.csv'}"
    first, second = grade(tmp_path, files, gradebook, key=week6.key).values()
    assert "wait for you to mark 1c by hand" in capsys.readouterr().out
    assert [row["Homework"] for row in rows_of(tmp_path / "out/gradebook.csv")] == ["", ""]

    first["mark_1c"] = "0.5"
    with (tmp_path / "out/marks.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([first, first.values(), second.values()])
    main(
        [
            "grade",
            str(tmp_path / "out/marks.csv"),
            f"--key={week6.key}",
            f"--out={tmp_path / 'out'}",
            gradebook,
        ]
    )
    assert [row["Homework"] for row in rows_of(tmp_path / "out/gradebook-2.csv")] == ["3.5", ""]


@pytest.mark.parametrize("options", [[], ["--no-answers"]])
def test_a_part_in_other_words_is_referred(tmp_path, options):
    mine = Homework(tmp_path / "week6", "--one-file", *options).with_typed({"1a": 1, "1b": 1, "2": 1})
    shutil.copy(WEEK6.with_name("window.svg"), tmp_path)
    edited = tmp_path / "week7.toml"
    edited.write_text(WEEK6.read_text("utf-8").replace("the heat lost.", "the heat gained."), "utf-8")
    row = grade_one(tmp_path, mine, key=Homework(tmp_path / "week7", "--one-file", problems=[edited]).key)
    assert needs_human(row) and results(row) == [("", "other problem")] * 3 + [("1", "right")]


def test_every_kind_of_exercise_is_marked_from_a_notebook_with_no_answers(tmp_path):
    homework = Homework(tmp_path / "set", "--students=1", "--no-answers", problems=MIX)
    mine = json.loads(homework.file.read_bytes())
    for row in rows_of(homework.key):
        mine["cells"].append(typed(row["exercise"], f"{row['answer']} {row['unit']}".strip()))
    assert grade_one(tmp_path, mine, key=homework.key)["total"] == "5.5"


def test_a_large_figure_hides_neither_the_set_up_nor_a_stray_value(tmp_path):
    padding = "".join(f'<path d="M{x} 0v9"/>' for x in range(14_000))
    picture = WEEK6.with_name("window.svg").read_text("utf-8").replace("</svg>", f"{padding}</svg>")
    (tmp_path / "window.svg").write_text(picture, "utf-8")
    homework = Homework(tmp_path / "set", "--students=1", problems=[shutil.copy(WEEK6, tmp_path)])
    stray = code(f"# I get {homework.answer('2', student='1')}")
    row = grade_one(tmp_path, homework.with_typed({"1a": 1, "1b": 3}, "1", [stray]), key=homework.key)
    assert results(row) == [("1", "right"), ("0", "wrong"), ("", "by hand"), ("", "elsewhere")]
