import fluids
import ht
from pytest import approx

from course_utils import Fluid, Q, cold_plate, water
from tests.cases import PLATES, mentions


def test_the_worked_case_with_the_printed_water():
    printed = Fluid(cp="4184 J/kgK", mu="1080e-6 Pa·s", k="0.598 W/mK", Pr=7.56)
    result = cold_plate.solve(**PLATES, correlation="dittus_boelter", fluid=printed)
    assert (result.power.m, result.Re, result.h.m) == approx((100_220, 23_579, 9724), rel=2e-4)
    assert result.pressure_drop is None and mentions(result, "no rho")


def test_real_water_is_taken_at_the_true_mean():
    result = cold_plate.solve(**PLATES, correlation="dittus_boelter")
    assert (result.power.m_as("kW"), result.pressure_drop.m_as("kPa")) == approx((92.0, 6.4), abs=0.05)
    mean = water(Q((7 + result.T_outlet.m) / 2, "°C"))
    again = cold_plate.solve(**PLATES, correlation="dittus_boelter", fluid=mean)
    assert again.power.m == approx(result.power.m)


def test_moran_example_17_10_as_fossee_computes_it():
    fluid = Fluid(cp="4178 J/kgK", mu="6.95e-4 Pa·s", k="0.628 W/mK", Pr=4.62)
    result = cold_plate.solve("2 kg/s", "0.04 m", "4 m", 1, "298.15 K", "368.15 K", "dittus_boelter", fluid)
    assert result.T_outlet.m_as("K") == approx(320.0, abs=0.1)


def test_laminar_flow_against_ht_and_fluids():
    fluid = water("20 °C")
    result = cold_plate.solve(**PLATES | dict(mass_flow="5 g/s"), correlation="fully_developed", fluid=fluid)
    drop = fluids.one_phase_dP(m=0.005, rho=fluid.rho.m, mu=fluid.mu.m, D=0.01, L=0.75)
    assert result.regime == "laminar" and result.Nu == approx(ht.laminar_T_const(), rel=1e-3)
    assert (result.pressure_drop.m, result.pump_power.m) == approx((drop, drop * 0.1 / fluid.rho.m))
    assert result.effectiveness == approx(ht.effectiveness_from_NTU(result.NTU, 0, "boiler"))


def test_a_colder_plate_takes_heat_out():
    result = cold_plate.solve(**PLATES | dict(T_inlet="32 °C", T_plate="7 °C"))
    assert result.power.m < 0 and 7 < result.T_outlet.m < 32


def test_no_difference_gives_no_heat():
    assert cold_plate.solve(**PLATES | dict(T_plate="7 °C")).power.m == 0


def test_board_conduction():
    power = cold_plate.board_conduction("600 mm", "350 mm", "1 mm", "400 W/mK", "47 °C", "32 °C")
    assert power.m == approx(82, abs=0.5)


def test_a_warm_wall_thins_real_water():
    result = cold_plate.solve(**PLATES)
    mean = water(Q((7 + result.T_outlet.m) / 2, "°C"))
    constant, ratio = cold_plate.solve(**PLATES, fluid=mean), (mean.mu / water("32 °C").mu).m
    assert result.h / constant.h == approx(ratio**0.11) and ratio > 1.5
    assert result.pressure_drop / constant.pressure_drop == approx(ratio**-0.25)
