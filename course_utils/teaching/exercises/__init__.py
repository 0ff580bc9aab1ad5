"""The kinds of exercise, and the set of them that a student uses."""

from .calculation import Calculation, Given, Step
from .concept import Concept, Option
from .derivation import Derivation
from .exercise import Exercise
from .feedback import RECORD, Feedback, Slip
from .practice import Practice

__all__ = [
    "RECORD",
    "Calculation",
    "Concept",
    "Derivation",
    "Exercise",
    "Feedback",
    "Given",
    "Option",
    "Practice",
    "Slip",
    "Step",
]
