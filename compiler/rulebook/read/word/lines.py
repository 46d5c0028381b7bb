"""The pieces of one paragraph, and what depends on their neighbours: what is raised, and what shows."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rulebook.model.blocks import UnreadPart
from rulebook.model.marked import DELETED, INSERTED, RAISED
from rulebook.model.phrase import say
from rulebook.read.digits import Face, is_above, is_smaller, unsure
from rulebook.read.drafts import is_worded
from rulebook.read.faces import GAP, UNREAD
from rulebook.read.word.looks import Sight

SOFT_HYPHEN = "\xad"

_MARKS = re.compile(r"[-−–+(]?[\d*†‡,.) ]{1,10}|[a-z]{1,2}\)?")  # what may be a note's mark or an exponent
_WORD = re.compile(r"[^\W\d]{4}")
_DIGIT = re.compile(r"\d")
_INK = re.compile(r"[^\t\n]+")
_DASH = re.compile(r"(?<![^\W\d])\xad(?= ?\d)")
_LIFTED = unsure(
    "unsure-reading", say("a number is lifted above its line, and may be a figure or a note's mark")
)
_ON_A_DRAWING = unsure(
    "unsure-reading", say("this text has the colour of the page, and shows only on a drawing")
)
_FAINT = unsure("unsure-reading", say("this text has nearly the colour of its background"))
_MAYBE_MINUS = unsure(
    "unsure-reading", say("a soft hyphen stands before a number, and may be meant as a minus")
)


class Piece(NamedTuple):
    text: str
    mark: int = 0
    face: Face | None = None
    sight: Sight = Sight.SHOWN

    def doubted(self, doubt: UnreadPart) -> "Piece":
        """A doubt is about figures, so mere words stay as they are."""
        face = self.face or Face()
        is_free = not face.doubt and _DIGIT.search(self.text)
        return self._replace(face=face._replace(doubt=doubt)) if is_free else self


def unread(doubt: UnreadPart, mark: int, marker: str = UNREAD) -> Piece:
    """Stands for something that is not read, and questions a number beside it."""
    return Piece(marker, mark, Face(doubt=doubt))


def optional_hyphen(before: list[Piece], mark: int) -> list[Piece]:
    """It never shows at the start of a word, but there its author may have taken it for a minus."""
    return [] if before and before[-1].text[-1:].isalnum() else [unread(_MAYBE_MINUS, mark)]


def comma_between_marks(before: list[Piece], label: str, mark: int) -> list[Piece]:
    """Notes 1 and 2 are not note 12. Only a list of numbers is raised as a whole."""
    last = before[-1] if before else Piece("")
    if not (last.mark & RAISED and last.text[-1:].isalnum()):
        return []
    is_numeric = (last.text[-1] + label).isdigit()
    return [Piece(",", (last.mark | mark) & (INSERTED | DELETED) | RAISED * is_numeric)]


def as_shown(pieces: list[Piece]) -> list[Piece]:
    """Without blank text, and with the mark `RAISED` on what stands above its line."""
    if any(piece.sight is not Sight.SHOWN for piece in pieces):
        pieces = list(_without_blanks(pieces))
    if any(SOFT_HYPHEN in piece.text for piece in pieces):
        pieces = list(_with_dashes(pieces))
    if not any(piece.face and piece.face.rise for piece in pieces):
        return pieces
    worded = [piece for piece in pieces if is_worded(piece.text, 0)]
    if all(piece.mark & RAISED for piece in worded) and any(_WORD.search(piece.text) for piece in worded):
        return [piece._replace(mark=piece.mark & ~RAISED) for piece in pieces]  # it only makes small print
    return list(_with_lifted_marks(pieces))


def _without_blanks(pieces: list[Piece]) -> Iterator[Piece]:
    """A drawing may back a whole paragraph, but hardly a part of one whose rest shows without it."""
    is_backed = not any(
        piece.sight in (Sight.SHOWN, Sight.FAINT) and is_worded(piece.text, 0) for piece in pieces
    )
    for piece in pieces:
        if piece.sight is Sight.SHOWN or piece.text.isspace():
            yield piece
        elif piece.sight is Sight.FAINT:
            yield piece.doubted(_FAINT)
        elif piece.sight is Sight.UNBACKED and is_backed:
            yield piece.doubted(_ON_A_DRAWING)
        else:
            yield Piece(_INK.sub("" if piece.sight is Sight.SPECK else GAP, piece.text), piece.mark)


def _with_dashes(pieces: list[Piece]) -> Iterator[Piece]:
    """Word draws a soft hyphen that is stored as a character. Other programs do not."""
    dashes = {found.start() for found in _DASH.finditer("".join(piece.text for piece in pieces))}
    start = 0
    for piece in pieces:
        for is_dash, same in groupby(enumerate(piece.text, start), lambda pair: pair[0] in dashes):
            if is_dash:
                yield from (piece._replace(text="-"), unread(_MAYBE_MINUS, piece.mark))
            else:
                yield piece._replace(text="".join(character for _, character in same))
        start += len(piece.text)


def _with_lifted_marks(pieces: list[Piece]) -> Iterator[Piece]:
    """Converters lift whole lines, too. A mark is short, and stands above the words beside it."""
    groups = [list(same) for _, same in groupby(pieces, lambda piece: piece.face and piece.face[:2])]
    texts = ["".join(piece.text for piece in group) for group in groups]
    line: Face | None = None
    for at, (group, text) in enumerate(zip(groups, texts, strict=True)):
        face, is_short = group[0].face, _MARKS.fullmatch(text.strip())
        before = texts[at - 1][-1:] if at else ""
        line = None if before in ("\t", "\n") else line
        following = (own[0] for own in groups[at + 1 : at + 3] if is_worded(own[0].text, own[0].mark))
        beside = line or next((piece.face for piece in following), None)
        if face and beside and is_short and not group[0].mark & RAISED and is_above(face, beside):
            after = "".join(texts[at + 1 : at + 2])[:1]
            is_attached = (before.strip() and not text[0].isspace()) or (after.isupper() and text[-1] != " ")
            is_mark = is_attached or is_smaller(face.size, beside.size)
            raised = (piece._replace(mark=piece.mark | RAISED) for piece in group)
            yield from raised if is_mark else (piece.doubted(_LIFTED) for piece in group)
            continue
        yield from group
        is_index = face and line and is_short and face.rise < line.rise
        if face and is_worded(text, group[0].mark) and not is_index:
            line = face
