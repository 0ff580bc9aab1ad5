"""Dry air."""

from functools import partial

from .. import coolprop
from ..record import SEA_LEVEL, FluidRecord, Phase

RECORD = FluidRecord(
    name="air",
    phase=Phase.GAS,
    coldest=200.0,
    hottest=2000.0,
    properties=partial(coolprop.properties, "Air", Phase.GAS),
    table_step=10,
    stored_pressures=(10_000.0, 55_000.0, SEA_LEVEL),
    nearly_ideal_up_to=110_000.0,  # this covers the atmosphere at every altitude
)
