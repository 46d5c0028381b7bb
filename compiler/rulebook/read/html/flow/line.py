"""Gathers the text of one paragraph piece by piece, and decides where room between pieces is a space."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED
from rulebook.read.drafting.drafts import DraftRun
from rulebook.read.html.style.appearance import BACKWARDS, TextLook
from rulebook.read.typography import tex
from rulebook.read.typography.number_caveats import CENTS, make_caveat
from rulebook.read.typography.symbol_fonts import decode_symbol_font
from rulebook.read.typography.typefaces import TypefaceTable

_FAINT = make_caveat(say("these digits have nearly the colour of their background"))
_UNREAD_TEX = make_caveat(say("a formula in TeX is not understood"), is_grave=True)
_TEX = lazy_regex(r"\\[(\[](?P<formula>(?:[^\\]|\\[^()\[\]]){1,300}+)\\[)\]]")  # \(10^6\)
_SPACES = lazy_regex("[\n\r\t\f]")
_BRACKETS = str.maketrans("", "", "[]")
_CHANGE = ANY_DELETION | ANY_INSERTION
# Room between two pieces, in ems.
_TOUCHING = 0.1
_WORD_SPACE = 0.2
_GROUP_SPACE = 0.35  # at most this parts the thousands of a number
_APART = 0.5
_COLUMN = 1
_LETTER = 0.45  # the width of a hidden one
_THOUSANDS = lazy_regex(r"\d{3}(?!\d)")
_DECIMALS = lazy_regex(r"\d[.,]\|\d|\d\|[.,]\d")  # "1|.50", with a bar where the pieces meet
_LONGEST_MARK = 10  # characters: "1), 2), 3)"
_DIGIT = lazy_regex(r"\d")


class LinePiece(NamedTuple):
    text: str
    look: TextLook


class LineBuilder:
    def __init__(self, faces: TypefaceTable) -> None:
        self._faces = faces
        self._box = 0  # changes between 0 and 1, since only neighbours are compared
        self._clear()

    def _clear(self) -> None:
        self.pieces: list[LinePiece] = []
        self._boxes: list[int] = []
        self.last: LinePiece | None = None  # that is no mere space
        self._room = 0.0  # points since the last piece
        self._is_parted = True  # the edge of a box or a line lies after it
        self._is_column = False
        self._is_new_mark = False
        self.caveat: UnreadPart | None = None  # on all of it

    def leave_room(self, points: float, *, is_column: bool = False) -> None:
        self._room += points
        self._is_column |= is_column

    def start_box(self) -> None:
        """Note that what follows stands in another box, or on another line."""
        self._is_parted = True

    def start_note_mark(self) -> None:
        """Note that what follows refers to a footnote."""
        self._is_new_mark = True

    def end_number(self) -> None:
        """Add a space after a whole number, because a fraction follows."""
        if self.pieces and self.pieces[-1].text[-1].isdigit():
            self._append(LinePiece(" ", self.pieces[-1].look))

    def break_line(self, look: TextLook) -> None:
        self._append(LinePiece("\n", look))
        self.start_box()

    def add(self, text: str, look: TextLook) -> None:
        if not (self.pieces or look.is_preformatted or text.strip(" \n\r\t")):
            return
        if look.is_hidden:
            self._room += look.size * _LETTER * len(text.strip())
            self._room += 0 if text.strip() or not self.last else self.last.look.size * _WORD_SPACE
            return
        for piece in _expand_formulas(text, look) if "\\" in text else (_make_piece(text, look),):
            self._add_piece(piece)

    def _add_piece(self, piece: LinePiece) -> None:
        if piece.text.strip():
            if self.last:
                self._separate(self.last, piece)
            self._box ^= self._is_parted
            self.last, self._room = piece, 0
            self._is_parted = self._is_column = self._is_new_mark = False
        if piece.text:
            self._append(piece)

    def _append(self, piece: LinePiece) -> None:
        self.pieces.append(piece)
        self._boxes.append(self._box)

    def _separate(self, left: LinePiece, right: LinePiece) -> None:
        """Add the space, tab or comma that the room between two pieces reads as, if any."""
        room = self._room / max(left.look.size, right.look.size, 1)
        is_parted = left.look.unknown_classes != right.look.unknown_classes and not CENTS.match(right.text)
        if left.look.is_link != right.look.is_link:  # a digit that is a link may lead to a note
            is_parted |= (self.pieces[-1].text[-1] + right.text[0]).isdigit()
        if is_parted or abs(room) >= _TOUCHING or self._is_new_mark:
            before = "".join([piece.text for piece in self.pieces[-3:]])[-2:]
            is_group = _TOUCHING <= room <= _GROUP_SPACE and bool(_THOUSANDS.match(right.text))
            self._is_parted |= is_parted or (abs(room) >= _TOUCHING and not is_group)
            if self._is_new_mark and left.look.mark & RAISED and before[-1].isalnum():
                self._append(LinePiece(",", right.look))
            elif _is_space(room, before, left, right, is_group):
                # Room is no change, unless it lies within one.
                look = replace(left.look, mark=left.look.mark & right.look.mark, caveat=None)
                self._append(LinePiece("\t" if self._is_column and room >= _COLUMN else " ", look))

    def finish(self) -> tuple[list[DraftRun], list[LinePiece]]:
        """Empty the line. Return its runs, and the pieces that are more than white space."""
        pieces, boxes, caveat = self.pieces, self._boxes, self.caveat
        self._clear()
        if not pieces:
            return [], []
        if any(piece.look.mark & RAISED for piece in pieces):
            pieces = _unraise_shifted_lines(pieces)
        if caveat or any(piece.look.caveat for piece in pieces):
            pieces = _spread_caveats(pieces, caveat)
        runs = [self._make_run(piece, box) for piece, box in zip(pieces, boxes, strict=True)]
        return runs, [piece for piece in pieces if not piece.text.isspace()]

    def _make_run(self, piece: LinePiece, box: int) -> DraftRun:
        text, look = piece
        if text.isspace():
            return DraftRun(text, look.mark)
        return DraftRun(text, look.mark, self._faces.number(look.faces[box]))


def _expand_formulas(text: str, look: TextLook) -> Iterator[LinePiece]:
    """Yield the text's pieces, with its TeX formulas as a script would typeset them."""
    for at, part in enumerate(_TEX.split(text)):
        shown, is_understood = tex.flatten_formula(part) if at % 2 else (part, True)
        yield _make_piece(shown, look if is_understood else replace(look, caveat=_UNREAD_TEX))


