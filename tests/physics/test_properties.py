import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

from course_utils import Fluid, InputError, Q, air, water
from course_utils.physics.coolants import isobars
from course_utils.physics.coolants.records import RECORDS


@pytest.mark.parametrize(
    ("fluid", "name", "kelvins", "pascals"),
    [
        (air, "Air", (200.5, 1999), 101325),
        (air, "Air", (220, 500), 20e3),
        (air, "Air", (220, 500), np.linspace(5e4, 5e5, 37)),
        (water, "Water", (273.2, 373), 101325),
        (water, "Water", (273.2, 420), 5e5),
    ],
)
def test_properties_are_coolprops(fluid, name, kelvins, pascals):
    T = np.linspace(*kelvins, 37)
    ours = fluid(Q(T, "K"), pressure=Q(pascals, "Pa"))
    for value, letter in ((ours.rho.m, "D"), (ours.cp.m, "C"), (ours.mu.m, "V"), (ours.k.m, "L")):
        assert value == approx(PropsSI(letter, "T", T, "P", pascals, name), rel=1e-5)


@pytest.mark.parametrize(
    ("name", "pascals"),
    [("water", 101325), *(("air", p) for p in (1e3, 10e3, 30e3, 55e3, 80e3, 101325, 110e3))],
)
def test_the_stored_tables_are_coolprops_at_and_between_their_points(name, pascals):
    stored = isobars.isobar(name, pascals)
    assert np.allclose(stored.T, isobars.tabulate(name, pascals)[0], rtol=1e-9, atol=0)
    T = np.concatenate([stored.T, (stored.T[1:] + stored.T[:-1]) / 2])
    for ours, theirs in zip(stored(T), RECORDS[name].properties(T, pascals), strict=True):
        # Water's expansion coefficient passes through zero, at 4 °C.
        assert ours == approx(theirs, rel=1e-6, abs=1e-7 * abs(theirs).max())


def test_water_is_liquid_from_its_triple_point_to_its_boiling_point():
    assert water(Q([0.01, 99.97], "°C")).rho.m == approx([999.84, 958.37], abs=0.01)


def test_altitude_is_the_standard_atmospheres():
    assert air.at(altitude="3000 m")("300 K").rho.m == approx(air("300 K", "70.12 kPa").rho.m, rel=1e-3)


def test_a_fluid_fills_in_what_follows():
    fluid = Fluid(rho="1000 kg/m³", nu="1 cSt", cp="4 kJ/kgK", k="0.5 W/mK")
    assert (fluid.mu.m, fluid.Pr) == approx((1e-3, 8))
    assert Fluid(k="0.5 W/mK").rho is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: air("27 K"), "27 K.*Did you mean °C"),
        (lambda: air(300), "temperature: needs a unit"),
        (lambda: air("300 K", pressure="70 Pa"), "pressure: give an absolute pressure"),
        (lambda: air.at(altitude="100 km"), "altitude"),
        (lambda: air.at(), "either pressure or altitude"),
        (lambda: water("101 °C"), "boil"),
        (lambda: water("95 °C", pressure="70 kPa"), "boils at 89.9 °C"),
        (lambda: water(Q([10, -1], "°C")), "freeze"),
        (lambda: Fluid(rho="1 kg/m³", nu="1 cSt", mu="1 cP"), "only one of mu and nu"),
        (lambda: air("-80 °C"), "Give -73.15 to"),
        (lambda: Fluid(mu="18.5e-6 Pa·s", cp="1007 J/kgK", k="26.3 W/mK", Pr=0.7), "power of ten"),
        (lambda: Fluid(Pr=-1), "Pr: is -1"),
    ],
)
def test_impossible_fluids_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
