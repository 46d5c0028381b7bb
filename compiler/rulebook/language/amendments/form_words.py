"""The stock phrases by which a sentence shows that it amends a text."""

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("forms")

BEFORE_PLACE = _WORDS.compile("^(?:<BEFORE_PLACE> )?")
QUOTATION = lazy_regex('[„“"][^„“”"]*[“”"]')
OPENS_WITH_WORDS = _WORDS.compile(r'^(?:<OPENS_WITH_WORDS>|[„“"])(?:\b|(?<=[„“"]))')
ORDERS_REPEAL = _WORDS.compile(r"^(?:\S{1,5} )?<ORDERS_REPEAL> (?:§|\w+ \d)")
CHANGES_WORDS = _WORDS.compile(
    r'(?:<CHANGES_WORDS>|^(?:\S{1,5} )?<IMPERATIVE> (?:<BEFORE_QUOTATION> [^„“"]{1,60})?[„“"])'
)
CHANGES_PROVISION = _WORDS.compile("<CHANGES_PROVISION>")
REPEALS = _WORDS.compile(r"\b<REPEALS>\.?$")
MODIFIES = _WORDS.compile("<MODIFIES>")
