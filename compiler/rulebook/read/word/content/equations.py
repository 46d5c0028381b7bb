"""Writes an equation on one line: a fraction as "1/2", a power as raised, and the rest with a caveat."""

from collections.abc import Callable
from functools import reduce
from operator import and_

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED
from rulebook.read.files.markup import Element, name_of
from rulebook.read.typography.number_caveats import Typeface, make_caveat
from rulebook.read.typography.typefaces import GAP
from rulebook.read.word.content.pieces import RunPiece
from rulebook.read.word.elements import MATH

UNREAD_FORMULA = make_caveat(say("a number stands in a formula that one line cannot show"))
_ALTERED = make_caveat(say("a number stands under a root, a bar or an accent"), is_grave=True)
_SIMPLE = lazy_regex(r"[-−]?(?:[\w.,'’]|(?<=\d)\s(?=\d))*|\([^()]*\)")  # needs no brackets: 1 000, (a+b)
_EXPONENT = lazy_regex(r"[-−–+]?\d+|\D*")
_FIGURE = lazy_regex(r"[\d.,\s]+")
_DENOMINATOR = -2  # the box of one, so that a digit behind the fraction is not taken for its own
_TRANSPARENT = frozenset(("box", "borderBox", "phant"))

# Reads the content of an element, which follows the given pieces.
ReadPart = Callable[[Element, list[RunPiece]], list[RunPiece]]


def is_structure(element: Element) -> bool:
    """Tell whether an element of an equation arranges parts, as a fraction does."""
    parts = (MATH + "e", MATH + "num", MATH + "mr")
    return str(element.tag).startswith(MATH) and next(element.iterchildren(*parts), None) is not None


def flatten_structure(element: Element, before: list[RunPiece], read: ReadPart) -> list[RunPiece]:
    def part(name: str, after: list[RunPiece] | None = None) -> list[RunPiece]:
        return [piece for own in element.iterchildren(MATH + name) for piece in read(own, after or [])]

    name = name_of(element)
    if name == "f":
        pieces = write_fraction(part("num"), part("den"), before)
        return _add_caveat(pieces) if _property_of(element, "type") == "noBar" else pieces
    if name in ("sSup", "sSub", "sSubSup"):
        base, index, exponent = part("e", before), part("sub"), part("sup")
        is_plain = _EXPONENT.fullmatch(_text_of(exponent).strip()) and not _is_stacked(base[-1:] + exponent)
        pieces = base + write_script(index, 0) + write_script(exponent, RAISED)
        return pieces if is_plain and not (exponent and "/" in _text_of(base)) else _add_caveat(pieces)
    if name == "phant" and _property_of(element, "show") in ("0", "off", "false"):
        return [RunPiece(GAP)]
    if name in _TRANSPARENT and not _is_crossed_out(element):
        return part("e", before)
    parts = [own for part in element if not name_of(part).endswith("Pr") if (own := read(part, []))]
    if name == "d":
        signs = (_property_of(element, *own) for own in (("begChr", "("), ("sepChr", "|"), ("endChr", ")")))
        return _join_parts(parts, *signs)
    if name == "eqArr":
        return _join_parts(parts, "", GAP, "")
    return _flatten_other(element, parts)


def write_fraction(above: list[RunPiece], below: list[RunPiece], before: list[RunPiece]) -> list[RunPiece]:
    """Write "a/b", with a space after a whole number and brackets around a part that needs them."""
    if not (above or below):
        return []
    below = [piece._replace(face=(piece.face or Typeface())._replace(box=_DENOMINATOR)) for piece in below]
    parts = [
        own if _SIMPLE.fullmatch(_text_of(own).strip()) else _join_parts([own], "(", "", ")")
        for own in (above, below)
    ]
    return _join_parts(parts, " " if _text_of(before[-3:])[-1:].isalnum() else "", "/", "")


def write_script(pieces: list[RunPiece], mark: int) -> list[RunPiece]:
    """Set the pieces as an exponent if the mark is `RAISED`, and else as an index."""
    faces = (piece.face or Typeface() for piece in pieces)
    return [
        piece._replace(mark=piece.mark | mark, face=face._replace(rise=face.rise + (4 if mark else -2)))
        for piece, face in zip(pieces, faces, strict=True)
    ]


def _flatten_other(element: Element, parts: list[list[RunPiece]]) -> list[RunPiece]:
    name = name_of(element)
    sign = "√" if name == "rad" else _property_of(element, "chr", "∫") if name == "nary" else ""
    pieces = _join_parts(parts, f"{sign}(", "; ", ")") if sign else _join_parts(parts, "", GAP, "")
    if name in ("rad", "bar", "acc") and parts and _FIGURE.fullmatch(_text_of(parts[-1])):
        return [piece.with_caveat(_ALTERED) for piece in pieces]
    return _add_caveat(pieces)


def _join_parts(parts: list[list[RunPiece]], opening: str, between: str, closing: str) -> list[RunPiece]:
    """Join the parts with these signs, which are inserted or deleted if all the parts are."""
    marks = [piece.mark for part in parts for piece in part]
    if not marks:
        return []
    mark = reduce(and_, marks, ANY_DELETION | ANY_INSERTION)
    pieces = [piece for part in parts for piece in (RunPiece(between, mark), *part)][1:]
    return [piece for piece in (RunPiece(opening, mark), *pieces, RunPiece(closing, mark)) if piece.text]


def _add_caveat(pieces: list[RunPiece]) -> list[RunPiece]:
    return [piece.with_caveat(UNREAD_FORMULA) for piece in pieces]


def _text_of(pieces: list[RunPiece]) -> str:
    return "".join(piece.text for piece in pieces)


def _is_stacked(pieces: list[RunPiece]) -> bool:
    return any(piece.mark & RAISED for piece in pieces)


def _is_crossed_out(element: Element) -> bool:
    return any(name_of(own).startswith("strike") for own in element.iterfind(f"{MATH}borderBoxPr/*"))


def _property_of(element: Element, name: str, default: str = "") -> str:
    found = element.find(f"{MATH}{name_of(element)}Pr/{MATH}{name}")
    return default if found is None else found.get(MATH + "val", "")
