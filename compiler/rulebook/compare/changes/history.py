"""Lists versions in time: those of each book, the history of one subject, and what is yet to come."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.compare.changes.difference import diff_versions
from rulebook.compare.text.lookup import (
    find_in_versions,
    find_nearest_provision,
    is_unknown_heading,
    make_provision_error,
)
from rulebook.compare.text_diff.provisions import describe_renumbering
from rulebook.compare.values.parameters import diff_parameters, make_name_error, matches_name
from rulebook.compare.values.rows import find_keys_in_history
from rulebook.language.structure.citations import parse_reference
from rulebook.model.address import format_address
from rulebook.model.answers.display_names import book_title, document_name
from rulebook.model.answers.queries import (
    BookList,
    Change,
    Difference,
    Event,
    History,
    ListedBook,
    ListedVersion,
    ParameterChange,
    ProvisionChange,
    Upcoming,
)
from rulebook.model.books.book import Amendment, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.errors import NothingKnownError
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.provisions.address_resolution import status_of_vacancy
from rulebook.model.provisions.tree import PlacedProvision, subordinates, walk
from rulebook.model.status import Language, Status


def list_books(books: Sequence[ConsolidatedBook]) -> BookList:
    def list_versions(book: ConsolidatedBook) -> Iterator[ListedVersion]:
        for version in book.versions:
            if version.listed:
                documents = tuple(document_name(book, document) for document in version.documents)
                yield ListedVersion(version.effective, version.known, version.status, documents)

    return BookList(
        tuple(ListedBook(b.id, book_title(b), b.languages, tuple(list_versions(b))) for b in books)
    )


def trace_history(
    compiled: CompiledBook,
    subject: str | None = None,
    known_on: date | None = None,
    language: Language | None = None,
) -> History:
    """Return the events of the book, or of the provision, parameter or row that `subject` names.

    An address means the provision that had it last.
    """
    book = compiled.book
    timeline = book.timeline(known_on)
    if not subject:
        events = (_describe_version(compiled, version, language) for version in timeline)
        kept = (e for v, e in zip(timeline, events, strict=True) if v.listed or e.difference.parameters)
        return History(book.id, "", tuple(kept))
    if parameters := tuple(p for p in compiled.parameters if matches_name(subject, p.name, *p.aliases)):
        narrowed = replace(compiled, parameters=parameters)
        return History(book.id, subject, tuple(_list_parameter_events(narrowed, timeline, language)))
    reference = parse_reference(subject)
    found = find_in_versions(reversed(timeline), reference.address) if reference else None
    if not found and (rows := tuple(_list_row_events(compiled, subject, timeline, language))):
        return History(book.id, subject, rows)
    if reference is None or is_unknown_heading(book, reference):
        is_near_heading = reference and timeline and find_nearest_provision(timeline[-1].root, subject)
        looks_like_name = (
            subject.replace(".", "_").isidentifier() and compiled.parameters and not is_near_heading
        )
        raise make_name_error(compiled, subject) if looks_like_name else make_provision_error(book, subject)
    if found is None:
        error = make_provision_error(book, subject)
        if timeline and status_of_vacancy(timeline[-1].root, reference.address) is Status.ABSENT:
            raise error
        raise NothingKnownError(str(error).replace(" has no provision", ": no document shows", 1))
    version, placed = found
    ids = {p.id for p in (placed.provision, *subordinates(version.root, placed.provision))}
    return History(
        book.id,
        format_address(placed.address),
        tuple(_list_provision_events(compiled, timeline, placed, ids, language)),
    )


def list_upcoming(
    books: Sequence[CompiledBook], on: date, known_on: date | None = None, language: Language | None = None
) -> Upcoming:
    """Return what takes effect after `on`, and the amendments that still wait for their date."""
    events: list[Event] = []
    for compiled in books:
        book = compiled.book
        for version in book.timeline(known_on):
            if version.start > on:
                event = _describe_version(compiled, version, language)
                if is_event(version, event.difference.parameters):
                    events.append(replace(event, effective=version.start))
        for amendment in find_undated_amendments(book, known_on):
            documents = tuple(document_name(book, copy.document) for copy in amendment.copies)
            waiting = Difference(book.id, book_title(book, language), None, None, documents)
            events.append(Event(None, amendment.known, NOT_SHOWN.status, waiting))
    return Upcoming(on, tuple(sorted(events, key=lambda e: (e.effective or date.max, e.difference.book))))


def find_undated_amendments(book: ConsolidatedBook, known_on: date | None = None) -> Iterator[Amendment]:
    for amendment in book.amendments:
        is_announced = not known_on or (amendment.known or date.min) <= known_on
        if not amendment.effective_as_known(known_on) and not amendment.withdrawn and is_announced:
            yield amendment


def is_event(version: Version, changes: Iterable[ParameterChange]) -> bool:
    """Tell whether the version changes anything, and does not merely show more of the text."""
    return bool(version.effective) or any(each.change is not Change.SHOWN for each in changes)


def _describe_version(compiled: CompiledBook, version: Version, language: Language | None) -> Event:
    difference = diff_versions(compiled, compiled.book.parent_of(version), version, language)
    documents = tuple(document_name(compiled.book, document) for document in version.documents)
    return Event(version.effective, version.known, version.status, replace(difference, documents=documents))


def _list_parameter_events(
    compiled: CompiledBook, timeline: Sequence[Version], language: Language | None
) -> Iterator[Event]:
    ids = {parameter.provision_id for parameter in compiled.parameters}
    for version in timeline:
        if any(version.number in parameter.settings for parameter in compiled.parameters):
            event = _describe_version(compiled, version, language)
            moves = tuple(
                _describe_move(old, new)
                for old, new in compiled.book.edits_of(version)
                if old and new and new.provision.id in ids and old.address != new.address
            )
            if moves or event.difference.parameters:
                yield _narrow_event(event, moves, event.difference.parameters)


def _list_row_events(
    compiled: CompiledBook, name: str, timeline: Sequence[Version], language: Language | None
) -> Iterator[Event]:
    """Yield the changes to the rows of that code or name, in all tables."""
    keys = {p.name: own for p in compiled.parameters if (own := find_keys_in_history(p, name))}
    tables = replace(compiled, parameters=tuple(p for p in compiled.parameters if p.name in keys))
    for version in timeline if keys else ():
        changes = tuple(
            change
            for change in diff_parameters(tables, compiled.book.parent_of(version), version)
            if tuple(change.key.values())
            in keys.get(change.name, keys.get(next(iter(change.aliases), ""), ()))
        )
        if changes:
            yield _narrow_event(_describe_version(tables, version, language), (), changes)


def _list_provision_events(
    compiled: CompiledBook,
    timeline: Sequence[Version],
    subject: PlacedProvision,
    ids: set[str],
    language: Language | None,
) -> Iterator[Event]:
    held = ids | {placed.provision.id for placed in walk(subject.provision)}
    # A date in a table, or a decision, changes figures where no word changes.
    refigured = {number for p in compiled.parameters if p.provision_id in held for number in p.settings}
    for version in timeline:
        pairs = [
            pair for pair in compiled.book.edits_of(version) if any(p and p.provision.id in ids for p in pair)
        ]
        if not pairs and version.number not in refigured:
            continue
        sides = (side for pair in pairs for side in pair if side)
        inside = {p.provision.id for side in sides for p in walk(side.provision)} or held
        event = _describe_version(compiled, version, language)
        whole = event.difference
        provisions = [change for change in whole.provisions if pairs and change.id in inside]
        for old, new in pairs:
            is_unlisted = all(change.id != subject.provision.id for change in provisions)
            is_subject = new is not None and new.provision.id == subject.provision.id
            if old and new and old.address != new.address and is_subject and is_unlisted:
                provisions.insert(0, _describe_move(old, new))
        parameters = tuple(change for change in whole.parameters if change.provision_id in inside)
        if provisions or parameters:
            yield _narrow_event(event, tuple(provisions), parameters)


def _describe_move(old: PlacedProvision, new: PlacedProvision) -> ProvisionChange:
    return replace(describe_renumbering(new), was=format_address(old.address), old_address=old.address)


def _narrow_event(
    event: Event, provisions: tuple[ProvisionChange, ...], parameters: tuple[ParameterChange, ...]
) -> Event:
    part = replace(event.difference, provisions=provisions, parameters=parameters, rules=(), uncompared=())
    return replace(event, difference=part)
