"""Put a site in its folder whole or not at all, and never over anything of the user's."""

import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...quantities.inputs import require

RECORD = ".board-cooling-site.json"
_STAGE = ".board-cooling-unfinished"
_LITTER = (".DS_Store", "Thumbs.db", "desktop.ini")


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """Yields an empty folder to build in. What the user has put beside an earlier site, such as .git, stays."""
    earlier = _earlier_site(folder)
    new_folders = [path for path in (folder, *folder.parents) if not path.exists()]
    stage = folder / _STAGE
    shutil.rmtree(stage, ignore_errors=True)  # left by a build that was killed
    try:
        (stage / "new").mkdir(parents=True)
        yield stage / "new"
        _swap(folder, stage, earlier)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
        with suppress(OSError):  # they are empty only if the build failed
            for new_folder in new_folders:
                new_folder.rmdir()


def _hashes(folder: Path, entries: set[str]) -> dict[str, str]:
    paths = [path for name in sorted(entries) for path in (folder / name, *(folder / name).rglob("*"))]
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in paths
        if path.is_file() and path.name not in _LITTER
    }


def _earlier_site(folder: Path) -> set[str]:
    """The files and folders, directly in `folder`, that an earlier build wrote and this one may replace."""
    present = {path.name for path in folder.iterdir()} if folder.exists() else set()
    try:
        recorded = dict(json.loads((folder / RECORD).read_bytes()))
    except (FileNotFoundError, TypeError, ValueError):
        require(
            all(name.startswith(".") or name == "CNAME" for name in present - set(_LITTER)),
            f"{folder} holds files that are not a site of this course. Name a new or empty folder.",
        )
        return present & {RECORD}
    entries = present & {name.split("/")[0] for name in recorded}
    for name, digest in _hashes(folder, entries).items():
        require(
            recorded.get(name) == digest,
            f"{folder / name} was added or changed after the site was built, and would be lost. "
            "Move it away, or name a new folder.",
        )
    return entries | {RECORD}


def _swap(folder: Path, stage: Path, earlier: set[str]) -> None:
    """Move the earlier site out and the new one in."""
    new, old = stage / "new", stage / "old"
    if (folder / ".nojekyll").exists() and ".nojekyll" not in earlier:
        (new / ".nojekyll").unlink(missing_ok=True)
    entries = {path.name for path in new.iterdir()}
    for name in entries - earlier:
        require(not (folder / name).exists(), f"{folder / name} is in the site's way. Move it away.")
    (new / RECORD).write_text(json.dumps(_hashes(new, entries), indent=0))
    old.mkdir()
    moves = [(folder / name, old / name) for name in earlier]
    moves += [(new / name, folder / name) for name in entries | {RECORD}]
    _move_all_or_none(moves)


def _move_all_or_none(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.rename(source)
        raise
