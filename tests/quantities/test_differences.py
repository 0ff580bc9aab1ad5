import pickle

import pint
import pytest
from pytest import approx

from course_utils import InputError, Q, heat_sink
from tests.cases import DESIGN, SINK


@pytest.mark.parametrize("typed", ["10 Δ°C", "10 ∆°C", "10 ΔK", "18 Δ°F", "10 delta_degC", "10 delta C"])
def test_a_typed_difference_stays_one_in_any_unit(typed):
    rise = Q(typed)
    assert [rise.to("°C").m, rise.m_as("K"), Q(rise, "°F").m, rise.to("K").to("degF").m] == approx(
        [10, 10, 18, 18]
    )
    assert Q(str(rise.to("°C"))) == rise.to("°C")


def test_a_margin_is_a_difference():
    outcome = DESIGN.cool("duct")
    kelvins = 70 - outcome.T_surface.m
    for margin in (outcome.margin, pickle.loads(pickle.dumps(outcome)).margin):
        assert (margin.m, margin.to("°C").m, margin.to("°F").m) == approx((kelvins, kelvins, 1.8 * kelvins))
        assert (
            (outcome.T_surface + margin).m_as("°C") == (margin + outcome.T_surface).m_as("°C") == approx(70)
        )
    assert f"{outcome.margin:.1f~P}" == f"{kelvins:.1f} K" and str(outcome.margin).endswith(" K")


def test_a_difference_is_not_taken_for_a_temperature():
    with pytest.raises(InputError, match="T_inlet: this is a temperature difference"):
        heat_sink.solve(**SINK | {"T_inlet": "300 ΔK"})


def test_results_mix_with_pints_own_quantities_and_survive_pickling():
    result = heat_sink.solve(**SINK)
    assert pint.Quantity(100, "Pa") < result.pressure_drop < pint.Quantity(1, "kPa")
    assert (pickle.loads(pickle.dumps(result)).T_surface - result.T_surface).m == 0
