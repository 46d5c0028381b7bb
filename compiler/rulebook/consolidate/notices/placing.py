"""Sorts the letters of a corpus into notices and covers, and files each under its venue."""

from collections.abc import Mapping, Sequence, Set
from datetime import date

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.consolidate.notices.book_profiles import BookProfile
from rulebook.consolidate.notices.missing_attachments import (
    announces_changes,
    belongs_to_a_book,
    claims_for_further_books,
    claims_for_missing_attachments,
)
from rulebook.consolidate.notices.revised_days import mark_revised_notices
from rulebook.consolidate.routing.issuers import is_same_issuer_name, venue_slug
from rulebook.consolidate.routing.other_books import draft_finding
from rulebook.consolidate.routing.route import Routing
from rulebook.language.documents import cover_topics, notice_words
from rulebook.model.documents.circular import DayRole, NoticeDate
from rulebook.model.documents.document import Circular, Document, RevisionKind
from rulebook.model.documents.notice import NO_VENUE, NOTICES, Notice, NoticeCopy, number_key
from rulebook.model.findings.finding import Finding, Source
from rulebook.model.settings import BookSettings, Filing


def place_letters(
    routing: Routing,
    documents: Sequence[Document],
    folders: Mapping[str, str],
    books: Sequence[BookSettings],
    presets: Sequence[BookSettings],
) -> list[Notice]:
    """Return the notices, the earliest first. Add each letter's home, findings and claims to `routing`."""
    letters = [(document, document.circular) for document in documents if document.circular]
    _report_other_documents(routing, documents)
    covers = [(document, document.cover_letter) for document in documents if document.cover_letter]
    if not letters and not covers:
        return []
    filings = {key: filing for book in books for key, filing in book.filings.items()}
    pins = {key: book.id for book in books for key, filing in book.filings.items() if filing.pinned}
    withdrawn = {made.document: made.on for book in books for made in book.withdrawals}
    replaced = {filing.supersedes for filing in filings.values()}
    titles = group_by([*books, *presets], lambda settings: settings.id)
    profiles = [
        BookProfile.of(
            book, pairs, [*titles.get(book, ()), *titles.get(routing.presets.get(book, ""), ())], filings
        )
        for book, pairs in sorted(routing.portions.items())
    ]
    for document, letter in (
        each for each in covers if each[0].id not in {*withdrawn, *replaced, *routing.drafts}
    ):
        venue = routing.homes.get(document.id, "").partition("/")[0]
        others = [v for v in profiles if v.venue == venue and document.id not in v.documents]
        for book, claim in claims_for_further_books(document, letter, others):
            routing.claims.setdefault(book, []).append(claim)
    issuers = {document.id: letter.issuer for document, letter in letters if document.id not in pins}
    venues = _find_venues(issuers, folders, profiles, presets)
    translations = group_by(letters, lambda pair: _translation_key(pair[0]))
    plain = {number_key(letter.number) for _, letter in letters if not announces_changes(letter, ())}
    copies: list[tuple[str, NoticeCopy]] = []
    for document, letter in letters:
        key, filing = document.id, filings.get(document.id, Filing())
        venue = pins[key].partition("/")[0] if key in pins else venues[key]
        own = [profile for profile in profiles if profile.is_of(venue, document)]
        is_declared = filing.form == "notice"
        letter = replace(
            letter,
            changes=tuple(c for _, each in translations[_translation_key(document)] for c in each.changes),
        )
        is_cover = not is_declared and (
            announces_changes(letter, own)
            or belongs_to_a_book(document, filing, own)
            or _revises_missing_announcement(document, plain)
        )
        if not is_cover:
            routing.homes[key] = f"{venue}/{NOTICES}"
        elif key not in folders and (document.as_rule_text or not belongs_to_a_book(document, filing, own)):
            # In a book's folder, its sections would count as that book's text.
            routing.homes[key] = f"{venue}/circulars"
        findings = _own_findings(document, filing)
        if document.ledger.draft and not (is_declared or filing.effective):
            routing.drafts.add(key)
            findings.append(draft_finding(document))
        elif not is_cover:
            copies.append((venue, NoticeCopy(key, document.path, document.format, document.language, letter)))
        elif key not in withdrawn and key not in replaced:
            for book, claim in claims_for_missing_attachments(document, letter, filing, own):
                if book:
                    routing.claims.setdefault(book, []).append(claim)
                else:
                    findings.append(claim.pending.finding)
        _add_findings(routing, document, [] if key in withdrawn else findings)
    notices = [_make_notice(venue, group, filings, withdrawn) for venue, group in _group_by_notice(copies)]
    notices.sort(key=lambda notice: (notice.issued or date.min, notice.venue, notice.number, notice.id))
    return mark_revised_notices(notices, filings)


def _report_other_documents(routing: Routing, documents: Sequence[Document]) -> None:
    """Report the findings of the documents that have neither a book's text nor a circular."""
    for document in (each for each in documents if not each.portions and not each.circular):
        unread = [finding for finding in document.findings if finding.code == "not-a-notice"]
        stale = list(dict.fromkeys(each.finding for each in document.stale_corrections))
        is_told = stale and any(each.portions and each.is_led_by(document) for each in documents)
        _add_findings(routing, document, unread if is_told else unread + stale)


