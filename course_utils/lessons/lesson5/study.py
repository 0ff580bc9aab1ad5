"""The questions that lesson 5 asks of a Design. The answers are numbers and outcomes; others put them in words.

A *way* is a cooling method, by its name, such as "duct". A *margin* is the distance below a temperature limit.
A way is *safe* if its margin is zero or more in the pessimistic case, `UNLUCKY`, even with no vias under the
chips that state none. Everything goes through `attempt`, which caches each outcome, or the reason for none.

For example, `chosen_way` tries still air, then the open stream, and so on, and returns the first that is safe.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...physics.board.chip import Chip
from ...physics.design.design import Design
from ...physics.design.outcome import Outcome
from ...physics.design.ways import WAYS
from ...physics.overheating import OverheatedError
from ...quantities.errors import InputError
from ...quantities.units import Q, Quantity

_MOST_TRIALS = 80
_MOST_CHIPS_SHOWN = 3
_SMALLEST_EFFECT = 0.005  # K; less would be shown as zero
# K/W, to two figures, falling. A sink better than the last is as large as a board.
_CATALOGUE = [tenths * scale / 10 for scale in (100, 10, 1) for tenths in range(99, 9, -1)]


class Luck(NamedTuple):
    """Factors on h and on the pressure drop: each is a measured value over the model's."""

    h: float
    pressure: float


# From the measurements in docs/models.md: the median h, and what nine points in ten do no worse than.
AS_CALCULATED = Luck(h=1, pressure=1)
TYPICAL = Luck(h=0.87, pressure=1)
UNLUCKY = Luck(h=0.74, pressure=1.15)


def ways_of(design: Design) -> list[str]:
    """Those that can be built."""
    return [name for name, way in WAYS.items() if design.fan or not way.needs_fan]


@lru_cache(maxsize=512)
def attempt(design: Design, way: str, luck: Luck = AS_CALCULATED) -> Outcome | InputError:
    """The outcome, or why there is none."""
    try:
        outcome = design.cool(way, *luck)
    except InputError as error:
        return error.with_traceback(None)
    return InputError(outcome.objection) if outcome.objection else outcome


def has_no_result(design: Design, way: str, luck: Luck = AS_CALCULATED) -> bool:
    """Whether the model cannot judge this way. Overheating is a result: the way fails."""
    outcome = attempt(design, way, luck)
    return isinstance(outcome, InputError) and not isinstance(outcome, OverheatedError)


def why_no_result(design: Design, way: str) -> str:
    """Why the way can be neither trusted nor ruled out; empty if it can."""
    for luck, words in ((AS_CALCULATED, "No result"), (UNLUCKY, "No result in the pessimistic case")):
        outcome = attempt(design, way, luck)
        if isinstance(outcome, InputError):
            return "" if isinstance(outcome, OverheatedError) else f"{words}. {outcome}"
    return ""


def undecided(design: Design) -> list[str]:
    """The ways that might pass, if they had a result."""

    def is_known_to_miss(way: str) -> bool:
        return -np.inf < margin(design, way) < 0

    return [way for way in ways_of(design) if why_no_result(design, way) and not is_known_to_miss(way)]


def survivor(design: Design, way: str, luck: Luck = AS_CALCULATED) -> Outcome | None:
    """The outcome, if its temperatures are worth showing."""
    outcome = attempt(design, way, luck)
    return None if isinstance(outcome, InputError) or outcome.fails else outcome


def margin(design: Design, way: str, luck: Luck = AS_CALCULATED) -> float:
    """In kelvin; minus infinity if there is no result."""
    outcome = attempt(design, way, luck)
    return -np.inf if isinstance(outcome, InputError) else outcome.margin.m


def best_count(trials: dict[int, Outcome]) -> int:
    """The number of passages with the most margin."""
    return max(trials, key=lambda count: trials[count].margin)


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
        best = best_count(trials)
        trials |= tried(np.arange(max(best - stride, 1), min(best + stride, most) + 1))
    return dict(sorted(trials.items()))


def with_best_fins(design: Design) -> Design:
    """The design with the number of passages that gives the most margin; unchanged if none works."""
    trials = fin_trials(design)
    return design.but(passages=best_count(trials) if trials else design.passages)


def chip_margin(design: Design, chip: Chip, outcome: Outcome) -> float:
    return design.limit_of(chip).m_as("°C") - outcome.T_junction[chip.name].m


def tightest_chips(design: Design, *outcomes: Outcome) -> list[Chip]:
    """The chips that come nearest to their limits in any of these outcomes; the most powerful, in a tie."""

    def least_margin(chip: Chip) -> float:
        return min((chip_margin(design, chip, outcome) for outcome in outcomes), default=0)

    return sorted(design.chips, key=lambda chip: (least_margin(chip), -chip.watts))[:_MOST_CHIPS_SHOWN]


@lru_cache(maxsize=64)
def without_vias(design: Design) -> Design:
    """With none under each chip that does not say how it is joined to the copper."""
    chips = [chip.but(vias=0) if chip.package.assumes_perfect_contact else chip for chip in design.chips]
    return design if chips == list(design.chips) else design.but(chips=chips)


