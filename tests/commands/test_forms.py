"""Homework on paper, and for Moodle and Canvas."""

import base64
import io
import json
import re
import zipfile
from decimal import Decimal
from html import unescape
from xml.etree import ElementTree

import numpy as np
import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from text2qti.config import Config
from text2qti.qti import QTI
from text2qti.quiz import Quiz

from course_utils import Q
from course_utils.commands.homework.bands import Band, rounding_step, spellings
from course_utils.commands.homework.key import read_key
from course_utils.commands.homework.selection import PROBLEM_FILES
from course_utils.commands.mathml import mathml
from course_utils.commands.pages import markdown, plain_html
from course_utils.teaching.exercises import harmless
from course_utils.teaching.exercises.figure import Figure
from course_utils.teaching.output import equation
from tests.commands.setting import MIX, only, problem_file, set_problems

FORMS = ["notebook", "paper", "moodle", "canvas"]


@pytest.fixture(scope="module")
def mix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("forms")
    for form in FORMS:
        set_problems(folder / form, MIX, form=form)
    return folder


def soup(html):
    return BeautifulSoup(html, "html.parser")


def words(html):
    return " ".join(soup(html).get_text().split())


def page(folder, kind="paper"):
    return soup(only(folder, f"{kind}-*.html").read_text("utf-8"))


def moodle_questions(folder):
    return list(ElementTree.parse(only(folder, "moodle-*.xml")).getroot())


def moodle_marks(question, number):
    """As Moodle's numerical question does: the first answer whose absolute tolerance holds the number."""
    for answer in question.iter("answer"):
        if abs(number - float(answer.findtext("text"))) <= float(answer.findtext("tolerance")):
            return answer.get("fraction") == "100", words(answer.findtext("feedback/text"))
    return False, ""


def unpacked(file):
    """The manifest, the settings and the quiz of a QTI zip, found as an importer finds them."""
    with zipfile.ZipFile(file) as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        quiz, settings = (
            archive.read(listed.get("href")) for listed in manifest.findall(".//{*}resource/{*}file")[:2]
        )
    return manifest, ElementTree.fromstring(settings), ElementTree.fromstring(quiz)


def canvas_items(folder):
    return unpacked(only(folder, "canvas-*.zip"))[2].findall(".//{*}item")


def canvas_marks(item, number):
    """Its importer gives full marks to every range."""
    ranges = item.iterfind(".//{*}and")
    return any(
        float(band.findtext("{*}vargte")) <= number <= float(band.findtext("{*}varlte")) for band in ranges
    )


def asked(folder, form):
    """Each question's HTML, as a student gets it."""
    if form == "paper":
        return list(map(str, page(folder).select(".question")))
    if form == "moodle":
        return [
            text for question in moodle_questions(folder) if (text := question.findtext("questiontext/text"))
        ]
    return [item.findtext("{*}presentation/{*}material/{*}mattext") for item in canvas_items(folder)]


def case_titled(key, title):
    name, _, version = title.partition(", version ")
    return next(problem for problem in key.problems_of(version).values() if problem.name == name)


def assert_marked_as_a_notebook_marks(folder):
    key, tried = read_key(only(folder / "moodle", "key-*.csv")), 0
    items = {item.get("title"): item for item in canvas_items(folder / "canvas")}
    for question in moodle_questions(folder / "moodle"):
        if question.get("type") == "numerical":
            case = case_titled(key, title := question.findtext("name/text"))
            slipped = [value.m for _, value in case.outcomes([*case.slips, *case.more_slips])]
            near = [
                case.expected().m + offset * case.half_width for offset in (0, -0.98, 0.98, -1.02, 1.02, 3)
            ]
            for number in near + slipped:
                is_right = case.judge(f"{number} {case.unit}").verdict == "right"
                assert moodle_marks(question, number)[0] == canvas_marks(items[title], number) == is_right
                tried += 1
    assert tried


def test_every_form_has_the_same_key(mix):
    for pattern in ("key-*.csv", "key-*.json"):
        assert (
            len({(path.name, path.read_bytes()) for path in (only(mix / form, pattern) for form in FORMS)})
            == 1
        )


@pytest.mark.parametrize("form", FORMS)
def test_the_seed_fixes_every_byte(form, mix, tmp_path):
    set_problems(tmp_path, MIX, form=form)
    first, again = (
        {path.name: path.read_bytes() for path in place.rglob("*.*")} for place in (mix / form, tmp_path)
    )
    assert again == first


