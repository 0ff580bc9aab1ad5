"""A sketch shows the givens that it is handed. With none it shows symbols, and is true of any numbers."""

from ..quantities.formatting import text
from ..quantities.inputs import single
from ..quantities.units import Q, Quantity


def metres(name: str, value: Quantity | None, usual: float) -> float:
    """The size to draw: the argument called `name`, or the `usual` size if it was left out."""
    return usual if value is None else single(name, value, "m")


def stated(symbol: str, value: Quantity | None, sign: str = " = ") -> str:
    """A label such as "$L$ = 200 mm", or the symbol alone if there is no value."""
    return f"${symbol}$" if value is None else f"${symbol}${sign}{text(Q(value))}"
