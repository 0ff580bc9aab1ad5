"""Conduction in the plane of a thin sheet with insulated edges. Plain SI numbers.

In goes the heat put into each cell of a grid. Out comes each cell's temperature rise above the air, θ.
Both are arrays of [along the flow, across it]. With S the sheet conductance,

    −S ∇²θ + cooling @ θ + loss(θ) = heat put in, per unit area,

where `cooling` is a matrix along the flow, the same at every place across it, and `loss` is local (radiation).
With insulated edges, θ is a sum of cosines (modes), and each mode across the flow can be solved alone.
Newton's method deals with the loss, which is not linear.

For example, 1000 W/m² on a sheet with h = 20 W/(m²·K) and no radiation warms it by 50 K:

>>> along, across = grid(0.2, 0.1)
>>> sheet = ConductingSheet(along, across, conductance=0.05, cooling=20 * np.eye(along.cells), h_loss=0)
>>> flux = np.full((along.cells, across.cells), 1000.0)
>>> round(sheet.rise(flux, loss=lambda rise: (0 * rise, 0 * rise)).mean())
50
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from ...quantities.units import Numbers

CELLS_ALONG, CELLS_ACROSS = 100, 75
SMALLEST_PATCH = 1e-3  # as a share of the sheet's side; the modes below resolve no less
_MOST_MODES = 2048
_MOST_NEWTON_STEPS = 200
_TOLERANCE = 1e-5  # of the heat put in


class Patches(NamedTuple):
    """Rectangles, as arrays of their centres and sizes. One of no size is a point."""

    x: Numbers
    y: Numbers
    length: Numbers
    width: Numbers

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[float]]) -> "Patches":
        """From an (x, y, length, width) for each rectangle."""
        return cls(*np.reshape(rows, (-1, 4)).T)

    def only(self, which: Numbers) -> "Patches":
        return Patches(*(column[which] for column in self))

    def followed_by(self, others: "Patches") -> "Patches":
        return Patches(*map(np.concatenate, zip(self, others, strict=True)))


@dataclass(frozen=True)
class Side:
    """One direction of the grid."""

    size: float
    cells: int

    @cached_property
    def edges(self) -> Numbers:
        return np.linspace(0, self.size, self.cells + 1)

    @cached_property
    def centres(self) -> Numbers:
        return (self.edges[:-1] + self.edges[1:]) / 2

    def shares(self, centre: Numbers, span: Numbers) -> Numbers:
        """[interval, cell]: how much of each interval lies in each cell. A short one is widened to a cell."""
        span = np.maximum(span, self.size / self.cells)[:, None]
        start = np.clip(centre[:, None] - span / 2, 0, self.size - span)
        return np.diff(np.clip((self.edges - start) / span, 0, 1))

    def cosines(self, centre: Numbers, span: Numbers, count: int) -> Numbers:
        """[interval, mode]: the mean over each interval of each cosine, scaled to a mean square of one."""
        mode = np.arange(count)
        at_centre = np.cos(np.pi * np.outer(centre, mode) / self.size)
        averaging = np.sinc(np.outer(span, mode) / 2 / self.size)
        scale = np.where(mode > 0, np.sqrt(2), 1)
        return scale * (at_centre * averaging)

    def waves(self, spans: Numbers) -> Numbers:
        """The wavenumbers of enough cosines to resolve the least of these spans."""
        count = int(np.clip(8 * self.size / spans.min(), 2 * self.cells, _MOST_MODES))
        return np.pi * np.arange(count) / self.size

    @cached_property
    def modes(self) -> Numbers:
        """[cell, mode]: the cosines that the grid can hold."""
        return self.cosines(self.centres, np.zeros(self.cells), self.cells)

    @cached_property
    def curvatures(self) -> Numbers:
        """What −d²/dx², taken between cells, multiplies each of those modes by."""
        return (2 * self.cells / self.size * np.sin(np.pi * np.arange(self.cells) / 2 / self.cells)) ** 2


@lru_cache(maxsize=16)
def grid(length: float, width: float) -> tuple[Side, Side]:
    """The grid's two directions: along the flow, and across it."""
    return Side(length, CELLS_ALONG), Side(width, CELLS_ACROSS)


