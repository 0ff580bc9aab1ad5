"""An instructor's own file: the manual's example, and what can go wrong with it."""

import json
import re
import tomllib
from itertools import islice
from pathlib import Path

import pytest
from ht import Nu_cylinder_Churchill_Bernstein
from hypothesis import given, settings
from hypothesis import strategies as st

from course_utils import InputError, air
from course_utils.cli import main
from course_utils.teaching import Practice
from course_utils.teaching.exercises import TooFewCases, draws, problems_from

MANUAL = (Path(__file__).parents[2] / "docs" / "problems.md").read_text(encoding="utf-8")
(PIN,) = re.findall(r"```toml\n(.*?)```", MANUAL, re.DOTALL)
RADIATOR = """
[glow]
question = "What do these plates radiate?"
givens = [["epsilon", 0.9, "emissivity"], ["N", 3, "plates"], ["q_b", "100 W", "as a black body"]]
steps = [["A grey body:", "q = N * epsilon * q_b", "W"]]
vary = { epsilon = [0.6, 0.95], N = [2, 6] }
"""


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def save(text, encoding="utf-8"):
        Path("week5.toml").write_bytes(text.encode(encoding))
        return "week5.toml"

    return save


def problem(text):
    return problems_from(tomllib.loads(text), "text")[0]


def test_the_manuals_example_runs_and_agrees_with_another_law(saved):
    saved(PIN)
    names = {}
    exec("\n".join(re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)), names)
    assert names["practice"].exercises[0].givens != problem(PIN).givens
    assert problem(PIN).judge(re.search(r'check\(1, "(.*?)"', MANUAL)[1]).verdict == "right"
    sheet = problem(PIN).sheet
    assert sheet["Nu"] == pytest.approx(
        Nu_cylinder_Churchill_Bernstein(sheet["Re"], air("47.5 °C").Pr), rel=0.08
    )


def test_the_manual_names_every_key(saved):
    with pytest.raises(InputError) as refusal:
        Practice.read(saved(PIN + "x = 1"))
    keys = re.findall(r"\w+", str(refusal.value).partition(" Use ")[2])
    assert len(keys) > 10 and [key for key in keys if not re.search(rf"`{key}`|^{key} =", MANUAL, re.M)] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_notepad_saves_it_is_read(saved, encoding):
    (read,) = Practice.read(saved(PIN.replace("\n", "\r\n"), encoding)).exercises
    assert read == problem(PIN)


def test_a_file_copied_from_a_web_page_is_read(saved):
    assert Practice.read(saved(f"```toml\n{PIN}```".replace(" ", "\xa0"))).exercises == (problem(PIN),)


