"""How a design fares under one cooling method."""

from dataclasses import dataclass, field

from ...quantities.formatting import text
from ...quantities.inputs import option
from ...quantities.results import Result, column
from ...quantities.units import Numbers, Q, Quantity
from ..laws.constants import SURVIVES, ZERO_CELSIUS

FAILS = f"fails: over {SURVIVES:g} °C"
TOO_HOT = f"It would exceed {SURVIVES:g} °C, which few boards or chips survive."
_TEMPERATURES = ("T_surface", "T_base", "margin")


@dataclass(frozen=True, repr=False, eq=False)
class Outcome(Result):
    """`margin` is the least of the board's and the chips'. `T_junction` is a dictionary, by the chips' names.

    If it `fails`, it is past its limit and past what a board survives, and its temperatures only rank designs.
    An `objection` says why the model does not describe this design, so that no verdict should rest on it.
    """

    T_surface: Quantity = column("hottest board temperature", "°C")
    T_base: Quantity = column("the sink's base (mean), or the plate's (between tubes)", "°C")
    margin: Quantity = column("smallest margin below a limit", "ΔK")
    limited_by: str = column("the part with that margin")
    flow_rate: Quantity = column("flow of air or water", "L/s")
    pressure_drop: Quantity = column("pressure drop", "Pa")
    drive_power: Quantity = column("power given to the air or water", "W")
    regime: Numbers = column("flow")
    fails: bool = field(kw_only=True)
    objection: str = field(kw_only=True)
    fins_are_idle: bool = field(kw_only=True)  # a fanless sink that does no better than a solid block
    _junctions: dict[str, float] = field(kw_only=True)
    _rises: dict[str, dict[str, float]] = field(kw_only=True)

    @property
    def T_junction(self) -> dict[str, Quantity]:
        return {name: Q(T - ZERO_CELSIUS, "°C") for name, T in self._junctions.items()}

    def rises(self, part: str) -> dict[str, Quantity]:
        """The rise across each link, from a chip's junction or the "board"'s hottest point to the air or water."""
        rises = self._rises[option("part", part, list(self._rises))]
        return {link: Q(rise, "ΔK") for link, rise in rises.items()}

    def _rows(self) -> list[tuple[str, str, str]]:
        rows = super()._rows()
        if self.fails:
            without_temperatures = [row for row in rows if row[0] not in _TEMPERATURES]
            return [("fails", FAILS, "the board or a chip"), *without_temperatures]
        junctions = [("T_junction", f"{name}: {text(T)}", "junction") for name, T in self.T_junction.items()]
        return junctions + rows
