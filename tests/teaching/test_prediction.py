from base64 import b64decode

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils import InputError, Q
from course_utils.teaching.explorers import layout
from course_utils.teaching.explorers.explorer import Menu, Slider, Switch, View, explorer
from course_utils.teaching.explorers.picture import Axis, Panel
from course_utils.teaching.explorers.prediction import Prediction
from course_utils.teaching.explorers.widget import ExplorerWidget


def square(side):
    @explorer(
        "A square.",
        side=Slider("Side (m)", side, 1, 100),
        faces=Menu("Faces", {"one": 1, "two": 2}),
        holed=Switch("Holed"),
    )
    def view(side, faces, holed):
        if side > 150:
            raise InputError("side: is <too> long.")
        area = Q(faces * (side**2 - holed), "m^2") if side < 90 else "too much to tell"
        return View([Panel(Axis("x", 0, side), Axis("y", 0, 1), [])], {"Area": area}, facts={"limit": 50})

    return view


TABLE = {
    "question": "It has {A}. Is it < {limit} m² with sides of {1.7 * side} m?",
    "read": {"A": "Area"},
    "cases": {"longer": {"side": "1.7 * side", "faces": "two"}},
    "choices": [["Yes", "longer.A < limit", "It is small."], ["No"]],
    "why": "It has **{longer.A}**.",
}


def asked(side, **changes):
    return Prediction(square(side), TABLE | changes)


def test_the_answer_and_its_numbers_follow_the_givens():
    assert asked(2).verdict() == "<b>The answer is A. Yes.</b> It has <b>23.1 m²</b>. It is small."
    assert asked(10).verdict() == "<b>The answer is B. No.</b> It has <b>578 m²</b>."
    assert asked(10).question.endswith("It has 100 m². Is it &lt; 50 m² with sides of 17 m?")


@pytest.mark.parametrize(
    ("side", "reason"), [(60, "too much to tell"), (89, "&lt;too&gt;"), (95, "&lt;too&gt;")]
)
def test_a_question_that_the_model_cannot_settle_has_no_verdict(side, reason):
    prediction = asked(side)
    assert "no answer" in prediction.verdict(0) and reason in prediction.for_reading()
    widget = ExplorerWidget(prediction.scene, prediction)
    widget.question.choices[0].click()
    assert widget.body.layout.display == "" and widget.view


@pytest.mark.parametrize(
    ("search", "side"),
    [
        ({"up_until": "far.A > 4 * A"}, 9),
        ({"down_until": "far.A < 5"}, 2.2),
        ({"down_until": "far.A < 0"}, 1),
    ],
)
def test_a_search_ends_at_the_first_stop_that_will_do_or_at_the_last(search, side):
    prediction = asked(4, cases={"far": {"holed": True, "side": search}}, choices=[["Any"]], why="")
    assert prediction.finding.settings == {"side": side, "faces": "one", "holed": True}


@pytest.mark.parametrize(
    ("button", "words"), [(0, "✓ Right: A"), (1, "✗ You chose B"), (2, "<b>The answer is A")]
)
def test_it_is_covered_until_a_choice_or_a_skip_and_then_shows_the_deciding_case(button, words):
    widget = ExplorerWidget(square(2), asked(2))
    assert widget.body.layout.display == "none" and not widget.question.verdict.value
    [*widget.question.choices, widget.question.skip][button].click()
    assert widget.body.layout.display == "" and words in widget.question.verdict.value
    assert "23.1 m²" in widget.readout.value and widget.controls["side"].box.value == "3.4"
    widget.reset_button.click()
    assert "<b>4 m²" in widget.readout.value


@pytest.mark.parametrize(("button", "is_told"), [(0, True), (1, True), (2, False)])
def test_a_reader_who_chooses_is_told_that_the_choice_is_not_saved(button, is_told):
    question = ExplorerWidget(square(2), asked(2)).question
    [*question.choices, question.skip][button].click()
    assert ("not saved with the notebook" in question.verdict.value) == is_told


def test_a_vote_is_counted():
    question = ExplorerWidget(square(10), asked(10)).question
    question.vote.click()
    question.votes[0].value, question.votes[1].value = 7, 12
    question.skip.click()
    assert "12 of 19 voted for it (A: 7, B: 12)" in question.verdict.value


def test_with_no_kernel_the_question_comes_before_the_still_and_its_answer_is_folded():
    InteractiveShell.instance()
    with capture_output() as captured:
        ExplorerWidget(square(2), asked(2))._ipython_display_()
    question, still, fallback = (output.data for output in captured.outputs)
    in_view, folded = question["text/html"].split("<details>")
    assert "B. No" in in_view and "23.1" not in in_view and "23.1" in folded
    assert "image/png" in still and question["text/html"] in fallback["text/html"]


def test_the_still_is_drawn_at_the_settings_that_answer_the_question_and_names_them():
    InteractiveShell.instance()
    prediction = asked(2)
    with capture_output() as captured:
        ExplorerWidget(prediction.scene, prediction)._ipython_display_()
    _, still, fallback = (output.data for output in captured.outputs)
    caption = "Drawn with “Side (m)” changed from 2 to 3.4, and “Faces” set to “two”."
    assert caption in still["text/plain"] and caption in fallback["text/html"]
    assert "Area: <b>23.1 m²" in fallback["text/html"]
    panels = prediction.scene.at(side=3.4, faces=2).panels
    assert b64decode(still["image/png"]) == layout.still(panels, caption)
    assert layout.still(panels, caption) != layout.still(prediction.scene.at().panels, caption)


def test_an_explorer_with_no_question_says_so():
    with pytest.raises(InputError, match="Leave out predict"):
        square(2)(predict=True)
