"""The names of the thermal resistances (links) on the heat's path from a junction to the air or the water."""

TO_CASE = "junction to case"
JOINT = "joint"
OWN_SINK = "its own sink"
TO_BOARD = "junction to board"
TO_COPPER = "into the copper"
TO_BASE = "board to base"
SPREADING = "spreading in the base"
TO_TUBE = "along the base to a tube"
TO_COOLANT = "base to coolant"
TO_AIR = "board to air"

# In the order in which a table lists them.
LINKS = (TO_CASE, JOINT, OWN_SINK, TO_BOARD, TO_COPPER, TO_BASE, SPREADING, TO_TUBE, TO_COOLANT, TO_AIR)


def down_links(to_board: float, to_copper: float) -> dict[str, float]:
    """Name the two temperature rises from a junction down. Perfect contact with the copper is no link."""
    rises = {TO_BOARD: to_board}
    if to_copper:
        rises[TO_COPPER] = to_copper
    return rises
