"""The Python behind a book page's forms. It answers in the page's worker, and fills the forms in the build.

A form holds its *case*: the kind of form and its arguments, pickled. The page sends `respond` the case, an action
and the form's fields. The action is a method of LiveExplorer or LiveExercise, such as "move" or "check".

The reply maps the names of the form's parts to their new HTML, as in {"complaint": "", "help": "<p>…</p>"}.
An explorer's reply also has the `settings` as they were read, and names the controls that are `idle`.
"""

import gc
import json
import pickle
import re
from base64 import b64decode
from collections.abc import Mapping
from functools import cache
from html import escape
from importlib import import_module
from typing import Any

from course_utils.commands.equations import breakable
from course_utils.quantities.errors import InputError
from course_utils.quantities.formatting import text
from course_utils.teaching.exercises.hints import Hints
from course_utils.teaching.explorers.controls import Slider

Fields = Mapping[str, Any]
_CODE_OR_MATHS = re.compile(r"<code>.*?</code>|\$(?P<maths>[^$]+)\$")


class LiveExplorer:
    def __init__(self, module: str, name: str, sheets: list[Any], named: dict[str, Any], asked: Fields):
        """`sheets` and `named` are the arguments that the notebook gives the explorer `module.name`.

        `asked` holds the settings that its prediction asks about, which may lie between a slider's stops.
        """
        explorer = getattr(import_module(module), name)
        self.scene = explorer.of(*sheets, **named)
        self.stops = {}  # of each slider: its values, by their labels
        for control_name, control in self.scene.controls.items():
            if isinstance(control, Slider):
                self.stops[control_name] = control.labelled(asked.get(control_name, control.start))

    def fields(self, settings: Fields) -> dict[str, Any]:
        """What the form's fields hold at these settings. A slider's field is the text box beside it."""
        slider_texts = {name: text(settings[name]) for name in self.stops}
        return {**settings, **slider_texts}

    def move(self, fields: Fields) -> dict[str, Any]:
        settings = {name: self._setting(name, fields[name]) for name in self.scene.controls}
        _, picture, readout, idle = self.scene.frame(settings, fields.get("_room", ""))
        return {"picture": picture, "readout": readout, "idle": list(idle), "settings": settings}

    def _setting(self, name: str, field: Any) -> Any:
        """A slider's field holds the label of a stop, or else a value that the reader has typed."""
        control = self.scene.controls[name]
        if not isinstance(control, Slider):
            return field
        stop = self.stops[name].get(field)
        return control.read(field) if stop is None else stop


class LiveExercise:
    def __init__(self, practice: Any, number: int | str) -> None:
        self.practice = practice
        self.number = number
        self.hints = Hints(self.exercise.hints)

    @property
    def exercise(self) -> Any:
        return self.practice.by_number[self.number]

    def statement(self) -> str:
        return _html(self.practice.ask(self.number).source)

    def check(self, fields: Fields) -> dict[str, Any]:
        answer = fields.get("answer", "").strip().strip("\"'“”‘’")
        if not answer:
            raise InputError("Give your answer first.")
        verdict = _without_talk_of_quotes(self.exercise.judge(answer)._repr_html_())
        return {"verdict": _CODE_OR_MATHS.sub(_marked_for_mathjax, verdict)}

    def hint(self, _: Fields) -> dict[str, Any]:
        paragraphs = self.hints.ask()
        if self.hints.asked_past_the_last:
            paragraphs.append("There are no more hints.")
        return {"help": _html("\n\n".join(paragraphs))}

    def solution(self, _: Fields) -> dict[str, Any]:
        return {"help": _html(self.practice.solution(self.number).source)}

    def again(self, _: Fields) -> dict[str, Any]:
        self.hints = Hints(self.exercise.hints)
        return {"statement": _html(self.practice.again(self.number).source), "verdict": "", "help": ""}


def _marked_for_mathjax(found: re.Match[str]) -> str:
    """Code is left as it is, even if it holds dollar signs."""
    if found["maths"] is None:
        return found[0]
    return rf'<span class="math">\({found["maths"]}\)</span>'


def _without_talk_of_quotes(words: str) -> str:
    """A notebook needs quotes around an answer, and a page does not."""
    return words.replace(", in quotes,", "").replace(", in quotes", "")


def _html(markdown: str) -> str:
    import mistune

    render = mistune.create_markdown(plugins=["table", "math"])
    return str(render(breakable(_without_talk_of_quotes(markdown))))


KINDS = {"explorer": LiveExplorer, "exercise": LiveExercise}


@cache
def opened(case: str) -> Any:
    """The live explorer or exercise of a form. `case` is what the build pickled into the form."""
    try:
        kind, *arguments = pickle.loads(b64decode(case))
        return KINDS[kind](*arguments)
    finally:  # sitecustomize.py held the collector back, since all that the imports make is there to stay
        gc.freeze()
        gc.enable()


def respond(request: str) -> str:
    case, action, fields = json.loads(request)
    try:
        act = getattr(opened(case), action)
        return json.dumps({"complaint": ""} | act(fields))
    except (InputError, ConnectionError) as error:
        return json.dumps({"complaint": escape(str(error))})
