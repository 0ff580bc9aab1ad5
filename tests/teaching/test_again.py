"""A notebook that calls `practice.again` gives the same verdicts each time that it is run."""

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils.lessons import lesson1, review
from course_utils.teaching.exercises import RECORD, Practice, draws

SET_UP = "from course_utils.lessons import lesson1\npractice = lesson1.practice"


def right_answer(seed):
    case = next(draws(lesson1.practice.as_written[1], seed))
    return f'practice.check(1, "{case.expected().m:.4g} m/s")'


ANSWERED_TWICE = [
    SET_UP,
    "practice.ask(1)",
    'practice.check(1, "3.19 m/s")',
    "practice.again(1)",
    right_answer(1),
]


@pytest.fixture(autouse=True)
def practice_of_its_own(monkeypatch):
    monkeypatch.setattr(lesson1, "practice", Practice.of(list(lesson1.practice.as_written.values())))


def run_all(sources):
    """The cells, as Jupyter would save them."""
    cells = []
    for source in sources:
        with capture_output() as captured:
            InteractiveShell.instance().run_cell(source, store_history=True).raise_error()
        outputs = [nbformat.v4.new_output("display_data", output.data) for output in captured.outputs]
        cells.append(nbformat.v4.new_code_cell(source, outputs=outputs))
    return cells


def shown(cells):
    return [output.data for cell in cells for output in cell.outputs]


@pytest.mark.parametrize(("call", "seed"), [("again(1)", 2), ("again(1, seed=7)", 7)])
def test_every_run_shows_the_same_numbers_and_verdicts(call, seed):
    sources = [*ANSWERED_TWICE, f"practice.{call}", right_answer(seed)]
    first = shown(run_all(sources))
    assert [data[RECORD]["verdict"] for data in first if RECORD in data] == ["right"] * 3
    assert len({data["text/markdown"] for data in first if "text/markdown" in data}) == 3
    assert shown(run_all(sources)) == first


def test_the_offer_names_a_seed_that_has_not_been_used():
    assert "practice.again(1, seed=2)" in shown(run_all(ANSWERED_TWICE))[-1]["text/plain"]


def test_an_answer_to_the_first_numbers_is_recognised():
    feedback = shown(run_all([*ANSWERED_TWICE, ANSWERED_TWICE[2]]))[-1]
    assert feedback[RECORD]["verdict"] != "right" and "first numbers" in feedback["text/plain"]


@pytest.mark.parametrize("cell_count", [4, 5])
def test_the_review_finds_nothing_to_revisit(tmp_path, cell_count):
    run_all(ANSWERED_TWICE)
    cells = run_all(ANSWERED_TWICE[:cell_count])
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "01.ipynb")
    assert "| 1. open plate | 1 | – |" in review.progress(tmp_path).source
