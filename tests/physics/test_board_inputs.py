import pytest
from pytest import approx

from course_utils import Board, Chip, Fluid, InputError, Q, air, water
from tests.cases import mentions

CPU = Chip(name="CPU", power="5 W", x="50 mm", y="75 mm", length="20 mm", width="20 mm", R_jb="5 K/W")
BOARD = Board(length="200 mm", width="150 mm", copper=["1 oz"] * 4, chips=[CPU])
STREAM = dict(velocity="2 m/s", T_air="25 °C")


def rows_of_chips(count):
    places = [divmod(n, 20) for n in range(count)]
    return [Chip(f"U{i},{j}", "10 mW", *Q([4 + 7 * i, 4 + 7 * j, 4, 4], "mm"), "9 K/W") for i, j in places]


@pytest.mark.parametrize(
    "copper",
    [
        "2 oz",
        ["1 oz", "1oz"],
        ["70 µm"],
        ["2.756 mil"],
        "2 oz/ft²",
        Q([1, 1], "oz"),
        [("2 oz", 0.5), ("2 oz", "25 %"), "0.5 oz"],
    ],
)
def test_copper_as_people_give_it(copper):
    assert BOARD.but(copper=copper).sheet_conductance.m_as("W/K") == approx(0.0273 + 0.00046, rel=1e-3)


def test_us_units_give_the_same_board():
    us = Chip("CPU", "17.0607 Btu/hr", "2 in", "3 in", "1 in", "500 mil", "9 °F/W")
    si = Chip("CPU", "5 W", "50.8 mm", "76.2 mm", "25.4 mm", "12.7 mm", "5 °C/W")
    by_us = Board("8 in", "6 in", "2 oz", "62 mil", [us]).solve("400 LFM", "77 °F")
    by_si = Board("203.2 mm", "152.4 mm", "70 um", "1.5748 mm", [si]).solve("2.032 m/s", "298.15 K")
    assert by_us.T_junction["CPU"].m == approx(by_si.T_junction["CPU"].m, rel=1e-5)


def test_a_copy_follows_whichever_of_copper_and_conductance_was_changed():
    metal = BOARD.but(sheet_conductance="0.4 W/K")
    assert metal.but(thickness="1 mm").sheet_conductance.m == 0.4
    assert metal.but(copper=BOARD.copper).sheet_conductance == BOARD.sheet_conductance
    assert BOARD.but(thickness="3 mm").sheet_conductance > BOARD.sheet_conductance


