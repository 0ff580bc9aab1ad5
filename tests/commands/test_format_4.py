"""Homework with parts, a figure, or no answers."""

import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from course_utils import homework
from course_utils.cli import main
from course_utils.commands.homework import problem_set
from course_utils.commands.homework.key import read_key
from course_utils.commands.homework.selection import PROBLEM_FILES
from course_utils.quantities.errors import InputError
from course_utils.quantities.units import Q
from course_utils.teaching.exercises import RECORD, Calculation, Concept, draws, read_problems
from course_utils.teaching.exercises.questions import question_data, question_from
from course_utils.teaching.saved_answers import records_in
from tests.commands.homework_round import grade_one, rows_of
from tests.commands.setting import MIX, WEEK5, only, problem_file, set_problems

# This stands for what instructors have stored, so never regenerate it. It has 12 cases.
FORMAT_4 = Path(__file__).parent / "format_4"
WEEK6 = FORMAT_4 / "week6.toml"
RESISTANCE = "R = (2 / h + 2 * t_g / k_g + t_a / k_a) / A"
SIZES = ["--students=1", "--one-file"]


@pytest.fixture(autouse=True)
def few_cases(monkeypatch):
    monkeypatch.setattr(problem_set, "CASES_IN_ONE_FILE", 12)


def read(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    return notebook


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def practice_of(notebook):
    variables = {"student_id": "s123"}
    exec(next(cell.source for cell in notebook.cells if "homework.load" in cell.source), variables)
    return variables["practice"]


@pytest.mark.parametrize("size", SIZES)
def test_each_part_has_a_cell_and_the_figure_is_inside(tmp_path, size):
    own = shutil.copytree(FORMAT_4, tmp_path / "own")
    set_problems(tmp_path / "set", [own / WEEK6.name], size)
    shutil.rmtree(own)
    notebook = read(only(tmp_path, "*.ipynb"))
    assert notebook.metadata.board_cooling.format == 4
    assert json.loads(only(tmp_path, "key-*.json").read_bytes())["format"] == 4

    checks = [cell.source.splitlines()[-1] for cell in tagged(notebook, "answer")]
    assert checks == ['practice.check("1a", work)', 'practice.check("1b", work)', "practice.check(2, work)"]
    (by_hand,) = tagged(notebook, "by-hand")
    assert (by_hand.cell_type, by_hand.source.splitlines()[0]) == ("markdown", "**Answer to 1c.**")
    assert "in order: 1 + 2 + 1, 1." in notebook.cells[0].source

    figure = read_problems(WEEK6)[0].figure
    assert figure.data_uri in repr(practice_of(notebook).ask("1a").source)
    assert read_key(only(tmp_path, "key-*.csv")).problems[1].figure == figure


def test_only_parts_a_figure_or_no_answers_need_format_4(tmp_path):
    shutil.copy(FORMAT_4 / "window.svg", tmp_path)
    with_figure = problem_file(tmp_path, figure=["window.svg", "A pad."])
    settings = {"plain": [WEEK5], "figure": [with_figure], "no answers": [WEEK5, "--no-answers"]}
    formats = {}
    for name, (problem, *options) in settings.items():
        rows = set_problems(tmp_path / name, [problem], "--students=1", *options)
        assert "part" not in rows[0]
        formats[name] = read(only(tmp_path / name, "*.ipynb")).metadata.board_cooling.format
    assert formats == {"plain": 3, "figure": 4, "no answers": 4}


@pytest.mark.parametrize("size", SIZES)
def test_the_key_shows_each_parts_answer(tmp_path, size):
    a, b, c, pad, *_ = set_problems(tmp_path, [WEEK6], size)
    assert [row["exercise"] + row["part"] for row in (a, b, c, pad)] == ["1a", "1b", "1c", "2"]
    givens = {name: Q(value) for name, value in re.findall(r"(\w+) = ([^;]+)", a["givens"])}
    resistance = (2 / 10 + 2 * 0.004 / 0.78 + givens["t_a"].m_as("m") / 0.026) / givens["A"].m
    assert (float(a["answer"]), a["unit"]) == (pytest.approx(resistance, 1e-4), "K/W")
    assert (float(b["answer"]), b["unit"]) == (pytest.approx((20 - givens["T_o"].m) / resistance, 1e-4), "W")
    assert c["answer"] == "by hand"


def test_a_part_cannot_be_deleted_from_a_key_but_an_exercise_can(tmp_path):
    set_problems(tmp_path, [WEEK6])
    path = only(tmp_path, "key-*.csv")
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(line for line in lines if b",b,window," not in line))
    with pytest.raises(InputError, match="has no row of part 1b"):
        read_key(path)
    path.write_bytes(b"".join(line for line in lines if b",window," not in line))
    assert list(read_key(path).problems) == [2]


