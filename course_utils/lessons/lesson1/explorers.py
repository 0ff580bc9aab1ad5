from functools import cache
from typing import Any

import numpy as np

from ...physics import open_plate
from ...physics.correlations import PLATE_TRANSITION
from ...physics.properties import Fluid, air
from ...quantities.units import Numbers, Q
from ...teaching.explorer import Menu, Slider, Switch, View, explorer
from ...teaching.picture import Axis, Mark, Panel, roomy
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED

BOARD: dict[str, Any] = {"length": Q("200 mm"), "width": Q("150 mm"), "T_air": Q("25 °C")}
LIMIT = Q("70 °C")
_HEATING = Menu("Heating", {"one temperature": "isothermal", "uniform flux": "uniform_flux"})
_TRIPPED = Switch("Tripped: turbulent from the leading edge")
_X = Q(np.linspace(0, 1, 81) ** 2 * BOARD["length"].m, "mm")
_SPEEDS = Q(np.geomspace(0.05, 100, 120), "m/s")


@cache
def film_air() -> Fluid:
    return air(LIMIT + (BOARD["T_air"] - LIMIT) / 2)


def _thickness(velocity: float, nu: float, tripped: bool) -> Numbers:
    """In mm: Blasius's while laminar, then the one-seventh power law's."""
    x = np.maximum(_X.m_as("m"), 1e-12)
    Re = velocity * x / nu
    return 1000 * x * np.where(tripped | (Re > PLATE_TRANSITION), 0.37 * Re**-0.2, 4.91 * Re**-0.5)


@explorer(
    "Boundary-layer thickness and surface temperature along the board, beside the printed model's.",
    velocity=Slider("Velocity (m/s)", 1.61, 0.5, 80),
    power=Slider("Power (W)", 15, 5, 100, 1),
    heating=_HEATING,
    tripped=_TRIPPED,
    radiation=Switch("Radiation, emissivity 0.9, to walls at 25 °C"),
)
def explore_surface(velocity: float, power: float, heating: str, tripped: bool, radiation: bool) -> View:
    case = {"velocity": Q(velocity, "m/s"), "power": Q(power, "W"), **BOARD}
    printed = open_plate.peak_temperature(**case)
    yours = printed
    if tripped or radiation or heating != "isothermal":
        yours = open_plate.peak_temperature(
            **case, heating=heating, tripped=tripped, emissivity=0.9 * radiation
        )
    nu, printed_nu = (velocity * BOARD["length"].m_as("m") / result.Re for result in (yours, printed))
    layer, printed_layer = _thickness(velocity, nu, tripped), _thickness(velocity, printed_nu, False)
    along = Axis("distance from the leading edge (mm)", 0, _X.m[-1])
    top = roomy([yours.T_surface.m, printed.T_surface.m], 120, 250, 500, 1500)
    return View(
        [
            Panel(
                along,
                Axis("boundary layer (mm)", 0, roomy([layer, printed_layer], 16, 32)),
                [
                    Mark(_X.m, layer, "your settings"),
                    Mark(_X.m, printed_layer, "printed model", GREY, "dashed"),
                ],
            ),
            Panel(
                along,
                Axis("surface temperature (°C)", 20, top),
                [
                    Mark(_X.m, yours.temperature_at(_X).m),
                    Mark(_X.m, printed.T_surface.m, "", GREY, "dashed"),
                    Mark(_X.m, LIMIT.m, "limit", RED, "dotted"),
                ],
            ),
        ],
        {
            "Hottest point": yours.T_surface,
            "Printed model": printed.T_surface,
            "Re": yours.Re,
            "Flow": yours.regime,
        },
        yours.cautions,
    )


@cache
def _printed_curve() -> Numbers:
    return open_plate.dissipation(velocity=_SPEEDS, T_surface=LIMIT, **BOARD).power.m


@explorer(
    "The velocity that holds the board at 70 °C against its power, with the flow regimes shaded.",
    power=Slider("Power (W)", 15, 3, 400),
    altitude=Slider("Altitude (m)", 0, 0, 5000, 250),
    heating=_HEATING,
    sides=Menu("Cooled faces", {"one": 1, "two": 2}),
    tripped=_TRIPPED,
)
def explore_velocity(power: float, altitude: float, heating: str, sides: int, tripped: bool) -> View:
    case = {"T_surface": LIMIT, "sides": sides, "heating": heating, "tripped": tripped, **BOARD}
    case["fluid"] = air.at(altitude=Q(altitude, "m"))
    yours = open_plate.required_velocity(power=Q(power, "W"), **case)
    curve = open_plate.dissipation(velocity=_SPEEDS, **case)
    ceiling = 0 if tripped else np.interp(PLATE_TRANSITION, curve.Re, curve.power.m)
    marks = [
        Mark([0, ceiling], 0, "laminar", GREEN, "band"),
        Mark([ceiling, np.inf], 0, "partly or wholly turbulent", ORANGE, "band"),
        Mark(curve.power.m, _SPEEDS.m, "your settings"),
        Mark(_printed_curve(), _SPEEDS.m, "printed model", GREY, "dashed"),
        Mark(power, yours.velocity.m, "", BLUE, "point"),
    ]
    return View(
        [
            Panel(
                Axis("power (W)", 3, 400, log=True), Axis("velocity needed (m/s)", 0.05, 100, log=True), marks
            )
        ],
        {"Velocity needed": yours.velocity, "h": yours.h, "Re": yours.Re, "Flow": yours.regime},
        yours.cautions,
    )
