from ...physics.design import Design
from ...quantities.units import Q
from ...teaching.explorer import Explorer, ExplorerWidget, Slider, View
from ...teaching.picture import Axis, Mark, Panel
from ...teaching.style import BLUE, GREY, RED


def explore_fan(design: Design) -> ExplorerWidget:
    """The reader's own heat sink and fan. A Design is frozen, so the explorer keeps the one it was given."""
    stated_flows, stated_pressures = design.fan_here.curve()
    flows = Axis("air flow (L/s)", 0, 1.55 * stated_flows.m_as("L/s")[-1])
    pressures = Axis("pressure (Pa)", 0, 2.4 * stated_pressures.m.max())
    altitude = round(design.altitude.m_as("m"))

    def view(passages: int, speed: int, altitude: int) -> View:
        yours = design.but(
            passages=passages, fan_speed=design.fan_speed * speed / 100, altitude=Q(altitude, "m")
        )
        outcome, (flow, pressure) = yours.cool("heat sink"), yours.fan_here.curve()
        marks = [
            Mark(flow.m_as("L/s"), pressure.m, "fan"),
            Mark(stated_flows.m_as("L/s"), stated_pressures.m, "fan, as you stated it", GREY, "dashed"),
            Mark(flow.m_as("L/s")[::8], yours.system_pressure("heat sink", flow[::8]).m, "heat sink", RED),
            Mark(outcome.flow_rate.m, outcome.pressure_drop.m, "", BLUE, "point"),
        ]
        readout = {
            "Board": outcome.T_surface,
            "Margin": outcome.margin,
            "Flow": outcome.flow_rate,
            "Fan power": outcome.drive_power,
        }
        return View([Panel(flows, pressures, marks)], readout, outcome.cautions)

    controls = {
        "passages": Slider("Passages", design.passages, 1, max(design.most_passages(), design.passages), 1),
        "speed": Slider("Fan speed (%)", 100, 30, 150, 5),
        "altitude": Slider(
            "Altitude (m)", altitude, altitude % 250 + min(altitude // 250, 0) * 250, max(altitude, 5000), 250
        ),
    }
    return Explorer("The fan's curve and the heat sink's, and the point where they meet.", controls, view)()
