"""What Board and Chip share: checking their fields, and changed copies."""

from contextlib import suppress
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.units import Q


def not_negative(name: str, value: Any, unit: str = "") -> float:
    number = inputs.single(name, value, unit, inputs.finite)
    inputs.require(number >= 0, f"{name}: is negative. Give zero or more.")
    return number


def share(name: str, value: Any) -> float:
    with suppress(InputError):
        number = inputs.single(name, value, read=inputs.finite)
        if 0 <= number <= 1:
            return number
    raise InputError(f"{name}: give a share from 0 to 1, such as 0.3 or '30 %'.")


@dataclass(frozen=True, eq=False)
class Record:
    def but(self, **changes: Any) -> Self:
        """A copy with some inputs changed."""
        for name in changes:
            inputs.option("changes", name, [field.name for field in fields(self)])
        return replace(self, **changes)

    def _keep(self, name: str, unit: str, read: Any = inputs.single) -> float:
        """Check a field, store it as a quantity in the unit that it was given in, and return it in SI."""
        number = read(name, getattr(self, name), unit)
        object.__setattr__(self, name, Q(getattr(self, name)))
        return float(number)

    def _in_si(self, name: str, unit: str) -> float:
        """A field that has been checked, as a plain number in this unit."""
        return float(inputs.finite(name, getattr(self, name), unit))