def test_the_stored_homework_still_agrees_with_its_key():
    practice = practice_of(read(only(FORMAT_4, "homework-*.json")))
    rows = rows_of(only(FORMAT_4, "key-*.csv"))
    own_rows = [row for row in rows if int(row["case"]) == homework.case_index("s123", row["topic"], 12) + 1]
    verdicts = {}
    for row in own_rows:
        place = row["exercise"] + row["part"]
        verdicts[place] = practice.check(place, f"{row['answer']} {row['unit']}").verdict
    assert verdicts == {"1a": "right", "1b": "right", "1c": "by hand", "2": "right"}
    assert read_key(only(FORMAT_4, "key-*.csv")).problems_of("s123")[1].inputs == practice.exercises[0].inputs


# With no answers.


def secrets_of(problem):
    """The texts of a problem that its question does not show."""
    secrets = [*problem.hints, problem.see]
    if isinstance(problem, Concept):
        secrets += [option.why for option in problem.options]
    if isinstance(problem, Calculation):
        secrets += [*problem.require, *problem.also, *problem.waypoints.values()]
        for step in problem.steps:
            secrets += [step.words, step.equation, step.formula]
        for slip in problem.all_slips:
            secrets += [slip.message, *map(str, slip.changes.values())]
    return [secret for secret in secrets if len(secret) > 4 and secret not in problem.statement()]


@pytest.mark.parametrize("size", SIZES)
def test_a_notebook_with_no_answers_holds_no_step_slip_hint_or_answer(tmp_path, size):
    rows = set_problems(tmp_path / "without", [WEEK6, *MIX], size, "--no-answers")
    set_problems(tmp_path / "with", [WEEK6, *MIX], size)
    without, with_answers = (
        only(tmp_path / name, "*.ipynb").read_text("utf-8") for name in ("without", "with")
    )
    problems = read_key(only(tmp_path / "without", "key-*.csv")).problems.values()
    secrets = [secret for problem in problems for secret in secrets_of(problem)]
    assert sum(secret in with_answers for secret in secrets) > 40  # so the search can find them

    answers = [row["answer"] for row in rows if len(row["answer"]) > 4 and row["answer"] != "by hand"]
    assert answers
    assert [secret for secret in [*secrets, *answers, "R_film"] if secret in without] == []


def test_problems_that_differ_only_in_their_solutions_give_the_same_notebook(tmp_path):
    """So nothing in it can give an answer away, in whatever form."""
    notebooks = []
    for letter, formula in [("a", "dT / R"), ("b", "7 * dT / R")]:
        folder = tmp_path / letter
        folder.mkdir()
        hidden = {"hints": [formula], "slips": [[letter, {"q": f"3 * {formula}"}]]}
        calculation = problem_file(folder, steps=[[letter, f"q = {formula}", "W"]], **hidden)
        derivation = problem_file(folder, "law", steps=[[letter, f"q = {formula}", "W"]], symbols=["dT", "R"])
        choice = folder / "choice.toml"
        choice.write_text(
            f'[fan]\nquestion = "?"\noptions = [["up", "{letter}"], ["down"]]\nanswer = "{letter}"'
        )
        set_problems(folder, [calculation, derivation, choice], "--students=1", "--no-answers")
        notebooks.append(only(folder, "*.ipynb").read_bytes())
    assert notebooks[0] == notebooks[1]


