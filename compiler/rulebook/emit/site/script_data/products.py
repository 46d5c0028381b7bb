"""Collects a book's `products.js`: what `rulebook product` says, for all codes and days."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from rulebook.compare.changes.history import find_undated_amendments
from rulebook.emit.products.index import certain_codes, find_all_codes
from rulebook.emit.products.mentions import document_texts, find_codes, find_sentences
from rulebook.emit.site.base.periods import PeriodFacts
from rulebook.emit.site.history.series import ParameterTrack, trace_parameter
from rulebook.emit.site.history.summary import amendment_titles
from rulebook.emit.site.script_data.product_entries import ProductEntries, rank_rows
from rulebook.emit.site.script_data.product_events import ProductEvents
from rulebook.language.products.row_names import is_code
from rulebook.language.products.subjects import may_be_product
from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_Record = dict[str, Any]


def collect_products(compiled: CompiledBook, tracks: dict[str, ParameterTrack]) -> _Record:
    """Return the book's data. It names a figure by its parameter and its series in `figures.js`."""
    book = compiled.book
    starts = [version.start for version in book.versions]
    traced = [tracks.get(each.name) or trace_parameter(each, starts) for each in compiled.parameters]
    sentences = _trace_sentences(book)
    entries = ProductEntries(compiled, {each[4] for each in sentences})
    for number, track in enumerate(traced):
        entries.add(number, track, track.parameter.name in tracks)
    owned = list(entries.owned)
    places = {each[4]: number for number, each in reversed(list(enumerate(sentences)))}
    return {
        "starts": starts,
        "inferred": [version.start for version in book.versions if version.status is Status.INFERRED],
        "names": [each.name for each in compiled.parameters],
        "lists": [n for n, each in enumerate(compiled.parameters) if each.shape.is_listing],
        "owned": owned,
        "ranks": {n: ranks for n in sorted({fact[2] for fact in owned}) if (ranks := rank_rows(traced[n]))},
        "pairings": list(entries.pairings),
        "groups": list(entries.groups),
        "partial": list(entries.partial),
        "unlisted": list(entries.unlisted),
        "sentences": sentences,
        "quotes": [(first, end, places[quote], codes) for first, end, quote, codes in entries.quotes],
        "events": ProductEvents(compiled, traced, tracks.keys()).records(),
        "waiting": list(_encode_undated(book)),
        "named": sorted(certain_codes(set(find_all_codes(compiled, book.versions)))),
        "inProse": _select_products({code for each in sentences for code in each[2]}),
    }


def _select_products(words: set[str]) -> list[str]:
    """Return the codes that a search offers. Other capitals have a page only for one who asks for it."""
    return sorted(word for word in words if is_code(word) and may_be_product(word))


def _trace_sentences(book: ConsolidatedBook) -> list[tuple[Any, ...]]:
    """Return each sentence that names a code, by period.

    A record has the codes, the provision, the text, its language, its status and its translation.
    """
    periods, counts = PeriodFacts(), dict[str, int]()
    for version in book.versions:
        for old, new in book.edits_of(version):
            placed = new or old
            assert placed
            key, address = placed.provision.id, format_address(placed.address)
            facts = list(_list_sentences(new.provision, book.binding)) if new else []
            for at in range(max(len(facts), counts.get(key, 0))):
                fact = (facts[at][0], address, *facts[at][1:], key, at) if at < len(facts) else None
                periods.put((key, at), version.number + 1, fact)
            counts[key] = len(facts)
    root = book.versions[-1].root if book.versions else None
    order = {provision.id: at for at, (_, provision) in enumerate(walk(root))} if root else {}
    return [
        each[:-2] for each in sorted(periods, key=lambda each: (order.get(each[-2], len(order)), each[-1]))
    ]


def _list_sentences(provision: Provision, binding: Language) -> Iterator[tuple[Any, ...]]:
    """Yield the provision's sentences that name a code.

    A translation goes with them if it is current and stated, and names the same codes in turn.
    """
    language = provision.best_language(binding)
    own = list(find_sentences(provision.wordings[language], language)) if language else []
    codes = [find_codes([text]) for text, _ in own]
    translations: list[dict[Language, str]] = [{} for _ in own]
    for other, wording in provision.wordings.items():
        if own and other != language and not wording.stale and wording.overall_status is Status.STATED:
            texts = [text for text, _ in find_sentences(wording, other)]
            if [find_codes([text]) for text in texts] == codes:
                translations = [{other: text} for text in texts]
    for named, (text, status), translation in zip(codes, own, translations, strict=True):
        yield named, text, language, status, translation


def _encode_undated(book: ConsolidatedBook) -> Iterator[_Record]:
    for amendment in find_undated_amendments(book):
        codes = find_codes(document_texts(book, {copy.document for copy in amendment.copies}))
        yield {"codes": codes, "amendments": [(amendment.id, amendment_titles(amendment))]}
