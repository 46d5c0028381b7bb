"""What the words around a quotation say is to become of it.

The check of applied instructions reads these, and none of the phrases by which they were parsed.
"""

from rulebook.language.vocabulary import any_of, phrase

# "die Wörter", between a preposition and its quotation
_NOUN = (
    r"(?:jeweils )?(?:(?:de[rmns]|die|das|the) )?"
    r"(?:(?:neue|bisherige|folgende|erste|zweite|letzte)n? |following )?"
    r"(?:[\w-]+:? )?(?:(?:von|of) )?$"
)
_AND_A_MARK = r"(?:(?:eine?n?|an?) \w+ (?:und|and) )?"

# Just before a quotation
BESIDE = phrase(
    rf"(?:nach|hinter|vor|im Anschluss an) {_NOUN}|(?:dem Wort|den Wörtern|den Worten|der Angabe|der Zahl) $",
    rf"(?:after|before) {_NOUN}",
    before=r"(?<!Stelle )\b",
)
JOINS = phrase(",| und| sowie", " and", after=" ")
NAMES_A_PLACE = phrase(
    r"(?:zeilen?|spalten?|eintrag|überschrift)(?: \w+){0,4}|\d[a-z]?\)?(?: [-–])?",
    r"\b(?:rows?|lines?|entry|columns?|headed|entitled)(?: \w+){0,2}",
    after=" $",
)
COMING = phrase(
    "durch|auf|gegen|um",
    "by|with|to|as|insert(?:ing)?|add(?:ing)?|substitut(?:e|ing)|thereof|place",
    before=r"\b",
    after=f" {_AND_A_MARK}{_NOUN}",
)
GOING = phrase(
    "Stelle",
    "for|strik(?:e|ing)(?: out)?|delet(?:e|ing)|omit(?:ting)?|remov(?:e|ing)|replac(?:e|ing)",
    before=r"\b",
    after=f" {_NOUN}",
)

# The verb that comes next
INSERTED = any_of(
    "(?:ein|an|hinzu)gefügt|eingeschoben|vorangestellt|aufgenommen|angehängt|ergänzt",
    "inserted|added|appended|substituted",
)
DELETED = any_of(
    "gestrichen|aufgehoben|gelöscht|entfernt|entfällt|entfallen", "deleted|removed|omitted|struck|repealed"
)
REPLACED_BY = phrase("durch|gegen", "by|with", before=r"\b", after=r"\b")
REPLACED = any_of("ersetzt|ausgetauscht", "replaced")
VERB = phrase(
    f"(?P<inserted>{INSERTED})|(?P<deleted>{DELETED})|(?P<replaced>{REPLACED})", before=r"\b", after=r"\b"
)
# After a quotation that is a part of the amended law's title: "Stiftung „Alter Hafen“ vom"
IN_A_TITLE = phrase(
    r"^[^„“\"]{0,200}?\b(?:vom \d|in der (?:Fassung|im)\b|BGBl)",
    r"^[^„“\"]{0,200}?\b(?:dated|of) \d\d? \w+ \d{4}",
)
