"""One board, and each cooling method for it. The code calls a cooling method a *way*.

givens       the inputs of a `Design`, checked
ways/        a class for each way, which turns those inputs into temperatures
chip_paths   from each junction to the base, for the two ways that cover the board
design       `Design.cool(way)`, which compares those temperatures with the limits
outcome      what it returns
"""
