"""The general models, run on the exercises' givens. An exercise's own steps must come to the same."""

import math

from ht import turbulent_Dittus_Boelter

from course_utils import Board, Chip, Fan, Fluid, Q, air, cold_plate, duct, heat_sink, open_plate
from course_utils.lessons.lesson4 import SOURCE_TUBES
from course_utils.physics.design import chip_paths
from course_utils.physics.laws.boundary_layer import similarity
from course_utils.quantities.roots import root_between

AIR = {"rho": "1.10 kg/m³", "c_p": "1007 J/(kg·K)", "nu": "17.7e-6 m²/s", "k": "0.0279 W/(m·K)", "Pr": 0.705}
BOARD = {"length": "200 mm", "width": "150 mm", "T_air": "25 °C"}


def fluid(s, *names):
    return Fluid(**{name.replace("c_p", "cp"): s[name] if name in s else AIR[name] for name in names or AIR})


def plate(s):
    sizes = {"length": s["L"], "width": s["W"], "T_surface": s["T_s"], "T_air": s["T_inf"]}
    return sizes | {"fluid": fluid(s, "nu", "k", "Pr")}


def shed(s, **options):
    return open_plate.dissipation(velocity=s["V"], **plate(s), **options)


def channel(s):
    sizes = {"length": s["L"], "width": s["W"], "gap": s["b"]}
    return {"power": s["q"], "T_air": s["T_in"], "fluid": fluid(s), **sizes}


def two_walls(s):
    return duct.peak_temperature(velocity=s["V"], heated_walls=2, **channel(s))


def sound_velocity(s):  # the duct's own model has Gnielinski's law, so this is ht's
    D = 2 / (1 / s["W"] + 1 / s["b"])

    def excess(speed):
        V = Q(speed, "m/s")
        h = turbulent_Dittus_Boelter((V * D / s["nu"]).m_as(""), s["Pr"]) * s["k"] / D
        resistance = 1 / (s["rho"] * V * s["W"] * s["b"] * s["c_p"]) + 1 / (h * s["L"] * s["W"])
        return (s["q"] * resistance).m_as("K") - (s["T_s"] - s["T_in"]).m

    return Q(root_between(excess, 1.0, 100.0), "m/s")


def sink(s, power="1 W", **options):
    length, T_inlet = (s["L"], s["T_in"]) if "L" in s else ("300 mm", "25 °C")
    sizes = s["N"], s["w"], s["H"], length
    return heat_sink.solve(power, s["V_dot"], *sizes, T_inlet, "dittus_boelter", fluid(s), **options)


def rating(s):  # with constant properties, the rise is in proportion to the power
    return Q("1 W") * (s["T_s"] - s["T_in"]) / (sink(s, contact_resistance=s["R_c"]).T_surface - s["T_in"])


def tubes(s):
    sizes = s["m_dot"] / s["N"], s["D"], s["L"], s["N"]
    return cold_plate.solve(*sizes, s["T_in"], s["T_p"], "dittus_boelter", fluid(s, "c_p", "mu", "k", "Pr"))


def source_tube(length, T_in="7 °C", T_p="32 °C"):
    water = fluid(SOURCE_TUBES, "c_p", "mu", "k", "Pr")
    return cold_plate.solve("0.2 kg/s", "10 mm", length, 1, T_in, T_p, "dittus_boelter", water)


def core(s):  # conduction is in proportion to the thickness
    return (
        Q("1 mm")
        * s["q"]
        / cold_plate.board_conduction(s["L"], s["W"], "1 mm", s["k_core"], s["T_s"], s["T_p"])
    )


def crossing(s):
    fan = Fan([("0 L/s", s["p_0"]), (s["V_dot_0"], "0 Pa")])
    return fan.operating_point(lambda flow: s["p_1"] * (flow / s["V_dot_1"]) ** 2).flow_rate


