"""The machinery of any lesson. The names here are the ones that notebooks use."""

from .conclusions import conclude, show_cautions, with_its_cautions
from .exercises import Practice
from .givens import check_givens
from .output import show, table
from .style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY, use_course_style
from .worksheets.comparison import compare
from .worksheets.worksheet import Worksheet

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "ORANGE",
    "PURPLE",
    "Practice",
    "RED",
    "SKY",
    "Worksheet",
    "check_givens",
    "compare",
    "conclude",
    "show",
    "show_cautions",
    "table",
    "use_course_style",
    "with_its_cautions",
]
