"""The words of citations, as verbose patterns for each language."""

from enum import IntEnum
from typing import NamedTuple

from rulebook.language.vocabulary import Vocabulary, escape_spaces
from rulebook.model.status import Language


class CitationLevel(IntEnum):
    """What a citation can name, from the outside in."""

    DIVISION = 0
    APPENDIX = 1
    SECTION = 2
    ARTICLE = 3
    DECIMAL = 4
    PARAGRAPH = 5
    SUBPARAGRAPH = 6
    SENTENCE = 7
    HALF = 8
    NUMBER = 9
    LETTER = 10


class CitationWords(NamedTuple):
    """One language's entries. Each field is named after its entry in the table."""

    levels: dict[CitationLevel, str]
    ordinals: tuple[str, ...]  # from the first on
    conjunctions: str
    ranges: str
    of: str
    appendix_to: str
    following: str
    cues: str
    articles: str
    act: str  # with the group `name`


_WORDS = Vocabulary("citations")

EUROPEAN_NUMBER = escape_spaces(
    _WORDS.expand(r"(?: \(<EUROPEAN_UNION>\))?(?: <NUMBER_SIGN>\.?)? \d{1,4}/\d{1,4}(?:/[A-Z]{2,3})?")
)
UNITS = escape_spaces(_WORDS.expand(r"[%‰]|(?:[€$£]|(?-i:EUR|USD|GBP|CHF|JPY)\b)(?! ?\d)|<UNITS>"))
_PARTS = {
    "ABBREVIATED_ACT": r"(?!EUR\b|USD\b|[A-Z]{3} ?\d)"
    r"[A-ZÄÖÜ][A-Za-zäöü]{0,14}(?:[GOVRD]|GB)\b(?: [IVX]{1,4}\b)?(?!-)",
    "EUROPEAN_NUMBER": EUROPEAN_NUMBER,
    "CAPITALISED": r"(?![A-Z]{3} ?\d)[A-ZÄÖÜ][\w-]{1,60}",
}


def _read_table(language: Language) -> CitationWords:
    words = Vocabulary("citations", only=language, parts=_PARTS)
    levels = {CitationLevel[name]: pattern for name, pattern in words.verbose_by_key("LEVELS").items()}
    ordinals = tuple(words.verbose_by_key("ORDINALS").values())
    return CitationWords(
        levels, ordinals, *(words.alternatives(field.upper()) for field in CitationWords._fields[2:])
    )


GERMAN, ENGLISH = _read_table("de"), _read_table("en")
