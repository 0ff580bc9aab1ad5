"""What a notebook that was handed in says: whose it is, its numbers and its answers."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ...homework import ID_RECORD, Inputs, fingerprint, inputs_for, plain_id
from ...quantities.errors import InputError
from ...teaching.exercises import RECORD
from .source import Answer, answers_in, inputs_in

_LONGEST_TEXT, _LONGEST_CELL = 300, 300_000  # characters
_KINDS = {b"%PDF": "a PDF", b"PK\x03\x04": "a zip or an Office file"}
# Read as text, since an id such as 00123 without its quotes is not Python.
_ID = re.compile(r"""^ *student_id *= *(?:["'“”]([^"'“”\n]*)["'“”]|(\d+))[ \t;]*(?:#.*)?$""", re.MULTILINE)
_HEADING = re.compile(r"homework for student (\d{1,9})\b")


class NotANotebook(InputError):
    """Another kind of file, such as may come beside a notebook."""


@dataclass
class Notebook:
    typed_id: str = ""
    id_when_run: str = ""
    numbers: set[int] = field(default_factory=set)  # in format 1, the student's, wherever it is written
    inputs: Inputs | None = None
    answers: dict[int, Answer] = field(default_factory=dict)  # by exercise, the last on the page

    @property
    def id(self) -> str:
        return self.typed_id or self.id_when_run


def read_notebook(content: bytes, exercises: Sequence[str]) -> Notebook:
    document, notebook = _document(content), Notebook()
    with suppress(KeyError, TypeError, ValueError, OverflowError):
        notebook.numbers.add(int(document["metadata"]["board_cooling"]["student"]))
    literals: dict[str, str] = {}
    for cell in document["cells"]:
        source = "".join(cell.get("source") or "").replace("\r\n", "\n")[:_LONGEST_CELL]
        if cell.get("cell_type") != "code":
            notebook.numbers.update(map(int, _HEADING.findall(source)))
            continue
        for quoted, bare in _ID.findall(source):
            notebook.typed_id = plain_id((quoted or bare)[:_LONGEST_TEXT]) or notebook.typed_id
        for record in _records(cell, ID_RECORD):
            notebook.id_when_run = plain_id(str(record.get("id", ""))[:_LONGEST_TEXT])
        if "inputs" in source:
            notebook.inputs = inputs_in(source) or notebook.inputs
        recorded = {
            exercises.index(record["name"]) + 1: _recorded(record, source)
            for record in _records(cell, RECORD)
            if record.get("name") in exercises
        }
        for number, answer in answers_in(source, recorded, literals).items():
            if answer.supersedes(notebook.answers.get(number)):
                notebook.answers[number] = answer._replace(text=printable(answer.text[:_LONGEST_TEXT]))
    if notebook.inputs:
        notebook.inputs = inputs_for(notebook.id, notebook.inputs)
    elif not (notebook.id or notebook.numbers):
        raise NotANotebook("It has neither the homework's set-up cell nor an id: it may be another notebook.")
    return notebook


def printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " if each.isspace() else "?" for each in text)


def _recorded(record: dict[str, Any], source: str) -> Answer:
    stale = "cell" in record and record["cell"] != fingerprint(source)
    if isinstance(record.get("answer"), str):
        return Answer("given", record["answer"], stale)
    return Answer("computed" if stale else "unfinished")


def _document(content: bytes) -> dict[str, Any]:
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeError:
        text = content.decode("cp1252", "replace")  # as older Windows editors save it
    if text.strip() and not text.lstrip().startswith("{"):
        kind = next((kind for start, kind in _KINDS.items() if content.startswith(start)), None)
        raise NotANotebook(f"It is {kind}, not a notebook." if kind else "It is not a notebook.")
    try:
        document = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("It is empty, cut off or damaged.") from None
    if not isinstance(document.get("cells"), list):
        raise NotANotebook("It is not a notebook.")
    return document


def _records(cell: dict[str, Any], kind: str) -> Iterator[dict[str, Any]]:
    for output in cell.get("outputs") or []:
        if isinstance(record := output.get("data", {}).get(kind), dict):
            yield record
