"""What lesson 5's summary asks the reader to state, and the smaller remedies that it offers."""

from collections.abc import Iterator

from ...physics.board.cautions import few_of
from ...physics.board.chip import Chip
from ...physics.design.design import BARE_WAYS, FAN_WAYS, Design
from ...physics.design.outcome import Outcome
from ...physics.design.ways import WAYS
from ...quantities.formatting import text
from ...quantities.units import Q
from ...teaching.output import plain
from .study import (
    UNLUCKY,
    attempt,
    chip_margin,
    is_safe,
    margin,
    saving_sink,
    saving_vias,
    tightest_chips,
    with_best_fins,
    without_vias,
)
from .wording import GREASE, margin_text, named

_SOLDER_MASK = 0.9  # emissivity
_TALLEST_HINT = Q("75 mm")


def _names(chips: list[Chip]) -> str:
    return plain(few_of([chip.name for chip in chips]))


def ways_before(way: str) -> list[str]:
    """Those that are simpler to build."""
    ways = list(WAYS)
    return ways[: ways.index(way)]


def simpler_ways(design: Design, way: str) -> list[str]:
    """Those that would be chosen before `way`, if they passed. If it is not safe, any would be."""
    return ways_before(way) if is_safe(design, way) else list(WAYS)


def _is_cooled_by_case(chip: Chip, way: str) -> bool:
    """On a bare board that takes a sink of its own. Under a base it takes only an R_jc."""
    resistance = chip.R_sink if way in BARE_WAYS else chip.R_jc
    return resistance is not None


def unstated(design: Design, way: str) -> Iterator[str]:
    """Inputs that were left out or are in doubt, and without which a verdict on chips would mislead."""
    if design.chips and not design.conducts:
        yield (
            "No `copper` is stated, so the chips stand on bare laminate and come out far too hot. "
            'For two solid planes, write `copper=["1 oz", "1 oz"]`.'
        )
    powered = [chip for chip in design.chips if chip.watts]
    by_case = [chip for chip in powered if _is_cooled_by_case(chip, way)]
    with_no_path = [chip for chip in powered if not chip.package.has_path_down and chip not in by_case]
    if with_no_path:
        yield (
            f"State `R_jb` and `R_jc` from the data sheet of {_names(with_no_path)}. "
            "Until then a junction is taken to be no hotter than the board, which is unsafe."
        )
    doubtful = [chip for chip in by_case if chip.package.R_jc_may_be_to_the_tab]
    if doubtful:
        yield (
            f"Check the `R_jc` of {_names(doubtful)}: it may be θJC to the tab, which is soldered to the board. "
            "If so, enter it as `R_jb`. `R_jc` is to the top of the case."
        )


def vias_in_doubt(design: Design, way: str) -> Iterator[str]:
    """The simplest way that would be chosen, if the chips were joined to the copper as well as we assumed."""
    for simpler in simpler_ways(design, way):
        passes_with_perfect_vias = margin(design, simpler, UNLUCKY) >= 0
        if not passes_with_perfect_vias:
            continue
        with_no_vias = attempt(without_vias(design), simpler, UNLUCKY)
        if not isinstance(with_no_vias, Outcome):
            continue
        assumed = [chip for chip in design.chips if chip.watts and chip.package.assumes_perfect_contact]
        too_hot = [chip for chip in assumed if chip_margin(design, chip, with_no_vias) < 0]
        yield (
            f"With no vias under {_names(too_hot or assumed)}, {named(simpler)} misses a limit in the "
            f"pessimistic case (margin as calculated: {margin_text(without_vias(design), simpler)}). "
            "With perfect contact to the copper, it passes. "
            "State the number of `vias` (0 for none), or the data sheet's θJA as `R_ja`."
        )
        return


def rescue(design: Design) -> str:
    """A change to one chip that makes a way safe. It tries those that leave the board bare, simplest first."""
    if not design.chips:
        return ""
    for way in BARE_WAYS:
        if is_safe(design, way):
            break
        outcome = attempt(without_vias(design), way, UNLUCKY)
        if any(unstated(design, way)) or not isinstance(outcome, Outcome):
            continue
        chip = tightest_chips(design, outcome)[0]
        remedies = list(_remedies(design, way, chip, outcome))
        if remedies:
            return (
                f"A change to one chip, {plain(chip.name)}, would make {named(way)} enough, even in the "
                f"pessimistic case. That chip needs {', or '.join(remedies)}."
            )
    return ""


