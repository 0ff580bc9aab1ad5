"""The zip of feedback pages that a course platform hands back to the students in one upload."""

import io
import zipfile
from collections import Counter

from .submission import Submission

FEEDBACK_ZIP = "feedback.zip"


class FeedbackZip:
    """Takes each student's page in turn, and names it so that the platform finds the student."""

    def __init__(self) -> None:
        self._content = io.BytesIO()
        self._archive = zipfile.ZipFile(self._content, "w", zipfile.ZIP_DEFLATED)
        self._times_used: Counter[str] = Counter()

    def add(self, submission: Submission, page: bytes) -> None:
        """A page is left out if no platform could deliver it."""
        if submission.sender and submission.sender.address:
            self._archive.writestr(self._unused_name(f"{submission.sender.address}feedback"), page)

    def finish(self) -> bytes | None:
        """The zip's content. None if it holds no page."""
        self._archive.close()
        return self._content.getvalue() if self._archive.namelist() else None

    def _unused_name(self, stem: str) -> str:
        self._times_used[stem] += 1
        times = self._times_used[stem]
        return f"{stem}.html" if times == 1 else f"{stem}~{times}.html"
