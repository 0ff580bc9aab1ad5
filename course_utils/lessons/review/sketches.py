"""The opening picture: correlations drawn inside their ranges, and beyond them."""

import numpy as np

from ...physics.laws.constants import PLATE_TRANSITION
from ...physics.laws.correlations import RECORDS, petukhov


def sketch() -> None:
    import matplotlib.pyplot as plt

    Re = np.geomspace(200, 1e7, 600)
    plate, tube = plt.subplots(1, 2)[1]
    for ax, key, label in (
        (plate, "plate_laminar_mean", "laminar"),
        (plate, "plate_mixed_mean", "laminar, then turbulent"),
        (tube, "tube_nusselt", "laminar"),
        (tube, "gnielinski", "turbulent"),
    ):
        Nu = RECORDS[key](Re=Re, Pr=0.7, f=petukhov(Re=Re)) * np.ones_like(Re)
        low, high = RECORDS[key].ranges.get("Re", (0, PLATE_TRANSITION))
        (line,) = ax.loglog(Re, np.where((low <= Re) & (Re <= high), Nu, np.nan), label=label, lw=3)
        ax.loglog(Re, Nu, ":", color=line.get_color())
        ax.legend()
    plate.set(title="Air over a flat plate", xlabel="Re", ylabel="mean Nu", xlim=(2e4, 1e7), ylim=(40, 2e4))
    tube.set(title="Air in a long tube", xlabel="Re", xlim=(200, 1e5), ylim=(1, 300))
    plt.show()
