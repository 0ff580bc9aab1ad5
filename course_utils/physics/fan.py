"""A fan's curve, and where it meets a system's."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..quantities import inputs
from ..quantities.errors import InputError
from ..quantities.formatting import text
from ..quantities.results import Result, caution, column
from ..quantities.units import Numbers, Q, Quantity
from ..tables.columns import Wanted, read_columns
from ..tables.reader import read_table

_RATED_DENSITY = 1.2  # kg/m³: the standard air of data sheets
_CURVE_POINTS = 500
_NOISE = 0.05  # of an axis: what a digitiser's hand may be out by
_LARGEST_FILE = 1_000_000  # bytes
_FLOW_WORDS = r"flow|volum|d[eé]bit|caudal|portata|vaz[aã]o|расход|[风風]量|풍량|(?<![a-z])q(?![a-z])|(^| )x$"
_PRESSURE_WORDS = r"pres|druck|давлен|[静靜风風][压壓圧]|정압|(?<![a-z])([sd]?p|ps)(?![a-z])|(^| )y$"


@dataclass(frozen=True, repr=False, eq=False)
class OperatingPoint(Result):
    flow_rate: Quantity = column("air flow", "m³/s")
    pressure: Quantity = column("pressure that the fan supplies", "Pa")
    fan_power: Quantity = column("power given to the air, flow × Δp", "W")


class Fan:
    """(flow, static pressure) points from a data sheet, in any order.

    A digitiser's noise, up to 5 % of an axis, is absorbed: an end that overshoots an axis or stops short
    of it is put on it, and repeated flows are averaged. Beyond that, the curve is never extrapolated.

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
        places = [f"points, number {index}" for index in range(1, len(pairs) + 1)]
        flows, pressures = [], []
        for place, (flow, pressure) in zip(places, pairs, strict=True):
            flows.append(inputs.single(place, flow, "m^3/s", inputs.finite))
            pressures.append(inputs.single(place, pressure, "Pa", inputs.finite))
        self._flows, self._pressures = _tidy("points", places, np.array(flows), np.array(pressures))
        self.cautions = _implausible(self._flows[-1], self._pressures.max())

    @classmethod
    def read(
        cls,
        path: str | os.PathLike[str],
        flow: str | None = None,
        pressure: str | None = None,
        *,
        encoding: str | None = None,
        sheet: str | None = None,
    ) -> "Fan":
        """The curve in a text file or a workbook, as a digitiser, a vendor or a spreadsheet saves it.

        `flow` and `pressure` are units, such as "CFM" and "inH2O", for a file that does not state them.
        Unless the file names its columns, the flow comes first. Names that are not understood are refused.
        `sheet` names one of a workbook's sheets, where several hold a table.
        """
        table = read_table(path, largest=_LARGEST_FILE, encoding=encoding, sheet=sheet)
        wanted = (
            Wanted("flow", "m^3/s", "CFM", _FLOW_WORDS, flow),
            Wanted("pressure", "Pa", "inH2O", _PRESSURE_WORDS, pressure),
        )
        found = read_columns(table, wanted)
        flows, pressures = _tidy(table.name, found.places, *found.values)
        return cls._of(flows, pressures, _implausible(flows[-1], pressures.max()))

    @classmethod
    def _of(cls, flows: Numbers, pressures: Numbers, cautions: tuple[str, ...]) -> "Fan":
        fan = cls.__new__(cls)
        fan._flows, fan._pressures, fan.cautions = flows, pressures, cautions
        return fan

    def __repr__(self) -> str:
        return "\nCaution: ".join([f"a fan, known for {text(self.points[0].to('L/s'), 3)}", *self.cautions])

    @property
    def points(self) -> tuple[Quantity, Quantity]:
        """The flows, in order, and their pressures."""
        return Q(self._flows, "m^3/s"), Q(self._pressures, "Pa")

    def scaled(self, speed: float = 1.0, density: Quantity = f"{_RATED_DENSITY} kg/m³") -> "Fan":
        """By the fan laws: flow goes as `speed`, and pressure as its square and as the air's density."""
        ratio = inputs.single("speed", speed)
        rho = inputs.single("density", density, "kg/m^3")
        return self._of(self._flows * ratio, self._pressures * ratio**2 * rho / _RATED_DENSITY, self.cautions)

    def curve(self) -> tuple[Quantity, Quantity]:
        """Flows and pressures along a smooth curve through the points, which never overshoots them."""
        from scipy.interpolate import PchipInterpolator

        # The models refuse a flow of zero, and a choked system meets the fan very near it.
        high = self._flows[-1]
        low = max(self._flows[0], 1e-6 * high)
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
                "pressure than it gives. The curve's low-flow end is missing: add the point at zero flow."
            )
        crossings = np.flatnonzero(np.diff(surplus >= 0))
        if not crossings.size:
            raise InputError(
                f"fan: at its highest point, {text(flows[-1].to('L/s'), 3)}, it still has pressure to spare, so "
                "the curves never meet. The curve's high-flow end is missing: add the point at zero pressure."
            )
        either_side = crossings[0] + np.array([1, 0])  # in order of rising surplus, as np.interp needs
        flow = np.interp(0, surplus[either_side], flows.m[either_side])
        pressure = np.interp(0, surplus[either_side], pressures.m[either_side])
        stall = caution(
            np.ptp(flows.m[crossings]) > _NOISE * flows.m[-1],
            "The curves cross more than once, so the fan may stall. This is the least flow.",
        )
        return OperatingPoint.from_si(
            [*self.cautions, *stall],
            flow_rate=flow,
            pressure=pressure,
            fan_power=flow * pressure,
        )


