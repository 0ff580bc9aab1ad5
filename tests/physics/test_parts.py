"""Real parts: small packages, vias, a data sheet's θJA, and a sink on one chip."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from course_utils import Board, Chip, Design, InputError, Q
from course_utils.physics.board.package import VIA
from tests.cases import DESIGN, mentions

# Body in mm, θJB, θJA, vias, and the error in per cent that docs/board.md states. From TI's data sheets.
SMALL = {
    "LM317, SOT-223": (6.5, 3.5, 8.4, 59.6, 0, -12),
    "LM317, TO-252": (6.6, 6.1, 28.6, 54, 0, 17),
    "LM317, TO-263": (10.2, 8.4, 23.6, 41.0, 0, 18),
    "TPS562212, SOT-583": (2.1, 1.6, 20.9, 116.7, 0, 7),
    "DRV8801A, QFN": (4, 4, 14.7, 36.8, 4, 17),
}
REGULATOR = Chip("U", "2.5 W", "57.15 mm", "38.1 mm", "6.5 mm", "3.5 mm", "8.4 K/W")
JEDEC = Board("114.3 mm", "76.2 mm", ["1 oz"] * 2)
CPU = Chip("U", "5 W", "50 mm", "50 mm", "25 mm", "25 mm", "3 K/W", "0.5 K/W")
CARD = Board("100 mm", "100 mm", ["1 oz"] * 2)


def solved(chip, board=JEDEC, **cooling):
    return board.but(chips=[chip]).solve(T_air="25 °C", **cooling)


def rise(chip, board=JEDEC, **cooling):
    return solved(chip, board, **cooling).T_junction["U"].m - 25


def part(length, width, R_jb, **more):
    return REGULATOR.but(power="1 W", length=f"{length} mm", width=f"{width} mm", R_jb=f"{R_jb} K/W", **more)


@pytest.mark.parametrize("name", SMALL)
def test_with_vias_alone_a_small_package_is_near_its_data_sheet(name):
    *body, R_ja, vias, documented = SMALL[name]
    error = 100 * (rise(part(*body, vias=vias)) / R_ja - 1)
    assert -15 < error < 25 and round(error) == documented


@pytest.mark.parametrize("name", SMALL)
def test_with_its_data_sheets_figure_the_test_board_is_reproduced(name):
    *body, R_ja, _, _ = SMALL[name]
    chip = part(*body, R_ja=f"{R_ja} K/W")
    assert [rise(chip), rise(chip.but(R_jb=None))] == approx([R_ja, R_ja], rel=1e-3)


@pytest.mark.parametrize(
    ("side", "R_jb", "R_ja", "errors"),
    [(13, 7.0, 19.3, [31, 8]), (15, 12.7, 24.2, [20, 6]), (8, 17, 36, [23, -3])],
)
def test_ball_grids_need_their_vias(side, R_jb, R_ja, errors):
    wide, chip = JEDEC.but(width="101.6 mm"), part(side, side, R_jb, y="50.8 mm")
    found = [100 * (rise(chip.but(vias=vias), wide) / R_ja - 1) for vias in (0, side**2 // 4)]
    assert found == approx(errors, abs=0.7)
    assert rise(chip.but(R_ja=f"{R_ja} K/W"), wide) == approx(R_ja, rel=0.025)


def test_junction_rise_is_the_power_times_R_jb_as_a_plain_number():
    assert type(REGULATOR.junction_rise) is float and REGULATOR.junction_rise == approx(21)
    assert REGULATOR.but(power="500 mW", R_jb="0.004 K/mW").junction_rise == approx(2)
    assert REGULATOR.but(R_jb=None).junction_rise == 0
    assert REGULATOR.but(vias=4, R_ja="59.6 K/W").junction_rise == approx(21)
    result = solved(REGULATOR)
    assert result.T_junction["U"].m - result.T_under["U"].m == approx(REGULATOR.junction_rise)


def test_the_parts_own_share_goes_with_it_to_any_board():
    chip = REGULATOR.but(R_ja="59.6 K/W")
    assert 25 + rise(chip) == approx(174, abs=2)
    results = solved(chip), solved(chip, CARD.but(copper=["2 oz"] * 4), velocity="3 m/s")
    own = [result.T_junction["U"].m - result.T_under["U"].m for result in results]
    assert own[0] == approx(own[1]) and own[0] > 2.5 * 8.4


def test_with_neither_the_number_stands_and_a_caution_says_what_to_add():
    result, extra = solved(REGULATOR), rise(REGULATOR.but(vias=0)) - rise(REGULATOR)
    assert result.T_junction["U"].m == approx(92, abs=1)
    assert mentions(result, f"Without vias it runs up to {extra:.0f} K hotter. Give vias")
    assert not any(
        mentions(solved(REGULATOR.but(**change)), "Without") for change in ({"vias": 0}, {"R_ja": "60 K/W"})
    )


def test_a_large_chip_gets_that_caution_only_if_vias_decide_its_limit():
    T = 25 + rise(CPU, CARD)
    near, far = (solved(CPU.but(T_limit=Q(T + margin, "°C")), CARD) for margin in (2, 20))
    assert mentions(near, "Without vias") and not far.cautions


def test_a_via_is_near_the_quoted_192_kelvins_a_watt():
    through_the_board = 1.6e-3 / VIA
    assert through_the_board == approx(192 * 385 / 390, rel=0.005)  # that figure takes copper at 385 W/(m·K)


def test_heat_crosses_the_laminate_to_a_cooler_unless_vias_bridge_it():
    led = Chip("LED", "3 W", "10 mm", "10 mm", "4.5 mm", "3 mm", "2 K/W")
    design = Design(
        length="20 mm", width="20 mm", chips=[led], copper="1 oz", T_air="25 °C", T_limit="150 °C"
    )

    def to_base(**changes):
        return design.but(**changes).cool("cold plate").rises("LED")["board to base"].m / 3

    assert to_base() > 13 and to_base(thickness="0.8 mm") < to_base() - 6
    assert to_base(chips=[led.but(vias=30)]) < to_base() / 3
    assert to_base(copper=None, sheet_conductance="0.3 W/K") < 1


def test_even_power_is_on_the_coolers_side_and_a_caution_prices_the_other():
    crossing = 30 * (1.6e-3 - 70e-6) / (0.3 * 0.2 * 0.15)
    assert mentions(DESIGN.but(copper=["1 oz"] * 2).cool("heat sink"), f"would add {crossing:.1f}")
    assert not mentions(DESIGN.cool("heat sink"), "laminate")


def test_the_tabs_resistance_is_told_from_the_tops():
    wrong = Chip("FET", "6 W", "25 mm", "25 mm", "5 mm", "6 mm", R_jc="1.3 K/W")
    right = wrong.but(R_jb="1.3 K/W", R_jc="20 K/W", vias=0)
    design = DESIGN.but(power="0 W", length="50 mm", width="50 mm", copper=["1 oz"] * 2, chips=[right])
    as_top, as_tab = (design.but(chips=[chip]).cool("heat sink") for chip in (wrong, right))
    assert mentions(as_top, "θJC to the tab") and not mentions(as_tab, "θJC to the tab")
    assert mentions(solved(wrong.but(name="U", R_sink="5 K/W")), "θJC to the tab")


@pytest.mark.parametrize("cooling", [{}, dict(velocity="3 m/s")])
def test_a_chips_heat_divides_between_its_sink_and_the_board(cooling):
    result = solved(CPU.but(R_sink="12 K/W"), CARD, **cooling)
    up, junction = result.through_sink["U"].m, result.T_junction["U"].m - 25
    assert junction == approx(12.5 * up, rel=1e-3)
    assert junction == approx(rise(CPU.but(power=Q(5 - up, "W")), CARD, **cooling), rel=0.005)
    assert rise(CPU.but(R_sink="1e6 K/W"), CARD, **cooling) == approx(rise(CPU, CARD, **cooling), rel=1e-3)
    assert rise(CPU.but(R_sink="12 K/W", R_jb=None), CARD, **cooling) == approx(5 * 12.5, rel=1e-3)


@pytest.mark.parametrize("way", ["still air", "open stream", "duct"])
def test_a_design_counts_a_chips_own_sink_while_the_board_is_bare(way):
    bare = DESIGN.but(power="1 W", chips=[CPU], copper=["1 oz"] * 2)
    sunk = bare.but(chips=[CPU.but(R_sink="5 K/W")])
    outcome = sunk.cool(way)
    assert outcome.T_junction["U"].m < bare.cool(way).T_junction["U"].m - 10
    assert sum(step.m for step in outcome.rises("U").values()) == approx(outcome.T_junction["U"].m - 30)
    assert mentions(sunk.cool("heat sink"), "takes the place of its own sink")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (dict(R_ja="8 K/W"), "R_ja: is not above R_jb"),
        (dict(R_ja="10 K/W"), "R_ja: is below the .* board alone"),
        (dict(R_ja=59.6), "R_ja: needs a unit"),
        (dict(R_ja="20 K/W", length="80 mm"), "R_ja: the body is too large"),
        (dict(R_ja="60 K/W", R_jb=None, vias=2), "vias: .*Give R_jb too"),
        (dict(vias=41), "vias: 41 do not fit. .* 40 fill"),
        *((dict(vias=bad), "vias: ") for bad in (-1, 2.5, True, "many", "4 mm", [1, 2], np.nan)),
        (dict(R_sink="12 K/W"), "R_sink: .*give R_jc too"),
        (dict(R_sink="0 K/W", R_jc="9 K/W"), "R_sink: .*above zero"),
    ],
)
def test_an_impossible_part_is_refused_by_name(changes, message):
    with pytest.raises(InputError, match=f"chip 'U': {message}"):
        REGULATOR.but(**changes)


@pytest.mark.parametrize("orientation", ["horizontal", "vertical"])
def test_more_cold_board_never_heats_a_chip_in_still_air(orientation):
    rises = [
        rise(CPU.but(x=side / 2, y=side / 2), Board(side, side, "2 oz"), orientation=orientation)
        for side in Q([50, 100, 200, 300, 600], "mm")
    ]
    assert rises == sorted(rises, reverse=True)


def between(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


@st.composite
def cases(draw):
    """One chip, its board and its cooling. Every flow is laminar, and stays so."""
    length, width, side = draw(between(30, 300)), draw(between(30, 300)), draw(between(3, 15))
    x, y = (draw(st.floats(0.25, 0.75)) * side for side in (length, width))
    sink = draw(st.none() | between(2, 100).map(lambda R: Q(R, "K/W")))
    chip = Chip("U", Q(draw(between(0.1, 3)), "W"), *Q([x, y, side, side], "mm"), "5 K/W", "9 K/W")
    chip = chip.but(vias=draw(st.integers(0, 8)), R_sink=sink)
    board = Board(*Q([length, width], "mm"), Q(draw(between(0.5, 8)), "oz"))
    cooling = dict(
        velocity=Q(draw(st.just(0) | between(0.05, 5)), "m/s"),
        orientation=draw(st.sampled_from(["horizontal", "vertical"])),
        emissivity=draw(st.sampled_from([0, 0.9])),
        sides=draw(st.sampled_from([1, 2])),
    )
    return chip, board, cooling


@pytest.mark.slow
@settings(max_examples=25)
@given(cases(), between(1.05, 3))
def test_more_copper_air_board_vias_or_sink_never_raises_a_junction(case, more):
    chip, board, cooling = case
    better = {
        "copper": rise(chip, board.but(copper=more * board.copper[0]), **cooling),
        "air": rise(chip, board, **cooling | dict(velocity=more * cooling["velocity"] + Q("0.1 m/s"))),
        "length": rise(chip, board.but(length=more * board.length), **cooling),
        "width": rise(chip, board.but(width=more * board.width), **cooling),
        "vias": rise(chip.but(vias=int(more * (chip.vias + 1))), board, **cooling),
        "sink": rise(chip.but(R_sink=(chip.R_sink or Q("100 K/W")) / more), board, **cooling),
    }
    # The grid stretches with the board, which is worth a few parts in a thousand.
    most = 1.003 * rise(chip, board, **cooling)
    assert {name: found for name, found in better.items() if found > most} == {}


@settings(max_examples=25)
@given(cases())
def test_the_board_and_the_sink_carry_off_the_power(case):
    chip, board, cooling = case
    result = solved(chip, board, **cooling)
    assert result.convection_share + result.radiation_share + (result.sink_share or 0) == approx(1, abs=1e-4)
    assert sum(step.m for step in result.rises("U").values()) == approx(result.T_junction["U"].m - 25)


@settings(max_examples=10)
@given(cases(), between(1.05, 3))
def test_nor_do_more_copper_or_vias_under_a_cold_plate(case, more):
    chip, board, _ = case
    design = DESIGN.but(
        power="0 W", length=board.length, width=board.width, copper=board.copper, chips=[chip]
    )
    changes = {}, dict(copper=more * board.copper[0]), dict(chips=[chip.but(vias=chip.vias + 1)])
    stated, *better = (design.but(**change).cool("cold plate").T_junction["U"] for change in changes)
    assert max(better) < stated


@pytest.mark.parametrize("copper", [None, "8 oz"])
@pytest.mark.parametrize(
    "cooling", [dict(emissivity=0, sides=1), dict(velocity="40 m/s"), dict(velocity="0.5 m/s", gap="3 mm")]
)
@pytest.mark.parametrize("R_jb", [None, "0 K/W"])
def test_many_sinks_balance_though_some_chips_are_idle(copper, cooling, R_jb):
    chips = [
        CPU.but(name=f"U{n}", x=f"{13 + 25 * (n // 3)} mm", y=f"{13 + 25 * (n % 3)} mm", power=f"{n % 2} W")
        for n in range(9)
    ]
    chips = [chip.but(R_jb=R_jb, R_sink=f"{3**n / 100} K/W") for n, chip in enumerate(chips)]
    result = CARD.but(copper=copper, chips=chips).solve(T_air="25 °C", **cooling)
    assert result.convection_share + result.radiation_share + result.sink_share == approx(1, abs=1e-3)
    if "gap" not in cooling:
        by_sinks = [(0.5 + chip.R_sink.m) * result.through_sink[chip.name].m for chip in chips]
        assert [T.m - 25 for T in result.T_junction.values()] == approx(by_sinks, abs=0.01)