def test_notepads_extension_is_pointed_out(saved):
    Path(saved(PIN)).rename("week5.toml.txt")
    with pytest.raises(InputError, match=r"saved as week5.toml.txt"):
        Practice.read("week5.toml")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("hints =", "hint =", "[pin]: hint is not a key. Did you mean hints?"),
        ("question =", "# question =", "[pin]: question: is missing. Add it"),
        ('"6 mm"', '"6 mmm"', "[pin]: givens: D: "),
        ('"6 mm"', "6", "[pin]: steps, item 2: Re: the formula gives 1/m"),
        ('"W"]', '"kg"]', "[pin]: steps, item 5: q: the formula gives W, not kg"),
        ('"W/(m²·K)"]', '"W/m²"]', "[pin]: steps, item 4: h: "),
        ("h * pi * D", "h * pi * d", "[pin]: steps, item 5: d is not a given or a step. Did you mean D?"),
        ("Re^0.466", "Re^(0.466", "[pin]: steps, item 3: Nu: '0.683 * Re^(0"),
        ("air(T_f).k", "air(T_f).K", "asks for K, but air has only"),
        ('"Re = V', '"V', "[pin]: steps, item 2: "),
        ('"Nu = 0', '"Re = 0', "[pin]: steps, item 3: Re is used twice"),
        ('["Hilpert\'s law:", ', "[", "[pin]: steps, item 3: is not laid out as it should be. Write it like"),
        ("V = [2, 8]", "v = [2, 8]", "[pin]: vary: v is not a given. Did you mean V?"),
        ("V = [2, 8]", "V = [8, 2]", "[pin]: vary: V: give the lower end first"),
        ("V = [2, 8]", 'V = ["2 m/s", "8 m/s"]', "[pin]: vary: is not laid out as it should be"),
        ("Re > 40", "RE > 40", "[pin]: require, item 1: "),
        ("Re > 40", "Re", "[pin]: require, item 1: "),
        ("{ Re =", "{ RE =", "[pin]: slips, item 1: RE is not a given or a step. Did you mean Re?"),
        ("V * L /", "V * l /", "[pin]: slips, item 1: l is not a given or a step"),
        ("hints =", "tolerance = 0.02\nhints =", "[pin]: tolerance: give it in per cent"),
        ("hints =", 'datum = "D"\nhints =', "[pin]: datum: "),
        (
            "Use the",
            "$\\frac{V D}{\\nu}$ goes",
            "[pin]: hints: double quotes change the meaning of a backslash",
        ),
        ("Use the", "$\\mathrm{Re}$ goes", "line 3"),
        ('"diameter"],', '"diameter"]', "line 5"),
        ('"6 mm"', "“6 mm”", "line 5"),
        ("[pin]", "", "question is not inside a problem"),
        ("[pin]", "[[pin]]", "single brackets"),
    ],
)
def test_a_damaged_file_gets_one_message_that_says_where(saved, old, new, words):
    assert old in PIN
    with pytest.raises(InputError) as refusal:
        Practice.read(saved(PIN.replace(old, new, 1)))
    message = str(refusal.value)
    assert message.startswith("week5.toml") and "[pin]" in message and words in message, message


@pytest.mark.slow
@settings(max_examples=300)
@given(st.integers(0, len(PIN)), st.integers(0, 12), st.text('[]{}",=.-^*()0159eDTq \n°\\', max_size=3))
def test_no_edit_raises_anything_but_an_input_error(tmp_path_factory, start, length, typed):
    path = tmp_path_factory.getbasetemp() / "edited.toml"
    path.write_text(PIN[:start] + typed + PIN[start + length :], encoding="utf-8")
    try:
        practice = Practice.read(path)
    except InputError as error:
        assert str(error).startswith(str(path))
    else:
        assert practice.check(1, practice.exercises[0].sheet).verdict == "right"


def test_nothing_in_a_file_is_executed(saved):
    with pytest.raises(InputError, match="steps, item 5"):
        Practice.read(saved(PIN.replace("h * pi", "open('ran', 'w').write('x') * pi")))
    assert not Path("ran").exists()


def test_an_authors_text_stays_text():
    import mistune

    text = r"<b id=x>bold</b> [link](page.html) ![picture](a.png) $\href{page.html}{x}$ costs $5 or $10"
    table = tomllib.loads(PIN)["pin"] | {"question": text, "hints": [text], "slips": [[text, {"Nu": "40"}]]}
    table["givens"][0][2] = table["steps"][0][0] = text
    choice = {"question": text, "options": [[text, text], ["b"]], "answer": "a"}
    practice = Practice.of(problems_from({"pin": table, "choice": choice}, "text"))
    pages = [practice.ask(1), practice.hint(1), practice.solution(1), practice.ask(2), practice.solution(2)]
    pages = [mistune.create_markdown(escape=False, plugins=["table"])(each.source) for each in pages]
    pages += [practice.check(1, practice.exercises[0].route({"Nu": "40"}))._repr_html_()]
    for page in [*pages, practice.check(2, "a")._repr_html_()]:
        assert "bold" in page and not re.search(r"<b id|<a |<img", page)
        assert "\\href" not in re.sub("<code>.*?</code>", "", page)  # MathJax leaves code alone


