"""The one error that bad input raises."""

import traceback
from pathlib import Path

_PACKAGE = str(Path(__file__).parent.parent)


class InputError(ValueError):
    """An input cannot be used. The message names it and says what to do."""

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows: the reader's own line and the sentence, without the course's insides."""
        frames = traceback.extract_tb(self.__traceback__)
        outside_course = [frame for frame in frames if not frame.filename.startswith(_PACKAGE)]
        # The first frame is Jupyter's own, and installed libraries are in site-packages or dist-packages.
        readers_own = [frame for frame in outside_course[1:] if "-packages" not in frame.filename]
        lines = [f"In line {frame.lineno}: {frame.line}" for frame in readers_own]
        return [*lines[-1:], f"InputError: {self}"]
