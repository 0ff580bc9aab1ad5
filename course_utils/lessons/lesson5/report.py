"""Lesson 5's tables, plots and summary, for whatever design the reader states."""

import numpy as np
from IPython.display import display

from ...physics.design import WAYS, Design, Outcome
from ...quantities.errors import InputError
from ...quantities.formatting import text
from ...quantities.inputs import option
from ...teaching.output import Markdown, plain, table
from ...teaching.style import BLUE, RED
from .study import attempt, chosen_way, fin_trials, margin, sensitivities


def _say(*lines: str) -> None:
    display(Markdown("\n\n".join(lines)))


def _kelvin(value: float) -> str:
    return f"{value:+.1f} K".replace("-", "−") if np.isfinite(value) else "no result"


def _remarks(way: str, outcome: Outcome | str) -> list[str]:
    sentences = [f"No result. {outcome}"] if isinstance(outcome, str) else outcome.cautions
    return [f"*{way.capitalize()}:* {plain(sentence)}" for sentence in sentences]


def plot_curves(design: Design) -> None:
    """The fan's curve and the three systems', with a dot where each pair meets."""
    import matplotlib.pyplot as plt

    _, ax = plt.subplots()
    (sheet_flows, sheet_pressures), (flows, pressures) = design.fan.points, design.fan_here.curve()
    ax.plot(sheet_flows.m_as("L/s"), sheet_pressures.m, "s", color="grey", label="data sheet")
    ax.plot(flows.m_as("L/s"), pressures.m, color="black", label="fan, in your air")
    for way, style in zip(WAYS[:3], (":", "--", "-."), strict=True):
        try:
            (line,) = ax.plot(flows.m_as("L/s"), design.system_pressure(way, flows).m, style, label=way)
        except InputError:
            continue  # compare_ways gives the reason
        if isinstance(outcome := attempt(design, way), Outcome):
            ax.plot(outcome.flow_rate.m, outcome.pressure_drop.m, "o", markersize=9, color=line.get_color())
    top = 1.15 * max(pressures.m.max(), sheet_pressures.m.max())
    ax.set(xlabel="air flow (L/s)", ylabel="pressure (Pa)", xlim=(0, None), ylim=(-0.02 * top, top))
    ax.figure.legend(loc="outside right center")
    plt.show()


def plot_fins(design: Design) -> None:
    """Board temperature and air flow against the heat sink's number of passages."""
    import matplotlib.pyplot as plt

    trials = fin_trials(design)
    if not trials:
        return _say(
            "No number of passages gives a result.", *_remarks("heat sink", attempt(design, "heat sink"))
        )
    best = max(trials, key=lambda count: trials[count].margin)
    _, (left, right) = plt.subplots(1, 2, sharex=True)
    for ax, field, words in (
        (left, "T_surface", "board temperature (°C)"),
        (right, "flow_rate", "air flow (L/s)"),
    ):
        ax.plot(list(trials), [getattr(outcome, field).m for outcome in trials.values()])
        ax.plot(best, getattr(trials[best], field).m, "o", markersize=9, color=RED)
        ax.set(xlabel="passages", ylabel=words)
    coolest = trials[best].T_surface
    rise = (coolest - design.T_air).m
    left.set(
        title=f"best: {best} passages, {text(coolest, 3)}",
        ylim=(coolest.m - 0.3 * rise, coolest.m + 1.5 * rise),
    )
    plt.show()


def compare_ways(design: Design) -> None:
    """A row for each way of cooling, and its cautions."""
    rows, remarks = [], []
    for way in WAYS:
        outcome = attempt(design, way)
        remarks += _remarks(way, outcome)
        if isinstance(outcome, str):
            rows.append([way, "no result", *[""] * 5])
        else:
            flow = [text(each, 3) for each in (outcome.flow_rate, outcome.pressure_drop, outcome.drive_power)]
            rows.append([way, text(outcome.T_surface, 3), _kelvin(outcome.margin.m), *flow, outcome.regime])
    table(("way", "board", "margin", "flow", "pressure", "fan or pump power", "regime"), *rows)
    if remarks:
        _say(*remarks)


def show_scatter(design: Design) -> None:
    """Each way's margin at both ends of the correlations' scatter."""
    rows = [(way, *(_kelvin(margin(design, way, luck)) for luck in (-1, 0, 1))) for way in WAYS]
    table(("margin", "unlucky", "as calculated", "lucky"), *rows)


def plot_sensitivity(design: Design, way: str | None = None) -> None:
    """What each small change does to the board, by default under the way that the summary chooses."""
    import matplotlib.pyplot as plt

    way = chosen_way(design) if way is None else option("way", way, WAYS)
    effects = sensitivities(design, way)
    if not effects:
        return _say(*_remarks(way, attempt(design, way)))
    _, ax = plt.subplots()
    bars = ax.barh(
        list(effects), list(effects.values()), color=[RED if e > 0 else BLUE for e in effects.values()]
    )
    ax.bar_label(bars, [f"{effect:+.2f}".replace("-", "−") for effect in effects.values()], padding=3)
    ax.set(xlabel="change in the board's temperature (K)", title=way)
    ax.margins(x=0.15)
    ax.invert_yaxis()
    ax.grid(False, axis="y")
    plt.show()


def summarise(design: Design) -> None:
    """The design decision, in a few sentences."""
    way = chosen_way(design)
    outcome, unlucky = attempt(design, way), margin(design, way, -1)
    task = (
        f"The board is {text(design.length)} by {text(design.width)} and gives off {text(design.power)}. "
        f"Its limit is {text(design.T_limit)}, in air at {text(design.T_air)} and {text(design.altitude)}."
    )
    advice = "Lower the power, raise the limit, or give the board more area or more flow."
    if isinstance(outcome, str):
        return _say(task, f"**Nothing meets the limit:** no way of cooling gives a result. {advice}")
    details = {
        "open stream": f"{text(design.stream_depth)} deep",
        "duct": f"with a {text(design.gap)} gap",
        "heat sink": f"with {design.passages:g} passages, {text(design.fin_height)} high",
        "cold plate": f"with {text(design.water_flow)} of water at {text(design.T_water)}",
    }[way]
    if unlucky >= 0:
        verdict = f"**Use the {way}**, {details}. It is the simplest way that meets the limit even if we are unlucky."
    elif outcome.margin.m >= 0:
        verdict = (
            f"**Nothing is sure to meet the limit.** The {way}, {details}, does so only on paper. {advice}"
        )
    else:
        verdict = f"**Nothing meets the limit.** The nearest is the {way}, {details}. {advice}"
    numbers = (
        f"The board runs at {text(outcome.T_surface, 3)}: a margin of {_kelvin(outcome.margin.m)} "
        f"(unlucky: {_kelvin(unlucky)}). The flow takes {text(outcome.drive_power, 2)}."
    )
    for change, effect in list(sensitivities(design, way).items())[:1]:
        numbers += (
            f" The change that matters most is {plain(change)}, which moves the board by {_kelvin(effect)}."
        )
    unknown = [
        line for each in WAYS if isinstance(why := attempt(design, each), str) for line in _remarks(each, why)
    ]
    _say(task, verdict, numbers, *_remarks(way, outcome), *unknown)
