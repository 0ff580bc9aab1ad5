"""Find the steps and answers in a student's code. The code is parsed, and never run.

A cell's code goes in, with the answers that `check` saved in its output. One `Answer` comes out for each call
of `check`. A value typed into the call is read from the code. Any other answer comes from the saved output.

A worksheet that is checked against a whole exercise with parts gives an answer for each calculated part.

>>> reader = CodeReader(calculated_parts={"2": ["2a", "2b"]})
>>> code = 'V = "2.5 m/s"; practice.check(1, V); practice.check(2, compute())'
>>> for label, answer in reader.answers_in(code, saved={}):
...     print(label, answer.kind.name, repr(answer.text))
1 GIVEN '2.5 m/s'
2a NEEDS_RUNNING ''
2b NEEDS_RUNNING ''
"""

import ast
import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

from ...teaching.exercises.answers import is_blank

LONGEST_CELL = 300_000  # characters. Anything beyond is ignored
NOT_PYTHON = (SyntaxError, ValueError, RecursionError, MemoryError)
_IPYTHON_LINE = re.compile(r"^ *[%!].*", re.MULTILINE)  # such as %matplotlib or !pip
_CHECK_IN_TEXT = re.compile(r"""^[^#\n]*\.check\( *["']?(\d{1,3}[a-zA-Z]?)\b""", re.MULTILINE)
_LABEL = re.compile(r"(?P<number>[0-9]{1,3}) *\(?(?P<letter>[a-z]?)\)?")
_BLANK = ""  # the text of an answer that is left blank, and of a worksheet that nothing was added to


class AnswerKind(Enum):
    GIVEN = auto()  # there is a text to judge
    BLANK = auto()
    NEEDS_RUNNING = auto()  # only running the code would give the answer
    UNFINISHED = auto()  # the code ran, and its working reached no answer


class Answer(NamedTuple):
    kind: AnswerKind
    text: str = ""
    is_stale: bool = False  # it was saved before its cell was last changed
    saved_steps: Any = None  # the working, as `check` saved it
    typed_steps: Sequence[Sequence[str]] = ()  # the working, as far as the code now shows it in plain text
    changed_names: frozenset[str] = frozenset()  # that the code may have set since it started a worksheet
    is_from_homework: bool = False  # it was saved with a fingerprint, which a lesson's `check` does not store
    is_unjudged: bool = False  # it was saved by a notebook that holds no answers
    # It may be meant for something else: it went to a lesson's `check`, or it is one value for several parts.
    is_misdirected: bool = False


class _Check(NamedTuple):
    """A call of `check` in the code."""

    label: str  # of the exercise or the part
    arguments: list[ast.expr]  # the answer and its unit, where they are given
    practice: ast.expr  # whose method it is
    covers_all_parts: bool = False


