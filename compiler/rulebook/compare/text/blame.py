"""Finds the documents that wrote each heading, sentence and row, for `show --blame`.

A redline or a full text repeats what it does not change, so each piece of text is traced in the earliest
version from which it has stood unchanged.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from rulebook.compare.text.lines import ShownLine
from rulebook.language.structure.sentences import number_sentences
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import format_address
from rulebook.model.answers.display_names import document_name
from rulebook.model.answers.queries import Attribution
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.status import Language


class _Segment(NamedTuple):
    """A heading, a sentence, a footnote or a table's row."""

    name: str
    start: int  # within its passage
    passages: tuple[Passage, ...]

    @property
    def text(self) -> str:
        return "\t".join(passage.text for passage in self.passages)


_Segments = dict[tuple[int, int], list[_Segment]]  # by part and row, as a `ShownLine` has them
_Earliest = dict[tuple[str, Language], dict[str, _Segment]]  # by provision id and language, then by text


def attribute_lines(
    book: ConsolidatedBook, version: Version, lines: Sequence[ShownLine]
) -> Iterator[Attribution]:
    """Yield the documents behind each segment that the lines print, the latest first."""
    effective = {
        copy.document: max((day for day in amendment.effective if day <= version.start), default=None)
        for amendment in book.amendments
        for copy in amendment.copies
    }
    shown = {
        (x.placed.provision.id, x.language): x.placed.provision for x in lines if x.placed and x.language
    }
    units = {key: _split_segments(provision, key[1]) for key, provision in shown.items()}
    earliest = _trace_back(book, version, {key: _index_by_text(found) for key, found in units.items()})
    for line in lines:
        if not (line.placed and line.language and line.wording and line.passages):
            continue
        key = (line.placed.provision.id, line.language)
        for unit in units[key].get((line.part, line.row), ()):
            if line.offset <= unit.start <= line.offset + len(line.passages[0].text) - bool(unit.start):
                first = earliest[key][normalise_typesetting(unit.text)]
                traced = {trace.document for passage in first.passages for trace in passage.traces}
                documents = sorted(
                    traced or {line.wording.document},
                    key=lambda d: (effective.get(d) or date.min, d),
                    reverse=True,
                )
                names = tuple(document_name(book, document) for document in documents)
                yield Attribution(
                    format_address(line.placed.address),
                    unit.name,
                    unit.text,
                    names,
                    effective.get(documents[0]),
                )


def _trace_back(book: ConsolidatedBook, version: Version, current: _Earliest) -> _Earliest:
    """Replace each segment of `current` with its copy in the earliest version that has it unchanged."""
    standing = {key: set(texts) for key, texts in current.items()}
    while parent := book.parent_of(version):
        for old, new in book.edits_of(version):
            for language in book.languages:
                if new and standing.get(key := (new.provision.id, language)):
                    before = _index_by_text(_split_segments(old.provision, language)) if old else {}
                    standing[key] &= before.keys()
                    current[key] |= {text: before[text] for text in standing[key]}
        version = parent
    return current


def _index_by_text(units: _Segments) -> dict[str, _Segment]:
    return {normalise_typesetting(unit.text): unit for found in units.values() for unit in found}


def _split_segments(provision: Provision, language: Language) -> _Segments:
    wording = provision.wordings.get(language)
    if wording is None:
        return {}
    units: _Segments = {(-1, -1): [_Segment("heading", 0, (wording.heading,))]} if wording.heading else {}
    for index, part in enumerate(wording.parts):
        if isinstance(part, Grid):
            for row, cells in enumerate(part.filled()):
                name = f"row {row - part.header_rows + 1}" if row >= part.header_rows else "headings"
                units[index, row] = [_Segment(name, 0, tuple(cells))]
        elif isinstance(part, Passage) and part.footnote:
            units[index, -1] = [_Segment("footnote", 0, (part,))]
    for sentence in number_sentences(provision, language):
        name = f"sentence {sentence.number}" if sentence.is_certain else "text"
        for span in sentence.spans:
            if isinstance(part := wording.parts[span.part], Passage):
                unit = _Segment(name, span.start, (part.slice(span.start, span.end),))
                units.setdefault((span.part, -1), []).append(unit)
    return units
