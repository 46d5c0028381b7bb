"""Attaches to each document the letters in other files that speak of it: its cover, and later revisions.

A letter names an announcement by number, by ordinal or by date, or describes it.
"""

from collections.abc import Iterator, Mapping, Sequence, Set
from datetime import date
from itertools import chain

from msgspec.structs import replace

from rulebook.align.covers.dates import apply_cover
from rulebook.align.covers.subjects import names_book
from rulebook.align.matcher import group_by
from rulebook.consolidate.routing.issuers import may_be_same_issuer
from rulebook.language.documents import cover_words
from rulebook.language.documents.cover_topics import THE_CHANGES
from rulebook.language.text.stems import stems
from rulebook.model.documents.document import Cover, CoverDate, Document, Letter, Revision, RevisionKind
from rulebook.model.findings.finding import Source
from rulebook.model.settings import BookSettings

_ByNumber = Mapping[str, Sequence[Document]]  # all documents; those with no number are under ""


def attach_letters(documents: Sequence[Document], books: Sequence[BookSettings]) -> list[Document]:
    """Return the documents, each with the dates of the cover of its number and the letters that revise it."""
    by_number = group_by(documents, lambda document: document.frame.number)
    covered = {
        document.id: _apply_cover(document, _files_of_circular(document, by_number)) for document in documents
    }
    by_number = group_by(covered.values(), lambda document: document.frame.number)
    superseded = {key: f.supersedes for book in books for key, f in book.filings.items() if f.supersedes}
    withdrawn = {made.document for book in books for made in book.withdrawals} | set(superseded.values())
    letters: dict[str, list[Letter]] = {}
    for writer in covered.values():
        if writer.id not in withdrawn and not writer.ledger.draft:
            for key, letter in _letters_of(writer, covered.get(superseded.get(writer.id, "")), by_number):
                letters.setdefault(key, []).append(letter)
    revised = (
        replace(document, letters=tuple(sorted(letters[key], key=_time_order)))
        if key in letters
        else document
        for key, document in covered.items()
    )
    misread = [each for each in documents if each.stale_corrections and each.id not in withdrawn]
    return [_with_stale_corrections(document, misread) for document in revised]


def _with_stale_corrections(document: Document, misread: Sequence[Document]) -> Document:
    """Return the document with a caveat for each correction of its cover or letters that no longer fits."""
    pending = tuple(
        replace(each, finding=replace(each.finding, source=replace(each.finding.source, path=writer.path)))
        for writer in misread
        if document.portions and writer.id != document.id and document.is_led_by(writer)
        if is_same_venue(writer, document) and (writer.cover or writer.revisions or not writer.portions)
        for each in writer.stale_corrections
        if each.finding.source and not each.scope.origins
    )
    return replace(document, pending=document.pending + pending) if pending else document


def _files_of_circular(document: Document, by_number: _ByNumber) -> list[Document]:
    """Return all the files of the circular that the document belongs to."""
    number = document.frame.number
    return [part for part in by_number[number] if is_same_venue(part, document)] if number else [document]


def _letters_of(
    writer: Document, superseded: Document | None, by_number: _ByNumber
) -> Iterator[tuple[str, Letter]]:
    """Yield the writer's letters, each with the id of a document that it revises.

    `superseded` is the document that `--supersedes` names.
    """
    attachments = tuple(part.id for part in _files_of_circular(writer, by_number) if part.portions)
    flagged = None if attachments else superseded
    for revision, source in _revisions_of(writer, flagged):
        if attachments and not revision.name:
            continue
        named = (
            _files_of_circular(flagged, by_number)
            if flagged
            else _find_named(revision, writer, by_number, {writer.id})
        )
        named = [document for document in named if document.portions]
        letter = _make_letter(writer, revision, source, attachments, named)
        letter = replace(letter, is_sure=_is_unambiguous(revision, writer, named, by_number))
        yield from ((document.id, letter) for document in named)


def _time_order(letter: Letter) -> tuple[date, str, str]:
    return letter.known or date.min, letter.number.rjust(8), letter.id


