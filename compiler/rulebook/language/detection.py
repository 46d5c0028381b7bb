"""Tells German from English by their commonest words."""

import re

from rulebook.model.status import Language

_COMMON_WORDS: dict[Language, str] = {
    "de": """der die das und oder den dem des ein eine einer eines einem einen ist sind wird werden wurde für
        von vom mit zu zum zur im auf bei nach nicht gemäß über je wie folgt gilt beträgt tritt kraft
        absatz abs satz nr stand mindestens höchstens anlage anhang artikel bis ab aus als durch""",
    "en": """the and or of to is are shall be for with on at by as not may must which that this from per
        paragraph clause sentence least than following follows appendix annex article section if""",
}
_COMMON = {language: frozenset(words.split()) for language, words in _COMMON_WORDS.items()}
_WORD = re.compile(r"[^\W\d_]+")
_GERMAN_LETTER = re.compile("[äöüß]")


def language_scores(text: str) -> dict[Language, int]:
    words = _WORD.findall(text[:20_000].lower())
    return {language: sum(map(common.__contains__, words)) for language, common in _COMMON.items()}


def detect_language(text: str) -> Language | None:
    """None where the text gives no sign, as a list of codes does."""
    scores = language_scores(text)
    if scores["de"] != scores["en"]:
        return "de" if scores["de"] > scores["en"] else "en"
    return "de" if _GERMAN_LETTER.search(text) else None
