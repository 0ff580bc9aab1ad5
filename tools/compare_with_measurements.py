"""Print the tables of measured error in docs/models.md.

Usage: python tools/compare_with_measurements.py FOLDER

The folder holds six CSV files, with the names and columns read below. docs/models.md gives their
sources. They are not part of this project.
"""

import argparse
from pathlib import Path

import numpy as np
from fluids.friction import oregon_smooth_data

from course_utils import Q, heat_sink, water
from course_utils.lessons.lesson5.study import UNLUCKY
from course_utils.physics.laws.passage import Passage, regime
from course_utils.quantities.units import Numbers
from course_utils.tables.reader import read_table

REGIMES = ("laminar", "transitional", "turbulent")
AIR_PR = 0.7


def columns(file: Path) -> dict[str, Numbers]:
    header, *rows = (row.cells for row in read_table(file, largest=1_000_000).body)
    return {name: np.array(cells) for name, cells in zip(header, zip(*rows, strict=True), strict=True)}


def numbers(file: Path, *names: str) -> list[Numbers]:
    found = columns(file)
    return [np.where(found[name] == "", "nan", found[name]).astype(float) for name in names]


def error(ratio: Numbers) -> str:
    """The mean and r.m.s. of model over measurement, minus one, and the number of points."""
    if not ratio.size:
        return ""
    excess = 100 * (ratio - 1)
    return f"{excess.mean():+.0f}, {np.sqrt(np.mean(excess**2)):.0f} % ({ratio.size})".replace("-", "−")


def by_regime(name: str, Re: Numbers, ratio: Numbers) -> None:
    """Print a row of the table. `ratio` is model over measurement."""
    errors = [error(ratio[regime(Re) == flow]) for flow in REGIMES]
    print(f"| {name} | {' | '.join(errors)} |")


def covered(points: Numbers) -> None:
    print(f"  no worse than lesson 5's pessimistic case: {points.sum()} of {points.size}")


def fin_cores(folder: Path) -> None:
    """Kays and London's data: a row is either of a core of plain fins, or of a smooth round tube."""
    file = folder / "fin_cores_kays_london.csv"
    spacing, fins, thickness, slenderness, Re, j, fanning = numbers(
        file, "plate_spacing_in", "fins_per_in", "fin_thickness_in", "L_over_Dh", "Re", "j", "f_fanning"
    )
    is_core = columns(file)["shape"] == "rectangle"
    is_tube = ~is_core
    width = 1 / fins - thickness
    height = spacing - thickness
    length = slenderness * 2 * width * height / (width + height)
    Nu = j * Re * AIR_PR ** (1 / 3)
    f = 4 * fanning

    def cores(law: str) -> Passage:
        return Passage.rectangle(width[is_core], height[is_core], length[is_core], law)

    for law in ("auto", "fully_developed"):
        by_regime(
            f"fin cores, Nu, {law}", Re[is_core], cores(law).nusselt(Re[is_core], AIR_PR, True) / Nu[is_core]
        )
        by_regime(f"fin cores, f, {law}", Re[is_core], cores(law).friction(Re[is_core]) / f[is_core])
    tube = Passage.tube(1, slenderness[is_tube], "auto")
    tube_heat = tube.nusselt(Re[is_tube], AIR_PR, True) / Nu[is_tube]
    by_regime("smooth tube, Nu", Re[is_tube], tube_heat)
    by_regime("smooth tube, f", Re[is_tube], tube.friction(Re[is_tube]) / f[is_tube])
    error_by_Re = {int(at): f"{ratio - 1:+.0%}" for at, ratio in zip(Re[is_tube], tube_heat, strict=True)}
    print("  the tube's Nu by Re:", error_by_Re)

    # From here on the ratios are the other way up: measurement over model.
    heat = Nu.copy()
    friction = f.copy()
    for passage, rows in ((cores("auto"), is_core), (tube, is_tube)):
        heat[rows] /= passage.nusselt(Re[rows], AIR_PR, True)
        friction[rows] /= passage.friction(Re[rows])
    deciles = [0.1, 0.5, 0.9]
    print(f"  measured over model, {heat.size} points; the first, fifth and ninth deciles:")
    print("  Nu", np.quantile(heat, deciles).round(3), "f", np.quantile(friction, deciles).round(3))
    covered((heat >= UNLUCKY.h) & (friction <= UNLUCKY.pressure))


