"""Lets a page tell a data file of its own build from one of another."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import msgspec

from rulebook.emit.site.files import BookSummary, SiteFile, stamp_of


def book_stamp(summary: BookSummary) -> str:
    """What `data/site.js` knows of a book's `book.js`."""
    return stamp_of(summary.parameters, summary.days)


def with_stamps(
    files: Mapping[str, SiteFile], index: str, own: str = "", expected: Mapping[str, str] = {}
) -> dict[str, SiteFile]:
    """Each script first says its stamp. The one at `index` says `own`, and the stamps of all the others."""
    stamps = {path: file.stamp for path, file in files.items() if path.endswith(".js") and path != index}
    stamped = {path: _after(files[path], path, stamp, {}) for path, stamp in stamps.items()}
    return {**files, **stamped, index: _after(files[index], index, own, {**expected, **stamps})}


def _after(file: SiteFile, *arguments: object) -> SiteFile:
    line = b"Rulebook.stamp(%s);\n" % msgspec.json.encode(arguments)[1:-1]
    return SiteFile(stamp_of(line, file.stamp), partial(_joined, line, file))


def _joined(line: bytes, file: SiteFile) -> bytes:
    return line + file.render()
