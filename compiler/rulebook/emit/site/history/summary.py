"""Sums a book up for the start page, the lists of changes and the feeds."""

from __future__ import annotations

from collections import defaultdict

from msgspec.structs import replace

from rulebook.emit.package.book_values import current_as_of
from rulebook.emit.site.base.files import BookSummary
from rulebook.emit.site.base.words import in_both_languages
from rulebook.emit.site.history.finding_places import place_findings
from rulebook.model.answers.display_names import book_title
from rulebook.model.books.book import Amendment, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.document import Form
from rulebook.model.findings.finding import Finding, Severity
from rulebook.model.status import Language


def summarise(compiled: CompiledBook) -> BookSummary:
    book = compiled.book
    titled = sorted(key for key, title in (book.settings.display_titles | book.titles).items() if title)
    latest = book.versions[-1].root if book.versions else None
    open_findings = (f for f in sort_by_severity(compiled.findings) if f.severity is not Severity.NOTE)
    return BookSummary(
        book.id,
        {language: book_title(book, language) for language in titled or [book.binding]},
        book.languages,
        book.binding,
        latest is None or latest.is_open,
        len(compiled.parameters),
        current_as_of(book),
        {amendment.id: amendment.effective for amendment in book.amendments},
        (),
        tuple(replace(f, source=None, advice="", advice_phrases=()) for f in open_findings),
        place_findings(book, compiled.findings),
    )


def sort_by_severity(findings: tuple[Finding, ...]) -> list[Finding]:
    return sorted(findings, key=lambda finding: list(Severity).index(finding.severity))


def amendment_titles(amendment: Amendment) -> dict[Language, str]:
    titles = {language: title for language, title in sorted(amendment.titles.items()) if title}
    if titles:
        return titles
    kind = in_both_languages("full-text" if amendment.form is Form.FULL_TEXT else "amendment")
    day = amendment.known or min(amendment.effective, default=None)
    return {language: f"{name} ({day})" if day else name for language, name in sorted(kind.items())}


def amendments_by_version(book: ConsolidatedBook) -> dict[int, list[Amendment]]:
    """Return the amendments that take effect in each version of the trunk."""
    owners: dict[str, list[Amendment]] = defaultdict(list)
    for amendment in book.amendments:
        for copy in amendment.copies:
            owners[copy.document].append(amendment)
    found = {}
    for version in book.versions:
        documents = version.documents if version.effective else ()
        found[version.number] = list({a.id: a for document in documents for a in owners[document]}.values())
    return found


def versions_by_amendment(book: ConsolidatedBook) -> dict[str, list[Version]]:
    versions: dict[str, list[Version]] = {amendment.id: [] for amendment in book.amendments}
    for number, amendments in amendments_by_version(book).items():
        for amendment in amendments:
            versions[amendment.id].append(book.states[number])
    return versions
