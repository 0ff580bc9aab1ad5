"""The problem files that the lessons read from their own folder, and the figures that those name.

These go wherever the notebooks go: into a student's folder, and into the live edition. A problem file goes only if
a lesson's code names it, as in `Practice.read("set1.toml")`. So an exam that lies in the same folder stays private.
"""

import ast
import json
import os
import tomllib
from collections.abc import Iterator
from pathlib import Path

from ..lessons import CONTENTS
from ..quantities.inputs import require


def files_that_lessons_read(folder: Path) -> dict[str, bytes]:
    """Each file's content, by its path from `folder`, which holds the notebooks."""
    paths = []
    for notebook in CONTENTS:
        for problem_file in _problem_files_of(folder / notebook.file_name):
            paths += [problem_file, *_figures_of(problem_file)]
    return {Path(os.path.relpath(path, folder)).as_posix(): path.read_bytes() for path in paths}


def _problem_files_of(notebook: Path) -> Iterator[Path]:
    for name in _toml_names_in(notebook):
        path = notebook.parent / name
        if not os.path.isfile(path):  # such as a file that the lesson writes
            continue
        climbs_out = os.path.normpath(name).startswith(os.pardir + os.sep)
        require(
            not climbs_out and not Path(name).anchor,
            f"{notebook.name} reads {name}, which a student will not have. "
            'Put it beside the notebook, and give its path from there, like "set1.toml".',
        )
        yield path


def _toml_names_in(notebook: Path) -> Iterator[str]:
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, KeyError, TypeError):  # a damaged notebook cannot run, so it reads no file
        return
    for code in sources:
        if ".toml" in code.lower():
            yield from (text for text in _strings_in(code) if text.lower().endswith(".toml"))


def _strings_in(code: str) -> list[str]:
    """The string literals of a cell. It is parsed, so that a line which is commented out names nothing."""
    from IPython.core.inputtransformer2 import TransformerManager

    try:
        tree = ast.parse(TransformerManager().transform_cell(code))
    except SyntaxError:  # the cell cannot run, so it reads no file
        return []
    constants = [node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    return [value for value in constants if isinstance(value, str)]


def _figures_of(problem_file: Path) -> list[Path]:
    from ..teaching.exercises.problem_file import decoded, read_problems  # it loads Pint and SymPy

    read_problems(problem_file, worked_through=False)  # refuses a figure that is missing, or lies elsewhere
    tables = tomllib.loads(decoded(problem_file.read_bytes()))
    names = [table["figure"][0] for table in tables.values() if "figure" in table]
    return [problem_file.parent / name.replace("\\", "/") for name in names if not name.startswith("data:")]
