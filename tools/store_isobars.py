"""Store CoolProp's air and water at sea level in the package: python -m tools.store_isobars."""

from importlib.metadata import version

import numpy as np

from course_utils.physics.isobars import SEA_LEVEL, STORED, tabulate

if __name__ == "__main__":
    for name in ("Air", "Water"):
        header = (
            f"{name} at {SEA_LEVEL:g} Pa from CoolProp {version('coolprop')}, by tools/store_isobars.py.\n"
            "In SI: T, density, specific heat, viscosity, conductivity, expansion coefficient, speed of sound"
        )
        np.savetxt(STORED / f"{name.lower()}.csv", tabulate(name, SEA_LEVEL).T, "%.12g", ",", header=header)
