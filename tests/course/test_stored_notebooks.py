"""The notebooks as a reader meets them, with no kernel."""

import re
from itertools import takewhile

import nbformat
import pytest

from course_utils.lessons import COURSE
from tests.cases import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), *sorted(ROOT.glob("notebooks/*.ipynb"))]


@pytest.mark.parametrize("stem", COURSE)
def test_outputs_are_stored_clean(stem):
    path = ROOT / "notebooks" / f"{stem}.ipynb"
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert not re.search(r"widget-(view|state)|site-packages|ipykernel_\d", path.read_text("utf-8"))
    for cell in notebook.cells:
        assert "slideshow" in cell.metadata and "execution" not in cell.metadata
        if cell.cell_type != "code":
            continue
        tags = cell.metadata.get("tags", [])
        is_explorer = bool(re.fullmatch(r"\w+\.explore(_\w+)?\(.*\)", cell.source, re.DOTALL))
        assert cell.execution_count and is_explorer == ("explorer" in tags)
        assert ("nbval-ignore-output" in tags) == (is_explorer or "slider" in tags)
        assert ("practice.ask(" in cell.source) == ("exercise" in tags)
        assert ("practice.check(" in cell.source) == ("answer" in tags)
        data = [output.get("data", {}) for output in cell.outputs]
        pictures = [each for each in data if {"image/png", "image/svg+xml"} & set(each)]
        assert len(pictures) == (is_explorer or "alt" in cell.metadata)
        assert not any(output.get("name") == "stderr" for output in cell.outputs)
        if "answer" in tags:
            assert re.match(r"(\([a-z]\) )?Not answered", data[-1]["text/plain"])


def cells_of(stem):
    return nbformat.read(ROOT / "notebooks" / f"{stem}.ipynb", 4).cells


@pytest.mark.parametrize("stem", COURSE)
def test_the_slides_have_titles_and_fit_a_class_of_50_minutes(stem):
    slides = [cell for cell in cells_of(stem) if cell.metadata.slideshow.slide_type == "slide"]
    in_class = list(takewhile(lambda cell: "(optional)" not in cell.source.partition("\n")[0], slides))
    is_an_appendix = stem[0].isalpha()  # which is set as reading, or given a longer class
    assert 0 < len(in_class) <= (35 if is_an_appendix else 25)
    assert [cell.source for cell in slides if cell.cell_type == "code" or cell.source[0] != "#"] == []


@pytest.mark.parametrize("stem", [stem for stem in COURSE if stem[:2] not in ("00", "07")])
def test_the_sketch_comes_before_any_code(stem):
    first = next(cell for cell in cells_of(stem) if cell.cell_type == "code" or cell.get("attachments"))
    assert first.cell_type == "markdown"


@pytest.mark.parametrize("stem", COURSE)
def test_markdown_states_a_bold_result_only_of_the_printed_case_or_the_example(stem):
    prose = "\n\n".join(cell.source for cell in cells_of(stem) if cell.cell_type == "markdown")
    for paragraph in prose.split("\n\n"):
        if any(re.search(r"\d (°C|K|k?W|m/s|Pa|mm|%)", bold) for bold in paragraph.split("**")[1::2]):
            assert "print" in paragraph or paragraph.startswith("In the example"), paragraph


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
