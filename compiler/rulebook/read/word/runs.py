"""Reads the inside of a paragraph: runs, tracked changes, fields, links, equations and drawings."""

from collections.abc import Iterator

from msgspec import Struct

from rulebook.model.marked import DELETED, INSERTED, RAISED
from rulebook.model.phrase import say
from rulebook.read.characters import LINK
from rulebook.read.digits import Face, unsure
from rulebook.read.drafts import Run, drafted, is_worded
from rulebook.read.faces import GAP, PICTURE, with_gaps
from rulebook.read.markup import Element, name_of
from rulebook.read.word import drawings, equations
from rulebook.read.word.fields import Field
from rulebook.read.word.glyphs import in_fonts, symbol
from rulebook.read.word.lines import Piece, as_shown, comma_between_marks, optional_hyphen, unread
from rulebook.read.word.looks import Look, Looks, Sight, Surroundings
from rulebook.read.word.members import TRACKED, inside_wrapper
from rulebook.read.word.names import MATH, W, child, is_on, value
from rulebook.read.word.notes import Notes
from rulebook.read.word.styles import Styles

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NO_TEXT = frozenset(("pPr", "rPr", "sdtPr", "sdtEndPr", "ctrlPr", "rt"))
_MOST_FIELDS = 20  # inside each other
_CITED = -2  # the box of a cited mark
_PICTURED = unsure(say("a picture in the line is not read, and may show a sign or a figure"))
_COVERED = unsure(say("a box lies over the text here, and may cover or replace a figure"))


class Box(Struct):
    content: Element
    context: Surroundings
    placement: drawings.Placement


class Content(Struct):
    """What one paragraph holds."""

    pieces: list[Piece] = []
    is_contents: bool = False
    boxes: list[Box] = []  # those that are not read as part of its line
    has_object: bool = False
    is_covered: bool = False
    rise: float = 0  # by which fields have lifted the line so far


