import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.special import iv, kv

from course_utils import Board, Chip, Fluid, Q, air, duct, open_plate
from course_utils.physics.laws.constants import STEFAN_BOLTZMANN
from tests.cases import mentions

SIZE = dict(length="200 mm", width="150 mm")
FORCED = dict(T_air="25 °C", emissivity=0, buoyancy=False)
FILM = Fluid(k="0.0279 W/(m K)", nu="1.773e-5 m²/s", Pr=0.705)
CPU = Chip(name="CPU", power="5 W", x="50 mm", y="75 mm", length="20 mm", width="20 mm", R_jb="5 K/W")
BOARD = Board(**SIZE, copper=["1 oz"] * 4, chips=[CPU])


def rise(result):
    return result.T_surface.m_as("°C") - 25


# The hottest rise, from the air's energy equation marched over Blasius's flow and coupled to the sheet.
@pytest.mark.parametrize(
    ("sheet", "conjugate"), [(0, 65.3), (0.0137, 60.4), (0.0546, 55.1), (0.39, 47.9), (1e9, 45.2)]
)
def test_even_heating_against_the_conjugate_solution(sheet, conjugate):
    board = Board(**SIZE, sheet_conductance=Q(sheet, "W/K"), power="15 W")
    assert rise(board.solve("1.61 m/s", sides=1, fluid=FILM, **FORCED)) == approx(conjugate, rel=0.012)


@pytest.mark.parametrize(
    ("sheet", "conjugate"),
    [
        (0.0137, [72.0, 70.4, 73.7, 104.0]),
        (0.0546, [36.1, 29.7, 30.5, 46.2]),
        (0.39, [13.2, 10.8, 10.7, 15.0]),
    ],
)
def test_a_chip_against_the_conjugate_solution(sheet, conjugate):
    board = BOARD.but(sheet_conductance=Q(sheet, "W/K"))
    moved = [board.but(chips=[CPU.but(x=Q(x, "mm"))]) for x in (10, 50, 100, 190)]
    assert [rise(board.solve("2 m/s", fluid=FILM, **FORCED)) for board in moved] == approx(
        conjugate, rel=0.012
    )


# TI's AM625 (ALW) and AM335x (ZCZ), and NXP's K20 (81 MAPBGA), on JEDEC's four-layer board.
@pytest.mark.parametrize(("body", "R_jb", "R_ja"), [(13, 7.0, 19.3), (15, 12.7, 24.2), (8, 17, 36)])
def test_data_sheets_in_still_air(body, R_jb, R_ja):
    part = Chip("part", "1 W", "57.25 mm", "50.75 mm", Q(body, "mm"), Q(body, "mm"), Q(R_jb, "K/W"))
    result = Board("114.5 mm", "101.5 mm", ["35 µm"] * 2, chips=[part]).solve(T_air="25 °C")
    assert result.T_junction["part"].m - 25 == approx(R_ja, rel=0.2)
    assert result.regime == "still"


def test_an_upright_plate_in_still_air_against_cengels_example_9_2():
    plate = Board("0.6 m", "0.6 m", sheet_conductance="1000 W/K", power="114.6 W")
    result = plate.solve(T_air="30 °C", sides=1, emissivity=0, orientation="vertical")
    assert result.T_surface.m - 30 == approx(60, rel=0.02)


@pytest.mark.parametrize(("sheet", "kilowatts"), [(0, 1.83), (0.4, 2.01), (1e6, 2.677)])
def test_lesson_4s_ten_boards_at_a_40_kelvin_rise(sheet, kilowatts):
    printed = Fluid(nu="15.89e-6 m²/s", k="0.0263 W/(m K)", Pr=0.707)
    board = Board("600 mm", "350 mm", sheet_conductance=Q(sheet, "W/K"), power="100 W")
    assert 40 / rise(board.solve("10 m/s", fluid=printed, **FORCED)) == approx(kilowatts, rel=0.012)


