"""A file for each name in `FLUID_NAMES`, which holds that fluid's `RECORD`."""

from importlib import import_module

from ....formulas.fluid_names import FLUID_NAMES
from ..record import FluidRecord

RECORDS: dict[str, FluidRecord] = {name: import_module(f"{__name__}.{name}").RECORD for name in FLUID_NAMES}
