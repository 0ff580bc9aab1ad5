"""Phrases that lesson 5's tables, plots and summary share."""

from ...physics.board import links
from ...physics.design.design import Design
from ...physics.design.outcome import TOO_HOT, Outcome
from ...physics.overheating import OverheatedError
from ...quantities.formatting import text
from ...quantities.units import Q, Quantity
from ...teaching.output import Markdown, display, plain
from .study import AS_CALCULATED, Luck, attempt, has_no_result, survivor, why_no_result

GREASE = Q("0.1 mm")
_COPPER = Q("350 W/(m·K)")  # or better


def link_text(link: str) -> str:
    """A link's name as the lesson shows it. `Outcome.rises` keeps the released names."""
    return {links.JOINT: "thermal interface", links.OWN_SINK: "its own heat sink"}.get(link, link)


def say(*paragraphs: str) -> None:
    if any(paragraphs):
        display(Markdown("\n\n".join(filter(None, paragraphs))))


def kelvin(value: float) -> str:
    return f"{value:+.1f} K".replace("-", "−")


def celsius(T: Quantity) -> str:
    return text(T.to("°C"), 3)


def named(way: str) -> str:
    return way if way == "still air" else f"the {way}"


def margin_text(design: Design, way: str, luck: Luck = AS_CALCULATED, *, if_it_fails: str = "fails") -> str:
    if has_no_result(design, way, luck):
        return "no result"
    outcome = survivor(design, way, luck)
    return kelvin(outcome.margin.m) if outcome else if_it_fails


def hopeless(design: Design) -> str:
    """Names a chip that would pass its limit with its case and the board at the coolant's temperature."""
    T_coolant = min(design.T_air.to("K"), design.T_water.to("K"))
    for chip in design.chips:
        R_up = chip.package.R_jc
        R_down = chip.package.down(design.board.depth, by_case=True).to_board
        if not R_up or not R_down:
            continue
        rise = chip.watts / (1 / R_up + 1 / R_down)
        limit = design.limit_of(chip)
        if T_coolant.m + rise > limit.m_as("K"):
            return (
                f"**No cooler can work.** The package of {plain(chip.name)} alone adds {rise:.0f} K to "
                f"air or water at {celsius(T_coolant)}, and its limit is {celsius(limit)}. "
                "Lower the power, or choose another package."
            )
    return ""


def _remedy(design: Design, link: str, part: str) -> str:
    """What is still left to do about this link."""
    has_case = any(chip.name == part and chip.R_jc is not None for chip in design.chips)
    thicker = "Make the base thicker" + (", or of copper." if design.fin_conductivity < _COPPER else ".")
    how = "with a heat sink." if has_case else "and state its `R_jc`."
    if design.joint_thickness > 1.01 * GREASE:
        better_joint = f"Make it thinner: grease needs a `joint_thickness` of only {text(GREASE)}."
    else:
        better_joint = "It is as thin as grease already: raise its conductivity, or choose a larger package."
    to_base = ["lower the `contact_resistance`"] if design.contact_resistance.m else []
    if any(chip.watts and chip.R_jc is None for chip in design.chips):
        to_base += ["put `vias` under each chip", "state each chip's `R_jc`"]
    return {
        links.TO_CASE: "No cooler can reduce it: lower the power, or choose another package.",
        links.JOINT: better_joint,
        links.TO_BOARD: f"Cool the chip through its case, {how}",
        links.TO_BASE: f"To reduce it, {', or '.join(to_base) or 'improve the thermal interfaces'}.",
        links.TO_COPPER: "Put more `vias` under the chip, or choose a larger package.",
        links.OWN_SINK: "Give the chip a larger heat sink, or more air.",
        links.SPREADING: thicker,
        links.TO_TUBE: f"Add tubes, or {thicker.lower()}",
        links.TO_COOLANT: "Give the cooler more surface or more flow.",
        links.TO_AIR: "Give the board more copper, more area or more flow.",
    }[link]


def weakest_link(design: Design, way: str) -> str:
    """The link with the largest rise, for the part nearest its limit, and the remedy. Empty if there is no result."""
    outcome = attempt(design, way)
    if hopeless(design) or not isinstance(outcome, Outcome):
        return hopeless(design)
    rises = {link: rise.m for link, rise in outcome.rises(outcome.limited_by).items()}
    link = max(rises, key=rises.__getitem__)
    share = 100 * rises[link] / sum(map(abs, rises.values()))
    remedy = _remedy(design, link, outcome.limited_by)
    return f"The largest temperature rise, {share:.0f} % of the total, is at *{link_text(link)}*. {remedy}"


def remarks(design: Design, *ways: str, cautions: bool = True) -> list[str]:
    """Doubts about the fan; why the ways lack a result; and their cautions. A shared sentence is said once."""
    about_fan = design.fan.cautions if design.fan else ()
    concerns = {sentence: ["fan"] for sentence in about_fan}  # each sentence, and what it is about
    for way in dict.fromkeys(ways):
        outcome = attempt(design, way)
        sentences = [why_no_result(design, way)]
        if cautions and isinstance(outcome, OverheatedError):
            sentences.append(TOO_HOT)
        elif cautions and isinstance(outcome, Outcome):
            sentences += outcome.cautions
        for sentence in sentences:
            if sentence and sentence not in about_fan:
                concerns.setdefault(sentence, []).append(way)
    return [f"*{', '.join(whose).capitalize()}:* {plain(sentence)}" for sentence, whose in concerns.items()]