def _translation_key(document: Document) -> tuple[str, date | None]:
    """Return what a letter shares with its translation."""
    letter = document.circular or Circular()
    return number_key(letter.number) if letter.number and letter.issued else document.id, letter.issued


def _revises_missing_announcement(document: Document, notices: Set[str]) -> bool:
    """Tell whether the letter revises "the changes" of an announcement that is not here."""
    return any(
        revision.kind is not RevisionKind.RECALLS
        and revision.number not in notices - {""}
        and cover_topics.THE_CHANGES.search(revision.printed)
        and revision.name
        for revision in document.revisions
    )


def _add_findings(routing: Routing, document: Document, findings: Sequence[Finding]) -> None:
    home = routing.homes[document.id]
    for finding in findings:
        source = finding.source and replace(finding.source, path=document.path)
        routing.findings.setdefault(home, []).append(replace(finding, book=home, source=source))


def _own_findings(document: Document, filing: Filing) -> list[Finding]:
    """Return the findings on what could not be read. A day from the user settles one that reads two ways."""
    findings = dict.fromkeys((*document.findings, *(pending.finding for pending in document.pending)))
    settled = ("not-applied", "ambiguous-date") if filing.effective else ("not-applied",)
    return [finding for finding in findings if finding.code not in settled]


def _group_by_notice(copies: Sequence[tuple[str, NoticeCopy]]) -> list[tuple[str, list[NoticeCopy]]]:
    """Group the files of one number and one day. An attachment, which has no day, joins the first group."""
    groups: list[tuple[str, list[NoticeCopy]]] = []
    by_number = group_by(
        copies, lambda each: (each[0], number_key(each[1].circular.number) or each[1].document)
    )
    for same in by_number.values():
        first = min((copy.circular.issued for _, copy in same if copy.circular.issued), default=None)
        ranked = sorted(same, key=lambda e: (not e[1].circular.issued, e[1].language != "en", e[1].document))
        by_day = group_by([(copy.circular.issued or first, copy) for _, copy in ranked], lambda each: each[0])
        groups += [(same[0][0], [copy for _, copy in group]) for group in by_day.values()]
    return groups


def _make_notice(
    venue: str, copies: Sequence[NoticeCopy], filings: Mapping[str, Filing], withdrawn: Mapping[str, date]
) -> Notice:
    return Notice(
        venue,
        tuple(copies),
        copies[0].circular.issued,
        tuple(dict.fromkeys(product for copy in copies for product in copy.circular.products)),
        tuple(
            each for copy in copies for each in _dates_with_flags(copy, filings.get(copy.document, Filing()))
        ),
        min((withdrawn[copy.document] for copy in copies if copy.document in withdrawn), default=None),
    )


def _dates_with_flags(copy: NoticeCopy, filing: Filing) -> list[NoticeDate]:
    """Return a notice's dates. `--effective` replaces its start or its only day, and `--until` its end."""
    letter: Circular = copy.circular
    dates = [replace(each, source=replace(each.source, path=copy.path)) for each in letter.dates]
    events = {each.day for each in dates if each.role in (DayRole.START, DayRole.EVENT)}
    for day, role, flag in (
        (filing.effective, DayRole.START, "--effective"),
        (filing.until, DayRole.END, "--until"),
    ):
        if not day or any(each.day == day and each.role.is_announced for each in dates):
            continue
        void = (
            events if role is DayRole.START and len(events) == 1 else {d.day for d in dates if d.role is role}
        )
        dates = [replace(each, role=DayRole.FORMER) if each.day in void else each for each in dates]
        dates.append(NoticeDate(day, role, Source(copy.document, copy.path, quote=f"Given with {flag}.")))
    return dates


def _find_venues(
    issuers: Mapping[str, str],
    folders: Mapping[str, str],
    profiles: Sequence[BookProfile],
    presets: Sequence[BookSettings],
) -> dict[str, str]:
    """Return each letter's venue: that of its issuer's books, else of its filed letters, else a new one."""
    of_books = sorted({(profile.venue, name) for profile in profiles for name in profile.senders})
    of_letters = sorted({(_venue_of(folders[key]), name) for key, name in issuers.items() if key in folders})
    of_presets = [
        (_venue_of(preset.id), name)
        for preset in presets
        for name in (
            _venue_of(preset.id),
            preset.issuer,
            *(notice_words.QUALIFIER.split(t)[-1] for t in preset.titles),
        )
    ]
    of_names = sorted({(venue_slug(name), name) for name in issuers.values()})
    known = [*of_books, *of_letters, *of_presets, *of_names]
    fitting = {
        issuer: [
            venue for venue, name in known if venue and (name == issuer or is_same_issuer_name(issuer, name))
        ]
        for issuer in set(issuers.values()) - {""}
    }
    return {
        key: next(iter(fitting.get(issuer, ())), _venue_of(folders.get(key, NO_VENUE)))
        for key, issuer in issuers.items()
    }


def _venue_of(book: str) -> str:
    return book.partition("/")[0]
