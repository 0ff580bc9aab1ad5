"""Adding a fluid takes its own record and one name in a list. This adds two to a copy of the package."""

import os
import shutil
import subprocess
import sys

from course_utils.formulas.fluid_names import FLUID_NAMES
from course_utils.physics.coolants import records
from course_utils.physics.coolants.records import RECORDS
from tests.cases import ROOT

# Each new fluid is an old one under another name, so any code that goes by the name gives another answer.
TWINS = {"new_liquid": "water", "new_gas": "air"}
RECORD = """
from dataclasses import replace
from .{old} import RECORD as OLD

RECORD = replace(OLD, name="{new}", stored_pressures=(), nearly_ideal_up_to=0.0)
"""
CHECKS = """
from pytest import approx, raises
from course_utils import InputError, cold_plate, heat_sink, open_plate
from course_utils.formulas.parser import read_formula
from course_utils.physics.coolants.properties import FLUIDS
from tests.cases import BOARD, PLATES, SINK

def answers(fluid):
    return [
        fluid("300 K").k.m,
        cold_plate.solve(**PLATES, fluid=fluid).power.m,
        heat_sink.solve(**SINK | dict(power="20 W", flow_rate="0.5 L/s"), fluid=fluid).pressure_drop.m,
        open_plate.dissipation(**BOARD, velocity="5 m/s", T_surface="70 °C", fluid=fluid).power.m,
    ]

for new, old in TWINS.items():
    assert answers(FLUIDS[new]) == approx(answers(FLUIDS[old]), rel=1e-8)
    assert read_formula(f"{new}(T, p).k").fluid == new

for name, temperature, message in [
    ("new_liquid", "-5 °C", "would freeze the new_liquid"),
    ("new_liquid", "105 °C", "would boil the new_liquid"),
    ("new_gas", "190 K", "outside the range of the new_gas's properties"),
]:
    with raises(InputError, match=message):
        FLUIDS[name](temperature)
"""


def test_every_record_is_listed_under_its_own_name():
    files = (ROOT / records.__name__.replace(".", "/")).glob("[!_]*.py")
    assert sorted(file.stem for file in files) == sorted(FLUID_NAMES)
    assert tuple(record.name for record in RECORDS.values()) == FLUID_NAMES


def test_a_new_fluid_needs_only_its_record_and_its_name_in_the_list(tmp_path):
    package = shutil.copytree(ROOT / "course_utils", tmp_path / "course_utils")
    for new, old in TWINS.items():
        (package / f"physics/coolants/records/{new}.py").write_text(RECORD.format(new=new, old=old))
    (package / "formulas/fluid_names.py").write_text(f"FLUID_NAMES = {(*FLUID_NAMES, *TWINS)}")
    script = tmp_path / "checks.py"
    script.write_text(f"TWINS = {TWINS}\n{CHECKS}", encoding="utf-8")
    # The script's own folder comes first on the path, so it imports the copy.
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    run = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
