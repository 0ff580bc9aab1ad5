"""An exercise with a numerical answer: how it is stated, and the worksheet on which a student answers it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any

from ..output import Markdown, markdown_table
from ..worksheets.dimensions import DimensionError
from ..worksheets.reading import lone_name, sides_of
from ..worksheets.validity import equation_in
from ..worksheets.values import value_text
from ..worksheets.view import WorksheetView
from ..worksheets.worksheet import Worksheet
from .astray import cause_of_refusal
from .fairness import objection_to
from .feedback import Feedback, joined
from .judge_value import judge_value
from .judge_worksheet import changed_givens, judge_worksheet
from .markup import harmless
from .placeholders import filled
from .steps import Given, Step, rows_of, with_rows
from .trail import Trail, trails_of
from .worked_problem import WorkedProblem

_ROW_OR_ITEM = re.compile(r".*\|\s*$|.* \| |\s*([-*+]|\d+[.)]|\(?[a-z]\)) ")
_FIGURES_OF_A_GIVEN = 12  # as many as a drawn number or a saved answer keeps


@dataclass(frozen=True, kw_only=True)
class Calculation(WorkedProblem):
    """An exercise whose answer is a quantity: its last step. A student hands in that value, or a worksheet."""

    def statement(self) -> str:
        question = f"{self.question_text()}{self._gap_before_task()}{self.task()}"
        return f"{self.with_figure(question)}\n\n{self._givens_table()}"

    def stem(self) -> str:
        return f"{super().stem()}\n\n{self._givens_table()}"

    def question_text(self) -> str:
        return harmless(self.filled(self.question))

    def filled(self, text: str) -> str:
        """An author's text, with each given's value in place of its {name}."""
        named = [given.name for given in self.givens if given.name in text] if "{" in text else []
        return filled(text, {name: self.given_text(name) for name in named})

    def given_text(self, name: str) -> str:
        """A given as the student sees it. It is not rounded, since the answer is worked out from all its digits."""
        return value_text(self.value(name), figures=_FIGURES_OF_A_GIVEN)

    def task(self) -> str:
        """The sentence that names the answer, and says how near it must be."""
        measured_by = f" of its difference from `{self.rises_from}`" if self.rises_from else ""
        accuracy = f"{100 * self.tolerance:g} %{measured_by}"
        return f"Call the answer `{self.target}`, and find it to within {accuracy}."

    def solution(self) -> str:
        return self.working_of(self.steps)

    def working_of(self, steps: Sequence[Step]) -> str:
        """Some steps of the worked solution, as Markdown."""
        paragraphs: list[str] = []
        for step in steps:
            if not (step.repeats_its_system and paragraphs):
                paragraphs += [harmless(step.words), self.sheet.working(step.name)]
        return "\n\n".join(paragraphs)

    def with_inputs(self, inputs: Mapping[str, Any]) -> "Calculation":
        """The same exercise with other givens, by name."""
        return replace(self, givens=self._givens_with(inputs))

    def objection(self) -> str:
        """Why these givens make no fair case, or "" if they make one."""
        return objection_to(self)

    def work(self) -> Worksheet:
        """A fresh worksheet that holds the givens."""
        return _StudentWorksheet(self)

    def steps_in(self, work: Worksheet) -> list[list[str]]:
        """What a student has added to the givens, or changed in them, as `replay` reads it."""
        changed = changed_givens(self, WorksheetView.of(work))
        unchanged = [given.name for given in self.givens if given.name not in changed]
        return rows_of(work, but=unchanged)

    def replay(self, steps: Any) -> Worksheet:
        """The student's worksheet, rebuilt from what `steps_in` recorded."""
        return with_rows(self.work(), steps)

    def cause_of(self, work: Worksheet, failed: str) -> str:
        """Why the step `failed` has the wrong dimension, or "" if no cause is found."""
        return cause_of_refusal(WorksheetView.of(work), failed, self._trails[0])

    def _judge(self, answer: Any) -> Feedback:
        if isinstance(answer, Worksheet):
            return judge_worksheet(self, self._trails, answer)
        return judge_value(self, answer)

    @cached_property
    def _trails(self) -> list[Trail]:
        return trails_of(self)

    def _givens_with(self, inputs: Mapping[str, Any]) -> list[Given]:
        return [given._replace(value=inputs.get(given.name, given.value)) for given in self.givens]

    def _gap_before_task(self) -> str:
        """A sentence added to the last line of a table or a list would be lost in it."""
        last_line = self.question.rstrip().rpartition("\n")[2]
        return "\n\n" if _ROW_OR_ITEM.match(last_line) else " "

    def _givens_table(self) -> str:
        """Two givens to a row, so that a question fits one slide."""
        cells = [self._cells_of(given) for given in self.givens]
        half = (len(cells) + 1) // 2
        pairs = zip_longest(cells[:half], cells[half:], fillvalue=("", "", ""))
        rows = [left + right for left, right in pairs]
        return markdown_table(("given", "name", "value") * 2, rows)

    def _cells_of(self, given: Given) -> tuple[Any, ...]:
        meaning = harmless(given.meaning).replace("|", "∣")  # a plain bar would end the cell
        on_one_line = " ".join(meaning.split())
        return Markdown(on_one_line), Markdown(f"`{given.name}`"), self.given_text(given.name)


class _StudentWorksheet(Worksheet):
    """A wrong dimension may show only some steps after its cause, so this worksheet's refusal names the cause."""

    def __init__(self, exercise: Calculation) -> None:
        super().__init__({given.name: given.value for given in exercise.givens})
        self.exercise = exercise

    def step(self, formula: Any, unit: str | None = None, valid: Any = None) -> None:
        try:
            super().step(formula, unit, valid)
        except DimensionError as error:
            left, right = sides_of(equation_in(formula))
            name = lone_name(left)
            with_refused_step = self.changed({name: (right, unit or "")})
            cause = self.exercise.cause_of(with_refused_step, name)
            raise DimensionError(joined(str(error), cause)) from None
