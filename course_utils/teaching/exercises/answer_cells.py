"""Keep an answer cell from breaking the lesson around it, while the student works freely in plain Python.

An answer cell shares its variables with the lesson. So a guard notes the variables before every cell runs. After
an answer cell, it deals with each one that the cell has replaced, by what it held before:

    a number, an array or a quantity    the student's value stays
    a SymPy symbol or formula           the student's value stays, until a later cell does algebra with SymPy
    anything else, such as a worksheet  the lesson's value is put back, and a note says so
"""

import re
from collections.abc import Callable
from functools import cache
from numbers import Number
from typing import Any, NamedTuple

import numpy as np
import pint
import sympy as sp

from ..output import display
from ..worksheets.view import Snapshot
from ..worksheets.worksheet import Worksheet
from .feedback import Verdict, boxed, joined
from .markup import as_html

_USUAL_SHEET_NAME = "work"
_ANSWER_CELL = re.compile(r"""^[^#\n]*practice\w*\.(work\(|check\(["']your turn)""", re.MULTILINE)
_SET_UP_CELL = re.compile(r"^(practice\w* *=|from course_utils.*\b(Practice|lesson\d+)\b)", re.MULTILINE)
_TAKES_A_LESSONS_PRACTICE = re.compile(r"^\w+ *= *\w+\.practice *(#|$)", re.MULTILINE)
_NEW_SHEET = re.compile(r"^(?P<name>\w+) *= *\w+\.work\(", re.MULTILINE)
# An assignment such as A = L * W. Its right side holds a name, but no text and no call of work, check or but.
_PLAIN_PYTHON_STEP = re.compile(
    r"(?m)^(?P<step>\w+ *= *(?=[^#;\n]*\b[a-zA-Z])(?!.*\.(?:work|check|but)\()[^#;\n\"'`$]*[\w)]) *(#|;|$)"
)


class _Replacement(NamedTuple):
    lessons_value: Any
    students_value: Any


class Guard:
    def __init__(self, shell: Any) -> None:
        self.variables: dict[str, Any] = shell.user_ns
        self.students_names: set[str] = set()  # of variables that were first set in an answer cell
        self.undo_at_set_up: set[Callable[[], None]] = set()  # called when the notebook is run from the top
        self._replaced_algebra: dict[str, _Replacement] = {}
        self._before_cell()  # the present cell has begun already
        shell.events.register("pre_run_cell", self._before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def _before_cell(self, cell: Any = None) -> None:
        source = cell.raw_cell if cell else ""
        self.verdict: Verdict | None = None  # the last that `check` gave in the running cell
        self.plain_check = ""  # if the running cell calls `work`: how to check a value from plain Python
        if _TAKES_A_LESSONS_PRACTICE.search(source):
            for undo in self.undo_at_set_up:
                undo()
            self.undo_at_set_up.clear()
        if self._replaced_algebra and self._is_lessons_algebra(source):
            self._restore_algebra()
        self._lesson_variables = {
            name: value for name, value in self.variables.items() if self._belongs_to_lesson(name)
        }
        self._lesson_sheets = {
            name: Snapshot(value)
            for name, value in self._lesson_variables.items()
            if isinstance(value, Worksheet)
        }

    def _is_lessons_algebra(self, source: str) -> bool:
        """Whether the cell uses SymPy or one of the lesson's formulas, and does not check an answer."""
        if ".check(" in source and "practice" in source:
            return False
        names = filter(self._belongs_to_lesson, re.findall(r"\w+", source))
        values = [self.variables.get(name) for name in names]
        return any(value is sp or _is_a_formula(value) for value in values)

    def _restore_algebra(self) -> None:
        for name, replacement in self._replaced_algebra.items():
            if self.variables.get(name) is replacement.students_value:
                self.variables[name] = replacement.lessons_value
        self._replaced_algebra.clear()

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

        is_stuck = self.verdict == "unanswered" or not result.success
        on_plain_python = self._note_on_plain_python(source, sheet_name) if is_stuck else ""
        on_variables = self._restore_variables()
        on_sheets = self._restore_sheets(source, sheet_name)
        if note := joined(on_plain_python, on_variables, *on_sheets):
            display({"text/plain": f"Note. {note}", "text/html": boxed("Note.", as_html(note))}, raw=True)

    def _note_on_plain_python(self, source: str, sheet_name: str) -> str:
        plain = _PLAIN_PYTHON_STEP.search(source)
        if not plain or not self.plain_check:
            return ""
        return (
            f"The worksheet `{sheet_name}` and your Python variables are separate. "
            f'To use the worksheet and its givens, write each step like `{sheet_name}.step("{plain["step"]}")`. '
            f"To use plain Python, give every variable a value yourself, and end with `{self.plain_check}`."
        )

    def _restore_variables(self) -> str:
        """Put back the lesson's variables that the cell has set or deleted. Returns the note that says so."""
        restored = []
        for name, value in self._lesson_variables.items():
            new_value = self.variables.get(name)
            if name == _USUAL_SHEET_NAME or new_value is value:
                continue
            if name in self._replaced_algebra:  # by an earlier answer cell
                value = self._replaced_algebra[name].lessons_value
            if isinstance(value, sp.Basic | sp.FunctionClass):
                self._replaced_algebra[name] = _Replacement(value, new_value)
            elif not isinstance(value, Number | np.ndarray | pint.Quantity):
                self.variables[name] = value
                restored.append(f"`{name}`")
        if not restored:
            return ""
        return (
            f"The lesson needs {', '.join(restored)}, so this cell's change is undone. Choose another name."
        )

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


def _is_a_formula(value: Any) -> bool:
    return isinstance(value, sp.Basic) and not value.is_Atom


@cache
def guard_of(shell: Any) -> Guard:
    """The notebook's one guard. The first call puts it in place."""
    return Guard(shell)
