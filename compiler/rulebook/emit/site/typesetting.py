"""A version of a section as HTML: whole, cut into pages, or as what it adds to the version before."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest
from sys import intern
from typing import NamedTuple

from rulebook.compare import Citations
from rulebook.emit.site.abridging import Revision, abridged, revision_of
from rulebook.emit.site.files import stored_runs
from rulebook.emit.site.legal_text import Row, section_rows
from rulebook.emit.site.sections import Chronicle, Section
from rulebook.emit.site.tables import Table, TableSetter
from rulebook.model.book import Book
from rulebook.model.status import Language

# A page has under 100 KB, of which the frame takes up to ten.
_PAGE_BYTES = 84_000
# Markup multiplies a section's `size` by less than this.
_GROWTH = 5


class _Revised(NamedTuple):
    revision: Revision
    in_full: Section


class _Text(NamedTuple):
    section: Section
    rows: list[Row]
    long_tables: dict[tuple[str, Language, int], Table]  # by provision id, language and order
    revised: dict[int, _Revised]  # by the id of a table that is much as in the version before


class Typesetter:
    """Sets each version of a book's sections once, and only when it is asked for."""

    def __init__(self, book: Book, chronicle: Chronicle) -> None:
        self._book, self._citations, self._tables = book, Citations(book), TableSetter()
        self._sections = {s.page: s for sections in chronicle.sections.values() for s in sections}
        self._done: dict[str, _Text] = {}

    def html(self, section: Section) -> str:
        return "".join(self._lines(section))

    def stored(self, section: Section) -> list[str | tuple[int, int]]:
        """Its lines for the scripts. A pair stands for lines of the version before, from and up to."""
        text = self._text(section)
        if not text.long_tables:
            return [self.html(section)]
        earlier = self._lines(self._sections[section.earlier]) if text.revised else []
        return stored_runs(earlier, self._lines(section))

    def parts(self, section: Section) -> list[str]:
        """The pages of a section that is abridged or does not fit one, and else nothing."""
        if section.size * _GROWTH < _PAGE_BYTES:
            return []
        if not self.is_abridged(section) and len(self.html(section).encode()) < _PAGE_BYTES:
            return []
        pages: list[list[str]] = [[]]
        size = 0
        for row in self._short_rows(section):
            length = len(row.encode())
            if pages[-1] and size + length > _PAGE_BYTES:
                pages.append([])
                size = 0
            pages[-1].append(row)
            size += length
        return ["".join(_wrapped(section, rows)) for rows in pages]

    def is_abridged(self, section: Section) -> bool:
        is_large = section.size * _GROWTH >= _PAGE_BYTES
        return bool(is_large and section.later and self._text(section).revised)

    def _lines(self, section: Section) -> list[str]:
        lines: list[str] = []
        for row in self._text(section).rows:
            cells: dict[Language, list[str]] = {language: [] for language in row.blocks}
            for language, blocks in row.blocks.items():
                for block in blocks:
                    cells[language] += block.lines() if isinstance(block, Table) else [block]
            lines += row.lines(cells, row.is_first)
        # Versions are compared by identity, which must not depend on what else has been set.
        return list(map(intern, _wrapped(section, lines)))

    def _short_rows(self, section: Section) -> Iterator[str]:
        """Each paragraph and each piece of a table is a row, so that a page can end after it."""
        text = self._text(section)

        def pieces(block: str | Table) -> list[str]:
            if isinstance(block, str):
                return [block]
            revised = text.revised.get(id(block)) if self.is_abridged(section) else None
            return abridged(block, revised.revision, section, revised.in_full) if revised else block.pieces()

        for row in text.rows:
            columns = [
                [piece for block in own for piece in pieces(block)] or [""] for own in row.blocks.values()
            ]
            for number, together in enumerate(zip_longest(*columns, fillvalue="")):
                cells = {language: [piece] for language, piece in zip(row.blocks, together, strict=True)}
                yield "".join(row.lines(cells, row.is_first and not number))

    def _text(self, section: Section) -> _Text:
        """A long table is held against the version before, so that one is set first."""
        waiting: list[Section] = []
        due: Section | None = section
        while due and due.page not in self._done:
            waiting.append(due)
            due = self._sections.get(due.earlier) if due.has_long_table else None
        for due in reversed(waiting):
            self._done[due.page] = self._set(due)
        return self._done[section.page]

    def _set(self, section: Section) -> _Text:
        text = _Text(section, section_rows(section, self._book, self._citations, self._tables), {}, {})
        counts: dict[tuple[str, Language], int] = {}
        for row in text.rows:
            for language, blocks in row.blocks.items():
                for table in (block for block in blocks if isinstance(block, Table) and block.is_long):
                    number = counts[row.id, language] = counts.get((row.id, language), 0) + 1
                    text.long_tables[row.id, language, number] = table
        before = self._done.get(section.earlier)
        for key, table in text.long_tables.items():
            old = before.long_tables.get(key) if before else None
            if before and old and (revision := revision_of(old, table)):
                earlier = before.revised.get(id(old))
                text.revised[id(table)] = _Revised(revision, earlier.in_full if earlier else before.section)
        return text


def _wrapped(section: Section, lines: list[str]) -> list[str]:
    return [f'<section class="{section.provision.kind}">\n', *lines, "</section>"]