@pytest.mark.parametrize("form", FORMS[1:])
def test_a_student_gets_the_keys_numbers_the_unit_and_no_solution(form, mix):
    key, questions = read_key(only(mix / form, "key-*.csv")), list(map(words, asked(mix / form, form)))
    for case in (key.problems_of(version)[number] for version in "12" for number in (1, 5)):
        values = [
            given.value for given in case.givens if given.name in case.vary and isinstance(given.value, str)
        ]
        (question,) = [text for text in questions if all(value in text for value in values)]
        assert f" in {case.unit}." in question
        handed_out = str(page(mix / form)) if form == "paper" else question
        secrets = [f"{case.expected().m:.4g}", *case.hints, *(step.words for step in case.steps)]
        assert [secret for secret in secrets if secret in handed_out] == []


def test_paper_has_a_version_for_each_student_and_its_solutions_apart(mix):
    key = read_key(only(mix / "paper", "key-*.csv"))
    assert [len(sheet.select(".question")) for sheet in page(mix / "paper").select("article")] == [5, 5]
    for version, solved in zip("12", page(mix / "paper", "solutions").select("article"), strict=True):
        assert f"Answer: {key.problems_of(version)[1].expected().m:.5g} W" in solved.get_text()
        assert "Properties belong to the film." in solved.get_text()


def test_the_platforms_mark_as_a_notebook_does(mix):
    assert_marked_as_a_notebook_marks(mix)


def test_moodle_has_a_category_for_each_problem_and_names_the_slips(mix):
    questions = moodle_questions(mix / "moodle")
    assert "".join(question.get("type")[0] for question in questions) == "cnn" + "cn" + "cm" + "cnn"
    assert re.fullmatch(r"\$course\$/[\w-]+/01 pin", questions[0].findtext("category/text"))
    assert [questions[index].findtext("defaultgrade") for index in (1, 4)] == ["2", "0.5"]
    assert [option.get("fraction") for option in questions[6].iter("answer")] == ["0", "0", "100", "0"]
    pin = read_key(only(mix / "moodle", "key-*.csv")).problems_of("1")[1]
    assert moodle_marks(questions[1], pin.slipped(pin.slips[0]).m) == (False, pin.slips[0].message)


def paths(node, above=""):
    """Each element's place, with its attributes, and the values of those that an importer chooses by."""
    here = f"{above}/{node.tag}{node.findtext('{*}fieldlabel') or ''}"
    named = ("ident", "identifier", "identifierref", "href", "title")
    found = {here} | {f"{here}@{name}={'' if name in named else value}" for name, value in node.items()}
    return found.union(*(paths(child, here) for child in node))


def test_the_canvas_quiz_is_laid_out_as_text2qti_lays_it_out(mix):
    source = "Quiz title: T\n\nGROUP\npick: 1\n1.  Q\n= 4 +- 0.1\n2.  R\n*a) x\nb) y\nEND_GROUP\n"
    theirs = unpacked(io.BytesIO(QTI(Quiz(source, config=Config())).zip_bytes()))
    ours = unpacked(only(mix / "canvas", "canvas-*.zip"))
    for our_file, their_file in zip(ours, theirs, strict=True):
        assert paths(our_file) - paths(their_file) == set()
    assert [path for path in paths(theirs[2]) - paths(ours[2]) if "schemaLocation" not in path] == []


def test_canvas_draws_one_version_of_each_problem(mix):
    _, settings, quiz = unpacked(only(mix / "canvas", "canvas-*.zip"))
    groups = quiz.findall(".//{*}section/{*}section")
    assert [
        (
            group.findtext(".//{*}selection_number"),
            group.findtext(".//{*}points_per_item"),
            len(group.findall("{*}item")),
        )
        for group in groups
    ] == [("1", "2", 2), ("1", "0.5", 1), ("1", "1", 1), ("1", "1", 2)]
    assert settings.findtext("{*}points_possible") == "4.5"
    options = [label.get("ident") for label in groups[2].iterfind(".//{*}response_label")]
    assert groups[2].findtext(".//{*}varequal") == options[2]


