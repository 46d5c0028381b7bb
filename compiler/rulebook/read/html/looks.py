"""What an element's tag and style mean for the text inside it."""

import re

from msgspec import Struct

from rulebook.model.blocks import Role
from rulebook.model.marked import COLOUR_BITS, DELETED, INSERTED, RAISED, STRUCK, UNDERLINED, Colour
from rulebook.read.characters import LINK
from rulebook.read.colours import colour_named
from rulebook.read.html.css import classes_of, tag_of
from rulebook.read.markup import Element

_TRACKED = {"ins": INSERTED, "del": DELETED}
_DECORATIONS = {"u": "underline", "s": "line-through", "strike": "line-through"}
_HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
_UNSEEN = frozenset(
    "head script style template noscript nav button select textarea svg iframe object title".split()  # noqa: SIM905
)
_CONTENTS = re.compile(r"msotoc\w+|toc|table[-_ ]of[-_ ]contents\d*|inhaltsverzeichnis\d*|doc-toc|navigation")
_FOOTNOTE = re.compile(
    r"(?:sdfootnote|sdendnote|ftn|edn)\d+|mso(?:foot|end)notetext|footnotes?|doc-(?:foot|end)notes?"
)
_COMMENT = ("msocommentreference", "msocomanchor", "msocomtxt")
BLOCK_TAGS = _HEADINGS | frozenset(
    """p div section article main header footer aside blockquote center address pre dl dt dd figure figcaption
    caption form fieldset details summary hr body li ul ol table tr""".split()  # noqa: SIM905
)


class Look(Struct, frozen=True):
    mark: int = 0
    is_bold: bool = False
    is_preformatted: bool = False
    is_symbol: bool = False
    role: Role = Role.BODY


def _names(element: Element) -> list[str]:
    return [*classes_of(element), element.get("id", "").lower(), element.get("role", "")]


def is_unseen(element: Element, style: dict[str, str]) -> bool:
    """Whether it is no part of the text: hidden, a control, navigation or a list of contents."""
    tag = tag_of(element)
    if tag in _UNSEEN or style.get("mso-element") == "comment-list":
        return True
    if style.get("display") == "none" or "hidden" in element.attrib:
        return tag != "del" and "msodel" not in classes_of(element)  # a hidden deletion is still the old text
    names = _names(element) if element.attrib and tag not in ("body", "html") else []
    return any(name in _COMMENT or _CONTENTS.fullmatch(name) for name in names)


def look_of(element: Element, style: dict[str, str], outer: Look) -> Look:
    tag = tag_of(element)
    names = _names(element) if element.attrib else []
    mark = outer.mark | _TRACKED.get(tag, 0)
    # As in a browser, no element can take away a line that an element around it draws.
    decoration = style.get("text-decoration", _DECORATIONS.get(tag, ""))
    mark |= UNDERLINED if "underline" in decoration and tag != "a" else 0
    mark |= STRUCK if "line-through" in decoration else 0
    mark |= RAISED if tag == "sup" or style.get("vertical-align") == "super" else 0
    mark |= RAISED if "msofootnotereference" in names else 0
    if (colour := style.get("color") or element.get("color")) and mark & COLOUR_BITS < Colour.HIGHLIGHT:
        mark = mark & ~COLOUR_BITS | colour_named(colour)
    is_painted = tag == "span" and colour_named(style.get("background", "")) is not Colour.NONE
    if (tag == "mark" or is_painted) and mark & COLOUR_BITS != LINK:
        mark = mark & ~COLOUR_BITS | Colour.HIGHLIGHT
    if (tag == "a" and not element.get("href", "#").startswith("#")) or "msohyperlink" in names:
        mark |= LINK
    weight = style.get("font-weight", "bold" if tag in ("b", "strong") else "")
    font = style.get("font-family") or element.get("face")
    role = Role.FOOTNOTE if tag in BLOCK_TAGS and any(map(_FOOTNOTE.fullmatch, names)) else outer.role
    return Look(
        mark,
        weight in ("bold", "bolder", "600", "700", "800", "900") if weight else outer.is_bold,
        outer.is_preformatted or tag == "pre" or style.get("white-space") in ("pre", "pre-wrap", "pre-line"),
        font.strip("\"' ").lower().startswith("symbol") if font else outer.is_symbol,
        Role.HEADING if tag in _HEADINGS else role,
    )
