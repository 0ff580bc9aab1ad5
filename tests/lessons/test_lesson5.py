import matplotlib.pyplot as plt
import pytest
from pytest import approx

from course_utils import Chip, Design, Fan, Q
from course_utils.lessons import lesson5
from course_utils.lessons.lesson5.study import (
    costs_of_surroundings,
    is_safe,
    margin,
    saving_sink,
    saving_vias,
    sensitivities,
)
from tests.cases import DESIGN, FAN_POINTS
from tests.course.running import Run

SHORT_CURVE = Fan([("10 CFM", "90 Pa"), ("11 CFM", "85 Pa")])
OPEN = dict(copper=["1 oz"] * 2, sides=2, emissivity=0.9)
CPU = Chip("CPU", "10 W", "80 mm", "50 mm", "20 mm", "20 mm", "4 K/W", "0.5 K/W", "100 °C")
ONE_HOT_CHIP = Design(
    length="160 mm",
    width="100 mm",
    chips=[CPU],
    T_air="40 °C",
    T_limit="85 °C",
    gap="20 mm",
    fan=Fan(FAN_POINTS),
    **OPEN,
)
SMALL = Design(length="60 mm", width="40 mm", power="3 W", T_air="25 °C", T_limit="85 °C")


@pytest.fixture(scope="module")
def run():
    return Run("05")


def advise(design):
    lesson5.summarise(design)
    lesson5.show_alternatives(design)


REGULATOR = Chip("regulator", "2.5 W", "57 mm", "38 mm", "6.5 mm", "3.5 mm", "8.4 K/W")
JEDEC = Design(length="114.3 mm", width="76.2 mm", chips=[REGULATOR], T_air="25 °C", T_limit="125 °C", **OPEN)


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        (
            {},
            ["No verdict yet", "With no vias under regulator", "`R_ja`", "needs 2 vias"],
            "meets every limit",
        ),
        (dict(vias=9), ["Use still air"], "A change to one chip"),
        (
            dict(R_ja="59.6 K/W", R_jc="39 K/W"),
            ["needs 7 vias", "60 K/W or less in still air"],
            "Use still",
        ),
        (dict(vias=0, R_jc="1.3 K/W"), ["No verdict yet", "θJC to the tab"], "sink of its own"),
    ],
)
def test_a_small_regulator_is_never_called_safe_on_trust(changes, said, unsaid, displayed):
    summary = displayed(advise, JEDEC.but(chips=[REGULATOR.but(**changes)]))
    assert [words for words in said if words not in summary] == [] and unsaid not in summary


def test_the_vias_and_the_sink_that_save_a_part_are_the_least_that_do():
    chip = REGULATOR.but(R_ja="59.6 K/W", R_jc="39 K/W")
    design = JEDEC.but(chips=[chip])
    vias, sink = saving_vias(design, "still air", chip), saving_sink(design, "still air", chip)
    tried = [dict(vias=vias), dict(vias=vias - 1), dict(R_sink=sink), dict(R_sink=sink + Q("1 K/W"))]
    assert [is_safe(design.but(chips=[chip.but(**change)]), "still air") for change in tried] == [
        True,
        False,
    ] * 2


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (dict(power="0.5 W"), "still air is enough"),
        (dict(power="20 W"), "neither vias nor a heat sink on one chip"),
        ({}, "A change to one chip, regulator"),
    ],
)
@pytest.mark.slow
def test_a_rescue_is_offered_only_where_there_is_one(changes, said, displayed):
    assert said in displayed(lesson5.show_rescue, JEDEC.but(chips=[REGULATOR.but(**changes)]))


