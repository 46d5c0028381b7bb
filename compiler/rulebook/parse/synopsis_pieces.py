"""Tells the rows of a synopsis from the letter around them, and sorts them by book."""

from collections.abc import Hashable, Sequence

from rulebook.language import frame_words
from rulebook.model.blocks import Block, Paragraph, Table
from rulebook.model.marked import DELETED, INSERTED
from rulebook.model.names import stems
from rulebook.parse.legend import has_marks
from rulebook.parse.lines import line_of
from rulebook.parse.outline import find_outline
from rulebook.parse.sections import Piece, Sections


def is_compared(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.compared is not None


def split_synopsis(blocks: Sequence[Block], has_cover: bool) -> Sections | None:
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
    has_text = find_outline([*around, *between]) or any(isinstance(b, Table) for b in blocks[last:])
    if has_text and not (are_named or has_cover):
        return None
    layout = Sections(head=list(blocks[:first]))
    pieces: dict[Hashable, Piece] = {}
    piece = None
    for block in blocks[first:]:
        line = line_of(block)
        if isinstance(block, Paragraph) and block.compared:
            book = block.compared.book
            opening = [] if are_named or has_cover else layout.head
            piece = pieces.setdefault(
                stems(book), Piece(str(len(pieces) + 1) * are_named, book, list(opening))
            )
            piece.blocks.append(block)
        elif piece and isinstance(block, Table) and has_marks([block], INSERTED | DELETED):
            piece.blocks.append(block)
        elif frame_words.SPEAKS_OF_ITSELF.match(line) and frame_words.TAKES_EFFECT.search(line):
            layout.commencement.append(block)
        else:
            layout.tail.append(block)
    layout.pieces += pieces.values()
    return layout
