"""Fluids: constant properties as a problem states them, or real air and water from CoolProp."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.results import Table, column
from ...quantities.units import Numbers, Q, Quantity
from . import isobars

UNITS = {"rho": "kg/m^3", "cp": "J/(kg K)", "nu": "m^2/s", "mu": "Pa s", "k": "W/(m K)", "Pr": ""}
UNITS |= {"alpha": "m^2/s", "beta": "1/K"}
_KELVIN = 273.15
_PRESSURES = (1e3, 2e6)
_RELATIONS: list[tuple[str, str, Callable[..., Numbers]]] = [
    ("mu", "rho nu", lambda rho, nu: rho * nu),
    ("nu", "mu rho", lambda mu, rho: mu / rho),
    ("rho", "mu nu", lambda mu, nu: mu / nu),
    ("Pr", "mu cp k", lambda mu, cp, k: mu * cp / k),
    ("cp", "Pr k mu", lambda Pr, k, mu: Pr * k / mu),
    ("k", "mu cp Pr", lambda mu, cp, Pr: mu * cp / Pr),
    ("Pr", "nu alpha", lambda nu, alpha: nu / alpha),
    ("nu", "Pr alpha", lambda Pr, alpha: Pr * alpha),
    ("alpha", "nu Pr", lambda nu, Pr: nu / Pr),
    ("alpha", "k rho cp", lambda k, rho, cp: k / (rho * cp)),
]


class State(NamedTuple):
    """Properties as plain SI numbers, for the models. One that is not known is None."""

    rho: Numbers
    cp: Numbers
    nu: Numbers
    mu: Numbers
    k: Numbers
    Pr: Numbers
    expansion: Numbers
    speed_of_sound: Numbers

    @property
    def alpha(self) -> Numbers:
        return self.nu / self.Pr

    @property
    def beta(self) -> Numbers:
        return self.expansion


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Fluid(Table):
    """Constant properties. Give those that the model needs; any that follow from them are filled in.

    >>> print(round(Fluid(rho="1000 kg/m³", mu="1 cP").nu.to("mm^2/s"), 6))
    1.0 mm²/s
    """

    rho: Quantity = column("density", default=None)
    cp: Quantity = column("specific heat", default=None)
    nu: Quantity = column("kinematic viscosity", default=None)
    mu: Quantity = column("dynamic viscosity", default=None)
    k: Quantity = column("thermal conductivity", default=None)
    Pr: Numbers = column("Prandtl number", default=None)
    alpha: Quantity = column("thermal diffusivity", default=None)
    beta: Quantity = column("expansion coefficient", default=None)
    _origin: "tuple[RealFluid, State] | None" = field(default=None, init=False)

    def __post_init__(self) -> None:
        given = {name: getattr(self, name) for name in UNITS if getattr(self, name) is not None}
        known = {  # water below 4 °C shrinks as it warms
            name: (inputs.finite if name == "beta" else inputs.positive)(name, value, UNITS[name])
            for name, value in given.items()
        }
        inputs.matching_shapes(**known)
        if {"rho", "nu", "mu"} <= known.keys():
            agree = np.isclose(known["mu"], known["rho"] * known["nu"], rtol=0.02, atol=0)
            inputs.require(agree, "mu: is not rho × nu. Give only one of mu and nu.")
        for name, needs, formula in 2 * _RELATIONS:  # one that is filled in may unlock an earlier one
            if name not in known and set(needs.split()) <= known.keys():
                known[name] = formula(*(known[need] for need in needs.split()))
        if {"mu", "cp", "k", "Pr"} <= known.keys():  # loose: it is there to catch a table's lost power of ten
            agree = np.abs(np.log10(known["mu"] * known["cp"] / known["k"] / known["Pr"])) < 0.5
            inputs.require(agree, "Pr: is far from mu × cp / k. Check each property's power of ten and unit.")
        if "alpha" in given and {"nu", "Pr"} <= known.keys():
            agree = np.abs(np.log10(known["nu"] / known["alpha"] / known["Pr"])) < 0.5
            inputs.require(agree, "alpha: is far from nu / Pr. Check each property's power of ten and unit.")
        for name, number in known.items():
            object.__setattr__(self, name, Q(number, UNITS[name]) if UNITS[name] else Q(number, "").m)

    def _state(self, T: Numbers) -> State:
        if self._origin:
            return self._origin[1]
        known = {name: getattr(getattr(self, name), "m", getattr(self, name)) for name in UNITS}
        _, beta = known.pop("alpha"), known.pop("beta")
        # For the cautions only: a fluid with Pr below 1.2 is taken to be an ideal gas like air.
        gas = self.Pr < 1.2
        sound = np.where(gas, np.sqrt(1.4 * 287 * np.abs(T)), 1500.0)
        expansion = np.where(gas, 1 / T, 0.0) if beta is None else beta
        return State(**known, expansion=expansion, speed_of_sound=sound)

    def check_temperature(self, name: str, T: Numbers, remedy: str = "") -> None:
        if self._origin:
            self._origin[0].check_temperature(name, T, remedy)
        inputs.require(T > 0, f"{name}: the fluid would be below absolute zero. {remedy}")


@dataclass(frozen=True, repr=False, eq=False)
class RealFluid:
    """Air or water. Call it for a Fluid at one temperature, or pass it to a model as `fluid=`.

    >>> print(round(air("300 K").k, 4))
    0.0264 W/K/m
    """

    _name: str
    _pressure: Numbers = isobars.SEA_LEVEL
    _h_factor: float = 1.0

    def __call__(self, temperature: Quantity, pressure: Quantity = None) -> Fluid:
        source = self if pressure is None else self.at(pressure=pressure)
        T = inputs.positive("temperature", temperature, "K")
        inputs.matching_shapes(temperature=T, pressure=source._pressure)
        source.check_temperature("temperature", T)
        state = source._state(T)
        fluid = Fluid(**{name: Q(getattr(state, name), unit) for name, unit in UNITS.items()})
        object.__setattr__(fluid, "_origin", (source, state))
        return fluid

    def at(self, *, pressure: Quantity = None, altitude: Quantity = None) -> "RealFluid":
        """The same fluid at another absolute pressure, or at that of the 1976 standard atmosphere."""
        inputs.require((pressure is None) != (altitude is None), "give either pressure or altitude.")
        if altitude is not None:
            from fluids.atmosphere import ATMOSPHERE_1976

            height = inputs.finite("altitude", altitude, "m")
            inputs.require((height >= -600) & (height <= 30e3), "altitude: give one from −600 m to 30 km.")
            pressure = Q(np.vectorize(lambda z: ATMOSPHERE_1976(z).P)(height), "Pa")
        p = inputs.positive("pressure", pressure, "Pa")
        inputs.require(
            p == np.clip(p, *_PRESSURES), "pressure: give an absolute pressure from 1 kPa to 2 MPa."
        )
        return replace(self, _pressure=p)

    def si_property(self, name: str, T: Numbers, pressure: Numbers = None) -> Numbers:
        """One property, from and in SI numbers. Nothing is checked: past its range, the nearest value stands in."""
        source = (
            self
            if pressure is None
            else replace(self, _pressure=np.clip(np.nan_to_num(pressure), *_PRESSURES))
        )
        return np.where(np.isnan(T), np.nan, getattr(source._state(np.nan_to_num(T)), name))

    def with_h_times(self, factor: float) -> "RealFluid":
        """For studying scatter. Every h is Nu k/length, so scaling k alone, and not Pr, scales them all."""
        return replace(self, _h_factor=factor)

    def __repr__(self) -> str:
        return f"{self._name.lower()} at {np.round(self._pressure / 1000, 1)} kPa"

    def _range(self) -> tuple[float, Numbers]:
        if self._name == "Air":
            return isobars.AIR_RANGE
        return isobars.FREEZING_POINT, np.vectorize(isobars.boiling_point)(self._pressure)

    def _state(self, T: Numbers) -> State:
        # A solver's trial values may stray; the models check the temperatures that they end with.
        low, high = self._range()
        T = np.minimum(np.maximum(T, low), high)
        if np.ndim(self._pressure):
            columns = isobars.coolprop(self._name, T, self._pressure)
        else:
            columns = isobars.isobar(self._name, float(self._pressure))(T)
        rho, cp, mu, k, expansion, sound = columns
        return State(rho, cp, mu / rho, mu, k * self._h_factor, mu * cp / k, expansion, sound)

    def check_temperature(self, name: str, T: Numbers, remedy: str = "") -> None:
        low, high = self._range()
        outside = np.logical_not((low <= T) & (high > T))
        if not outside.any():
            return
        bad, top = (each[outside][0] for each in np.broadcast_arrays(T, high))
        if self._name == "Air":
            fault = f"is outside the range of the air's properties, {low:g} K to {top:g} K"
        elif bad < low:
            fault = "would freeze the water"
        else:
            fault = f"would boil the water, which boils at {top - _KELVIN:.1f} °C at this pressure"
        if not remedy:
            slip = bad <= inputs.LIKELY_CELSIUS and bad + _KELVIN < top
            remedy = "Did you mean °C?" if slip else f"Give {low - _KELVIN:.4g} to {top - _KELVIN:.4g} °C."
        raise InputError(f"{name}: {bad:.5g} K ({bad - _KELVIN:.4g} °C) {fault}. {remedy}")


air = RealFluid("Air")
water = RealFluid("Water")


class Coolant:
    """A model's `fluid` argument, checked to have the properties that the model needs."""

    def __init__(self, fluid: Any, needs: str) -> None:
        if not isinstance(fluid, Fluid | RealFluid):
            raise InputError(
                f"fluid: {fluid!r:.60} is not a fluid. Pass air or water (no quotes), "
                "air.at(altitude='3000 m'), air('300 K'), or Fluid(...) with your own properties."
            )
        if isinstance(fluid, Fluid):
            missing = [name for name in needs.split() if getattr(fluid, name) is None]
            inputs.require(not missing, f"fluid: this model needs {', '.join(missing)}. Add to Fluid(...).")
        self.state, self.check = fluid._state, fluid.check_temperature
        source = fluid._origin[0] if isinstance(fluid, Fluid) and fluid._origin else fluid
        self.is_water = isinstance(source, RealFluid) and source._name == "Water"
        # Has the shape of the fluid's own arrays, to be matched against those of the other arguments.
        self.sample = sum(value for value in self.state(300.0) if value is not None)

    def temperature(self, name: str, value: Quantity) -> Numbers:
        """A temperature argument in kelvin, which this fluid must be able to take."""
        T = inputs.positive(name, value, "K")
        inputs.matching_shapes(**{name: T, "fluid": self.sample})
        self.check(name, T)
        return T

    def warmed(self, T_inlet: Numbers, heat_per_mass: Numbers) -> tuple[State, Numbers]:
        """Properties at the mean bulk temperature, and the rise, of a stream that takes up known heat."""
        state = self.state(T_inlet)
        for _ in range(3):  # c_p changes so slowly that each pass gains about two figures
            state = self.state(T_inlet + heat_per_mass / state.cp / 2)
        return state, heat_per_mass / state.cp
