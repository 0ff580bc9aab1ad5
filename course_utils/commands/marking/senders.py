"""Who handed a file in, and when. Each course platform writes this into the file's name in its own way.

>>> sender = sender_of("Week 5_jdoe_attempt_2026-03-02-14-05-00_homework.ipynb")
>>> print(sender.platform, sender.id, sender.sent)
Blackboard jdoe 2026-03-02 14:05:00
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum


class Platform(StrEnum):
    BLACKBOARD = "Blackboard"
    BRIGHTSPACE = "Brightspace"
    CANVAS = "Canvas"
    MOODLE = "Moodle"


# The groups are the fields of Sender, and `account` is required. The first pattern that fits is used.
# A new platform's `time` must fit one of _TIME_FORMATS, or a later attempt will not replace an earlier one.
# `Gradebook.sent_by` looks a sender up by `name`, unless it has a branch for the platform.
_FILE_NAMES = {
    Platform.BLACKBOARD: [
        # Week 5_jdoe_attempt_2026-03-02-14-05-00_homework.ipynb
        r"(?P<account>[^/]*?_(?P<id>[^_/]+))_attempt_(?P<time>\d{4}(?:-\d\d){5})[^/]*",
    ],
    Platform.MOODLE: [
        # Jane Doe_12_assignsubmission_file_/homework.ipynb
        r"(?P<address>(?P<name>[^/]+?)_(?P<account>\d+)_assignsubmission_[a-z]*_?/?).*",
    ],
    Platform.BRIGHTSPACE: [
        # 123-456 - Jane Doe - Mar 2, 2026 205 PM/homework.ipynb
        r"(?P<address>(?P<account>\d+)-\d+ - (?P<name>[^/]+?) - (?P<time>[^/]*?\d{4}[^/]*?)(?:/| - )).*",
    ],
    Platform.CANVAS: [
        # LATE_anon_x7Kq2_456_homework.ipynb. The code after "anon" may be all digits, but it is nobody's id.
        r"(?P<address>(?:LATE_|late_)?anon_(?P<account>[A-Za-z0-9]+)_\d+_)[^/]+",
        # doejane_LATE_123_456_homework.ipynb
        r"(?P<address>(?P<account>[^\W\d_][^_/]*)_(?:LATE_|late_)?(?P<id>\d+)_\d+_)[^/]+",
    ],
}
# What Moodle's anonymous marking writes in place of a name, maybe after a group's.
_ANONYMOUS_IN_MOODLE = re.compile(r"(.*-)?(participante?|teilnehmer\S*) ?\d*", re.IGNORECASE)
_TIME_WITHOUT_PADDING = re.compile(r"(?<=\s)(?=\d{3}(\s[AP]M)?$)", re.IGNORECASE)  # 115 PM is 1:15, not 11:05
_TIME_FORMATS = (
    "%Y-%m-%d-%H-%M-%S",
    "%b %d, %Y %I%M %p",
    "%B %d, %Y %I%M %p",
    "%d %B %Y %I%M %p",
    "%d %b %Y %H%M",
)
_LONGEST_NAME = 500


@dataclass(frozen=True)
class Sender:
    """Two files from one person have equal senders. What a platform does not state is empty."""

    platform: Platform
    account: str  # tells senders apart
    id: str = ""
    name: str = ""
    address: str = field(default="", compare=False)  # how a file of feedback must start, for the bulk upload
    time: str = field(default="", compare=False)

    @property
    def is_anonymous(self) -> bool:
        """Whether the platform hides who it is. The account still tells senders apart."""
        if self.platform is Platform.MOODLE:
            return _ANONYMOUS_IN_MOODLE.fullmatch(self.name) is not None
        return not self.id and not self.name

    @property
    def sent(self) -> datetime | None:
        time = _TIME_WITHOUT_PADDING.sub("0", re.sub("[:_]", "", self.time))
        for time_format in _TIME_FORMATS:
            with suppress(ValueError):
                return datetime.strptime(time, time_format)
        return None


def sender_of(file: str) -> Sender | None:
    """None if no platform named the file."""
    for platform, patterns in _FILE_NAMES.items():
        for pattern in patterns:
            if match := re.fullmatch(f"(?:.*/)?{pattern}", file[-_LONGEST_NAME:]):
                return Sender(platform, **match.groupdict())
    return None