class CodeReader:
    """Reads one notebook's cells in order, and remembers the plain assignments and steps in them."""

    def __init__(self, calculated_parts: Mapping[str, Sequence[str]]) -> None:
        """`calculated_parts` has the labels that a check of a whole exercise covers, by that exercise's label."""
        self._calculated_parts = calculated_parts
        self._other_practices: set[str] = set()  # the variables that hold a lesson's exercises
        self._literals: dict[str, str] = {}  # the text that a variable holds, by its name
        self._steps: dict[str, list[list[str]]] = {}  # of each worksheet, by its variable's name
        self._changed_names: set[str] = set()

    def answers_in(self, source: str, saved: Mapping[str, list[Answer]]) -> Iterator[tuple[str, Answer]]:
        """One cell's answers, each with its label. `saved` are those in the cell's output."""
        is_only_set_up = "homework.load" in source and ".check" not in source
        if is_only_set_up:
            self._other_practices.discard("practice")
        statements = [] if is_only_set_up else statements_in(source[:LONGEST_CELL])

        own_checks, other_checks = [], []  # for each statement: of the homework, and of other exercises
        for statement in statements:
            self._note_other_practices(statement)
            checks = self._checks_by_part(statement)
            own_checks.append([check for check in checks if not self._is_other_practice(check.practice)])
            other_checks.append([check for check in checks if self._is_other_practice(check.practice)])
        if any(other_checks):
            saved = _only_from_homework(saved)
        calls = Counter(check.label for checks in own_checks for check in checks)

        for label, answers in saved.items():
            if label not in calls:  # it was checked in a way that the code does not show
                yield label, answers[-1]

        saved_by_call = {label: _one_for_each_call(saved.get(label), calls[label]) for label in calls}
        for statement, own, others in zip(statements, own_checks, other_checks, strict=True):
            self._note_changes(statement, is_check=bool(own or others))
            self._remember(statement)
            for check in own:
                yield check.label, self._answer(check, next(saved_by_call[check.label]))
            for check in others:
                yield check.label, self._answer(check, saved=None)._replace(is_misdirected=True)

    def _checks_by_part(self, statement: ast.stmt) -> list[_Check]:
        """The statement's checks. One of a whole exercise with parts stands for a check of each part."""
        checks = []
        for check in _checks_in(statement):
            if labels := self._calculated_parts.get(check.label):
                checks += [check._replace(label=label, covers_all_parts=True) for label in labels]
            else:
                checks.append(check)
        return checks

    def _note_other_practices(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if self._is_other_practice(value):
                self._other_practices.add(name)
            case ast.Assign(targets=[ast.Name(id=name)]):
                self._other_practices.discard(name)
            case ast.ImportFrom(names=imported):  # from course_utils.lessons.lesson3 import practice
                self._other_practices.update(
                    alias.asname or alias.name for alias in imported if alias.name == "practice"
                )

    def _is_other_practice(self, node: ast.expr) -> bool:
        """Whether the code stands for exercises that are not the homework's."""
        match node:
            case ast.Attribute(attr="practice"):  # lesson3.practice
                return True
            case ast.Call(func=ast.Attribute(value=ast.Name(id="Practice"))):  # Practice.read("set1.toml")
                return True
            case ast.Name(id=name):
                return name in self._other_practices
        return False

    def _note_changes(self, statement: ast.stmt, is_check: bool) -> None:
        """Forget each variable that the statement may change, and note each given that it may replace."""
        for node in ast.walk(statement):
            match node:
                case ast.Name(id=name, ctx=ast.Store()):
                    self._literals.pop(name, None)
                    self._steps.pop(name, None)
                case ast.Name(id=name) if not is_check and self._literals.get(name) == _BLANK:
                    del self._literals[name]  # any mention but a check may have filled a blank worksheet
                case ast.Dict(keys=keys):  # work.but({"V": ...})
                    self._changed_names.update(
                        str(key.value) for key in keys if isinstance(key, ast.Constant)
                    )
                case ast.Subscript(slice=ast.Constant(value=str(name)), ctx=ast.Store()):  # work["V"] = ...
                    self._changed_names.add(name)
                case ast.Tuple(elts=[ast.Constant(value=str(name)), *_]):  # ("V", "2 m/s")
                    self._changed_names.add(name)

    def _remember(self, statement: ast.stmt) -> None:
        match statement:
            # work = practice.work(1)
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Call(func=ast.Attribute(attr="work"))):
                self._literals[name] = _BLANK
                self._steps[name] = []
                self._changed_names = set()
            # V = "2.5 m/s"
            case ast.Assign(targets=[ast.Name(id=name)], value=value) if text := _literal_text(value, {}):
                self._literals[name] = text
            # work.step("Re = V * L / nu")
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name))) as call) if step := _step_in(call):
                if name in self._steps:
                    self._steps[name].append(step)
                self._changed_names.add(step[0])

    def _answer(self, check: _Check, saved: Answer | None) -> Answer:
        """The answer of one call. In order of trust: a value in the call itself, an up-to-date saved answer,
        a variable that holds a plain value, and any other saved answer."""
        arguments = check.arguments
        text = _answer_text(arguments, literals={})  # with no variables, so only a value in the call itself
        is_saved_current = saved is not None and saved.kind is AnswerKind.GIVEN and not saved.is_stale
        if text is None and not is_saved_current:
            text = _answer_text(arguments, self._literals)
        if text == _BLANK:
            return Answer(AnswerKind.BLANK)
        if text is not None:
            return Answer(AnswerKind.GIVEN, text, is_misdirected=check.covers_all_parts)

        worksheet = arguments[0]
        steps = self._steps.get(worksheet.id, []) if isinstance(worksheet, ast.Name) else []
        answer = saved or Answer(AnswerKind.NEEDS_RUNNING)
        return answer._replace(typed_steps=list(steps), changed_names=frozenset(self._changed_names))


