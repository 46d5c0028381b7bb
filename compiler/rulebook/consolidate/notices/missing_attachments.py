"""Warns of a cover letter whose attachment is missing, and weakens what the letter names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date
from functools import partial

from msgspec.structs import replace

from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.notices.book_profiles import BookProfile
from rulebook.language.documents import notice_words as words
from rulebook.language.periods.dated_figures import has_all_stems
from rulebook.language.text.stems import plain_words, stem, stems
from rulebook.model.address import Address
from rulebook.model.documents.circular import BookChange, DayRole
from rulebook.model.documents.document import Circular, Document, RevisionKind
from rulebook.model.documents.notice import number_key
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import join_phrases, say
from rulebook.model.settings import Filing


def _find_changed_figures(
    letter: Circular, profiles: Sequence[BookProfile]
) -> dict[str, dict[BookChange, list[Address]]]:
    """Return, by book, where the figures stand that the letter sets in prose."""
    found: dict[str, dict[BookChange, list[Address]]] = {}
    for change in (change for change in letter.changes if change.subject):
        is_named = partial(_has_subject, stems(change.subject))
        places = {profile.id: profile.find_provisions(is_named) for profile in profiles}
        # "The fee", and a fee that no book calls so, may be any.
        if words.BARE_FEE.fullmatch(change.subject) or (
            words.FEE.search(change.subject) and not any(places.values())
        ):
            places = {profile.id: profile.find_provisions(words.CHARGES.search) for profile in profiles}
        for book in filter(places.__getitem__, places):
            found.setdefault(book, {})[change] = places[book]
    return found


def _has_subject(subject: frozenset[str], text: str) -> bool:
    return has_all_stems(frozenset(map(stem, plain_words(text))), subject)


def announces_changes(letter: Circular, profiles: Sequence[BookProfile]) -> bool:
    """Tell whether the letter says that a book is amended, or sets a figure of one in prose."""
    is_named = any(c.is_certain or any(v.is_named_in(c) for v in profiles) for c in letter.changes)
    return is_named or bool(_find_changed_figures(letter, profiles))


def belongs_to_a_book(document: Document, filing: Filing, profiles: Sequence[BookProfile]) -> bool:
    """Tell whether a book has the letter's attachment, or the announcement that the letter revises."""
    letter = document.circular or Circular()
    return any(
        profile.has_circular(letter.number) or _revises_book(document, filing, profile)
        for profile in profiles
    )


def _revises_book(document: Document, filing: Filing, profile: BookProfile) -> bool:
    letter = document.circular or Circular()
    return (
        document.id in profile.revisers
        or filing.supersedes in profile.documents
        or any(
            profile.has_circular(revision.number) or revision.issued in profile.issued
            for revision in letter.revisions
            if revision.kind is not RevisionKind.RECALLS
        )
    )


def claims_for_missing_attachments(
    document: Document, letter: Circular, filing: Filing, profiles: Sequence[BookProfile]
) -> Iterator[tuple[str, CaveatClaim]]:
    """Yield a claim on each book that the cover may mean and that lacks its attachment.

    Where it means none that is here, and no attachment has come, the claim's book is "".
    """
    named = {v.id: own for v in profiles if (own := [c for c in letter.changes if v.is_named_in(c)])}
    certain = [change for change in letter.changes if change.is_certain]
    unnamed = [c for c in letter.changes if not c.names_book and not any(c in own for own in named.values())]
    if not named and certain and not belongs_to_a_book(document, filing, profiles):
        # It speaks only of "the amendments", or gives a title in a language in which no book has one.
        is_vague = all(change in unnamed for change in certain)
        is_foreign = not any(document.language in profile.languages for profile in profiles)
        named = {profile.id: certain for profile in profiles if is_vague or is_foreign}
        if not named:
            yield "", _make_claim(document, letter, certain[0], None, None)
    figures = (
        {}
        if named or certain or belongs_to_a_book(document, filing, profiles)
        else _find_changed_figures(letter, profiles)
    )
    named |= {book: list(own) for book, own in figures.items()}
    for profile in (profile for profile in profiles if profile.id in named):
        changes = [*named[profile.id], *unnamed]
        starts = _start_days(letter, named[profile.id], filing)
        # An attachment need not carry the number, but one that carries another is not this letter's.
        has_come = any(day in starts and not (number and letter.number) for day, number in profile.days)
        if has_come or belongs_to_a_book(document, filing, [profile]):
            continue
        cited = dict.fromkeys(address for change in changes for address in change.cited)
        scope = Scope(Reach.CITED, cited=() if any(change.is_open for change in changes) else tuple(cited))
        if places := figures.get(profile.id):
            scope = Scope(
                Reach.CITED, cited=tuple(dict.fromkeys(at for own in places.values() for at in own))
            )
        yield profile.id, _make_claim(document, letter, changes[0], min(starts, default=None), scope)


def claims_for_further_books(
    document: Document, letter: Circular, profiles: Sequence[BookProfile]
) -> Iterator[tuple[str, CaveatClaim]]:
    """For a cover with some of its attachments, yield a claim on each other book that it says is amended."""
    certain = replace(letter, changes=tuple(change for change in letter.changes if change.is_certain))
    named = [profile for profile in profiles if any(map(profile.is_named_in, certain.changes))]
    if named:
        yield from claims_for_missing_attachments(
            replace(document, circular=certain), certain, Filing(), named
        )


def _start_days(letter: Circular, changes: Sequence[BookChange], filing: Filing) -> set[date]:
    """Return the days in the sentences on these changes, else the letter's starts, else any that it gives."""
    if filing.effective:
        return {filing.effective}
    dates = [each for each in letter.dates if each.role in (DayRole.START, DayRole.EVENT)]
    quotes = {change.source.quote for change in changes}
    beside = {each.day for each in dates if each.source.quote in quotes}
    return (
        beside or {each.day for each in dates if each.role is DayRole.START} or {each.day for each in dates}
    )


def _make_claim(
    document: Document, letter: Circular, change: BookChange, start: date | None, scope: Scope | None
) -> CaveatClaim:
    name = say("circular {}", letter.number) if letter.number else say("a letter")
    first = start or letter.issued
    announces = say("{} announces changes to a book, and their text is not here.", name.capitalised())
    effect = say("What it names is inferred from {}.", first) if first else say("What it names is inferred.")
    key = f"{number_key(letter.number) or document.id} {letter.issued}"
    finding = report(
        "attachment-missing",
        Severity.WARNING,
        join_phrases(" ", (announces, effect)) if scope else announces,
        source=replace(change.source, path=document.path),
        key=key,
    )
    pending = PendingCaveat(
        finding,
        Caveat(Ground.ATTACHMENT_MISSING, key, name),
        scope or Scope(Reach.WORDS),
    )
    return CaveatClaim(pending, first or date.min, letter.issued or first or date.min)
