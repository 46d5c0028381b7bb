"""The pieces of a paragraph's text, and what depends on their neighbours: what is raised, and what shows."""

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
_LIFTED = unsure(say("a number is lifted above its line, and may be a figure or a note's mark"))
_ON_A_DRAWING = unsure(say("this text has the colour of the page, and shows only on a drawing"))
_FAINT = unsure(say("this text has nearly the colour of its background"))
_MAYBE_MINUS = unsure(say("a soft hyphen stands before a number, and may be meant as a minus"))


class Piece(NamedTuple):
    text: str
    mark: int = 0
    face: Face | None = None
    visibility: Sight = Sight.SHOWN

    def with_caveat(self, caveat: UnreadPart) -> "Piece":
        """Return the piece with this caveat, if it has a digit and no caveat yet."""
        face = self.face or Face()
        is_free = not face.caveat and _DIGIT.search(self.text)
        return self._replace(face=face._replace(caveat=caveat)) if is_free else self


def unread(caveat: UnreadPart, mark: int, marker: str = UNREAD) -> Piece:
    """Return a marker for something that is not read. Its caveat goes to a number beside it."""
    return Piece(marker, mark, Face(caveat=caveat))


def optional_hyphen(before: list[Piece], mark: int) -> list[Piece]:
    """Flag a soft hyphen at the start of a word. It never shows there, but may be meant as a minus."""
    return [] if before and before[-1].text[-1:].isalnum() else [unread(_MAYBE_MINUS, mark)]


def comma_between_marks(before: list[Piece], label: str, mark: int) -> list[Piece]:
    """Return a comma if a mark precedes, so that notes 1 and 2 are not note 12.

    Between numbers it is raised.
    """
    last = before[-1] if before else Piece("")
    if not (last.mark & RAISED and last.text[-1:].isalnum()):
        return []
    is_numeric = (last.text[-1] + label).isdigit()
    return [Piece(",", (last.mark | mark) & (INSERTED | DELETED) | RAISED * is_numeric)]


def as_shown(pieces: list[Piece]) -> list[Piece]:
    """Drop the blank text, and put the mark `RAISED` on what stands above its line."""
    if any(piece.visibility is not Sight.SHOWN for piece in pieces):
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
    """Drop the text that does not show, and flag what hardly does.

    A drawing may back a whole paragraph, but hardly a part of one whose rest shows without it.
    """
    is_backed = not any(
        piece.visibility in (Sight.SHOWN, Sight.FAINT) and is_worded(piece.text, 0) for piece in pieces
    )
    for piece in pieces:
        if piece.visibility is Sight.SHOWN or piece.text.isspace():
            yield piece
        elif piece.visibility is Sight.FAINT:
            yield piece.with_caveat(_FAINT)
        elif piece.visibility is Sight.UNBACKED and is_backed:
            yield piece.with_caveat(_ON_A_DRAWING)
        else:
            yield Piece(_INK.sub("" if piece.visibility is Sight.SPECK else GAP, piece.text), piece.mark)


def _with_dashes(pieces: list[Piece]) -> Iterator[Piece]:
    """Turn a soft hyphen before a number into a flagged minus. Word draws it, and other programs do not."""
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
    """Mark as raised the short pieces that stand above the words beside them.

    Converters lift whole lines too.
    """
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
            yield from raised if is_mark else (piece.with_caveat(_LIFTED) for piece in group)
            continue
        yield from group
        is_index = face and line and is_short and face.rise < line.rise
        if face and is_worded(text, group[0].mark) and not is_index:
            line = face