@lru_cache(maxsize=4)
def statements_in(source: str) -> list[ast.stmt]:
    """A cell's statements. If it is not all Python, the lines that are."""
    with warnings.catch_warnings(action="ignore"):
        for attempt in (source, _IPYTHON_LINE.sub("", source)):
            with suppress(*NOT_PYTHON):
                return ast.parse(attempt).body
        statements = []
        for line in source.splitlines():
            try:
                statements += ast.parse(line.strip()).body
            except NOT_PYTHON:
                # A check with a typing error still counts, as one whose answer cannot be read from the code.
                for label in _CHECK_IN_TEXT.findall(line):
                    statements += ast.parse(f"practice.check({label!r}, unknown())").body
        return statements


def _only_from_homework(saved: Mapping[str, list[Answer]]) -> dict[str, list[Answer]]:
    """A lesson saves its answers under the same names as the homework that is set from it."""
    kept = {}
    for label, answers in saved.items():
        if from_homework := [answer for answer in answers if answer.is_from_homework]:
            kept[label] = from_homework
    return kept


def _one_for_each_call(saved: Sequence[Answer] | None, calls: int) -> Iterator[Answer | None]:
    """The saved answers of one exercise, in the order of the calls that made them."""
    if not saved:
        return iter([None] * calls)
    if len(saved) == calls:
        return iter(saved)
    # After a loop, an error or an edit, the calls and the answers do not pair up. The last answer serves for all.
    return iter([saved[-1]] * calls)


def _checks_in(statement: ast.stmt) -> list[_Check]:
    checks = []
    for node in ast.walk(statement):
        if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Attribute):
            continue
        if node.func.attr != "check":
            continue
        arguments = _arguments_by_name(node, "number", "answer", "unit")
        if "number" not in arguments:
            continue
        typed_label = _literal_text(arguments["number"], {}) or ""
        if match := _LABEL.fullmatch(typed_label.strip().lower()):
            label = f"{int(match['number'])}{match['letter']}"
            answer_and_unit = [arguments[name] for name in ("answer", "unit") if name in arguments]
            checks.append(_Check(label, answer_and_unit, practice=node.func.value))
    return checks


def _step_in(call: ast.Call) -> list[str] | None:
    """The name, formula and unit in a call of `step` or `solve`, if they are typed as plain text."""
    method = _method_name(call)
    parameters = ("equation", "unknown", "unit") if method == "solve" else ("formula", "unit")
    arguments = _arguments_by_name(call, *parameters)
    texts = {name: _literal_text(value, {}) for name, value in arguments.items()}
    unit = texts.get("unit") or ""
    match method, texts:
        case "solve", {"equation": str(equation), "unknown": str(unknown)}:
            return [unknown, equation, unit]
        case "step", {"formula": str(formula)}:
            name, _, right_side = formula.partition("=")
            return [name.strip(), right_side.strip(" ="), unit]
    return None


def _method_name(call: ast.Call) -> str:
    return call.func.attr if isinstance(call.func, ast.Attribute) else ""


def _arguments_by_name(call: ast.Call, *parameters: str) -> dict[str, ast.expr]:
    by_position = dict(zip(parameters, call.args, strict=False))
    by_keyword = {str(keyword.arg): keyword.value for keyword in call.keywords}
    return by_position | by_keyword


def _answer_text(arguments: Sequence[ast.expr], literals: Mapping[str, str]) -> str | None:
    """A value and its unit, if it has one, as one text. None if code would have to run."""
    texts = [_literal_text(argument, literals) for argument in arguments]
    value = texts[0] if texts else _BLANK
    unit = texts[1] if len(texts) > 1 else ""
    if value is None or unit is None:
        return None
    lacks_unit = value[-1:].isdigit()
    return f"{value} {unit}".strip() if lacks_unit else value


def _literal_text(node: ast.expr, literals: Mapping[str, str]) -> str | None:
    """The text of a constant, of `Q(2.5, "m/s")`, or of a variable in `literals`. None for anything else."""
    match node:
        case ast.Constant(value=value):
            return _BLANK if is_blank(value) else str(value)
        case ast.UnaryOp(op=ast.USub(), operand=ast.Constant(value=int() | float() as value)):
            return str(-value)
        case ast.Call(func=ast.Name(id="Q"), args=[_, *_] as arguments):
            return _answer_text(arguments, literals)
        case ast.Name(id=name) if name in literals:
            return literals[name]
    return None
