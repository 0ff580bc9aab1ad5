"""The givens of the textbook solution. Its printed figures hold only for these."""

from typing import Any

from ...quantities.units import Q

SOURCE_TUBES: dict[str, Any] = {
    "N": 20,
    "D": Q("10 mm"),
    "L": Q("750 mm"),
    "m_dot_1": Q("200 g/s"),
    "T_in": Q("7 °C"),
    "T_p": Q("32 °C"),
    "c_p": Q("4184 J/(kg·K)"),
    "mu": Q("1080e-6 Pa·s"),
    "k": Q("0.598 W/(m·K)"),
    "Pr": 7.56,
}
SOURCE_BOARDS: dict[str, Any] = {
    "N": 10,
    "L": Q("600 mm"),
    "W": Q("350 mm"),
    "V": Q("10 m/s"),
    "T_inf": Q("7 °C"),
    "T_s": Q("47 °C"),
    "nu": Q("15.89e-6 m²/s"),
    "k": Q("0.0263 W/(m·K)"),
    "Pr": 0.707,
}
