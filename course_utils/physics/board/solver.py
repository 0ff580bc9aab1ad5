"""A board's temperatures: its sheet, its faces and its chips, solved together. Plain SI numbers.

In go the `Faces`, the sheet's conductance and the chips, as `Sources`. Out comes a `Solution`.

1. Estimate how much of each chip's power enters the board. It all does, unless the chip has its own sink.
2. Find the faces' cooling at that power, and solve the sheet.
3. If a chip has a sink, correct the estimate until both paths give its junction the same temperature.
4. Read the temperature under each chip, and add the rise across its path down.

For example, a 5 W chip with R_down = 5 K/W and no sink has its junction 25 K above the copper under it.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...quantities.units import Numbers
from ..laws.constants import HOTTEST
from ..overheating import check_heated, require_bearable
from .conduction import ConductingSheet, Patches, grid, spreading
from .faces import Faces, warm_span

_TOO_HOT = f"the board would pass {HOTTEST:g} K. Check the power's unit, or improve the cooling."
_USUAL_CONVECTION = 5.0  # W/(m²·K), in still air
_MOST_CORRECTIONS = 100


class Sources(NamedTuple):
    """The chips, as arrays. `R_down` leads from a junction to the copper, and `R_up` through its own sink."""

    patches: Patches
    powers: Numbers
    R_down: Numbers
    R_up: Numbers  # infinite, if it has no sink


@dataclass(frozen=True)
class Field:
    """The solved sheet, which can be read anywhere."""

    sheet: ConductingSheet
    T_air: float
    rise: Numbers
    chips: Patches
    powers: Numbers  # that enter the board

    def mean_over(self, probes: Patches) -> Numbers:
        return self.T_air + self.sheet.mean_over(probes, self.rise, self.chips, self.powers)


class HotSpot(NamedTuple):
    """The hottest point of the board."""

    x: float
    y: float
    T: float


@dataclass(frozen=True)
class Solution:
    field: Field
    faces: Faces  # with the power that they carry
    under: Numbers  # the board's mean temperature under each chip
    junctions: Numbers
    hottest: HotSpot


def solve(faces: Faces, conductance: float, even_power: float, sources: Sources) -> Solution:
    """`faces` comes with the whole power. Whatever the chips' own sinks take is then taken off it."""
    chips = sources.patches
    total_power = faces.power  # in a duct, all of it warms the air that a chip's own sink meets
    split = _HeatSplit(sources)
    if split.has_sinks:
        split.estimate(faces, conductance, even_power)

    faces = _faces_carrying(faces, conductance, even_power, chips, split.watts_down)
    sheet = _sheet_cooled_by(faces, conductance)

    def field_for(watts_down: Numbers) -> Field:
        flux = sheet.flux(chips, watts_down) + even_power / sheet.area
        return Field(sheet, faces.T_air, sheet.rise(flux, faces.radiation), chips, watts_down.copy())

    if split.has_sinks:
        field = split.correct(field_for, air_warming=faces.warming_per_watt * total_power)
    else:
        field = field_for(split.watts_down)

    under, hottest = _read(field)
    require_bearable(hottest.T < HOTTEST, _TOO_HOT)
    check_heated(faces.coolant, faces.T_air + faces.even_rise / 2, hottest.T)
    junctions = under + sources.R_down * field.powers
    return Solution(field, faces, under, junctions, hottest)


