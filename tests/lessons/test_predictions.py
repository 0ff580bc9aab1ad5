"""Every predictions.toml, held to the explorers' models."""

import re
from importlib import import_module
from string import ascii_uppercase as LETTERS

import nbformat
import pytest

from course_utils.lessons import COURSE
from course_utils.teaching.explorers.expressions import evaluate
from course_utils.teaching.explorers.prediction import Prediction, predictions_of
from tests.cases import ROOT
from tests.course.running import Run

ASKED = [
    (stem, package, name)
    for stem, package in COURSE.items()
    for name in predictions_of(f"course_utils.lessons.{package}")
]
NEED_THEIR_NOTEBOOK = {"lesson5"}  # they have no printed case


def code_of(stem):
    cells = nbformat.read(ROOT / "notebooks" / f"{stem}.ipynb", 4).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "code")


def arguments_in_the_notebook(stem, name):
    return re.search(rf"\.{name}\((.*?),? ?predict=True\)", code_of(stem))[1]


def check(prediction):
    table, finding = prediction.table, prediction.finding
    assert set(table) - {"read"} == {"question", "cases", "choices", "answer", "why"}
    assert set(table.get("read", {}).values()) <= set(prediction.scene.at().readout)
    assert finding.right is not None and LETTERS[finding.right] == table["answer"], finding.why
    assert finding.settings != prediction.scene.start and prediction.scene.frame(finding.settings).view
    assert not re.search(r"[{}$]|\*\*|\bnan\b", prediction.for_reading())
    # The rows that other numbers would reach must work too.
    for row, (words, condition, *more) in enumerate([*choice, ""][:3] for choice in table["choices"]):
        assert bool(condition) == (row < len(table["choices"]) - 1)
        choices = [[words, f"({condition or 1}) or 1", *more]]
        assert Prediction(prediction.scene, {**table, "choices": choices}).finding.right == 0


@pytest.mark.parametrize(
    ("package", "name"), [(package, name) for _, package, name in ASKED if package not in NEED_THEIR_NOTEBOOK]
)
def test_the_stated_answer_is_the_models_in_the_printed_case(package, name):
    check(getattr(import_module(f"course_utils.lessons.{package}"), name).of().prediction())


@pytest.mark.slow
@pytest.mark.parametrize("stem", dict.fromkeys(stem for stem, _, _ in ASKED))
def test_the_stated_answers_are_the_models_in_the_notebook(stem):
    run = Run(stem.partition("_")[0])
    for _, package, name in (asked for asked in ASKED if asked[0] == stem):
        check(run(f"{package}.{name}.of({arguments_in_the_notebook(stem, name)})").prediction())


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("-a + 2 ** b.a / 4", 0),
        ("1 < a < b.a and max(a, 7) == 7", True),
        ("1 < b.a < a or abs(a - b.a) > 1", False),
        ('flow == "laminar" and a != "none"', True),
    ],
)
def test_expressions(expression, value):
    assert evaluate(expression, {"a": 2, "b.a": 3, "flow": "laminar"}) == value
