"""Pure fluids from CoolProp, which takes seconds to load, and so is imported only when it is asked."""

import numpy as np

from ...quantities.units import Numbers
from .record import Phase


def properties(coolprop_name: str, phase: Phase, T: Numbers, pressure: Numbers) -> Numbers:
    """The rows that `FluidRecord.properties` describes."""
    from CoolProp import CoolProp

    state = CoolProp.AbstractState("HEOS", coolprop_name)
    if phase is Phase.LIQUID:
        state.specify_phase(CoolProp.iphase_liquid)  # or the boiling point itself comes back as vapour

    def at_one_point(T: float, p: float) -> tuple[float, ...]:
        state.update(CoolProp.PT_INPUTS, p, T)
        return (
            state.rhomass(),
            state.cpmass(),
            state.viscosity(),
            state.conductivity(),
            state.isobaric_expansion_coefficient(),
            state.speed_sound(),
        )

    return np.array(np.vectorize(at_one_point)(T, pressure))


def boiling_point(coolprop_name: str, pressure: float) -> float:
    from CoolProp.CoolProp import PropsSI

    return float(PropsSI("T", "P", pressure, "Q", 0, coolprop_name))
