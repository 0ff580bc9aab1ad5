"""Settings in, a picture and a readout out. Nothing here needs Jupyter, so the book's pages use it too."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

from ...quantities.errors import InputError
from ...quantities.formatting import text
from . import layout
from .controls import Control, Menu, Switch
from .drawing import Drawing
from .picture import Panel

Settings = Mapping[str, Any]


@dataclass(frozen=True)
class View:
    """What an explorer shows at one setting of its controls. `readout` maps a label to its value."""

    panels: Sequence[Panel | Drawing]
    readout: Mapping[str, Any]
    cautions: Sequence[str] = ()
    idle: Collection[str] = ()  # the controls that have no effect at these settings
    facts: Mapping[str, Any] = field(default_factory=dict)  # not shown, but a prediction may use them


class Frame(NamedTuple):
    """A view as HTML. An impossible setting has no view and no picture, and its readout says why."""

    view: View | None
    picture: str
    readout: str
    idle: Collection[str] = ()


@dataclass(frozen=True)
class Scene:
    """`view` takes the controls' values by name. `description` is the picture's text alternative."""

    description: str
    controls: Mapping[str, Control]
    view: Callable[..., View]

    @property
    def start(self) -> dict[str, Any]:
        return {name: control.start for name, control in self.controls.items()}

    def at(self, **values: Any) -> View:
        """What it shows with these values, and the other controls at their start."""
        starting_values = {name: control.value for name, control in self.controls.items()}
        return self.view(**starting_values | values)

    def set_to(self, settings: Settings) -> View:
        """The same for settings, in which a menu's option goes by its words."""
        values = {}
        for name, setting in settings.items():
            control = self.controls.get(name)
            values[name] = control.options[setting] if isinstance(control, Menu) else setting
        return self.at(**values)

    def caption(self, settings: Settings) -> str:
        """A sentence that says how these settings differ from the starting ones."""
        changes = []
        for name, setting in settings.items():
            control = self.controls[name]
            if setting != control.start:
                changes.append(_change_in_words(control, setting))
        if not changes:
            return "Drawn at the starting settings."
        return f"Drawn with {', and '.join(changes)}."

    def frame(self, settings: Settings, room: str = "") -> Frame:
        """What it shows at these settings, as HTML. layout.py explains `room`."""
        try:
            view = self.set_to(settings)
        except InputError as error:
            return Frame(None, "", f"<b>This setting is impossible.</b> {escape(str(error))}")
        picture = layout.html(view.panels, self.description, room)
        return Frame(view, picture, _readout_html(view), view.idle)


def _change_in_words(control: Control, setting: Any) -> str:
    if isinstance(control, Switch):
        return f"“{control.label}” switched {'on' if setting else 'off'}"
    if isinstance(control, Menu):
        return f"“{control.label}” set to “{setting}”"
    return f"“{control.label}” changed from {text(control.start)} to {text(setting)}"


def _readout_html(view: View) -> str:
    readings = [
        f"<span>{escape(label)}: <b>{escape(text(value, 3))}</b></span>"
        for label, value in view.readout.items()
    ]
    distinct_cautions = dict.fromkeys(view.cautions)
    cautions = [f"<p>Caution: {escape(caution)}</p>" for caution in distinct_cautions]
    return " ".join(readings) + "".join(cautions)
