"""A board's temperatures under one way of cooling, as the reader gets them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from ...quantities import inputs
from ...quantities.formatting import text
from ...quantities.results import Result, column
from ...quantities.units import Numbers, Q, Quantity
from ..laws.constants import ZERO_CELSIUS
from .chip import Chip
from .conduction import Patches
from .links import OWN_SINK, TO_AIR, TO_CASE, down_links
from .solver import Field, Solution


@dataclass(frozen=True, repr=False, eq=False)
class BoardResult(Result):
    """`T_junction` and `T_under` (the copper's mean under a chip) are dictionaries, by the chips' names.

    So is `through_sink`, the heat that each chip's own sink takes.

    `T_field[j, i]` is the temperature of the cell centred on `x[i]`, `y[j]`, as Matplotlib would draw it.
    """

    power: Quantity = column("power of the chips and the board", "W")
    T_surface: Quantity = column("hottest board temperature", "°C")
    x_hottest: Quantity = column("its distance from the leading edge", "mm")
    y_hottest: Quantity = column("its distance from the side", "mm")
    T_mean: Quantity = column("mean board temperature", "°C")
    convection_share: float = column("share of the power that the air takes")
    radiation_share: float = column("share that is radiated")
    sink_share: float | None = column("share that the chips' own sinks take")
    Re: float = column("Reynolds number")
    regime: str = column("flow")
    _solution: Solution = field(kw_only=True)
    _chips: dict[str, Chip] = field(kw_only=True)
    _depth: float = field(kw_only=True)

    @classmethod
    def of(
        cls, solution: Solution, chips: Sequence[Chip], depth: float, power: float, cautions: list[str]
    ) -> Self:
        solved, faces, hottest = solution.field, solution.faces, solution.hottest
        per_watt = 1 / power if power else 0.0
        convected_flux = faces.even_convection @ solved.rise
        radiated_flux, _ = faces.radiation(solved.rise)
        sink_share = None
        if any(chip.package.R_sink for chip in chips):
            through_sinks = sum(chip.watts for chip in chips) - solved.powers.sum()
            sink_share = per_watt * through_sinks
        return cls.from_si(
            cautions,
            power=power,
            T_surface=hottest.T,
            x_hottest=1000 * hottest.x,
            y_hottest=1000 * hottest.y,
            T_mean=faces.T_air + solved.rise.mean(),
            convection_share=per_watt * solved.sheet.area * convected_flux.mean(),
            radiation_share=per_watt * solved.sheet.area * radiated_flux.mean(),
            sink_share=sink_share,
            Re=faces.Re,
            regime=str(faces.regime),
            _solution=solution,
            _chips={chip.name: chip for chip in chips},
            _depth=depth,
        )

    def rises(self, chip: str) -> dict[str, Quantity]:
        """The rise across each link from a chip's junction to the air: through its sink, if it has one."""
        names = list(self._chips)
        index = names.index(inputs.option("chip", chip, names))
        package = self._chips[chip].package
        watts_down = self._field.powers[index]
        if package.R_sink:
            watts_up = self._chips[chip].watts - watts_down
            links = {TO_CASE: watts_up * package.R_jc}
            last_link = OWN_SINK
        else:
            path = package.down(self._depth, by_case=False)
            links = down_links(watts_down * path.to_board, watts_down * path.to_copper)
            last_link = TO_AIR
        whole_rise = self._solution.junctions[index] - self._field.T_air
        links[last_link] = whole_rise - sum(links.values())
        return {link: Q(rise, "ΔK") for link, rise in links.items()}

    @property
    def _field(self) -> Field:
        return self._solution.field

    @property
    def through_sink(self) -> dict[str, Quantity]:
        down = zip(self._chips.values(), self._field.powers, strict=True)
        return {chip.name: Q(chip.watts - watts, "W") for chip, watts in down if chip.package.R_sink}

    @property
    def T_junction(self) -> dict[str, Quantity]:
        return dict(zip(self._chips, map(_celsius, self._solution.junctions), strict=True))

    @property
    def T_under(self) -> dict[str, Quantity]:
        return dict(zip(self._chips, map(_celsius, self._solution.under), strict=True))

    @property
    def T_field(self) -> Quantity:
        return _celsius(self._field.T_air + self._field.rise.T)

    @property
    def x(self) -> Quantity:
        return Q(1000 * self._field.sheet.along.centres, "mm")

    @property
    def y(self) -> Quantity:
        return Q(1000 * self._field.sheet.across.centres, "mm")

    def temperature_at(self, x: Quantity, y: Quantity) -> Quantity:
        """The board's temperature at `x` from the leading edge and `y` from the side. Either may be an array."""
        along = inputs.position("x", x, self._field.sheet.along.size, 0)
        across = inputs.finite("y", y, "m")
        inputs.matching_shapes(x=along, y=across)
        on_board = (across >= 0) & (across <= self._field.sheet.across.size * (1 + 1e-9))
        inputs.require(on_board, "y: give a distance from zero to the width.")
        along, across = np.broadcast_arrays(along, across)
        points = Patches(along.ravel(), across.ravel(), np.zeros(along.size), np.zeros(along.size))
        return _celsius(self._field.mean_over(points).reshape(along.shape)[()])

    def _rows(self) -> list[tuple[str, str, str]]:
        chips = [("T_junction", f"{name}: {text(T)}", "junction") for name, T in self.T_junction.items()]
        return chips + super()._rows()


def _celsius(T: Numbers) -> Quantity:
    return Q(T - ZERO_CELSIUS, "°C")
