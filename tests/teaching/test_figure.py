"""A problem's figure: what is read, from where, and what is left of an SVG."""

import io
import json

import pytest
from matplotlib.figure import Figure as Plot

from course_utils import InputError
from course_utils.teaching.exercises import problems_from, read_problems
from course_utils.teaching.exercises.figure import MOST_BYTES, Figure

CHOICE = '[fin]\nquestion = "Which?"\noptions = [["one"], ["two"]]\nanswer = "a"\nfigure = [\'{}\', "A fin."]'


def plotted(kind):
    plot = Plot(figsize=(1, 1))
    plot.subplots().plot([1, 2])
    file = io.BytesIO()
    plot.savefig(file, format=kind)
    return file.getvalue()


def svg(inside):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">{inside}</svg>'.encode()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "week" / "pictures").mkdir(parents=True)
    return tmp_path / "week"


def problem_with(name, folder):
    (folder / "set.toml").write_text(CHOICE.format(name))
    return read_problems(folder / "set.toml")[0]


@pytest.mark.parametrize(("kind", "media_type"), [("png", "png"), ("jpg", "jpeg"), ("svg", "svg+xml")])
def test_a_figure_is_told_by_its_content_and_travels_without_its_file(folder, kind, media_type):
    (folder / "pictures" / "fin.gif").write_bytes(plotted(kind))
    problem = problem_with("pictures/fin.gif", folder)
    assert f"![A fin.](data:image/{media_type};base64," in problem.statement()
    assert problems_from(json.loads(json.dumps({"fin": problem.to_data()})), "key") == [problem]


def test_a_plots_svg_keeps_all_that_it_draws():
    original = plotted("svg")
    safe = Figure.of(original, "A line.").content
    for part in (b"<path", b"<use", b"xlink:href", b"clip-path", b"<style"):
        assert safe.count(part) == original.count(part) > 0


@pytest.mark.parametrize(
    "name", ["../other.svg", "pictures/../../other.svg", "link.svg", "up/other.svg", "{}"]
)
def test_nothing_outside_the_folder_is_read(folder, name):
    other = folder.parent / "other.svg"
    other.write_bytes(svg(""))
    try:
        (folder / "link.svg").symlink_to(other)
        (folder / "up").symlink_to(folder.parent, target_is_directory=True)
    except OSError:
        pytest.skip("this account may make no links")
    with pytest.raises(InputError, match=r"\[fin\]: figure: .*problem file's folder"):
        problem_with(name.format(other), folder)


def test_data_from_a_notebook_reads_no_file(folder, monkeypatch):
    (folder / "fin.svg").write_bytes(svg(""))
    table = problem_with("fin.svg", folder).to_data() | {"figure": ["fin.svg", "A fin."]}
    monkeypatch.chdir(folder)
    with pytest.raises(InputError, match="Only a problem file"):
        problems_from({"fin": table}, "notebook")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\x89PNG\r\n\x1a\n" + bytes(MOST_BYTES), "is over 500 kB"),
        (b"\x89PNG\r\n\x1a\n", "cut short"),
        (b"GIF89a", "is not a PNG, JPEG or SVG"),
        (b"<html><svg/></html>", "is not a PNG, JPEG or SVG"),
        (b"<svg><g></svg>", "damaged SVG"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>', "XML declarations"),
        (svg("<g>" * 2000 + "</g>" * 2000), "too many groups"),
        (svg('<image x:href="other.png"/>'), "needs another file"),
        (svg('<use href="other.svg#a"/>'), "needs another file"),
        (svg('<style>@import "other.css";</style>'), "needs another file"),
        (svg('<path fill="URL( other.svg#a)"/>'), "needs another file"),
        (svg(r'<path style="fill: \75rl(other.svg)"/>'), "needs another file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_figure_is_refused_by_name(folder, content, words):
    (folder / "fin.png").write_bytes(content)
    with pytest.raises(InputError, match=rf"\[fin\]: figure: fin.png: .*{words}"):
        problem_with("fin.png", folder)


@pytest.mark.parametrize(
    "inside",
    [
        "<script>run()</script>",
        '<h:script xmlns:h="http://www.w3.org/1999/xhtml">run()</h:script>',
        '<g onclick="run()" ONLOAD="run()"/>',
        '<a x:href="javascript:run()"><text>Go</text></a>',
        '<set attributeName="href" to="javascript:run()"/>',
        '<foreignObject><iframe src="javascript:run()"/></foreignObject>',
        '<?xml-stylesheet href="run.xsl"?>',
    ],
)
def test_an_svg_keeps_its_drawing_and_loses_its_scripts(inside):
    safe = Figure.of(svg(f'{inside}<circle r="5"/>'), "A pin.").content
    assert b"run" not in safe and b'<circle r="5" />' in safe
