"""A spreadsheet is one table for each sheet, with no frame but its title rows."""

from rulebook.language import frame_words as words
from rulebook.model.address import Kind
from rulebook.model.blocks import Block, Reading, Table
from rulebook.model.document import Form, Portion, Stage
from rulebook.model.errors import UnreadableError
from rulebook.model.marked import ANY_DELETION
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language
from rulebook.model.text import Items
from rulebook.parse.frame_dates import date_after
from rulebook.parse.legend import has_marks
from rulebook.parse.passages import to_passage
from rulebook.parse.sections import lines_of
from rulebook.parse.tables import table_without, to_grid
from rulebook.parse.titles import trimmed


def parse_sheets(reading: Reading, language: Language, document_id: str) -> Portion:
    """Each table is an appendix: numbered where there are several. What is struck is left out."""
    tables = [(index, block) for index, block in enumerate(reading.blocks) if isinstance(block, Table)]
    if not tables:
        raise UnreadableError("the spreadsheet holds no table")
    children = []
    for number, (index, table) in enumerate(tables, 1):
        above: Block | None = reading.blocks[index - 1] if index else None
        heading = None if above is None or isinstance(above, Table) else to_passage(above.text, document_id)
        kept = table_without(table, ANY_DELETION) if has_marks([table], ANY_DELETION) else table
        wording = Wording(document_id, "", heading, (to_grid(kept, document_id),))
        children.append(
            Provision(str(number), Kind.APPENDIX, str(number) if len(tables) > 1 else "", {language: wording})
        )
    root = Provision("0", Kind.BOOK, "", {language: Wording(document_id, parts=(Items(),))}, tuple(children))
    lines = lines_of(block for block in reading.blocks if not isinstance(block, Table))
    day = date_after(words.AS_OF, lines)
    title = trimmed(lines[0]) if lines and not words.AS_OF.match(lines[0]) else ""
    return Portion(Form.TABLE, language, title, stages=(Stage(day),) if day else (), new=root)
