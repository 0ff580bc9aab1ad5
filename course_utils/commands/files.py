"""Where the course's notebooks are, and the one way that commands write files."""

from collections.abc import Iterable
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the notebooks inside the package; a checkout has them beside it.
NOTEBOOKS = _PACKAGE / "notebooks" if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent / "notebooks"
_MOST_NAMED = 12

File = tuple[str, bytes | Iterable[bytes]]  # a name, and the content, whole or in pieces


def write_new(folder: Path, files: Iterable[File]) -> None:
    """Write each (name, content) that is not there yet, and report what was written and kept."""
    folder.mkdir(parents=True, exist_ok=True)
    written = 0
    kept = []
    for name, content in files:
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            file = path.open("xb")
        except FileExistsError:
            kept.append(name)
            continue
        try:
            with file:
                file.writelines([content] if isinstance(content, bytes) else content)
        except BaseException:
            path.unlink()  # or a later run would keep half a file
            raise
        written += 1
    _report(folder, written, kept)


def _report(folder: Path, written: int, kept: list[str]) -> None:
    noun = "file" if written == 1 else "files"
    print(f"Wrote {written} new {noun} in {folder}.")
    if kept:
        more = f" and {len(kept) - _MOST_NAMED} more" if len(kept) > _MOST_NAMED else ""
        print(f"Kept {len(kept)} already there, unchanged: {', '.join(kept[:_MOST_NAMED])}{more}.")
