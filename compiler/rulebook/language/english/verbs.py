"""What the words around a quotation say is to become of it.

The check of applied instructions reads these, and none of the phrases by which they were parsed.
"""

# Between a preposition and its quotation: "die Wörter"
EACH = ""
ARTICLE = "the"
ADJECTIVE = "following "
OF = "of"
A_MARK = "an?"  # as in "by a comma and the words"
AND = "and"

# Just before a quotation
BESIDE = "after|before"  # the quotation stays, and tells the place
BESIDE_NOUN = ""  # likewise, by the case of the noun alone
IN_PLACE_OF = ""  # but not after this
JOINS = " and"  # the quotation shares the fate of the one before
# The quotation names a row, a column or a heading.
NAMES_A_PLACE = r"\b(?:rows?|lines?|entry|columns?|headed|entitled)(?: \w+){0,2}"
# The quotation is new text.
COMING = "by|with|to|as|insert(?:ing)?|add(?:ing)?|substitut(?:e|ing)|thereof|place"
# It is old text.
GOING = "for|strik(?:e|ing)(?: out)?|delet(?:e|ing)|omit(?:ting)?|remov(?:e|ing)|replac(?:e|ing)"

# The verb that comes next
INSERTED = "inserted|added|appended|substituted"
DELETED = "deleted|removed|omitted|struck|repealed"
REPLACED = "replaced"
REPLACED_BY = "by|with"
# After a quotation that is a part of the amended law's title.
IN_A_TITLE = r'^[^„“"]{0,200}?\b(?:dated|of) \d\d? \w+ \d{4}'
