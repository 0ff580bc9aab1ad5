"""The verdict of `check`: whether an inequality holds, in a sentence, with any caution on its values."""

from dataclasses import dataclass
from typing import Any

from ..caution import SIGN, caution_paragraphs
from .doubts import cautions_on
from .evaluation import Evaluation
from .inequality import Inequality


@dataclass(frozen=True)
class Check:
    passes: bool
    sentence: str

    def __bool__(self) -> bool:
        return self.passes

    def _ipython_display_(self) -> None:
        """Nothing: the worksheet has displayed it already."""


def judged(evaluation: Evaluation, condition: Any, claim: str) -> Check:
    inequality = Inequality.read(evaluation, condition)
    cautions = [caution for name in inequality.names for caution in cautions_on(evaluation, name)]
    found = inequality.values_found
    opening = f"Here {' and '.join(found)}, so the" if found else "The"
    sentence = f"{claim} needs ${inequality.latex}$. {opening} check"
    if not inequality.holds:
        verdict = f"> **✗ NOT MET.** {sentence} **fails**."
    elif cautions:
        verdict = f"{sentence} would pass, but **{SIGN} it rests on a value that cannot be trusted**."
    else:
        verdict = f"{sentence} **passes**."
    return Check(inequality.holds, "\n\n".join([verdict, *caution_paragraphs(cautions), *inequality.notes]))
