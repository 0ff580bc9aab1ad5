"""Tell the author of a problem file what students will meet.

The exercises are imported inside the functions, so that `--help` need not load Pint and SymPy.
"""

from collections import Counter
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
    why, and any slip too near the answer to be told apart. It fails if a problem needs mending."""
    from ..teaching.exercises import read_problems

    faulty = []
    for problem in read_problems(file):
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
    if problem.vary:
        _add_drawn_cases(report, problem, draws)
    else:
        report.lines.append("It has no vary, so everyone gets these numbers.")
    return report


def _add_case_as_written(report: _Report, problem: "Calculation") -> None:
    from ..quantities.formatting import text
    from ..teaching.worksheets.values import value_text

    for step in problem.steps:
        report.lines.append(f"{step.equation}  ->  {value_text(problem.value(step.name))}")
    for slip, answer in problem.outcomes(problem.all_slips):
        warning = ", too near the answer to be told apart" if problem.is_near(answer) else ""
        report.lines.append(f"slip: {text(answer)}{warning}. {slip.message}")
    if objection := problem.objection():
        report.faults.append(f"On the givens as written, {objection}. Change them.")


def _add_drawn_cases(report: _Report, problem: "Calculation", draws: int) -> None:
    from ..quantities.formatting import text
    from ..teaching.exercises.drawing import candidates

    cases = list(islice(candidates(problem, seed=0), draws))
    fair_answers = []
    objections: Counter[str] = Counter()
    for case in cases:
        if objection := case.objection():
            objections[objection] += 1
        else:
            fair_answers.append(case.expected())
    fair_answers.sort()

    ran_out = " The ranges allow no more." if len(cases) < draws else ""
    report.lines.append(f"{len(fair_answers)} of {len(cases)} draws are fair.{ran_out}")
    if fair_answers:
        spread = f"from {text(fair_answers[0])} to {text(fair_answers[-1])}"
        median = fair_answers[len(fair_answers) // 2]
        report.lines.append(f"Their answers run {spread}, with a median of {text(median)}.")
    for objection, count in objections.most_common():
        report.lines.append(f"{count / len(cases):.0%} are rejected because {objection}.")
    if len(fair_answers) < _LEAST_FAIR_SHARE * len(cases):
        report.faults.append("That leaves too few. Change the ranges in vary, or what rejects most.")