class RunReader:
    """Reads paragraph after paragraph, since a field can span many."""

    def __init__(self, styles: Styles, looks: Looks, notes: Notes) -> None:
        self._styles = styles
        self._looks = looks
        self._notes = notes
        self._fields: list[Field] = []
        self._box_count = 0

    def context_in_paragraph(self, properties: Element | None, context: Surroundings) -> Surroundings:
        if properties is None:
            return context
        style, own = value(properties, "pStyle"), self._styles.read_paragraph_formatting(properties)
        return context._replace(style=style, paragraph=tuple(own.items())) if style or own else context

    def read_paragraph(self, paragraph: Element, context: Surroundings) -> Content:
        content = Content()
        self._walk(paragraph, context, content)
        content.pieces = as_shown(content.pieces)
        if content.is_covered and any(is_worded(piece.text, piece.mark) for piece in content.pieces):
            content.pieces = [piece.with_caveat(_COVERED) for piece in content.pieces]
            for box in content.boxes:
                if drawings.is_bare_figure(box.content):
                    box.context = box.context._replace(caveat=_COVERED)
        return content

    def has_open_field(self) -> bool:
        return bool(self._fields)

    def _walk(self, parent: Element, context: Surroundings, content: Content) -> None:
        for element in parent:
            name = name_of(element)
            if name == "r":
                self._read_run(element, child(element, "rPr"), context, content)
            elif name == "fldSimple":
                self._read_simple_field(element, context, content)
            elif name in _NO_TEXT or not len(element):
                continue
            elif equations.is_structure(element):
                self._read_equation(element, context, content)
            else:
                self._walk(element, inside_wrapper(element, name, context), content)
                if name == "oMath" and parent.tag == MATH + "oMathPara":
                    content.pieces.append(Piece(GAP, context.mark))

    def _read_equation(self, element: Element, context: Surroundings, content: Content) -> None:
        def read(part: Element, before: list[Piece]) -> list[Piece]:
            own = Content(before[-3:])
            start = len(own.pieces)
            if equations.is_structure(part):  # the row of a matrix
                self._read_equation(part, context, own)
            else:
                self._walk(part, context, own)
            return own.pieces[start:]

        content.pieces += equations.structure(element, content.pieces, read)

    def _read_run(
        self, run: Element, properties: Element | None, context: Surroundings, content: Content
    ) -> None:
        look = self._looks.resolve(properties, context)
        face = look.face._replace(rise=look.face.rise + content.rise) if content.rise else look.face
        model = Piece("", look.mark, face, look.visibility)
        for element in run:
            name = name_of(element)
            if name == "rPr":
                continue
            if name in ("t", "delText", "instrText", "delInstrText"):
                text = with_gaps((element.text or "").replace("\n", " "))
                piece = Piece(text, model.mark, face, look.visibility)
                if name in ("t", "delText"):
                    self._add_pieces(in_fonts(piece, look.fonts) if text else [], look, content)
                elif self._fields:
                    self._fields[-1].add_code(piece, look.visibility is Sight.HIDDEN)
            elif name == "fldChar":
                self._read_field_character(element, look, content)
            elif name in ("footnoteReference", "endnoteReference"):
                self._refer_to_note(element, look, content)
                model = model._replace(mark=model.mark | RAISED * _is_custom(element))
            elif name in TRACKED:  # an equation tracks inside its runs
                own = child(element, "rPr")
                self._read_run(
                    element, properties if own is None else own, context.with_mark(TRACKED[name]), content
                )
            elif name == "ruby":
                self._walk(element, context, content)
            elif len(element) or name == "object":
                self._read_drawing(element, context, look, content)
            else:
                self._add_pieces(self._read_empty_element(element, name, model, content), look, content)

    def _read_empty_element(self, element: Element, name: str, model: Piece, content: Content) -> list[Piece]:
        """Return the character that an empty element stands for."""
        kind = element.get(W + "type")
        if name == "lastRenderedPageBreak" or kind == "page":
            self._notes.end_page()
        if name in _CHARACTERS:
            return [model._replace(text=GAP if kind in ("page", "column") else _CHARACTERS[name])]
        if name in ("sym", "symEx"):
            return _symbol(element, model)
        return optional_hyphen(content.pieces, model.mark) if name == "softHyphen" else []

    def _add_pieces(self, pieces: list[Piece], look: Look, content: Content) -> None:
        """Add the pieces to the paragraph, or to the code of the field that they stand in."""
        is_hidden = look.visibility is Sight.HIDDEN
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
                    piece._replace(face=(piece.face or Face())._replace(box=_CITED)) for piece in pieces
                ]
            content.pieces += (piece._replace(mark=piece.mark | link) for piece in pieces)
            content.is_contents |= "TOC" in kinds and bool(pieces)

    def _read_field_character(self, element: Element, look: Look, content: Content) -> None:
        step = element.get(W + "fldCharType")
        if step == "begin":
            self._fields = [*self._fields[-_MOST_FIELDS:], Field(child(element, "ffData"))]
        elif self._fields and step == "separate":
            self._fields[-1].is_past_code = True
        elif self._fields:
            self._end_field(look, content)

    def _end_field(self, look: Look, content: Content) -> None:
        field = self._fields.pop()
        content.rise += field.rise
        self._add_pieces(list(field.draw(content.pieces, look.fonts[1])), look, content)

    def _read_simple_field(self, element: Element, context: Surroundings, content: Content) -> None:
        look = self._looks.resolve(child(element, "r", "rPr"), context)
        field = Field(is_past_code=bool(len(element)))
        field.add_code(Piece(element.get(W + "instr", ""), look.mark, look.face, look.visibility), False)
        outer, self._fields = self._fields, [*self._fields[-_MOST_FIELDS:], field]
        self._walk(element, context, content)
        self._fields = [*outer, field]
        self._end_field(look, content)

    def _refer_to_note(self, reference: Element, look: Look, content: Content) -> None:
        """Add a note's mark. A hidden reference takes its number, but its note is not shown."""
        is_custom = _is_custom(reference)
        if is_custom:
            typed = "".join(piece.text for piece in _typed_after(reference, look))
            label = drafted([Run(typed.strip(), RAISED | look.mark & (INSERTED | DELETED))])
        else:
            label = self._notes.next_mark(reference, look.mark)
        if look.visibility is Sight.HIDDEN:
            return
        self._notes.cite(reference, label, look.mark, is_custom)
        marks = comma_between_marks(content.pieces, label.text, look.mark)
        marks += [] if is_custom else [Piece(*run) for run in label.runs()]
        self._add_pieces([piece._replace(visibility=look.visibility) for piece in marks], look, content)

    def _read_drawing(self, element: Element, context: Surroundings, look: Look, content: Content) -> None:
        placement = drawings.placement(element)
        if placement.is_hidden or (
            look.visibility is Sight.HIDDEN and (placement.is_inline or context.is_hidden)
        ):
            return
        content.has_object |= element.tag == W + "object"
        boxes = [self._make_text_box(own, context, placement) for own in drawings.text_boxes(element)]
        if placement.covers and not boxes:
            content.is_covered |= drawings.is_patch(element, self._styles.palette)
        elif placement.covers:
            content.is_covered |= any(drawings.is_bare_figure(box.content) for box in boxes)
        if placement.is_inline and len(boxes) == 1 and drawings.is_one_line(boxes[0].content):
            self._read_inline_box(boxes[0], content)
        elif boxes:
            content.boxes += boxes
        elif placement.is_like_a_character and element.tag != W + "object":
            self._add_pieces(
                [unread(_PICTURED, context.mark, PICTURE)], look._replace(visibility=Sight.SHOWN), content
            )

    def _make_text_box(self, content: Element, context: Surroundings, placement: drawings.Placement) -> Box:
        self._box_count += 1
        inner = drawings.inside_box(content, context, self._styles.palette)._replace(box=self._box_count)
        return Box(content, inner, placement)

    def _read_inline_box(self, box: Box, content: Content) -> None:
        (paragraph,) = box.content
        own = self.read_paragraph(paragraph, self.context_in_paragraph(child(paragraph, "pPr"), box.context))
        content.pieces += (piece._replace(visibility=Sight.SHOWN) for piece in own.pieces)
        content.boxes += own.boxes
        content.has_object |= own.has_object


def _is_custom(reference: Element) -> bool:
    return is_on(reference.get(W + "customMarkFollows"))


def _typed_after(reference: Element, look: Look) -> Iterator[Piece]:
    for element in reference.itersiblings():
        if name_of(element) == "sym":
            yield from _symbol(element, Piece(""))[:1]
        elif name_of(element) in ("t", "delText"):
            yield from in_fonts(Piece(element.text or ""), look.fonts)
        else:
            return


def _symbol(element: Element, model: Piece) -> list[Piece]:
    given = {key.rpartition("}")[2]: str(own) for key, own in element.items()}
    try:
        code = int(given.get("char", "")[:8], 16)
    except ValueError:
        code = 0
    return symbol(code, given.get("font", ""), model)
