"""Stop a lesson at once if its givens describe nothing that it could solve."""

from collections.abc import Mapping

from ..quantities.inputs import require
from .worksheets.worksheet import Worksheet


def check_givens(sheet: Worksheet, messages: Mapping[str, str]) -> None:
    """Each key is an inequality that must hold. If it does not, its message is raised as an InputError.

    A message starts with the name of the given to change, and says what to do.
    """
    for condition, message in messages.items():
        require(sheet.holds(condition), message)
