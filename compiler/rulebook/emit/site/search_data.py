"""What the scripts need to read a typed number or citation. It belongs to no single book."""

from __future__ import annotations

from rulebook.language.citation_words import ENGLISH, GERMAN
from rulebook.language.unit_words import SCALES, SHORT_SCALES


def search_data() -> dict[str, object]:
    return {
        "scales": [(len(str(scale)) - 1, _scale_words(scale)) for scale in SCALES],
        "citationWords": {
            level.name: f"{words}|{GERMAN.levels[level]}".replace(r"\ ", " ").replace("(?-i:", "(?:")
            for level, words in ENGLISH.levels.items()
        },
    }


def _scale_words(scale: int) -> str:
    """A letter must touch its number. "17b" is a label, and so no letter stands for a billion."""
    letters = (rf"(?<=\d){letter}" for letter, each in SHORT_SCALES.items() if each == scale != 10**9)
    return "|".join((SCALES[scale], *letters))
