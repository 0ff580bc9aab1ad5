"""A notebook and a page of the book give the same hints. Each has its own words for what comes after them."""

from course_utils.commands.site.browser.page import LiveExercise
from course_utils.lessons import lesson1
from course_utils.teaching.exercises import Practice

EXERCISE = lesson1.practice.by_number[1]


def test_a_notebook_says_whether_another_hint_follows():
    practice = Practice(EXERCISE)
    *earlier, last = [practice.hint(1).source for _ in EXERCISE.hints]
    assert earlier and all(shown.endswith("for the next hint.") for shown in earlier)
    assert "That is the last hint." in last
    assert practice.hint(1).source == last


def test_a_page_adds_one_hint_at_each_press_and_then_says_that_there_are_no_more():
    page = LiveExercise(Practice(EXERCISE), 1)
    for presses in range(1, len(EXERCISE.hints) + 1):
        shown = page.hint({})["help"]
        assert shown.count("<strong>Hint") == presses
        assert "no more hints" not in shown
    assert "There are no more hints." in page.hint({})["help"]


def test_new_numbers_start_a_pages_hints_again():
    page = LiveExercise(Practice(EXERCISE), 1)
    page.hint({})
    page.again({})
    assert page.hint({})["help"].count("<strong>Hint") == 1