@lru_cache(maxsize=16)
def _factorised(matrix: bytes) -> tuple[Numbers, Numbers]:
    """Schur's factors of a matrix. They are cached, so that moving a chip costs only back-substitutions."""
    from scipy.linalg import schur

    return schur(np.frombuffer(matrix).reshape(CELLS_ALONG, CELLS_ALONG))


class _Series(NamedTuple):
    """A cosine series along one side. Its last two arrays are [chip, mode]."""

    wavenumbers: Numbers
    at_centres: Numbers  # each cosine's value at each chip's centre
    heating: Numbers  # how much of each cosine there is in one watt of each chip


def _series(side: Side, centres: Numbers, spans: Numbers) -> _Series:
    count = int(np.clip(12 * side.size / spans.min(), 100, 1200))
    mode = np.arange(count)
    smoothing = np.sinc(mode / count)  # Lanczos's factor, which stops the series from ringing
    return _Series(
        wavenumbers=np.pi * mode / side.size,
        at_centres=side.cosines(centres, np.zeros_like(spans), count),
        heating=side.cosines(centres, spans, count) * smoothing / side.size,
    )


def spreading(
    chips: Patches, powers: Numbers, length: float, width: float, response: Callable[[Numbers], Numbers]
) -> Numbers:
    """The rise at each chip's centre above the mean, on a rectangle with insulated edges.

    The flux is split into cosines. `response` gives one cosine's rise per unit flux, from its wavenumber.
    `powers` may have a column for each of several cases.
    """
    if not powers.size:
        return powers
    along, across = grid(length, width)
    x_series = _series(along, chips.x, chips.length)
    y_series = _series(across, chips.y, chips.width)
    wavenumber = np.hypot(x_series.wavenumbers[:, None], y_series.wavenumbers)
    # Mode [0, 0] is the mean, which is left out. Its wavenumber is zero, and `response` may divide by it.
    wavenumber[0, 0] = 1
    rise_per_flux = response(wavenumber)
    rise_per_flux[0, 0] = 0
    cases = []
    for watts in np.atleast_2d(powers.T):
        amplitudes = rise_per_flux * ((x_series.heating.T * watts) @ y_series.heating)
        cases.append(np.sum(x_series.at_centres @ amplitudes * y_series.at_centres, axis=1))
    return np.transpose(cases).reshape(powers.shape)


class _BothWays(NamedTuple):
    """An array for each direction of the grid."""

    along: Numbers
    across: Numbers


