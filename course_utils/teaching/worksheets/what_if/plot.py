"""`sheet.plot`: a result against one given, on Matplotlib's Axes, with a curve for each value of the others."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from ....quantities.errors import InputError
from ....quantities.inputs import require
from ....quantities.units import Numbers
from ...caution import caution_paragraphs
from ...output import Markdown, display, plain
from ..evaluation import Evaluation
from ..values import shown_numbers, value_text
from .cases import Variation, result_names, variations
from .curves import Curve, curves_of
from .wording import gap_paragraphs, idle_givens, symbol_of, with_its_unit

_POINTS = 101
_MOST_CURVES = 12
_MARKERS = "osD^vP"  # so that curves differ by more than their colour


def plot(sheet: Evaluation, results: Any, givens: Mapping[str, Any], ax: Any = None) -> Any:
    import matplotlib.pyplot as plt

    require(ax is None or isinstance(ax, plt.Axes), "ax: give Matplotlib's Axes, as from plt.subplots().")
    names = result_names(sheet, results)
    across, others = _axis_and_others(variations(sheet, givens))
    count = len(names) * np.prod([len(other.numbers) for other in others], dtype=int)
    require(count <= _MOST_CURVES, f"givens: that makes {count:,} curves. Ask for at most {_MOST_CURVES}.")
    points = np.sort(across.points(_POINTS))

    curves: dict[str, Curve] = {}  # by their labels
    paragraphs = []
    for numbers in product(*(other.numbers for other in others)):
        setting = list(zip(others, numbers, strict=True))
        fixed = {other.name: number for other, number in setting}
        for curve in curves_of(sheet, names, across, points, fixed):
            curves[_label(curve, setting, is_one_of_several_results=len(names) > 1)] = curve
            paragraphs += _on_its_gaps(curve, across, points, setting)

    if ax is None:
        _, ax = plt.subplots()
    _draw(ax, curves, across, points)
    cautions = [caution for curve in curves.values() for caution in curve.cautions]
    paragraphs += caution_paragraphs(cautions)
    paragraphs += map(plain, idle_givens(sheet, names, [variation.name for variation in (across, *others)]))
    if paragraphs:
        display(Markdown("\n\n".join(dict.fromkeys(paragraphs))))
    return ax


def _axis_and_others(varied: list[Variation]) -> tuple[Variation, list[Variation]]:
    ranges = [variation for variation in varied if variation.is_range]
    if len(ranges) > 1:
        raise InputError(
            f"{ranges[1].name}: only one given can have a range, which is the x axis. "
            "For a curve at each of several values, list them in square brackets."
        )
    across = ranges[0] if ranges else varied[0]
    return across, [variation for variation in varied if variation is not across]


def _label(curve: Curve, setting: Sequence[tuple[Variation, float]], is_one_of_several_results: bool) -> str:
    parts = [_symbol(curve.result.name)] if is_one_of_several_results else []
    parts += [f"{_symbol(given.name)} = {value_text(given.at(number))}" for given, number in setting]
    return ", ".join(parts)


def _symbol(name: str) -> str:
    """As mathematics, if Matplotlib's small part of LaTeX can set it."""
    from matplotlib.mathtext import MathTextParser

    try:
        MathTextParser("path").parse(symbol_of(name))
    except ValueError:
        return name
    return symbol_of(name)


def _on_its_gaps(
    curve: Curve, across: Variation, points: Numbers, setting: Sequence[tuple[Variation, float]]
) -> list[str]:
    others = ", ".join(given.stated(number) for given, number in setting)
    suffix = f" ({others})" if others else ""
    return gap_paragraphs(curve.gaps, lambda point: across.stated(points[point]) + suffix)


def _draw(ax: Any, curves: Mapping[str, Curve], across: Variation, points: Numbers) -> None:
    for index, (label, curve) in enumerate(curves.items()):
        style: dict[str, Any] = {}
        if len(curves) > 1 or not across.is_range:
            style = {"marker": _MARKERS[index % len(_MARKERS)], "markevery": 20 if across.is_range else 1}
        (line,) = ax.plot(*curve.trusted, label=label or None, **style)
        if len(curve.lone_points.x):
            ax.plot(*curve.lone_points, "o", color=line.get_color())
        if curve.cautions:
            hollow = {"markerfacecolor": "none", **style}
            ax.plot(*curve.doubtful, linestyle=":", color=line.get_color(), **hollow)

    faults = dict.fromkeys(caution.fault for curve in curves.values() for caution in curve.cautions)
    if faults:
        ax.plot([], [], linestyle=":", color="grey", label="; ".join(faults))
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    if across.is_logarithmic:
        ax.set_xscale("log")
    # The axis covers all that was asked for, so that a gap at one end is seen.
    ax.update_datalim([(x, 0) for x in shown_numbers(across.at(points[[0, -1]]))], updatey=False)
    ax.autoscale_view()

    results = {curve.result.name: curve.result for curve in curves.values()}
    ax.set_xlabel(with_its_unit(_symbol(across.name), across.given))
    ax.set_ylabel(with_its_unit(", ".join(map(_symbol, results)), next(iter(results.values()))))
