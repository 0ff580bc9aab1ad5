"""The numbers that the models share, in SI units."""

from ...quantities.units import ZERO_CELSIUS as ZERO_CELSIUS

GRAVITY = 9.80665  # m/s²
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m²·K⁴)

PLATE_TRANSITION = 5e5  # Re on the distance from the leading edge
LAMINAR_BELOW, TURBULENT_ABOVE = 2300.0, 4000.0  # Re on the hydraulic diameter
SURELY_TURBULENT = 1e4  # below this a smooth passage may stay partly laminar

COPPER_CONDUCTIVITY = 390.0  # W/(m·K)
LAMINATE_CONDUCTIVITY = 0.3  # W/(m·K), FR-4
OUNCE = 35e-6  # m: the thickness of an ounce of copper to the square foot

SURVIVES = 150.0  # °C; about where ordinary laminates soften, and most chips are past their rating
HOTTEST = 2000.0  # K; the air's properties end here