@pytest.mark.parametrize("form", FORMS[1:])
def test_a_problem_that_a_form_cannot_carry_is_named(form, tmp_path, capsys):
    tiny = problem_file(tmp_path, "tiny", steps=[["", "q = dT / R", "MW"]])
    set_problems(tmp_path, [problem_file(tmp_path), "3:fan-formula", tiny], "--students=1", form=form)
    left_out = re.findall(r"Exercise \d, ([\w-]+), is left out", capsys.readouterr().out)
    assert left_out == {"paper": [], "moodle": ["fan-formula"], "canvas": ["fan-formula", "tiny"]}[form]
    assert len(asked(tmp_path, form)) == 3 - len(left_out)


@pytest.mark.parametrize(
    ("arguments", "T"),
    [("air(T)", 31), ("air(T, p)", -15), *(("water(T)", T) for T in (2, 6, 94, 99))],
)
def test_a_table_gives_the_properties_that_the_steps_look_up(arguments, T, tmp_path):
    givens, steps = [["T", f"{T} °C"], ["p", "70 kPa"]], [["", f"solve x = {arguments}.nu for x", "mm²/s"]]
    (row,) = set_problems(
        tmp_path, [problem_file(tmp_path, givens=givens, steps=steps)], "--students=1", form="paper"
    )
    cells = [cell.get_text() for cell in page(tmp_path).select(".question table")[1].select("td")]
    degrees, values = [Q(cell).m for cell in cells[::2]], [Q(cell).m_as("mm²/s") for cell in cells[1::2]]
    assert degrees[0] <= T <= degrees[-1]
    assert np.interp(T, degrees, values) == pytest.approx(float(row["answer"]), rel=0.004)


TEXTS = [
    '<script>alert(1)</script> <b onclick="x">',
    "]]> </text></question> &amp; &#60; <!-- -->",
    "{1:NUMERICAL:=4:0.1} {{ 7 * 7 }} {% raw %}",
    "GROUP *a) = 4 +- 1 ... Quiz title: x",
    "[a](javascript:x)",
    "It costs $5, or $10.",
    '=HYPERLINK("x") \\end{document} 100 %',
]


@pytest.mark.parametrize("form", FORMS[1:])
def test_an_authors_text_stays_text(form, tmp_path):
    text = " ".join(TEXTS)
    calculation = problem_file(
        tmp_path,
        question=text + "\x01",
        givens=[["R", "1.5 K/W", text], ["dT", "30 K", "=1+1"]],
        steps=[[text, "q = dT / R", "W"]],
        slips=[[text, {"q": "2 * dT / R"}]],
    )
    (tmp_path / "choice.toml").write_text(
        f"[choice]\nquestion = '''{text} '''\nanswer = 'b'\noptions = [['''{text} '''], ['b']]"
    )
    rows = set_problems(tmp_path, [calculation, tmp_path / "choice.toml"], "--students=1", form=form)
    assert [words(question).count(text) for question in asked(tmp_path, form)] == [
        2,
        2 if form == "paper" else 1,
    ]
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())
    if form == "paper":
        assert words(str(page(tmp_path, "solutions"))).count(text) == 5
    elif form == "moodle":
        _, numerical, _, choice = moodle_questions(tmp_path)
        assert moodle_marks(numerical, 40)[1] == words(choice.findtext("answer/text")) == text
    else:
        assert words(canvas_items(tmp_path)[1].findtext(".//{*}response_label//{*}mattext")) == text


def test_an_authors_text_stays_text_in_a_notebook(tmp_path):
    text = " ".join([*TEXTS, "''' \"\"\" \nraise SystemExit\n\\"])
    set_problems(tmp_path, [problem_file(tmp_path, question=text)], "--students=1")
    _, set_up, statement, _ = json.loads(only(tmp_path, "*.ipynb").read_bytes())["cells"]
    exec(set_up["source"], variables := {})
    assert variables["practice"].exercises[0].question == text
    assert harmless(text) in statement["source"]


PIECES = [
    *TEXTS,
    "![b](c.png)",
    "![b](data:image/svg+xml;base64,PHN2Zy8+)",
    *"$$${}<>&\"'`|\\\n",
    "\n\n",
    r"\text{",
    r"\color{",
    r"\href{x}{",
    "<img src=x>",
    "&lt;img>",
    "^",
    " onx=",
]


@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_no_text_makes_a_link_a_picture_or_a_script(text):
    for convert in (markdown, plain_html):
        for tag in soup(convert(harmless(text))).find_all():
            assert tag.name not in ("a", "img", "script", "b")
            assert not [name for name in tag.attrs if name.startswith("on") or name in ("href", "src")]


