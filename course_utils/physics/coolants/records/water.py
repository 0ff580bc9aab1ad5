"""Liquid water."""

from functools import partial

from ....quantities.units import ZERO_CELSIUS
from .. import coolprop
from ..record import SEA_LEVEL, FluidRecord, Phase

RECORD = FluidRecord(
    name="water",
    phase=Phase.LIQUID,
    coldest=ZERO_CELSIUS + 0.01,  # summed as "0.01 °C" is, which falls a hair below 273.16
    hottest=partial(coolprop.boiling_point, "Water"),
    properties=partial(coolprop.properties, "Water", Phase.LIQUID),
    table_step=4,
    stored_pressures=(SEA_LEVEL,),
)
