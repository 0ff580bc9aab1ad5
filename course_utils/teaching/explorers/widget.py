"""An explorer in a notebook: live as a widget, and as a still wherever there is no kernel."""

from base64 import b64encode
from html import escape
from importlib.resources import files
from typing import Any

import ipywidgets as widgets
from IPython import get_ipython
from IPython.display import display

from ..kernel import running_cell
from . import layout
from .inputs import SHOWN, Question, close, widget_for
from .prediction import Prediction
from .views import Frame, Scene, Settings, View

_CSS = (files(__package__) / "explorer.css").read_text("utf-8")
_SCRIPT = (files(__package__) / "labels.js").read_text("utf-8")
_STYLE = f"<style>{_CSS}</style>"
# A widget's HTML runs no <script>, but a style sheet announces that it has loaded.
_STYLE_AND_SCRIPT = f'<style onload="{escape(_SCRIPT)}">{_CSS}</style>'
_MADE_BY: dict[str, tuple[str, list[Any]]] = {}  # a cell's id: its latest run, and the explorers of that run


class ExplorerWidget(widgets.VBox):
    """`view` is what it shows now, or None at an impossible setting."""

    def __init__(self, scene: Scene, prediction: Prediction | None = None) -> None:
        self._scene = scene
        self._moving = False
        self.controls = {name: widget_for(control) for name, control in scene.controls.items()}
        for widget in self.controls.values():
            widget.observe(self._refresh, "value")
        self.reset_button = widgets.Button(description="Reset", tooltip="Go back to the starting case")
        self.reset_button.on_click(lambda _: self._move(scene.start))
        self.picture = widgets.HTML()
        self.readout = widgets.HTML()
        self.view: View | None = None
        self._refresh()
        grid = widgets.Box([*self.controls.values(), self.reset_button]).add_class("explorer-controls")
        self.body = widgets.VBox([grid, self.picture, self.readout])
        self._style = widgets.HTML(_STYLE_AND_SCRIPT, layout={"display": "none"})
        self._prediction = prediction if self.view else None  # an impossible start leaves nothing to ask
        self.question = Question(self._prediction, self._uncover) if self._prediction else None
        self.body.layout.display = "none" if self.question else SHOWN
        parts = [self._style, self.question, self.body]
        super().__init__([part for part in parts if part is not None])
        self.add_class("explorer")
        _close_on_rerun(self)

    def _uncover(self) -> None:
        assert self._prediction
        self._move(self._prediction.finding.settings)
        self.body.layout.display = SHOWN

    def _move(self, settings: Settings) -> None:
        self._moving = True  # one redraw, not one for each control
        for name, setting in settings.items():
            widget = self.controls[name]
            setattr(widget, _trait_with_setting(widget), setting)
        self._moving = False
        self._refresh()

    def _refresh(self, _: Any = None) -> None:
        if self._moving:
            return
        settings = {
            name: getattr(widget, _trait_with_setting(widget)) for name, widget in self.controls.items()
        }
        frame = self._scene.frame(settings)
        self._frame = frame
        self.view = frame.view
        if frame.picture:  # otherwise the last one stays, hidden, so that the page does not jump
            self.picture.value = frame.picture
        self.readout.value = f'<div role="status">{frame.readout}</div>'
        self.picture.layout.visibility = "visible" if self.view else "hidden"
        for name, widget in self.controls.items():
            widget.disabled = name in frame.idle

    @property
    def _still(self) -> tuple[Frame, str]:
        """What to show where there is no kernel, and its caption.

        With a prediction, that is the case which answers it, since the starting case often shows no effect.
        """
        if self._prediction is None:
            return self._frame, ""
        settings = self._prediction.finding.settings
        return self._scene.frame(settings), self._scene.caption(settings)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        # The still is what a reader sees on GitHub, in a handout, or before the kernel has run.
        data = super()._repr_mimebundle_(**options) | {"text/plain": self._scene.description}
        frame, caption = self._still
        if frame.view is None:
            return data, {}
        description = f"{self._scene.description} {caption}".strip()
        data["text/plain"] = description
        data["image/png"] = b64encode(layout.still(frame.view.panels, caption)).decode()
        return data, {"image/png": {"alt": description, "width": layout.WIDTH}}

    def _ipython_display_(self) -> None:
        question = self._prediction.for_reading() if self._prediction else ""
        if question:  # paired with an invisible widget, so it shows only where widgets do not
            unseen = self._style._repr_mimebundle_() | {"text/html": question, "text/plain": "Predict first."}
            display(unseen, metadata={"prediction": True}, raw=True)
        data, metadata = self._repr_mimebundle_()
        display(data, metadata=metadata, raw=True)
        # JupyterLab prefers a dead widget's error to the still. The style sheet shows this in its place.
        frame, caption = self._still
        note = f"<p>{escape(caption)} Run the notebook to bring back the controls.</p>"
        readout = f'<div role="status">{frame.readout}</div>'
        content = f"{_STYLE}{question}{frame.picture}{readout}{note}"
        fallback = f'<div class="explorer explorer-fallback" style="display:none">{content}</div>'
        display({"text/html": fallback, "text/plain": ""}, metadata={"fallback": True}, raw=True)


def _trait_with_setting(widget: Any) -> str:
    return "label" if isinstance(widget, widgets.Dropdown) else "value"


def _close_on_rerun(widget: ExplorerWidget) -> None:
    """Close the explorers that the running cell made when it last ran. JupyterLab says which cell that is."""
    cell = running_cell()
    if not cell:
        return
    this_run = get_ipython().parent_header["header"]["msg_id"]
    last_run, explorers = _MADE_BY.get(cell, (this_run, []))
    if last_run != this_run:
        for stale in explorers:
            close(stale)
        explorers = []
    _MADE_BY[cell] = (this_run, [*explorers, widget])
