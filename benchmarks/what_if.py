"""A worksheet's table of an unknown found by search, against a hand-written loop over brentq and PropsSI."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from CoolProp.CoolProp import PropsSI
from IPython.utils.capture import capture_output
from scipy.optimize import brentq

from course_utils.teaching import Worksheet


def plate() -> Worksheet:
    """The temperature of a plate in a stream, with the air's properties at the film temperature."""
    sheet = Worksheet(
        {"q": "15 W", "V": "2 m/s", "L": "0.2 m", "W": "0.15 m", "T_inf": "25 °C", "T_s": "60 °C"}
    )
    sheet.step("T_f = (T_s + T_inf) / 2")
    sheet.step("Re = V * L / air(T_f).nu")
    sheet.step("Nu = 0.664 * Re^(1/2) * air(T_f).Pr^(1/3)", valid="Re < 5e5")
    sheet.step("h = Nu * air(T_f).k / L")
    sheet.solve("q = h * L * W * (T_s - T_inf)", "T_s")
    return sheet


def by_hand(powers: Any) -> Any:
    def residual(T_s: float, q: float) -> float:
        T_f = (T_s + 298.15) / 2
        rho, mu, k, Pr = (PropsSI(name, "T", T_f, "P", 101325, "Air") for name in ("D", "V", "L", "Prandtl"))
        h = 0.664 * (2 * 0.2 * rho / mu) ** 0.5 * Pr ** (1 / 3) * k / 0.2
        return h * 0.2 * 0.15 * (T_s - 298.15) - q

    return np.array([brentq(residual, 298.15, 700, args=(q,)) for q in powers]) - 273.15


def by_table(sheet: Worksheet, powers: Any) -> Any:
    with capture_output():
        return sheet.table("T_s", q=[f"{power} W" for power in powers])["T_s"].m


def seconds_for(work: Callable[[Any], Any], count: int) -> float:
    """The median of three runs, each on new powers, so that nothing is remembered."""
    times = []
    for run_number in range(3):
        powers = np.linspace(5, 60 + run_number / 7, count)
        start = time.perf_counter()
        work(powers)
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def run() -> None:
    with capture_output():
        table = partial(by_table, plate())
    sample = np.linspace(5, 60, 7)
    print(f"the two agree within {abs(table(sample) - by_hand(sample)).max():.1g} K")
    loop = seconds_for(by_hand, 200)
    print(f"hand-written loop, 200 points: {1000 * loop:.0f} ms")
    for count in (200, 2000):
        seconds = seconds_for(table, count)
        tracemalloc.start()
        table(np.linspace(5, 61, count))
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        speed = loop * count / 200 / seconds
        print(
            f"table, {count} points: {1000 * seconds:.0f} ms, {peak:.1f} MB at the peak, {speed:.1f}× as fast"
        )
