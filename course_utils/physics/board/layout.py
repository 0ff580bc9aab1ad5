"""A real board: copper that spreads heat, and chips that stand anywhere on it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import Numbers, Q, Quantity
from ..coolants.properties import Coolant, Fluid, RealFluid, air
from ..laws.constants import COPPER_CONDUCTIVITY, LAMINATE_CONDUCTIVITY, OUNCE
from ..laws.natural_convection import ORIENTATIONS
from . import solver
from .cautions import board_cautions
from .chip import Chip
from .conduction import SMALLEST_PATCH, Patches, grid
from .faces import DuctFaces, Faces
from .package import PLANE_DEPTH
from .record import Record, not_negative, share
from .result import BoardResult
from .threads import one_thread

MOST_CHIPS = 500
USUAL_PLANE_DEPTH = f"{1000 * PLANE_DEPTH:g} mm"
_SLACK = 1e-9  # m, so that rounding does not make touching into overlapping
_LAYER_UNITS = {"m": 1.0, "oz": OUNCE, "oz/ft^2": OUNCE}  # the thickness of one of each, in metres


class Size(NamedTuple):
    """A board's, in metres."""

    length: float
    width: float
    thickness: float


def _copper_thickness(layer: Any) -> float:
    """The thickness of a solid plane with as much copper as this layer."""
    covered = 1.0
    if isinstance(layer, list | tuple) and len(layer) == 2:
        layer, stated_share = layer
        covered = share("the share covered", stated_share)
    with suppress(InputError):
        amount = Q(layer)
        for unit, metres in _LAYER_UNITS.items():
            if amount.is_compatible_with(unit) and np.ndim(amount.m) == 0 and 0 <= amount.m < np.inf:
                return float(covered * metres * amount.m_as(unit))
    raise InputError(
        f"{layer!s:.60} is not a layer. List the layers, each as '1 oz' or '35 µm', or paired with the "
        "share that it covers: ['1 oz', '1 oz', ('2 oz', 0.3)]."
    )


def _as_layers(copper: Any) -> tuple[Any, ...]:
    """`copper` may be None, one layer, or several."""
    if copper is None:
        return ()
    is_one_layer = isinstance(copper, str) or not np.iterable(copper)
    return (copper,) if is_one_layer else tuple(copper)


def _intervals_overlap(centres: Numbers, spans: Numbers) -> Numbers:
    """[chip, chip]: whether the two overlap in one direction."""
    distances = np.abs(centres - centres[:, None])
    return distances < (spans + spans[:, None]) / 2 - _SLACK


