import numpy as np
import pytest
from pytest import approx

from course_utils import InputError, Q, cold_plate, duct, water
from course_utils.physics.design import FAN_WAYS, WAYS
from tests.cases import DESIGN, mentions


@pytest.mark.parametrize("way", FAN_WAYS)
def test_the_flow_lies_on_both_curves(way):
    outcome, (flows, pressures) = DESIGN.cool(way), DESIGN.fan_here.curve()
    assert DESIGN.system_pressure(way, outcome.flow_rate).m == approx(outcome.pressure_drop.m, rel=1e-3)
    assert np.interp(outcome.flow_rate.m, flows.m_as("L/s"), pressures.m) == approx(outcome.pressure_drop.m)


def test_the_duct_is_the_lessons_model_at_the_fans_flow():
    outcome = DESIGN.cool("duct")
    velocity = outcome.flow_rate / Q("1500 mm²")
    direct = duct.peak_temperature(velocity, "30 W", "200 mm", "150 mm", "10 mm", "30 °C")
    assert (outcome.T_surface.m, outcome.margin.m) == approx((direct.T_surface.m, 70 - direct.T_surface.m))


def test_the_cold_plate_takes_the_boards_power_through_the_contact():
    T_plate = Q(DESIGN.cool("cold plate").T_surface.m - 30 * 0.1, "°C")
    flow = Q("0.5 L/min") * water("30 °C").rho
    assert cold_plate.solve(flow, "6 mm", "200 mm", 2, "30 °C", T_plate).power.m == approx(30)


@pytest.mark.parametrize("way", WAYS)
def test_scatter_moves_the_margin(way):
    margins = [DESIGN.cool(way, h_factor).margin.m for h_factor in (0.8, 1, 1.2)]
    assert margins[0] < margins[1] < margins[2]


@pytest.mark.parametrize("way", FAN_WAYS)
def test_thin_air_a_slow_fan_and_more_friction_warm_the_board(way):
    worse = (
        DESIGN.but(altitude="3 km").cool(way),
        DESIGN.but(fan_speed=0.7).cool(way),
        DESIGN.cool(way, 1, 1.1),
    )
    assert all(outcome.margin < DESIGN.cool(way).margin for outcome in worse)


def test_chilled_water_warns_of_dew():
    assert mentions(DESIGN.but(T_water="7 °C").cool("cold plate"), "dew point")


@pytest.mark.parametrize(
    ("changes", "way", "message"),
    [
        (dict(power=30), "duct", "power: needs a unit"),
        (dict(power=Q([1, 2], "W")), "duct", "power: give one value"),
        (dict(T_air="30 K"), "duct", "T_air: .*Did you mean °C"),
        (dict(fan_speed=80), "duct", "fan_speed: .*80 %"),
        (dict(fan=[]), "duct", "fan: give Fan"),
        (dict(colour="red"), "duct", "'colour' is not an option"),
        ({}, "fridge", "way: 'fridge' is not an option"),
        (dict(passages=150), "heat sink", "passages: the fins fill"),
        (dict(power="5 kW"), "cold plate", "water_flow: .*boil"),
    ],
)
def test_refusals(changes, way, message):
    with pytest.raises(InputError, match=message):
        DESIGN.but(**changes).cool(way)
