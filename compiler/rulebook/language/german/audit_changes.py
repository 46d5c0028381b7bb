"""The audit's cues for sentences that amend a text. `audit_figures.py` says what a cue is."""

# Amending sentences
# Before a label. Case matters in this and the next four entries.
PLACE = r"Art(?:ikel|\.)|Absatz|Satz|Nummer|Anlage|Anhang"
BEFORE_PLACE = "In|Im|Nach|Dem|Die|Der"
# The verb of an amendment.
VERB = "ersetzt|gestrichen|eingefügt|angefügt|aufgehoben|vorangestellt|ergänzt|gefasst|geändert"
# A sentence that changes some words, for which `<QUOTED>` stands.
CHANGES_WORDS = r"\b(?:wird|werden)\b[^.:]{0,200}<QUOTED>" + rf".{{0,600}}? (?:{VERB})(?:[.:,;]| und|$)"
# The end of a sentence that opens with a place.
CHANGES_PLACE = (
    rf"\b(?:wird|werden)\b.{{0,80}}(?:(?:aufgehoben|gestrichen)\.\]?$|folg\w+ .{{0,60}}(?:{VERB}):)",
    "erhält folgende Fassung",
)
LEAD_IN = "wie folgt (?:geändert|gefasst|angepasst)"  # the end of a sentence that leads into an excerpt
# What is amended is no rule text.
NOT_THE_TEXT = "Inhalts(?:übersicht|verzeichnis)|Angaben? zu|Überschrift|Bezeichnung"
# Words that are added to these are no part of a text.
TO_A_RECORD = ""
OUT_OF_FORCE = "au(?:ß|ss)er ?kraft"
DATE_OF_A_LAW = r"\bvom \d\d?\.? \w+ \d{4}|BGBl"
STANDS_FOR_TEXT = r"[(\[]?unverändert\.?[)\]]?"  # it stands for text that stays
# A sentence with these may change a rule in passing.
CHANGING = r"\b(?:künftig|zukünftig|fortan|erhöht|gesenkt|steigt|sinkt|entfäll\w+|entfallen)\b"

# Citations; case matters
# After a citation, these name another book.
OF_ANOTHER_BOOK = "des |der "
OWN_BOOK = "Satzung"  # but not before this
SECTION = ""
ARTICLE = r"Art(?:ikel|\.)"
APPENDIX = "Anlage|Anhang"
