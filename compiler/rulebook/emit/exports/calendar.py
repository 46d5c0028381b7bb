"""Writes the days on which a book changes, and those that notices announce, as iCalendar (RFC 5545)."""

from collections.abc import Iterator, Sequence
from datetime import date

from rulebook.compare.changes.difference import diff_versions
from rulebook.emit.reports.arrangement import arrange_difference
from rulebook.emit.reports.formatting import one_line
from rulebook.emit.reports.notices import format_products
from rulebook.language.text.stems import slug
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.circular import DayRole, NoticeDate
from rulebook.model.documents.notice import NOTICES, Notice, number_key
from rulebook.model.status import Language, Status

_LINE_BYTES = 75
_MOST_FIGURES = 20
_HEAD = ("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//rulebook//effective dates//EN", "CALSCALE:GREGORIAN")
# A calendar must have a component, and a time zone puts nothing into anybody's diary.
_NO_EVENT = (
    "BEGIN:VTIMEZONE",
    "TZID:UTC",
    "BEGIN:STANDARD",
    "DTSTART:19700101T000000",
    "TZOFFSETFROM:+0000",
    "TZOFFSETTO:+0000",
    "END:STANDARD",
    "END:VTIMEZONE",
)
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,"})


def export_calendar(
    compiled: CompiledBook | None, since: date | None, language: Language | None, notices: Sequence[Notice]
) -> bytes:
    lines: list[str] = []
    for version in compiled.book.versions if compiled else ():
        if compiled and version.effective and version.effective >= (since or date.min):
            lines += _write_version_event(compiled, version, language)
    for notice in notices:
        for each in notice.standing_days():
            lines += _write_notice_event(notice, each) if each.day >= (since or date.min) else ()
    return b"".join(map(_fold_line, [*_HEAD, *(lines or _NO_EVENT), "END:VCALENDAR"]))


def _write_version_event(
    compiled: CompiledBook, version: Version, language: Language | None
) -> Iterator[str]:
    book, day = compiled.book, version.start
    arranged = arrange_difference(diff_versions(compiled, book.parent_of(version), version, language))
    figures = [row for part in arranged.parts for row in part.figures if row.change != "shown"]
    description = [*arranged.titles, arranged.summary]
    description += [
        f"{row.name}{f'[{row.row}]' if row.row else ''}: {row.old} -> {row.new}, {row.provision}"
        + f" ({row.label})" * bool(row.label)
        + "".join(f" Note: {note}" for note in row.notes)
        for row in figures[:_MOST_FIGURES]
    ]
    if len(figures) > _MOST_FIGURES:
        description.append(f"And {len(figures) - _MOST_FIGURES} more.")
    status = "" if version.status is Status.STATED else f" ({version.status})"
    summary = f"{arranged.difference.title}: new version{status}"
    return _write_event(book.id.replace("/", "."), day, version.known, summary, description)


def _write_notice_event(notice: Notice, each: NoticeDate) -> Iterator[str]:
    name = f"{notice.venue}.{NOTICES}.{slug(number_key(notice.number)) or notice.id}"
    role = "" if each.role is DayRole.EVENT else f" ({each.role})"
    summary = " ".join(filter(None, (notice.venue, notice.number))) + f": {notice.title}{role}"
    description = [each.source.quote, *filter(None, [format_products(notice.products)])]
    return _write_event(name, each.day, notice.issued, summary, description)


def _write_event(
    name: str, day: date, known: date | None, summary: str, description: list[str]
) -> Iterator[str]:
    yield "BEGIN:VEVENT"
    yield f"UID:{day:%Y%m%d}.{_escape(name)}@rulebook.invalid"
    # The day of the announcement, since a build never reads the clock.
    yield f"DTSTAMP:{known or day:%Y%m%d}T000000Z"
    yield f"DTSTART;VALUE=DATE:{day:%Y%m%d}"
    yield "DURATION:P1D"
    yield f"SUMMARY:{_escape(summary)}"
    yield "DESCRIPTION:" + "\\n".join(map(_escape, description))
    yield "TRANSP:TRANSPARENT"
    yield "END:VEVENT"


def _escape(text: str) -> str:
    return one_line(text).translate(_ESCAPES)


def _fold_line(line: str) -> bytes:
    """Break the line into pieces of at most 75 bytes, without splitting a character."""
    pieces = [b""]
    for character in map(str.encode, line):
        if len(pieces[-1]) + len(character) > _LINE_BYTES:
            pieces.append(b" ")
        pieces[-1] += character
    return b"\r\n".join(pieces) + b"\r\n"
