import sys

import pytest
from pytest import approx

from course_utils import Fan, InputError, Q
from tests.cases import FAN_POINTS, mentions
from tests.workbooks import save_workbook

STRAIGHT = Fan([("0 L/s", "100 Pa"), ("40 L/s", "0 Pa")])


def system(pascals_at_one_litre):
    return lambda flow: Q(pascals_at_one_litre * flow.m_as("L/s") ** 2, "Pa")


def test_operating_point_solves_the_quadratic():
    point = STRAIGHT.operating_point(system(0.125))
    assert (point.flow_rate.m, point.pressure.m, point.fan_power.m) == approx((0.02, 50, 1), rel=1e-5)


def test_order_and_repeats_do_not_matter():
    jumbled = Fan([FAN_POINTS[index] for index in (2, 0, 3, 1, 2)])
    assert (
        jumbled.operating_point(system(0.2)).flow_rate
        == Fan(FAN_POINTS).operating_point(system(0.2)).flow_rate
    )


def test_fan_laws():
    flows, pressures = STRAIGHT.scaled(speed=2, density="0.6 kg/m³").points
    assert (flows.m[-1], pressures.m[0]) == approx((0.08, 200))


def test_a_stall_dip_gives_the_least_flow_and_a_caution():
    dipping = Fan([("0 L/s", "100 Pa"), ("10 L/s", "5 Pa"), ("15 L/s", "60 Pa"), ("40 L/s", "0 Pa")])
    point = dipping.operating_point(system(0.1))
    assert point.flow_rate.m < 0.01 and mentions(point, "stall")


@pytest.mark.parametrize(
    ("steepness", "remedy"), [(10, "low-flow end is missing"), (0.001, "at zero pressure")]
)
def test_curves_that_never_meet(steepness, remedy):
    with pytest.raises(InputError, match=remedy):
        Fan([("10 L/s", "80 Pa"), ("20 L/s", "50 Pa")]).operating_point(system(steepness))


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        ([], "two different points"),
        ([("1 CFM", "1 Pa")] * 2, "two different points"),
        (["1 CFM", "1 Pa"], "pairs"),
        (None, "pairs"),
        ([("1 Pa", "1 CFM"), ("2 CFM", "0 Pa")], "number 1: .* wrong dimension"),
        ([("1 CFM", "9 Pa"), (2, 0)], "number 2: needs a unit"),
        ([("1 CFM", "9 Pa"), ("2 CFM", "-1 Pa")], "negative"),
        ([("1 CFM", "9 Pa"), ("1 CFM", "8 Pa")], "same flow"),
        ([(f"{n} CFM", f"{(20 - n) * (1 + n % 2)} Pa") for n in range(20)], "one curve at a time"),
        ([("1 CFM", "1 Pa"), ("2 CFM", "8 Pa")], "does not fall"),
    ],
)
def test_bad_points(points, reason):
    with pytest.raises(InputError, match=f"^points.*{reason}"):
        Fan(points)


@pytest.mark.parametrize(
    "ends",
    [
        [("-0.04 L/s", "100 Pa"), ("40 L/s", "-0.03 Pa")],
        [("1 L/s", "97.5 Pa"), ("38.8 L/s", "3 Pa")],
        [("0 L/s", "101 Pa"), ("0 L/s", "99 Pa"), ("40 L/s", "1 Pa"), ("40 L/s", "0 Pa")],
        [("0 L/s", "100 Pa"), ("39.9 L/s", "0 Pa"), ("40 L/s", "0.5 Pa")],
    ],
)
def test_a_digitisers_noise_is_absorbed(ends):
    fan = Fan([("20 L/s", "50 Pa"), *ends])
    free, choked = fan.operating_point(system(1e-4)), fan.operating_point(system(1e4))
    assert (free.flow_rate.m, choked.pressure.m) == approx((0.04, 99), rel=0.03)
    assert not free.cautions


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **units):
        (tmp_path / "fan.csv").write_bytes(text.encode(saved_as))
        return Fan.read(tmp_path / "fan.csv", **units)

    return read


