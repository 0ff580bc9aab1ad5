"""The board-cooling command. Each subcommand is a module in commands/, whose `declare` adds its arguments."""

import argparse
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from .commands import check_problems, export, lab, site
from .commands.homework import problem_set
from .commands.marking import grade
from .quantities.errors import InputError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See {self.prog} --help.\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="board-cooling",
        description="A course on cooling circuit boards. No command overwrites a file; each says what it kept.",
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (lab, check_problems, problem_set, grade, export, site):
        module.declare(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console's code page may lack a letter of a name
            stream.reconfigure(errors="backslashreplace")
    options = vars(_parser().parse_args(arguments))
    run_command = options.pop("run")
    try:
        run_command(**options)
    except InputError as error:
        sys.exit(f"board-cooling: {error}")
    except OSError as error:
        place = error.filename or options.get("folder", "the output")
        sys.exit(
            f"board-cooling: cannot use {place}: {error.strerror}. Choose a folder that you can write to."
        )
    except KeyboardInterrupt:
        sys.exit("board-cooling: stopped. Run the same command again to finish.")


if __name__ == "__main__":
    main()
