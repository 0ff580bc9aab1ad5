"""With any givens a lesson runs to its end, or stops early and names the given. No bold result is absurd."""

import re
from random import Random

import matplotlib.pyplot as plt
import pytest

from course_utils import InputError, Q
from tests.course.running import cells_of, shown_by, with_givens

RUNS = 16
# Each given's range, in its unit. Every second run states it in the US unit.
RANGES = {
    "01": dict(
        q=(0.1, 600, "W"), L=(20, 1200, "mm"), W=(20, 600, "mm"), T_s=(30, 125, "°C"), T_inf=(2, 60, "°C")
    ),
    "02": dict(
        q=(0.5, 600, "W"),
        L=(40, 800, "mm"),
        W=(30, 500, "mm"),
        b=(1, 80, "mm"),
        T_s=(35, 125, "°C"),
        T_in=(2, 60, "°C"),
    ),
    "03": dict(
        q=(1, 600, "W"),
        V_dot=(0.5, 300, "L/s"),
        w=(1, 15, "mm"),
        H=(5, 80, "mm"),
        L=(20, 600, "mm"),
        T_in=(2, 60, "°C"),
    ),
    "04": dict(
        D=(2, 25, "mm"),
        m_dot_1=(1, 800, "g/s"),
        T_in=(2, 55, "°C"),
        T_p=(25, 80, "°C"),
        V=(0.5, 60, "m/s"),
        T_inf=(2, 55, "°C"),
        T_s=(35, 110, "°C"),
    ),
}
US = {"W": "Btu/h", "mm": "in", "°C": "°F", "L/s": "CFM", "g/s": "lb/h", "m/s": "ft/min"}
FASTEST_INCOMPRESSIBLE = 105  # m/s, which is a Mach number of 0.3 in air


def drawn(number, seed):
    random, givens = Random(f"{number} {seed}"), {}
    for name, (low, high, unit) in RANGES[number].items():
        stated = US[unit] if seed % 2 else unit
        value = Q(f"{low * (high / low) ** random.random()} {unit}").to(stated)
        givens[name] = f"{value.m:.4g} {stated}"
    return givens


def page_or_early_error(number, givens):
    cells = cells_of(number)
    code = {index: cell.source for index, cell in enumerate(cells) if cell.cell_type == "code"}
    sources = with_givens("\0".join(code.values()), givens).split("\0")
    derivation = next(index for index, cell in enumerate(cells) if cell.source.startswith("## Derive"))
    variables, shown = {}, []
    with plt.rc_context():
        for index, source in zip(code, sources, strict=True):
            if "plain-python" in cells[index].metadata.get("tags", []):
                continue  # it has the example's numbers, whatever the givens
            try:
                shown.append(shown_by(source, variables))
            except InputError as error:
                assert index < derivation, f"{givens} stop the lesson at:\n{source}\n{error}"
                return error
    return "\n\n".join(shown)


def bold_phrases(page):
    return [phrase for paragraph in page.split("\n\n") for phrase in paragraph.split("**")[1::2]]


@pytest.mark.slow
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("number", RANGES)
def test_a_lesson_ends_or_stops_early_and_shows_nothing_absurd_in_bold(number):
    pages = []
    for seed in range(RUNS):
        givens = drawn(number, seed)
        page = page_or_early_error(number, givens)
        if isinstance(page, InputError):
            assert set(re.findall(r"\w+", str(page).partition(":")[0])) & givens.keys(), (givens, page)
            continue
        pages.append(page)
        assert not re.search(r"\b(nan|zoo)\b|[\s*]inf\b|°F/°C|°C/°F", page), givens
        for phrase in bold_phrases(page):
            assert not re.search(r"\d[^⚠]*⚠|−[\d.,]+ (k?W|m/s|Pa)", phrase), (givens, phrase)
            speeds = [float(speed.replace(",", "")) for speed in re.findall(r"(\d[\d.,]*) m/s", phrase)]
            assert max(speeds, default=0) <= FASTEST_INCOMPRESSIBLE, (givens, phrase)
    assert len(pages) >= RUNS / 2
    assert any("Outside its law's range" in page for page in pages), "the givens never left a law's range"
