"""More heat than a model can follow. That is a verdict on the design, where other errors are a lack of one."""

import numpy as np

from ..quantities.errors import InputError
from ..quantities.units import Numbers
from .coolants.properties import Coolant


class OverheatedError(InputError):
    """The power would take the board or its coolant beyond the range of the coolant's properties."""


class BoilingError(InputError):
    """A cold plate would boil its water."""


def require_bearable(condition: Numbers, reason: str) -> None:
    if not np.all(condition):
        raise OverheatedError(f"power: {reason}")


def check_heated(coolant: Coolant, T_outlet: Numbers, T_surface: Numbers) -> None:
    """Refuse results that the fluid could not survive. A liquid boils at the wall; a gas is judged at the outlet."""
    remedy = "Reduce the power or increase the flow."
    try:
        coolant.check("power", T_surface if coolant.is_liquid else T_outlet, remedy)
    except InputError as error:
        raise OverheatedError(*error.args) from None
    require_bearable(T_surface > 0, f"the surface would be below absolute zero. {remedy}")
