"""A few measurements on plain-fin cores in air, to plot beside the correlations."""

from typing import NamedTuple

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
