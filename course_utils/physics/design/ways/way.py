"""What every way of cooling provides, and what those with a fan share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....quantities.formatting import text
from ....quantities.units import Q, Quantity
from ..givens import Givens


class Heated(NamedTuple):
    """What a way of cooling finds, before it is compared with the limits. Temperatures are in kelvin."""

    surface: float
    junctions: Sequence[float]
    rises: Sequence[dict[str, float]]  # across each link: for each chip, and last for the board
    regime: str
    cautions: Sequence[str]
    base: float | None = None
    flow: Quantity = Q(0, "L/s")
    drop: Quantity = Q(0, "Pa")
    fins_are_idle: bool = False


class Way(ABC):
    """A cooling method. It keeps no state: each call is given the design."""

    name: str
    sizes: tuple[str, ...] = ()  # the inputs that matter to this way, and not to all
    coolant = "T_air"  # the input that holds its coolant's temperature
    needs_fan = False

    @abstractmethod
    def solve(self, design: Givens, h_factor: float, pressure_factor: float) -> Heated: ...

    def objection(self, design: Givens, flow: Quantity) -> str:
        """Why the model does not describe this design; empty if it does."""
        return ""

    @abstractmethod
    def built(self, design: Givens) -> str:
        """What is to be built, in a few words."""

    @abstractmethod
    def assumptions(self, design: Givens) -> Iterator[str]:
        """What a verdict for it rests on."""


class FanWay(Way):
    """The air's flow is where the fan's curve crosses this way's."""

    needs_fan = True

    @abstractmethod
    def depth(self, design: Givens) -> Quantity:
        """Of the air's path, which is as wide as the board."""

    @abstractmethod
    def friction(self, design: Givens, flow: Quantity) -> Quantity:
        """The pressure drop in unheated air."""

    @abstractmethod
    def heated(self, design: Givens, flow: Quantity, h_factor: float) -> Heated: ...

    def velocity(self, design: Givens, flow: Quantity) -> Quantity:
        return flow / (design.width * self.depth(design))

    def system_pressure(self, design: Givens, flow: Quantity) -> Quantity:
        leaving = design.density * self.velocity(design, flow) ** 2 / 2
        return leaving.to("Pa") + self.friction(design, flow)

    def solve(self, design: Givens, h_factor: float, pressure_factor: float) -> Heated:
        def fan_load(flow: Quantity) -> Quantity:
            return pressure_factor * self.system_pressure(design, flow)

        point = design.fan_here.operating_point(fan_load)
        heated = self.heated(design, point.flow_rate, h_factor)
        cautions = [*point.cautions, *heated.cautions]
        return heated._replace(flow=point.flow_rate, drop=point.pressure, cautions=cautions)

    def unobstructed(self) -> str:
        return f"that all the fan's air passes through the {self.name}, with no grille, filter or leak"


def free_air(design: Givens) -> str:
    return f"open air on every side. In a box, {text(design.T_air.to('°C'), 3)} must be the air inside it"