@pytest.mark.parametrize("path", [WEEK6, *PROBLEM_FILES.values()], ids=lambda path: path.parent.name)
def test_a_question_without_its_solution_is_stated_in_the_same_words(path):
    for problem in read_problems(path, worked_through=False):
        question = question_from(problem.name, json.loads(json.dumps(question_data(problem))))
        varies = homework.givens_of(problem) and problem.vary
        case = next(draws(problem, 1)) if varies else problem
        asked = homework.with_givens(question, homework.givens_of(case))
        assert (asked.statement(), asked.points) == (case.statement(), case.points)


def test_right_and_wrong_answers_are_recorded_alike(tmp_path):
    rows = set_problems(tmp_path, [WEEK6, "3:double-flow", "3:fan-formula"], "--students=1", "--no-answers")
    practice = practice_of(read(only(tmp_path, "*.ipynb")))
    formula = rows[5]["answer"]
    tries = {"1b": [f"{rows[1]['answer']} W", "26,658 W", "0 W"], 3: "abc", 4: [formula, f"{formula} * 2"]}
    for place, answers in tries.items():
        feedbacks = [practice.check(place, answer) for answer in answers]
        assert [feedback.answer for feedback in feedbacks] == list(answers)
        told = {(feedback.verdict, feedback.message, feedback.offer) for feedback in feedbacks}
        assert told == {("recorded", "It will be marked after you hand in.", "")}
    assert practice.check("1b", 70).lacks_unit
    assert practice.check(1, practice.work(1)).verdict == "unanswered"
    assert "no hints" in repr(practice.hint(1))
    assert "no worked solution" in repr(practice.solution("1a"))
    with pytest.raises(InputError):
        practice.work(1).step("R = t_a + A")
    with pytest.raises(InputError, match="Undo your edit"):
        homework.load(format=4, questions={"pad": {"question": "?"}}, inputs={})


def test_a_notebook_with_no_answers_runs_and_is_marked_from_the_key(tmp_path):
    set_problems(tmp_path / "set", [WEEK6], "--one-file", "--no-answers")
    notebook = read(only(tmp_path, "*.ipynb"))
    notebook.cells[1].source = 'student_id = "s123"'
    steps = [f'"{RESISTANCE}", "K/W"', '"q = (T_i - T_o) / R", "W"', '"T_c = T_p + 2 * q * R", "°C"']
    for cell, step in zip(tagged(notebook, "answer"), steps, strict=True):
        cell.source = re.sub("#.*", f"work.step({step})", cell.source)
    NotebookClient(notebook).execute()
    a, b, pad = (record for cell in notebook.cells for record in records_in(cell, RECORD))
    assert [record["verdict"] for record in (a, b, pad)] == ["recorded"] * 3
    assert (b["part"], [name for name, _, _ in b["steps"]]) == ("b", ["R", "q"])

    row = grade_one(tmp_path, notebook, key=only(tmp_path, "key-*.csv"))
    assert [row[f"mark_{place}"] for place in ("1a", "1b", "1c", "2")] == ["1", "2", "", "0"]


def test_no_answers_never_keeps_a_notebook_that_has_them_and_warns_of_the_courses_own(tmp_path, capsys):
    command = ["problem-set", str(tmp_path), "--lesson=3", "--one-file"]
    main(command)
    main([*command, "--no-answers"])
    assert "The installed course holds the solutions" in capsys.readouterr().out
    practice = practice_of(read(only(tmp_path, "*-no-answers.ipynb")))
    assert practice.check(1, "50 °C").verdict == "recorded"
    with pytest.raises(SystemExit, match="--no-answers: is for notebooks"):
        main([*command, "--no-answers", "--as=moodle"])
