"""A problem's picture: a PNG, JPEG or SVG, with its description.

It is read once, from beside the problem file, and from then on travels as a data URI. Its kind is told from its
content and never from its name. An SVG is rewritten (safe_svg.py) on each way in, since a notebook may be edited.

>>> figure = Figure.of(b'<svg onload="alert(1)"><script>alert(2)</script><circle r="5"/></svg>', "A pin.")
>>> figure.media_type, figure.content
('image/svg+xml', b'<svg xmlns="http://www.w3.org/2000/svg"><circle r="5" /></svg>')
>>> Figure.from_data(*figure.to_data()) == figure
True
"""

import base64
import re
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from ...quantities.errors import InputError
from ...quantities.inputs import naming, require
from .safe_svg import safe_svg

# Every student's notebook, and every variant of a quiz question, holds a copy.
MOST_BYTES = 500_000
_TOO_LARGE = f"is over {MOST_BYTES // 1000} kB. Save it smaller: 800 pixels across is plenty."
_PNG, _JPEG, _SVG = "image/png", "image/jpeg", "image/svg+xml"
_SUFFIXES = {_PNG: ".png", _JPEG: ".jpg", _SVG: ".svg"}
_DATA_URI = re.compile(r"data:image/[\w+]+;base64,(?P<encoded>.*)", re.DOTALL)
# What could end an image's description in Markdown, or start a tag, code or maths inside it.
_MARKUP = str.maketrans('[]<>"', "()‹›”", "\\`$")


@dataclass(frozen=True)
class Figure:
    description: str
    media_type: str
    content: bytes = field(repr=False)

    @classmethod
    def of(cls, content: bytes, description: str) -> "Figure":
        description = " ".join(description.split())
        require(bool(description), "needs a description, for a student who cannot see it.")
        require(len(content) <= MOST_BYTES, _TOO_LARGE)
        media_type = _media_type(content)
        if media_type == _SVG:
            content = safe_svg(content)
            require(len(content) <= MOST_BYTES, _TOO_LARGE)
        return cls(description, media_type, content)

    @classmethod
    def read(cls, name: str, description: str, folder: Path) -> "Figure":
        """The picture in the file `name`, which must be in the folder or below it."""
        with naming(f"{name:.80}"):
            return cls.of(_read_within(folder, name), description)

    @classmethod
    def from_data(cls, data_uri: str, description: str) -> "Figure":
        """The reverse of `to_data`. It reads no file."""
        found = _DATA_URI.fullmatch(data_uri)
        if not found:
            raise InputError(
                f"{data_uri:.40} is not a picture. Only a problem file may name a picture's file."
            )
        try:
            content = base64.b64decode(found["encoded"], validate=True)
        except ValueError:
            raise InputError("its picture is damaged. Get a fresh copy of this file.") from None
        return cls.of(content, description)

    def to_data(self) -> list[str]:
        return [self.data_uri, self.description]

    @property
    def data_uri(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"

    @property
    def suffix(self) -> str:
        """How the name of a file that holds it should end."""
        return _SUFFIXES[self.media_type]

    def markdown(self) -> str:
        return f"![{self.description.translate(_MARKUP)}]({self.data_uri})"


def _media_type(content: bytes) -> str:
    cut_short = "is cut short or damaged. Save it again."
    if content.startswith(b"\x89PNG\r\n\x1a\n"):
        require(b"IEND" in content, cut_short)
        return _PNG
    if content.startswith(b"\xff\xd8\xff"):
        require(b"\xff\xd9" in content, cut_short)
        return _JPEG
    is_svg = b"svg" in content and content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
    require(is_svg, "is not a PNG, JPEG or SVG, whatever its name says. Export it as one of those.")
    return _SVG


def _read_within(folder: Path, name: str) -> bytes:
    outside = "is outside the problem file's folder. Copy the picture into that folder, or into one below it."
    # Before the name is looked up: on Windows, even looking up //host/share goes to the network.
    require(
        not PureWindowsPath(name).anchor, 'give its path from the problem file\'s folder, like "fin.png".'
    )
    require(
        "://" not in name, "is a web address. Save the picture beside the problem file, and give its name."
    )
    try:
        folder = folder.resolve()
        path = (folder / name.replace("\\", "/")).resolve()  # follows links, and ".."
        is_within = path.is_relative_to(folder)
        is_file = is_within and path.is_file()
    except (OSError, ValueError, RuntimeError):
        raise InputError("cannot be opened. Check its name.") from None
    require(is_within, outside)
    require(is_file, f"there is no such file in {folder}. Check its name, or copy it there.")
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.") from None
