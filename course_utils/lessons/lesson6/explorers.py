"""Lesson 6's explorers: where to place the chips, and how θJA depends on the board."""

import math
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from ...physics.board.layout import Board, BoardResult, Chip
from ...physics.laws.constants import OUNCE
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.inputs import finite, naming, require
from ...quantities.units import Q
from ...teaching import Worksheet
from ...teaching.explorers.drawing import ColourBar
from ...teaching.explorers.explorer import Explorer, Slider, Switch, View, WorksheetExplorer, explorer
from ...teaching.explorers.picture import Axis, Mark, Panel, bars, span
from ...teaching.style import BLUE, GREEN, GREY, ORANGE, RED
from ..controls import givens, to_three_figures
from .sketches import heat_map

_PRINTED = {
    "q": Q("5 W"),
    "b": Q("20 mm"),
    "L": Q("200 mm"),
    "W": Q("150 mm"),
    "t": Q("1.6 mm"),
    "k_Cu": Q("390 W/(m·K)"),
    "V": Q("2 m/s"),
    "T_inf": Q("25 °C"),
}
_MAY_BE_ZERO = {"R_jb": Q("5 K/W"), "t_Cu": Q("0.14 mm"), "k_lam": Q("0.3 W/(m·K)")}
_TOO_MUCH_COPPER = "t_Cu: is more than the board's thickness, t. Check the units of both."
_BOARD_ABOVE_JUNCTION = (
    "The board's hottest point is above the junction, which a real chip would not allow. The model adds the "
    "package's rise to the board's mean temperature under the chip, and here the peak is far above that mean."
)
_FALLBACK_RISE = 100.0  # K, for the scales, if the model refuses the reader's own case
_TEST_BOARD_SIDE = 108.0  # mm, of a square with the area of JEDEC's board
_TEST_BOARD_OUNCES = 2.0


def check_givens(sheet: Worksheet) -> None:
    """Stop at a given that the hand calculation cannot take, and say what to write."""
    copper = sheet["t_Cu"]
    for weight in ("oz", "oz/ft^2"):
        if hasattr(copper, "units") and copper.is_compatible_with(weight):
            foil = text(1e6 * OUNCE * copper.m_as(weight))
            raise InputError(f't_Cu: give the copper as a thickness. For {text(copper)}, write "{foil} µm".')
    require(
        finite("V", sheet["V"], "m/s") > 0,
        'V: the hand calculation needs moving air, such as "2 m/s". To see natural convection, keep V '
        "as it was, and move an explorer's velocity slider to zero.",
    )
    require(finite("t_Cu", copper, "m") <= finite("t", sheet["t"], "m"), _TOO_MUCH_COPPER)


def _read(sheet: Worksheet | None) -> Any:
    """The sheet's givens, or the printed ones, as attributes. Each is in the printed one's unit."""
    given = givens(sheet, _PRINTED)
    for name, printed in _MAY_BE_ZERO.items():
        value = printed
        if sheet is not None and name in sheet:
            with naming(name):
                value = Q(sheet[name], printed.units)
        setattr(given, name, value)
    require(given.t_Cu <= given.t, _TOO_MUCH_COPPER)
    return given


def _processor(given: Any, x: float, y: float) -> Chip:
    return Chip("CPU", given.q, x=Q(x, "mm"), y=Q(y, "mm"), length=given.b, width=given.b, R_jb=given.R_jb)


def _board(given: Any, L: float, W: float, ounces: float, chips: list[Chip], power: float = 0) -> Board:
    copper = ounces * OUNCE
    laminate = max(given.t.m / 1000 - copper, 0)
    return Board(
        length=Q(L, "mm"),
        width=Q(W, "mm"),
        thickness=given.t,
        chips=chips,
        power=Q(power, "W"),
        sheet_conductance=Q(given.k_Cu.m * copper + given.k_lam.m * laminate, "W/K"),
    )


def _copper(ounces: float) -> Slider:
    return Slider("Copper (oz)", ounces, 0.5, 16, also=(0,))


