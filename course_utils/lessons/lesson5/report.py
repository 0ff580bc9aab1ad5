"""Lesson 5's tables and plots, for whatever design the reader states."""

from dataclasses import replace

import numpy as np

from ...physics.board.chip import Chip
from ...physics.board.links import LINKS, SPREADING
from ...physics.design.design import FAN_WAYS, Design
from ...physics.design.givens import BOARD
from ...physics.design.outcome import FAILS, Outcome
from ...physics.design.ways import WAYS
from ...physics.design.ways.heat_sink import passages_text
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.inputs import option
from ...quantities.units import Quantity
from ...teaching.explorers.drawing import ColourBar, Label, show
from ...teaching.output import table
from ...teaching.style import BLUE, GREY, RED
from ..lesson6.sketches import heat_map
from .study import (
    AS_CALCULATED,
    TYPICAL,
    UNLUCKY,
    attempt,
    best_count,
    chosen_way,
    costs_of_surroundings,
    fin_trials,
    has_no_result,
    junction_at,
    margin,
    sensitivities,
    survivor,
    tightest_chips,
    ways_of,
)
from .wording import kelvin, link_text, margin_text, remarks, say, weakest_link

_MOST_BARS = 8


def plot_board(design: Design) -> None:
    """The bare board from above, coloured by temperature: in still air, and in the fan's open stream."""
    ways = [way for way in ("still air", "open stream") if way in ways_of(design)]
    maps = {way: design.heat_map(way) for way in ways if survivor(design, way)}
    if maps:
        hottest = max(solved.T_surface.m for solved in maps.values())
        bar = ColourBar(design.T_air.m_as("°C"), hottest, "board, °C")
        drawings = []
        for way, solved in maps.items():
            drawing = heat_map(design.board, solved, bar)
            title = Label(design.length.m_as("mm") / 2, design.width.m_as("mm"), way)
            drawings.append(replace(drawing, shapes=[*drawing.shapes, title]))
        show(*drawings)
    if len(maps) < len(ways):
        say(*remarks(design, *(way for way in ways if way not in maps)))


def plot_junction_line(design: Design) -> None:
    """A junction's temperature in still air against the heat that it sends into the board, and its straight line."""
    import matplotlib.pyplot as plt

    if not design.chips:
        return say("There are no chips, so there is no junction to plot.")
    outcome = survivor(design, "still air")
    powered = [chip for chip in tightest_chips(design, outcome) if chip.watts] if outcome else []
    if not powered:
        return say("There is no junction to plot in still air.", *remarks(design, "still air"))
    chip = powered[0]
    powers = np.linspace(0, chip.watts, 4)
    _, ax = plt.subplots()
    for luck, case, colour, marker in (
        (AS_CALCULATED, "as calculated", BLUE, "o"),
        (UNLUCKY, "pessimistic", RED, "s"),
    ):
        junctions = [junction_at(design, chip, watts, luck) for watts in powers]
        T_0, T_bare = junctions[0], junctions[-1]
        label = f"{case}: from {T_0:.1f} °C to {T_bare:.1f} °C"
        ax.plot(powers, junctions, marker, color=colour, label=label)
        ax.plot([0, chip.watts], [T_0, T_bare], color=colour, linewidth=1.2)
    ax.axhline(design.limit_of(chip).m_as("°C"), color=GREY, linestyle="--", label="the junction's limit")
    ax.set(xlabel=r"heat sent into the board, $q_\mathrm{down}$ (W)", ylabel="junction, $T_j$ (°C)")
    ax.set_title(f"{chip.name}, in still air", parse_math=False)
    ax.legend(loc="lower right")
    plt.show()


