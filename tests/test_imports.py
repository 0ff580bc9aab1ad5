import ast
import subprocess
import sys

import pytest

from tests.cases import ROOT


def test_heavy_libraries_wait_until_they_are_needed():
    program = """
import sys
from course_utils import air, open_plate, water
open_plate.dissipation("2 m/s", "1 m", "1 m", "70 C", "25 C", fluid=air)
water("20 C"), air.at(altitude="3000 m")("20 C")
print(*sys.modules)
"""
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "pint" in loaded and not loaded & {
        "CoolProp",
        "scipy.linalg",
        "matplotlib",
        "ipywidgets",
        "IPython",
    }


@pytest.mark.parametrize(
    ("layer", "forbidden"),
    [
        ("quantities", {"physics", "teaching", "lessons", "commands", "matplotlib", "ipywidgets", "IPython"}),
        ("physics", {"teaching", "lessons", "commands", "matplotlib", "ipywidgets", "IPython"}),
        ("teaching", {"lessons", "commands", "homework"}),
        ("lessons", {"commands", "homework"}),
    ],
)
def test_imports_point_one_way(layer, forbidden):
    imported = set()
    for path in (ROOT / "course_utils" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in (getattr(node, "module", None) or "", *(alias.name for alias in node.names)):
                    imported |= set(name.split("."))
    assert "numpy" in imported and not imported & forbidden
