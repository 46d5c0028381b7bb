"""Notes in the lock when and where each document changes a book, in case the file is ever lost."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.stages import changed_addresses
from rulebook.model.address import Address, format_address
from rulebook.model.books.book import Amendment, ConsolidatedBook
from rulebook.model.books.lock import LockedDocument
from rulebook.model.provisions.edit import EditOutcome
from rulebook.model.provisions.tree import placed_at

_MOST_PROVISIONS = 20  # beyond these, whole sections are noted


class _Footprint(NamedTuple):
    days: Sequence[date]
    known: date | None
    places: Sequence[Address]  # the empty address is the whole book


def add_footprints(
    documents: Mapping[str, LockedDocument],
    led: Mapping[str, Sequence[str]],
    book: ConsolidatedBook,
    claims: Sequence[CaveatClaim],
) -> dict[str, LockedDocument]:
    """Return the lock's documents, each with the days and provisions that it affects.

    `led` has, for each of them, the book's documents that it dates, revises or supersedes.
    """
    own = {key: [_Footprint(each.days, each.known, ())] for key, each in documents.items()}
    amendments: dict[str, list[Amendment]] = {}
    edited = _find_edited_places(book)
    for amendment in book.amendments:
        for copy in amendment.copies:
            amendments.setdefault(copy.document, []).append(amendment)
            if not amendment.withdrawn:
                days = amendment.effective or tuple(filter(None, [amendment.known]))
                own[copy.document].append(_Footprint(days, amendment.known, _list_places(amendment, edited)))
    for key, others in led.items():
        for amendment in (each for other in others for each in amendments.get(other, ())):
            own[key].append(_Footprint(amendment.effective, amendment.known, _list_places(amendment, edited)))
    for pending, first, known, about, _ in claims:
        source = pending.finding.source
        if source and source.document in own and not about and source.document not in amendments:
            own[source.document].append(_Footprint([first], known, pending.scope.cited or [()]))
    return {key: _merge_footprints(document, own[key]) for key, document in documents.items()}


def _list_places(amendment: Amendment, edited: Mapping[frozenset[str], Sequence[Address]]) -> list[Address]:
    if amendment.form.is_whole:
        return [()]
    portions = [copy.portion for copy in amendment.copies]
    aimless = [() for portion in portions for each in portion.instructions if not each.target]
    printed = [address for portion in portions for address in changed_addresses(portion)]
    applied = edited.get(frozenset(copy.document for copy in amendment.copies), ())
    return [*aimless, *printed, *applied] or [()]


def _find_edited_places(book: ConsolidatedBook) -> dict[frozenset[str], list[Address]]:
    """Return the places that each version rewords or repeals, by the version's documents.

    These are the book's addresses, which may differ from those that an excerpt prints.
    """
    places: dict[frozenset[str], list[Address]] = {}
    for version in book.versions:
        if (parent := book.parent_of(version)) and version.effective:
            places.setdefault(frozenset(version.documents), []).extend(
                placed_at(parent.root, edit.old).address
                for edit in version.changes
                if edit.old is not None and edit.outcome in (EditOutcome.REWORDED, EditOutcome.REPEALED)
            )
    return places


def _merge_footprints(document: LockedDocument, footprints: Sequence[_Footprint]) -> LockedDocument:
    places = list(_keep_outermost(place for each in footprints for place in each.places))
    if len(places) > _MOST_PROVISIONS:
        places = list(_keep_outermost(place[:1] for place in places))
    return replace(
        document,
        days=tuple(sorted({day for each in footprints for day in each.days})),
        known=min((each.known for each in footprints if each.known), default=None),
        provisions=() if () in places else tuple(sorted(map(format_address, places))),
    )


def _keep_outermost(addresses: Iterable[Address]) -> Iterator[Address]:
    unique = set(addresses)
    return (each for each in unique if all(each[:depth] not in unique for depth in range(len(each))))