def largest_sink_resistance(s):
    # A base no larger than the chip has no spreading of its own, so the given one stands for the sink.
    q, b = s["q"], s["b"]
    chip = Chip("chip", q, b / 2, b / 2, b, b, R_jc=s["R_jc"])
    joint = (s["t_pad"] / s["k_pad"]).m_as("K m^2/W")
    T_air, R_spread = s["T_inf"].m_as("K"), s["R_spread"].m_as("K/W")
    base = chip_paths.Base(0.005, 200, T_coolant=T_air, resistance=R_spread, joint=joint, contact=1)
    (T_with_perfect_sink,) = chip_paths.temperatures(Board(b, b, chips=[chip]), base).junctions
    return Q(s["T_j"].m_as("K") - T_with_perfect_sink, "K") / q


def spreading_length(s):
    return (s["k_Cu"] * s["t_Cu"] / (2 * s["h"])).to("mm^2") ** 0.5


def junction(s):
    ratio = (spreading_length(s) / s["b"]).m_as("") * math.sqrt(math.pi)
    spreading = (math.log(2 * ratio) - 0.5772157 + 0.25) / (2 * math.pi * s["k_Cu"] * s["t_Cu"])
    return s["T_inf"].to("K") + s["q"] * (s["R_jb"] + spreading)


def keep_out(s):
    return spreading_length(s) * math.log(((s["T_0"] - s["T_inf"]) / (s["T_max"] - s["T_inf"])).m_as(""))


def module_rating(s):
    both_faces = 2 * s["h"] * s["L"] * s["W"]
    return (s["T_j"] - s["T_inf"]) * both_faces / (1 + (s["R_jb"] * both_faces).m_as(""))


def thickness(s):
    edge = root_between(lambda eta: similarity(1.0, 0.0)(eta)[1] - 0.99, 1.0, 10.0)
    return edge * (s["nu"] * s["L"] / s["V"]) ** 0.5


def passage(s):
    flow = s["u_m"] * s["w"] * s["H"]
    return heat_sink.solve("0 W", flow, 1, s["w"], s["H"], s["L"], "25 °C", "fully_developed", fluid(s))


# By lesson and name: the model, and the field of its result that is the answer, unless it is the answer itself.
MODELS = {
    "lesson1-velocity": (
        lambda s: open_plate.required_velocity(power=s["q"], sides=2, **plate(s)),
        "velocity",
    ),
    "lesson1-power-formula": (shed, "power"),
    "lesson1-long-board": (shed, "power"),
    "lesson1-power-budget": (lambda s: shed(s, sides=2, heating="uniform_flux"), "power"),
    "lesson1-forwards": (shed, "power"),
    "lesson2-note-velocity": (
        lambda s: duct.required_velocity(T_surface=s["T_s"], method="note", **channel(s)),
        "velocity",
    ),
    "lesson2-outlet-wall": (two_walls, "T_surface"),
    "lesson2-outlet-formula": (two_walls, "T_outlet"),
    "lesson2-least-velocity": (
        lambda s: duct.required_velocity(T_surface=s["T_s"], **channel(s)),
        "velocity",
    ),
    "lesson2-sound-velocity": (sound_velocity, ""),
    "lesson2-outlet-air": (lambda s: duct.peak_temperature(velocity=s["V"], **channel(s)), "T_outlet"),
    "lesson3-board-temperature": (lambda s: sink(s, s["q"]), "T_surface"),
    "lesson3-pressure-drop": (sink, "pressure_drop"),
    "lesson3-fan-formula": (sink, "fan_power"),
    "lesson3-power-rating": (rating, ""),
    "lesson3-reynolds": (sink, "Re"),
    "lesson4-water-heat": (tubes, "power"),
    "lesson4-air-heat": (lambda s: s["N"] * shed(s, sides=2).power, ""),
    "lesson4-outlet-formula": (tubes, "T_outlet"),
    "lesson4-core-thickness": (core, ""),
    "lesson4-long-tube": (lambda s: source_tube(s["L"], s["T_in"], s["T_p"]), "T_outlet"),
    "lesson5-operating-point": (crossing, ""),
    "lesson5-sink-resistance": (largest_sink_resistance, ""),
    "lesson6-junction": (junction, ""),
    "lesson6-keep-out": (keep_out, ""),
    "lesson6-module-rating": (module_rating, ""),
    "lesson6-spreading-length": (spreading_length, ""),
    "appendix_a-thickness": (thickness, ""),
    "appendix_b-laminar-drop": (passage, "pressure_drop"),
    "appendix_b-laminar-coefficient": (passage, "h"),
}


