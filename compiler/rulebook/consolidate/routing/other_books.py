"""Finds what a document may mean for other books than the one that it went to."""

import shlex
from collections.abc import Iterator, Mapping
from datetime import date

from msgspec.structs import replace

from rulebook.align import thresholds
from rulebook.align.books.titles import TitleLikeness, title_nearness
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.amendments.stages import changed_addresses
from rulebook.consolidate.routing.evidence import CandidateBook
from rulebook.language.text.stems import stems
from rulebook.model.documents.document import Document
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Reach, Scope
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import Filing


def first_day_of(entry: PortionEntry, filing: Filing) -> date:
    """Return the first day on which the entry may apply."""
    return filing.effective or entry.first_day or entry.document.frame.known or date.min


def _source(document: Document, quote: str) -> Source:
    return Source(document.id, document.path, quote=quote)


def may_be_meant_for(entry: PortionEntry, book: CandidateBook, has_own_book: bool) -> bool:
    """Tell whether an amendment that did not go to this book may well be meant for it."""
    likeness = book.likeness(entry)
    if not book.shares_venue(entry):
        is_unsure = any(each.document.frame.is_issuer_guessed for each in (entry, *book.entries))
        has_same_title = stems(entry.portion.title) in map(stems, book.titles)
        return is_unsure and has_same_title and not has_own_book and book.text_fit(entry.portion) >= 0
    if has_own_book:
        return likeness >= TitleLikeness.NEAR and book.text_fit(entry.portion) > 0
    if likeness >= TitleLikeness.NEAR:
        return True
    if not entry.portion.code and book.text_fit(entry.portion) <= 0:
        return False
    evidence = book.weigh_evidence(entry)
    # An instruction quotes so few words that they can stand in any book.
    is_fitting = evidence.text > 0 and (evidence.version > 0 or not entry.portion.instructions)
    return is_fitting or evidence.code > 0


def find_nearest_book(entry: PortionEntry, books: Mapping[str, CandidateBook]) -> str:
    """Return the book whose title has most in common with the one that the entry cites, or "" if none has."""

    def nearness(book: str) -> float:
        venue = stems(entry.document.frame.issuer) | books[book].venue
        own = [stems(title) - venue for title in entry.titles]
        return max((title_nearness(a, stems(b) - venue) for a in own for b in books[book].titles), default=0)

    best = max(books, key=nearness, default="")
    return best if best and nearness(best) else ""


def claim_on_other_book(
    entry: PortionEntry, filing: Filing, near: str, outcome: Phrase
) -> tuple[CaveatClaim, Finding]:
    """Return the claim on the `near` book, and the finding for the amendment's own.

    `outcome` says what became of the amendment.
    """
    document, portion = entry
    key = " ".join(sorted(stems(portion.title)))
    finding = report(
        "book-unclear",
        Severity.WARNING,
        say(
            "An amendment to “{}” {}, but may be meant for {}. What it touches there is inferred.",
            portion.title,
            outcome,
            near,
        ),
        source=_source(document, document.frame.title or portion.title),
        advice=(say("If it is:"), f"rulebook add {{path}} --book {shlex.quote(near)}"),
        key=key,
    )
    scope = Scope(Reach.CITED, cited=tuple(changed_addresses(portion)))
    pending = PendingCaveat(finding, Caveat(Ground.OTHER_BOOK, key, portion.title), scope)
    first = first_day_of(entry, filing)
    return CaveatClaim(pending, first, document.frame.known or first), finding


def missing_book_finding(entry: PortionEntry, nearest: str) -> Finding:
    document, portion = entry
    waits = say("The document amends “{}”, which is not here, so that part is not applied.", portion.title)
    return report(
        "book-missing",
        Severity.NOTE,
        say("{} The nearest is {}.", waits, nearest) if nearest else waits,
        source=_source(document, portion.title),
        advice=[
            say(
                "If you need that book, add a text of it. If you have it under another title, "
                "add that to `titles` in its book.toml."
            )
        ],
        key=f"{document.id} {portion.language} {portion.article}",
    )


def claims_on_named_books(
    entry: PortionEntry, filing: Filing, books: Mapping[str, CandidateBook]
) -> Iterator[tuple[str, CaveatClaim]]:
    """Yield a claim on each book that is named by an amending sentence which was not applied."""
    for pending in (pending for pending in entry.document.pending if pending.names):
        named, first = stems(pending.names), first_day_of(entry, filing)
        for name, book in books.items():
            if any(
                (own := stems(title) - book.venue) and len(own & named) >= thresholds.NEAR_TITLE * len(own)
                for title in book.titles
            ):
                yield name, CaveatClaim(pending, first, entry.document.frame.known or first)


def draft_finding(document: Document) -> Finding:
    assert document.ledger.draft
    return report(
        "draft",
        Severity.WARNING,
        say("The document calls itself a draft, so it is not applied."),
        source=replace(document.ledger.draft, path=document.path),
        key=document.id,
    )
