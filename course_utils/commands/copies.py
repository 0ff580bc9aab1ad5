"""A student's own copies of the notebooks, which no update of the course touches."""

import hashlib
import json
import os
import subprocess
from contextlib import suppress
from pathlib import Path

from ..lessons import CONTENTS
from ..quantities.errors import InputError
from .files import NOTEBOOKS, replace_whole, write_new
from .lesson_files import files_that_lessons_read

# In the student's folder: which version of each lesson was copied.
RECORD = ".lesson-versions.json"
_LESSON_FILES = [notebook.file_name for notebook in CONTENTS]


def copy_lessons(folder: Path) -> None:
    """Copy the lessons and their problem files where missing. Say which of the others have a newer version."""
    originals = {name: (NOTEBOOKS / name).read_bytes() for name in _LESSON_FILES}
    needed = originals | _problem_files_and_figures()
    missing = {name: content for name, content in needed.items() if not (folder / name).exists()}
    if missing:
        write_new(folder, missing.items())
    versions = _recorded(folder)
    older = []
    for name, content in needed.items():
        latest = _version(content)
        if _version((folder / name).read_bytes()) == latest:
            versions[name] = latest
        elif versions.get(name) != latest:
            older.append(name)
    replace_whole(folder / RECORD, json.dumps(versions, indent=1))
    print(f"Your work is in {folder.resolve()}.")
    if older:
        print(f"There is a newer version of {', '.join(older)}.")
        print("To get one, give your copy another name, and start the course again.")


def _problem_files_and_figures() -> dict[str, bytes]:
    """A fault in one of them is reported, but must not keep the course from opening."""
    try:
        return files_that_lessons_read(NOTEBOOKS)
    except InputError as fault:
        print(f"The lessons' problem files were not copied. {fault}")
        return {}


def bring_work_along(folder: Path) -> None:
    """Once, move what a student did among the originals into `folder`, so that git can update them."""
    if (folder / RECORD).exists():
        return
    work = _files_among_the_originals()
    write_new(folder, work.items())
    modified = _git("diff", "--name-only", "--relative", "--diff-filter=M", "-z", ".").split("\0")
    for name in modified:
        if name not in work or name not in _LESSON_FILES:
            continue
        is_safely_copied = (folder / name).read_bytes() == work[name]
        if not is_safely_copied:
            print(f"{NOTEBOOKS / name} also holds work, which will stop git pull. Move it to {folder}.")
            continue
        _git("checkout", "--", name)
        original = (NOTEBOOKS / name).read_bytes()
        if original != work[name]:
            print(f"Moved your work on {name} to {folder}, and put the original back in {NOTEBOOKS.name}.")
            versions = _recorded(folder) | {name: _version(original)}
            replace_whole(folder / RECORD, json.dumps(versions))


def _files_among_the_originals() -> dict[str, bytes]:
    files = {}
    for path in sorted(NOTEBOOKS.rglob("*")):
        name = path.relative_to(NOTEBOOKS)
        is_hidden = any(part.startswith(".") for part in name.parts)
        if path.is_file() and not is_hidden:
            files[name.as_posix()] = path.read_bytes()
    return files


def _version(notebook: bytes) -> str:
    """A hash of the cells' sources. Running and saving a notebook leaves it as it was."""
    with suppress(ValueError, KeyError, TypeError):  # any other file is known by its bytes
        sources = ["".join(cell["source"]) for cell in json.loads(notebook)["cells"]]
        notebook = json.dumps(sources).encode()
    return hashlib.sha256(notebook).hexdigest()


def _recorded(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / RECORD).read_bytes()))
    except (FileNotFoundError, ValueError, TypeError):
        return {}


def _git(*arguments: str) -> str:
    """What git prints; nothing where the course came without git."""
    try:
        return os.fsdecode(subprocess.run(["git", *arguments], cwd=NOTEBOOKS, capture_output=True).stdout)
    except FileNotFoundError:
        return ""
