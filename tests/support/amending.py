"""A few lines of text become a rulebook, and a few more amend it by instruction."""

from itertools import count
from typing import NamedTuple

from rulebook.consolidate.instructions.apply import apply_instructions
from rulebook.model.address import format_address
from rulebook.model.documents.document import Document, Frame
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Gap, Grid, Items
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import BlockCell, BlockRow, Paragraph, SourceMap, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.status import Status
from rulebook.parse.instructions.articles import parse_instructions
from rulebook.parse.provisions.parser import parse_provisions

LINE = 1000  # origins for each line


def blocks_of(text):
    """A paragraph for each line. Lines with a `|` are the rows of a table."""
    blocks = []
    for number, line in enumerate(filter(None, map(str.strip, text.split("\n")))):
        if "|" not in line:
            blocks.append(Paragraph(MarkedText.run(line, number * LINE)))
            continue
        cells = (MarkedText.run(c.strip(), number * LINE + i * 100) for i, c in enumerate(line.split("|")))
        above = blocks.pop().rows if blocks and isinstance(blocks[-1], TableBlock) else ()
        blocks.append(TableBlock((*above, BlockRow(tuple(map(BlockCell, cells))))))
    return blocks


def lines_of(node, language):
    wording = node.wordings.get(language)
    if not wording:
        return [line for child in node.children for line in lines_of(child, language)]
    lines = [" ".join(filter(None, (wording.label, wording.heading and wording.heading.text)))]
    runs_on = not wording.heading and node.kind in ("paragraph", "number", "letter")
    for part in wording.parts:
        if isinstance(part, Items):
            lines += [
                line for c in node.children if c.series == part.series for line in lines_of(c, language)
            ]
        elif isinstance(part, Grid):
            lines += [" | ".join(cell.passage.text for cell in row) for row in part.rows]
        else:
            text = "[...]" if isinstance(part, Gap) else part.text
            lines.append(f"{lines.pop()} {text}" if runs_on else text)
        runs_on = False
    return list(filter(None, lines))


class Amended(NamedTuple):
    before: Provision
    root: Provision
    findings: list
    language: str

    @property
    def text(self):
        return "\n".join(lines_of(self.root, self.language))

    @property
    def unresolved(self):
        return [
            format_address(address)
            for address, node in walk(self.root)
            if self.language in node.wordings and node.wordings[self.language].status is Status.UNRESOLVED
        ]


def amended(book, article, language="de", document_id="act"):
    """`book` is a text or a root."""
    root = parse_provisions(blocks_of(book), language, "book") if isinstance(book, str) else book
    source_map = SourceMap("line", tuple(range(0, 200 * LINE, LINE)))
    document = Document(document_id, "text", language, Frame(), source_map)
    instructions = parse_instructions(blocks_of(article), language, document_id)
    ids = count()
    new, findings = apply_instructions(
        root, instructions, language, document, lambda _: f"{document_id}-{next(ids)}"
    )
    return Amended(root, new, findings, language)
