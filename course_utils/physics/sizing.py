"""The least velocity that holds a board at its limit, and when there is none."""

from collections.abc import Callable

import numpy as np

from ..quantities.errors import InputError
from ..quantities.inputs import require
from ..quantities.roots import root_between
from ..quantities.units import Numbers


def limit_above_air(T_surface: Numbers, T_air: Numbers) -> None:
    require(
        T_surface > T_air,
        "T_surface: the limit is not above T_air, and no velocity cools a board below the air's own "
        "temperature. Raise the limit or cool the air.",
    )


def least_velocity(margin: Callable[[Numbers], Numbers], speed_of_sound: Numbers) -> Numbers:
    """The velocity at which `margin`, which rises with velocity, reaches zero."""
    if np.any(margin(speed_of_sound) < 0):
        raise InputError(
            "power: no velocity below the speed of sound holds the board at T_surface. "
            "Lower the power, raise the limit, or enlarge the board."
        )
    still = 1e-12  # m/s
    needs_flow = margin(still) < 0
    log_velocity = root_between(lambda log: margin(np.exp(log)), np.log(still), np.log(speed_of_sound))
    return np.where(needs_flow, np.exp(log_velocity), 0.0)[()]
