"""Where a lesson clears a mistake up, and what the mistake does to the lesson's own exercise."""

import json
import re
from functools import cache
from typing import NamedTuple

from ...lessons import COURSE
from ...quantities.formatting import text
from ...teaching.exercises import Calculation, Slip
from ..files import NOTEBOOKS

_PREDICT = "**Predict first"


class Section(NamedTuple):
    notebook: str
    heading: str
    question: str = ""  # the one to predict, in Markdown
    explorer: str = ""


class Contrast(NamedTuple):
    right_step: str
    slipped_step: str
    right: str
    slipped: str


@cache
def sections(lesson: int) -> dict[str, Section]:
    name = next(f"{stem}.ipynb" for stem, package in COURSE.items() if package == f"lesson{lesson}")
    found, heading = {"": Section(name, "")}, ""
    for cell in json.loads((NOTEBOOKS / name).read_bytes())["cells"]:
        source = "".join(cell["source"])
        if "explorer" in cell["metadata"].get("tags", []):
            found[heading] = found[heading]._replace(explorer=source.splitlines()[-1])
        for line in source.splitlines() if cell["cell_type"] == "markdown" else ():
            if title := re.fullmatch("#+ (.*)", line):
                heading = title[1]
                found[heading] = Section(name, heading)
            elif _PREDICT in line:  # the questions run to the end of the cell, and may be a list
                found[heading] = found[heading]._replace(question=source[source.index(_PREDICT) :])
    return found


def section_for(lesson: int, exercise: Calculation, slip: Slip | None = None) -> Section:
    known = sections(lesson)
    return known.get((slip and slip.see) or exercise.see, known[""])


def contrast(exercise: Calculation, slip: Slip) -> Contrast | None:
    """The step that a slip changes, both ways. A slip of units changes none."""
    step = next((each.name for each in exercise.steps if each.name in slip.changes), None)
    if step is None:
        return None
    return Contrast(
        exercise.sheet.working(step),
        exercise.sheet.but(slip.changes).working(step),
        text(exercise.expected()),
        text(exercise.slipped(slip)),
    )
