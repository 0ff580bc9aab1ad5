"""From each junction to the metal base of a heat sink or a cold plate that covers the board.

In go a `Board` and a `Base`. Out of `temperatures` come the junctions, and the rise across each link.
A chip's heat has two paths to the base, in parallel:

    up:    junction → case → joint (the thermal interface) → base
    down:  junction → copper → laminate and vias → contact → base

Both are linear, so one matrix divides every chip's power between them. For example, with 1 K/W up and
9 K/W down, a lone 10 W chip sends 9 W through its case, and its junction is 9 K above the base under it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...quantities.roots import root_between
from ...quantities.units import Numbers
from ..board.cautions import chip_cautions
from ..board.conduction import spreading
from ..board.layout import Board
from ..board.links import JOINT, SPREADING, TO_BASE, TO_CASE, down_links
from ..board.package import VIA
from ..laws.constants import LAMINATE_CONDUCTIVITY


class Base(NamedTuple):
    """The cooler's base and what joins it to the board, in SI numbers."""

    thickness: float
    conductivity: float
    T_coolant: float  # as it arrives
    resistance: float  # from the base's mean temperature to that
    joint: float  # K·m²/W, to a chip's case
    contact: float  # K/W, to the whole board
    laminate: float = 0.0  # the thickness that a chip's heat must cross, to reach that contact


class Temperatures(NamedTuple):
    """In kelvin."""

    base: float  # its mean
    hottest_board: float
    junctions: Numbers
    rises: list[dict[str, float]]  # for each chip, across each link from its junction to the base's mean
    cautions: list[str]


class BackFace(NamedTuple):
    """The board's other face, in still air."""

    T_air: float
    watts: Callable[[float], float]  # that it gives off, from its mean temperature


def slab(thickness: float, conductivity: float, h: float) -> Callable[[Numbers], Numbers]:
    """The response of a slab that is heated on one face and cooled by `h` on the other."""

    def response(wavenumber: Numbers) -> Numbers:
        tanh = np.tanh(wavenumber * thickness)
        h_metal = conductivity * wavenumber  # W/(m²·K): what a very thick slab offers to this cosine
        return (h_metal + h * tanh) / (h_metal * (h_metal * tanh + h))

    return response


def _through_the_board(board: Board, base: Base) -> Numbers:
    """[chip, chip]: the copper's rise under each above the mean of the face that meets the base, for a watt."""
    length, width, thickness = board.metres
    conductance = board.sheet_conductance.m_as("W/K")
    one_watt_in_turn = np.eye(len(board.chips))

    def spreading_behind(layer: float) -> Numbers:
        """In the copper, if a layer of this many K·m²/W lies between it and the base."""

        def response(wavenumber: Numbers) -> Numbers:
            return layer / (1 + layer * conductance * wavenumber**2)

        return spreading(board.footprints, one_watt_in_turn, length, width, response)

    contact = base.contact * length * width  # K·m²/W
    laminate = base.laminate / LAMINATE_CONDUCTIVITY  # K·m²/W
    without_laminate = spreading_behind(contact)
    if not laminate:
        return without_laminate
    with_laminate = spreading_behind(contact + laminate) + laminate / (length * width)
    added_by_laminate = with_laminate - without_laminate
    via_conductances = VIA * np.array([chip.vias or 0 for chip in board.chips]) / thickness  # in parallel
    return without_laminate + added_by_laminate / (1 + via_conductances * added_by_laminate.diagonal())


class _Balance(NamedTuple):
    T_base: float  # its mean
    T_board: float  # the mean of the face that meets the base
    watts_down: Numbers  # each chip's heat into the board


def _lost_from_back(back: BackFace, balance: Callable[[float], _Balance]) -> float:
    """The watts that the back gives off. They depend on the board's temperature, which depends on them."""

    def mismatch(T_board: float) -> float:
        return balance(back.watts(T_board)).T_board - T_board

    T_if_insulated = balance(0).T_board
    return back.watts(root_between(mismatch, back.T_air, T_if_insulated))


def temperatures(board: Board, base: Base, back: BackFace | None = None) -> Temperatures:
    """Each chip's heat divides between its case and the board, or takes the one path whose resistance is given."""
    length, width, _ = board.metres
    area = length * width
    footprints = board.footprints
    powers = np.array([chip.watts for chip in board.chips])
    even_power = board.power.m_as("W")
    total_power = board.total_power.m

    # Heat that goes by the board reaches the base near its chip, so all of it is put on the chip's footprint.
    metal = slab(base.thickness, base.conductivity, h=1 / (base.resistance * area))
    hot_spots = spreading(footprints, powers, length, width, metal)

    packages = [chip.package for chip in board.chips]
    R_jc = np.array([np.inf if package.R_jc is None else package.R_jc for package in packages])
    R_joint = base.joint / (footprints.length * footprints.width)
    R_up = R_jc + R_joint
    paths_down = [package.down(board.depth, by_case=package.R_jc is not None) for package in packages]
    R_down = np.array([path.to_board + path.to_copper for path in paths_down])
    R_board = _through_the_board(board, base)

    # A junction's rise above the base drives upward whatever part of its power does not go down.
    conductance_up = 1 / R_up
    rise_per_watt_down = base.contact + R_board + np.diag(R_down)  # [junction, chip]
    shares_down = np.linalg.inv(np.eye(powers.size) + conductance_up[:, None] * rise_per_watt_down)

    def balance(lost: float) -> _Balance:
        """If the back of the board gives off `lost` watts."""
        driven_up_by_board = conductance_up * (even_power - lost) * base.contact
        watts_down = shares_down @ (powers - driven_up_by_board)
        T_base = base.T_coolant + base.resistance * (total_power - lost)
        T_board = T_base + base.contact * (even_power - lost + watts_down.sum())
        return _Balance(T_base, T_board, watts_down)

    lost = _lost_from_back(back, balance) if back else 0.0
    T_base, T_board, watts_down = balance(lost)
    watts_up = powers - watts_down
    T_under = T_board + hot_spots + R_board @ watts_down
    junctions = T_under + R_down * watts_down

    rises = []
    for i, path in enumerate(paths_down):
        if packages[i].R_jc is None:
            links = down_links(path.to_board * watts_down[i], path.to_copper * watts_down[i])
            links[TO_BASE] = T_under[i] - hot_spots[i] - T_base
        else:
            links = {TO_CASE: R_jc[i] * watts_up[i], JOINT: R_joint[i] * watts_up[i]}
        rises.append(links | {SPREADING: hot_spots[i]})
    cautions = chip_cautions(board.chips, board.depth, watts_down, R_down, R_up, junctions, base.T_coolant)
    return Temperatures(T_base, np.max(T_under, initial=T_board), junctions, rises, cautions)