def _apply_cover(document: Document, parts: Sequence[Document]) -> Document:
    covers = (part for part in parts if part.cover and not document.cover)
    letter = min(covers, key=lambda cover: cover.language != document.language, default=None)
    if not letter or not letter.cover:
        return document
    frame = document.frame
    frame = replace(
        frame, published=letter.frame.known or frame.published, issuer=frame.issuer or letter.frame.issuer
    )
    titles = [portion.title for part in parts for portion in part.portions]
    # The letter's dates are the attachment's, whether or not they were understood.
    mentions = (replace(m, source=replace(m.source, path=letter.path)) for m in letter.ledger.dates)
    return replace(
        document,
        frame=frame,
        portions=tuple(apply_cover(portion, letter.cover, frame, titles) for portion in document.portions),
        ledger=replace(document.ledger, dates=(*document.ledger.dates, *mentions)),
        separate_cover=letter.cover,
    )


def _revisions_of(writer: Document, flagged: Document | None) -> Iterator[tuple[Revision, Source]]:
    """Yield the revisions that were understood, and those that only the audit has seen.

    `flagged` is the document that `--supersedes` names, which overrules both.
    """
    seen = dict(reversed(writer.ledger.revises))
    own = [(r, seen.pop(r.number, Source(writer.id, quote=r.printed))) for r in writer.revisions]
    if flagged:
        fitting = (pair for pair in own if pair[0].number in ("", flagged.frame.number))
        revision, source = next(fitting, (Revision(RevisionKind.RECALLS, ""), Source(writer.id)))
        operative = revision.operative if revision.kind is not RevisionKind.RECALLS else ()
        if revision.kind in (RevisionKind.RECALLS, RevisionKind.REPLACES, RevisionKind.CORRECTS):
            has_days = writer.cover and writer.cover.dates
            revision = replace(revision, kind=RevisionKind.POSTPONES if has_days else RevisionKind.WITHDRAWS)
        yield replace(revision, is_given=True, operative=operative), source
    else:
        yield from own
        yield from ((Revision(RevisionKind.RECALLS, "", number), source) for number, source in seen.items())


def _make_letter(
    writer: Document,
    revision: Revision,
    source: Source,
    attachments: tuple[str, ...],
    named: Sequence[Document],
) -> Letter:
    cover, is_main = writer.cover or Cover(), not attachments and _is_main_revision(revision, writer)
    elsewhere = " ".join(each.printed for each in writer.revisions if each.name != revision.name)

    def is_for_it(said: CoverDate) -> bool:
        printed = said.stages[0].printed if said.stages else said.subject
        is_of_another = printed in elsewhere and printed not in revision.printed and not revision.is_given
        return (is_main and not is_of_another) or (bool(said.about) and printed in revision.printed)

    mentions = [m for m in writer.ledger.dates if is_main and m.printed not in elsewhere]
    return Letter(
        writer.id,
        writer.frame.number,
        writer.frame.known,
        writer.language,
        replace(source, path=writer.path),
        revision,
        tuple(said for said in cover.dates if is_for_it(said) or said.about == revision.name != ""),
        cover.called_off,
        tuple(replace(m, source=replace(m.source, path=writer.path)) for m in mentions),
        attachments,
        tuple(portion.title for document in named for portion in document.portions),
        noticed=tuple(source for number, source in writer.ledger.revises if number == revision.number),
    )


def _is_main_revision(revision: Revision, writer: Document) -> bool:
    """Tell whether the letter's days are about this announcement, even where they do not name it."""
    revising = [each for each in writer.revisions if each.kind is not RevisionKind.RECALLS]
    return revision.is_given or (revising or list(writer.revisions)) in ([], [revision])


def _find_named(revision: Revision, writer: Document, by_number: _ByNumber, seen: Set[str]) -> list[Document]:
    """Return the documents that a revision names. A letter with no text leads on to what it has revised."""
    documents = by_number.get(revision.number, ()) if revision.number else chain(*by_number.values())
    named = [d for d in documents if d.id not in seen and _is_named(d, revision, writer)]
    if not revision.name:
        named = [d for d in named if _is_described(d, revision, writer)] or named
    for letter in [document for document in named if not document.portions]:
        for earlier in letter.revisions:
            if earlier.kind in (RevisionKind.POSTPONES, RevisionKind.EXTENDS):
                named += _find_named(earlier, letter, by_number, seen | {letter.id})
    return list({document.id: document for document in named}.values())