def _make_piece(text: str, look: TextLook) -> LinePiece:
    text = text if look.is_preformatted else _SPACES.sub(" ", text)
    if look.is_symbol:
        text = decode_symbol_font(text)
    if look.is_reference:
        text = text.translate(_BRACKETS)
    if look.is_backwards:
        text = text[::-1]
    if look.is_faint and _DIGIT.search(text):
        look = replace(look, caveat=_FAINT)
    return LinePiece(text, replace(look, caveat=BACKWARDS) if "\u202e" in text else look)


def _is_space(room: float, before: str, left: LinePiece, right: LinePiece, is_group: bool) -> bool:
    first = right.text[0]
    if before[-1] == "\n" or _DECIMALS.search(f"{before}|{right.text[:2]}"):
        return False
    if room >= _COLUMN:
        return first not in ".,;:)" and not (right.look.mark & RAISED and not left.look.mark & RAISED)
    # The padding of a redline's marks and of footnote marks parts nothing.
    if (left.look.mark ^ right.look.mark) & _CHANGE or right.look.mark & RAISED:
        return False
    if before[-1].isdigit() and first.isdigit():
        return is_group or room >= _APART or bool(left.look.mark & RAISED)
    is_initial = len(left.text) == 1 and left.text.isupper() and first.islower()
    return room >= _WORD_SPACE and not is_initial and first not in ".,;:)]" and before[-1] not in "([-−"


def _unraise_shifted_lines(pieces: list[LinePiece]) -> list[LinePiece]:
    """Keep text that an offset lifts as a superscript only if it is a few characters beside others."""
    pieces, start = list(pieces), 0
    has_baseline = any(not piece.look.is_shifted and piece.text.strip() for piece in pieces)
    for end in range(len(pieces) + 1):
        if end == len(pieces) or not pieces[end].look.is_shifted:
            text = "".join(piece.text for piece in pieces[start:end]).strip()
            is_mark = len(text) <= _LONGEST_MARK and (" " not in text or not any(map(str.isalpha, text)))
            if not (has_baseline and is_mark):
                pieces[start:end] = map(_unraise, pieces[start:end])
            start = end + 1
    return pieces


def _unraise(piece: LinePiece) -> LinePiece:
    return LinePiece(piece.text, replace(piece.look, mark=piece.look.mark & ~RAISED))


def _spread_caveats(pieces: list[LinePiece], caveat: UnreadPart | None) -> list[LinePiece]:
    """Give each piece the line's caveat. One that decides whether digits belong to a number is grave."""
    caveats = [piece.look.caveat or caveat for piece in pieces]
    grave: set[int] = set()
    for at in range(1, len(pieces)):
        left, right = pieces[at - 1 : at + 1]
        if left.look is not right.look and left.text[-1].isdigit() and right.text[0].isdigit():
            is_explained = (left.look.mark ^ right.look.mark) & (_CHANGE | RAISED)
            grave.update(() if is_explained or caveat else (at - 1, at))
    settled = (replace(own, is_grave=True) if own and at in grave else own for at, own in enumerate(caveats))
    return [
        LinePiece(text, replace(look, caveat=own)) for (text, look), own in zip(pieces, settled, strict=True)
    ]