def _air(velocity: float) -> Slider:
    return Slider("Velocity (m/s)", velocity, 0.2, max(10, 2 * velocity), also=(0,))


def _place(label: str, share: float, side: float, chip: float) -> Slider:
    """Stops at round distances, and at the two where the chip touches an edge."""
    largest_step = side / 40
    round_steps = 10.0 ** math.floor(math.log10(largest_step)) * np.array([1, 2, 5])
    step = round_steps[round_steps <= largest_step].max()
    low, high = chip / 2, side - chip / 2
    round_distances = np.round(np.arange(0, side + step, step), 9)
    stops = np.unique(np.clip(round_distances, low, high))
    start = min(max(share * side, low), high)
    # From `high` to `high`, the slider adds no logarithmic stops of its own.
    return Slider(label, start, high, high, also=tuple(map(float, stops)))


def _colours(given: Any, result: BoardResult, usual_rise: float) -> ColourBar:
    rise = span(result.T_surface.m - given.T_inf.m, usual_rise, shrink=False)
    return ColourBar(given.T_inf.m, given.T_inf.m + rise, "board, °C")


def _profiles(result: BoardResult, cpu: tuple[float, float], ram: tuple[float, float]) -> list[Mark]:
    """The board's temperature along the line through each chip, and its junction above that. Places are in mm."""
    (cpu_x, cpu_y), (ram_x, ram_y) = cpu, ram
    field, junctions, under = result.T_field.m, result.T_junction, result.T_under
    cpu_row = np.abs(result.y.m - cpu_y).argmin()
    ram_row = np.abs(result.y.m - ram_y).argmin()
    marks = [
        Mark(result.x.m, field[cpu_row], "board, through the CPU", RED),
        Mark(result.x.m, field[ram_row], "through the RAM", BLUE, "dotted"),
    ]
    for name, x, colour in (("CPU", cpu_x, RED), ("RAM", ram_x, BLUE)):
        marks.append(Mark([x, x], [under[name].m, junctions[name].m], "", GREY))
        marks.append(Mark(x, junctions[name].m, f"{name} junction", colour, "point"))
    return marks


@WorksheetExplorer
def explore_layout(sheet: Worksheet | None = None) -> Explorer:
    """Where should the chips go? The sheet's chip, or the printed one, with a memory of a tenth of its power."""
    given = _read(sheet)
    L, W, b, T_air = given.L.m, given.W.m, given.b.m, given.T_inf.m
    ram_side = min(0.5 * b, L / 10, W / 10)
    given_ounces = to_three_figures(given.t_Cu.m / 1000 / OUNCE)
    # The processor alone, in the middle, sets the scales, so that they stay still while a slider moves.
    cpu_alone = _board(given, L, W, given_ounces, [_processor(given, L / 2, W / 2)])
    try:
        alone = cpu_alone.solve(given.V, given.T_inf)
        usual_junction_rise = 1.45 * (alone.T_junction["CPU"].m - T_air)
        usual_board_rise = 1.2 * (alone.T_surface.m - T_air)
    except InputError:  # the view will say why, and other settings may have an answer
        usual_junction_rise = usual_board_rise = _FALLBACK_RISE
    processor = lru_cache(maxsize=1)(partial(_processor, given))  # only one chip moves at a time

    @lru_cache(maxsize=1)
    def memory(x: float, y: float) -> Chip:
        side = Q(ram_side, "mm")
        return Chip("RAM", given.q / 10, Q(x, "mm"), Q(y, "mm"), side, side, 4 * given.R_jb)

    @explorer(
        "The board from above, coloured by temperature, with a processor and a memory chip. Beside it, the "
        "temperature along the line through each chip, and that of its junction.",
        x=_place("CPU, x (mm)", 0.5, L, b),
        y=_place("CPU, y (mm)", 0.5, W, b),
        ram_x=_place("RAM, x (mm)", 0.75, L, ram_side),
        ram_y=_place("RAM, y (mm)", 0.5, W, ram_side),
        ounces=_copper(given_ounces),
        velocity=_air(given.V.m),
        radiates=Switch("Radiate to cool walls", True),
    )
    def view(
        x: float, y: float, ram_x: float, ram_y: float, ounces: float, velocity: float, radiates: bool
    ) -> View:
        notes = []
        clearance = (b + ram_side) / 2
        chips_overlap = abs(ram_x - x) < clearance and abs(ram_y - y) < clearance
        if chips_overlap:
            ram_y = y - clearance if y > W / 2 else y + clearance
            notes.append("The RAM has been moved aside, because it would overlap the CPU.")
        chips = [processor(x, y), memory(ram_x, ram_y)]
        board = _board(given, L, W, ounces, chips)
        result = board.solve(Q(velocity, "m/s"), given.T_inf, emissivity=0.9 if radiates else 0)
        junctions = result.T_junction
        if result.T_surface > max(junctions.values()):
            notes.append(_BOARD_ABOVE_JUNCTION)
        marks = _profiles(result, cpu=(x, y), ram=(ram_x, ram_y))
        largest_rise = max(T.m for T in (*junctions.values(), result.T_surface)) - T_air
        top = T_air + span(largest_rise, usual_junction_rise, shrink=False)
        return View(
            [
                heat_map(board, result, _colours(given, result, usual_board_rise)),
                Panel(
                    Axis("distance from the leading edge, x (mm)", 0, L),
                    Axis("temperature (°C)", T_air, top),
                    marks,
                ),
            ],
            {
                "CPU junction": junctions["CPU"],
                "RAM junction": junctions["RAM"],
                "Hottest board": result.T_surface,
                "Radiated": Q(round(100 * result.radiation_share), "%"),
            },
            [*notes, *result.cautions],
            facts={"at_the_edge": b / 2},
        )

    return view


