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

_SEE_ALTERNATIVES = (
    "This is for the design as you stated it. To explore changes, run `lesson5.show_alternatives(design)`."
)


def show_rescue(design: Design) -> None:
    """How many vias, or what sink of its own, would bring the part nearest its limit within it."""
    if is_safe(design, "still air"):
        return say("No chip needs more vias or a heat sink: still air is enough.")
    say(
        advice.rescue(design)
        or "For this board, neither vias nor a heat sink on one chip would make a simpler cooling method enough."
    )


class _Findings(NamedTuple):
    """What the verdict is chosen from."""

    way: str  # the chosen one
    unstated: list[str]  # a sentence for each input that is missing or in doubt
    alternatives: list[str]  # a sentence for each change that would make a simpler way enough
    unjudged: list[str]  # ways that have no result, and would be chosen if they passed
    rivals: list[str]  # those of them that could really pass


def _findings(design: Design) -> _Findings:
    way = chosen_way(design)
    unjudged = [other for other in undecided(design) if other in advice.simpler_ways(design, way)]
    return _Findings(
        way=way,
        unstated=[*advice.unstated(design, way), *advice.vias_in_doubt(design, way)],
        alternatives=list(filter(None, [advice.rescue(design), *advice.simpler_designs(design, way)])),
        unjudged=unjudged,
        rivals=[other for other in unjudged if _could_pass(design, other)],
    )


def _could_pass(design: Design, way: str) -> bool:
    """Boiling settles the matter, and no open stream would rescue a board that a heat sink cannot cool."""
    return way != "open stream" and not isinstance(attempt(design, way), BoilingError)


def summarise(design: Design) -> None:
    """One recommendation and its assumptions, or why there is none. Like the tables, it is in °C."""
    where = f"altitude {text(design.altitude)}" if design.altitude.m else "sea level"
    task = (
        f"The board is {text(design.length)} by {text(design.width)} and gives off "
        f"{text(design.board.total_power)}, in air at {celsius(design.T_air)} ({where})."
    )
    why_hopeless = hopeless(design)
    if why_hopeless:
        return say(f"{task} {why_hopeless}")
    found = _findings(design)
    way = found.way
    outcome = survivor(design, way)
    if not outcome:
        return say(
            task,
            _verdict_if_all_fail(design, found),
            *found.unstated,
            *_listed("What you could change:", found.alternatives),
            *remarks(design, *found.unjudged),
        )
    objection = _why_not_recommended(design, found, outcome)
    if objection:
        verdict = objection
        next_steps = _listed("What you could change:", found.alternatives)
    else:
        # A recommendation stands alone, so that the reader is not left to choose among several.
        verdict = _recommendation(design, found)
        next_steps = [_SEE_ALTERNATIVES] if found.alternatives else []
    say(
        task,
        verdict,
        *found.unstated,
        " ".join([_numbers(design, way, outcome), *_near_misses(design, way)]),
        "This result assumes:",
        ";\n".join(f"- {assumption}" for assumption in _assumptions(design, way)) + ".",
        *next_steps,
        *remarks(design, way, *found.unjudged),
    )


def show_alternatives(design: Design) -> None:
    """The changes to the design that would make a simpler cooler enough."""
    alternatives = [] if hopeless(design) else _findings(design).alternatives
    if not alternatives:
        return say("None of the changes that we tried makes a simpler cooler enough.")
    say(*_listed("Each of these changes would allow a simpler cooler:", alternatives))


def _listed(heading: str, sentences: list[str]) -> list[str]:
    """Two paragraphs, the heading and a list; or none, if there is nothing to list."""
    if not sentences:
        return []
    return [heading, "\n".join(f"- {sentence}" for sentence in sentences)]


def _withheld(rivals: list[str]) -> str:
    return f"**No verdict yet:** {' and '.join(map(named, rivals))} cannot be judged, for the reason below."


