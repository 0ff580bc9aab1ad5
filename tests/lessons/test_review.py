"""The review's formula sheet, papers and progress."""

import pickle
import re
import shutil
import tomllib
from base64 import b64decode
from html import unescape
from importlib.resources import files
from itertools import islice

import nbformat
import pytest
from bs4 import BeautifulSoup
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils import Board, InputError, Q, cold_plate, duct, open_plate, water
from course_utils.formulas.parser import read_formula
from course_utils.formulas.tree import to_sympy
from course_utils.lessons import LESSONS, lesson1, lesson2, lesson3, review
from course_utils.physics.laws.correlations import RECORDS
from course_utils.teaching import Practice
from course_utils.teaching.exercises import draws
from tests.cases import ROOT
from tools.browser import chromium_page

SHEET = tomllib.loads((files(review) / "sheet.toml").read_text("utf-8"))
OWN = {problem.name: problem for problem in review.practice.exercises}


def as_a_reader_takes_it(span):
    """What is printed, back as a formula."""
    typed = unescape(span.decode_contents()).replace("<sub>", "_").replace("</sub>", "")
    for name, symbol in sorted(SHEET["symbols"].items(), key=lambda item: -len(item[1])):
        typed = typed.replace(symbol, name)
    typed = typed.replace("<sup>", "^(").replace("</sup>", ")").replace("−", "-")
    assert not re.search(r"/[\w.]+\u202f", typed)  # a/b c could be read in two ways
    return typed.replace("\u202f", "*")


def test_the_sheet_prints_each_record_with_its_ranges():
    page = BeautifulSoup(review.formula_sheet().page, "html.parser")
    rows = {
        (to_sympy(read_formula(as_a_reader_takes_it(row.span).partition(" = ")[2]))): row.small.text
        for row in page.select(".laws p")
    }
    for key, law in RECORDS.items():
        words = rows.get(to_sympy(read_formula(law.equation.partition(" = ")[2])), "").replace("\xa0", " ")
        assert bool(words) == (key != "duct_note")
        assert not words or all(phrase in words for phrase in [*law.spans, law.where])


def test_the_chart_leads_to_the_right_rows():
    page = BeautifulSoup(review.formula_sheet().page, "html.parser")
    formulas = {row.b.text: row.span.text for row in page.select(".laws p:has(b)")}
    laminar = page.select_one(".chart li").find_all("b")
    assert [formulas[number.text][:10] for number in laminar] == ["Nu = 0.664", "Nu = 0.453"]
    assert list(formulas) == [f"({number + 1})" for number in range(len(formulas))]


@pytest.mark.slow
def test_the_download_prints_on_one_sheet_of_a4(chromium):
    link = BeautifulSoup(review.formula_sheet()._repr_html_(), "html.parser").a["href"]
    with chromium_page() as page:
        page.set_content(b64decode(link.partition(",")[2]).decode())
        pdf = page.pdf(prefer_css_page_size=True)
        assert page.evaluate("parseFloat(getComputedStyle(document.body).fontSize)") > 10.6  # 8 pt
        assert page.evaluate("document.body.scrollWidth <= document.body.clientWidth")
    ((width, height),) = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", pdf)
    assert [round(float(points) / 72 * 25.4) for points in (width, height)] == [210, 297]


def fin(s):
    h = open_plate.dissipation(s["V"], s["L"], s["H"], s["T_s"], s["T_inf"]).h
    m = (2 * h / (s["k_Al"] * s["t"])).m_as("1/m^2") ** 0.5
    efficiency = RECORDS["fin_efficiency"](m=m, H=s["H"].m_as("m"))
    return efficiency * 2 * h * s["L"] * s["H"] * (s["T_s"] - s["T_inf"])


def wall_box(s):
    board = Board(s["H"], s["W"], sheet_conductance="50 W/K", power=s["q"])
    result = board.solve(T_air=s["T_inf"], sides=1, emissivity=0.9, orientation="vertical")
    return s["q"] * (s["T_s"] - s["T_inf"]) / (result.T_surface - s["T_inf"])


def serpentine(s):
    flow = s["V_dot"] * water(s["T_m"]).rho / s["N"]
    return cold_plate.solve(flow, s["D"], s["L"], s["N"], s["T_m"], "30.1 °C").pressure_drop


def busbar(s):
    tube = s["m_dot"], s["D"], s["L"], 1, s["T_in"], s["T_s"], "fully_developed", water(s["T_m"])
    return s["T_out"].to("K") + s["q"] / (cold_plate.solve(*tube).h * 3.14159 * s["D"] * s["L"])


MODELS = {
    "thin-board": lambda s: (
        open_plate.peak_temperature(
            s["V"], s["q"], s["L"], s["W"], s["T_inf"], heating="uniform_flux"
        ).T_surface
    ),
    "serpentine": serpentine,
    "wall-box": wall_box,
    "card-rack": lambda s: (
        duct.peak_temperature(s["V"], s["q"] / 2, s["L"], s["W"], s["b"], s["T_in"], heated_walls=2).T_surface
    ),
    "busbar": busbar,
    "lone-fin": fin,
}


