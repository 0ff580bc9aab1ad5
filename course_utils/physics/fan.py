"""A fan's curve, and where it meets a system's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..quantities import inputs
from ..quantities.errors import InputError
from ..quantities.formatting import text
from ..quantities.results import Result, caution, column
from ..quantities.units import Q, Quantity

_RATED_DENSITY = 1.2  # kg/m³: the standard air of data sheets
_CURVE_POINTS = 500


@dataclass(frozen=True, repr=False, eq=False)
class OperatingPoint(Result):
    flow_rate: Quantity = column("air flow", "m³/s")
    pressure: Quantity = column("pressure that the fan supplies", "Pa")
    fan_power: Quantity = column("power given to the air, flow × Δp", "W")


class Fan:
    """(flow, static pressure) points from a data sheet, in any order. They are never extrapolated.

    >>> fan = Fan([("40 L/s", "0 Pa"), ("0 L/s", "100 Pa")])
    >>> print(round(fan.operating_point(lambda flow: Q("2.5 Pa") * flow / Q("1 L/s")).flow_rate, 3))
    0.02 m³/s
    """

    def __init__(self, points: Iterable[tuple[Quantity, Quantity]]) -> None:
        try:
            pairs = [(flow, pressure) for flow, pressure in points]
        except (TypeError, ValueError):
            raise InputError(
                "points: give a list of (flow, pressure) pairs, like ('20 CFM', '30 Pa')."
            ) from None
        numbers = []
        for index, (flow, pressure) in enumerate(pairs, 1):
            name = f"points, number {index}"
            pair = inputs.finite(name, flow, "m^3/s"), inputs.finite(name, pressure, "Pa")
            inputs.require(
                np.ndim(pair[0]) == np.ndim(pair[1]) == 0, f"{name}: give one flow and one pressure."
            )
            inputs.require(min(pair) >= 0, f"{name}: is negative. Give zero or more.")
            numbers.append(pair)
        inputs.require(
            len(set(numbers)) >= 2, "points: a curve needs two different points or more. Add some."
        )
        self._flows, self._pressures = np.unique(numbers, axis=0).T
        inputs.require(np.diff(self._flows) > 0, "points: two have the same flow. Keep one of them.")
        inputs.require(
            self._pressures[-1] < self._pressures[0],
            "points: the pressure does not fall as the flow rises, as a fan's must. Check the pairs.",
        )

    def __repr__(self) -> str:
        return f"a fan, known for {text(self.points[0].to('L/s'), 3)}"

    @property
    def points(self) -> tuple[Quantity, Quantity]:
        """The flows, in order, and their pressures."""
        return Q(self._flows, "m^3/s"), Q(self._pressures, "Pa")

    def scaled(self, speed: float = 1.0, density: Quantity = f"{_RATED_DENSITY} kg/m³") -> "Fan":
        """By the fan laws: flow goes as `speed`, and pressure as its square and as the air's density."""
        ratio, rho = inputs.single("speed", speed), inputs.single("density", density, "kg/m^3")
        flows, pressures = self.points
        return Fan(zip(flows * ratio, pressures * ratio**2 * rho / _RATED_DENSITY, strict=True))

    def curve(self) -> tuple[Quantity, Quantity]:
        """Flows and pressures along a smooth curve through the points, which never overshoots them."""
        from scipy.interpolate import PchipInterpolator

        # The models refuse a flow of zero, and a choked system meets the fan very near it.
        low, high = max(self._flows[0], 1e-6 * self._flows[-1]), self._flows[-1]
        flows = np.interp(np.linspace(0, 1, _CURVE_POINTS) ** 2, [0, 1], [low, high])
        return Q(flows, "m^3/s"), Q(PchipInterpolator(self._flows, self._pressures)(flows), "Pa")

    def operating_point(self, system: Callable[[Quantity], Quantity]) -> OperatingPoint:
        """Where the curves cross. `system` takes an array of flows and returns their pressure drops.

        It is tried down to almost no flow, which any power would overheat, so give a model power="0 W".
        """
        flows, pressures = self.curve()
        surplus = pressures.m - inputs.finite("system", system(flows), "Pa")
        if surplus[0] < 0:
            raise InputError(
                f"fan: even at its lowest point, {text(self.points[0][0].to('L/s'), 3)}, the system needs more "
                "pressure than it gives. Add a point nearer to zero flow, or open up the system."
            )
        crossings = np.flatnonzero(np.diff(surplus >= 0))
        if not crossings.size:
            raise InputError(
                f"fan: at its highest point, {text(flows[-1].to('L/s'), 3)}, it still has pressure to spare, so "
                "the curves never meet. Add the data sheet's point at zero pressure."
            )
        step = crossings[0] + np.array([1, 0])
        flow, pressure = (np.interp(0, surplus[step], each.m[step]) for each in (flows, pressures))
        return OperatingPoint.from_si(
            caution(
                crossings.size > 1,
                "The curves cross more than once, so the fan may stall. This is the least flow.",
            ),
            flow_rate=flow,
            pressure=pressure,
            fan_power=flow * pressure,
        )