class ConductingSheet:
    """`h_loss` is a typical slope of the local loss; it only speeds the solution and sharpens small patches."""

    def __init__(
        self, along: Side, across: Side, conductance: float, cooling: Numbers, h_loss: float
    ) -> None:
        self.along, self.across, self.h_loss = along, across, h_loss
        self.area = along.size * across.size
        self._last_linear_flux = self._last_rise = np.zeros((along.cells, across.cells))
        self.h_cell = cooling.diagonal().mean() + h_loss
        # Beyond this the sheet is at one temperature, and more would only drown the cooling in rounding.
        self.conductance = min(conductance, 1e5 * self.h_cell * self.area)
        conduction = self.conductance * (along.modes * along.curvatures) @ along.modes.T / along.cells
        along_the_flow = conduction + cooling + h_loss * np.eye(along.cells)
        self._triangle, self._basis = _factorised(along_the_flow.tobytes())

    def _linear_rise(self, flux: Numbers) -> Numbers:
        """The rise if the loss were h_loss × θ. It is a Sylvester equation, which LAPACK's dtrsyl solves."""
        from scipy.linalg.lapack import dtrsyl

        modes = self.across.modes
        conduction_across = np.diag(self.conductance * self.across.curvatures)
        amplitudes, scale, _ = dtrsyl(self._triangle, conduction_across, self._basis.T @ flux @ modes)
        return self._basis @ amplitudes @ modes.T / (scale * self.across.cells)

    def _shares(self, patches: Patches) -> _BothWays:
        """[patch, cell]: how much of each patch lies in each cell."""
        return _BothWays(
            self.along.shares(patches.x, patches.length), self.across.shares(patches.y, patches.width)
        )

    def flux(self, patches: Patches, powers: Numbers) -> Numbers:
        """The heat that these patches put into each cell, per unit area."""
        along, across = self._shares(patches)
        return (along.T * powers) @ across * (self.along.cells * self.across.cells / self.area)

    def rise(self, flux: Numbers, loss: Callable[[Numbers], tuple[Numbers, Numbers]]) -> Numbers:
        """The field, by Newton's method. `loss(θ)` returns the local loss and its slope.

        It starts from the field that it last found.
        """
        # The unknown is the flux that gives this rise on the linear sheet, so the residual needs no matrix.
        linear_flux, rise = self._last_linear_flux, self._last_rise
        lost, slope = loss(rise)
        heat_scale = np.abs(flux).sum() + 1e-6 * np.abs(lost).sum()  # the surroundings alone may heat it
        for steps_taken in range(_MOST_NEWTON_STEPS):
            residual = flux - linear_flux - (lost - self.h_loss * rise)
            if np.abs(residual).sum() <= _TOLERANCE * heat_scale:
                self._last_linear_flux, self._last_rise = linear_flux, rise
                return rise
            extra_slope = slope - self.h_loss
            if steps_taken and np.abs(extra_slope).max() > self.h_loss:
                linear_flux = linear_flux + self._newton_step(residual, extra_slope)
            else:  # at the start, or with a nearly linear loss, the residual itself is a good step
                linear_flux = linear_flux + residual
            rise = self._linear_rise(linear_flux)
            lost, slope = loss(rise)
        raise ArithmeticError("The board's temperatures did not converge.")

    def _newton_step(self, residual: Numbers, extra_slope: Numbers) -> Numbers:
        """The change of linear flux that cancels the residual. GMRES finds it without building the Jacobian."""
        from scipy.sparse.linalg import LinearOperator, gmres

        def jacobian_times(step: Numbers) -> Numbers:
            extra_loss = extra_slope * self._linear_rise(step.reshape(residual.shape))
            return step + extra_loss.ravel()

        jacobian = LinearOperator((residual.size, residual.size), jacobian_times, dtype=float)
        step, _ = gmres(jacobian, residual.ravel(), rtol=0.01, maxiter=20)
        return step.reshape(residual.shape)

    def mean_over(self, probes: Patches, rise: Numbers, sources: Patches, powers: Numbers) -> Numbers:
        """The mean rise over each probe, with the detail near the sources that is too fine for the cells.

        That detail hardly depends on the cooling. So it is found on a sheet with one h, as the difference
        between a long cosine series and the same sheet on the grid.
        """
        along, across = self._shares(probes)
        means = ((along @ rise) * across).sum(axis=1)
        if not len(powers):
            return means

        def with_one_h(heated: _BothWays, probed: _BothWays, curvatures: _BothWays) -> Numbers:
            flux_per_kelvin = self.conductance * np.add.outer(*curvatures) + self.h_cell
            amplitudes = (heated.along.T * powers) @ heated.across / flux_per_kelvin
            return ((probed.along @ amplitudes) * probed.across).sum(axis=1) / self.area

        waves_along = self.along.waves(sources.length)
        waves_across = self.across.waves(sources.width)

        def in_series(patches: Patches) -> _BothWays:
            return _BothWays(
                self.along.cosines(patches.x, patches.length, waves_along.size),
                self.across.cosines(patches.y, patches.width, waves_across.size),
            )

        def on_grid(patches: Patches) -> _BothWays:
            shares = self._shares(patches)
            return _BothWays(shares.along @ self.along.modes, shares.across @ self.across.modes)

        series_curvatures = _BothWays(waves_along**2, waves_across**2)
        grid_curvatures = _BothWays(self.along.curvatures, self.across.curvatures)
        fine = with_one_h(in_series(sources), in_series(probes), series_curvatures)
        coarse = with_one_h(on_grid(sources), on_grid(probes), grid_curvatures)
        return means + fine - coarse
