"""The Python behind a book page's forms. It answers in the page's worker, and fills the forms in the build.

A reply maps the names of a form's parts to their new HTML. An explorer's also has the `settings` as they were
read, and names the controls that are `idle`.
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
from course_utils.teaching.exercises.markup import harmless
from course_utils.teaching.explorers.controls import Slider

Fields = Mapping[str, Any]
_MATHS = re.compile(r"(<code>.*?</code>)|\$([^$]+)\$")  # code is matched so as to be left alone


class LiveExplorer:
    def __init__(self, module: str, name: str, sheets: list[Any], named: dict[str, Any], asked: Fields):
        """`asked` holds the settings at which a prediction uncovers it, which may lie between the stops."""
        self.scene = getattr(import_module(module), name).of(*sheets, **named)
        self.stops = {
            name: control.labelled(asked.get(name, control.start))
            for name, control in self.scene.controls.items()
            if isinstance(control, Slider)
        }

    def fields(self, settings: Fields) -> dict[str, Any]:
        """A slider's field is the box beside it."""
        return {**settings} | {name: text(settings[name]) for name in self.stops}

    def move(self, fields: Fields) -> dict[str, Any]:
        settings = {}
        for name, control in self.scene.controls.items():
            settings[name] = fields[name]
            if isinstance(control, Slider):
                stop = self.stops[name].get(fields[name])
                settings[name] = control.read(fields[name]) if stop is None else stop
        _, picture, readout, idle = self.scene.frame(settings, fields.get("_room", ""))
        return {"picture": picture, "readout": readout, "idle": list(idle), "settings": settings}


class LiveExercise:
    def __init__(self, practice: Any, number: int | str) -> None:
        self.practice, self.number, self.hints_taken = practice, number, 0

    @property
    def exercise(self) -> Any:
        return self.practice.by_number[self.number]

    def statement(self) -> str:
        return _html(self.practice.ask(self.number).source)

    def check(self, fields: Fields) -> dict[str, Any]:
        answer = fields.get("answer", "").strip().strip("\"'“”‘’")
        if not answer:
            raise InputError("Give your answer first.")
        verdict = _unquoted(self.exercise.judge(answer)._repr_html_())
        return {
            "verdict": _MATHS.sub(
                lambda found: found[1] or rf'<span class="math">\({found[2]}\)</span>', verdict
            )
        }

    def hint(self, _: Fields) -> dict[str, Any]:
        self.hints_taken += 1
        hints = self.exercise.hints
        lines = [f"**Hint {index} of {len(hints)}.** {harmless(hint)}" for index, hint in enumerate(hints, 1)]
        return {"help": _html("\n\n".join([*lines, "There are no more hints."][: self.hints_taken]))}

    def solution(self, _: Fields) -> dict[str, Any]:
        return {"help": _html(self.practice.solution(self.number).source)}

    def again(self, _: Fields) -> dict[str, Any]:
        self.hints_taken = 0
        return {"statement": _html(self.practice.again(self.number).source), "verdict": "", "help": ""}


def _unquoted(words: str) -> str:
    """A notebook needs quotes around an answer, and a page does not."""
    return words.replace(", in quotes,", "").replace(", in quotes", "")


def _html(markdown: str) -> str:
    import mistune

    return str(mistune.create_markdown(plugins=["table", "math"])(breakable(_unquoted(markdown))))


KINDS = {"explorer": LiveExplorer, "exercise": LiveExercise}


@cache
def opened(case: str) -> Any:
    """`case` is what the build pickled into the form."""
    try:
        kind, *arguments = pickle.loads(b64decode(case))
        return KINDS[kind](*arguments)
    finally:  # sitecustomize.py held the collector back, since all that the imports make is there to stay
        gc.freeze()
        gc.enable()


def respond(request: str) -> str:
    case, action, fields = json.loads(request)
    try:
        return json.dumps({"complaint": ""} | getattr(opened(case), action)(fields))
    except (InputError, ConnectionError) as error:
        return json.dumps({"complaint": escape(str(error))})
