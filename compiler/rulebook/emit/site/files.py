"""What the site's planning takes and gives."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from hashlib import sha256
from typing import NamedTuple

from msgspec import Struct, msgpack

from rulebook.model.blocks import Box
from rulebook.model.finding import Finding
from rulebook.model.status import Language

# The first line of a page that is HTML already. The page's settings follow it, as JSON.
PAGE_MARK = "rulebook-page "

Original = Callable[[str], bytes]
Clip = Callable[[str, Sequence[tuple[int, Box]]], list[bytes]]


class SiteFile(NamedTuple):
    """With one release of the compiler, a path that has the same stamp has the same bytes."""

    stamp: str
    render: Callable[[], bytes]


class Change(Struct, frozen=True):
    """An amendment, or one stage of it, as lists and feeds show it."""

    amendment: str
    titles: dict[Language, str]
    effective: date | None
    known: date | None
    withdrawn: date | None
    is_full_text: bool
    is_inferred: bool
    sections: tuple[str, ...]  # the first few that it touches
    more_sections: int
    redated: tuple[date, str] | None = None  # from when its last redating is known, and who decided it


class FindingPlace(Struct, frozen=True):
    """The provision and the days that a finding is about."""

    provision_id: str  # empty where it is about a whole version
    address: str  # on `day`
    day: date  # the one to link to
    first_day: date
    end: date | None  # the first day on which it no longer holds


class BookSummary(Struct, frozen=True):
    id: str
    titles: dict[Language, str]
    languages: tuple[Language, ...]
    binding: Language
    is_excerpt: bool
    parameters: int
    checked: date | None  # its newest document, or the last confirmation that there is none newer
    changes: tuple[Change, ...]  # the newest first
    findings: tuple[Finding, ...]  # errors and warnings, without their sources
    places: dict[str, FindingPlace]  # by finding id. One that is about no version has none.
    names: tuple[str, ...] = ()  # every title and abbreviation that it has had
    acts: tuple[str, ...] = ()  # the names by which it cites others


def stamp_of(*inputs: object) -> str:
    return sha256(msgpack.encode(inputs)).hexdigest()[:20]


def due_files(
    files: Mapping[str, SiteFile], present: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, bytes]]:
    """The stamps of all files, and the bytes of those that are not present with that stamp."""
    stamps = {path: file.stamp for path, file in files.items()}
    return stamps, {path: file.render() for path, file in files.items() if present.get(path) != file.stamp}


def finished(content: bytes) -> SiteFile:
    """A file that is as cheap to make as to stamp."""
    return SiteFile(stamp_of(content), lambda: content)
