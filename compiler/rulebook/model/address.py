"""Addresses: where a provision stands in one version of its book. They are the same in both languages."""

from enum import StrEnum

from msgspec import Struct


class Kind(StrEnum):
    BOOK = "book"  # the root, whose own text is the preamble
    DIVISION = "division"  # a heading between sections; label "3", or "3.1" one level down
    SECTION = "section"  # label "17b"
    ARTICLE = "article"  # label "3"
    DECIMAL = "decimal"  # label "2.1.3"
    APPENDIX = "appendix"  # label "2", "A" or ""; "to § 17b" where it has no number
    HEADING = "heading"  # in a book with no numbered provisions; the label is its words
    PARAGRAPH = "paragraph"  # label "2", "2a"
    NUMBER = "number"  # label "6", "1a"
    LETTER = "letter"  # label "a", "aa", "ii"


# These are the root's children, or an appendix's. Divisions and decimal units stand side by side and
# never nest, since an excerpt seldom shows the ones above.
TOP_KINDS = frozenset({Kind.DIVISION, Kind.SECTION, Kind.ARTICLE, Kind.DECIMAL, Kind.APPENDIX, Kind.HEADING})


UNDER = " – "  # in a label, between an upper heading and a lower one: "Futures – Order book"


class Step(Struct, frozen=True):
    """One level of an address, such as paragraph "2"."""

    kind: Kind
    label: str


Address = tuple[Step, ...]

_PRINTED = {
    Kind.BOOK: "",
    Kind.DIVISION: "Division {}",
    Kind.SECTION: "§ {}",
    Kind.ARTICLE: "Art. {}",
    Kind.DECIMAL: "{}",
    Kind.APPENDIX: "Appendix {}",
    Kind.HEADING: "{}",
    Kind.PARAGRAPH: "({})",
    Kind.NUMBER: "no. {}",
    Kind.LETTER: "lit. {}",
}


def format_address(address: Address) -> str:
    """Return the address as it is printed: `§ 26 (2) no. 6`. The root's empty address is `Preamble`."""
    return " ".join(_PRINTED[step.kind].format(step.label).strip() for step in address) or "Preamble"
