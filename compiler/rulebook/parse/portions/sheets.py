"""Parses a spreadsheet: one table for each sheet, with no frame but its title rows."""

from collections.abc import Iterator, Sequence
from itertools import dropwhile, takewhile

from msgspec.structs import replace

from rulebook.language.documents import dating_words
from rulebook.model.address import Kind
from rulebook.model.documents.document import Expiry, Form, Frame, Portion, Stage
from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Items, Passage
from rulebook.model.reading.blocks import Block, Paragraph, Reading, Role, TableBlock, map_texts
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.model.status import Language
from rulebook.parse.blocks.legend import Legend, apply_legend, has_marks
from rulebook.parse.blocks.lines import lines_of
from rulebook.parse.blocks.passages import DOUBTED, to_passage
from rulebook.parse.blocks.table_notes import mark_table_notes, split_notes
from rulebook.parse.blocks.tables import select_table_side, to_grid
from rulebook.parse.frame.dates import find_date_after
from rulebook.parse.frame.issuer import infer_issuer
from rulebook.parse.frame.titles import is_masthead, trim_title

_TWO_WAYS = lazy_regex(r"(?<![\d.,])\d{1,3}[.,]\d{3}(?![\d.,]\d|\d)")  # 1.200


def parse_sheets(reading: Reading, language: Language, document_id: str) -> Portion:
    """Return a portion with an appendix for each table, numbered if there are several, less struck text."""
    noted = mark_table_notes(reading.blocks)
    blocks = apply_legend(noted, Legend())
    tables = [(index, block) for index, block in enumerate(blocks) if isinstance(block, TableBlock)]
    if not tables:
        raise UnreadableError(say("the spreadsheet holds no table"))
    children = []
    for number, (index, table) in enumerate(tables, 1):
        above: Block | None = blocks[index - 1] if index else None
        heading = (
            None if above is None or isinstance(above, TableBlock) else to_passage(above.text, document_id)
        )
        kept = select_table_side(table, ANY_DELETION) if has_marks([table], ANY_DELETION) else table
        kept = _doubt_ambiguous_numbers(kept, reading)
        wording = Wording(
            document_id,
            "",
            heading,
            (to_grid(kept, document_id), *_read_notes(blocks[index + 1 :], document_id)),
        )
        children.append(
            Provision(str(number), Kind.APPENDIX, str(number) if len(tables) > 1 else "", {language: wording})
        )
    root = Provision("0", Kind.BOOK, "", {language: Wording(document_id, parts=(Items(),))}, tuple(children))
    lines = lines_of(
        block for block in noted if isinstance(block, Paragraph) and block.role is not Role.FOOTNOTE
    )
    day = find_date_after(dating_words.AS_OF, lines)
    last_day = find_date_after(
        dating_words.UNTIL, (line for line in lines if dating_words.AS_OF.search(line))
    )
    # With several sheets, the first line is only the name of the first.
    is_named = isinstance(blocks[0], Paragraph) and blocks[0].role is Role.HEADING
    named = lines[1:] if is_named and isinstance(blocks[1], Paragraph) else lines
    below = list(dropwhile(is_masthead, named))
    named = below if below and not dating_words.AS_OF.match(below[0]) else named
    title = trim_title(named[0]) if named and not dating_words.AS_OF.match(named[0]) else ""
    return Portion(
        Form.TABLE,
        language,
        title,
        stages=(Stage(day),) if day else (),
        expiries=(Expiry(last_day),) if last_day else (),
        new=root,
    )


def read_sheet_frame(reading: Reading, title: str) -> Frame:
    """Return a frame with the exchange that the title or a row above it names."""
    head = lines_of(takewhile(lambda block: isinstance(block, Paragraph), reading.blocks))
    return infer_issuer(Frame(), title, head, [])


def _read_notes(below: Sequence[Block], document_id: str) -> Iterator[Passage]:
    for block in takewhile(lambda each: isinstance(each, Paragraph), below):
        if isinstance(block, Paragraph) and block.role is Role.FOOTNOTE:
            for note in split_notes(text_without(block.text, ANY_DELETION)):
                yield replace(to_passage(note, document_id, is_normalised=True), footnote=True)


def _doubt_ambiguous_numbers(table: TableBlock, reading: Reading) -> TableBlock:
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
    assert isinstance(doubted, TableBlock)
    return doubted
