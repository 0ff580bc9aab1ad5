"""An SVG, rewritten so that it can run no script and fetch nothing.

Only the elements that draw are copied, so whatever is not known to be safe is left out: scripts, animation,
embedded HTML, and an editor's own data. A picture that needs another file is refused, since it would look wrong
without it.

>>> safe_svg(b'<svg><a href="javascript:f()"><path d="M0 0h9" onclick="f()"/></a></svg>')
b'<svg xmlns="http://www.w3.org/2000/svg"><g><path d="M0 0h9" /></g></svg>'
"""

import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring, tostring
from xml.parsers import expat

from ...quantities.errors import InputError
from ...quantities.inputs import require

_SVG = "http://www.w3.org/2000/svg"
_XLINK = "http://www.w3.org/1999/xlink"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MOST_DEPTH = 100

_SHAPES = {"path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "image"}
_TEXT = {"text", "tspan", "textPath", "title", "desc"}
_STRUCTURE = {"svg", "g", "a", "defs", "symbol", "use", "switch", "style"}
_PAINT = {"marker", "pattern", "clipPath", "mask", "linearGradient", "radialGradient", "stop"}
_FILTERS = {"filter", "feBlend", "feColorMatrix", "feComposite", "feDropShadow", "feFlood"}
_FILTERS |= {"feGaussianBlur", "feMerge", "feMergeNode", "feOffset"}
_DRAWING_ELEMENTS = _SHAPES | _TEXT | _STRUCTURE | _PAINT | _FILTERS

_INSIDE_THE_FILE = re.compile(r"#|data:image/(png|jpe?g);base64,")
# The ways in which CSS can name another file. A backslash could spell any of them.
_FETCHING_CSS = re.compile(
    r"""\\|@import|(image|image-set|src)\(|url\((?![\s"']*(#|data:(image/(png|jpe?g)|font/\w+);base64,))""",
    re.IGNORECASE,
)
_NEEDS_ANOTHER_FILE = (
    "needs another file or a web address. Embed its pictures and fonts, or export it as a PNG."
)


def safe_svg(content: bytes) -> bytes:
    original = _parsed(content)
    require(_name_of(original) == "svg", "is not a PNG, JPEG or SVG. Export it as one of those.")
    copy = Element("svg", xmlns=_SVG)
    _copy_into(copy, original, depth=0)
    if any("xlink:href" in element.attrib for element in copy.iter()):
        copy.set("xmlns:xlink", _XLINK)
    return tostring(copy, encoding="unicode").encode()


def _parsed(content: bytes) -> Element:
    # An entity or an attribute's default could name another file, or multiply the size of this one.
    checker = expat.ParserCreate()
    checker.EntityDeclHandler = checker.AttlistDeclHandler = _refuse_declaration
    content = content.lstrip()
    try:
        checker.Parse(content, True)
        return fromstring(content)
    except InputError:
        raise
    except (expat.ExpatError, ParseError, ValueError, LookupError) as error:
        raise InputError(f"is a damaged SVG ({error}). Export it again.") from None


def _refuse_declaration(*_: Any) -> None:
    raise InputError("is an SVG with XML declarations of its own. Export it as a plain SVG, or as a PNG.")


def _name_of(element: Element) -> str:
    """An element of another namespace keeps its prefix, and so matches no name of ours."""
    return element.tag.removeprefix(f"{{{_SVG}}}")


def _copy_into(copy: Element, original: Element, depth: int) -> None:
    require(depth <= _MOST_DEPTH, "is an SVG with too many groups inside each other. Export it as a PNG.")
    if _name_of(original) != "a":
        _copy_link(copy, original)
    for name, value in original.items():
        if _is_presentation(name):
            require(not _FETCHING_CSS.search(value), _NEEDS_ANOTHER_FILE)
            copy.set(name, value)
    copy.text = original.text
    if copy.tag == "style":  # its children are left out, as they could split a word of the CSS in two
        require(not _FETCHING_CSS.search(copy.text or ""), _NEEDS_ANOTHER_FILE)
        return
    for child in original:
        name = _name_of(child)
        if name not in _DRAWING_ELEMENTS:
            continue
        if name == "a":  # what a link holds is still drawn
            name = "tspan" if copy.tag in _TEXT else "g"
        copied_child = SubElement(copy, name)
        copied_child.tail = child.tail
        _copy_into(copied_child, child, depth + 1)


def _copy_link(copy: Element, original: Element) -> None:
    link = original.get("href") or original.get(f"{{{_XLINK}}}href")
    if link:
        require(bool(_INSIDE_THE_FILE.match(link)), _NEEDS_ANOTHER_FILE)
        copy.set("xlink:href", link)


def _is_presentation(attribute: str) -> bool:
    """Whether it says how to draw. The others are event handlers, links, and an editor's own data."""
    if attribute.startswith("{"):
        return attribute == _XML_SPACE
    return not attribute.lower().startswith(("on", "href", "src", "ping", "data-", "aria-", "content"))
