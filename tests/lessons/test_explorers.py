import itertools
from functools import partial

import pytest
from pytest import approx

from course_utils.lessons import appendix_a, appendix_b, lesson0, lesson1, lesson2, lesson3, lesson4, lesson5
from tests.cases import DESIGN

EXPLORERS = {
    f"{lesson.__name__.split('.')[-1]}.{name}": getattr(lesson, name)
    for lesson in (lesson0, lesson1, lesson2, lesson3, lesson4, lesson5, appendix_a, appendix_b)
    for name in lesson.__all__
    if name.startswith("explore")
} | {"lesson5.explore_fan": partial(lesson5.explore_fan, DESIGN)}


def extremes(control):
    """Both ends of a slider; every option of a menu or a switch."""
    if hasattr(control, "slider"):
        return [control.slider.options[0][1], control.slider.options[-1][1]]
    return [value for _, value in getattr(control, "options", [("", False), ("", True)])]


def shown(widget):
    return widget.picture.value, widget.readout.value


@pytest.mark.slow
@pytest.mark.parametrize("name", EXPLORERS)
def test_every_corner_gives_a_result_and_every_control_matters(name):
    widget = EXPLORERS[name]()
    start, controls, seen = shown(widget), list(widget.controls.values()), {}
    for corner in itertools.product(*map(extremes, controls)):
        for control, value in zip(controls, corner, strict=True):
            control.value = value
        seen[corner] = picture, words = shown(widget)
        assert ("impossible" in words) == (widget.picture.layout.visibility == "hidden")
        assert "<b>nan" not in words and "<b>inf" not in words
    assert sum("impossible" in words for _, words in seen.values()) <= len(seen) / 4

    for index, control in enumerate(controls):
        for one, other in itertools.combinations(extremes(control), 2):
            pairs = [
                [seen[(*corner[:index], value, *corner[index + 1 :])] for value in (one, other)]
                for corner in seen
            ]
            assert any(a[0] != b[0] and a[1] != b[1] for a, b in pairs), control.description

    widget.reset_button.click()
    assert shown(widget) == start


CASE_B = dict(velocity=0.83, power=15, gap=5)


@pytest.mark.parametrize(
    ("name", "settings", "reading", "value"),
    [
        # Each starts at its lesson's worked case.
        ("lesson1.explore_surface", {}, "Hottest point", 70),
        ("lesson1.explore_velocity", {}, "Velocity needed", 1.61),
        ("lesson2.explore_channel", {}, "Design note", 70),
        ("lesson2.explore_gap", {}, "Velocity needed", 1.33),
        ("lesson3.explore_pressure", {}, "Δp", 106),
        ("lesson3.explore_flow", {}, "Board", 30.1),
        ("lesson3.explore_fins", {}, "Board", 30.1),
        ("lesson4.explore_tube", {}, "Heat of this tube", 5.011),
        ("lesson4.explore_flow", {}, "Heat", 100.2),
        ("lesson4.explore_bottleneck", {}, "By air", 1.99),
        ("appendix_a.explore_profiles", {}, "Nu/√Re, solved", 0.2927),
        ("appendix_b.explore_shape", {}, "Nu", 4.511),
        # What the folded explanations say that the reader will find.
        ("lesson1.explore_surface", dict(heating="uniform_flux"), "Hottest point", 91),
        ("lesson1.explore_velocity", dict(power=30), "Velocity needed", 6.44),
        ("lesson1.explore_velocity", dict(sides=2), "Velocity needed", 0.40),
        ("lesson1.explore_velocity", dict(altitude=3000), "Velocity needed", 2.33),
        ("lesson2.explore_channel", CASE_B, "Hottest wall", 79.5),
        ("lesson2.explore_channel", CASE_B | dict(unwarmed=True), "Hottest wall", 58),
        ("lesson3.explore_pressure", dict(half=False, formula=False), "Δp", 224),
        ("lesson3.explore_pressure", dict(formula=False), "Δp", 112),
        ("lesson3.explore_pressure", dict(ends=True), "Δp", 124),
        ("lesson3.explore_flow", dict(flow=20), "Board", 34.7),
        ("lesson3.explore_fins", dict(contact=0.1), "Board", 35.1),
        ("lesson4.explore_tube", dict(flow=20, correlation="auto"), "Outlet", 11.4),
        ("lesson4.explore_flow", dict(flow=1000), "Pump power", 2100),
        ("lesson4.explore_bottleneck", {}, "By water", 2.16),
        ("lesson4.explore_bottleneck", dict(core=1.25), "By water", 2.677),
    ],
)
def test_readouts(name, settings, reading, value):
    found = EXPLORERS[name].at(**settings).readout[reading]
    assert getattr(found, "m", found) == approx(value, rel=0.01)
