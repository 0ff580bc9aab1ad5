"""What `check-problems` tells an author: the lazy student, values typed into the text, routes, and parts."""

import pytest

from course_utils.cli import main

WALL = """
[wall]
question = "{question}"
givens = [["V", "4 m/s"], ["R_air", "10 K/W"], ["R_wall", "{R_wall}"], ["N", 8], ["T", "70 °C"]]
steps = [["In series:", "R = (R_air + R_wall) / N", "K/W"]]
vary = {{ V = [2, 8], R_air = [8, 12], N = [4, 9], T = [60, 80] }}
"""


@pytest.fixture
def checked(tmp_path, capsys):
    """Runs the command on a file's text, and gives what it prints and the faults among that."""

    def check(text):
        file = tmp_path / "mine.toml"
        file.write_text(text, encoding="utf-8")
        try:
            main(["check-problems", str(file), "--draws=20"])
            failed = False
        except SystemExit as stop:
            assert "marked !" in str(stop)
            failed = True
        printed = capsys.readouterr().out
        faults = [line for line in printed.splitlines() if line.startswith("  ! ")]
        assert failed == bool(faults)
        return printed, faults

    return check


def wall(question="Find it.", R_wall="3 K/W"):
    return WALL.format(question=question, R_wall=R_wall)


def test_a_sound_problem_passes(checked):
    printed, faults = checked(wall("Air at {V} passes 2 faces, 4 mm apart."))
    assert not faults and "vary changes" not in printed and "No copied given" in printed


def test_a_term_too_small_to_matter_is_a_fault(checked):
    _, [fault] = checked(wall(R_wall="0.01 K/W"))
    assert "R = R_air / N, on the givens as written and in 20 of 20" in fault


def test_a_term_is_dropped_from_an_equation_too(checked):
    solved = wall(R_wall="0.01 K/W").replace("R = (R_air + R_wall) / N", "solve N * R = R_air + R_wall for R")
    _, [fault] = checked(solved)
    assert "N * R = R_air," in fault


def test_a_given_that_is_often_the_answer_is_a_fault(checked):
    _, [fault] = checked(wall().replace("(R_air + R_wall) / N", "max(R_air, 3.5 * R_wall)"))
    assert "copying the given R_air, in " in fault


def test_a_given_within_the_tolerance_is_refused_and_the_author_is_told(checked):
    printed, faults = checked("""
        [hot]
        question = "Find it."
        givens = [["T_hi", "150 °C"], ["q", "1.2 kW"], ["C", "1000 W/K"], ["T_ci", "10 °C"]]
        steps = [["A balance:", "T_ho = T_hi - q/C", "°C"]]""")
    assert not faults and "narrower band" in printed


@pytest.mark.parametrize(
    ("words", "name"),
    [("at 4 m/s.", "V"), ("(400 cm/s)", "V"), (r"at $4\\,\\mathrm{m/s}$", "V"), ("at 70°C,", "T")],
)
def test_a_varied_value_in_the_question_is_a_fault(checked, words, name):
    _, [fault] = checked(wall(f"Air {words} cools it."))
    assert f"Write {{{name}}} in its place" in fault


def test_a_bare_number_in_the_question_is_only_pointed_out(checked):
    printed, faults = checked(wall("It has 8 fins."))
    assert not faults and 'says "8", but vary changes N' in printed


def test_a_route_with_no_answer_on_some_draws_is_a_fault(checked):
    _, [fault] = checked(wall() + 'also = { roots = { R = "R_air * sqrt(N - 6.5)" } }')
    assert "also, roots: it gives no answer in" in fault


def test_each_part_is_shown_and_tried(checked):
    text = wall(R_wall="0.01 K/W").replace('"K/W"]]', '"K/W"], ["So:", "G = 1 / R_air", "W/K"]]')
    text += 'parts = [["Find R at 4 m/s.", "R", 1], ["Find G.", "G", 2], ["Why {V}?", "by hand", 1]]'
    printed, [stale, lazy] = checked(text)
    assert "Write {V}" in stale and lazy.startswith("  ! (a) A student is marked right")
    assert "(b) Find G. [2 points]\n      answer: G = 0.1 W/K" in printed
    assert "(c) Why 4 m/s? [1 point]\n      It is marked by hand." in printed
