"""What the commands share in declaring their arguments."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

FOLDER: dict[str, Any] = {"type": Path, "metavar": "DIR"}


def add_command(
    commands: Any, name: str, run: Callable[..., None], summary: str, example: str
) -> argparse.ArgumentParser:
    """`run` receives the parsed arguments by name, and its docstring is the command's help."""
    parser = commands.add_parser(name, help=summary, description=run.__doc__, epilog=f"example: {example}")
    parser.set_defaults(run=run)
    return parser


def whole_number(low: int, high: int) -> Callable[[str], int]:
    """An argparse type for a whole number from `low` to `high`."""

    def read(typed: str) -> int:
        is_a_number = typed.isdecimal() and len(typed) < 20  # int() refuses thousands of digits
        if not (is_a_number and low <= int(typed) <= high):
            raise argparse.ArgumentTypeError(f"give a whole number from {low} to {high}, not {typed!r:.40}")
        return int(typed)

    return read