def rear_zone(s):  # the front zone is a shorter board
    front = open_plate.dissipation(velocity=s["V"], **plate(s) | {"length": s["x_1"]})
    return shed(s).power - front.power


def sink_resistance(s):
    return (sink(s, "1 W").T_surface - s["T_in"]) / Q("1 W")


def serpentine(s):
    water = fluid(s, "c_p", "mu", "k", "Pr")
    length = s["N"] * s["L"]
    return cold_plate.solve(s["m_dot"], s["D"], length, 1, s["T_in"], s["T_p"], "dittus_boelter", water)


# The same, for each calculated part of an exercise with parts.
PART_MODELS = {
    "lesson1-rear-of-board": {"a": (shed, "Re"), "b": (shed, "power"), "c": (rear_zone, "")},
    "lesson3-power-module": {
        "a": (sink, "h"),
        "b": (sink_resistance, ""),
        "c": (lambda s: sink(s, s["q"], contact_resistance=s["R_c"]), "T_surface"),
    },
    "lesson4-serpentine": {"a": (serpentine, "h"), "b": (serpentine, "T_outlet"), "c": (serpentine, "power")},
}


def power_along(length):
    width = {200: "150 mm", 150: "200 mm"}[length]
    return open_plate.dissipation("2 m/s", f"{length} mm", width, "70 °C", "25 °C").power


def h_in_gap(gap):
    return duct.peak_temperature(velocity="1 m/s", power="5 W", gap=gap, **BOARD).h


def fan_power(flow):
    return heat_sink.solve("50 W", flow, 20, "6 mm", "25 mm", "150 mm", "27 °C", "dittus_boelter").fan_power


def flow_at(altitude):
    rho = air.at(altitude=altitude)("20 °C").rho
    fan = Fan([("0 L/s", "60 Pa"), ("20 L/s", "0 Pa")]).scaled(density=rho)
    return fan.operating_point(lambda flow: rho * (flow / Q("16 cm²")) ** 2 / 2).flow_rate


def junction_rise(velocity):
    cpu = Chip("CPU", "5 W", "100 mm", "75 mm", "20 mm", "20 mm", "5 K/W")
    return Board("200 mm", "150 mm", "4 oz", chips=[cpu]).solve(velocity, "25 °C").T_junction["CPU"].m - 25


# Of each concept question: a model, its argument before and after, and the ratio that each option claims.
RATIOS = {
    "lesson1-turned": (power_along, 200, 150, [0.87, 1, 1.15, 1.33]),
    "lesson2-half-gap": (h_in_gap, "4 mm", "2 mm", [0.5, 1, 1.15, 2]),
    "lesson3-double-flow": (fan_power, "60 L/s", "120 L/s", [2, 4, 6.7, 8]),
    "lesson4-double-length": (lambda L: source_tube(L).power, "750 mm", "1500 mm", [1, 1.41, 1.76, 2]),
    "lesson5-thin-air": (flow_at, "0 m", "3000 m", [0.69, 0.83, 1, 1.2]),
    "lesson6-twice-the-air": (junction_rise, "2 m/s", "4 m/s", [0.5, 0.71, 0.85, 0.95]),
    "appendix_a-tenfold-prandtl": (lambda Pr: similarity(Pr, 0.0)(0)[4], 0.7, 7.0, [1, 2.2, 3.2, 10]),
}
