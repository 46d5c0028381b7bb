"""Recognises the labels, figures and sentence ends by which the readers join and split lines."""

import re
from collections.abc import Callable

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.structure.labels import could_be_clause, leading_item_label, read_top_label
from rulebook.language.structure.structure_words import STARS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, MarkedText


def word_set(vocabulary: Vocabulary, *names: str) -> frozenset[str]:
    """Return the words that these entries list, in all languages."""
    return frozenset(word for name in names for entry in vocabulary.listed(name) for word in entry.split())


_WORDS = Vocabulary("line_wraps")
_DANGLING_WORDS = word_set(_WORDS, "DANGLING_WORDS") | {"§", "§§"}
CITING_WORDS = word_set(_WORDS, "CITING_WORDS") | {"§", "§§"}
CURRENCIES = frozenset(("eur", "euro", "usd", "chf", "gbp", "€", "$", "£"))
_HEADING_FOLLOWS = lazy_regex(
    rf"""\s*$|\s+(?:[-–—]\s+)?(?!{_WORDS.any_of("CITATION_GOES_ON")}\b)(?:[A-ZÄÖÜ\[„"“]|\([A-Za-z]{{3}})"""
)
_ATTACHMENT = lazy_regex(rf"(?i:{_WORDS.any_of('ATTACHMENT')})\s+(?:\d{{1,3}}|[A-Z])\b")
BULLET = lazy_regex(r"[-*+•·▪◦–—](?=\s)")
OMISSION = lazy_regex(rf"[\[(]\s*(?:\.\s?\.\s?\.|…)\s*[\])]|\.\.\.|…|{STARS}")
_WORD = lazy_regex(r"[^\W\d]{2,}")
_SPLIT_DATE = lazy_regex(rf"\b\d\d?\.\n(?i:{MONTH})")
_FIGURE = lazy_regex(
    r"""(?:[<>≤≥+−-]\ ?)? (?:(?:EUR|CHF|USD|GBP|[€$£])\ ?)? \d[\d.,'\ ]* (?:[–-]\ ?\d[\d.,]*)?  # > EUR 1.50
    \ ?(?:%|€|EUR|Euro|CHF|USD|GBP|bps?)? [*†‡¹²³⁰⁴-⁹]*                                      # 2 %*
    """,
    re.VERBOSE,
)
_SENTENCE_END = lazy_regex(r"""[.:;!?…][\])"'“”’»«*]*$""")


def _starts_of_sides(text: MarkedText) -> list[str]:
    """Return the start of a text as printed and on each side of a redline. A label may be on only one."""
    if not (text.text.startswith("[") or text.has(ANY_DELETION | ANY_INSERTION)):
        return [text.text[:80]]
    start = text.slice(0, 80)
    if start.text.startswith("[") and not OMISSION.match(start.text):  # perhaps a deletion
        return [start.text, start.text[1:].replace("]", " ", 1)]
    if not start.has(ANY_DELETION | ANY_INSERTION):
        return [start.text]
    return [start.text, *(start.without(flags).text.strip() for flags in (ANY_DELETION, ANY_INSERTION))]


def item_label(text: str) -> str:
    label = leading_item_label(text)
    # "M. Becker" is a name.
    return text[: label.end] if label and not (label.style == "A." and label.value > "H") else ""


def decimal_label(text: str) -> str:
    label = read_top_label(text)
    is_decimal = label and label.kind is Kind.DECIMAL and label.style != "rule" and "." in label.value
    return text[: label.end] if label and is_decimal and _is_before_heading(text, label.end, "(") else ""


def clause_label(text: str) -> str:
    """Return a decimal label before a lower-case word. It starts a paragraph only where a clause ended."""
    label = read_top_label(text) if text[:1].isdigit() else None
    return text[: label.end] if label and could_be_clause(text, label) else ""


def heading_label(text: str) -> str:
    label, attachment = read_top_label(text), _ATTACHMENT.match(text)
    is_worded = label and label.style not in ("1", "1.", "table") and not item_label(text)
    end = label.end if label and is_worded else attachment.end() if attachment else 0
    return text[:end] if _is_before_heading(text, end) else ""


def _is_before_heading(text: str, end: int, opening: str = "[") -> bool:
    return bool(_HEADING_FOLLOWS.match(text, end)) or text.startswith((f" {opening}", "("), end)


def find_label(text: MarkedText, *kinds: Callable[[str], str]) -> str:
    """Return the label that starts the text, of the kinds given or of any kind; else the empty string."""
    for side in _starts_of_sides(text):
        for kind in kinds or (item_label, decimal_label, heading_label):
            if label := kind(side):
                return label
    return ""


def is_item_label(text: str) -> bool:
    return bool(text) and item_label(text) == text


def is_label(text: MarkedText) -> bool:
    """Tell whether the text is a label or a bullet and nothing more."""
    return 0 < len(text) < 40 and any(
        (side and kind(side) == side) or (len(side) == 1 and BULLET.match(side + " "))
        for side in _starts_of_sides(text)
        for kind in (item_label, decimal_label, heading_label)
    )


def has_words(text: MarkedText) -> bool:
    """Tell whether the text is more than a figure with its unit."""
    return any(word.lower() not in CURRENCIES for word in _WORD.findall(text.text[:200]))


def is_figure(text: str) -> bool:
    return len(text) < 40 and bool(_FIGURE.fullmatch(text))


def last_word(text: str) -> str:
    return text[-40:].rpartition(" ")[2]


def expects_number(text: str) -> bool:
    word = last_word(text).lower()
    return word in CITING_WORDS or word in CURRENCIES


def ends_dangling(text: str) -> bool:
    """Tell whether the last word calls for more, as in "to the" or "gemäß Abs."."""
    return last_word(text) in _DANGLING_WORDS


def splits_date(before: str, after: str) -> bool:
    """Tell whether the break between two texts lies inside a date such as "1. Mai"."""
    return bool(_SPLIT_DATE.search(f"{before[-4:]}\n{after[:12]}"))


def ends_sentence(text: str) -> bool:
    return bool(_SENTENCE_END.search(text[-8:])) and not ends_dangling(text)
