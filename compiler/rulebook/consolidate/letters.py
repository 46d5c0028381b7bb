"""Brings to each document what letters in other files say of it: its own cover, and later revisions."""

from collections.abc import Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.align.covers import under_cover
from rulebook.align.matcher import grouped
from rulebook.consolidate.named_announcements import ByNumber, is_same_venue, is_sure, named_by
from rulebook.model.document import Cover, CoverDate, Document, Letter, Revision, RevisionKind
from rulebook.model.finding import Source
from rulebook.model.settings import BookSettings


def with_letters(documents: Sequence[Document], books: Sequence[BookSettings]) -> list[Document]:
    """An attachment takes its dates from the cover of its number. Any document learns who revises it."""
    by_number = grouped(documents, lambda document: document.frame.number)
    covered = {document.id: _with_cover(document, _parts_of(document, by_number)) for document in documents}
    by_number = grouped(covered.values(), lambda document: document.frame.number)
    superseded = {key: f.supersedes for book in books for key, f in book.filings.items() if f.supersedes}
    withdrawn = {made.document for book in books for made in book.withdrawals} | set(superseded.values())
    letters: dict[str, list[Letter]] = {}
    for writer in covered.values():
        if writer.id not in withdrawn and not writer.ledger.draft:
            for key, letter in _letters_of(writer, covered.get(superseded.get(writer.id, "")), by_number):
                letters.setdefault(key, []).append(letter)
    revised = (
        replace(document, letters=tuple(sorted(letters[key], key=_in_time))) if key in letters else document
        for key, document in covered.items()
    )
    misread = [each for each in documents if each.stale_corrections and each.id not in withdrawn]
    return [_with_stale_corrections(document, misread) for document in revised]


def _with_stale_corrections(document: Document, misread: Sequence[Document]) -> Document:
    """A correction of its cover or of a later letter that no longer fits questions what it changes."""
    pending = tuple(
        replace(each, finding=replace(each.finding, source=replace(each.finding.source, path=writer.path)))
        for writer in misread
        if document.portions and writer.id != document.id and document.is_led_by(writer)
        if is_same_venue(writer, document) and (writer.cover or writer.revisions or not writer.portions)
        for each in writer.stale_corrections
        if each.finding.source and not each.scope.origins
    )
    return replace(document, pending=document.pending + pending) if pending else document


def _parts_of(document: Document, by_number: ByNumber) -> list[Document]:
    """All the files of one circular."""
    number = document.frame.number
    return [part for part in by_number[number] if is_same_venue(part, document)] if number else [document]


def _letters_of(
    writer: Document, superseded: Document | None, by_number: ByNumber
) -> Iterator[tuple[str, Letter]]:
    """Each with the id of a document that it revises. `superseded`: what `--supersedes` names."""
    attachments = tuple(part.id for part in _parts_of(writer, by_number) if part.portions)
    flagged = None if attachments else superseded
    for revision, source in _revisions(writer, flagged):
        if attachments and not revision.name:
            continue
        named = (
            _parts_of(flagged, by_number) if flagged else named_by(revision, writer, by_number, {writer.id})
        )
        named = [document for document in named if document.portions]
        letter = _letter(writer, revision, source, attachments, named)
        letter = replace(letter, is_sure=is_sure(revision, writer, named, by_number))
        yield from ((document.id, letter) for document in named)


def _in_time(letter: Letter) -> tuple[date, str, str]:
    return letter.known or date.min, letter.number.rjust(8), letter.id


def _with_cover(document: Document, parts: Sequence[Document]) -> Document:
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
        portions=tuple(under_cover(portion, letter.cover, frame, titles) for portion in document.portions),
        ledger=replace(document.ledger, dates=(*document.ledger.dates, *mentions)),
        separate_cover=letter.cover,
    )


def _revisions(writer: Document, flagged: Document | None) -> Iterator[tuple[Revision, Source]]:
    """Those that were understood, and those that only the audit has seen. `--supersedes` overrules both."""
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


def _letter(
    writer: Document,
    revision: Revision,
    source: Source,
    attachments: tuple[str, ...],
    named: Sequence[Document],
) -> Letter:
    cover, is_main = writer.cover or Cover(), not attachments and _is_main(revision, writer)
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


def _is_main(revision: Revision, writer: Document) -> bool:
    """The letter's days are about this announcement, even where their sentences do not name it."""
    revising = [each for each in writer.revisions if each.kind is not RevisionKind.RECALLS]
    return revision.is_given or (revising or list(writer.revisions)) in ([], [revision])
