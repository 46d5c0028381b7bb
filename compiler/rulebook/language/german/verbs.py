"""What the words around a quotation say is to become of it.

The check of applied instructions reads these, and none of the phrases by which they were parsed.
"""

# Between a preposition and its quotation: "die Wörter"
EACH = "jeweils"
ARTICLE = "de[rmns]|die|das"
ADJECTIVE = "(?:neue|bisherige|folgende|erste|zweite|letzte)n? "
OF = "von"
A_MARK = "eine?n?"  # as in "durch ein Komma und die Wörter"
AND = "und"

# Just before a quotation
BESIDE = "nach|hinter|vor|im Anschluss an"  # the quotation stays, and tells the place
BESIDE_NOUN = "dem Wort|den Wörtern|den Worten|der Angabe|der Zahl"  # likewise, by the case of the noun alone
IN_PLACE_OF = "Stelle"  # but not after this
JOINS = " und| sowie"  # the quotation shares the fate of the one before
# The quotation names a row, a column or a heading.
NAMES_A_PLACE = r"(?:zeilen?|spalten?|eintrag|überschrift)(?: \w+){0,4}"
COMING = "durch|auf|gegen|um"  # the quotation is new text
GOING = "Stelle"  # it is old text

# The verb that comes next
INSERTED = "(?:ein|an|hinzu)gefügt|eingeschoben|vorangestellt|aufgenommen|angehängt|ergänzt"
DELETED = "gestrichen|aufgehoben|gelöscht|entfernt|entfällt|entfallen"
REPLACED = "ersetzt|ausgetauscht"
REPLACED_BY = "durch|gegen"
# After a quotation that is a part of the amended law's title: "Stiftung „Alter Hafen“ vom"
IN_A_TITLE = r'^[^„“"]{0,200}?\b(?:vom \d|in der (?:Fassung|im)\b|BGBl)'
