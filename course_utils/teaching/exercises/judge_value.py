"""Judge an answer that is one value. A slip is recognised by redoing the worked solution with that slip."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...quantities.formatting import text
from ...quantities.units import Q, Quantity, as_difference, base_unit, is_difference, read_unit
from ..worksheets.dimensions import familiar
from ..worksheets.view import in_full
from .answers import read_quantity
from .feedback import NO_SLIP, Feedback, Slip, either
from .worked_problem import CLOSE_MARGIN, Guess, WorkedProblem

# Slips that any exercise invites.
_THE_RISE = Slip("That is the rise in temperature. The question asks for the temperature itself.")
_OTHER_SCALE = Slip(
    "That number belongs to another temperature scale. A temperature in K is 273.15 more than in °C."
)
_POWER_OF_TEN = Slip("That is wrong by a power of ten. Check the prefixes: mm and m, g and kg, L and m³.")

_A_FEW_PER_CENT = 0.06
WHY_CLOSE = (
    "Look for a correlation, a constant or an exponent that differs from the lesson's, "
    "or for a value that was rounded too early."
)


class Trial(NamedTuple):
    """The student's answer on one set of givens. A value has one trial, and a formula has several."""

    case: WorkedProblem
    answer: Quantity

    def error(self) -> float:
        return self.case.stated_error(self.answer, self.case.expected())

    def error_from(self, slip: Slip) -> float:
        return self.case.stated_error(self.answer, self.case.slipped(slip))


def judge_value(problem: WorkedProblem, answer: Any) -> Feedback:
    """`answer` is a quantity, or text such as "3.2 m/s". Raises InputError if it cannot be read."""
    quantity = read_quantity(answer, problem.unit, near=problem.expected())
    feedback = _judge_quantity(problem, quantity)
    return replace(feedback, understood=text(quantity, 5), answer=in_full(quantity))


def judge_trials(problem: WorkedProblem, trials: Sequence[Trial]) -> Feedback:
    """Right, close, a slip of the author's, or wrong. The verdict must hold in every trial."""
    worst_error = max(trial.error() for trial in trials)
    if worst_error <= problem.tolerance:
        return Feedback("right")
    if worst_error <= problem.tolerance + CLOSE_MARGIN:
        is_a_few = worst_error <= _A_FEW_PER_CENT
        how_near = (
            "within a few per cent of the answer" if is_a_few else "just outside the accuracy asked for"
        )
        return Feedback("close", f"It is {how_near}. {WHY_CLOSE}")

    slips = _slips_matching(problem, trials, problem.slips, problem.slip_tolerance)
    # Nothing keeps the answers of `more_slips` apart from the others, so they must match more closely.
    slips += _slips_matching(problem, trials, problem.more_slips, problem.tolerance / 2)
    if slips:
        return Feedback("slip", either(slips), slip=slips[0])
    return Feedback("wrong", f"{NO_SLIP} Check each step and its units.")


def _slips_matching(
    problem: WorkedProblem, trials: Sequence[Trial], slips: Sequence[Slip], tolerance: float
) -> list[Slip]:
    matching = []
    for slip, _ in problem.outcomes(slips):
        if all(trial.error_from(slip) <= tolerance for trial in trials):
            matching.append(slip)
    return matching


def _judge_quantity(problem: WorkedProblem, quantity: Quantity) -> Feedback:
    if not quantity.is_compatible_with(read_unit(problem.unit)):
        found = familiar(base_unit(quantity.units))
        wanted = problem.unit or "a pure number"
        return Feedback("dimension", f"Its unit is {found}, which cannot be converted to {wanted}.")

    asks_for_a_rise = problem.expected().check("[temperature]") and not problem.asks_for_temperature
    if asks_for_a_rise:  # then "20 °C" means a rise of 20 K
        quantity = Q(quantity.m, as_difference(quantity.units))

    feedback = judge_trials(problem, [Trial(problem, quantity)])
    if feedback.verdict == "right":
        guess = problem.guess_behind(quantity, problem.expected())
        return _for_a_guess(guess) if guess else feedback
    for route_name, answer_by_route in problem.other_answers().items():
        if problem.stated_error(quantity, answer_by_route) <= problem.tolerance:
            guess = problem.guess_behind(quantity, answer_by_route)
            return _for_a_guess(guess) if guess else Feedback("right", f"That agrees with {route_name}.")
    if feedback.verdict == "close" and _is_only_rounded(problem, quantity):
        return Feedback("close", "It is rounded too much. Give more significant figures.")
    if feedback.verdict == "wrong" and (slip := _slip_of_units(problem, quantity)):
        return Feedback("slip", slip.message, slip=slip)
    if problem.asks_for_temperature and is_difference(quantity.units):
        return Feedback("dimension", "That is a temperature difference. Give the temperature itself.")
    return feedback


def _for_a_guess(guess: Guess) -> Feedback:
    what = f"the given {guess.given}" if guess.given else "zero"
    advice = "Work out by how much, and give enough figures to show it."
    return Feedback("wrong", f"That cannot be told from {what}, and the answer differs from it. {advice}")


def _is_only_rounded(problem: WorkedProblem, quantity: Quantity) -> bool:
    """Whether it is the right answer to one or two significant figures."""
    right_number = Q(problem.expected(), quantity.units).m
    return any(float(f"{right_number:.{figures}g}") == quantity.m for figures in (1, 2))


def _slip_of_units(problem: WorkedProblem, quantity: Quantity) -> Slip | None:
    if problem.asks_for_temperature:
        return _slip_of_temperature_scale(problem, quantity)
    return _POWER_OF_TEN if _is_out_by_a_power_of_ten(problem, quantity) else None


def _is_out_by_a_power_of_ten(problem: WorkedProblem, quantity: Quantity) -> bool:
    ratio = float((quantity / problem.expected()).m_as(""))
    decades = round(math.log10(ratio)) if ratio > 0 else 0
    return decades != 0 and abs(ratio / 10**decades - 1) <= problem.tolerance


def _slip_of_temperature_scale(problem: WorkedProblem, quantity: Quantity) -> Slip | None:
    degrees = Q(quantity.m, as_difference(quantity.units)).m_as("K")  # the number, without its scale's zero
    readings = [
        (problem.origin + degrees, _THE_RISE),
        (degrees, _OTHER_SCALE),  # kelvins, labelled °C
        (degrees + 273.15, _OTHER_SCALE),  # °C, labelled K
    ]
    right_kelvins = problem.expected().m_as("K")
    for kelvins, slip in readings:
        if abs(kelvins - right_kelvins) <= problem.slip_tolerance * problem.scale:
            return slip
    return None
