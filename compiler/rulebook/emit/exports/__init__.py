"""Exports a book in formats that other programs read. Start at `export`."""

from collections.abc import Sequence
from datetime import date

from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.notice import Notice
from rulebook.model.errors import NothingKnownError, RulebookError
from rulebook.model.status import Language

__all__ = ["FORMATS", "export"]

FORMATS = ("json", "csv", "akn", "ics")


def export(
    compiled: CompiledBook | None,
    format: str,
    on: date | None = None,
    language: Language | None = None,
    notices: Sequence[Notice] = (),
) -> bytes:
    """Return the book as the bytes of a file in one of the `FORMATS`.

    Without `on`, that has all periods of the values, the latest text, or all dates. Only a calendar has
    notices.
    """
    from rulebook.emit.exports import akoma_ntoso, calendar, values

    if format not in FORMATS:
        raise RulebookError(f"There is no format {format!r}. The formats are {', '.join(FORMATS)}.")
    if format == "ics":
        return calendar.export_calendar(compiled, on, language, notices)
    if compiled is None:
        raise RulebookError(
            f"Notices have no figures and no rule text, so their format is ics, not {format}."
        )
    book = compiled.book
    version = book.on(on or date.max)
    if version is None:
        raise NothingKnownError(f"No document shows {book.id}{f' on {on}' if on else ''}.")
    if format == "akn":
        return akoma_ntoso.export_akoma_ntoso(book, version, language)
    return values.export_json(compiled, on) if format == "json" else values.export_csv(compiled, on)
