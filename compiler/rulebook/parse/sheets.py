"""Parses a spreadsheet: one table for each sheet, with no frame but its title rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, takewhile

from msgspec.structs import replace

from rulebook.language import dating_words
from rulebook.model.address import Kind
from rulebook.model.blocks import Block, Paragraph, Reading, Role, Table, map_texts
from rulebook.model.document import Expiry, Form, Frame, Portion, Stage
from rulebook.model.errors import UnreadableError
from rulebook.model.marked import ANY_DELETION, MarkedText
from rulebook.model.phrase import say
from rulebook.model.provision import Provision, Wording
from rulebook.model.sides import text_without
from rulebook.model.status import Language
from rulebook.model.text import Items, Passage
from rulebook.parse.footnotes import split_notes, with_footnotes
from rulebook.parse.frame_dates import date_after
from rulebook.parse.legend import Legend, apply_legend, has_marks
from rulebook.parse.lines import lines_of
from rulebook.parse.passages import DOUBTED, to_passage
from rulebook.parse.tables import table_without, to_grid
from rulebook.parse.titles import is_masthead, trimmed
from rulebook.parse.venues import with_venue

_TWO_WAYS = re.compile(r"(?<![\d.,])\d{1,3}[.,]\d{3}(?![\d.,]\d|\d)")  # 1.200


def parse_sheets(reading: Reading, language: Language, document_id: str) -> Portion:
    """Return a portion with an appendix for each table, numbered if there are several, less struck text."""
    noted = with_footnotes(reading.blocks)
    blocks = apply_legend(noted, Legend())
    tables = [(index, block) for index, block in enumerate(blocks) if isinstance(block, Table)]
    if not tables:
        raise UnreadableError(say("the spreadsheet holds no table"))
    children = []
    for number, (index, table) in enumerate(tables, 1):
        above: Block | None = blocks[index - 1] if index else None
        heading = None if above is None or isinstance(above, Table) else to_passage(above.text, document_id)
        kept = table_without(table, ANY_DELETION) if has_marks([table], ANY_DELETION) else table
        kept = _with_doubts(kept, reading)
        wording = Wording(
            document_id, "", heading, (to_grid(kept, document_id), *_notes(blocks[index + 1 :], document_id))
        )
        children.append(
            Provision(str(number), Kind.APPENDIX, str(number) if len(tables) > 1 else "", {language: wording})
        )
    root = Provision("0", Kind.BOOK, "", {language: Wording(document_id, parts=(Items(),))}, tuple(children))
    lines = lines_of(
        block for block in noted if isinstance(block, Paragraph) and block.role is not Role.FOOTNOTE
    )
    day = date_after(dating_words.AS_OF, lines)
    last_day = date_after(dating_words.UNTIL, (line for line in lines if dating_words.AS_OF.search(line)))
    # With several sheets, the first line is only the name of the first.
    is_named = isinstance(blocks[0], Paragraph) and blocks[0].role is Role.HEADING
    named = lines[1:] if is_named and isinstance(blocks[1], Paragraph) else lines
    below = list(dropwhile(is_masthead, named))
    named = below if below and not dating_words.AS_OF.match(below[0]) else named
    title = trimmed(named[0]) if named and not dating_words.AS_OF.match(named[0]) else ""
    return Portion(
        Form.TABLE,
        language,
        title,
        stages=(Stage(day),) if day else (),
        expiries=(Expiry(last_day),) if last_day else (),
        new=root,
    )


def sheet_frame(reading: Reading, title: str) -> Frame:
    """Return a frame with the exchange that the title or a row above it names."""
    head = lines_of(takewhile(lambda block: isinstance(block, Paragraph), reading.blocks))
    return with_venue(Frame(), title, head, [])


def _notes(below: Sequence[Block], document_id: str) -> Iterator[Passage]:
    for block in takewhile(lambda each: isinstance(each, Paragraph), below):
        if isinstance(block, Paragraph) and block.role is Role.FOOTNOTE:
            for note in split_notes(text_without(block.text, ANY_DELETION)):
                yield replace(to_passage(note, document_id, is_normalised=True), footnote=True)


def _with_doubts(table: Table, reading: Reading) -> Table:
    """Mark as doubtful each number that is stored as text, and that the reader could not settle."""
    lines = {notice.number for notice in reading.notices if notice.code == "ambiguous-number"}
    if not lines or "decimal_separator" not in reading.properties:
        return table
    unsettled = {number for notice in reading.notices for number in _TWO_WAYS.findall(notice.printed)}

    def doubt(text: MarkedText) -> MarkedText:
        for match in _TWO_WAYS.finditer(text.text):
            if match[0] in unsettled and reading.source_map.number(text.origin(0)) in lines:
                text = text.with_marks(DOUBTED, 0, *match.span())
        return text

    doubted = map_texts(table, doubt)
    assert isinstance(doubted, Table)
    return doubted