@pytest.mark.parametrize(("sheet", "heating"), [(0, "uniform_flux"), (1e6, "isothermal")])
@pytest.mark.parametrize(("velocity", "tripped"), [("3 m/s", False), ("30 m/s", False), ("30 m/s", True)])
def test_both_limits_are_the_open_plate_in_every_regime(sheet, heating, velocity, tripped):
    case = dict(velocity=velocity, fluid=FILM, tripped=tripped, sides=2, T_air="25 °C")
    plate = open_plate.peak_temperature(power="100 W", length="0.6 m", width="0.3 m", heating=heating, **case)
    board = Board("0.6 m", "0.3 m", sheet_conductance=Q(sheet, "W/K"), power="100 W")
    result = board.solve(emissivity=0, buoyancy=False, **case)
    assert rise(result) == approx(rise(plate), rel=0.02)
    assert result.regime == plate.regime
    assert mentions(result, "past transition") == (plate.regime == "mixed")


def test_a_liquid_follows_the_open_plates_turbulent_law():
    liquid = Fluid(nu="1e-6 m²/s", k="0.6 W/(m K)", Pr=7)
    case = dict(velocity="2 m/s", fluid=liquid, tripped=True, sides=1, T_air="25 °C")
    plate = open_plate.peak_temperature(power="1 kW", heating="uniform_flux", **SIZE, **case)
    result = Board(**SIZE, sheet_conductance="0 W/K", power="1 kW").solve(**case)
    assert rise(result) == approx(rise(plate), rel=0.01)


@pytest.mark.parametrize("walls", [1, 2])
@pytest.mark.parametrize(("velocity", "gap"), [("1 m/s", "5 mm"), ("1 m/s", "20 mm"), ("8 m/s", "20 mm")])
def test_a_bare_board_in_a_duct_is_lesson_2(velocity, gap, walls):
    case = dict(velocity=velocity, gap=gap, heated_walls=walls, T_air="25 °C")
    lesson = duct.peak_temperature(power="10 W", **SIZE, **case)
    result = Board(**SIZE, sheet_conductance="0 W/K", power="20 W").solve(emissivity=0, **case)
    assert rise(result) == approx(rise(lesson), rel=0.006)
    assert result.regime == lesson.regime


# The hottest rise, with the air's momentum and energy equations marched between parallel plates.
@pytest.mark.parametrize(
    ("velocity", "gap", "walls", "marched"),
    [
        ("0.5 m/s", "3 mm", 2, [53.5, 44.5, 58.3]),
        ("2 m/s", "5 mm", 1, [39.0, 33.4, 45.9]),
        ("1 m/s", "10 mm", 2, [47.0, 39.0, 55.5]),
    ],
)
def test_a_chip_in_a_laminar_duct_against_the_conjugate_solution(velocity, gap, walls, marched):
    fluid = Fluid(k=FILM.k, nu=FILM.nu, Pr=FILM.Pr, rho="1.1 kg/m³")
    case = dict(velocity=velocity, gap=gap, heated_walls=walls, sides=1, fluid=fluid, **FORCED)
    chips = [CPU.but(power="2 W", x=Q(x, "mm")) for x in (10, 100, 190)]
    boards = [Board(**SIZE, sheet_conductance="0.0137 W/K", chips=[chip]) for chip in chips]
    assert [rise(board.solve(**case)) for board in boards] == approx(marched, rel=0.05)


def test_a_board_that_faces_its_twin_gains_nothing_by_radiation():
    beside_a_wall, in_a_rack = (BOARD.solve("2 m/s", "25 °C", gap="20 mm", heated_walls=n) for n in (1, 2))
    assert beside_a_wall.radiation_share > 0.2 and in_a_rack.radiation_share == 0
    assert rise(in_a_rack) > rise(beside_a_wall) + 2


def test_a_very_wide_duct_is_the_open_stream():
    in_duct = BOARD.solve("2 m/s", gap="2 m", **FORCED)
    assert rise(in_duct) == approx(rise(BOARD.solve("2 m/s", **FORCED)), rel=0.02)


@pytest.mark.parametrize("side", [0.5e-3, 2e-3, 7e-3, 20e-3])
@pytest.mark.parametrize("x", ["200 mm", "201.3 mm"])
def test_a_chip_smaller_than_a_cell_against_the_exact_disc(side, x):
    """Faint radiation alone is one h. A square is nearly the disc of its area, which Bessel functions solve."""
    chip = Chip("dot", "1 mW", x, "200 mm", Q(side, "m"), Q(side, "m"))
    result = Board("400 mm", "400 mm", sheet_conductance="0.01 W/K", chips=[chip]).solve(
        T_air="25 °C", emissivity=1, buoyancy=False
    )
    h = 8 * STEFAN_BOLTZMANN * 298.15**3
    radius, unspread = side * np.sqrt(h / 0.01 / np.pi), 1e-3 / (h * side**2)
    centre = unspread * (1 - radius * kv(1, radius))
    assert [rise(result), result.temperature_at(x, "200 mm").m - 25] == approx([centre, centre], rel=0.015)
    mean = unspread * (1 - 2 * iv(1, radius) * kv(1, radius))
    assert result.T_under["dot"].m - 25 == approx(mean, rel=0.015)