def _is_named(document: Document, revision: Revision, writer: Document) -> bool:
    """Tell whether a revision names the document.

    One with no name may mean any that is yet to start or end.
    """
    frame = document.frame
    if frame.number and frame.number == writer.frame.number:
        return False
    if revision.number:
        return frame.number == revision.number and _is_of_series(document, revision, writer)
    if revision.ordinal:
        is_named = frame.ordinal == revision.ordinal and _may_be_of_book(document, revision, writer)
    elif revision.issued:
        is_named = revision.issued in (frame.published, frame.signed, frame.decided)
    else:
        is_named = not writer.portions and document.amends and _is_pending(document, writer.frame.known)
    return is_named and is_same_venue(document, writer)


def _is_of_series(document: Document, revision: Revision, writer: Document) -> bool:
    """Tell whether the document is of the series meant: the writer's, unless the revision names another."""
    if revision.series and document.frame.series and stems(revision.series) & stems(document.frame.series):
        return _is_same_series(revision.series, document.frame.series)
    return is_same_venue(document, writer)


def _may_be_of_book(document: Document, revision: Revision, writer: Document) -> bool:
    """Tell whether the document may be of the book meant, since each book counts its own ordinances.

    An ordinance that names no book means its own.
    """
    is_book_given = cover_words.ORDINANCE_TO_A_BOOK.search(revision.printed)
    words = revision.printed if is_book_given else " ".join(portion.title for portion in writer.portions)
    return not words or any(names_book(words, p.title, document.frame.issuer) for p in document.portions)


def _is_pending(document: Document, day: date | None) -> bool:
    starts = [stage.effective or date.max for portion in document.portions for stage in portion.stages]
    ends = [expiry.last_day for portion in document.portions for expiry in portion.expiries]
    return bool(day and (document.frame.known or day) <= day <= max((*starts, *ends), default=date.min))


def _is_described(document: Document, revision: Revision, writer: Document) -> bool:
    """Tell whether the letter quotes the document's day or, where it quotes none, names its book."""
    if called_off := writer.any_cover.called_off:
        starts = {stage.effective for portion in document.portions for stage in portion.stages}
        ends = {expiry.last_day for portion in document.portions for expiry in portion.expiries}
        return not (starts | ends).isdisjoint(called_off)
    return any(names_book(revision.printed, p.title, document.frame.issuer) for p in document.portions)


def _is_unambiguous(
    revision: Revision, writer: Document, named: Sequence[Document], by_number: _ByNumber
) -> bool:
    """Tell whether the letter's words name this announcement and no other."""
    if revision.is_given:
        return True
    others = {d.id for number in revision.cited_beside for d in by_number.get(number, ()) if d.portions}
    if not others <= {document.id for document in named}:
        return False
    if revision.number:
        # To withdraw a letter that has postponed an announcement is not to withdraw the announcement.
        is_direct = all(document.frame.number == revision.number for document in named)
        return (
            is_direct
            or revision.kind is not RevisionKind.WITHDRAWS
            or bool(THE_CHANGES.search(revision.printed))
        )
    # Several announcements can share a day. Translations and attachments of one do not count.
    announcements = {
        d.frame.number or (d.portions[0].title, d.frame.ordinal)
        for d in named
        if d.language == named[0].language
    }
    return len(announcements) == 1 and bool(revision.name or _is_described(named[0], revision, writer))


def is_same_venue(one: Document, other: Document) -> bool:
    ours, theirs = one.frame, other.frame
    return may_be_same_issuer(ours.issuer, theirs.issuer) and _is_same_series(ours.series, theirs.series)


def _is_same_series(one: str, other: str) -> bool:
    """Tell whether two series may be one. A clearing house numbers its circulars apart from its exchange."""
    return not (one and other) or (_branches(one) == _branches(other) and bool(stems(one) & stems(other)))


def _branches(series: str) -> frozenset[str]:
    return stems(" ".join(cover_words.BRANCH.findall(series)))
