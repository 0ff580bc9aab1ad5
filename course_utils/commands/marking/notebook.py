"""Read a notebook that was handed in: whose it is, which givens it has, and its answers.

The file's bytes go in, and a `Notebook` comes out. An answer can stand in two places: in a cell's code, which
`source.py` reads, and in the record that `check` saved in that cell's output. Both are used.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ...homework import ID_RECORD, Inputs, fingerprint, inputs_for, plain_id
from ...quantities.errors import InputError
from ...teaching.saved_answers import Cell, SavedAnswer, records_in, saved_answers, source_of
from .source import Answer, AnswerKind, CodeReader, inputs_in

# In characters. Anything beyond is ignored.
_LONGEST_TEXT = 300
_LONGEST_PROSE = 10_000
_LONGEST_CELL = 300_000

_KINDS_BY_FIRST_BYTES = {b"%PDF": "a PDF", b"PK\x03\x04": "a zip or an Office file"}
# student_id = "00123", or the same without quotes. The second is not valid Python, so the line is read as text.
_ID_LINE = re.compile(
    r"""^ *student_id *= *(?:["'“”]([^"'“”\n]*)["'“”]|(\d+))[ \t;]*(?:#.*)?$""", re.MULTILINE
)
_COMMENT_OR_PRINT = re.compile(r"#.*|\bprint\(.*")
_NUMBER_IN_HEADING = re.compile(r"homework for student (\d{1,9})\b")


class NotANotebook(InputError):
    """Another kind of file, such as may be handed in beside a notebook."""


@dataclass
class Notebook:
    """With one notebook for the class, a student types an id. With a notebook each, it carries a number."""

    typed_id: str = ""  # as the code now shows it
    id_when_run: str = ""  # as the saved output shows it
    student_numbers: set[int] = field(default_factory=set)  # from the metadata and the heading
    inputs: Inputs | None = None  # the givens in its set-up cell, to compare with the key's
    answers: dict[int, list[Answer]] = field(default_factory=dict)  # by exercise, from top to bottom
    prose: str = ""  # the lines with a digit in its Markdown, its comments and what it printed
    has_picture: bool = False

    @property
    def id(self) -> str:
        return self.typed_id or self.id_when_run


def read_notebook(content: bytes, exercise_numbers: Mapping[str, int]) -> Notebook:
    """`exercise_numbers` is keyed by the exercise's name."""
    document = _parse_json(content)
    notebook = Notebook()
    with suppress(KeyError, TypeError, ValueError, OverflowError):  # the metadata may be gone
        notebook.student_numbers.add(int(document["metadata"]["board_cooling"]["student"]))

    code_reader = CodeReader()
    passages = []
    for cell in document["cells"]:
        source = source_of(cell)[:_LONGEST_CELL]
        if cell.get("cell_type") != "code":
            notebook.student_numbers.update(map(int, _NUMBER_IN_HEADING.findall(source)))
            notebook.has_picture |= bool(cell.get("attachments"))
            passages.append(source)
            continue

        _read_id(notebook, cell, source)
        if inputs := inputs_in(source):
            notebook.inputs = inputs
        else:
            passages += _COMMENT_OR_PRINT.findall(source)
            passages += _printed_by(cell)

        saved = _saved_by_exercise(cell, source, exercise_numbers)
        for number, answer in code_reader.answers_in(source, saved):
            safe_text = printable(answer.text[:_LONGEST_TEXT])
            notebook.answers.setdefault(number, []).append(answer._replace(text=safe_text))

    notebook.prose = _lines_with_digits(passages)
    if notebook.inputs:
        notebook.inputs = inputs_for(notebook.id, notebook.inputs)
    elif not (notebook.id or notebook.student_numbers):
        raise NotANotebook("It has neither the homework's set-up cell nor an id: it may be another notebook.")
    return notebook


def printable(text: str) -> str:
    """The text on one line, with a question mark for each control character."""
    return "".join(map(_printable_character, text))


def _printable_character(character: str) -> str:
    if character.isprintable():
        return character
    return " " if character.isspace() else "?"


def _parse_json(content: bytes) -> dict[str, Any]:
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeError:
        text = content.decode("cp1252", "replace")  # as older Windows editors save it
    if text.strip() and not text.lstrip().startswith("{"):
        for first_bytes, kind in _KINDS_BY_FIRST_BYTES.items():
            if content.startswith(first_bytes):
                raise NotANotebook(f"It is {kind}, not a notebook.")
        raise NotANotebook("It is not a notebook.")
    try:
        document = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("It is empty, cut off or damaged.") from None
    if not isinstance(document.get("cells"), list):
        raise NotANotebook("It is not a notebook.")
    return document


def _read_id(notebook: Notebook, cell: Cell, source: str) -> None:
    """An id further down the page replaces an earlier one."""
    for quoted, unquoted in _ID_LINE.findall(source):
        typed = quoted or unquoted
        notebook.typed_id = plain_id(typed[:_LONGEST_TEXT]) or notebook.typed_id
    for record in records_in(cell, ID_RECORD):
        notebook.id_when_run = plain_id(str(record.get("id", ""))[:_LONGEST_TEXT])


def _saved_by_exercise(
    cell: Cell, source: str, exercise_numbers: Mapping[str, int]
) -> dict[int, list[Answer]]:
    answers: dict[int, list[Answer]] = {}
    for saved in saved_answers(cell):
        if number := exercise_numbers.get(saved.exercise_name):
            answers.setdefault(number, []).append(_as_answer(saved, source))
    return answers


def _as_answer(saved: SavedAnswer, source: str) -> Answer:
    is_stale = saved.cell_fingerprint is not None and saved.cell_fingerprint != fingerprint(source)
    if saved.text is not None:
        return Answer(AnswerKind.GIVEN, saved.text, is_stale, saved.steps)
    # It gave no answer when it ran. If the code has changed since, it may give one now.
    kind = AnswerKind.NEEDS_RUNNING if is_stale else AnswerKind.UNFINISHED
    return Answer(kind, saved_steps=saved.steps)


def _printed_by(cell: Cell) -> Iterator[str]:
    for output in cell.get("outputs") or []:
        if output.get("output_type") == "execute_result":
            yield "".join(output.get("data", {}).get("text/plain", ""))
        elif output.get("name") == "stdout":
            yield "".join(output.get("text", ""))


def _lines_with_digits(passages: Iterable[str]) -> str:
    lines = "\n".join(passages).splitlines()
    distinct_lines = dict.fromkeys(printable(line) for line in lines if re.search(r"\d", line))
    return "\n".join(distinct_lines)[:_LONGEST_PROSE]