@pytest.mark.parametrize(
    ("latex", "html"),
    [
        (r"T_\infty", "<i>T</i><sub>∞</sub>"),
        (r"\mathrm{Re}^{1/2}", "Re<sup>1/2</sup>"),
        (r"\frac{a}{b}", r"\(\frac{a}{b}\)"),
    ],
)
def test_a_platform_gets_plain_html_where_that_can_say_it(latex, html):
    assert plain_html(f"${latex}$").strip() == f"<p>{html}</p>"


def test_working_is_typeset_with_each_number_in_its_place():
    latex = r"\sqrt[3]{8.5} + x^{2}_{1} \frac{10}{0.25\,\mathrm{m}^2}"
    assert words(markdown(equation(latex))) == words(mathml(latex))


@pytest.mark.slow
@pytest.mark.parametrize("lesson", PROBLEM_FILES)
def test_every_problem_of_the_course_can_be_set_with_no_word_of_python(lesson, tmp_path):
    for form in FORMS[1:]:
        set_problems(tmp_path / form, [lesson], "--students=1", form=form)
        found = re.findall(
            r"(?i)<code>.*?<|python|notebook|worksheet|practice\.|quotes", str(asked(tmp_path / form, form))
        )
        assert found == []
    assert not page(tmp_path / "paper", "solutions").select("code")
    assert_marked_as_a_notebook_marks(tmp_path)


@pytest.mark.parametrize("form", ["moodle", "canvas"])
def test_a_platform_says_how_to_type_a_number(form, mix):
    questions = list(map(words, asked(mix / form, form)))
    told = ["decimal point and no commas" in text and "type 6.7e8" in text for text in questions]
    assert told == [True, True, True, False, True, True]  # the fourth is a choice


# Parts, numbers in the text, and a figure.

SKETCH = b'<svg viewBox="0 0 90 30" onload="x()"><rect width="90" height="30" fill="tan"/></svg>'
DESCRIPTION = 'A wall, 100 % "solid" {1:SA:=x} [part_a] <b>'
PARTS = [["Find its resistance.", "R", 0.5], ["Find the heat lost.", "q", 2], ["Why {t}?", "by hand", 1]]


def set_wall(folder, form, **keys):
    """Gives the problem on each of two students' numbers."""
    (folder / "wall.svg").write_bytes(SKETCH)
    wall = {
        "question": "A wall is {t} thick.",
        "figure": ["wall.svg", DESCRIPTION],
        "givens": [["t", "200 mm"], ["k", "0.7 W/(m·K)"], ["A", "4 m²"], ["dT", "30 K"]],
        "steps": [["Conduction:", "R = t / (k * A)", "K/W"], ["So:", "q = dT / R", "W"]],
        "slips": [["Divide by R.", {"q": "2 * dT / R"}]],
        "vary": {"t": [100, 300]},
        "parts": PARTS,
    }
    set_problems(folder, [problem_file(folder, "wall", **wall | keys)], form=form)
    key = read_key(only(folder, "key-*.csv"))
    return [key.problems_of(version)[1] for version in "12"]


def cloze_boxes(question):
    """As Moodle reads them: each box's weight, and its answers as (is right, value, margin, feedback)."""
    text = question.findtext("questiontext/text")
    boxes = []
    for weight, kind, body in re.findall(r"\{(\d*):([A-Z]+):(.*?)(?<!\\)\}", text, re.DOTALL):
        assert kind == "NUMERICAL"
        answers = []
        for alternative in re.split(r"(?<!\\)~", body):
            sign, value, margin, feedback = re.fullmatch(
                r"(=|%0%)([-+.\de]+):([-+.\de]+)(?:#(.*))?", alternative, re.DOTALL
            ).groups("")
            feedback = unescape(feedback).replace("\\}", "}").replace("\\#", "#")
            answers.append((sign == "=", float(value), float(margin), words(feedback)))
        boxes.append((int(weight), answers))
    return boxes


def box_marks(answers, number):
    matches = (
        (right, feedback) for right, value, margin, feedback in answers if abs(number - value) <= margin
    )
    return next(matches, (False, ""))


def canvas_blanks(item):
    """Its importer takes every choice for a right answer."""
    return {
        blank.get("ident").removeprefix("response_"): [
            choice.text for choice in blank.iterfind(".//{*}response_label//{*}mattext")
        ]
        for blank in item.iterfind(".//{*}response_lid")
    }


