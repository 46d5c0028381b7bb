"""Lists a book's changes: each that `upcoming` would name on some day, and those that were withdrawn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.compare import diff_withdrawn
from rulebook.emit.site.base.files import ChangeEntry
from rulebook.emit.site.base.templating import make_url
from rulebook.emit.site.base.words import in_both_languages
from rulebook.emit.site.changes.digests import DigestCache, make_digest
from rulebook.emit.site.history.summary import amendment_titles, amendments_by_version, versions_by_amendment
from rulebook.model.books.book import Amendment, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.document import Form
from rulebook.model.findings.finding import Severity
from rulebook.model.status import Language

_DAY = timedelta(days=1)


def list_changes(compiled: CompiledBook, digests: DigestCache) -> tuple[ChangeEntry, ...]:
    """Return the book's changes, the newest first."""
    book = compiled.book
    versions, owners = versions_by_amendment(book), amendments_by_version(book)
    sources = (each.source for each in compiled.findings if each.severity is not Severity.NOTE)
    findings = Counter(source.document for source in sources if source)
    changes = []
    for amendment in book.amendments:
        change = _describe_amendment(
            amendment, book, sum(findings[copy.document] for copy in amendment.copies)
        )
        changes += [
            _describe_stage(change, amendment, version, len(owners[version.number]) > 1, digests)
            for version in versions[amendment.id]
        ] or [_describe_unapplied(change, amendment, compiled)]
    for version in book.versions:
        if not owners[version.number] and digests.digest_of(version).is_news:
            changes.append(_describe_version(version, digests))
    return tuple(sorted(changes, key=lambda change: change.effective or date.max)[::-1])


def is_first_text(amendment: Amendment, version: Version) -> bool:
    """Tell whether the amendment is a full text with no version before it to compare it with."""
    return version.parent is None and amendment.form.is_whole


def _describe_amendment(amendment: Amendment, book: ConsolidatedBook, findings: int) -> ChangeEntry:
    return ChangeEntry(
        f"amendment-{amendment.id}.html",
        min(amendment.effective, default=None),
        amendment.known,
        amendment.id,
        _choose_titles(amendment, book),
        amendment.withdrawn,
        next(((each.known, each.decision.by) for each in reversed(amendment.redated)), None),
        labels=(("full-text",),) if amendment.form is Form.FULL_TEXT else (),
        findings=findings,
    )


def _choose_titles(amendment: Amendment, book: ConsolidatedBook) -> dict[Language, str]:
    """Return the amendment's titles. All full texts have the book's title, so they go by their days."""
    has_own_title = any(title and title != book.titles.get(key) for key, title in amendment.titles.items())
    if has_own_title or not (amendment.form.is_whole and amendment.effective):
        return amendment_titles(amendment)
    return {key: text.format(amendment.effective[0]) for key, text in in_both_languages("text-of").items()}


def _describe_stage(
    change: ChangeEntry, amendment: Amendment, version: Version, is_shared: bool, digests: DigestCache
) -> ChangeEntry:
    is_first = is_first_text(amendment, version)
    return replace(
        change,
        effective=version.start,
        is_shared=is_shared,
        status=version.status,
        why=version.why,
        labels=tuple(_label_stage(amendment, version)),
        remarks=("first-text",) if is_first else ("together",) * is_shared,
        digest=None if is_first else digests.digest_of(version),
    )


def _label_stage(amendment: Amendment, version: Version) -> Iterator[tuple[str, ...]]:
    day = version.start
    if day in amendment.effective and amendment.form is Form.FULL_TEXT:
        yield ("full-text",)
    if day in amendment.effective and len(amendment.effective) > 1:
        yield "stage", str(amendment.effective.index(day) + 1), str(len(amendment.effective))
    if any(day - last == _DAY for last in amendment.last_days):
        yield ("temporary-end",)
    elif day not in amendment.effective and version.turns_a_table:
        yield ("own-date",)


def _describe_unapplied(change: ChangeEntry, amendment: Amendment, compiled: CompiledBook) -> ChangeEntry:
    taken_back = list(diff_withdrawn(compiled, {copy.document for copy in amendment.copies}))
    if taken_back:
        return replace(change, remarks=("taken-back",), digest=make_digest(compiled, taken_back[-1]))
    is_waiting = not (amendment.effective or amendment.withdrawn)
    return replace(change, remarks=("waits-for-date" if is_waiting else "not-in-a-version",))


def _describe_version(version: Version, digests: DigestCache) -> ChangeEntry:
    return ChangeEntry(
        make_url("compare.html", from_=version.start - _DAY, to=version.start),
        version.start,
        version.known,
        is_amendment=False,
        status=version.status,
        why=version.why,
        digest=digests.digest_of(version),
    )
