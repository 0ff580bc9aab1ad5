"""Tell the author of a problem file what students will meet."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..quantities.inputs import require
from .arguments import add_command, whole_number

if TYPE_CHECKING:
    from ..teaching.exercises import Calculation

_FEWEST_FAIR = 0.05  # of the draws; with fewer, drawing may give up


def declare(commands: Any) -> None:
    summary, example = "try out a file of your own problems", "board-cooling check-problems week5.toml"
    parser = add_command(commands, "check-problems", check_problems, summary, example)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--draws", type=whole_number(20, 10**4), default=200, help="of each (default: 200)")


def check_problems(file: Path, draws: int) -> None:
    """Print each problem's worked solution, the spread of its answers over fresh draws, the share rejected and
    why, and any slip too near the answer to be told apart. It fails if a problem needs mending."""
    from ..teaching.exercises import Calculation, read_problems

    faulty = []
    for problem in read_problems(file):
        faults: list[str] = []
        lines = (
            list(_report(problem, draws, faults))
            if isinstance(problem, Calculation)
            else [problem.solution()]
        )
        print(
            f"[{problem.name}]", *lines, *(f"! {each}" for each in faults), sep="\n  ", end="\n\n", flush=True
        )
        faulty += [f"[{problem.name}]"] if faults else []
    require(not faulty, f"{file}: mend what is marked ! under {', '.join(faulty)}.")


def _report(problem: "Calculation", draws: int, faults: list[str]) -> Iterator[str]:
    from ..quantities.formatting import text
    from ..teaching.exercises.drawing import candidates
    from ..teaching.worksheets.values import value_text
    from ..teaching.worksheets.view import WorksheetView

    for step in problem.steps:
        value = WorksheetView.of(problem.sheet).value(step.name)
        yield f"{step.equation}  ->  {value_text(value)}"
    for slip, answer in problem.outcomes([*problem.slips, *problem.more_slips]):
        near = ", too near the answer to be told apart" if problem.is_near(answer) else ""
        yield f"slip: {text(answer)}{near}. {slip.message}"
    if objection := problem.objection():
        faults.append(f"On the givens as written, {objection}. Change them.")
    if not problem.vary:
        yield "It has no vary, so everyone gets these numbers."
        return
    cases = [(case.objection(), case) for case in islice(candidates(problem, 0), draws)]
    answers = sorted(case.expected() for objection, case in cases if not objection)
    yield f"{len(answers)} of {len(cases)} draws are fair." + " The ranges allow no more." * (
        len(cases) < draws
    )
    if answers:
        low, middle, high = (text(answers[index]) for index in (0, len(answers) // 2, -1))
        yield f"Their answers run from {low} to {high}, with a median of {middle}."
    for objection, count in Counter(objection for objection, _ in cases if objection).most_common():
        yield f"{count / len(cases):.0%} are rejected because {objection}."
    if len(answers) < _FEWEST_FAIR * len(cases):
        faults.append("That leaves too few. Change the ranges in vary, or what rejects most.")
