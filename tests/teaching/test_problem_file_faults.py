"""Parts, placeholders, simultaneous equations and Markdown in a problem file, and all its errors at once."""

import json
import re
import tomllib
from itertools import islice

import mistune
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from course_utils import InputError
from course_utils.teaching.exercises import draws, harmless, problems_from, read_problems

WALL = """
[wall]
question = "A wall is {t} thick."
givens = [["t", "0.2 m", "thickness"], ["k", "0.5 W/(m·K)"], ["A", "4 m²"], ["dT", "30 K"]]
steps = [["Conduction:", "R = t / (k * A)", "K/W"], ["So:", "q = dT / R", "W"], ["Or:", "U = k / t", "W/(m²·K)"]]
parts = [["Find its resistance.", "R", 1], ["Find the heat lost across {dT}.", "q", 2], ["Why?", "by hand", 1]]
vary = { t = [0.1, 0.3] }
"""
PANE = """
[pane]
question = "How much heat crosses the pane?"
givens = [["G", "30 W/K"], ["h", "10 W/(m²·K)"], ["A", "2 m²"], ["T_i", "20 °C"], ["T_inf", "-5 °C"]]
steps = [
  ["The film:", "G_film = h * A", "W/K"],
  ["Two balances:", "solve q = G * (T_i - T_s); q = G_film * (T_s - T_inf) for T_s, q", "°C, W"],
]
slips = [["That counts two faces.", { G_film = "2 * h * A" }]]
vary = { h = [5, 25] }
"""
GLOW = """
[glow]
question = "What does the plate radiate, net?"
givens = [["epsilon", 0.9], ["sigma", "5.67e-8 W/(m²·K⁴)"], ["A", "0.5 m²"], ["T_s", "80 °C"], ["T_sur", "20 °C"]]
steps = [["A grey body:", "q = epsilon * sigma * A * (T_s^4 - T_sur^4)", "W"]]
slips = [["Radiation needs kelvins.", { q = "epsilon * sigma * A * ((T_s - 273.15)^4 - (T_sur - 273.15)^4)" }]]
vary = { T_s = [60, 120] }
"""
render = mistune.create_markdown(escape=False, plugins=["table"])


@pytest.fixture
def read(tmp_path):
    def read_text(text):
        (tmp_path / "set.toml").write_text(text, encoding="utf-8")
        return read_problems(tmp_path / "set.toml")

    return read_text


@pytest.fixture
def errors(read):
    def lines_of_refusal(text):
        with pytest.raises(InputError) as refusal:
            read(text)
        return str(refusal.value).splitlines()

    return lines_of_refusal


def edited(text, edits):
    for old, new, _ in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def test_parts_are_read_and_survive_json(read):
    (wall,) = read(WALL)
    assert wall.points == 4 and list(wall.pieces()) == ["a", "b", "c"]
    assert "0.2 m thick" in wall.statement() and wall.judge_part("b", "300 W").verdict == "right"
    assert problems_from(json.loads(json.dumps({"wall": wall.to_data()})), "key", False) == [wall]


@pytest.mark.parametrize(
    "edit",
    [
        ('"q", 2', '"Q", 2', "parts, item 2: Q is not a step. Did you mean q?"),
        ('"R", 1', '"t", 1', "parts, item 1: t is not a step"),
        ('"q", 2', '"R", 2', "parts, item 2: R answers an earlier part"),
        ('"by hand"', '"byhand"', "parts, item 3: byhand is not a step. Did you mean by hand?"),
        ('"q", 2', '"q", 0', "parts, item 2: points: give a number above 0"),
        ('"q", 2', '"q", "2"', "parts, item 2: is not laid out"),
        ("{t}", "{thick}", "question: {thick} is not a given"),
        ("{dT}", "{q}", "parts, item 2: {q} is not a given"),
        ("vary =", "points = 3\nvary =", "points: is 3, but the parts add up to 4"),
        ("vary =", 'figure = "wall.png"\nvary =', "figure: is not laid out"),
        ("vary =", 'figure = ["wall.png", "A wall."]\nvary =', "figure: wall.png: there is no such file"),
        ("thick.", "thick. ![A fin](fin.png)", "question: a picture cannot stand in the text"),
        ("question =", "qestion =", "qestion is not a key. Did you mean question?"),
        ('"0.2 m"', '"0.2 mmm"', "givens: t: "),
        ('["A", "4 m²"]', '["A"]', "givens, item 3: is not laid out"),
        ("(k * A)", "(k * B)", "steps, item 1: B is not a given or a step"),
    ],
)
def test_one_mistake_is_told_once_with_its_problem_and_key(errors, edit):
    (line,) = errors(edited(WALL, [edit]))
    assert f"problem [wall]: {edit[2]}" in line


MISTAKES = [
    ("{t}", "{thick}", "question: {thick}"),
    ('"30 K"', '"30 Kk"', "givens: dT"),
    ('"K/W"', '"kg"', "steps, item 1"),
    ("k / t", "k / tt", "steps, item 3"),
    ('"q", 2', '"power", 2', "parts, item 2"),
    ("[0.1, 0.3]", "[0.3, 0.1]", "vary: t"),
    ("vary =", 'hint = ["R first."]\nvary =', "hint is not a key"),
    ("vary =", "tolerance = 50\nvary =", "tolerance"),
    ("vary =", 'figure = ["no.png", "A wall."]\nvary =', "figure: no.png"),
    ("vary =", 'slips = [["Bare."], ["Thin.", { RR = "t / k" }]]\nvary =', "slips, item 2: RR"),
    ("vary =", 'require = ["AA > 1"]\nvary =', "require, item 1"),
]


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(MISTAKES), min_size=1, unique=True))
def test_every_mistake_in_a_problem_is_told_in_one_run(mistakes):
    with pytest.raises(InputError) as refusal:
        problems_from(tomllib.loads(edited(WALL, mistakes)), "set")
    assert [words for _, _, words in mistakes if f"[wall]: {words}" not in str(refusal.value)] == []


