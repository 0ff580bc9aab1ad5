"""What an instructor can show for a slip: the section of the lesson that clears it up, and its effect."""

import json
import re
from functools import cache
from typing import NamedTuple

from ...lessons import LESSONS
from ...quantities.formatting import text
from ...teaching.exercises import Calculation, Exercise, Slip
from ...teaching.saved_answers import Cell, source_of
from ..files import NOTEBOOKS

_HEADING = re.compile("(?P<level>#+) (?P<words>.*)")
_SUBSECTION = "####"
_NO_SLIP = Slip("")


class Section(NamedTuple):
    notebook: str
    heading: str
    question: str = ""  # that its explorer asks the class to predict, in HTML
    explorer: str = ""  # the line of code that shows its explorer


@cache
def sections(lesson: int) -> dict[str, Section]:
    """A lesson's sections, by heading. The empty heading stands for the whole notebook."""
    notebook = LESSONS[lesson].file_name
    by_heading = {"": Section(notebook, "")}
    heading = ""
    main_heading = ""  # the last one that is not a subsection's
    for cell in json.loads((NOTEBOOKS / notebook).read_bytes())["cells"]:
        lines = source_of(cell).splitlines()
        if "explorer" in cell["metadata"].get("tags", []):
            for owner in (heading, main_heading):
                by_heading[owner] = Section(notebook, owner, _prediction_question(cell), explorer=lines[-1])
        if cell["cell_type"] != "markdown":
            continue
        for line in lines:
            if match := _HEADING.fullmatch(line):
                heading = match["words"]
                by_heading[heading] = Section(notebook, heading)
                if match["level"] != _SUBSECTION:
                    main_heading = heading
    return by_heading


def _prediction_question(cell: Cell) -> str:
    html: list[str] = []
    for output in cell["outputs"]:
        if output.get("metadata", {}).get("prediction"):
            html += output["data"]["text/html"]
    return "".join(html)


def section_for(lesson: int | None, heading: str) -> Section:
    if not lesson:  # an instructor's own problem has only the heading that they gave
        return Section("", heading)
    by_heading = sections(lesson)
    return by_heading.get(heading, by_heading[""])


def contrast(exercise: Exercise, slip: Slip) -> list[tuple[str, str]]:
    """The first step that a slip changes, and the answer: once with the slip, and once without.

    Empty if it changes no step, as with a slip of units.
    """
    if not isinstance(exercise, Calculation):
        return []
    changed_steps = [step.name for step in exercise.steps if step.name in slip.changes]
    if not changed_steps:
        return []
    steps_and_answers = []
    for version in (slip, _NO_SLIP):
        step = exercise.route(version.changes).working(changed_steps[0])
        answer = text(exercise.slipped(version))
        steps_and_answers.append((step, answer))
    return steps_and_answers
