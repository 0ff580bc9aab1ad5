"""The one mechanism behind every explorer: controls in, a picture and a readout out."""

from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import ipywidgets as widgets
from traitlets import Unicode

from ..quantities.errors import InputError
from ..quantities.formatting import text
from .picture import WIDTH, Panel, render

_ROUND_NUMBERS = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.7, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9)


@dataclass(frozen=True)
class Slider:
    """With no `step` it is logarithmic, and stops at round numbers and at those in `also`."""

    label: str
    value: float
    low: float
    high: float
    step: float | None = None
    also: tuple[float, ...] = ()

    def widget(self) -> Any:
        if self.step is None:
            rounds = (float(f"{digits}e{power}") for digits in _ROUND_NUMBERS for power in range(-4, 5))
            stops = sorted(
                {self.value, *self.also, *(stop for stop in rounds if self.low <= stop <= self.high)}
            )
            return widgets.SelectionSlider(options=[(text(stop), stop) for stop in stops], value=self.value)
        kind = widgets.IntSlider if isinstance(self.step, int) else widgets.FloatSlider
        decimals = len(f"{self.step:g}".partition(".")[2])
        return kind(self.value, min=self.low, max=self.high, step=self.step, readout_format=f".{decimals}f")


@dataclass(frozen=True)
class Switch:
    label: str
    value: bool = False

    def widget(self) -> Any:
        return widgets.Checkbox(self.value, indent=False)


@dataclass(frozen=True)
class Menu:
    """`options` maps what the reader sees to what the view receives. It starts at the first."""

    label: str
    options: Mapping[str, Any]

    @property
    def value(self) -> Any:
        return next(iter(self.options.values()))

    def widget(self) -> Any:
        return widgets.Dropdown(options=list(self.options.items()))


@dataclass(frozen=True)
class View:
    panels: Sequence[Panel]
    readout: Mapping[str, Any]
    cautions: Sequence[str] = ()


@dataclass(frozen=True)
class Explorer:
    """Calling it gives a fresh widget. `description` is the picture's text alternative."""

    description: str
    controls: Mapping[str, Slider | Switch | Menu]
    view: Callable[..., View]

    def at(self, **settings: Any) -> View:
        """What the explorer shows with these settings, and the other controls at their start."""
        return self.view(**{name: control.value for name, control in self.controls.items()} | settings)

    def __call__(self) -> "ExplorerWidget":
        return ExplorerWidget(self)


def explorer(
    description: str, **controls: Slider | Switch | Menu
) -> Callable[[Callable[..., View]], Explorer]:
    """Make an explorer of a function that takes the controls' values by name and returns a View."""
    return lambda view: Explorer(description, controls, view)


class _TitledImage(widgets.Image):
    """An Image has no alt text, but a screen reader takes its tooltip instead."""

    # The browser's side of ipywidgets fails to show a tooltip on a widget that has no description.
    description = Unicode().tag(sync=True)


class ExplorerWidget(widgets.VBox):
    def __init__(self, explorer: Explorer) -> None:
        self._explorer, self._resetting = explorer, False
        self.controls = {name: control.widget() for name, control in explorer.controls.items()}
        labelled = [
            control.label for control in explorer.controls.values() if not isinstance(control, Switch)
        ]
        label_width = f"{max(map(len, labelled), default=0) + 1}ch"
        for name, widget in self.controls.items():
            widget.description, widget.layout.width = explorer.controls[name].label, "auto"
            widget.style.description_width = label_width
            widget.observe(self._refresh, "value")
        self.reset_button = widgets.Button(description="Reset", tooltip="Go back to the starting case")
        self.reset_button.on_click(self._reset)
        self.picture = _TitledImage(
            format="url", tooltip=explorer.description, layout={"width": "100%", "margin": "0"}
        )
        self._png = b""
        self.readout = widgets.HTML()
        columns = {"grid_template_columns": "repeat(auto-fit, minmax(340px, 1fr))", "grid_gap": "0 16px"}
        grid = widgets.GridBox([*self.controls.values(), self.reset_button], layout=columns)
        super().__init__([grid, self.picture, self.readout], layout={"max_width": f"{WIDTH}px"})
        self._refresh()

    def _reset(self, _: Any) -> None:
        self._resetting = True  # one redraw, not one for each control
        for name, control in self._explorer.controls.items():
            self.controls[name].value = control.value
        self._resetting = False
        self._refresh()

    def _refresh(self, _: Any = None) -> None:
        if self._resetting:
            return
        try:
            view = self._explorer.at(**{name: widget.value for name, widget in self.controls.items()})
        except InputError as error:
            self.picture.layout.visibility = "hidden"
            words = f"<b>This setting is impossible.</b> {escape(str(error))}"
        else:
            self._png, self.picture.layout.visibility = render(view.panels), "visible"
            # A browser shows a data URL at once, where bare bytes must first be stored and fetched back.
            self.picture.value = b"data:image/png;base64," + b64encode(self._png)
            words = " ".join(
                f'<span style="display:inline-block;margin-right:1.2em">{escape(name)}: '
                f"<b>{escape(text(value, 3))}</b></span>"
                for name, value in view.readout.items()
            )
            words += "".join(f"<br><i>Caution: {escape(caution)}</i>" for caution in view.cautions)
        self.readout.value = f'<div role="status" style="font-size:14px;line-height:1.4">{words}</div>'

    def _repr_mimebundle_(self, **options: Any) -> Any:
        # The picture is what a reader sees on GitHub, in a handout, or before the kernel has run.
        still = {"image/png": self._png, "text/plain": self._explorer.description}
        return super()._repr_mimebundle_(**options) | still, {
            "image/png": {"alt": self._explorer.description}
        }
