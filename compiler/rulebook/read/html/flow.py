"""Turns a page's elements, in reading order, into draft paragraphs and tables."""

import re

from msgspec.structs import replace

from rulebook.model.blocks import Block, Paragraph, Role, Table, texts_of
from rulebook.model.marked import DELETED, INSERTED, RAISED, MarkedText
from rulebook.read import wording
from rulebook.read.characters import tidy
from rulebook.read.drafts import (
    DraftCell,
    DraftParagraph,
    Run,
    cell_text,
    drafted,
    is_worded,
    shared_marks,
    table_or_prose,
)
from rulebook.read.faces import Faces
from rulebook.read.grid import span_of
from rulebook.read.html import layout, tables
from rulebook.read.html.boxes import Kind, is_container
from rulebook.read.html.defaults import BLOCK_TAGS
from rulebook.read.html.inline import Inline
from rulebook.read.html.line import Line, Piece
from rulebook.read.html.lists import ListCounter
from rulebook.read.html.looks import Look, Placement
from rulebook.read.html.mathml import formula_in
from rulebook.read.html.page import Node, Page
from rulebook.read.indents import NOT_FLUSH_LEFT, leading_space
from rulebook.read.markup import Element

_WORD_LEVEL = re.compile(r"level(?P<level>[1-9])")
_TRACKED = INSERTED | DELETED


class Flow:
    def __init__(self, page: Page, margins: set[Element]) -> None:
        self._page = page
        self._margins = margins
        self.faces = Faces()
        self.furniture: list[str] = []
        self._blocks: list[Block] = []
        self._line = Line(self.faces)
        self._notes: list[Node] = []  # those that stand inside the open paragraph
        self._lists: list[ListCounter] = []
        self._inline = Inline(page, self._line)
        self._indent: int | None = None

    def draft_blocks(self, node: Node, *, runs_on: bool = False) -> list[Block]:
        """Return the element's blocks. This ends the open paragraph, unless `runs_on` is set."""
        if not runs_on:
            self._end_paragraph()
        outer, self._blocks = self._blocks, []
        self._add_content(node)
        self._end_paragraph()
        blocks, self._blocks = self._blocks, outer
        return blocks

    def _add_content(self, node: Node) -> None:
        element, computed = node
        if element not in self._page.notes.marks:
            self._inline.add_generated(node, "before")
        if is_container(computed.style.get("display", "")):
            self._add_arranged_items(node)
        else:
            self._add_part(element.text, node)
            for child in element:
                if inner := self._page.style_element(child, computed):
                    self._add_element(inner)
                self._add_part(child.tail, node)
        self._inline.add_generated(node, "after")

    def _add_part(self, part: Node | str | None, parent: Node) -> None:
        if isinstance(part, Node):
            self._add_element(part)
        elif part:
            self._line.add(part, parent.computed.look)

    def _add_arranged_items(self, node: Node) -> None:
        """Add the items of a flex box or a grid. Those that stand well apart are columns, as with tabs."""
        arrangement = layout.arrangement_of(node.computed)
        items = layout.items_of(node, self._page, arrangement)
        is_sentence = any(isinstance(item, str) for item in items)
        for at, item in enumerate(items):
            if at and arrangement.columns and not at % arrangement.columns:
                self._end_paragraph()
            elif at:
                self._line.leave_room(arrangement.gap, is_column=not is_sentence)
            self._add_part(item, node)

    def _end_paragraph(self) -> None:
        runs, pieces = self._line.finish()
        if pieces:
            self._blocks.append(_paragraph(drafted(runs), pieces, self._indent))
        notes, self._notes = self._notes, []
        for note in notes:
            self._add_footnote(note)

    def _add_element(self, node: Node) -> None:
        element, style, tag = node.element, node.computed.style, node.tag
        self._inline.count(node)
        is_margin = tag == "div" and style.get("mso-element", element.get("title")) in ("header", "footer")
        if (is_margin or element in self._margins) and node.computed.look.role is not Role.FOOTNOTE:
            self.furniture += [tidy(cell_text([block])).text for block in self.draft_blocks(node)]
        elif tag == "table":
            self._add_table(node, tables.rows_of(node, self._page, self._add_part))
        elif style.get("display") == "table" and (rows := tables.styled_rows_of(node, self._page)):
            self._add_table(node, rows)
        elif element in self._page.notes.marks or element.get("role") == "doc-footnote":
            if self._line.last and tag not in BLOCK_TAGS:
                self._notes.append(node)
            else:
                self._add_footnote(node)
        elif tag == "li" and self._lists:
            self._add_list_item(node)
        elif _is_block(node) and formula_in(element) is None:
            self._add_block(node)
        else:
            if not self._inline.enter(node):
                self._add_content(node)
            self._inline.leave(node)

    def _add_block(self, node: Node) -> None:
        self._end_paragraph()
        indent, first, lists = self._indent, len(self._blocks), self._lists
        if level := _WORD_LEVEL.search(node.computed.style.get("mso-list", "")):
            self._indent = int(level["level"]) - 1
        if node.tag in ("ol", "ul"):
            self._lists = [*lists, ListCounter(node.element, node.computed.style)]
        self._add_content(node)
        self._end_paragraph()
        self._indent = indent
        if self._lists is lists:
            self._join_label(first)
        self._lists = lists

    def _join_label(self, index: int) -> None:
        """Join a label that is a block of its own, as in <dt>, to the block at `index`."""
        if 0 < index < len(self._blocks):
            label, text = self._blocks[index - 1 : index + 1]
            if isinstance(label, Paragraph) and isinstance(text, Paragraph) and len(label.text) < 60:
                is_bare = wording.is_item_label(label.text.text.strip())
                if is_bare and not wording.label_of(tidy(text.text)):
                    self._blocks[index - 1 : index + 1] = [replace(text, text=label.text.joined(text.text))]

    def _add_footnote(self, note: Node) -> None:
        """Add a footnote as one paragraph that starts with its raised mark."""
        blocks = self.draft_blocks(note)
        length = next((at for at, block in enumerate(blocks) if isinstance(block, Table)), len(blocks))
        text = cell_text(blocks[:length]).strip()
        if text and (mark := self._page.notes.marks.get(note.element)):
            change = shared_marks(text)
            text = drafted([Run(mark, change | RAISED), Run(" ", change, text.origin(0))]) + text
        self._blocks += [Paragraph(text, Role.FOOTNOTE), *blocks[length:]] if blocks else []

    def _add_list_item(self, item: Node) -> None:
        self._end_paragraph()
        look, counter = item.computed.look, self._lists[-1]
        indent, self._indent = self._indent, len(self._lists) - 1
        self._inline.items.append(counter.next_number(item.element))
        marker = self._inline.add_generated(item, "marker")
        if marker:
            self._line.add(" ", look)
        blocks = self.draft_blocks(item, runs_on=True)
        self._inline.items.pop()
        mark = shared_marks(MarkedText.concat(texts_of(blocks))) | look.mark & _TRACKED
        label = counter.next_label(item.element, item.computed.style, mark)
        label = MarkedText() if marker or look.is_hidden else label
        first = blocks[0] if blocks else None
        if isinstance(first, Paragraph) and first.indent == self._indent:
            # A page that types its labels hides the automatic ones, often in a style sheet that we lack.
            typed = wording.label_of(tidy(first.text), wording.item_label)
            blocks[0] = first if typed else replace(first, text=label + first.text)
        elif label.text.strip("• "):
            blocks.insert(0, Paragraph(label, indent=self._indent))
        self._blocks += blocks
        self._indent = indent

    def _add_table(self, table: Node, rows: tables.Rows) -> None:
        self._end_paragraph()
        drafts = []
        for row, cells in rows:
            self._inline.count_row(row, table)
            drafts.append((list(map(self._draft_cell, cells)), row.computed.look.mark & _TRACKED))
        if table.element.get("role") == "presentation":
            self._blocks += [block for cells, _ in drafts for cell in cells for block in cell.blocks]
        else:
            self._blocks += table_or_prose(drafts)

    def _draft_cell(self, cell: Node) -> DraftCell:
        self._inline.count(cell)
        span = cell.element.get("rowspan")
        rows = 1 << 30 if span == "0" else span_of(span)  # 0 is "to the end"
        return DraftCell(self.draft_blocks(cell), span_of(cell.element.get("colspan")), rows)