def test_a_problem_survives_json():
    data = json.loads(json.dumps({"pin": problem(PIN).to_data()}))
    assert problems_from(data, "key") == [problem(PIN)]


def test_a_step_may_solve_through_the_properties():
    backwards = PIN.replace('["T_s", "70 °C", "pin"]', '["P", "2.761 W", "power"]').replace(
        ", T_s = [55, 90]", ""
    )
    backwards = backwards.replace('"W"],', '"W"], ["The balance:", "solve q = P for T_s near 60 °C", "°C"],')
    exercise = problem(backwards)
    assert exercise.expected().m == pytest.approx(70, abs=0.02) and "`T_inf`" in exercise.statement()
    assert exercise.judge("71 °C").verdict == "close" and exercise.objection() == ""


def test_a_formula_may_be_asked_for_that_a_step_solves_for():
    solving = RADIATOR.replace('"q = N * epsilon * q_b"', '"solve q / N = epsilon * q_b for q"')
    exercise = problem(solving.replace("vary", "# vary") + 'symbols = ["N", "epsilon", "q_b"]')
    assert exercise.judge("q_b * epsilon * N").verdict == "right" and "Together" in exercise.solution()


def test_a_unitless_given_varies_and_a_count_stays_whole():
    cases = [case.sheet for case in islice(draws(problem(RADIATOR), 1), 40)]
    assert {sheet["N"] for sheet in cases} == {2, 3, 4, 5, 6}
    emissivities = {sheet["epsilon"] for sheet in cases}
    assert len(emissivities) > 15 and 0.6 <= min(emissivities) < max(emissivities) <= 0.95


def test_drawing_ends_and_names_what_rejects_most():
    with pytest.raises(TooFewCases, match=r'\[glow\] vary.*"epsilon > 1" fails'):
        next(draws(problem(RADIATOR + 'require = ["N < 6", "epsilon > 1"]'), 0))
    with pytest.raises(TooFewCases, match="5 found"):
        list(draws(problem(RADIATOR.replace("epsilon = [0.6, 0.95], ", "")), 0))


def test_again_never_runs_out_and_changes_what_is_right():
    practice = Practice(problem(RADIATOR.replace("epsilon = [0.6, 0.95], ", "")))
    for _ in range(12):
        before = practice.exercises[0].expected()
        assert practice.again(1).source == practice.ask(1).source
        assert practice.check(1, before).verdict != "right"
        assert practice.check(1, practice.work(1).but({"q": "N * epsilon * q_b"})).verdict == "right"


def test_check_problems_gives_the_solution_the_spread_and_the_rejections(saved, capsys):
    extra = 'require = ["N > 2"]\nmore_slips = [["Rounded.", { q = "1.02 * N * epsilon * q_b" }]]'
    main(["check-problems", saved(RADIATOR + extra), "--draws=40"])
    printed = capsys.readouterr().out
    assert "q = N * epsilon * q_b  ->  270 W" in printed and "275.4 W, too near the answer" in printed
    fair = int(re.search(r"(\d+) of 40 draws are fair", printed)[1])
    assert f'{1 - fair / 40:.0%} are rejected because "N > 2" fails' in printed
    low, high = map(float, re.search(r"from (\S+) W to (\S+) W", printed).groups())
    assert 180 <= low < 250 and 450 < high <= 570


@pytest.mark.parametrize(
    "extra", ['require = ["epsilon > 1"]', 'slips = [["Near.", { q = "1.02 * N * epsilon * q_b" }]]']
)
def test_check_problems_fails_on_a_problem_that_cannot_be_set(saved, capsys, extra):
    with pytest.raises(SystemExit, match=r"marked ! under \[glow\]"):
        main(["check-problems", saved(RADIATOR + extra), "--draws=20"])
    assert "! That leaves too few" in capsys.readouterr().out
