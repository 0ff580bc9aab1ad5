"""Homework as notebooks, for one student or for a class. course_utils/homework.py describes their formats."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pprint import pformat
from typing import Any, NamedTuple

from nbformat import NotebookNode, from_dict, v4
from tqdm import tqdm

from ...homework import givens_of
from ...teaching.exercises import ByHand, Exercise
from ..files import File
from .key import Key
from .selection import has_parts

EXAMPLE_ANSWER = '"1.5 m/s"'  # in the instructions of every format
BY_HAND_PROMPT = "Double-click here, and write your answer in place of this line."
_WORKSHEET = (
    "Under each calculation, `work` is a worksheet that holds its givens. Add your steps, and run the cell:"
)
_FROM_PAPER = "If you worked on paper, put your answer in place of `work`, with its unit:"
_JUDGES = "it tells you whether you are right, and which step is wrong."
_RECORDS = "it records your answer and your steps, and does not tell you whether they are right."
_HINTS = "`practice.hint(1)` gives one hint at a time."
_PARTS = (
    "An exercise with parts has a cell for each part. They share one worksheet, so run them in order. "
    "If you use a wrong answer correctly in a later part, you still earn that later part."
)
_HANDING_IN = (
    "Try as often as you like: the answer furthest down the page is the one that is marked. When you have "
    "finished, choose **Run ▸ Run All Cells**, save, and hand in this `.ipynb` file."
)
_STEPS_PROMPT = '# Your steps, such as work.step("A = L * W", "m²")'
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},  # or the browser edition asks which kernel to start
}


class _Source(NamedTuple):
    """Where a notebook finds its problems."""

    format: int
    definition: str  # the code that defines them, if the notebook brings them with it
    argument: str  # which passes them to `load`
    has_answers: bool = True

    @property
    def arguments(self) -> str:
        return f"format={self.format}, {self.argument}, inputs=inputs"


def notebooks(key: Key, name: str, no_answers: bool = False) -> Iterator[File]:
    source = _source(key, no_answers)
    # Other names, or a notebook with answers that is there already would be kept, and handed out.
    ending = "-no-answers" if no_answers else ""
    if key.one_file:
        yield f"homework-{name}{ending}.ipynb", _for_the_class(key, source)
        return
    for student in tqdm(key.sets, "Writing", unit="notebook", disable=None):
        yield f"handout-{name}{ending}/{key.label}_student_{student:04}.ipynb", _for_one(key, source, student)


def _source(key: Key, no_answers: bool) -> _Source:
    if no_answers:
        return _Source(4, _assignment("questions", key.questions()), "questions=questions", has_answers=False)
    if key.lesson:
        return _Source(2 if key.one_file else 1, "", f"lesson={key.lesson}")
    return _Source(key.format, _assignment("problems", key.to_data()), "problems=problems")


def _assignment(name: str, data: dict[str, Any]) -> str:
    return f"{name} = {pformat(data, width=110, sort_dicts=False)}\n"


def _for_one(key: Key, source: _Source, student: int) -> bytes:
    inputs = key.sets[student]
    first = "This copy is yours. Run the folded cell below, and leave it as it is."
    cells = [
        _opening(key, source, f" for student {student}", first),
        _set_up(source, json.dumps(inputs, indent=4, ensure_ascii=False), f"load({source.arguments})"),
    ]
    for number, case in key.cases_on(inputs).items():
        answer_cells = _answer_cells(number, key.problems[number])
        for statement, answer_cell in zip(_statements(number, case), answer_cells, strict=True):
            cells += [v4.new_markdown_cell(statement), answer_cell]
    return _notebook(cells, _about(key, source) | {"student": student, "inputs": inputs})


def _for_the_class(key: Key, source: _Source) -> bytes:
    lines = []
    for problem in key.problems.values():
        givens = _givens_of_all_cases(key, problem.name)
        lines.append(f'    "{problem.name}": {json.dumps(givens, ensure_ascii=False)},\n')
    call = f"load({source.arguments}, student_id=student_id)"
    if source.format == 2:
        call = f"load({source.arguments}).for_student(student_id)"
    first = (
        "Type your student id between the quotes below, and choose **Run ▸ Run All Cells**. Your id picks your "
        "numbers, so check it before you start. Leave the folded cell as it is."
    )
    cells = [
        _opening(key, source, "", first),
        v4.new_code_cell('student_id = ""'),
        _set_up(source, "{\n" + "".join(lines) + "}", call),
    ]
    for number, problem in key.problems.items():
        for letter, answer_cell in zip(problem.pieces(), _answer_cells(number, problem), strict=True):
            ask = f"practice.ask({_argument(number, letter)})"
            cells += [v4.new_code_cell(ask, metadata={"tags": ["exercise"]}), answer_cell]
    return _notebook(cells, _about(key, source))


def _about(key: Key, source: _Source) -> dict[str, Any]:
    """For the notebook's metadata."""
    if source.definition:
        return {"format": source.format}
    return {"format": source.format, "lesson": key.lesson}


