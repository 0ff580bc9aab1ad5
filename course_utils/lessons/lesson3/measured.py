"""A few measurements on plain-fin cores in air, and their plot beside the correlations."""

from typing import NamedTuple

import numpy as np

from ...teaching import BLUE, GREEN, GREY, RED, Worksheet

CREDIT = "Kays and London, Compact Heat Exchangers; smoothed values, as Petter Miltén transcribed them"
PRANDTL = 0.7  # our reading: the book gives j = Nu/(Re Pr^(1/3))


class Core(NamedTuple):
    name: str  # the book's, which is the number of fins to the inch
    aspect_ratio: float  # a passage's short side over its long
    L_over_D: float
    Re: tuple[float, ...]
    j: tuple[float, ...]

    @property
    def Nu(self) -> tuple[float, ...]:
        return tuple(j * Re * PRANDTL ** (1 / 3) for Re, j in zip(self.Re, self.j, strict=True))


# Lesson 3's passages have an aspect ratio of 0.24 and L/D = 15.5. The first core is the nearest to them.
CORES = (
    Core("11.1", 0.34, 20.6, (1000, 2000, 3000, 6000, 10_000), (0.00515, 0.00436, 0.00412, 0.00356, 0.00314)),
    Core("2.0", 0.65, 21.1, (6000, 12_000, 20_000), (0.00363, 0.0032, 0.00288)),
)


def plot_measurements(laws: Worksheet, source: Worksheet) -> None:
    """`laws` works f, Delta_p and Nu from V_dot; `source` has the same givens, and Delta_p_printed."""
    import matplotlib.pyplot as plt
    from fluids.friction import oregon_smooth_data

    def at_reynolds(Re: np.ndarray) -> Worksheet:
        return laws.but({"V_dot": laws["V_dot"] * Re / laws["Re"], "Pr": PRANDTL})

    def drops(sheet: Worksheet, name: str = "Delta_p") -> tuple[np.ndarray, np.ndarray]:
        return sheet["V_dot"].m_as("L/s"), sheet[name].m_as("Pa")

    Re, f = map(np.array, oregon_smooth_data)
    is_near_our_case = (Re > 4000) & (Re < 2e4)
    measured = at_reynolds(Re[is_near_our_case]).but({"f": f[is_near_our_case]})
    swept = at_reynolds(np.geomspace(3000, 2.2e4))

    _, (left, right) = plt.subplots(1, 2)
    left.plot(*drops(measured), "o", color=BLUE, markersize=5, label="from measured $f$")
    left.plot(*drops(swept), color=GREY, label="Petukhov", zorder=1)
    left.plot(*drops(source, "Delta_p_printed"), "X", color=RED, markersize=10, label="printed")
    left.plot(*drops(laws), "D", color=GREEN, label="corrected")
    left.set(xlabel="air flow (L/s)", ylabel="pressure drop (Pa)", xlim=(0, None), ylim=(0, 420))
    Re, Nu = np.hstack([(core.Re, core.Nu) for core in CORES])
    right.semilogx(Re, Nu, "o", color=BLUE, markersize=5, label="measured")
    right.plot(swept["Re"], swept["Nu"], color=GREY, label="Dittus–Boelter")
    right.set(xlim=(800, 3e4), ylim=(0, 70), xlabel="Reynolds number", ylabel="Nusselt number")
    # Without a frame, the markers of a legend look like more measurements.
    left.legend(frameon=True, framealpha=1)
    right.legend(frameon=True, framealpha=1)
