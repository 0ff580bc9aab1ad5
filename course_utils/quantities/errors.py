"""The one error that bad input raises."""

import traceback
from pathlib import Path

_PACKAGE = str(Path(__file__).parent.parent)


class InputError(ValueError):
    """An input cannot be used. The message names it and says what to do."""

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows: the reader's own line and the sentence, without the course's insides."""
        frames = traceback.extract_tb(self.__traceback__)
        theirs = [frame for frame in frames if not frame.filename.startswith(_PACKAGE)]
        lines = [
            f"In line {frame.lineno}: {frame.line}"
            for frame in theirs[1:]
            if "-packages" not in frame.filename
        ]
        return [*lines[-1:], f"InputError: {self}"]
