"""Reads the text of a provision: its paragraphs, lists and tables, and what is raised or lowered."""

from typing import NamedTuple

from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.model.reading.marked_text import RAISED, MarkedText
from rulebook.read.drafting.drafts import (
    DraftCell,
    DraftRow,
    DraftRun,
    build_table_or_prose,
    draft_text,
    join_blocks,
)
from rulebook.read.drafting.spanning_cells import parse_span
from rulebook.read.files.markup import Element
from rulebook.read.typography import line_cues
from rulebook.read.typography.number_caveats import Typeface, make_caveat
from rulebook.read.typography.typefaces import GAP, UNREAD, TypefaceTable, mark_wide_gaps, resolve_faces

_NOT_RULE_TEXT = frozenset(("TOC", "Footnotes", "FnArea", "kommentar", "fussnoten", "FILE"))
_BLOCKS = frozenset(("P", "LA", "Title", "Subtitle", "Ident", "Revision", "pre"))
_ENDS_A_LIST = (".", ",", ";")
_PLAIN = Typeface(10)
_PICTURE = Typeface(caveat=make_caveat(say("a picture, such as a formula, is not read")))
_UNREAD_PICTURE = "\ufffd"


class NormContext(NamedTuple):
    faces: TypefaceTable
    notes: dict[str, tuple[str, Element]]  # the footnotes that are read, by id, with their marks


def read_paragraphs(element: Element, context: NormContext) -> list[Block]:
    flow = _Flow(context)
    flow.add_content(element, 0, _PLAIN)
    flow.end_paragraph()
    return flow.blocks


def read_as_line(element: Element | None, context: NormContext) -> MarkedText:
    return MarkedText() if element is None else _join_into_line(read_paragraphs(element, context), context)


def _join_into_line(blocks: list[Block], context: NormContext) -> MarkedText:
    return resolve_faces(join_blocks(blocks), context.faces).squeezed()


class _Flow:
    def __init__(self, context: NormContext) -> None:
        self.context = context
        self.blocks: list[Block] = []
        self.runs: list[DraftRun] = []
        self.label = MarkedText()  # waits for the first text of its item
        self.indent = 0
        self.is_preformatted = False
        self.box = 0  # changes where a mark is left out, so that the digits around it make no number

    def add_content(self, element: Element, mark: int, face: Typeface) -> None:
        self._add_text(element.text, mark, face)
        for child in element:
            self._add_element(child, mark, face)
            self._add_text(child.tail, mark, face)

    def _add_text(self, text: str | None, mark: int, face: Typeface) -> None:
        if text:
            space = GAP if self.is_preformatted else " "
            text = text.replace("\n", space).replace("\t", space)
            face = face._replace(box=self.box) if self.box else face
            number = 0 if text.isspace() else self.context.faces.number(face)
            self.runs.append(DraftRun(mark_wide_gaps(text) if self.is_preformatted else text, mark, number))

    def _add_element(self, element: Element, mark: int, face: Typeface) -> None:
        tag = element.tag
        if tag in ("BR", "Split"):
            self.runs.append(DraftRun("\n" if tag == "BR" else GAP))
        elif tag == "SUP" and element.get("class") == "Rec":  # the number of a sentence
            self.runs.append(DraftRun(GAP))
        elif tag == "FnR":
            self._refer_to_note(element)
        elif tag == "IMG":
            number = self.context.faces.number(_PICTURE)
            self.runs.append(DraftRun(f"{UNREAD}{_UNREAD_PICTURE}{UNREAD}", 0, number))
        elif tag == "DT":
            self._end_item()
            self.label = read_as_line(element, self.context)
        elif tag == "DL":
            self._end_item()
            self.indent += 1
            self.add_content(element, mark, face)
            self._end_item()
            self.indent -= 1
        elif tag == "table":
            self._end_item()
            for title in element.iterfind("Title"):
                self._add_element(title, mark, face)
            for group in element.iterfind("tgroup"):
                self.blocks += self._read_table(group)
        elif tag in _BLOCKS:
            self.end_paragraph()
            outer, self.is_preformatted = self.is_preformatted, self.is_preformatted or tag == "pre"
            self.add_content(element, mark, face)
            self.is_preformatted = outer
            self.end_paragraph()
        elif tag not in _NOT_RULE_TEXT:
            self.add_content(element, mark | (RAISED if tag == "SUP" else 0), _face_inside(tag, face))

    def _refer_to_note(self, reference: Element) -> None:
        self.box += 1
        if note := self.context.notes.get(reference.get("ID", "")):
            is_glued = bool(self.runs) and self.runs[-1].mark & RAISED and self.runs[-1].text[-1:].isalnum()
            self.runs.append(DraftRun(f",{note[0]}" if is_glued else note[0], RAISED))

    def end_paragraph(self) -> None:
        text, self.runs = draft_text(self.runs).strip(), []
        if text:
            self.blocks.append(Paragraph(self.label.joined(text), indent=self.indent))
            self.label = MarkedText()

    def _end_item(self) -> None:
        self.end_paragraph()
        if self.label:
            self.blocks.append(Paragraph(self.label, indent=self.indent))
            self.label = MarkedText()

    def _read_table(self, group: Element) -> list[Block]:
        columns = {spec.get("colname"): index for index, spec in enumerate(group.iterfind("colspec"))}
        parts = (group.iterfind(f"{part}/row") for part in ("thead", "tbody", "tfoot"))
        rows: list[DraftRow] = [
            ([self._read_cell(entry, columns) for entry in row.iterfind("entry")], 0)
            for part in parts
            for row in part
        ]
        items = [
            _join_into_line([b for cell in cells for b in cell.blocks], self.context) for cells, _ in rows
        ]
        firsts = [join_blocks(cells[0].blocks).text.strip() if cells else "" for cells, _ in rows]
        is_nested = (  # its letters stand in the second column
            any(firsts[:1])
            and all(line_cues.item_label(item.text) for item in items)
            and items[-1].text.endswith(_ENDS_A_LIST)
        )
        if all(line_cues.is_item_label(first) or (is_nested and not first) for first in firsts):
            # A numbered list, set as a table to align its amounts. Amendments cite its rows as numbers.
            depths = (self.indent + 1 + (not first) for first in firsts)
            return [Paragraph(item, indent=depth) for item, depth in zip(items, depths, strict=True)]
        return build_table_or_prose(rows)

    def _read_cell(self, entry: Element, columns: dict[str | None, int]) -> DraftCell:
        first, last = columns.get(entry.get("namest", "")), columns.get(entry.get("nameend", ""))
        width = 1 if first is None or last is None else max(1, last - first + 1)
        more_rows = entry.get("morerows", "0").strip("0") and parse_span(entry.get("morerows"))
        return DraftCell(read_paragraphs(entry, self.context), width, 1 + (more_rows or 0))


def _face_inside(tag: object, face: Typeface) -> Typeface:
    if tag in ("SUP", "SUB"):
        return face._replace(size=7, rise=face.rise + (4 if tag == "SUP" else -2))
    size = 8 if tag == "small" else face.size
    return face._replace(
        size=size, is_bold=face.is_bold or tag == "B", is_italic=face.is_italic or tag == "I"
    )