def test_a_mosfet_under_a_sink_is_twice_as_hot_as_its_tabs_figure_suggests(run):
    as_top = Chip("FET", "6 W", "60 mm", "50 mm", "5 mm", "6 mm", R_jc="1.3 K/W")
    design = run("design").but(power="0 W", joint_thickness="0.1 mm")
    chips = as_top, as_top.but(R_jb="1.3 K/W", R_jc="20 K/W", vias=0)
    found = [design.but(chips=[chip]).cool("heat sink").T_junction["FET"].m for chip in chips]
    assert found == approx([60, 120], abs=8)


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (ONE_HOT_CHIP, "Use the heat sink"),
        (ONE_HOT_CHIP.but(chips=[], power="10 W"), "this verdict is unsafe: list it in `chips`"),
        (ONE_HOT_CHIP.but(chips=[CPU.but(R_jb=None, R_jc=None)]), "No verdict yet"),
        (ONE_HOT_CHIP.but(chips=[CPU.but(R_jc=None)], contact_resistance="1 K/W"), "State `R_jc`"),
        (
            ONE_HOT_CHIP.but(chips=[CPU.but(power="200 W")]),
            "**No cooler can work.** The package of CPU alone adds 89 K",
        ),
        (ONE_HOT_CHIP.but(chips=[CPU.but(power="130 W")]), "Every cooling method exceeds 150 °C"),
        (SMALL, "still air would be enough"),
        (SMALL.but(fan=Fan([("0 CFM", "0.1 Pa"), ("0.01 CFM", "0 Pa")])), "Do not choose water cooling yet"),
        (SMALL.but(**OPEN), "Use still air"),
    ],
)
@pytest.mark.slow
def test_verdicts_that_an_engineer_would_give(design, words, displayed):
    assert words in displayed(advise, design)


EVEN = dict(chips=[], T_limit="85 °C", contact_resistance="0.05 K/W")
LEDS = [
    Chip(
        f"LED{n}",
        "0.7 W",
        f"{25 + 50 * n} mm",
        "6 mm",
        "3.5 mm",
        "3.5 mm",
        "8 K/W",
        T_limit="120 °C",
        vias=25,
    )
    for n in range(10)
]
STRIP = dict(
    chips=LEDS, length="500 mm", width="12 mm", power="0 W", copper=["2 oz"], T_air="30 °C", sides=1, fan=None
)
PARTIAL = Fan([("8 CFM", "0.11 inH2O"), ("10 CFM", "0.09 inH2O"), ("15 CFM", "0.06 inH2O")])
HOT_CPU = dict(
    chips=[CPU.but(power="60 W", R_jc="0.1 K/W")], joint_thickness="0.1 mm", joint_conductivity="0.2 W/(m·K)"
)


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        (EVEN | dict(length="100 mm", width="200 mm", power="200 W"), "Nothing meets", "Use the cold plate"),
        (dict(stream_depth="6 mm", gap="1 mm"), "is a duct, not an open stream", "Use the open stream"),
        (
            EVEN | dict(power="100 W", contact_resistance="0.1 K/W"),
            'fin_height="30 mm"` the heat sink',
            "Use the",
        ),
        (dict(fan=PARTIAL), "low-flow end is missing", "only the cold plate"),
        (STRIP, "Still air passes only as calculated", "1 passages"),
        (dict(fan=Fan([("0 CFM", "21 inH2O"), ("0.18 CFM", "0 Pa")])), "flow comes first", "Use the"),
        (EVEN | dict(power="300 W", tubes=30), "do not fit", "Use the"),
        (HOT_CPU, "as thin as grease already", "Make it thinner"),
        (dict(chips=[], power="15 W", emissivity=0), "State `emissivity=0.9`", "sides=2"),
        (dict(copper=None, sheet_conductance="0.2 W/K"), "a board that conducts 0.2 W/K", "No `copper`"),
        (dict(T_air="104 °F", T_water="68 °F", power="200 W"), "in air at 40 °C", "°F"),
    ],
)
@pytest.mark.slow
def test_the_example_with_other_inputs(run, displayed, changes, said, unsaid):
    summary = displayed(advise, lesson5.with_best_fins(run("design").but(**changes)))
    assert said in summary and unsaid not in summary


@pytest.mark.slow
def test_a_fanless_sink_beats_the_bare_strip_though_fins_do_not_help(run, displayed):
    strip = run("design").but(**STRIP, passages=2)
    assert margin(strip, "heat sink") > margin(strip, "still air") > 0
    assert "no number of passages cools better than a solid block" in displayed(lesson5.plot_fins, strip)


