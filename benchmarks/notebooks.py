"""Each notebook in a fresh kernel, against one that only imports the same libraries."""

import timeit
from typing import Any

import nbformat

from course_utils.commands.files import NOTEBOOKS
from course_utils.lessons import COURSE
from tools.refresh import execute

_IMPORTS = (
    "import CoolProp.CoolProp, fluids, ipywidgets, matplotlib.pyplot, numpy, pint, scipy.integrate, "
    "scipy.interpolate, scipy.optimize, sympy"
)


def _seconds(notebook: Any) -> float:
    return min(timeit.repeat(lambda: execute(notebook), number=1, repeat=2))


def run() -> None:
    imports = _seconds(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_IMPORTS)]))
    print(f"imports only: {imports:.1f} s")
    for stem in COURSE:
        seconds = _seconds(nbformat.read(NOTEBOOKS / f"{stem}.ipynb", as_version=4))
        print(f"{stem}: {seconds:.1f} s ({seconds / imports:.1f}×)")
