"""`sheet.explore` in the form in which a page of the book rebuilds an explorer: a module, a name and arguments."""

from typing import Any

from ..explorers.explorer import Explorer, WorksheetExplorer
from .what_if.explore import explorer_for
from .worksheet import Worksheet


@WorksheetExplorer
def explore(sheet: Worksheet, results: Any, /, **givens: Any) -> Explorer:
    return explorer_for(sheet.evaluation, results, givens)
