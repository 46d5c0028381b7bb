"""The small words in and around a phrase such as "per contract".

The grammar is in `language/figures/per.py` and
`language/figures/per_phrases.py`.
"""

CUE_ENDING = r"ly\b"  # A text with none of these three cues has no such phrase.
CUE_WORD = "per|each|every|an?|pcm"
CUE_STEM = r"p\.|annual"
BEFORE_SLASH = "euro|cents?|ct|price"  # after these, a slash means "per"
IN = "in"
CURRENCY_NAME = r"Euro\b|[Cc]ents?\b"
ENDS_ADJECTIVES = "and|or|of|for"
BEFORE_NO_OPENER = "as"  # "as per"
HYPHENATED_OPENER = "per"  # "per-contract"
WEAK_OPENER = "an?|each|every"  # only a known noun counts after these
AFTER_PHRASE = "for|per|and|is"
ADJECTIVE = ""
MAGNITUDE = "thousand|lakh|million|crore|billion"
ENDS_ADVERB = "ually"
OWN_OPENERS = ()
MOSTLY_NO_OPENER = ()
CHARGED = ("assessed ", "charged ")  # "charged monthly"
ADJECTIVE_AFTER_OPENER = "additional|further|full"
NOUN_ENDINGS = ("", "s")
IRREGULAR_PLURALS: dict[str, str] = {}
