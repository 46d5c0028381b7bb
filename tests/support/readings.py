"""What the readers make of a document, as the lines that `rulebook read` prints."""

from rulebook.model.reading.blocks import TableBlock
from rulebook.model.reading.redline_sides import accept_changes, reject_changes
from rulebook.read import read_document
from rulebook.read.printing import marked_lines, plain_lines


def read(document):
    return read_document(document.encode() if isinstance(document, str) else document)


def lines(document):
    return marked_lines(read(document).blocks)


def old_and_new(document):
    blocks = read(document).blocks
    return plain_lines(reject_changes(blocks)), plain_lines(accept_changes(blocks))


def merges(blocks):
    """The first table's cells: "<" for one merged with its left neighbour, "^" with the one above."""
    table = next(block for block in blocks if isinstance(block, TableBlock))
    signs = {"left": "<", "above": "^"}
    return [[signs.get(cell.merge.value, cell.text.text) for cell in row.cells] for row in table.rows]
