"""What gets a mark of its own: an exercise, or each part of one. Its label is such as "2" or "1b"."""

from collections.abc import Mapping

from ...teaching.exercises import ByHand, Exercise


def pieces_by_label(problems: Mapping[int, Exercise]) -> dict[str, Exercise]:
    pieces = {}
    for number, problem in problems.items():
        for letter, piece in problem.pieces().items():
            pieces[f"{number}{letter}"] = piece
    return pieces


def calculated_parts(problems: Mapping[int, Exercise]) -> dict[str, list[str]]:
    """The labels that one `check` of a whole exercise covers, such as {"1": ["1a", "1b"]}.

    An exercise with no parts is left out.
    """
    labels: dict[str, list[str]] = {}
    for number, problem in problems.items():
        for letter, piece in problem.pieces().items():
            if letter and not isinstance(piece, ByHand):
                labels.setdefault(str(number), []).append(f"{number}{letter}")
    return labels
