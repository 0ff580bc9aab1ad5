"""Who handed a file in, and when, as each course platform writes it into the file's name."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime

# `account` tells senders apart, but is in no gradebook.
_NAMES = {
    "Blackboard": r"(?:.*/)?(?P<account>[^/]*?_(?P<id>[^_/]+))_attempt_(?P<time>\d{4}(?:-\d\d){5})[^/]*",
    "Moodle": r"(?:.*/)?(?P<name>[^/]+?)_(?P<account>\d+)_assignsubmission_.*",
    "Brightspace": r"(?:.*/)?(?P<account>\d+)-\d+ - (?P<name>[^/]+?) - (?P<time>[^/]*?\d{4}[^/]*?)(?:/| - ).*",
    "Canvas": r"(?:.*/)?(?P<account>[^\W\d_][^_/]*)_(?:LATE_|late_)?(?P<id>\d+)_(?P<upload>\d+)_[^/]+",
}
_TIMES = ("%Y-%m-%d-%H-%M-%S", "%b %d, %Y %I%M %p", "%B %d, %Y %I%M %p", "%d %B %Y %I%M %p", "%d %b %Y %H%M")
_LONGEST_NAME = 500


@dataclass(frozen=True)
class Sender:
    platform: str
    account: str
    id: str
    name: str
    order: float | None = field(compare=False)  # larger is later


def sender_of(file: str) -> Sender | None:
    for platform, pattern in _NAMES.items():
        if found := re.fullmatch(pattern, file[-_LONGEST_NAME:]):
            parts = found.groupdict()
            order = int(parts["upload"]) if "upload" in parts else _seconds(parts.get("time", ""))
            return Sender(
                platform, parts.get("account", ""), parts.get("id", ""), parts.get("name", ""), order
            )
    return None


def _seconds(time: str) -> float | None:
    for form in _TIMES:
        with suppress(ValueError):
            return (datetime.strptime(re.sub("[:_]", "", time), form) - datetime.min).total_seconds()
    return None
