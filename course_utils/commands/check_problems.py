"""Tell the author of a problem file what students will meet.

The exercises are imported inside the functions, so that `--help` need not load Pint and SymPy.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..quantities.inputs import require
from .arguments import add_command, whole_number

if TYPE_CHECKING:
    from ..teaching.exercises import Calculation, Exercise

_LEAST_FAIR_SHARE = 0.05  # of the draws; with fewer, drawing may give up


@dataclass
class _Report:
    """What is printed about one problem."""

    lines: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # what the author must mend


def declare(commands: Any) -> None:
    summary = "try out a file of your own problems"
    example = "board-cooling check-problems week5.toml"
    parser = add_command(commands, "check-problems", check_problems, summary, example)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--draws", type=whole_number(20, 10**4), default=200, help="of each (default: 200)")


def check_problems(file: Path, draws: int) -> None:
    """Print each problem's worked solution, the spread of its answers over fresh draws, the share rejected and
    why, and any slip too near the answer to be told apart. Try each answer as a lazy student would: copy a given,
    answer zero, or drop a term. It fails if a problem needs mending."""
    from ..teaching.exercises import read_problems

    faulty = []
    for problem in read_problems(file, strict=True):
        heading = f"[{problem.name}]"
        report = _report_on(problem, draws)
        marked_faults = [f"! {fault}" for fault in report.faults]
        print(heading, *report.lines, *marked_faults, sep="\n  ", end="\n\n", flush=True)
        if report.faults:
            faulty.append(heading)
    require(not faulty, f"{file}: mend what is marked ! under {', '.join(faulty)}.")


def _report_on(problem: "Exercise", draws: int) -> _Report:
    from ..teaching.exercises import Calculation

    if not isinstance(problem, Calculation):
        return _Report(lines=[problem.solution()])
    report = _Report()
    _add_case_as_written(report, problem)
    fair_cases = []
    if problem.vary:
        _add_stale_text(report, problem)
        fair_cases = _add_drawn_cases(report, problem, draws)
    else:
        report.lines.append("It has no vary, so everyone gets these numbers.")

    pieces_of_cases = [case.pieces() for case in fair_cases]
    for letter, piece in problem.pieces().items():
        drawn_pieces = [pieces[letter] for pieces in pieces_of_cases]
        if letter:
            _add_part(report, letter, problem.filled(piece.question), piece, drawn_pieces)
        else:
            _add_answer(report, piece, drawn_pieces)
    return report


def _add_case_as_written(report: _Report, problem: "Calculation") -> None:
    from ..teaching.worksheets.values import value_text

    for step in problem.steps:
        report.lines.append(f"{step.equation}  ->  {value_text(problem.value(step.name))}")
    if objection := problem.objection():
        report.faults.append(f"On the givens as written, {objection}. Change them.")


def _add_stale_text(report: _Report, problem: "Calculation") -> None:
    """Values that the text types out, although the draws change them."""
    from ..teaching.exercises.parts import ProblemWithParts
    from ..teaching.exercises.stale_text import stale_values

    questions = [problem.question]
    if isinstance(problem, ProblemWithParts):
        questions += [part.question for part in problem.parts]
    for stale in stale_values(problem, questions):
        finding = f'The question says "{stale.typed}", but vary changes {stale.given}.'
        if stale.is_certain:
            report.faults.append(f"{finding} Write {{{stale.given}}} in its place.")
        else:
            report.lines.append(f"{finding} If it means {stale.given}, write {{{stale.given}}} in its place.")

    other_texts = [*problem.hints, *(given.meaning for given in problem.givens)]
    other_texts += [step.words for step in problem.steps]
    if problem.figure:
        other_texts.append(problem.figure.description)
    for stale in stale_values(problem, other_texts):
        if stale.is_certain:
            place = "A hint, a meaning, a step's words or the figure's description"
            report.lines.append(f'{place} says "{stale.typed}", but vary changes {stale.given}.')


def _add_drawn_cases(report: _Report, problem: "Calculation", draws: int) -> list["Calculation"]:
    """Says how many draws are fair, and returns those."""
    from ..teaching.exercises.drawing import candidates

    cases = list(islice(candidates(problem, seed=0), draws))
    fair_cases = []
    objections: Counter[str] = Counter()
    for case in cases:
        if objection := case.objection():
            objections[objection] += 1
        else:
            fair_cases.append(case)

    ran_out = " The ranges allow no more." if len(cases) < draws else ""
    report.lines.append(f"{len(fair_cases)} of {len(cases)} draws are fair.{ran_out}")
    for objection, count in objections.most_common():
        report.lines.append(f"{count / len(cases):.0%} are rejected because {objection}.")
    if len(fair_cases) < _LEAST_FAIR_SHARE * len(cases):
        report.faults.append("That leaves too few. Change the ranges in vary, or what rejects most.")
    return fair_cases


def _add_part(
    report: _Report, letter: str, question: str, piece: "Exercise", drawn: Sequence["Exercise"]
) -> None:
    worth = f"{piece.points:g} {'point' if piece.points == 1 else 'points'}"
    report.lines.append(f"({letter}) {' '.join(question.split())} [{worth}]")
    of_part = _Report()
    _add_answer(of_part, piece, drawn)
    report.lines += [f"    {line}" for line in of_part.lines]
    report.faults += [f"({letter}) {fault}" for fault in of_part.faults]


def _add_answer(report: _Report, piece: "Exercise", drawn: Sequence[Any]) -> None:
    """`piece` has one answer, on the givens as written. `drawn` is the same piece in each fair draw."""
    from ..quantities.formatting import text
    from ..teaching.exercises import Calculation

    if not isinstance(piece, Calculation):
        report.lines.append("It is marked by hand.")
        return
    report.lines.append(f"answer: {piece.target} = {text(piece.expected())}")
    for slip, answer in piece.outcomes(piece.all_slips):
        warning = ", too near the answer to be told apart" if piece.is_near(answer) else ""
        report.lines.append(f"slip: {text(answer)}{warning}. {slip.message}")
    if answers := sorted(case.expected() for case in drawn):
        spread = f"from {text(answers[0])} to {text(answers[-1])}"
        median = answers[len(answers) // 2]
        report.lines.append(f"The fair draws' answers run {spread}, with a median of {text(median)}.")
    _add_undefined_routes(report, piece, drawn)
    _add_lazy_student(report, piece, drawn)


def _add_undefined_routes(report: _Report, piece: "Calculation", drawn: Sequence["Calculation"]) -> None:
    for route_name in piece.also:
        if undefined := [case for case in drawn if route_name not in case.other_answers()]:
            example = ", ".join(f"{name} = {undefined[0].inputs[name]}" for name in piece.vary)
            report.faults.append(
                f"also, {route_name}: it gives no answer in {len(undefined)} of {len(drawn)} fair draws, "
                f"such as {example}. Change the route or the ranges, or add a condition to require."
            )


def _add_lazy_student(report: _Report, piece: "Calculation", drawn: Sequence["Calculation"]) -> None:
    from ..teaching.exercises.lazy_student import lazy_passes

    passes_as_written = lazy_passes(piece)
    passes_in_draws = Counter(attempt for case in drawn for attempt in lazy_passes(case))
    attempts = dict.fromkeys([*passes_as_written, *passes_in_draws])
    for attempt in attempts:
        places = ["on the givens as written"] if attempt in passes_as_written else []
        if passes_in_draws[attempt]:
            places.append(f"in {passes_in_draws[attempt]} of {len(drawn)} fair draws")
        report.faults.append(
            f"A student is marked right for {attempt}, {' and '.join(places)}. "
            "Change the givens, the ranges or the tolerance, or add a condition to require."
        )
    if not attempts:
        report.lines.append("No copied given, zero or dropped term is marked right.")

    if narrowed := sum(case.has_narrowed_band for case in drawn or [piece]):
        where = f"In {narrowed} of {len(drawn)} fair draws" if drawn else "On these givens"
        report.lines.append(
            f"{where}, a given or zero lies within the tolerance. It is refused, "
            "so Moodle and Canvas get a narrower band than the question states."
        )
