"""Problems with parts: each part's verdict, errors carried forward, and the calls that a student makes."""

import json
import pickle
from base64 import b64encode
from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils.commands.site.browser.page import respond
from course_utils.commands.site.forms import _exercise_form
from course_utils.lessons import lesson1
from course_utils.quantities.errors import InputError
from course_utils.quantities.units import Q
from course_utils.teaching.exercises import (
    BY_HAND,
    RECORD,
    Calculation,
    Part,
    Practice,
    ProblemWithParts,
    Slip,
    draws,
)
from course_utils.teaching.exercises.figure import Figure
from course_utils.teaching.exercises.steps import Given, Step

# R is 0.1 K/W, the rise is 30 K, and T_hot is 50 °C.
WALL = ProblemWithParts(
    name="wall",
    question="A wall is {t} thick.",
    figure=Figure.of(b'<svg><circle r="5"/></svg>', "A wall."),
    givens=[
        Given("t", "0.2 m"),
        Given("k", "0.5 W/(m·K)"),
        Given("A", "4 m²"),
        Given("q", "300 W"),
        Given("T_cold", "20 °C"),
        Given("R_paint", "0.03 K/W"),
    ],
    steps=[
        Step("Conduction:", "R = t / (k * A)", "K/W"),
        Step("The rise:", "Delta_T = q * R", "K"),
        Step("The hot face:", "T_hot = T_cold + Delta_T", "°C"),
    ],
    parts=[
        Part("Find the resistance of {A} of it.", "R", 0.1),
        Part("Find the rise.", "Delta_T", 0.7),
        Part("Find the hot face's temperature.", "T_hot"),
        Part("Why insulate it?", BY_HAND),
    ],
    slips=[Slip("That subtracts the rise.", {"T_hot": "T_cold - Delta_T"})],
    vary={"q": [100, 900]},
    hints=["Find R."],
)

# The last step feeds the earlier ones. The balance holds h at 20 W/(m²·K), and V is 4 m/s.
FAN = ProblemWithParts(
    name="fan",
    question="A fan cools a plate.",
    givens=[
        Given("flux", "1000 W/m²"),
        Given("dT", "50 K"),
        Given("h_1", "10 W/(m²·K)"),
        Given("V_1", "1 m/s"),
    ],
    steps=[
        Step("The law:", "h = h_1 * (V / V_1)^0.5", "W/(m²·K)"),
        Step("The balance:", "solve flux = h * dT for V", "m/s"),
    ],
    parts=[Part("Find h.", "h"), Part("Find V.", "V")],
    slips=[Slip("That is the turbulent law.", {"h": "h_1 * (V / V_1)^0.8"})],
)
RIGHT_STEPS = {"R": "t / (k * A)", "Delta_T": "q * R", "T_hot": "T_cold + Delta_T"}


def verdicts_on(work):
    return [WALL.judge_part(letter, work).verdict for letter in "abc"]


def test_each_part_has_its_own_question_points_and_answer():
    pieces = WALL.pieces()
    assert [piece.points for piece in pieces.values()] == [0.1, 0.7, 1, 1] and WALL.points == 2.8
    assert pieces["a"].statement().startswith("Find the resistance of 4 m² of it. Call the answer `R`")
    assert "0.2 m thick" in WALL.stem() and WALL.figure.data_uri in WALL.stem() and "Find" not in WALL.stem()
    answers = ["0.1 K/W", "30 K", "50 °C", "To save heat."]
    verdicts = [piece.judge(answer).verdict for piece, answer in zip(pieces.values(), answers, strict=True)]
    assert verdicts == ["right", "right", "right", "by hand"]


def test_a_part_shows_only_the_working_that_is_new():
    solution = WALL.pieces()["b"].solution()
    assert "The rise:" in solution and "Conduction:" not in solution and "The hot face:" not in solution


def test_the_parts_share_one_draw_and_one_worked_sheet():
    for case in islice(draws(WALL, 1), 3):
        assert all(piece.sheet is case.sheet for piece in case.calculated_pieces().values())
        assert case.judge_part("b", f"{case.sheet['q'].m / 10} K").verdict == "right"


def test_a_changed_piece_works_from_its_own_givens():
    assert WALL.pieces()["b"].with_inputs({"q": "600 W"}).judge("60 K").verdict == "right"


