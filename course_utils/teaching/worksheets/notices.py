"""What a reader is told when a change to a worksheet may not have done what was meant."""

from collections.abc import Iterable, Iterator, Sequence

from ...formulas.notation import name_latex
from ...formulas.parser import loosely
from ...quantities.errors import InputError
from ...quantities.units import base_unit
from .entries import Given
from .evaluation import Evaluation
from .values import Values, value_text

_MOST_LISTED = 4


def moved_results(shown: Values, evaluation: Evaluation) -> dict[str, str]:
    """What has become of each shown result that no longer holds."""
    moves = {}
    for name, old in shown.items():
        try:
            new = evaluation.value(name)
        except InputError:
            moves[name] = f"${name_latex(name)}$ now has no answer"
            continue
        if new is not old and value_text(new) != value_text(old):
            moves[name] = f"${name_latex(name)}$ is now {value_text(new)}, not {value_text(old)}"
    return moves


def notice_of_moves(moves: Sequence[str], was_meant: bool) -> str:
    listed = list(moves[:_MOST_LISTED])
    if len(moves) > _MOST_LISTED:
        left_out = len(moves) - _MOST_LISTED
        listed.append(
            "one more result has changed too"
            if left_out == 1
            else f"{left_out} more results have changed too"
        )
    advice = "" if was_meant else " To keep both, use a new name, or a copy from `but`."
    return f"This **moves what was shown above**: {'; '.join(listed)}.{advice}"


def cautions_on_change(before: Evaluation, after: Evaluation, names: Iterable[str]) -> Iterator[str]:
    """How each changed value was read, and whether a new name looks like a misspelling of an old one."""
    for name in names:
        entry = after.entries[name]
        if isinstance(entry, Given):
            yield from entry.value.notes
        if name in before.entries:
            continue
        for old_name in before.entries:
            if loosely(old_name) == loosely(name) and _was_meant_for(name, old_name, after):
                yield f"**Caution:** `{name}` is a new name, so no result changes. Did you mean `{old_name}`?"


def _was_meant_for(new_name: str, old_name: str, sheet: Evaluation) -> bool:
    """Whether steps use the old name and not the new one, and the two have the same dimension."""
    used = {name for entry in sheet.entries.values() for name in entry.names_used}
    if new_name in used or old_name not in used:
        return False
    try:
        return bool(base_unit(sheet.value(new_name).unit) == base_unit(sheet.value(old_name).unit))
    except InputError:
        return False
