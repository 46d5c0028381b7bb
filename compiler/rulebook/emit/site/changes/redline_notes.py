"""Finds the notes for either side of a redline, which are those that its section's page has."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import chain

from rulebook.compare.text.decisions import find_corrections
from rulebook.emit.site.base.words import word
from rulebook.emit.site.history.figure_links import LinkedRow
from rulebook.emit.site.history.sections import CLOSING, PREAMBLE, SectionHistory, SectionVersion
from rulebook.emit.site.text.passages import PassageRenderer, render_note, render_override, render_status_note
from rulebook.model.address import Kind
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_OnWords = dict[tuple[str, Language], list[str]]  # by provision id


class RedlineNotes:
    def __init__(self, book: ConsolidatedBook, history: SectionHistory) -> None:
        self._book, self._history = book, history
        self._on_words: dict[str, _OnWords] = {}  # by page
        self._is_remarkable = cache(self._may_have_notes)

    def list_notes(
        self, provision: Provision, language: Language, top_id: str, version: Version
    ) -> list[str]:
        """Return the provision's notes as HTML.

        A provision stands alone in a redline, so it repeats what holds for all of its section.
        """
        wording = provision.wordings[language]
        notes = [render_status_note(wording)] if wording.why else []
        notes += [render_note("stale", word("stale-note"))] * wording.stale
        is_root = provision.kind is Kind.BOOK
        for key in (PREAMBLE, CLOSING) if is_root else (top_id,):
            if section := self.section_on(key, version):
                if section.page not in self._on_words:
                    self._on_words[section.page] = dict(self._collect_section_notes(section))
                notes += self._on_words[section.page].get((key if is_root else provision.id, language), ())
        return list(dict.fromkeys(notes))

    def section_on(self, key: str, version: Version) -> SectionVersion | None:
        day, states = version.start, self._history.sections.get(key, ())
        return next((s for s in states if s.start <= day and (not s.end or day < s.end)), None)

    def _collect_section_notes(
        self, section: SectionVersion
    ) -> Iterator[tuple[tuple[str, Language], list[str]]]:
        for _, provision in walk(section.provision):
            for language, wording in provision.wordings.items():
                notes = [*self._collect_wording_notes(section, provision.id, language, wording)]
                notes += map(render_override, section.overrides.get(provision.id, ()))
                if notes:
                    yield (provision.id, language), notes

    def _collect_wording_notes(
        self, section: SectionVersion, key: str, language: Language, wording: Wording
    ) -> Iterator[str]:
        book, figures = self._book, section.figures.get(key, {}).get(language, {})
        corrections = partial(find_corrections, book=book)
        renderer = PassageRenderer(
            book.id,
            language,
            wording.status,
            wording.caveats,
            lambda _: [],
            corrections,
            book.settings.corrections,
        )
        for number, part in enumerate(wording.parts):
            if isinstance(part, Passage):
                yield from renderer.notes(part, figures.get(number, ()))
            elif isinstance(part, Grid):
                for row in filter(self._is_remarkable, section.tables[id(part)]):
                    passages = (cell.passage for cell in row.cells)
                    yield from chain.from_iterable(map(renderer.notes, passages, row.figures))

    def _may_have_notes(self, row: LinkedRow) -> bool:
        """Tell quickly whether a row can have a note, as few rows of a long table do."""
        return any(
            figure.status != Status.STATED or figure.applies_from or figure.until_then
            for figure in chain.from_iterable(row.figures)
        ) or any(c.passage.caveats or any(find_corrections(c.passage, self._book)) for c in row.cells)
