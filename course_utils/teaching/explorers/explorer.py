"""How a lesson makes an explorer, and how a notebook calls one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import update_wrapper
from typing import Any

from ...quantities.errors import InputError
from .controls import Control, Menu, Slider, Switch
from .prediction import Prediction, predictions_of
from .views import Scene, View

__all__ = ["Explorer", "Menu", "Slider", "Switch", "View", "WorksheetExplorer", "explorer"]


@dataclass(frozen=True)
class Explorer(Scene):
    """Calling it gives a fresh widget. With `predict=True` that is covered, until its question is answered."""

    named_by: Callable[..., Any] | None = None  # the lesson's function, if that is not the view itself

    def of(self) -> "Explorer":
        """So that one which takes no worksheet can be treated like one that does."""
        return self

    def prediction(self) -> Prediction | None:
        """Its question, if its lesson's predictions.toml has a table under its name."""
        function = self.named_by or self.view
        lesson_package = function.__module__.rpartition(".")[0]
        tables: Mapping[str, Any] = predictions_of(lesson_package)
        if function.__name__ not in tables:
            return None
        return Prediction(self, tables[function.__name__])

    def __call__(self, *, predict: bool = False) -> Any:
        from .widget import ExplorerWidget  # the book's pages have no ipywidgets

        prediction = self.prediction() if predict else None
        if predict and prediction is None:
            raise InputError("predict: this explorer has no question. Leave out predict=True.")
        return ExplorerWidget(self, prediction)


def explorer(description: str, **controls: Control) -> Callable[[Callable[..., View]], Explorer]:
    """Make an explorer of a function that takes the controls' values by name and returns a View."""
    return lambda view: Explorer(description, controls, view)


class WorksheetExplorer:
    """Decorates a function from worksheets to an Explorer, so that calling it gives the widget."""

    def __init__(self, build: Callable[..., Explorer]) -> None:
        self._build = build
        update_wrapper(self, build)

    def of(self, *sheets: Any, **named_sheets: Any) -> Explorer:
        return replace(self._build(*sheets, **named_sheets), named_by=self._build)

    def __call__(self, *sheets: Any, predict: bool = False, **named_sheets: Any) -> Any:
        return self.of(*sheets, **named_sheets)(predict=predict)

    def at(self, **values: Any) -> View:
        """What it shows of the printed case."""
        return self.of().at(**values)
