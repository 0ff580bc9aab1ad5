"""The thickness and shape of a boundary layer, for drawing it. No answer of the course depends on them."""

import numpy as np

from ..physics.laws.constants import PLATE_TRANSITION
from ..quantities.units import Numbers


def thickness(x: Numbers, length: float, Re: float, tripped: bool = False) -> Numbers:
    """In the unit of x, with Re on `length`: Blasius's, and from transition on the one-seventh power law's."""
    viscous_length = length / Re  # ν/V
    x_transition = 0 if tripped else PLATE_TRANSITION * viscous_length
    laminar = 4.91 * np.sqrt(viscous_length * x)
    at_transition = 4.91 * np.sqrt(viscous_length * x_transition)
    # δ = 0.37 x Re^(−1/5) says that δ^(5/4) grows evenly, here from what the laminar layer has reached.
    growth = 0.37**1.25 * viscous_length**0.25 * np.maximum(x - x_transition, 0)
    turbulent = (at_transition**1.25 + growth) ** 0.8
    return np.where(x > x_transition, np.maximum(laminar, turbulent), laminar)


def profile(height: Numbers, turbulent: Numbers) -> Numbers:
    """The share of the change from wall to stream, at a share of the layer's thickness. Only indicative."""
    height = np.minimum(height, 1)
    return np.where(turbulent, height ** (1 / 7), 1.5 * height - 0.5 * height**3)
