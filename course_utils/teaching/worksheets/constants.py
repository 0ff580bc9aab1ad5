"""Constants that a worksheet offers, but never assumes: sigma may be a stress, and g a gap."""

from ...physics.laws.constants import GRAVITY, STEFAN_BOLTZMANN

_CONSTANTS = {
    "sigma": ("the Stefan–Boltzmann constant", f"{STEFAN_BOLTZMANN:.4g} W/(m²·K⁴)"),
    "g": ("the acceleration of gravity", f"{GRAVITY:g} m/s²"),
}


def constant_to_paste(name: str) -> str:
    """A sentence that offers the constant which usually has this name, or nothing."""
    if name not in _CONSTANTS:
        return ""
    meaning, value = _CONSTANTS[name]
    return f'If it is {meaning}, add this row to the givens: ("{name}", "{value}")'
