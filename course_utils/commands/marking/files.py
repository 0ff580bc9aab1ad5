"""The files that were handed in, from a folder or a zip.

A zip is read in memory and never unpacked, so no name inside it is ever used as a path.
"""

import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from io import BytesIO, FileIO
from pathlib import Path
from typing import IO, NamedTuple

from ...quantities.errors import InputError

LARGEST_FILE = 20_000_000  # bytes
LARGEST_ZIP = 2_000_000_000  # bytes, once unpacked
# What an operating system or Jupyter adds.
_CLUTTER = {"__MACOSX", ".DS_Store", ".ipynb_checkpoints", ".git", "Thumbs.db", "desktop.ini"}
_BRIGHTSPACE_CONTENTS_PAGE = "index.html"
_NAME_IS_UTF8 = 0x800  # a flag of a zip's member


class File(NamedTuple):
    name: str  # with its folders, between slashes
    open: Callable[[], IO[bytes]]

    def read(self) -> bytes:
        """The file's content. If it is a zip that holds one notebook, the content of that notebook."""
        try:
            with self.open() as stream:
                content = stream.read(LARGEST_FILE + 1)
            if content.startswith(b"PK") and zipfile.is_zipfile(BytesIO(content)):
                content = _unzipped_if_one_notebook(content)
        except Exception as error:  # each way of compressing or locking a file has an error of its own
            raise InputError(f"It cannot be opened ({type(error).__name__}).") from None
        if len(content) > LARGEST_FILE:
            raise InputError(f"It is over {LARGEST_FILE / 1e6:g} MB, and was skipped.")
        return content


@contextmanager
def handed_in(source: Path, but_not: Collection[Path]) -> Iterator[list[File]]:
    """The students' files, in order of name. They can be read until the `with` block ends.

    `but_not` are the instructor's own files and folders, which may lie among the students'.
    """
    if source.is_dir():
        yield _without_clutter(source, _files_in_folder(source, but_not))
    else:
        with _open_zip(source) as archive:
            yield _without_clutter(source, _files_in_zip(source, archive))


def _files_in_folder(folder: Path, but_not: Collection[Path]) -> list[File]:
    root = folder.resolve()
    # The results may go into the students' folder itself, or one above it. That must not hide every file.
    excluded = {path.resolve() for path in but_not} - {root, *root.parents}
    files = []
    for path in root.rglob("*"):
        if path.is_file() and excluded.isdisjoint([path, *path.parents]):
            files.append(File(path.relative_to(root).as_posix(), partial(FileIO, path)))
    return files


def _open_zip(source: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(source)
    except FileNotFoundError:
        raise InputError(f"{source}: there is no such folder or zip. Check its name.") from None
    except (zipfile.BadZipFile, UnicodeError, NotImplementedError):
        raise InputError(f"{source}: is not a whole zip. Download it again, or give a folder.") from None


def _files_in_zip(source: Path, archive: zipfile.ZipFile) -> list[File]:
    members = [member for member in archive.infolist() if not member.filename.endswith(("/", "\\"))]
    if sum(member.file_size for member in members) > LARGEST_ZIP:
        raise InputError(
            f"{source}: would unpack to over {LARGEST_ZIP / 1e9:g} GB. "
            "Take out the largest files, which cannot be homework notebooks."
        )
    return [File(_name_of(member), partial(archive.open, member)) for member in members]


def _name_of(member: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 and leave out the flag. A name in an old code page is hardly ever valid UTF-8."""
    name = member.filename
    if not member.flag_bits & _NAME_IS_UTF8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")  # zipfile read it as cp437
    return name.replace("\\", "/")


def _unzipped_if_one_notebook(content: bytes) -> bytes:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        notebooks = [name for name in archive.namelist() if name.endswith(".ipynb") and not _is_clutter(name)]
        if len(notebooks) != 1:
            return content
        return archive.open(notebooks[0]).read(LARGEST_FILE + 1)


def _is_clutter(name: str) -> bool:
    parts = name.split("/")
    is_macos_metadata = any(part.startswith("._") for part in parts)
    return is_macos_metadata or name == _BRIGHTSPACE_CONTENTS_PAGE or not _CLUTTER.isdisjoint(parts)


def _without_clutter(source: Path, files: list[File]) -> list[File]:
    work = [file for file in files if not _is_clutter(file.name)]
    if not work:
        raise InputError(f"{source}: holds no files. Give the folder or zip of the students' notebooks.")
    return sorted(work, key=lambda file: file.name)