def plot_curves(design: Design) -> None:
    """The fan's curve and the three systems', with a dot where each pair meets."""
    import matplotlib.pyplot as plt

    if design.fan is None:
        return say("There is no fan, so there is no operating point.")
    _, ax = plt.subplots()
    sheet_flows, sheet_pressures = design.fan.points
    flows, pressures = design.fan_here.curve()
    ax.plot(sheet_flows.m_as("L/s"), sheet_pressures.m, "s", color="grey", label="data sheet")
    ax.plot(flows.m_as("L/s"), pressures.m, color="black", label="fan, in your air")
    for way, style in zip(FAN_WAYS, (":", "--", "-."), strict=True):
        label = f"{way},\n{passages_text(design.passages)}" if way == "heat sink" else way
        try:
            (line,) = ax.plot(flows.m_as("L/s"), design.system_pressure(way, flows).m, style, label=label)
        except InputError:
            continue  # the reason is given below
        outcome = attempt(design, way)
        if isinstance(outcome, Outcome):
            ax.plot(outcome.flow_rate.m, outcome.pressure_drop.m, "o", markersize=9, color=line.get_color())
    top = 1.15 * max(pressures.m.max(), sheet_pressures.m.max())
    ax.set(xlabel="air flow (L/s)", ylabel="pressure (Pa)", xlim=(0, None), ylim=(-0.02 * top, top))
    ax.figure.legend(loc="outside right center")
    plt.show()
    say(*remarks(design, *(way for way in FAN_WAYS if has_no_result(design, way))))


def plot_fins(design: Design) -> None:
    """The margin against the heat sink's number of passages, and the flow if there is a fan."""
    import matplotlib.pyplot as plt

    trials = {count: outcome for count, outcome in fin_trials(design).items() if not outcome.fails}
    if not trials:
        return say("No number of passages works.", *remarks(design, "heat sink"))
    best = best_count(trials)
    if trials[best].fins_are_idle:
        return say(
            "With no fan, no number of passages cools better than a solid block of the same outline, "
            f"which has a margin of {kelvin(trials[best].margin.m)}. "
            "The board is too narrow, or the fins too low, for its length."
        )
    labels = {"margin": "margin (K)"}
    if design.fan:
        labels["flow_rate"] = "air flow (L/s)"
    _, (axes,) = plt.subplots(1, len(labels), sharex=True, squeeze=False)
    for ax, (field, label) in zip(axes, labels.items(), strict=True):
        ax.plot(list(trials), [getattr(outcome, field).m for outcome in trials.values()])
        ax.plot(best, getattr(trials[best], field).m, "o", markersize=9, color=RED)
        ax.set(xlabel="passages", ylabel=label)
        ax.locator_params("x", integer=True)
    best_margin = trials[best].margin.m
    base_rise = trials[best].T_base.m - design.T_air.m_as("°C")
    axes[0].set_title(f"best: {passages_text(best)}, {kelvin(best_margin)}")
    axes[0].set_ylim(best_margin - 1.5 * base_rise, best_margin + 0.3 * base_rise)
    plt.show()


def compare_ways(design: Design) -> None:
    """A row for each cooling method, and its cautions. Of many chips, those nearest their limits are shown."""
    outcomes = {way: survivor(design, way) for way in ways_of(design)}
    chips = tightest_chips(design, *filter(None, outcomes.values()))
    header = [
        "cooling method",
        *(chip.name for chip in chips),
        "board",
        "margin",
        "flow",
        "pressure",
        "fan or pump",
    ]
    limits = [*map(design.limit_of, chips), design.T_limit]
    rows = [["limit", *(text(limit.to("°C"), 3) for limit in limits)]]
    rows += [_row_for(design, way, chips) for way in outcomes]
    table(header, *(row + [""] * (len(header) - len(row)) for row in rows))
    # The cautions of a way that misses by far would only bury the others.
    worth_noting = [way for way in outcomes if has_no_result(design, way) or margin(design, way) >= 0]
    notes = remarks(design, *worth_noting)
    if _stream_trails_still_air(design):
        notes.append(
            "*Open stream:* it comes out hotter than still air only because lesson 1's model leaves buoyancy out. "
            "State the board's `copper`, and buoyancy is counted too."
        )
    if notes:
        say("  \n".join(notes))


