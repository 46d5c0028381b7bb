"""The command `product`: gathers what all books and notices say of one product."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date

from msgspec.structs import asdict, replace

from rulebook import compare
from rulebook.compare.nearest import find_nearest
from rulebook.emit.package.runtime.product import possible_codes, same_product
from rulebook.emit.products.changes import find_figure_changes, find_wording_changes
from rulebook.emit.products.index import ProductIndex, find_all_codes
from rulebook.emit.products.mentions import document_texts, find_sentences, is_named, notice_lines
from rulebook.model.address import format_address
from rulebook.model.answers.product import Product, ProductEntry, ProductSentence
from rulebook.model.answers.queries import Event, ListedNotice, ParameterChange, ParameterEntry
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.notice import Notice
from rulebook.model.errors import RulebookError
from rulebook.model.provisions.tree import walk
from rulebook.workspace.compiling.session import Session


def look_up_product(session: Session, typed: str, on: date, known_on: date | None) -> Product:
    code = typed.strip().upper()
    if not code:
        raise RulebookError("give a product's ID or its ISIN, such as FDAX")
    books = [*map(session.lazy_book, session.books(None))]
    today, last = (
        [ProductIndex(b, b.book.on(day, known_on), known_on) for b in books] for day in (on, date.max)
    )
    same, later = _find_codes_by_venue(code, today), _find_codes_by_venue(code, last)
    # A product that is yet to be launched gets its ISIN only then.
    ever = {venue: {*same[venue], *later[venue]} for venue in same}
    answer = Product(
        code,
        on,
        tuple(dict.fromkeys((code, *(each for codes in same.values() for each in codes)))),
        tuple(_add_book(entry, each) for each in today for entry in each.entries(same[each.venue])),
        tuple(_list_possible_entries(today, same)),
        tuple(_add_book(entry, each) for each in today for entry in each.incomplete(same[each.venue])),
        tuple(found for each in today for found in _find_sentences(each, same[each.venue])),
        _find_upcoming(today, ever, on, known_on),
        tuple(_find_notices(session.notices(None), code, ever, known_on)),
    )
    if answer.is_known:
        return answer
    naming = (each for each in today if code in find_all_codes(each.compiled, each.timeline))
    if named_in := tuple(each.compiled.book.id for each in naming):
        return replace(answer, named_in=named_in)
    notices = (notice for notice in session.notices(None) if notice.is_known(known_on))
    codes = {own for each in (*today, *last) for own in each.codes}.union(*(n.products for n in notices))
    return replace(answer, nearest=find_nearest(code, sorted(codes - {code})))


def _find_codes_by_venue(code: str, catalogues: Sequence[ProductIndex]) -> dict[str, tuple[str, ...]]:
    """Return all codes of the product at each venue. Two venues can give one ID to different products."""
    return {
        venue: same_product(
            code, (row for each in catalogues if each.venue == venue for row in each.pairings)
        )
        for venue in dict.fromkeys(each.venue for each in catalogues)
    }


def _list_possible_entries(
    catalogues: Sequence[ProductIndex], same: dict[str, tuple[str, ...]]
) -> Iterator[ProductEntry]:
    others = {
        venue: possible_codes(
            own, (row for each in catalogues if each.venue == venue for row in each.grouped)
        )
        for venue, own in same.items()
    }
    for each in catalogues:
        yield from (_add_book(entry, each) for entry in each.entries(others[each.venue], same[each.venue]))


def _add_book(entry: ParameterEntry, catalogue: ProductIndex) -> ProductEntry:
    return ProductEntry(**asdict(entry), book=catalogue.compiled.book.id)


def _find_sentences(catalogue: ProductIndex, codes: Collection[str]) -> Iterator[ProductSentence]:
    """Yield the sentences that name the product and give none of its figures, such as an exception."""
    book, version = catalogue.compiled.book, catalogue.version
    quoted = {entry.value.source.quote for entry in catalogue.entries(codes) if entry.value.source}
    for address, provision in walk(version.root) if version else ():
        if language := provision.best_language(book.binding):
            for text, status in find_sentences(provision.wordings[language], language, codes):
                if text not in quoted:
                    yield ProductSentence(book.id, format_address(address), text, status)


def _find_notices(
    notices: Iterable[Notice], code: str, codes: dict[str, set[str]], known_on: date | None
) -> Iterator[ListedNotice]:
    for notice in (notice for notice in notices if not notice.ended(known_on)):
        own = codes.get(notice.venue, {code})
        if not own.isdisjoint(notice.products) or is_named(own, notice_lines(notice)):
            yield from compare.list_notices([notice], known_on)


def _find_upcoming(
    catalogues: Sequence[ProductIndex], codes: dict[str, set[str]], on: date, known_on: date | None
) -> tuple[Event, ...]:
    events = (
        own
        for each in catalogues
        for event in compare.list_upcoming([each.compiled], on, known_on).events
        if (own := _narrow_event(each.compiled, event, codes[each.venue], known_on))
    )
    return tuple(sorted(events, key=lambda event: event.effective or date.max))


def _narrow_event(
    compiled: CompiledBook, event: Event, codes: set[str], known_on: date | None
) -> Event | None:
    """Return the event with only what touches the product, or None if nothing does.

    An event that waits for its date is kept whole if its text names the product.
    """
    difference = event.difference
    version = compiled.book.on(event.effective, known_on) if event.effective else None
    if version is None:
        texts = document_texts(compiled.book, {each.id for each in difference.documents})
        return event if is_named(codes, texts) else None
    figures = find_figure_changes(compiled, version)
    parameters: dict[tuple[str, ...], ParameterChange] = {}
    for each in figures:
        if each.audience.includes(codes):
            parameters.setdefault(each.identity, replace(each.change, effective=version.start))
    with_figures = {change.provision_id for change in difference.parameters}
    wordings = find_wording_changes(compiled, version, difference.provisions, with_figures, figures)
    provisions = tuple(change for change, audience in wordings if audience.includes(codes))
    own = replace(
        difference, provisions=provisions, parameters=tuple(parameters.values()), rules=(), uncompared=()
    )
    return None if own.is_empty else replace(event, difference=own)
