"""A wheel's version, such as `2025.8.18.21+h3f9a0c1d22be`, and its place in a file's name."""

import re
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex

TAG = "py3-none-any"
_FILE_NAME = lazy_regex(
    rf"""  (?P<stem> \w+ )                       # desk_limits
         - (?P<release> \d+ (?: [.]\d+ ){{3}} )  # 2025.8.18.21
         [+]h (?P<digest> [0-9a-f]+ )            # 3f9a0c1d22be
         - {TAG} [.]whl
    """,
    re.VERBOSE | re.ASCII,
)


class Release(NamedTuple):
    """The newest known date, or zeros, and how many documents and decisions the corpus has had."""

    year: int
    month: int
    day: int
    entries: int


class WheelVersion(NamedTuple):
    """A wheel's version. As tuples, versions sort as installers sort their texts."""

    release: Release
    digest: str

    def __str__(self) -> str:
        # Without the letter, a digest of digits alone would count as a number, and lose its leading zeros.
        return f"{'.'.join(map(str, self.release))}+h{self.digest}"


def file_stem(distribution: str) -> str:
    return re.sub(r"[_.]+", "_", distribution).lower()


def file_name(distribution: str, version: WheelVersion) -> str:
    return f"{file_stem(distribution)}-{version}-{TAG}.whl"


def read_version(distribution: str, name: str) -> WheelVersion | None:
    """Return the version in a file's name, if that is one of our wheels of this distribution."""
    found = _FILE_NAME.fullmatch(name)
    if not found or found["stem"] != file_stem(distribution):
        return None
    return WheelVersion(Release(*map(int, found["release"].split("."))), found["digest"])
