"""However a command ends, each file is whole or absent. Keys of any usual size are written and read."""

import signal
import subprocess
import sys
from collections import Counter

import pytest

from course_utils.commands.files import write_new
from course_utils.commands.homework.key import read_key
from course_utils.tables.reader import Dialect
from tests.commands.setting import only, problem_file, set_problems

# Runs a command, which sends itself a signal when its first page is almost written.
STOPPED_PART_WAY = """
import os, sys
from course_utils.cli import main
from course_utils.commands.homework import forms

fill = forms.fill
def fill_and_stop(*arguments, **values):
    yield from fill(*arguments, **values)
    yield b" " * 100_000
    os.kill(os.getpid(), int(sys.argv[1]))
forms.fill = fill_and_stop
main(sys.argv[2:])
"""


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGHUP", "SIGKILL"])
def test_closing_the_terminal_leaves_no_half_paper_and_a_rerun_finishes(tmp_path, name):
    problems = [problem_file(tmp_path)]
    stopped = tmp_path / "stopped"
    number = int(getattr(signal, name))
    command = ["problem-set", stopped, f"--problem={problems[0]}", "--as=paper", "--students=2"]
    script = f"import signal; signal.signal(signal.SIGHUP, signal.SIG_DFL){STOPPED_PART_WAY}"
    assert subprocess.run([sys.executable, "-c", script, str(number), *command]).returncode == -number
    assert not list(stopped.glob("*.html"))

    set_problems(stopped, problems, form="paper")
    set_problems(tmp_path / "unbroken", problems, form="paper")
    assert contents(stopped) == contents(tmp_path / "unbroken")


def test_a_file_that_appears_during_the_write_is_kept(tmp_path):
    def slowly():
        yield b"ours"
        (tmp_path / "page").write_bytes(b"theirs")

    write_new(tmp_path, [("page", slowly())])
    assert contents(tmp_path) == {"page": b"theirs"}


def test_a_key_for_5000_students_and_28_exercises_is_read(tmp_path):
    givens = [[f"resistance_{layer}", "1.5 K/W"] for layer in range(6)]
    steps = [["In series:", "R = " + " + ".join(name for name, _ in givens), "K/W"]]
    problems = [problem_file(tmp_path, f"wall-{number}", givens=givens, steps=steps) for number in range(28)]
    rows = set_problems(tmp_path / "set", problems, "--students=1")
    everyone = [list((row | {"student": student}).values()) for student in range(1, 5001) for row in rows]
    path = only(tmp_path / "set", "key-*.csv")
    path.write_bytes(Dialect(byte_order_mark=True).encode([list(rows[0]), *everyone]))
    assert path.stat().st_size > 20_000_000

    key = read_key(path)
    assert len(key.sets) == 5000
    assert key.problems_of("5000")[28].expected().m == pytest.approx(9)


def test_one_file_uses_all_of_496_possible_cases(tmp_path, capsys):
    givens = [["R", "1.5 K/W"], ["dT", "30 K"], ["N", 5], ["M", 50]]
    steps = [["The pads share it.", "q = N * M * dT / R", "W"]]
    problem = problem_file(tmp_path, givens=givens, steps=steps, vary={"N": [2, 17], "M": [40, 70]})
    rows = set_problems(tmp_path / "set", [problem], "--one-file")
    uses = Counter(row["givens"] for row in rows)
    assert (len(uses), max(uses.values())) == (16 * 31, 2)
    assert "has only 496 fair cases" in capsys.readouterr().out
    assert len(read_key(only(tmp_path / "set", "key-*.csv")).sets) == 500
