"""A reader changes the givens and runs the lesson: every number is physical, or an error says why not."""

import re
from random import Random

import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from course_utils import InputError, Q
from course_utils.teaching import Worksheet
from tests.course.running import Run

RUNS = 10
# Each given's range, in its unit. Every second run states it in the US unit.
RANGES = {
    "01": dict(
        q=(0.5, 400, "W"), L=(30, 900, "mm"), W=(30, 400, "mm"), T_s=(50, 110, "°C"), T_inf=(5, 45, "°C")
    ),
    "02": dict(
        q=(2, 300, "W"),
        L=(60, 600, "mm"),
        W=(50, 400, "mm"),
        b=(2, 60, "mm"),
        T_s=(55, 110, "°C"),
        T_in=(5, 45, "°C"),
    ),
    "03": dict(
        q=(5, 300, "W"),
        V_dot=(1, 150, "L/s"),
        w=(1.5, 12, "mm"),
        H=(8, 60, "mm"),
        L=(40, 400, "mm"),
        T_in=(5, 50, "°C"),
    ),
    "04": dict(
        D=(3, 20, "mm"),
        m_dot_1=(2, 500, "g/s"),
        T_in=(4, 28, "°C"),
        T_p=(30, 60, "°C"),
        V=(1, 40, "m/s"),
        T_s=(40, 90, "°C"),
    ),
}
US = {"W": "Btu/h", "mm": "in", "°C": "°F", "L/s": "CFM", "g/s": "lb/h", "m/s": "ft/min"}
# The sheet whose Re sets the regime, and the Re that the runs must straddle.
TRANSITION = {"01": ("sheet", 5e5), "02": ("sheet", 4000), "03": ("sheet", 2300), "04": ("tubes", 2300)}
ORDERED = {
    "01": ["sheet['T_inf'] < sheet['T_s'] < sheet['T_edge']", "sheet['V'] < sheet['V_safe']"],
    "02": ["sheet['T_in'] < sheet['T_out']", "case_b['T_in'] < case_b['T_out'] < case_b['T_peak']"],
    "03": [
        "sheet['T_in'] < sheet['T_out'] <= sheet['T_s']",
        "0 < sheet['Delta_p'].m < ends['Delta_p_all'].m",
    ],
    "04": [
        "tubes['T_in'] < tubes['T_out'] < tubes['T_p']",
        "0 < fair['q'].m < boards['q'].m",
        "chain['q'].m > 0",
    ],
}


def drawn(number, seed):
    random, givens = Random(f"{number} {seed}"), {}
    for name, (low, high, unit) in RANGES[number].items():
        stated = US[unit] if seed % 2 else unit
        value = Q(f"{low * (high / low) ** random.random()} {unit}").to(stated)
        givens[name] = f"{value.m:.4g} {stated}"
    return givens


def run_and_read(number, **givens):
    InteractiveShell.instance()
    with capture_output() as captured:
        run = Run(number, **givens)
    return run, "\n".join(output.data["text/plain"] for output in captured.outputs) + captured.stdout


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("number", RANGES)
def test_a_spread_of_givens_gives_physical_numbers_or_a_clear_error(number):
    name, transition = TRANSITION[number]
    reynolds = []
    for seed in range(RUNS):
        givens = drawn(number, seed)
        try:
            run, page = run_and_read(number, **givens)
        except InputError as error:
            assert re.match(r"[\w, ]+: .+\. .+\.$", str(error)), givens
            continue
        assert not re.search(r"\b(nan|inf|zoo)\b|°F/°C|°C/°F", page), givens
        assert [order for order in ORDERED[number] if not run(order)] == [], givens
        sheets = [value for value in run.variables.values() if isinstance(value, Worksheet)]
        for sheet in sheets:
            for group in {"Re", "Nu", "h", "V", "u_m", "m_dot"} & set(sheet.evaluation.entries):
                assert np.all(getattr(sheet[group], "m", sheet[group]) > 0), (givens, group)
        reynolds.append(run(f"{name}['Re']"))
    assert len(reynolds) > RUNS / 2 and min(reynolds) < transition < max(reynolds)


@pytest.mark.parametrize("givens", [dict(T_in="40 °C"), dict(L="100 mm", W="75 mm")])
def test_lesson_2_says_when_its_laminar_route_has_no_answer(givens):
    run, page = run_and_read("02", **givens)
    assert run("laminar['T_out'] < laminar['T_in']")
    assert "no velocity meets the limit" in page
    assert page.count("Laminar flow") == 0


def test_lesson_4_rounds_as_the_source_did_on_the_sources_givens_only():
    run, page = run_and_read("04", T_in="25 °C")
    assert "5021" in page and not re.search(r"= [-−]\d", page)
    assert run("tubes['q']") == pytest.approx(100.2 * 7 / 25, rel=1e-3)


@pytest.mark.parametrize(
    ("number", "givens", "said", "unsaid"),
    [
        (
            "01",
            dict(q="200 Btu/h", L="12 in", W="4 in", T_s="160 °F", T_inf="80 °F"),
            ["the board needs 36.1 m/s ⚠", "Do not rely"],
            ["1.61", "**the board needs"],
        ),
        ("02", dict(q="10 W"), ["holds only for $\\mathrm{Re} > 4000"], ["6.47 m/s", "10.4 m/s"]),
        ("03", dict(V_dot="10 CFM"), ["Do not rely"], ["**The board runs at", "**The pressure drop is"]),
        ("04", dict(T_in="68 °F"), ["The air wins"], ["Call it level", "The water wins"]),
        ("04", dict(V="3 m/s"), ["The water wins"], ["Call it level", "The air wins"]),
    ],
)
def test_the_conclusions_follow_the_givens(number, givens, said, unsaid):
    _, page = run_and_read(number, **givens)
    assert [words for words in said if words not in page] == []
    assert [words for words in unsaid if words in page] == []
