"""Heat transfer and friction inside one straight, smooth passage, at any Reynolds number."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...quantities.results import caution
from ...quantities.units import Numbers
from . import correlations as laws
from .constants import LAMINAR_BELOW, SURELY_TURBULENT, TURBULENT_ABOVE

CORRELATIONS = ("auto", "fully_developed", "dittus_boelter")


def across_regimes(
    Re: Numbers, laminar: Callable[..., Numbers], turbulent: Callable[..., Numbers]
) -> Numbers:
    """Laminar up to Re = 2300, turbulent from 4000, and a straight line between (Gnielinski, 2013).

    Near an inlet a laminar law can exceed a turbulent one that knows less of the entrance.
    Turbulence never lowers heat transfer or friction, so the laminar value is a floor.
    """
    share = np.clip((Re - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW), 0, 1)
    blend = (1 - share) * laminar(np.minimum(Re, LAMINAR_BELOW))
    return np.maximum(laminar(Re), blend + share * turbulent(np.maximum(Re, TURBULENT_ABOVE)))


def turbulent_nusselt(Re: Numbers, Pr: Numbers) -> Numbers:
    return laws.gnielinski(Re=Re, Pr=Pr, f=laws.petukhov(Re=Re))


def _wall_factor(mu_ratio: Numbers, heated: float, cooled: float) -> Numbers:
    """`heated` and `cooled` are the exponents for a liquid that the wall heats, and that it cools."""
    return laws.wall_viscosity(mu_ratio=mu_ratio, n=np.where(mu_ratio > 1, heated, cooled))


def regime(Re: Numbers) -> Numbers:
    return np.where(
        Re <= LAMINAR_BELOW, "laminar", np.where(Re < TURBULENT_ABOVE, "transitional", "turbulent")
    )


def regime_cautions(Re: Numbers, Pr: Numbers) -> list[str]:
    return [
        *caution(
            (Re > LAMINAR_BELOW) & (Re < TURBULENT_ABOVE),
            "The flow is transitional (Re = {}): h and friction are interpolated, and uncertain.",
            Re,
        ),
        *caution(
            (Re >= TURBULENT_ABOVE) & (Re < SURELY_TURBULENT),
            "At Re = {}, below 10,000, a smooth passage may still be laminar. "
            "In one measured tube, h was half of the model's at Re = 4000, and three quarters at 6000.",
            Re,
        ),
        *laws.gnielinski.cautions(Re > LAMINAR_BELOW, Re=np.maximum(Re, TURBULENT_ABOVE), Pr=Pr),
    ]


@dataclass(frozen=True)
class Passage:
    """Sizes in SI numbers, and the fully developed laminar constants of the cross-section."""

    area: Numbers
    diameter: Numbers  # hydraulic
    length: Numbers
    fRe: Numbers
    Nu_inf: Numbers
    correlation: str

    @classmethod
    def tube(cls, diameter: Numbers, length: Numbers, correlation: str) -> "Passage":
        return cls(np.pi * diameter**2 / 4, diameter, length, 64.0, 3.65679, correlation)

    @classmethod
    def rectangle(cls, width: Numbers, height: Numbers, length: Numbers, correlation: str) -> "Passage":
        aspect_ratio = np.minimum(width, height) / np.maximum(width, height)
        diameter = 2 * width * height / (width + height)
        fRe = laws.rectangle_friction(a=aspect_ratio)
        Nu_inf = laws.rectangle_nusselt(a=aspect_ratio)
        return cls(width * height, diameter, length, fRe, Nu_inf, correlation)

    @property
    def slenderness(self) -> Numbers:
        return self.length / self.diameter

    def reynolds(self, mass_flow: Numbers, mu: Numbers) -> Numbers:
        return mass_flow * self.diameter / (self.area * mu)

    def nusselt(self, Re: Numbers, Pr: Numbers, heated: Numbers, mu_ratio: Numbers = 1.0) -> Numbers:
        """The mean Nusselt number, with the walls at one temperature.

        `mu_ratio` is a liquid's viscosity over that at the wall. The textbook route, Dittus–Boelter, ignores it.
        """
        if self.correlation == "dittus_boelter":
            return laws.dittus_boelter(Re=Re, Pr=Pr, n=np.where(heated, 0.4, 0.3))
        laminar_wall = _wall_factor(mu_ratio, heated=0.14, cooled=0.14)
        turbulent_wall = _wall_factor(mu_ratio, heated=0.11, cooled=0.25)
        is_developed = self.correlation == "fully_developed"
        entrance = 1.0 if is_developed else laws.entrance_factor(L_over_D=np.maximum(self.slenderness, 1))

        def laminar(Re: Numbers) -> Numbers:
            if is_developed:
                return laminar_wall * self.Nu_inf
            x_star = self.slenderness / (Re * Pr)
            return laminar_wall * laws.developing_nusselt(
                x_star=x_star, Pr=Pr, fRe=self.fRe, Nu_inf=self.Nu_inf
            )

        def turbulent(Re: Numbers) -> Numbers:
            return turbulent_wall * turbulent_nusselt(Re, Pr) * entrance

        return across_regimes(Re, laminar, turbulent)

    def friction(self, Re: Numbers, mu_ratio: Numbers = 1.0) -> Numbers:
        """The apparent Darcy factor over the whole length."""
        if self.correlation == "dittus_boelter":
            # Far below its range the formula has a pole, and laminar friction takes over.
            return np.maximum(laws.petukhov(Re=np.maximum(Re, 1000)), self.fRe / Re)
        slenderness = self.slenderness if self.correlation == "auto" else np.inf
        laminar_wall = _wall_factor(mu_ratio, heated=-0.58, cooled=-0.5)
        turbulent_wall = _wall_factor(mu_ratio, heated=-0.25, cooled=-0.25)

        def laminar(Re: Numbers) -> Numbers:
            return laminar_wall * laws.developing_friction(Re=Re, x_plus=slenderness / Re, fRe=self.fRe)

        def turbulent(Re: Numbers) -> Numbers:
            return turbulent_wall * laws.petukhov(Re=Re)

        return across_regimes(Re, laminar, turbulent)

    def pressure_drop(
        self, Re: Numbers, rho: Numbers, velocity: Numbers, end_loss: Numbers = 0, mu_ratio: Numbers = 1.0
    ) -> Numbers:
        return (self.friction(Re, mu_ratio) * self.slenderness + end_loss) * rho * velocity**2 / 2

    def cautions(self, Re: Numbers, Pr: Numbers) -> list[str]:
        if self.correlation == "dittus_boelter":
            return laws.dittus_boelter.cautions(Re=Re, Pr=Pr, L_over_D=self.slenderness)
        return [
            *regime_cautions(Re, Pr),
            *laws.developing_nusselt.cautions(Re < TURBULENT_ABOVE, Pr=Pr),
            *laws.entrance_factor.cautions(Re > LAMINAR_BELOW, L_over_D=self.slenderness),
        ]