@pytest.mark.parametrize("count", [1, pytest.param(15, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", OWN)
def test_the_general_model_would_be_marked_right(name, count):
    for case in [OWN[name], *islice(draws(OWN[name], 1), count)]:
        assert case.error(Q(MODELS[name](case.sheet), case.unit), case.expected()) < case.tolerance / 2


@pytest.mark.parametrize("constant", [0.516, 0.59])
def test_the_wall_box_accepts_both_laminar_constants_of_appendix_c(constant):
    for case in [OWN["wall-box"], *islice(draws(OWN["wall-box"], "paper 1"), 5)]:
        assert case.judge(case.sheet.but({"Nu": f"{constant} * Ra^(1/4)"})["q"]).verdict == "right"
        assert case.judge(case.sheet.but({"Nu": "0.387 * Ra^(1/4)"})["q"]).verdict != "right"


@pytest.mark.parametrize("name", OWN)
def test_a_new_problem_names_no_law_and_supplies_no_property(name):
    assert not re.search(r"laminar|turbulent|\blaw\b|Nusselt|Reynolds|Prandtl|viscos", OWN[name].statement())
    assert not {"rho", "nu", "mu", "k", "Pr", "c_p", "h"} & {given.name for given in OWN[name].givens}


@pytest.mark.slow
def test_papers_mix_every_lesson_on_fresh_numbers():
    first, second = review.paper(1), review.paper(2)
    assert type(first) is Practice and first.exercises == review.paper(1).exercises != second.exercises
    packages = [problem.name.partition("-")[0] for problem in first.exercises[: len(LESSONS)]]
    assert sorted(packages) == sorted(lesson.package for lesson in LESSONS.values())
    assert {problem.name for problem in first.exercises} & {
        problem.name for problem in second.exercises
    } == set(OWN)
    on_a_page = pickle.loads(pickle.dumps(first))
    for number, problem in enumerate(first.exercises, 1):
        assert problem.givens != second.by_number[number].givens
        assert on_a_page.by_number[number].judge(problem.expected()).verdict == "right"


@pytest.mark.parametrize("number", [0, 1.5, "next"])
def test_a_papers_number_is_a_count(number):
    with pytest.raises(InputError, match="number"):
        review.paper(number)


def save(path, lesson, *calls):
    """A lesson as Jupyter saves it, once these calls have run."""
    InteractiveShell.instance()
    practice = Practice.of(list(lesson.practice.by_number.values()))
    cells = [nbformat.v4.new_code_cell(f"practice = {lesson.__name__.split('.')[-1]}.practice")]
    for call in calls:
        with capture_output() as captured:
            call(practice)
        outputs = [nbformat.v4.new_output("display_data", output.data) for output in captured.outputs]
        cells.append(nbformat.v4.new_code_cell(outputs=outputs))
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)


def right(number):
    return lambda practice: practice.check(number, practice.by_number[number].expected())


def slip(number):
    exercise = lambda practice: practice.by_number[number]  # noqa: E731
    return lambda practice: practice.check(number, exercise(practice).slipped(exercise(practice).slips[0]))


def row_of(report, title):
    return [cell.strip() for cell in re.search(rf"\| {title} \|(.*)\|", report.source)[1].split("|")]


def test_progress_sorts_the_answers_and_says_what_to_revisit(tmp_path):
    save(tmp_path / "01_open_plate.ipynb", lesson1, right(2), right(4), lambda p: p.check(3, ...))
    save(tmp_path / "my sink.ipynb", lesson3, slip(2))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    report = review.progress(tmp_path)
    assert row_of(report, "1. open plate") == ["2, 4", "–", "1, 3, 5, 6a, 6b, 6c, your turn"]
    assert row_of(report, "3. heat sink")[:2] == ["–", "2"]
    assert (
        "pressure has a ½. See [First mistake: the missing ½](<my%20sink.ipynb#First-mistake:"
        in report.source
    )
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_answer_is_judged_on_the_numbers_that_it_was_given(tmp_path):
    old = lesson1.practice.by_number[4].expected()
    calls = lambda p: p.again(1, 5), right(1), lambda p: p.again(4, 5), lambda p: p.check(4, old)
    save(tmp_path / "01.ipynb", lesson1, *calls)
    assert row_of(review.progress(tmp_path), "1. open plate")[:2] == ["1", "4"]


@pytest.mark.parametrize("names", ["ab", "ba"])
def test_a_right_answer_in_any_copy_counts(tmp_path, names):
    for name, call in zip(names, (right(2), slip(2)), strict=True):
        save(tmp_path / f"{name}.ipynb", lesson2, call)
    assert row_of(review.progress(tmp_path), "2. board in duct")[:2] == ["2", "–"]


def test_a_lesson_saved_by_release_1_1_is_read(tmp_path):
    shutil.copy(ROOT / "tests/lessons/saved_by_1.1/01_open_plate.json", tmp_path / "old.ipynb")
    assert row_of(review.progress(tmp_path), "1. open plate") == ["2, 3", "1, 4, your turn", "5, 6a, 6b, 6c"]


@pytest.mark.parametrize("content", ["", "{", "[]", "{}", '{"cells": [3]}', '{"cells": [{}]}', "[" * 10**5])
def test_a_damaged_notebook_is_named_and_hides_no_other(tmp_path, content):
    (tmp_path / "cut_off.ipynb").write_text(content)
    save(tmp_path / "01.ipynb", lesson1, right(2))
    report = review.progress(tmp_path)
    assert r"cut\_off.ipynb could not be read" in report.source and row_of(report, "1. open plate")[0] == "2"


def test_what_a_reader_typed_stays_text(tmp_path):
    save(tmp_path / "01.ipynb", lesson1, lambda p: p.check(1, "<img src=x> [a](b)"))
    assert not re.search(r"<img|\[a\]", review.progress(tmp_path).source)


def test_untouched_lessons_show_no_progress_and_a_missing_folder_is_refused(tmp_path):
    assert review.progress(ROOT / "notebooks").source.startswith("**No answers yet.**")
    with pytest.raises(InputError, match="folder"):
        review.progress(tmp_path / "nowhere")
