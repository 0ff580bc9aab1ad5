"""Board.solve, against the kernel's share of one plain interact redraw."""

import io
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from course_utils import Board, Chip, Q


def _plain_redraw(step: int) -> None:
    """The two-panel plot of benchmarks/explorers.py, as far as its PNG."""
    x = np.linspace(0, 1, 100)
    figure = Figure(figsize=(8.4, 3.2), layout="constrained")
    for ax in figure.subplots(1, 2):
        ax.plot(x, np.sqrt((20 + step) * x), label="your settings")
        ax.plot(x, x, "--", label="printed model")
        ax.set(xlabel="distance (mm)", ylabel="temperature (°C)")
        ax.legend()
    figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")


def _board(columns: int, rows: int, side: str) -> Board:
    places = [
        ((i + 0.5) * 200 / columns, (j + 0.5) * 150 / rows) for i in range(columns) for j in range(rows)
    ]
    power = Q(20 / len(places), "W")
    chips = [
        Chip(f"U{number}", power, Q(x, "mm"), Q(y, "mm"), side, side, "5 K/W")
        for number, (x, y) in enumerate(places)
    ]
    return Board("200 mm", "150 mm", ["1 oz"] * 4, chips=chips)


def _milliseconds(action: Callable[[int], Any]) -> float:
    """The median CPU time of fifteen steps, after one that loads the libraries."""
    times = []
    for step in range(16):
        start = time.process_time()
        action(step)
        times.append(time.process_time() - start)
    return 1000 * statistics.median(times[1:])


def run() -> None:
    twenty = _board(5, 4, "10 mm")
    five_hundred = _board(25, 20, "3 mm")
    first, *others = twenty.chips
    with_vias = twenty.but(chips=[chip.but(R_ja="30 K/W", vias=9) for chip in twenty.chips])
    with_sinks = twenty.but(chips=[chip.but(R_jc="1 K/W", R_sink="20 K/W") for chip in twenty.chips])

    def at_a_new_velocity(board: Board, step: int) -> None:
        board.solve(Q(1 + step / 10, "m/s"), "25 °C")

    def in_still_air(step: int) -> None:
        twenty.solve(T_air=Q(20 + step, "°C"))

    def move(step: int) -> None:
        twenty.but(chips=[first.but(x=Q(10 + step, "mm")), *others]).solve("2 m/s", "25 °C")

    plain = _milliseconds(_plain_redraw)
    print(f"a plain redraw: {plain:.0f} ms")
    actions: dict[str, Callable[[int], Any]] = {
        "20 chips, at a new velocity": partial(at_a_new_velocity, twenty),
        "20 chips, in still air at a new temperature": in_still_air,
        "20 chips, one of them moved": move,
        "20 chips with vias and R_ja": partial(at_a_new_velocity, with_vias),
        "20 chips, each with a sink": partial(at_a_new_velocity, with_sinks),
        "500 chips, at a new velocity": partial(at_a_new_velocity, five_hundred),
    }
    for name, action in actions.items():
        ours = _milliseconds(action)
        print(f"{name}: {ours:.0f} ms, {ours / plain:.2f} of the plain redraw")
