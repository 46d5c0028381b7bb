"""Reads the inside of a paragraph: runs, tracked changes, fields, links, equations and drawings."""

from collections.abc import Iterator

from msgspec import Struct

from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED
from rulebook.read.drafting.drafts import DraftRun, draft_text, is_word_run
from rulebook.read.files.markup import Element, name_of
from rulebook.read.typography.characters import LINK
from rulebook.read.typography.number_caveats import Typeface, make_caveat
from rulebook.read.typography.typefaces import GAP, PICTURE, mark_wide_gaps
from rulebook.read.word.content import drawings, equations
from rulebook.read.word.content.fields import WordField
from rulebook.read.word.content.fonts import apply_fonts, decode_symbol
from rulebook.read.word.content.footnotes import NoteTracker
from rulebook.read.word.content.pieces import (
    RunPiece,
    comma_between_marks,
    mark_unread,
    read_optional_hyphen,
    resolve_pieces,
)
from rulebook.read.word.content.wrappers import TRACKED, context_in_wrapper
from rulebook.read.word.elements import MATH, W, child_of, is_on, value_of
from rulebook.read.word.formatting.appearance import LookResolver, RunContext, RunLook, RunVisibility
from rulebook.read.word.formatting.styles import WordStyles

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NO_TEXT = frozenset(("pPr", "rPr", "sdtPr", "sdtEndPr", "ctrlPr", "rt"))
_MOST_FIELDS = 20  # inside each other
_CITED = -2  # the box of a cited mark
_PICTURED = make_caveat(say("a picture in the line is not read, and may show a sign or a figure"))
_COVERED = make_caveat(say("a box lies over the text here, and may cover or replace a figure"))


class TextBox(Struct):
    content: Element
    context: RunContext
    placement: drawings.DrawingPlacement


class ParagraphContent(Struct):
    """What one paragraph holds."""

    pieces: list[RunPiece] = []
    is_contents: bool = False
    boxes: list[TextBox] = []  # those that are not read as part of its line
    has_object: bool = False
    is_covered: bool = False
    rise: float = 0  # by which fields have lifted the line so far