@WorksheetExplorer
def explore_resistance(sheet: Worksheet | None = None) -> Explorer:
    """How does θJA depend on the board? The sheet's chip, or the printed one, starts on a board like JEDEC's."""
    given = _read(sheet)
    q, T_air = given.q.m, given.T_inf.m
    test_side = max(_TEST_BOARD_SIDE, given.b.m)

    def solve(side: float, ounces: float, velocity: float, others: float) -> tuple[Board, BoardResult]:
        board = _board(given, side, side, ounces, [_processor(given, side / 2, side / 2)], others)
        return board, board.solve(Q(velocity, "m/s"), given.T_inf)

    @cache  # called by the view, which can then say why if the model refuses it
    def on_the_test_board() -> BoardResult:
        _, result = solve(test_side, _TEST_BOARD_OUNCES, velocity=0, others=0)
        return result

    @explorer(
        "A square board from above, coloured by temperature. Beside it, bars of the two resistances from "
        "junction to air, of their sum, and of the sum on the test board.",
        side=Slider("Board's side (mm)", test_side, 1.5 * given.b.m, 3 * test_side),
        ounces=_copper(_TEST_BOARD_OUNCES),
        velocity=_air(0),
        others=Slider("Other parts (W)", 0, q / 5, 4 * q, also=(0, 2 * q)),
    )
    def view(side: float, ounces: float, velocity: float, others: float) -> View:
        board, result = solve(side, ounces, velocity, others)
        on_test = on_the_test_board()
        quoted = (on_test.T_junction["CPU"].m - T_air) / q
        R_ja = (result.T_junction["CPU"].m - T_air) / q
        rows = [
            ("junction to board", given.R_jb.m, ORANGE),
            ("board to air", R_ja - given.R_jb.m, GREEN),
            ("their sum: θJA on this board", R_ja, BLUE),
            ("θJA on the test board", quoted, GREY),
        ]
        return View(
            [
                heat_map(board, result, _colours(given, result, 1.05 * (on_test.T_surface.m - T_air))),
                bars(
                    Axis("thermal resistance (K/W)", 0, span(R_ja, 2 * quoted, shrink=False)),
                    rows,
                ),
            ],
            {"Junction": result.T_junction["CPU"], "Predicted by θJA": on_test.T_junction["CPU"]},
            result.cautions,
        )

    return view
