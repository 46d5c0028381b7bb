"""Tells German from English by their commonest words."""

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("detection")
_GERMAN = Vocabulary("detection", only="de")

_COMMONEST = {
    language: frozenset(words.split()) for language, words in _WORDS.by_language("COMMONEST").items()
}
_WORD = lazy_regex(r"[^\W\d_]+")
_GERMAN_LETTER = lazy_regex(_GERMAN.OWN_LETTER)


def score_languages(text: str) -> dict[Language, int]:
    words = _WORD.findall(text[:20_000].lower())
    return {language: sum(map(common.__contains__, words)) for language, common in _COMMONEST.items()}


def detect_language(text: str) -> Language | None:
    """Return the text's language, or None where it gives no sign, as a list of codes does."""
    scores = score_languages(text)
    if scores["de"] != scores["en"]:
        return "de" if scores["de"] > scores["en"] else "en"
    return "de" if _GERMAN_LETTER.search(text) else None
