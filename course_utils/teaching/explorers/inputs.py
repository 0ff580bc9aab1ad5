"""A notebook's widgets for an explorer's controls, and for its question."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape, unescape
from typing import Any

import ipywidgets as widgets
import traitlets

from ...quantities.errors import InputError
from ...quantities.formatting import text
from .controls import Control, Menu, Slider
from .prediction import Prediction

SHOWN = ""  # not None, which the browser's kernel drops from a message
_NOT_SAVED = "Your choice is not saved with the notebook. To keep it, write it in a Markdown cell."


def widget_for(control: Control) -> Any:
    if isinstance(control, Slider):
        return SliderRow(control)
    if isinstance(control, Menu):
        return widgets.Dropdown(options=list(control.options.items()), description=control.label)
    return widgets.Checkbox(control.value, description=control.label, indent=False)


class SliderRow(widgets.Box):
    """A slider, and a box that shows its value or takes a typed one. That becomes one of its stops."""

    value = traitlets.Any()
    disabled = traitlets.Bool(False)

    def __init__(self, control: Slider) -> None:
        self.control = control
        self.description = control.label
        self.slider = self._slider(control.value)
        self.box = widgets.Text(text(control.value), continuous_update=False)
        self.complaint = widgets.HTML().add_class("explorer-complaint")
        super().__init__([self.slider, self.box, self.complaint], value=control.value)
        self.add_class("explorer-slider")
        self.box.observe(self._typed, "value")
        self.observe(self._show, ["value", "disabled"])
        self._show()

    def _slider(self, value: float) -> Any:
        options = list(self.control.labelled(value).items())
        slider = widgets.SelectionSlider(options=options, value=value, description=self.description)
        slider.observe(lambda change: setattr(self, "value", change.new), "value")
        return slider

    def _typed(self, change: Any) -> None:
        if change.new == text(self.value):
            return
        try:
            self.value = self.control.read(change.new)
            self._show()
        except InputError as error:
            self._show(complaint=str(error))

    def _show(self, _: Any = None, complaint: str = "") -> None:
        """Bring the slider and the box into line with `value` and `disabled`."""
        is_a_stop = self.value in dict(self.slider.options).values()
        if not is_a_stop:
            old_slider = self.slider
            self.slider = self._slider(self.value)
            self.children = [self.slider, self.box, self.complaint]
            close(old_slider)
        self.slider.value = self.value
        self.box.value = text(self.value)
        # labels.js reads the range from the complaint's attributes.
        _, low = self.slider.options[0]
        _, high = self.slider.options[-1]
        self.complaint.value = f'<b data-low="{low:.4g}" data-high="{high:.4g}">{escape(complaint)}</b>'
        self.slider.disabled = self.box.disabled = self.disabled


class Question(widgets.VBox):
    """Choices to press, or to count a class's votes beside. Then the verdict, and a call of `answered`."""

    def __init__(self, prediction: Prediction, answered: Callable[[], None]) -> None:
        self._prediction = prediction
        self._answered = answered
        labels = list(map(unescape, prediction.choices))
        self.choices = [_button(label, partial(self._answer, index)) for index, label in enumerate(labels)]
        self.votes = [
            widgets.BoundedIntText(max=9999, description=f"Votes for {label[0]}", layout={"display": "none"})
            for label in labels
        ]
        self.skip = _button("Skip", self._answer)
        self.vote = _button("Take a vote", self._open_the_vote)
        rows = [widgets.Box([choice, count]) for choice, count in zip(self.choices, self.votes, strict=True)]
        rows.append(widgets.Box([self.skip, self.vote]))
        self._asking = widgets.VBox(rows).add_class("explorer-choices")
        self.verdict = widgets.HTML().add_class("explorer-verdict")
        super().__init__([widgets.HTML(prediction.question), self._asking, self.verdict])
        self.add_class("prediction")

    def _open_the_vote(self) -> None:
        for count in self.votes:
            count.layout.display = SHOWN
        self.skip.description = "Show the answer"
        self.vote.layout.display = "none"

    def _answer(self, chosen: int | None = None) -> None:
        votes: Sequence[int] = [count.value for count in self.votes]
        self.verdict.value = self._prediction.verdict(chosen, votes)
        if chosen is not None or any(votes):
            self.verdict.value += f'<p class="explorer-aside">{_NOT_SAVED}</p>'
        self._asking.layout.display = "none"
        self._answered()


def _button(label: str, pressed: Callable[..., None]) -> Any:
    button = widgets.Button(description=label)
    button.on_click(lambda _: pressed())
    return button


def close(widget: Any) -> None:
    """A widget's own `close` leaves its parts alive."""
    parts = [getattr(widget, name, None) for name in ("layout", "style")]
    for part in (*getattr(widget, "children", ()), *filter(None, parts)):
        close(part)
    widgets.Widget.close(widget)