@dataclass(frozen=True, eq=False, repr=False)
class Board(Record):
    """A thin board, `length` along the flow. `power` is spread evenly, on top of the chips' own.

    `copper` lists the layers, each as ounces or a thickness, or as a pair of that and the share covered.
    Or give `sheet_conductance`, the conductivity times the thickness of the whole stack.
    `plane_depth` is the laminate between the chips and the nearest plane, which their `vias` bridge.

    >>> cpu = Chip("CPU", "5 W", x="50 mm", y="75 mm", length="20 mm", width="20 mm", R_jb="5 K/W")
    >>> board = Board(length="200 mm", width="150 mm", copper=["1 oz"] * 4, chips=[cpu])
    >>> print(round(board.solve(velocity="2 m/s", T_air="25 °C").T_junction["CPU"]))
    73 °C
    """

    length: Quantity
    width: Quantity
    copper: Any = None
    thickness: Quantity = "1.6 mm"
    chips: Sequence[Chip] = ()
    power: Quantity = "0 W"
    sheet_conductance: Quantity = None
    plane_depth: Quantity = USUAL_PLANE_DEPTH

    def __post_init__(self) -> None:
        length = self._keep("length", "m")
        width = self._keep("width", "m")
        thickness = self._keep("thickness", "m")
        self._keep("power", "W", not_negative)
        self._keep("plane_depth", "m")
        self._keep_conductance(thickness)
        self._keep_chips()
        self._check_names()
        self._check_fit("x", "length", self.footprints.x, self.footprints.length, length)
        self._check_fit("y", "width", self.footprints.y, self.footprints.width, width)
        self._check_overlap()

    def _keep_chips(self) -> None:
        chips: Any = [self.chips] if isinstance(self.chips, Chip) else self.chips
        chips = tuple(chips) if isinstance(chips, Iterable) else (chips,)
        inputs.require(all(isinstance(chip, Chip) for chip in chips), "chips: give a list of Chip(...).")
        inputs.require(
            len(chips) <= MOST_CHIPS,
            f"chips: {len(chips)} is more than {MOST_CHIPS}. Add the small ones' power to the board's `power`.",
        )
        object.__setattr__(self, "chips", chips)

    def _keep_conductance(self, thickness: float) -> None:
        """Store the sheet conductance, as stated or from the copper. If both are given, they must agree."""
        conductance = self._stated_conductance()
        if conductance is None or self.copper is not None:
            object.__setattr__(self, "copper", _as_layers(self.copper))
            from_copper = self._conductance_of_layers(thickness)
            inputs.require(
                conductance in (None, from_copper), "copper: give either it or sheet_conductance, not both."
            )
            conductance = from_copper
        object.__setattr__(self, "sheet_conductance", Q(conductance, "W/K"))

    def _stated_conductance(self) -> float | None:
        stated = self.sheet_conductance
        if stated is None:
            return None
        with inputs.naming("sheet_conductance"):
            inputs.require(isinstance(stated, str) or hasattr(stated, "units"), "needs a unit: '0.055 W/K'.")
            number = Q(stated, "W/K").m
        return not_negative("sheet_conductance", number)

    def _conductance_of_layers(self, thickness: float) -> float:
        with inputs.naming("copper"):
            copper = sum(map(_copper_thickness, self.copper))
        inputs.require(
            copper <= thickness + _SLACK,
            f"copper: its {text(1000 * copper)} mm is more than the board's thickness. Check both.",
        )
        return COPPER_CONDUCTIVITY * copper + LAMINATE_CONDUCTIVITY * (thickness - copper)

    def _check_names(self) -> None:
        for name, times in Counter(chip.name for chip in self.chips).items():
            inputs.require(times == 1, f"chips: {times} are named {name!r}. Give each a name of its own.")

    def _check_fit(self, axis: str, side: str, centres: Numbers, spans: Numbers, size: float) -> None:
        """In one direction, refuse a chip that is off the board, or too small for the model to resolve."""
        is_off_board = np.abs(centres - size / 2) > (size - spans) / 2 + _SLACK
        if is_off_board.any():
            first = is_off_board.argmax()
            ends = text(1000 * (centres[first] + np.array([-0.5, 0.5]) * spans[first]))
            raise InputError(
                f"chips: {self.chips[first].name!r} is off the board. It runs from {axis} = {ends} mm, "
                f"and the board's {side} is {text(1000 * size)} mm. Move it; x and y place its centre."
            )
        is_too_small = spans < SMALLEST_PATCH * size - _SLACK
        if is_too_small.any():
            first = is_too_small.argmax()
            raise InputError(
                f"chips: the {side} of {self.chips[first].name!r} is under a thousandth of the board's. "
                "Check its unit, or give the size of its pad."
            )

    def _check_overlap(self) -> None:
        chips = self.footprints
        overlap = _intervals_overlap(chips.x, chips.length) & _intervals_overlap(chips.y, chips.width)
        pairs = np.argwhere(np.triu(overlap, 1))  # each pair once, and no chip with itself
        if pairs.size:
            first, second = pairs[0]
            raise InputError(
                f"chips: {self.chips[first].name!r} and {self.chips[second].name!r} overlap. "
                "Move one; x and y place a chip's centre. If one is on the back, add its power to the one above it."
            )

    @cached_property
    def footprints(self) -> Patches:
        """The chips' centres and sizes, as arrays in metres."""
        return Patches.from_rows([chip.footprint for chip in self.chips])

    @cached_property
    def metres(self) -> Size:
        """Its length, width and thickness."""
        return Size(*(self._in_si(name, "m") for name in Size._fields))

    @cached_property
    def depth(self) -> float:
        """Of the nearest plane, in metres."""
        return min(self._in_si("plane_depth", "m"), self.metres.thickness)

    @property
    def laminate(self) -> float:
        """How much of its thickness is not copper, in metres."""
        copper = sum(map(_copper_thickness, self.copper or ()))
        return max(self.metres.thickness - copper, 0)

    @property
    def total_power(self) -> Quantity:
        return Q(self.power.m_as("W") + sum(chip.watts for chip in self.chips), "W")

    def but(self, **changes: Any) -> Self:
        """A copy with some inputs changed."""
        if "sheet_conductance" in changes:
            changes = {"copper": None, **changes}
        elif "copper" in changes or self.copper is not None:
            changes = {"sheet_conductance": None, **changes}
        return super().but(**changes)

    def __repr__(self) -> str:
        heading = (
            f"Board, {text(self.length)} × {text(self.width)} × {text(self.thickness)}, "
            f"with a sheet conductance of {text(self.sheet_conductance, 3)} and {text(self.power)} spread evenly"
        )
        return "\n  ".join([heading, *map(repr, self.chips)])

    @one_thread()
    def solve(
        self,
        velocity: Quantity = None,
        T_air: Quantity = None,
        sides: int = 2,
        emissivity: float = 0.9,
        orientation: str = "horizontal",
        buoyancy: bool = True,
        fluid: Fluid | RealFluid = air,
        *,
        tripped: bool = False,
        T_surroundings: Quantity = None,
        gap: Quantity = None,
        heated_walls: int = 1,
    ) -> BoardResult:
        """The board's temperatures. With no `velocity`, or zero, the air is still.

        It radiates to large surroundings at `T_surroundings`, by default the air's temperature. A "vertical"
        board has its length upright, and any stream going up. `tripped` makes the boundary layer turbulent.
        With a `gap`, each cooled face is the wall of a duct, without buoyancy; `heated_walls=2` makes the
        opposite wall a board like this one, which radiates back as much as it receives.
        """
        still = velocity is None or (isinstance(velocity, int | float) and velocity == 0)
        speed = 0.0 if still else not_negative("velocity", velocity, "m/s")
        coolant = Coolant(fluid, "nu k Pr")
        inputs.require(np.ndim(coolant.sample) == 0, "fluid: give one fluid, not arrays of properties.")
        inputs.require(T_air is not None, "T_air: give the air's temperature, such as '25 °C'.")
        air_kelvin = inputs.single("T_air", T_air, read=coolant.temperature)
        walls_kelvin = air_kelvin
        if T_surroundings is not None:
            walls_kelvin = inputs.single("T_surroundings", T_surroundings, read=coolant.temperature)
        length, width, _ = self.metres
        along, _ = grid(length, width)
        given: dict[str, Any] = dict(
            along=along,
            width=width,
            warm=(length, width),
            power=self.total_power.m,
            velocity=speed,
            T_air=air_kelvin,
            T_walls=walls_kelvin,
            sides=int(inputs.single("sides", inputs.count("sides", sides, most=2))),
            emissivity=share("emissivity", emissivity),
            orientation=inputs.option("orientation", orientation, ORIENTATIONS),
            buoyancy=inputs.switch("buoyancy", buoyancy),
            tripped=inputs.switch("tripped", tripped),
            fluid=fluid,
        )
        walls = int(inputs.single("heated_walls", inputs.count("heated_walls", heated_walls, most=2)))
        if gap is not None:
            inputs.require(speed > 0, "velocity: a duct needs a flow. For still air, leave out `gap`.")
            inputs.require(
                not tripped, "tripped: in a duct, Re decides whether the flow is turbulent. Leave it out."
            )
            if walls == 2:
                given["emissivity"] = 0.0
            given |= dict(buoyancy=False, gap=inputs.single("gap", gap, "m"), heated_walls=walls)
            return self._cooled_by(DuctFaces(**given))
        inputs.require(walls == 1, "heated_walls: applies only to a duct. Give its `gap` too.")
        if not speed:
            inputs.require(
                buoyancy or given["emissivity"] > 0,
                "velocity: with no flow, buoyancy or radiation, nothing cools the board. Allow one of them.",
            )
            inputs.require(
                not buoyancy or coolant.state(air_kelvin).expansion != 0,
                "fluid: natural convection needs this liquid's thermal expansion, which is not known. "
                "Give a velocity, or use water.",
            )
        return self._cooled_by(Faces(**given))

    def _sources(self) -> solver.Sources:
        paths_down = [chip.package.down(self.depth, by_case=chip.R_sink is not None) for chip in self.chips]
        powers = np.array([chip.watts for chip in self.chips])
        R_down = np.array([path.to_board + path.to_copper for path in paths_down])
        R_up = np.array([chip.package.R_up for chip in self.chips])
        return solver.Sources(self.footprints, powers, R_down, R_up)

    def _cooled_by(self, faces: Faces) -> BoardResult:
        sources = self._sources()
        conductance = self.sheet_conductance.m
        solution = solver.solve(faces, conductance, self.power.m_as("W"), sources)
        thickness = self.metres.thickness
        cautions = board_cautions(self.chips, sources, solution, conductance, thickness, self.depth)
        return BoardResult.of(solution, self.chips, self.depth, faces.power, cautions)
