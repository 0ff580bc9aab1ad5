"""Take the README's picture: lesson 1's board under uniform flux, in real JupyterLab at twice the density."""

import tempfile
from pathlib import Path

import nbformat

from tools.browser import jupyterlab

PICTURE = Path(__file__).resolve().parent.parent / "docs/explorer.png"
_CELL = """
from course_utils.lessons import lesson1
explorer = lesson1.explore_surface()
explorer.controls["heating"].value, explorer.controls["velocity"].value = "uniform_flux", 2
explorer.layout.padding = "10px"
explorer
"""

if __name__ == "__main__":
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_CELL)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    with tempfile.TemporaryDirectory() as folder:
        nbformat.write(notebook, Path(folder) / "picture.ipynb")
        with jupyterlab(Path(folder), density=2) as lab:
            lab.open("picture.ipynb")
            lab.resize(1280, 1000)
            lab.run_all()
            lab.page.locator(".widget-vbox [role=status]").wait_for()
            lab.page.locator(".widget-vbox").screenshot(path=PICTURE)
