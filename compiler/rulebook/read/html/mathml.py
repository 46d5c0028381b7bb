"""Writes a MathML formula as a line of text, such as "2 1/2" or "(a + 1)/2"."""

import re

from msgspec.structs import replace

from rulebook.model.marked import ANY_DELETION, ANY_INSERTION, RAISED, STRUCK
from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.html.line import Piece
from rulebook.read.html.looks import Look
from rulebook.read.html.page import Node, Page
from rulebook.read.markup import Element

_NOT_A_LINE = unsure(say("a formula is set in a way that a line of text cannot show"), is_grave=True)
_TOKENS = ("mn", "mi", "mo", "mtext", "ms")
_ROWS = ("math", "mrow", "mstyle", "mpadded", "menclose", "mtd", "merror", "ins", "del")
_UNSEEN = ("annotation", "annotation-xml", "mphantom", "none", "mprescripts")
_BINARY = frozenset("+-−–±×·⋅∗*÷=≠≈<>≤≥")
_TIMES = "\u2062"  # invisible
_SIMPLE = re.compile(r"[-−]?[\w.,]+|\([^()]*\)")
# These keep their MathML out of sight, and draw it with boxes or as a picture.
_TYPESET = re.compile(r"\b(?:katex|mwe-math-element|MathJax\w*)(?![\w-])")


def formula_in(element: Element) -> Element | None:
    """Return the element, if it is a formula, or the formula that it typesets."""
    if _name(element) == "math":
        return element
    is_typeset = element.tag == "mjx-container" or _TYPESET.search(element.get("class", ""))
    return next(element.iter("math"), None) if is_typeset else None


def _name(element: Element) -> str:
    return str(element.tag).rpartition(":")[2]


def linear(node: Node, page: Page) -> list[Piece]:
    name, look = _name(node.element), node.computed.look
    if name in _TOKENS or not len(node.element):
        text = " " if name == "mspace" else "".join(node.element.itertext())
        return [Piece(text if name in ("mtext", "mspace") else text.strip(), look)]
    nodes = (
        page.style_element(child, node.computed) for child in node.element if _name(child) not in _UNSEEN
    )
    children = [child for child in nodes if child and not child.computed.look.is_hidden]
    parts = [linear(child, page) for child in children]
    if name in ("semantics", "maction"):
        return parts[0] if parts else []
    if name == "mfrac" and len(parts) == 2 and not node.element.get("linethickness", "").startswith("0"):
        return [*_bracketed(parts[0], look), Piece("/", look), *_bracketed(parts[1], look)]
    if (name, len(parts)) in (("msup", 2), ("msub", 2), ("msubsup", 3)):
        below = _lowered(parts[1]) if "sub" in name else []
        return [*_bracketed(parts[0], look), *below, *(_raised(parts[-1]) if "sup" in name else [])]
    if name == "mfenced":
        opening, closing = node.element.get("open", "("), node.element.get("close", ")")
        return [Piece(opening, look), *_joined(parts, ", ", look), Piece(closing, look)]
    if name in ("msqrt", "mroot"):
        return _doubted([Piece("√", look), *_bracketed(_row(children, parts, look), look)])
    if name not in _ROWS:
        return _doubted(_joined(parts, " ", look))
    row = _row(children, parts, look)
    is_struck = "strike" in node.element.get("notation", "")
    return [Piece(text, replace(own, mark=own.mark | STRUCK)) for text, own in row] if is_struck else row


def _row(children: list[Node], parts: list[list[Piece]], look: Look) -> list[Piece]:
    row: list[Piece] = []
    last = ""
    for child, part in zip(children, parts, strict=True):
        text = _text(part)
        if text in _BINARY and last and last[-1] not in _BINARY and last[-1] not in "([":
            part = [Piece(" ", look), *part, Piece(" ", look)]
        elif text[:1].isdigit() and last == _TIMES:
            row.append(Piece(" × ", look))
        elif text[:1].isalnum() and last[-1:].isdigit() and _stands_apart(child, row, part):
            row.append(Piece(" ", look))
        row += [Piece(" ", look)] if text == "\u2064" else part  # the invisible plus of a mixed number
        last = text or last
    return row


def _stands_apart(child: Node, row: list[Piece], part: list[Piece]) -> bool:
    """Tell whether the child is something else than a further digit of the number before it."""
    is_changed = (row[-1].look.mark ^ part[0].look.mark) & (ANY_DELETION | ANY_INSERTION)
    before = child.element.getprevious()
    return not is_changed and (_name(child.element) != "mn" or before is None or _name(before) != "mn")


def _text(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _joined(parts: list[list[Piece]], separator: str, look: Look) -> list[Piece]:
    return [piece for part in parts for piece in (Piece(separator, look), *part)][1:]


def _bracketed(pieces: list[Piece], look: Look) -> list[Piece]:
    is_simple = _SIMPLE.fullmatch(_text(pieces).strip()) or not _text(pieces)
    return pieces if is_simple else [Piece("(", look), *pieces, Piece(")", look)]


def _raised(pieces: list[Piece]) -> list[Piece]:
    if any(piece.look.mark & RAISED for piece in pieces):
        pieces = _doubted(pieces)
    return [Piece(text.strip(), replace(look, mark=look.mark | RAISED)) for text, look in pieces]


def _lowered(pieces: list[Piece]) -> list[Piece]:
    return [Piece(text, replace(look, rise=look.rise - look.size / 5)) for text, look in pieces]


def _doubted(pieces: list[Piece]) -> list[Piece]:
    return [Piece(text, replace(look, caveat=_NOT_A_LINE)) for text, look in pieces]