def _row_for(design: Design, way: str, chips: list[Chip]) -> list[str]:
    """One way's row in `compare_ways`. It ends early if nothing flows."""
    outcome = survivor(design, way)
    if not outcome:
        no_temperatures = [""] * (len(chips) + 1)
        return [way, *no_temperatures, margin_text(design, way, if_it_fails=FAILS)]
    temperatures = [*(outcome.T_junction[chip.name] for chip in chips), outcome.T_surface]
    row = [way, *(f"{T.m:.0f} °C" for T in temperatures), kelvin(outcome.margin.m)]
    if outcome.flow_rate.m:
        row += [text(value, 2) for value in (outcome.flow_rate, outcome.pressure_drop, outcome.drive_power)]
    return row


def _stream_trails_still_air(design: Design) -> bool:
    """It can, on a textbook board, whose open stream has no natural convection."""
    if not (design.is_textbook_board and design.fan and survivor(design, "open stream")):
        return False
    return margin(design, "open stream") < margin(design, "still air")


def _rise_text(rises: dict[str, Quantity], link: str) -> str:
    return f"{rises[link].m:.1f} K".replace("-", "−") if link in rises else ""


def show_path(design: Design, way: str = "heat sink") -> None:
    """The rise across each link from the junction to the coolant, for the chips nearest their limits."""
    outcome = survivor(design, option("way", way, WAYS))
    if not outcome:
        return say(*remarks(design, way), weakest_link(design, way))
    names = [chip.name for chip in tightest_chips(design, outcome)] or [BOARD]
    parts = {name: outcome.rises(name) for name in names}
    rows = []
    for link in LINKS:
        cells = [_rise_text(rises, link) for rises in parts.values()]
        if any(cells):
            rows.append([link_text(link), *cells])
    totals = [f"{sum(rise.m for rise in rises.values()):.1f} K" for rises in parts.values()]
    title = "temperature rise, in still air" if way == "still air" else f"temperature rise, with the {way}"
    table([title, *parts], *rows, ["total", *totals])
    if any(SPREADING in rises and rises[SPREADING].m < 0 for rises in parts.values()):
        say(
            "Spreading is measured from the base's mean temperature. It is negative for a chip on a cool part "
            "of the base, far from the hot ones."
        )


def show_scatter(design: Design) -> None:
    """Each way's margin as calculated, in the typical case, and in the pessimistic case."""
    lucks = AS_CALCULATED, TYPICAL, UNLUCKY
    rows = [(way, *(margin_text(design, way, luck) for luck in lucks)) for way in ways_of(design)]
    table(("cooling method", "margin as calculated", "in the typical case", "in the pessimistic case"), *rows)
    say(*remarks(design, *ways_of(design), cautions=False))


def plot_sensitivity(design: Design, way: str | None = None) -> None:
    """What 10 % more of each input does to the margin, by default under the way that the summary chooses."""
    import matplotlib.pyplot as plt

    way = chosen_way(design) if way is None else option("way", way, WAYS)
    outcome = survivor(design, way)
    if not outcome:
        return say(*remarks(design, way))
    effects = dict(list(sensitivities(design, way).items())[:_MOST_BARS])
    _, ax = plt.subplots()
    colours = [RED if effect > 0 else BLUE for effect in effects.values()]
    bars = ax.barh(list(effects), list(effects.values()), color=colours)
    ax.bar_label(bars, [f"{effect:+.2f}".replace("-", "−") for effect in effects.values()], padding=3)
    ax.axvline(0, color=GREY, linewidth=1)
    ax.set_xlabel(f"{outcome.limited_by}: change in temperature (K)", parse_math=False)
    ax.set_title(f"{way}: each input raised by 10 %")
    ax.margins(x=0.15)
    ax.invert_yaxis()
    ax.grid(False, axis="y")
    plt.show()
    costs = costs_of_surroundings(design, way)
    if costs:
        changes = [f"{words} changes the margin by {kelvin(-cost)}" for words, cost in costs.items()]
        say(f"Not ranked above: {', and '.join(changes)}.")