UNITS = dict(flow="m³/h", pressure="Pa")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("0; 120,5\n36; 60\n72; 0", UNITS),
        ("X,Y\n0,120.5\n36,60\n72,0\n", UNITS),
        (
            "Lüfter 120 mm;\r\nDruck [Pa];Volumenstrom [m³/h]\r\n120,5;0\r\n60;36\r\n0;72",
            dict(saved_as="cp1252"),
        ),
        (
            "Air flow\tStatic pressure\r\nL/s\tkPa\r\n0\t0.1205\r\n10\t0.06\r\n20\t0\r\n",
            dict(saved_as="utf-16"),
        ),
        ("pressure,flow\n120.5,0\n60,36\n0,72\nMeasured at 12 V", UNITS),
        ("Speed,3000 rpm\nno.,flow_lps,Pressure in Pa,dBA\n1,0,120.5,40\n2,10,60,\n3,20,0,38", {}),
        ("# Static pressure (Pa)   Air flow (L/s)\n 120.5  0\n# stall\n 60  10\n 0  20", {}),
        ("120.5 Pa,0 L/s\n60 Pa,10 L/s\n0 Pa,1200 L/min", {}),
        ("L/s,CFM,Pa\n0,0,120.5\n10,21.2,60\n20,42.4,0", {}),
        ("Y,X\n120.5,0\n60,36\n0,72", UNITS),
        ("Column A,Column B\n0,120.5\n36,60\n72,0", UNITS),
        ("Давление;Расход\r\n120,5;0\r\n60;36\r\n0;72", UNITS | dict(saved_as="cp1251", encoding="cp1251")),
        ("静压（Pa）,风量（CMM）\r\n120.5,0\r\n60,0.6\r\n0,1.2", dict(saved_as="utf-8-sig")),
        ("Maker,Model,L/s,Pa,Note\nA,F12,0,120.5,shut off\nA,F12,10,60,\nA,F12,20,0,max flow", {}),
        ("A;Axial flow;0;120,5;a\nA;Axial flow;36;60;b\nA;Axial flow;72;0;c", UNITS),
        ("Volts,12,Speed,3000\nModel,Size,Pa,L/s\nF,120,120.5,0\nF,120,60,10\nF,120,0,20", {}),
        ("Point,L/s,Pa\nmax pressure,0,120.5\nrated,10,60\nmax flow,20,0", {}),
        ("Fan F12\nPressure (Pa),120.5,60,0\nFlow (L/s),0,10,20", {}),
        ("Point;;1;2;3\nFlow;L/s;0;10;20\nPressure;Pa;120,5;60;0\nNoise;dBA;40;39;38", {}),
        ("0 L/s,10 L/s,20 L/s\n120.5 Pa,60 Pa,0 Pa", {}),
        ("Q / (L/min);p / Pa\n0;120,5\n600;60\n1.200;0", {}),
    ],
)
def test_files_as_people_have_them(read, text, options):
    flows, pressures = read(text, **options).points
    assert (flows.m_as("L/s"), pressures.m) == (approx([0, 10, 20]), approx([120.5, 60, 0]))


@pytest.mark.parametrize(
    ("unit", "pascals"),
    [
        ("mmH2O", 9.807),
        ("mm H₂O", 9.807),
        ("mmAq", 9.807),
        ("mmWS", 9.807),
        ("cmH2O", 98.07),
        ("in. w.g.", 249.1),
    ],
)
def test_columns_of_water_in_the_header_or_the_arguments(read, unit, pascals):
    for fan in (read(f"CFM,pressure ({unit})\n0,1\n5,0"), read("0,1\n5,0", flow="CFM", pressure=unit)):
        assert fan.points[1].m[0] == approx(pascals, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "units", "reason"),
    [
        ("0,9\n5,0", {}, "unit of the flow is not stated"),
        ("flow (10⁻³ m³/s),Pa\n0,9\n5,0", {}, "unit of the flow is not stated"),
        ("CFM,Pa\n0,9\n5,0", UNITS, "flow: is given as 'm³/h', but fan.csv says CFM"),
        ("0,9\n5,0", dict(flow="Pa", pressure="CFM"), "flow: give the unit"),
        ("0,9,1\n5,0,2", UNITS, "line 1: there are 3 columns"),
        ("CFM,low (Pa),high (Pa)\n0,9,19\n5,0,8", {}, "line 2: 2 columns give different values"),
        ("0;900\n1,200;0", UNITS, "line 2: '1,200' could mean"),
        ("0,9\n2,n/a\n5,0", UNITS, "line 2: the pressure is 'n/a'"),
        ("0,\n2,4\n5,0", UNITS, "line 1: the pressure is ''"),
        ("CFM,Pa\n#REF!,9\n2,4\n5,0", {}, "line 2: the flow is '#REF!'"),
        ("0,9\n2,4\n5", UNITS, "line 3: the pressure is ''"),
        ("0,9\n2,4\n5,-3", UNITS, "line 3: is negative"),
        ("0,9\n5,0\n0,19\n8,0", UNITS, "line 3: has the same flow as line 1"),
        ("Static pressure Air flow\n9 0\n0 5", UNITS, "line 1: spaces"),
        ("Ciśnienie;Wydajność\n9;0\n0;5", UNITS, "line 1: it is not clear which of 'Ciśnienie' and"),
        ("Wydajność,0,5\nCiśnienie,9,0", UNITS, "line 1: .* down or across"),
        ("max pressure,0,9\nrated,2,4\nmax flow,5,0", UNITS, "down or across"),
        ("0,2,5\n9,4,0", UNITS, "one point to a line"),
        ("flow,0,2,5\npressure,9,n/a,0", UNITS, "column 3: the pressure is 'n/a'"),
        ("Nothing but words", UNITS, "no line holds a flow and a pressure"),
        ("#,0,9\n#,2,4\n#,5,0", UNITS, "no line holds a flow and a pressure"),
        pytest.param("0,9\n" * 250_001, UNITS, "over 1 MB", id="large"),
    ],
)
def test_doubtful_files(read, text, units, reason):
    with pytest.raises(InputError, match=reason):
        read(text, **units)


