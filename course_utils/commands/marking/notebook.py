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
from ...teaching.exercises import Exercise
from ...teaching.saved_answers import Cell, SavedAnswer, records_in, saved_answers, source_of
from ..homework.notebooks import BY_HAND_PROMPT
from .labels import calculated_parts
from .set_up import SetUp, read_set_up, without_pictures
from .source import LONGEST_CELL, Answer, AnswerKind, CodeReader

# In characters. Anything beyond is ignored.
_LONGEST_TEXT = 300
_LONGEST_PROSE = 10_000
_LONGEST_WRITTEN_ANSWER = 10_000

_KINDS_BY_FIRST_BYTES = {b"%PDF": "a PDF", b"PK\x03\x04": "a zip or an Office file"}
# student_id = "00123", or the same without quotes. The second is not valid Python, so the line is read as text.
_ID_LINE = re.compile(
    r"""^ *student_id *= *(?:["'“”]([^"'“”\n]*)["'“”]|(\d+))[ \t;]*(?:#.*)?$""", re.MULTILINE
)
_COMMENT_OR_PRINT = re.compile(r"#.*|\bprint\(.*")
_NUMBER_IN_HEADING = re.compile(r"homework for student (\d{1,9})\b")
_BY_HAND_HEADING = re.compile(r"\s*\*\*Answer to (?P<label>[0-9]{1,3}[a-z])\.?\*\*")
_PICTURE_NOTE = "[It has a picture, which only the notebook shows.]"


class NotANotebook(InputError):
    """Another kind of file, such as may be handed in beside a notebook."""


@dataclass
class Notebook:
    """With one notebook for the class, a student types an id. With a notebook each, it carries a number."""

    typed_id: str = ""  # as the code now shows it
    id_when_run: str = ""  # as the saved output shows it
    student_numbers: set[int] = field(default_factory=set)  # from the metadata and the heading
    set_up: SetUp | None = None  # None if that cell is gone, or cannot be read
    inputs: Inputs | None = None  # this student's givens in that cell, to compare with the key's
    answers: dict[str, list[Answer]] = field(default_factory=dict)  # by label, from top to bottom
    written_answers: dict[str, str] = field(default_factory=dict)  # to the parts that are marked by hand
    prose: str = ""  # the lines with a digit in its Markdown, its comments and what it printed
    has_picture: bool = False

    @property
    def id(self) -> str:
        return self.typed_id or self.id_when_run

    @property
    def holds_no_answers(self) -> bool:
        """Whether its `check` only records what the student gives it."""
        return self.set_up is not None and self.set_up.questions is not None


def read_notebook(content: bytes, problems: Mapping[int, Exercise]) -> Notebook:
    """`problems` are the key's, by their numbers."""
    exercise_numbers = {problem.name: number for number, problem in problems.items()}
    document = _parse_json(content)
    notebook = Notebook()
    with suppress(KeyError, TypeError, ValueError, OverflowError):  # the metadata may be gone
        notebook.student_numbers.add(int(document["metadata"]["board_cooling"]["student"]))

    code_reader = CodeReader(calculated_parts(problems))
    passages = []
    for cell in document["cells"]:
        whole_source = source_of(cell)
        bare_source = without_pictures(whole_source)
        source = bare_source[:LONGEST_CELL]
        if cell.get("cell_type") != "code":
            notebook.student_numbers.update(map(int, _NUMBER_IN_HEADING.findall(source)))
            notebook.has_picture |= bool(cell.get("attachments"))
            _read_written_answer(notebook, cell, source)
            passages.append(source)
            continue

        _read_id(notebook, cell, source)
        if set_up := read_set_up(bare_source):
            # A student's own variable may be called `inputs` too.
            if notebook.set_up is None or "homework.load" in bare_source:
                notebook.set_up = set_up
        else:
            passages += _COMMENT_OR_PRINT.findall(source)
            passages += _printed_by(cell)

        saved = _saved_by_label(cell, whole_source, exercise_numbers)
        for label, answer in code_reader.answers_in(bare_source, saved):
            safe_text = printable(answer.text[:_LONGEST_TEXT])
            answer = answer._replace(text=safe_text, is_unjudged=notebook.holds_no_answers)
            notebook.answers.setdefault(label, []).append(answer)

    notebook.prose = _lines_with_digits(passages)
    if notebook.set_up:
        notebook.inputs = inputs_for(notebook.id, notebook.set_up.inputs)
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


def _read_written_answer(notebook: Notebook, cell: Cell, source: str) -> None:
    """Keep what the student wrote under a heading such as **Answer to 1c.** Copies of the cell are joined."""
    heading = _BY_HAND_HEADING.match(source)
    if not heading:
        return
    label = heading["label"]
    lines = source[heading.end() :].replace(BY_HAND_PROMPT, "").strip().splitlines()
    if cell.get("attachments"):
        lines.append(_PICTURE_NOTE)
    text = "\n".join([notebook.written_answers.get(label, ""), *map(printable, lines)]).strip()
    if text:
        notebook.written_answers[label] = text[:_LONGEST_WRITTEN_ANSWER]


def _saved_by_label(cell: Cell, source: str, exercise_numbers: Mapping[str, int]) -> dict[str, list[Answer]]:
    answers: dict[str, list[Answer]] = {}
    for saved in saved_answers(cell):
        if number := exercise_numbers.get(saved.exercise_name):
            answers.setdefault(f"{number}{saved.part}", []).append(_as_answer(saved, source))
    return answers


def _as_answer(saved: SavedAnswer, source: str) -> Answer:
    is_from_homework = saved.cell_fingerprint is not None
    is_stale = is_from_homework and saved.cell_fingerprint != fingerprint(source)
    if saved.text is not None:
        answer = Answer(AnswerKind.GIVEN, saved.text, is_stale)
    elif is_stale:  # it gave no answer when it ran, but its changed code may give one now
        answer = Answer(AnswerKind.NEEDS_RUNNING)
    else:
        answer = Answer(AnswerKind.UNFINISHED)
    return answer._replace(saved_steps=saved.steps, is_from_homework=is_from_homework)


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