@pytest.mark.parametrize("form", FORMS[1:])
def test_the_parts_stand_together_on_one_students_numbers(form, tmp_path):
    cases = set_wall(tmp_path, form)
    assert cases[0].inputs != cases[1].inputs
    for case, question in zip(cases, map(words, asked(tmp_path, form)), strict=False):
        t = case.inputs["t"]
        for sentence in (
            f"is {t} thick",
            "(a) Find its",
            "in K/W.",
            "(b) Find the",
            "in W.",
            f"(c) Why {t}?",
        ):
            assert sentence in question
        assert "Conduction" not in question


def test_a_paper_has_points_a_total_and_room_and_the_marker_has_a_grid(tmp_path):
    cases = set_wall(tmp_path, "paper")

    def rows(table):
        return [[words(str(cell)) for cell in row.select("th, td")] for row in table.select("tr")]

    sheet = page(tmp_path).article
    assert sheet.h1.text == "Board cooling: problem set, version 1"
    assert rows(sheet.select_one(".marks")) == [
        ["Exercise", "1a", "1b", "1c", "Total"],
        ["Points", "0.5", "2", "1", "3.5"],
        ["Mark", "", "", "", ""],
    ]
    assert len(sheet.select(".room")) == 3
    header, *versions = rows(page(tmp_path, "solutions").select_one(".answers"))
    assert header == ["Version", "1a, in K/W 0.5 points", "1b, in W 2 points", "1c 1 point"]
    for case, (_, *numbers, last) in zip(cases, versions, strict=True):
        assert last == "by hand"
        for part, cell in zip(case.pieces().values(), numbers, strict=False):
            value, margin = map(float, cell.split("±"))
            assert value == pytest.approx(part.expected().m, rel=0.001)
            assert margin == pytest.approx(part.half_width, rel=0.05)


def test_moodle_marks_each_part_of_a_cloze_question(tmp_path, capsys):
    cases = set_wall(tmp_path, "moodle")
    questions = moodle_questions(tmp_path)
    assert [question.get("type") for question in questions] == [
        "category",
        "cloze",
        "cloze",
        "category",
        "essay",
    ]
    assert [question.findtext("defaultgrade") for question in questions] == [None, "2.5", "2.5", None, "1"]
    for case, question in zip(cases, questions[1:3], strict=True):
        weights, boxes = zip(*cloze_boxes(question), strict=True)
        assert weights == (1, 4)
        for part, box in zip(case.pieces().values(), boxes, strict=False):
            marks = [box_marks(box, part.expected().m * share)[0] for share in (0.989, 0.991, 1.009, 1.011)]
            assert marks == [False, True, True, False]
        assert box_marks(boxes[1], 2 * case.expected().m) == (False, "Divide by R.")
    said = capsys.readouterr().out
    for limit in ("cannot carry an error forward", "cannot mark part (c)", "set its maximum mark to 2.5"):
        assert limit in said


def test_canvas_accepts_each_part_rounded_as_it_asks(tmp_path, capsys):
    cases = set_wall(tmp_path, "canvas")
    for case, item, question in zip(cases, canvas_items(tmp_path), asked(tmp_path, "canvas"), strict=False):
        roundings = re.findall(r"nearest ([\d.]+): \[(part_(\w))\]", question)
        assert [blank for _, blank, _ in roundings] == list(canvas_blanks(item)) == ["part_a", "part_b"]
        for step, blank, letter in roundings:
            answer = Decimal(case.pieces()[letter].expected().m)
            typed = [str((answer * share / 1000).quantize(Decimal(step))) for share in (980, 991, 1009, 1020)]
            assert [number in canvas_blanks(item)[blank] for number in typed] == [False, True, True, False]
    _, settings, quiz = unpacked(only(tmp_path, "canvas-*.zip"))
    assert [points.text for points in quiz.iterfind(".//{*}points_per_item")] == ["2.5", "1"]
    assert settings.findtext("{*}points_possible") == "3.5"
    assert canvas_items(tmp_path)[2].findtext(".//{*}fieldentry") == "essay_question"
    said = capsys.readouterr().out
    for limit in ("carry an error forward", "part (c)", "no tolerance", "worth 1.25 in place of 0.5, 2"):
        assert limit in said


def test_canvas_keeps_the_tolerance_where_one_part_is_calculated(tmp_path, capsys):
    case, _ = set_wall(tmp_path, "canvas", parts=PARTS[::-2], slips=[])
    R = case.pieces()["b"].expected().m
    assert [canvas_marks(canvas_items(tmp_path)[0], R * share) for share in (1.009, 1.011)] == [True, False]
    assert "no tolerance" not in capsys.readouterr().out