def _implausible(flow: float, pressure: float) -> tuple[str, ...]:
    """From the curve's greatest flow and pressure, in SI. Swapped columns often give a compressor's, or a draught's."""
    like_a_compressor = pressure > 5000 or (pressure > 500 and flow < 0.002)
    like_a_draught = pressure < 5 and flow > 0.02
    if like_a_compressor or like_a_draught:
        return (
            f"The curve reaches {text(1000 * flow, 3)} L/s and {text(pressure, 3)} Pa, which is unlike a cooling fan. "
            "Check the units, and that the flow comes first: a file with no header is read so.",
        )
    return ()


def _tidy(name: str, places: Sequence[str], flows: Numbers, pressures: Numbers) -> tuple[Numbers, Numbers]:
    """The points in order of flow, without a digitiser's noise. `places` names each, for messages."""
    too_few = f"{name}: a curve needs two different points or more. Add some."
    inputs.require(len(set(zip(flows, pressures, strict=True))) >= 2, too_few)
    for values in (flows, pressures):
        inputs.require(
            values.min() >= -_NOISE * values.max(),
            f"{places[values.argmin()]}: is negative. Give zero or more.",
        )
    flows = np.maximum(flows, 0)
    pressures = np.maximum(pressures, 0)
    rows, pressures = _average_repeats(places, flows, pressures)
    flows = flows[rows]
    inputs.require(
        pressures[-1] < pressures[0],
        f"{name}: the pressure does not fall as the flow rises, as a fan's must. Check the pairs.",
    )
    _require_one_curve(places, rows, pressures)
    return _extended_to_axes(flows, pressures)


def _average_repeats(places: Sequence[str], flows: Numbers, pressures: Numbers) -> tuple[Numbers, Numbers]:
    """For each different flow, in rising order: the row where it first stands, and its mean pressure."""
    # Rounded, so that one flow typed in two units counts as repeated.
    rounded_flows = np.round(flows / (flows.max() or 1), 9)
    _, first_rows, group_of_row = np.unique(rounded_flows, return_index=True, return_inverse=True)
    first_with_same_flow = first_rows[group_of_row]
    disagrees = np.abs(pressures - pressures[first_with_same_flow]) > _NOISE * pressures.max()
    if disagrees.any():
        row = disagrees.argmax()
        earlier_place = places[first_with_same_flow[row]].rpartition(", ")[2]
        raise InputError(
            f"{places[row]}: has the same flow as {earlier_place}, at another "
            "pressure. Keep one of them, and give one curve at a time."
        )
    return first_rows, np.bincount(group_of_row, pressures) / np.bincount(group_of_row)


def _extended_to_axes(flows: Numbers, pressures: Numbers) -> tuple[Numbers, Numbers]:
    """Add a point on each axis that the curve stops just short of."""
    if 0 < flows[0] <= _NOISE * flows[-1]:
        flows = np.append(0, flows)
        pressures = np.append(pressures[0], pressures)
    if 0 < pressures[-1] <= _NOISE * pressures.max():
        # Along the slope of the last tenth, since the last two points alone may be mostly noise.
        drop = np.interp(0.9 * flows[-1], flows, pressures) - pressures[-1]
        extra_share = min(0.1 * pressures[-1] / drop, _NOISE) if drop > 0 else _NOISE
        flows = np.append(flows, (1 + extra_share) * flows[-1])
        pressures = np.append(pressures, 0)
    return flows, pressures


def _require_one_curve(places: Sequence[str], rows: Numbers, pressures: Numbers) -> None:
    """A stall makes one dip. Two curves in one list, sorted by flow, make a saw."""
    rises = np.diff(pressures) > _NOISE * pressures.max()
    teeth = np.flatnonzero(rises & ~np.append(False, rises[:-1]))
    if teeth.size > 2:
        raise InputError(
            f"{places[rows[teeth[0] + 1]]}: the pressure jumps up here, and at {teeth.size - 1} higher flows. "
            "Give one curve at a time."
        )
