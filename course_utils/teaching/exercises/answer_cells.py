"""Keep what a student types in an answer cell from changing the lesson around it, and explain what was undone."""

import re
from functools import cache
from typing import Any

from ..output import display
from ..worksheets.view import (
    Snapshot,
)
from ..worksheets.worksheet import Worksheet
from .feedback import boxed
from .markup import as_html

_ANSWER_CELL = re.compile(r"""^[^#\n]*practice\w*\.(work\(|check\(["']your turn)""", re.MULTILINE)
_SET_UP_CELL = re.compile(r"^(practice\w* *=|from course_utils.*\b(Practice|lesson\d)\b)", re.MULTILINE)
_ITS_SHEET = re.compile(r"^(\w+) *= *\w+\.work\(", re.MULTILINE)
# An assignment whose right side holds a name, and no text or call of ours.
_PLAIN_PYTHON = re.compile(
    r"(?m)^(\w+ *= *(?=[^#;\n]*\b[a-zA-Z])(?!.*\.(?:work|check|but)\()[^#;\n\"'`$]*[\w)]) *(#|;|$)"
)


class Guard:
    def __init__(self, shell: Any) -> None:
        self.names: dict[str, Any] = shell.user_ns
        self.students_names: set[str] = set()  # first given a value in an answer cell
        self.is_answered = False
        self._before()  # this cell has begun already
        shell.events.register("pre_run_cell", self._before)
        shell.events.register("post_run_cell", self._after)

    def _before(self, _: Any = None) -> None:
        self.is_answered = False
        self.lessons = {n: v for n, v in self.names.items() if n not in self.students_names and n[:1] != "_"}
        self.sheets = {
            name: Snapshot(sheet) for name, sheet in self.lessons.items() if isinstance(sheet, Worksheet)
        }

    def _after(self, result: Any) -> None:
        source = result.info.raw_cell if result and result.info else ""
        if not _ANSWER_CELL.search(source) or _SET_UP_CELL.search(source):
            return
        work, notes = found[1] if (found := _ITS_SHEET.search(source)) else "work", []
        self.students_names |= set(self.names) - set(self.lessons) | {"work"}
        if (plain := _PLAIN_PYTHON.search(source)) and not self.is_answered:
            notes.append(
                f"An exercise's givens are in its worksheet, `{work}`, which does not see plain Python. "
                f'Write each step like `{work}.step("{plain[1]}")`.'
            )
        if lost := {
            n: old for n, old in self.lessons.items() if self.names.get(n) is not old and n != "work"
        }:
            self.names.update(lost)
            notes.append(f"Other cells use `{'`, `'.join(lost)}`, so this cell's change to that is undone.")
        for name, snapshot in self.sheets.items():
            is_changed = snapshot.sheet_has_changed()
            if name != work and (is_changed or re.search(rf"(?m)^ *{name}\.(step|solve)\(", source)):
                snapshot.restore()
                notes.append(
                    f"`{name}` is the lesson's own worksheet, with other givens, so it is left as it was. "
                    f"For the exercise, write `{work}.step(…)`."
                )
        if words := " ".join(notes):
            display({"text/plain": f"Note. {words}", "text/html": boxed("Note.", as_html(words))}, raw=True)


guard_of = cache(Guard)
