"""A real board: a thin sheet that conducts in its plane, with chips on it. docs/board.md gives the equations.

`Board.solve` passes through these modules, in this order:

    chip, layout    check the inputs, which have units, and turn them into plain SI numbers
    package         the resistance from each junction down to the copper
    faces           the heat that the faces lose, by convection and radiation
    conduction      the sheet's temperature, on a grid of cells
    solver          joins those three, and finds every temperature
    cautions        says where the model is doubtful
    result          gives the temperatures back, with units
"""

from .chip import Chip
from .layout import Board
from .result import BoardResult

__all__ = ["Board", "BoardResult", "Chip"]