def between(low, high):
    return st.floats(np.log(low), np.log(high)).map(np.exp)


@given(
    length=between(0.02, 0.6),
    width=between(0.02, 0.6),
    sheet=st.just(0) | between(1e-4, 1e3),
    flux=between(1, 2e4),
    place=st.tuples(st.floats(0.1, 0.9), st.floats(0.1, 0.9)),
    velocity=st.just(0) | between(0.01, 60),
    emissivity=st.floats(0.3, 1),
    sides=st.sampled_from([1, 2]),
    orientation=st.sampled_from(["horizontal", "vertical"]),
    tripped=st.booleans(),
)
def test_any_board_balances_its_energy(length, width, sheet, flux, place, velocity, **cooling):
    power = flux * 0.04 * length * width
    x, y, *size = Q([place[0] * length, place[1] * width, 0.2 * length, 0.2 * width], "m")
    chip = Chip("U1", Q(power, "W"), x, y, *size)
    board = Board(Q(length, "m"), Q(width, "m"), sheet_conductance=Q(sheet, "W/K"), chips=[chip])
    result = board.solve(Q(velocity, "m/s"), "25 °C", **cooling)
    assert result.convection_share + result.radiation_share == approx(1, abs=1e-4)
    T = result.T_field.m_as("K")
    radiated = cooling["sides"] * cooling["emissivity"] * STEFAN_BOLTZMANN * (T**4 - 298.15**4).mean()
    assert radiated * length * width == approx(result.radiation_share * power, rel=1e-6)
    assert 298.15 - 1e-3 * rise(result) <= T.min() <= result.T_under["U1"].m_as("K") * (1 + 1e-6)
    assert result.T_surface >= result.T_under["U1"]


def test_a_chip_has_a_wake():
    result = BOARD.but(copper="0.5 oz", chips=[CPU.but(x="100 mm")]).solve("2 m/s", **FORCED)
    ahead, behind, beside = result.temperature_at(Q([30, 170, 100], "mm"), Q([75, 75, 5], "mm")).m - 25
    assert behind > 10 * ahead > 0 and behind > 5 * beside
    assert result.T_field.shape == (result.y.size, result.x.size)


@pytest.mark.parametrize("board", [BOARD, BOARD.but(copper=None, chips=[], power="10 W")])
def test_more_air_cools_smoothly_from_still_air(board):
    rises = [rise(board.solve(Q(speed, "m/s"), "25 °C")) for speed in (0, 1e-6, 0.05, 0.2, 0.5, 2, 10)]
    assert rises[1] == approx(rises[0], rel=2e-3)
    assert rises[2] < 1.01 * rises[0] and rises[2:] == sorted(rises[2:], reverse=True)
    assert rise(board.solve(T_air="25 °C")) == rise(board.solve(0, "25 °C")) == rises[0]


def test_the_junction_is_its_resistance_above_the_board():
    result = BOARD.solve("2 m/s", "25 °C")
    assert result.T_junction["CPU"].m - result.T_under["CPU"].m == approx(25)
    assert result.T_mean < result.T_under["CPU"] < result.T_surface
    assert result.cautions == ()
    assert pickle.loads(pickle.dumps(result)).T_junction == result.T_junction


def test_scaling_h_scales_the_rise_of_a_bare_board():
    board = Board(**SIZE, sheet_conductance="0 W/K", power="1 W")
    usual, poor = (rise(board.solve("2 m/s", fluid=air.with_h_times(f), **FORCED)) for f in (1, 0.8))
    assert poor == approx(usual / 0.8, rel=1e-3)


def test_an_unpowered_board_lies_between_the_air_and_its_surroundings():
    board = BOARD.but(chips=[])
    assert rise(board.solve(T_air="25 °C", emissivity=0)) == approx(0, abs=1e-9)
    assert 5 < rise(board.solve(T_air="25 °C", T_surroundings="60 °C")) < 35
    assert -25 < rise(board.solve(T_air="25 °C", T_surroundings="0 °C")) < -5
