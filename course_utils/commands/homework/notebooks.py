"""Homework as notebooks. Format 1 is for one student, 2 for a class, and 3 for either, with its problems inside."""

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pprint import pformat
from typing import Any

from nbformat import NotebookNode, from_dict, v4
from tqdm import tqdm

from ...homework import givens_of
from ..files import File
from .key import Key

EXAMPLE_ANSWER = '"1.5 m/s"'  # in the instructions of every format
_HOW_TO_ANSWER = f"""\
Under each calculation, `work` is a worksheet that holds its givens. Add your steps, and run the cell: it tells you \
whether you are right, and which step is wrong. If you worked on paper, put your answer in place of `work`, \
with its unit: `practice.check(1, {EXAMPLE_ANSWER})`. `practice.hint(1)` gives one hint at a time.

Try as often as you like: the answer furthest down the page is the one that is marked. When you have finished, \
choose **Run ▸ Run All Cells**, save, and hand in this `.ipynb` file."""
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},  # or the browser edition asks which kernel to start
}


def notebooks(key: Key, name: str) -> Iterator[File]:
    problems = ""  # the code that defines them. A lesson's own homework finds them in the package
    if not key.lesson:
        problems = f"problems = {pformat(key.to_data(), width=110, sort_dicts=False)}\n"
    if key.one_file:
        yield f"homework-{name}.ipynb", _for_the_class(key, problems)
        return
    for student in tqdm(key.sets, "Writing", unit="notebook", disable=None):
        yield f"handout-{name}/{key.label}_student_{student:04}.ipynb", _for_one(key, problems, student)


def _for_one(key: Key, problems: str, student: int) -> bytes:
    inputs = key.sets[student]
    about = {"format": 1, "lesson": key.lesson} if key.lesson else {"format": 3}
    call = f"format=1, lesson={key.lesson}" if key.lesson else "format=3, problems=problems"
    first = "This copy is yours. Run the folded cell below, and leave it as it is."
    cells = [
        _opening(key, f" for student {student}", first),
        _set_up(problems, json.dumps(inputs, indent=4, ensure_ascii=False), f"load({call}, inputs=inputs)"),
    ]
    for number, case in key.cases_on(inputs).items():
        statement = v4.new_markdown_cell(f"## Exercise {number}\n\n{case.statement()}")
        cells += [statement, _place_to_work(number, bool(givens_of(case)))]
    return _notebook(cells, about | {"student": student, "inputs": inputs})


def _for_the_class(key: Key, problems: str) -> bytes:
    lines = []
    for problem in key.problems.values():
        givens = _givens_of_all_cases(key, problem.name)
        lines.append(f'    "{problem.name}": {json.dumps(givens, ensure_ascii=False)},\n')
    call = "load(format=3, problems=problems, inputs=inputs, student_id=student_id)"
    if key.lesson:
        call = f"load(format=2, lesson={key.lesson}, inputs=inputs).for_student(student_id)"
    first = (
        "Type your student id between the quotes below, and choose **Run ▸ Run All Cells**. Your id picks your "
        "numbers, so check it before you start. Leave the folded cell as it is."
    )
    cells = [
        _opening(key, "", first),
        v4.new_code_cell('student_id = ""'),
        _set_up(problems, "{\n" + "".join(lines) + "}", call),
    ]
    for number, problem in key.problems.items():
        ask = v4.new_code_cell(f"practice.ask({number})", metadata={"tags": ["exercise"]})
        cells += [ask, _place_to_work(number, bool(givens_of(problem)))]
    return _notebook(cells, {"format": 2, "lesson": key.lesson} if key.lesson else {"format": 3})


def _givens_of_all_cases(key: Key, problem_name: str) -> dict[str, Any]:
    """A given that varies is a list, with a value for each case. Any other is its one value."""
    cases = [inputs[problem_name] for inputs in key.sets.values()]
    givens = {}
    for name in cases[0]:
        values = [case[name] for case in cases]
        givens[name] = values if len(set(values)) > 1 else values[0]
    return givens


def _opening(key: Key, whose: str, first: str) -> NotebookNode:
    lesson = f", lesson {key.lesson}" if key.lesson else ""
    points = [f"{problem.points:g}" for problem in key.problems.values()]
    worth = f"\n\nThe exercises' points, in order: {', '.join(points)}." if set(points) != {"1"} else ""
    return v4.new_markdown_cell(
        f"# Board cooling{lesson}: homework{whose}\n\n{first}\n\n{_HOW_TO_ANSWER}{worth}"
    )


def _set_up(problems: str, inputs: str, call: str) -> NotebookNode:
    source = f"from course_utils import homework\n\n{problems}inputs = {inputs}\npractice = homework.{call}"
    return v4.new_code_cell(source, metadata={"jupyter": {"source_hidden": True}})


@lru_cache  # since making a cell validates it, which is slow
def _place_to_work(number: int, has_givens: bool) -> NotebookNode:
    if has_givens:
        prompt = '# Your steps, such as work.step("A = L * W", "m²")'
        source = f"work = practice.work({number})\n{prompt}\npractice.check({number}, work)"
    else:
        source = f'practice.check({number}, "...")'
    return v4.new_code_cell(source, metadata={"tags": ["answer"]})


def _notebook(cells: Sequence[NotebookNode], about: dict[str, Any]) -> bytes:
    numbered = [cell | {"id": f"cell-{index}"} for index, cell in enumerate(cells)]  # or the ids are random
    notebook = v4.new_notebook(cells=numbered, metadata={"board_cooling": about, **_METADATA})
    return f"{v4.writes(from_dict(notebook), split_lines=False)}\n".encode()