class RunReader:
    """Reads paragraph after paragraph, since a field can span many."""

    def __init__(self, styles: WordStyles, looks: LookResolver, notes: NoteTracker) -> None:
        self._styles = styles
        self._looks = looks
        self._notes = notes
        self._fields: list[WordField] = []
        self._box_count = 0

    def context_in_paragraph(self, properties: Element | None, context: RunContext) -> RunContext:
        if properties is None:
            return context
        style, own = value_of(properties, "pStyle"), self._styles.read_paragraph_formatting(properties)
        return context._replace(style=style, paragraph=tuple(own.items())) if style or own else context

    def read_paragraph(self, paragraph: Element, context: RunContext) -> ParagraphContent:
        content = ParagraphContent()
        self._walk(paragraph, context, content)
        content.pieces = resolve_pieces(content.pieces)
        if content.is_covered and any(is_word_run(piece.text, piece.mark) for piece in content.pieces):
            content.pieces = [piece.with_caveat(_COVERED) for piece in content.pieces]
            for box in content.boxes:
                if drawings.is_bare_figure(box.content):
                    box.context = box.context._replace(caveat=_COVERED)
        return content

    def has_open_field(self) -> bool:
        return bool(self._fields)

    def _walk(self, parent: Element, context: RunContext, content: ParagraphContent) -> None:
        for element in parent:
            name = name_of(element)
            if name == "r":
                self._read_run(element, child_of(element, "rPr"), context, content)
            elif name == "fldSimple":
                self._read_simple_field(element, context, content)
            elif name in _NO_TEXT or not len(element):
                continue
            elif equations.is_structure(element):
                self._read_equation(element, context, content)
            else:
                self._walk(element, context_in_wrapper(element, name, context), content)
                if name == "oMath" and parent.tag == MATH + "oMathPara":
                    content.pieces.append(RunPiece(GAP, context.mark))

    def _read_equation(self, element: Element, context: RunContext, content: ParagraphContent) -> None:
        def read(part: Element, before: list[RunPiece]) -> list[RunPiece]:
            own = ParagraphContent(before[-3:])
            start = len(own.pieces)
            if equations.is_structure(part):  # the row of a matrix
                self._read_equation(part, context, own)
            else:
                self._walk(part, context, own)
            return own.pieces[start:]

        content.pieces += equations.flatten_structure(element, content.pieces, read)

    def _read_run(
        self, run: Element, properties: Element | None, context: RunContext, content: ParagraphContent
    ) -> None:
        look = self._looks.resolve(properties, context)
        face = look.face._replace(rise=look.face.rise + content.rise) if content.rise else look.face
        model = RunPiece("", look.mark, face, look.visibility)
        for element in run:
            name = name_of(element)
            if name == "rPr":
                continue
            if name in ("t", "delText", "instrText", "delInstrText"):
                text = mark_wide_gaps((element.text or "").replace("\n", " "))
                piece = RunPiece(text, model.mark, face, look.visibility)
                if name in ("t", "delText"):
                    self._add_pieces(apply_fonts(piece, look.fonts) if text else [], look, content)
                elif self._fields:
                    self._fields[-1].add_code(piece, look.visibility is RunVisibility.HIDDEN)
            elif name == "fldChar":
                self._read_field_character(element, look, content)
            elif name in ("footnoteReference", "endnoteReference"):
                self._refer_to_note(element, look, content)
                model = model._replace(mark=model.mark | RAISED * _is_custom(element))
            elif name in TRACKED:  # an equation tracks inside its runs
                own = child_of(element, "rPr")
                self._read_run(
                    element, properties if own is None else own, context.with_mark(TRACKED[name]), content
                )
            elif name == "ruby":
                self._walk(element, context, content)
            elif len(element) or name == "object":
                self._read_drawing(element, context, look, content)
            else:
                self._add_pieces(self._read_empty_element(element, name, model, content), look, content)

    def _read_empty_element(
        self, element: Element, name: str, model: RunPiece, content: ParagraphContent
    ) -> list[RunPiece]:
        """Return the character that an empty element stands for."""
        kind = element.get(W + "type")
        if name == "lastRenderedPageBreak" or kind == "page":
            self._notes.end_page()
        if name in _CHARACTERS:
            return [model._replace(text=GAP if kind in ("page", "column") else _CHARACTERS[name])]
        if name in ("sym", "symEx"):
            return _read_symbol(element, model)
        return read_optional_hyphen(content.pieces, model.mark) if name == "softHyphen" else []

    def _add_pieces(self, pieces: list[RunPiece], look: RunLook, content: ParagraphContent) -> None:
        """Add the pieces to the paragraph, or to the code of the field that they stand in."""
        is_hidden = look.visibility is RunVisibility.HIDDEN
        pieces = [piece.with_caveat(look.caveat) for piece in pieces] if look.caveat else pieces
        if not self._fields:
            content.pieces += () if is_hidden else pieces
        elif unfinished := [field for field in self._fields if not field.is_past_code]:
            for piece in pieces:
                unfinished[-1].add_code(piece, is_hidden)
        elif not is_hidden and all(field.shows_result for field in self._fields):
            kinds = [field.kind for field in self._fields]
            link = LINK if "HYPERLINK" in kinds else 0
            if "NOTEREF" in kinds:  # it repeats a note's mark, on the line unless it is formatted as one
                pieces = [
                    piece._replace(face=(piece.face or Typeface())._replace(box=_CITED)) for piece in pieces
                ]
            content.pieces += (piece._replace(mark=piece.mark | link) for piece in pieces)
            content.is_contents |= "TOC" in kinds and bool(pieces)

    def _read_field_character(self, element: Element, look: RunLook, content: ParagraphContent) -> None:
        step = element.get(W + "fldCharType")
        if step == "begin":
            self._fields = [*self._fields[-_MOST_FIELDS:], WordField(child_of(element, "ffData"))]
        elif self._fields and step == "separate":
            self._fields[-1].is_past_code = True
        elif self._fields:
            self._end_field(look, content)

    def _end_field(self, look: RunLook, content: ParagraphContent) -> None:
        field = self._fields.pop()
        content.rise += field.rise
        self._add_pieces(list(field.draw(content.pieces, look.fonts[1])), look, content)

    def _read_simple_field(self, element: Element, context: RunContext, content: ParagraphContent) -> None:
        look = self._looks.resolve(child_of(element, "r", "rPr"), context)
        field = WordField(is_past_code=bool(len(element)))
        field.add_code(RunPiece(element.get(W + "instr", ""), look.mark, look.face, look.visibility), False)
        outer, self._fields = self._fields, [*self._fields[-_MOST_FIELDS:], field]
        self._walk(element, context, content)
        self._fields = [*outer, field]
        self._end_field(look, content)

    def _refer_to_note(self, reference: Element, look: RunLook, content: ParagraphContent) -> None:
        """Add a note's mark. A hidden reference takes its number, but its note is not shown."""
        is_custom = _is_custom(reference)
        if is_custom:
            typed = "".join(piece.text for piece in _read_custom_mark(reference, look))
            label = draft_text([DraftRun(typed.strip(), RAISED | look.mark & (INSERTED | DELETED))])
        else:
            label = self._notes.next_mark(reference, look.mark)
        if look.visibility is RunVisibility.HIDDEN:
            return
        self._notes.cite(reference, label, look.mark, is_custom)
        marks = comma_between_marks(content.pieces, label.text, look.mark)
        marks += [] if is_custom else [RunPiece(*run) for run in label.runs()]
        self._add_pieces([piece._replace(visibility=look.visibility) for piece in marks], look, content)

    def _read_drawing(
        self, element: Element, context: RunContext, look: RunLook, content: ParagraphContent
    ) -> None:
        placement = drawings.read_placement(element)
        if placement.is_hidden or (
            look.visibility is RunVisibility.HIDDEN and (placement.is_inline or context.is_hidden)
        ):
            return
        content.has_object |= element.tag == W + "object"
        boxes = [self._make_text_box(own, context, placement) for own in drawings.find_text_boxes(element)]
        if placement.covers and not boxes:
            content.is_covered |= drawings.is_white_cover(element, self._styles.palette)
        elif placement.covers:
            content.is_covered |= any(drawings.is_bare_figure(box.content) for box in boxes)
        if placement.is_inline and len(boxes) == 1 and drawings.is_one_line(boxes[0].content):
            self._read_inline_box(boxes[0], content)
        elif boxes:
            content.boxes += boxes
        elif placement.is_like_a_character and element.tag != W + "object":
            self._add_pieces(
                [mark_unread(_PICTURED, context.mark, PICTURE)],
                look._replace(visibility=RunVisibility.SHOWN),
                content,
            )

    def _make_text_box(
        self, content: Element, context: RunContext, placement: drawings.DrawingPlacement
    ) -> TextBox:
        self._box_count += 1
        inner = drawings.context_in_box(content, context, self._styles.palette)._replace(box=self._box_count)
        return TextBox(content, inner, placement)

    def _read_inline_box(self, box: TextBox, content: ParagraphContent) -> None:
        (paragraph,) = box.content
        own = self.read_paragraph(
            paragraph, self.context_in_paragraph(child_of(paragraph, "pPr"), box.context)
        )
        content.pieces += (piece._replace(visibility=RunVisibility.SHOWN) for piece in own.pieces)
        content.boxes += own.boxes
        content.has_object |= own.has_object


def _is_custom(reference: Element) -> bool:
    return is_on(reference.get(W + "customMarkFollows"))


def _read_custom_mark(reference: Element, look: RunLook) -> Iterator[RunPiece]:
    for element in reference.itersiblings():
        if name_of(element) == "sym":
            yield from _read_symbol(element, RunPiece(""))[:1]
        elif name_of(element) in ("t", "delText"):
            yield from apply_fonts(RunPiece(element.text or ""), look.fonts)
        else:
            return


def _read_symbol(element: Element, model: RunPiece) -> list[RunPiece]:
    given = {key.rpartition("}")[2]: str(own) for key, own in element.items()}
    try:
        code = int(given.get("char", "")[:8], 16)
    except ValueError:
        code = 0
    return decode_symbol(code, given.get("font", ""), model)
