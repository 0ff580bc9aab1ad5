"""Try a problem as a lazy student would: copy a given, answer zero, or leave a term out of the solution.

In goes one case, with one answer. Out comes a description of each such attempt that its judge calls right.

>>> from course_utils.teaching.exercises import problems_from
>>> table = {
...     "question": "Find the resistance.",
...     "givens": [["R_air", "10 K/W"], ["R_wall", "0.02 K/W"], ["N", 2]],
...     "steps": [["In series:", "R = (R_air + R_wall) / N", "K/W"]],
... }
>>> [wall] = problems_from({"wall": table}, "example")
>>> lazy_passes(wall)
['dropping a term, as in R = R_air / N']
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

from ...formulas.notation import as_typed
from ...formulas.tree import Call, Formula, Fraction, Minus, Power, Product, Sum, parts_of
from ...quantities.errors import InputError
from ...quantities.units import Q, base_unit, read_unit
from ..worksheets.reading import formula_of
from ..worksheets.view import WorksheetView
from .calculation import Calculation
from .derivation import Derivation

# What the student does, and a function that gives the answer. It raises InputError if that leads to none.
_Attempt = tuple[str, Callable[[], Any]]


def lazy_passes(case: Calculation) -> list[str]:
    """The lazy attempts that would be marked right."""
    attempts = _lazy_formulas(case) if isinstance(case, Derivation) else _lazy_values(case)
    passes = []
    for description, answer in attempts:
        with suppress(InputError):
            if case.judge(answer()).verdict == "right":
                passes.append(description)
    return list(dict.fromkeys(passes))


def _lazy_values(case: Calculation) -> Iterator[_Attempt]:
    yield "answering zero", partial(Q, 0, case.unit)
    for given in case.givens:
        value = case.value(given.name)
        if base_unit(value.unit) == base_unit(read_unit(case.unit)):
            yield f"copying the given {given.name}", partial(Q, case.sheet[given.name], value.unit)
    for name, shorter in _shortened_steps(case):
        written = shorter if "=" in shorter else f"{name} = {shorter}"
        yield f"dropping a term, as in {written}", partial(_answer_with, case, name, shorter)


def _lazy_formulas(case: Derivation) -> Iterator[_Attempt]:
    yield "answering zero", partial(str, 0)
    for name in case.symbols:
        yield f"copying the given {name}", partial(str, name)
    for name, shorter in _shortened_steps(case):
        # The student writes the allowed symbols as they are, and so can drop nothing from them.
        if "=" not in shorter and case.formula({name: shorter}) != case.formula():
            yield f"dropping a term, as in {name} = {shorter}", partial(case.formula, {name: shorter})


def _shortened_steps(case: Calculation) -> Iterator[tuple[str, str]]:
    """The name of each step that the answer needs, with its formula or equations less one term."""
    solution = WorksheetView.of(case.sheet)
    needed = {case.target, *solution.needs(case.target)}
    for name in solution.names:
        if name in needed and name not in case.inputs:
            for shorter in _shortened_text(_typed(solution, name)):
                yield name, shorter


def _typed(solution: WorksheetView, name: str) -> str:
    typed, _ = solution.as_text(name)
    return typed.partition(" near ")[0] if solution.uses(name) else ""


def _answer_with(case: Calculation, name: str, shorter: str) -> Any:
    solution = WorksheetView.of(case.sheet)
    if "=" in shorter:
        is_a_system = ";" in shorter
        together = [other for other in solution.names if _typed(solution, other) == _typed(solution, name)]
        unknowns = together if is_a_system else [name]
        units = [solution.as_text(unknown)[1] or None for unknown in unknowns]
        right_values = [case.sheet[unknown] for unknown in unknowns]
        sheet = case.sheet.solved(shorter.split(";"), unknowns, units, right_values)
    else:
        sheet = case.sheet.changed({name: (shorter, solution.as_text(name)[1])})
    return Q(sheet[case.target], case.unit)


@lru_cache(maxsize=1024)
def _shortened_text(typed: str) -> tuple[str, ...]:
    """Every way to drop one term from a formula, an equation, or equations that are parted by ";".

    >>> _shortened_text("q = h * (a - b)")
    ('q = h * -b', 'q = h * a')
    """
    for separator in ("; ", " = "):
        if separator in typed:
            pieces = typed.split(separator)
            return tuple(
                separator.join([*pieces[:index], shorter, *pieces[index + 1 :]])
                for index, piece in enumerate(pieces)
                for shorter in _shortened_text(piece)
            )
    return tuple(map(as_typed, _with_a_term_dropped(formula_of(typed)))) if typed else ()


def _with_a_term_dropped(formula: Formula) -> Iterator[Formula]:
    parts = parts_of(formula)
    for index, part in enumerate(parts):
        before, after = parts[:index], parts[index + 1 :]
        if isinstance(formula, Sum):
            others = (*before, *after)
            yield Sum(others) if len(others) > 1 else others[0]
        for shorter in _with_a_term_dropped(part):
            yield _with_parts(formula, (*before, shorter, *after))


def _with_parts(formula: Formula, parts: tuple[Formula, ...]) -> Formula:
    match formula:
        case Sum() | Product():
            return type(formula)(parts)
        case Fraction() | Power():
            return type(formula)(parts[0], parts[1])
        case Call(function):
            return Call(function, parts)
    return Minus(parts[0])
