"""The files of docs/problems.md, copied as a reader would copy them."""

import re
from pathlib import Path

import pytest

from course_utils.cli import main
from course_utils.teaching import Practice
from tests.cases import ROOT

PAGE = (ROOT / "docs" / "problems.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def copied_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, content in re.findall(r'```\w+ title="(.*?)"\n(.*?)```', PAGE, re.DOTALL):
        Path(name).write_text(content, encoding="utf-8")


def test_the_pages_code_gives_right_answers():
    (code,) = re.findall(r"```py\n(.*?)```", PAGE, re.DOTALL)
    variables = {}
    exec(code, variables)
    checks = [line for line in code.splitlines() if line.startswith("practice.check")]
    assert [eval(check, variables).verdict for check in checks] == ["right", "right"]


def test_it_has_parts_a_figure_and_numbers_in_its_text():
    (window,) = Practice.read("window.toml").exercises
    assert list(window.pieces()) == ["a", "b", "c"] and window.points == 4
    assert window.figure.media_type == "image/svg+xml"
    assert re.search(r"each 6\smm thick", window.statement())


def test_the_pages_example_of_a_carried_error():
    (window,) = Practice.read("window.toml").exercises
    assert window.judge_part("b", "120 W", earlier={"a": "0.25 K/W"}).verdict == "carried"


@pytest.mark.parametrize("name", ["window.toml", "pane.toml", "glow.toml"])
def test_check_problems_finds_no_fault(name, capsys):
    assert not main(["check-problems", name])
    assert not re.search(r"(?m)^\s*!", capsys.readouterr().out)
