"""Names the documents behind each heading, sentence and row."""

from collections.abc import Iterator, Sequence
from datetime import date

from rulebook.compare.lines import Line
from rulebook.language.sentences import Span, number_sentences
from rulebook.model.address import format_address
from rulebook.model.book import Book
from rulebook.model.comparison import Attribution
from rulebook.model.naming import document_name
from rulebook.model.text import Grid, Passage


def attribute(book: Book, lines: Sequence[Line], on: date) -> Iterator[Attribution]:
    effective = {
        copy.document: max((day for day in amendment.effective if day <= on), default=None)
        for amendment in book.amendments
        for copy in amendment.copies
    }
    numbered: dict[str, dict[int, list[tuple[str, Span]]]] = {}
    for line in lines:
        if not (line.placed and line.wording and line.passages):
            continue
        for unit, passages in _units(line, numbered):
            traced = {trace.document for passage in passages for trace in passage.traces}
            documents = sorted(
                traced or {line.wording.document},
                key=lambda d: (effective.get(d) or date.min, d),
                reverse=True,
            )
            yield Attribution(
                format_address(line.placed.address),
                unit,
                "\t".join(passage.text for passage in passages),
                tuple(document_name(book, document) for document in documents),
                effective.get(documents[0]),
            )


def _units(
    line: Line, numbered: dict[str, dict[int, list[tuple[str, Span]]]]
) -> Iterator[tuple[str, tuple[Passage, ...]]]:
    """`numbered` keeps each provision's sentences, by part, from one of its lines to the next."""
    if not (line.placed and line.wording and line.language) or line.part < 0:
        yield "heading", line.passages
        return
    part, provision = line.wording.parts[line.part], line.placed.provision
    if isinstance(part, Grid):
        number = line.row - part.header_rows + 1
        yield f"row {number}" if number > 0 else "headings", line.passages
    elif isinstance(part, Passage) and part.footnote:
        yield "footnote", line.passages
    elif isinstance(part, Passage):
        if provision.id not in numbered:
            numbered[provision.id] = {}
            for sentence in number_sentences(provision, line.language):
                unit = f"sentence {sentence.number}" if sentence.is_certain else "text"
                for span in sentence.spans:
                    numbered[provision.id].setdefault(span.part, []).append((unit, span))
        for unit, span in numbered[provision.id].get(line.part, ()):
            if line.offset <= span.start < line.offset + len(line.passages[0].text):
                yield unit, (part.slice(span.start, span.end),)