def pipes(folder: Path) -> None:
    def friction(name: str, Re: Numbers, ratio: Numbers) -> None:
        by_regime(name, Re, ratio)
        covered(ratio * UNLUCKY.pressure >= 1)

    tube = Passage.tube(1, 1, "fully_developed")
    Re, Pr, Nu = numbers(folder / "pipe_dns_pirozzoli2022.csv", "Re", "Pr", "Nu")
    by_regime("simulated pipe, Nu", Re, tube.nusselt(Re, Pr, True) / Nu)
    Re, f = map(np.array, oregon_smooth_data)
    friction("McKeon's pipe, f", Re, tube.friction(Re) / f)
    Re, f = numbers(folder / "pipe_friction_stanton_pannell1914.csv", "Re_D", "f_darcy")
    friction("Stanton and Pannell's pipes, f", Re, tube.friction(Re) / f)
    Re, f = numbers(folder / "rect_duct_friction_cornish1928.csv", "Re_Dh", "f_darcy")
    friction("Cornish's duct, f", Re, Passage.rectangle(11.78, 4.04, 1, "fully_developed").friction(Re) / f)


def water_sink(
    flux: Numbers, Re: Numbers, end_losses: bool = False, h_factor: float = 1
) -> heat_sink.SinkResult:
    """Qu and Mudawar's copper sink. `flux` is in W/cm², and Re is on the inlet's properties."""
    width = Q("0.231 mm")
    height = Q("0.713 mm")
    inlet = "15 °C"
    flow = 21 * Re * water(inlet).nu * (width + height) / 2
    return heat_sink.solve(
        *(Q(4.48 * flux, "W"), flow, 21, width, height, "44.764 mm", inlet),
        fluid=water.at(pressure="3 bar").with_h_times(h_factor),
        insulated_wall=True,
        fin_thickness="0.236 mm",
        fin_conductivity="401 W/(m·K)",
        end_losses=end_losses,
    )


def water_sinks(folder: Path) -> None:
    flux, Re, drop = numbers(folder / "water_sink_pressure_qu_mudawar2002.csv", "q_eff_Wcm2", "Re", "dP_Pa")
    for ends in (False, True):
        ratio = water_sink(flux, Re, end_losses=ends).pressure_drop.m / drop
        by_regime(f"water sink, pressure drop, end_losses={ends}", Re, ratio)
        covered(ratio * UNLUCKY.pressure >= 1)
    flux, Re, place, T = numbers(
        folder / "water_sink_temperature_qu_mudawar2002.csv", "q_eff_Wcm2", "Re", "location", "T_th_C"
    )
    rise = water_sink(flux, Re).T_surface.m - 15
    # The thermocouples lie in the copper below the channels' floor, and the heat comes from below them.
    in_copper = flux * 1e4 * (3.175e-3 - 0.713e-3) / 401
    last = place == 4
    measured = T - in_copper - 15
    by_regime("water sink, rise, against the hottest thermocouple", Re[last], (rise / measured)[last])
    covered((water_sink(flux, Re, h_factor=UNLUCKY.h).T_surface.m - 15 >= measured)[last])
    by_regime(
        "the same, against the mean of all four", Re[last], rise[last] / measured.reshape(-1, 4).mean(axis=1)
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    given = parser.parse_args().folder
    print(f"| mean, r.m.s. (points) | {' | '.join(REGIMES)} |")
    for compare in (fin_cores, pipes, water_sinks):
        compare(given)
