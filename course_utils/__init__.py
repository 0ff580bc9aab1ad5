"""Forced-convection cooling of circuit boards: the models behind the course."""

from .physics import cold_plate, duct, heat_sink, open_plate
from .physics.board import Board, Chip
from .physics.design import Design
from .physics.fan import Fan
from .physics.properties import Fluid, air, water
from .quantities.errors import InputError
from .quantities.units import Q

__all__ = [
    "Board",
    "Chip",
    "Design",
    "Fan",
    "Fluid",
    "InputError",
    "Q",
    "air",
    "cold_plate",
    "duct",
    "heat_sink",
    "open_plate",
    "water",
]
