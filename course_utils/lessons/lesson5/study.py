"""The questions that lesson 5 puts to a Design. A way that cannot be worked out gives its reason instead."""

from functools import lru_cache

import numpy as np

from ...physics.design import WAYS, Design, Outcome
from ...quantities.errors import InputError
from ...quantities.units import Q

H_SCATTER, PRESSURE_SCATTER = 0.2, 0.1
_MOST_TRIALS = 80

_EVERY_WAY = ["power", "length", "width"]
_SIZES = {
    "open stream": ["fan_speed", "stream_depth"],
    "duct": ["fan_speed", "gap"],
    "heat sink": ["fan_speed", "fin_height", "fin_thickness", "fin_conductivity", "contact_resistance"],
    "cold plate": ["water_flow", "bore", "contact_resistance"],
}


@lru_cache(maxsize=512)
def attempt(design: Design, way: str, luck: int = 0) -> Outcome | str:
    """`luck` is −1 for the unlucky end of the correlations' scatter, and +1 for the lucky end."""
    try:
        return design.cool(way, 1 + luck * H_SCATTER, 1 - luck * PRESSURE_SCATTER)
    except InputError as error:
        return str(error)


def margin(design: Design, way: str, luck: int = 0) -> float:
    """In kelvin; minus infinity if there is no result."""
    outcome = attempt(design, way, luck)
    return -np.inf if isinstance(outcome, str) else outcome.margin.m


@lru_cache(maxsize=8)
def fin_trials(design: Design) -> dict[int, Outcome]:
    """The heat sink by its number of passages. A wide board is sampled, then searched around its best."""

    def tried(counts: np.ndarray) -> dict[int, Outcome]:
        outcomes = {int(count): attempt(design.but(passages=count), "heat sink") for count in counts}
        return {count: outcome for count, outcome in outcomes.items() if isinstance(outcome, Outcome)}

    most = design.most_passages()
    stride = most // _MOST_TRIALS + 1
    trials = tried(np.arange(1, most + 1, stride))
    if trials and stride > 1:
        best = max(trials, key=lambda count: trials[count].margin)
        trials |= tried(np.arange(max(best - stride, 1), min(best + stride, most) + 1))
    return dict(sorted(trials.items()))


def with_best_fins(design: Design) -> Design:
    """The design with the number of passages that gives the coolest board; unchanged if none works."""
    trials = fin_trials(design)
    return design.but(passages=max(trials, key=lambda count: trials[count].margin, default=design.passages))


def chosen_way(design: Design) -> str:
    """The simplest way that meets the limit even when unlucky; failing that, the one with most margin."""
    safe = (way for way in WAYS if margin(design, way, -1) >= 0)
    return next(safe, None) or max(WAYS, key=lambda way: margin(design, way))


def sensitivities(design: Design, way: str) -> dict[str, float]:
    """How far the board warms, in kelvin, under each small change. The largest comes first."""
    names = _EVERY_WAY + _SIZES[way]
    changes = {f"{name.replace('_', ' ')} +10 %": {name: 1.1 * getattr(design, name)} for name in names}
    if way == "cold plate":
        changes["water temperature +2 K"] = {"T_water": design.T_water.to("K") + Q("2 K")}
    else:
        changes["air temperature +2 K"] = {"T_air": design.T_air.to("K") + Q("2 K")}
        changes["altitude +500 m"] = {"altitude": design.altitude + Q("500 m")}
    effects = {}
    for words, change in changes.items():
        try:
            effects[words] = design.cool(way).margin.m - design.but(**change).cool(way).margin.m
        except InputError:
            continue  # the change leaves the fan's curve or the fluid's range
    return dict(sorted(effects.items(), key=lambda effect: -abs(effect[1])))
