"""Sets a version of a section as HTML: whole, cut into pages, or as what it adds to the version before.

The page of a past version abridges a long table to its changed rows, if those are few.
"""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby, zip_longest
from sys import intern
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.compare import CitationResolver
from rulebook.emit.site.base.files import encode_runs
from rulebook.emit.site.base.words import word
from rulebook.emit.site.history.sections import SectionHistory, SectionVersion
from rulebook.emit.site.text.legal_text import TextRow, render_rows
from rulebook.emit.site.text.tables import HtmlTable, RowBlock, TableRenderer
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.status import Language

# A page has under 100 KB, of which the frame takes up to ten.
_PAGE_BYTES = 84_000
# Markup multiplies a section's `size` by less than this.
_GROWTH = 5
# After a change to more than one block in so many, the table is printed in full.
_LARGE_CHANGE = 4

_RowChanges = tuple[list[RowBlock], list[RowBlock]]  # the blocks that went, and those that came


class _Abridgement(NamedTuple):
    revision: _RowChanges
    in_full: SectionVersion


class _SectionText(NamedTuple):
    section: SectionVersion
    rows: list[TextRow]
    long_tables: dict[tuple[str, Language, int], HtmlTable]  # by provision id, language and order
    revised: dict[int, _Abridgement]  # by the id of a table that is much as in the version before


class Typesetter:
    """Sets each version of a book's sections once, and only when it is asked for."""

    def __init__(self, book: ConsolidatedBook, history: SectionHistory) -> None:
        self._book, self._citations, self._tables = book, CitationResolver(book), TableRenderer()
        self._sections = {s.page: s for sections in history.sections.values() for s in sections}
        self._done: dict[str, _SectionText] = {}

    def html(self, section: SectionVersion) -> str:
        return "".join(self._render_lines(section))

    def stored(self, section: SectionVersion) -> list[str | tuple[int, int]]:
        """Return its lines for the scripts, with (start, stop) for each run of the version before."""
        text = self._text(section)
        if not text.long_tables:
            return [self.html(section)]
        earlier = self._render_lines(self._sections[section.earlier]) if text.revised else []
        return encode_runs(earlier, self._render_lines(section))

    def parts(self, section: SectionVersion) -> list[str]:
        """Return the pages of a section that is abridged or does not fit one page, and else nothing."""
        if section.size * _GROWTH < _PAGE_BYTES:
            return []
        if not self.is_abridged(section) and len(self.html(section).encode()) < _PAGE_BYTES:
            return []
        pages: list[list[str]] = [[]]
        size = 0
        for row in self._split_rows(section):
            length = len(row.encode())
            if pages[-1] and size + length > _PAGE_BYTES:
                pages.append([])
                size = 0
            pages[-1].append(row)
            size += length
        return ["".join(_wrap_in_section(section, rows)) for rows in pages]

    def is_abridged(self, section: SectionVersion) -> bool:
        is_large = section.size * _GROWTH >= _PAGE_BYTES
        return bool(is_large and section.later and self._text(section).revised)

    def _render_lines(self, section: SectionVersion) -> list[str]:
        lines: list[str] = []
        for row in self._text(section).rows:
            cells: dict[Language, list[str]] = {language: [] for language in row.blocks}
            for language, blocks in row.blocks.items():
                for block in blocks:
                    cells[language] += block.lines() if isinstance(block, HtmlTable) else [block]
            lines += row.lines(cells, row.is_first)
        # Versions are compared by identity, which must not depend on what else has been set.
        return list(map(intern, _wrap_in_section(section, lines)))

    def _split_rows(self, section: SectionVersion) -> Iterator[str]:
        """Yield each paragraph and each piece of a table as a row, so that a page can end after it."""
        text = self._text(section)

        def pieces(block: str | HtmlTable) -> list[str]:
            if isinstance(block, str):
                return [block]
            revised = text.revised.get(id(block)) if self.is_abridged(section) else None
            return (
                _abridge_table(block, revised.revision, section, revised.in_full)
                if revised
                else block.pieces()
            )

        for row in text.rows:
            columns = [
                [piece for block in own for piece in pieces(block)] or [""] for own in row.blocks.values()
            ]
            for number, together in enumerate(zip_longest(*columns, fillvalue="")):
                cells = {language: [piece] for language, piece in zip(row.blocks, together, strict=True)}
                yield "".join(row.lines(cells, row.is_first and not number))

    def _text(self, section: SectionVersion) -> _SectionText:
        """Return the section's text.

        A long table is compared with the version before, so that is set first.
        """
        waiting: list[SectionVersion] = []
        due: SectionVersion | None = section
        while due and due.page not in self._done:
            waiting.append(due)
            due = self._sections.get(due.earlier) if due.has_long_table else None
        for due in reversed(waiting):
            self._done[due.page] = self._typeset(due)
        return self._done[section.page]

    def _typeset(self, section: SectionVersion) -> _SectionText:
        text = _SectionText(section, render_rows(section, self._book, self._citations, self._tables), {}, {})
        counts: dict[tuple[str, Language], int] = {}
        for row in text.rows:
            for language, blocks in row.blocks.items():
                for table in (block for block in blocks if isinstance(block, HtmlTable) and block.is_long):
                    number = counts[row.id, language] = counts.get((row.id, language), 0) + 1
                    text.long_tables[row.id, language, number] = table
        before = self._done.get(section.earlier)
        for key, table in text.long_tables.items():
            old = before.long_tables.get(key) if before else None
            if before and old and (revision := _find_row_changes(old, table)):
                earlier = before.revised.get(id(old))
                text.revised[id(table)] = _Abridgement(
                    revision, earlier.in_full if earlier else before.section
                )
        return text


