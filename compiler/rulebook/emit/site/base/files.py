"""The records that planning takes and gives, and the stamps that tell whether a file is up to date."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial
from hashlib import sha256
from typing import NamedTuple, TypeVar

from msgspec import Struct, json, msgpack

from rulebook.model.findings.finding import Finding
from rulebook.model.phrase import NOTHING, Phrase
from rulebook.model.provisions.sharing import find_shared_runs
from rulebook.model.reading.blocks import Box
from rulebook.model.status import Language, Status

# The first line of a page that is HTML already. The page's settings follow it, as JSON.
PAGE_MARK = "rulebook-page "

_Item = TypeVar("_Item")
OriginalReader = Callable[[str], bytes]
ClipRenderer = Callable[[str, Sequence[tuple[int, Box]]], list[bytes]]


class SiteFile(NamedTuple):
    """A planned file. With one release of the compiler, the same path and stamp mean the same bytes."""

    stamp: str
    render: Callable[[], bytes]


class Digest(Struct, frozen=True):
    """What a version changes, in brief."""

    headline: str = ""  # in English, for a feed
    lines: tuple[str, ...] = ()  # the same
    html: str = ""  # in both languages
    is_news: bool = True  # as `upcoming` has it


class ChangeEntry(Struct, frozen=True):
    """An entry in a list of changes: an amendment, its stage or end, or a day on which figures change."""

    page: str  # in its book's folder
    effective: date | None
    known: date | None
    amendment: str = ""
    titles: dict[Language, str] = {}
    withdrawn: date | None = None
    redated: tuple[date, str] | None = None  # from when its last redating is known, and who decided it
    is_amendment: bool = True  # else only a figure's own date has come
    is_shared: bool = False  # another amendment has the same day
    status: Status = Status.STATED  # of its date and its copy
    why: Phrase = NOTHING
    labels: tuple[tuple[str, ...], ...] = ()  # keys of the site's words, each with its values
    remarks: tuple[str, ...] = ()  # such keys too
    digest: Digest | None = None
    findings: int = 0  # the open ones on its documents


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
    days: dict[str, tuple[date, ...]]  # by amendment, on which it takes effect
    # The newest first. They cost a comparison each, so `summarise` leaves them to `summarise_book`.
    changes: tuple[ChangeEntry, ...]
    findings: tuple[Finding, ...]  # errors and warnings, without their sources
    places: dict[str, FindingPlace]  # by finding id. One that is about no version has none.
    names: tuple[str, ...] = ()  # every title and abbreviation that it has had
    acts: tuple[str, ...] = ()  # the names by which it cites others


def stamp_of(*inputs: object) -> str:
    return sha256(msgpack.encode(inputs)).hexdigest()[:20]


def encode_runs(earlier: Sequence[_Item], items: Sequence[_Item]) -> list[_Item | tuple[int, int]]:
    """Return the items for a script, with (start, stop) in place of each run of the earlier list."""
    return [
        (run.start, run.stop) if isinstance(run, range) else run for run in find_shared_runs(earlier, items)
    ]


def render_outdated(
    files: Mapping[str, SiteFile], present: Mapping[str, str]
) -> tuple[dict[str, str], dict[str, bytes]]:
    """Return the stamps of all files, and the bytes of those that are not present with that stamp."""
    stamps = {path: file.stamp for path, file in files.items()}
    return stamps, {path: file.render() for path, file in files.items() if present.get(path) != file.stamp}


def wrap_content(content: bytes) -> SiteFile:
    """Return a `SiteFile` for content that is as cheap to make as to stamp."""
    return SiteFile(stamp_of(content), lambda: content)


def embed_stamps(
    files: Mapping[str, SiteFile], index: str, expected: Mapping[str, str] = {}
) -> dict[str, SiteFile]:
    """Write each page's and script's stamp into it, and all of them into the script at `index`.

    So a page can tell data of its own build from that of another. It cannot hold the stamp of its data
    instead, since each build would then write every page.
    """
    scripts = {path: file.stamp for path, file in files.items() if path.endswith(".js") and path != index}
    pages = {path: stamp_of(path, file.stamp)[:8] for path, file in files.items() if path.endswith(".md")}
    others = {**expected, **scripts}, " ".join(sorted(pages.values()))
    return {
        **files,
        **{
            path: SiteFile(files[path].stamp, partial(_stamp_page, files[path], own))
            for path, own in pages.items()
        },
        **{path: _stamp_script(path, files[path], own) for path, own in scripts.items()},
        index: _stamp_script(index, files[index], stamp_of(files[index].stamp, others), *others),
    }


def _stamp_page(file: SiteFile, stamp: str) -> bytes:
    """Render the page, with the stamp among the settings in its first line."""
    return file.render().replace(b"{", b'{"stamp": "%s", ' % stamp.encode(), 1)


def _stamp_script(path: str, file: SiteFile, stamp: str, *others: object) -> SiteFile:
    line = b"Rulebook.stamp(%s);\n" % json.encode((path, stamp, *others))[1:-1]
    return SiteFile(stamp, lambda: line + file.render())
