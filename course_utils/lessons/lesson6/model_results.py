"""How lesson 6 reports what `Board` finds for the reader's givens, which may be far from the example's."""

from collections.abc import Iterator
from contextlib import contextmanager
from types import SimpleNamespace

from ...physics.board.layout import BoardResult
from ...quantities.errors import InputError
from ...quantities.units import Quantity
from ...teaching import conclude, with_its_cautions


def junction_of(result: BoardResult, chip: str) -> Quantity:
    """A chip's junction temperature, to 0.1 K. `table` and `conclude` mark it if the result has cautions."""
    one_chip = SimpleNamespace(T_junction=round(result.T_junction[chip], 1), cautions=result.cautions)
    return with_its_cautions(one_chip, "T_junction")


@contextmanager
def explain_if_unsolvable() -> Iterator[None]:
    """If the model refuses a case inside this block, say why, and let the notebook go on."""
    try:
        yield
    except InputError as refusal:
        conclude("The model has no answer for these givens. It says: {reason}", reason=str(refusal))