def test_bad_toml_in_one_problem_hides_no_mistake_in_another(errors):
    text = (
        WALL.replace("{t}", "{L}")
        + PANE.replace('"W/K"],\n', '"W/K"]\n')
        + GLOW.replace("A grey", '"')
        + WALL
    )
    pane, glow, twice, wall = errors(text)
    assert "[pane]: is not valid TOML" in pane and "line 14" in pane
    assert "[glow]: is not valid TOML" in glow and "line 22" in glow
    assert "[wall]: this name is used twice" in twice and "[wall]: question: {L}" in wall


def test_braces_that_are_no_placeholders_stay(read):
    question = r"Take $\dot{m}$, T_{s}, \frac{a}{b}, `{x}`, \{y} and {1, 2}."
    (wall,) = read(WALL.replace('"A wall is {t} thick."', f"'{question}'"))
    assert question in wall.statement()


def test_two_simultaneous_equations_make_one_step(read):
    (pane,) = read(PANE)
    assert pane.expected().m_as("W") == pytest.approx(25 / (1 / 30 + 1 / 20))
    assert pane.sheet["T_s"].m_as("°C") == pytest.approx(10)
    assert pane.solution().count("Two balances:") == 1
    assert pane.judge(f"{25 / (1 / 30 + 1 / 40)} W").verdict == "slip"
    for case in islice(draws(pane, 0), 2):
        assert case.judge(case.sheet).verdict == "right"
        assert case.judge(case.replay(case.steps_in(case.sheet))).verdict == "right"


def test_each_unknown_may_answer_a_part(read):
    (pane,) = read(PANE + 'parts = [["The surface?", "T_s"], ["The heat?", "q"]]')
    assert pane.judge_part("a", "10 °C").verdict == pane.judge_part("b", "300 W").verdict == "right"
    assert pane.judge_part("b", "300 W", earlier={"a": "10 °C"}).verdict == "right"
    assert pane.judge_part("b", "999 W", earlier={"a": "12 °C"}).verdict == "wrong"


@pytest.mark.parametrize("edit", [('"°C, W"', '"°C, W, W"', ""), ("for T_s, q", "for q", "")])
def test_equations_and_unknowns_must_pair_up(errors, edit):
    (line,) = errors(edited(PANE, [edit]))
    assert "steps, item 2: give as many equations as unknowns" in line


def test_the_slip_of_celsius_in_a_fourth_power_is_recognised(read):
    (glow,) = read(GLOW)
    feedback = glow.judge(f"{0.9 * 5.67e-8 * 0.5 * (80**4 - 20**4)} W")
    assert feedback.verdict == "slip" and "kelvins" in feedback.message
    assert next(draws(glow, 0)).objection() == ""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WALL.replace("U = k / t", "solve" + " " * 3000 + "U"), "steps, item 3"),
        (WALL.replace("thick.", "$" * 200_000), "question: has a text of over"),
        (WALL + "a." * 100_000 + "a = 1", "line 8 has over 20 names joined by dots"),
        (WALL + "'a' . \"b\"." * 20_000 + "a = 1", "joined by dots"),
    ],
    ids=["spaces", "dollars", "dotted key", "quoted dotted key"],
)
def test_an_absurd_text_is_refused(errors, text, words):
    (line,) = errors(text)
    assert words in line and len(line) < 500


@pytest.mark.parametrize("ending", ["", "\n"])
def test_a_question_that_ends_in_a_table_keeps_its_last_row(read, ending):
    question = f"Use these:\n| x | y |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |{ending}"
    (glow,) = read(GLOW.replace('"What does the plate radiate, net?"', f"'''{question}'''"))
    page = render(glow.statement())
    assert "<td>4</td>" in page and re.search(r"<p>\s*Call the answer", page)


def test_code_and_lettered_lines_stand_as_written():
    assert "<code>a&lt;b</code>" in render(harmless("Is `a<b`?"))
    assert (
        render(harmless("Find\n(a) h, and\n    (b) q.")) == "<p>Find</p>\n<p>(a) h, and</p>\n<p>(b) q.</p>\n"
    )


PIECES = [
    "`",
    "``",
    "\\",
    "$",
    "<b",
    "<img src=x",
    " y='",
    "'",
    ">",
    "[a]",
    "(b)",
    "!",
    " ",
    "\n",
    "|",
    "<a:b",
]


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_no_mix_of_code_and_tags_makes_a_tag(text):
    for before in ("", "` "):  # a stray backtick turns what was code into words
        assert not re.search(r"<(b|img|a)[ >:]", render(before + harmless(text)))


@pytest.mark.parametrize("text", ["Use {symbols} as usual.", "![A fin](fin.png)"])
def test_text_that_format_1_allowed_still_opens_with_a_warning(read, tmp_path, capsys, text):
    (old,) = read(
        f'[old]\nquestion = "{text}"\ngivens = [["a", 2, "side"]]\nsteps = [["Square it.", "b = a^2"]]'
    )
    assert old.judge("4").verdict == "right" and "problem [old]: question: " in capsys.readouterr().err
    with pytest.raises(InputError, match="question: "):
        read_problems(tmp_path / "set.toml", strict=True)
