"""Turns a page's elements, in reading order, into draft paragraphs and tables."""

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, texts_of
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED, MarkedText
from rulebook.read.drafting.drafts import (
    DraftCell,
    DraftParagraph,
    DraftRun,
    build_table_or_prose,
    draft_text,
    is_word_run,
    join_blocks,
    shared_marks,
)
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, leading_width
from rulebook.read.drafting.spanning_cells import parse_span
from rulebook.read.files.markup import Element
from rulebook.read.html.flow import layout, tables
from rulebook.read.html.flow.inline import InlineWriter
from rulebook.read.html.flow.line import LineBuilder, LinePiece
from rulebook.read.html.flow.lists import ListCounter
from rulebook.read.html.flow.mathml import find_formula
from rulebook.read.html.style.appearance import CellIndent, TextLook
from rulebook.read.html.style.boxes import BoxKind, is_container
from rulebook.read.html.style.defaults import BLOCK_TAGS
from rulebook.read.html.style.page import HtmlNode, HtmlPage
from rulebook.read.typography import line_cues
from rulebook.read.typography.characters import tidy_text
from rulebook.read.typography.typefaces import TypefaceTable

_WORD_LEVEL = lazy_regex(r"level(?P<level>[1-9])")
_TRACKED = INSERTED | DELETED


class BlockBuilder:
    def __init__(self, page: HtmlPage, margins: set[Element]) -> None:
        self._page = page
        self._margins = margins
        self.faces = TypefaceTable()
        self.furniture: list[str] = []
        self._blocks: list[Block] = []
        self._line = LineBuilder(self.faces)
        self._notes: list[HtmlNode] = []  # those that stand inside the open paragraph
        self._lists: list[ListCounter] = []
        self._inline = InlineWriter(page, self._line)
        self._indent: int | None = None

    def draft_blocks(self, node: HtmlNode, *, runs_on: bool = False) -> list[Block]:
        """Return the element's blocks. This ends the open paragraph, unless `runs_on` is set."""
        if not runs_on:
            self._end_paragraph()
        outer, self._blocks = self._blocks, []
        self._add_content(node)
        self._end_paragraph()
        blocks, self._blocks = self._blocks, outer
        return blocks

    def _add_content(self, node: HtmlNode) -> None:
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

    def _add_part(self, part: HtmlNode | str | None, parent: HtmlNode) -> None:
        if isinstance(part, HtmlNode):
            self._add_element(part)
        elif part:
            self._line.add(part, parent.computed.look)

    def _add_arranged_items(self, node: HtmlNode) -> None:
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
            self._blocks.append(_draft_paragraph(draft_text(runs), pieces, self._indent))
        notes, self._notes = self._notes, []
        for note in notes:
            self._add_footnote(note)

    def _add_element(self, node: HtmlNode) -> None:
        element, style, tag = node.element, node.computed.style, node.tag
        self._inline.count(node)
        is_margin = tag == "div" and style.get("mso-element", element.get("title")) in ("header", "footer")
        if (is_margin or element in self._margins) and node.computed.look.role is not Role.FOOTNOTE:
            self.furniture += [tidy_text(join_blocks([block])).text for block in self.draft_blocks(node)]
        elif tag == "table":
            self._add_table(node, tables.find_rows(node, self._page, self._add_part))
        elif style.get("display") == "table" and (rows := tables.find_styled_rows(node, self._page)):
            self._add_table(node, rows)
        elif element in self._page.notes.marks or element.get("role") == "doc-footnote":
            if self._line.last and tag not in BLOCK_TAGS:
                self._notes.append(node)
            else:
                self._add_footnote(node)
        elif tag == "li" and self._lists:
            self._add_list_item(node)
        elif _is_block(node) and find_formula(element) is None:
            self._add_block(node)
        else:
            if not self._inline.enter(node):
                self._add_content(node)
            self._inline.leave(node)

    def _add_block(self, node: HtmlNode) -> None:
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
                is_bare = line_cues.is_item_label(label.text.text.strip())
                if is_bare and not line_cues.find_label(tidy_text(text.text)):
                    self._blocks[index - 1 : index + 1] = [replace(text, text=label.text.joined(text.text))]

    def _add_footnote(self, note: HtmlNode) -> None:
        """Add a footnote as one paragraph that starts with its raised mark."""
        blocks = self.draft_blocks(note)
        length = next((at for at, block in enumerate(blocks) if isinstance(block, TableBlock)), len(blocks))
        text = join_blocks(blocks[:length]).strip()
        if text and (mark := self._page.notes.marks.get(note.element)):
            change = shared_marks(text)
            text = draft_text([DraftRun(mark, change | RAISED), DraftRun(" ", change, text.origin(0))]) + text
        self._blocks += [Paragraph(text, Role.FOOTNOTE), *blocks[length:]] if blocks else []

    def _add_list_item(self, item: HtmlNode) -> None:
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
            typed = line_cues.find_label(tidy_text(first.text), line_cues.item_label)
            blocks[0] = first if typed else replace(first, text=label + first.text)
        elif label.text.strip("• "):
            blocks.insert(0, Paragraph(label, indent=self._indent))
        self._blocks += blocks
        self._indent = indent

    def _add_table(self, table: HtmlNode, rows: tables.Rows) -> None:
        self._end_paragraph()
        drafts = []
        for row, cells in rows:
            self._inline.count_row(row, table)
            drafts.append((list(map(self._draft_cell, cells)), row.computed.look.mark & _TRACKED))
        if table.element.get("role") == "presentation":
            self._blocks += [block for cells, _ in drafts for cell in cells for block in cell.blocks]
        else:
            self._blocks += build_table_or_prose(drafts)

    def _draft_cell(self, cell: HtmlNode) -> DraftCell:
        self._inline.count(cell)
        span = cell.element.get("rowspan")
        rows = 1 << 30 if span == "0" else parse_span(span)  # 0 is "to the end"
        return DraftCell(self.draft_blocks(cell), parse_span(cell.element.get("colspan")), rows)


def _is_block(node: HtmlNode) -> bool:
    kind = node.computed.box.kind
    if node.tag not in BLOCK_TAGS:
        return kind is BoxKind.BLOCK or (
            kind is BoxKind.PART and (node.tag == "td" or not node.computed.box.is_item)
        )
    if node.tag not in ("div", "p") or node.computed.style.get("display") == "contents":
        return True
    return kind is not BoxKind.INLINE and not (kind is BoxKind.BOX and layout.is_in_sentence(node.element))


def _draft_paragraph(text: MarkedText, pieces: list[LinePiece], indent: int | None) -> DraftParagraph:
    looks = [look for words, look in pieces if is_word_run(words, look.mark)]
    is_bold = bool(looks) and all(look.is_bold or look.role is Role.HEADING for look in looks)
    role = next((look.role for words, look in reversed(pieces) if any(map(str.isalnum, words))), Role.BODY)
    if is_bold and role is Role.BODY and len(text) < 300 and line_cues.has_words(text):
        role = Role.HEADING
    return DraftParagraph(
        text, role, indent=indent, is_bold=is_bold, offset=_measure_indent(text, pieces[0].look)
    )


def _measure_indent(text: MarkedText, look: TextLook) -> int:
    place = look.placement or CellIndent()
    if not place.is_flush_left:
        return NOT_FLUSH_LEFT
    return round(place.left + place.first_line) + leading_width(text.text, is_padded=not look.is_preformatted)