def _wrap_in_section(section: SectionVersion, lines: list[str]) -> list[str]:
    return [f'<section class="{section.provision.kind}">\n', *lines, "</section>"]


def _find_row_changes(old: HtmlTable, new: HtmlTable) -> _RowChanges | None:
    """Return the blocks that went and came, or None if the new table is to be printed in full."""
    if not new.is_long or old.head.html != new.head.html:
        return None
    gone, come = find_unshared(old.body, new.body)
    same = set(map(_visible_block, gone)) & set(map(_visible_block, come))
    gone, come = ([block for block in blocks if _visible_block(block) not in same] for blocks in (gone, come))
    is_small = _LARGE_CHANGE * max(len(gone), len(come)) <= len(new.body)
    return (gone, come) if is_small and not any(block.slices for block in (*gone, *come)) else None


def _visible_block(block: RowBlock) -> object:
    return block.html, block.groups, block.notes


def _abridge_table(
    table: HtmlTable, revision: _RowChanges, section: SectionVersion, in_full: SectionVersion
) -> list[str]:
    """Return only the table's changed rows. `in_full` is the last version whose page has all of them."""
    gone, come = revision
    links = [(section.earlier_link, word("earlier"))] * (section.earlier != in_full.page)
    links.append((in_full.link, word("last-in-full", in_full.start)))
    onward = " · ".join(f'<a href="{page}" data-undated>{text}</a>' for page, text in links)
    blocks = [f'<p class="note abridged">{word("only-changed-rows" if come else "no-new-rows")} {onward}</p>']
    if come:
        blocks += _render_with_groups(table, come)
    if gone:
        blocks.append(f'<p class="note">{word("superseded-rows")}</p>')
        plain = [replace(block, notes=(), footnotes=()) for block in gone]
        blocks += [f'<del class="superseded">{piece}</del>' for piece in _render_with_groups(table, plain)]
    return blocks


def _render_with_groups(table: HtmlTable, blocks: list[RowBlock]) -> list[str]:
    """Set the blocks under their groups' names, since two rows may differ in nothing else."""
    body: list[RowBlock] = []
    for groups, own in groupby(blocks, key=lambda block: block.groups):
        if groups or body:
            names = escape(" / ".join(groups) or "…")
            body.append(RowBlock(f'<tr><td colspan="{table.width}"><b>{names}</b></td></tr>\n'))
        body += own
    return replace(table, body=body).pieces()
