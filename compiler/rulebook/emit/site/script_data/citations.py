"""Collects `citations.js`: what cites what within a book, by period."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import filterfalse
from typing import NamedTuple

from rulebook.compare import CitationResolver
from rulebook.language.structure.citations import find_citations
from rulebook.model.address import Address, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.text import Grid, GridRow, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language

_Pair = tuple[str, str]  # the citing address and the cited one


class _Citing(NamedTuple):
    address: Address
    text: str
    language: Language


def find_cited_acts(book: ConsolidatedBook) -> tuple[str, ...]:
    """Return the names by which any of the book's versions cites an act."""
    reader, acts = _CitationFinder(), set[str]()
    for version in book.versions:
        for _, new in book.edits_of(version):
            for _, text, language in reader.read(new.provision, ()) if new else ():
                acts.update(citation.act for citation in find_citations(text, language))
    return tuple(sorted(acts - {""}))


def collect_citations(book: ConsolidatedBook) -> list[tuple[str, str, date, date | None]]:
    """Return (citing address, cited address, first day, day after the last) for each citation.

    A range cites all that it covers. A wording that is out of date cites nothing.
    """
    periods: list[tuple[str, str, date, date | None]] = []
    since: dict[_Pair, int] = {}
    tracer = _CitationTracer(book)
    for version in book.versions:
        pairs = tracer.advance(version)
        for pair in [pair for pair in since if pair not in pairs]:
            at = since.pop(pair)
            periods[at] = (*periods[at][:3], version.start)
        for pair in filterfalse(since.__contains__, pairs):
            since[pair] = len(periods)
            periods.append((*pair, version.start, None))
    return periods


class _CitationFinder:
    """Finds the passages that cite. Of a table's next version, it reads only the new rows."""

    def __init__(self) -> None:
        self._tables: dict[tuple[str, Language, int], tuple[Grid, dict[int, list[str]]]] = {}

    def read(self, provision: Provision, address: Address) -> Iterator[_Citing]:
        for language, wording in provision.wordings.items():
            for number, part in enumerate(wording.parts):
                if isinstance(part, Grid):
                    texts = self._find_in_table(part, language, (provision.id, language, number))
                    yield from (_Citing(address, text, language) for text in texts)
                elif isinstance(part, Passage) and find_citations(part.text, language):
                    yield _Citing(address, part.text, language)

    def _find_in_table(self, grid: Grid, language: Language, key: tuple[str, Language, int]) -> list[str]:
        before, citing = self._tables.get(key, (Grid(()), {}))
        gone, come = find_unshared(before.rows, grid.rows)
        for row in gone:
            citing.pop(id(row), None)
        citing.update((id(row), texts) for row in come if (texts := _find_in_row(row, language)))
        self._tables[key] = grid, citing
        return sorted({text for texts in citing.values() for text in texts})


def _find_in_row(row: GridRow, language: Language) -> list[str]:
    texts = (cell.passage.text for cell in row)
    return [text for text in texts if (" " in text or not text.isascii()) and find_citations(text, language)]


class _CitationTracer:
    """Resolves a section's citations again only if it, a section that it cites, or their list has changed."""

    def __init__(self, book: ConsolidatedBook) -> None:
        self._book, self._citations, self._reader = book, CitationResolver(book), _CitationFinder()
        self._tops: dict[str, Provision] = {}
        self._citing: dict[str, list[_Citing]] = {}
        self._pairs: dict[str, list[_Pair]] = {}
        self._cited: dict[str, set[Address]] = defaultdict(set)  # the sections, by the citing one's id

    def advance(self, version: Version) -> dict[_Pair, None]:
        root = version.root
        tops = {top.id: top for top in root.children}
        changed = [top for key, top in tops.items() if self._tops.get(key) is not top]
        is_relisted = tops.keys() != self._tops.keys() or any(
            t.step != self._tops[t.id].step for t in changed
        )
        moved: set[Address] = {
            (t.step,) for t in changed if _addresses_in(t) != _addresses_in(self._tops.get(t.id))
        }
        self._tops = tops
        self._citing[""] = list(self._find_current(root, ()))
        for top in changed:
            self._citing[top.id] = [
                c for at, each in walk(top, (top.step,)) for c in self._find_current(each, at)
            ]
        due = {"", *(top.id for top in changed)}
        citing = list(filter(self._citing.get, ("", *tops)))
        for key in citing:
            if key in due or is_relisted or not moved.isdisjoint(self._cited[key]):
                self._resolve(version, key)
        return dict.fromkeys(pair for key in citing for pair in self._pairs[key])

    def _find_current(self, provision: Provision, address: Address) -> Iterator[_Citing]:
        return (c for c in self._reader.read(provision, address) if not provision.wordings[c.language].stale)

    def _resolve(self, version: Version, key: str) -> None:
        found = [
            (citing.address, cited)
            for citing in self._citing[key]
            for link in self._citations.links(version, *citing)
            if link.book == self._book.id
            for cited in link.covered or (link.first.address,)
            if cited
        ]
        self._cited[key] = {cited[:1] for _, cited in found}
        self._pairs[key] = [(format_address(citing), format_address(cited)) for citing, cited in found]


def _addresses_in(top: Provision | None) -> list[Address]:
    return [address for address, _ in walk(top)] if top else []
