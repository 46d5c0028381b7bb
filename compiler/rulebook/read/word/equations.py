"""Writes an equation on one line: a fraction as "1/2", a power as raised, and the rest with a caveat."""

import re
from collections.abc import Callable
from functools import reduce
from operator import and_

from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, RAISED
from rulebook.model.phrase import say
from rulebook.read.digits import Face, unsure
from rulebook.read.faces import GAP
from rulebook.read.markup import Element, name_of
from rulebook.read.word.lines import Piece
from rulebook.read.word.names import MATH

UNREAD_FORMULA = unsure(say("a number stands in a formula that one line cannot show"))
_ALTERED = unsure(say("a number stands under a root, a bar or an accent"), is_grave=True)
_SIMPLE = re.compile(r"[-−]?(?:[\w.,'’]|(?<=\d)\s(?=\d))*|\([^()]*\)")  # needs no brackets: 1 000, (a+b)
_EXPONENT = re.compile(r"[-−–+]?\d+|\D*")
_FIGURE = re.compile(r"[\d.,\s]+")
_DENOMINATOR = -2  # the box of one, so that a digit behind the fraction is not taken for its own
_TRANSPARENT = frozenset(("box", "borderBox", "phant"))

# Reads the content of an element, which follows the given pieces.
ReadPart = Callable[[Element, list[Piece]], list[Piece]]


def is_structure(element: Element) -> bool:
    """Tell whether an element of an equation arranges parts, as a fraction does."""
    parts = (MATH + "e", MATH + "num", MATH + "mr")
    return str(element.tag).startswith(MATH) and next(element.iterchildren(*parts), None) is not None


def structure(element: Element, before: list[Piece], read: ReadPart) -> list[Piece]:
    def part(name: str, after: list[Piece] | None = None) -> list[Piece]:
        return [piece for own in element.iterchildren(MATH + name) for piece in read(own, after or [])]

    name = name_of(element)
    if name == "f":
        pieces = fraction(part("num"), part("den"), before)
        return _doubted(pieces) if _setting(element, "type") == "noBar" else pieces
    if name in ("sSup", "sSub", "sSubSup"):
        base, index, exponent = part("e", before), part("sub"), part("sup")
        is_plain = _EXPONENT.fullmatch(_text(exponent).strip()) and not _is_stacked(base[-1:] + exponent)
        pieces = base + script(index, 0) + script(exponent, RAISED)
        return pieces if is_plain and not (exponent and "/" in _text(base)) else _doubted(pieces)
    if name == "phant" and _setting(element, "show") in ("0", "off", "false"):
        return [Piece(GAP)]
    if name in _TRANSPARENT and not _is_crossed_out(element):
        return part("e", before)
    parts = [own for part in element if not name_of(part).endswith("Pr") if (own := read(part, []))]
    if name == "d":
        signs = (_setting(element, *own) for own in (("begChr", "("), ("sepChr", "|"), ("endChr", ")")))
        return _joined(parts, *signs)
    if name == "eqArr":
        return _joined(parts, "", GAP, "")
    return _flattened(element, parts)


def fraction(above: list[Piece], below: list[Piece], before: list[Piece]) -> list[Piece]:
    """Write "a/b", with a space after a whole number and brackets around a part that needs them."""
    if not (above or below):
        return []
    below = [piece._replace(face=(piece.face or Face())._replace(box=_DENOMINATOR)) for piece in below]
    parts = [
        own if _SIMPLE.fullmatch(_text(own).strip()) else _joined([own], "(", "", ")")
        for own in (above, below)
    ]
    return _joined(parts, " " if _text(before[-3:])[-1:].isalnum() else "", "/", "")


def script(pieces: list[Piece], mark: int) -> list[Piece]:
    """Set the pieces as an exponent if the mark is `RAISED`, and else as an index."""
    faces = (piece.face or Face() for piece in pieces)
    return [
        piece._replace(mark=piece.mark | mark, face=face._replace(rise=face.rise + (4 if mark else -2)))
        for piece, face in zip(pieces, faces, strict=True)
    ]


def _flattened(element: Element, parts: list[list[Piece]]) -> list[Piece]:
    name = name_of(element)
    sign = "√" if name == "rad" else _setting(element, "chr", "∫") if name == "nary" else ""
    pieces = _joined(parts, f"{sign}(", "; ", ")") if sign else _joined(parts, "", GAP, "")
    if name in ("rad", "bar", "acc") and parts and _FIGURE.fullmatch(_text(parts[-1])):
        return [piece.with_caveat(_ALTERED) for piece in pieces]
    return _doubted(pieces)


def _joined(parts: list[list[Piece]], opening: str, between: str, closing: str) -> list[Piece]:
    """Join the parts with these signs, which are inserted or deleted if all the parts are."""
    marks = [piece.mark for part in parts for piece in part]
    if not marks:
        return []
    mark = reduce(and_, marks, ANY_DELETION | ANY_INSERTION)
    pieces = [piece for part in parts for piece in (Piece(between, mark), *part)][1:]
    return [piece for piece in (Piece(opening, mark), *pieces, Piece(closing, mark)) if piece.text]


def _doubted(pieces: list[Piece]) -> list[Piece]:
    return [piece.with_caveat(UNREAD_FORMULA) for piece in pieces]


def _text(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _is_stacked(pieces: list[Piece]) -> bool:
    return any(piece.mark & RAISED for piece in pieces)


def _is_crossed_out(element: Element) -> bool:
    return any(name_of(own).startswith("strike") for own in element.iterfind(f"{MATH}borderBoxPr/*"))


def _setting(element: Element, name: str, default: str = "") -> str:
    found = element.find(f"{MATH}{name_of(element)}Pr/{MATH}{name}")
    return default if found is None else found.get(MATH + "val", "")
