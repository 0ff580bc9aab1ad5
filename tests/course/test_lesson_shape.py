"""The shape that every lesson has: a core that solves the problem, and later sections that stand alone."""

import ast
import re
import sys

import matplotlib.pyplot as plt
import pytest
import sympy as sp

from course_utils.lessons import COURSE
from tests.course.running import cells_of, shown_by

NOTEBOOKS = [stem.partition("_")[0] for stem in COURSE]
LESSONS = ["01", "02", "03", "04", "05", "06"]
WITH_PLAIN_PYTHON = ["01", "02", "03", "04", "06"]
OPTIONAL = " (optional)"


@pytest.fixture(autouse=True)
def style_is_restored():
    with plt.rc_context():
        yield


def heading_of(cell):
    """Its level and its words, if the cell opens with a heading."""
    found = re.match(r"(#+) (.*)", cell.source) if cell.cell_type == "markdown" else None
    return (len(found[1]), found[2]) if found else None


def optional_sections(cells):
    """The indices of each one's cells, by its heading."""
    headings = {index: heading for index, cell in enumerate(cells) if (heading := heading_of(cell))}
    sections = {}
    for start, (level, words) in headings.items():
        if words.endswith(OPTIONAL):
            later = [index for index, (other, _) in headings.items() if index > start and other <= level]
            sections[words] = range(start, min(later, default=len(cells)))
    return sections


def run(cells, left_out=(), after_each_cell=lambda variables: None):
    """What each code cell displays, by its index."""
    variables, shown = {}, {}
    for index, cell in enumerate(cells):
        if cell.cell_type == "code" and index not in left_out:
            text = shown_by(cell.source, variables)
            shown[index] = "" if "slider" in tags(cell) else text
            after_each_cell(variables)
    return shown


def tags(cell):
    return cell.metadata.get("tags", [])


@pytest.mark.parametrize("number", NOTEBOOKS)
def test_the_set_up_is_in_sight(number):
    first = next(cell for cell in cells_of(number) if cell.cell_type == "code")
    assert "import" in first.source and not first.metadata.get("jupyter", {}).get("source_hidden")


@pytest.mark.parametrize("number", LESSONS)
def test_the_reader_is_told_when_the_problem_is_solved_and_the_rest_is_optional(number):
    headings = [heading for cell in cells_of(number) if (heading := heading_of(cell))]
    solved = headings.index((3, "The problem is solved"))
    take_away = headings.index((2, "Take away"))
    assert not any(words.endswith(OPTIONAL) for _, words in headings[:solved])
    later = [words for level, words in headings[solved + 1 : take_away] if level <= 3]
    assert later and [words for words in later if not words.endswith(OPTIONAL)] == []


@pytest.mark.slow
@pytest.mark.parametrize("number", LESSONS)
def test_deleting_an_optional_section_changes_nothing_else(number):
    cells = cells_of(number)
    whole = run(cells)
    sections = optional_sections(cells)
    sections["all of them"] = {index for section in sections.values() for index in section}
    for heading, section in sections.items():
        assert run(cells, section) == {
            index: text for index, text in whole.items() if index not in section
        }, heading


@pytest.mark.parametrize("number", NOTEBOOKS)
def test_scratch_work_with_a_symbols_name_changes_nothing(number):
    def overwrite_the_symbols(variables):
        for name, value in variables.items():
            if isinstance(value, sp.Symbol | sp.core.function.UndefinedFunction):
                variables[name] = 2.5

    cells = cells_of(number)
    assert run(cells, after_each_cell=overwrite_the_symbols) == run(cells)


@pytest.mark.parametrize("number", WITH_PLAIN_PYTHON)
def test_plain_python_is_in_sight_and_uses_nothing_of_ours(number):
    cells = [cell for cell in cells_of(number) if "plain-python" in tags(cell)]
    assert all("show-code" in tags(cell) and not cell.metadata.get("jupyter") for cell in cells)
    imported = set()
    for node in ast.walk(ast.parse("\n".join(cell.source for cell in cells))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            imported.add((getattr(node, "module", None) or node.names[0].name).partition(".")[0])
    libraries = imported - sys.stdlib_module_names
    assert (
        {"numpy", "matplotlib", "ipywidgets"}
        <= libraries
        <= {"numpy", "matplotlib", "ipywidgets", "scipy", "sympy"}
    )

    # They may use what SymPy derived, but no worksheet, model or other name of the course's.
    lesson = {}
    for cell in cells_of(number)[: cells_of(number).index(cells[0])]:
        shown_by(cell.source if cell.cell_type == "code" else "", lesson)
    derived = {name: value for name, value in lesson.items() if isinstance(value, sp.Basic)}
    for cell in cells:
        assert "Traceback" not in shown_by(cell.source, derived)