def test_every_part_must_be_fair():
    near = replace(WALL, slips=[Slip("Nearly.", {"Delta_T": "1.01 * q * R", "T_hot": "T_cold"})])
    assert "part (b)" in near.objection() and not WALL.objection()


def test_a_part_has_only_the_slips_that_change_it():
    assert [len(piece.slips) for piece in WALL.calculated_pieces().values()] == [0, 0, 1]
    assert [len(piece.slips) for piece in FAN.pieces().values()] == [0, 1]
    assert not FAN.objection()


@settings(max_examples=20, derandomize=True, deadline=None)
@given(st.floats(0.04, 0.9))
def test_any_wrong_answer_is_carried_but_a_second_error_is_not(resistance):
    assume(abs(resistance - 0.1) > 0.01 and abs(1.2 * resistance - 0.1) > 0.01)
    earlier = {"a": f"{resistance} K/W"}
    rise = 300 * resistance
    assert WALL.judge_part("b", f"{rise} K", earlier).verdict == "carried"
    assert WALL.judge_part("c", f"{20 + rise} °C", earlier).verdict == "carried"
    assert not WALL.judge_part("b", f"{1.2 * rise} K", earlier).earns_full_marks
    assert WALL.judge_part("b", "30 K", earlier).verdict == "right"


def test_the_feedback_names_the_answer_that_was_carried():
    feedback = WALL.judge_part("c", "65 °C", {"a": "0.2 K/W", "b": Q(45, "°C")})
    assert feedback.verdict == "carried" and "(b)" in feedback.message and "(a)" not in feedback.message


@pytest.mark.parametrize(
    ("first", "second"),
    [("0 K/W", "20 °C"), ("0.03 K/W", "29 °C"), ("0.2", "80 °C"), ("0.2 W", "80 °C"), ("?", "80 °C")],
)
def test_a_zero_a_copied_given_or_an_unreadable_answer_carries_nothing(first, second):
    assert not WALL.judge_part("c", second, {"a": first}).earns_full_marks


def test_a_pure_number_is_carried():
    by_ratio = replace(
        WALL,
        steps=[Step("A ratio:", "n = t / (k * A * R_paint)"), Step("So:", "R = n * R_paint", "K/W")],
        parts=[Part("The ratio?", "n"), Part("The resistance?", "R")],
        slips=[],
    )
    assert by_ratio.judge_part("b", "0.15 K/W", {"a": 5}).verdict == "carried"


def test_a_later_answer_carries_nothing_back():
    assert not FAN.judge_part("a", "30 W/(m²·K)", {"b": "9 m/s"}).earns_full_marks


def test_an_answer_that_follows_from_a_rounded_right_one_is_right():
    assert FAN.judge_part("b", "4.07 m/s").verdict == "close"
    assert FAN.judge_part("b", "4.07 m/s", {"a": "20.18 W/(m²·K)"}).verdict == "right"


def test_an_error_is_carried_backwards_through_a_solve():
    assert FAN.judge_part("a", "20 W/(m²·K)").verdict == "right"
    assert FAN.judge_part("b", "9 m/s", {"a": "30 W/(m²·K)"}).verdict == "carried"
    assert not FAN.judge_part("b", "7 m/s", {"a": "30 W/(m²·K)"}).earns_full_marks
    velocity_first = replace(FAN, parts=FAN.parts[::-1])
    assert velocity_first.judge_part("b", "30 W/(m²·K)", {"a": "9 m/s"}).verdict == "carried"


def test_a_worksheet_carries_its_own_errors():
    assert verdicts_on(WALL.work().but(RIGHT_STEPS)) == ["right"] * 3
    assert verdicts_on(WALL.work().but({"R": RIGHT_STEPS["R"]})) == ["right", "unanswered", "unanswered"]
    doubled = WALL.work().but(RIGHT_STEPS | {"R": "2 * t / (k * A)"})
    assert verdicts_on(doubled) == ["wrong", "carried", "carried"]
    assert not WALL.judge_part("b", doubled, {"a": "0.1 K/W"}).earns_full_marks
    assert "carried" not in verdicts_on(WALL.work().but(RIGHT_STEPS | {"t": "0.4 m"}))


