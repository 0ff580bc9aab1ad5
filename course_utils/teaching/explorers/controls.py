"""The sliders, switches and menus of an explorer, as data. A notebook and the book each render them.

A *setting* is what the reader sees of a control: a number, true or false, or the words of a menu's option.
A slider's *stops* are the values at which it can stand.

>>> slider = Slider("Gap (mm)", value=4, low=2, high=10, step=2)
>>> slider.stops()
[2, 4, 6, 8, 10]
>>> slider.read("0.25 in")
6.35
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...quantities.formatting import text
from ...quantities.inputs import naming, require
from ...quantities.typed_numbers import split_number
from ...quantities.units import Q

_ROUND_NUMBERS = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.7, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)


def round_numbers(low: float, high: float) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    rounds = (float(f"{digits}e{power}") for power in powers for digits in _ROUND_NUMBERS)
    return [number for number in rounds if low * (1 - 1e-9) <= number <= high * (1 + 1e-9)]


@dataclass(frozen=True)
class Slider:
    """With no `step` it is logarithmic, and stops at round numbers. Its label ends with its unit, in brackets."""

    label: str
    value: float
    low: float
    high: float
    step: float | None = None
    also: tuple[float, ...] = ()  # further stops

    @property
    def start(self) -> float:
        return self.value

    @property
    def unit(self) -> str:
        found = re.search(r" \((.+)\)$", self.label)
        return found[1] if found else ""

    @property
    def counts(self) -> bool:
        """Whether it counts things, and so takes whole numbers only."""
        return self.step == 1 and not self.unit

    def stops(self, *more: float) -> list[float]:
        """Where it can stand. `more` are values that were typed."""
        return list(self.labelled(*more).values())

    def labelled(self, *more: float) -> dict[str, float]:
        """The stops in order, each under the text that shows it."""
        if self.step is None:
            regular = round_numbers(self.low, self.high)
        else:
            count = int((self.high - self.low) / self.step + 1e-9) + 1
            regular = [round(self.low + index * self.step, 10) for index in range(count)]
        # Of two stops that are shown alike the later one stays, so the start and typed values stay exact.
        by_text = {text(stop): stop for stop in (*regular, *self.also, self.value, *more)}
        return dict(sorted(by_text.items(), key=lambda item: item[1]))

    def read(self, typed: str) -> float:
        """The setting for a typed number, which may have a unit of its own. It is rounded as it is shown."""
        stops = self.labelled()
        if typed in stops:  # as it is shown, even "10,000"
            return stops[typed]
        low = min(stops.values())
        high = max(stops.values())
        kind = "whole number" if self.counts else "number"
        remedy = f"Type a {kind} from {text(low)} to {text(high)}."
        require(bool(typed.strip()), f"{self.label}: is empty. {remedy}")
        with naming(self.label):
            number = self._in_own_unit(typed, remedy)
        number = stops.get(text(number), float(f"{number:.4g}"))
        is_part_of_a_thing = self.counts and number % 1 != 0
        is_allowed = low <= number <= high and not is_part_of_a_thing
        require(is_allowed, f"{self.label}: cannot be {text(number)} here. {remedy}")
        return int(number) if self.counts else number

    def _in_own_unit(self, typed: str, remedy: str) -> float:
        number, unit = split_number(typed)
        if not unit or unit == self.unit:
            return number
        converts = bool(self.unit) and Q(typed).is_compatible_with(Q(1, self.unit))
        require(converts, f"cannot be in {unit}. {remedy}")
        return float(Q(Q(typed), self.unit).m)


@dataclass(frozen=True)
class Switch:
    label: str
    value: bool = False

    @property
    def start(self) -> bool:
        return self.value


@dataclass(frozen=True)
class Menu:
    """`options` maps what the reader sees to what the view receives. It starts at the first."""

    label: str
    options: Mapping[str, Any]

    @property
    def start(self) -> str:
        return next(iter(self.options))

    @property
    def value(self) -> Any:
        return self.options[self.start]


Control = Slider | Switch | Menu
