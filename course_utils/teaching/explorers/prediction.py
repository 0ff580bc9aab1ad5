"""A question to answer before an explorer is shown. The explorer's own view settles it, on the reader's numbers.

Each lesson's predictions.toml has a table for each explorer. Lesson 0's explains the format.

A scene and its table go in, and the question, choices and verdict come out as HTML. The view is read at the start,
which gives names such as `T`. It is read again in each of the table's *cases*: the case `faster` gives `faster.T`.
The right choice is the first whose condition holds on those names, such as `faster.T < T`.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape
from importlib.resources import files
from string import ascii_uppercase as LETTERS
from typing import Any, NamedTuple

from ...quantities.errors import InputError
from ...quantities.formatting import text
from .controls import Slider
from .expressions import NotANumber, evaluate
from .views import Scene, Settings


def predictions_of(package: str) -> dict[str, Any]:
    path = files(package) / "predictions.toml"
    return tomllib.loads(path.read_text("utf-8")) if path.is_file() else {}


class _Choice(NamedTuple):
    """A row of a table's `choices`."""

    words: str
    condition: str = ""  # with none, it is right whenever no earlier choice is
    explanation: str = ""  # follows the table's `why`, when this choice is right

    def holds(self, names: Mapping[str, Any]) -> bool:
        return not self.condition or bool(evaluate(self.condition, names))


class Finding(NamedTuple):
    """What the explorer's own view says of the question."""

    right: int | None  # the choice, if the reader's numbers settle it
    settings: Settings  # those that decide the matter
    why: str  # HTML


@dataclass(frozen=True)
class Prediction:
    """What it gives is HTML, in which the only mark-up is bold type."""

    scene: Scene
    table: Mapping[str, Any]

    @property
    def question(self) -> str:
        return f"<b>Predict first.</b> {_filled(self.table['question'], self._at_start)}"

    @property
    def choices(self) -> list[str]:
        lettered = zip(LETTERS, self._choices, strict=False)
        return [f"{letter}. {_filled(choice.words, self._at_start)}" for letter, choice in lettered]

    @cached_property
    def finding(self) -> Finding:
        names = dict(self._at_start)
        try:
            for case, moves in self.table["cases"].items():
                settings = self._settings_of_case(case, moves, names)
                names |= self._read(settings, prefix=f"{case}.")
            right = next(index for index, choice in enumerate(self._choices) if choice.holds(names))
            why = self.table["why"]
            if explanation := self._choices[right].explanation:
                why += f" {explanation}"
            return Finding(right, settings, _filled(why, names))
        except ZeroDivisionError:
            return Finding(None, self.scene.start, "")
        except (InputError, NotANumber) as error:
            return Finding(None, self.scene.start, escape(f"The model says: {error}"))

    def verdict(self, chosen: int | None = None, votes: Sequence[int] = ()) -> str:
        """For a reader who chose this one, or skipped; or for a class that gave each choice these votes."""
        right, _, why = self.finding
        if right is None:
            return f"<b>On your numbers the question has no answer.</b> {why}"
        if chosen is None:
            words = f"<b>The answer is {self.choices[right]}.</b>"
        elif chosen == right:
            words = f"<b>✓ Right: {self.choices[right]}.</b>"
        else:
            words = f"<b>✗ You chose {self.choices[chosen]}. The answer is {self.choices[right]}.</b>"
        if any(votes):
            tally = ", ".join(f"{letter}: {count}" for letter, count in zip(LETTERS, votes, strict=False))
            words += f" {votes[right]} of {sum(votes)} voted for it ({tally})."
        return f"{words} {why}"

    def for_reading(self) -> str:
        """For a page with no Python behind it. The answer is folded."""
        answer = f"<details><summary>The answer, and why</summary><p>{self.verdict()}</p></details>"
        choices = "<br>".join(self.choices)
        return f'<div class="prediction"><p>{self.question}</p><p>{choices}</p>{answer}</div>'

    @cached_property
    def _choices(self) -> list[_Choice]:
        return [_Choice(*row) for row in self.table["choices"]]

    @cached_property
    def _at_start(self) -> dict[str, Any]:
        return self._read(self.scene.start)

    def _read(self, settings: Settings, prefix: str = "") -> dict[str, Any]:
        """The names that an expression may use at these settings: the controls, the facts and the readouts."""
        view = self.scene.set_to(settings)
        values = {**settings, **view.facts}
        for name, label in self.table.get("read", {}).items():
            values[name] = view.readout.get(label, f"no “{label}” at this setting")
        return {prefix + name: value for name, value in values.items()}

    def _settings_of_case(self, case: str, moves: Mapping[str, Any], names: Mapping[str, Any]) -> Settings:
        """A move is a setting, an expression, or a search along a slider. The searches are made last."""
        settings = self.scene.start
        searches = {}
        for name, move in moves.items():
            control = self.scene.controls[name]
            if isinstance(move, dict):
                searches[name] = move
            elif isinstance(control, Slider):
                value = evaluate(f"1 * ({move})", names)  # the product drops a lone name's unit
                settings[name] = round(value) if control.counts else float(f"{value:.10g}")
            else:
                settings[name] = move
        for name, search in searches.items():
            settings[name] = self._search(case, settings, name, search, names)
        return settings

    def _search(
        self, case: str, settings: Settings, name: str, search: Mapping[str, str], names: Mapping[str, Any]
    ) -> float:
        """The first stop of the slider `name` at which the search's condition holds, or else its last."""
        ((direction, condition),) = search.items()
        slider = self.scene.controls[name]
        assert isinstance(slider, Slider)
        stride = {"up_until": 1, "down_until": -1}[direction]
        stops = slider.stops()[::stride]
        for stop in stops[stops.index(slider.value) :]:
            at_stop = self._read({**settings, name: stop}, prefix=f"{case}.")
            if evaluate(condition, {**names, **at_stop}):
                break
        return stop


def _filled(sentence: str, names: Mapping[str, Any]) -> str:
    """The sentence as HTML, with a value for each {expression} or {expression:figures}, and **bold** type."""

    def value_of(blank: re.Match[str]) -> str:
        expression, _, figures = blank[1].partition(":")
        return text(evaluate(expression, names), int(figures or 3))

    one_line = " ".join(sentence.split())
    with_values = re.sub(r"\{([^{}]+)\}", value_of, one_line)
    return re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", escape(with_values, quote=False))
