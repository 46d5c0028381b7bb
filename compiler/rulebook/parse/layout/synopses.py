"""Tells the rows of a synopsis from the letter around them, and sorts them by book."""

from collections.abc import Hashable, Sequence

from rulebook.language.documents import frame_words
from rulebook.language.text.stems import stems
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock
from rulebook.model.reading.marked_text import DELETED, INSERTED
from rulebook.parse.blocks.legend import has_marks
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.layout.parts import DocumentLayout, DocumentPiece
from rulebook.parse.provisions.outline import find_outline


def is_synopsis_row(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.compared is not None


def split_synopsis(blocks: Sequence[Block], has_cover: bool) -> DocumentLayout | None:
    """Return a layout with a piece for each book of a synopsis.

    Return None where there is no synopsis, or where it stands among provisions that are shown in another way.
    """
    rows = [(at, b.compared) for at, b in enumerate(blocks) if isinstance(b, Paragraph) and b.compared]
    if not rows:
        return None
    first, last = rows[0][0], rows[-1][0]
    around = [*blocks[:first], *blocks[last + 1 :]]
    between = [b for b in blocks[first:last] if isinstance(b, Paragraph) and not b.compared]
    are_named = any(compared.book for _, compared in rows)
    has_text = find_outline([*around, *between]) or any(isinstance(b, TableBlock) for b in blocks[last:])
    if has_text and not (are_named or has_cover):
        return None
    layout = DocumentLayout(head=list(blocks[:first]))
    pieces: dict[Hashable, DocumentPiece] = {}
    piece = None
    for block in blocks[first:]:
        line = line_of(block)
        if isinstance(block, Paragraph) and block.compared:
            book = block.compared.book
            opening = [] if are_named or has_cover else layout.head
            piece = pieces.setdefault(
                stems(book), DocumentPiece(str(len(pieces) + 1) * are_named, book, list(opening))
            )
            piece.blocks.append(block)
        elif piece and isinstance(block, TableBlock) and has_marks([block], INSERTED | DELETED):
            piece.blocks.append(block)
        elif frame_words.SPEAKS_OF_ITSELF.match(line) and frame_words.TAKES_EFFECT.search(line):
            layout.commencement.append(block)
        else:
            layout.tail.append(block)
    layout.pieces += pieces.values()
    return layout