@given(st.floats(-1e3, 1e3), st.floats(1e-3, 10), st.integers(-6, 6), st.floats(-0.999, 0.999))
def test_every_right_answer_is_spelt_and_no_distant_one(value, margin, power, offset):
    band = Band(value * 10**power, margin * 10**power)
    step = rounding_step([band])
    accepted = spellings([band])
    rounded = round(Decimal(band.value + offset * band.margin) / step) * step
    assert f"{rounded:f}" in accepted
    assert all(abs(float(typed) - band.value) <= 1.2501 * band.margin for typed in accepted)


@pytest.mark.parametrize("parts", [{}, {"parts": PARTS}])
def test_the_figure_travels_inside_each_file(parts, tmp_path):
    (tmp_path / "wall.svg").write_bytes(SKETCH)
    figure = Figure.of(SKETCH, DESCRIPTION)
    steps = [["", "R = t / k", "m²·K/W"], ["", "q = 2 * R", "m²·K/W"]]
    givens = [["t", "200 mm"], ["k", "0.7 W/(m·K)"]]
    file = problem_file(tmp_path, figure=["wall.svg", DESCRIPTION], givens=givens, steps=steps, **parts)
    for form in FORMS[1:]:
        set_problems(tmp_path / form, [file], form=form)

    sheets = page(tmp_path / "paper")
    assert [shown["aria-label"] for shown in sheets.select(".figure-1")] == [DESCRIPTION] * 2
    assert str(sheets).count(figure.data_uri) == 1

    question = moodle_questions(tmp_path / "moodle")[1]
    (image,) = soup(question.findtext("questiontext/text")).select("img")
    embedded = question.find("questiontext/file")
    assert (image["src"], image["alt"]) == (f"@@PLUGINFILE@@/{embedded.get('name')}", DESCRIPTION)
    assert base64.b64decode(embedded.text) == figure.content

    (image,) = soup(asked(tmp_path / "canvas", "canvas")[0]).select("img")
    path = image["src"].removeprefix("%24IMS-CC-FILEBASE%24/")
    with zipfile.ZipFile(only(tmp_path, "canvas-*.zip")) as archive:
        assert archive.read(path) == figure.content
        assert f'type="webcontent" href="{path}"' in archive.read("imsmanifest.xml").decode()


def test_a_page_shows_an_svg_figure():
    figure = Figure.of(SKETCH, "A wall.")
    assert soup(markdown(figure.markdown())).img["src"] == figure.data_uri


@pytest.mark.parametrize("form", FORMS[1:])
def test_an_authors_text_makes_no_answer_box(form, tmp_path):
    text = "{1:NUMERICAL:=4:0.1} {#1} [part_b] a~=9:9#b} <b>c</b> &amp; &#125; \\d"
    parts = [[text, "R", 1], [text, "q", 1]]
    case, _ = set_wall(tmp_path, form, question=text, parts=parts, slips=[[text, {"q": "2 * dT / R"}]])
    question = asked(tmp_path, form)[0]
    assert words(question).replace("\N{WORD JOINER}", "").count(text) == 3
    if form == "moodle":
        _, (_, answers) = cloze_boxes(moodle_questions(tmp_path)[1])
        assert box_marks(answers, 2 * case.expected().m) == (False, text)
        assert question.count("{") == 2
    if form == "canvas":
        assert re.findall(r"\[part_\w\]", unescape(question)) == ["[part_a]", "[part_b]"]


def test_no_platform_takes_a_copied_given_and_the_command_says_why(tmp_path, capsys):
    givens = [["T_hi", "150 °C"], ["T_ci", "10 °C"], ["q", "1.2 kW"], ["C", "1000 W/K"]]
    file = problem_file(tmp_path, givens=givens, steps=[["", "T_ho = T_hi - q / C", "°C"]])
    for form in ("moodle", "canvas"):
        set_problems(tmp_path, [file], form=form)
        assert "narrower one than the question states" in capsys.readouterr().out
    question, item = moodle_questions(tmp_path)[1], canvas_items(tmp_path)[0]
    for number, is_right in ((148.8, True), (149, True), (150, False)):
        assert moodle_marks(question, number)[0] == canvas_marks(item, number) == is_right