@pytest.mark.parametrize(
    ("flow", "pressure", "units"),
    [(21, 0.18, ("CFM", "inH2O")), (3.7, 0.12, ("CFM", "inH2O")), (1.5, 30, ("m³/min", "Pa"))],
)
def test_a_headerless_file_with_the_pressure_first_is_cautioned(tmp_path, flow, pressure, units):
    (tmp_path / "right.csv").write_text(f"0,{pressure}\n{flow},0\n")
    (tmp_path / "swapped.csv").write_text(f"{pressure},0\n0,{flow}\n")
    assert not Fan.read(tmp_path / "right.csv", *units).cautions
    assert mentions(
        Fan.read(tmp_path / "swapped.csv", *units).scaled(0.5).operating_point(system(1)), "flow comes first"
    )


@pytest.mark.parametrize("last", ["21,0,", "21,0,0"])
def test_a_column_for_each_speed_is_named_as_such(tmp_path, last):
    (tmp_path / "two.csv").write_text(
        f"CFM,100% PWM (inH2O),50% PWM (inH2O)\n0,0.18,0.05\n10,0.09,0\n{last}\n"
    )
    with pytest.raises(InputError, match="2 columns give different values of the pressure"):
        Fan.read(tmp_path / "two.csv")


def test_a_columns_name_may_start_with_a_number(tmp_path):
    (tmp_path / "one.csv").write_text("3000 rpm (Pa),L/s\n100,0\n0,40\n")
    assert Fan.read(tmp_path / "one.csv").points[0].m == approx([0, 0.04])


@pytest.mark.parametrize("text", ["flow,0,72\npressure,120,0", "pressure,120,0\nflow,0,72"])
def test_two_points_written_across(read, text):
    flows, pressures = read(text, **UNITS).points
    assert (flows.m_as("L/s"), pressures.m) == (approx([0, 20]), approx([120, 0]))


CURVE = [["Fan F12"], [], ["", "Model", "m³/min", "Pa"], ["", "F12", 0, "120,5"], ["", "F12", 1.125, 0]]


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_a_workbook_is_read(suffix, tmp_path):
    path = save_workbook(tmp_path / f"fan{suffix}", Notes=[["At 12 V"]], Curve=CURVE)
    flows, pressures = Fan.read(path).points
    assert (flows.m_as("m³/min"), pressures.m) == (approx([0, 1.125]), approx([120.5, 0]))


def test_one_of_several_sheets_must_be_named(tmp_path):
    path = save_workbook(tmp_path / "fan.xlsx", Fast=CURVE, Slow=[["L/s", "Pa"], [0, 30], [9, 0], [3, "?"]])
    assert Fan.read(path, sheet="Fast").points[1].m[0] == 120.5
    for sheet, words in {None: "sheets Fast, Slow", "Fats": "one of: Fast, Slow", "Slow": "row 4"}.items():
        with pytest.raises(InputError, match=words):
            Fan.read(path, sheet=sheet)


def test_where_workbooks_cannot_be_read_csv_is_asked_for(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(InputError, match="Save the table as CSV"):
        Fan.read(save_workbook(tmp_path / "fan.xlsx", Curve=CURVE))
