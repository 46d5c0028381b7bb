"""Cuts a letter into lines and sentences that keep their origins."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.footnotes import raise_digits
from rulebook.model.documents.document import Document
from rulebook.model.findings.finding import Source
from rulebook.model.reading.blocks import Block, Merge, Paragraph, Role
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.model.status import Language

_LONGEST_SENTENCE = 1200


class LetterLine(NamedTuple):
    """A paragraph, a sentence of one, or a row with tabs between its cells. What is struck is left out."""

    marked: MarkedText
    is_heading: bool = False
    headings: tuple[str, ...] = ()  # of a row: the first row of its table

    @property
    def text(self) -> str:
        return self.marked.text

    @property
    def is_item(self) -> bool:
        return self.text.startswith(("•", "- ", "– "))

    def heading_at(self, position: int) -> str:
        column = self.text.count("\t", 0, position)
        return "".join(self.headings[column : column + 1])

    def source(self, document: Document, start: int = 0, end: int | None = None) -> Source:
        number = document.source_map.number(self.marked.origin(start))
        span = (start, len(self.text) if end is None else end)
        return Source(document.id, unit=document.source_map.unit, number=number, quote=self.text, span=span)


def read_letter_lines(blocks: Sequence[Block]) -> list[LetterLine]:
    lines = []
    for block in blocks:
        if isinstance(block, Paragraph):
            lines.append(LetterLine(_visible_text(block.text), block.role is Role.HEADING))
            continue
        rows = [
            [MarkedText() if cell.merge is Merge.LEFT else _visible_text(cell.text) for cell in row.cells]
            for row in block.rows
            if not row.mark & ANY_DELETION
        ]
        used = [at for at in range(max(map(len, rows), default=0)) if any(any(r[at : at + 1]) for r in rows)]
        rows = [[row[at] for at in used if at < len(row)] for row in rows]
        headings = tuple(cell.text for row in rows[:1] for cell in row)
        for row in (row for row in rows if any(row)):
            tab = next(filter(None, row)).stand_in(0, "\t")
            text = MarkedText.concat(piece for cell in row for piece in (tab, cell)).slice(1)
            lines.append(LetterLine(text, headings=headings if len(used) > 1 else ()))
    return [line for line in lines if line.text.strip()]


def _visible_text(text: MarkedText) -> MarkedText:
    return raise_digits(text_without(text, ANY_DELETION)).squeezed()


def split_line(line: LetterLine, language: Language) -> Iterator[LetterLine]:
    """Yield the line's sentences. A row is one. An endless one is cut, so that no pattern is slow on it."""
    spans = [(0, len(line.text))] if line.headings else split_sentences(line.text, language)
    for start, end in spans:
        while start < end:
            stop = end if end - start <= _LONGEST_SENTENCE else start + _LONGEST_SENTENCE
            if stop < end:
                stop = max(line.text.rfind(" ", start, stop) + 1, stop - 100)
            yield line._replace(marked=line.marked.slice(start, stop))
            start = stop
