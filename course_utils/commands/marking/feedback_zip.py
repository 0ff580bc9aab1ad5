"""The zip of feedback pages that a course platform hands back to the students in one upload.

Moodle and Brightspace take a page as it is. Canvas renames each file to the name of the student's own file, so
there the feedback must be of the same type: a notebook for a notebook, and a zip for a zip.
"""

import io
import zipfile
from collections import Counter
from collections.abc import Callable
from pathlib import PurePosixPath

from .feedback_forms import as_notebook, as_text, as_zip
from .senders import Platform
from .submission import Submission

FEEDBACK_ZIP = "feedback.zip"
# For each type of file that we can write, what turns a page into it.
_CONVERTERS: dict[str, Callable[[bytes], bytes]] = {
    ".html": bytes,
    ".htm": bytes,
    ".ipynb": as_notebook,
    ".txt": as_text,
    ".zip": as_zip,
}


class FeedbackZip:
    """Takes each student's page in turn, and names it so that the platform finds the student."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        self._archive = zipfile.ZipFile(self._content, "w", zipfile.ZIP_DEFLATED)
        self._times_used: Counter[str] = Counter()

    def add(self, submission: Submission, page: bytes) -> None:
        """A page is left out if no platform could deliver it."""
        suffix = _suffix_needed(submission)
        if submission.sender and submission.sender.address and suffix in _CONVERTERS:
            name = self._unused_name(f"{submission.sender.address}feedback", suffix)
            self._archive.writestr(name, _CONVERTERS[suffix](page))

    def finish(self) -> bytes | None:
        """The zip's content. None if it holds no page."""
        self._archive.close()
        return self._content.getvalue() if self._archive.namelist() else None

    def _unused_name(self, stem: str, suffix: str) -> str:
        self._times_used[stem] += 1
        times = self._times_used[stem]
        return f"{stem}{suffix}" if times == 1 else f"{stem}~{times}{suffix}"


def why_undeliverable(submission: Submission) -> str:
    """A note for the instructor, if the platform takes feedback, but not for this type of file. Else empty."""
    if _suffix_needed(submission) in _CONVERTERS:
        return ""
    return (
        f"Its feedback is not in {FEEDBACK_ZIP}: Canvas would give it this file's name, and it would not open. "
        "Attach its page from the folder feedback by hand."
    )


def _suffix_needed(submission: Submission) -> str:
    if submission.sender and submission.sender.platform is Platform.CANVAS:
        return PurePosixPath(submission.file).suffix.lower()
    return ".html"
