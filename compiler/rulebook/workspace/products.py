"""Gathers what all books and notices say of one product."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date

from msgspec.structs import asdict, replace

from rulebook import compare
from rulebook.compare.nearest import nearest
from rulebook.compare.values import setting_changes
from rulebook.emit.catalogue import Catalogue, own_setting
from rulebook.emit.package.runtime.product import possible_codes, products_of, same_product
from rulebook.language.sentences import split_sentences
from rulebook.model.address import format_address
from rulebook.model.book import Version
from rulebook.model.comparison import Change, Event, ListedNotice, ParameterChange, ParameterEntry
from rulebook.model.compiled import CompiledBook, entry_at
from rulebook.model.errors import RulebookError
from rulebook.model.notice import Notice
from rulebook.model.parameter import Parameter
from rulebook.model.product import Product, ProductEntry, ProductSentence
from rulebook.model.text import Passage, passages_of
from rulebook.model.tree import walk
from rulebook.workspace.session import Session

_WHOLE = r"(?<!\w)(?<!\w-){}(?![A-Za-z0-9]|-[A-Z0-9]+\b)"  # FDAX¹, but neither Mini-FDAX nor FDAX-M


def product(session: Session, typed: str, on: date, known_on: date | None) -> Product:
    code = typed.strip().upper()
    if not code:
        raise RulebookError("give a product's ID or its ISIN, such as FDAX")
    books = [*map(session.lazy_book, session.books(None))]
    today, last = (
        [Catalogue(b, b.book.on(day, known_on), known_on) for b in books] for day in (on, date.max)
    )
    same, later = _codes_by_venue(code, today), _codes_by_venue(code, last)
    # A product that is yet to be launched gets its ISIN only then.
    ever = {venue: {*same[venue], *later[venue]} for venue in same}
    answer = Product(
        code,
        on,
        tuple(dict.fromkeys((code, *(each for codes in same.values() for each in codes)))),
        tuple(_in_book(entry, each) for each in today for entry in each.entries(same[each.venue])),
        tuple(_possible(today, same)),
        tuple(_in_book(entry, each) for each in today for entry in each.incomplete(same[each.venue])),
        tuple(found for each in today for found in _sentences(each, same[each.venue])),
        _upcoming(today, ever, on, known_on),
        tuple(_notices(session.notices(None), code, ever, known_on)),
    )
    if answer.is_known:
        return answer
    if named_in := tuple(each.compiled.book.id for each in today if each.has_ever_named(code)):
        return replace(answer, named_in=named_in)
    notices = (notice for notice in session.notices(None) if notice.is_known(known_on))
    codes = {own for each in (*today, *last) for own in each.codes}.union(*(n.products for n in notices))
    return replace(answer, nearest=nearest(code, sorted(codes - {code})))


def _codes_by_venue(code: str, catalogues: Sequence[Catalogue]) -> dict[str, tuple[str, ...]]:
    """Two venues can give one ID to different products."""
    return {
        venue: same_product(
            code, (row for each in catalogues if each.venue == venue for row in each.pairings)
        )
        for venue in dict.fromkeys(each.venue for each in catalogues)
    }


def _possible(catalogues: Sequence[Catalogue], same: dict[str, tuple[str, ...]]) -> Iterator[ProductEntry]:
    others = {
        venue: possible_codes(
            own, (row for each in catalogues if each.venue == venue for row in each.grouped)
        )
        for venue, own in same.items()
    }
    for each in catalogues:
        yield from (_in_book(entry, each) for entry in each.entries(others[each.venue], same[each.venue]))


def _in_book(entry: ParameterEntry, catalogue: Catalogue) -> ProductEntry:
    return ProductEntry(**asdict(entry), book=catalogue.compiled.book.id)


def _sentences(catalogue: Catalogue, codes: Collection[str]) -> Iterator[ProductSentence]:
    """The sentences that name it and give none of its figures, such as a list in prose or an exception."""
    book, version = catalogue.compiled.book, catalogue.version
    quoted = {entry.value.source.quote for entry in catalogue.entries(codes) if entry.value.source}
    for address, provision in walk(version.root) if version else ():
        if not (language := provision.best_language(book.binding)):
            continue
        wording = provision.wordings[language]
        for part in wording.parts:
            if isinstance(part, Passage) and _is_named(codes, [part.text]):
                for sentence in (part.slice(*span) for span in split_sentences(part.text, language)):
                    if sentence.text not in quoted and _is_named(codes, [sentence.text]):
                        status = wording.weakened(*sentence.caveats).status
                        yield ProductSentence(book.id, format_address(address), sentence.text, status)


def _notices(
    notices: Iterable[Notice], code: str, codes: dict[str, set[str]], known_on: date | None
) -> Iterator[ListedNotice]:
    for notice in (notice for notice in notices if not notice.ended(known_on)):
        own = codes.get(notice.venue, {code})
        lines = (line for copy in notice.copies for line in copy.circular.lines)
        if not own.isdisjoint(notice.products) or _is_named(own, lines):
            yield from compare.list_notices([notice], known_on)


def _is_named(codes: Collection[str], texts: Iterable[str]) -> bool:
    return any(
        code in text and re.search(_WHOLE.format(re.escape(code)), text) for text in texts for code in codes
    )


def _upcoming(
    catalogues: Sequence[Catalogue], codes: dict[str, set[str]], on: date, known_on: date | None
) -> tuple[Event, ...]:
    events = (
        own
        for each in catalogues
        for event in compare.upcoming([each.compiled], on, known_on).events
        if (own := _own_event(each.compiled, event, codes[each.venue], known_on))
    )
    return tuple(sorted(events, key=lambda event: event.effective or date.max))


def _own_event(compiled: CompiledBook, event: Event, codes: set[str], known_on: date | None) -> Event | None:
    """The event with only what touches the product. One that waits for its date does if it names it."""
    difference = event.difference
    version = compiled.book.on(event.effective, known_on) if event.effective else None
    if version is None:
        texts = (text for each in difference.documents for text in _texts_of(compiled, each.id))
        return event if _is_named(codes, texts) else None
    parameters = tuple(_own_changes(compiled, version, codes))
    # Where figures change, they tell whose change it is. Elsewhere the words do.
    with_figures = {change.provision_id for change in (*difference.parameters, *parameters)}
    holders = {p.provision_id for p in compiled.parameters if _is_wholly_own(compiled, p, version, codes)}
    provisions = tuple(
        replace(change, watched=False)
        for change in compare.watch(replace(difference, parameters=()), sorted(codes)).provisions
        if change.id not in with_figures and change.change in (Change.ADDED, Change.REMOVED, Change.CHANGED)
        if change.watched or change.id in holders
    )
    own = replace(difference, provisions=provisions, parameters=parameters, rules=(), uncompared=())
    return None if own.is_empty else replace(event, difference=own)


def _is_wholly_own(compiled: CompiledBook, parameter: Parameter, version: Version, codes: set[str]) -> bool:
    return not codes.isdisjoint(products_of(entry_at(parameter.subjects, compiled.book, version) or ()))


def _own_changes(compiled: CompiledBook, version: Version, codes: set[str]) -> Iterator[ParameterChange]:
    """A figure also comes or goes for a product where only the codes of its clause change."""
    parent = compiled.book.parent_of(version)
    sides = [
        (p, own_setting(compiled, p, parent, codes), own_setting(compiled, p, version, codes))
        for p in compiled.parameters
        if version.number in p.settings or version.number in p.subjects
    ]
    # A figure that only passes from one name to another neither comes nor goes.
    passing = [each for each in sides if each[1].shared or each[2].shared]
    kept = {
        Change.ADDED: [cell.value for _, before, _ in passing for cell in before.cells],
        Change.REMOVED: [cell.value for _, _, after in passing for cell in after.cells],
    }
    reported = set()  # each column of a table has all its text cells
    for parameter, before, after in (each for each in sides if each[1].cells or each[2].cells):
        for change in setting_changes(parameter, before, after, hides_repeats=True):
            identity = (change.name, change.old.printed, change.new.printed, *change.key.values())
            values = kept.get(change.change, ())
            if identity not in reported and change.old not in values and change.new not in values:
                reported.add(identity)
                yield replace(change, effective=version.start)


def _texts_of(compiled: CompiledBook, document: str) -> Iterator[str]:
    copies = (copy for each in compiled.book.amendments for copy in each.copies if copy.document == document)
    for portion in (copy.portion for copy in copies):
        yield from (instruction.printed.text for instruction in portion.instructions)
        for root in filter(None, (portion.old, portion.new)):
            for wording in (each for _, provision in walk(root) for each in provision.wordings.values()):
                yield from (
                    passage.text for passage in (wording.heading, *passages_of(wording.parts)) if passage
                )
