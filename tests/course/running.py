"""Run a notebook's cells and read its own variables, so that storing a wrong output cannot pass."""

import re
from warnings import catch_warnings, filterwarnings

import matplotlib.pyplot as plt
import nbformat
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from pytest import approx

from tests.cases import ROOT


def cells_of(number):
    (path,) = (ROOT / "notebooks").glob(f"{number}_*.ipynb")
    return nbformat.read(path, 4).cells


def with_givens(code, givens):
    """Each of `givens` replaces the value in the first row that has its name."""
    for name, value in givens.items():
        code, found = re.subn(rf'\("{name}", ("[^"]*"|[\d.]+)', f'("{name}", {value!r}', code, count=1)
        assert found, name
    return code


class Run:
    """A notebook's variables. run("sheet['V']") is that value as a plain number, in the unit shown.

    `old` is replaced by `new` in the code, and each of `givens` in the first row that has its name.
    """

    def __init__(self, number, old="", new="", **givens):
        code = "\n".join(cell.source for cell in cells_of(number) if cell.cell_type == "code")
        assert old in code
        self.variables = {}
        plt.close("all")
        try:
            with plt.rc_context(), catch_warnings():
                filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
                exec(with_givens(code, givens).replace(old, new), self.variables)
            self.figures = [plt.figure(number) for number in plt.get_fignums()]
        finally:
            plt.close("all")

    def __call__(self, expression):
        value = eval(expression, self.variables)
        return getattr(value, "m", value)


def as_printed(text):
    """Equal to whatever rounds to this figure."""
    return approx(float(text), abs=0.5 * 10 ** -len(text.partition(".")[2]))


def shown_by(source, variables):
    """Run one cell's code, for the text of all that it displays."""
    InteractiveShell.instance()
    try:
        with capture_output() as captured, catch_warnings():
            filterwarnings("ignore", "FigureCanvasAgg is non-interactive")
            exec(source, variables)
    finally:
        plt.close("all")
    return "\n".join(output.data.get("text/plain", "") for output in captured.outputs) + captured.stdout