def _remedies(design: Design, way: str, chip: Chip, outcome: Outcome) -> Iterator[str]:
    """Vias under this chip, and a sink on it, if either makes the way safe."""
    vias = saving_vias(design, way, chip)
    if vias:
        noun = "via" if vias == 1 else "vias"
        yield f"{vias} {noun} under it (`vias={vias}`)"
    if chip.package.R_jc_may_be_to_the_tab:
        return
    sink = saving_sink(design, way, chip)
    if sink is not None:
        air = "in still air"
        if way in FAN_WAYS:
            velocity = FAN_WAYS[way].velocity(design, outcome.flow_rate)
            air = f"at {text(velocity.to('m/s'), 2)}"
        yield f'a heat sink of its own, of {text(sink)} or less {air} (`R_sink="{text(sink)}"`)'


def _changes(design: Design, changed: Design) -> str:
    """The inputs that differ, as the reader would type them."""
    typed = []
    for name in ("fan", "orientation", "sides", "emissivity", "passages", "fin_height", "joint_thickness"):
        value = getattr(changed, name)
        if value != getattr(design, name):
            is_text = isinstance(value, str) or hasattr(value, "units")
            typed.append(f'{name}="{text(value)}"' if is_text else f"{name}={value}")
    return f"`{', '.join(typed)}`"


def _better_sinks(design: Design) -> Iterator[Design]:
    """The smallest change first."""
    for times in (1, 2, 3):
        height = design.fin_height * times
        if height <= max(design.fin_height, _TALLEST_HINT):
            taller = design if times == 1 else design.but(fin_height=height)  # the same design is cached
            finned = with_best_fins(taller)
            yield finned
            yield finned.but(joint_thickness=min(design.joint_thickness, GREASE))


def simpler_designs(design: Design, way: str) -> Iterator[str]:
    """What would be enough in place of `way`, if an input that the reader may not have meant were changed."""
    simpler = simpler_ways(design, way)
    if design.sides == 1 or not design.emissivity:
        yield from _with_both_faces(design, simpler)
    if any(unstated(design, "heat sink")):
        return
    if "heat sink" in simpler:
        yield from _with_a_better_sink(design)
    if design.fan and "heat sink" in (way, *simpler):
        yield from _with_no_fan(design)


def _with_both_faces(design: Design, simpler: list[str]) -> Iterator[str]:
    exposed = design.but(sides=2, emissivity=design.emissivity or _SOLDER_MASK)
    safe_ways = (way for way in BARE_WAYS if way in simpler and is_safe(exposed, way))
    simplest = next(safe_ways, None)
    if simplest and not any(unstated(design, simplest)):
        yield (
            f"If both faces are open, and radiate as solder mask does, {named(simplest)} would be enough, "
            f"with a margin of {margin_text(exposed, simplest)}. State {_changes(design, exposed)}."
        )


def _with_a_better_sink(design: Design) -> Iterator[str]:
    without_R_jc = [chip for chip in design.chips if chip.watts and chip.R_jc is None]
    if without_R_jc:
        yield (
            f"A heat sink does little for {_names(without_R_jc)} unless heat can leave through the case. "
            "State `R_jc` from the data sheet."
        )
    for better in _better_sinks(design):
        if is_safe(better, "heat sink"):
            proviso = "" if design.fan else ", if it stands upright"
            yield (
                f"With {_changes(design, better)} the heat sink would be enough, "
                f"with a margin of {margin_text(better, 'heat sink')}{proviso}."
            )
            return


def _with_no_fan(design: Design) -> Iterator[str]:
    passive = with_best_fins(design.but(fan=None, orientation="vertical"))
    if is_safe(passive, "heat sink"):
        finish = ", and is anodised or painted" if design.emissivity else ""
        yield (
            f"If it stands upright in open air{finish}, the heat sink would be enough with no fan, "
            f"with a margin of {margin_text(passive, 'heat sink')}. "
            f"State {_changes(design, passive)}."
        )
