"""Fill the HTML templates of marking, and say how they show each verdict."""

from typing import Any, NamedTuple

from ...teaching.exercises import harmless
from ...teaching.style import BLUE, GREEN, GREY, METAL, ORANGE, PURPLE, RED, SKY
from ..pages import templates
from .marks_file import points_text
from .submission import Mark, Verdict


class Outcome(NamedTuple):
    """A verdict, as a page shows it."""

    words: str
    colour: str


BY_HAND = Outcome("left to a human", METAL)
CARRIED = Outcome("error carried forward", GREEN)
OUTCOMES = {
    Verdict.RIGHT: Outcome("right", BLUE),
    Verdict.CARRIED: CARRIED,
    Verdict.CLOSE: Outcome("near miss", SKY),
    Verdict.SLIP: Outcome("common mistake", ORANGE),
    Verdict.FOLLOW_THROUGH: Outcome("follow-through", PURPLE),
    Verdict.WRONG: Outcome("wrong", RED),
    Verdict.DIMENSION: Outcome("wrong", RED),
    Verdict.UNANSWERED: Outcome("not answered", GREY),
}


def possible_outcomes(has_parts: bool) -> list[Outcome]:
    distinct = dict.fromkeys([*OUTCOMES.values(), BY_HAND])
    return [shown for shown in distinct if has_parts or shown != CARRIED]


def outcome(mark: Mark | None) -> Outcome:
    if mark is None or mark.points is None:
        return BY_HAND
    return OUTCOMES[mark.verdict]


_TEMPLATES = templates(__package__)
_TEMPLATES.filters |= {"points": points_text, "harmless": harmless}
_TEMPLATES.globals |= {"outcome": outcome}


def page(template: str, **values: Any) -> bytes:
    return _TEMPLATES.get_template(template).render(values).encode()
