"""Find the roots of one equation for many cases at once, and say in which cases that cannot be trusted.

This is a coarser form of `roots_by_scanning`, in search.py. It finds each place where the residual plainly changes
sign. A case in which a root could be hiding from it is called *unsure*, and is left to that finer search.

>>> squares = np.array([4.0, 9.0])
>>> found = roots_of_cases(lambda cases, trials: trials**2 - squares[cases], 2, [], only_positive=True)
>>> found.cases.tolist(), found.roots.round(9).tolist(), found.is_unsure.tolist()
([0, 1], [2.0, 3.0], [False, False])
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ....quantities.roots import root_between
from ....quantities.units import Numbers

# From the cases' indices and the trial values, which broadcast together, to the residuals.
Residuals: TypeAlias = Callable[[Numbers, Numbers], Numbers]

_MAGNITUDES = np.geomspace(1e-12, 1e12, 361)
_AROUND_A_LANDMARK = 1 + np.outer([-1, 1], np.geomspace(1e-9, 0.1, 9)).ravel()
_MOST_CROSSINGS = 4
_SHARES = np.linspace(0, 1, 17)  # of an interval that is looked at more closely


class Roots(NamedTuple):
    cases: Numbers  # for each root, the case that it belongs to
    roots: Numbers
    is_unsure: Numbers  # for each case


@np.errstate(all="ignore")
def roots_of_cases(
    residuals: Residuals, count: int, landmarks: Sequence[Numbers], only_positive: bool
) -> Roots:
    trials = _trials(count, landmarks, only_positive)  # a row for each case, or one row for them all
    results = residuals(np.arange(count)[:, None], trials)
    trials = np.broadcast_to(trials, results.shape)

    crosses = _crossings(results)
    is_unsure = (crosses.sum(axis=1) > _MOST_CROSSINGS) | _may_touch_zero(results)
    is_unsure[_cases_with_a_root_by_an_edge(residuals, trials, results)] = True

    cases, places = np.nonzero(crosses & ~is_unsure[:, None])
    low = trials[cases, places]
    high = trials[cases, places + 1]
    closer = residuals(cases[:, None], _divided(low, high))
    is_unsure[cases[_crossings(closer).sum(axis=1) != 1]] = True

    roots = root_between(lambda trial: residuals(cases, trial), low, high, tolerance=0)
    # At a pole or a jump the sign changes too, but the residual is no smaller than beside it.
    beside = abs(residuals(cases[:, None], roots[:, None] * [1 - 1e-4, 1 + 1e-4]))
    at = abs(residuals(cases, roots))
    is_root = at < 1e-2 * beside.min(axis=1)
    is_pole = at > 1e2 * beside.max(axis=1)
    is_unsure[cases[~is_root & ~is_pole]] = True
    return Roots(cases[is_root], roots[is_root], is_unsure)


def _trials(count: int, landmarks: Sequence[Numbers], only_positive: bool) -> Numbers:
    everywhere = _MAGNITUDES if only_positive else np.concatenate([-_MAGNITUDES, _MAGNITUDES])
    rows = count if any(np.ndim(landmark) for landmark in landmarks) else 1
    blocks = [np.broadcast_to(everywhere, (rows, len(everywhere)))]
    for landmark in landmarks:
        blocks.append(np.outer(np.broadcast_to(landmark, rows), _AROUND_A_LANDMARK))
    return np.sort(np.hstack(blocks), axis=1)


def _divided(low: Numbers, high: Numbers) -> Numbers:
    return low[:, None] + (high - low)[:, None] * _SHARES


def _crossings(results: Numbers) -> Numbers:
    """For each interval between two trials, whether the residual is defined at both, and changes sign."""
    is_defined = np.isfinite(results)
    is_negative = results < 0
    return (is_negative[:, :-1] != is_negative[:, 1:]) & is_defined[:, :-1] & is_defined[:, 1:]


def _may_touch_zero(results: Numbers) -> Numbers:
    """For each case, whether the residual dips so near to zero that two roots could lie between trials."""
    size = abs(results)
    before, here, after = size[:, :-2], size[:, 1:-1], size[:, 2:]
    is_a_dip = (here <= before) & (here <= after) & (results[:, :-2] * results[:, 2:] > 0)
    is_deep = here < 0.75 * np.maximum(before, after)
    return (is_a_dip & is_deep).any(axis=1)


def _cases_with_a_root_by_an_edge(residuals: Residuals, trials: Numbers, results: Numbers) -> Numbers:
    """Close in on each place where the residual stops being defined, watching for a change of sign."""
    is_defined = np.isfinite(results)
    cases, places = np.nonzero(is_defined[:, :-1] != is_defined[:, 1:])
    low = trials[cases, places]
    high = trials[cases, places + 1]
    has_a_root = np.zeros(len(cases), bool)
    if not len(cases):
        return cases
    rows = np.arange(len(cases))
    for _ in range(4):
        closer = _divided(low, high)
        closer_results = residuals(cases[:, None], closer)
        has_a_root |= _crossings(closer_results).any(axis=1)
        edge = np.diff(np.isfinite(closer_results), axis=1).argmax(axis=1)
        low = closer[rows, edge]
        high = closer[rows, edge + 1]

    # Towards a logarithm's edge the residual goes on falling, and may cross zero nearer than we have looked.
    size = abs(closer_results)
    at_the_edge = np.fmin(size[rows, edge], size[rows, edge + 1])
    is_still_falling = at_the_edge < (1 - 1e-3) * np.fmax.reduce(size, axis=1)
    return cases[has_a_root | is_still_falling]
