"""The words by which a text says which edition it is, and which amendments it includes.

The grammar is in `language/documents/editions.py` and
`language/documents/included_amendments.py`.
"""

EDITION = "Ausgabe|Auflage|Fassung"
FOR_YEAR = "für (?:das Jahr )?"
AFTER_EDITION = "der|des|für"
# kinds of law whose year is a part of their name
NAMED_BY_YEAR = "gesetz(?:es)?|verordnung|haushaltssatzung"
# In brackets after a title, these do not say which book it is.
ABOUT_THE_COPY = (
    r"fassung|übersetzung|auszug|entwurf|konsolidiert|stand\b|gültig|amtlich|deutsch|englisch|bereinigt"
    r"|\bneu"
)
NAMES_THE_LAST = r"zuletzt|letzte|Fassung de[rs]|\bbis\b"
NAMES_AN_AMENDMENT = "änderung|nachtrag"
INCLUDES = "geändert|Fassung de[rs]|einschließlich|berücksichtig|enthält|eingearbeitet"
# after its ordinal
NUMBERED_AMENDMENT = (
    "Änderung(?:ssatzung|sverordnung)?|Nachtrag(?:ssatzung|e?s)?|(?:Satzung|Verordnung) zur Änderung"
)
