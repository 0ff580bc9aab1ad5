"""Carry an error forward: judge a part again, with the student's answers to earlier parts in the solution.

In go the feedback on a part that is not right, and the answers to the parts before it. The worked solution is
redone with some of those answers in place of its own values. If it then gives the student's answer, the part is
earned. For example, R should be 0.1 K/W and q = 30 K / R. After 0.2 K/W for R, 150 W for q is "carried".

A zero or a copied given shows no working, so nothing is carried from one, or into one.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations, islice
from typing import NamedTuple

from ...quantities.errors import InputError
from ...quantities.typed_numbers import split_number
from ...quantities.units import Q, as_difference, base_unit
from ..worksheets.values import Value, quantity_of
from ..worksheets.view import WorksheetView, in_full
from ..worksheets.worksheet import Worksheet
from .feedback import Feedback
from .worked_problem import WorkedProblem

_MOST_CHOICES = 31  # every choice among five earlier answers
_VERDICTS_ON_A_VALUE = ("right", "close", "slip", "wrong")


class EarlierAnswer(NamedTuple):
    letter: str
    piece: WorkedProblem
    feedback: Feedback


class _Carried(NamedTuple):
    letter: str
    value: Value  # the student's, under the name of the part's step
    is_right: bool


def judge_as_carried(piece: WorkedProblem, feedback: Feedback, earlier: Sequence[EarlierAnswer]) -> Feedback:
    """`feedback` itself, unless the answer follows from the earlier ones."""
    carried = _answers_that_feed(piece, earlier)
    answer = _value_answered(piece, feedback) if carried else None
    if answer is None:
        return feedback
    for choice in _choices_among(carried):
        if _follows_from(piece, answer, [earlier_answer.value for earlier_answer in choice]):
            return _earned(feedback, choice)
    return feedback


def _answers_that_feed(piece: WorkedProblem, earlier: Sequence[EarlierAnswer]) -> list[_Carried]:
    needed = WorksheetView.of(piece.sheet).needs(piece.target) | {piece.target}
    carried = []
    for letter, earlier_piece, feedback in earlier:
        feeds_it = earlier_piece.target in needed and earlier_piece.target != piece.target
        if feeds_it and (value := _value_answered(earlier_piece, feedback)):
            carried.append(_Carried(letter, value, is_right=feedback.verdict == "right"))
    return carried


def _value_answered(piece: WorkedProblem, feedback: Feedback) -> Value | None:
    """The answer as a value of the part's step. None if it has no such value, or shows no working."""
    if feedback.verdict not in _VERDICTS_ON_A_VALUE or feedback.answer is None:
        return None
    right = piece.value(piece.target)
    quantity = Q(*split_number(feedback.answer))
    if not piece.asks_for_temperature:  # then "20 °C" means a rise of 20 K
        quantity = Q(quantity.m, as_difference(quantity.units))
    value = replace(right, number=float(quantity.m_as(base_unit(right.unit))), formula=None, notes=())
    shows_no_working = quantity.m == 0 or _copies_a_given(piece, value)
    return None if shows_no_working and feedback.verdict != "right" else value


def _copies_a_given(piece: WorkedProblem, value: Value) -> bool:
    givens = [piece.value(given.name) for given in piece.givens]
    alike = [given for given in givens if base_unit(given.unit) == base_unit(value.unit)]
    return any(math.isclose(given.number, value.number, rel_tol=1e-6) for given in alike)


def _choices_among(carried: Sequence[_Carried]) -> list[tuple[_Carried, ...]]:
    """The fewest first. A student may use one earlier answer, and work another out afresh."""
    some = chain.from_iterable(combinations(carried, count) for count in range(1, len(carried)))
    return [*islice(some, _MOST_CHOICES), tuple(carried)]


def _follows_from(piece: WorkedProblem, answer: Value, earlier: Sequence[Value]) -> bool:
    values = {value.name: value for value in earlier}
    for changes in ({}, *piece.also.values()):
        for redone in _redone_with(piece.route(changes), values):
            if not redone.has_value(piece.target):
                continue
            result = replace(answer, number=redone.value(piece.target).number)
            if piece.error(quantity_of(answer), quantity_of(result)) <= piece.tolerance:
                return True
    return False


def _redone_with(route: Worksheet, values: Mapping[str, Value]) -> Iterator[WorksheetView]:
    """The ways in which a student could go on from these values."""
    view = WorksheetView.of(route)
    yield view.with_values(values)

    # An unknown may be sought through the very step that was answered, as V is through h. The student then works
    # backwards, to the V that gives their h.
    for unknown in filter(view.is_solved_through_steps, view.names):
        if unknown in values:
            continue
        for name, value in values.items():
            if unknown in view.needs(name) and name in view.needs(unknown):
                with suppress(InputError):
                    yield WorksheetView.of(_solved_backwards(route, unknown, value))


def _solved_backwards(route: Worksheet, unknown: str, value: Value) -> Worksheet:
    """The route, with `unknown` found so that a step has this value."""
    right = WorksheetView.of(route).value(unknown)
    answered = f"{value.name}_answered"
    with_answer = route.changed({answered: quantity_of(value)})
    near = in_full(quantity_of(right))
    return with_answer.solved(f"{value.name} = {answered}", unknown, f"{right.unit:D}", near)


def _earned(feedback: Feedback, choice: Sequence[_Carried]) -> Feedback:
    wrong = [answer for answer in choice if not answer.is_right]
    named = wrong or choice
    letters = " and ".join(f"({answer.letter})" for answer in named)
    source = f"your answer to {letters}" if len(named) == 1 else f"your answers to {letters}"
    earned = replace(feedback, slip=None, astray="")
    if not wrong:  # an answer that was rounded, within its tolerance, may put a later one outside its own
        return replace(earned, verdict="right", message=f"It follows from {source}.")
    verb = "is" if len(wrong) == 1 else "are"
    message = f"It follows rightly from {source}, which {verb} wrong. So this part earns its full marks."
    return replace(earned, verdict="carried", message=message)
