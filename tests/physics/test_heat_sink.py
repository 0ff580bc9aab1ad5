import fluids
import ht
import numpy as np
import pytest
from pytest import approx

from course_utils import Fluid, Q, air, heat_sink, water
from tests.cases import SINK, SINK_AIR, mentions


def solve(**changes):
    return heat_sink.solve(**SINK | dict(correlation="dittus_boelter", fluid=SINK_AIR) | changes)


def test_the_worked_case_has_the_right_pressure_drop():
    result = solve()
    assert (result.T_surface.m, result.T_outlet.m) == approx((30.107, 27.733), abs=1e-3)
    assert (result.Re, result.h.m, result.pressure_drop.m) == approx((11459, 98.67, 106), rel=1e-3)
    assert result.fan_power.m == approx(6.4, abs=0.05) and result.cautions == ()


@pytest.mark.parametrize(
    ("changes", "celsius"),
    [
        (dict(fluid=air), 30.0),
        (dict(insulated_wall=True), 30.4),
        (dict(correlation="fully_developed"), 30.3),
        (dict(correlation="auto"), 29.9),
        (dict(contact_resistance="0.1 K/W"), 35.1),
    ],
)
def test_each_assumption(changes, celsius):
    assert solve(**changes).T_surface.m == approx(celsius, abs=0.05)


def test_pressure_drop_against_fluids():
    result, D = solve(), 2 * 0.006 * 0.025 / 0.031
    K = fluids.K_from_f(fluids.friction_factor(result.Re), L=0.15, D=D)
    assert result.pressure_drop.m == approx(fluids.dP_from_K(K, rho=1.1281, V=20), rel=0.02)


def test_end_losses_when_half_of_the_face_is_open():
    extra = solve(end_losses=True, fin_thickness="6 mm").pressure_drop - solve().pressure_drop
    assert extra.m == approx((0.21 + 0.25) * 225.62, rel=1e-4)
    assert solve(fin_thickness="6 mm").pressure_drop == solve().pressure_drop


def test_fin_efficiency_against_hts_annular_fin_on_a_huge_tube():
    result = solve(insulated_wall=True, fin_thickness="1 mm", fin_conductivity="200 W/mK")
    theirs = ht.fin_efficiency_Kern_Kraus(Do=20, D_fin=20.05, t_fin=0.001, k_fin=200, h=result.h.m)
    assert result.fin_efficiency == approx(theirs, rel=1e-3)
    assert result.T_surface > solve(insulated_wall=True).T_surface


def test_incropera_example_8_7_as_fossee_computes_it():
    fluid = Fluid(rho="1085 kg/m³", mu="0.00427 Pa·s", cp="2500 J/kgK", k="0.25 W/mK")
    flow = Q(0.657 * 40e-6 * 160e-6, "m³/s")
    result = heat_sink.solve("0 W", flow, 1, "40 µm", "160 µm", "20 mm", "300 K", fluid=fluid)
    assert result.pressure_drop.m_as("kPa") == approx(500, rel=5e-3)


def test_a_sweep_has_one_sentence_for_each_caution():
    sweep = heat_sink.solve(**SINK | dict(flow_rate=Q(np.geomspace(5, 100, 1000), "L/s")))
    assert list(dict.fromkeys(sweep.regime)) == ["laminar", "transitional", "turbulent"]
    assert len(sweep.cautions) == 2 and mentions(sweep, "transitional")


@pytest.mark.parametrize(("flow", "doubtful"), [("22 L/s", True), ("48 L/s", True), ("50 L/s", False)])
def test_a_smooth_passage_may_stay_laminar_up_to_re_10_000(flow, doubtful):
    result = heat_sink.solve(**SINK | dict(flow_rate=flow))
    assert (4000 < result.Re < 10_000) == mentions(result, "may still be laminar") == doubtful


def test_cautions():
    assert mentions(solve(flow_rate="10 L/s"), "outside the range of the Dittus–Boelter")
    assert mentions(solve(flow_rate="400 L/s"), "Mach")
    assert mentions(
        solve(passage_width="1 mm", passage_height="50 mm", length="1 m"), "tenth of the pressure"
    )
    assert mentions(solve(T_inlet="27 K"), "Did you mean °C?")


def test_the_textbook_route_has_no_pole_at_a_trickle():
    drops = solve(power="0 W", flow_rate=Q(np.geomspace(0.001, 60, 500), "L/s")).pressure_drop.m
    assert all(np.diff(drops) > 0)


def test_heat_may_flow_out_of_the_air():
    warmed, cooled = (solve(power=power, correlation="auto").T_surface.m for power in ("50 W", "-50 W"))
    assert 27 - cooled == approx(warmed - 27)


# Qu and Mudawar, Int. J. Heat Mass Transfer 45 (2002) 2549, read from their figure: W/cm², Re, Pa.
@pytest.mark.parametrize(("flux", "Re", "measured"), [(100, 889.2, 30488), (200, 864.1, 25522)])
def test_a_hot_wall_lowers_waters_pressure_drop_as_measured(flux, Re, measured):
    flow = 21 * Re * water("15 °C").nu * Q(0.231 + 0.713, "mm") / 2
    result = heat_sink.solve(
        *(Q(4.48 * flux, "W"), flow, 21, "0.231 mm", "0.713 mm", "44.764 mm", "15 °C"),
        fluid=water.at(pressure="3 bar"),
        insulated_wall=True,
        fin_thickness="0.236 mm",
        fin_conductivity="401 W/mK",
        end_losses=True,
    )
    assert result.pressure_drop.m == approx(measured, rel=0.15)  # without the correction, over 40 % high
