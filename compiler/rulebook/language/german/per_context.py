"""The small words in and around a phrase such as "per contract".

The grammar is in `language/figures/per.py` and
`language/figures/per_phrases.py`.
"""

CUE_ENDING = "lich"  # A text with none of these three cues has no such phrase.
CUE_WORD = "pro|je|jede[ns]?|im|am|mtl"
CUE_STEM = "jahres|halbjahres|monats|quartals|tages|wochen"
BEFORE_SLASH = ""
IN = "in"
CURRENCY_NAME = r"Euro\b|[Cc]ents?\b"
ENDS_ADJECTIVES = "und"
BEFORE_NO_OPENER = ""
HYPHENATED_OPENER = ""
WEAK_OPENER = "im|am"  # only a known noun counts after these
AFTER_PHRASE = "für|je|pro|und|erhoben|berechnet|zu"
ADJECTIVE = "(?!dieser)[a-zäöüß]{3,}e[mnrs]?"
MAGNITUDE = r"mio\.?"
ENDS_ADVERB = r"lich|\."
OWN_OPENERS = ("je", "pro", "für")  # these show their language in a text of another
MOSTLY_NO_OPENER = ("per ",)  # mostly "by", as in "per Lastschrift"
CHARGED = ()
ADJECTIVE_AFTER_OPENER = "[a-zäöü]{4,}e[nr]?"
NOUN_ENDINGS = ("", "s", "n", "en", "e", "es")
IRREGULAR_PLURALS: dict[str, str] = {"äge": "ag"}  # parts of words: "Aufträge"
