"""What a reader makes of a file: paragraphs and tables, with no idea of law."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.address import Kind
from rulebook.model.phrase import Phrase
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.reading.patch import Insertion, Patch, Renumbering, UnappliedPatch

Box = tuple[float, float, float, float]


class Role(Enum):
    BODY = "body"
    HEADING = "heading"  # set off by the file itself: a heading style, or all bold
    FOOTNOTE = "footnote"
    CAPTION = "caption"  # never from a reader: a heading that parsing takes for the address of its text


class Merge(Enum):
    """The neighbour with which a table's cell is merged."""

    NONE = "none"
    ABOVE = "above"
    LEFT = "left"


class ComparedRowInfo(Struct, frozen=True):
    """Marks a paragraph that stands for a row of a table of previous and amended wording.

    Parsing sets it, and no reader does.
    """

    book: str = ""  # as a group row names it
    is_placed: bool = True  # the row says which provision it is about


class Paragraph(Struct, frozen=True, tag=True):
    """One paragraph on one line. A list label, typed or computed, is the start of its text."""

    text: MarkedText
    role: Role = Role.BODY
    end_mark: int = 0  # the break after it was INSERTED or DELETED: on the other side the text runs on
    indent: int | None = None  # depth in a list, from 0, where the format tells it reliably
    heads: Kind | None = None  # the format itself says that it heads a division, a section or an appendix
    compared: ComparedRowInfo | None = None


class BlockCell(Struct, frozen=True):
    """One place of a table's grid. A merged cell has its text top left; its other places are empty."""

    text: MarkedText = MarkedText()
    merge: Merge = Merge.NONE
    mark: int = 0  # the cell itself was INSERTED or DELETED
    is_merge_guessed: bool = False  # the document only leaves it empty
    is_bold: bool = False  # all of its words are
    indent: int = 0  # its rank among the indents of its column, from 0
    printed_column: int = 0  # from 1, in the first row of a table whose old and new columns are fused


class BlockRow(Struct, frozen=True):
    cells: tuple[BlockCell, ...]
    mark: int = 0  # the row itself was INSERTED or DELETED


class TableBlock(Struct, frozen=True, tag=True):
    rows: tuple[BlockRow, ...]


Block = Paragraph | TableBlock


class SourceMap(Struct, frozen=True):
    """Turns a character's origin into its line, page or paragraph, counted from 1."""

    unit: Literal["line", "page", "paragraph"]
    starts: tuple[int, ...]  # the first origin of each unit, ascending
    # Four float32 for each origin: left, top, right, bottom, in points from the top left corner
    # of the page as a viewer shows it.
    packed_boxes: bytes = b""
    sizes: tuple[tuple[float, float], ...] = ()  # the width and the height of each page, shown likewise
    insertions: tuple[Insertion, ...] = ()  # of corrections, for which the origins have made room

    def number(self, origin: int) -> int:
        """Return the line, page or paragraph that holds the origin."""
        return max(1, bisect_right(self.starts, origin))

    def printed_origin(self, origin: int) -> int:
        """Return the origin as it is without corrections. Format 1 keyed its findings by that."""
        return Renumbering(self.insertions).printed(origin)[0] if self.insertions else origin

    def box(self, origin: int) -> Box | None:
        packed = self.packed_boxes[origin * 16 : origin * 16 + 16]
        if not packed:
            return None
        left, top, right, bottom = array("f", packed)
        return left, top, right, bottom


class UnreadPart(Struct, frozen=True):
    """Something that a reader could not take, such as a scanned page. It becomes a finding."""

    code: str
    message: Phrase
    number: int  # the line, page or paragraph
    # What may be wrong for it: the figures at that place, all the text, what is missing there, or nothing.
    affects: Literal["place", "text", "missing", "nothing"] = "place"
    further: tuple[int, ...] = ()  # places with the same cause
    printed: str = ""  # the number that it is about
    # The very characters, from and up to, where the reader knows them. They stand in for `affects`.
    origins: tuple[tuple[int, int], ...] = ()
    is_grave: bool = False  # what they read as is probably wrong, and not just unsure


class Reading(Struct, frozen=True):
    """All that a reader returns for one file."""

    format: Literal["text", "pdf", "docx", "html", "xml", "sheet"]
    blocks: tuple[Block, ...]
    source_map: SourceMap
    furniture: tuple[str, ...] = ()  # running headers and footers, each once: evidence, never text
    notices: tuple[UnreadPart, ...] = ()
    # What the file says of itself: "title", "short_title", "abbreviation", "date" (ISO), "last_amended",
    # and for a sheet "decimal_separator", where that is known.
    properties: dict[str, str] = {}
    patches: tuple[Patch, ...] = ()
    unapplied: tuple[UnappliedPatch, ...] = ()
    # By article and language, the `Marks` of the file itself. One mark that a user restores mends no other.
    lost_marks: dict[tuple[str, str], str] = {}


def texts_of(blocks: Iterable[Block]) -> Iterator[MarkedText]:
    """Yield each paragraph's and each cell's text, in reading order."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block.text
        else:
            yield from (cell.text for row in block.rows for cell in row.cells)


def map_texts(block: Block, change: Callable[[MarkedText], MarkedText]) -> Block:
    """Return the block with `change` applied to its text, or to that of each cell."""
    if isinstance(block, Paragraph):
        return replace(block, text=change(block.text))
    return TableBlock(
        tuple(
            replace(row, cells=tuple(replace(cell, text=change(cell.text)) for cell in row.cells))
            for row in block.rows
        )
    )
