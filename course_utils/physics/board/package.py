"""The resistance from a chip's junction to the board's copper: its package, the laminate under it, and vias.

In goes what the data sheet says, in plain SI numbers. Out of `Package.down` come two resistances in series.
For a SOT-223 body, four vias cut the second from 25 K/W to under 8 K/W:

>>> regulator = Package(6.5e-3, 3.5e-3, R_jb=8.4, R_jc=None, R_ja=None, R_sink=None, vias=4)
>>> to_board, to_copper = regulator.down(PLANE_DEPTH, by_case=False)
>>> to_board, round(to_copper, 1)
(8.4, 7.3)
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..coolants.properties import air
from ..laws.constants import COPPER_CONDUCTIVITY, LAMINATE_CONDUCTIVITY, OUNCE, ZERO_CELSIUS
from . import solver
from .conduction import Patches, grid
from .faces import Faces
from .threads import one_thread

# Heat goes down to the nearest plane over the body and a rim. These two lengths were chosen to suit data sheets.
PLANE_DEPTH = 0.35e-3
_RIM = 1e-3

_VIA_DRILL = 0.3e-3
_VIA_WALL = 25e-6
_VIA_PITCH = 1e-3
# W·m/K: one via's conductance times its length.
VIA = COPPER_CONDUCTIVITY * np.pi * _VIA_WALL * (_VIA_DRILL - _VIA_WALL)
NO_PATH = 1e9  # K/W

_THINNEST_PLASTIC = 4e-4  # K·m²/W, of a third of a millimetre of moulding compound
_LARGEST_TAB = 160e-6  # m²; larger bodies have lids, not tabs

# JEDEC's four-layer boards: one for small parts, and a wider one for ball grids and large bodies.
TEST_LENGTH = 114.3e-3
NARROW_TEST_BOARD = 76.2e-3
WIDE_TEST_BOARD = 101.6e-3
_TEST_CONDUCTANCE = 2 * OUNCE * COPPER_CONDUCTIVITY + (1.6e-3 - 2 * OUNCE) * LAMINATE_CONDUCTIVITY
_LARGE_BODY = 27e-3


@lru_cache(maxsize=1024)
@one_thread()
def on_test_board(length: float, width: float, board_width: float) -> float:
    """K/W from the copper under a body of this size to the air: level, in still air at 25 °C, at 1 W."""
    T_air = ZERO_CELSIUS + 25
    along, _ = grid(TEST_LENGTH, board_width)
    faces = Faces(
        along=along,
        width=board_width,
        warm=(TEST_LENGTH, board_width),
        power=1.0,
        velocity=0.0,
        T_air=T_air,
        T_walls=T_air,
        sides=2,
        emissivity=0.9,
        orientation="horizontal",
        buoyancy=True,
        tripped=False,
        fluid=air,
    )
    body = Patches.from_rows([(TEST_LENGTH / 2, board_width / 2, length, width)])
    source = solver.Sources(body, powers=np.ones(1), R_down=np.zeros(1), R_up=np.full(1, np.inf))
    solution = solver.solve(faces, _TEST_CONDUCTANCE, even_power=0, sources=source)
    return float(solution.under[0] - T_air)


def _vias_along(side: float) -> int:
    return int((side + 2 * _RIM) / _VIA_PITCH + 1e-9)


class PathDown(NamedTuple):
    """Two resistances in series, in K/W."""

    to_board: float  # from the junction
    to_copper: float  # from there


class Package(NamedTuple):
    """A chip's body and what its data sheet says. What is not stated is None."""

    length: float
    width: float
    R_jb: float | None
    R_jc: float | None
    R_ja: float | None
    R_sink: float | None
    vias: int | None

    @property
    def most_vias(self) -> int:
        return _vias_along(self.length) * _vias_along(self.width)

    @property
    def has_path_down(self) -> bool:
        return self.R_jb is not None or self.R_ja is not None

    @property
    def assumes_perfect_contact(self) -> bool:
        """Whether nothing says how it meets the copper, so that it is taken to do so perfectly."""
        return self.vias is None and self.R_ja is None

    @property
    def R_jc_may_be_to_the_tab(self) -> bool:
        """Whether R_jc is too low for a plastic top, on a body that is small enough to have a tab."""
        if self.R_jc is None:
            return False
        area = self.length * self.width
        return area <= _LARGEST_TAB and self.R_jc * area < _THINNEST_PLASTIC

    @property
    def R_up(self) -> float:
        """From the junction to the air, through its own sink."""
        if self.R_sink is None or self.R_jc is None:
            return np.inf
        return self.R_jc + self.R_sink

    @property
    def own_share(self) -> float:
        """What the test board does not explain of R_ja, and so belongs to the part.

        A data sheet seldom says which board it used. It is the narrow one, unless that leaves less than R_jb.
        """
        if max(self.length, self.width) >= _LARGE_BODY:
            return self._share_on(WIDE_TEST_BOARD)
        R_jb = self.R_jb or 0
        on_narrow_board = self._share_on(NARROW_TEST_BOARD)
        if on_narrow_board >= R_jb:
            return on_narrow_board
        # Capped at R_jb, so that the share does not jump where one board takes over from the other.
        return min(R_jb, self._share_on(WIDE_TEST_BOARD))

    def _share_on(self, board_width: float) -> float:
        assert self.R_ja is not None
        return self.R_ja - on_test_board(self.length, self.width, board_width)

    def under_body(self, depth: float, vias: int) -> float:
        """K/W down to a plane at this depth, through the laminate and the vias side by side."""
        area = (self.length + 2 * _RIM) * (self.width + 2 * _RIM)
        return depth / (LAMINATE_CONDUCTIVITY * area + VIA * vias)

    def down(self, depth: float, by_case: bool) -> PathDown:
        """The path from the junction to a copper plane at this depth.

        If nothing is known of that path, a chip that is cooled `by_case` is not credited with it.
        """
        if by_case and not self.has_path_down:
            return PathDown(NO_PATH, 0.0)
        R_jb = self.R_jb or 0.0
        if self.vias is not None:
            # R_ja may count on vias of its own. So it adds only what a board with none would not explain.
            unexplained = self.own_share - R_jb - self.under_body(PLANE_DEPTH, 0) if self.R_ja else 0.0
            return PathDown(R_jb, self.under_body(depth, self.vias) + max(unexplained, 0))
        if self.R_ja is None:
            return PathDown(R_jb, 0.0)
        to_board = self.own_share if self.R_jb is None else min(R_jb, self.own_share)
        return PathDown(to_board, self.own_share - to_board)
