"""An author's text as Markdown: emphasis, code and $maths$ work, while tags, links and images stay text."""

import re
from html import escape

# As Pandoc has it, so that "$5 or $10" is no formula.
MATHS = r"\$\$[^$]+\$\$|(?<!\\)\$(?!\s)[^$]+(?<![\s\\])\$(?!\d)"
CODE_SPAN = r"`[^`\n]+`"
_CODE_OR_MATHS = re.compile(f"({CODE_SPAN}|{MATHS})")
# TeX that makes a link, loads code, styles the page, or could define something that does.
_BEYOND_MATHS = re.compile(
    r"(?<!\\)\\+(?=(href|url|require|class|style|cssId|data|unicode|mmlToken|bbox|[gex]?def|let|(re)?new[a-z]+|Declare\w+)"
    r"(?![a-zA-Z]))"
)
_END_OF_LINK_TEXT = re.compile(r"\](?=[(:\[])")
_START_OF_TAG = re.compile(r"<(?![\s\d=])")
_START_OF_ENTITY = re.compile(r"&(?=#?\w+;)")
_DOLLAR = re.compile(r"(?<!\\)\\*\$")
# The "<" of `a<b` starts no tag even where a renderer sees no code, since a tag cannot hold that backtick.
_TAG_OR_LINK_IN_CODE = re.compile(r"""<(?![\s\d=])(?![a-zA-Z][^<>="':@`]*`)|\](?=[(:\[])""")
_WORD_JOINER = "\u2060"  # invisible. In code an entity would be shown as it is typed.
_LETTERED_LINE = r"[ \t]*\(?(?:[a-z]|[ivx]{2,4})\)[ \t]"  # (a), b) or (iv)
_BEFORE_LETTERED_LINE = re.compile(rf"(?<=[^\n])\n(?={_LETTERED_LINE})[ \t]*")
_ITEM = re.compile(rf"{_LETTERED_LINE}|[ \t]*([-*+]|\d+[.)])[ \t]")
_RULE_UNDER_HEADER = re.compile(r"(?=.*\|)(?=.*-)[-|: \t]+")
_CODE = re.compile(r"`([^`]+)`")
_BOLD = re.compile(r"(?<!\w)\*\*(\w[^*<>]*)\*\*")


def harmless(text: str) -> str:
    r"""The text as Markdown that can hold no tag, link or image.

    >>> print(harmless(r"**Is** $a<b$, `a<b`, <b>for</b> [$5](x)?"))
    **Is** $a\lt b$, `a<b`, &lt;b>for&lt;/b> [\\$5&#93;(x)?
    """
    text = _BEYOND_MATHS.sub(" ", _with_blocks_apart(text))
    parts = _CODE_OR_MATHS.split(text)  # words, and code or maths, by turns, beginning with words
    parts[0::2] = map(_harmless_words, parts[0::2])
    parts[1::2] = [_harmless_code(part) if part[0] == "`" else _harmless_maths(part) for part in parts[1::2]]
    return "".join(parts)


def _with_blocks_apart(text: str) -> str:
    r"""Blank lines where Markdown needs them, so that (a), (b) and tables stand as they were typed.

    >>> _with_blocks_apart("Find\n(a) h, and\n(b) q.")
    'Find\n\n(a) h, and\n\n(b) q.\n\n'
    """
    if "\n" not in text:
        return text
    lines: list[str] = []
    is_in_table = False
    for line in _BEFORE_LETTERED_LINE.sub("\n\n", text.rstrip()).split("\n"):
        if lines and not is_in_table and _RULE_UNDER_HEADER.fullmatch(line):
            is_in_table = True
            header_follows_words = len(lines) > 1 and bool(lines[-2].strip())
            if header_follows_words:
                lines.insert(-1, "")
        elif is_in_table and "|" not in line:
            is_in_table = False
            if line.strip():
                lines.append("")
        lines.append(line)
    # A sentence that the caller adds must not join the last row or item.
    ends_in_a_block = is_in_table or _ITEM.match(lines[-1])
    return "\n".join(lines) + ("\n\n" if ends_in_a_block else "")


def _harmless_code(code: str) -> str:
    return _TAG_OR_LINK_IN_CODE.sub(rf"\g<0>{_WORD_JOINER}", code)


def _harmless_maths(maths: str) -> str:
    # A renderer that does not take it for maths must find no tag or link in it either.
    maths = maths.replace("<", r"\lt ")
    return _END_OF_LINK_TEXT.sub("]{}", maths)


def _harmless_words(words: str) -> str:
    words = _START_OF_ENTITY.sub("&amp;", words)
    words = _START_OF_TAG.sub("&lt;", words)
    words = _END_OF_LINK_TEXT.sub("&#93;", words)
    return _DOLLAR.sub(r"\\\\$", words)


def as_html(text: str) -> str:
    """For a line of feedback, where only code, bold type and maths are wanted."""
    html = escape(_BEYOND_MATHS.sub(" ", text), quote=False)
    html = _CODE.sub(r"<code>\1</code>", html)
    return _BOLD.sub(r"<b>\1</b>", html)
