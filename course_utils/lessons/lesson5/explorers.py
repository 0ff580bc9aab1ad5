"""Lesson 5's explorer: the reader's own heat sink and fan."""

from ...physics.design.design import Design
from ...physics.design.givens import BOARD
from ...physics.design.outcome import FAILS, Outcome
from ...quantities.units import Q
from ...teaching.explorers.explorer import Explorer, Slider, View, WorksheetExplorer
from ...teaching.explorers.picture import Axis, Mark, Panel, bars, span
from ...teaching.style import BLUE, GREY, RED
from .study import attempt, tightest_chips
from .wording import kelvin, link_text

_USUAL_RISE = 20.0  # K


def _curves(stated: Design, yours: Design, outcome: Outcome) -> Panel:
    stated_flow, stated_pressure = stated.fan_here.curve()
    flow, pressure = yours.fan_here.curve()
    marks = [
        Mark(flow.m_as("L/s"), pressure.m, "fan"),
        Mark(stated_flow.m_as("L/s"), stated_pressure.m, "fan as stated", GREY, "dashed"),
        Mark(flow.m_as("L/s")[::8], yours.system_pressure("heat sink", flow[::8]).m, "heat sink", RED),
        Mark(outcome.flow_rate.m, outcome.pressure_drop.m, "", BLUE, "point"),
    ]
    most_flow = span(flow.m_as("L/s"), 1.3 * stated_flow.m_as("L/s")[-1], shrink=False)
    most_pressure = span(pressure.m, 1.6 * stated_pressure.m.max(), shrink=False)
    return Panel(Axis("air flow (L/s)", 0, most_flow), Axis("pressure (Pa)", 0, most_pressure), marks)


def _links(outcome: Outcome, part: str, usual: float) -> Panel:
    rises = {link: rise.m for link, rise in outcome.rises(part).items()}
    largest = max(rises.values())
    rows = [(link_text(link), rise, RED if rise == largest else BLUE) for link, rise in rises.items()]
    return bars(Axis(f"{part}: temperature rises (K)", 0, span(largest, usual, shrink=False)), rows)


@WorksheetExplorer
def explore_fan(design: Design) -> Explorer:
    """The reader's own heat sink and fan. A Design is frozen, so the explorer keeps the one it was given."""
    altitude = round(design.altitude.m_as("m"))
    joint = design.joint_thickness.m_as("mm")
    stated = attempt(design, "heat sink")
    part, usual_rise = BOARD, _USUAL_RISE
    if isinstance(stated, Outcome):
        part = next((chip.name for chip in tightest_chips(design, stated)), BOARD)
        usual_rise = 2.5 * max(rise.m for rise in stated.rises(part).values())

    def view(passages: int, altitude: int, speed: int, joint: float = joint) -> View:
        yours = design.but(
            passages=passages,
            fan_speed=design.fan_speed * speed / 100,
            altitude=Q(altitude, "m"),
            joint_thickness=Q(joint, "mm"),
        )
        outcome = yours.cool("heat sink")
        panels = [_links(outcome, part, usual_rise)]
        readout = {
            "Margin": FAILS if outcome.fails else kelvin(outcome.margin.m),
            "Nearest its limit": outcome.limited_by,
        }
        if design.fan:
            panels.insert(0, _curves(design, yours, outcome))
            readout |= {"Flow": outcome.flow_rate, "Fan power": outcome.drive_power}
        facts = {"rise": sum(rise.m for rise in outcome.rises(part).values()), "part": part}
        return View(panels, readout, outcome.cautions, idle=() if design.fan else ["speed"], facts=facts)

    lowest = min(altitude, altitude % 250)  # so that the stated altitude is one of the slider's stops
    controls = {
        "passages": Slider("Passages", design.passages, 1, max(design.most_passages(), design.passages), 1),
        "altitude": Slider("Altitude (m)", altitude, lowest, max(altitude, 5000), 250),
        "speed": Slider("Fan speed (%)", 100, 20, 150, 5),
    }
    if any(chip.R_jc is not None for chip in design.chips):
        controls["joint"] = Slider("Interface (mm)", joint, min(joint, 0.1), max(joint, 3), 0.05)
    return Explorer(
        "The fan curve and the heat sink's system curve, which cross at the operating point. Bars show the "
        "temperature rise across each resistance, from the part nearest its limit to the air.",
        controls,
        view,
    )
