"""The one list of the real fluids.

Each name has a record in `physics/coolants/records/NAME.py`. The list stands here because the formula parser
must recognise `air(T).k`, and may not import the physics.
"""

FLUID_NAMES = ("air", "water")
