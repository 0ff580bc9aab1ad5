import numpy as np
import pint
import pytest
from pytest import approx

from course_utils import InputError, Q

READINGS = {
    (300.15, "K"): ["27 °C", "27 degC", "27 C", "27 ℃", "80.6 F", "27°c", "27 ºC", "27 deg C", "80,6 ℉"],
    (268.15, "K"): ["−5 °C", "– 5 degrees Celsius", "268.15 kelvin", "268.15 k", "268.15 °K"],
    (0.06, "m^3/s"): ["0,06 m^3/s", "0.06 m3/s", "216 m3/h", ".06 m³ s⁻¹", "60 l/s", "6e-2 m**3/s"],
    (0.059937, "m^3/s"): ["127 cfm", "127 CFM", "127 Cfm", "127 cubic feet per minute", "127 cu ft/min"],
    (2.032, "m/s"): ["400 LFM", "400 fpm", "400 ft/min", "2.032 m s-1"],
    (0.00020189, "m^3/s"): ["3.2 gpm", "3.2 GPM"],
    (0.0002, "m^3/s"): ["12 lpm", "12 L/min", "720 LPH"],
    (2670, "W"): [
        "2 670 W",
        "2.67 kw",
        "2.67 KW",
        "2\u202f670\u00a0W",
        "2,670.0 W",
        "2.670,0 W",
        "2670 Watts",
    ],
    (224, "Pa"): ["224 pa", "224 N/m2", "224 PA", "0.224 KPa", "2.24×10² Pa", "2.24 x 10^2 Pa", "2.24 mbar"],
    (98.6, "W/(m^2*K)"): ["98.6 W/m2K", "98.6 W/m²·K", "98.6 W/m^2 K", "98.6 W/m²°C", "98.6 W m-2 K-1"],
    (0.027, "W/(m*K)"): ["0.027 W/mK", "0.027 W/m-K", "0.027 w/m.k", "0,027 W/m/K", "27 mW/(m·K)"],
    (1008, "J/(kg*K)"): ["1008 J/kgK", "1.008 kJ/kg·°C"],
    (0.1, "K/W"): ["0.1 °C/W", "0.1 C/W", "0.18 °F/W"],
    (0.0015748, "m"): ["62 mil", "62 mils", "62 MIL"],
    (0.0381, "m"): ["1 1/2 in", "1½ in", '1-1/2"', "1.5 inches"],
    (0.00635, "m"): ["1/4 in", "¼ in"],
    (0.006, "m"): ["6mm", "  6   MM ", "6000 µm", "6000 um", "６ mm"],
    (107.11, "Pa"): ["0.43 inH2O", "0.43 in H₂O", "0.43 in. w.g.", "0.43 inches of water", "10.922 mmAq"],
}


@pytest.mark.parametrize(
    ("typed", "value", "unit"), [(typed, *meaning) for meaning, texts in READINGS.items() for typed in texts]
)
def test_text_is_read_as_its_writer_meant(typed, value, unit):
    assert Q(typed).m_as(unit) == approx(value, rel=2e-5)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("2,670 W", "2670 or 2.670"),
        ("6 mm 25 mm", "one value"),
        ("6 mm mm", "one value"),
        ("5 ft 3 in", "one value"),
        ("5-10 W", "one value"),
        ("nan W", "not a number"),
        ("inf W", "not a number"),
        ("1e999 W", "finite"),
        ("9**9**9 W", "plain, finite number"),
        ("2*3 W", "plain, finite number"),
        ("1/0 in", "fraction"),
        ("40/60 W", "two values"),
        ("120/25 mm", "two values"),
        ("25/32 °C", "two values"),
        ("200 gr/s", "more than one meaning"),
        ("60 Nm³/h", "more than one meaning"),
        ("1 MBtu/h", "more than one meaning"),
        ("1.2.3 W", "cannot be read"),
        ("5 mw", "could mean"),
        ("27 °", "unit"),
        ("27", "no unit"),
        ("", "not a number"),
        ("6 furlongz", "not a known unit"),
        ("6 m/", "cannot be read"),
        ("1" * 200 + " W", "over 200 characters"),
        (27, "bare number"),
    ],
)
def test_doubtful_text_is_refused(typed, reason):
    with pytest.raises(InputError, match=reason):
        Q(typed)


def test_text_is_never_evaluated(tmp_path):
    with pytest.raises(InputError):
        Q(f"1 open('{tmp_path}/x','w')")
    assert not list(tmp_path.iterdir())


def test_a_result_converts_to_the_trades_units():
    assert (Q("1 ft³/min").to("cfm").m, Q("1 gal/min").to("gpm").m) == approx((1, 1))


def test_numbers_and_a_unit():
    assert Q([1, 2], "CFM").m_as("ft^3/min") == approx(np.array([1, 2]))
    assert Q("1 in", "mm").m == approx(25.4)


@pytest.mark.parametrize("value", [None, True, 1j, [], ["a"], [[1], [1, 2]]])
def test_only_real_numbers_take_a_unit(value):
    with pytest.raises(InputError, match="real number"):
        Q(value, "m")


def test_a_quantity_from_the_readers_own_registry_is_adopted():
    assert (Q(pint.UnitRegistry().Quantity(1, "inch")) + Q("1 mm")).m_as("mm") == approx(26.4)
