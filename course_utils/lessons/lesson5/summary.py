"""Lesson 5's verdict, and the assumptions that it rests on."""

from collections.abc import Iterator
from typing import NamedTuple

from ...physics.design.design import Design
from ...physics.design.givens import BOARD
from ...physics.design.outcome import Outcome
from ...physics.design.ways import WAYS
from ...physics.laws.constants import SURVIVES
from ...physics.overheating import BoilingError
from ...quantities.formatting import text
from ...teaching.output import plain
from . import advice
from .study import (
    UNLUCKY,
    attempt,
    chosen_way,
    is_safe,
    margin,
    sensitivities,
    survivor,
    undecided,
    ways_of,
    without_vias,
)
from .wording import celsius, hopeless, kelvin, margin_text, named, remarks, say, weakest_link


def show_rescue(design: Design) -> None:
    """How many vias, or what sink of its own, would bring the part nearest its limit within it."""
    if is_safe(design, "still air"):
        return say("**No part needs saving:** still air is enough.")
    say(
        advice.rescue(design)
        or "As the board is stated, **no vias or sink on one part** make a simpler way enough."
    )


class _Findings(NamedTuple):
    """What the verdict is chosen from."""

    way: str  # the chosen one
    unstated: list[str]  # a sentence for each input that is missing or in doubt
    rescue: str  # a change to one chip that would make a simpler way enough
    simpler_designs: list[str]  # a sentence for each other change that would
    unjudged: list[str]  # ways that have no result, and would be chosen if they passed
    rivals: list[str]  # those of them that could really pass


def _findings(design: Design) -> _Findings:
    way = chosen_way(design)
    unjudged = [other for other in undecided(design) if other in advice.simpler_ways(design, way)]
    return _Findings(
        way=way,
        unstated=[*advice.unstated(design, way), *advice.vias_in_doubt(design, way)],
        rescue=advice.rescue(design),
        simpler_designs=list(advice.simpler_designs(design, way)),
        unjudged=unjudged,
        rivals=[other for other in unjudged if _could_pass(design, other)],
    )


def _could_pass(design: Design, way: str) -> bool:
    """Boiling settles the matter, and no open stream would rescue a board that a heat sink cannot cool."""
    return way != "open stream" and not isinstance(attempt(design, way), BoilingError)


def summarise(design: Design) -> None:
    """The design decision, what else would do, and what it all rests on. Like the tables, it is in °C."""
    where = f"{text(design.altitude)} up" if design.altitude.m else "sea level"
    task = (
        f"The board is {text(design.length)} by {text(design.width)} and gives off "
        f"{text(design.board.total_power)}, in air at {celsius(design.T_air)} ({where})."
    )
    why_hopeless = hopeless(design)
    if why_hopeless:
        return say(f"{task} {why_hopeless}")
    found = _findings(design)
    way = found.way
    opening = f"{found.rescue}\n\nAs it stands: " if found.rescue else ""
    outcome = survivor(design, way)
    if not outcome:
        return say(
            task,
            opening + _verdict_if_all_fail(design, found),
            *found.unstated,
            *found.simpler_designs,
            *remarks(design, *found.unjudged),
        )
    say(
        task,
        opening + _verdict(design, found, outcome),
        *found.unstated,
        " ".join([_numbers(design, way, outcome), *_near_misses(design, way)]),
        *found.simpler_designs,
        "This rests on:",
        ";\n".join(f"- {assumption}" for assumption in _assumptions(design, way)) + ".",
        *remarks(design, way, *found.unjudged),
    )


def _withheld(rivals: list[str]) -> str:
    return f"**No verdict yet:** {' and '.join(map(named, rivals))} cannot be judged, for the reason below."


def _verdict_if_all_fail(design: Design, found: _Findings) -> str:
    if found.rivals:
        verdict = f"{_withheld(found.rivals)} The other ways pass {SURVIVES:g} °C."
    else:
        ending = ", or gives no result." if found.unjudged else "."
        verdict = f"**Nothing meets the limit.** Every way of cooling passes {SURVIVES:g} °C{ending}"
    link = weakest_link(design, found.way)
    return f"{verdict} The nearest is {named(found.way)}. {link}" if link else verdict


def _verdict(design: Design, found: _Findings, outcome: Outcome) -> str:
    """The first of these cases that applies."""
    way = found.way
    built = WAYS[way].built(design)
    choice = f"{named(way)} ({built})"
    safe = is_safe(design, way)
    needs_water = way == "cold plate"
    if found.rivals and (needs_water or not safe):
        return f"{_withheld(found.rivals)} The best that is known is {choice}."
    if found.unstated:
        best = "simplest way that is sure to pass" if safe else "best"
        return f"**No verdict yet: an input is missing or in doubt.** As stated, the {best} is {choice}."
    if outcome.margin.m < 0:
        return f"**Nothing meets the limit.** The nearest is {choice}."
    if not safe:
        return f"**Nothing is sure to meet the limit.** The best, {choice}, does so only on paper."
    if needs_water:
        not_yet = f"**Do not turn to water yet.** As stated, only {choice} is sure to work."
        if design.fan and design.fan.cautions:
            return f"{not_yet} Check the fan's curve first."
        if found.rescue or found.simpler_designs:
            return not_yet
        if design.fan is None:
            return f"{not_yet} Try a fan first."
    meets = "known to meet" if found.unjudged else "that meets"
    return (
        f"**Use {named(way)}** ({built}). It is the simplest way {meets} every limit even if we are unlucky."
    )


def _numbers(design: Design, way: str, outcome: Outcome) -> str:
    temperatures = {**outcome.T_junction, BOARD: outcome.T_surface}
    T = temperatures[outcome.limited_by]
    nearest = (
        f"Nearest its limit is the {plain(outcome.limited_by)}, at {T.m:.0f} °C: a margin of "
        f"{kelvin(outcome.margin.m)} (unlucky: {margin_text(design, way, UNLUCKY)})."
    )
    if not is_safe(design, way):
        return f"{nearest} {weakest_link(design, way)}"
    effects = sensitivities(design, way)
    if effects:
        change, effect = next(iter(effects.items()))  # the largest
        does = "costs" if effect > 0 else "gains"
        nearest += f" The change that matters most is {plain(change)}, which {does} {abs(effect):.1f} K."
    return nearest


def _near_misses(design: Design, way: str) -> Iterator[str]:
    """The simpler ways that pass as calculated, though they are not safe."""
    for simpler in advice.ways_before(way):
        if simpler not in ways_of(design):
            continue
        least_margin = min(margin(design, simpler), margin(without_vias(design), simpler))
        if least_margin >= 0:
            yield (
                f"{named(simpler).capitalize()} passes as calculated, with {margin_text(design, simpler)} "
                f"(unlucky: {margin_text(design, simpler, UNLUCKY)})."
            )


def _assumptions(design: Design, way: str) -> Iterator[str]:
    if not design.chips:
        yield "**evenly spread power.** If one part makes much of it, this verdict is unsafe: list it in `chips`"
    elif any(chip.T_limit is None for chip in design.chips):
        yield f"the board's limit, {celsius(design.T_limit)}, for each chip that has none of its own"
    yield from map(plain, WAYS[way].assumptions(design))
