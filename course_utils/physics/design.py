"""One board and one fan, cooled in each of the course's four ways."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from ..quantities import inputs
from ..quantities.errors import InputError
from ..quantities.results import Result, caution, column
from ..quantities.roots import root_between
from ..quantities.units import Numbers, Q, Quantity
from . import cold_plate, duct, heat_sink, open_plate
from .fan import Fan
from .properties import RealFluid, air, water

WAYS = ("open stream", "duct", "heat sink", "cold plate")  # from the simplest to build
_NARROWEST_PASSAGE = Q("1 mm")  # narrower ones clog with dust
_NEARLY_BOILING = 372.0  # K


@dataclass(frozen=True, repr=False, eq=False)
class Outcome(Result):
    T_surface: Quantity = column("hottest board temperature", "°C")
    margin: Quantity = column("margin below the limit", "ΔK")
    flow_rate: Quantity = column("flow of air or water", "L/s")
    pressure_drop: Quantity = column("pressure drop", "Pa")
    drive_power: Quantity = column("power given to the air or water", "W")
    regime: Numbers = column("flow")


def _input(unit: str, **options: Any) -> Any:
    return field(metadata={"unit": unit}, **options)


@dataclass(frozen=True, kw_only=True, eq=False)
class Design:
    """The power is spread evenly over one face of the board, and all of it leaves through that face.

    The open stream is `width` by `stream_depth`. The duct has a `gap`. The heat sink and the cold
    plate each cover the board, behind `contact_resistance`; `water_flow` is shared among the tubes.
    """

    power: Quantity = _input("W")
    length: Quantity = _input("m")
    width: Quantity = _input("m")
    T_limit: Quantity = _input("K")
    T_air: Quantity = _input("K")
    fan: Fan
    altitude: Quantity = _input("m", default="0 m")
    fan_speed: float = _input("", default=1.0)
    stream_depth: Quantity = _input("m", default="80 mm")
    gap: Quantity = _input("m", default="10 mm")
    passages: int = _input("", default=20)
    fin_height: Quantity = _input("m", default="25 mm")
    fin_thickness: Quantity = _input("m", default="1 mm")
    fin_conductivity: Quantity = _input("W/(m K)", default="200 W/(m·K)")
    contact_resistance: Quantity = _input("K/W", default="0.1 K/W")
    water_flow: Quantity = _input("m^3/s", default="1 L/min")
    T_water: Quantity = _input("K", default="30 °C")
    tubes: int = _input("", default=2)
    bore: Quantity = _input("m", default="6 mm")

    def __post_init__(self) -> None:
        inputs.require(isinstance(self.fan, Fan), "fan: give Fan([(flow, pressure), ...]).")
        for each in filter(lambda each: each.metadata, fields(self)):
            name, unit, value = each.name, each.metadata["unit"], getattr(self, each.name)
            read = inputs.finite if name in ("altitude", "contact_resistance") else inputs.positive
            number = inputs.single(name, value, unit, inputs.count if each.type is int else read)
            object.__setattr__(self, name, Q(value) if unit else number)
        inputs.require(self.fan_speed <= 3, "fan_speed: is a share of the rated speed. Give 0.8, or '80 %'.")
        inputs.require(self.contact_resistance.m >= 0, "contact_resistance: is negative. Give zero or more.")
        self._air.check_temperature("T_air", self.T_air.m_as("K"))
        self._air.check_temperature("T_limit", self.T_limit.m_as("K"))
        water.check_temperature("T_water", self.T_water.m_as("K"))

    def but(self, **changes: Any) -> "Design":
        """A copy with some inputs changed."""
        for name in changes:
            inputs.option("changes", name, [each.name for each in fields(self)])
        return replace(self, **changes)

    @cached_property
    def _air(self) -> RealFluid:
        return air.at(altitude=self.altitude)

    @cached_property
    def _density(self) -> Quantity:
        return self._air(self.T_air).rho

    @cached_property
    def fan_here(self) -> Fan:
        """The fan at this speed, in this air."""
        return self.fan.scaled(self.fan_speed, self._density)

    def system_pressure(self, way: str, flow_rate: Quantity) -> Quantity:
        """What the fan must supply: the model's drop in unheated air, plus the leaving air's ρV²/2."""
        inputs.option("way", way, WAYS[:3])
        flow = Q(inputs.positive("flow_rate", flow_rate, "m^3/s"), "m^3/s")
        leaving = (self._density * self._velocity(way, flow) ** 2 / 2).to("Pa")
        if way == "open stream":
            return leaving
        return leaving + self._by_air(way, flow, Q("0 W"), self._air).pressure_drop

    def cool(self, way: str, h_factor: float = 1.0, pressure_factor: float = 1.0) -> Outcome:
        """The board under one way of cooling. The factors scale h and the fan's load, to study scatter."""
        h_factor = inputs.single("h_factor", h_factor)
        pressure_factor = inputs.single("pressure_factor", pressure_factor)
        if inputs.option("way", way, WAYS) == "cold plate":
            model, T_surface = self._by_water(water.with_h_times(h_factor))
            flow, drop = self.water_flow, pressure_factor * model.pressure_drop
            extra = caution(
                self.T_water < self.T_air, "The water is colder than the air. Check the dew point."
            )
        else:
            point = self.fan_here.operating_point(
                lambda flow: pressure_factor * self.system_pressure(way, flow)
            )
            flow, drop, extra = point.flow_rate, point.pressure, list(point.cautions)
            model = self._by_air(way, flow, self.power, self._air.with_h_times(h_factor))
            T_surface = model.T_surface
        return Outcome.from_si(
            [*extra, *model.cautions],
            T_surface=T_surface.m_as("K"),
            margin=self.T_limit.m_as("K") - T_surface.m_as("K"),
            flow_rate=flow.m_as("L/s"),
            pressure_drop=drop.m_as("Pa"),
            drive_power=(flow * drop).m_as("W"),
            regime=model.regime,
        )

    def most_passages(self) -> int:
        """How many passages fit across the board if none is under 1 mm wide."""
        return int((self.width / (self.fin_thickness + _NARROWEST_PASSAGE)).m_as("") + 1e-9)

    def _velocity(self, way: str, flow: Quantity) -> Quantity:
        depth = {"open stream": self.stream_depth, "duct": self.gap, "heat sink": self.fin_height}[way]
        return flow / (self.width * depth)

    def _by_air(self, way: str, flow: Quantity, power: Quantity, fluid: RealFluid) -> Any:
        board = self._velocity(way, flow), power, self.length, self.width
        if way == "open stream":
            return open_plate.peak_temperature(*board, self.T_air, heating="uniform_flux", fluid=fluid)
        if way == "duct":
            return duct.peak_temperature(*board, self.gap, self.T_air, fluid=fluid)
        passage_width = self.width / self.passages - self.fin_thickness
        inputs.require(
            passage_width.m > 0, "passages: the fins fill the whole width. Use fewer or thinner ones."
        )
        return heat_sink.solve(
            *(power, flow, self.passages, passage_width, self.fin_height, self.length, self.T_air),
            fluid=fluid,
            insulated_wall=True,
            fin_thickness=self.fin_thickness,
            fin_conductivity=self.fin_conductivity,
            contact_resistance=self.contact_resistance,
            end_losses=True,
        )

    def _by_water(self, fluid: RealFluid) -> tuple[Any, Quantity]:
        tubes = self.water_flow * water(self.T_water).rho / self.tubes, self.bore, self.length, self.tubes

        def plate_at(T: Numbers) -> cold_plate.ColdPlateResult:
            return cold_plate.solve(*tubes, self.T_water, Q(T, "K"), fluid=fluid)

        if plate_at(_NEARLY_BOILING).power < self.power:
            raise InputError("water_flow: the plate would boil the water. Give it more flow or more tubes.")
        T = root_between(
            lambda T: (plate_at(T).power - self.power).m, self.T_water.m_as("K"), _NEARLY_BOILING
        )
        return plate_at(T), Q(T + (self.power * self.contact_resistance).m_as("K"), "K")