class _HeatSplit:
    """How each chip's power divides between the board and its own sink. `watts_down` is the board's part."""

    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.watts_down = sources.powers.copy()
        self.with_sink = np.flatnonzero(np.isfinite(sources.R_up))  # those chips' indices
        self.has_sinks = self.with_sink.size > 0
        self.R_down = sources.R_down[self.with_sink]
        self.R_up = sources.R_up[self.with_sink]

    def _mismatch(self, rise_under: Numbers) -> Numbers:
        """For each chip with a sink: its junction's rise by way of the board, less that by way of the sink."""
        watts_up = self.sources.powers - self.watts_down
        by_board = rise_under + self.R_down * self.watts_down[self.with_sink]
        by_sink = self.R_up * watts_up[self.with_sink]
        return by_board - by_sink

    def estimate(self, faces: Faces, conductance: float, even_power: float) -> None:
        """Divide the power as on a sheet with one h, where the problem is linear."""
        length, width = faces.along.size, faces.width
        area = length * width
        _, h_radiation = faces.radiation(0)
        h = faces.sides * _USUAL_CONVECTION + h_radiation

        def response(wavenumber: Numbers) -> Numbers:
            return 1 / (conductance * wavenumber**2 + h)

        one_watt_in_turn = np.eye(self.watts_down.size)[:, self.with_sink]
        above_mean = spreading(self.sources.patches, one_watt_in_turn, length, width, response)
        rise_per_watt = above_mean.T + 1 / (h * area)  # [chip with a sink, any chip]
        mismatch_per_watt = rise_per_watt[:, self.with_sink] + np.diag(self.R_down + self.R_up)
        self.watts_per_kelvin = np.linalg.inv(mismatch_per_watt)
        rise_under = rise_per_watt @ self.watts_down + even_power / (h * area)
        self.watts_down[self.with_sink] -= self.watts_per_kelvin @ self._mismatch(rise_under)

    def correct(self, field_for: Callable[[Numbers], Field], air_warming: float) -> Field:
        """Correct the estimate on the real sheet, by Broyden's method, and return the last field."""
        patches = self.sources.patches.only(self.with_sink)
        step = last_mismatch = None
        for _ in range(_MOST_CORRECTIONS + 1):
            field = field_for(self.watts_down)
            rise_under = field.mean_over(patches) - field.T_air
            mismatch = self._mismatch(rise_under - air_warming)
            tolerance = 1e-4 * np.abs(rise_under).max() + 1e-4
            if np.abs(mismatch).max() <= tolerance:
                return field
            if step is not None:  # learn from what the last step really did
                expected_step = self.watts_per_kelvin @ (last_mismatch - mismatch)
                update = np.outer(step - expected_step, step @ self.watts_per_kelvin)
                self.watts_per_kelvin += update / (step @ expected_step)
            step = self.watts_per_kelvin @ mismatch
            last_mismatch = mismatch
            self.watts_down[self.with_sink] -= step
        raise ArithmeticError("The heat through the chips' own sinks did not converge.")


@lru_cache(maxsize=16)
def _reused(faces: Faces) -> Faces:
    """An equal `Faces` from an earlier call, if there is one, with all that it has cached."""
    return faces


def _faces_carrying(
    faces: Faces, conductance: float, even_power: float, chips: Patches, powers: Numbers
) -> Faces:
    """The faces, when these powers enter the board."""
    powers = np.maximum(powers, 0)
    faces = replace(faces, power=even_power + sum(powers.tolist()))
    if faces.buoyancy:
        per_face = conductance / faces.sides
        warm_length = warm_span(faces.along.size, chips.x, chips.length, powers, even_power, per_face)
        warm_width = warm_span(faces.width, chips.y, chips.width, powers, even_power, per_face)
        faces = replace(faces, warm=(warm_length, warm_width))
    faces = _reused(faces)
    require_bearable(np.isfinite(faces.even_rise), _TOO_HOT)
    return faces


def _sheet_cooled_by(faces: Faces, conductance: float) -> ConductingSheet:
    if faces.power:
        _, h_radiation = faces.radiation(faces.mean_rise)
    else:
        _, h_radiation = faces.radiation(0)
        h_radiation = max(h_radiation, 1)  # or an unpowered board in still air would be a singular problem
    along, across = grid(faces.along.size, faces.width)
    return ConductingSheet(along, across, conductance, faces.even_convection, h_radiation)


def _read(field: Field) -> tuple[Numbers, HotSpot]:
    """The mean under each chip; and the hottest point, which is a chip's centre or the hottest cell."""
    along, across, chips = field.sheet.along, field.sheet.across, field.chips
    i, j = np.unravel_index(field.rise.argmax(), field.rise.shape)
    no_size = np.zeros_like(chips.x)
    centres = Patches(chips.x, chips.y, no_size, no_size)
    hottest_cell = Patches.from_rows([(along.centres[i], across.centres[j], along.edges[1], across.edges[1])])
    candidates = centres.followed_by(hottest_cell)
    temperatures = field.mean_over(chips.followed_by(candidates))  # one call is quicker than two
    under, at_candidates = np.split(temperatures, [chips.x.size])
    hottest = at_candidates.argmax()
    return under, HotSpot(candidates.x[hottest], candidates.y[hottest], temperatures.max())
