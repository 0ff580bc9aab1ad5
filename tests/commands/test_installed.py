"""The command, installed outside the checkout from a wheel and from a git URL. Nothing is downloaded."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from course_utils.lessons import COURSE
from tests.cases import ROOT

OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index", "--disable-pip-version-check"]


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


@pytest.fixture(params=["wheel", "git"])
def scripts(request, tmp_path):
    """The scripts folder of a new environment, which borrows only the libraries from this one."""
    source, home = tmp_path / "source", tmp_path / "environment"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    if request.param == "wheel":
        run(sys.executable, "-m", "pip", "wheel", *OFFLINE, source, cwd=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    else:
        if not shutil.which("git"):
            pytest.skip("git is not installed")
        settings = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
        for step in (["init"], ["add", "."], ["commit", "-m", "All"]):
            run("git", *settings, *step, cwd=source)
        package = f"git+{source.as_uri()}"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": home})
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    run(Path(paths["scripts"], "python"), "-m", "pip", "install", "-I", *OFFLINE, package, cwd=tmp_path)
    # JupyterLab's own pages are not Python, and are borrowed too.
    shutil.copytree(Path(sys.prefix, "share/jupyter"), home / "share/jupyter")
    return Path(paths["scripts"])


def test_every_command(scripts, tmp_path, first_page):
    where = run(scripts / "python", "-c", "import course_utils; print(course_utils.__file__)", cwd=tmp_path)
    assert str(scripts.parent) in where
    command = scripts / "board-cooling"

    run(command, "problem-set", "week 5", "--lesson", "3", "--students", "30", "--seed", "7", cwd=tmp_path)
    assert len(list(tmp_path.glob("week 5/handout-*/*.ipynb"))) == 30
    (key,) = tmp_path.glob("week 5/*.csv")
    run(command, "grade", "week 5", "--key", key, "--out", "marked", cwd=tmp_path)
    assert len(list(tmp_path.glob("marked/feedback/*.html"))) == 30
    run(command, "export", "site", cwd=tmp_path)
    assert len(list(tmp_path.glob("site/*.html"))) == len(COURSE) + 1

    mine = tmp_path / "my course" / "03_heat_sink.ipynb"
    mine.parent.mkdir()
    mine.write_text("my work")
    assert first_page(command, "lab", "my course") == "00_start_here.ipynb"
    assert sorted(path.stem for path in mine.parent.glob("*.ipynb")) == list(COURSE)
    assert mine.read_text() == "my work"