def _verdict_if_all_fail(design: Design, found: _Findings) -> str:
    if found.rivals:
        verdict = f"{_withheld(found.rivals)} The other cooling methods exceed {SURVIVES:g} °C."
    else:
        ending = ", or gives no result." if found.unjudged else "."
        verdict = f"**Nothing meets the limit.** Every cooling method exceeds {SURVIVES:g} °C{ending}"
    link = weakest_link(design, found.way)
    return f"{verdict} The closest is {named(found.way)}. {link}" if link else verdict


def _why_not_recommended(design: Design, found: _Findings, outcome: Outcome) -> str:
    """The verdict in the first of these cases that applies. Empty if the chosen way can be recommended."""
    way = found.way
    choice = f"{named(way)} ({WAYS[way].built(design)})"
    safe = is_safe(design, way)
    needs_water = way == "cold plate"
    if found.rivals and (needs_water or not safe):
        return f"{_withheld(found.rivals)} The best that is known is {choice}."
    if found.unstated:
        best = "simplest cooling method that passes" if safe else "best"
        return f"**No verdict yet: an input is missing or in doubt.** As stated, the {best} is {choice}."
    if outcome.margin.m < 0:
        return f"**Nothing meets the limit.** The closest is {choice}."
    if not safe:
        return (
            f"**Nothing is sure to meet the limit.** The best, {choice}, meets it as calculated, "
            "but not in the pessimistic case."
        )
    if needs_water:
        not_yet = (
            f"**Do not choose water cooling yet.** As stated, only {choice} passes in the pessimistic case."
        )
        if design.fan and design.fan.cautions:
            return f"{not_yet} Check the fan's curve first."
        if found.alternatives:
            return not_yet
        if design.fan is None:
            return f"{not_yet} Try a fan first."
    return ""


def _recommendation(design: Design, found: _Findings) -> str:
    meets = "known to meet" if found.unjudged else "that meets"
    return (
        f"**Use {named(found.way)}** ({WAYS[found.way].built(design)}). "
        f"It is the simplest cooling method {meets} every limit, even in the pessimistic case."
    )


def _numbers(design: Design, way: str, outcome: Outcome) -> str:
    temperatures = {**outcome.T_junction, BOARD: outcome.T_surface}
    T = temperatures[outcome.limited_by]
    nearest = (
        f"The part nearest its limit is the {plain(outcome.limited_by)}, at {T.m:.0f} °C. Its margin is "
        f"{kelvin(outcome.margin.m)} (pessimistic case: {margin_text(design, way, UNLUCKY)})."
    )
    if not is_safe(design, way):
        return f"{nearest} {weakest_link(design, way)}"
    effects = sensitivities(design, way)
    if effects:
        change, effect = next(iter(effects.items()))  # the largest
        does = "costs" if effect > 0 else "gains"
        nearest += (
            f" If each input is raised by 10 %, {plain(change)} matters most: "
            f"it {does} {abs(effect):.1f} K of margin."
        )
    return nearest


def _near_misses(design: Design, way: str) -> Iterator[str]:
    """The simpler ways that pass as calculated, though they are not safe."""
    for simpler in advice.ways_before(way):
        if simpler not in ways_of(design):
            continue
        least_margin = min(margin(design, simpler), margin(without_vias(design), simpler))
        if least_margin >= 0:
            yield (
                f"{named(simpler).capitalize()} passes only as calculated, with {margin_text(design, simpler)} "
                f"(pessimistic case: {margin_text(design, simpler, UNLUCKY)})."
            )


def _assumptions(design: Design, way: str) -> Iterator[str]:
    if not design.chips:
        yield "**evenly spread power.** If one part makes much of it, this verdict is unsafe: list it in `chips`"
    elif any(chip.T_limit is None for chip in design.chips):
        yield f"the board's limit, {celsius(design.T_limit)}, for each chip that has none of its own"
    yield from map(plain, WAYS[way].assumptions(design))
