"""Gives access to the elements and attribute values of Word's XML."""

from lxml import etree

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
W14 = "{http://schemas.microsoft.com/office/word/2010/wordml}"

_MEASURE = lazy_regex(r"(?P<amount>-?\d{1,9}(?:\.\d{1,20})?)(?P<unit>pt|pc|pi|in|cm|mm|)")
_HALF_POINTS = {"": 1, "pt": 2, "pc": 24, "pi": 24, "in": 144, "cm": 56.7, "mm": 5.67}
_COMPATIBILITY = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
_WRAPPERS = [_COMPATIBILITY + name for name in ("AlternateContent", "Choice", "Fallback")]
_KNOWN_TO_WORD = (
    "http://schemas.microsoft.com/office/",
    "http://schemas.openxmlformats.org/",
    "http://purl.oclc.org/ooxml/",
    "urn:schemas-microsoft-com:",
)


def child_of(element: Element | None, *path: str) -> Element | None:
    for name in path:
        if element is None:
            return None
        tag = W + name
        for own in element:  # among few children, this is quicker than lxml's own search
            if own.tag == tag:
                element = own
                break
        else:
            return None
    return element


def value_of(element: Element | None, *path: str) -> str | None:
    """Return the `w:val` at the end of the path: empty if the element has none, None if it is missing."""
    found = child_of(element, *path)
    return None if found is None else found.get(W + "val", "")


def parse_unsigned(written: str | None, default: int = 0) -> int:
    return int(written) if written and len(written) < 10 and written.isdecimal() else default


def parse_signed(written: str | None) -> int:
    return -parse_unsigned(written[1:]) if written and written[0] == "-" else parse_unsigned(written)


def is_on(written: str | None) -> bool:
    """Tell whether a switch, as `value_of` gives it, is on. One without a value is."""
    return written in ("", "1", "true", "on")


def to_half_points(written: str | None) -> float:
    """Parse a size or an offset into half points. Strict files give it with a unit, such as "10.5pt"."""
    found = _MEASURE.fullmatch(written or "")
    return float(found["amount"]) * _HALF_POINTS[found["unit"]] if found else 0


def choose_alternatives(root: Element) -> Element:
    """Keep one copy of the content that a file stores several times, for programs of different ages.

    That is the first choice that Word understands, or else the fallback. The tree is changed in place.
    """
    groups = list(root.iter(_WRAPPERS[0]))
    for group in groups:
        chosen = next(filter(_is_understood, group), None)
        for branch in group:
            if branch is not chosen:
                branch.clear()
    if groups:
        etree.strip_tags(root, *_WRAPPERS)
    return root


def _is_understood(branch: Element) -> bool:
    namespaces = branch.nsmap
    required = branch.get("Requires", "").split()
    return all(namespaces.get(prefix, "").startswith(_KNOWN_TO_WORD) for prefix in required)
