"""Splits a reading into lines and cells, and tells for each what the parsers took it for."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import accumulate, pairwise
from typing import NamedTuple

from rulebook.language.audit import audit_words as words
from rulebook.model.address import Address, Kind, Step
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.finding import Source
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Block, Paragraph, Reading, Role, map_texts
from rulebook.model.reading.marked_text import ANY_DELETION, DELETED, MarkedText

_INK = lazy_regex(r"[^\s.,;:()]")
# Not inside brackets, as in "(BGBl. I S. 100)".
_SENTENCE_END = lazy_regex(
    rf"(?:(?:(?<=[^\W\d]{{4}})|(?<=\d{{4}})|(?<=[)%]))[.;] (?=[A-ZÄÖÜ§(])|\. (?={words.OPENS_SENTENCE} ))"
    r"(?![^()]{0,80}\))"
)


class LineUse(Enum):
    """What the parsers took a line for."""

    RULE_TEXT = "rule text"
    INSTRUCTION = "instruction"
    FRAME = "frame"  # or a cover, or lost


class AuditLine(NamedTuple):
    """A paragraph or a cell."""

    marked: MarkedText
    text: MarkedText  # without what is struck
    use: LineUse
    block: int
    row: tuple[MarkedText, ...] = ()  # of a cell
    heading: str = ""  # of a cell's column
    is_footnote: bool = False
    article: str = ""  # of an act that amends several books


class OriginSet:
    """The origins of some passages, for looking up whether the parsers took a character."""

    def __init__(self, passages: Iterable[Passage]) -> None:
        runs = sorted((t.origin, t.origin + end - start) for p in passages for start, end, t in p.runs())
        self._starts = [start for start, _ in runs]
        self._ends = list(accumulate((end for _, end in runs), max))

    def has(self, origin: int) -> bool:
        index = bisect_right(self._starts, origin) - 1
        return index >= 0 and origin < self._ends[index]

    def has_any_of(self, text: MarkedText) -> bool:
        """Tell whether it holds any character of the text. The last goes first, as it is seldom a label's."""
        if not text or not self._starts:
            return False
        origins = text.origins
        return self.has(origins[-1]) or any(self.has(origins[m.start()]) for m in _INK.finditer(text.text))


def passages_in(root: Provision | None) -> Iterator[Passage]:
    for _, provision in walk(root) if root else ():
        for wording in provision.wordings.values():
            yield from filter(None, (wording.heading, *passages_of(wording.parts)))


def passages_of_edits(portion: Portion) -> Iterator[Passage]:
    """Yield the text that a portion's instructions bring into the book."""
    for edit in (edit for instruction in portion.instructions for edit in instruction.edits):
        yield from filter(None, (edit.new, *passages_in(edit.content)))


def _apply_legend(reading: Reading, document: Document) -> Iterable[Block]:
    """Return the blocks without the comments that a legend names, and with what it calls deleted struck."""
    if not (document.comments or document.bracketed):
        return reading.blocks
    comments, deleted = (
        {o for span in spans for o in range(*span)} for spans in (document.comments, document.bracketed)
    )

    def explained(text: MarkedText) -> MarkedText:
        kept = [(at, origin) for at, origin in enumerate(text.origins) if origin not in comments]
        marks = bytes(text.marks[at] | DELETED * (origin in deleted) for at, origin in kept)
        return MarkedText.of("".join(text.text[at] for at, _ in kept), marks, (origin for _, origin in kept))

    return (map_texts(block, explained) for block in reading.blocks)


def split_into_lines(reading: Reading, document: Document) -> list[AuditLine]:
    """Return each paragraph and cell of a reading, with what the parsers took it for."""
    instructions = [instruction for portion in document.portions for instruction in portion.instructions]
    roots = [side for portion in document.portions for side in (portion.new, portion.old)]
    roots += [edit.content for instruction in instructions for edit in instruction.edits]
    rule_text = OriginSet(passage for root in roots for passage in passages_in(root))
    commands = OriginSet(
        passage
        for instruction in instructions
        for passage in (instruction.printed, *(edit.new for edit in instruction.edits if edit.new))
    )

    def use_of(text: MarkedText) -> LineUse:
        return (
            LineUse.RULE_TEXT
            if rule_text.has_any_of(text)
            else LineUse.INSTRUCTION
            if commands.has_any_of(text)
            else LineUse.FRAME
        )

    articles = {
        portion.article: OriginSet(passages_of_edits(portion))
        for portion in document.portions
        if portion.article and portion.instructions
    }

    def article_of(text: MarkedText) -> str:
        return next((article for article, taken in articles.items() if taken.has_any_of(text)), "")

    lines: list[AuditLine] = []
    for index, block in enumerate(_apply_legend(reading, document)):
        if isinstance(block, Paragraph):
            new = block.text.without(ANY_DELETION)
            lines.append(
                AuditLine(
                    block.text,
                    new,
                    use_of(block.text),
                    index,
                    is_footnote=block.role is Role.FOOTNOTE,
                    article=article_of(block.text),
                )
            )
            continue
        headings = [cell.text.text for row in block.rows[:1] for cell in row.cells]
        for row in block.rows:
            texts = tuple(cell.text for cell in row.cells)
            # A cell that repeats the one above it is taken with its row.
            use = next((use for text in texts if (use := use_of(text)) is not LineUse.FRAME), LineUse.FRAME)
            lines += [
                AuditLine(
                    text,
                    text.without(ANY_DELETION),
                    use,
                    index,
                    texts,
                    "".join(headings[at : at + 1]),
                    article=article_of(text),
                )
                for at, text in enumerate(texts)
                if text
            ]
    return lines


def source_in(document: Document, text: MarkedText, start: int = 0, end: int | None = None) -> Source:
    end = len(text) if end is None else end
    source_map, first = document.source_map, max(0, start - 400)
    quote, span = text.text[first : end + 400], (start - first, end - first)
    number = source_map.number(text.origin(start))
    return Source(document.id, unit=source_map.unit, number=number, quote=quote, span=span)


def find_cited_provisions(text: str) -> tuple[Address, ...]:
    """Return the sections, articles and appendices that a text may name."""
    steps = []
    for found in words.TOP_PROVISION.finditer(text):
        if label := found["section_label"] or found["decimal"]:
            steps.append(Step(Kind.DECIMAL if "." in label else Kind.SECTION, label))
        else:
            steps.append(
                Step(
                    Kind.ARTICLE if found["article"] else Kind.APPENDIX, found["article"] or found["appendix"]
                )
            )
    return tuple((step,) for step in dict.fromkeys(steps))


def is_circular(document: Document) -> bool:
    return bool(document.cover or document.circular or document.frame.number)


def sentences_of(text: MarkedText) -> Iterator[MarkedText]:
    edges = [0, *(found.end() for found in _SENTENCE_END.finditer(text.text)), len(text)]
    return (text.slice(start, end) for start, end in pairwise(edges))