def _givens_of_all_cases(key: Key, problem_name: str) -> dict[str, Any]:
    """A given that varies is a list, with a value for each case. Any other is its one value."""
    cases = [inputs[problem_name] for inputs in key.sets.values()]
    givens = {}
    for name in cases[0]:
        values = [case[name] for case in cases]
        givens[name] = values if len(set(values)) > 1 else values[0]
    return givens


def _opening(key: Key, source: _Source, whose: str, first: str) -> NotebookNode:
    lesson = f", lesson {key.lesson}" if key.lesson else ""
    paragraphs = [f"# Board cooling{lesson}: homework{whose}", first, _how_to_answer(key, source)]
    if key.has_parts:
        paragraphs.append(_PARTS)
    paragraphs.append(_HANDING_IN)
    points = [_points(problem) for problem in key.problems.values()]
    if set(points) != {"1"}:
        paragraphs.append(f"The exercises' points, in order: {', '.join(points)}.")
    return v4.new_markdown_cell("\n\n".join(paragraphs))


def _points(problem: Exercise) -> str:
    """Such as "2", or "1 + 2 + 1" for three parts."""
    return " + ".join(f"{piece.points:g}" for piece in problem.pieces().values())


def _how_to_answer(key: Key, source: _Source) -> str:
    number = _argument(1, "a" if has_parts(key.problems[1]) else "")
    from_paper = f"{_FROM_PAPER} `practice.check({number}, {EXAMPLE_ANSWER})`."
    if source.has_answers:
        return f"{_WORKSHEET} {_JUDGES} {from_paper} {_HINTS}"
    return f"{_WORKSHEET} {_RECORDS} {from_paper}"


def _set_up(source: _Source, inputs: str, call: str) -> NotebookNode:
    code = f"from course_utils import homework\n\n{source.definition}inputs = {inputs}\npractice = homework.{call}"
    return v4.new_code_cell(code, metadata={"jupyter": {"source_hidden": True}})


def _statements(number: int, case: Exercise) -> list[str]:
    """One for each part. The first has the heading, and what the parts share."""
    heading = f"## Exercise {number}"
    if not has_parts(case):
        return [f"{heading}\n\n{case.statement()}"]
    first, *others = (f"**({letter})** {piece.statement()}" for letter, piece in case.pieces().items())
    return [f"{heading}\n\n{case.stem()}\n\n{first}", *others]


def _argument(number: int, letter: str) -> str:
    """How a call of `practice` names an exercise, or a part of one."""
    return f'"{number}{letter}"' if letter else str(number)


def _answer_cells(number: int, problem: Exercise) -> Iterator[NotebookNode]:
    """One for each part. The first part that is calculated starts the worksheet, and the others add to it."""
    start = f"work = practice.work({number})\n{_STEPS_PROMPT}"
    for letter, piece in problem.pieces().items():
        argument = _argument(number, letter)
        if isinstance(piece, ByHand):
            yield _by_hand_cell(f"{number}{letter}")
        elif givens_of(piece):
            yield _code_cell(f"{start}\npractice.check({argument}, work)")
            start = "# Your steps for this part. The worksheet still holds your steps from above."
        else:
            yield _code_cell(f'practice.check({argument}, "...")')


@lru_cache  # since making a cell validates it, which is slow
def _code_cell(source: str) -> NotebookNode:
    return v4.new_code_cell(source, metadata={"tags": ["answer"]})


@lru_cache
def _by_hand_cell(part: str) -> NotebookNode:
    return v4.new_markdown_cell(f"**Answer to {part}.**\n\n{BY_HAND_PROMPT}", metadata={"tags": ["by-hand"]})


def _notebook(cells: Sequence[NotebookNode], about: dict[str, Any]) -> bytes:
    numbered = [cell | {"id": f"cell-{index}"} for index, cell in enumerate(cells)]  # or the ids are random
    notebook = v4.new_notebook(cells=numbered, metadata={"board_cooling": about, **_METADATA})
    return f"{v4.writes(from_dict(notebook), split_lines=False)}\n".encode()
