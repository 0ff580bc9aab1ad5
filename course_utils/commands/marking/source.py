"""The numbers and answers in a student's cell of code, which is parsed and never run."""

import ast
import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from ...homework import Inputs
from ...teaching.exercises.answers import is_blank

_NOT_PYTHON = (SyntaxError, ValueError, RecursionError, MemoryError)
_CHECK = re.compile(r"""^[^#\n]*\.check\( *["']?(\d)\b""", re.MULTILINE)


class Answer(NamedTuple):
    """`computed` is an answer that only running the code would give; `unfinished`, working that gave none.

    A `stale` one was recorded before its cell was last changed.
    """

    kind: Literal["given", "blank", "computed", "unfinished"]
    text: str = ""
    stale: bool = False

    def supersedes(self, earlier: "Answer | None") -> bool:
        """The last answer counts, but a cell that was left blank or unfinished holds none."""
        ranks = {"blank": 0, "unfinished": 1, "computed": 2, "given": 2}
        return earlier is None or ranks[self.kind] >= ranks[earlier.kind]


@lru_cache(maxsize=4)  # the class's set-up cell is long, and the same in every file
def _statements(source: str) -> list[ast.stmt]:
    """Of a cell that is not all Python, the lines that are."""
    with warnings.catch_warnings(action="ignore"):
        for attempt in (source, re.sub(r"(?m)^ *[%!].*", "", source)):
            with suppress(*_NOT_PYTHON):
                return ast.parse(attempt).body
        statements = []
        for line in source.splitlines():
            try:
                statements += ast.parse(line.strip()).body
            except _NOT_PYTHON:
                for number in _CHECK.findall(line):
                    statements += ast.parse(f"practice.check({number}, unknown())").body
        return statements


@lru_cache(maxsize=4)
def inputs_in(source: str) -> Inputs | None:
    for statement in _statements(source):
        match statement:
            case ast.Assign(targets=[ast.Name(id="inputs")], value=ast.Dict() as listing):
                with suppress(*_NOT_PYTHON, TypeError):
                    inputs = ast.literal_eval(listing)
                    if all(isinstance(givens, dict) for givens in inputs.values()):
                        return inputs
    return None


def answers_in(source: str, recorded: dict[int, Answer], literals: dict[str, str]) -> dict[int, Answer]:
    """One cell's answers, by exercise. `recorded` is what `check` left in the cell's output.

    `literals` holds the names whose value is plain to see, and is kept up to date for the next cell.
    """
    answers: dict[int, Answer] = {}
    for statement in _statements(source) if ".check" in source or "homework.load" not in source else ():
        nodes = list(ast.walk(statement))
        checks = list(filter(None, map(_check_in, nodes)))
        for number, arguments in checks:
            answer = _answer(arguments, literals, recorded.get(number))
            if answer.supersedes(answers.get(number)):
                answers[number] = answer
        for node in nodes:
            # Any mention but a check may have filled a blank worksheet.
            if isinstance(node, ast.Name) and (
                isinstance(node.ctx, ast.Store) or (not checks and literals.get(node.id) == "")
            ):
                literals.pop(node.id, None)
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(func=ast.Attribute(attr="work"))):
                literals[name] = ""
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if text := _text(value, {}):
                literals[name] = text
    return recorded | answers


def _answer(arguments: Sequence[ast.expr], literals: dict[str, str], record: Answer | None) -> Answer:
    """A literal in the call outranks the record, which is older if the two differ."""
    text = _typed(arguments, {})
    if text is None and (record is None or record.kind != "given" or record.stale):
        text = _typed(arguments, literals)
    if text is not None:
        return Answer("given", text) if text else Answer("blank")
    return record or Answer("computed")


def _check_in(node: ast.AST) -> tuple[int, list[ast.expr]] | None:
    """The exercise of a call to `check`, and its answer and unit."""
    if not (
        isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) and node.func.attr == "check"
    ):
        return None
    order = ("number", "answer", "unit")
    named = dict(zip(order, node.args, strict=False)) | {str(each.arg): each.value for each in node.keywords}
    number = (_text(named["number"], {}) or "").strip() if "number" in named else ""
    if not re.fullmatch("[1-9]", number):
        return None
    return int(number), [named[name] for name in order[1:] if name in named]


def _typed(arguments: Sequence[ast.expr], literals: dict[str, str]) -> str | None:
    """A value and maybe its unit, as one text; None if code would have to run."""
    value, unit, *_ = [*(_text(each, literals) for each in arguments), "", ""]
    if value is None or unit is None:
        return None
    return f"{value} {unit}".strip() if value[-1:].isdigit() else value


def _text(node: ast.expr, literals: dict[str, str]) -> str | None:
    match node:
        case ast.Constant(value=value):
            return "" if is_blank(value) else str(value)
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as value)):
            return str(-value)
        case ast.Call(func=ast.Name(id="Q"), args=[_, *_] as arguments):
            return _typed(arguments, literals)
        case ast.Name(id=name) if name in literals:
            return literals[name]
    return None
