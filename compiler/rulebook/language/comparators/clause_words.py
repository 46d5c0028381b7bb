"""The words that open a clause, that are its verb, and that negate it, as verbose patterns."""

from typing import NamedTuple

from rulebook.language.vocabulary import Vocabulary, any_of


class ClauseWords(NamedTuple):
    """One language's entries. Each field is named after its entry in the table."""

    condition: str
    exception: str
    relative: str
    coordinator: str
    contrast: str
    verb: str
    negation: str
    idiom: str


_GERMAN, _ENGLISH = Vocabulary("clauses", only="de"), Vocabulary("clauses", only="en")

GERMAN = ClauseWords(*(_GERMAN.alternatives(field.upper()) for field in ClauseWords._fields))
GERMAN_MODAL = any_of(_GERMAN.alternatives("MODAL"))
GERMAN_BAN = _GERMAN.alternatives("BAN")
GERMAN_HINDRANCE = _GERMAN.alternatives("HINDRANCE")

ENGLISH = ClauseWords(*(_ENGLISH.alternatives(field.upper()) for field in ClauseWords._fields))
ENGLISH_MODAL = any_of(_ENGLISH.alternatives("MODAL"))
ENGLISH_NEVER = _ENGLISH.alternatives("NEVER")
ENGLISH_BAN = _ENGLISH.alternatives("BAN")
ENGLISH_HINDRANCE = _ENGLISH.alternatives("HINDRANCE")
