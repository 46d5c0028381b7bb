"""The stock phrases by which a sentence shows that it amends a text, in German and English."""

import re

from rulebook.language.vocabulary import phrase

# What may stand before the place that such a sentence opens with.
BEFORE_PLACE = phrase(
    "In|Im|Nach|Vor|Dem|Der|Die|Das",
    "After|Before|The|At the end of|Delete|Repeal|Amend",
    before="^(?:",
    after=" )?",
)
QUOTATION = re.compile(r'[„“"][^„“”"]*[“”"]')
OPENS_WITH_WORDS = phrase(
    r"(?:Die|Das|Der|Nach de[mnr]|Vor de[mnr]) (?:Angaben?|Wort|Wörtern?|Worten?|Zahl|Betrag|Satz)",
    r"(?:(?:After|Before) )?The (?:words?|figures?|amount|number|phrase|sentence|reference)",
    r"Ersetze|Streiche|Replace|Delete|Insert|Add|Strike|Substitute|[„“\"]",
    before="^",
    after=r"(?:\b|(?<=[„“\"]))",
)
ORDERS_REPEAL = phrase("Streiche", "Delete|Repeal", before=r"^(?:\S{1,5} )?", after=r" (?:§|\w+ \d)")
CHANGES_WORDS = phrase(
    r"\b(?:wird|werden)\b.{0,400}[„“\"].{0,600}\b(?:ersetzt|gestrichen|eingefügt|angefügt)[.:;,]?$",
    r"[“”\"][^“”\":;]{0,60} (?:is|are|be) (?:replaced|deleted|inserted|added|substituted|struck)\b",
    r"\b(?:is|are|be) amended by\b|, (?:replace|delete|insert|strike|for) (?:\w+ ){0,3}[“\"]",
    r"^(?:\S{1,5} )?(?:Ersetze|Streiche|Replace|Delete|Insert|Strike|Substitute) "
    r"(?:(?:the|die|das|den|in) [^„“\"]{1,60})?[„“\"]",
)
CHANGES_PROVISION = phrase(
    r"\b(?:wird|werden) (?:\w+ ){0,2}(?:wie folgt|folgende\w*) .{0,60}(?:ge(?:ändert|fasst|fügt)|ergänzt):",
    r"\berhält folgende Fassung:",
    r"\b(?:(?:is|are|be) (?:hereby )?(?:amended|replaced|restated|inserted|added)|shall (?:now )?read)\b"
    r".{0,40}\b(?:follows|following):",
)
REPEALS = phrase(
    r"(?:wird|werden) (?:ersatzlos )?(?:aufgehoben|gestrichen)",
    r"(?:is|are|be) (?:hereby )?(?:repealed|deleted)(?: in \w+ entirety)?",
    before=r"\b",
    after=r"\.?$",
)
# A rule that applies another with changes amends nothing.
MODIFIES = phrase(r"\b(?:gilt|gelten|Maßgabe|anzuwenden)\b", r"\b(?:appl(?:y|ies)|as if|deemed)\b")
