"""Solve one equation at every point of a sweep."""

from collections.abc import Callable

import numpy as np

from .units import Numbers


def root_between(residual: Callable[[Numbers], Numbers], low: Numbers, high: Numbers) -> Numbers:
    """Where `residual` crosses zero. Not a number, if it keeps its sign from `low` to `high`."""
    from scipy.optimize import brentq
    from scipy.optimize.elementwise import find_root

    low, high, at_low = np.broadcast_arrays(low, high, residual(low))
    if not low.ndim:  # the array solver's overhead would be most of an explorer's redraw
        crosses = at_low * residual(high[()]) <= 0
        return np.float64(brentq(lambda x: residual(np.float64(x)), low, high) if crosses else np.nan)
    trial = np.array(low, dtype=float)

    # SciPy drops the points that have converged, but the residual's own arrays keep their full size.
    def active(x: Numbers, where: Numbers) -> Numbers:
        trial.flat[where] = x
        return np.ravel(residual(trial[()]))[where]

    where = np.arange(trial.size).reshape(trial.shape)
    found = find_root(active, (low, high), args=(where,), tolerances={"xatol": 1e-10})
    return np.where(at_low == 0, low, found.x)[()]
