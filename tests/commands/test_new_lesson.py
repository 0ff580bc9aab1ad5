"""A new lesson needs its own files and one record. These tests add a lesson 8 to a copy of the course."""

import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from course_utils.lessons import CONTENTS, LESSONS
from course_utils.teaching.exercises import RECORD
from tests.cases import ROOT
from tests.commands.homework_round import rows_of

NEW_RECORD = """
    CourseNotebook("08_pad", "lesson8", Role.LESSON, question="How hot is a pad?", homework=("pad-rise",)),
"""
PACKAGE = """
from ..practices import practice_of

practice = practice_of(__name__)
"""
PROBLEMS = """
[pad-rise]
question = "Heat crosses a pad. What is the temperature difference across it?"
hints = ["Use the pad's resistance."]
givens = [["q", "15 W", "power"], ["R", "2 K/W", "resistance"]]
steps = [["Across the pad:", "dT = q * R", "K"]]
vary = { q = [10, 40] }
slips = [["That is half.", { dT = "q * R / 2" }]]
"""


def trial_notebook():
    saved_answer = {"text/plain": "Right.", RECORD: {"exercise": 1, "name": "pad-rise", "answer": "30 K"}}
    cells = [
        new_markdown_cell("# 8. A thermal pad"),
        new_code_cell("from course_utils.lessons import lesson8\n\npractice = lesson8.practice"),
        new_code_cell('practice.check(1, "30 K")', outputs=[new_output("display_data", saved_answer)]),
    ]
    return new_notebook(cells=cells)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """The folder of a course with a lesson 8."""
    folder = tmp_path_factory.mktemp("course")
    for part in ("course_utils", "notebooks"):
        shutil.copytree(ROOT / part, folder / part)

    nbformat.write(trial_notebook(), folder / "notebooks/08_pad.ipynb")
    package = folder / "course_utils/lessons/lesson8"
    package.mkdir()
    (package / "__init__.py").write_text(PACKAGE)
    (package / "problems.toml").write_text(PROBLEMS)

    contents = folder / "course_utils/lessons/__init__.py"
    before, end_of_list, after = contents.read_text("utf-8").partition("\n)\n")
    contents.write_text(before + NEW_RECORD + end_of_list + after, "utf-8")
    return folder


def python(course, *arguments):
    """What Python prints, when it imports course_utils from that folder."""
    environment = os.environ | {"PYTHONPATH": str(course), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=course, env=environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def command(course, *arguments):
    return python(course, "-m", "course_utils.cli", *arguments)


def test_its_homework_is_set_and_marked(course):
    command(course, "problem-set", "week8", "--lesson=8", "--students=1")
    (key,) = course.glob("week8/key-*.csv")
    (row,) = rows_of(key)
    assert row["topic"] == "pad-rise"

    (handout,) = course.glob("week8/handout-*/*.ipynb")
    work = nbformat.read(handout, as_version=4)
    work.cells[-1].source = f'practice.check(1, "{float(row["answer"]) / 2} K")'
    nbformat.write(work, handout)
    command(course, "grade", str(handout.parent), f"--key={key}", "--out=marked")
    class_page = (course / "marked/class.html").read_text("utf-8")
    assert "That is half." in class_page


@pytest.mark.slow
def test_the_review_sets_its_problem_and_reads_its_saved_work(course):
    shown = python(
        course,
        "-c",
        "from course_utils.lessons import review\n"
        "print([problem.name for problem in review.paper(1).exercises])\n"
        "print(review.progress('notebooks').source)",
    )
    assert "lesson8-pad-rise" in shown
    assert "| 8. pad | 1 |" in shown


@pytest.mark.slow
def test_it_gets_a_handout(course):
    command(course, "export", "handouts")
    assert "A thermal pad" in (course / "handouts/08_pad.html").read_text("utf-8")
    assert 'href="08_pad.html"' in (course / "handouts/index.html").read_text("utf-8")


def test_it_gets_a_card_on_the_front_page(course):
    (course / "source/static").mkdir(parents=True)
    python(
        course,
        "-c",
        "from pathlib import Path\n"
        "from course_utils.commands.reading import for_reading\n"
        "from course_utils.commands.site.front import write_front_page\n"
        "from course_utils.lessons import COURSE\n"
        "write_front_page(Path('source'), {stem: for_reading(stem) for stem in COURSE}, [], False)",
    )
    card = '<a href="08_pad.html"><b>8. A thermal pad</b><span>How hot is a pad?</span></a>'
    assert card in (course / "source/index.md").read_text("utf-8")


def test_every_notebook_has_a_record_and_a_lesson_has_the_package_of_its_number():
    on_disk = {path.name for path in (ROOT / "notebooks").glob("*.ipynb")}
    assert on_disk == {notebook.file_name for notebook in CONTENTS}
    for number, lesson in LESSONS.items():
        assert lesson.package == f"lesson{number}"


def test_the_first_notebook_asks_the_same_questions_as_the_records():
    first = nbformat.read(ROOT / "notebooks" / CONTENTS[0].file_name, as_version=4)
    text = "\n".join(cell.source for cell in first.cells)
    in_its_table = set(re.findall(r"\((\w+)\.ipynb\) \| (.+) \|", text))
    assert in_its_table
    assert in_its_table <= {(notebook.stem, notebook.question) for notebook in CONTENTS}
