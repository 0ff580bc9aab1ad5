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
from course_utils.teaching.exercises import Feedback, ProblemWithParts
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

    @property
    def parts(self) -> Mapping[str, Any]:
        """The parts that have an input and a verdict of their own, by letter."""
        return self.exercise.calculated_pieces() if isinstance(self.exercise, ProblemWithParts) else {}

    def check(self, fields: Fields) -> dict[str, Any]:
        if self.parts:
            return self._check_parts(fields)
        answer = _typed(fields, "answer")
        if not answer:
            raise InputError("Give your answer first.")
        return {"verdict": _verdict_html(self.exercise.judge(answer))}

    def _check_parts(self, fields: Fields) -> dict[str, Any]:
        """Every part is judged afresh, since a change to one answer may change what is carried into the next."""
        answers = {letter: _typed(fields, f"answer_{letter}") for letter in self.parts}
        reply = self._no_verdicts()
        for letter, answer in answers.items():
            if answer:
                feedback = self.exercise.judge_part(letter, answer, earlier=answers)
                reply[f"verdict_{letter}"] = _verdict_html(feedback)
        if not any(answers.values()):
            reply["complaint"] = "Give an answer first."
        return reply

    def _no_verdicts(self) -> dict[str, Any]:
        return {"verdict": ""} | {f"verdict_{letter}": "" for letter in self.parts}

    def hint(self, _: Fields) -> dict[str, Any]:
        paragraphs = self.hints.ask()
        if self.hints.asked_past_the_last:
            paragraphs.append("There are no more hints.")
        return {"help": _html("\n\n".join(paragraphs))}

    def solution(self, _: Fields) -> dict[str, Any]:
        return {"help": _html(self.practice.solution(self.number).source)}

    def again(self, _: Fields) -> dict[str, Any]:
        self.hints = Hints(self.exercise.hints)
        statement = _html(self.practice.again(self.number).source)
        return {"statement": statement, "help": ""} | self._no_verdicts()


def _typed(fields: Fields, name: str) -> str:
    """A field's text, without the quotes that a notebook would need."""
    return str(fields.get(name, "")).strip().strip("\"'“”‘’")


def _verdict_html(feedback: Feedback) -> str:
    verdict = _without_talk_of_quotes(feedback._repr_html_())
    return _CODE_OR_MATHS.sub(_marked_for_mathjax, verdict)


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

    # Mistune drops an SVG's data URI unless told not to. An author's text can hold no image but its figure.
    renderer = mistune.HTMLRenderer(allow_harmful_protocols=["data:image/svg+xml;"])
    render = mistune.create_markdown(renderer=renderer, plugins=["table", "math"])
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
