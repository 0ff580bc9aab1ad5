"""All that a Design states, checked. The ways of cooling read it."""

from collections.abc import Sequence
from dataclasses import Field, dataclass, field, fields
from functools import cached_property
from typing import Any

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity
from ..board.chip import Chip
from ..board.layout import USUAL_PLANE_DEPTH, Board
from ..board.record import Record
from ..coolants.properties import RealFluid, air, water
from ..fan import Fan
from ..laws.natural_convection import ORIENTATIONS

BOARD = "board"
_NARROWEST_PASSAGE = Q("1 mm")  # narrower ones clog with dust
_MAY_BE_ZERO = ("power", "contact_resistance", "emissivity")


def _input(unit: str, **options: Any) -> Any:
    """A field that holds one number, which is checked against this unit."""
    return field(metadata={"unit": unit}, **options)


@dataclass(frozen=True, kw_only=True, eq=False)
class Givens(Record):
    power: Quantity = _input("W", default="0 W")
    length: Quantity = _input("m")
    width: Quantity = _input("m")
    T_limit: Quantity = _input("K")
    T_air: Quantity = _input("K")
    fan: Fan | None = None
    chips: Sequence[Chip] = ()
    copper: Any = None
    sheet_conductance: Quantity = None
    thickness: Quantity = _input("m", default="1.6 mm")
    plane_depth: Quantity = _input("m", default=USUAL_PLANE_DEPTH)
    sides: int = _input("", default=1)
    emissivity: float = _input("", default=0.0)
    orientation: str = "horizontal"
    altitude: Quantity = _input("m", default="0 m")
    fan_speed: float = _input("", default=1.0)
    stream_depth: Quantity = _input("m", default="80 mm")
    gap: Quantity = _input("m", default="10 mm")
    passages: int = _input("", default=20)
    fin_height: Quantity = _input("m", default="25 mm")
    fin_thickness: Quantity = _input("m", default="1 mm")
    fin_conductivity: Quantity = _input("W/(m K)", default="200 W/(m·K)")
    base_thickness: Quantity = _input("m", default="5 mm")
    joint_thickness: Quantity = _input("m", default="1 mm")
    joint_conductivity: Quantity = _input("W/(m K)", default="3 W/(m·K)")
    contact_resistance: Quantity = _input("K/W", default="0.1 K/W")
    water_flow: Quantity = _input("m^3/s", default="1 L/min")
    T_water: Quantity = _input("K", default="30 °C")
    tubes: int = _input("", default=2)
    bore: Quantity = _input("m", default="6 mm")

    def __post_init__(self) -> None:
        inputs.require(
            isinstance(self.fan, Fan | None),
            "fan: give Fan([(flow, pressure), ...]), Fan.read(file), or None.",
        )
        for declared in fields(self):
            if "unit" in declared.metadata:
                self._keep_number(declared)
        inputs.require(
            self.fan_speed <= 3, "fan_speed: is a fraction of the rated speed. Give 0.8, or '80 %'."
        )
        inputs.require(self.emissivity <= 1, "emissivity: give one from 0 to 1.")
        inputs.count("sides", self.sides, most=2)
        inputs.option("orientation", self.orientation, ORIENTATIONS)
        object.__setattr__(self, "chips", self.board.chips)
        object.__setattr__(self, "copper", self.board.copper or None)
        inputs.require(
            all(chip.name != BOARD for chip in self.chips),
            f"chips: {BOARD!r} is taken by the board itself. Rename the chip.",
        )
        inputs.require(self.board.total_power.m > 0, "power: is zero. Give the board a power, or chips.")
        self.air_here.check_temperature("T_air", self.T_air.m_as("K"))
        self.air_here.check_temperature("T_limit", self.T_limit.m_as("K"))
        water.check_temperature("T_water", self.T_water.m_as("K"))

    def _keep_number(self, declared: Field[Any]) -> None:
        """Check an input, and store it as a quantity, or as a plain number if it has no unit."""
        name, unit = declared.name, declared.metadata["unit"]
        value = getattr(self, name)
        is_count = declared.type is int
        may_be_negative = name == "altitude"
        if is_count:
            number = inputs.single(name, value, unit, inputs.count)
        elif may_be_negative or name in _MAY_BE_ZERO:
            number = inputs.single(name, value, unit, inputs.finite)
        else:
            number = inputs.single(name, value, unit, inputs.positive)
        inputs.require(number >= 0 or may_be_negative, f"{name}: is negative. Give zero or more.")
        plain = int(number) if is_count else number
        object.__setattr__(self, name, Q(value) if unit else plain)

    @cached_property
    def board(self) -> Board:
        """The board alone, as lesson 6 studies it."""
        return Board(**{declared.name: getattr(self, declared.name) for declared in fields(Board)})

    @cached_property
    def limited_board(self) -> Board:
        """The same, with every chip's limit stated, so that cautions can heed it."""
        return self.board.but(chips=[chip.but(T_limit=self.limit_of(chip)) for chip in self.chips])

    @property
    def conducts(self) -> bool:
        return bool(self.copper) or self.sheet_conductance is not None

    @property
    def is_textbook_board(self) -> bool:
        """Whether it is the evenly heated face of lessons 1 and 2, to which their models apply unchanged."""
        return not (self.chips or self.conducts or self.sides == 2 or self.emissivity)

    @cached_property
    def air_here(self) -> RealFluid:
        return air.at(altitude=self.altitude)

    @cached_property
    def density(self) -> Quantity:
        return self.air_here(self.T_air).rho

    @cached_property
    def fan_here(self) -> Fan:
        """The fan at this speed, in this air."""
        if self.fan is None:
            raise InputError(
                "fan: there is none, and this calculation needs one. Give Fan(...) or Fan.read(file)."
            )
        return self.fan.scaled(self.fan_speed, self.density)

    def most_passages(self) -> int:
        """How many passages fit across the board if none is under 1 mm wide."""
        return int((self.width / (self.fin_thickness + _NARROWEST_PASSAGE)).m_as("") + 1e-9)

    def limit_of(self, chip: Chip) -> Quantity:
        return self.T_limit if chip.T_limit is None else chip.T_limit
