"""Phrases that lesson 5's tables, plots and summary share."""

from collections.abc import Sequence

from IPython.display import display

from ...physics import outcome as links
from ...physics.design import Design
from ...physics.outcome import FAILS, TOO_HOT
from ...teaching.output import Markdown, plain
from .study import AS_CALCULATED, Luck, attempt

_REMEDIES = {
    links.TO_CASE: "No cooler mends that: lower the power, or choose another package.",
    links.JOINT: "Make it thinner: grease needs a `joint_thickness` of only 0.1 mm.",
    links.TO_BOARD: "Cool the chip through its case, and state its `R_jc`.",
    links.TO_BASE: "Lower the `contact_resistance`, or cool the chips through their cases.",
    links.SPREADING: "Make the base thicker, or of copper.",
    links.TO_COOLANT: "Give the cooler more surface or more flow.",
    links.TO_AIR: "Give the board more copper, more area or more flow.",
}


def say(*paragraphs: str) -> None:
    display(Markdown("\n\n".join(paragraphs)))


def kelvin(value: float) -> str:
    return f"{value:+.1f} K".replace("-", "−")


def margin_text(design: Design, way: str, luck: Luck = AS_CALCULATED) -> str:
    outcome = attempt(design, way, luck)
    if isinstance(outcome, str):
        return "fails" if outcome == FAILS else "no result"
    return "fails" if outcome.fails else kelvin(outcome.margin.m)


def weakest_link(design: Design, way: str) -> str:
    """The link with the largest rise, for the part nearest its limit, and the remedy. Empty if there is no result."""
    outcome = attempt(design, way)
    if isinstance(outcome, str):
        return ""
    rises = {link: rise.m for link, rise in outcome.rises(outcome.limited_by).items()}
    link = max(rises, key=rises.__getitem__)
    share = 100 * rises[link] / sum(map(abs, rises.values()))
    return f"The weakest link is *{link}*, with {share:.0f} % of the rise. {_REMEDIES[link]}"


def remarks(design: Design, *ways: str) -> list[str]:
    """The ways' cautions, or why they have no result. A sentence that several share is said once."""
    concerns: dict[str, list[str]] = {}
    for way in ways:
        outcome = attempt(design, way)
        if isinstance(outcome, str):
            sentences: Sequence[str] = [TOO_HOT if outcome == FAILS else f"No result. {outcome}"]
        else:
            sentences = outcome.cautions
        for sentence in sentences:
            concerns.setdefault(sentence, []).append(way)
    return [f"*{', '.join(whose).capitalize()}:* {plain(sentence)}" for sentence, whose in concerns.items()]
