"""The laminar boundary layer of a flat plate, for Appendix A's explorers. Plain SI numbers."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..quantities.units import Numbers


@lru_cache(maxsize=256)
def similarity(Pr: float, m: float) -> Any:
    """(f, f′, f″, θ, θ′) as a function of η, over a wall whose temperature rise goes as x^m."""
    from scipy.integrate import solve_bvp

    def slopes(eta: Numbers, state: Numbers) -> Numbers:
        f, df, d2f, theta, dtheta = state
        return np.array([df, d2f, -f * d2f / 2, dtheta, Pr * (m * df * theta - f * dtheta / 2)])

    def ends(wall: Numbers, far: Numbers) -> Numbers:
        return np.array([wall[0], wall[1], far[1] - 1, wall[3] - 1, far[3]])

    eta = 12 / np.sqrt(min(Pr, 1)) * np.linspace(0, 1, 60) ** 2
    decay = np.exp(-eta / 2)
    return solve_bvp(slopes, ends, eta, [eta - 2 * (1 - decay), 1 - decay, decay / 2, decay, -decay / 2]).sol


def strip_rise(
    x: Numbers, start: Numbers, end: Numbers, flux: Numbers, V: float, nu: float, k: float, Pr: float
) -> Numbers:
    """The wall's rise at x due to a strip of uniform flux, by Kays and Crawford's influence function."""
    from scipy.special import beta, betainc

    def heated_from(edge: Numbers) -> Numbers:
        return 4 / 3 * beta(1 / 3, 4 / 3) * betainc(1 / 3, 4 / 3, 1 - np.minimum(edge / x, 1) ** 0.75)

    return 0.623 * flux * np.sqrt(nu * x / V) / (k * Pr ** (1 / 3)) * (heated_from(start) - heated_from(end))