def is_safe(design: Design, way: str) -> bool:
    """Whether it meets every limit in the pessimistic case, both as stated and `without_vias`."""
    return all(margin(variant, way, UNLUCKY) >= 0 for variant in (design, without_vias(design)))


def saving_vias(design: Design, way: str, chip: Chip) -> int | None:
    """The fewest vias under this chip that make the way safe."""
    counts = range(1, chip.package.most_vias + 1) if chip.R_jb is not None else []
    return _first_safe(design, way, chip, "vias", list(counts))


def saving_sink(design: Design, way: str, chip: Chip) -> Quantity:
    """The largest R_sink on this chip that makes the way safe; None if none does."""
    sinks = [Q(R, "K/W") for R in _CATALOGUE] if chip.R_jc is not None else []
    return _first_safe(design, way, chip, "R_sink", sinks)


def _first_safe(design: Design, way: str, chip: Chip, name: str, ever_better: list[Any]) -> Any:
    """The first value of the chip's input `name` that makes the way safe, by bisection; None if none does."""

    def saves(value: Any) -> bool:
        changed = chip.but(**{name: value})
        chips = [changed if original is chip else original for original in design.chips]
        return is_safe(design.but(chips=chips), way)

    if not ever_better or not saves(ever_better[-1]):
        return None
    return ever_better[bisect_left(ever_better, True, key=saves)]


def chosen_way(design: Design) -> str:
    """The simplest way that meets the limits in the pessimistic case; failing that, the one with most margin."""
    ways = ways_of(design)
    for way in ways:
        if is_safe(design, way):
            return way
    return max(ways, key=lambda way: margin(design, way))


def _raised(chips: Sequence[Chip], name: str) -> Iterator[Chip]:
    """The chips, with this input 10 % higher wherever it is stated."""
    for chip in chips:
        value = getattr(chip, name)
        yield chip if value is None else chip.but(**{name: 1.1 * value})


def _ten_per_cent_more(design: Design, way: str) -> dict[str, dict[str, Any]]:
    """For each input that has a true zero, by its description: the arguments to `design.but` that raise it."""
    changes: dict[str, dict[str, Any]] = {
        name.replace("joint", "interface").replace("_", " "): {name: 1.1 * getattr(design, name)}
        for name in ("length", "width", *WAYS[way].sizes)
    }
    changes["power"] = {"power": 1.1 * design.power, "chips": _raised(design.chips, "power")}
    for name in ("R_jb", "R_jc", "R_ja", "R_sink"):
        if any(getattr(chip, name) is not None for chip in design.chips):
            changes[name] = {"chips": _raised(design.chips, name)}
    if design.copper:
        copper_thickness = Q(design.board.metres.thickness - design.board.laminate, "m")
        changes["copper thickness"] = {"copper": [*design.copper, 0.1 * copper_thickness]}
    elif design.conducts:
        changes["sheet conductance"] = {"sheet_conductance": 1.1 * design.board.sheet_conductance}
    return changes


def _costs(design: Design, way: str, changes: dict[str, dict[str, Any]]) -> dict[str, float]:
    """How much margin each change costs, in kelvin."""
    costs = {}
    for words, change in changes.items():
        try:
            costs[words] = margin(design, way) - design.but(**change).cool(way).margin.m
        except InputError:
            continue  # the change leaves the fan's curve or the fluid's range, or a chip refuses it
    return costs


def sensitivities(design: Design, way: str) -> dict[str, float]:
    """The margin that 10 % more of each input costs, in kelvin. The largest comes first; those with no effect go."""
    effects = _costs(design, way, _ten_per_cent_more(design, way))
    noticeable = [words for words, effect in effects.items() if abs(effect) >= _SMALLEST_EFFECT]
    noticeable.sort(key=lambda words: -abs(effects[words]))
    return {words: effects[words] for words in noticeable}


def costs_of_surroundings(design: Design, way: str) -> dict[str, float]:
    """The same for temperature and altitude. Their zeros are arbitrary, so they cannot be ranked by 10 %."""
    if WAYS[way].coolant == "T_water":
        return _costs(
            design, way, {"water that is 2 K warmer": {"T_water": design.T_water.to("K") + Q("2 K")}}
        )
    changes = {
        "air that is 2 K warmer": {"T_air": design.T_air.to("K") + Q("2 K")},
        "500 m more altitude": {"altitude": design.altitude + Q("500 m")},
    }
    return _costs(design, way, changes)


def junction_at(design: Design, chip: Chip, watts: float, luck: Luck = AS_CALCULATED) -> float:
    """In °C, in still air, if this chip had this power and no sink of its own. NaN if there is no result."""
    changed = chip.but(power=Q(watts, "W"), R_sink=None)
    chips = [changed if original is chip else original for original in design.chips]
    is_heated = design.power.m > 0 or any(other.watts for other in chips)
    if not is_heated:
        return design.T_air.m_as("°C")
    outcome = attempt(design.but(chips=chips), "still air", luck)
    return outcome.T_junction[chip.name].m if isinstance(outcome, Outcome) else np.nan
