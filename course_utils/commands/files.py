"""Where the course's notebooks are, and the one way that commands write files."""

import os
from collections.abc import Iterable
from pathlib import Path
from uuid import uuid4

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the notebooks inside the package; a checkout has them beside it.
NOTEBOOKS = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
_MOST_NAMED = 12
_DRAFT = ".board-cooling-{}.unfinished"  # the name of a file while it is being written

File = tuple[str, bytes | Iterable[bytes]]  # a name, and the content, whole or in pieces


def write_new(folder: Path, files: Iterable[File]) -> None:
    """Write each (name, content) that is not there yet, and report what was written and kept.

    A file gets its name only once it is whole. So however a run ends, the next one finishes the job.
    """
    folder.mkdir(parents=True, exist_ok=True)
    for left_by_a_killed_run in folder.glob(_DRAFT.format("*")):
        left_by_a_killed_run.unlink(missing_ok=True)
    written = 0
    kept = []
    for name, content in files:
        if _write_if_absent(folder / name, content, folder / _DRAFT.format(uuid4().hex)):
            written += 1
        else:
            kept.append(name)
    _report(folder, written, kept)


def replace_whole(path: Path, text: str) -> None:
    """For a record of our own. If the command is stopped, the file holds all of the old text or all of the new."""
    draft = path.with_name(f"{path.name}.draft")
    draft.write_text(text, "utf-8")
    draft.replace(path)


def _write_if_absent(path: Path, content: bytes | Iterable[bytes], draft: Path) -> bool:
    """Whether it was written. The content goes into `draft`, which is then renamed."""
    if os.path.lexists(path):
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft.open("xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
        if os.path.lexists(path):  # it may have appeared during a long write
            return False
        draft.rename(path)
    except OSError as error:
        if error.filename == str(draft):
            error.filename = str(path)  # the name that the user knows
        raise
    finally:
        draft.unlink(missing_ok=True)
    return True


def _report(folder: Path, written: int, kept: list[str]) -> None:
    noun = "file" if written == 1 else "files"
    print(f"Wrote {written} new {noun} in {folder}.")
    if kept:
        more = f" and {len(kept) - _MOST_NAMED} more" if len(kept) > _MOST_NAMED else ""
        print(f"Kept {len(kept)} already there, unchanged: {', '.join(kept[:_MOST_NAMED])}{more}.")
