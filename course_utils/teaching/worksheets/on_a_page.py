"""`sheet.explore` in the form in which a page of the book rebuilds an explorer: a module, a name and arguments."""

from dataclasses import replace
from typing import Any

from ..explorers.explorer import Explorer, View, WorksheetExplorer
from .what_if.explore import explorer_for
from .worksheet import Worksheet

# A control's name becomes an input's name. The book's search would take one named q for its own box.
_PREFIX = "given_"


@WorksheetExplorer
def explore(sheet: Worksheet, results: Any, /, **givens: Any) -> Explorer:
    explorer = explorer_for(sheet.evaluation, results, givens)

    def view(**settings: Any) -> View:
        return explorer.view(**{field.removeprefix(_PREFIX): setting for field, setting in settings.items()})

    controls = {_PREFIX + name: control for name, control in explorer.controls.items()}
    return replace(explorer, controls=controls, view=view)
