"""The textbook problem's givens. Its printed answers hold only for these."""

from typing import Any

from ...quantities.units import Q

SOURCE: dict[str, Any] = {
    "q": Q("50 W"),
    "V_dot": Q("0.060 m³/s"),
    "N": 20,
    "w": Q("6 mm"),
    "H": Q("25 mm"),
    "L": Q("150 mm"),
    "T_in": Q("27 °C"),
    "rho": Q("1.1281 kg/m³"),
    "c_p": Q("1008 J/(kg·K)"),
    "nu": Q("16.89e-6 m²/s"),
    "k": Q("0.0270 W/(m·K)"),
    "Pr": 0.706,
}
