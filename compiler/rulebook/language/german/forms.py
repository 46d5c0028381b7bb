"""The stock phrases by which a sentence shows that it amends a text."""

# What may stand before the place that such a sentence opens with.
BEFORE_PLACE = "In|Im|Nach|Vor|Dem|Der|Die|Das"
# The start of a sentence that names the words to be changed.
OPENS_WITH_WORDS = (
    "(?:Die|Das|Der|Nach de[mnr]|Vor de[mnr]) (?:Angaben?|Wort|Wörtern?|Worten?|Zahl|Betrag|Satz)",
    "Ersetze|Streiche",
)
ORDERS_REPEAL = "Streiche"  # an imperative before a provision
IMPERATIVE = "Ersetze|Streiche"  # it opens a command that quotes words
BEFORE_QUOTATION = "die|das|den|in"  # it opens the phrase between the two
# It replaces, deletes or inserts quoted words.
CHANGES_WORDS = r'\b(?:wird|werden)\b.{0,400}[„“"].{0,600}\b(?:ersetzt|gestrichen|eingefügt|angefügt)[.:;,]?$'
# It leads into a provision's new text.
CHANGES_PROVISION = (
    r"\b(?:wird|werden) (?:\w+ ){0,2}(?:wie folgt|folgende\w*) .{0,60}(?:ge(?:ändert|fasst|fügt)|ergänzt):",
    r"\berhält folgende Fassung:",
)
REPEALS = "(?:wird|werden) (?:ersatzlos )?(?:aufgehoben|gestrichen)"  # at the end of the sentence
# A rule that applies another with changes amends nothing.
MODIFIES = r"\b(?:gilt|gelten|Maßgabe|anzuwenden)\b"
