"""Find every root that a search can: of one equation by scanning, and of several by Newton's method.

In goes a function that gives the equations' residuals for arrays of trial values, and some landmarks: numbers
near which a root is likely, such as the sheet's other temperatures. Out comes a list of roots, each an array
with one number for each unknown. Everything is in SI, and nothing here knows about units or physics.

>>> def residuals(trials, noise):
...     return trials**2 - 3 * trials + 2
>>> sorted(round(float(root[0]), 6) for root in roots_by_scanning(residuals, landmarks=[], focus=1))
[1.0, 2.0]
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ...quantities.units import Numbers
from .arithmetic import NOISE

# Takes one row of trials for each unknown, and the share of a sum that counts as rounding.
# Gives one row of residuals for each equation.
Residuals: TypeAlias = Callable[[Numbers, float], Numbers]

_MAGNITUDES = np.geomspace(1e-12, 1e12, 2401)
FIRST_TRIALS = np.concatenate([-_MAGNITUDES[::-1], [0], _MAGNITUDES])
_AROUND_A_LANDMARK = 1 + np.outer([-1, 0, 1], np.geomspace(1e-9, 0.1, 33)).ravel()
_REFINEMENTS = 10
_PIECES = 32  # that one refinement cuts an interval into
_MOST_INTERVALS = 200  # of each sort, in one refinement: z tan z has no end of roots

_STARTS = 96
_NEWTON_STEPS = 60
_NUDGE = 1e-7  # the share by which an unknown is moved to find a slope
_SHORTER_STEPS = np.array([1, 0.5, 0.2, 0.05, 1e-2, 1e-3, 1e-5])  # for a step that would leave the domain


class _Suspects(NamedTuple):
    """Where a root may lie among sorted trials. Each is the index of the left end of an interval."""

    crossings: Numbers  # the residual changes sign
    edges: Numbers  # it stops being defined
    dips: Numbers  # it comes nearest to zero at the interval's right end, without crossing


@np.errstate(all="ignore")
def roots_by_scanning(residuals: Residuals, landmarks: Sequence[float], focus: float) -> Numbers:
    """Try numbers of every size, and look ever closer wherever a root may lie. Those near `focus` go first."""
    trials = np.unique(np.concatenate([FIRST_TRIALS, np.outer(landmarks, _AROUND_A_LANDMARK).ravel()]))
    results = residuals(trials[None], 0)[0]
    for _ in range(_REFINEMENTS):
        suspects = _suspects_in(results)
        # The candidates of the last pass are the ones that count.
        at_crossings = trials[np.r_[suspects.crossings, suspects.crossings + 1]]
        exact_zeros = np.flatnonzero(results == 0)
        elsewhere = trials[np.r_[suspects.dips + 1, exact_zeros, suspects.edges, suspects.edges + 1]]

        closer = _closer_trials(trials, suspects, focus)
        if not len(closer):
            break
        trials, order = np.unique(np.concatenate([trials, closer]), return_index=True)
        results = np.concatenate([results, residuals(closer[None], 0)[0]])[order]
    return _true_roots(residuals, at_crossings, elsewhere)


def _suspects_in(results: Numbers) -> _Suspects:
    changes_sign = results[:-1] * results[1:] < 0
    is_defined = np.isfinite(results)
    size = abs(results)
    smaller_neighbour = np.minimum(size[:-2], size[2:])
    larger_neighbour = np.maximum(size[:-2], size[2:])
    is_lowest = (size[1:-1] <= smaller_neighbour) & (size[1:-1] < larger_neighbour * (1 - 1e-7))
    keeps_its_sign = results[:-2] * results[2:] > 0
    return _Suspects(
        crossings=np.flatnonzero(changes_sign),
        edges=np.flatnonzero(is_defined[:-1] != is_defined[1:]),
        dips=np.flatnonzero(is_lowest & keeps_its_sign),
    )


def _closer_trials(trials: Numbers, suspects: _Suspects, focus: float) -> Numbers:
    remoteness = abs(np.log(abs(trials / focus)))
    sorts = (suspects.crossings, suspects.edges, suspects.dips, suspects.dips + 1)
    nearest = [intervals[np.argsort(remoteness[intervals])[:_MOST_INTERVALS]] for intervals in sorts]
    left_ends = np.concatenate(nearest)
    return np.linspace(trials[left_ends], trials[left_ends + 1], _PIECES + 1)[1:-1].ravel()


def _true_roots(residuals: Residuals, at_crossings: Numbers, elsewhere: Numbers) -> Numbers:
    """At a root the residual is far smaller than on either side. At a pole, a jump or in noise it is not."""
    candidates = np.concatenate([at_crossings, elsewhere])
    crosses = np.arange(len(candidates)) < len(at_crossings)
    reach = np.where(candidates == 0, 1e-3, 1e-4 * candidates)
    probes = candidates + np.outer([0, -1, 1, -1e-4, 1e-4], reach)
    at, before, after, just_before, just_after = abs(residuals(probes[None], NOISE)[0])

    is_far_smaller = at < 1e-2 * np.fmin(before, after)
    reaches_zero = crosses | (at == 0)
    # A root can lie closer to a logarithm's edge than any two numbers do, so no trial makes the residual small.
    on_an_edge = crosses & np.isfinite(at) & (np.isnan(just_before) != np.isnan(just_after))
    is_root = (is_far_smaller & reaches_zero) | on_an_edge
    best_first = np.argsort(at[is_root], kind="stable")
    return _distinct(candidates[is_root][best_first, None])


@np.errstate(all="ignore")
def roots_by_newton(residuals: Residuals, landmarks: Sequence[Sequence[float]]) -> Numbers:
    """Run from many starts at once. `landmarks` has a list for each unknown. Only isolated roots are kept."""
    points = _starting_points(landmarks)  # one row for each unknown, one column for each start
    least_scale = np.array([[1e-2 * _smallest_size(own)] for own in landmarks])
    roots = []
    for _ in range(_NEWTON_STEPS):
        scale = abs(points) + least_scale
        slopes, remaining = _linearised(residuals, points, scale)
        step = -np.einsum("sue,es->us", np.linalg.pinv(slopes, 1e-13), remaining) * scale
        has_converged = (abs(step) <= 1e-7 * scale).all(axis=0) & (abs(remaining) < 1e-7).all(axis=0)
        roots.append((points + step).T[has_converged & _is_isolated(slopes)])

        points, can_go_on = _longest_defined_step(residuals, points, step)
        points = points[:, can_go_on & ~has_converged]
        if not points.size:
            break
    found = np.concatenate(roots)
    is_zero_but_for_rounding = abs(found) < 1e-10 * least_scale.T
    return _distinct(np.where(is_zero_but_for_rounding, 0, found))


def _smallest_size(landmarks: Sequence[float]) -> float:
    return min((abs(landmark) for landmark in landmarks if landmark), default=0.1)


def _starting_points(landmarks: Sequence[Sequence[float]]) -> Numbers:
    """The first starts lie among the landmarks. Later ones lie decades away, and some are negative."""
    random = np.random.default_rng(0)
    chance_to_stay_among = np.linspace(1.2, 0, _STARTS)
    rows = []
    for own in landmarks:
        among = random.uniform(min(own, default=0), max(own, default=1), _STARTS)
        among *= random.normal(1, 0.01, _STARTS)
        far_off = random.choice(own or [1], _STARTS) * 10 ** random.normal(0, 2, _STARTS)
        far_off *= random.choice([1, 1, -1], _STARTS)
        rows.append(np.where(random.random(_STARTS) < chance_to_stay_among, among, far_off))
    return np.array(rows)


def _linearised(residuals: Residuals, points: Numbers, scale: Numbers) -> tuple[Numbers, Numbers]:
    """The slopes, as [start, equation, unknown], and the residuals. Each equation's steepest slope is made 1."""
    count = len(points)
    nudges = _NUDGE * scale[:, None] * np.eye(count, count + 1)[..., None]  # the last column is not nudged
    results = residuals(points[:, None] + nudges, NOISE)
    slopes = (results[:, :count] - results[:, count:]) / _NUDGE
    steepest = abs(slopes).max(axis=1)
    return np.nan_to_num(slopes / steepest[:, None]).transpose(2, 0, 1), results[:, count] / steepest


def _is_isolated(slopes: Numbers) -> Numbers:
    """False where the equations say the same thing twice, so that a whole line of points solves them."""
    balanced = slopes / (abs(slopes).max(axis=1, keepdims=True) + 1e-300)
    return np.linalg.cond(balanced) < 1e7


def _longest_defined_step(residuals: Residuals, points: Numbers, step: Numbers) -> tuple[Numbers, Numbers]:
    """The points moved as far along the step as the equations stay defined, and which could move at all."""
    ahead = points[:, None] + _SHORTER_STEPS[:, None] * step[:, None]
    is_defined = np.isfinite(residuals(ahead, NOISE)).all(axis=0)
    longest = is_defined.argmax(axis=0)
    return ahead[:, longest, np.arange(points.shape[1])], is_defined.any(axis=0)


def _distinct(roots: Numbers) -> Numbers:
    kept = []
    while len(roots):
        kept.append(roots[0])
        differs = abs(roots - roots[0]) > 1e-6 * abs(roots[0]) + 1e-14
        roots = roots[differs.any(axis=1)]
    return kept
