"""Read the answers that `check` left in a saved notebook. Marking and the review both read them here.

`practice.check` shows its verdict, and stores a record of the answer in the same output, under the MIME type
`RECORD`. A cell goes in, as the notebook's JSON has it, and its answers come out:

>>> record = {"name": "velocity", "answer": "2.5 m/s", "verdict": "right"}
>>> cell = {"source": "practice.check(1, work)", "outputs": [{"data": {RECORD: record}}]}
>>> (saved,) = saved_answers(cell)
>>> saved.exercise_name, saved.text
('velocity', '2.5 m/s')

The stored verdict is not read. Anyone can edit a notebook, so the caller judges the answer again.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from .exercises import RECORD

Cell = Mapping[str, Any]


class SavedAnswer(NamedTuple):
    """What one call of `check` stored. A field that it did not store is None."""

    exercise_name: str
    part: str  # its letter; empty for an exercise with no parts
    text: str | None  # the answer, in a form that can be judged again
    steps: Any  # the student's working, if the answer was a worksheet; `Calculation.replay` validates it
    inputs: Any  # the givens, if `practice.again` drew new ones
    cell_fingerprint: str | None  # in homework, of the cell's code when it ran


def saved_answers(cell: Cell) -> Iterator[SavedAnswer]:
    """The answers in a cell's outputs, in the order in which they were checked."""
    for record in records_in(cell, RECORD):
        answer = record.get("answer")
        yield SavedAnswer(
            exercise_name=str(record.get("name")),
            part=str(record.get("part") or ""),
            text=answer if isinstance(answer, str) else None,
            steps=record.get("steps"),
            inputs=record.get("inputs"),
            cell_fingerprint=record.get("cell"),
        )


def records_in(cell: Cell, mime_type: str) -> Iterator[dict[str, Any]]:
    """The records of one MIME type in a cell's outputs."""
    for output in cell.get("outputs") or []:
        record = output.get("data", {}).get(mime_type)
        if isinstance(record, dict):
            yield record


def source_of(cell: Cell) -> str:
    """A cell's text. Jupyter saves it either as one string or as a list of lines."""
    return "".join(cell.get("source") or "").replace("\r\n", "\n")
