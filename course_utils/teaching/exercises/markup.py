"""An author's text as Markdown: emphasis, code and $maths$ work, while tags, links and images stay text."""

import re
from html import escape

# As Pandoc has it, so that "$5 or $10" is no formula.
MATHS = r"\$\$[^$]+\$\$|(?<!\\)\$(?!\s)[^$]+(?<![\s\\])\$(?!\d)"
CODE_SPAN = r"`[^`\n]+`"
_MATHS = re.compile(f"({MATHS})")
# TeX that makes a link, loads code, styles the page, or could define something that does.
_BEYOND_MATHS = re.compile(
    r"\\+(?=(href|url|require|class|style|cssId|data|unicode|mmlToken|bbox|[gex]?def|let|(re)?new[a-z]+|Declare\w+)"
    r"(?![a-zA-Z]))"
)
_END_OF_LINK_TEXT = re.compile(r"\](?=[(:\[])")
_START_OF_TAG = re.compile(r"<(?![\s\d=])")
_START_OF_ENTITY = re.compile(r"&(?=#?\w+;)")
_DOLLAR = re.compile(r"\\*\$")
_CODE = re.compile(r"`([^`]+)`")
_BOLD = re.compile(r"(?<!\w)\*\*(\w[^*<>]*)\*\*")


def harmless(text: str) -> str:
    r"""The text as Markdown that can hold no tag, link or image.

    >>> print(harmless(r"**Is** $a<b$, <b>for</b> [$5](x)?"))
    **Is** $a\lt b$, &lt;b>for&lt;/b> [\\$5&#93;(x)?
    """
    parts = _MATHS.split(_BEYOND_MATHS.sub(" ", text))  # words and maths by turns, beginning with words
    parts[0::2] = map(_harmless_words, parts[0::2])
    parts[1::2] = map(_harmless_maths, parts[1::2])
    return "".join(parts)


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
