"""A fluid's properties along an isobar, a line of constant pressure: tabulated once, and then interpolated.

`isobar` takes a fluid's name and a pressure, and gives a function of temperature. All is in SI numbers.
CoolProp takes seconds to load, so the everyday tables are stored, by tools/store_isobars.py.

>>> density, *others = isobar("water", 101325.0)(300.0)
>>> print(round(density, 1))
996.6
"""

from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from ...quantities.units import Numbers
from .records import RECORDS

STORED = {name: record.stored_pressures for name, record in RECORDS.items()}
_POINTS = 160  # in a table


def temperature_range(name: str, pressure: Numbers) -> tuple[float, Numbers]:
    """The coldest and the hottest that the fluid may be."""
    record = RECORDS[name]
    if not callable(record.hottest):
        return record.coldest, record.hottest
    if np.ndim(pressure) == 0:
        return record.coldest, _boiling_point(name, float(pressure))
    return record.coldest, np.vectorize(partial(_boiling_point, name))(pressure)


@lru_cache(maxsize=64)
def _boiling_point(name: str, pressure: float) -> float:
    if pressure in STORED[name]:  # the stored table ends there, so CoolProp need not load
        return float(isobar(name, pressure).T[-1])
    return _hottest(name, pressure)


def _hottest(name: str, pressure: float) -> float:
    hottest = RECORDS[name].hottest
    return hottest(pressure) if callable(hottest) else hottest


def tabulate(name: str, pressure: float) -> Numbers:
    """A row of temperatures over the fluid's whole range, then a row for each property."""
    record = RECORDS[name]
    T = np.geomspace(record.coldest, _hottest(name, pressure), _POINTS)
    return np.vstack([T, record.properties(T, pressure)])


def stored_file(name: str, pressure: float) -> Path:
    return Path(__file__).with_name("stored_isobars") / f"{name}_{pressure:.0f}_Pa.csv"


@lru_cache
def _stored(name: str, pressure: float) -> Numbers:
    return np.loadtxt(stored_file(name, pressure), delimiter=",", unpack=True)


def _between_stored(name: str, pressure: float) -> Numbers:
    """In a nearly ideal gas, density over pressure, and each other property, is a parabola in pressure."""
    pressures = np.array(STORED[name])
    tables = np.array([_stored(name, stored_pressure) for stored_pressure in STORED[name]])
    density_row = 1
    tables[:, density_row] *= pressure / pressures[:, None]
    weights = np.linalg.solve(np.vander(pressures / pressure).T, np.ones(len(pressures)))
    return np.tensordot(weights, tables, axes=1)


class Isobar:
    """In each interval, the cubic through the four nearest points. SciPy's spline is too slow to import."""

    def __init__(self, table: Numbers) -> None:
        self.T = table[0]
        values = table[1:]
        intervals = np.arange(len(self.T) - 1)
        nearest = np.clip(intervals - 1, 0, len(self.T) - 4)[:, None] + np.arange(4)
        powers = (self.T[nearest] - self.T[intervals, None])[..., None] ** np.arange(4)
        # Indexed by power, property and interval.
        self._cubics = np.linalg.solve(powers, values.T[nearest]).transpose(1, 2, 0).copy()

    def __call__(self, T: Numbers) -> Numbers:
        interval = self.T[1:-1].searchsorted(T)
        a, b, c, d = self._cubics.take(interval, axis=2)
        x = T - self.T[interval]
        return a + x * (b + x * (c + x * d))


@lru_cache(maxsize=64)
def isobar(name: str, pressure: float) -> Isobar:
    if pressure in STORED[name]:
        return Isobar(_stored(name, pressure))
    if pressure <= RECORDS[name].nearly_ideal_up_to:
        return Isobar(_between_stored(name, pressure))
    return Isobar(tabulate(name, pressure))