def test_chips_may_touch_each_other_and_the_edge_and_number_500():
    pair = BOARD.but(chips=[CPU.but(x="10 mm", y="140 mm"), CPU.but(name="RAM", x="30 mm", y="140 mm")])
    assert list(pair.solve(**STREAM).T_junction) == ["CPU", "RAM"]
    assert len(BOARD.but(chips=rows_of_chips(500)).solve(**STREAM).T_junction) == 500


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (dict(chips=[CPU.but(x="195 mm")]), "'CPU' is off the board. It runs from x = 185 to 205 mm"),
        (dict(chips=[CPU.but(y="0 mm")]), "off the board.*y = −10 to 10 mm.*centre"),
        (dict(chips=[CPU, CPU.but(name="RAM", x="69 mm")]), "'CPU' and 'RAM' overlap"),
        (dict(chips=[CPU, CPU.but(x="100 mm")]), "2 are named 'CPU'"),
        (dict(chips=rows_of_chips(501)), "501 is more than 500"),
        (dict(chips=[CPU.but(width="20 µm")]), "under a thousandth"),
        (dict(chips="CPU"), "chips: give a list"),
        (dict(chips=None), "chips: give a list"),
        (dict(copper=4), "copper: .*'1 oz'"),
        (dict(copper=["1 W"]), "copper: 1 W is not a layer"),
        (dict(copper=["-1 oz"]), "copper: .* is not a layer"),
        (dict(copper=[("1 oz", 30)]), "copper: the share covered"),
        (dict(copper=[(0.3, "1 oz")]), "copper: the share covered: give a share from 0 to 1"),
        (dict(copper="4 x 1 oz"), "copper: 4 x 1 oz is not a layer. List the layers"),
        (dict(copper=["35 mm"]), "more than the board's thickness"),
        (dict(copper="1 oz", sheet_conductance="1 W/K"), "not both"),
        (dict(sheet_conductance=0.05), "sheet_conductance: needs a unit"),
        (dict(sheet_conductance="20 W/(m K)"), "sheet_conductance: "),
        (dict(sheet_conductance="-1 W/K"), "sheet_conductance: is negative"),
        (dict(length=Q([1, 2], "m")), "length: give one value"),
        (dict(power="-1 W"), "power: is negative"),
        (dict(lenght="1 m"), "'lenght' is not an option"),
    ],
)
def test_a_bad_board_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        BOARD.but(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (dict(name=""), "name: "),
        (dict(power=5), "chip 'CPU': power: needs a unit"),
        (dict(x=Q([1, 2], "mm")), "chip 'CPU': x: give one value"),
        (dict(width="0 mm"), "width: "),
        (dict(R_jb="-1 K/W"), "R_jb: is negative"),
        (dict(T_limit="105 K"), "Did you mean °C"),
    ],
)
def test_a_bad_chip_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        CPU.but(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (dict(velocity=2), "velocity: needs a unit"),
        (dict(velocity="-1 m/s"), "velocity: is negative"),
        (dict(velocity=Q([1, 2], "m/s")), "velocity: give one value"),
        (dict(T_air=None), "T_air: give"),
        (dict(T_air="25 K"), "Did you mean °C"),
        (dict(T_air=Q([20, 30], "°C")), "T_air: give one value"),
        (dict(sides=3), "sides: "),
        (dict(emissivity=90), "emissivity: "),
        (dict(orientation="upright"), "orientation: "),
        (dict(fluid=air(Q([300, 310], "K"))), "fluid: give one"),
        (dict(velocity=None, emissivity=0, buoyancy=False), "nothing cools"),
        (dict(velocity=None, fluid=Fluid(nu="1e-6 m²/s", k="0.6 W/(m K)", Pr=7)), "Give a velocity"),
        (dict(velocity=None, gap="5 mm"), "a duct needs a flow"),
        (dict(gap="5 mm", tripped=True), "tripped: "),
        (dict(heated_walls=2), "heated_walls: "),
    ],
)
def test_bad_cooling_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        BOARD.solve(**STREAM | changes)


@pytest.mark.parametrize("power", ["5 kW", "5 MW", "1e30 W"])
def test_an_absurd_power_is_refused(power):
    with pytest.raises(InputError, match="power: the board would pass"):
        BOARD.but(chips=[CPU.but(power=power)]).solve(**STREAM)


def test_water_may_not_boil():
    with pytest.raises(InputError, match="boil"):
        BOARD.but(chips=[CPU.but(power="300 W")]).solve("0.1 m/s", "25 °C", fluid=water)


@pytest.mark.parametrize(
    ("board", "cooling", "words"),
    [
        (BOARD.but(copper=None), {}, "bare laminate"),
        (
            BOARD.but(chips=[CPU.but(power="0.1 W", width="1.6 mm")]),
            {},
            "CPU: no wider than the board is thick",
        ),
        (BOARD.but(chips=[CPU.but(R_jb=None)]), {}, "CPU: no R_jb"),
        (BOARD.but(chips=[CPU.but(T_limit="60 °C")]), {}, "CPU: the junction is above"),
        (BOARD.but(chips=[CPU.but(power="50 W")]), {}, "read this as a failure"),
        (Board("10 mm", "10 mm", "1 oz", power="0.1 W"), {}, "its edges"),
        (Board("30 mm", "20 mm", "1 oz", power="0.2 W"), dict(velocity=None), "Ra = "),
        (BOARD, dict(fluid=water), "Biot"),
        (BOARD, dict(velocity="0.1 m/s", buoyancy=False), "Buoyancy matters"),
        (BOARD, dict(velocity="0.005 m/s", buoyancy=False), "below 100"),
        (BOARD, dict(velocity="150 m/s"), "Mach"),
        (BOARD, dict(tripped=True), "turbulent plate law"),
        (BOARD, dict(gap="10 mm"), "the walls stay at 25 °C"),
    ],
)
def test_a_stretched_model_says_so(board, cooling, words):
    assert mentions(board.solve(**STREAM | cooling), words)
    assert not mentions(BOARD.solve(**STREAM), words)


def test_a_chips_name_stays_text():
    page = BOARD.but(chips=[CPU.but(name="<b>{U1}", R_jb=None)]).solve(**STREAM)._repr_html_()
    assert page.count("&lt;b&gt;{U1}") == 3 and "<b>{U1}" not in page
