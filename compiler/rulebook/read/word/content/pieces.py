"""The pieces of a paragraph's text, and what depends on their neighbours: what is raised, and what shows."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED
from rulebook.read.drafting.drafts import is_word_run
from rulebook.read.typography.number_caveats import Typeface, is_above, is_smaller, make_caveat
from rulebook.read.typography.typefaces import GAP, UNREAD
from rulebook.read.word.formatting.appearance import RunVisibility

SOFT_HYPHEN = "\xad"

_MARKS = lazy_regex(r"[-−–+(]?[\d*†‡,.) ]{1,10}|[a-z]{1,2}\)?")  # what may be a note's mark or an exponent
_WORD = lazy_regex(r"[^\W\d]{4}")
_DIGIT = lazy_regex(r"\d")
_INK = lazy_regex(r"[^\t\n]+")
_DASH = lazy_regex(r"(?<![^\W\d])\xad(?= ?\d)")
_LIFTED = make_caveat(say("a number is lifted above its line, and may be a figure or a note's mark"))
_ON_A_DRAWING = make_caveat(say("this text has the colour of the page, and shows only on a drawing"))
_FAINT = make_caveat(say("this text has nearly the colour of its background"))
_MAYBE_MINUS = make_caveat(say("a soft hyphen stands before a number, and may be meant as a minus"))


class RunPiece(NamedTuple):
    text: str
    mark: int = 0
    face: Typeface | None = None
    visibility: RunVisibility = RunVisibility.SHOWN

    def with_caveat(self, caveat: UnreadPart) -> "RunPiece":
        """Return the piece with this caveat, if it has a digit and no caveat yet."""
        face = self.face or Typeface()
        is_free = not face.caveat and _DIGIT.search(self.text)
        return self._replace(face=face._replace(caveat=caveat)) if is_free else self


def mark_unread(caveat: UnreadPart, mark: int, marker: str = UNREAD) -> RunPiece:
    """Return a marker for something that is not read. Its caveat goes to a number beside it."""
    return RunPiece(marker, mark, Typeface(caveat=caveat))


def read_optional_hyphen(before: list[RunPiece], mark: int) -> list[RunPiece]:
    """Flag a soft hyphen at the start of a word. It never shows there, but may be meant as a minus."""
    return [] if before and before[-1].text[-1:].isalnum() else [mark_unread(_MAYBE_MINUS, mark)]


def comma_between_marks(before: list[RunPiece], label: str, mark: int) -> list[RunPiece]:
    """Return a comma if a mark precedes, so that notes 1 and 2 are not note 12.

    Between numbers it is raised.
    """
    last = before[-1] if before else RunPiece("")
    if not (last.mark & RAISED and last.text[-1:].isalnum()):
        return []
    is_numeric = (last.text[-1] + label).isdigit()
    return [RunPiece(",", (last.mark | mark) & (INSERTED | DELETED) | RAISED * is_numeric)]


def resolve_pieces(pieces: list[RunPiece]) -> list[RunPiece]:
    """Drop the blank text, and put the mark `RAISED` on what stands above its line."""
    if any(piece.visibility is not RunVisibility.SHOWN for piece in pieces):
        pieces = list(_drop_blank_text(pieces))
    if any(SOFT_HYPHEN in piece.text for piece in pieces):
        pieces = list(_show_soft_hyphens(pieces))
    if not any(piece.face and piece.face.rise for piece in pieces):
        return pieces
    worded = [piece for piece in pieces if is_word_run(piece.text, 0)]
    if all(piece.mark & RAISED for piece in worded) and any(_WORD.search(piece.text) for piece in worded):
        return [piece._replace(mark=piece.mark & ~RAISED) for piece in pieces]  # it only makes small print
    return list(_raise_lifted_marks(pieces))


def _drop_blank_text(pieces: list[RunPiece]) -> Iterator[RunPiece]:
    """Drop the text that does not show, and flag what hardly does.

    A drawing may back a whole paragraph, but hardly a part of one whose rest shows without it.
    """
    is_backed = not any(
        piece.visibility in (RunVisibility.SHOWN, RunVisibility.FAINT) and is_word_run(piece.text, 0)
        for piece in pieces
    )
    for piece in pieces:
        if piece.visibility is RunVisibility.SHOWN or piece.text.isspace():
            yield piece
        elif piece.visibility is RunVisibility.FAINT:
            yield piece.with_caveat(_FAINT)
        elif piece.visibility is RunVisibility.UNBACKED and is_backed:
            yield piece.with_caveat(_ON_A_DRAWING)
        else:
            yield RunPiece(
                _INK.sub("" if piece.visibility is RunVisibility.SPECK else GAP, piece.text), piece.mark
            )


def _show_soft_hyphens(pieces: list[RunPiece]) -> Iterator[RunPiece]:
    """Turn a soft hyphen before a number into a flagged minus. Word draws it, and other programs do not."""
    dashes = {found.start() for found in _DASH.finditer("".join(piece.text for piece in pieces))}
    start = 0
    for piece in pieces:
        for is_dash, same in groupby(enumerate(piece.text, start), lambda pair: pair[0] in dashes):
            if is_dash:
                yield from (piece._replace(text="-"), mark_unread(_MAYBE_MINUS, piece.mark))
            else:
                yield piece._replace(text="".join(character for _, character in same))
        start += len(piece.text)


def _raise_lifted_marks(pieces: list[RunPiece]) -> Iterator[RunPiece]:
    """Mark as raised the short pieces that stand above the words beside them.

    Converters lift whole lines too.
    """
    groups = [list(same) for _, same in groupby(pieces, lambda piece: piece.face and piece.face[:2])]
    texts = ["".join(piece.text for piece in group) for group in groups]
    line: Typeface | None = None
    for at, (group, text) in enumerate(zip(groups, texts, strict=True)):
        face, is_short = group[0].face, _MARKS.fullmatch(text.strip())
        before = texts[at - 1][-1:] if at else ""
        line = None if before in ("\t", "\n") else line
        following = (own[0] for own in groups[at + 1 : at + 3] if is_word_run(own[0].text, own[0].mark))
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
        if face and is_word_run(text, group[0].mark) and not is_index:
            line = face
