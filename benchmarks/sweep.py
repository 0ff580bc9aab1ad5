"""A heat-sink sweep with real air, against the same sweep as a loop over ht, fluids and PropsSI."""

import math
import timeit
import tracemalloc
from functools import partial
from typing import Any

import numpy as np
from CoolProp.CoolProp import PropsSI
from fluids.friction import friction_factor
from ht.conv_internal import turbulent_Gnielinski

from course_utils import Q, heat_sink

POWER = 50.0  # W
PASSAGES = 20
WIDTH, HEIGHT, LENGTH = 0.006, 0.025, 0.15  # of a passage, in m
T_INLET = 300.15  # K


def by_model(flows: Any) -> Any:
    sizes = Q(WIDTH, "m"), Q(HEIGHT, "m"), Q(LENGTH, "m")
    return heat_sink.solve(Q(POWER, "W"), Q(flows, "m^3/s"), PASSAGES, *sizes, Q(T_INLET, "K"))


def by_loop(flows: Any) -> list[tuple[float, float]]:
    """Written fairly: inlet properties are found once, and the mean temperature takes one pass."""
    rho_in, cp_in = (PropsSI(name, "T", T_INLET, "P", 101325, "Air") for name in "DC")
    D = 2 * WIDTH * HEIGHT / (WIDTH + HEIGHT)
    area = WIDTH * HEIGHT
    results = []
    for flow in flows:
        mass_flow = rho_in * flow
        T_mean = T_INLET + POWER / (2 * mass_flow * cp_in)
        rho, cp, mu, k = (PropsSI(name, "T", T_mean, "P", 101325, "Air") for name in "DCVL")
        velocity = mass_flow / (PASSAGES * rho * area)
        Re = rho * velocity * D / mu
        f = friction_factor(Re)
        h = turbulent_Gnielinski(Re, mu * cp / k, f) * (1 + (D / LENGTH) ** (2 / 3)) * k / D
        NTU = h * PASSAGES * 2 * (WIDTH + HEIGHT) * LENGTH / (mass_flow * cp)
        rise = POWER / (mass_flow * cp) / -math.expm1(-NTU)
        pressure_drop = f * LENGTH / D * rho * velocity**2 / 2
        results.append((rise, pressure_drop))
    return results


def run() -> None:
    flows = np.linspace(0.04, 0.2, 10_000)
    first = timeit.timeit(lambda: by_model(flows), number=1)
    start = timeit.default_timer()
    rises = np.array(by_loop(flows))[:, 0]
    loop = timeit.default_timer() - start
    difference = np.abs((by_model(flows).T_surface.m_as("K") - T_INLET) / rises - 1).max()
    print(
        f"loop, 10,000 points: {loop:.2f} s; its temperature rises are within {difference:.1%} of the model's"
    )
    print(f"model's first call, which loads SciPy's splines and tabulates the air: {first:.2f} s")
    for points in (10_000, 100_000, 1_000_000):
        many = np.linspace(0.04, 0.2, points)
        seconds = min(timeit.repeat(partial(by_model, many), number=1, repeat=5))
        tracemalloc.start()
        by_model(many)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        ratio = f", {loop / seconds:.0f} times as fast as the loop" if points == len(flows) else ""
        print(
            f"model, {points:,} points: {1000 * seconds:.1f} ms, {peak:.0f} MB allocated at the peak{ratio}"
        )
