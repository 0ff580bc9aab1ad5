"""Published answers other than Çengel's are as computed by FOSSEE's Python Textbook Companions."""

import ht
import numpy as np
import pytest
from pytest import approx

from course_utils import Fluid, InputError, Q, air, open_plate
from tests.cases import BOARD, mentions

HOT_BOARD = BOARD | dict(T_surface="70 °C")
AIR = Fluid(nu="16e-6 m²/s", k="0.026 W/mK", Pr=0.7)


def test_the_worked_case():
    result = open_plate.required_velocity(power="15 W", **HOT_BOARD)
    assert (result.velocity.m, result.h.m, result.Nu, result.Re) == approx(
        (1.61, 11.1, 79.6, 18170), rel=3e-3
    )
    assert result.regime == "laminar" and mentions(result, "Gr/Re² = 0.1")


def test_uniform_flux_needs_more_air():
    case = dict(power="15 W", heating="uniform_flux", **BOARD)
    assert open_plate.required_velocity(T_surface="70 °C", **case).velocity.m == approx(3.46, abs=0.005)
    assert open_plate.peak_temperature("1.61 m/s", **case).T_surface.m == approx(91, abs=0.5)


def test_cengel_solution_12_59():
    fluid = Fluid(nu="1.798e-5 m²/s", k="0.02735 W/mK", Pr=0.7228)
    result = open_plate.dissipation("4 m/s", "0.25 m", "0.25 m", "338.15 K", "308.15 K", fluid=fluid)
    assert result.power.m == approx(28.83, rel=1e-3)


def test_incropera_example_7_2_whose_sixth_strip_is_past_transition():
    fluid = Fluid(nu="2.641e-5 m²/s", k="0.0338 W/mK", Pr=0.69)
    lengths = Q(0.05 * np.arange(1, 7), "m")
    result = open_plate.dissipation("60 m/s", lengths, "1 m", "503.15 K", "298.15 K", fluid=fluid)
    assert np.diff(result.power.m, prepend=0)[[0, 4, 5]] == approx([1370, 1017, 1427], rel=5e-3)
    assert list(result.regime[3:5]) == ["laminar", "mixed"]


def test_lienhard_example_6_6():
    fluid = Fluid(nu="1.794e-5 m²/s", k="0.0278 W/mK", Pr=0.709)
    result = open_plate.peak_temperature(
        "1.8 m/s", "252 W", "0.6 m", "1 m", "288 K", 1, "uniform_flux", fluid
    )
    assert result.T_surface.m_as("K") - 288 == approx(91.5, abs=0.1)
    assert result.temperature_at(Q(np.linspace(0, 0.6, 2001), "m")).m_as("K").mean() == approx(349, abs=0.1)


def test_laminar_and_tripped_against_ht_and_the_textbook_mean():
    laminar = open_plate.dissipation("8 m/s", **HOT_BOARD, fluid=AIR)
    assert laminar.Nu == approx(ht.conv_external.Nu_horizontal_plate_laminar_Baehr(1e5, 0.7))
    tripped = open_plate.dissipation("80 m/s", **HOT_BOARD, fluid=AIR, tripped=True)
    assert tripped.Nu == approx(0.037 * 1e6**0.8 * 0.7 ** (1 / 3)) and tripped.regime == "turbulent"
    mixed = open_plate.dissipation("80 m/s", **HOT_BOARD, fluid=AIR)
    assert (tripped.Nu - mixed.Nu) / 0.7 ** (1 / 3) == approx(871, abs=0.5)


def test_the_hottest_point_may_lie_just_ahead_of_transition():
    result = open_plate.peak_temperature("80 m/s", "200 W", **BOARD, heating="uniform_flux", fluid=AIR)
    along = result.temperature_at(Q(np.linspace(0, 200, 2001), "mm")).m
    assert result.x_hottest.m == approx(100) and along.argmax() == 1000
    assert along.max() == approx(result.T_surface.m)


def test_second_face_radiation_and_altitude():
    def watts(**options):
        return open_plate.dissipation("1.61 m/s", **HOT_BOARD, **options).power.m

    assert watts(sides=2) == approx(2 * watts())
    assert watts(emissivity=0.9) - watts() == approx(9.1, abs=0.05)
    assert watts(emissivity=0.9, T_surroundings="70 °C") == approx(watts())
    assert watts(fluid=air.at(pressure="0.25 atm")) == approx(watts() / 2, rel=2e-3)


def test_radiation_alone_may_be_enough():
    result = open_plate.required_velocity("5 W", **HOT_BOARD, emissivity=0.9)
    assert result.velocity.m == 0 and mentions(result, "Radiation alone")
    assert result.power.m == approx(5) and result.T_surface.m < 70


@pytest.mark.parametrize("heating", ["isothermal", "uniform_flux"])
def test_tripping_never_cools_worse(heating):
    case = dict(velocity=Q(np.geomspace(0.1, 90), "m/s"), heating=heating, **HOT_BOARD)
    assert all(open_plate.dissipation(**case, tripped=True).power >= open_plate.dissipation(**case).power)


def test_heat_may_flow_into_the_board():
    cold = open_plate.dissipation("5 m/s", "0.2 m", "0.15 m", T_surface="25 °C", T_air="70 °C")
    assert cold.power.m == approx(-open_plate.dissipation("5 m/s", **HOT_BOARD).power.m)


@pytest.mark.parametrize(
    ("velocity", "words"),
    [("0.3 m/s", "Buoyancy"), ("5 mm/s", "below 100"), ("50 m/s", "past transition"), ("150 m/s", "Mach")],
)
def test_cautions(velocity, words):
    assert mentions(open_plate.dissipation(velocity, **HOT_BOARD), words)
    assert open_plate.dissipation("5 m/s", **HOT_BOARD).cautions == ()


def test_a_point_off_the_board_is_refused():
    with pytest.raises(InputError, match="x: give a distance"):
        open_plate.dissipation("5 m/s", **HOT_BOARD).temperature_at("1 m")
    with pytest.raises(InputError, match="differ in shape"):
        open_plate.dissipation(Q([1, 2], "m/s"), **HOT_BOARD).temperature_at(Q([1, 2, 3], "mm"))


def test_a_turbulent_plate_in_water_follows_lienhards_mean_law():
    fluid = Fluid(nu="1.38e-6 m²/s", k="0.581 W/mK", Pr=9.9)
    result = open_plate.dissipation("2.57 m/s", "2 m", "1 m", "15 °C", "5 °C", fluid=fluid, tripped=True)
    assert result.Nu == approx(0.04 * result.Re**0.8 * 9.9**0.43)
