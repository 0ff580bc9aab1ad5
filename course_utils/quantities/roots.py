"""Solve one equation at every point of a sweep. SciPy could, but a browser would have to fetch it first."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .units import Numbers

_PRECISION = 2 * np.finfo(float).eps
_MOST_PASSES = 200


def root_between(
    residual: Callable[[Numbers], Numbers], low: Numbers, high: Numbers, tolerance: float = 1e-12
) -> Numbers:
    """Where `residual` crosses zero. Not a number, if it keeps its sign from `low` to `high`.

    This is Chandrupatla's method: inverse quadratic interpolation where that is safe, and else bisection.
    The root lies between a, the latest trial, and b; c is the end that was last dropped.
    The next trial is `share` of the way from a to b. The letters, with xi and phi, are the method's own.

    >>> print(root_between(lambda x: x**2 - np.array([4, 9]), 0, 10).round(9))
    [2. 3.]
    """
    a, b, f_a = map(_as_floats, np.broadcast_arrays(low, high, residual(low)))
    f_b = residual(b)
    share = 0.5
    where: Any = np.where if np.ndim(a) else _where_for_one_number
    crosses = np.sign(f_a) * np.sign(f_b) <= 0
    searching = crosses & (f_a != 0) & (f_b != 0)
    for _ in range(_MOST_PASSES):
        if not searching.any():
            break
        x = where(searching, a + share * (b - a), a)
        f_x = residual(x)

        # Drop the end that is on the same side of the root as x.
        drops_a = (f_x < 0) == (f_a < 0)
        c = where(drops_a, a, b)
        f_c = where(drops_a, f_a, f_b)
        b = where(drops_a, b, a)
        f_b = where(drops_a, f_b, f_a)
        a, f_a = x, f_x

        with np.errstate(all="ignore"):
            least_share = (_PRECISION * abs(a) + tolerance / 2) / abs(b - a)
            searching &= (least_share < 0.5) & (abs(f_a) > 0)
            xi = (a - b) / (c - b)
            phi = (f_a - f_b) / (f_c - f_b)
            can_interpolate = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            interpolated = f_a / (f_c - f_b) * (f_c / (f_a - f_b) + (c - a) / (b - a) * f_b / (f_c - f_a))
            share = where(can_interpolate, interpolated, 0.5)
            # Keep clear of both ends, so that every pass narrows the interval.
            share = where(share < least_share, least_share, share)
            share = where(share > 1 - least_share, 1 - least_share, share)
            share = where(searching, share, 0)
    better_end = where(abs(f_a) <= abs(f_b), a, b)
    return np.where(crosses & ~np.isnan(f_a), better_end, np.nan)[()]


def _as_floats(array: Numbers) -> Numbers:
    return array.astype(float)[()]  # the empty index turns an array of no dimensions into a number


def _where_for_one_number(condition: bool, if_true: float, if_false: float) -> float:
    """On single numbers, np.where would take most of the time of an explorer's redraw."""
    return if_true if condition else if_false
