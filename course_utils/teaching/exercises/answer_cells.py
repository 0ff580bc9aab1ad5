"""Keep what a student types in an answer cell from changing the lesson around it, and explain what was undone.

An answer cell shares its variables with the lesson. If it sets `L = 0.16`, the lesson's symbol L is lost, and
later cells fail. So a guard notes the lesson's variables and worksheets before every cell runs, and puts them
back after an answer cell.
"""

import re
from functools import cache
from typing import Any

from ..output import display
from ..worksheets.view import Snapshot
from ..worksheets.worksheet import Worksheet
from .feedback import boxed, joined
from .markup import as_html

_USUAL_SHEET_NAME = "work"
_ANSWER_CELL = re.compile(r"""^[^#\n]*practice\w*\.(work\(|check\(["']your turn)""", re.MULTILINE)
_SET_UP_CELL = re.compile(r"^(practice\w* *=|from course_utils.*\b(Practice|lesson\d+)\b)", re.MULTILINE)
_NEW_SHEET = re.compile(r"^(?P<name>\w+) *= *\w+\.work\(", re.MULTILINE)
# An assignment such as A = L * W. Its right side holds a name, but no text and no call of work, check or but.
_PLAIN_PYTHON_STEP = re.compile(
    r"(?m)^(?P<step>\w+ *= *(?=[^#;\n]*\b[a-zA-Z])(?!.*\.(?:work|check|but)\()[^#;\n\"'`$]*[\w)]) *(#|;|$)"
)


class Guard:
    def __init__(self, shell: Any) -> None:
        self.variables: dict[str, Any] = shell.user_ns
        self.students_names: set[str] = set()  # of variables that were first set in an answer cell
        self.is_answered = False  # whether `check` has judged an answer in the running cell
        self._before_cell()  # the present cell has begun already
        shell.events.register("pre_run_cell", self._before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def _before_cell(self, _: Any = None) -> None:
        self.is_answered = False
        self._lesson_variables = {
            name: value for name, value in self.variables.items() if self._belongs_to_lesson(name)
        }
        self._lesson_sheets = {
            name: Snapshot(value)
            for name, value in self._lesson_variables.items()
            if isinstance(value, Worksheet)
        }

    def _belongs_to_lesson(self, name: str) -> bool:
        return name not in self.students_names and not name.startswith("_")

    def _after_cell(self, result: Any) -> None:
        source = result.info.raw_cell if result and result.info else ""
        if not _ANSWER_CELL.search(source) or _SET_UP_CELL.search(source):
            return
        new_sheet = _NEW_SHEET.search(source)
        sheet_name = new_sheet["name"] if new_sheet else _USUAL_SHEET_NAME
        new_names = self.variables.keys() - self._lesson_variables.keys()
        self.students_names |= {*new_names, _USUAL_SHEET_NAME}

        on_plain_python = self._note_on_plain_python(source, sheet_name)
        on_variables = self._restore_variables()
        on_sheets = self._restore_sheets(source, sheet_name)
        if note := joined(on_plain_python, on_variables, *on_sheets):
            display({"text/plain": f"Note. {note}", "text/html": boxed("Note.", as_html(note))}, raw=True)

    def _note_on_plain_python(self, source: str, sheet_name: str) -> str:
        plain = _PLAIN_PYTHON_STEP.search(source)
        if not plain or self.is_answered:
            return ""
        return (
            f"An exercise's givens are in its worksheet, `{sheet_name}`, which does not see plain Python. "
            f'Write each step like `{sheet_name}.step("{plain["step"]}")`.'
        )

    def _restore_variables(self) -> str:
        """Put back the lesson's variables that the cell has set or deleted. Returns the note that says so."""
        restored = []
        for name, value in self._lesson_variables.items():
            if name != _USUAL_SHEET_NAME and self.variables.get(name) is not value:
                self.variables[name] = value
                restored.append(f"`{name}`")
        if not restored:
            return ""
        return f"Other cells use {', '.join(restored)}, so this cell's change to that is undone."

    def _restore_sheets(self, source: str, sheet_name: str) -> list[str]:
        """Put back the lesson's worksheets that the cell has worked on. Returns a note for each."""
        notes = []
        for name, snapshot in self._lesson_sheets.items():
            if name == sheet_name:
                continue
            tried_a_step = re.search(rf"(?m)^ *{name}\.(step|solve)\(", source)  # even one that was refused
            if snapshot.sheet_has_changed() or tried_a_step:
                snapshot.restore()
                notes.append(
                    f"`{name}` is the lesson's own worksheet, with other givens, so it is left as it was. "
                    f"For the exercise, write `{sheet_name}.step(…)`."
                )
        return notes


@cache
def guard_of(shell: Any) -> Guard:
    """The notebook's one guard. The first call puts it in place."""
    return Guard(shell)