@pytest.mark.slow
def test_what_looks_odd_in_a_table_or_a_plot_is_explained(run, displayed):
    design = run("design")
    assert "low-flow end" in displayed(lesson5.show_scatter, lesson5.with_best_fins(design.but(fan=PARTIAL)))
    assert "fins fill the whole width" in displayed(lesson5.plot_curves, design.but(passages=150))
    plt.close("all")
    far = CPU.but(name="far", power="0.1 W", x="150 mm")
    assert "It is negative" in displayed(lesson5.show_path, design.but(chips=[CPU.but(x="20 mm"), far]))
    assert "It is negative" not in displayed(lesson5.show_path, design)


def test_a_small_fan_cools_a_small_computer_that_has_two_faces():
    fan = Fan([("0 CFM", "0.12 inH2O"), ("3.7 CFM", "0 Pa")])
    design = SMALL.but(length="85 mm", width="56 mm", power="7 W", fan=fan, stream_depth="30 mm", **OPEN)
    assert 55 < design.cool("open stream").T_surface.m < design.cool("still air").T_surface.m < 85


@pytest.mark.parametrize("width", ["60 mm", "200 mm"])
@pytest.mark.slow
def test_no_number_of_fins_beats_the_best(width):
    design = DESIGN.but(width=width)
    counts = range(1, design.most_passages() + 1)
    coolest = min(counts, key=lambda count: design.but(passages=count).cool("heat sink").T_surface)
    assert 1 < lesson5.with_best_fins(design).passages == coolest < counts[-1]


def test_the_ranking_raises_every_input_by_the_same_tenth():
    design = JEDEC.but(copper=["1 oz", ("2 oz", 0.3)])
    thicker = design.but(copper=["1.1 oz", ("2.2 oz", 0.3)])
    effects = sensitivities(design, "still air")
    assert effects["copper thickness"] == approx(margin(design, "still air") - margin(thicker, "still air"))
    assert effects["R_jb"] == approx(0.1 * 8.4 * 2.5)
    assert [name for name in effects if "temperature" in name or "altitude" in name] == []
    assert costs_of_surroundings(design, "still air")["air that is 2 K warmer"] == approx(2, abs=0.5)


def test_a_chip_that_is_the_only_heat_starts_its_line_at_the_airs_temperature(displayed):
    displayed(lesson5.plot_junction_line, JEDEC)
    junctions = plt.gca().lines[0].get_xydata()[:, 1]
    plt.close("all")
    assert junctions[[0, -1]] == approx([25, JEDEC.cool("still air").T_junction["regulator"].m])


def test_sensitivities_come_largest_first():
    effects = sensitivities(DESIGN, "duct")
    assert effects["power"] == pytest.approx((DESIGN.cool("duct").T_surface.m - 30) / 10, rel=0.05)
    assert effects["fan speed"] < 0
    assert list(map(abs, effects.values())) == sorted(map(abs, effects.values()), reverse=True)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        (dict(power="3 W"), "Use still air"),
        (dict(power="7 W", stream_depth="40 mm"), "Use the open stream"),
        (dict(power="20 W"), "Use the duct"),
        ({}, "Use the heat sink"),
        (dict(power="175 W", water_flow="3 L/min"), "Do not choose water cooling yet"),
        (
            dict(power="800 W", water_flow="8 L/min", tubes=8, contact_resistance="0.01 K/W"),
            "Use the cold plate",
        ),
        (dict(power="175 W"), "Nothing is sure to meet the limit"),
        (dict(power="400 W"), "Nothing meets the limit.** The closest"),
        (dict(T_limit="20 °C"), "Nothing meets the limit"),
        (dict(power="1 MW"), "Every cooling method exceeds"),
        (dict(fan=SHORT_CURVE), "the curves never meet"),
        (dict(width="1 mm", power="1 W"), "the fins fill the whole width"),
    ],
)
@pytest.mark.slow
def test_the_whole_report_survives_any_board(changes, verdict, displayed):
    design = DESIGN.but(**changes)
    for name in ("board", "junction_line", "curves", "fins", "sensitivity"):
        displayed(getattr(lesson5, f"plot_{name}"), design)
    plt.close("all")
    assert "| cold plate |" in displayed(lesson5.compare_ways, design)
    assert "| cold plate |" in displayed(lesson5.show_scatter, design)
    assert "role=" in lesson5.explore_fan(design).readout.value
    assert verdict in displayed(lesson5.summarise, design)
