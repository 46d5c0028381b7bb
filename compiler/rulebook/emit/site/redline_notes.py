"""Finds the notes for either side of a redline, which are those that its section's page has."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import chain

from rulebook.compare.decided import corrections_in
from rulebook.emit.site.linking import LinkedRow
from rulebook.emit.site.passages import Prose, note_html, override_html, reason_html
from rulebook.emit.site.sections import CLOSING, PREAMBLE, Chronicle, Section
from rulebook.emit.site.words import word
from rulebook.model.address import Kind
from rulebook.model.book import Book, Version
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Grid, Passage
from rulebook.model.tree import walk

_OnWords = dict[tuple[str, Language], list[str]]  # by provision id


class RedlineNotes:
    def __init__(self, book: Book, history: Chronicle) -> None:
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
        notes = [reason_html(wording)] if wording.why else []
        notes += [note_html("stale", word("stale-note"))] * wording.stale
        is_root = provision.kind is Kind.BOOK
        for key in (PREAMBLE, CLOSING) if is_root else (top_id,):
            if section := self.section_on(key, version):
                if section.page not in self._on_words:
                    self._on_words[section.page] = dict(self._collect_section_notes(section))
                notes += self._on_words[section.page].get((key if is_root else provision.id, language), ())
        return list(dict.fromkeys(notes))

    def section_on(self, key: str, version: Version) -> Section | None:
        day, states = version.start, self._history.sections.get(key, ())
        return next((s for s in states if s.start <= day and (not s.end or day < s.end)), None)

    def _collect_section_notes(self, section: Section) -> Iterator[tuple[tuple[str, Language], list[str]]]:
        for _, provision in walk(section.provision):
            for language, wording in provision.wordings.items():
                notes = [*self._collect_wording_notes(section, provision.id, language, wording)]
                notes += map(override_html, section.overrides.get(provision.id, ()))
                if notes:
                    yield (provision.id, language), notes

    def _collect_wording_notes(
        self, section: Section, key: str, language: Language, wording: Wording
    ) -> Iterator[str]:
        book, figures = self._book, section.figures.get(key, {}).get(language, {})
        corrections = partial(corrections_in, book=book)
        renderer = Prose(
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
        ) or any(c.passage.caveats or any(corrections_in(c.passage, self._book)) for c in row.cells)
