"""Run a notebook's cells and read its own variables, so that storing a wrong output cannot pass."""

import re

import matplotlib.pyplot as plt
import nbformat
from pytest import approx

from tests.cases import ROOT


class Run:
    """A notebook's variables. run("sheet['V']") is that value as a plain number, in the unit shown.

    `old` is replaced by `new` in the code, and each of `givens` in the first row that has its name.
    """

    def __init__(self, number, old="", new="", **givens):
        (path,) = (ROOT / "notebooks").glob(f"{number}_*.ipynb")
        code = "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code")
        assert old in code
        for name, value in givens.items():
            code, found = re.subn(rf'\("{name}", ("[^"]*"|[\d.]+)', f'("{name}", {value!r}', code, count=1)
            assert found, name
        self.variables = {}
        plt.close("all")
        try:
            with plt.rc_context():
                exec(code.replace(old, new), self.variables)
            self.figures = [plt.figure(number) for number in plt.get_fignums()]
        finally:
            plt.close("all")

    def __call__(self, expression):
        value = eval(expression, self.variables)
        return getattr(value, "m", value)


def as_printed(text):
    """Equal to whatever rounds to this figure."""
    return approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))
