"""Writes a MathML formula as a line of text, such as "2 1/2" or "(a + 1)/2"."""

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED, STRUCK
from rulebook.read.files.markup import Element
from rulebook.read.html.flow.line import LinePiece
from rulebook.read.html.style.appearance import TextLook
from rulebook.read.html.style.page import HtmlNode, HtmlPage
from rulebook.read.typography.number_caveats import make_caveat

_NOT_A_LINE = make_caveat(say("a formula is set in a way that a line of text cannot show"), is_grave=True)
_TOKENS = ("mn", "mi", "mo", "mtext", "ms")
_ROWS = ("math", "mrow", "mstyle", "mpadded", "menclose", "mtd", "merror", "ins", "del")
_UNSEEN = ("annotation", "annotation-xml", "mphantom", "none", "mprescripts")
_BINARY = frozenset("+-−–±×·⋅∗*÷=≠≈<>≤≥")
_TIMES = "\u2062"  # invisible
_SIMPLE = lazy_regex(r"[-−]?[\w.,]+|\([^()]*\)")
# These keep their MathML out of sight, and draw it with boxes or as a picture.
_TYPESET = lazy_regex(r"\b(?:katex|mwe-math-element|MathJax\w*)(?![\w-])")


def find_formula(element: Element) -> Element | None:
    """Return the element, if it is a formula, or the formula that it typesets."""
    if _tag_of(element) == "math":
        return element
    is_typeset = element.tag == "mjx-container" or _TYPESET.search(element.get("class", ""))
    return next(element.iter("math"), None) if is_typeset else None


def _tag_of(element: Element) -> str:
    return str(element.tag).rpartition(":")[2]


def flatten_mathml(node: HtmlNode, page: HtmlPage) -> list[LinePiece]:
    name, look = _tag_of(node.element), node.computed.look
    if name in _TOKENS or not len(node.element):
        text = " " if name == "mspace" else "".join(node.element.itertext())
        return [LinePiece(text if name in ("mtext", "mspace") else text.strip(), look)]
    nodes = (
        page.style_element(child, node.computed) for child in node.element if _tag_of(child) not in _UNSEEN
    )
    children = [child for child in nodes if child and not child.computed.look.is_hidden]
    parts = [flatten_mathml(child, page) for child in children]
    if name in ("semantics", "maction"):
        return parts[0] if parts else []
    if name == "mfrac" and len(parts) == 2 and not node.element.get("linethickness", "").startswith("0"):
        return [*_add_brackets(parts[0], look), LinePiece("/", look), *_add_brackets(parts[1], look)]
    if (name, len(parts)) in (("msup", 2), ("msub", 2), ("msubsup", 3)):
        below = _lower_pieces(parts[1]) if "sub" in name else []
        return [*_add_brackets(parts[0], look), *below, *(_raise_pieces(parts[-1]) if "sup" in name else [])]
    if name == "mfenced":
        opening, closing = node.element.get("open", "("), node.element.get("close", ")")
        return [LinePiece(opening, look), *_join_parts(parts, ", ", look), LinePiece(closing, look)]
    if name in ("msqrt", "mroot"):
        return _add_caveat([LinePiece("√", look), *_add_brackets(_join_row(children, parts, look), look)])
    if name not in _ROWS:
        return _add_caveat(_join_parts(parts, " ", look))
    row = _join_row(children, parts, look)
    is_struck = "strike" in node.element.get("notation", "")
    return [LinePiece(text, replace(own, mark=own.mark | STRUCK)) for text, own in row] if is_struck else row


def _join_row(children: list[HtmlNode], parts: list[list[LinePiece]], look: TextLook) -> list[LinePiece]:
    row: list[LinePiece] = []
    last = ""
    for child, part in zip(children, parts, strict=True):
        text = _text_of(part)
        if text in _BINARY and last and last[-1] not in _BINARY and last[-1] not in "([":
            part = [LinePiece(" ", look), *part, LinePiece(" ", look)]
        elif text[:1].isdigit() and last == _TIMES:
            row.append(LinePiece(" × ", look))
        elif text[:1].isalnum() and last[-1:].isdigit() and _stands_apart(child, row, part):
            row.append(LinePiece(" ", look))
        row += [LinePiece(" ", look)] if text == "\u2064" else part  # the invisible plus of a mixed number
        last = text or last
    return row


def _stands_apart(child: HtmlNode, row: list[LinePiece], part: list[LinePiece]) -> bool:
    """Tell whether the child is something else than a further digit of the number before it."""
    is_changed = (row[-1].look.mark ^ part[0].look.mark) & (ANY_DELETION | ANY_INSERTION)
    before = child.element.getprevious()
    return not is_changed and (_tag_of(child.element) != "mn" or before is None or _tag_of(before) != "mn")


def _text_of(pieces: list[LinePiece]) -> str:
    return "".join(piece.text for piece in pieces)


def _join_parts(parts: list[list[LinePiece]], separator: str, look: TextLook) -> list[LinePiece]:
    return [piece for part in parts for piece in (LinePiece(separator, look), *part)][1:]


def _add_brackets(pieces: list[LinePiece], look: TextLook) -> list[LinePiece]:
    is_simple = _SIMPLE.fullmatch(_text_of(pieces).strip()) or not _text_of(pieces)
    return pieces if is_simple else [LinePiece("(", look), *pieces, LinePiece(")", look)]


def _raise_pieces(pieces: list[LinePiece]) -> list[LinePiece]:
    if any(piece.look.mark & RAISED for piece in pieces):
        pieces = _add_caveat(pieces)
    return [LinePiece(text.strip(), replace(look, mark=look.mark | RAISED)) for text, look in pieces]


def _lower_pieces(pieces: list[LinePiece]) -> list[LinePiece]:
    return [LinePiece(text, replace(look, rise=look.rise - look.size / 5)) for text, look in pieces]


def _add_caveat(pieces: list[LinePiece]) -> list[LinePiece]:
    return [LinePiece(text, replace(look, caveat=_NOT_A_LINE)) for text, look in pieces]
