"""A lesson that reads a problem file beside it, in the book, in the live edition and in a student's folder."""

import json
import shutil
import subprocess
import sys
from html import unescape
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from course_utils import InputError
from course_utils.commands import copies
from course_utils.commands.lesson_files import files_that_lessons_read
from course_utils.commands.site import live
from course_utils.commands.site.browser.page import opened
from course_utils.lessons import COURSE
from course_utils.teaching import Practice
from tests.cases import ROOT

LESSON = "01_open_plate"
PROBLEMS = """
[plate]
question = "A plate gives {q} to the air. How much do three give?"
figure = ["pictures/plate.svg", "A square plate."]
givens = [["q", "7 W", "power"]]
steps = [["Three plates:", "q_all = 3 * q", "W"]]
"""
READS_THE_FILE = """%xmode Plain
from course_utils.teaching import Practice
# practice = Practice.read("exam.toml")
practice = Practice.read("set1.toml")"""
# In a process of its own, as in the build: it starts an IPython shell, which other tests must not find.
WRITES_THE_FORMS = """
import sys
from pathlib import Path
from course_utils.commands import files
files.NOTEBOOKS = Path(sys.argv[1])
from course_utils.commands.site import forms
forms._write_forms(*sys.argv[2:])
"""


def write_lesson(folder, stem, *cells):
    nbformat.write(new_notebook(cells=[new_markdown_cell("# A lesson"), *cells]), folder / f"{stem}.ipynb")


@pytest.fixture
def notebooks(tmp_path, monkeypatch):
    folder = tmp_path / "notebooks"
    (folder / "pictures").mkdir(parents=True)
    for stem in COURSE:
        write_lesson(folder, stem)
    asks = new_code_cell("practice.ask(1)", metadata={"tags": ["exercise"]})
    write_lesson(folder, LESSON, new_code_cell(READS_THE_FILE), asks)
    for name in ("set1.toml", "exam.toml"):
        (folder / name).write_text(PROBLEMS)
    for name in ("plate.svg", "private.svg"):
        (folder / "pictures" / name).write_text('<svg><rect width="9" height="9"/></svg>')
    for module in (copies, live):
        monkeypatch.setattr(module, "NOTEBOOKS", folder)
    monkeypatch.chdir(tmp_path)
    return folder


def test_only_the_files_that_a_lesson_reads_go_with_it(notebooks):
    assert list(files_that_lessons_read(notebooks)) == ["set1.toml", "pictures/plate.svg"]


def test_a_file_outside_the_notebooks_folder_is_refused(notebooks):
    (notebooks.parent / "set2.toml").write_text(PROBLEMS)
    write_lesson(notebooks, LESSON, new_code_cell('Practice.read("../set2.toml")'))
    with pytest.raises(InputError, match="01_open_plate.ipynb reads ../set2.toml.*beside the notebook"):
        files_that_lessons_read(notebooks)


@pytest.mark.slow
def test_the_books_form_shows_the_figure_and_needs_no_file(notebooks):
    figure = Practice.read(notebooks / "set1.toml").exercises[0].figure
    output = notebooks.parent / "forms.json"
    subprocess.run([sys.executable, "-c", WRITES_THE_FORMS, notebooks, output, LESSON], cwd=ROOT, check=True)
    (html,) = json.loads(output.read_bytes())[LESSON].values()
    form = BeautifulSoup(html, "html.parser").form
    assert form.img["src"] == figure.data_uri and form.img["alt"] == "A square plate."

    (notebooks / "set1.toml").unlink()
    opened.cache_clear()
    assert "Right" in unescape(opened(form["data-case"]).check({"answer": "21 W"})["verdict"])


@pytest.mark.slow
def test_the_live_edition_has_the_file_and_its_figure(notebooks, tmp_path):
    live.build_jupyterlite(tmp_path / "live", {})
    shutil.rmtree(notebooks)
    assert Practice.read(tmp_path / "live/files/set1.toml").exercises[0].figure
    listing = json.loads((tmp_path / "live/api/contents/all.json").read_bytes())
    names = {entry["name"] for entry in listing["content"]}
    assert {"set1.toml", "pictures"} <= names and "exam.toml" not in names


def test_a_students_folder_gets_the_file_and_hears_of_a_newer_one(notebooks, capsys):
    copies.copy_lessons(Path("mine"))
    assert Practice.read("mine/set1.toml").exercises[0].figure
    assert "newer" not in capsys.readouterr().out
    (notebooks / "set1.toml").write_text(PROBLEMS.replace("7 W", "8 W"))
    copies.copy_lessons(Path("mine"))
    assert "newer version of set1.toml" in capsys.readouterr().out


def test_a_missing_figure_stops_the_site_but_not_a_students_course(notebooks, capsys):
    (notebooks / "pictures/plate.svg").unlink()
    with pytest.raises(InputError, match="set1.toml.*plate.svg"):
        live.build_jupyterlite(Path("live"), {})
    copies.copy_lessons(Path("mine"))
    assert "plate.svg" in capsys.readouterr().out and Path("mine", f"{LESSON}.ipynb").exists()
