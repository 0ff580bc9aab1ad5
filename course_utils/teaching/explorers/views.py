"""Settings in, a picture and a readout out. Nothing here needs Jupyter, so the book's pages use it too."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

from ...quantities.errors import InputError
from ...quantities.formatting import text
from . import layout
from .controls import Control, Menu
from .drawing import Drawing
from .picture import Panel

Settings = Mapping[str, Any]


@dataclass(frozen=True)
class View:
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
        return self.view(**{name: control.value for name, control in self.controls.items()} | values)

    def set_to(self, settings: Settings) -> View:
        """The same for settings, in which a menu's option goes by its words."""
        menus = {name: each.options for name, each in self.controls.items() if isinstance(each, Menu)}
        return self.at(
            **{name: menus[name][each] if name in menus else each for name, each in settings.items()}
        )

    def frame(self, settings: Settings, room: str = "") -> Frame:
        try:
            view = self.set_to(settings)
        except InputError as error:
            return Frame(None, "", f"<b>This setting is impossible.</b> {escape(str(error))}")
        words = " ".join(
            f"<span>{escape(name)}: <b>{escape(text(value, 3))}</b></span>"
            for name, value in view.readout.items()
        )
        words += "".join(f"<p>Caution: {escape(each)}</p>" for each in dict.fromkeys(view.cautions))
        return Frame(view, layout.html(view.panels, self.description, room), words, view.idle)