def test_one_parts_step_does_not_answer_another():
    faces = replace(
        WALL,
        steps=[WALL.steps[0], Step("Two walls:", "R_both = 2 * R", "K/W")],
        parts=[Part("One?", "R"), Part("Both?", "R_both")],
        slips=[],
    )
    work = faces.work().but({"R": "t / (2 * k * A)", "R_both": "2 * R"})
    assert [faces.judge_part(letter, work).verdict for letter in "ab"] == ["wrong", "carried"]


@settings(max_examples=20, derandomize=True, deadline=None)
@given(st.integers(100_001, 999_999))
def test_a_given_is_shown_as_the_key_uses_it(pressure):
    drop = Calculation(
        name="drop",
        question="It falls from {p}.",
        givens=[Given("p", f"{pressure} Pa")],
        steps=[Step("Half:", "half = p / 2", "Pa")],
    )
    assert drop.statement().count(f"{pressure:,} Pa") == 2


# In a notebook


def records_of(sources):
    shell = InteractiveShell.instance()
    with capture_output() as captured:
        for source in sources:
            shell.run_cell(source, store_history=True).raise_error()
    records = [output.data[RECORD] for output in captured.outputs if RECORD in output.data]
    return [(record["exercise"], record["part"], record["verdict"]) for record in records]


@pytest.fixture
def set_up(monkeypatch):
    monkeypatch.setattr(lesson1, "practice", Practice(WALL))
    return "from course_utils.lessons import lesson1\npractice = lesson1.practice"


def test_every_run_gives_the_same_verdicts(set_up):
    second = 'practice.check("1b", "60 K")'
    sources = [set_up, second, 'practice.check("1a", 0.2, "K/W")', second]
    expected = [(1, "b", "wrong"), (1, "a", "wrong"), (1, "b", "carried")]
    assert records_of(sources) == expected
    assert records_of(sources) == expected


def test_a_worksheet_is_recorded_for_each_calculated_part(set_up):
    sources = [set_up, f"work = practice.work(1).but({RIGHT_STEPS})\npractice.check(1, work)"]
    assert records_of(sources) == [(1, letter, "right") for letter in "abc"]


def test_an_answer_is_not_carried_into_new_numbers():
    practice = Practice(WALL)
    practice.check("1a", "0.2 K/W")
    practice.again("1b", seed=1)
    rise = f"{0.2 * practice.by_number[1].sheet['q'].m} K"
    assert practice.check("1b", rise).verdict == "wrong"
    practice.check("1 (a)", "0.2 K/W")
    assert practice.check("1B", rise).verdict == "carried"


def test_the_calls_take_a_part():
    practice = Practice(WALL)
    assert all(f"**({letter})**" in practice.ask(1).source for letter in "abcd")
    assert "Find the rise." in practice.ask("1b").source and "resistance" not in practice.ask("1b").source
    assert "Find R." in practice.hint("1b").source
    assert practice.solution("1b").source == WALL.pieces()["b"].solution()
    assert 'practice.check("1b", 30, "K")' in practice.check("1b", 30).message


@pytest.mark.parametrize(("number", "remedy"), [(1, 'check\\("1a", R'), ("1e", '"1a" or "1b"')])
def test_a_value_must_name_its_part(number, remedy):
    with pytest.raises(InputError, match=remedy):
        Practice(WALL).check(number, "30 K")


# On a page of the book


def test_a_page_has_the_figure_and_an_input_for_each_calculated_part():
    form = _exercise_form(Practice(WALL), 1, 0)
    assert '<img src="data:image/svg+xml;base64,' in form and 'alt="A wall."' in form
    assert [f'name="answer_{letter}"' in form for letter in "abcd"] == [True, True, True, False]
    assert all(f'data-part="verdict_{letter}"' in form for letter in "abc")


def test_a_page_gives_each_part_a_verdict():
    case = b64encode(pickle.dumps(["exercise", Practice(WALL), 1])).decode()
    fields = {"answer_a": "0.2 K/W", "answer_b": "60 K", "answer_c": ""}
    reply = json.loads(respond(json.dumps([case, "check", fields])))
    assert "Not right" in reply["verdict_a"] and "full marks" in reply["verdict_b"] and not reply["verdict_c"]
    reply = json.loads(respond(json.dumps([case, "again", fields])))
    assert reply["verdict_a"] == reply["verdict_b"] == "" and "<img" in reply["statement"]
