"""`sheet.explore`: an explorer like the lessons' own, made from any worksheet.

Its picture is the result against the first given, with a dot at the sliders' setting.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import cycle
from typing import Any

import numpy as np

from ....quantities.inputs import require
from ....quantities.units import Numbers, base_unit, with_unit
from ...caution import SIGN
from ...explorers.explorer import Explorer, Menu, Slider, View
from ...explorers.picture import Axis, Mark, Panel, round_steps
from ...style import BLUE, GREEN, ORANGE, PURPLE, RED, SKY
from ..dimensions import PURE
from ..evaluation import Evaluation
from ..values import shown_numbers, value_text, with_unit_of
from .cases import Variation, result_names, variations
from .curves import Curve, curves_of
from .sweep import Sweep
from .wording import idle_givens, with_its_unit

_POINTS = 41
_MOST_STOPS = 100
_COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)


def explorer_for(sheet: Evaluation, results: Any, givens: Mapping[str, Any]) -> Explorer:
    names = result_names(sheet, results)
    varied = variations(sheet, givens)
    across = varied[0]
    require(
        across.is_range, f'{across.name}: the first given is the x axis. Give it a range: ("5 W", "60 W").'
    )
    picture = _Picture(sheet, names, varied)
    controls = {variation.name: _control(variation) for variation in varied}
    description = (
        f"A graph of {' and '.join(names)} against {across.name}, with a dot at the sliders' setting."
    )
    explorer = Explorer(description, controls, picture.view)
    explorer.at()  # so that a mistake is an error now, and not a widget that shows nothing
    return explorer


def _control(variation: Variation) -> Slider | Menu:
    """A slider's setting is in the unit shown. A menu passes on SI numbers."""
    given = variation.given
    if not variation.is_range:
        return Menu(given.name, {value_text(variation.at(number)): number for number in variation.numbers})
    low, high = (float(f"{end:.12g}") for end in shown_numbers(variation.at(variation.numbers)))
    start = float(f"{np.clip(np.ravel(shown_numbers(given))[0], low, high):.12g}")
    label = with_its_unit(given.name, given)
    if variation.is_logarithmic and low > 0:
        return Slider(label, start, low, high, also=(low, high))
    stops = round_steps(low, high, _MOST_STOPS)
    step = float(f"{stops[1] - stops[0]:.6g}")
    if step == 1 and given.unit == PURE:
        step = 0.5  # or the slider would take it for a count, and refuse a fraction
    first_stop = float(np.ceil(low / step - 1e-9) * step)
    return Slider(label, start, first_stop, high, step, also=(low, high))


class _Picture:
    def __init__(self, sheet: Evaluation, results: Sequence[str], varied: Sequence[Variation]) -> None:
        self._sheet = sheet
        self._results = results
        self._varied = varied
        self._across = varied[0]
        self._remarks = idle_givens(sheet, results, [variation.name for variation in varied])
        self._curves = lru_cache(maxsize=64)(self._find_curves)  # the first slider moves only the dot
        self._first_heights: Numbers = np.array([])

    def _find_curves(self, others: tuple[tuple[str, float], ...]) -> list[Curve]:
        return curves_of(self._sheet, self._results, self._across, self._across.points(_POINTS), dict(others))

    def view(self, /, **settings: float) -> View:
        numbers = {variation.name: _in_si(variation, settings[variation.name]) for variation in self._varied}
        curves = self._curves(tuple(numbers.items())[1:])
        here = Sweep(
            self._sheet, self._results, {name: np.array([number]) for name, number in numbers.items()}
        )

        marks = []
        readout = {}
        cautions = []
        for curve, colour in zip(curves, cycle(_COLOURS)):
            name = curve.result.name
            marks += _marks(curve, colour, label=name if len(curves) > 1 else "")
            if reason := here.gaps[name].get(0):
                readout[name] = "no answer"
                cautions.append(reason)
                continue
            value = with_unit_of(here.value(name), curve.result)
            marks.append(Mark(settings[self._across.name], shown_numbers(value)[0], "", colour, "point"))
            doubts = [caution.plain for caution in here.cautions(name)]
            readout[name] = value_text(value, figures=3) + (f" {SIGN}" if doubts else "")
            cautions += doubts
        panel = Panel(self._x_axis(), self._y_axis(curves, marks), marks)
        return View([panel], readout, [*cautions, *self._remarks])

    def _x_axis(self) -> Axis:
        across = self._across
        low, high = map(float, shown_numbers(across.at(across.numbers)))
        return Axis(
            with_its_unit(across.name, across.given), low, high, log=across.is_logarithmic and low > 0
        )

    def _y_axis(self, curves: Sequence[Curve], marks: Sequence[Mark]) -> Axis:
        """It always holds the first picture's curves too, so that a slider is seen to move the curve."""
        heights = np.hstack([mark.y for mark in marks])
        heights = heights[np.isfinite(heights)]
        if not len(self._first_heights):
            self._first_heights = heights
        heights = np.hstack([heights, self._first_heights])
        low, high = (heights.min(), heights.max()) if len(heights) else (0.0, 1.0)
        if high - low <= 1e-9 * abs(high):  # a level line
            margin = 0.1 * abs(high) or 1.0
            low, high = low - margin, high + margin
        ticks = round_steps(low, high, most=5)
        label = with_its_unit(", ".join(self._results), curves[0].result)
        return Axis(label, float(ticks[0]), float(ticks[-1]))


def _in_si(variation: Variation, setting: float) -> float:
    if not variation.is_range:
        return setting
    unit = variation.given.unit
    return float(with_unit(setting, unit).m_as(base_unit(unit)))


def _marks(curve: Curve, colour: str, label: str) -> list[Mark]:
    marks = [Mark(*curve.trusted, label, colour)]
    if curve.cautions:
        marks.append(Mark(*curve.doubtful, curve.cautions[0].fault, colour, "dotted"))
    return marks
