"""Cuts a cover letter into sentences that can each be read alone, though it sets them in lists and tables."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rulebook.language.dates.whole_dates import date_at, find_dates
from rulebook.language.documents import cover_words
from rulebook.language.structure.sentences import split_sentences
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock
from rulebook.model.status import Language
from rulebook.parse.blocks.lines import line_of

_BULLET = lazy_regex(r"(?:[-–•·▪o*]|\(?[a-z]\)|\(\d\d?\)) ")
_LABEL = lazy_regex(r"\d+(?:\.\d+)*")
_LONGEST_SENTENCE = 1000


class CoverSentence(NamedTuple):
    text: str
    paragraph: int
    lead_in: str = ""  # of the list that it is an item of
    items: tuple[str, ...] = ()  # of the list that it leads to, without those that have a date of their own
    antecedent: str = ""  # the sentence before it, where it opens with "It" or the like

    @property
    def whole(self) -> str:
        return f"{self.lead_in} {self.text}"

    @property
    def subject(self) -> str:
        return " ".join((self.text, *self.items))


def split_cover_sentences(blocks: Sequence[Block], language: Language) -> list[CoverSentence]:
    sentences: list[CoverSentence] = []
    lead: int | None = None  # the sentence whose list is open
    for index, (line, is_listed) in enumerate(_read_lines(blocks)):
        texts = [line[start:end][:_LONGEST_SENTENCE] for start, end in split_sentences(line, language)]
        above = sentences[-1].text if sentences else ""
        if above.endswith(":") and date_at(line) and cover_words.START_FIELD.search(above):
            texts[0] = f"{sentences.pop().text} {texts[0]}"
            lead = None
        if lead is not None and (is_listed or _BULLET.match(line) or above.endswith((":", ",", ";"))):
            first = sentences[lead]
            sentences += [CoverSentence(text, first.paragraph, first.text) for text in texts]
            if not any(find_dates(line)):
                sentences[lead] = first._replace(items=(*first.items, line))
        else:
            sentences += [
                CoverSentence(text, index, antecedent=before if cover_words.REFERS_BACK.match(text) else "")
                for before, text in zip(["", *texts], texts, strict=False)
            ]
            lead = len(sentences) - 1 if line.endswith(":") else None
    return sentences


def _read_lines(blocks: Sequence[Block]) -> Iterator[tuple[str, bool]]:
    """Yield each line, with whether the file sets it in a list."""
    for block in blocks:
        if isinstance(block, TableBlock):
            yield from ((line, True) for line in _read_table_lines(block) if line)
        elif line := line_of(block):
            yield line, isinstance(block, Paragraph) and block.indent is not None


def _read_table_lines(table: TableBlock) -> Iterator[str]:
    """Yield a table as lines, each date after its row and column: "Fee Schedule, Effective date: 1 May"."""
    rows = [[cell.text.text for cell in row.cells] for row in table.rows]
    headings = [] if not rows or any(any(find_dates(text)) for text in rows[0]) else rows[0]
    has_dates = any(any(find_dates(text)) for cells in rows for text in cells)
    for cells in rows[bool(headings and has_dates) :]:
        dated = {at: text for at, text in enumerate(cells) if any(find_dates(text))}
        # A bare number is known by its column: "Section 2.1".
        named = (
            " ".join([*headings[at : at + 1], text]) if _LABEL.fullmatch(text) else text.rstrip(":")
            for at, text in enumerate(cells)
            if text and at not in dated
        )
        name = " ".join(named)
        for at, text in dated.items():
            field = ", ".join(filter(None, (name, *headings[at : at + 1])))
            yield f"{field}: {text}" if field else text
        if not dated:
            yield name