def _is_block(node: Node) -> bool:
    kind = node.computed.box.kind
    if node.tag not in BLOCK_TAGS:
        return kind is Kind.BLOCK or (
            kind is Kind.PART and (node.tag == "td" or not node.computed.box.is_item)
        )
    if node.tag not in ("div", "p") or node.computed.style.get("display") == "contents":
        return True
    return kind is not Kind.INLINE and not (kind is Kind.BOX and layout.has_loose_text(node.element))


def _paragraph(text: MarkedText, pieces: list[Piece], indent: int | None) -> DraftParagraph:
    looks = [look for words, look in pieces if is_worded(words, look.mark)]
    is_bold = bool(looks) and all(look.is_bold or look.role is Role.HEADING for look in looks)
    role = next((look.role for words, look in reversed(pieces) if any(map(str.isalnum, words))), Role.BODY)
    if is_bold and role is Role.BODY and len(text) < 300 and wording.has_words(text):
        role = Role.HEADING
    return DraftParagraph(text, role, indent=indent, is_bold=is_bold, offset=_offset(text, pieces[0].look))


def _offset(text: MarkedText, look: Look) -> int:
    place = look.placement or Placement()
    if not place.is_flush_left:
        return NOT_FLUSH_LEFT
    return round(place.left + place.first_line) + leading_space(text.text, is_padded=not look.is_preformatted)
