"""What the heat sink and the cold plate share: a metal base that covers the board."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....quantities.formatting import text
from ....quantities.results import caution
from ...board.cautions import about
from ...board.links import TO_BASE, TO_COOLANT, TO_TUBE
from ...coolants.properties import Coolant
from ...laws.constants import LAMINATE_CONDUCTIVITY, STEFAN_BOLTZMANN
from ...laws.natural_convection import still_air
from .. import chip_paths
from ..givens import Givens
from .way import Heated

BASE_SIZES = "contact_resistance", "joint_thickness", "base_thickness"


class Cooler(NamedTuple):
    """A heat sink or a cold plate that takes all the power, with its metal at one temperature. In kelvin."""

    T_in: float
    T_out: float
    T_metal: float
    regime: str
    cautions: Sequence[str]
    between_tubes: float = 0.0  # how much warmer a plate is there


def covered_by(cooler: Cooler, design: Givens, h_factor: float) -> Heated:
    """The temperatures of the board and its chips under this cooler."""
    base_rise = _worst_base_temperature(cooler, design) - cooler.T_in
    base = chip_paths.Base(
        thickness=design.base_thickness.m_as("m"),
        conductivity=design.fin_conductivity.m_as("W/(m K)"),
        T_coolant=cooler.T_in,
        resistance=base_rise / design.board.total_power.m,
        joint=(design.joint_thickness / design.joint_conductivity).m_as("K m^2/W"),
        contact=design.contact_resistance.m_as("K/W"),
        laminate=0 if _is_metal_core(design) else design.board.laminate,
    )
    found = chip_paths.temperatures(design.limited_board, base, back_face(design, h_factor))
    cautions = [*cooler.cautions, *found.cautions, *_base_cautions(design, base)]

    # Every part's path ends with the same links. They scale down if the back face takes some of the heat.
    actual_rise = found.base - cooler.T_in
    to_tube = actual_rise * cooler.between_tubes / base_rise
    last_links = {TO_TUBE: to_tube} if to_tube else {}
    last_links[TO_COOLANT] = actual_rise - to_tube
    board_links = {TO_BASE: found.hottest_board - found.base}
    rises = [links | last_links for links in (*found.rises, board_links)]
    return Heated(found.hottest_board, found.junctions, rises, cooler.regime, cautions, found.base)


def _worst_base_temperature(cooler: Cooler, design: Givens) -> float:
    """A chip may stand anywhere. So each is given the coolant at the outlet, and a place midway between tubes."""
    T_base = cooler.T_metal
    if design.chips:
        T_base = cooler.T_out + _log_mean(cooler.T_metal - cooler.T_in, cooler.T_metal - cooler.T_out)
    return T_base + cooler.between_tubes


def _is_metal_core(design: Givens) -> bool:
    return design.sheet_conductance is not None and not design.copper


def _base_cautions(design: Givens, base: chip_paths.Base) -> list[str]:
    chips = design.chips
    area = design.board.metres.length * design.board.metres.width
    rise_across_laminate = design.power.m_as("W") * base.laminate / (LAMINATE_CONDUCTIVITY * area)
    lacks_R_jc = [chip.R_jc is None for chip in chips]
    has_own_sink = [chip.R_sink is not None for chip in chips]
    return [
        *about(
            chips,
            lacks_R_jc,
            "no R_jc is given, so all the heat goes into the board, and none through the case.",
        ),
        *about(
            chips,
            has_own_sink,
            "R_sink is ignored, because the metal base takes the place of its own sink.",
        ),
        *caution(
            bool(design.copper) and rise_across_laminate > 2,
            "The evenly spread power is taken to be on the face that meets the base. "
            "From the other face, crossing the laminate would add {} K.",
            rise_across_laminate,
        ),
        *caution(
            _is_metal_core(design) and bool(chips),
            "sheet_conductance is taken to be a metal core, with no laminate to cross. If not, state the copper.",
        ),
    ]


def back_face(design: Givens, h_factor: float) -> chip_paths.BackFace | None:
    if design.sides == 1:
        return None
    length, width, _ = design.board.metres
    T_air = design.T_air.m_as("K")
    coolant = Coolant(design.air_here.with_h_times(h_factor), "nu k Pr")

    def watts(T: float) -> float:
        film = coolant.state((T + T_air) / 2)
        _, h_back = still_air(length, width, design.orientation, 2, T - T_air, film).h
        convected = h_back * (T - T_air)
        radiated = design.emissivity * STEFAN_BOLTZMANN * (T**4 - T_air**4)
        return length * width * (convected + radiated)

    return chip_paths.BackFace(T_air, watts)


def base_assumptions(design: Givens) -> Iterator[str]:
    back = "open to still air" if design.sides == 2 else "insulated"
    yield (
        f"a metal base over the board, {text(design.contact_resistance)} from board to base, "
        f"and the other face {back}"
    )
    if any(chip.R_jc is not None for chip in design.chips):
        yield (
            f"thermal interfaces {text(design.joint_thickness)} thick, of {text(design.joint_conductivity)}, "
            f"and a base {text(design.base_thickness)} thick"
        )


def _log_mean(larger: float, smaller: float) -> float:
    smaller = max(smaller, 1e-9 * larger)
    return larger if np.isclose(larger, smaller) else (larger - smaller) / np.log(larger / smaller)
