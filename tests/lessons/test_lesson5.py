import matplotlib.pyplot as plt
import pytest

from course_utils import Fan
from course_utils.lessons import lesson5
from course_utils.lessons.lesson5.study import sensitivities
from tests.cases import DESIGN

SHORT_CURVE = Fan([("10 CFM", "90 Pa"), ("11 CFM", "85 Pa")])


@pytest.mark.parametrize("width", ["60 mm", "200 mm"])
def test_no_number_of_fins_beats_the_best(width):
    design = DESIGN.but(width=width)
    counts = range(1, design.most_passages() + 1)
    coolest = min(counts, key=lambda count: design.but(passages=count).cool("heat sink").T_surface)
    assert 1 < lesson5.with_best_fins(design).passages == coolest < counts[-1]


def test_sensitivities_come_largest_first():
    effects = sensitivities(DESIGN, "duct")
    assert effects["power +10 %"] == pytest.approx((DESIGN.cool("duct").T_surface.m - 30) / 10, rel=0.05)
    assert effects["fan speed +10 %"] < 0
    assert list(map(abs, effects.values())) == sorted(map(abs, effects.values()), reverse=True)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        (dict(power="3 W"), "Use still air"),
        (dict(power="7 W", stream_depth="40 mm"), "Use the open stream"),
        (dict(power="20 W"), "Use the duct"),
        ({}, "Use the heat sink"),
        (dict(power="175 W", water_flow="3 L/min"), "Use the cold plate"),
        (dict(power="175 W"), "Nothing is sure to meet the limit"),
        (dict(power="400 W"), "Nothing meets the limit.** The nearest"),
        (dict(T_limit="20 °C"), "Nothing meets the limit"),
        (dict(power="1 MW"), "Every way of cooling passes"),
        (dict(fan=SHORT_CURVE), "the curves never meet"),
        (dict(width="1 mm", power="1 W"), "the fins fill the whole width"),
    ],
)
def test_the_whole_report_survives_any_board(changes, verdict, displayed):
    design = DESIGN.but(**changes)
    for plot in (lesson5.plot_curves, lesson5.plot_fins, lesson5.plot_sensitivity):
        displayed(plot, design)
    plt.close("all")
    assert "| cold plate |" in displayed(lesson5.compare_ways, design)
    assert "| cold plate |" in displayed(lesson5.show_scatter, design)
    assert "role=" in lesson5.explore_fan(design).readout.value
    assert verdict in displayed(lesson5.summarise, design)
