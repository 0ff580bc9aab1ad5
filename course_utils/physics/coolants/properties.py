"""The two kinds of fluid that a user can give, and the one view that the models have of both.

A `Fluid` has constant properties, as a problem states them. A `RealFluid`, such as `air` or `water`, has
properties that vary with temperature. A model wraps either in a `Coolant`, and asks that for a `State`.

>>> coolant = Coolant(water, needs="rho cp")
>>> print(coolant.is_liquid, round(coolant.state(300.0).rho, 1))
True 996.6
"""

import math
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...quantities import inputs
from ...quantities.errors import InputError
from ...quantities.formatting import without_noise
from ...quantities.results import Table, column
from ...quantities.units import ZERO_CELSIUS, Numbers, Q, Quantity
from . import isobars
from .record import LIQUID_PRANDTL, SEA_LEVEL, FluidRecord, Phase
from .records import RECORDS

UNITS = {"rho": "kg/m^3", "cp": "J/(kg K)", "nu": "m^2/s", "mu": "Pa s", "k": "W/(m K)", "Pr": ""}
UNITS |= {"alpha": "m^2/s", "beta": "1/K"}
_PRESSURE_RANGE = (1e3, 2e6)  # Pa

# A property, and the others that it follows from: those in the numerator, and those in the denominator.
_RELATIONS = [
    ("mu", ["rho", "nu"], []),
    ("nu", ["mu"], ["rho"]),
    ("rho", ["mu"], ["nu"]),
    ("Pr", ["mu", "cp"], ["k"]),
    ("cp", ["Pr", "k"], ["mu"]),
    ("k", ["mu", "cp"], ["Pr"]),
    ("Pr", ["nu"], ["alpha"]),
    ("nu", ["Pr", "alpha"], []),
    ("alpha", ["nu"], ["Pr"]),
    ("alpha", ["k"], ["rho", "cp"]),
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
    # If this came from calling a real fluid: that fluid, and its state at the temperature asked for.
    _origin: "tuple[RealFluid, State] | None" = field(default=None, init=False)

    def __post_init__(self) -> None:
        known = self._given_in_si()
        alpha_was_given = "alpha" in known
        inputs.matching_shapes(**known)
        _require_viscosities_agree(known)
        _fill_in(known)
        _require_powers_of_ten_agree(known, alpha_was_given)
        for name, number in known.items():
            quantity = Q(number, UNITS[name])
            object.__setattr__(self, name, quantity if UNITS[name] else quantity.m)

    def _given_in_si(self) -> dict[str, Numbers]:
        given = {}
        for name, unit in UNITS.items():
            value = getattr(self, name)
            if value is not None:
                read = (
                    inputs.finite if name == "beta" else inputs.positive
                )  # water below 4 °C shrinks as it warms
                given[name] = read(name, value, unit)
        return given

    def _state(self, T: Numbers) -> State:
        if self._origin:
            _, state = self._origin
            return state
        # For the cautions only: a gas is taken to be ideal and like air, and a liquid's sound to be like water's.
        is_gas = self.Pr < LIQUID_PRANDTL
        speed_of_sound = np.where(is_gas, np.sqrt(1.4 * 287 * np.abs(T)), 1500.0)
        expansion = np.where(is_gas, 1 / T, 0.0) if self.beta is None else self.beta.m
        rho, cp, nu, mu, k = map(_magnitude, (self.rho, self.cp, self.nu, self.mu, self.k))
        return State(rho, cp, nu, mu, k, self.Pr, expansion, speed_of_sound)

    @property
    def _real_fluid(self) -> "RealFluid | None":
        return self._origin[0] if self._origin else None

    def check_temperature(self, name: str, T: Numbers, remedy: str = "") -> None:
        if self._real_fluid:
            self._real_fluid.check_temperature(name, T, remedy)
        inputs.require(T > 0, f"{name}: the fluid would be below absolute zero. {remedy}")


def _magnitude(quantity: Quantity) -> Numbers:
    return None if quantity is None else quantity.m


def _require_viscosities_agree(known: dict[str, Numbers]) -> None:
    if {"rho", "nu", "mu"} <= known.keys():
        agree = np.isclose(known["mu"], known["rho"] * known["nu"], rtol=0.02, atol=0)
        inputs.require(agree, "mu: is not rho × nu. Give only one of mu and nu.")


def _fill_in(known: dict[str, Numbers]) -> None:
    """Add every property that follows from the known ones."""
    for name, above, below in 2 * _RELATIONS:  # twice, since one that is filled in may unlock an earlier one
        if name not in known and {*above, *below} <= known.keys():
            numerator = math.prod(known[factor] for factor in above)
            denominator = math.prod(known[factor] for factor in below)
            known[name] = numerator / denominator


def _require_powers_of_ten_agree(known: dict[str, Numbers], alpha_was_given: bool) -> None:
    """A loose check, which is there to catch a power of ten that was lost in copying from a table."""
    if {"mu", "cp", "k", "Pr"} <= known.keys():
        agree = np.abs(np.log10(known["mu"] * known["cp"] / known["k"] / known["Pr"])) < 0.5
        inputs.require(agree, "Pr: is far from mu × cp / k. Check each property's power of ten and unit.")
    if alpha_was_given and {"nu", "Pr"} <= known.keys():
        agree = np.abs(np.log10(known["nu"] / known["alpha"] / known["Pr"])) < 0.5
        inputs.require(agree, "alpha: is far from nu / Pr. Check each property's power of ten and unit.")


@dataclass(frozen=True, repr=False, eq=False)
class RealFluid:
    """A fluid such as air or water. Call it for a Fluid at one temperature, or pass it to a model as `fluid=`.

    >>> print(round(air("300 K").k, 4))
    0.0264 W/K/m
    """

    _name: str
    _pressure: Numbers = SEA_LEVEL
    _h_factor: float = 1.0

    @property
    def _record(self) -> FluidRecord:
        return RECORDS[self._name]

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
        is_in_range = p == np.clip(p, *_PRESSURE_RANGE)
        inputs.require(is_in_range, "pressure: give an absolute pressure from 1 kPa to 2 MPa.")
        return replace(self, _pressure=p)

    def si_property(self, name: str, T: Numbers, pressure: Numbers = None) -> Numbers:
        """One property, from and in SI numbers. Nothing is checked: past its range, the nearest value stands in."""
        source = self
        if pressure is not None:
            source = replace(self, _pressure=np.clip(np.nan_to_num(pressure), *_PRESSURE_RANGE))
        state = source._state(np.nan_to_num(T))
        return np.where(np.isnan(T), np.nan, getattr(state, name))

    def with_h_times(self, factor: float) -> "RealFluid":
        """For studying scatter. Every h is Nu k/length, so scaling k alone, and not Pr, scales them all."""
        return replace(self, _h_factor=factor)

    def __repr__(self) -> str:
        return f"{self._name} at {np.round(self._pressure / 1000, 1)} kPa"

    def _state(self, T: Numbers) -> State:
        # A solver's trial values may stray; the models check the temperatures that they end with.
        low, high = isobars.temperature_range(self._name, self._pressure)
        T = np.minimum(np.maximum(T, low), high)
        if np.ndim(self._pressure):
            columns = self._record.properties(T, self._pressure)
        else:
            columns = isobars.isobar(self._name, float(self._pressure))(T)
        rho, cp, mu, k, expansion, sound = columns
        return State(rho, cp, mu / rho, mu, k * self._h_factor, mu * cp / k, expansion, sound)

    def check_temperature(self, name: str, T: Numbers, remedy: str = "") -> None:
        low, high = isobars.temperature_range(self._name, self._pressure)
        outside = np.logical_not((low <= T) & (high > T))
        if not outside.any():
            return
        temperatures, limits = np.broadcast_arrays(T, high)
        refused = temperatures[outside][0]
        limit = limits[outside][0]
        fault = self._fault(refused, low, limit)
        remedy = remedy or _temperature_remedy(refused, low, limit)
        in_celsius = without_noise(refused - ZERO_CELSIUS)
        raise InputError(f"{name}: {refused:.5g} K ({in_celsius:.4g} °C) {fault}. {remedy}")

    def _fault(self, T: float, low: float, high: float) -> str:
        """What is wrong with a temperature outside the range from `low` to `high`."""
        record = self._record
        ends_at_boiling_point = callable(record.hottest)
        if record.phase is Phase.LIQUID and low > T:
            return f"would freeze the {record.name}"
        if ends_at_boiling_point:
            return (
                f"would boil the {record.name}, which boils at {high - ZERO_CELSIUS:.1f} °C at this pressure"
            )
        return f"is outside the range of the {record.name}'s properties, {low:g} K to {high:g} K"


def _temperature_remedy(T: float, low: float, high: float) -> str:
    would_suit_as_celsius = T <= inputs.LIKELY_CELSIUS and high > T + ZERO_CELSIUS
    if would_suit_as_celsius:
        return "Did you mean °C?"
    return f"Give {low - ZERO_CELSIUS:.4g} to {high - ZERO_CELSIUS:.4g} °C."


FLUIDS = {name: RealFluid(name) for name in RECORDS}
air = FLUIDS["air"]
water = FLUIDS["water"]


class Coolant:
    """A model's `fluid` argument, checked to have the properties that the model needs.

    `state(T)` gives its properties, and `check(name, T)` refuses a temperature that it cannot take.
    `is_liquid` is true of a real liquid only, since a stated Fluid does not say what it is.
    """

    def __init__(self, fluid: Any, needs: str) -> None:
        if not isinstance(fluid, Fluid | RealFluid):
            raise InputError(
                f"fluid: {fluid!r:.60} is not a fluid. Pass {' or '.join(FLUIDS)} (no quotes), "
                "air.at(altitude='3000 m'), air('300 K'), or Fluid(...) with your own properties."
            )
        if isinstance(fluid, Fluid):
            missing = [name for name in needs.split() if getattr(fluid, name) is None]
            inputs.require(not missing, f"fluid: this model needs {', '.join(missing)}. Add to Fluid(...).")
        self.state = fluid._state
        self.check = fluid.check_temperature
        real_fluid = fluid._real_fluid if isinstance(fluid, Fluid) else fluid
        self.is_liquid = real_fluid is not None and real_fluid._record.phase is Phase.LIQUID
        # Has the shape of the fluid's own arrays, to be matched against those of the other arguments.
        self.sample = sum(value for value in self.state(300.0) if value is not None)

    def acts_as_liquid(self, Pr: Numbers) -> Numbers:
        """Whether a liquid's correlation suits it. A stated Fluid shows this by its Prandtl number."""
        return self.is_liquid | (Pr >= LIQUID_PRANDTL)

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
