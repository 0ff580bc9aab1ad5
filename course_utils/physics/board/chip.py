"""A chip, as its data sheet describes it."""

from dataclasses import KW_ONLY, dataclass, fields
from functools import cached_property, partial

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.units import Quantity
from .conduction import Patches
from .package import NARROW_TEST_BOARD, Package
from .record import Record, not_negative

# How each resistance is checked: the first two may be zero, and the others must be positive.
_RESISTANCES = {"R_jb": not_negative, "R_jc": not_negative, "R_ja": inputs.single, "R_sink": inputs.single}


@dataclass(frozen=True, eq=False)
class Chip(Record):
    """`x` and `y` place its centre, from the leading edge and from one side. `length` is along the flow.

    `T_limit` is the hottest that the junction may be. The rest come from the data sheet:

    `R_jb` is θJB, from the junction to the board.
    `R_jc` is θJC(top), to the top of the case, where a sink would sit. A power part's sheet often gives only
    θJC to its tab or exposed pad, which is soldered to the board: that one is `R_jb`, not `R_jc`.
    `R_ja` is θJA, in still air on JEDEC's four-layer board. The part's own share of it goes to your board.
    `vias` counts the thermal vias under it, each of 0.3 mm; give 0 for none. With neither this nor `R_ja`,
    the chip is taken to be joined perfectly to the copper, which makes a small one look too cool.
    `R_sink` is a sink of its own, from case to air with its thermal interface, at the air speed that it will meet.
    """

    name: str
    power: Quantity
    x: Quantity
    y: Quantity
    length: Quantity
    width: Quantity
    R_jb: Quantity = None
    R_jc: Quantity = None
    T_limit: Quantity = None
    _: KW_ONLY
    vias: int | None = None
    R_ja: Quantity = None
    R_sink: Quantity = None

    def __post_init__(self) -> None:
        has_name = isinstance(self.name, str) and bool(self.name.strip())
        inputs.require(has_name, "name: give the chip a name, such as 'CPU'.")
        with inputs.naming(f"chip {self.name!r:.60}"):
            self._keep("power", "W", not_negative)
            for name in ("x", "y"):
                self._keep(name, "m", partial(inputs.single, read=inputs.finite))
            for name in ("length", "width"):
                self._keep(name, "m")
            for name, check in _RESISTANCES.items():
                if getattr(self, name) is not None:
                    self._keep(name, "K/W", check)
            if self.T_limit is not None:
                is_plausible = self._keep("T_limit", "K") > inputs.LIKELY_CELSIUS
                inputs.require(is_plausible, f"T_limit: is {text(self.T_limit)}. Did you mean °C?")
            if self.vias is not None:
                self._check_vias()
            if self.R_ja is not None:
                self._check_R_ja()
            inputs.require(
                self.R_sink is None or self.R_jc is not None,
                "R_sink: the heat reaches the sink through the case, so give R_jc too: the data sheet's θJC(top).",
            )

    def _check_vias(self) -> None:
        remedy = "vias: give how many, as a whole number; 0 for none."
        inputs.require(not isinstance(self.vias, bool), remedy)
        vias = inputs.single("vias", self.vias, read=inputs.finite)
        inputs.require(vias >= 0 and vias == int(vias), remedy)
        object.__setattr__(self, "vias", int(vias))
        inputs.require(
            vias <= self.package.most_vias,
            f"vias: {vias:g} do not fit. At 1 mm apart, {self.package.most_vias} fill the area under the body "
            "and a 1 mm rim around it. Give that many or fewer.",
        )

    def _check_R_ja(self) -> None:
        inputs.require(
            self.R_jb is None or self.R_ja > self.R_jb,
            "R_ja: is not above R_jb, which is only a part of it. Check that the two are not swapped.",
        )
        inputs.require(
            self.vias is None or self.R_jb is not None,
            "vias: the model needs R_jb to find how much they reduce R_ja. Give R_jb too, or leave out vias.",
        )
        remedy = "Leave it out, and give R_jb and vias."
        inputs.require(
            max(self.footprint.length, self.footprint.width) < NARROW_TEST_BOARD,
            f"R_ja: the body is too large for JEDEC's test board. {remedy}",
        )
        own_share = self.package.own_share
        if own_share < 0:
            R_test_board = self.R_ja.m_as("K/W") - own_share
            raise InputError(
                f"R_ja: is below the {R_test_board:.3g} K/W that JEDEC's four-layer board alone gives a body of this "
                f"size in still air, so it was measured in a different test. {remedy}"
            )

    # Plain SI numbers, kept because a slider solves the same chips many times.
    @cached_property
    def watts(self) -> float:
        return self._in_si("power", "W")

    @cached_property
    def footprint(self) -> Patches:
        return Patches(*(self._in_si(name, "m") for name in Patches._fields))

    @cached_property
    def junction_rise(self) -> float:
        """The power times `R_jb`, in kelvin, or 0 with no `R_jb`.

        This is the junction's rise above the board if all the heat goes that way. It leaves out `vias`,
        `R_ja` and `R_sink`. A solved board's `rises(chip)` counts them.
        """
        if self.package.R_jb is None:
            return 0.0
        return self.watts * self.package.R_jb

    @cached_property
    def package(self) -> Package:
        return Package(
            length=self.footprint.length,
            width=self.footprint.width,
            R_jb=self._resistance("R_jb"),
            R_jc=self._resistance("R_jc"),
            R_ja=self._resistance("R_ja"),
            R_sink=self._resistance("R_sink"),
            vias=self.vias,
        )

    def _resistance(self, name: str) -> float | None:
        return None if getattr(self, name) is None else self._in_si(name, "K/W")

    def __repr__(self) -> str:
        given = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "name"}
        listed = ", ".join(f"{name}={text(value)!r}" for name, value in given.items() if value is not None)
        return f"Chip({self.name!r}, {listed})"
