"""The words that a table, a plot and an explorer share: labels, gaps, and givens that make no difference."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from ....formulas.notation import name_latex
from ....quantities.formatting import unit_text
from ...output import plain
from ..evaluation import Evaluation
from ..values import Value

_MOST_REASONS = 5


def with_its_unit(symbol: str, value: Value) -> str:
    unit = unit_text(value.unit)
    return f"{symbol} ({unit})" if unit else symbol


def symbol_of(name: str) -> str:
    return f"${name_latex(name)}$"


def gap_paragraphs(reasons: Mapping[int, str], describe: Callable[[int], str]) -> list[str]:
    """One paragraph for each run of neighbouring cases that have no answer, with the reason for its first."""
    runs: list[list[int]] = []
    for case in sorted(reasons):
        if runs and case == runs[-1][-1] + 1:
            runs[-1].append(case)
        else:
            runs.append([case])
    paragraphs = []
    for run in runs[:_MOST_REASONS]:
        first = plain(describe(run[0]))
        where = f"at {first}" if len(run) == 1 else f"from {first} to {plain(describe(run[-1]))}"
        which = "" if len(run) == 1 else "At the first of these, "
        paragraphs.append(f"**No answer** {where}. {which}{plain(reasons[run[0]])}")
    if len(runs) > _MOST_REASONS:
        paragraphs.append(f"There are {len(runs) - _MOST_REASONS} more gaps.")
    return paragraphs


def idle_givens(sheet: Evaluation, results: Sequence[str], givens: Iterable[str]) -> list[str]:
    """A sentence for each varied given from which no result is computed."""
    used = {name for result in results for name in (result, *sheet.needs(result))}
    return [
        f"On this worksheet, {given} has no effect on {' or '.join(results)}."
        for given in givens
        if given not in used
    ]
